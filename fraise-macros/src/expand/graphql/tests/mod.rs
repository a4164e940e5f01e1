//! The macro's compile errors, on files held in memory.

mod files;
mod mutation;
mod rule_errors;
mod schema_errors;
mod warnings;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::{files::decode, generate, settings};
use crate::diagnostics::Diagnostics;
use crate::rule_file::Syntax;

/// The code and the errors for a schema, and for a rule file, which is JSON if it starts with a brace.
fn expand(schema: &[u8], rules: &[u8], more_settings: &TokenStream) -> (String, Vec<String>) {
    let (code, diagnostics) = diagnose(schema, rules, more_settings);
    (code, diagnostics.into_errors().map(|error| error.to_string()).collect())
}

fn diagnose(schema: &[u8], rules: &[u8], more_settings: &TokenStream) -> (String, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let mut file = |name: &str, bytes: &[u8]| decode(name.into(), bytes.into(), Span::call_site(), &mut diagnostics);
    let schemas: Vec<_> = file("s", schema).into_iter().collect();
    let rules = (!rules.is_empty()).then(|| file("r", rules)).flatten().map(|file| {
        let syntax = if file.text().starts_with('{') { Syntax::Json } else { Syntax::Toml };
        (file, syntax)
    });
    let call = settings::read(quote!(fraise; schema = "s", #more_settings), &mut diagnostics);
    let code = call.and_then(|call| generate(&call, &schemas, rules.as_slice(), &mut diagnostics));
    (code.unwrap_or_default().to_string(), diagnostics)
}

/// Each error as `file:line:column message`, without the line that it shows. TOML needs no table header.
fn errors_with(schema: &str, rules: &str, more_settings: &TokenStream) -> String {
    let header = if rules.is_empty() || rules.starts_with(['{', '[']) { "" } else { "[fraiseql.validation]\n" };
    let (_, errors) = expand(schema.as_bytes(), format!("{header}{rules}").as_bytes(), more_settings);
    errors.iter().map(|error| brief(error)).collect::<Vec<_>>().join("\n")
}

fn brief(message: &str) -> String {
    message.lines().take(2).collect::<Vec<_>>().into_iter().rev().collect::<Vec<_>>().join(" ")
}

fn errors(schema: &str, rules: &str) -> String {
    errors_with(schema, rules, &TokenStream::new())
}

/// Compares every row before it fails, so that one run shows all that differ.
#[track_caller]
fn assert_rows(rows: &[(&str, &str)], errors: impl Fn(&str) -> String) {
    let differs = |(input, expected): &(&str, &str)| {
        Some(errors(input)).filter(|found| found != expected).map(|found| format!("{input}\n  {found:?}\n"))
    };
    let differences: String = rows.iter().filter_map(differs).collect();
    assert!(differences.is_empty(), "other errors than expected:\n{differences}");
}

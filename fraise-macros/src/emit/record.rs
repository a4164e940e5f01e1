//! Checks the fields of a struct or a variant, in order, and then its own rules.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::code::within;
use super::scope::{Scope, Subject};
use super::{check, children, group};
use crate::model::{GroupRule, Step};

pub fn checks(scope: Scope<'_>, rules: &[GroupRule]) -> TokenStream {
    let fields = (0..scope.fields.len()).map(|index| field(scope, index));
    group::after(&scope, rules, &fields.collect())
}

fn field(scope: Scope<'_>, index: usize) -> TokenStream {
    let field = &scope.fields[index];
    // A name goes into each error's static description; only a position needs work at run time.
    let (name, outer) = match &field.step {
        Step::Name(name) if !name.is_empty() => (name.as_str(), &Step::None),
        step => ("", step),
    };
    let subject = Subject::new(scope, scope.place(index), &field.ty, name);
    let mut checks = check::all(&subject, &field.rules);
    if field.is_read_by_its_type
        && !scope.input.settings.allow_dead_rules
        && let Some(rule) = field.rules.iter().find(|rule| rule.kind.tells_null())
    {
        // Only rustc knows whether the type derives `Deserialize`, so it gives the warning.
        let (place, method) = (&subject.place, quote_spanned!(rule.label.origin.span=> keeps_null));
        checks.extend(quote!(#[warn(deprecated)] let () = __fraise::null::read_in::<Self, _>(#place).#method();));
    }
    checks.extend(children::check(&subject, field));
    within(outer, checks)
}

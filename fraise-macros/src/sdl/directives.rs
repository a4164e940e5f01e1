//! Refuses the directives that would otherwise be lost without a word.

use super::syntax::{Definition, Head, Sort};
use crate::diagnostics::Diagnostics;

/// Those that bear on what an input accepts.
const KNOWN: [&str; 4] = ["oneOf", "oneField", "constraint", "idOf"];

pub fn check(definitions: &[Definition], diagnostics: &mut Diagnostics) {
    let declared = definitions.iter().filter(|definition| definition.sort == Sort::Directive);
    let declared: Vec<&str> = declared.map(|directive| directive.head.name.trim_start_matches('@')).collect();
    for definition in definitions.iter().filter(|it| matches!(it.sort, Sort::Input | Sort::Enum | Sort::Scalar)) {
        for head in definition.values.iter().chain([&definition.head]) {
            for directive in head.directives("constraint") {
                let problem = "`@constraint` has no effect here; put it on the fields of inputs";
                diagnostics.error_at(&directive.origin, problem);
            }
        }
        for head in definition.fields.iter().map(|field| &field.head).chain([&definition.head]) {
            refuse_slips(head, &declared, diagnostics);
        }
    }
}

/// An unknown directive is left alone, unless only its case, an underscore or a plural sets it apart from ours.
fn refuse_slips(head: &Head, declared: &[&str], diagnostics: &mut Diagnostics) {
    for directive in &head.directives {
        let (typed, plain) = (directive.name.as_str(), directive.name.replace('_', ""));
        let meant = KNOWN.into_iter().find(|known| plain.trim_end_matches('s').eq_ignore_ascii_case(known));
        if let Some(meant) = meant.filter(|&meant| meant != typed && !declared.contains(&typed)) {
            let problem = format_args!("the schema does not define `@{typed}`; did you mean `@{meant}`?");
            diagnostics.error_at(&directive.origin, problem);
        }
    }
}

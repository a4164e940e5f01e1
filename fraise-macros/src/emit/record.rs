//! Checks the fields of a struct or a variant, in order, and then its own rules.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::children::Plans;
use super::code::{stop_if, within};
use super::scope::{Scope, Subject};
use super::{check, children, group};
use crate::model::GroupRule;
use crate::model::reach::declared;

pub fn checks(scope: Scope<'_>, rules: &[GroupRule]) -> TokenStream {
    let (mut fields, mut pending, mut plans) = (TokenStream::new(), Vec::new(), Plans::default());
    let count = declared(scope.fields).len();
    for index in 0..count {
        pending.push(field(scope, index, &mut plans));
        if plans.is_full() || index + 1 == count {
            fields.extend([plans.before(pending.drain(..).collect())]);
        }
    }
    group::after(&scope, rules, &fields)
}

fn field(scope: Scope<'_>, index: usize, plans: &mut Plans) -> TokenStream {
    let (field, (subject, outer)) = (&scope.fields[index], scope.subject(index));
    let mut checks = own_checks(&subject, index);
    if field.is_read_by_its_type
        && !scope.input.settings.allow_dead_rules
        && let Some(rule) = field.rules.iter().find(|rule| rule.kind.tells_null())
    {
        // Only rustc knows whether the type derives `Deserialize`, so it gives the warning.
        let (place, method) = (&subject.place, quote_spanned!(rule.label.origin.span=> keeps_null));
        checks.extend(quote!(#[warn(deprecated)] let () = __fraise::null::read_in::<Self, _>(#place).#method();));
    }
    match scope.input.settings.validator {
        #[cfg(feature = "validator")]
        Some(_) => checks = super::validator::with_children(&subject, field, &checks),
        _ => checks.extend([children::check(&subject, field, plans)]),
    }
    if check::stops_at_first(&field.rules) && !checks.is_empty() {
        checks = stop_if(&quote!(__report.first_only(|__report| { #checks })));
    }
    within(outer, checks)
}

/// The checks for the rules on a field.
fn own_checks(subject: &Subject<'_>, index: usize) -> TokenStream {
    #[cfg(feature = "json")]
    if let Some(function) = subject.scope.function(index) {
        return check::by_function(function, subject);
    }
    let rules = &subject.scope.fields[index].rules;
    check::marked(rules, check::all(subject, rules))
}

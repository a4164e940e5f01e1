//! Writes what is known of a value: how to read it, and how to take it apart.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use super::guard::Guard;
use crate::emit::code::private;
use crate::emit::scope::Subject;
use crate::emit::{check, clean};
use crate::model::wire::{Inside, Reading, Way};
use crate::model::{Rule, RuleKind, Settings, Type};

/// The rules on a value, of which those in `each` and `keys` still apply to the members that parse.
pub type Rules<'g, 'a> = Option<(&'g Guard<'a>, &'g Type, &'g [Rule])>;

/// What a value is to its holder.
#[derive(Clone, Copy)]
pub enum Role {
    Value,
    /// A field that is the `Default` of its type if it is left out.
    Defaulted,
    Key,
}

/// Writes the plans for the values that one type's inspector reads.
pub struct Planner<'a> {
    pub settings: &'a Settings,
    /// The type of `__parent`, unless it is `()`.
    pub parent: Option<&'a TokenStream>,
}

impl Planner<'_> {
    /// An expression for what is `Known` of a value.
    pub fn known(&self, Reading { ty, way, may_have_rules, .. }: &Reading, role: Role) -> TokenStream {
        let constant = match role {
            Role::Value => quote!(READ),
            Role::Defaulted => quote!(OR_DEFAULT),
            Role::Key => quote!(AS_KEY),
        };
        let read = match (way, role) {
            (Way::Copied, _) => quote!(__Probe::<#ty>::#constant),
            (Way::Hidden | Way::Unread, _) | (_, Role::Key) => hidden(ty),
            (Way::Lent(holder), _) => quote!(__fraise::inspect::Lent::<#ty, #holder>::READ),
            (Way::Function(function), _) => by_function(ty, &quote!(#function(__input))),
            (Way::Module(module), _) => {
                // The glob hides the stand-in if the module has the function. The span makes the path relative in any edition.
                let (private, module) = (private(self.settings), module.clone().into_iter().map(with_our_edition));
                by_function(
                    ty,
                    &quote!(use #private::inspect::deserialize; { use #(#module)*::*; deserialize(__input) }),
                )
            }
            #[cfg(feature = "graphql")]
            (Way::Seed(seed), _) => quote!(__fraise::inspect::Seeded::<#seed>::#constant),
        };
        let parent = self.parent;
        if *may_have_rules { quote!((#read, __Probe::<#ty, #parent>::RULES)) } else { read }
    }

    /// The same with the `each` and `keys` of a collection whose spelling does not show its members.
    pub fn known_with(&self, reading: &Reading, role: Role, rules: Rules<'_, '_>) -> TokenStream {
        let known = self.known(reading, role);
        let (Some((guard, ty, rules)), Inside::Unknown, Way::Copied) = (rules, &reading.inside, &reading.way) else {
            return known;
        };
        let for_members: Vec<Rule> = for_members(rules).into_iter().cloned().collect();
        self.with_checks(&quote!(Each), known, reading, member_checks(guard, ty, &for_members))
    }

    fn with_checks(
        &self,
        wrapper: &TokenStream,
        known: TokenStream,
        reading: &Reading,
        checks: Option<TokenStream>,
    ) -> TokenStream {
        let Some(checks) = checks else { return known };
        let (ty, parent) = (&reading.ty, self.parent.cloned().unwrap_or_else(|| quote!(())));
        quote!(__fraise::inspect::#wrapper::<_, #ty, #parent>(#known, #checks))
    }

    /// An expression for the `Inside` of a value.
    pub fn inside(&self, reading: &Reading, rules: Rules<'_, '_>) -> TokenStream {
        let whole = |reading, rules| {
            let (known, inside) = (self.known_with(reading, Role::Value, rules), self.inside(reading, rules));
            quote!(#known, #inside)
        };
        let (holder, parts) = match &reading.inside {
            Inside::Unknown => return quote!(()),
            // An option of a pointer has no text of its own between the two.
            Inside::Through(inner) if matches!(inner.inside, Inside::Through(_)) => return self.inside(inner, rules),
            Inside::Through(inner) if matches!(inner.inside, Inside::Unknown | Inside::Proven(_)) => {
                (quote!(__Through), whole(inner, rules))
            }
            Inside::Through(inner) => (quote!(__Through), self.inside(inner, rules)),
            Inside::Proven(inner) => (quote!(__fraise::inspect::Proven), whole(inner, None)),
            Inside::List(element) => (quote!(__List), self.member(element, Role::Value, rules)),
            #[cfg(feature = "graphql")]
            Inside::Coerced(element) => (quote!(__fraise::inspect::Coerced), self.member(element, Role::Value, rules)),
            Inside::Map { key, value } => {
                let (key, value) = (self.member(key, Role::Key, rules), self.member(value, Role::Value, rules));
                (quote!(__Map), quote!(#key, #value))
            }
            Inside::Tuple(elements) => {
                let link = |rest, element| {
                    let element = whole(element, None);
                    quote!((#element, #rest))
                };
                (quote!(__fraise::inspect::Tuple), elements.iter().rev().fold(quote!(()), link))
            }
        };
        quote!((#holder, #parts))
    }

    /// What is known of an element or a key, with the rules that its collection has for it. An element's inside follows.
    fn member(&self, reading: &Reading, role: Role, of_collection: Rules<'_, '_>) -> TokenStream {
        let is_key = matches!(role, Role::Key);
        let is_read = if is_key { matches!(reading.way, Way::Copied) } else { !matches!(reading.way, Way::Unread) };
        let function = of_collection.and_then(|(guard, _, rules)| guard.scope.shared?.for_elements(rules));
        let mut own = Vec::new();
        let rules = of_collection.filter(|_| is_read).map(|(guard, collection, rules)| {
            for rule in for_members(rules) {
                if let (RuleKind::Each(inner), false) | (RuleKind::Keys(inner), true) = (&rule.kind, is_key) {
                    own.extend_from_slice(inner);
                }
            }
            (guard, if is_key { collection.key() } else { collection.element() }.unwrap_or(&Type::UNKNOWN))
        });
        let rules = rules.map(|(guard, ty)| (guard, ty, &own[..]));
        let known = self.known_with(reading, role, rules.filter(|_| !is_key));
        let known = if let Some(function) = function {
            quote!(__fraise::inspect::CheckedBy(#known, #function))
        } else {
            let checks = rules.and_then(|(guard, ty, own)| member_checks(guard, ty, own));
            self.with_checks(&quote!(Checked), known, reading, checks)
        };
        if is_key {
            return known;
        }
        let inside = self.inside(reading, rules);
        quote!(#known, #inside)
    }
}

/// The `each` and `keys` among the rules of a collection that always apply.
pub fn for_members(rules: &[Rule]) -> Vec<&Rule> {
    let mut found = Vec::new();
    for rule in rules {
        match &rule.kind {
            RuleKind::Each(_) | RuleKind::Keys(_) => found.push(rule),
            RuleKind::All(inner) => found.extend(for_members(inner)),
            _ => {}
        }
    }
    found
}

/// A value of which nothing is known.
pub fn hidden(ty: &TokenStream) -> TokenStream {
    quote!(__fraise::inspect::Hidden::<#ty>::READ)
}

/// What is known of a value that `call` reads from `__input`.
fn by_function(ty: &TokenStream, call: &TokenStream) -> TokenStream {
    quote!({
        struct __With;

        impl __fraise::Default for __With {
            fn default() -> Self { __With }
        }

        impl __fraise::serde::de::DeserializeSeed<'static> for __With {
            type Value = #ty;

            #[allow(unused_imports)]
            fn deserialize<__D: __fraise::serde::Deserializer<'static>>(self, __input: __D) -> __fraise::Result<#ty, __D::Error> {
                #call
            }
        }

        __fraise::inspect::Seeded::<__With>::READ
    })
}

/// A closure that cleans and checks an element or a key, unless none of the rules can run on it alone.
fn member_checks(guard: &Guard<'_>, ty: &Type, rules: &[Rule]) -> Option<TokenStream> {
    if rules.is_empty() {
        return None;
    }
    let subject = Subject::new(guard.scope, quote!(&*__item), ty, "");
    let mut checks = clean::own(&quote!(*__item), ty, rules, true);
    if check::skips_after_failure(rules) {
        let all = guard.without_fields(check::all(&subject, rules));
        checks.extend(quote!(let __mark = __report.failures(); #all));
    } else {
        checks.extend(rules.chunks(1).map(|rule| guard.without_fields(check::all(&subject, rule))));
    }
    (!checks.is_empty()).then(|| quote!(|__item, __parent, __report| { #checks }))
}

fn with_our_edition(mut token: TokenTree) -> TokenTree {
    token.set_span(Span::mixed_site());
    token
}

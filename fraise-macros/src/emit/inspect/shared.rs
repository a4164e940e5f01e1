//! Makes a function of the checks on a field, so that `validate` and the inspector need only one copy of them.
//!
//! That takes checks which read nothing but their own field, as most do.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::guard::fields_in;
use super::plan::for_members;
use crate::emit::check;
use crate::emit::code::at;
use crate::emit::scope::{Scope, Subject};
use crate::model::rule::find;
use crate::model::wire::{Inside, Reading, Way, WireField};
use crate::model::{Bound, Field, Input, Rule, RuleKind};
use crate::tokens::mentions;

/// The functions of one type. Each takes a field's value and `__report`, and returns whether to stop.
#[derive(Default)]
pub struct Shared<'a> {
    /// The fields of each record, and the function of each field that has one.
    records: Vec<(&'a [Field], Vec<Option<Ident>>)>,
    /// The rules in an `each`, and the function that checks one element by them.
    elements: Vec<(&'a [Rule], Ident)>,
    pub items: TokenStream,
}

impl<'a> Shared<'a> {
    pub fn of(input: &'a Input) -> Self {
        let mut shared = Shared::default();
        let Some(wire) = &input.settings.wire else { return shared };
        let scope = Scope::of(input);
        for (record, written) in input.records().into_iter().zip(&wire.records) {
            if written.layout.is_none() {
                continue;
            }
            let (scope, mut functions) = (scope.with_fields(&record.fields, true), Vec::new());
            for (index, wire) in written.fields.iter().enumerate() {
                functions.push(wire.as_ref().and_then(|wire| shared.add(scope, index, wire)));
            }
            shared.records.push((&record.fields, functions));
        }
        shared
    }

    /// The function for one of the `fields`. A copy of them under other names has none.
    pub fn find(&self, fields: &[Field], index: usize) -> Option<&Ident> {
        self.records.iter().find(|(own, _)| std::ptr::eq(*own, fields))?.1.get(index)?.as_ref()
    }

    /// The function for one element of a collection with these `rules`.
    pub fn for_elements(&self, rules: &[Rule]) -> Option<&Ident> {
        self.elements.iter().find(|(own, _)| std::ptr::eq(*own, rules)).map(|(_, function)| function)
    }

    fn add(&mut self, scope: Scope<'a>, index: usize, wire: &WireField) -> Option<Ident> {
        let field = &scope.fields[index];
        let is_read = !matches!(wire.reading.way, Way::Lent(_) | Way::Unread | Way::Hidden);
        // The check that a value is clean has no form that returns a verdict.
        if field.rules.is_empty() || !is_read || find(&field.rules, RuleKind::is_cleaning).is_some() {
            return None;
        }
        // rustc points at the field if a rule does not fit its type.
        let value = format_ident!("__field{index}", span = at(field.origin.span));
        let (name, ty) = (format_ident!("__check_{}_{index}", self.records.len()), &wire.reading.ty);
        // Searching the generated code is slow, so only rules that may hold the user's own code are searched.
        let (is_literal, generics) = (field.rules.iter().all(is_literal), &scope.input.generics);
        if is_literal && !stands_alone(ty, index, generics) {
            return None;
        }
        let subject = Subject {
            place: value.to_token_stream(),
            returns_verdict: true,
            element_function: is_literal.then(|| self.add_for_elements(scope, field, &wire.reading, &name)).flatten(),
            ..scope.subject(index).0
        };
        let checks = check::marked(&field.rules, check::all(&subject, &field.rules));
        let function = quote! {
            #[inline(always)]
            fn #name(#value: &(#ty), __report: &mut __Report) -> __bool {
                #checks
                false
            }
        };
        (!checks.is_empty() && (is_literal || stands_alone(&function, index, generics))).then(|| {
            self.items.extend(function);
            name
        })
    }

    /// Adds a function for the elements of a list, if it has one `each` and their type is standard.
    ///
    /// The field's rules must be literal, so that no other `each` can hide in a conditional rule.
    fn add_for_elements(&mut self, scope: Scope<'a>, field: &'a Field, list: &Reading, owner: &Ident) -> Option<Ident> {
        let element = match &list.inside {
            Inside::Through(inner) => return self.add_for_elements(scope, field, inner, owner),
            Inside::List(element) if matches!(element.way, Way::Copied) && !field.ty.has_opaque_part() => element,
            _ => return None,
        };
        let [Rule { kind: RuleKind::Each(rules), .. }] = for_members(&field.rules)[..] else { return None };
        let name = format_ident!("{owner}_each");
        let subject = Subject::new(scope, quote!(__item), field.ty.element()?, "");
        let (ty, checks) = (&element.ty, check::all(&subject, rules));
        self.items.extend(quote!(#[inline(always)] fn #name(__item: &(#ty), __report: &mut __Report) { #checks }));
        self.elements.push((&field.rules, name.clone()));
        Some(name)
    }
}

/// Whether the code names no field but that at `index`, and nothing else that only the type's impl has.
///
/// It searches the code itself, so that no kind of rule can be forgotten. A false match costs only a second copy.
fn stands_alone(code: &TokenStream, index: usize, generics: &syn::Generics) -> bool {
    let text = code.to_string();
    if text.contains("self") || text.contains("Self") || text.contains("__context") {
        return false;
    }
    let is_named = |param: &syn::GenericParam| match param {
        syn::GenericParam::Type(param) => mentions(code, &param.ident.to_string()),
        syn::GenericParam::Const(param) => mentions(code, &param.ident.to_string()),
        syn::GenericParam::Lifetime(param) => mentions(code, &param.lifetime.ident.to_string()),
    };
    fields_in(&text).iter().all(|&named| named == index) && !generics.params.iter().any(is_named)
}

/// Whether the rule is one of the usual ones, and has no Rust code among its arguments.
fn is_literal(Rule { kind, label }: &Rule) -> bool {
    let has_literal_arguments = match kind {
        RuleKind::Required | RuleKind::Pattern(_) | RuleKind::Format(_) | RuleKind::Checksum(_) => true,
        RuleKind::Length(_) | RuleKind::Range(_) => {
            kind.bounds().into_iter().all(|(_, bound)| matches!(bound, Bound::Literal(_)))
        }
        RuleKind::Each(rules) | RuleKind::Keys(rules) => rules.iter().all(is_literal),
        _ => false,
    };
    has_literal_arguments && label.code_constant.is_none() && label.message_constant.is_none()
}

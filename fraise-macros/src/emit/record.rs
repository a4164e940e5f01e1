//! Checks the fields of a struct or a variant, in order.
//!
//! Checks are statements that add to `__report`, and `return` when it wants no more.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::rule::Subject;
use super::{at, children, group};
use crate::model::{Context, Custom, Field, GroupRule, Kind, Presence, Step, Type};

/// What the rules of one record can reach.
pub struct Scope<'a> {
    pub fields: &'a [Field],
    pub context: Option<&'a Context>,
    /// The fields are bound by a pattern, and not reached through `self`.
    pub in_variant: bool,
}

impl Scope<'_> {
    pub fn record(&self, rules: &[GroupRule]) -> TokenStream {
        let fields = (0..self.fields.len()).map(|index| self.field(index));
        group::after(self, rules, &quote!(#(#fields)*))
    }

    fn field(&self, index: usize) -> TokenStream {
        let field = &self.fields[index];
        // A name goes into each error's static description; only a position needs work at run time.
        let (name, outer) = match &field.step {
            Step::Name(name) => (quote!(__fraise::Some(#name)), &Step::None),
            step => (quote!(__fraise::None), step),
        };
        let subject = Subject { scope: self, place: self.place(index), ty: &field.ty, name, is_bound: false };
        let (mut rules, children) = (subject.check_all(&field.rules), children::check(&subject, field));
        rules.extend(children);
        within(outer, rules)
    }

    /// The inside of a pattern that binds every field.
    pub fn bindings(&self) -> TokenStream {
        let bindings = self.fields.iter().enumerate().map(|(index, Field { member, .. })| {
            let binding = binding(index);
            quote!(#member: #binding,)
        });
        quote!(#(#bindings)*)
    }

    /// A reference to a field.
    pub fn place(&self, index: usize) -> TokenStream {
        let member = &self.fields[index].member;
        if self.in_variant { binding(index).into_token_stream() } else { quote!(&self.#member) }
    }

    /// Whether a field holds a value.
    pub fn is_provided(&self, index: usize) -> TokenStream {
        is_present(&self.place(index), &self.fields[index].ty)
    }

    /// Calls a user's function. The result is `Some` errors if it fails.
    pub fn call(&self, custom: &Custom, argument: &TokenStream) -> TokenStream {
        let context = self.context.filter(|_| custom.use_context).map(|context| {
            let mutability = context.mutable.then(|| quote!(mut));
            quote!(&#mutability **__context)
        });
        let function = &custom.function.tokens;
        quote_spanned!(at(custom.function.span)=> __fraise::Outcome::failure((#function)(#argument, #context)))
    }
}

fn binding(index: usize) -> Ident {
    format_ident!("__field{index}", span = Span::call_site())
}

/// Puts `step` in front of the paths of the errors that `checks` find.
pub fn within(step: &Step, checks: TokenStream) -> TokenStream {
    match step {
        Step::Name(_) | Step::Index(_) if !checks.is_empty() => {
            let step = self::step(step);
            stop_if(&quote!(__report.within(|| #step, |__report| { #checks })))
        }
        _ => checks,
    }
}

/// The run-time form of a step.
pub fn step(step: &Step) -> TokenStream {
    match step {
        Step::None => quote!(__fraise::None),
        Step::Name(name) => quote!(__fraise::Some(__fraise::Step::Field(#name))),
        Step::Index(index) => quote!(__fraise::Some(__fraise::Step::Index(#index))),
    }
}

pub fn stop_if(is_done: &TokenStream) -> TokenStream {
    quote!(if #is_done { return; })
}

/// Whether `place` holds a value.
pub fn is_present(place: &TokenStream, ty: &Type) -> TokenStream {
    match place.clone().into_iter().last() {
        // The binding makes rustc mark the field if its type only looks like an option.
        Some(field) if ty.presence == Presence::Layered => {
            let option = Ident::new("__option", at(field.span()));
            quote!(({ let __option = #place; __fraise::peel_option(#option).peeled().is_some() }))
        }
        _ => with_value(place, ty, &quote!(_), &quote!(true), &quote!(false)),
    }
}

/// Gives `present`, with `name` bound to the value inside all wrappers, or else `absent`.
pub fn with_value(
    place: &TokenStream,
    ty: &Type,
    name: &TokenStream,
    present: &TokenStream,
    absent: &TokenStream,
) -> TokenStream {
    // Pointers give way to a coercion, which is less work for rustc than a probe.
    if let Some(plain) = plain_type(ty) {
        return quote!({ let #name: &__fraise::#plain = #place; #present });
    }
    if absent.is_empty() {
        return quote!(if let __fraise::Some(#name) = __fraise::peel(#place).peeled() { #present });
    }
    quote! {
        match __fraise::peel(#place).peeled() {
            __fraise::Some(#name) => { #present }
            __fraise::None => { #absent }
        }
    }
}

/// The primitive that a type always dereferences to.
fn plain_type(ty: &Type) -> Option<Ident> {
    let name = match ty.kind {
        _ if ty.presence != Presence::Always => return None,
        Kind::Text => "str".to_owned(),
        Kind::Bool => "bool".to_owned(),
        Kind::Integer(integer) if !integer.nonzero => integer.to_string(),
        Kind::Float(float) => float.to_string(),
        _ => return None,
    };
    Some(Ident::new(&name, Span::call_site()))
}

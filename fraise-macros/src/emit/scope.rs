//! What the code for a rule can reach: its own value, the other fields, and the context.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::access;
use super::code::at;
use crate::model::{Bound, Custom, Field, FieldRef, Input, Kind, Need, Presence, Rule, RuleKind, Type};

/// The record that a rule belongs to.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub input: &'a Input,
    pub fields: &'a [Field],
    /// The fields are bound by a pattern, and not reached through `self`.
    pub in_variant: bool,
}

impl Scope<'_> {
    /// The inside of a pattern that binds every field.
    pub fn bindings(&self) -> TokenStream {
        let members = self.fields.iter().map(|field| &field.member);
        let bindings = (0..self.fields.len()).map(binding);
        quote!(#(#members: #bindings,)*)
    }

    /// A reference to a field.
    pub fn place(&self, index: usize) -> TokenStream {
        if self.in_variant {
            return binding(index).into_token_stream();
        }
        // With the macro's span, a deprecated field gives no warning.
        let mut member = self.fields[index].member.clone();
        match &mut member {
            syn::Member::Named(name) => name.set_span(at(name.span())),
            syn::Member::Unnamed(position) => position.span = at(position.span),
        }
        quote!(&self.#member)
    }

    /// Gives `present`, with `name` bound to the value of a field, or else `absent`.
    pub fn with_field(
        &self,
        field: FieldRef,
        need: Need,
        name: &TokenStream,
        present: &TokenStream,
        absent: bool,
    ) -> TokenStream {
        access::with_value(
            (&self.place(field.index), &self.fields[field.index].ty, need),
            name,
            present,
            &quote!(#absent),
        )
    }

    /// Whether a field holds a value. `is_decisive` says that the rule cannot fail if it always does.
    pub fn is_provided(&self, field: FieldRef, is_decisive: bool) -> TokenStream {
        self.is_present(&self.place(field.index), &self.fields[field.index].ty, field.span, is_decisive)
    }

    /// The same for any value. A type parameter may be an `Option` unseen, which gives any rule a wrong verdict.
    pub fn is_present(&self, place: &TokenStream, ty: &Type, span: Span, is_decisive: bool) -> TokenStream {
        let may_warn = is_decisive || ty.presence == Presence::Generic || ty.presence == Presence::Layered;
        access::is_provided(place, ty, (may_warn && !self.input.settings.allow_dead_rules).then_some(span))
    }

    /// A reference to the type's context, if it has one.
    pub fn context(&self) -> Option<TokenStream> {
        let context = self.input.settings.context.as_ref()?;
        Some(if context.mutable { quote!(&mut **__context) } else { quote!(&**__context) })
    }

    /// Calls a user's function. The result is `Some` errors if it fails.
    pub fn call(&self, custom: &Custom, argument: &TokenStream) -> TokenStream {
        let context = self.context().filter(|_| custom.use_context);
        let function = &custom.function.tokens;
        quote_spanned!(at(custom.function.span)=> __fraise::Outcome::failure((#function)(#argument, #context)))
    }
}

fn binding(index: usize) -> Ident {
    format_ident!("__field{index}", span = Span::call_site())
}

/// A field, an element or a key.
#[derive(Clone)]
pub struct Subject<'a> {
    pub scope: Scope<'a>,
    /// A reference to it, wrappers and all.
    pub place: TokenStream,
    pub ty: &'a Type,
    /// The last segment of its errors' paths, or nothing.
    pub name: &'a str,
    /// If it is known to be present, what `__value` is bound to.
    pub bound: Option<Need>,
    /// A length that it must not pass to be valid.
    pub longest: Option<&'a Bound>,
}

impl<'a> Subject<'a> {
    pub fn new(scope: Scope<'a>, place: TokenStream, ty: &'a Type, name: &'a str) -> Self {
        Subject { scope, place, ty, name, bound: None, longest: None }
    }

    /// An element or a key, which `__item` refers to.
    pub fn member(&self, ty: Option<&'a Type>) -> Self {
        Subject::new(self.scope, quote!(__item), ty.unwrap_or(&Type::UNKNOWN), "")
    }

    /// What `__value` must be for a rule. Where the type is known, one value serves all rules.
    pub fn need(&self, rule: &Rule) -> Need {
        match (rule.kind.need(), &rule.kind) {
            (Need::Nothing, _) => Need::Nothing,
            _ if self.ty.kind != Kind::Opaque => Need::Whole,
            (_, RuleKind::Not(inner)) if self.need(inner) != Need::Nothing => self.need(inner),
            (need, _) => need,
        }
    }

    /// The code that `present` writes for the value that meets `need`, or else `absent`.
    pub fn if_present(&self, need: Need, absent: &TokenStream, present: &dyn Fn(&Self) -> TokenStream) -> TokenStream {
        if need == Need::Nothing || self.bound == Some(need) {
            return present(self);
        }
        let present = present(&Subject { bound: Some(need), ..self.clone() });
        access::with_value((&self.place, self.ty, need), &quote!(__value), &present, absent)
    }

    /// Calls a user's function on a present value. The result is `Some` errors if it fails.
    pub fn call(&self, custom: &Custom) -> TokenStream {
        let (span, place) = (at(custom.function.span), &self.place);
        let call = |argument| self.scope.call(custom, &argument);
        if let Type { kind: Kind::Integer(_) | Kind::Float(_), is_behind_pointer: false, .. } = self.ty {
            let by_either = |_: &Self| call(quote_spanned!(span=> __fraise::argument(__value, 0)));
            let call = self.if_present(Need::Whole, &quote!(__fraise::None), &by_either);
            return quote!((#call));
        }
        let call = call(quote_spanned!(span=> __inside));
        if self.ty.presence == Presence::Always {
            return quote!(({ let __inside = #place; #call }));
        }
        let inside = access::peel("argument", place, self.ty);
        quote!((if let __fraise::Some(__inside) = #inside { #call } else { __fraise::None }))
    }
}

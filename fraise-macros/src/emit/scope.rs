//! What the code for a rule can reach: its own value, the other fields, and the context.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::access;
use super::code::at;
#[cfg(feature = "json")]
use super::inspect::Shared;
use crate::model::reach::{Reach, declared};
use crate::model::{
    Body, Bound, Context, Custom, Field, FieldRef, Input, Kind, Need, Presence, Record, Rule, RuleKind, Step, Type,
    Variant,
};

/// The record that a rule belongs to.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub input: &'a Input,
    pub fields: &'a [Field],
    /// The fields are bound by a pattern, and not reached through `self`.
    pub in_variant: bool,
    pub is_async: bool,
    /// The checks that stand in functions of their own.
    #[cfg(feature = "json")]
    pub shared: Option<&'a Shared<'a>>,
}

impl<'a> Scope<'a> {
    /// The scope of a type's own rules, which has no fields yet.
    pub fn of(input: &'a Input) -> Self {
        Scope {
            input,
            fields: &[],
            in_variant: false,
            is_async: input.is_async(),
            #[cfg(feature = "json")]
            shared: None,
        }
    }

    /// The function that checks a field, if it has one.
    #[cfg(feature = "json")]
    pub fn function(&self, index: usize) -> Option<&'a Ident> {
        self.shared?.find(self.fields, index)
    }

    pub fn with_fields(self, fields: &'a [Field], in_variant: bool) -> Self {
        Scope { fields, in_variant, ..self }
    }

    /// The code that `write` gives for the struct, or for the variant at hand, with the latter's step in a path.
    pub fn each_record(self, body: &'a Body, write: &dyn Fn(Self, &'a Record, &Step) -> TokenStream) -> TokenStream {
        let variants = match body {
            Body::Struct(record) => return write(self.with_fields(&record.fields, false), record, &Step::None),
            Body::Enum { variants, .. } => variants,
        };
        let (mut arms, mut is_empty) = (TokenStream::new(), true);
        for Variant { ident, record, step, .. } in variants {
            let scope = self.with_fields(&record.fields, true);
            let (bindings, code) = (scope.bindings(), write(scope, record, step));
            is_empty &= code.is_empty();
            arms.extend(quote!(Self::#ident { #bindings } => { #code }));
        }
        if is_empty { TokenStream::new() } else { quote!(match self { #arms }) }
    }

    /// A field as the subject of its rules, and the step that their errors still lack.
    pub fn subject(self, index: usize) -> (Subject<'a>, &'a Step) {
        let field = &self.fields[index];
        // A name goes into each error's static description; only a position needs work at run time.
        let (name, outer) = match &field.step {
            Step::Name(name) if !name.is_empty() => (name.as_str(), &Step::None),
            step => ("", step),
        };
        (Subject::new(self, self.place(index), &field.ty, name), outer)
    }

    /// The inside of a pattern that binds every field.
    pub fn bindings(&self) -> TokenStream {
        let members = declared(self.fields).iter().map(|field| &field.member);
        let bindings = (0..members.len()).map(binding);
        quote!(#(#members: #bindings,)*)
    }

    /// A reference to a field.
    pub fn place(&self, index: usize) -> TokenStream {
        match &self.fields[index].reach {
            Some(reach) => self.reached(reach),
            None if self.in_variant => binding(index).into_token_stream(),
            None => {
                let (member, span) = self.member(index);
                quote_spanned!(span=> &self.#member)
            }
        }
    }

    /// A field itself, in a method that takes `&mut self`.
    pub fn place_mut(&self, index: usize) -> TokenStream {
        let (binding, (member, span)) = (binding(index), self.member(index));
        if self.in_variant { quote!(*#binding) } else { quote_spanned!(span=> self.#member) }
    }

    /// A reference to an `Option` of a reference to the value, which is absent if a child on the way is.
    fn reached(&self, Reach { root, members, .. }: &Reach) -> TokenStream {
        let (mut value, mut ty) = match *root {
            Some(root) => (self.place(root), &self.fields[root].ty),
            None => (quote!(&**__context), &Type::UNKNOWN),
        };
        let mut option = quote!(__fraise::Some(#value));
        for member in members {
            value = access::peel("whole", &quote!(__outer), ty);
            option = quote!(#option.and_then(|__outer| #value).map(|__inner| &__inner.#member));
            ty = &Type::UNKNOWN;
        }
        quote!(&#option)
    }

    /// A field's name with a span of the macro's, under which a deprecated field gives no warning.
    fn member(&self, index: usize) -> (syn::Member, Span) {
        let (mut member, span) = (self.fields[index].member.clone(), at(self.fields[index].origin.span));
        match &mut member {
            syn::Member::Named(name) => name.set_span(span),
            syn::Member::Unnamed(position) => position.span = span,
        }
        (member, span)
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

    /// The same for any value. A type parameter gets a warning, since it may be an `Option` that the macro cannot see.
    pub fn is_present(&self, place: &TokenStream, ty: &Type, span: Span, is_decisive: bool) -> TokenStream {
        let may_warn = is_decisive || ty.presence == Presence::Generic || ty.presence == Presence::Layered;
        access::is_provided(place, ty, (may_warn && !self.input.settings.allow_dead_rules).then_some(span))
    }

    /// A reference to the type's context, which is `()` if it has none.
    fn context(&self, span: Span) -> TokenStream {
        match &self.input.settings.context {
            Some(Context { mutable: true, .. }) => quote_spanned!(span=> &mut **__context),
            Some(_) => quote_spanned!(span=> &**__context),
            None => quote_spanned!(span=> &()),
        }
    }

    /// What the type hands to its children. rustc points at `span` if it does not suit one.
    pub fn context_for_children(&self, span: Span) -> TokenStream {
        let context =
            if self.input.settings.context.is_some() { self.context(span) } else { quote_spanned!(span=> ()) };
        if self.is_async { quote_spanned!(span=> __fraise::Waiting(#context)) } else { context }
    }

    /// Calls a user's function. The result is `Some` errors if it fails.
    pub fn call(&self, custom: &Custom, argument: &TokenStream) -> TokenStream {
        let context = custom.use_context.then(|| self.context(Span::call_site()));
        let (function, wait) = (&custom.function.tokens, custom.is_async.then(|| quote!(.await)));
        let span = at(custom.function.span);
        let judge = if self.input.settings.validator.is_some() {
            quote_spanned!(span=> __Validator)
        } else {
            quote_spanned!(span=> __fraise::Outcome)
        };
        quote_spanned!(span=> #judge::failure((#function)(#argument, #context) #wait))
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
    /// The greatest length that its rules allow.
    pub longest: Option<&'a Bound>,
    /// Whether its checks stand in a function that returns whether to stop.
    pub returns_verdict: bool,
    /// The function that has the rules in its `each`.
    pub element_function: Option<Ident>,
}

impl<'a> Subject<'a> {
    pub fn new(scope: Scope<'a>, place: TokenStream, ty: &'a Type, name: &'a str) -> Self {
        Subject { scope, place, ty, name, bound: None, longest: None, returns_verdict: false, element_function: None }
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
        // validator takes off only the options that it can see, and then adds a reference.
        let is_for_validator = self.scope.input.settings.validator.is_some();
        let is_whole = self.ty.presence == Presence::Always
            || (is_for_validator && matches!(self.ty.presence, Presence::Unknown | Presence::Generic));
        let call = call(if is_for_validator && !is_whole {
            quote_spanned!(span=> &__inside)
        } else {
            quote_spanned!(span=> __inside)
        });
        if is_whole {
            return quote!(({ let __inside = #place; #call }));
        }
        let inside = access::peel("argument", place, self.ty);
        quote!((if let __fraise::Some(__inside) = #inside { #call } else { __fraise::None }))
    }
}

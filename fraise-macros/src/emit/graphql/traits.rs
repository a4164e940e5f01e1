//! The further traits that `derive(…)` asks for, each on the types that can have it.
//!
//! Only rustc knows what a mapped scalar implements. So an impl is bound by `for<'a> Scalar: Trait`, which, unlike
//! the same bound without a lifetime, may be false: the impl then does not apply.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::{Emitter, seed};
use crate::model::schema::{InputField, InputType, Shape};

/// A standard trait that not every type can have.
#[derive(Clone, Copy, PartialEq)]
pub enum Trait {
    Copy,
    Default,
    Eq,
    Hash,
    Ord,
    PartialOrd,
}

impl Trait {
    pub const ALL: [Trait; 6] = [Trait::Copy, Trait::Default, Trait::Eq, Trait::Hash, Trait::Ord, Trait::PartialOrd];

    pub fn name(self) -> &'static str {
        match self {
            Trait::Copy => "Copy",
            Trait::Default => "Default",
            Trait::Eq => "Eq",
            Trait::Hash => "Hash",
            Trait::Ord => "Ord",
            Trait::PartialOrd => "PartialOrd",
        }
    }

    fn path(self) -> TokenStream {
        let name = Ident::new(self.name(), Span::call_site());
        match self {
            Trait::Copy => quote!(::core::marker::#name),
            Trait::Default => quote!(::core::default::#name),
            Trait::Hash => quote!(::core::hash::#name),
            Trait::Eq | Trait::Ord | Trait::PartialOrd => quote!(::core::cmp::#name),
        }
    }
}

/// What `derive(…)` asks for.
#[derive(Default)]
pub struct Derives {
    pub standard: Vec<Trait>,
    /// The derive macros of other crates, which go on every type.
    pub foreign: Vec<syn::Path>,
}

impl Derives {
    /// `Ord` brings its supertraits along.
    fn has(&self, wanted: Trait) -> bool {
        self.standard.contains(&wanted)
            || (matches!(wanted, Trait::Eq | Trait::PartialOrd) && self.standard.contains(&Trait::Ord))
    }

    pub(super) fn on_input(&self) -> TokenStream {
        let foreign = &self.foreign;
        quote!(#(#[derive(#foreign)])*)
    }

    /// An `enum` is always `Copy`, `Eq` and `Hash`, and has no default.
    pub(super) fn on_enum(&self) -> TokenStream {
        let ordered = [Trait::PartialOrd, Trait::Ord].into_iter().filter(|&it| self.has(it)).map(Trait::path);
        let foreign = self.on_input();
        quote!(#(#[derive(#ordered)])* #foreign)
    }
}

/// What it takes for a field to have a trait.
enum Need {
    Nothing,
    Impossible,
    /// The mapped scalar at this position must have it.
    Scalar(usize),
    /// The input at this position must have it.
    Input(usize),
}

impl Emitter<'_> {
    /// The impls of the standard traits for all inputs.
    pub(super) fn standard_impls(&self, derives: &Derives) -> TokenStream {
        let mut impls = TokenStream::new();
        for wanted in Trait::ALL.into_iter().filter(|&wanted| derives.has(wanted)) {
            let path = wanted.path();
            for (input, scalars) in self.schema.inputs.iter().zip(self.conditions(wanted)) {
                let Some(scalars) = scalars else { continue };
                let scalars = scalars.into_iter().map(|scalar| self.value_type(&Shape::Scalar(scalar)));
                let ident = &input.name.rust;
                let body = self.body(wanted, input);
                impls.extend(quote! {
                    #[automatically_derived]
                    impl #path for #ident where #(for<'__a> #scalars: #path,)* { #body }
                });
            }
        }
        impls
    }

    /// For each input, the mapped scalars that must have the trait for it to have it, or `None` if it cannot.
    fn conditions(&self, wanted: Trait) -> Vec<Option<Vec<usize>>> {
        let inputs = &self.schema.inputs;
        let mut holders = vec![Vec::new(); inputs.len()];
        // Each is an input, with a scalar that it needs or with `None` if it cannot have the trait.
        let mut pending = Vec::new();
        for (owner, input) in inputs.iter().enumerate() {
            if input.is_one_of && wanted == Trait::Default {
                pending.push((owner, None));
            }
            for field in &input.fields {
                match self.need(wanted, field) {
                    Need::Nothing => {}
                    Need::Impossible => pending.push((owner, None)),
                    Need::Scalar(scalar) => pending.push((owner, Some(scalar))),
                    Need::Input(held) => holders[held].push(owner),
                }
            }
        }
        let mut conditions = vec![Some(Vec::new()); inputs.len()];
        while let Some((input, scalar)) = pending.pop() {
            match (&mut conditions[input], scalar) {
                (Some(scalars), Some(scalar)) if !scalars.contains(&scalar) => scalars.push(scalar),
                (condition @ Some(_), None) => *condition = None,
                _ => continue,
            }
            pending.extend(holders[input].iter().map(|&holder| (holder, scalar)));
        }
        conditions
    }

    fn need(&self, wanted: Trait, field: &InputField) -> Need {
        let is_list = matches!(field.ty.shape, Shape::List(_));
        let possible_if = |is_possible| if is_possible { Need::Nothing } else { Need::Impossible };
        match (wanted, field.ty.leaf()) {
            (Trait::Default, _) if is_list || field.ty.is_nullable || field.default.is_some() => Need::Nothing,
            (Trait::Copy, _) if is_list || field.is_boxed => Need::Impossible,
            (_, &Shape::Input(input)) => Need::Input(input),
            (_, &Shape::Scalar(scalar)) if self.schema.scalars[scalar].mapping.is_some() => Need::Scalar(scalar),
            // The default of a JSON value is null, which a required field does not take.
            (_, Shape::Scalar(_) | Shape::GlobalId(_)) => possible_if(matches!(wanted, Trait::Eq | Trait::Hash)),
            (_, Shape::Float) => possible_if(matches!(wanted, Trait::Copy | Trait::Default | Trait::PartialOrd)),
            (_, Shape::String | Shape::Id) => possible_if(wanted != Trait::Copy),
            (_, Shape::Enum(_)) => possible_if(wanted != Trait::Default),
            (_, Shape::Int | Shape::Boolean | Shape::List(_)) => Need::Nothing,
        }
    }

    fn body(&self, wanted: Trait, input: &InputType) -> TokenStream {
        let names = input.fields.iter().map(|field| &field.name.rust);
        match wanted {
            Trait::Copy | Trait::Eq => TokenStream::new(),
            Trait::Default => {
                let values = input.fields.iter().map(|field| self.unset(field));
                quote!(fn default() -> Self { Self { #(#names: #values,)* } })
            }
            Trait::Hash => {
                let hash = quote!(::core::hash::Hash::hash);
                let body = if input.is_one_of {
                    quote! {
                        #hash(&::core::mem::discriminant(self), __state);
                        match *self { #(Self::#names(ref __value) => #hash(__value, __state),)* }
                    }
                } else {
                    quote!(#(#hash(&self.#names, __state);)*)
                };
                quote!(fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) { #body })
            }
            Trait::Ord => {
                let body = comparison(input, &quote!(::core::cmp::Ord::cmp), &quote!(__fraise::Ordering::Equal));
                quote!(fn cmp(&self, __other: &Self) -> __fraise::Ordering { #body })
            }
            Trait::PartialOrd => {
                let equal = quote!(__fraise::Some(__fraise::Ordering::Equal));
                let body = comparison(input, &quote!(::core::cmp::PartialOrd::partial_cmp), &equal);
                quote!(fn partial_cmp(&self, __other: &Self) -> __fraise::Option<__fraise::Ordering> { #body })
            }
        }
    }

    /// The value of a field that is left out: its default in the schema, or else that of its Rust type.
    fn unset(&self, field: &InputField) -> TokenStream {
        let Some(default) = &field.default else { return quote!(::core::default::Default::default()) };
        let value = self.constant(default, &field.ty).unwrap_or_else(|| {
            let (key, seed, json) = (&field.name.graphql, seed(&field.ty), super::default::json(default));
            quote!(__coerce::object::expect_default(#key, #seed, #json))
        });
        if field.ty.is_nullable && !self.style.uses_options {
            quote!(__coerce::object::maybe(__fraise::Some(#value)))
        } else {
            value
        }
    }
}

/// Compares as a derive would: a struct field by field, and an enum by its variant and then by its value.
fn comparison(input: &InputType, compare: &TokenStream, equal: &TokenStream) -> TokenStream {
    let names: Vec<_> = input.fields.iter().map(|field| &field.name.rust).collect();
    if !input.is_one_of {
        return quote! {
            #(match #compare(&self.#names, &__other.#names) { #equal => {} __order => return __order })*
            #equal
        };
    }
    let positions = 0..names.len();
    quote! {
        let __position = |__value: &Self| match *__value { #(Self::#names(_) => #positions,)* };
        #[allow(unreachable_patterns)]
        match (self, __other) {
            #((Self::#names(__ours), Self::#names(__theirs)) => #compare(__ours, __theirs),)*
            _ => #compare(&__position(self), &__position(__other)),
        }
    }
}

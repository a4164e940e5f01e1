//! The enums for a `@oneOf` input and for an `enum`.

use quote::quote;

use super::{Emitter, Item, derives, docs, serde_impls, value_seed};
use crate::emit::one_of;
use crate::model::schema::{Alternative, Directed, EnumType, InputField, InputType, OneOf};

impl Emitter<'_> {
    pub(super) fn one_of(&self, input: &InputType) -> Item {
        let (ident, attributes, derives) = (&input.name.rust, docs::on_type(&input.name, &input.docs), derives());
        let variants = input.fields.iter().map(|field| {
            let (attributes, ident) = (docs::attributes(&field.name, &field.docs), &field.name.rust);
            let ty = self.field_type(input, field);
            quote!(#attributes #ident(#ty),)
        });
        let alternative = |field: &InputField| {
            let seed = value_seed(&field.ty.shape);
            Alternative {
                ident: field.name.rust.clone(),
                member: 0.into(),
                ty: syn::Type::Verbatim(self.field_type(input, field)),
                key: Directed::new(|_| field.name.graphql.clone()),
                aliases: Vec::new(),
                with: Directed { read: Some(quote!(__coerce::with(#seed))), write: None },
                borrows: false,
            }
        };
        let impls = one_of::impls(&OneOf {
            ident: ident.clone(),
            generics: syn::Generics::default(),
            name: Directed::new(|_| input.name.graphql.clone()),
            alternatives: input.fields.iter().map(alternative).collect(),
            is_complete: true,
            bounds: Directed::default(),
        });
        Item { definition: quote!(#attributes #derives pub enum #ident { #(#variants)* }), impls }
    }
}

pub(super) fn enum_type(ty: &EnumType) -> Item {
    let (ident, attributes, derives) = (&ty.name.rust, docs::on_type(&ty.name, &ty.docs), derives());
    let variants: Vec<_> = ty.values.iter().map(|value| &value.name.rust).collect();
    let variant_attributes = ty.values.iter().map(|value| docs::attributes(&value.name, &value.docs));
    let definition = quote! {
        #attributes #derives
        #[derive(::core::marker::Copy, ::core::cmp::Eq, ::core::hash::Hash)]
        pub enum #ident { #(#variant_attributes #variants,)* }
    };

    let names = ty.values.iter().map(|value| &value.name.graphql);
    let serde = serde_impls(ident, &quote!(__coerce::enum_value));
    // An enum without values is a compile error, and cannot be cast.
    let position = if variants.is_empty() { quote!(0) } else { quote!(*self as __fraise::usize) };
    let impls = quote! {
        #[automatically_derived]
        #[doc(hidden)]
        impl __coerce::enum_value::Enum for #ident {
            const NAMES: &'static [&'static __fraise::str] = &[#(#names),*];
            const VALUES: &'static [Self] = &[#(Self::#variants),*];
        }

        #[automatically_derived]
        impl ::core::convert::AsRef<__fraise::str> for #ident {
            fn as_ref(&self) -> &__fraise::str {
                <Self as __coerce::enum_value::Enum>::NAMES[#position]
            }
        }
        #serde
    };
    Item { definition, impls }
}

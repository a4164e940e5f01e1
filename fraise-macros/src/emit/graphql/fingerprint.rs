//! The hash by which `unique` tells inputs apart.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::schema::InputType;

pub fn implement(input: &InputType) -> TokenStream {
    let (ident, fields) = (&input.name.rust, input.fields.iter().map(|field| &field.name.rust));
    let body = if input.is_one_of {
        quote! {
            __fraise::fingerprint::feed_variant(self, __state);
            match *self {
                #(Self::#fields(ref __value) => __fraise::fingerprint::field(__value).feed_field(__state),)*
            }
        }
    } else {
        quote!(#(__fraise::fingerprint::field(&self.#fields).feed_field(__state);)*)
    };
    quote! {
        #[automatically_derived]
        #[doc(hidden)]
        impl __fraise::fingerprint::Fingerprint for #ident {
            fn feed(&self, __state: &mut impl __fraise::fingerprint::Hasher) {
                #body
            }
        }
    }
}

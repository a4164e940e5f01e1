//! The module `id_of`, with a marker type for each type that `@idOf` names.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, Item};
use crate::model::schema::IdTarget;

impl Emitter<'_> {
    /// A module of this call's own. `id_of` leaves it by a glob import, which clashes with no other `id_of`.
    fn id_module(&self) -> Ident {
        let first = self.schema.inputs.first().map_or("", |input| &input.name.graphql);
        format_ident!("__id_of_{first}")
    }

    pub(super) fn id_target(&self, index: usize) -> TokenStream {
        let (module, ident) = (self.id_module(), &self.schema.id_targets[index].name.rust);
        quote!(#module::id_of::#ident)
    }

    pub(super) fn id_targets(&self) -> Option<Item> {
        let targets = Some(&self.schema.id_targets).filter(|targets| !targets.is_empty())?;
        let markers = targets.iter().map(|IdTarget { name, .. }| {
            let (ident, doc) = (&name.rust, format!("Marks a `GlobalId` of `{}`.", name.graphql));
            quote!(#[doc = #doc] #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)] pub enum #ident {})
        });
        let module = self.id_module();
        let definition = quote! {
            #[doc(hidden)]
            pub mod #module {
                /// The types that the schema's global IDs point to.
                pub mod id_of { #(#markers)* }
            }
            #[allow(ambiguous_glob_reexports, unused_imports)]
            #[doc(inline)]
            pub use #module::*;
        };

        let encoding = if self.style.has_relay_ids { quote!(Relay) } else { quote!(Viaduct) };
        let impls = targets.iter().enumerate().map(|(index, IdTarget { objects, .. })| {
            let marker = self.id_target(index);
            quote! {
                #[automatically_derived]
                impl __fraise::input::IdOf for #marker {
                    const TYPE_NAMES: &'static [&'static __fraise::str] = &[#(#objects),*];
                    const ENCODING: __fraise::input::IdEncoding = __fraise::input::IdEncoding::#encoding;
                }
            }
        });
        Some(Item { definition, impls: impls.collect() })
    }
}

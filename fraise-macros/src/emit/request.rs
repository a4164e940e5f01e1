//! The methods by which a type is read from a request. A crate without the features for that gets none.

use proc_macro2::TokenStream;
use quote::quote;

use super::scope::Scope;
use crate::model::Context;

/// For an impl of `Validate`.
pub fn plain(scope: Scope<'_>) -> TokenStream {
    inspector(scope, None)
}

/// For an impl of `CheckIn<__Parent>`. `lend` makes `__context` of `__parent`.
pub fn with_context(scope: Scope<'_>, lend: &TokenStream) -> TokenStream {
    let mut methods = inspector(scope, Some(lend));
    if let Some(Context { ty, .. }) = scope.input.settings.context.as_ref().filter(|_| cfg!(feature = "actix-web")) {
        methods.extend(quote! {
            fn lacking_context(__parent: &__Parent) -> __fraise::Option<&'static __fraise::str> {
                __fraise::Lend::<#ty>::lacks(__parent)
            }
        });
    }
    if cfg!(feature = "axum") && scope.is_async {
        let (private, outcome) =
            (super::code::private(&scope.input.settings), quote!(__fraise::Result<Self, __fraise::send::Refusal>));
        methods.extend(quote! {
            fn admit(
                __parent: __Parent,
                __read: impl __fraise::FnOnce(&mut __Parent) -> #outcome + __fraise::Send,
            ) -> impl __fraise::Future<Output = #outcome> + __fraise::Send
            where
                __Parent: __fraise::Send,
            {
                #[allow(unused_imports)]
                use #private::send::IsNotSend as _;
                __fraise::send::admit(__parent, __read).sendable()
            }
        });
    }
    methods
}

/// Only a type with a context or async rules has something to `lend`.
#[cfg(feature = "json")]
fn inspector(scope: Scope<'_>, lend: Option<&TokenStream>) -> TokenStream {
    let (name, parameter, body) = if let Some(lend) = lend {
        let body = super::inspect::body(scope, Some(&quote!(__Parent)), lend);
        (quote!(inspect_in), Some(quote!(__parent: &mut __Parent,)), body)
    } else {
        (quote!(__inspect), None, super::inspect::body(scope, None, &TokenStream::new()))
    };
    quote! {
        #[allow(dead_code)]
        fn #name<__F: __Format>(__node: __Node<'_, __F>, #parameter __report: &mut __Report) {
            #body
        }
    }
}

#[cfg(not(feature = "json"))]
fn inspector(_: Scope<'_>, _: Option<&TokenStream>) -> TokenStream {
    TokenStream::new()
}

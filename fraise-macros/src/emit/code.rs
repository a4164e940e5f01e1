//! The small pieces that all generated code is made of.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::model::{Settings, Step};

/// Puts `items` where `__fraise` is `fraise::__private`, and where they add no name to the module.
pub fn scoped(settings: &Settings, items: &TokenStream) -> TokenStream {
    let private = private(settings);
    quote! {
        #[allow(deprecated, unused_parens, unused_braces, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use #private::prelude::*;
            #items
        };
    }
}

/// The path to `fraise::__private`.
pub fn private(settings: &Settings) -> TokenStream {
    settings.crate_path.as_ref().map_or_else(|| quote!(::fraise::__private), |path| quote!(#path::__private))
}

/// Makes rustc's errors point at the user's token, while names and lints stay those of the macro.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// `count` calls of `.step()` on a probe. They are built by doubling, since joining streams is faster than making tokens.
pub fn steps(count: usize) -> TokenStream {
    if count == 0 {
        return TokenStream::new();
    }
    let half = steps(count / 2);
    let odd = (count % 2 == 1).then(|| quote!(.step()));
    [half.clone(), half].into_iter().chain(odd).collect()
}

pub fn stop_if(is_done: &TokenStream) -> TokenStream {
    quote!(if #is_done { return; })
}

/// Puts `step` in front of the paths of the errors that `checks` find.
pub fn within(step: &Step, checks: TokenStream) -> TokenStream {
    if *step == Step::None || checks.is_empty() {
        return checks;
    }
    let step = path_step(step);
    stop_if(&quote!(__report.within(|| #step, |__report| { #checks })))
}

/// The run-time form of a step.
pub fn path_step(step: &Step) -> TokenStream {
    match step {
        Step::None => quote!(__fraise::None),
        Step::Name(name) => quote!(__fraise::Some(__fraise::Step::Field(#name))),
        Step::Index(index) => quote!(__fraise::Some(__fraise::Step::Index(#index))),
        #[cfg(feature = "json")]
        Step::Sent { names, is_converted } => {
            quote!(__fraise::Some(__fraise::Step::Sent { names: &[#(#names),*], is_converted: #is_converted }))
        }
    }
}

pub fn all(tests: &[TokenStream]) -> TokenStream {
    join(tests, &quote!(&&), true)
}

pub fn any(tests: &[TokenStream]) -> TokenStream {
    join(tests, &quote!(||), false)
}

/// A balanced tree, since rustc recurses once for each operator of a chain.
fn join(tests: &[TokenStream], operator: &TokenStream, if_empty: bool) -> TokenStream {
    match tests {
        [] => quote!(#if_empty),
        [test] => test.clone(),
        _ => {
            let (left, right) = tests.split_at(tests.len() / 2);
            let (left, right) = (join(left, operator, if_empty), join(right, operator, if_empty));
            quote!((#left) #operator (#right))
        }
    }
}

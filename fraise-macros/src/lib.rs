//! The compiler behind [fraise](https://docs.rs/fraise)'s macros. Depend on `fraise` instead.

mod diagnostics;

//! Lets rustc infer a type from code that it then neither borrow-checks nor compiles.
//!
//! Only the type of a search's result matters, so generated code reads:
//!
//! ```text
//! let (plan,) = if true { outcome() } else { let _: Never = never(); (search(&field).step().step(),) };
//! ```
//!
//! rustc drops all that follows a call of type `!` before it checks borrows, which saves a tenth of `cargo check`. It
//! learns that `never()` has this type only from the `let`, too late to warn of unreachable code. An `allow` would
//! not do, since users may `forbid` that lint.

pub trait Function {
    type Output;
}

impl<T> Function for fn() -> T {
    type Output = T;
}

/// The type `!`, which stable Rust can name only in this way.
pub type Never = <fn() -> ! as Function>::Output;

pub fn never<N>() -> N {
    unreachable!("generated code calls this only under `if true {{…}} else`")
}

#[inline]
pub fn outcome<P: Default>() -> P {
    P::default()
}

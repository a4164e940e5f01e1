//! What the code that [fraise](https://docs.rs/fraise) generates needs at run time.
//!
//! Depend on `fraise` instead: only what it re-exports is stable.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod checksum;
#[cfg(feature = "alloc")]
pub mod error;
#[cfg(feature = "locales")]
mod locales;
pub mod pattern;

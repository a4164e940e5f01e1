//! What the code that [fraise](https://docs.rs/fraise) generates needs at run time.
//!
//! Depend on `fraise` instead: only what it re-exports is stable.
#![no_std]

extern crate alloc;

pub mod checksum;
pub mod error;
pub mod pattern;

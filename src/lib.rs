//! Derived validation, specialised at build time.
#![no_std]

//! Reads TOML and JSON rule files, and adds their rules to a schema.
//!
//! `toml` and `json` make the same tree of values. `keys` finds what each key means, `written`
//! splits its value into rules, and `rules` lowers those.

mod apply;
mod arguments;
mod condition;
mod fault;
mod json;
mod keys;
mod owner;
mod rules;
mod toml;
mod written;

pub use self::apply::{Syntax, apply};

//! Warns of what the GraphQL specification forbids, but does not keep the types from being generated.
//!
//! What does is an error, and is reported where the model is made.

mod declared;
mod types;
mod usage;

use std::collections::HashSet;

use super::catalog::{Catalog, Parts};
use super::syntax::Sort;
use crate::diagnostics::Diagnostics;

/// Which types the user has asked for.
pub struct Wanted<'a> {
    /// The names of the generated types, and of the scalars in them.
    pub needed: &'a HashSet<&'a str>,
    /// Whether `only` is given, which leaves all else unchecked.
    pub is_limited: bool,
    /// The scalars that have a Rust type, which declares them.
    pub mapped: &'a [String],
}

pub fn check(catalog: &Catalog, wanted: &Wanted<'_>, diagnostics: &mut Diagnostics) {
    for parts in catalog.iter() {
        let base = parts.base();
        let name = &base.head.name;
        let is_needed = wanted.needed.contains(name.as_str());
        if (wanted.is_limited && !is_needed) || is_built_in(name) {
            continue;
        }
        let is_generated = is_needed && matches!(base.sort, Sort::Input | Sort::Enum);
        let is_declared_elsewhere = base.is_extension && wanted.mapped.contains(name);
        if !is_generated && !is_declared_elsewhere && !is_for_output(parts) {
            types::check_parts(parts, diagnostics);
        }
        match base.sort {
            Sort::Input | Sort::Enum | Sort::Scalar => {
                types::check_members(parts, diagnostics);
                usage::check(parts, catalog, diagnostics);
            }
            Sort::Object | Sort::Interface | Sort::Union => usage::check_output(parts, catalog, diagnostics),
            Sort::Directive => declared::check(base, catalog, diagnostics),
        }
    }
}

/// Tools that print a schema from its introspection may write these out.
fn is_built_in(name: &str) -> bool {
    ["Int", "Float", "String", "Boolean", "ID", "__TypeKind", "__DirectiveLocation"].contains(&name)
}

/// Whether nothing under this name bears on inputs. An input that has the name of an output type does.
fn is_for_output(parts: &Parts) -> bool {
    parts.iter().all(|part| matches!(part.sort, Sort::Object | Sort::Interface | Sort::Union))
}

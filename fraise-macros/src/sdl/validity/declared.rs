//! The specification's validation of a directive's definition.

use super::types;
use crate::diagnostics::Diagnostics;
use crate::sdl::catalog::{Catalog, Parts};
use crate::sdl::syntax::{Definition, Head, Sort};

pub fn check(definition: &Definition, catalog: &Catalog, diagnostics: &mut Diagnostics) {
    let name = &definition.head.name;
    let arguments = &definition.arguments;
    types::check_distinct(name, &mut arguments.iter().map(|argument| &argument.head), diagnostics);
    for argument in arguments {
        types::check_field(argument, diagnostics);
        if let Some(sort @ (Sort::Object | Sort::Interface | Sort::Union)) = catalog.sort(&argument.ty.name) {
            let (ty, sort) = (&argument.ty.name, sort.describe());
            let problem = format_args!("`{ty}` is {sort}, which an argument cannot hold; use an input");
            diagnostics.warn_at(&argument.ty.origin, problem);
        }
    }

    let mut heads: Vec<&Head> = arguments.iter().map(|argument| &argument.head).collect();
    for ty in catalog.needed_by(arguments.iter().map(|argument| argument.ty.name.as_str()).collect()) {
        for part in catalog.get(ty).into_iter().flat_map(Parts::iter) {
            heads.push(&part.head);
            heads.extend(part.fields.iter().map(|field| &field.head).chain(&part.values));
        }
    }
    if heads.iter().any(|head| head.directives(name.trim_start_matches('@')).next().is_some()) {
        let problem = format_args!("`{name}` refers to itself; remove it from its arguments and from their types");
        diagnostics.warn_at(&definition.head.origin, problem);
    }
}

//! Checks each use of a directive against its definition: its place, its number and its arguments.
//!
//! A directive that has no definition is left alone, since it may have one in a file that was not given.

use std::collections::HashSet;

use super::types;
use crate::diagnostics::{Diagnostics, listing, suggestion};
use crate::model::schema::{Value, ValueKind};
use crate::sdl::catalog::{Catalog, Parts};
use crate::sdl::syntax::{Definition, Directive, Sort};

/// A place for a directive.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Input,
    Field,
    Enum,
    Value,
    Scalar,
}

impl Place {
    /// Its name in a directive's definition.
    fn keyword(self) -> &'static str {
        match self {
            Place::Input => "INPUT_OBJECT",
            Place::Field => "INPUT_FIELD_DEFINITION",
            Place::Enum => "ENUM",
            Place::Value => "ENUM_VALUE",
            Place::Scalar => "SCALAR",
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Place::Input => "an input as a whole",
            Place::Field => "a field",
            Place::Enum => "an enum as a whole",
            Place::Value => "an enum's value",
            Place::Scalar => "a scalar",
        }
    }
}

/// A directive that needs no definition in the schema.
struct Known {
    names: &'static [&'static str],
    places: &'static [Place],
    /// Whether it changes what an input accepts, so that it is lost elsewhere even if the schema allows it there.
    is_rule: bool,
    /// Each has the type `String`, and says whether it is required. `None` if they are checked where they are read.
    arguments: Option<&'static [(&'static str, bool)]>,
    fix: &'static str,
}

const ONE_OF: Known = Known {
    names: &["oneOf", "oneField"],
    places: &[Place::Input],
    is_rule: true,
    arguments: Some(&[]),
    fix: "put it after the name of an input, as in `input By @oneOf { … }`",
};

const KNOWN: [Known; 5] = [
    ONE_OF,
    Known {
        names: &["idOf"],
        places: &[Place::Field],
        is_rule: true,
        arguments: None,
        fix: "put it on each field of an input that holds such an `ID`",
    },
    Known {
        names: &["deprecated"],
        places: &[Place::Field, Place::Value],
        is_rule: false,
        arguments: Some(&[("reason", false)]),
        fix: "put it on a field or on an enum's value",
    },
    Known {
        names: &["specifiedBy"],
        places: &[Place::Scalar],
        is_rule: false,
        arguments: Some(&[("url", true)]),
        fix: "put it on a scalar",
    },
    Known {
        names: &["skip", "include"],
        places: &[],
        is_rule: false,
        arguments: None,
        fix: "it belongs in a query, so remove it",
    },
];

/// Checks the directives on an input, an enum or a scalar, and on its members.
pub fn check(parts: &Parts, catalog: &Catalog, diagnostics: &mut Diagnostics) {
    let place = match parts.base().sort {
        Sort::Input => Place::Input,
        Sort::Enum => Place::Enum,
        _ => Place::Scalar,
    };
    check_all(&mut parts.merged().flat_map(|part| &part.head.directives), place, catalog, diagnostics);
    for part in parts.merged() {
        for field in &part.fields {
            check_all(&mut field.head.directives.iter(), Place::Field, catalog, diagnostics);
        }
        for value in &part.values {
            check_all(&mut value.directives.iter(), Place::Value, catalog, diagnostics);
        }
    }
}

/// Output types are not checked, but `@oneOf` on one suggests that an input was meant.
pub fn check_output(parts: &Parts, catalog: &Catalog, diagnostics: &mut Diagnostics) {
    let keyword = match parts.base().sort {
        Sort::Object => "OBJECT",
        Sort::Interface => "INTERFACE",
        _ => "UNION",
    };
    for Directive { name, origin, .. } in parts.merged().flat_map(|part| &part.head.directives) {
        if ONE_OF.names.contains(&name.as_str()) && !catalog.directive(name).is_some_and(|it| allows(it, keyword)) {
            let sort = parts.base().sort.describe();
            diagnostics.warn_at(origin, format_args!("`@{name}` has no effect on {sort}; {}", ONE_OF.fix));
        }
    }
}

fn allows(definition: &Definition, keyword: &str) -> bool {
    definition.locations.iter().any(|location| location == keyword)
}

/// Checks the directives that stand in one place.
fn check_all(
    directives: &mut dyn Iterator<Item = &Directive>,
    place: Place,
    catalog: &Catalog,
    diagnostics: &mut Diagnostics,
) {
    let mut seen = HashSet::new();
    for directive in directives {
        let Directive { name, origin, .. } = directive;
        let definition = catalog.directive(name);
        let known = KNOWN.iter().find(|known| known.names.contains(&name.as_str()));
        if definition.is_none() && known.is_none() {
            continue;
        }
        if let Some(problem) = misplacement(place, known, definition) {
            diagnostics.warn_at(origin, format_args!("`@{name}` {problem}"));
        } else if !seen.insert(name) && !definition.is_some_and(|definition| definition.is_repeatable) {
            diagnostics.warn_at(origin, format_args!("`@{name}` is given twice, but is not `repeatable`; remove one"));
        } else if let Some(arguments) = arguments(known, definition) {
            check_arguments(directive, &arguments, catalog, diagnostics);
        }
    }
}

fn misplacement(place: Place, known: Option<&Known>, definition: Option<&Definition>) -> Option<String> {
    let here = place.describe();
    match (known.filter(|known| !known.places.contains(&place)), definition) {
        (Some(known), _) if known.is_rule => Some(format!("has no effect on {here}; {}", known.fix)),
        (Some(known), None) => Some(format!("cannot stand on {here}; {}", known.fix)),
        (_, Some(definition)) if !allows(definition, place.keyword()) => {
            Some(format!("cannot stand on {here}; remove it, or add `{}` to its definition", place.keyword()))
        }
        _ => None,
    }
}

/// An argument that a directive takes.
struct Argument<'a> {
    name: &'a str,
    is_required: bool,
    type_name: &'a str,
    /// For the named type and then each list around it, whether it may be null.
    nullable: &'a [bool],
}

fn arguments<'a>(known: Option<&Known>, definition: Option<&'a Definition>) -> Option<Vec<Argument<'a>>> {
    let mut all = Vec::new();
    if let Some(definition) = definition {
        for field in &definition.arguments {
            let (name, is_required) = (&field.head.name, field.is_required());
            all.push(Argument { name, is_required, type_name: &field.ty.name, nullable: &field.ty.nullable });
        }
    } else {
        for &(name, is_required) in known?.arguments? {
            // Until 2025, the reason for a deprecation could be null.
            let nullable: &[bool] = if is_required { &[false] } else { &[true] };
            all.push(Argument { name, is_required, type_name: "String", nullable });
        }
    }
    Some(all)
}

fn check_arguments(directive: &Directive, taken: &[Argument<'_>], catalog: &Catalog, diagnostics: &mut Diagnostics) {
    let name = &directive.name;
    let mut seen = HashSet::new();
    for given in &directive.arguments {
        let key = given.key.as_str();
        types::check_keys(&given.value, diagnostics);
        let problem = match taken.iter().find(|argument| argument.name == key) {
            _ if !seen.insert(key) => format!("`{key}` is given twice; remove one"),
            Some(argument) if fits(&given.value, argument.type_name, argument.nullable, catalog) => continue,
            Some(argument) => format!("this does not fit `{key}`; give it a value of the type `{}`", spell(argument)),
            None => {
                let hint = suggestion(key, taken.iter().map(|argument| argument.name), diagnostics);
                format!("`@{name}` has no argument `{key}`{}", if hint.is_empty() { "; remove it" } else { &hint })
            }
        };
        diagnostics.warn_at(&given.origin, problem);
    }
    let mut missing = taken.iter().filter(|argument| argument.is_required && !seen.contains(argument.name)).peekable();
    if missing.peek().is_some() {
        let missing = listing(missing.map(|argument| argument.name), "and");
        diagnostics.warn_at(&directive.origin, format_args!("`@{name}` lacks an argument; add {missing}"));
    }
}

fn spell(argument: &Argument<'_>) -> String {
    let mut spelled = argument.type_name.to_owned();
    for (depth, &is_nullable) in argument.nullable.iter().enumerate() {
        if depth > 0 {
            spelled = format!("[{spelled}]");
        }
        spelled.push_str(if is_nullable { "" } else { "!" });
    }
    spelled
}

/// Whether the value can be coerced to the type. A custom scalar, or a type that is not defined, takes anything.
fn fits(value: &Value, name: &str, nullable: &[bool], catalog: &Catalog) -> bool {
    let Some((&is_nullable, inner)) = nullable.split_last() else { return true };
    match (&value.kind, name) {
        (ValueKind::Null, _) => is_nullable,
        (ValueKind::List(items), _) if !inner.is_empty() => items.iter().all(|item| fits(item, name, inner, catalog)),
        _ if !inner.is_empty() => fits(value, name, inner, catalog),
        (ValueKind::Int(number), "Int") => number.to_string().parse::<i32>().is_ok(),
        (ValueKind::Int(_), "Float" | "ID")
        | (ValueKind::Float(_), "Float")
        | (ValueKind::Text(_), "String" | "ID")
        | (ValueKind::Bool(_), "Boolean") => true,
        (_, "Int" | "Float" | "String" | "Boolean" | "ID") => false,
        _ => catalog.get(name).is_none_or(|parts| fits_defined(value, parts, catalog)),
    }
}

fn fits_defined(value: &Value, parts: &Parts, catalog: &Catalog) -> bool {
    match (parts.base().sort, &value.kind) {
        (Sort::Enum, ValueKind::Name(name)) => {
            parts.merged().any(|part| part.values.iter().any(|value| value.name == *name))
        }
        (Sort::Input, ValueKind::Object(entries)) => {
            let is_given = |name: &String| entries.iter().any(|entry| entry.key == *name);
            parts.fields().all(|field| !field.is_required() || is_given(&field.head.name))
                && entries.iter().all(|entry| {
                    let field = parts.fields().find(|field| field.head.name == entry.key);
                    field.is_some_and(|field| fits(&entry.value, &field.ty.name, &field.ty.nullable, catalog))
                })
        }
        (sort, _) => !matches!(sort, Sort::Enum | Sort::Input),
    }
}

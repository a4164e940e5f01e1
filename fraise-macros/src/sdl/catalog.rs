//! Gathers the definitions and extensions of each type, from all files.

use std::collections::{HashMap, HashSet};

use super::syntax::{Definition, Field, Head, Sort};
use crate::diagnostics::Origin;

/// All that the files say under one name: its first definition, and then the rest in their order.
pub struct Parts<'a>(Vec<&'a Definition>);

impl<'a> Parts<'a> {
    /// The definition, or an extension if there is none.
    pub fn base(&self) -> &'a Definition {
        self.0[0]
    }

    /// The definition and then its extensions.
    pub fn merged(&self) -> impl Iterator<Item = &'a Definition> {
        let base = self.base();
        let extensions = self.0[1..].iter().copied().filter(move |part| part.is_extension && part.sort == base.sort);
        std::iter::once(base).chain(extensions)
    }

    pub fn fields(&self) -> impl Iterator<Item = &'a Field> {
        self.merged().flat_map(|part| &part.fields)
    }

    /// Every part, even one that cannot be merged.
    pub fn iter(&self) -> impl Iterator<Item = &'a Definition> {
        self.0.iter().copied()
    }

    /// What is wrong with the name and with the parts that cannot be merged: each place, problem and fix.
    pub fn problems(&self) -> Vec<(&'a Origin, String, &'static str)> {
        let base = self.base();
        let Head { name, origin, .. } = &base.head;
        let mut problems = Vec::new();
        if base.is_extension {
            let problem = format!("`{name}` is extended, but no file of the schema defines it");
            problems.push((origin, problem, "remove `extend`, or add that file to `schema`"));
        }
        if name.trim_start_matches('@').starts_with("__") {
            problems.push((origin, "GraphQL reserves the names that start with `__`".into(), "rename it"));
        }
        for part in &self.0[1..] {
            if !part.is_extension {
                problems.push((&part.head.origin, format!("`{name}` is defined twice"), "remove or rename one"));
            } else if part.sort != base.sort {
                let (is, extended) = (base.sort.describe(), part.sort.describe());
                let problem = format!("`{name}` is {is}, but is extended as {extended}");
                problems.push((&part.head.origin, problem, "use the same keyword in both"));
            }
        }
        problems
    }
}

/// Every type of the schema.
pub struct Catalog<'a> {
    /// In the order of first mention.
    types: Vec<Parts<'a>>,
    positions: HashMap<&'a str, usize>,
    /// The object types of each interface and union.
    objects: HashMap<&'a str, Vec<&'a str>>,
}

impl<'a> Catalog<'a> {
    pub fn new(definitions: &'a [Definition]) -> Self {
        let mut catalog = Catalog { types: Vec::new(), positions: HashMap::new(), objects: HashMap::new() };
        for definition in definitions {
            let name = definition.head.name.as_str();
            let position = *catalog.positions.entry(name).or_insert(catalog.types.len());
            match catalog.types.get_mut(position) {
                Some(parts) if parts.base().is_extension && !definition.is_extension => parts.0.insert(0, definition),
                Some(parts) => parts.0.push(definition),
                None => catalog.types.push(Parts(vec![definition])),
            }
            for related in &definition.related {
                match definition.sort {
                    Sort::Object => catalog.objects.entry(related).or_default().push(name),
                    Sort::Union => catalog.objects.entry(name).or_default().push(related),
                    _ => {}
                }
            }
        }
        catalog
    }

    pub fn get(&self, name: &str) -> Option<&Parts<'a>> {
        self.positions.get(name).map(|&position| &self.types[position])
    }

    pub fn sort(&self, name: &str) -> Option<Sort> {
        self.get(name).map(|parts| parts.base().sort)
    }

    /// The definition of the directive `@name`.
    pub fn directive(&self, name: &str) -> Option<&'a Definition> {
        self.get(&format!("@{name}")).map(Parts::base)
    }

    /// Every type and directive.
    pub fn iter(&self) -> impl Iterator<Item = &Parts<'a>> {
        self.types.iter()
    }

    /// The types of any of these sorts.
    pub fn all(&self, sorts: &[Sort]) -> impl Iterator<Item = &Parts<'a>> {
        self.types.iter().filter(|parts| sorts.contains(&parts.base().sort))
    }

    /// The names of the types of any of these sorts.
    pub fn names(&self, sorts: &[Sort]) -> impl Iterator<Item = &'a str> {
        self.all(sorts).map(|parts| parts.base().head.name.as_str())
    }

    /// The object types that implement the interface `name`, or are members of that union.
    pub fn objects(&self, name: &str) -> &[&'a str] {
        self.objects.get(name).map_or(&[], Vec::as_slice)
    }

    /// `roots`, and the names of all types that their fields lead to.
    pub fn needed_by(&self, mut roots: Vec<&'a str>) -> HashSet<&'a str> {
        let mut needed = HashSet::new();
        while let Some(name) = roots.pop() {
            if needed.insert(name) {
                roots.extend(self.get(name).into_iter().flat_map(Parts::fields).map(|field| field.ty.name.as_str()));
            }
        }
        needed
    }
}

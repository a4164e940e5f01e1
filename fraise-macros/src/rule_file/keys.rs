//! What the keys of a rule file mean.

use std::collections::HashMap;

use super::arguments::mentioned_fields;
use super::written::{Written, fold};
use crate::diagnostics::{Diagnostics, listing, suggestion};
use crate::model::schema::Schema;

/// How many candidates an error lists.
const LISTED: usize = 10;

/// The position of an input, and of a field in it.
type Place = (usize, usize);

/// Where a key's rules go. What `only` leaves out is not here.
pub struct Meaning {
    /// For its group rules.
    pub input: Option<usize>,
    /// For its field rules.
    pub fields: Vec<Place>,
}

/// The names of all inputs and their fields. Those that are generated come first, at their own positions.
pub struct Keys {
    inputs: Vec<Names>,
    generated: usize,
    /// By folded name, with and without `Input`.
    types: HashMap<String, Vec<usize>>,
    /// By folded name.
    fields: HashMap<String, Vec<Place>>,
    longest_type: usize,
}

struct Names {
    name: String,
    fields: Vec<String>,
}

impl Keys {
    pub fn new(schema: &Schema) -> Self {
        let generated = schema.inputs.iter().map(|input| Names {
            name: input.name.graphql.clone(),
            fields: input.fields.iter().map(|field| field.name.graphql.clone()).collect(),
        });
        let left_out =
            schema.left_out.iter().map(|input| Names { name: input.name.clone(), fields: input.fields.clone() });
        let inputs: Vec<Names> = generated.chain(left_out).collect();
        let (mut types, mut fields) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for (index, input) in inputs.iter().enumerate() {
            let folded = fold(&input.name);
            for name in [Some(folded.as_str()), folded.strip_suffix("input").filter(|stem| !stem.is_empty())]
                .into_iter()
                .flatten()
            {
                types.entry(name.to_owned()).or_default().push(index);
            }
            for (position, field) in input.fields.iter().enumerate() {
                fields.entry(fold(field)).or_default().push((index, position));
            }
        }
        let longest_type = types.keys().map(String::len).max().unwrap_or_default();
        Keys { inputs, generated: schema.inputs.len(), types, fields, longest_type }
    }

    /// The first meaning that exists: a type, a type's field, or else whatever the rules themselves suit.
    pub fn meaning(
        &self,
        key: &str,
        rules: &[Written<'_>],
        groups: &[Written<'_>],
        diagnostics: &mut Diagnostics,
    ) -> Result<Meaning, String> {
        let (input, fields) = if let Some(input) =
            one(key, self.types_named(&fold(key)), |input| self.inputs[input].name.clone())?
        {
            if let Some(rule) = rules.first() {
                let name = &self.inputs[input].name;
                return Err(format!(
                    "`{key}` means the input `{name}`, but `{}` is a rule for a field; name one, as in `\"Type.field\"`",
                    rule.name
                ));
            }
            (Some(input), Vec::new())
        } else if let Some(place) = one(key, &self.qualified_fields(key), |place| self.spell(place))? {
            if let Some(rule) = groups.first() {
                let (field, name) = (self.spell(place), &self.inputs[place.0].name);
                return Err(format!(
                    "`{key}` means the field `{field}`, but `{}` is a rule for an input; use the key `{name}`",
                    rule.name
                ));
            }
            (None, vec![place])
        } else {
            let fields = self.fields_named(&fold(key));
            if fields.is_empty() && (groups.is_empty() || !rules.is_empty()) {
                return Err(self.no_match(key, diagnostics));
            }
            (self.input_with_fields(key, groups, diagnostics)?, fields.to_vec())
        };
        let is_generated = |input: &usize| *input < self.generated;
        Ok(Meaning {
            input: input.filter(is_generated),
            fields: fields.into_iter().filter(|(input, _)| is_generated(input)).collect(),
        })
    }

    /// Whether `key` may mean a type that has the field `name`.
    pub fn type_has_field(&self, key: &str, name: &str) -> bool {
        self.types_named(&fold(key)).iter().any(|&input| !self.fields_of(input, &fold(name)).is_empty())
    }

    /// The position of a field in an input, or why there is none.
    pub fn field(&self, input: usize, name: &str, diagnostics: &Diagnostics) -> Result<usize, String> {
        let Names { name: owner, fields } = &self.inputs[input];
        let missing = || {
            format!(
                "`{owner}` has no field `{name}`{}",
                suggestion(name, fields.iter().map(String::as_str), diagnostics)
            )
        };
        self.unique_field(input, name)?.ok_or_else(missing)
    }

    pub fn field_if_any(&self, input: usize, name: &str) -> Option<usize> {
        self.unique_field(input, name).ok()?
    }

    fn unique_field(&self, input: usize, name: &str) -> Result<Option<usize>, String> {
        let place =
            one(name, self.fields_of(input, &fold(name)), |(_, field)| self.inputs[input].fields[field].clone())?;
        Ok(place.map(|(_, field)| field))
    }

    fn types_named(&self, folded: &str) -> &[usize] {
        self.types.get(folded).map_or(&[], Vec::as_slice)
    }

    /// In the order of their inputs.
    fn fields_named(&self, folded: &str) -> &[Place] {
        self.fields.get(folded).map_or(&[], Vec::as_slice)
    }

    fn fields_of(&self, input: usize, folded: &str) -> &[Place] {
        let all = self.fields_named(folded);
        &all[all.partition_point(|place| place.0 < input)..all.partition_point(|place| place.0 <= input)]
    }

    /// The fields whose type's name and own name make up `key`, with or without a dot between them.
    fn qualified_fields(&self, key: &str) -> Vec<Place> {
        let folded = fold(key);
        let splits: Vec<(&str, &str)> = match folded.split_once('.') {
            Some(split) => vec![split],
            None => (1..=folded.len().min(self.longest_type)).filter_map(|at| folded.split_at_checked(at)).collect(),
        };
        let places = splits
            .into_iter()
            .flat_map(|(ty, field)| self.types_named(ty).iter().flat_map(move |&input| self.fields_of(input, field)));
        places.copied().collect()
    }

    /// The one input that has every field that `groups` name. It is `None` without any, or after an error in one.
    fn input_with_fields(
        &self,
        key: &str,
        groups: &[Written<'_>],
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<usize>, String> {
        let names = groups.iter().map(|rule| mentioned_fields(rule, diagnostics)).collect::<Option<Vec<_>>>();
        let names = names.unwrap_or_default().concat();
        let folded: Vec<String> = names.iter().map(|name| fold(name)).collect();
        let Some(rarest) = folded.iter().map(|name| self.fields_named(name)).min_by_key(|places| places.len()) else {
            return Ok(None);
        };
        let has_all = |input: &usize| folded.iter().all(|name| !self.fields_of(*input, name).is_empty());
        let mut inputs: Vec<usize> = rarest.iter().map(|place| place.0).filter(has_all).collect();
        inputs.dedup();
        let missing = || {
            let types = self.inputs.iter().map(|input| input.name.as_str());
            format!(
                "`{key}` names no input, and no input has {}{}",
                few(names.iter(), "and"),
                suggestion(key, types, diagnostics)
            )
        };
        one(key, &inputs, |input| self.inputs[input].name.clone())?.ok_or_else(missing).map(Some)
    }

    fn no_match(&self, key: &str, diagnostics: &Diagnostics) -> String {
        let places = (0..self.inputs.len())
            .flat_map(|input| (0..self.inputs[input].fields.len()).map(move |field| (input, field)));
        let folded = fold(key);
        let (ty, _) = folded.split_once('.').unwrap_or_default();
        let hint = match self.types_named(ty) {
            _ if diagnostics.is_full() => String::new(),
            [input, ..] => {
                let Names { name, fields } = &self.inputs[*input];
                format!("; `{name}` has {}", few(fields.iter(), "and"))
            }
            [] => {
                let spellings =
                    places.flat_map(|place| [self.inputs[place.0].fields[place.1].clone(), self.spell(place)]);
                let all: Vec<String> = self.inputs.iter().map(|input| input.name.clone()).chain(spellings).collect();
                match suggestion(key, all.iter().map(String::as_str), diagnostics) {
                    hint if hint.is_empty() && !all.is_empty() => {
                        format!("; the inputs are {}", few(self.inputs.iter().map(|input| &input.name), "and"))
                    }
                    hint => hint,
                }
            }
        };
        format!("`{key}` matches no input and no field of one{hint}")
    }

    fn spell(&self, (input, field): Place) -> String {
        format!("{}.{}", self.inputs[input].name, self.inputs[input].fields[field])
    }
}

/// The only candidate, or the one that `key` spells exactly.
fn one<T: Copy>(key: &str, candidates: &[T], spell: impl Fn(T) -> String) -> Result<Option<T>, String> {
    if candidates.len() < 2 {
        return Ok(candidates.first().copied());
    }
    let ambiguous = || {
        let all = few(candidates.iter().map(|&candidate| spell(candidate)), "or");
        format!("`{key}` could mean {all}; write the one that you mean")
    };
    candidates.iter().copied().find(|&candidate| spell(candidate) == key).map(Some).ok_or_else(ambiguous)
}

/// A listing that stops before it fills the screen.
fn few(names: impl ExactSizeIterator<Item = impl std::fmt::Display>, conjunction: &str) -> String {
    match names.len() {
        count if count <= LISTED => listing(names, conjunction),
        count => {
            let first: Vec<String> = names.take(LISTED).map(|name| format!("`{name}`")).collect();
            format!("{} {conjunction} {} more", first.join(", "), count - LISTED)
        }
    }
}

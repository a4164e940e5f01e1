//! Reads the table `[fraiseql.validation]` of a TOML file.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::fault::{Fault, too_deep};
use crate::model::schema::{Entry, MAX_NESTING, SourceText, Value, ValueKind};

pub fn entries(file: &SourceText) -> Result<Vec<Entry>, Fault> {
    let document = DeTable::parse(file.text()).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        match error.message() {
            message if message.contains("recurs") => too_deep(offset),
            message => (offset, format!("this is not valid TOML: {message}{}", odd_space(file.text(), offset))),
        }
    })?;
    let table = document.get_ref().get("fraiseql").and_then(|fraiseql| fraiseql.get_ref().get("validation"));
    let table = table.ok_or((0, "this file has no `[fraiseql.validation]` table".to_owned()))?;
    match value(file, table, 1)?.kind {
        ValueKind::Object(entries) => Ok(entries),
        _ => Err((table.span().start, "`fraiseql.validation` must be a table".into())),
    }
}

/// Names a space on the line at `offset` that looks like any other, but that TOML does not skip.
fn odd_space(text: &str, offset: usize) -> String {
    let (before, after) = text.split_at_checked(offset).unwrap_or_default();
    let line = before.rsplit('\n').take(1).chain(after.lines().take(1));
    let space = line.flat_map(str::chars).find(|c| c.is_whitespace() && !c.is_ascii());
    space.map(|space| format!("; this line has the special space U+{:04X}", u32::from(space))).unwrap_or_default()
}

fn value(file: &SourceText, node: &Spanned<DeValue<'_>>, depth: usize) -> Result<Value, Fault> {
    let offset = node.span().start;
    let number = |text: &str| ValueKind::number(text).map_err(|problem| (offset, problem.to_owned()));
    let kind = match node.get_ref() {
        DeValue::Array(_) | DeValue::Table(_) if depth > MAX_NESTING => return Err(too_deep(offset)),
        DeValue::Boolean(value) => ValueKind::Bool(*value),
        DeValue::String(text) => ValueKind::Text(text.to_string()),
        DeValue::Float(float) => number(float.as_str())?,
        DeValue::Integer(integer) if integer.radix() == 10 => number(integer.as_str())?,
        DeValue::Integer(integer) => number(
            &u128::from_str_radix(integer.as_str(), integer.radix())
                .map_or_else(|_| String::new(), |it| it.to_string()),
        )?,
        DeValue::Datetime(_) => return Err((offset, "no rule takes a TOML date or time".into())),
        DeValue::Array(items) => {
            ValueKind::List(items.iter().map(|item| value(file, item, depth + 1)).collect::<Result<_, _>>()?)
        }
        DeValue::Table(table) => {
            // The table is sorted by key, but rules run in the order written.
            let mut pairs: Vec<_> = table.iter().collect();
            pairs.sort_by_key(|(key, _)| key.span().start);
            let entries = pairs.into_iter().map(|(key, node)| {
                let (origin, value) = (file.origin(key.span().start), value(file, node, depth + 1)?);
                Ok(Entry { key: key.get_ref().to_string(), origin, value })
            });
            ValueKind::Object(entries.collect::<Result<_, Fault>>()?)
        }
    };
    Ok(Value { kind, origin: file.origin(offset) })
}

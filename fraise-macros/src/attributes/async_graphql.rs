//! The names under which async-graphql reads a type.

use inflector::Inflector;
use syn::ext::IdentExt;

use super::serde::Serde;
use crate::model::reach::declared;
use crate::model::{Body, Input, Record, RecordNames, Step};

/// Notes the type's GraphQL names, if it can be an input and they differ from serde's.
pub fn read_names(syntax: &syn::DeriveInput, input: &mut Input) {
    let rule = Serde::of_graphql(&syntax.attrs).text("rename_fields").unwrap_or_default();
    let name = |attributes: &Serde, rust: &str| attributes.text("name").unwrap_or_else(|| rename(rust, &rule));
    let (graphql, serde): (Vec<_>, Vec<_>) = match (&syntax.data, &input.body) {
        (syn::Data::Struct(syn::DataStruct { fields: syn::Fields::Named(syntax), .. }), Body::Struct(record)) => {
            let fields = syntax.named.iter().zip(&record.fields).map(|(syntax, field)| {
                let attributes = Serde::of_graphql(&syntax.attrs);
                let name = name(&attributes, &field.name);
                (name.clone(), if attributes.has("flatten") { Step::None } else { Step::Name(name) })
            });
            (vec![RecordNames { variant: Step::None, fields: fields.collect() }], vec![current(Step::None, record)])
        }
        (syn::Data::Enum(syntax), Body::Enum { variants, .. }) if syntax.variants.iter().all(is_newtype) => {
            let names = syntax.variants.iter().zip(variants).map(|(syntax, variant)| {
                let step = Step::Name(name(&Serde::of_graphql(&syntax.attrs), &syntax.ident.unraw().to_string()));
                (current(step, &variant.record), current(variant.step.clone(), &variant.record))
            });
            names.unzip()
        }
        _ => return,
    };
    input.settings.graphql_names = (graphql != serde).then_some(graphql);
}

fn current(variant: Step, record: &Record) -> RecordNames {
    let fields = declared(&record.fields).iter().map(|field| (field.wire_name.clone(), field.step.clone()));
    RecordNames { variant, fields: fields.collect() }
}

fn is_newtype(variant: &syn::Variant) -> bool {
    matches!(&variant.fields, syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1)
}

fn rename(name: &str, rule: &str) -> String {
    match rule {
        "lowercase" => name.to_lowercase(),
        "UPPERCASE" => name.to_uppercase(),
        "PascalCase" => name.to_pascal_case(),
        "snake_case" => name.to_snake_case(),
        "SCREAMING_SNAKE_CASE" => name.to_screaming_snake_case(),
        _ => name.to_camel_case(),
    }
}

//! The expression for a field's default.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Emitter, seed};
use crate::model::FloatType;
use crate::model::schema::{Shape, TypeRef, Value, ValueKind};

impl Emitter<'_> {
    /// What the seed for `ty` would have read, had the client sent `value` under `key`.
    pub(super) fn default(&self, key: &str, value: &Value, ty: &TypeRef) -> TokenStream {
        self.constant(value, ty).unwrap_or_else(|| {
            let (seed, json) = (seed(ty), json(value));
            quote!(__coerce::object::parse_default::<_, __A::Error>(#key, #seed, #json)?)
        })
    }

    /// Plain Rust, unless there is an object, a global ID or a custom scalar in the value.
    pub(super) fn constant(&self, value: &Value, ty: &TypeRef) -> Option<TokenStream> {
        let constant = match (&value.kind, &ty.shape) {
            (ValueKind::Null, _) => return Some(quote!(__fraise::None)),
            (ValueKind::Bool(value), Shape::Boolean) => quote!(#value),
            (ValueKind::Int(number), Shape::Int) => {
                let number = Literal::i32_suffixed(number.to_string().parse().ok()?);
                quote!(#number)
            }
            (ValueKind::Float(number), Shape::Float) => {
                let number = Literal::f64_suffixed(Some(number.to_float(FloatType::F64)).filter(|it| it.is_finite())?);
                quote!(#number)
            }
            (ValueKind::Text(text), Shape::String | Shape::Id) => quote!(__fraise::From::from(#text)),
            (ValueKind::Name(name), Shape::Enum(index)) => {
                let ty = &self.schema.enums[*index];
                let (ident, variant) =
                    (&ty.name.rust, &ty.values.iter().find(|value| value.name.graphql == *name)?.name.rust);
                quote!(#ident::#variant)
            }
            (ValueKind::List(items), Shape::List(element)) => {
                let items = items.iter().map(|item| self.constant(item, element)).collect::<Option<Vec<_>>>()?;
                quote!(__fraise::input::vec![#(#items),*])
            }
            _ => return None,
        };
        Some(if ty.is_nullable { quote!(__fraise::Some(#constant)) } else { constant })
    }
}

pub(super) fn json(value: &Value) -> String {
    let quoted = |text: &str| serde_json::Value::from(text).to_string();
    match &value.kind {
        ValueKind::Null => "null".into(),
        ValueKind::Bool(value) => value.to_string(),
        ValueKind::Float(number) if !number.to_string().contains(['.', 'e']) => format!("{number}.0"),
        ValueKind::Int(number) | ValueKind::Float(number) => number.to_string(),
        ValueKind::Text(text) | ValueKind::Name(text) => quoted(text),
        ValueKind::List(items) => format!("[{}]", items.iter().map(json).collect::<Vec<_>>().join(",")),
        ValueKind::Object(entries) => {
            let entries: Vec<_> =
                entries.iter().map(|entry| format!("{}:{}", quoted(&entry.key), json(&entry.value))).collect();
            format!("{{{}}}", entries.join(","))
        }
    }
}

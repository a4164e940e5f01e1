//! The input that a rule belongs to, whose fields the rule may name.

use quote::ToTokens;

use super::keys::Keys;
use crate::diagnostics::{Diagnostics, Origin};
use crate::model::schema::{EnumType, InputType, Schema, Shape, Value};
use crate::model::{ElementField, FieldRef};

/// What lowering a rule needs.
pub struct Owner<'a> {
    schema: &'a Schema,
    keys: &'a Keys,
    index: usize,
    /// The position of the field that has the rule, unless the input has it.
    pub field: Option<usize>,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'a> Owner<'a> {
    pub fn new(schema: &'a Schema, keys: &'a Keys, index: usize, diagnostics: &'a mut Diagnostics) -> Self {
        Owner { schema, keys, index, field: None, diagnostics }
    }

    pub fn input(&self) -> &'a InputType {
        &self.schema.inputs[self.index]
    }

    /// The field of this name, or why there is none.
    pub fn find(&self, name: &str, origin: &Origin) -> Result<FieldRef, String> {
        let index = self.keys.field(self.index, name, self.diagnostics)?;
        Ok(FieldRef { index, span: origin.span })
    }

    /// The field that `value`, an argument of `subject`, names.
    pub fn field(&mut self, subject: &str, value: &Value) -> Option<FieldRef> {
        let name = value.text(subject, self.diagnostics)?;
        self.find(name, &value.origin).map_err(|problem| self.diagnostics.error_at(&value.origin, problem)).ok()
    }

    /// The field that `value` names in the input that the rule's own field holds.
    pub fn element_field(&mut self, subject: &str, value: &Value) -> Option<ElementField> {
        let (name, holder) = (value.text(subject, self.diagnostics)?, &self.input().fields[self.field?]);
        let found = match *holder.ty.leaf() {
            Shape::Input(input) if !self.schema.inputs[input].is_one_of => self
                .keys
                .field(input, name, self.diagnostics)
                .map(|field| &self.schema.inputs[input].fields[field].name),
            _ => Err(format!(
                "`{subject}` needs a list of inputs that are not `@oneOf`, but `{}` holds `{}`; write `unique = true`",
                holder.name.graphql,
                self.schema.spell(&holder.ty)
            )),
        };
        let field = found.map_err(|problem| self.diagnostics.error_at(&value.origin, problem)).ok()?;
        Some(ElementField { member: field.rust.to_token_stream(), name: field.graphql.clone() })
    }

    /// The enum that is the type of the field `name`.
    pub fn enum_of(&self, name: &str) -> Option<&'a EnumType> {
        match self.input().fields[self.keys.field_if_any(self.index, name)?].ty.shape {
            Shape::Enum(index) => Some(&self.schema.enums[index]),
            _ => None,
        }
    }

    pub fn has_field(&self, name: &str) -> bool {
        self.keys.field_if_any(self.index, name).is_some()
    }
}

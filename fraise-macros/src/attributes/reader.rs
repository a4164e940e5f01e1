//! Matches a rule's arguments against its signature, and names what is wrong with them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::diagnostics::{Diagnostics, listing, nearest};
use crate::model::{FieldRef, Label, Mention};
use crate::tokens::item::{Form, Item};
use crate::tokens::value;

/// How a rule is written, and the function that lowers it to a `T`.
pub struct Signature<T> {
    pub name: &'static str,
    /// A correct use, for error messages.
    example: &'static str,
    unnamed: Unnamed,
    named: &'static [&'static str],
    flags: &'static [&'static str],
    /// Arguments written `name(…)`.
    lists: &'static [&'static str],
    has_own_error: bool,
    lower: Lower<T>,
}

type Lower<T> = fn(&mut Reader<'_>, &mut Arguments) -> Option<T>;

/// What arguments without a name mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Unnamed {
    Refused,
    /// One stands for the first named argument.
    First,
    Values,
    Rules,
}

impl<T> Signature<T> {
    pub const fn new(name: &'static str, example: &'static str, lower: Lower<T>) -> Self {
        let unnamed = Unnamed::Refused;
        Signature { name, example, unnamed, named: &[], flags: &[], lists: &[], has_own_error: true, lower }
    }

    pub const fn unnamed(self, unnamed: Unnamed) -> Self {
        Signature { unnamed, ..self }
    }

    pub const fn named(self, named: &'static [&'static str]) -> Self {
        Signature { named, ..self }
    }

    /// Named arguments, of which the first needs no name.
    pub const fn main(self, named: &'static [&'static str]) -> Self {
        self.named(named).unnamed(Unnamed::First)
    }

    pub const fn flags(self, flags: &'static [&'static str]) -> Self {
        Signature { flags, ..self }
    }

    pub const fn lists(self, lists: &'static [&'static str]) -> Self {
        Signature { lists, ..self }
    }

    /// The rule only passes on the errors of its inner rules.
    pub const fn without_own_error(self) -> Self {
        Signature { has_own_error: false, ..self }
    }

    fn words(&self) -> Vec<&'static str> {
        let label: &[&str] = if self.has_own_error { &["message", "code"] } else { &[] };
        [self.named, self.flags, self.lists, label].concat()
    }
}

pub fn names<T>(signatures: &[Signature<T>]) -> Vec<&'static str> {
    signatures.iter().map(|signature| signature.name).collect()
}

/// The arguments of one rule.
pub struct Arguments {
    pub label: Label,
    pub unnamed: Vec<Item>,
    named: Vec<(&'static str, Item)>,
    example: &'static str,
    /// A mistake has been reported, which may be why an argument is missing.
    is_flawed: bool,
}

impl Arguments {
    pub fn span(&self) -> Span {
        self.label.origin.span
    }

    pub fn item(&self, name: &str) -> Option<&Item> {
        self.named.iter().find_map(|(other, item)| (*other == name).then_some(item))
    }
}

/// The state of reading one type's attributes.
pub struct Reader<'a> {
    pub diagnostics: &'a mut Diagnostics,
    pub mentions: Vec<Mention>,
    pub has_context: bool,
    /// How many records came before the one at hand.
    pub record: usize,
    /// The variant at hand.
    pub variant: Option<Ident>,
    /// The names of the fields of the record at hand.
    pub fields: Vec<String>,
    /// Whether the value at hand is known to be a map.
    pub is_map: bool,
    /// How many rules the rule at hand lies within.
    pub depth: usize,
}

impl<'a> Reader<'a> {
    pub fn new(diagnostics: &'a mut Diagnostics) -> Self {
        let (mentions, fields) = (Vec::new(), Vec::new());
        Reader { diagnostics, mentions, has_context: false, record: 0, variant: None, fields, is_map: false, depth: 0 }
    }

    /// Reports a mistake, for a step that then has no result.
    pub fn fail<T>(&mut self, span: Span, message: impl std::fmt::Display) -> Option<T> {
        self.diagnostics.error(span, message);
        None
    }

    /// Notes that the item's name belongs to a vocabulary, which an editor can then offer.
    pub fn mention(&mut self, vocabulary: &'static str, item: &Item) {
        self.mentions.push(Mention::Word { vocabulary, word: item.ident() });
    }

    /// Notes that a further word of a vocabulary could follow.
    pub fn mention_next(&mut self, vocabulary: &'static str) {
        self.mentions.push(Mention::Word { vocabulary, word: None });
    }

    /// Notes that the name of a field could follow.
    pub fn mention_next_field(&mut self) {
        self.mentions.push(Mention::UnknownField { record: self.record, word: None });
    }

    /// Lowers one rule. A rule with any mistake in it is left out whole, so that none cascades.
    pub fn lower<T>(&mut self, signature: &Signature<T>, item: &Item) -> Option<(T, Label)> {
        let before = self.diagnostics.count();
        let mut arguments = self.arguments(signature, item)?;
        arguments.is_flawed = self.diagnostics.count() > before;
        arguments.label.message = self.optional(&arguments, "message", value::text);
        arguments.label.code = self.optional(&arguments, "code", value::text);
        let lowered = (signature.lower)(self, &mut arguments)?;
        (self.diagnostics.count() == before).then_some((lowered, arguments.label))
    }

    fn arguments<T>(&mut self, signature: &Signature<T>, item: &Item) -> Option<Arguments> {
        let Signature { name, example, .. } = *signature;
        let items = match item.form() {
            Form::Word => Vec::new(),
            Form::Assigned(value) => value.into_iter().collect(),
            Form::Call(group) => Item::split(group.stream()),
            Form::Other(span) => {
                return self.fail(span, format!("expected a comma here; `{name}` is written `{example}`"));
            }
        };
        let label = Label::new(name, item.span());
        let mut arguments = Arguments { label, unnamed: Vec::new(), named: Vec::new(), example, is_flawed: false };
        let is_call = matches!(item.form(), Form::Call(_));
        for item in items {
            self.sort(signature, item, &mut arguments);
        }
        if is_call && signature.unnamed == Unnamed::Refused {
            self.mention_next(name);
        }
        Some(arguments)
    }

    fn sort<T>(&mut self, signature: &Signature<T>, item: Item, arguments: &mut Arguments) -> Option<()> {
        let (name, form, span) = (item.name(), item.form(), item.span());
        let known = signature.words().into_iter().find(|&word| word == name);
        let is_assigned = matches!(form, Form::Assigned(_));
        let is_named = match signature.unnamed {
            Unnamed::Refused => true,
            Unnamed::First => is_assigned || known.is_some_and(|word| signature.flags.contains(&word)),
            Unnamed::Values => is_assigned,
            Unnamed::Rules => name == "message" || name == "code",
        };
        // A lone word may be an argument's name that is still being typed.
        if is_named || (signature.unnamed == Unnamed::First && matches!(form, Form::Word)) {
            self.mention(signature.name, &item);
        }
        let (word, value) = match (known, form) {
            _ if !is_named && signature.unnamed == Unnamed::First => (signature.named[0], item),
            _ if !is_named => {
                arguments.unnamed.push(item);
                return Some(());
            }
            (None, _) => return self.fail(span, unknown_argument(signature, &name)),
            (Some(word), Form::Assigned(Some(value))) => (word, value),
            (Some(word), Form::Word) if signature.flags.contains(&word) => {
                (word, Item::new(vec![Ident::new("true", span).into()])?)
            }
            (Some(word), Form::Call(group)) if signature.lists.contains(&word) => {
                (word, Item::new(vec![group.into()])?)
            }
            (Some(word), _) => {
                return self.fail(span, format!("`{word}` needs a value, as in `{}`", signature.example));
            }
        };
        if arguments.item(word).is_some() {
            return self.fail(span, format!("`{word}` is given twice in this `{}`", signature.name));
        }
        arguments.named.push((word, value));
        Some(())
    }

    pub fn optional<T>(&mut self, arguments: &Arguments, name: &str, read: fn(&Item) -> syn::Result<T>) -> Option<T> {
        self.diagnostics.keep(read(arguments.item(name)?))
    }

    pub fn required<T>(&mut self, arguments: &Arguments, name: &str, read: fn(&Item) -> syn::Result<T>) -> Option<T> {
        let item = self.required_item(arguments, name)?;
        self.diagnostics.keep(read(item))
    }

    pub fn required_item<'b>(&mut self, arguments: &'b Arguments, name: &str) -> Option<&'b Item> {
        arguments.item(name).or_else(|| self.lacks(arguments, &format!("its `{name}`")))
    }

    /// What stands between the brackets of an argument `name(…)`.
    pub fn list(&mut self, arguments: &Arguments, name: &str) -> Option<(TokenStream, Span)> {
        let item = self.required_item(arguments, name)?;
        match item.tokens() {
            [TokenTree::Group(group)] if !group.stream().is_empty() => Some((group.stream(), group.span())),
            _ => self.fail(item.span(), format!("expected a list here, as in `{}`", arguments.example)),
        }
    }

    pub fn flag(&mut self, arguments: &Arguments, name: &str) -> bool {
        self.optional(arguments, name, value::boolean).unwrap_or(false)
    }

    pub fn lacks<T>(&mut self, arguments: &Arguments, what: &str) -> Option<T> {
        self.refuse(arguments, &format!("needs {what}"))
    }

    /// Reports a mistake in a rule as a whole, unless an earlier error explains it.
    pub fn refuse<T>(&mut self, arguments: &Arguments, predicate: &str) -> Option<T> {
        let Arguments { label, example, is_flawed: false, .. } = arguments else { return None };
        self.fail(arguments.span(), format!("`{}` {predicate}, as in `{example}`", label.name))
    }

    /// A field by its name, which may be quoted, or by its position in a tuple.
    pub fn field(&mut self, item: &Item) -> Option<FieldRef> {
        let found = match (item.ident(), item.form(), item.literal()) {
            (_, _, Some((false, syn::Lit::Str(name)))) => self.find(name.value().trim_start_matches("r#"), item.span()),
            (_, _, Some((false, syn::Lit::Int(position)))) => self.find(position.base10_digits(), item.span()),
            (Some(ident), Form::Word, None) => self.named_field(&ident),
            _ => Err(syn::Error::new(item.span(), "expected the name of a field")),
        };
        self.diagnostics.keep(found)
    }

    pub fn named_field(&mut self, ident: &Ident) -> syn::Result<FieldRef> {
        let found = self.find(&ident.unraw().to_string(), ident.span());
        self.mentions.push(match found {
            Ok(_) => Mention::Field { variant: self.variant.clone(), field: ident.clone() },
            Err(_) => Mention::UnknownField { record: self.record, word: Some(ident.clone()) },
        });
        found
    }

    fn find(&self, name: &str, span: Span) -> syn::Result<FieldRef> {
        let index = self.fields.iter().position(|field| field == name).ok_or_else(|| {
            let advice = match nearest(name, self.fields.iter().map(String::as_str)) {
                Some(nearest) => format!("; did you mean `{nearest}`?"),
                None if (1..=8).contains(&self.fields.len()) => format!("; expected {}", listing(&self.fields, "or")),
                None => String::new(),
            };
            syn::Error::new(span, format!("there is no field `{name}`{advice}"))
        })?;
        Ok(FieldRef { index, span })
    }
}

fn unknown_argument<T>(signature: &Signature<T>, typed: &str) -> String {
    let Signature { name, example, .. } = signature;
    match nearest(typed, signature.words()) {
        _ if typed.is_empty() => format!("`{name}` takes no unnamed value; it is written `{example}`"),
        _ if !signature.has_own_error && (typed == "message" || typed == "code") => {
            format!("`{name}` raises no error of its own; put `{typed}` on a rule inside it")
        }
        Some(nearest) => format!("`{name}` has no argument `{typed}`; did you mean `{nearest}`?"),
        None => format!("`{name}` has no argument `{typed}`; it takes {}", listing(signature.words(), "and")),
    }
}

//! All that is said of a rule once: its names, its arguments, its message and its docs.

use std::rc::Rc;

use super::arguments::Check;
use super::operand::{Bound, Custom, Expression, FieldRef};
use crate::diagnostics::Origin;
use crate::pattern::Pattern;

/// How the user wrote a rule, and how its error should read.
#[derive(Clone, Debug)]
pub struct Label {
    /// The name for compile errors, in the user's spelling: `length`, `must_match`, `minLength`.
    pub name: String,
    pub origin: Origin,
    /// Replaces the default message.
    pub message: Option<String>,
    /// The key by which `message` is translated, if a spelling has set it and not the user.
    pub message_key: Option<&'static str>,
    /// Whether `message` is a `template`, whose parameters are filled in.
    pub is_template: bool,
    /// Replaces the default code.
    pub code: Option<String>,
    /// Constants that stand in place of `message` and `code`.
    pub message_constant: Option<Expression>,
    pub code_constant: Option<Expression>,
    /// Whether the verdict is left to the validator crate, which alone knows the user's impls of its traits.
    pub asks_validator: bool,
}

impl Label {
    /// A label that keeps the default message and code.
    pub fn new(name: impl Into<String>, origin: impl Into<Origin>) -> Self {
        Label {
            name: name.into(),
            origin: origin.into(),
            message: None,
            message_key: None,
            is_template: false,
            code: None,
            message_constant: None,
            code_constant: None,
            asks_validator: false,
        }
    }
}

/// One row of a table of rules. `Lower` is the function that makes the model of its arguments.
pub struct Declaration<Lower> {
    /// The name in an attribute.
    pub name: &'static str,
    /// The code of its error, and its name in a rule file.
    pub code: &'static str,
    /// A correct use, for compile errors and the editor.
    pub example: &'static str,
    /// What the editor shows.
    pub doc: &'static str,
    pub arguments: &'static [Argument],
    pub unnamed: Unnamed,
    pub need: Need,
    pub message: Message,
    /// It needs no argument, so a rule file may switch it on with `true`.
    #[cfg_attr(not(feature = "graphql"), expect(dead_code))]
    pub is_switch: bool,
    /// It holds Rust code, so a rule file cannot have it.
    pub is_rust: bool,
    pub lower: Lower,
}

impl<Lower: Copy> Declaration<Lower> {
    pub const fn new(name: &'static str, doc: &'static str, lower: Lower) -> Self {
        Declaration {
            name,
            code: name,
            example: name,
            doc,
            arguments: &[],
            unnamed: Unnamed::Refused,
            need: Need::Nothing,
            message: Message::Plain(""),
            is_switch: true,
            is_rust: false,
            lower,
        }
    }

    pub const fn takes(self, example: &'static str, arguments: &'static [Argument]) -> Self {
        Declaration { example, arguments, is_switch: false, ..self }
    }

    /// The same for arguments that may all be left out.
    pub const fn may_take(self, example: &'static str, arguments: &'static [Argument]) -> Self {
        Declaration { example, arguments, ..self }
    }

    pub const fn unnamed(self, unnamed: Unnamed) -> Self {
        Declaration { unnamed, ..self }
    }

    pub const fn checks(self, need: Need, message: Message) -> Self {
        Declaration { need, message, ..self }
    }

    pub const fn code(self, code: &'static str) -> Self {
        Declaration { code, ..self }
    }

    pub const fn rust(self) -> Self {
        Declaration { is_rust: true, ..self }
    }

    /// The names of its arguments in a rule file.
    #[cfg(feature = "graphql")]
    pub fn file_arguments(&self) -> Vec<&'static str> {
        self.arguments.iter().filter_map(|argument| argument.in_file).collect()
    }
}

/// Declares each `Row` as a constant, and all of them as `TABLE`.
macro_rules! table {
    ($($name:ident = $row:expr;)*) => {
        $(pub const $name: Row = $row;)*
        pub static TABLE: &[Row] = &[$($name),*];
    };
}
pub(super) use table;

/// A named argument. The function that lowers the rule asks for it by `name`.
#[derive(Clone, Copy)]
pub struct Argument {
    pub name: &'static str,
    pub form: Form,
    pub doc: &'static str,
    /// Its name in a rule file, if it has one there.
    #[cfg_attr(not(feature = "graphql"), expect(dead_code))]
    pub in_file: Option<&'static str>,
}

/// How an argument is written in an attribute.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// `name = value`, or the value alone.
    Main,
    /// `name = value`
    Named,
    /// `name`, which is short for `name = true`.
    Flag,
    /// `name(…)`
    List,
    /// It is written only in rule files.
    Absent,
}

impl Form {
    pub const fn of(self, name: &'static str, doc: &'static str) -> Argument {
        Argument { name, form: self, doc, in_file: Some(name) }
    }

    /// An argument that rule files spell in another way, or not at all.
    pub const fn with(self, name: &'static str, in_file: Option<&'static str>, doc: &'static str) -> Argument {
        Argument { name, form: self, doc, in_file }
    }
}

/// What arguments without a name mean in an attribute, unless one is [`Form::Main`].
#[derive(Clone, Copy, PartialEq)]
pub enum Unnamed {
    Refused,
    Values,
    Rules,
}

/// What a rule reads of a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    /// It judges an absent value too.
    Nothing,
    /// The value inside all wrappers, whatever it is.
    Whole,
    Text,
    TextOrAddress,
    TextOrCollection,
    Number,
    Collection,
    Map,
}

/// A default message. `{name}` stands for a parameter, and `{'name}` for one in single quotes.
#[derive(Clone, Copy, PartialEq)]
pub enum Message {
    /// "Must …", which `not` turns into "Must not …".
    Must(&'static str),
    /// The reverse.
    MustNot(&'static str),
    /// A message, and the one under `not`.
    Pair(&'static str, &'static str),
    /// Under `not` it becomes a general refusal.
    Plain(&'static str),
    /// The rule only passes on the errors of its inner rules.
    Inner,
}

impl Message {
    pub fn text(self, is_negated: bool) -> String {
        match (self, is_negated) {
            (Message::Must(demand), false) | (Message::MustNot(demand), true) => format!("Must {demand}"),
            (Message::Must(demand), true) | (Message::MustNot(demand), false) => format!("Must not {demand}"),
            (Message::Pair(text, _) | Message::Plain(text), false) | (Message::Pair(_, text), true) => text.into(),
            (Message::Plain(_) | Message::Inner, _) => "Value is not allowed".into(),
        }
    }

    /// What the value must do, where the message says so.
    pub fn demand(self) -> &'static str {
        if let Message::Must(demand) = self { demand } else { "pass" }
    }
}

/// The arguments of one rule, whichever front end holds them.
///
/// A method that gives `None` has reported why. All but `has` and `flag` insist on their argument.
pub trait Arguments {
    fn label(&mut self) -> &mut Label;

    /// Reports a mistake in the rule as a whole, as the rest of a sentence that starts with its name.
    fn refuse(&mut self, predicate: &str);

    fn has(&self, name: &str) -> bool;

    fn flag(&mut self, name: &str) -> bool;

    fn text(&mut self, name: &str) -> Option<String>;

    /// The position among `choices` of a text. `noun` says what they are.
    fn choice(&mut self, name: &str, noun: &str, choices: &[&'static str]) -> Option<usize>;

    fn pattern(&mut self, name: &str) -> Option<Rc<Pattern>>;

    /// `subject` is what an error calls the argument.
    fn bound(&mut self, name: &str, subject: &str, check: Check) -> Option<Bound>;

    /// Another field of the record.
    fn field(&mut self, name: &str) -> Option<FieldRef>;

    /// The same, or a value inside one, such as `period.start`.
    fn path(&mut self, name: &str) -> Option<FieldRef>;

    /// A list of different fields. In an attribute, those without a name stand for one that is [`Form::Absent`].
    fn fields(&mut self, name: &str) -> Option<Vec<FieldRef>>;

    /// Rust code that stands in place of a text.
    fn constant(&mut self, _name: &str) -> Option<Expression> {
        None
    }

    /// The function of a custom rule, and how to call it.
    fn call(&mut self) -> Option<Custom> {
        None
    }

    /// The `enum_name` of a `one_of`, if it has one.
    fn enum_name(&mut self) -> Option<proc_macro2::Ident> {
        None
    }
}

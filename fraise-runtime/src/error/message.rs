use alloc::string::ToString;
use core::fmt::{self, Debug, Display};

use super::ValidationError;

/// The message of a rule.
#[derive(Clone, Copy)]
pub enum Wording<'a> {
    /// Shown as it is. Users' messages are always this.
    Plain(&'a str),
    /// `{name}` stands for a parameter, and `{'name}` for one with each item in single quotes.
    Template(&'a str),
}

/// What went wrong, in words. The text is put together only when it is displayed.
///
/// ```
/// # use fraise::ValidationError;
/// let error = ValidationError::new("taken").with_message("That name is taken");
/// assert_eq!(error.message().to_string(), "That name is taken");
/// ```
#[derive(Clone, Copy)]
pub struct Message<'a> {
    pub(super) wording: Wording<'a>,
    pub(super) error: &'a ValidationError,
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = match self.wording {
            Wording::Plain(text) => return f.write_str(text),
            Wording::Template(template) => template,
        };
        while let Some((text, tail)) = rest.split_once('{')
            && let Some((name, tail)) = tail.split_once('}')
        {
            f.write_str(text)?;
            let (name, quote) = name.strip_prefix('\'').map_or((name, ""), |name| (name, "'"));
            match self.error.param(name) {
                Some(param) => param.write(f, quote)?,
                None => f.write_str(name)?,
            }
            rest = tail;
        }
        f.write_str(rest)
    }
}

impl Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.to_string(), f)
    }
}

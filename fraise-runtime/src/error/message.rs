use alloc::string::ToString;
use core::fmt::{self, Debug, Display};

use super::ValidationError;

/// The message of a rule.
#[derive(Clone, Copy)]
pub(super) enum Wording<'a> {
    /// A text that is shown as it is.
    Plain(&'a str),
    /// `{name}` stands for a parameter, `{'name}` for one with each item in single quotes, and `{{` and `}}` for braces.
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
        while let Some(start) = rest.find(['{', '}']) {
            f.write_str(&rest[..start])?;
            let (brace, tail) = rest[start..].split_at(1);
            if brace == "{"
                && !tail.starts_with(brace)
                && let Some((name, tail)) = tail.split_once('}')
            {
                let (name, quote) = name.strip_prefix('\'').map_or((name, ""), |name| (name, "'"));
                match self.error.param(name) {
                    Some(param) => param.write(f, quote)?,
                    None => f.write_str(name)?,
                }
                rest = tail;
            } else {
                f.write_str(brace)?;
                rest = tail.strip_prefix(brace).unwrap_or(tail);
            }
        }
        f.write_str(rest)
    }
}

impl Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.to_string(), f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(wording: Wording<'_>) -> alloc::string::String {
        let error = ValidationError::new("length").with_param("max", 3).with_param("odd", "{max}}");
        Message { wording, error: &error }.to_string()
    }

    #[test]
    fn a_template_has_parameters_and_doubled_braces() {
        assert_eq!(filled(Wording::Template("≤{max} {{max}} {{{max}}} }}{{")), "≤3 {max} {3} }{");
        assert_eq!(filled(Wording::Template("} and {")), "} and {");
    }

    #[test]
    fn plain_messages_and_parameters_stay_text() {
        assert_eq!(filled(Wording::Plain("{max} {{")), "{max} {{");
        assert_eq!(filled(Wording::Template("{odd} {'odd}")), "{max}} '{max}}'");
    }
}

//! Turns a pattern's text into automata.

use std::rc::Rc;

/// A compiled pattern.
#[derive(Debug)]
pub struct Pattern {
    source: String,
}

/// Why a text is not a pattern. It displays as a whole compile error, with the position.
pub type PatternError = String;

impl Pattern {
    pub fn compile(source: &str) -> Result<Rc<Self>, PatternError> {
        Ok(Rc::new(Pattern { source: source.into() }))
    }

    pub fn source(&self) -> &str {
        &self.source
    }
}

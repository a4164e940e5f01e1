//! A compiled pattern, as the tests that a text must all pass.

use std::rc::Rc;

use super::conjunct::{Conjunct, conjuncts};
#[cfg(feature = "ecmascript")]
use super::ecmascript;
use super::error::PatternError;
use super::javascript::{Reading, rewrite};
use super::limits::{MAX_BYTES, MAX_STEPS, TooLarge};
use super::lint::Lints;
use super::parse::{self, Syntax};
use crate::budget::Budget;
use crate::memo::Memo;

type Compiled = Result<Rc<Pattern>, PatternError>;

/// A compiled pattern: a text matches when it passes each conjunct.
#[derive(Debug)]
pub struct Pattern {
    source: String,
    /// The source in the `regex` crate's syntax.
    #[cfg_attr(not(feature = "ecmascript"), expect(dead_code, reason = "only the translation reads it"))]
    text: String,
    conjuncts: Vec<Conjunct>,
    lints: Lints,
}

impl Pattern {
    /// Compiles `source`, or recalls it: a crate often gives many fields one pattern.
    ///
    /// The syntax is the `regex` crate's. What that refuses is read as in JavaScript, where it has no other meaning.
    pub fn compile(source: &str) -> Compiled {
        thread_local!(static COMPILED: Memo<Compiled> = const { Memo::new() });
        COMPILED.with(|compiled| compiled.recall(source, || Self::read(source)))
    }

    /// As [`Self::compile`], but JavaScript's meaning wins wherever the two differ.
    pub fn compile_javascript(source: &str) -> Compiled {
        thread_local!(static COMPILED: Memo<Compiled> = const { Memo::new() });
        COMPILED.with(|compiled| compiled.recall(source, || Self::read_javascript(source)))
    }

    fn read(source: &str) -> Compiled {
        if source.len() > MAX_BYTES {
            return Err(TooLarge::Text.into());
        }
        let (mut syntax, mut rewritten) = (parse::syntax(source), None);
        for reading in [Reading::Lenient, Reading::Flat] {
            if syntax.is_err()
                && let Some(attempt) = rewrite(source, reading)
            {
                syntax = parse::syntax(&attempt.text);
                rewritten = Some(attempt);
            }
        }
        let (text, origins) = rewritten.as_ref().map_or((source, &[][..]), |it| (&it.text, &it.origins));
        Self::build(source, text, syntax).map(Rc::new).map_err(|error| error.shown_in(source, origins))
    }

    fn read_javascript(source: &str) -> Compiled {
        let Some(strict) = rewrite(source, Reading::Strict) else { return Self::compile(source) };
        if rewrite(source, Reading::Lenient).is_some_and(|lenient| lenient.text == strict.text) {
            return Self::compile(source);
        }
        // The source could mean something else in an exported rule file, so the rewritten text takes its place.
        let mut pattern = Self::build(&strict.text, &strict.text, parse::syntax(&strict.text))
            .map_err(|error| error.shown_in(source, &strict.origins))?;
        pattern.lints.warning = strict.warning;
        Ok(Rc::new(pattern))
    }

    fn build(source: &str, text: &str, syntax: Result<Syntax, PatternError>) -> Result<Self, PatternError> {
        let (syntax, budget) = (syntax?, &mut Budget::new(MAX_STEPS));
        let conjuncts = conjuncts(parse::lower(text, &syntax, budget)?, budget)?;
        Ok(Pattern { source: source.into(), text: text.into(), conjuncts, lints: Lints::of(&syntax.ast) })
    }

    /// A text from which [`Self::compile`] makes this pattern. It is what the user wrote, if that is one.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// Why the pattern may not mean what its author thinks, and how to write it plainly.
    pub fn warning(&self) -> Option<&str> {
        self.lints.warning.as_deref()
    }

    /// Whether a backspace stands where `\b` would be a word boundary.
    pub fn has_backspace(&self) -> bool {
        self.lints.has_backspace
    }

    /// The pattern for ECMAScript with its `u` flag: the source if that is portable, else a
    /// translation, or `None` if there is no short one.
    #[cfg(feature = "ecmascript")]
    pub fn ecmascript(&self) -> Option<String> {
        ecmascript::translate(&self.text)
    }

    /// Whether the pattern is found in `text`.
    pub fn is_match(&self, text: &str) -> bool {
        self.conjuncts.iter().all(|conjunct| conjunct.passes(text))
    }

    /// Whether it is plain that no search would prove the pattern to match nothing.
    pub fn plainly_has_match(&self) -> bool {
        matches!(&self.conjuncts[..], [only] if only.accepts_some_text())
    }

    /// One conjunct for each leading look-ahead, and one for the rest.
    pub fn conjuncts(&self) -> &[Conjunct] {
        &self.conjuncts
    }
}

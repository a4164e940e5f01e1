//! Turns a pattern's text into automata.
//!
//! ```text
//! text ─parse─> Expr ─nfa─> Nfa ─subset─> Dfa ─minimize─> Dfa
//! ```
//!
//! One symbol of an automaton is one character, never one byte. That keeps `\p{L}{1,50}` at 52
//! states, and makes a text's length the length of its path.

mod alphabet;
mod class;
mod dfa;
#[cfg(feature = "json")]
mod ecmascript;
mod error;
mod expr;
mod flags;
mod limits;
mod memo;
mod minimize;
mod nfa;
mod parse;
mod set;
mod subset;

use std::rc::Rc;

pub use self::alphabet::Alphabet;
pub use self::dfa::Dfa;
pub use self::error::PatternError;
pub use self::expr::{End, Expr, Look};
use self::limits::{Budget, TooLarge};
pub use self::memo::Memo;
use self::parse::Branch;
pub use self::set::CharSet;

/// What has a meaning outside a class. With its `u` flag, ECMAScript lets little else be escaped.
const SYNTAX: &str = r"\^$.*+?()[]{}|";

/// A compiled pattern: a text matches when each of its automata accepts it.
#[derive(Debug)]
pub struct Pattern {
    source: String,
    automata: Vec<Dfa>,
    /// What each automaton was built from, where that is one expression.
    terms: Vec<Option<Term>>,
}

/// An expression that must be found in a text, or must not.
#[derive(Debug)]
pub struct Term {
    pub expr: Expr,
    pub negated: bool,
}

impl Pattern {
    /// Compiles `source`, or recalls it: a crate often gives many fields one pattern.
    pub fn compile(source: &str) -> Result<Rc<Self>, PatternError> {
        thread_local!(static COMPILED: Memo<Result<Rc<Pattern>, PatternError>> = Memo::default());
        COMPILED.with(|compiled| compiled.recall(source, || Self::build(source).map(Rc::new)))
    }

    fn build(source: &str) -> Result<Self, PatternError> {
        let budget = &mut Budget::new();
        let (automata, terms) = match <[Branch; 1]>::try_from(parse::branches(source, budget)?) {
            Ok([terms]) => (Term::automata(&terms, budget)?, terms.into_iter().map(Some).collect()),
            Err(branches) => (vec![any_branch(&branches, budget)?], vec![None]),
        };
        Ok(Pattern { source: source.into(), automata, terms })
    }

    /// The pattern as the user wrote it.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The pattern for ECMAScript with its `u` flag: the source if that is portable, else a
    /// translation, or `None` if there is no short one.
    #[cfg(feature = "json")]
    pub fn ecmascript(&self) -> Option<String> {
        ecmascript::translate(&self.source)
    }

    /// Whether the pattern is found in `text`.
    #[cfg(any(test, feature = "graphql"))]
    pub fn is_match(&self, text: &str) -> bool {
        self.automata.iter().all(|dfa| dfa.accepts(text))
    }

    /// One automaton for each look-ahead, and one for the rest. That of a negative look-ahead is
    /// already complemented, so all must accept.
    pub fn automata(&self) -> &[Dfa] {
        &self.automata
    }

    /// Each automaton, with the term that it was built from if there is just one.
    pub fn parts(&self) -> impl Iterator<Item = (&Dfa, Option<&Term>)> {
        self.automata.iter().zip(self.terms.iter().map(Option::as_ref))
    }
}

impl Term {
    fn new(expr: Expr, negated: bool) -> Self {
        Term { expr: expr.trimmed(End::Front).trimmed(End::Back), negated }
    }

    fn automata(terms: &[Term], budget: &mut Budget) -> Result<Vec<Dfa>, TooLarge> {
        let automaton = |term: &Term| {
            let dfa = subset::determinize(&term.expr, budget)?;
            Ok(if term.negated { dfa.complement() } else { dfa })
        };
        terms.iter().map(automaton).collect()
    }
}

/// One automaton for alternatives that have look-aheads of their own.
fn any_branch(branches: &[Branch], budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let mut no_branch = Dfa::everything();
    for terms in branches {
        let mut branch = Dfa::everything();
        for dfa in Term::automata(terms, budget)? {
            branch = branch.product(&dfa, budget)?;
        }
        no_branch = no_branch.product(&branch.complement(), budget)?;
    }
    Ok(no_branch.complement())
}

/// A pattern that finds exactly `text`, here and in ECMAScript.
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for c in text.chars() {
        if SYNTAX.contains(c) {
            pattern.push('\\');
        }
        pattern.push(c);
    }
    pattern
}

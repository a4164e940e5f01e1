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
#[cfg(feature = "ecmascript")]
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

use std::cell::OnceCell;
use std::rc::Rc;

pub use self::alphabet::Alphabet;
pub use self::dfa::Dfa;
pub use self::error::PatternError;
pub use self::expr::{End, Expr, Look};
use self::limits::{Budget, TooLarge};
pub(crate) use self::memo::Memo;
use self::parse::Branch;
pub use self::set::CharSet;

/// What has a meaning outside a class. With its `u` flag, ECMAScript lets little else be escaped.
const SYNTAX: &str = r"\^$.*+?()[]{}|";

/// A compiled pattern: a text matches when the automaton of each part accepts it.
#[derive(Debug)]
pub struct Pattern {
    source: String,
    parts: Vec<Part>,
}

/// A look-ahead, or the rest of a pattern.
#[derive(Debug)]
pub struct Part {
    /// What it is built from, where that is one expression.
    pub term: Option<Term>,
    /// Empty at first for a chain, which mostly needs no automaton.
    dfa: OnceCell<Dfa>,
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
        thread_local!(static COMPILED: Memo<Result<Rc<Pattern>, PatternError>> = const { Memo::new() });
        COMPILED.with(|compiled| compiled.recall(source, || Self::build(source).map(Rc::new)))
    }

    fn build(source: &str) -> Result<Self, PatternError> {
        let budget = &mut Budget::new();
        let mut parts = Vec::new();
        match <[Branch; 1]>::try_from(parse::branches(source, budget)?) {
            Ok([terms]) => {
                for term in terms {
                    let dfa = if term.expr.is_chain() { OnceCell::new() } else { term.automaton(budget)?.into() };
                    parts.push(Part { term: Some(term), dfa });
                }
            }
            Err(branches) => parts.push(Part { term: None, dfa: any_branch(&branches, budget)?.into() }),
        }
        Ok(Pattern { source: source.into(), parts })
    }

    /// The pattern as the user wrote it.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The pattern for ECMAScript with its `u` flag: the source if that is portable, else a
    /// translation, or `None` if there is no short one.
    #[cfg(feature = "ecmascript")]
    pub fn ecmascript(&self) -> Option<String> {
        ecmascript::translate(&self.source)
    }

    /// Whether the pattern is found in `text`.
    pub fn is_match(&self, text: &str) -> bool {
        self.parts.iter().all(|part| part.dfa().accepts(text))
    }

    /// Whether it takes no search to see that some text matches.
    pub fn plainly_has_match(&self) -> bool {
        let [only] = &self.parts[..] else { return false };
        match only.dfa.get() {
            Some(dfa) => dfa.state_count() > 1 || dfa.is_accepting(Dfa::START),
            None => only.term.as_ref().is_some_and(|chain| !chain.negated),
        }
    }

    /// One part for each look-ahead, and one for the rest.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }
}

impl Part {
    /// That of a negative look-ahead is already complemented.
    #[expect(clippy::missing_panics_doc, reason = "no chain comes near a limit")]
    pub fn dfa(&self) -> &Dfa {
        self.dfa.get_or_init(|| {
            let dfa = self.term.as_ref().and_then(|chain| chain.automaton(&mut Budget::new()).ok());
            dfa.expect("the automaton of a chain is far below every limit")
        })
    }
}

impl Term {
    fn new(expr: Expr, negated: bool) -> Self {
        Term { expr: expr.trimmed(End::Front).trimmed(End::Back), negated }
    }

    fn automaton(&self, budget: &mut Budget) -> Result<Dfa, TooLarge> {
        let dfa = subset::determinize(&self.expr, budget)?;
        Ok(if self.negated { dfa.complement() } else { dfa })
    }
}

/// One automaton for alternatives that have look-aheads of their own.
fn any_branch(branches: &[Branch], budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let mut no_branch = Dfa::everything();
    for terms in branches {
        let mut branch = Dfa::everything();
        for term in terms {
            branch = branch.product(&term.automaton(budget)?, budget)?;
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

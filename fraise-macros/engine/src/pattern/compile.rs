//! A compiled pattern, as the automata that must all accept a text.

use std::cell::OnceCell;
use std::rc::Rc;

use super::dfa::Dfa;
#[cfg(feature = "ecmascript")]
use super::ecmascript;
use super::error::PatternError;
use super::expr::Search;
use super::limits::{MAX_STEPS, TooLarge};
use super::parse::{self, Branch};
use super::product::product;
use super::subset::determinize;
use crate::budget::Budget;
use crate::memo::Memo;

/// A compiled pattern: a text matches when the automaton of each conjunct accepts it.
#[derive(Debug)]
pub struct Pattern {
    source: String,
    conjuncts: Vec<Conjunct>,
}

/// A look-ahead, or the rest of a pattern.
#[derive(Debug)]
pub struct Conjunct {
    /// What it is built from, where that is one expression.
    pub search: Option<Search>,
    /// A chain is mostly matched without an automaton, so its own is built only on demand.
    dfa: OnceCell<Dfa>,
}

impl Pattern {
    /// Compiles `source`, or recalls it: a crate often gives many fields one pattern.
    pub fn compile(source: &str) -> Result<Rc<Self>, PatternError> {
        thread_local!(static COMPILED: Memo<Result<Rc<Pattern>, PatternError>> = const { Memo::new() });
        COMPILED.with(|compiled| compiled.recall(source, || Self::build(source).map(Rc::new)))
    }

    fn build(source: &str) -> Result<Self, PatternError> {
        let budget = &mut Budget::new(MAX_STEPS);
        let mut conjuncts = Vec::new();
        match <[Branch; 1]>::try_from(parse::branches(source, budget)?) {
            Ok([searches]) => {
                for search in searches {
                    let dfa = if search.expr.is_chain() { OnceCell::new() } else { automaton(&search, budget)?.into() };
                    conjuncts.push(Conjunct { search: Some(search), dfa });
                }
            }
            Err(branches) => conjuncts.push(Conjunct { search: None, dfa: any_branch(&branches, budget)?.into() }),
        }
        Ok(Pattern { source: source.into(), conjuncts })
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
        self.conjuncts.iter().all(|conjunct| conjunct.dfa().accepts(text))
    }

    /// Whether it takes no search to see that some text matches.
    pub fn plainly_has_match(&self) -> bool {
        let [only] = &self.conjuncts[..] else { return false };
        match only.dfa.get() {
            Some(dfa) => dfa.state_count() > 1 || dfa.is_accepting(Dfa::START),
            None => only.search.as_ref().is_some_and(|chain| !chain.negated),
        }
    }

    /// One conjunct for each look-ahead, and one for the rest.
    pub fn conjuncts(&self) -> &[Conjunct] {
        &self.conjuncts
    }
}

impl Conjunct {
    /// The automaton of the texts that pass. For a negative look-ahead, those are the texts in which it is not found.
    #[expect(clippy::missing_panics_doc, reason = "no chain comes near a limit")]
    pub fn dfa(&self) -> &Dfa {
        self.dfa.get_or_init(|| {
            let dfa = self.search.as_ref().and_then(|chain| automaton(chain, &mut Budget::new(MAX_STEPS)).ok());
            dfa.expect("the automaton of a chain is far below every limit")
        })
    }
}

fn automaton(search: &Search, budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let dfa = determinize(&search.expr, budget)?;
    Ok(if search.negated { dfa.complement() } else { dfa })
}

/// One automaton for alternatives that have look-aheads of their own.
fn any_branch(branches: &[Branch], budget: &mut Budget) -> Result<Dfa, TooLarge> {
    let mut no_branch = Dfa::everything();
    for searches in branches {
        let mut branch = Dfa::everything();
        for search in searches {
            branch = product(&branch, &automaton(search, budget)?, budget)?;
        }
        no_branch = product(&no_branch, &branch.complement(), budget)?;
    }
    Ok(no_branch.complement())
}

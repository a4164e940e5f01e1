//! From a pattern's text to expressions.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind, RepetitionKind, RepetitionRange, Span};

use super::class::{self, Classes};
use super::error::WAY_OUT;
use super::flags::Flags;
use super::limits::{MAX_BYTES, MAX_DEPTH, MAX_LOOK_AHEADS, TooLarge};
use super::{CharSet, Expr, Look, PatternError, Search};
use crate::budget::Budget;

/// Searches that must all hold: the look-aheads of one alternative, and then the rest of it.
pub type Branch = Vec<Search>;

/// The ways in which a text can match. There are several only when `|` separates look-aheads.
pub fn branches(source: &str, budget: &mut Budget) -> Result<Vec<Branch>, PatternError> {
    if source.len() > MAX_BYTES {
        return Err(TooLarge::Text.into());
    }
    let (ast, look_aheads) = syntax(source)?;
    Lowering { classes: Classes { source, flags: Flags::default(), budget }, look_aheads }.branches(&ast)
}

/// The `(?=` or `(?!` that opens a look-ahead.
pub struct LookAhead {
    opening: Span,
    negated: bool,
}

/// Parses `source`. regex-syntax refuses a look-ahead but says where it is, so each in turn is
/// noted and rewritten as a plain group of the same length.
pub fn syntax(source: &str) -> Result<(Ast, Vec<LookAhead>), PatternError> {
    let mut text = source.to_owned();
    let mut look_aheads = Vec::new();
    loop {
        let error = match ParserBuilder::new().nest_limit(MAX_DEPTH).build().parse(&text) {
            Ok(ast) => return Ok((ast, look_aheads)),
            Err(error) => error,
        };
        let span = *error.span();
        let written = source.get(span.start.offset..span.end.offset).unwrap_or_default();
        let fail = |problem: String| PatternError::at(source, &span, &problem);
        let unsupported = |name| fail(format!("{name} is not supported")).with_help(WAY_OUT);
        match error.kind() {
            ErrorKind::UnsupportedLookAround if written.ends_with("?=") || written.ends_with("?!") => {}
            ErrorKind::UnsupportedLookAround => return Err(unsupported("a look-behind")),
            ErrorKind::UnsupportedBackreference if written == r"\0" => {
                return Err(fail("an octal escape is not supported".into()).with_help(r"write a code as `\x00`"));
            }
            ErrorKind::UnsupportedBackreference => return Err(unsupported("a back-reference")),
            _ if names_a_group(source, &span) => return Err(unsupported("a back-reference")),
            ErrorKind::NestLimitExceeded(_) => return Err(fail(format!("it nests deeper than {MAX_DEPTH} levels"))),
            kind => return Err(fail(kind.to_string())),
        }
        if look_aheads.len() == MAX_LOOK_AHEADS {
            return Err(fail(format!("it has more than {MAX_LOOK_AHEADS} look-aheads")));
        }
        look_aheads.push(LookAhead { opening: span, negated: written.ends_with('!') });
        text = format!("{}:{}", &text[..span.end.offset - 1], &text[span.end.offset..]);
    }
}

/// Whether a syntax error is at another engine's back-reference: `\k<name>`, `\g1` or `(?P=name)`.
fn names_a_group(source: &str, span: &Span) -> bool {
    let (before, rest) = source.split_at_checked(span.start.offset).unwrap_or_default();
    rest.starts_with(r"\k") || rest.starts_with(r"\g") || (before.ends_with("(?") && rest.starts_with("P="))
}

struct Lowering<'a> {
    classes: Classes<'a>,
    look_aheads: Vec<LookAhead>,
}

impl Lowering<'_> {
    /// Lowers the whole pattern, or a part that is an alternative to all the rest.
    fn branches(&mut self, ast: &Ast) -> Result<Vec<Branch>, PatternError> {
        let within = ast.span().start.offset..ast.span().end.offset;
        let looks_ahead = self.look_aheads.iter().any(|ahead| within.contains(&ahead.opening.start.offset));
        match ast {
            Ast::Alternation(alternation) if looks_ahead => {
                let mut branches = Vec::new();
                for ast in &alternation.asts {
                    branches.append(&mut self.branches(ast)?);
                }
                Ok(branches)
            }
            Ast::Group(group) if self.look_ahead(group).is_none() => self.inside(group, Self::branches),
            Ast::Concat(concat) if looks_ahead => Ok(vec![self.branch(&concat.asts)?]),
            _ => Ok(vec![vec![Search::new(self.expr(ast)?, false)]]),
        }
    }

    /// Takes the look-aheads that follow a leading `^` out of a sequence.
    fn branch(&mut self, asts: &[Ast]) -> Result<Branch, PatternError> {
        let (mut searches, mut rest) = (Vec::new(), Vec::new());
        let mut at_start = true;
        for ast in asts {
            if let Ast::Group(group) = ast
                && let Some(&LookAhead { negated, .. }) = self.look_ahead(group)
                && at_start
                && !rest.is_empty()
            {
                let expr = Expr::Concat(vec![Expr::Look(Look::Start), self.inside(group, Self::expr)?]);
                searches.push(Search::new(expr, negated));
                continue;
            }
            let expr = self.expr(ast)?;
            if !matches!(ast, Ast::Flags(_)) {
                at_start &= matches!(expr, Expr::Look(Look::Start));
                rest.push(expr);
            }
        }
        searches.push(Search::new(Expr::Concat(rest), false));
        Ok(searches)
    }

    fn expr(&mut self, ast: &Ast) -> Result<Expr, PatternError> {
        Ok(match ast {
            Ast::Empty(_) => Expr::Concat(Vec::new()),
            Ast::Flags(set) => {
                self.classes.flags.apply(&set.flags);
                Expr::Concat(Vec::new())
            }
            Ast::Literal(literal) => Expr::Set(self.classes.range(literal.c, literal.c)?),
            Ast::Dot(_) => Expr::Set(class::dot(self.classes.flags)),
            Ast::ClassPerl(class) => Expr::Set(self.classes.perl(class)?),
            Ast::ClassUnicode(class) => Expr::Set(self.classes.unicode(class)?),
            Ast::ClassBracketed(class) => Expr::Set(self.classes.bracketed(class)?),
            Ast::Assertion(assertion) => Expr::Look(self.classes.flags.look(&assertion.kind)),
            Ast::Repetition(repetition) => {
                let (min, max) = counts(&repetition.op.kind);
                Expr::Repeat { expr: Box::new(self.expr(&repetition.ast)?), min, max }
            }
            Ast::Group(group) => match self.look_ahead(group) {
                Some(ahead) => return Err(self.misplaced(ahead)),
                None => self.inside(group, Self::expr)?,
            },
            Ast::Alternation(alternation) => self.either(&alternation.asts)?,
            Ast::Concat(concat) => Expr::Concat(self.exprs(&concat.asts)?),
        })
    }

    /// Alternatives that are each one character become one set.
    fn either(&mut self, asts: &[Ast]) -> Result<Expr, PatternError> {
        let parts = self.exprs(asts)?;
        let mut union = CharSet::default();
        for part in &parts {
            let Expr::Set(set) = part else { return Ok(Expr::Either(parts)) };
            self.classes.budget.spend(union.edges().len() + set.edges().len())?;
            union = union.union(set);
        }
        Ok(Expr::Set(union))
    }

    fn exprs(&mut self, asts: &[Ast]) -> Result<Vec<Expr>, PatternError> {
        let mut exprs = Vec::new();
        for ast in asts {
            exprs.push(self.expr(ast)?);
        }
        Ok(exprs)
    }

    /// Lowers a group's contents. Flags that are set in a group end with it.
    fn inside<T>(&mut self, group: &ast::Group, lower: fn(&mut Self, &Ast) -> T) -> T {
        let outer = self.classes.flags;
        if let Some(flags) = group.flags() {
            self.classes.flags.apply(flags);
        }
        let lowered = lower(self, &group.ast);
        self.classes.flags = outer;
        lowered
    }

    fn look_ahead(&self, group: &ast::Group) -> Option<&LookAhead> {
        self.look_aheads.iter().find(|ahead| ahead.opening.start.offset == group.span.start.offset)
    }

    fn misplaced(&self, ahead: &LookAhead) -> PatternError {
        let help = if self.classes.flags.multi_line {
            r"under `(?m)`, `^` is the start of any line: write `\A` for the start of the text"
        } else {
            r"put it first, outside any group or repeat, as in `^(?=.*\d)(?!.*\s).+$`"
        };
        let problem = "a look-ahead is supported only directly after a leading `^`";
        PatternError::at(self.classes.source, &ahead.opening, problem).with_help(help).with_help(WAY_OUT)
    }
}

/// The least and the most copies that a repeat allows.
pub fn counts(kind: &RepetitionKind) -> (usize, Option<usize>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count as usize, Some(count as usize)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min as usize, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min as usize, Some(max as usize)),
    }
}

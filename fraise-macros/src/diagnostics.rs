//! The one sink for compile errors and warnings, so that every mistake shows in one build.

use std::cmp::Ordering;
use std::fmt::{self, Display};
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// Where the user wrote something.
#[derive(Clone, Debug)]
pub struct Origin {
    /// One token or one bracketed group: editors mark only the first token of a longer span.
    pub span: Span,
    /// The place in a schema or rule file. `span` is then that file's name in the macro call.
    pub location: Option<Location>,
}

impl From<Span> for Origin {
    fn from(span: Span) -> Self {
        Origin { span, location: None }
    }
}

/// A file that a macro has read.
#[derive(Debug)]
pub struct SourceFile {
    /// The path as the user wrote it.
    pub name: String,
    /// The decoded contents.
    pub text: String,
}

/// A byte offset in a file. It displays as `file:line:column`, then the line with a caret.
#[derive(Clone, Debug)]
pub struct Location {
    pub file: Rc<SourceFile>,
    pub offset: usize,
}

impl Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Characters shown on each side of the caret, since a minified file is one long line.
        const CONTEXT: usize = 80;

        let text = &self.file.text;
        let (before, after) = text.split_at_checked(self.offset).unwrap_or((text, ""));
        let line = before.matches('\n').count() + 1;
        let lead = before.rsplit_once('\n').map_or(before, |(_, lead)| lead);
        let column = lead.chars().count();
        let lead = excerpt(lead, column.saturating_sub(CONTEXT), CONTEXT);
        let rest = excerpt(after.split_once('\n').map_or(after, |(line, _)| line), 0, CONTEXT);
        writeln!(f, "{}:{line}:{}", self.file.name, column + 1)?;
        writeln!(f, "  | {}", (lead + &rest).trim_end())?;
        write!(f, "  | {:1$}^", "", column.min(CONTEXT))
    }
}

struct Warning {
    span: Span,
    message: String,
    /// Whether it stays a warning in a crate that denies them.
    is_never_denied: bool,
}

/// The compile errors and warnings found so far.
#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<syn::Error>,
    warnings: Vec<Warning>,
    /// How many mistakes were found in files, shown or not.
    in_files: usize,
}

impl Diagnostics {
    /// Showing a place costs a pass over its file, so only this many are shown.
    const MAX_IN_FILES: usize = 100;

    /// Reports a mistake at a token.
    pub fn error(&mut self, span: Span, message: impl Display) {
        self.errors.push(syn::Error::new(span, message));
    }

    /// Reports a mistake at a token or in a file.
    pub fn error_at(&mut self, origin: &Origin, message: impl Display) {
        let Some(location) = &origin.location else { return self.error(origin.span, message) };
        match self.in_files.cmp(&Self::MAX_IN_FILES) {
            Ordering::Less => self.error(origin.span, format_args!("{message}\n{location}")),
            Ordering::Equal => self.error(origin.span, "there are more mistakes; they will show once these are fixed"),
            Ordering::Greater => {}
        }
        self.in_files += 1;
    }

    /// Reports something that compiles, but does not do what it says. The message should name the fix.
    pub fn warn_at(&mut self, origin: &Origin, message: impl Display) {
        let message = match &origin.location {
            None => message.to_string(),
            Some(location) => match self.warnings.len().cmp(&Self::MAX_IN_FILES) {
                Ordering::Less => format!("{message}\n{location}"),
                Ordering::Equal => "there are more warnings; they will show once these are fixed".into(),
                Ordering::Greater => return,
            },
        };
        self.warnings.push(Warning { span: origin.span, message, is_never_denied: false });
    }

    /// The same for something that fraise supports in full, and that must keep compiling under `deny(warnings)`.
    #[cfg(feature = "graphql")]
    pub fn remark_at(&mut self, origin: &Origin, message: impl Display) {
        let before = self.warnings.len();
        self.warn_at(origin, message);
        if let Some(warning) = self.warnings.get_mut(before) {
            warning.is_never_denied = true;
        }
    }

    /// Whether further mistakes in files are only counted.
    #[cfg(feature = "graphql")]
    pub fn is_full(&self) -> bool {
        self.in_files > Self::MAX_IN_FILES
    }

    /// Keeps the error of a failed step, so that the caller can go on without its value.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// How many errors there are. A step compares it before and after to learn whether it failed.
    pub fn count(&self) -> usize {
        self.errors.len() + self.in_files.saturating_sub(Self::MAX_IN_FILES + 1)
    }

    /// The errors in the order they were found.
    #[cfg(test)]
    pub fn into_errors(self) -> impl Iterator<Item = syn::Error> {
        self.errors.into_iter().flatten()
    }

    /// The warnings in the order they were found.
    #[cfg(all(test, feature = "graphql"))]
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(|warning| warning.message.as_str())
    }

    /// One `compile_error!` for each error, or if there is none, one item for each warning.
    pub fn into_tokens(self) -> TokenStream {
        let errors = self.errors.iter().map(syn::Error::to_compile_error);
        let warnings = self.warnings.iter().filter(|_| self.errors.is_empty()).map(warning);
        quote!(#(#errors)* #(#warnings)*)
    }
}

/// A macro on stable Rust cannot warn, so it uses a deprecated item. rustc reports that only at the user's own token.
/// The level is set here, so that a crate which allows or denies deprecations still gets a warning.
fn warning(Warning { span, message, is_never_denied }: &Warning) -> TokenStream {
    let name = quote_spanned!(*span=> FRAISE);
    let level = is_never_denied.then(|| quote!(#[warn(warnings)]));
    quote! {
        #level
        #[warn(deprecated)]
        const _: () = {
            #[deprecated(note = #message)]
            const FRAISE: () = ();
            #name
        };
    }
}

/// The candidate that `typed` is most likely a slip for.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = folded(typed);
    let mut best = None;
    for candidate in candidates {
        if let Some(distance) = slip(&typed, &folded(candidate))
            && best.is_none_or(|(least, _)| distance < least)
        {
            best = Some((distance, candidate));
        }
    }
    best.map(|(_, candidate)| candidate)
}

fn folded(name: &str) -> Vec<char> {
    name.replace('_', "").to_lowercase().chars().collect()
}

/// How far `typed` is from `candidate`, if it is near enough to be meant.
fn slip(typed: &[char], candidate: &[char]) -> Option<usize> {
    let is_abbreviation =
        typed.len().min(candidate.len()) >= 3 && (candidate.starts_with(typed) || typed.starts_with(candidate));
    let distance = edit_distance(typed, candidate);
    (distance <= typed.len().max(3) / 3 || is_abbreviation).then_some(distance)
}

/// "; did you mean `x`?", or nothing if no candidate is near.
#[cfg(feature = "graphql")]
pub fn suggestion<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>, diagnostics: &Diagnostics) -> String {
    // The search visits every candidate, so a large file with many mistakes would take quadratic time.
    let is_worthwhile = typed.len() <= 100 && !diagnostics.is_full();
    let near = is_worthwhile.then(|| nearest(typed, candidates)).flatten();
    near.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

/// Insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut older: Vec<usize> = Vec::new();
    let mut previous: Vec<usize> = (0..=b.len()).collect();
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut cost = (previous[j] + usize::from(a[i] != b[j])).min(previous[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                cost = cost.min(older[j - 1] + 1);
            }
            row.push(cost);
        }
        older = std::mem::replace(&mut previous, row);
    }
    previous[b.len()]
}

/// Names in backticks, as prose: "`a`, `b` or `c`".
pub fn listing(names: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut quoted = Vec::new();
    for name in names {
        quoted.push(format!("`{name}`"));
    }
    joined(quoted, &format!(" {conjunction}"))
}

/// The items with commas between them, but for `last_joint` before the last.
pub fn joined(mut items: Vec<String>, last_joint: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{}{last_joint} {last}", items.join(", ")) }
}

/// Up to `count` characters of `text` from the one at `start`, with a space for each control character.
pub fn excerpt(text: &str, start: usize, count: usize) -> String {
    text.chars().skip(start).take(count).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

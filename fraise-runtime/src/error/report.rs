use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem;

use super::list::MAX_ERRORS;
use super::{Site, Step, ValidationError, ValidationErrors};

/// How many children may lie between the root and a value.
const MAX_DEPTH: usize = 256;

/// The state of one validation.
///
/// A valid value only reads it. Paths are put together on the way back from a failure, so the way
/// down costs nothing. Every method that returns `bool` says whether to stop.
pub struct Report {
    errors: Vec<ValidationError>,
    failures: usize,
    /// How many errors to keep. The failure after that ends the validation.
    limit: usize,
    depth: usize,
    has_graphql_names: bool,
}

impl Report {
    /// A report that keeps errors.
    #[inline]
    #[must_use]
    pub const fn full() -> Self {
        Report { errors: Vec::new(), failures: 0, limit: MAX_ERRORS, depth: 0, has_graphql_names: false }
    }

    /// A report that keeps none, and so stops at the first.
    #[inline]
    #[must_use]
    pub const fn verdict_only() -> Self {
        Report { errors: Vec::new(), failures: 0, limit: 0, depth: 0, has_graphql_names: false }
    }

    /// A report that keeps errors, under the names that async-graphql gives fields.
    #[must_use]
    pub fn for_graphql() -> Self {
        Report { has_graphql_names: true, ..Report::full() }
    }

    /// Whether errors should name fields as async-graphql does, and not as serde does.
    #[inline]
    #[must_use]
    pub fn has_graphql_names(&self) -> bool {
        self.has_graphql_names
    }

    /// Runs `check` on a value that serde has read, whoever read the values around it.
    pub fn with_serde_names(&mut self, check: impl FnOnce(&mut Self)) {
        let outer = mem::take(&mut self.has_graphql_names);
        check(self);
        self.has_graphql_names = outer;
    }

    /// How many rules have failed so far.
    #[inline]
    #[must_use]
    pub fn failures(&self) -> usize {
        self.failures
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.failures > self.limit
    }

    /// Whether no rule failed, for a report that keeps no errors.
    #[inline]
    #[must_use]
    pub fn passed(self) -> bool {
        debug_assert_eq!(self.errors.capacity(), 0);
        // That spares each call a destructor.
        mem::ManuallyDrop::new(self).failures == 0
    }

    /// The result of the validation.
    ///
    /// # Errors
    ///
    /// If any rule failed.
    #[inline]
    pub fn finish(self) -> Result<(), ValidationErrors> {
        let truncated = self.is_done();
        if self.failures == 0 {
            // Nothing was allocated, and this spares the valid path a call to the destructor.
            mem::forget(self);
            return Ok(());
        }
        Err(ValidationErrors { errors: self.errors, truncated })
    }

    /// Records a failure of which all is known at build time.
    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, site: &'static Site) -> bool {
        self.record(|| ValidationError::__from_site(site))
    }

    /// Records a failure. The error is made only if it will be kept.
    #[cold]
    #[inline(never)]
    pub fn fail_with(&mut self, error: impl FnOnce() -> ValidationError) -> bool {
        self.record(error)
    }

    #[inline]
    fn record(&mut self, error: impl FnOnce() -> ValidationError) -> bool {
        self.failures += 1;
        if self.is_done() {
            return true;
        }
        if self.errors.capacity() == 0 {
            // Room for a form's worth of mistakes in one allocation.
            self.errors = Vec::with_capacity(8);
        }
        self.errors.push(error());
        false
    }

    /// Records what a user's function returned as `Err`, below `field`.
    #[cold]
    pub fn absorb(&mut self, field: &'static str, mut errors: ValidationErrors) -> bool {
        if errors.is_empty() {
            // `Err` means invalid, even if it gives no reason.
            errors.push(ValidationError::new("custom"));
        }
        let truncated = errors.truncated;
        errors
            .into_iter()
            .any(|error| self.record(|| step_to(field).into_iter().fold(error, ValidationError::__below)));
        if truncated {
            self.failures = self.limit + 1;
        }
        self.is_done()
    }

    /// Runs `check`, and puts `step` in front of the errors that it finds.
    #[inline]
    pub fn within(&mut self, step: impl FnOnce() -> Option<Step>, check: impl FnOnce(&mut Self)) -> bool {
        let mark = self.failures;
        check(self);
        self.failures != mark && self.locate(mark, step)
    }

    #[cold]
    #[inline(never)]
    fn locate(&mut self, mark: usize, step: impl FnOnce() -> Option<Step>) -> bool {
        if let Some(errors @ [_, ..]) = self.errors.get_mut(mark..)
            && let Some(step) = step()
        {
            for error in errors {
                error.outer.push(step.clone());
            }
        }
        self.is_done()
    }

    /// Runs `check`, and marks the errors that it finds as being about a map's key.
    #[inline]
    pub fn about_key(&mut self, check: impl FnOnce(&mut Self)) {
        let mark = self.failures;
        check(self);
        if self.failures != mark {
            self.blame_key(mark);
        }
    }

    #[cold]
    #[inline(never)]
    fn blame_key(&mut self, mark: usize) {
        for error in self.errors.get_mut(mark..).unwrap_or_default() {
            error.is_key = true;
        }
    }

    /// Runs `check`, and puts the errors that it finds below `field`.
    #[inline]
    pub fn in_field<R>(&mut self, field: &'static str, check: impl FnOnce(&mut Self) -> R) -> bool {
        self.within(move || step_to(field), |report| drop(check(report)))
    }

    /// Runs `check` on the children in `field`, one level down.
    #[inline]
    pub fn descend(&mut self, field: &'static str, check: impl FnOnce(&mut Self)) -> bool {
        self.depth += 1;
        let stop = self.in_field(field, check);
        self.depth -= 1;
        stop
    }

    /// Fails if the value at hand lies too deep to be checked without risking the stack.
    #[inline]
    pub fn refuse_depth(&mut self) -> bool {
        static TOO_DEEP: Site = Site(
            "|too_deep||too_deep|Nested deeper than {max} levels|max",
            &[super::Param::Integer(MAX_DEPTH as i128)],
        );
        let too_deep = self.depth > MAX_DEPTH;
        if too_deep {
            self.fail(&TOO_DEEP);
        }
        too_deep
    }
}

/// Generated code gives an empty `field` for a value that adds nothing to the path.
#[inline]
fn step_to(field: &'static str) -> Option<Step> {
    (!field.is_empty()).then_some(Step::Field(field))
}

/// Collects the errors of a hash map or set in an order that does not depend on the hasher.
///
/// Entries are checked as they come, once each. Only the failing ones are sorted, and of those only
/// as many are held as the report has room for.
pub struct Unordered<'a> {
    report: &'a mut Report,
    entry: Report,
    failed: Vec<Failed>,
    /// The number of errors in `failed`.
    held: usize,
    lost_some: bool,
}

struct Failed {
    order: Arc<str>,
    errors: Vec<ValidationError>,
}

impl<'a> Unordered<'a> {
    /// Starts on a collection.
    #[inline]
    pub fn new(report: &'a mut Report) -> Self {
        let room = report.limit.saturating_sub(report.failures);
        let entry = Report { errors: Vec::new(), failures: 0, limit: room, ..*report };
        Unordered { report, entry, failed: Vec::new(), held: 0, lost_some: false }
    }

    /// Checks one entry. The elements of a set have no `key`, and so add nothing to the path.
    #[inline]
    pub fn check(&mut self, key: impl FnOnce() -> Option<Arc<str>>, check: impl FnOnce(&mut Report)) -> bool {
        check(&mut self.entry);
        if self.entry.failures == 0 {
            return false;
        }
        self.lost_some |= self.entry.is_done();
        let has_room = self.entry.limit > 0;
        if has_room {
            self.set_aside(key());
        }
        !has_room
    }

    #[cold]
    fn set_aside(&mut self, key: Option<Arc<str>>) {
        let mut errors = ValidationErrors { errors: mem::take(&mut self.entry.errors), truncated: false };
        self.entry.failures = 0;
        if let Some(key) = &key {
            errors = errors.__below(&Step::Key(key.clone()));
        }
        self.held += errors.len();
        self.failed.push(Failed { order: key.unwrap_or_else(|| errors.to_string().into()), errors: errors.errors });
        if self.held > 2 * self.entry.limit {
            self.keep_first();
        }
    }

    fn keep_first(&mut self) {
        self.failed.sort_by(|a, b| a.order.cmp(&b.order));
        self.lost_some |= self.held > self.entry.limit;
        self.held = 0;
        self.failed.retain_mut(|Failed { errors, .. }| {
            errors.truncate(self.entry.limit - self.held);
            self.held += errors.len();
            !errors.is_empty()
        });
    }

    /// Hands the errors to the report.
    #[inline]
    #[must_use]
    pub fn finish(self) -> bool {
        (self.held > 0 || self.lost_some) && self.hand_over()
    }

    #[cold]
    fn hand_over(mut self) -> bool {
        self.keep_first();
        self.report.errors.extend(self.failed.into_iter().flat_map(|failed| failed.errors));
        self.report.failures += self.held + usize::from(self.lost_some);
        self.report.is_done()
    }
}

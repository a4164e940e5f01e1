use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem;

use super::{Report, Step, ValidationError, ValidationErrors};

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
        let entry = report.for_part();
        Unordered { report, entry, failed: Vec::new(), held: 0, lost_some: false }
    }

    /// Checks one entry. The elements of a set have no `key`, and so add nothing to the path.
    #[inline]
    pub fn check(&mut self, key: impl FnOnce() -> Option<Arc<str>>, check: impl FnOnce(&mut Report)) -> bool {
        check(&mut self.entry);
        if self.entry.failures == 0 {
            return false;
        }
        self.lost_some |= self.entry.is_full();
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
        self.report.cleanings = self.entry.cleanings;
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

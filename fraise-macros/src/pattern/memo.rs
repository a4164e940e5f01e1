//! Results that outlive one call of a macro.

use std::cell::RefCell;
use std::collections::HashMap;

/// What was worked out for each pattern. The values must hold no tokens, which die with their call.
pub struct Memo<T>(RefCell<HashMap<String, T>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<T: Clone> Memo<T> {
    pub fn recall(&self, source: &str, work_out: impl FnOnce() -> T) -> T {
        /// An editor keeps the macro loaded while patterns are typed, so the memory must be bounded.
        const CAPACITY: usize = 512;

        let mut known = self.0.borrow_mut();
        if let Some(value) = known.get(source) {
            return value.clone();
        }
        if known.len() == CAPACITY {
            known.clear();
        }
        known.entry(source.into()).or_insert(work_out()).clone()
    }
}

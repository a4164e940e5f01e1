//! Results that outlive one call of a macro.

use std::cell::RefCell;

/// What was worked out for the latest patterns. The values must hold no tokens, which die with their call.
pub struct Memo<T>(RefCell<Vec<(String, T)>>);

impl<T: Clone> Memo<T> {
    pub const fn new() -> Self {
        Memo(RefCell::new(Vec::new()))
    }

    pub fn recall(&self, source: &str, work_out: impl FnOnce() -> T) -> T {
        /// An editor keeps the macro loaded while patterns are typed, so the memory must be bounded.
        const CAPACITY: usize = 512;

        let mut known = self.0.borrow_mut();
        if known.len() > CAPACITY {
            known.clear();
        }
        let index = known.partition_point(|(other, _)| other.as_str() < source);
        if known.get(index).is_none_or(|(other, _)| other != source) {
            known.insert(index, (source.into(), work_out()));
        }
        known[index].1.clone()
    }
}

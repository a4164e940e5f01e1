//! The listed values that a domain must keep to, or keep clear of.

use crate::budget::{Budget, Work};

/// The lists that a value must be on, and those that it must not be on.
pub struct Lists<'a, T> {
    allowed: Vec<&'a [T]>,
    barred: Vec<&'a [T]>,
}

impl<'a, T: Ord> Lists<'a, T> {
    pub fn new() -> Self {
        Lists { allowed: Vec::new(), barred: Vec::new() }
    }

    /// Adds an ascending list.
    pub fn add(&mut self, list: &'a [T], is_allowed: bool) {
        if is_allowed { self.allowed.push(list) } else { self.barred.push(list) }
    }

    /// The shortest list that holds every value, if there is one.
    pub fn candidates(&self) -> Option<&'a [T]> {
        self.allowed.iter().copied().min_by_key(|list| list.len())
    }

    /// How many values are barred, counting one on two lists twice.
    pub fn barred_count(&self) -> u128 {
        self.barred.iter().map(|list| list.len() as u128).sum()
    }

    pub fn admit(&self, value: &T, budget: &mut Budget) -> Work<bool> {
        budget.spend(4 + 6 * (self.allowed.len() + self.barred.len()))?;
        let holds = |list: &&[T]| list.binary_search(value).is_ok();
        Ok(self.allowed.iter().all(holds) && !self.barred.iter().any(holds))
    }
}

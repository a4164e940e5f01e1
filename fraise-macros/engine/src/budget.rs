//! The work limit. It counts steps and not time, so that a type gets one verdict on every machine.

/// The outcome of something that may run out of steps.
pub type Work<T> = Result<T, Exhausted>;

/// The steps ran out. The question stays open, and an open question is never an error.
#[derive(Debug)]
pub struct Exhausted;

/// The steps that are left. A step is about as much work as a few calls in an unoptimised build.
pub struct Budget {
    left: usize,
}

impl Budget {
    /// All the steps that one type may take.
    pub const FOR_A_TYPE: Budget = Budget { left: 20_000_000 };

    /// The further steps for finding the numbers that a type's messages give.
    pub const FOR_WORDS: Budget = Budget { left: 3_000_000 };

    /// Takes `steps` from the budget, or all that is left if that is less.
    pub fn spend(&mut self, steps: usize) -> Work<()> {
        if steps > self.left {
            self.left = 0;
            return Err(Exhausted);
        }
        self.left -= steps;
        Ok(())
    }

    /// Lends half of the steps to `work`, so that one hard question cannot starve those after it.
    pub fn lend_half<T>(&mut self, work: impl FnOnce(&mut Budget) -> T) -> T {
        self.lend(self.left / 2, work)
    }

    /// Lends all but an eighth of the steps to `work`, which may be all the work that there is.
    pub fn lend_most<T>(&mut self, work: impl FnOnce(&mut Budget) -> T) -> T {
        self.lend(self.left - self.left / 8, work)
    }

    /// Lends up to `steps` to `work`, and takes back what it leaves.
    pub fn lend<T>(&mut self, steps: usize, work: impl FnOnce(&mut Budget) -> T) -> T {
        let mut loan = Budget { left: steps.min(self.left) };
        self.left -= loan.left;
        let outcome = work(&mut loan);
        self.left += loan.left;
        outcome
    }
}

//! How large a pattern may be. Work is counted in steps, so that every machine gives one verdict.

/// The most bytes in a pattern's text.
pub const MAX_BYTES: usize = 65_536;
/// The deepest nesting of groups, classes and repeats. It bounds every recursion over a pattern.
pub const MAX_DEPTH: u32 = 100;
/// The most look-aheads in a pattern.
pub const MAX_LOOK_AHEADS: usize = 32;
/// The most states in one automaton, before equivalent ones are merged.
pub const MAX_STATES: usize = 20_000;
/// The most steps in compiling one pattern: less than a second's worth in an unoptimised macro.
const MAX_STEPS: usize = 12_000_000;

/// The limit that a pattern has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    Text,
    States,
    Steps,
}

/// The steps that are left.
pub struct Budget(usize);

impl Budget {
    pub fn new() -> Self {
        Budget(MAX_STEPS)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        if steps > self.0 {
            return Err(TooLarge::Steps);
        }
        self.0 -= steps;
        Ok(())
    }

    /// Pays for the state numbered `index`: for finding its transitions, and for minimising them.
    pub fn add_state(&mut self, index: usize, classes: usize) -> Result<(), TooLarge> {
        const STEPS_PER_TRANSITION: usize = 16;

        if index >= MAX_STATES {
            return Err(TooLarge::States);
        }
        self.spend(classes * STEPS_PER_TRANSITION)
    }
}

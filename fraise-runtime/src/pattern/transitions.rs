//! The ways to store an automaton's transitions.

/// The transitions of an automaton.
pub trait Transitions {
    /// The state after a character of `class`. It may carry noise, which [`Self::clean`] removes.
    fn next(&self, state: u64, class: usize) -> u64;

    /// The number of a state that [`Self::next`] gave.
    #[inline]
    fn clean(state: u64) -> u64 {
        state
    }
}

/// The width of a state in [`Shifts`]: that of a shift count, so ten states fit a word.
pub const SHIFT_BITS: u32 = u64::BITS.ilog2();

/// For each class, the successors of all states in one word. A state's number is the position of
/// its successor, so a step is one shift, and no load waits for the step before it.
pub struct Shifts(pub &'static [u64]);

impl Transitions for Shifts {
    #[inline(always)]
    fn next(&self, state: u64, class: usize) -> u64 {
        self.0[class] >> Self::clean(state)
    }

    #[inline(always)]
    fn clean(state: u64) -> u64 {
        state % u64::from(u64::BITS)
    }
}

/// For each class, the successor of each of `STATES` states, in `WIDTH` little-endian bytes.
pub struct Columns<const STATES: usize, const WIDTH: usize>(pub &'static [u8]);

impl<const STATES: usize, const WIDTH: usize> Transitions for Columns<STATES, WIDTH> {
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a state has at most two bytes")]
    fn next(&self, state: u64, class: usize) -> u64 {
        let columns: &[[[u8; WIDTH]; STATES]] = self.0.as_chunks().0.as_chunks().0;
        let mut next = [0; 8];
        next[..WIDTH].copy_from_slice(&columns[class][state as usize]);
        u64::from_le_bytes(next)
    }
}

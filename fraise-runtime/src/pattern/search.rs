//! Searching a long text by skipping to where a match may start.

use super::{Automaton, Transitions};

/// The positions that are tested together. The loop over them has no branch, so it is vectorised.
const LANES: usize = 128;
/// The bytes that are read again to learn whether anything before them still matters.
const MEMORY: usize = 16;
/// The bytes that the automaton reads before the next try to skip. It doubles while tries fail.
const STRIDES: [usize; 2] = [2 * MEMORY, 4096];

impl<T: Transitions> Automaton<T> {
    /// As [`Self::accepts`], for an automaton that finds a pattern anywhere. `may_start` gets the
    /// `N` bytes from a position on, and must hold wherever a match starts.
    #[inline]
    pub fn finds<const N: usize>(&self, text: &str, may_start: impl Fn(&[u8; N]) -> bool) -> bool {
        let state = if text.len() < LANES + N {
            self.read(self.start, text, 0..text.len())
        } else {
            self.read_skipping(text, &|from| from + ruled_out(&text.as_bytes()[from..], &may_start))
        };
        self.accepting.contains(&state)
    }

    /// `candidate` gives the first position from its argument on at which a match may start.
    #[inline(never)]
    fn read_skipping(&self, text: &str, candidate: &dyn Fn(usize) -> usize) -> u64 {
        let [shortest, longest] = STRIDES;
        let (mut state, mut at, mut stride) = (self.start, 0, shortest);
        while at < text.len() && state >= self.settled {
            stride = longest.min(2 * stride);
            // If the last few bytes alone lead to this state, no match that began earlier matters.
            let recent = at.saturating_sub(MEMORY);
            if self.read(self.start, text, recent..at) == state {
                // Resuming one character early gives `\b` and `^` what they look back at.
                let resume = (at..candidate(recent)).rfind(|&index| text.is_char_boundary(index));
                if let Some(resume) = resume {
                    (state, at, stride) = (self.start, resume, shortest);
                }
            }
            let stop = text.len().min(at + stride);
            state = self.read_long(state, text, at..stop);
            at = stop;
        }
        state
    }
}

/// The number of positions at the start of `bytes` where no match starts.
#[inline(always)]
fn ruled_out<const N: usize>(bytes: &[u8], may_start: &impl Fn(&[u8; N]) -> bool) -> usize {
    let at = |bytes: &[u8], index: usize| bytes[index..].first_chunk().is_none_or(may_start);
    let mut rest = bytes;
    while let Some(block) = rest.get(..LANES + N) {
        if (0..LANES).fold(0, |found, lane| found | u8::from(at(block, lane))) != 0 {
            break;
        }
        rest = &rest[LANES..];
    }
    bytes.len() - rest.len() + (0..rest.len()).take_while(|&index| !at(rest, index)).count()
}

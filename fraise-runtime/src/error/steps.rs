//! The steps of a path, which allocate only from the second on.

use alloc::vec::Vec;
use core::ops::Deref;
use core::{mem, slice};

use super::Step;

#[derive(Clone)]
pub(super) enum Steps {
    One(Step),
    Any(Vec<Step>),
}

impl Steps {
    pub const NONE: Self = Steps::Any(Vec::new());

    #[inline]
    pub fn push(&mut self, step: Step) {
        match self {
            Steps::Any(steps) if steps.capacity() == 0 => *self = Steps::One(step),
            _ => self.make_vec().push(step),
        }
    }

    pub fn make_vec(&mut self) -> &mut Vec<Step> {
        if let Steps::One(step) = self {
            let mut steps = Vec::with_capacity(4);
            steps.push(mem::replace(step, Step::Index(0)));
            *self = Steps::Any(steps);
        }
        let Steps::Any(steps) = self else { unreachable!("a single step has just been put into a vector") };
        steps
    }
}

impl Deref for Steps {
    type Target = [Step];

    #[inline]
    fn deref(&self) -> &[Step] {
        match self {
            Steps::One(step) => slice::from_ref(step),
            Steps::Any(steps) => steps,
        }
    }
}

//! Awaits the async rules of the children that a plan leads to.
//!
//! rustc cannot show that a future is `Send` if it comes from an impl with bounds on a lifetime, which a plan's edges
//! have. So a plain walk first gathers references to the children, and only those are awaited. A second walk then
//! gives the errors their paths.

use alloc::boxed::Box;
use alloc::vec::Vec;

use fraise_runtime::error::Report;

use super::edge::Edge;
use super::plan::{And, DeadEnd, Nothing, OutOfReach, Own, Scalars, Via};
use super::result::Found;
use crate::__private::context::CheckIn;
use crate::__private::wait::Outcomes;

/// A plan for a `T` whose parent has the context `C`.
pub trait Gather<'v, T: ?Sized, C> {
    /// Whether any child has async rules.
    const WAITS: bool;
    /// References to the children, nested as the value is.
    type Children: Default;

    fn gather(_: &'v T) -> Self::Children {
        Self::Children::default()
    }

    fn replay(_: &'v T, _: &mut Outcomes, _: &mut Report) {}
}

macro_rules! childless {
    ($([$($generics:tt)*] $plan:ty),*) => {$(
        impl<T: ?Sized, C, $($generics)*> Gather<'_, T, C> for $plan {
            const WAITS: bool = false;
            type Children = ();
        }
    )*};
}

childless!([] Nothing, [X: ?Sized] Scalars<X>, [X: ?Sized] DeadEnd<X>);

impl<'v, T: CheckIn<C> + ?Sized + 'v, C> Gather<'v, T, C> for Own {
    const WAITS: bool = T::WAITS;
    type Children = Option<&'v T>;

    fn gather(child: &'v T) -> Option<&'v T> {
        T::WAITS.then_some(child)
    }

    fn replay(_: &'v T, outcomes: &mut Outcomes, report: &mut Report) {
        if T::WAITS {
            outcomes.replay(report);
        }
    }
}

impl<'v, T: ?Sized, C, Earlier, E, P> Gather<'v, T, C> for And<Earlier, Via<E>, P>
where
    Earlier: Gather<'v, T, C>,
    E: Edge<'v, T>,
    P: Gather<'v, E::Part, C>,
{
    const WAITS: bool = Earlier::WAITS || P::WAITS;
    type Children = (Earlier::Children, Vec<P::Children>);

    fn gather(holder: &'v T) -> Self::Children {
        let mut parts = Vec::new();
        if P::WAITS {
            E::walk(holder, &mut Report::full(), |part, _| parts.push(P::gather(part)));
        }
        (Earlier::gather(holder), parts)
    }

    fn replay(holder: &'v T, outcomes: &mut Outcomes, report: &mut Report) {
        Earlier::replay(holder, outcomes, report);
        if P::WAITS && !report.is_done() {
            E::walk(holder, report, |part, report| P::replay(part, outcomes, report));
        }
    }
}

impl<'v, T: ?Sized, C, Earlier: Gather<'v, T, C>, P> Gather<'v, T, C> for And<Earlier, OutOfReach, P> {
    const WAITS: bool = Earlier::WAITS;
    type Children = Earlier::Children;

    fn gather(holder: &'v T) -> Self::Children {
        Earlier::gather(holder)
    }

    fn replay(holder: &'v T, outcomes: &mut Outcomes, report: &mut Report) {
        Earlier::replay(holder, outcomes, report);
    }
}

/// Gathered children.
pub trait Wait<C> {
    /// Awaits each child in turn, and returns whether to stop.
    fn wait(self, context: &mut C, outcomes: &mut Outcomes, report: &Report) -> impl Future<Output = bool>;
}

impl<C> Wait<C> for () {
    async fn wait(self, _: &mut C, _: &mut Outcomes, _: &Report) -> bool {
        false
    }
}

impl<T: CheckIn<C> + ?Sized, C> Wait<C> for Option<&T> {
    async fn wait(self, context: &mut C, outcomes: &mut Outcomes, report: &Report) -> bool {
        let Some(child) = self else { return false };
        let mut own = report.for_part();
        // The box gives the future of a type that holds itself a size.
        Box::pin(child.wait_in(context, &mut own)).await;
        outcomes.add(own)
    }
}

impl<Earlier: Wait<C>, Part: Wait<C>, C> Wait<C> for (Earlier, Vec<Part>) {
    async fn wait(self, context: &mut C, outcomes: &mut Outcomes, report: &Report) -> bool {
        let (earlier, parts) = self;
        if earlier.wait(context, outcomes, report).await {
            return true;
        }
        for part in parts {
            if part.wait(context, outcomes, report).await {
                return true;
            }
        }
        false
    }
}

/// Awaits what `gather` has found.
pub async fn wait<W: Wait<C>, C>(children: W, mut context: C, report: &Report) -> Outcomes {
    let mut outcomes = Outcomes::default();
    if !report.is_done() {
        children.wait(&mut context, &mut outcomes, report).await;
    }
    outcomes
}

impl<P> Found<P> {
    pub fn gather<'v, T: ?Sized, C>(&self, value: &'v T, _: C) -> P::Children
    where
        P: Gather<'v, T, C>,
    {
        P::gather(value)
    }

    /// Records the errors that `wait` has found.
    pub fn replay<'v, T: ?Sized, C>(
        &self,
        value: &'v T,
        field: &'static str,
        _: C,
        mut outcomes: Outcomes,
        report: &mut Report,
    ) where
        P: Gather<'v, T, C>,
    {
        if outcomes.has_errors() {
            report.in_field(field, |report| P::replay(value, &mut outcomes, report));
        }
    }
}

/// The same two methods for a search that has ended without a plan.
macro_rules! waits_for_nothing {
    () => {
        pub fn gather<V: ?Sized, C>(&self, _: &V, _: C) {}

        pub fn replay<V: ?Sized, C, O, R>(&self, _: &V, _: &'static str, _: C, _: O, _: &mut R) {}
    };
}
pub(super) use waits_for_nothing;

//! The route to children in a tuple.

use super::children::{CheckIn, Child, Follow, Leads, Routes, Search};
use super::{Report, Step};

/// The probe for the children at position `N` of the tuples in a `T`.
#[inline]
pub fn tuple_children<const N: usize, T: ?Sized, C>(_: &T, _: &C) -> Routes<T, C, Position<N>> {
    Search::NEW
}

/// The route to one element of a tuple.
pub struct Position<const N: usize>;

pub trait Tuple<const N: usize> {
    type Element;

    fn element(&self) -> &Self::Element;
}

impl<T: Tuple<N, Element: Child>, const N: usize> Leads<Position<N>> for T {}

impl<T: Tuple<N, Element: CheckIn<C>>, const N: usize, S, C> Follow<Position<N>, S, C> for T {
    #[inline]
    fn follow(&self, context: &mut C, report: &mut Report) {
        report.within(|| Some(Step::Index(N)), |report| self.element().check_in(context, report));
    }
}

macro_rules! tuple {
    ($all:tt: $($position:tt $element:ident),+) => {
        $(tuple!($all at $position is $element);)+
    };
    (($($all:ident),+) at $position:tt is $element:ident) => {
        impl<$($all),+> Tuple<$position> for ($($all,)+) {
            type Element = $element;

            #[inline]
            fn element(&self) -> &$element {
                &self.$position
            }
        }
    };
}

tuple!((A): 0 A);
tuple!((A, B): 0 A, 1 B);
tuple!((A, B, C): 0 A, 1 B, 2 C);
tuple!((A, B, C, D): 0 A, 1 B, 2 C, 3 D);
tuple!((A, B, C, D, E): 0 A, 1 B, 2 C, 3 D, 4 E);
tuple!((A, B, C, D, E, F): 0 A, 1 B, 2 C, 3 D, 4 E, 5 F);

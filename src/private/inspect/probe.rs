//! Asks rustc whether a type can be read, and whether it has rules. The macro cannot tell.
//!
//! An inherent constant whose bounds hold hides the constant of that name in [`Otherwise`]. Each is a marker of no size,
//! from which [`Known`] makes a plan. That costs rustc a fraction of a probe that calls methods.

use alloc::boxed::Box;
use core::marker::PhantomData;

use fraise_runtime::error::Report;
use serde::de::{Deserialize, DeserializeSeed};

use super::node::Format;
use super::plan::{OwnRules, ParentsRules, Plan};
use super::reader::{OnlyKey, Reader};
use crate::__private::{CheckIn, Child};

/// What is known of a value whose parent has the context `C`.
pub trait Known<'a, F, C> {
    type Value: ?Sized;

    fn plan(&self) -> Plan<'a, F, Self::Value, C>;
}

/// What is known of a type for which a probe's bounds do not hold.
pub trait Otherwise<X: ?Sized> {
    const READ: Hidden<X> = Hidden::READ;
    const OR_DEFAULT: Hidden<X> = Hidden::READ;
    const AS_KEY: Hidden<X> = Hidden::READ;
    const DERIVED: Hidden<X> = Hidden::READ;
    const RULES: NoRules = NoRules;
    const DEFAULT: Option<fn() -> Box<X>> = None;
}

/// A value that cannot be read on its own.
pub struct Hidden<X: ?Sized>(PhantomData<X>);

impl<X: ?Sized> Hidden<X> {
    pub const READ: Self = Hidden(PhantomData);
}

impl<'a, F, X: ?Sized, C> Known<'a, F, C> for Hidden<X> {
    type Value = X;

    fn plan(&self) -> Plan<'a, F, X, C> {
        Plan::HIDDEN
    }
}

/// The probe for a type that is spelt without the lifetimes of its parent, and the marker of one that can be read.
///
/// Every type that serde can read is `Deserialize<'static>`, so this cannot fail to compile, whatever an alias hides.
pub struct Probe<X: ?Sized, C = ()>(PhantomData<(C, X)>);

impl<X: ?Sized, C> Otherwise<X> for Probe<X, C> {}

impl<X: Deserialize<'static>> Probe<X> {
    pub const READ: Self = Probe(PhantomData);
    /// For the key of a map, which is given an object with just its entry.
    pub const AS_KEY: Seeded<OnlyKey<X>> = Seeded::READ;
}

impl<X: Deserialize<'static> + Default> Probe<X> {
    pub const OR_DEFAULT: OrDefault<Self> = OrDefault(Self::READ);
}

impl<X: CheckIn<C> + Child, C> Probe<X, C> {
    pub const RULES: HasRules = HasRules;
}

impl<X: Deserialize<'static> + CheckIn<C> + Child, C> Probe<X, C> {
    /// Both answers at once, for the type whose derive asks.
    pub const DERIVED: (Probe<X>, HasRules) = (Probe::READ, HasRules);
}

impl<X: Default> Probe<X> {
    /// `#[serde(default)]` does not prove a `Default` where serde only writes.
    pub const DEFAULT: Option<fn() -> Box<X>> = Some(Box::default);
}

impl<'a, F: Format, X: Deserialize<'static>, C> Known<'a, F, C> for Probe<X> {
    type Value = X;

    fn plan(&self) -> Plan<'a, F, X, C> {
        Plan::reading(Reader::by::<PhantomData<X>>())
    }
}

/// The same for a type that may borrow, in a `Parent`.
///
/// A probe cannot see that a type borrows only for `'static`, and would then fail to compile. No parent that serde reads
/// from shorter text holds such a type.
pub struct Lent<'a, X: ?Sized, Parent: ?Sized = ()>(PhantomData<fn(&'a (), &X, &Parent)>);

impl<X: ?Sized, Parent: ?Sized> Otherwise<X> for Lent<'_, X, Parent> {}

impl<'a, X: Deserialize<'a>, Parent: Deserialize<'a>> Lent<'a, X, Parent> {
    pub const READ: Lent<'a, X> = Lent(PhantomData);
}

impl<'a, F: Format, X: Deserialize<'a>, C> Known<'a, F, C> for Lent<'a, X> {
    type Value = X;

    fn plan(&self) -> Plan<'a, F, X, C> {
        Plan::reading(Reader::lending())
    }
}

/// A value that the seed `S` reads.
pub struct Seeded<S>(PhantomData<S>);

impl<S> Seeded<S> {
    pub const READ: Self = Seeded(PhantomData);
    pub const OR_DEFAULT: OrDefault<Self> = OrDefault(Self::READ);
}

impl<'a, F: Format, S: DeserializeSeed<'static> + Default, C> Known<'a, F, C> for Seeded<S> {
    type Value = S::Value;

    fn plan(&self) -> Plan<'a, F, S::Value, C> {
        Plan::reading(Reader::by::<S>())
    }
}

/// A field that is the `Default` of its type if it is left out.
pub struct OrDefault<K>(K);

impl<'a, F, C, K: Known<'a, F, C, Value: Default>> Known<'a, F, C> for OrDefault<K> {
    type Value = K::Value;

    fn plan(&self) -> Plan<'a, F, K::Value, C> {
        let mut plan = self.0.plan();
        if let Some(reader) = &mut plan.reader {
            reader.missing = || Some(Box::default());
        }
        plan
    }
}

pub struct HasRules;
pub struct NoRules;

impl<'a, F: Format, C, K: Known<'a, F, C, Value: CheckIn<C> + Child + Sized>> Known<'a, F, C> for (K, HasRules) {
    type Value = K::Value;

    fn plan(&self) -> Plan<'a, F, K::Value, C> {
        Plan { own_rules: Some(OwnRules::OF_TYPE), ..self.0.plan() }
    }
}

impl<'a, F, C, K: Known<'a, F, C>> Known<'a, F, C> for (K, NoRules) {
    type Value = K::Value;

    fn plan(&self) -> Plan<'a, F, K::Value, C> {
        self.0.plan()
    }
}

/// A collection whose members cannot be named, with its parent's `each` and `keys`.
pub struct Each<K, X: ?Sized, C>(pub K, pub fn(&mut X, &mut C, &mut Report));

impl<'a, F, X: ?Sized, C, K: Known<'a, F, C, Value = X>> Known<'a, F, C> for Each<K, X, C> {
    type Value = X;

    fn plan(&self) -> Plan<'a, F, X, C> {
        Plan { members_rules: Some(self.1), ..self.0.plan() }
    }
}

/// An element or a key, with the rules that its collection has for it.
pub struct Checked<K, X: ?Sized, C>(pub K, pub fn(&mut X, &mut C, &mut Report));

impl<'a, F, X: ?Sized, C, K: Known<'a, F, C, Value = X>> Known<'a, F, C> for Checked<K, X, C> {
    type Value = X;

    fn plan(&self) -> Plan<'a, F, X, C> {
        Plan { parents_rules: Some(ParentsRules::Closure(self.1)), ..self.0.plan() }
    }
}

/// The same with the function that `validate` runs on each element.
pub struct CheckedBy<K, X: ?Sized>(pub K, pub fn(&X, &mut Report));

impl<'a, F, X: ?Sized, C, K: Known<'a, F, C, Value = X>> Known<'a, F, C> for CheckedBy<K, X> {
    type Value = X;

    fn plan(&self) -> Plan<'a, F, X, C> {
        Plan { parents_rules: Some(ParentsRules::Shared(self.1)), ..self.0.plan() }
    }
}

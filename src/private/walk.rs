//! Visits the members of a collection, and gives each its place in the path. Every function returns whether to stop.

use alloc::format;
use alloc::sync::Arc;
use core::fmt::{Debug, Display};

use fraise_runtime::error::{Report, Step, Unordered};

/// A way to write a map's key into a path.
#[diagnostic::on_unimplemented(
    message = "a key of type `{K}` cannot be written into an error's path",
    note = "implement `Display` or derive `Debug` for `{K}`"
)]
pub trait Spell<K: ?Sized> {
    fn spell(key: &K) -> Arc<str>;
}

pub struct ByDisplay;
/// For keys without `Display`, which are mostly enums.
pub struct ByDebug;
/// For keys with neither.
pub struct Unnamed;

impl<K: Display + ?Sized> Spell<K> for ByDisplay {
    fn spell(key: &K) -> Arc<str> {
        format!("{key}").into()
    }
}

#[diagnostic::do_not_recommend]
impl<K: Debug + ?Sized> Spell<K> for ByDebug {
    fn spell(key: &K) -> Arc<str> {
        let text = format!("{key:?}");
        text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(&text).into()
    }
}

impl<K: ?Sized> Spell<K> for Unnamed {
    fn spell(_: &K) -> Arc<str> {
        "?".into()
    }
}

/// What the elements of a collection add to a path, given their positions. Those of a hash set add nothing.
pub type Positions = Option<fn(usize) -> Step>;

#[inline]
pub fn elements<T>(
    mut elements: impl Iterator<Item = T>,
    positions: Positions,
    report: &mut Report,
    mut check: impl FnMut(T, &mut Report),
) -> bool {
    if let Some(step) = positions {
        for (index, element) in elements.enumerate() {
            if report.within(move || Some(step(index)), |report| check(element, report)) {
                return true;
            }
        }
        return false;
    }
    let mut unordered = Unordered::new(report);
    elements.any(|element| unordered.check(|| None, |report| check(element, report)));
    unordered.finish()
}

#[inline]
pub fn entries<'v, S: Spell<K>, K: ?Sized + 'v, V>(
    mut entries: impl Iterator<Item = (&'v K, V)>,
    is_ordered: bool,
    report: &mut Report,
    mut check: impl FnMut(V, &mut Report),
) -> bool {
    if is_ordered {
        let step = |key| move || Some(Step::Key(S::spell(key)));
        return entries.any(|(key, value)| report.within(step(key), |report| check(value, report)));
    }
    let mut unordered = Unordered::new(report);
    entries.any(|(key, value)| unordered.check(|| Some(S::spell(key)), |report| check(value, report)));
    unordered.finish()
}

#[inline]
pub fn keys<'v, S: Spell<K>, K: ?Sized + 'v, V>(
    map: impl Iterator<Item = (&'v K, V)>,
    is_ordered: bool,
    report: &mut Report,
    mut check: impl FnMut(&'v K, &mut Report),
) -> bool {
    let check = |key, report: &mut Report| report.about_key(|report| check(key, report));
    entries::<S, K, _>(map.map(|(key, _)| (key, key)), is_ordered, report, check)
}

//! Bounds in constants get `const` assertions, which must stay out of the way of every other bound.

use std::borrow::Cow;
use std::num::NonZeroU8;
use std::sync::{LazyLock, OnceLock};
use std::time::Duration;

use fraise::Validate;
use fraise::field::Wrapper;

/// Ordered, with a destructor, and not `Copy`.
#[derive(PartialEq, PartialOrd)]
struct Version(Cow<'static, str>);

/// A setting that is read when the program starts.
struct Setting(OnceLock<u32>);

impl Wrapper for Setting {
    type Inner = u32;

    fn inner(&self) -> Option<&u32> {
        self.0.get()
    }
}

const FIRST: Version = Version(Cow::Borrowed("1"));
static LAST: Version = Version(Cow::Borrowed("3"));
const SHORT: Duration = Duration::from_secs(1);
const LONG: Duration = Duration::from_secs(9);
const NONE: Option<u32> = None;
const ONE: NonZeroU8 = NonZeroU8::MIN;
const WRAPS: u8 = 200;
static TEN: u32 = 10;
static LAZY: LazyLock<usize> = LazyLock::new(|| 2);
static UNSET: Setting = Setting(OnceLock::new());

fn two() -> usize {
    2
}

#[derive(Validate)]
struct Mixed {
    #[validate(range(min = FIRST, max = LAST))]
    version: Version,
    #[validate(range(min = SHORT, max = LONG))]
    timeout: Duration,
    #[validate(range(min = NONE, max = TEN), range(min = ONE, max = UNSET))]
    count: u32,
    #[validate(length(min = *LAZY, max = two()))]
    code: String,
    #[validate(range(min = WRAPS as i8, max = 50))]
    level: u8,
}

#[test]
fn bounds_of_any_type_compile_and_apply() {
    let mixed = |version: &'static str, count| Mixed {
        version: Version(version.into()),
        timeout: SHORT,
        count,
        code: "ab".to_owned(),
        level: 44,
    };
    assert_eq!([mixed("2", 10), mixed("4", 10), mixed("2", 11)].map(|value| value.is_valid()), [true, false, false]);
}

trait Limits {
    const MIN: usize;
}

impl Limits for () {
    const MIN: usize = 1;
}

#[derive(Validate)]
struct Generic<T: Limits, const N: usize> {
    #[validate(length(min = T::MIN, max = N), length(min = <T as Limits>::MIN, max = Self::MOST))]
    name: String,
    limits: T,
}

impl<T: Limits, const N: usize> Generic<T, N> {
    const MOST: usize = N;
}

#[derive(Validate)]
struct Borrowing<'a> {
    #[validate(length(min = 1, max = Self::MOST))]
    name: &'a str,
}

impl Borrowing<'_> {
    const MOST: usize = 2;
}

#[test]
fn constants_of_generic_types_compile_and_apply() {
    assert!(Generic::<(), 2> { name: "ab".to_owned(), limits: () }.is_valid());
    assert!(!Generic::<(), 0> { name: "ab".to_owned(), limits: () }.is_valid());
    assert!(Borrowing { name: "ab" }.is_valid() && !Borrowing { name: "abc" }.is_valid());
}

const LOW: u8 = 1;
const HIGH: u8 = 9;
const TENTH: f32 = 0.1;
type Ratio = f32;

#[derive(Validate)]
struct Unharmed {
    #[validate(any(range(min = HIGH, max = LOW), range(max = 5)))]
    alternative: u8,
    #[validate(each(range(min = HIGH, max = LOW)))]
    gaps: Vec<Option<u8>>,
    #[validate(conditional(when(alternative == 1), then(range(min = HIGH, max = LOW))))]
    conditional: Option<u8>,
    #[validate(range(min = TENTH, max = 0.1))]
    rounded: f32,
    #[validate(range(min = TENTH, max = 0.1))]
    rounded_alias: Ratio,
}

#[derive(Validate)]
#[validate(allow_dead_rules)]
struct Dead {
    #[validate(range(min = HIGH, max = LOW))]
    level: Option<u8>,
}

#[test]
fn crossed_constants_compile_where_literals_would() {
    assert!(
        Unharmed { alternative: 1, gaps: vec![None], conditional: None, rounded: 0.1, rounded_alias: 0.1 }.is_valid()
    );
    assert!(Dead { level: None }.is_valid() && !Dead { level: Some(5) }.is_valid());
}

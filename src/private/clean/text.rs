//! The built-in steps of cleaning.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Step {
    Trim,
    Lowercase,
    Uppercase,
    CollapseSpaces,
    BlankAsNone,
}

impl Step {
    /// Whether the step leaves `text` as it is. It allocates nothing.
    #[inline]
    pub fn keeps(self, text: &str) -> bool {
        match self {
            Step::Trim => text.trim().len() == text.len(),
            Step::Lowercase if text.is_ascii() => !text.bytes().any(|byte| byte.is_ascii_uppercase()),
            Step::Uppercase if text.is_ascii() => !text.bytes().any(|byte| byte.is_ascii_lowercase()),
            Step::Lowercase => text.chars().all(|c| c.to_lowercase().eq([c])),
            Step::Uppercase => text.chars().all(|c| c.to_uppercase().eq([c])),
            Step::CollapseSpaces => collapsed(text).eq(text.chars()),
            Step::BlankAsNone => !text.trim_start().is_empty(),
        }
    }

    /// The new text, unless it stays. A blank one is dropped by the option around it.
    #[inline]
    fn change(self, text: &str) -> Option<String> {
        match self {
            _ if self.keeps(text) => None,
            Step::Trim => Some(text.trim().into()),
            Step::Lowercase => Some(text.to_lowercase()),
            Step::Uppercase => Some(text.to_uppercase()),
            Step::CollapseSpaces => Some(collapsed(text).collect()),
            Step::BlankAsNone => None,
        }
    }
}

/// The characters, with one space for each run of white space.
fn collapsed(text: &str) -> impl Iterator<Item = char> {
    let mut follows_space = false;
    text.chars().filter_map(move |c| {
        let is_repeated = core::mem::replace(&mut follows_space, c.is_whitespace()) && c.is_whitespace();
        (!is_repeated).then_some(if c.is_whitespace() { ' ' } else { c })
    })
}

/// A text that can be replaced, perhaps inside options.
#[diagnostic::on_unimplemented(
    message = "`clean` cannot change a `{Self}`",
    label = "not a text that fraise can replace",
    note = "make it a `String`, a `Box<str>` or a `Cow<str>`, or clean it with `clean(custom(function = …))`",
    note = "to clean the elements of a collection, write `each(clean(…))`"
)]
pub trait Tidy {
    /// `None` if it is absent.
    fn text(&self) -> Option<&str>;

    fn apply(&mut self, step: Step);
}

/// A probe for whether a value is clean. A type that cannot be cleaned gets its one error from [`Tidy::apply`].
#[inline]
pub fn state<T: ?Sized>(value: &T) -> State<'_, T> {
    State(Untidy, value)
}

pub struct State<'a, T: ?Sized>(Untidy, &'a T);
pub struct Untidy;

crate::__private::probe::falls_back!(['a, T: ?Sized] State<'a, T> => Untidy);

impl<T: Tidy + ?Sized> State<'_, T> {
    #[inline]
    pub fn is_kept_by(&self, steps: &[Step]) -> bool {
        self.1.text().is_none_or(|text| steps.iter().all(|step| step.keeps(text)))
    }
}

/// A probe that cleans a value if its type can be cleaned.
pub fn if_tidy<T: ?Sized>(value: &mut T) -> IfTidy<'_, T> {
    IfTidy(Untidy, value)
}

pub struct IfTidy<'a, T: ?Sized>(Untidy, &'a mut T);

crate::__private::probe::falls_back!(['a, T: ?Sized] IfTidy<'a, T> => Untidy);

impl<T: Tidy + ?Sized> IfTidy<'_, T> {
    pub fn apply(self, step: Step) {
        self.1.apply(step);
    }
}

impl Untidy {
    pub fn apply(&self, _: Step) {}

    pub fn is_kept_by(&self, _: &[Step]) -> bool {
        false
    }
}

macro_rules! texts {
    ($($ty:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Tidy for $ty {
            #[inline]
            fn text(&self) -> Option<&str> {
                Some(self)
            }

            #[inline]
            fn apply(&mut self, step: Step) {
                if let Some(changed) = step.change(self) {
                    *self = changed.into();
                }
            }
        }
    )*};
}

texts!(String, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

#[diagnostic::do_not_recommend]
impl<T: Tidy> Tidy for Box<T> {
    #[inline]
    fn text(&self) -> Option<&str> {
        T::text(self)
    }

    #[inline]
    fn apply(&mut self, step: Step) {
        T::apply(self, step);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The checks and the prover both count on this.
    #[test]
    fn a_step_keeps_its_own_result_and_that_of_the_steps_before_it() {
        for (c, case) in (char::MIN..='\u{1ffff}').flat_map(|c| [(c, Step::Lowercase), (c, Step::Uppercase)]) {
            let steps = [Step::Trim, Step::CollapseSpaces, case];
            let mut text: String = [c, ' ', c].into_iter().collect();
            for step in steps {
                text.apply(step);
            }
            assert!(state(&text).is_kept_by(&steps), "{case:?} of {c:?}");
        }
    }
}

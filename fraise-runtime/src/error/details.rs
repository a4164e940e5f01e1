//! The part of an error that most errors do without.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::Param;

/// What was not known at build time.
#[derive(Clone, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they have nothing to do with one another")]
pub(super) struct Details {
    pub code: Option<Cow<'static, str>>,
    pub message: Option<Cow<'static, str>>,
    /// What `message` is translated by, unless it is a user's own.
    pub key: Option<&'static str>,
    /// Whether `message` names parameters, which are filled in.
    pub is_template: bool,
    pub params: Vec<(Cow<'static, str>, Param)>,
    /// Parameters as JSON text, for the errors of the validator crate, whose parameters may be anything.
    pub json_params: Vec<(Cow<'static, str>, String)>,
    pub is_key: bool,
    /// Whether the path has no field from the site, since it was replaced or the site has none.
    pub has_no_field: bool,
    /// Whether a rule on the type at its path has raised it, and not a rule on the field that holds that type.
    pub is_on_type: bool,
}

/// The details of one error, which are copied on write.
#[derive(Clone)]
pub(super) enum MaybeDetails {
    None,
    Shared(&'static Details),
    Own(Box<Details>),
}

impl MaybeDetails {
    #[inline]
    pub fn get(&self) -> Option<&Details> {
        match self {
            MaybeDetails::None => None,
            MaybeDetails::Shared(details) => Some(details),
            MaybeDetails::Own(details) => Some(details),
        }
    }

    pub fn make_mut(&mut self) -> &mut Details {
        if let MaybeDetails::Own(details) = self {
            return details;
        }
        *self = MaybeDetails::Own(self.get().cloned().map_or_else(Box::default, Box::new));
        self.make_mut()
    }
}

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};

use super::details::{Details, MaybeDetails};
use super::message::Wording;
use super::steps::Steps;
use super::{Message, Param, Path, Site, Step};

/// One rule that failed. It never holds the rejected value.
///
/// A custom function makes its own:
///
/// ```
/// # use fraise::ValidationError;
/// let error = ValidationError::new("reserved").with_message("That name is reserved").at("name");
/// assert_eq!(error.code(), "reserved");
/// assert_eq!(error.to_string(), "name: That name is reserved");
/// assert_eq!(error.to_string(), format!("{}: {}", error.path(), error.message()));
/// ```
#[derive(Clone)]
pub struct ValidationError {
    pub(super) site: &'static Site,
    /// The path above the site, innermost first.
    pub(super) outer: Steps,
    pub(super) details: MaybeDetails,
}

impl ValidationError {
    /// An error with this code and the message `Invalid value`.
    #[must_use]
    pub fn new(code: impl Into<Cow<'static, str>>) -> Self {
        let details = Details { code: Some(code.into()), has_no_field: true, ..Details::default() };
        let error = Self::__from_site(&Site("|||invalid|Invalid value", &[]));
        ValidationError { details: MaybeDetails::Own(details.into()), ..error }
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn __from_site(site: &'static Site) -> Self {
        ValidationError { site, outer: Steps::NONE, details: MaybeDetails::None }
    }

    /// A copy without its path, which allocates nothing.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn __share(&'static self) -> Self {
        let details = self.details.get().map_or(MaybeDetails::None, MaybeDetails::Shared);
        ValidationError { site: self.site, outer: Steps::NONE, details }
    }

    /// Replaces the code.
    ///
    /// ```
    /// # use fraise::ValidationError;
    /// assert_eq!(ValidationError::new("length").with_code("weak").code(), "weak");
    /// ```
    #[must_use]
    pub fn with_code(mut self, code: impl Into<Cow<'static, str>>) -> Self {
        self.details.make_mut().code = Some(code.into());
        self
    }

    /// Replaces the message.
    #[must_use]
    pub fn with_message(mut self, message: impl Into<Cow<'static, str>>) -> Self {
        self.set_message(message.into());
        self
    }

    pub(super) fn set_message(&mut self, message: Cow<'static, str>) {
        let details = self.details.make_mut();
        details.message = Some(message);
        details.key = None;
        details.is_template = false;
    }

    /// Replaces the message with a rule's `template`.
    #[doc(hidden)]
    #[must_use]
    pub fn __with_template(mut self, template: &'static str) -> Self {
        self.set_message(template.into());
        self.details.make_mut().is_template = true;
        self
    }

    /// Gives a built-in message that is made at run time, with the key by which it is translated.
    #[doc(hidden)]
    #[must_use]
    pub fn __with_default(mut self, key: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        self.set_message(message.into());
        self.details.make_mut().key = Some(key);
        self
    }

    /// The key by which the message is translated. A user's own message has none.
    #[doc(hidden)]
    #[must_use]
    pub fn __key(&self) -> Option<&'static str> {
        match self.details.get() {
            Some(Details { message: Some(_), key, .. }) => *key,
            _ => self.site.key(),
        }
    }

    /// Adds a parameter, or replaces the one of that name.
    ///
    /// ```
    /// # use fraise::ValidationError;
    /// let error = ValidationError::new("quota").with_param("limit", 5).with_param("limit", 6);
    /// assert_eq!(error.params().count(), 1);
    /// assert_eq!(error.param("limit").unwrap().to_string(), "6");
    /// ```
    #[must_use]
    pub fn with_param(mut self, name: impl Into<Cow<'static, str>>, value: impl Into<Param>) -> Self {
        let (name, params) = (name.into(), &mut self.details.make_mut().params);
        params.retain(|(other, _)| *other != name);
        params.push((name, value.into()));
        self
    }

    /// Replaces the parameters that are not the site's.
    #[cfg(feature = "serde")]
    pub(super) fn set_params(&mut self, params: Vec<(Cow<'static, str>, Param)>) {
        self.details.make_mut().params = params;
    }

    /// Puts the error at a field, in front of the path that it has.
    ///
    /// In a struct's custom function, give the field's Rust name: the path gets its wire name.
    #[must_use]
    pub fn at(self, field: &str) -> Self {
        self.__below(Step::Given(field.into()))
    }

    /// Puts the error at a position in a list, in front of the path that it has.
    ///
    /// ```
    /// # use fraise::ValidationError;
    /// let error = ValidationError::new("sold_out").at("sku").at_index(3).at("items");
    /// assert_eq!(error.path().to_string(), "items[3].sku");
    /// ```
    #[must_use]
    pub fn at_index(self, index: usize) -> Self {
        self.__below(Step::Index(index))
    }

    /// Puts the error at the value that a map has for `key`, in front of the path that it has.
    ///
    /// ```
    /// # use fraise::ValidationError;
    /// let error = ValidationError::new("reserved").at_key("a.b").at("labels");
    /// assert_eq!(error.path().to_string(), r#"labels["a.b"]"#);
    /// ```
    #[must_use]
    pub fn at_key(self, key: &str) -> Self {
        self.__below(Step::Key(key.into()))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __below(mut self, step: Step) -> Self {
        self.outer.push(step);
        self
    }

    /// Where the error is.
    #[must_use]
    pub fn path(&self) -> Path<'_> {
        Path { outer: &self.outer, field: self.field() }
    }

    fn field(&self) -> Option<&'static str> {
        if self.details.get().is_some_and(|details| details.has_no_field) { None } else { self.site.field() }
    }

    /// The steps of the path, outermost first.
    #[doc(hidden)]
    pub fn __steps(&self) -> impl Iterator<Item = Step> {
        self.outer.iter().rev().cloned().chain(self.field().map(Step::Field))
    }

    /// Replaces the path.
    #[doc(hidden)]
    #[must_use]
    pub fn __at_steps(mut self, mut steps: Vec<Step>) -> Self {
        steps.reverse();
        self.outer = Steps::Any(steps);
        self.details.make_mut().has_no_field = true;
        self
    }

    /// Marks an error that has no path yet as being about a type as a whole.
    #[doc(hidden)]
    #[must_use]
    pub fn __on_type(mut self) -> Self {
        if self.path().is_root() {
            self.details.make_mut().is_on_type = true;
        }
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __is_on_type(&self) -> bool {
        self.details.get().is_some_and(|details| details.is_on_type)
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __with_json(mut self, name: impl Into<Cow<'static, str>>, json: Option<String>) -> Self {
        self.details.make_mut().json_params.extend(json.map(|json| (name.into(), json)));
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __json_params(&self) -> &[(Cow<'static, str>, String)] {
        self.details.get().map_or(&[], |details| &details.json_params)
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __about_key(mut self) -> Self {
        self.set_key();
        self
    }

    /// Whether the error is about a key of a map. A key and its value have the same path.
    #[must_use]
    pub fn is_key(&self) -> bool {
        self.details.get().is_some_and(|details| details.is_key)
    }

    pub(super) fn set_key(&mut self) {
        self.details.make_mut().is_key = true;
    }

    /// The name of the rule, unless the rule gave another `code`.
    #[must_use]
    pub fn code(&self) -> &str {
        self.details.get().and_then(|details| details.code.as_deref()).unwrap_or_else(|| self.site.code())
    }

    /// What went wrong, in words.
    #[must_use]
    pub fn message(&self) -> Message<'_> {
        let wording = match self.details.get() {
            Some(Details { message: Some(template), is_template: true, .. }) => Wording::Template(template),
            Some(Details { message: Some(text), .. }) => Wording::Plain(text),
            _ => self.site.wording(),
        };
        Message { wording, error: self }
    }

    /// The arguments of the rule, by name.
    pub fn params(&self) -> impl Iterator<Item = (&str, &Param)> {
        let added = self.details.get().map_or(&[][..], |details| &details.params);
        let kept = self.site.params().filter(|(name, _)| added.iter().all(|(other, _)| other != name));
        kept.map(|(name, value)| -> (&str, &Param) { (name, value) })
            .chain(added.iter().map(|(name, value)| (&**name, value)))
    }

    /// One argument of the rule.
    #[must_use]
    pub fn param(&self, name: &str) -> Option<&Param> {
        self.params().find_map(|(other, value)| (other == name).then_some(value))
    }

    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().is_root() {
            write!(f, "{}: ", self.path())?;
        }
        Display::fmt(&self.message(), f)
    }

    fn has_params_of(&self, other: &Self) -> bool {
        other.params().all(|(name, theirs)| self.param(name).is_some_and(|ours| ours.is_written_as(theirs)))
    }
}

/// `path: message`, or just the message at the root.
impl Display for ValidationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "std")]
        super::echo::leave(|| self.clone().into());
        self.write(f)
    }
}

impl Debug for ValidationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ValidationError")
            .field("path", &self.path())
            .field("is_key", &self.is_key())
            .field("code", &self.code())
            .field("message", &self.message())
            .field("params", &self.params().collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}

/// Errors are equal if they serialise alike, so one that was read back equals the one that was written.
impl PartialEq for ValidationError {
    fn eq(&self, other: &Self) -> bool {
        self.code() == other.code()
            && self.is_key() == other.is_key()
            && self.path().to_string() == other.path().to_string()
            && self.has_params_of(other)
            && other.has_params_of(self)
            && self.message().to_string() == other.message().to_string()
    }
}

impl Eq for ValidationError {}

impl core::error::Error for ValidationError {}

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::{self, Vec};
use core::fmt::{self, Display};
use core::slice;

use super::{Step, ValidationError};

/// How many errors are kept, so that a hostile input cannot fill memory with them.
pub(super) const MAX_ERRORS: usize = 1000;

/// Every rule that failed, in the order in which the rules are written.
///
/// It serialises as `{"errors": [{"message": …, "path": …, "code": …, "params": {…}}]}`, and
/// deserialises from the same.
///
/// ```
/// # use fraise::{ValidationError, ValidationErrors};
/// let mut errors = ValidationErrors::new();
/// assert!(errors.is_empty());
///
/// errors.push(ValidationError::new("taken").with_message("Already in use").at("email"));
/// assert_eq!((errors.len(), errors.is_truncated()), (1, false));
/// assert!(errors.iter().map(ValidationError::code).eq(["taken"]));
/// assert_eq!(errors.under("signup").to_string(), "signup.email: Already in use");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ValidationErrors {
    pub(super) errors: Vec<ValidationError>,
    pub(super) truncated: bool,
}

impl ValidationErrors {
    /// An empty list, for a custom function to fill.
    #[must_use]
    pub const fn new() -> Self {
        ValidationErrors { errors: Vec::new(), truncated: false }
    }

    /// Adds an error, or marks the list as truncated if it is full.
    pub fn push(&mut self, error: ValidationError) {
        if self.errors.len() < MAX_ERRORS {
            self.errors.push(error);
        } else {
            self.truncated = true;
        }
    }

    /// `Ok` if the list is empty.
    ///
    /// ```
    /// # use fraise::{ValidationError, ValidationErrors};
    /// fn none_is_reserved(names: &[&str]) -> Result<(), ValidationErrors> {
    ///     let reserved = names.iter().filter(|name| name.starts_with('_'));
    ///     reserved.map(|_| ValidationError::new("reserved")).collect::<ValidationErrors>().into_result()
    /// }
    ///
    /// assert!(none_is_reserved(&["a"]).is_ok() && none_is_reserved(&["_a"]).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// The list itself, if it holds an error.
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }

    /// How many errors were kept: at most 1,000.
    #[must_use]
    pub fn len(&self) -> usize {
        self.errors.len()
    }

    /// Whether there is no error. Never true of a list that validation returned.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// Whether more rules failed than the list holds.
    #[must_use]
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }

    /// The errors in order.
    pub fn iter(&self) -> slice::Iter<'_, ValidationError> {
        self.errors.iter()
    }

    /// The errors at each path, sorted by the path's text. Those about the whole value are under `""`.
    ///
    /// ```
    /// # use fraise::{ValidationError, ValidationErrors};
    /// let errors = [("short", "password"), ("taken", "name"), ("common", "password")];
    /// let errors: ValidationErrors = errors.into_iter().map(|(code, at)| ValidationError::new(code).at(at)).collect();
    ///
    /// let by_path = errors.by_path();
    /// assert!(by_path.keys().eq(["name", "password"]));
    /// assert!(by_path["password"].iter().map(|error| error.code()).eq(["short", "common"]));
    /// ```
    // With `inline`, only those who call it compile the map.
    #[inline]
    #[must_use]
    pub fn by_path(&self) -> BTreeMap<String, Vec<&ValidationError>> {
        let mut map = BTreeMap::<_, Vec<_>>::new();
        for error in self {
            map.entry(error.path().to_string()).or_default().push(error);
        }
        map
    }

    /// Puts a name in front of every path. An empty name changes nothing.
    #[must_use]
    pub fn under(self, prefix: impl AsRef<str>) -> Self {
        let prefix = prefix.as_ref();
        if prefix.is_empty() { self } else { self.__below(&Step::Name(prefix.into())) }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __below(mut self, step: &Step) -> Self {
        self.errors.iter_mut().for_each(|error| error.outer.push(step.clone()));
        self
    }

    /// Replaces each message for which `rewrite` has another, such as a translation.
    ///
    /// ```
    /// # use fraise::{ValidationError, ValidationErrors};
    /// let errors = ValidationErrors::from(ValidationError::new("required"));
    /// let errors = errors.map_messages(|error| (error.code() == "required").then(|| "Obligatoire".into()));
    /// assert_eq!(errors.to_string(), "Obligatoire");
    /// ```
    #[must_use]
    pub fn map_messages(mut self, mut rewrite: impl FnMut(&ValidationError) -> Option<String>) -> Self {
        for error in &mut self.errors {
            if let Some(message) = rewrite(error) {
                error.set_message(message.into());
            }
        }
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __map(self, change: impl FnMut(ValidationError) -> ValidationError) -> Self {
        ValidationErrors { errors: self.errors.into_iter().map(change).collect(), ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __truncated(self) -> Self {
        ValidationErrors { truncated: true, ..self }
    }

    /// Turns the Rust names that a struct's custom function gave into steps of the wire format.
    #[doc(hidden)]
    #[must_use]
    pub fn __rename(mut self, fields: &[(&str, Option<Step>)]) -> Self {
        self = self.__map(ValidationError::__on_type);
        for error in &mut self.errors {
            if let Some(Step::Given(given)) = error.outer.last()
                && let Some((_, step)) = fields.iter().find(|(name, _)| *name == given.trim_start_matches("r#"))
            {
                let steps = error.outer.make_vec();
                steps.pop();
                steps.extend(step.clone());
            }
        }
        self
    }
}

/// One `path: message` line for each error.
impl Display for ValidationErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "std")]
        super::echo::leave(|| self.clone());
        for (index, error) in self.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            // Flags such as a width are not passed on.
            write!(f, "{}", Line(error))?;
        }
        Ok(())
    }
}

struct Line<'a>(&'a ValidationError);

impl Display for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f)
    }
}

impl core::error::Error for ValidationErrors {}

impl From<ValidationError> for ValidationErrors {
    fn from(error: ValidationError) -> Self {
        ValidationErrors { errors: alloc::vec![error], truncated: false }
    }
}

impl Extend<ValidationError> for ValidationErrors {
    fn extend<I: IntoIterator<Item = ValidationError>>(&mut self, errors: I) {
        errors.into_iter().for_each(|error| self.push(error));
    }
}

impl FromIterator<ValidationError> for ValidationErrors {
    fn from_iter<I: IntoIterator<Item = ValidationError>>(errors: I) -> Self {
        let mut list = Self::new();
        list.extend(errors);
        list
    }
}

impl IntoIterator for ValidationErrors {
    type Item = ValidationError;
    type IntoIter = vec::IntoIter<ValidationError>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.into_iter()
    }
}

impl<'a> IntoIterator for &'a ValidationErrors {
    type Item = &'a ValidationError;
    type IntoIter = slice::Iter<'a, ValidationError>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

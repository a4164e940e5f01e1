//! A derive for services that use the [validator](https://docs.rs/validator) crate, and move one type at a time.
//!
//! The manual's page on migration has the whole walk.

/// Implements validator's own `Validate` and `ValidateArgs`, with fraise's rules and proofs.
///
/// It replaces `validator::Validate` in a derive list. The errors are validator's types in validator's shape, but have
/// no parameter `value`. Custom functions return validator's errors, and `nested` children may implement either trait.
/// The code names your `validator` crate, of version 0.19 to 0.21; `#[validate(crate = "…")]` says where that is.
///
/// ```
/// use validator::Validate;
///
/// #[derive(fraise::validator::Validate)]
/// #[validate(any_of(email, phone))]
/// struct Contact {
///     #[validate(length(min = 1))]
///     name: String,
///     #[validate(email)]
///     email: Option<String>,
///     phone: Option<String>,
/// }
///
/// let errors: validator::ValidationErrors = Contact { name: "".into(), email: None, phone: None }.validate().unwrap_err();
/// assert_eq!(errors.field_errors()["name"][0].code, "length");
/// assert_eq!(errors.field_errors()["__all__"][0].code, "any_of");
/// ```
pub use fraise_macros::ValidateForValidator as Validate;

//! The text that a value stands for.

/// A value that string rules can read.
#[diagnostic::on_unimplemented(
    message = "this rule needs a string, but the value is `{Self}`",
    label = "not a string",
    note = "implement `AsRef<str>` or `fraise::field::Wrapper` for `{Self}`"
)]
pub trait Text {
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

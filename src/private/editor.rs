//! The words of `#[validate(…)]`, as items that an editor can complete and show on hover.

fraise_macros::editor_words!();

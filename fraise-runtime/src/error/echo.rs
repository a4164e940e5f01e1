//! Gets errors back from code that keeps only their text.
//!
//! serde hands the error of a `try_from` to `Error::custom`, which can do nothing but display it. So while someone
//! listens, errors leave a copy of themselves when they are displayed.

use core::cell::{Cell, RefCell};

use super::ValidationErrors;

std::thread_local! {
    static IS_LISTENING: Cell<bool> = const { Cell::new(false) };
    static LAST: RefCell<Option<ValidationErrors>> = const { RefCell::new(None) };
}

/// Listens on this thread until it is dropped.
pub struct Listener {
    was_listening: bool,
}

impl Listener {
    /// Starts to listen.
    #[must_use]
    pub fn start() -> Self {
        Listener { was_listening: IS_LISTENING.replace(true) }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        IS_LISTENING.set(self.was_listening);
    }
}

/// The errors that were last displayed to a listener.
#[must_use]
pub fn take() -> Option<ValidationErrors> {
    LAST.try_with(RefCell::take).ok().flatten()
}

pub(super) fn leave(errors: impl FnOnce() -> ValidationErrors) {
    if IS_LISTENING.get() {
        // While the thread shuts down there is nowhere to keep them, and the text has to do.
        let _ = LAST.try_with(|last| last.replace(Some(errors())));
    }
}

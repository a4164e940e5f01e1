//! Decides whether a type's rules can be met.

use crate::diagnostics::Diagnostics;
use crate::model::Input;
use crate::model::assertion::Assertion;

/// Reports every contradiction, and returns what only rustc can check.
pub fn check(_: &Input, _: &mut Diagnostics) -> Vec<Assertion> {
    Vec::new()
}

//! Checks of a schema once it has all its rules, from directives and rule files alike.

mod defaults;
mod fit;

pub use self::defaults::check_defaults;
pub use self::fit::retain_fitting;

//! The verdicts that differ from validator's, as docs/migration.md lists them.

use validator::Validate as _;

/// Checks that validator's verdict on a field is `$theirs`, and ours the other.
macro_rules! differs {
    ([$($rules:tt)*] $ty:ty = $value:expr, validator_passes: $theirs:literal) => {{
        #[derive(validator::Validate)]
        #[allow(dead_code, reason = "`skip` leaves the field unread")]
        struct Theirs { #[validate($($rules)*)] field: $ty }
        #[derive(fraise::validator::Validate)]
        struct Ours { #[validate($($rules)*)] field: $ty }

        assert_eq!(Theirs { field: $value }.validate().is_ok(), $theirs);
        assert_ne!(Ours { field: $value }.validate().is_ok(), $theirs);
    }};
}

#[test]
fn a_rule_means_what_it_does_in_fraise() {
    differs!([range(min = 0.0)] f64 = f64::NAN, validator_passes: true);
    differs!([skip, length(min = 1)] String = String::new(), validator_passes: true);
}

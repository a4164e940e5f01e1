//! The serde impls of a `@oneOf` enum.

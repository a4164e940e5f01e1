//! The named formats.

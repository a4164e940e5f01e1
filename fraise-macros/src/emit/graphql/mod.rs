//! The Rust types for the inputs of a schema.

//! Reads an enum that derives `OneOf`.

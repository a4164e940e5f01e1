//! What `const` assertions on bounds call.

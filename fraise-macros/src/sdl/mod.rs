//! Reads GraphQL schemas into the model.

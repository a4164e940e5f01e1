//! The input types of a GraphQL schema.

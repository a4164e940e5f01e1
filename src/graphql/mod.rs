//! The types and macros for GraphQL inputs.

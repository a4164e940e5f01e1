//! What the code for GraphQL inputs calls.

#![deny(warnings)]

fraise::graphql_inputs! {
    schema = "files/backspace.graphql",
    rules = "files/backspace.fixed.toml",
}

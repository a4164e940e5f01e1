fraise::graphql_inputs! {
    schema = "files/ambiguous_key.graphql",
    rules = "files/ambiguous_key.fixed.toml",
}

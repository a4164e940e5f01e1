fraise::graphql_inputs! {
    schema = "files/ambiguous_key.graphql",
}

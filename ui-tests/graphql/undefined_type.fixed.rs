fraise::graphql_inputs! {
    schema = "files/undefined_type.fixed.graphql",
}

fraise::graphql_inputs! {
    schema = "files/schema_against_rule_file.graphql",
    rules = "files/schema_against_rule_file.fixed.toml",
}

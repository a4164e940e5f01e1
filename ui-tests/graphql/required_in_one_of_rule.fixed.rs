fraise::graphql_inputs! {
    schema = "files/required_in_one_of_rule.fixed.graphql",
    rules = "files/required_in_one_of_rule.toml",
}

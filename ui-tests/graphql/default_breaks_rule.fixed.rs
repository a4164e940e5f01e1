fraise::graphql_inputs! {
    schema = "files/default_breaks_rule.fixed.graphql",
    rules = "files/default_breaks_rule.toml",
}

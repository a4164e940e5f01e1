fraise::graphql_inputs! {
    schema = "files/default_breaks_rule.graphql",
    rules = "files/default_breaks_rule.toml",
}

fn main() {}

fraise::graphql_inputs! {
    schema = "files/required_in_one_of_rule.graphql",
    rules = "files/required_in_one_of_rule.toml",
}

fn main() {}

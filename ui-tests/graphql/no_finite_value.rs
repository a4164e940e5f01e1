fraise::graphql_inputs! {
    schema = "files/no_finite_value.graphql",
}

fn main() {}

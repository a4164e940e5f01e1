fraise::graphql_inputs! {
    schema = "files/undefined_type.graphql",
}

fn main() {}

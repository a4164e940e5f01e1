fraise::graphql_inputs! {
    schema = "files/ambiguous_key.gql",
}

fn main() {}

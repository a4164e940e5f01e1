fraise::graphql_inputs! {
    schema = "files/non_null_in_one_of.graphql",
}

fn main() {}

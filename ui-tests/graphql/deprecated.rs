#![deny(deprecated)]

fraise::graphql_inputs! {
    schema = "files/deprecated.graphql",
}

fn size(page: &Page) -> Option<&i32> {
    page.limit.value()
}

fn main() {}

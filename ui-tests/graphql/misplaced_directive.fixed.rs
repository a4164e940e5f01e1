#![deny(warnings)]

fraise::graphql_inputs! {
    schema = "files/misplaced_directive.fixed.graphql",
}

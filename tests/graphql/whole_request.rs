//! A request that does not coerce gets all its errors at once.

fraise::graphql_inputs!(schema = "tests/graphql/files/whole_request.graphql");

#[test]
fn every_error_is_reported() {
    let body = br#"{
        "count": 0.0, "ids": [1, true, "a", null], "lines": [{"sku": ""}, null, {}], "first": {"sku": 1, "x": 1},
        "by": {"line": {}}, "extra": 1
    }"#;
    let errors = fraise::from_json::<Order>(body).unwrap_err();
    assert_eq!(
        errors.iter().map(|error| format!("{} {}", error.code(), error.path())).collect::<Vec<_>>(),
        [
            "required name",
            "range count",
            "invalid_type ids[1]",
            "invalid_type ids[3]",
            "length lines[0].sku",
            "required lines[2].sku",
            "invalid_type first.sku",
            "unknown_field first.x",
            "required by.line.sku",
            "unknown_field extra",
        ]
    );
}

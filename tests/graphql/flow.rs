//! Cleaning, paths, conditional children and templates in a rule file.

fraise::graphql_inputs!(schema = "tests/graphql/files/flow.graphql", rules = "tests/graphql/files/flow.toml");

fn read(json: &str) -> Result<fraise::Valid<Delivery>, String> {
    fraise::from_json(json.as_bytes()).map_err(|errors| errors.to_string())
}

#[test]
fn a_rule_file_has_every_rule_that_holds_no_rust() {
    let delivery = read(r#"{"ship": false, "place": {"countryCode": "long"}, "state": " ny "}"#).unwrap();
    assert_eq!(delivery.state.value().unwrap(), "NY");
    assert_eq!(
        read(r#"{"ship": true, "place": {"countryCode": "long"}, "state": "é"}"#).unwrap_err(),
        "place.countryCode: Length at most 2\nstate: Length exactly 2"
    );
    assert_eq!(
        read(r#"{"ship": true, "place": {"countryCode": "US", "opensAt": 9}, "closesAt": 9}"#).unwrap_err(),
        "state: Field is required\nclosesAt: Must be after place.opensAt"
    );
}

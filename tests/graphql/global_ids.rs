//! `@idOf`.

use fraise::GlobalId;
use serde_json::json;

use crate::{codes, messages, outcome, read};

fraise::graphql_inputs! { schema = "tests/graphql/files/global_ids.graphql" }

/// A type of the user's may have the name of an output type.
struct Person(GlobalId<id_of::Person>);

#[test]
fn an_interface_or_a_union_takes_each_of_its_objects() {
    let adoption: Adoption =
        read(&json!({"pets": ["Q2F0OjE=", "RG9nOjI"], "met": [[null, "UGVyc29uOjM="], "Q2F0OjE="]}));
    let pets: Vec<_> = adoption.pets.value().unwrap().iter().map(|id| (id.type_name(), id.internal_id())).collect();
    assert_eq!(pets, [("Cat", "1"), ("Dog", "2")]);
    assert_eq!(Person(adoption.owner).0.internal_id(), "1");
}

#[test]
fn an_id_of_another_type_is_refused_at_its_path() {
    assert_eq!(
        messages::<Adoption>(&json!({"pets": ["Q2F0OjE=", "UGVyc29uOjM="]})),
        "pets[1]: Must be an ID of type Cat or Dog"
    );
    // `Pet:1`: no object has an interface as its type.
    assert_eq!(codes::<Adoption>(&json!({"pets": "UGV0OjE="})), "id_of@pets");
    assert_eq!(codes::<Adoption>(&json!({"met": [["RG9nOjI="]]})), "id_of@met[0][0]");
    assert_eq!(codes::<Adoption>(&json!({"owner": 1})), "global_id@owner");
}

#[test]
fn an_id_is_written_with_its_padding() {
    assert_eq!(outcome::<Adoption>(&json!({"owner": "UGVyc29uOjM"})), Ok(json!({"owner": "UGVyc29uOjM="})));
}

#[test]
fn relay_ids_escape_nothing() {
    mod relay {
        fraise::graphql_inputs! { schema = "tests/graphql/files/global_ids.graphql", ids = relay }
        // A second call has an `id_of` too.
        fraise::graphql_inputs! { schema = "tests/graphql/files/one_of_examples.graphql", only(CharacterSearchInput) }
    }
    // `Person:a+b`.
    let json = json!({"owner": "UGVyc29uOmErYg=="});
    assert_eq!(read::<relay::Adoption>(&json).owner.internal_id(), "a+b");
    assert_eq!(read::<Adoption>(&json).owner.internal_id(), "a b");
    assert_eq!(codes::<relay::CharacterSearchInput>(&json!({"byId": "Q2hhcmFjdGVyOjE="})), "");
}

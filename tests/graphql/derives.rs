//! `derive(…)`: each trait is on the types that can have it.

use std::collections::HashSet;
use std::hash::Hash;
use std::marker::PhantomData;

use fraise::Maybe;
use serde_json::json;

fraise::graphql_inputs! {
    schema = "tests/graphql/files/derives.graphql",
    scalars(Ratio = Fraction, Day = u16),
    derive(Debug, Copy, Default, std::hash::Hash, Ord, serde::Serialize),
}

mod with_options {
    fraise::graphql_inputs! {
        schema = "tests/graphql/files/derives.graphql",
        only(Page),
        nullable = Option,
        derive(Default, schemars::JsonSchema),
    }
}

/// The macro cannot see that this is a float.
type Fraction = f32;

/// The names of the traits that a type has. An inherent constant comes before that of a trait, if its bound holds.
macro_rules! traits {
    ($ty:ty) => {
        traits!($ty: Copy Default Eq Hash Ord PartialOrd)
    };
    ($ty:ty: $($name:ident)*) => {
        [$({
            struct Probe<T>(PhantomData<T>);
            #[allow(dead_code)]
            trait Lacks {
                const NAME: &str = "";
            }
            impl<T> Lacks for Probe<T> {}
            #[allow(dead_code)]
            impl<T: $name> Probe<T> {
                const NAME: &str = concat!(stringify!($name), " ");
            }
            Probe::<$ty>::NAME
        }),*].concat().trim_end()
    };
}

#[test]
fn a_type_has_the_traits_that_all_its_fields_have() {
    assert_eq!(traits!(Page), "Copy Default Eq Hash Ord PartialOrd");
    assert_eq!(traits!(Search), "Default Eq Hash Ord PartialOrd");
    assert_eq!(traits!(By), "Eq Hash Ord PartialOrd");
    assert_eq!(traits!(Order), "Copy Eq Hash Ord PartialOrd");
    assert_eq!(traits!(Sorted), "Copy Eq Hash Ord PartialOrd");
    assert_eq!(traits!(Near), "Copy Default PartialOrd");
    assert_eq!(traits!(Trip), "Default PartialOrd");
    assert_eq!(traits!(Zoom), "Default PartialOrd");
    assert_eq!(traits!(Extra), "Eq Hash");
    assert_eq!(traits!(with_options::Page), "Default");
}

#[test]
fn a_default_is_what_a_client_gets_by_leaving_fields_out() {
    assert_eq!(Search::default(), super::read(&json!({"text": "", "page": {}})));
    assert_eq!(Search::default().since, Maybe::Value(7));
    assert_eq!(with_options::Page::default(), super::read(&json!({})));
}

#[test]
fn values_compare_and_hash_as_derived_ones_do() {
    let search = |text: &str, size| {
        By::Search(Search { text: text.into(), page: Page { size, ..Page::default() }, ..Search::default() })
    };
    let ascending = [By::Id(1), By::Id(2), search("a", 9), search("b", 1), search("b", 2)];
    for (i, a) in ascending.iter().enumerate() {
        for (j, b) in ascending.iter().enumerate() {
            assert_eq!((a.cmp(b), a.partial_cmp(b)), (i.cmp(&j), i.partial_cmp(&j)));
        }
    }
    assert_eq!(ascending.iter().chain(&ascending).collect::<HashSet<_>>().len(), ascending.len());
    assert_eq!(Near { km: f64::NAN }.partial_cmp(&Near::default()), None);
}

#[test]
fn the_derive_of_another_crate_goes_on_every_type() {
    assert!(schemars::schema_for!(with_options::Page).as_value()["$defs"]["Order"].is_object());
}

//! Every shape of type, and field types that are recognised by traits.

#[macro_use]
mod common;

use std::borrow::Cow;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use common::{NONE, errors, paths};
use fraise::field::Wrapper;
use fraise::{Valid, Validate};

#[test]
fn structs() {
    #[derive(Validate)]
    struct Unit;
    #[derive(Validate)]
    struct Newtype(#[validate(range(min = 1))] u8);
    #[derive(Validate)]
    struct Tuple(Unit, #[validate(range(min = 1))] u8, Newtype);

    assert_eq!(errors(&Unit), NONE);
    assert_eq!(paths(&Newtype(0)), [""]);
    assert_eq!(paths(&Tuple(Unit, 0, Newtype(0))), ["[1]", "[2]"]);
}

#[test]
fn enums() {
    #[derive(Validate)]
    enum Never {}
    #[derive(Validate)]
    enum Shape {
        Point,
        Circle(#[validate(range(min = 1))] u8),
        Line(u8, #[validate(cross_field(neq = 0))] u8),
        Text {
            #[validate(length(min = 1))]
            r#ref: String,
        },
    }

    let shapes = vec![Shape::Point, Shape::Circle(0), Shape::Line(1, 1), Shape::Text { r#ref: String::new() }];
    assert_eq!(paths(&shapes), ["[1].Circle", "[2].Line[1]", "[3].Text.ref"]);
    assert_eq!(errors(&None::<Never>), NONE);
}

#[test]
fn generics() {
    #[derive(Validate)]
    struct Page<'a, S: AsRef<str> + ?Sized, M = (), const N: usize = 2>
    where
        M: Copy,
    {
        #[validate(length(max = N), ascii)]
        title: &'a S,
        #[validate(each(range(min = 1)))]
        sizes: [u8; N],
        marker: PhantomData<M>,
    }

    let page: Page<'_, str> = Page { title: "abc", sizes: [1, 0], marker: PhantomData };
    assert_eq!(errors(&page), ["title: Length at most 2", "sizes[1]: Value at least 1"]);
}

#[test]
fn rules_see_through_pointers_and_aliases() {
    type Name = Option<Arc<str>>;
    type Names = Rc<[Name]>;

    const SHORT: &str = "Length at least 1";
    check!(Box<str>, [length(min = 1)], passes: ["a".into()], fails: ["".into() => SHORT]);
    check!(Cow<'static, str>, [length(min = 1)], fails: ["".into() => SHORT]);
    check!(Cow<'static, [u8]>, [length(min = 1)], fails: [vec![].into() => SHORT]);
    check!(std::option::Option<Rc<String>>, [length(min = 1)], passes: [None], fails: [Some(Rc::default()) => SHORT]);
    check!(Box<Option<Box<Option<&'static String>>>>, [required], fails: [Box::new(Some(Box::new(None))) => "Field is required"]);
    check!(Arc<Box<u8>>, [range(min = 1)], fails: [Arc::default() => "Value at least 1"]);
    check!(Name, [required, length(min = 1)], fails: [None => "Field is required", Some("".into()) => SHORT]);
    check!(Names, [length(max = 1), each(required)], fails: [[Some("".into()), None].into() => "Length at most 1; [1]: Field is required"]);
}

#[test]
fn users_add_their_own_types() {
    struct Slug(String);
    impl AsRef<str> for Slug {
        fn as_ref(&self) -> &str {
            &self.0
        }
    }

    struct Stack(Vec<u8>);
    impl Wrapper for Stack {
        type Inner = [u8];

        fn inner(&self) -> Option<&[u8]> {
            Some(&self.0)
        }
    }

    #[derive(Validate)]
    struct Digit(#[validate(range(max = 9))] u8);

    check!(Option<Slug>, [length(max = 1), prefix = "a"], fails: [Some(Slug("éé".into())) => "Length at most 1; Must start with 'a'"]);
    check!(Stack, [unique, each(range(min = 1))], fails: [Stack(vec![0, 1, 1]) => "Must not contain duplicates; [0]: Value at least 1"]);
    check!(Option<Valid<Digit>>, [required], passes: [Valid::new(Digit(9)).ok()], fails: [Valid::new(Digit(10)).ok() => "Field is required"]);
}

#[test]
fn a_type_parameter_is_not_taken_for_its_namesake() {
    #[derive(Validate)]
    struct Digit(#[validate(range(max = 9))] u8);
    #[derive(Validate)]
    struct Holder<String: Validate>(String);

    assert_eq!(errors(&Holder(Digit(10))), ["Value at most 9"]);
}

#[test]
fn users_have_their_own_maybe_and_time() {
    mod time {
        pub type Slot = Option<u8>;
    }
    #[derive(Validate)]
    struct Maybe<T>(#[validate(range(min = 1))] u8, PhantomData<T>);
    #[derive(Validate)]
    #[validate(at_most_one(0, 1))]
    struct Own(time::Slot, time::Slot, Maybe<u8>, std::pin::Pin<Box<Maybe<u8>>>);

    assert_eq!(paths(&Own(None, None, Maybe(0, PhantomData), Box::pin(Maybe(0, PhantomData)))), ["[2][0]", "[3][0]"]);
}

#[test]
fn every_fragment_of_a_macro_is_understood() {
    macro_rules! declare {
        ($name:ident, $field:ident: $ty:ty, $rule:meta, $min:literal, $max:expr, $pattern:literal, $check:path, $when:expr) => {
            #[derive(Validate)]
            #[validate(any_of($field))]
            struct $name {
                #[validate($rule, length(min = $min, max = $max), pattern = $pattern, custom(function = $check))]
                $field: $ty,
                #[validate(range(min = -$min), conditional(when($when), then(range(max = $max))))]
                other: i8,
            }
        };
    }
    fn refuse(_: &str) -> Result<(), fraise::ValidationError> {
        Err(fraise::ValidationError::new("refused"))
    }
    declare!(Declared, text: Option<String>, prefix = "a", 2, 1 + 2, "b", refuse, text.is_some() && other > 0);

    let codes = common::codes(&Declared { text: Some("x".into()), other: 4 });
    assert_eq!(codes, ["prefix", "length", "pattern", "refused", "range"]);
}

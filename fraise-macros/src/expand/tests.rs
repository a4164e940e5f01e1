//! The whole pipeline, without rustc.

use std::fmt::Write;
use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

/// A generator and a number of cases, which `FRAISE_SEED` and `FRAISE_CASES` can change.
pub fn campaign(cases: u64) -> (fastrand::Rng, u64) {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    (fastrand::Rng::with_seed(setting("FRAISE_SEED", 1)), setting("FRAISE_CASES", cases))
}

/// Requires the output to be that in `snapshots/`. `SNAPSHOTS=overwrite` writes it anew.
#[track_caller]
fn assert_snapshot(name: &str, input: TokenStream) {
    let mut output: syn::File = syn::parse2(super::validate(input)).unwrap();
    // The hints for editors.
    output.items.remove(0);
    let code = prettyplease::unparse(&output);
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/expand/snapshots").join(name);
    if std::env::var("SNAPSHOTS").is_ok_and(|mode| mode == "overwrite") {
        std::fs::write(&path, &code).unwrap();
    }
    assert_eq!(code, std::fs::read_to_string(path).unwrap().replace('\r', ""));
}

#[test]
fn code_for_a_struct() {
    let input = quote! {
        #[validate(any_of(email))]
        struct Signup {
            #[validate(length(min = 3, max = longest()))]
            name: String,
            #[validate(email)]
            email: Option<String>,
            #[validate(each(range(min = 0.5)))]
            scores: Vec<u8>,
            address: Address,
        }
    };
    assert_snapshot("struct.txt", input);
}

#[test]
fn code_for_an_enum_with_a_context() {
    let input = quote! {
        #[serde(rename_all = "camelCase")]
        #[validate(context = Stock)]
        enum Line {
            Sku(#[validate(custom(function = in_stock, use_context))] String),
        }
    };
    assert_snapshot("context.txt", input);
}

/// The output of every derive on a type with these attributes. It must be well-formed Rust.
fn expand(on_type: &str, on_fields: [&str; 3]) -> String {
    let [a, b, c] = on_fields;
    let fields =
        format!("#[validate({a})] a: Option<String>, #[validate({b})] b: Option<u8>, #[validate({c})] c: Vec<T>");
    let text = format!("#[validate({on_type})] #[serde({a})] struct Soup<T> {{ {fields} }}");
    let input: TokenStream = text.parse().unwrap();
    let output = super::validate(input.clone());
    #[cfg(feature = "json")]
    let output: TokenStream = [output, super::describe(input)].into_iter().collect();
    if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
        panic!("{error} in the output for {text}");
    }
    output.to_string()
}

const WORDS: &str = "required pattern regex length range multiple_of enum_values checksum contains prefix unique \
    cross_field conditional all any not each keys custom nested skip email ip must_match credit_card one_of any_of \
    conditional_required required_if_absent schema context crate mutable enum_name allow_dead_rules min max equal \
    exclusive_min bytes gt eq when then then_required if_field_present absent_field function use_context message \
    code a b c r#a MAX Plan self Self enum fn _ is_some rename";
const VALUES: &str = r#"a b 0 1 -1 255 0.5 1e400 1e99999 0xff 1_u8 340282366920938463463374607431768211456 true 'a' 'b
    "" "a" "(" "^a+$" "luhn" "{x}" "a::b" b"a" c"a" r"\d" MAX Plan::Free a.is_some() *X {} [1] |x|x"#;
const MARKS: &str = ", , , = == != < > <= ! && || - + * . :: | # $ ? ; &";

fn pick<'a>(random: &mut fastrand::Rng, list: &'a str) -> &'a str {
    random.choice(list.split_whitespace().collect::<Vec<_>>()).unwrap()
}

/// Mostly shaped like rules, so that it gets past the first checks.
fn soup(random: &mut fastrand::Rng, depth: usize) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..4) {
        let word = pick(random, WORDS);
        match random.u8(..12) {
            0..=3 if depth < 4 => write!(text, "{word}({}), ", soup(random, depth + 1)),
            0..=6 => write!(text, "{word} = {} , ", pick(random, VALUES)),
            7 => write!(text, "{word}, "),
            8 => write!(text, "{} , ", pick(random, VALUES)),
            9 => write!(text, "a {} {} ", pick(random, MARKS), pick(random, VALUES)),
            _ => write!(text, "{} ", pick(random, [WORDS, VALUES, MARKS][word.len() % 3])),
        }
        .unwrap();
    }
    text
}

/// A correct attribute with a few of its words changed.
fn mutation(random: &mut fastrand::Rng, samples: &[&str]) -> String {
    let mut words: Vec<&str> = random.choice(samples).unwrap().split(' ').collect();
    for _ in 0..random.usize(..3) {
        let (at, list) = (random.usize(..words.len()), [WORDS, VALUES, MARKS, " , "][random.usize(..4)]);
        if !["(", ")"].contains(&words[at]) {
            words[at] = pick(random, list);
        }
    }
    words.join(" ")
}

#[test]
fn any_tokens_give_code_or_errors() {
    const ON_TYPE: [&str; 3] = [
        "one_of ( a , b , enum_name = Plan ) , context = Plan < '_ > , mutable",
        "required_if_absent ( absent_field = a , then_required ( b ) , code = \"a\" ) , crate = \"a\"",
        "schema ( function = MAX ) , any_of ( a , b )",
    ];
    const ON_FIELD: [&str; 5] = [
        "length ( min = 1 , max = MAX ) , pattern = \"^a+$\" , regex ( path = MAX )",
        "range ( min = 1 , exclusive_max = 255 ) , multiple_of = 0.5 , enum_values ( 0 , 1 )",
        "conditional ( when ( ! ( b >= 1 ) && a == \"a\" || c == Plan::Free ) , then ( required , not ( cross_field ( gt = b ) ) ) )",
        "each ( any ( email , range ( max = MAX ) , custom ( function = MAX ) ) ) , unique , nested",
        "any ( checksum = \"luhn\" , prefix = \"a\" , message = \"a\" )",
    ];
    let (mut random, cases) = campaign(600);
    let mut outcomes = [0; 2];
    for _ in 0..cases {
        let mut attribute = |samples: &[&str]| match random.u8(..4) {
            0 => soup(&mut random, 0),
            1 => mutation(&mut random, samples),
            _ => String::new(),
        };
        let (on_type, on_fields) = (attribute(&ON_TYPE), [(); 3].map(|()| attribute(&ON_FIELD)));
        let output = expand(&on_type, [&on_fields[0], &on_fields[1], &on_fields[2]]);
        assert!(output.contains("refuse_depth"), "the impl is missing: {output}");
        outcomes[usize::from(output.contains("compile_error"))] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 0), "{outcomes:?}");
}

#[cfg(feature = "serde")]
#[test]
fn any_tokens_on_an_enum_give_code_or_errors() {
    const SERDE: [&str; 4] = [
        "rename_all = \"snake_case\" , bound = \"T:Plan\" , deny_unknown_fields",
        "rename ( deserialize = \"a\" , serialize = \"b\" ) , alias = \"c\"",
        "with = \"a::b\" , borrow , deserialize_with = \"a\"",
        "tag = \"a\" , content = \"b\" , rename_all_fields = \"camelCase\" , untagged , flatten",
    ];
    let (mut random, cases) = campaign(300);
    let mut outcomes = [0; 2];
    for _ in 0..cases {
        let mut attribute = |name| match (random.u8(..5), name) {
            (0, _) => format!("#[{name}({})]", soup(&mut random, 0)),
            (1, "serde") => format!("#[serde({})]", mutation(&mut random, &SERDE)),
            _ => String::new(),
        };
        let [on_enum, on_tuple, on_field, on_struct] = [(); 4].map(|()| attribute("serde") + &attribute("validate"));
        let text = format!("{on_enum} enum Soup<T> {{ {on_tuple} A({on_field} T), {on_struct} B {{ a: u8 }} }}");
        for derive in [super::validate, super::one_of::derive] {
            let output = derive(text.parse().unwrap());
            outcomes[usize::from(output.to_string().contains("compile_error"))] += 1;
            assert!(syn::parse2::<syn::File>(output).is_ok(), "{text}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 0), "{outcomes:?}");
}

#[test]
fn a_block_an_array_or_a_closure_does_not_excuse_the_code_around_it() {
    let is_refused = |code: &str| expand("", ["", &format!("range(max = {code})"), ""]).contains("compile_error");
    for code in
        ["{ let a = 1; a } + 1", "[1, 2][0]", "LIMITS[0]", "Limit { a: 1 }", "max![1]", "f(1, |a: &u8, _| a + 1)"]
    {
        assert!(!is_refused(code), "{code}");
    }
    for code in ["a && [1] b = -1", "{} {}", "[1] +", "f(|a|)", "|1 +| a"] {
        assert!(is_refused(code), "{code}");
    }
}

#[test]
fn only_a_module_can_be_the_crate() {
    let is_refused = |path: &str| expand(&format!("crate = {path}"), ["", "", ""]).contains("names a type");
    assert_eq!(["Self", "a::Self", "A<'_>", "a::<u8>::b"].map(is_refused), [true; 4]);
    assert_eq!(["::a::b", "crate", "self::a", "super::r#type"].map(is_refused), [false; 4]);
}

#[test]
fn nesting_is_limited() {
    let error = |rule: String| expand("", ["", &rule, ""]).split("compile_error").nth(1).map(str::to_owned);
    let rules = |depth: usize| format!("{}required{}", "all(".repeat(depth - 1), ")".repeat(depth - 1));
    assert_eq!(error(rules(32)), None);
    assert!(error(rules(33)).unwrap().contains("only 32 deep"));

    let condition = |depth: usize| format!("conditional(when({}a.is_some()), then(required))", "!".repeat(depth - 1));
    assert_eq!(error(condition(32)), None);
    assert!(error(condition(33)).unwrap().contains("only 32 deep"));
    assert!(error(condition(100_000)).unwrap().contains("only 32 deep"));

    let bound = |tokens: usize| format!("range(max = {}MAX)", "!".repeat(tokens - 1));
    assert_eq!(error(bound(256)), None);
    assert!(error(bound(257)).unwrap().contains("longer than 256 tokens"));

    for opening in ["<", "A::<", "&", "*", "-", "a = "] {
        for count in [32, 33, 60, 127, 255] {
            let code = opening.repeat(count);
            assert!(error(format!("range(max = {code}), conditional(when(a == {code}), then(required))")).is_some());
        }
    }
}

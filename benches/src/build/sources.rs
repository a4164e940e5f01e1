//! The programs whose builds are timed.

use std::fmt::Write;

/// How a library spells rules.
pub struct Dialect {
    derive: &'static str,
    attribute: &'static str,
    length: &'static str,
    luhn: &'static str,
    each: &'static str,
    /// The attributes of a child, and of a field without rules.
    child: &'static str,
    unchecked: &'static str,
}

pub const FRAISE: Dialect = Dialect {
    derive: "fraise",
    attribute: "validate",
    length: "length(",
    luhn: "checksum = \"luhn\"",
    each: "each",
    child: "",
    unchecked: "",
};

pub const GARDE: Dialect = Dialect {
    derive: "garde",
    attribute: "garde",
    length: "length(chars,",
    luhn: "custom(card_number)",
    each: "inner",
    child: "#[garde(dive)]",
    unchecked: "#[garde(skip)]",
};

impl Dialect {
    /// A program that validates its arguments as a signup.
    pub fn signup(&self) -> String {
        let Dialect { derive, attribute, length, luhn, .. } = self;
        let luhn_for_garde = format!(
            "{}fn card_number(text: &str, _: &()) -> garde::Result {{ luhn(text).then_some(()).ok_or(garde::Error::new(\"luhn\")) }}",
            include_str!("../libraries/luhn.rs"),
        );
        format!(
            r#"use {derive}::Validate;
            #[derive(Validate)]
            struct Signup {{
                #[{attribute}(pattern("^[a-z][a-z0-9_]{{2,29}}$"))] user_name: String,
                #[{attribute}(pattern(r"^[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{{2,}}$"))] email: String,
                #[{attribute}(pattern("^[0-9]{{3}}-[0-9]{{3}}-[0-9]{{4}}$"))] phone: String,
                #[{attribute}({length} min = 8, max = 128))] password: String,
                #[{attribute}(range(min = 13, max = 120))] age: u8,
                #[{attribute}({luhn})] card: String,
            }}
            {}
            {}"#,
            if *derive == "garde" { &luhn_for_garde } else { "" },
            main_function(r#"if let Err(errors) = signup.validate() { println!("{errors}") }"#),
        )
    }

    /// 200 structs, no two with the same patterns. `edit` changes one bound.
    pub fn many_structs(&self, edit: usize) -> String {
        let Dialect { derive, attribute, length, .. } = self;
        (0..200).fold(String::from("fn main() {}\n"), |mut source, index| {
            let (longest, oldest) = (20 + index % 40, 100 + if index == 0 { edit } else { 0 });
            write!(
                source,
                r#"#[derive({derive}::Validate)]
                struct Input{index} {{
                    #[{attribute}(pattern("^u{index}[a-z0-9_]{{2,{longest}}}$"))] name: String,
                    #[{attribute}(pattern("^[A-Z]{{3}}-{index}-[0-9]{{4}}$"))] code: Option<String>,
                    #[{attribute}({length} min = 8, max = 128))] password: String,
                    #[{attribute}(range(min = 13, max = {oldest}))] age: u8,
                }}
                "#
            )
            .unwrap();
            source
        })
    }

    /// 120 structs of 7 fields as services have them. Each draws on 14 kinds of field, in turn.
    pub fn mixed_structs(&self, other_derives: &str) -> String {
        let Dialect { derive, attribute, length, each, child, unchecked, .. } = self;
        let mut source = String::from(
            "use std::collections::HashMap;
            use chrono::{DateTime, Utc};
            use uuid::Uuid;
            fn main() {}\n",
        );
        for index in 0..120_usize {
            let (most, earlier) = (20 + index, format!("Input{}", index / 2));
            let kinds = [
                (format!("#[{attribute}({length} min = 1, max = {most}))]"), "String".to_owned()),
                (format!("#[{attribute}({length} max = {most}))]"), "Option<String>".into()),
                (unchecked.to_string(), "Uuid".into()),
                (format!("#[{attribute}(range(min = 1, max = {most}))]"), "Option<u32>".into()),
                (child.to_string(), format!("Vec<{earlier}>")),
                (format!("#[{attribute}(length(max = 10), {each}({length} min = 1)))]"), "Vec<String>".into()),
                (unchecked.to_string(), "Option<DateTime<Utc>>".into()),
                (format!("#[{attribute}(range(max = {most}))]"), "i64".into()),
                (child.to_string(), format!("Option<Box<{earlier}>>")),
                (format!("#[{attribute}(length(max = {most}))]"), "HashMap<String, String>".into()),
                (format!("#[{attribute}(required, {length} min = 3))]"), "Option<String>".into()),
                (unchecked.to_string(), "Option<Vec<Uuid>>".into()),
                (child.to_string(), format!("HashMap<String, {earlier}>")),
                (unchecked.to_string(), "bool".into()),
            ];
            write!(source, "#[derive({derive}::Validate, {other_derives})] struct Input{index} {{").unwrap();
            for field in 0..7 {
                let (attribute, ty) = &kinds[(index * 5 + field) % kinds.len()];
                writeln!(source, "{attribute} field{field}: {ty},").unwrap();
            }
            source.push_str("}\n");
        }
        source
    }
}

pub const SERDE: &str = "serde::Serialize, serde::Deserialize";

/// 40 structs with five optional fields, under these attributes.
pub fn choices(attributes: impl Fn(usize) -> String) -> String {
    (0..40).fold(String::from("fn main() {}\n"), |source, index| {
        format!(
            "{source}{} struct Choice{index} {{
                a: Option<u64>, b: Option<String>, c: Option<Vec<String>>, d: Option<bool>, e: Option<f64>,
            }}\n",
            attributes(index)
        )
    })
}

/// An input with 500 nullable fields that each have a rule, and a struct with serde's derives on the same fields.
pub fn wide_input() -> (String, String) {
    let kinds = [("String", "maxLength", "String"), ("Int", "max", "i32"), ("[String!]", "maxItems", "Vec<String>")];
    let (mut schema, mut plain) = (String::new(), String::new());
    for (index, (graphql, rule, rust)) in kinds.iter().cycle().take(500).enumerate() {
        writeln!(schema, "field{index}: {graphql} @constraint({rule}: {})", 10 + index).unwrap();
        writeln!(plain, "field{index}: Option<{rust}>,").unwrap();
    }
    (
        format!("input Wide {{\n{schema}}}"),
        format!("fn main() {{}} #[derive(Debug, Clone, PartialEq, {SERDE})] struct Wide {{ {plain} }}"),
    )
}

pub fn main_function(with_signup: &str) -> String {
    format!(
        "fn main() {{
            let argument = |position| std::env::args().nth(position).unwrap();
            let signup = Signup {{
                user_name: argument(1), email: argument(2), phone: argument(3),
                password: argument(4), age: argument(5).parse().unwrap(), card: argument(6),
            }};
            {with_signup}
        }}"
    )
}

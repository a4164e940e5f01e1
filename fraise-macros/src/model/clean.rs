//! The steps of `clean(…)`.

use super::operand::Custom;

/// One change to a value.
#[derive(Clone, Debug)]
pub enum Cleaning {
    Text(TextStep),
    Custom(Custom),
}

/// A built-in step. Each is a variant of the same name in `fraise::__private::clean::Step`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextStep {
    Trim,
    Lowercase,
    Uppercase,
    CollapseSpaces,
    BlankAsNone,
}

/// Unicode's white space, as the inside of a class.
const SPACE: &str = r"\t-\r \x85\xa0\u{1680}\u{2000}-\u{200a}\u{2028}\u{2029}\u{202f}\u{205f}\u{3000}";

impl TextStep {
    pub const ALL: [TextStep; 5] =
        [TextStep::Trim, TextStep::Lowercase, TextStep::Uppercase, TextStep::CollapseSpaces, TextStep::BlankAsNone];

    pub fn name(self) -> &'static str {
        ["trim", "lowercase", "uppercase", "collapse_spaces", "blank_as_none"][self as usize]
    }

    /// A pattern that every result of the step matches. Of case, it knows the basic Latin, Greek and Cyrillic letters.
    pub fn pattern(self) -> String {
        match self {
            TextStep::Trim => format!(r"^(?:[^{SPACE}](?:[\s\S]*[^{SPACE}])?)?$"),
            TextStep::Lowercase => "^[^A-ZÀ-ÖØ-ÞΑ-ΡΣ-ΩА-Я]*$".into(),
            TextStep::Uppercase => "^[^a-zß-öø-ÿα-ωа-я]*$".into(),
            TextStep::CollapseSpaces => format!("^ ?(?:[^{SPACE}]+ ?)*$"),
            TextStep::BlankAsNone => format!("[^{SPACE}]"),
        }
    }
}

impl Cleaning {
    pub fn name(&self) -> &'static str {
        match self {
            Cleaning::Text(step) => step.name(),
            Cleaning::Custom(_) => "custom",
        }
    }
}

/// The steps that would leave the result of all of them as it is. A user's function may undo any step before it.
pub fn lasting(steps: &[Cleaning]) -> Vec<TextStep> {
    let mut lasting = Vec::new();
    for step in steps {
        match step {
            Cleaning::Custom(_) => lasting.clear(),
            Cleaning::Text(step) => {
                let sets_case = |step: &TextStep| matches!(step, TextStep::Lowercase | TextStep::Uppercase);
                lasting.retain(|earlier| !(sets_case(earlier) && sets_case(step)));
                lasting.push(*step);
            }
        }
    }
    lasting
}

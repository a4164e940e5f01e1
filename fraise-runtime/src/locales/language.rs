//! The languages, each with all its wording in one file of `sentences/`.
//!
//! A line of such a file is `key = template`. In a template:
//!
//! | Placeholder | Stands for |
//! |---|---|
//! | `{name}` | a parameter |
//! | `{'name}` | the same, with each text in quotation marks |
//! | `{#name}` | a number with the error's unit, by the key `unit.…` |
//! | `{name\|one\|other}` | the singular or the plural, for a number or for the length of a list |
//!
//! The keys `form.…` say how the language quotes, lists and writes a fraction, and which numbers take the singular.

pub(super) struct Language {
    pub(super) tag: &'static str,
    file: &'static str,
}

macro_rules! languages {
    ($($tag:literal)*) => {
        [$(Language { tag: $tag, file: include_str!(concat!("sentences/", $tag, ".txt")) }),*]
    };
}

/// The first is the fallback.
pub(super) static LANGUAGES: [Language; 8] = languages!("en" "de" "es" "fr" "it" "ja" "pt" "zh");

impl Language {
    /// Each key with its template.
    #[cfg(test)]
    pub(super) fn entries(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let lines = self.file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        lines.map(|line| line.split_once(" = ").expect(line))
    }

    pub(super) fn get(&self, key: &str) -> Option<&'static str> {
        self.file.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(" = "))
    }
}

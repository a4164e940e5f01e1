//! Makes Rust names of other names.

use proc_macro2::{Ident, Span};

/// `authorId`, `AuthorID` and `AUTHOR_ID` all give `author_id`.
pub fn snake(name: &str) -> String {
    words(name).join("_").to_lowercase()
}

/// `author_id`, `authorId` and `AUTHOR_ID` all give `AuthorId`.
pub fn upper_camel(name: &str) -> String {
    let capitalise = |word: &&str| {
        let mut letters = word.chars();
        let first = letters.next().into_iter().flat_map(char::to_uppercase);
        first.chain(letters.flat_map(char::to_lowercase)).collect::<String>()
    };
    words(name).iter().map(capitalise).collect()
}

fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let letters: Vec<(usize, char)> = part.char_indices().collect();
        let mut start = 0;
        for (index, &(at, letter)) in letters.iter().enumerate().skip(1) {
            let ends_acronym = letters.get(index + 1).is_some_and(|(_, next)| next.is_lowercase());
            if letter.is_uppercase() && (ends_acronym || !letters[index - 1].1.is_uppercase()) {
                words.push(&part[start..at]);
                start = at;
            }
        }
        words.push(&part[start..]);
    }
    words
}

/// An identifier for a name made of letters, digits and `_`, even if it is a keyword or a number.
pub fn identifier(name: &str, span: Span) -> Ident {
    // `gen` is a keyword in some editions only, so syn takes it for a name.
    let spellings = [name.to_owned(), format!("r#{name}"), format!("{name}_"), format!("_{name}")];
    let mut spellings = spellings.into_iter().skip(usize::from(name == "gen"));
    let mut ident = spellings.find_map(|text| syn::parse_str(&text).ok()).unwrap_or_else(|| Ident::new("__", span));
    ident.set_span(span);
    ident
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_words_at_underscores_and_capitals() {
        for name in ["author_id", "authorId", "AuthorID", "AUTHOR_ID", "_author__id"] {
            assert_eq!((snake(name).as_str(), upper_camel(name).as_str()), ("author_id", "AuthorId"));
        }
        assert_eq!(snake("HTTPServer2Url"), "http_server2_url");
    }

    #[test]
    fn every_name_has_an_identifier() {
        let names = ["name", "type", "gen", "self", "Self", "0", ""];
        let identifiers = names.map(|name| identifier(name, Span::call_site()).to_string());
        assert_eq!(identifiers, ["name", "r#type", "r#gen", "self_", "Self_", "_0", "__"]);
    }
}

//! JavaScript's syntax: what is read its way, what is refused, and what gets a warning.

use fraise_engine::pattern::Pattern;

use crate::{cases, node, rng};

/// Pieces on which JavaScript and the `regex` crate disagree, and enough others to build on.
const PIECES: &str = r"[ [ [ [^ ] ] ] - - - & && ~ ^ $ { } {2} {1,2} {,2} , 1 a z A < : . + ? ( ) | \w \d \S \- \] \[ \\ \< \>
    \b \B \A \z \a \e \c \cJ \0 \07 \101 \8 \x4 \x41 \u00e9 \u0 \é \k \p [:alpha:]";

#[test]
fn random_syntax_means_what_it_does_to_node() {
    let (rng, pieces) = (&mut rng(), PIECES.split_whitespace().collect::<Vec<_>>());
    let mut judged = Vec::new();
    for _ in 0..10 * cases(300) {
        let middle: String = (0..rng.u8(1..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let source = if rng.bool() { format!("^[{middle}]$") } else { format!("^{middle}$") };
        let Ok(strict) = Pattern::compile_javascript(&source) else { continue };
        judged.push(node::case(&strict, &source, "", rng));
        // An exported rule file holds this text.
        judged.push(node::case(&Pattern::compile(strict.source()).unwrap(), &source, "", rng));
        // Without a warning, an attribute differs only in what nobody writes in JavaScript.
        let is_native =
            [r"\A", r"\z", r"\a", r"\p", "[:alpha:]", "&&", "--", "~~", "[^"].map(|own| middle.contains(own));
        if let Ok(lenient) = Pattern::compile(&source)
            && lenient.warning().is_none()
            && !is_native.contains(&true)
        {
            judged.push(node::case(&lenient, &source, "", rng));
        }
    }
    node::assert_agrees(&judged);
}

/// A stray brace makes the whole pattern go through the rewriting.
#[test]
fn pasted_syntax_changes_the_meaning_of_no_other_part() {
    let (rng, pieces) = (&mut rng(), PIECES.split_whitespace().collect::<Vec<_>>());
    for _ in 0..10 * cases(300) {
        let middle: String = (0..rng.u8(1..7)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let source = if rng.bool() { format!("[{middle}]") } else { middle };
        if regex_syntax::parse(&source).is_ok() {
            let meaning = |brace| {
                let pattern = Pattern::compile(&format!("^(?:{source})x{brace}")).unwrap();
                format!("{:?}", pattern.conjuncts()[0].search)
            };
            assert_eq!(meaning("{"), meaning(r"\{"), "{source}");
        }
    }
}

#[test]
fn what_has_two_meanings_is_refused() {
    for source in ["a{,3}", r"\h", r"a\Z", r"[[:alpha:]\w-.]", "[a-z&&[^b]", r"(?x)[\w-.]", r"[\uD800-\uDBFF]"] {
        assert!(Pattern::compile(source).is_err(), "{source}");
    }
}

#[test]
fn a_mistake_is_shown_in_the_text_as_written() {
    let expected = "invalid pattern at character 11: unopened group\n  | [\\w-.]{a}é)\n  |           ^";
    for compile in [Pattern::compile, Pattern::compile_javascript] {
        assert_eq!(compile(r"[\w-.]{a}é)").unwrap_err().to_string(), expected);
    }
}

#[test]
fn only_a_spelling_with_two_likely_meanings_gets_a_warning() {
    let warns = |source| Pattern::compile(source).unwrap().warning().is_some();
    for source in [r"\<a", r"(?i)a\>", r"[\w-.]\>", "[!&&*]", "[+--]", "[a~~b]", "[^]]", r"\[[^[\]]+]"] {
        assert!(warns(source), "{source}");
    }
    let plain =
        [r"\\<", r"[\<]", r"(?u)\<a", r"\b{start}", r"\Aa\z", "[[:alpha:]]", "[a-z&&[^b]]", r"[\w--\d]", "a&&b--"];
    for source in plain.into_iter().chain([r"[+\--/]", "[--a]", r"[^\]]", r"\pL\x{41}", "(?x)a # \\<"]) {
        assert!(!warns(source), "{source}");
    }
}

#[test]
fn a_constraint_warns_of_syntax_that_javascript_takes_for_text() {
    let warns = |source| Pattern::compile_javascript(source).unwrap().warning().is_some();
    for source in [r"\Aa", r"a\z", r"\pL", "[[:alpha:]]", "[a-z&&[^b]]", "a{1, 2}", "a{,2}"] {
        assert!(warns(source), "{source}");
    }
    for source in [r"\<a\>", "[^]]", "[a&&b]", "{a}", r"\p{L}", r"(?i)\Aa"] {
        assert!(!warns(source), "{source}");
    }
}

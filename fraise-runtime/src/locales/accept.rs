//! Picks a language by an `Accept-Language` value, as in section 12.5.4 of RFC 9110. A lone tag is such a value too.

use super::language::{LANGUAGES, Language};

/// The language with the greatest weight, and of several the one that is named first.
pub(super) fn preferred(header: &str) -> &'static Language {
    let ranges = || header.split(',').filter_map(weighted);
    let is_named = |language: &Language| ranges().any(|(tag, _)| tag.eq_ignore_ascii_case(language.tag));
    let unnamed = LANGUAGES.iter().find(|language| !is_named(language));

    let mut best = &LANGUAGES[0];
    // A weight of zero means "not this one", so it never wins.
    let mut best_weight = 0.0;
    for (tag, weight) in ranges() {
        let named = || LANGUAGES.iter().find(|language| tag.eq_ignore_ascii_case(language.tag));
        if weight > best_weight
            && let Some(language) = if tag == "*" { unnamed } else { named() }
        {
            best = language;
            best_weight = weight;
        }
    }
    best
}

/// Reads `de-CH;q=0.8` as `de` and 0.8. An entry with a broken weight is left out.
fn weighted(entry: &str) -> Option<(&str, f32)> {
    let mut parts = entry.split(';').map(str::trim);
    // POSIX writes a locale as `de_CH.UTF-8`.
    let tag = parts.next()?.split(['-', '_', '.']).next()?;
    let mut arguments = parts.filter_map(|part| part.split_once('='));
    let weight = match arguments.find(|(name, _)| name.trim_end().eq_ignore_ascii_case("q")) {
        Some((_, weight)) => weight.trim_start().parse().ok()?,
        None => 1.0,
    };
    (0.0..=1.0).contains(&weight).then_some((tag, weight))
}

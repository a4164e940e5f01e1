//! Turns descriptions into docs that stay text.
//!
//! rustdoc compiles a code block, which Markdown makes of a fence or of four spaces, also inside a
//! list or a quotation. So a fence at the start of a line is marked `text`, and nothing else can be one.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::schema::{Docs, Name};

/// The attributes of a type. Its docs and those of its members were not written for rustdoc's lints.
pub fn on_type(name: &Name, docs: &Docs) -> TokenStream {
    let attributes = attributes(name, docs);
    quote!(#attributes #[allow(rustdoc::all)])
}

/// The docs and the deprecation of a type, a field or a variant.
pub fn attributes(name: &Name, docs: &Docs) -> TokenStream {
    let description = docs.description.as_deref().filter(|description| !description.trim().is_empty());
    let doc = description.map_or_else(|| format!("`{}` in the schema.", name.graphql), inert);
    let deprecated = docs.deprecation.as_deref().map(inline).map(|note| quote!(#[deprecated(note = #note)]));
    quote!(#[doc = #doc] #deprecated)
}

fn inert(description: &str) -> String {
    let description = description.replace("\r\n", "\n");
    let mut lines = description.split(['\n', '\r']);
    let mut markdown = Vec::new();
    while let Some(line) = lines.next() {
        let Some(fence) = fence(line) else {
            markdown.push(inline(line));
            continue;
        };
        let code: Vec<&str> = lines.by_ref().take_while(|line| !line.trim_start().starts_with(fence)).collect();
        let longest = code.iter().flat_map(|line| line.split(|c| c != '`')).map(str::len).max().unwrap_or_default();
        let fence = "`".repeat(longest.max(2) + 1);
        markdown.push(format!("{fence}text\n{}\n{fence}", code.join("\n")));
    }
    markdown.join("\n")
}

/// The marks that open a code block on this line.
fn fence(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let mark = line.chars().next().filter(|mark| ['`', '~'].contains(mark))?;
    let (marks, rest) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (marks.len() >= 3 && !rest.contains('`')).then_some(marks)
}

/// One line, which keeps its emphasis, links and `code`, but can start no block and hold no HTML.
fn inline(line: &str) -> String {
    let has_plain_spans = !line.contains("``") && line.matches('`').count().is_multiple_of(2);
    let line = line.split_whitespace().collect::<Vec<_>>().join(" ");
    let prose = |text: &str| escaped(text, |c| matches!(c, '`' | '~' | '<' | '\\'));
    if !has_plain_spans {
        return prose(&line);
    }
    let mut text = String::with_capacity(line.len());
    for (index, part) in line.split('`').enumerate() {
        text += &if index.is_multiple_of(2) { prose(part) } else { code(part) };
    }
    text
}

/// A table's `|` or a link can take a backtick away from its span, so backticks are never trusted to hold a `<`.
fn code(text: &str) -> String {
    if text.contains('<') {
        format!("<code>{}</code>", escaped(text, |c| c.is_ascii_punctuation()))
    } else {
        format!("`{text}`")
    }
}

fn escaped(text: &str, needs_escape: fn(char) -> bool) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        escaped.extend(needs_escape(c).then_some('\\'));
        escaped.push(c);
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_markdown_is_kept() {
        let description = "A *post*, see [the guide](https://example.com).\n\n- `[T!]` is code";
        assert_eq!(inert(description), description);
    }

    #[test]
    fn fences_become_text() {
        assert_eq!(inert("```\npanic!()\n```\nafter"), "```text\npanic!()\n```\nafter");
        assert_eq!(inert("  ~~~rust\n```\n  x"), "````text\n```\n  x\n````");
    }

    #[test]
    fn nothing_else_is_a_code_block() {
        assert_eq!(inert("a\n\n    panic!()\n\tpanic!()"), "a\n\npanic!()\npanic!()");
        assert_eq!(inert(">     panic!()\r-\t\tpanic!()"), "> panic!()\n- panic!()");
        assert_eq!(inert("> ```\n- ~~~"), "> \\`\\`\\`\n- \\~\\~\\~");
    }

    #[test]
    fn html_is_escaped() {
        assert_eq!(inert(r"<script> \<b> `<i>"), r"\<script> \\\<b> \`\<i>");
    }

    #[test]
    fn html_is_escaped_in_code_that_a_table_or_a_link_may_break_up() {
        assert_eq!(inert("a|b\n-|-\n`x|<i>y</i>`"), "a|b\n-|-\n<code>x\\|\\<i\\>y\\<\\/i\\></code>");
        assert_eq!(inert("`a|b` `<i>`"), r"`a|b` <code>\<i\></code>");
        assert_eq!(inert("[a](`)<i>`"), r"[a](<code>\)\<i\></code>");
    }
}

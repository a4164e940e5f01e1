use alloc::string::{String, ToString};
use alloc::sync::Arc;
use core::fmt::{self, Debug, Display, Write};

/// Where in the input an error is: `items[2].sku`, `labels["a.b"]`, or nothing for the root.
///
/// In text, a name or key longer than 1,024 bytes is cut and ends in `…`, so that one huge key
/// above many errors cannot inflate a response. [`segments`](Path::segments) gives it whole.
///
/// ```
/// # use fraise::{Segment, ValidationError};
/// let error = ValidationError::new("taken").at("email");
/// assert!(!error.path().is_root());
/// assert_eq!(error.path().to_string(), "email");
/// assert_eq!(error.path().to_json_pointer(), "/email");
/// assert!(error.path().segments().eq([Segment::Field("email")]));
/// ```
#[derive(Clone, Copy)]
pub struct Path<'a> {
    /// Innermost first, the order in which they become known.
    pub(super) outer: &'a [Step],
    pub(super) field: Option<&'a str>,
}

/// One part of a [`Path`].
///
/// ```
/// # use fraise::Segment;
/// fn is_in_a_list(error: &fraise::ValidationError) -> bool {
///     error.path().segments().any(|segment| matches!(segment, Segment::Index(_)))
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Segment<'a> {
    /// A field or a variant, by the name that serde reads.
    Field(&'a str),
    /// A position in a list or a tuple, from zero.
    Index(usize),
    /// A key of a map.
    Key(&'a str),
}

/// A segment as an error stores it. Text is shared among all the errors below it.
#[derive(Clone)]
pub enum Step {
    /// A wire name known at build time.
    Field(&'static str),
    /// A wire name known only at run time.
    Name(Arc<str>),
    /// A name that a custom function gave, which may still be a Rust identifier.
    Given(Arc<str>),
    /// A position.
    Index(usize),
    /// A position in a collection that sorts its elements, which is not where a client has put the element.
    Rank(usize),
    /// A name that a client may have sent as another, or not at all.
    Sent {
        /// The main name, and then its aliases.
        names: &'static [&'static str],
        /// Whether serde reads the type that has the name through another type.
        is_converted: bool,
    },
    /// A map key.
    Key(Arc<str>),
}

impl<'a> Path<'a> {
    /// The parts, outermost first.
    #[must_use]
    pub fn segments(self) -> impl DoubleEndedIterator<Item = Segment<'a>> + Clone {
        let outer = self.outer.iter().rev().map(|step| match step {
            Step::Field(name) => Segment::Field(name),
            Step::Name(name) | Step::Given(name) => Segment::Field(name),
            Step::Sent { names, .. } => Segment::Field(names[0]),
            Step::Index(index) | Step::Rank(index) => Segment::Index(*index),
            Step::Key(key) => Segment::Key(key),
        });
        outer.chain(self.field.map(Segment::Field))
    }

    /// Whether the error is about the validated value as a whole.
    #[must_use]
    pub fn is_root(self) -> bool {
        self.outer.is_empty() && self.field.is_none()
    }

    /// The path as an RFC 6901 JSON Pointer: `/items/2/sku`.
    #[must_use]
    pub fn to_json_pointer(self) -> String {
        let mut pointer = String::new();
        for segment in self.segments() {
            pointer.push('/');
            match segment {
                Segment::Index(index) => pointer.push_str(&index.to_string()),
                Segment::Field(text) | Segment::Key(text) => {
                    let (kept, ellipsis) = shorten(text);
                    pointer.push_str(&kept.replace('~', "~0").replace('/', "~1"));
                    pointer.push_str(ellipsis);
                }
            }
        }
        pointer
    }
}

impl Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.segments().enumerate().try_for_each(|(position, segment)| match segment {
            Segment::Field(name) => {
                let (kept, ellipsis) = shorten(name);
                write!(f, "{}{kept}{ellipsis}", if position == 0 { "" } else { "." })
            }
            Segment::Index(index) => write!(f, "[{index}]"),
            Segment::Key(key) => {
                let (kept, ellipsis) = shorten(key);
                f.write_str("[\"")?;
                kept.chars().try_for_each(|c| write_json_escaped(f, c))?;
                write!(f, "{ellipsis}\"]")
            }
        })
    }
}

impl Debug for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.to_string(), f)
    }
}

impl PartialEq for Path<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.segments().eq(other.segments())
    }
}

impl Eq for Path<'_> {}

/// The part of `text` to show, and the mark that follows it.
pub(super) fn shorten(text: &str) -> (&str, &'static str) {
    const LONGEST: usize = 1024;
    if text.len() <= LONGEST {
        return (text, "");
    }
    ((0..=LONGEST).rev().find_map(|end| text.get(..end)).unwrap_or_default(), "…")
}

fn write_json_escaped(f: &mut fmt::Formatter<'_>, c: char) -> fmt::Result {
    match c {
        '"' | '\\' => write!(f, "\\{c}"),
        '\n' => f.write_str("\\n"),
        '\r' => f.write_str("\\r"),
        '\t' => f.write_str("\\t"),
        _ if c.is_control() => write!(f, "\\u{:04x}", u32::from(c)),
        _ => f.write_char(c),
    }
}

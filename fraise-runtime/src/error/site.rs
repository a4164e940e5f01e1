use super::Param;
use super::message::Wording;

/// All that is known of a rule's error at build time.
///
/// Each expression in generated code adds to users' build time, so the texts share one literal. Its first character,
/// which is in none of them, separates:
///
/// 1. the code;
/// 2. the field, which is the last segment of the path and thus costs no allocation, or nothing;
/// 3. the key by which the message is translated, or nothing for a user's own message;
/// 4. the template of the message;
/// 5. the name of each value in the list.
pub struct Site(pub &'static str, pub &'static [Param]);

impl Site {
    fn texts(&self) -> impl Iterator<Item = &'static str> {
        let mut chars = self.0.chars();
        let separator = chars.next().unwrap_or_default();
        chars.as_str().split(separator)
    }

    fn text(&self, position: usize) -> &'static str {
        self.texts().nth(position).unwrap_or_default()
    }

    pub(super) fn code(&self) -> &'static str {
        self.text(0)
    }

    pub(super) fn field(&self) -> Option<&'static str> {
        Some(self.text(1)).filter(|field| !field.is_empty())
    }

    pub(super) fn key(&self) -> Option<&'static str> {
        Some(self.text(2)).filter(|key| !key.is_empty())
    }

    pub(super) fn wording(&self) -> Wording<'static> {
        Wording::Template(self.text(3))
    }

    pub(super) fn params(&self) -> impl Iterator<Item = (&'static str, &'static Param)> {
        self.texts().skip(4).zip(self.1)
    }
}

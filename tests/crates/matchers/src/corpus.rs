//! The patterns under test: some as people write them, and any number of random ones.

use fastrand::Rng;

/// A pattern, in the parts that the `regex` crate can take.
pub struct Case {
    pub flags: &'static str,
    /// Each with whether it is negative.
    pub look_aheads: Vec<(bool, String)>,
    pub body: String,
}

impl Case {
    pub fn source(&self) -> String {
        let look_ahead =
            |(negative, inner): &(bool, String)| ["(?", if *negative { "!" } else { "=" }, inner, ")"].concat();
        let look_aheads: String = self.look_aheads.iter().map(look_ahead).collect();
        if look_aheads.is_empty() {
            format!("{}{}", self.flags, self.body)
        } else {
            format!(r"{}\A{look_aheads}(?:{})", self.flags, self.body)
        }
    }
}

/// A number from the environment.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

/// Every written pattern, and then `random` others.
pub fn cases(seed: u64, random: u64) -> impl Iterator<Item = Case> {
    let written = include_str!("corpus.txt").lines().map(|line| {
        let flags = FLAGS.iter().find(|flags| line.starts_with(**flags)).unwrap_or(&"");
        Case { flags, look_aheads: Vec::new(), body: line[flags.len()..].into() }
    });
    let mut generator = Generator { rng: Rng::with_seed(seed), flags: "" };
    // More classes than a byte can number.
    let words: Vec<String> = ('\u{4E00}'..).take(300).map(|c| [c, c].iter().collect()).collect();
    let many_classes = Case { flags: "", look_aheads: Vec::new(), body: format!("^({})+$", words.join("|")) };
    // Each strategy under a negation, with a body that is as likely to hold what is forbidden as not.
    let forbidden = ["(admin|root)$", ".*needle", r"[a-z]{3}-\d{4}$", r".*\w+@example\.com\b", ".*(ab)+c$"];
    let negated = forbidden.map(|inner| Case {
        flags: "(?s)",
        look_aheads: vec![(true, inner.into())],
        body: format!("{inner}|[a-z]{{12}}"),
    });
    written.chain([many_classes]).chain(negated).chain((0..random).map(move |_| generator.case()))
}

const FLAGS: &[&str] = &["(?i)", "(?s)", "(?m)", "(?mR)", "(?u)", "(?iu)", "(?msu)", "(?uR)"];
const LITERALS: &[&str] =
    &["a", "b", "c", "k", "A", "Z", "0", "1", "-", "@", "_", " ", r"\.", r"\n", r"\r", r"\x00", r"\x7F"];
const WIDE_LITERALS: &[&str] = &["é", "ß", "я", "語", "🍓", r"\u{2028}", r"\u{D7FF}", r"\u{10FFFF}"];
const CLASSES: &[&str] = &[
    r"\d",
    r"\w",
    "[a-z]",
    "[A-Z]",
    "[a-c]",
    "[0-9a-fA-F]",
    "[a-z0-9_-]",
    r"[\x00-\x1F]",
    "[ -~]",
    "[!#%')+a-c]",
    "[a-z&&[^b]]",
    "[[:punct:]]",
    r"[\d.]",
    r"[\x00-\x7F]",
];
const WIDE_CLASSES: &[&str] = &[
    ".",
    ".",
    ".",
    r"\s",
    r"\S",
    r"\W",
    r"\D",
    "[^a]",
    r"[^@\s]",
    r"[\s\S]",
    "[а-я]",
    "[a-zé]",
    r"\p{Greek}",
    r"\P{Nd}",
    "[a-я--k]",
    "[a-c~~b-é]",
    r"[\u{7FF}-\u{10000}]",
];
const LOOKS: &[&str] = &["^", "$", r"\A", r"\z", r"\b", r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"];

struct Generator {
    rng: Rng,
    flags: &'static str,
}

impl Generator {
    fn case(&mut self) -> Case {
        self.flags = if self.rng.u8(..4) == 0 { self.pick(FLAGS) } else { "" };
        let count = if self.rng.u8(..6) == 0 { self.rng.usize(1..5) } else { 0 };
        let look_aheads = (0..count).map(|_| (self.rng.u8(..3) == 0, self.look_ahead())).collect();
        let middle = if self.rng.bool() { self.sequence(0) } else { self.sequence(2) };
        let body = [self.pick(&["^", "^", "^", ""]), &middle, self.pick(&["$", "$", "$", ""])].concat();
        Case { flags: self.flags, look_aheads, body }
    }

    fn look_ahead(&mut self) -> String {
        if self.rng.u8(..4) == 0 { self.sequence(1) } else { format!(".*{}", self.character()) }
    }

    fn sequence(&mut self, depth: u8) -> String {
        (0..self.rng.usize(1..6)).map(|_| self.item(depth)).collect()
    }

    fn item(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 12 } else { 18 }) {
            0..2 => (0..self.rng.usize(1..10)).map(|_| self.pick(LITERALS)).collect(),
            2..12 => [self.character(), &self.repeat(18)].concat(),
            12 => self.pick(LOOKS).into(),
            _ => {
                let branches: Vec<_> = (0..self.rng.usize(1..4)).map(|_| self.branch(depth - 1)).collect();
                // The translation for the oracle knows only the flags at the start, but needs none under `u`.
                let scoped = self.flags.contains('u') && self.rng.u8(..3) == 0;
                let opening = self.pick(if scoped { &["(?i:", "(?-i:", "((?s)", "(?m:"] } else { &["(", "(?:"] });
                format!("{opening}{}){}", branches.join("|"), self.repeat(3))
            }
        }
    }

    fn branch(&mut self, depth: u8) -> String {
        (0..self.rng.usize(..4)).map(|_| self.item(depth)).collect()
    }

    fn character(&mut self) -> &'static str {
        match self.rng.u8(..20) {
            0..5 => self.pick(LITERALS),
            5 => self.pick(WIDE_LITERALS),
            6..17 => self.pick(CLASSES),
            _ => self.pick(WIDE_CLASSES),
        }
    }

    fn repeat(&mut self, limit: usize) -> String {
        let (min, extra) = (self.rng.usize(..limit), self.rng.usize(..limit));
        match self.rng.u8(..12) {
            0..5 => String::new(),
            5..8 => self.pick(&["?", "*", "+", "+", "*?"]).into(),
            8..10 => format!("{{{min}}}"),
            10 => format!("{{{min},{}}}", min + extra),
            _ => format!("{{{min},}}"),
        }
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.rng.usize(..options.len())]
    }
}

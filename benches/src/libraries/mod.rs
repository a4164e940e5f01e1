//! The same types and rules in each library.
//!
//! All count characters and use ASCII classes. Peers get a regex that is compiled once, and a Luhn
//! check that does not allocate, which is faster than their own checks for card numbers.

mod fraise;
mod garde;
mod luhn;
mod serde_valid;
mod validator;
mod validify;

use std::hint::black_box;
use std::sync::LazyLock;

use regex::Regex;
use serde::de::DeserializeOwned;
use serde_json::Value;

use self::fraise::bridge;
pub use self::fraise::{Order, Scalars, Signup};
pub use self::luhn::luhn;

pub const NAMES: [&str; 5] = ["fraise", "validator", "garde", "validify", "serde_valid"];
/// fraise's derive for validator's trait.
pub const BRIDGE: &str = "bridge";

#[derive(Clone, Copy)]
pub enum Shape {
    Scalars,
    Signup,
    Order,
}

/// Bodies that one library has parsed.
pub trait Pool {
    fn verdicts(&self) -> Vec<bool>;
    fn validate_all(&self);
}

struct Parsed<T, F>(Vec<T>, F);

impl<T, E, F: Fn(&T) -> Result<(), E>> Pool for Parsed<T, F> {
    fn verdicts(&self) -> Vec<bool> {
        self.0.iter().map(|value| self.1(value).is_ok()).collect()
    }

    fn validate_all(&self) {
        for value in &self.0 {
            drop(black_box(self.1(black_box(value))));
        }
    }
}

fn parsed<T: DeserializeOwned + 'static, E>(
    bodies: &[Value],
    validate: impl Fn(&T) -> Result<(), E> + 'static,
) -> Box<dyn Pool> {
    Box::new(Parsed(bodies.iter().map(|body| T::deserialize(body).unwrap()).collect(), validate))
}

pub fn parse(library: &str, shape: Shape, bodies: &[Value]) -> Box<dyn Pool> {
    macro_rules! dispatch {
        ($($name:ident)*) => {
            match (library, shape) {
                $(
                    (stringify!($name), Shape::Scalars) => parsed(bodies, <$name::Scalars as ::$name::Validate>::validate),
                    (stringify!($name), Shape::Signup) => parsed(bodies, <$name::Signup as ::$name::Validate>::validate),
                    (stringify!($name), Shape::Order) => parsed(bodies, <$name::Order as ::$name::Validate>::validate),
                )*
                (BRIDGE, Shape::Scalars) => parsed(bodies, <bridge::Scalars as ::validator::Validate>::validate),
                (BRIDGE, Shape::Signup) => parsed(bodies, <bridge::Signup as ::validator::Validate>::validate),
                (BRIDGE, Shape::Order) => parsed(bodies, <bridge::Order as ::validator::Validate>::validate),
                _ => panic!("there is no library `{library}`"),
            }
        };
    }
    dispatch!(fraise validator garde validify serde_valid)
}

static USER_NAME: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[a-z][a-z0-9_]{2,29}$").unwrap());
static EMAIL: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{2,}$").unwrap());
static PHONE: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[0-9]{3}-[0-9]{3}-[0-9]{4}$").unwrap());
static SKU: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z]{3}-[0-9]{4}$").unwrap());

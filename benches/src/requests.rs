//! A whole request through `from_json`, against parsing alone.

use std::hint::black_box;

use fastrand::Rng;
use fraise::Validate;
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::inputs::{self, POOL};
use crate::libraries::{Order, Signup};
use crate::timing::{self, Task};

/// The same shapes for eserde, which collects parse errors and runs no rules.
#[allow(dead_code, reason = "they are only parsed")]
mod peer {
    #[derive(eserde::Deserialize)]
    pub struct Signup {
        user_name: String,
        email: String,
        phone: String,
        password: String,
        age: u8,
        card: String,
    }

    #[derive(eserde::Deserialize)]
    pub struct Order {
        items: Vec<Item>,
    }

    #[derive(eserde::Deserialize)]
    pub struct Item {
        sku: String,
        quantity: u32,
    }
}

pub fn run() {
    let columns = ["Body", "`serde_json`, ns", "Valid", "3 values that do not parse", "The same in eserde"];
    timing::heading("`from_json`, as a multiple of parsing the valid body", &columns);
    against_parsing::<Signup, peer::Signup>("signup", inputs::signup, |body| {
        body.as_object_mut().unwrap().values_mut().collect()
    });
    against_parsing::<Order, peer::Order>("order with 100 items", inputs::order, |body| {
        body["items"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .flat_map(|item| item.as_object_mut().unwrap().values_mut())
            .collect()
    });
    growth();
}

fn against_parsing<T: DeserializeOwned + Validate, Peer: for<'de> eserde::EDeserialize<'de>>(
    name: &str,
    body: fn(&mut Rng) -> Value,
    values: fn(&mut Value) -> Vec<&mut Value>,
) {
    let (mut bodies, mut random) = (inputs::pool(body), Rng::with_seed(3));
    let valid: Vec<String> = bodies.iter().map(Value::to_string).collect();
    for body in &mut bodies {
        for value in random.choose_multiple(values(body), 3) {
            *value = if value.is_string() { 7.into() } else { "seven".into() };
        }
    }
    let broken: Vec<String> = bodies.iter().map(Value::to_string).collect();
    let ours = |text: &str| fraise::from_json::<T>(text.as_bytes()).err().unwrap();
    let theirs = |text: &str| eserde::json::from_slice::<Peer>(text.as_bytes()).err().unwrap();
    assert!(broken.iter().all(|text| ours(text).len() == 3 && theirs(text).len() == 3));

    let tasks: [Task<'_>; 4] = [
        each(&valid, |text| serde_json::from_slice::<T>(text.as_bytes()).unwrap()),
        each(&valid, |text| fraise::from_json::<T>(text.as_bytes()).unwrap()),
        each(&broken, |text| serde_json::to_vec(&ours(text)).unwrap()),
        each(&broken, |text| {
            serde_json::to_vec(&theirs(text).iter().map(ToString::to_string).collect::<Vec<_>>()).unwrap()
        }),
    ];
    let times = timing::interleaved(&tasks);
    let [valid, broken, peer] = [1, 2, 3].map(|task| times[task] / times[0]);
    println!("| {name} | {:.0} | {valid:.2}x | {broken:.1}x | {peer:.1}x |", times[0] / f64::from(POOL));
}

fn each<'a, T>(texts: &'a [String], read: impl Fn(&str) -> T + 'a) -> Task<'a> {
    Box::new(move || texts.iter().for_each(|text| drop(black_box(read(text)))))
}

#[derive(Deserialize, Validate)]
struct Tree {
    #[validate(each(range(min = 1)))]
    numbers: Vec<u8>,
    below: Option<Box<Tree>>,
}

#[derive(Deserialize, Validate)]
#[serde(untagged)]
enum Untagged {
    Number(#[validate(range(min = 1))] u8),
    List(Vec<Untagged>),
}

fn growth() {
    let (soft, hard) = getrlimit(Resource::RLIMIT_AS).unwrap();
    setrlimit(Resource::RLIMIT_AS, soft.min(256 << 20), hard).unwrap();
    let numbers = |count, last: &str| format!(r#"{{"numbers": [{}{last}]}}"#, "1,".repeat(count));
    timing::heading(
        "Microseconds for a failing body as it grows, within 256 MB",
        &["Body", "n", "At n", "At 10 n", "Growth", "Growth of `serde_json` alone"],
    );
    grow::<Tree>("numbers, the last wrong", 10_000, |size| numbers(size, "null"));
    grow::<Tree>("numbers, all wrong", 100, |size| numbers(0, &vec!["null"; size].join(",")));
    grow::<Tree>("levels, the deepest wrong", 12, |depth| {
        r#"{"numbers": [1, 2, 3], "below": "#.repeat(depth) + &numbers(0, "null") + &"}".repeat(depth)
    });
    grow::<Tree>("numbers below 100 levels, the last wrong", 10_000, |size| {
        r#"{"numbers": [], "below": "#.repeat(100) + &numbers(size, "null") + &"}".repeat(100)
    });
    grow::<Untagged>("untagged enums in a list, the last wrong", 1000, |size| format!("[{}null]", "[1],".repeat(size)));
    grow::<Untagged>("levels of untagged enums, the deepest wrong", 12, |depth| {
        "[1, ".repeat(depth) + "null" + &"]".repeat(depth)
    });
    setrlimit(Resource::RLIMIT_AS, soft, hard).unwrap();
}

fn grow<T: DeserializeOwned + Validate>(name: &str, size: usize, body: impl Fn(usize) -> String) {
    let bodies = [[body(size)], [body(10 * size)]];
    let answer = |text: &str| serde_json::to_vec(&fraise::from_json::<T>(text.as_bytes()).err().unwrap()).unwrap();
    let refusal = |text: &str| serde_json::from_slice::<T>(text.as_bytes()).err().unwrap();
    let [small, large] = &bodies;
    let times =
        timing::interleaved(&[each(small, answer), each(large, answer), each(small, refusal), each(large, refusal)]);
    let [small, large] = [times[0], times[1]].map(|time| timing::rounded(time / 1e3));
    println!("| {name} | {size} | {small} | {large} | {:.1}x | {:.1}x |", times[1] / times[0], times[3] / times[2]);
}

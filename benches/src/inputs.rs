//! Pools of varied request bodies, the same on every run.

use std::ops::RangeInclusive;

use fastrand::Rng;
use serde_json::{Value, json};

pub const POOL: u32 = 1000;

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS: &str = "0123456789";

pub fn pool(body: fn(&mut Rng) -> Value) -> Vec<Value> {
    let mut random = Rng::with_seed(1);
    (0..POOL).map(|_| body(&mut random)).collect()
}

fn text(random: &mut Rng, alphabet: &str, length: RangeInclusive<usize>) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..random.usize(length)).map(|_| alphabet[random.usize(..alphabet.len())]).collect()
}

/// One in four is not ASCII.
fn prose(random: &mut Rng, length: RangeInclusive<usize>) -> String {
    let alphabet = if random.u8(..4) == 0 { "aeinrst  éüßжя日本😀" } else { "aeinrstlodhu  " };
    text(random, alphabet, length)
}

pub fn scalars(random: &mut Rng) -> Value {
    json!({
        "name": prose(random, 3..=30),
        "title": prose(random, 5..=80),
        "city": prose(random, 3..=20),
        "bio": prose(random, 0..=400),
        "age": random.u8(18..=120),
        "quantity": random.u32(1..=1000),
        "rating": random.f64() * 5.0,
        "offset": random.i64(-100_000..=100_000),
    })
}

pub fn signup(random: &mut Rng) -> Value {
    let user_name = text(random, LOWER, 1..=1) + &text(random, &[LOWER, LOWER, DIGITS, "_"].concat(), 2..=19);
    let (local, domain) = (text(random, &[LOWER, DIGITS, "._"].concat(), 3..=16), text(random, LOWER, 3..=12));
    let mut cards = std::iter::repeat_with({
        let (mut random, length) = (random.fork(), random.usize(15..=16));
        move || text(&mut random, DIGITS, length..=length)
    });
    json!({
        "user_name": user_name,
        "email": format!("{local}@{domain}.{}", random.choice(["com", "org", "de", "co.uk"]).unwrap()),
        "phone": format!("{}-{}-{}", text(random, DIGITS, 3..=3), text(random, DIGITS, 3..=3), text(random, DIGITS, 4..=4)),
        "password": prose(random, 8..=32),
        "age": random.u8(13..=120),
        "card": cards.find(|card| crate::libraries::luhn(card)),
    })
}

/// Three of the six fields are wrong, and which ones varies.
pub fn signup_with_failures(random: &mut Rng) -> Value {
    let mut body = signup(random);
    for field in random.choose_multiple(["user_name", "email", "phone", "password", "age", "card"], 3) {
        let old = body[field].as_str().unwrap_or_default();
        body[field] = match field {
            "age" => random.u8(..13).into(),
            "password" => prose(random, 0..=7).into(),
            "email" => old.replace('@', ".").into(),
            "card" => format!("{}{}", &old[..old.len() - 1], u8::from(old.ends_with('0'))).into(),
            _ => format!("{old}!").into(),
        };
    }
    body
}

pub fn order(random: &mut Rng) -> Value {
    let item = |_| {
        let sku = format!("{}-{}", text(random, UPPER, 3..=3), text(random, DIGITS, 4..=4));
        json!({"sku": sku, "quantity": random.u32(1..=1000)})
    };
    json!({"items": (0..100).map(item).collect::<Value>()})
}

/// The body with one value replaced by another from near the rules' edges, or by nothing.
pub fn mutate(random: &mut Rng, body: &mut Value) {
    match body {
        Value::Object(entries) => {
            let position = random.usize(..entries.len());
            mutate(random, entries.values_mut().nth(position).unwrap());
        }
        Value::Array(items) if random.bool() => items.truncate(random.usize(..2)),
        Value::Array(items) => {
            let position = random.usize(..items.len());
            mutate(random, &mut items[position]);
        }
        Value::String(old) if random.bool() => *old += random.choice(["a", "A", "7", "٣", "é", "\n"]).unwrap(),
        Value::String(old) => {
            let length = random.choice([0, 1, 2, 3, 7, 8, 50, 51, 128, 129, 500, 501]).unwrap();
            *old = random.choice(["a", "é", "e\u{301}"]).unwrap().repeat(length);
        }
        number => *number = random.choice([0, 1, 5, 6, 12, 13, 17, 18, 120, 121]).unwrap().into(),
    }
}

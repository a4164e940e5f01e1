//! How the time grows when the input grows tenfold.

use std::collections::HashMap;
use std::hint::black_box;

use fraise::Validate;

use crate::timing;

#[derive(Validate)]
struct Text(
    #[validate(pattern = r"^(?=.*\d)(?:[a-zé]+ ?)*\d$", length(max = 1_000_000), length(utf16, min = 9000))] String,
);

#[derive(Validate)]
struct List(#[validate(each(range(min = 1)))] Vec<u32>);

#[derive(Validate)]
struct Map(#[validate(each(range(min = 1)))] HashMap<u32, u32>);

#[derive(Validate)]
struct Unique<T: PartialOrd>(#[validate(unique)] Vec<T>);

#[derive(Validate)]
struct UniqueTexts(#[validate(unique)] Vec<String>);

#[derive(Validate)]
struct Chain {
    #[validate(range(min = 1))]
    value: u32,
    next: Option<Box<Chain>>,
}

fn chain(depth: u32, last: u32) -> Chain {
    (1..depth).fold(Chain { value: last, next: None }, |next, _| Chain { value: 1, next: Some(next.into()) })
}

fn row<T: Validate>(name: &str, size: u32, is_valid: bool, make: impl Fn(u32) -> T) {
    let values = [make(size), make(10 * size)];
    assert!(values.iter().all(|value| value.is_valid() == is_valid), "{name}");
    let tasks = values.each_ref().map(|value| Box::new(move || drop(black_box(black_box(value).validate()))) as _);
    let times = timing::interleaved(&tasks);
    let [small, large] = [times[0], times[1]].map(|time| timing::rounded(time / 1e3));
    println!("| {name} | {size} | {small} | {large} | {:.1}x |", times[1] / times[0]);
}

pub fn run() {
    let text = |size: u32, end| Text("café ".repeat(size as usize / 5) + end);
    let scattered = |size| (0..size).map(|index: u32| f64::from(index.wrapping_mul(2_654_435_761)));
    timing::heading("Microseconds as the input grows", &["Input", "n", "At n", "At 10 n", "Growth"]);
    row("characters", 10_000, true, |size| text(size, "1"));
    row("characters, wrong at the end", 10_000, false, |size| text(size, "1!"));
    row("elements", 10_000, true, |size| List((1..=size).collect()));
    row("elements, all wrong", 100, false, |size| List(vec![0; size as usize]));
    row("entries of a hash map, all wrong", 10_000, false, |size| Map((0..size).map(|key| (key, 0)).collect()));
    row("`unique` strings", 1000, true, |size| UniqueTexts((0..size).map(|index| index.to_string()).collect()));
    row("`unique` floats", 10_000, true, |size| Unique(scattered(size).collect()));
    row("`unique` floats, the last repeated", 10_000, false, |size| Unique(scattered(size).chain([0.0]).collect()));
    row("levels of nesting", 25, true, |depth| chain(depth, 1));
    row("levels of nesting, the deepest wrong", 25, false, |depth| chain(depth, 0));
}

//! `validate()` on typical requests, in every library.

use std::hint::black_box;

use fastrand::Rng;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::inputs::{self, POOL};
use crate::libraries::{self, BRIDGE, NAMES, Shape};
use crate::timing::{self, Task};

struct Workload {
    name: &'static str,
    shape: Shape,
    body: fn(&mut Rng) -> Value,
    is_valid: bool,
}

const WORKLOADS: [Workload; 4] = [
    Workload { name: "4 lengths, 4 ranges", shape: Shape::Scalars, body: inputs::scalars, is_valid: true },
    Workload { name: "signup", shape: Shape::Signup, body: inputs::signup, is_valid: true },
    Workload { name: "order with 100 items", shape: Shape::Order, body: inputs::order, is_valid: true },
    Workload {
        name: "signup with 3 failures",
        shape: Shape::Signup,
        body: inputs::signup_with_failures,
        is_valid: false,
    },
];

pub fn run() {
    WORKLOADS.iter().for_each(check_agreement);
    timing::heading(
        "Nanoseconds for one `validate()`",
        &[&["Workload"][..], &NAMES, &["Against the fastest"]].concat(),
    );
    let (mut shares, mut bridged) = (Vec::new(), Vec::new());
    for Workload { name, shape, body, .. } in WORKLOADS {
        let bodies = inputs::pool(body);
        let texts: Vec<String> = bodies.iter().map(Value::to_string).collect();
        let pools = NAMES.map(|library| libraries::parse(library, shape, &bodies));
        let bridge = libraries::parse(BRIDGE, shape, &bodies);
        let mut tasks: Vec<Task<'_>> = pools.iter().map(|pool| Box::new(|| pool.validate_all()) as Task<'_>).collect();
        tasks.push(Box::new(|| match shape {
            Shape::Scalars => parse_all::<libraries::Scalars>(&texts),
            Shape::Signup => parse_all::<libraries::Signup>(&texts),
            Shape::Order => parse_all::<libraries::Order>(&texts),
        }));
        tasks.push(Box::new(|| bridge.validate_all()));
        let times: Vec<f64> = timing::interleaved(&tasks).iter().map(|time| time / f64::from(POOL)).collect();
        timing::row(name, &times[..NAMES.len()]);
        shares.push((name, times[NAMES.len()], times[0]));
        bridged.push((name, times[NAMES.len() + 1], times[0], times[1]));
    }
    timing::heading("Beside parsing the same body", &["Workload", "`serde_json`, ns", "fraise, as a share of that"]);
    for (name, parsing, validation) in shares {
        println!("| {name} | {parsing:.0} | {:.1}% |", 100.0 * validation / parsing);
    }
    timing::heading(
        "With validator's trait",
        &["Workload", "ns", "As a multiple of fraise's own derive", "Against validator's"],
    );
    for (name, bridge, own, validator) in bridged {
        println!("| {name} | {} | {:.2}x | {:.1}x |", timing::rounded(bridge), bridge / own, validator / bridge);
    }
}

fn parse_all<T: DeserializeOwned>(texts: &[String]) {
    for text in texts {
        black_box(serde_json::from_str::<T>(text).unwrap());
    }
}

/// All libraries give the same verdicts, on the pool and on near misses of it.
fn check_agreement(workload: &Workload) {
    let mut bodies = inputs::pool(workload.body);
    let mut random = Rng::with_seed(2);
    let mut mutated = bodies.clone();
    for body in &mut mutated {
        inputs::mutate(&mut random, body);
    }
    bodies.extend(mutated);

    let ours = libraries::parse(NAMES[0], workload.shape, &bodies).verdicts();
    assert!(ours[..POOL as usize].iter().all(|&verdict| verdict == workload.is_valid), "{}", workload.name);
    for peer in NAMES[1..].iter().chain([&BRIDGE]) {
        let theirs = libraries::parse(peer, workload.shape, &bodies).verdicts();
        for ((body, ours), theirs) in bodies.iter().zip(&ours).zip(&theirs) {
            assert_eq!(ours, theirs, "{peer} disagrees on {body}");
        }
    }
}

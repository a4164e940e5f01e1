//! The first `validate()` in a new process, where peers compile their regexes.

use std::process::Command;
use std::time::Instant;

use crate::libraries::{self, NAMES, Shape};
use crate::{inputs, timing};

/// Makes the program time one call, and print that.
pub const FLAG: &str = "--first-call-of";

pub fn measure(library: &str) {
    let pool = libraries::parse(library, Shape::Signup, &[inputs::signup(&mut fastrand::Rng::with_seed(1))]);
    // The first look at the clock has a cost of its own.
    std::hint::black_box(Instant::now().elapsed());
    let start = Instant::now();
    pool.validate_all();
    println!("{}", start.elapsed().as_secs_f64() * 1e6);
}

pub fn run() {
    let mut samples = NAMES.map(|_| Vec::new());
    for _ in 0..51 {
        for (library, samples) in NAMES.iter().zip(&mut samples) {
            let output = Command::new(std::env::current_exe().unwrap()).args([FLAG, library]).output().unwrap();
            samples.push(String::from_utf8(output.stdout).unwrap().trim().parse().unwrap());
        }
    }
    timing::heading("Microseconds for the first call", &[&["Workload"][..], &NAMES, &["Against the fastest"]].concat());
    timing::row("signup", &samples.map(timing::median));
}

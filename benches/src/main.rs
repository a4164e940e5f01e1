//! Measures fraise beside its peers, and prints the tables of `docs/performance.md`.
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml [race | requests | first-call | long-text | scaling | check | build]
//! ```

mod build;
mod first_call;
mod inputs;
mod libraries;
mod long_text;
mod race;
mod requests;
mod scaling;
mod timing;

use std::process::ExitCode;

const SECTIONS: [(&str, fn()); 7] = [
    ("race", race::run),
    ("requests", requests::run),
    ("first-call", first_call::run),
    ("long-text", long_text::run),
    ("scaling", scaling::run),
    ("check", build::check),
    ("build", build::build),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, library] = &arguments[..]
        && flag == first_call::FLAG
    {
        first_call::measure(library);
        return ExitCode::SUCCESS;
    }
    if let Some(unknown) = arguments.iter().find(|&argument| SECTIONS.iter().all(|(name, _)| name != argument)) {
        eprintln!("there is no section `{unknown}`; there are {:?}", SECTIONS.map(|(name, _)| name));
        return ExitCode::FAILURE;
    }
    for (name, run) in SECTIONS {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            run();
        }
    }
    ExitCode::SUCCESS
}

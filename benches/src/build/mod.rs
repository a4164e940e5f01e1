//! What fraise and its peers cost at build time.

mod project;
mod sources;

use self::project::Project;
use self::sources::{FRAISE, GARDE, SERDE};
use crate::timing;

const FOREIGN: &str = r#"
    uuid = { version = "1", features = ["serde"] }
    chrono = { version = "0.4", default-features = false, features = ["serde"] }
    serde = { version = "1", features = ["derive"] }"#;
const WITH_GARDE: &str = r#"garde = { version = "0.23", features = ["derive", "regex"] }"#;

/// Prints each side's median over rounds in which they take turns, and the median of each round's ratio. A machine's
/// speed drifts, so the two medians may come from rounds that are not alike.
fn row(name: &str, rounds: usize, measure: impl Fn(usize, usize) -> f64) {
    let samples: Vec<[f64; 2]> = (0..rounds).map(|round| [0, 1].map(|side| measure(side, round))).collect();
    let [ours, theirs] = [0, 1].map(|side| timing::median(samples.iter().map(|sample| sample[side]).collect()));
    let ratio = timing::median(samples.iter().map(|[ours, theirs]| ours / theirs).collect());
    println!("| {name} | {ours:.2} | {theirs:.2} | {ratio:.2} |");
}

/// The processor time of checking each source from nothing, with its dependencies built.
fn cold_check(name: &str, sides: [(&Project, &str); 2]) {
    let check = |side: usize, _| {
        let (project, source) = sides[side];
        project.write(source);
        project.cargo("check").processor
    };
    check(0, 0);
    check(1, 0);
    row(name, 21, check);
}

pub fn check() {
    let fraise =
        |name, features| Project::new(name, &format!("fraise = {{ path = FRAISE, features = [{features}] }}{FOREIGN}"));
    let (default, json, graphql) = (fraise("default", ""), fraise("json", "'json'"), fraise("graphql", "'graphql'"));
    let garde = Project::new("peers", &format!("{WITH_GARDE}{FOREIGN}"));
    timing::heading("A cold `cargo check`, in seconds of processor time", &["Types", "fraise", "Peer", "Ratio"]);

    cold_check(
        "120 mixed structs, against garde",
        [(&default, &FRAISE.mixed_structs("")), (&garde, &GARDE.mixed_structs(""))],
    );
    cold_check(
        "the same with `json`, and serde's derive on both sides",
        [(&json, &FRAISE.mixed_structs("serde::Deserialize")), (&garde, &GARDE.mixed_structs("serde::Deserialize"))],
    );
    let one_of =
        |index| format!("#[derive(fraise::Validate)] #[validate(one_of(a, b, c, d, e, enum_name = Chosen{index}))]");
    cold_check(
        "40 `one_of` with `enum_name`, against serde's derives",
        [(&default, &sources::choices(one_of)), (&garde, &sources::choices(|_| format!("#[derive({SERDE})]")))],
    );
    let (schema, plain) = sources::wide_input();
    graphql.write_file("wide.graphql", &schema);
    cold_check(
        "a GraphQL input of 500 nullable fields, against serde's derives",
        [(&graphql, "fn main() {} fraise::graphql_inputs!(schema = \"wide.graphql\");"), (&garde, &plain)],
    );
}

pub fn build() {
    let projects = [
        Project::new("fraise", r#"fraise = { path = FRAISE, default-features = false, features = ["std"] }"#),
        Project::new("garde", WITH_GARDE),
    ];
    let dialects = [FRAISE, GARDE];
    timing::heading("At build time", &["Measure", "fraise", "garde", "Ratio"]);

    row("clean debug build, s", 5, |side, _| {
        projects[side].write(&dialects[side].signup());
        projects[side].cargo("fetch");
        projects[side].cargo("clean");
        projects[side].cargo("build").clock
    });

    let check = |side: usize, edit| {
        projects[side].write(&dialects[side].many_structs(edit));
        projects[side].cargo_after_edit("check").clock
    };
    check(0, 100);
    check(1, 100);
    row("`cargo check` after an edit, 200 structs with patterns, s", 11, check);

    let plain =
        "struct Signup { user_name: String, email: String, phone: String, password: String, age: u8, card: String }";
    let plain =
        projects[0].stripped_kilobytes(&format!("{plain}{}", sources::main_function("std::hint::black_box(signup);")));
    row("growth of a stripped binary, KB", 1, |side, _| {
        projects[side].stripped_kilobytes(&dialects[side].signup()) - plain
    });
}

//! What fraise and garde cost at build time, in crates that are written for the purpose.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::timing;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

/// A crate, and how its library spells rules.
struct Project {
    folder: PathBuf,
    derive: &'static str,
    attribute: &'static str,
    length: &'static str,
    luhn: &'static str,
}

impl Project {
    fn new(name: &'static str, dependency: &str) -> Self {
        let folder = Path::new(HERE).join("target/projects").join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = \"subject\"\nedition = \"2024\"\n[profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(Path::new(HERE).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        match name {
            "garde" => Project {
                folder,
                derive: "garde",
                attribute: "garde",
                length: "length(chars,",
                luhn: "custom(card_number)",
            },
            _ => Project {
                folder,
                derive: "fraise",
                attribute: "validate",
                length: "length(",
                luhn: "checksum = \"luhn\"",
            },
        }
    }

    /// Runs cargo, and returns the seconds that it took.
    fn cargo(&self, arguments: &str) -> f64 {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments.split(' ')).arg("--quiet").current_dir(&self.folder).env_remove("CARGO_TARGET_DIR");
        let start = Instant::now();
        assert!(command.status().unwrap().success(), "cargo {arguments} in {}", self.folder.display());
        start.elapsed().as_secs_f64()
    }

    fn write(&self, source: &str) {
        fs::write(self.folder.join("src/main.rs"), format!("#![allow(dead_code)]\n{source}")).unwrap();
    }

    /// A program that validates its arguments as a signup.
    fn signup(&self) -> String {
        let Project { derive, attribute, length, luhn, .. } = self;
        let luhn_for_garde = format!(
            "{}fn card_number(text: &str, _: &()) -> garde::Result {{ luhn(text).then_some(()).ok_or(garde::Error::new(\"luhn\")) }}",
            include_str!("libraries/luhn.rs"),
        );
        format!(
            r#"use {derive}::Validate;
            #[derive(Validate)]
            struct Signup {{
                #[{attribute}(pattern("^[a-z][a-z0-9_]{{2,29}}$"))] user_name: String,
                #[{attribute}(pattern(r"^[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\.[a-zA-Z]{{2,}}$"))] email: String,
                #[{attribute}(pattern("^[0-9]{{3}}-[0-9]{{3}}-[0-9]{{4}}$"))] phone: String,
                #[{attribute}({length} min = 8, max = 128))] password: String,
                #[{attribute}(range(min = 13, max = 120))] age: u8,
                #[{attribute}({luhn})] card: String,
            }}
            {}
            {}"#,
            if *derive == "garde" { &luhn_for_garde } else { "" },
            main_function(r#"if let Err(errors) = signup.validate() { println!("{errors}") }"#),
        )
    }

    /// 200 structs, no two with the same patterns. `edit` changes one bound.
    fn many_structs(&self, edit: usize) -> String {
        let Project { derive, attribute, length, .. } = self;
        (0..200).fold(String::from("fn main() {}\n"), |mut source, index| {
            let (longest, oldest) = (20 + index % 40, 100 + if index == 0 { edit } else { 0 });
            write!(
                source,
                r#"#[derive({derive}::Validate)]
                struct Input{index} {{
                    #[{attribute}(pattern("^u{index}[a-z0-9_]{{2,{longest}}}$"))] name: String,
                    #[{attribute}(pattern("^[A-Z]{{3}}-{index}-[0-9]{{4}}$"))] code: Option<String>,
                    #[{attribute}({length} min = 8, max = 128))] password: String,
                    #[{attribute}(range(min = 13, max = {oldest}))] age: u8,
                }}
                "#
            )
            .unwrap();
            source
        })
    }

    fn stripped_kilobytes(&self, source: &str) -> f64 {
        self.write(source);
        self.cargo("build --release");
        let program = self.folder.join(format!("target/release/subject{}", std::env::consts::EXE_SUFFIX));
        f64::from(u32::try_from(fs::metadata(program).unwrap().len()).unwrap()) / 1024.0
    }
}

fn main_function(with_signup: &str) -> String {
    format!(
        "fn main() {{
            let argument = |position| std::env::args().nth(position).unwrap();
            let signup = Signup {{
                user_name: argument(1), email: argument(2), phone: argument(3),
                password: argument(4), age: argument(5).parse().unwrap(), card: argument(6),
            }};
            {with_signup}
        }}"
    )
}

/// Each project's median over rounds in which they take turns.
fn in_turns(projects: &[Project; 2], rounds: usize, measure: impl Fn(&Project, usize) -> f64) -> [f64; 2] {
    let samples: Vec<[f64; 2]> =
        (0..rounds).map(|round| projects.each_ref().map(|project| measure(project, round))).collect();
    [0, 1].map(|side| timing::median(samples.iter().map(|sample| sample[side]).collect()))
}

pub fn run() {
    let root = serde_json::json!(Path::new(HERE).parent());
    let projects = [
        Project::new(
            "fraise",
            &format!(r#"fraise = {{ path = {root}, default-features = false, features = ["std"] }}"#),
        ),
        Project::new("garde", r#"garde = { version = "0.23", features = ["derive", "regex"] }"#),
    ];
    let row =
        |name: &str, [ours, theirs]: [f64; 2]| println!("| {name} | {ours:.2} | {theirs:.2} | {:.2} |", ours / theirs);
    timing::heading("At build time", &["Measure", "fraise", "garde", "Share of garde's"]);

    let clean = in_turns(&projects, 3, |project, _| {
        project.write(&project.signup());
        project.cargo("fetch");
        project.cargo("clean");
        // Cargo builds a published dependency without incremental state, and fraise is here a path.
        project.cargo("build --config build.incremental=false")
    });
    row("clean debug build, s", clean);

    let check = |project: &Project, edit| {
        project.write(&project.many_structs(edit));
        project.cargo("check")
    };
    in_turns(&projects, 1, |project, _| check(project, 100));
    row("`cargo check` after an edit, 200 structs, s", in_turns(&projects, 11, check));

    let plain =
        "struct Signup { user_name: String, email: String, phone: String, password: String, age: u8, card: String }";
    let plain = projects[0].stripped_kilobytes(&format!("{plain}{}", main_function("std::hint::black_box(signup);")));
    row(
        "growth of a stripped binary, KB",
        in_turns(&projects, 1, |project, _| project.stripped_kilobytes(&project.signup()) - plain),
    );
}

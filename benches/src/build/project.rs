//! A crate that is written for the benchmark, and what cargo takes to build it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

pub struct Project {
    folder: PathBuf,
}

/// What one run of cargo took, in seconds.
pub struct Cost {
    pub clock: f64,
    pub processor: f64,
}

impl Project {
    /// In `dependencies`, `FRAISE` stands for the path of this checkout.
    pub fn new(name: &str, dependencies: &str) -> Self {
        let folder = Path::new(HERE).join("target/projects").join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let dependencies = dependencies.replace("FRAISE", &serde_json::json!(Path::new(HERE).parent()).to_string());
        let manifest = format!(
            "[workspace]\n[package]\nname = \"subject\"\nedition = \"2024\"\n[profile.release]\nstrip = true\n[dependencies]\n{dependencies}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(Path::new(HERE).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Project { folder }
    }

    pub fn write(&self, source: &str) {
        self.write_file("src/main.rs", &format!("#![allow(dead_code)]\n{source}"));
    }

    pub fn write_file(&self, name: &str, text: &str) {
        fs::write(self.folder.join(name), text).unwrap();
    }

    /// Cargo builds a published dependency without incremental state, and fraise is here a path.
    pub fn cargo(&self, arguments: &str) -> Cost {
        self.run(arguments, "0")
    }

    /// The same with what rustc remembers of the last run.
    pub fn cargo_after_edit(&self, arguments: &str) -> Cost {
        self.run(arguments, "1")
    }

    fn run(&self, arguments: &str, incremental: &str) -> Cost {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments.split(' ')).arg("--quiet").current_dir(&self.folder);
        command.env_remove("CARGO_TARGET_DIR").env("CARGO_INCREMENTAL", incremental);
        let (start, used) = (Instant::now(), processor_seconds());
        assert!(command.status().unwrap().success(), "cargo {arguments} in {}", self.folder.display());
        Cost { clock: start.elapsed().as_secs_f64(), processor: processor_seconds() - used }
    }

    pub fn stripped_kilobytes(&self, source: &str) -> f64 {
        self.write(source);
        self.cargo("build --release");
        let program = self.folder.join("target/release/subject");
        f64::from(u32::try_from(fs::metadata(program).unwrap().len()).unwrap()) / 1024.0
    }
}

/// What all finished child processes have used so far.
fn processor_seconds() -> f64 {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).unwrap();
    f64::from(u32::try_from((usage.user_time() + usage.system_time()).num_milliseconds()).unwrap()) / 1000.0
}

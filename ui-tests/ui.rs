//! Each `topic/name.rs` makes one mistake, and fails with exactly `topic/name.stderr`. Its twin,
//! `topic/name.fixed.rs`, corrects the mistake and must compile.
//!
//! `UI=topic/name` runs only the cases whose path holds that text. `TRYBUILD=overwrite` writes the
//! snapshots anew; read each one before you commit it.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
}

#[test]
fn mistakes_fail_and_their_twins_compile() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let filter = env::var("UI").unwrap_or_default();
    let mut mistakes: Vec<PathBuf> = entries(root)
        .flat_map(|topic| entries(&topic))
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .filter(|path| path.with_extension("").extension().is_none() && path.to_string_lossy().contains(&filter))
        .collect();
    mistakes.sort();
    assert!(!mistakes.is_empty(), "no case matches `{filter}`");

    // `graphql_inputs!` reads files relative to the manifest, which is one that trybuild writes.
    let files = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/fraise-ui-tests/files");
    fs::create_dir_all(&files).unwrap();
    for file in entries(&root.join("graphql/files")) {
        fs::copy(&file, files.join(file.file_name().unwrap())).unwrap();
    }

    let cases = trybuild::TestCases::new();
    let mut twins = String::from("#![allow(dead_code)]\nfn main() {}\n");
    for (index, mistake) in mistakes.iter().enumerate() {
        cases.compile_fail(mistake.strip_prefix(root).unwrap());
        writeln!(twins, "#[path = {:?}]\nmod twin{index};", mistake.with_extension("fixed.rs").to_str().unwrap())
            .unwrap();
    }
    drop(cases);

    // One program for all twins, since linking each on its own would take minutes.
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("twins.rs");
    fs::write(&program, twins).unwrap();
    trybuild::TestCases::new().pass(program);
}

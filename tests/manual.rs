//! The manual shows only real compile errors, and links only to files that exist.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files(folder: &Path, extension: &str) -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| match path.extension() {
        Some(own) if own == extension => vec![(path.clone(), fs::read_to_string(path).unwrap())],
        _ => files(&path, extension),
    });
    found.collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let readme = Path::new(ROOT).join("README.md");
    [files(&Path::new(ROOT).join("docs"), "md"), vec![(readme.clone(), fs::read_to_string(readme).unwrap())]].concat()
}

#[test]
fn every_compile_error_is_one_that_a_test_produces() {
    let snapshots = files(&Path::new(ROOT).join("ui-tests"), "stderr");
    let mut checked = 0;
    for (path, page) in pages() {
        for line in page.lines().filter(|line| line.starts_with("error: ") || line.starts_with("error[")) {
            let is_produced = snapshots.iter().any(|(_, snapshot)| snapshot.lines().any(|other| other == line));
            assert!(is_produced, "{}: {line}", path.display());
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, page) in pages() {
        let targets = page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.contains([':', ' ', '?', '`'])) {
            assert!(path.with_file_name(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn every_page_runs_as_a_doctest() {
    let library = fs::read_to_string(Path::new(ROOT).join("src/lib.rs")).unwrap();
    for (path, _) in pages().into_iter().filter(|(_, page)| page.contains("```rust")) {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(library.contains(&format!("/{name}\"")), "{name}");
    }
}

//! From a schema and a rule file to a `match` on a generated enum.
//!
//! `cargo run --example graphql --features graphql -- [variables.json]`

use std::process::ExitCode;
use std::{env, fs};

fraise::graphql_inputs! {
    schema = "examples/graphql/schema.graphql",
    rules = "examples/graphql/fraiseql.toml",
    scalars(DateTime = String),
}

const SAMPLES: [&str; 3] = [
    r#"{"title": "Hello", "tags": "intro", "authorId": "QXV0aG9yOjc=",
        "media": {"gallery": [{"url": "https://example.com/a.png"}, {"externalId": 42}]}}"#,
    r#"{"title": "", "visibility": "SCHEDULED", "media": {"url": "http://example.com/a.png"}}"#,
    r#"{"title": "Hello", "media": {"url": "https://example.com/a.png", "externalId": null}}"#,
];

/// A new field in `MediaSource` stops the build here, until it has an arm.
fn describe(media: &MediaSource) -> String {
    match media {
        MediaSource::Url(url) => format!("the picture at {url}"),
        MediaSource::ExternalId(id) => format!("asset {id}"),
        MediaSource::Gallery(items) => items.iter().map(describe).collect::<Vec<_>>().join(" and "),
    }
}

/// Whether the input is valid.
fn create_post(json: &[u8]) -> bool {
    match fraise::from_json::<CreatePostInput>(json) {
        Ok(post) => {
            let author = post.author_id.value().map_or("(new)", |id| id.internal_id());
            println!("created {:?} by author {author}, with {}", post.title, describe(&post.media));
            true
        }
        Err(errors) => {
            println!("refused:\n{errors}");
            false
        }
    }
}

fn main() -> ExitCode {
    let Some(path) = env::args_os().nth(1) else {
        for sample in SAMPLES {
            create_post(sample.as_bytes());
            println!();
        }
        return ExitCode::SUCCESS;
    };
    let json = fs::read(&path).inspect_err(|error| eprintln!("cannot read {}: {error}", path.display()));
    if json.is_ok_and(|json| create_post(&json)) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

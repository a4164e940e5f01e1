//! The extractors of axum and actix-web, which get the same requests over real connections and must answer alike.

mod actix_web;
mod axum;

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::LazyLock;

use fraise::{Validate, ValidationError};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
struct Search {
    #[validate(length(min = 2))]
    search_text: String,
    #[validate(range(max = 100))]
    limit: Option<u8>,
}

#[derive(Deserialize, Validate)]
struct Slug(#[validate(length(max = 5))] String);

#[derive(Clone)]
struct Accounts {
    longest: usize,
}

#[derive(Deserialize, Validate)]
#[validate(context = Accounts)]
struct Member {
    #[validate(clean(trim), length(max = context.longest), custom_async(function = is_free))]
    name: String,
}

#[derive(Deserialize, Validate)]
#[validate(context = Accounts, async_children)]
struct Team {
    size: u8,
    members: Vec<Member>,
}

#[derive(Deserialize, Validate)]
#[validate(context = Accounts)]
struct Note {
    #[validate(length(max = context.longest))]
    text: String,
}

async fn is_free(name: &str, _: &Accounts) -> Result<(), ValidationError> {
    tokio::task::yield_now().await;
    if name == "root" { Err(ValidationError::new("taken")) } else { Ok(()) }
}

static SERVERS: LazyLock<[SocketAddr; 2]> = LazyLock::new(|| [axum::serve(), actix_web::serve()]);

struct Reply {
    status: u16,
    head: String,
    body: String,
}

/// The reply of both servers.
#[track_caller]
fn send(target: &str, content_type: Option<&str>, body: &str) -> Reply {
    let [axum, actix_web] = SERVERS.map(|server| send_to(server, target, content_type, body));
    let content_type =
        |reply: &Reply| reply.head.lines().find(|line| line.starts_with("content-type")).map(String::from);
    assert_eq!((axum.status, &axum.body), (actix_web.status, &actix_web.body), "{target}");
    assert_eq!(content_type(&axum), content_type(&actix_web), "{target}");
    axum
}

fn send_to(server: SocketAddr, target: &str, content_type: Option<&str>, body: &str) -> Reply {
    let content_type = content_type.map(|media| format!("content-type: {media}\r\n")).unwrap_or_default();
    let head = format!(
        "host: test\r\nconnection: close\r\naccept-language: fr\r\n{content_type}content-length: {}",
        body.len()
    );
    let mut stream = TcpStream::connect(server).unwrap();
    stream.write_all(format!("{target} HTTP/1.1\r\n{head}\r\n\r\n{body}").as_bytes()).unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    let (head, body) = reply.split_once("\r\n\r\n").unwrap();
    Reply { status: head[9..12].parse().unwrap(), head: head.into(), body: body.into() }
}

/// The status, and then the body or each error's code and path.
fn outcome(target: &str, content_type: Option<&str>, body: &str) -> String {
    let Reply { status, head, body } = send(target, content_type, body);
    if status == 200 {
        return format!("200 {body}");
    }
    assert!(head.contains("content-type: application/json"), "{head}");
    let response: Value = serde_json::from_str(&body).unwrap();
    let errors = response["errors"].as_array().unwrap().iter().flat_map(|error| [&error["code"], &error["path"]]);
    format!("{status} {}", errors.map(|text| text.as_str().unwrap()).collect::<Vec<_>>().join(" ").trim_end())
}

const JSON: Option<&str> = Some("application/json");
const FORM: Option<&str> = Some("application/x-www-form-urlencoded");

#[test]
fn json() {
    let good = r#"{"searchText": "tea"}"#;
    for media in ["application/json", "Application/JSON; charset=utf-8", "application/vnd.api+json"] {
        assert_eq!(outcome("POST /json", Some(media), good), "200 tea");
    }
    assert_eq!(
        outcome("POST /json", JSON, r#"{"searchText": "t", "limit": 101}"#),
        "422 length searchText range limit"
    );
    assert_eq!(outcome("POST /json", JSON, "{}"), "422 required searchText");
    assert_eq!(outcome("POST /json", JSON, r#"{"searchText": 1}"#), "422 invalid_type searchText");
    assert_eq!(outcome("POST /json", JSON, r#"{"searchText": 1"#), "400 syntax");
    assert_eq!(outcome("POST /json", JSON, ""), "400 syntax");
    assert_eq!(outcome("POST /json", Some("text/json"), good), "415 content_type");
    assert_eq!(outcome("POST /json", None, good), "415 content_type");
    assert_eq!(outcome("POST /json", JSON, &format!("{good:100}")), "200 tea");
    assert_eq!(outcome("POST /json", JSON, &format!("{good:101}")), "413 too_large");
    assert_eq!(outcome("POST /json", JSON, r#"{"limit": 101}"#), "422 required searchText range limit");
    assert_eq!(outcome("POST /large", JSON, &(good.to_owned() + &" ".repeat(1 << 20))), "200 tea");
}

#[test]
fn what_only_one_framework_has() {
    let [axum, actix_web] = *SERVERS;
    assert_eq!(send_to(axum, "POST /optional", None, "").body, "false");
    assert_eq!(send_to(axum, "POST /optional", JSON, "{}").status, 422);
    let reply = send_to(actix_web, "GET /no-context?text=a", None, "");
    assert!(reply.status == 500 && reply.body.contains("Accounts"), "{}", reply.body);
}

#[test]
fn path() {
    assert_eq!(outcome("GET /search/a%2Fb+%25%C3%A9/5", None, ""), "200 a/b+%é");
    assert_eq!(outcome("GET /search/a%2541/5", None, ""), "200 a%41");
    assert_eq!(outcome("GET /search/t/many", None, ""), "422 length searchText invalid_value limit");
    assert_eq!(outcome("GET /search/th%E9/5", None, ""), "400 encoding");
    assert_eq!(outcome("GET /slug/tea", None, ""), "200 tea");
    assert_eq!(outcome("GET /slug/coffee", None, ""), "422 length");
}

#[test]
fn contexts_and_async_rules() {
    let team = |size, name| {
        outcome(
            "POST /team",
            JSON,
            &format!(r#"{{"size": {size}, "members": [{{"name": " root "}}, {{"name": "{name}"}}]}}"#),
        )
    };
    assert_eq!(team(2, "ada"), "422 taken members[0].name");
    assert_eq!(team(2, "grace"), "422 length members[1].name");
    assert_eq!(team(-2, "grace"), "422 invalid_value size length members[1].name");
    assert_eq!(outcome("POST /team", JSON, r#"{"size": 1, "members": [{"name": " ada "}]}"#), "200 1 ada");
    assert_eq!(outcome("GET /note?text=four", None, ""), "200 four");
    assert_eq!(outcome("GET /note?text=seven", None, ""), "422 length text");
}

#[test]
fn query_and_form() {
    let cases = [
        ("searchText=th%C3%A9+vert", "200 thé vert"),
        ("searchText=t&limit=101", "422 length searchText range limit"),
        ("searchText=tea&limit=many", "422 invalid_value limit"),
        ("", "422 required searchText"),
        ("searchText=th%E9", "400 encoding"),
        ("searchText=tea&limit=&utm_term=caf%E9", "200 tea"),
        ("limit=many", "422 required searchText invalid_value limit"),
    ];
    for (parameters, expected) in cases {
        assert_eq!(outcome(&format!("GET /query?{parameters}"), None, ""), expected);
        assert_eq!(outcome(&format!("GET /form?{parameters}"), None, ""), expected);
        assert_eq!(outcome("POST /form", FORM, parameters), expected);
    }
    assert_eq!(outcome("POST /form", FORM, "\u{feff}searchText=thé"), "200 thé");
    assert_eq!(outcome("POST /form", JSON, "searchText=tea"), "415 content_type");
}

#[test]
fn other_bodies() {
    assert_eq!(outcome("GET /by-hand", None, ""), "422 length searchText");
    let problem = send("POST /problem", JSON, r#"{"searchText": "t"}"#);
    assert!(problem.status == 422 && problem.head.contains("content-type: application/problem+json"));
    let expected = json!({
        "type": "about:blank",
        "title": "Unprocessable Entity",
        "status": 422,
        "errors": [{"detail": "Length at least 2", "pointer": "#/searchText", "code": "length", "params": {"min": 2}}],
    });
    assert_eq!(serde_json::from_str::<Value>(&problem.body).unwrap(), expected);
    assert_eq!(send("POST /own", JSON, "{}").body, r#""fr": searchText: Field is required"#);
}

#[test]
fn refusals_are_translated() {
    let accepted = send("POST /accepted", JSON, "{}");
    assert!(accepted.body.contains("Ce champ est obligatoire") && accepted.head.contains("vary: accept-language"));
    let wrong_type = "La requête doit avoir le type de contenu";
    assert_eq!(send("POST /translated", FORM, "").body, format!("{wrong_type} {}.", JSON.unwrap()));
    assert_eq!(send("PUT /translated", JSON, "").body, format!("{wrong_type} {}.", FORM.unwrap()));
    assert_eq!(send("POST /translated", JSON, &" ".repeat(101)).body, "La requête est trop volumineuse.");
    assert_eq!(send("PUT /translated", FORM, "limit=%E9").body, "Les données doivent être encodées en UTF-8.");
    assert_eq!(send("PUT /translated", FORM, "searchText=tea&limit=256").body, "limit: Ce nombre est trop grand.");
}

#[test]
fn errors_from_a_handler_are_cut_to_the_size_of_an_answer() {
    let error = || ValidationError::new("sold_out").with_message("x".repeat(100_000));
    let mut errors = fraise::ValidationErrors::from(error());
    (1..20).for_each(|_| errors.push(error()));
    let in_axum = fraise::axum::Rejection::from(errors.clone()).into_errors();
    let in_actix_web = fraise::actix_web::Rejection::from(errors).into_errors();
    assert_eq!((in_axum.len(), in_axum.is_truncated()), (10, true));
    assert_eq!((in_actix_web.len(), in_actix_web.is_truncated()), (10, true));
}

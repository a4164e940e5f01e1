//! The extractors, over a real connection.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::LazyLock;

use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use axum::{Extension, Router};
use fraise::Validate;
use fraise::axum::{Form, Json, Query, Rejection, Responder};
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

fn app() -> Router {
    let json = post(async |Json(search): Json<Search>| search.into_inner().search_text);
    let form = async |Form(search): Form<Search>| search.into_inner().search_text;
    let in_language =
        Responder::new(|rejection: Rejection| format!("{:?}: {rejection}", rejection.headers()["accept-language"]));
    let translating = Responder::new(|rejection: Rejection| {
        rejection.errors().in_language(rejection.headers()["accept-language"].to_str().unwrap()).to_string()
    });
    Router::new()
        .route("/translated", json.clone().put(form).layer(Extension(translating)))
        .route("/json", json.clone())
        .route("/optional", post(async |search: Option<Json<Search>>| search.is_some().to_string()))
        .route("/query", get(async |Query(search): Query<Search>| search.into_inner().search_text))
        .route("/form", get(form).post(form))
        .route("/problem", json.clone().layer(Extension(Responder::problem_details())))
        .route(
            "/by-hand",
            get(async || Search { search_text: String::new(), limit: None }.validate().map_err(Rejection::from)),
        )
        .route("/own", json.layer(Extension(in_language)))
        .layer(DefaultBodyLimit::max(100))
}

static SERVER: LazyLock<SocketAddr> = LazyLock::new(|| {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || runtime.block_on(async { axum::serve(listener, app()).await }));
    address
});

struct Reply {
    status: u16,
    head: String,
    body: String,
}

fn send(target: &str, content_type: Option<&str>, body: &str) -> Reply {
    let content_type = content_type.map(|media| format!("content-type: {media}\r\n")).unwrap_or_default();
    let head = format!(
        "host: test\r\nconnection: close\r\naccept-language: fr\r\n{content_type}content-length: {}",
        body.len()
    );
    let mut stream = TcpStream::connect(*SERVER).unwrap();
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
    assert_eq!(outcome("POST /optional", None, ""), "200 false");
    assert_eq!(outcome("POST /optional", JSON, "{}"), "422 required searchText");
}

#[test]
fn query_and_form() {
    let cases = [
        ("searchText=th%C3%A9+vert", "200 thé vert"),
        ("searchText=t&limit=101", "422 length searchText range limit"),
        ("searchText=tea&limit=many", "422 invalid_value limit"),
        ("", "422 required searchText"),
        ("searchText=th%E9", "400 encoding"),
    ];
    for (parameters, expected) in cases {
        assert_eq!(outcome(&format!("GET /query?{parameters}"), None, ""), expected);
        assert_eq!(outcome(&format!("GET /form?{parameters}"), None, ""), expected);
        assert_eq!(outcome("POST /form", FORM, parameters), expected);
    }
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
    let wrong_type = "La requête doit avoir le type de contenu";
    assert_eq!(send("POST /translated", FORM, "").body, format!("{wrong_type} {}.", JSON.unwrap()));
    assert_eq!(send("PUT /translated", JSON, "").body, format!("{wrong_type} {}.", FORM.unwrap()));
    assert_eq!(send("POST /translated", JSON, &" ".repeat(101)).body, "La requête est trop volumineuse.");
    assert_eq!(send("PUT /translated", FORM, "limit=%E9").body, "Les données doivent être encodées en UTF-8.");
    assert_eq!(send("PUT /translated", FORM, "limit=256").body, "limit: Ce nombre est trop grand.");
}

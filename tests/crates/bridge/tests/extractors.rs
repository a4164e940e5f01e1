//! Behind the extractors that are made for validator.

use actix_web::test::{TestRequest, call_and_read_body, call_service, init_service, read_body};
use actix_web::{App, web};
use axum::extract::FromRequest;
use axum::response::IntoResponse;
use serde_json::{Value, json};

#[derive(serde::Deserialize, fraise::validator::Validate)]
struct Comment {
    #[validate(length(min = 2))]
    text: String,
}

#[test]
fn actix_web_validator() {
    actix_web::rt::System::new().block_on(async {
        let comment = async |comment: actix_web_validator::Json<Comment>| comment.into_inner().text;
        let app = init_service(App::new().route("/", web::post().to(comment))).await;
        let post = |text| TestRequest::post().set_json(json!({"text": text})).to_request();
        assert_eq!(call_and_read_body(&app, post("Hi")).await, "Hi");
        let refusal = call_service(&app, post("H")).await;
        assert_eq!(refusal.status(), 400);
        assert_eq!(
            read_body(refusal).await,
            "Validation errors in fields:\n\ttext: Validation error: length [{\"min\": Number(2)}]"
        );
    });
}

#[test]
fn axum_valid() {
    let post = |text| {
        let request = axum::http::Request::post("/").header("content-type", "application/json");
        axum_valid::Valid::<axum::Json<Comment>>::from_request(
            request.body(json!({"text": text}).to_string().into()).unwrap(),
            &(),
        )
    };
    actix_web::rt::System::new().block_on(async {
        assert_eq!(post("Hi").await.ok().unwrap().text, "Hi");
        let refusal = post("H").await.err().unwrap().into_response();
        assert_eq!(refusal.status(), 400);
        let body: Value =
            serde_json::from_slice(&axum::body::to_bytes(refusal.into_body(), 1000).await.unwrap()).unwrap();
        assert_eq!(body, json!({"text": [{"code": "length", "message": null, "params": {"min": 2}}]}));
    });
}

//! Extractors that hand an axum handler a [`Valid`] value.
//!
//! ```
//! use axum::{Router, routing::post};
//! use fraise::{Validate, axum::Json};
//!
//! #[derive(serde::Deserialize, Validate)]
//! struct Comment {
//!     #[validate(length(min = 1, max = 500))]
//!     text: String,
//! }
//!
//! async fn comment(Json(comment): Json<Comment>) -> String {
//!     comment.into_inner().text
//! }
//!
//! let app: Router = Router::new().route("/comments", post(comment));
//! ```
//!
//! A request that fails is answered with a [`Rejection`]. A [`Responder`] chooses another body.

mod rejection;

use alloc::format;

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request};
use axum::http::header::CONTENT_TYPE;
use axum::http::request::Parts;
use axum::http::{HeaderMap, Method, StatusCode};
use serde::de::DeserializeOwned;

use self::rejection::Refusal;
pub use self::rejection::{Rejection, Responder};
use crate::json::parse::{Failure, parse};
use crate::{Valid, Validate, de};

/// A valid JSON body. As `Option<Json<T>>`, it is `None` for a request without a content type.
///
/// See [the module](self) for an example.
#[derive(Clone, Copy, Debug)]
pub struct Json<T>(pub Valid<T>);

/// A valid query string.
///
/// ```
/// #[derive(serde::Deserialize, fraise::Validate)]
/// struct Page {
///     #[validate(range(min = 1, max = 100))]
///     size: u8,
/// }
///
/// async fn list(fraise::axum::Query(page): fraise::axum::Query<Page>) -> String {
///     format!("{} items", page.size)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Query<T>(pub Valid<T>);

/// A valid URL-encoded form: the body, or for `GET` and `HEAD` the query string.
///
/// ```
/// #[derive(serde::Deserialize, fraise::Validate)]
/// struct Subscription {
///     #[validate(email)]
///     address: String,
/// }
///
/// async fn subscribe(fraise::axum::Form(form): fraise::axum::Form<Subscription>) -> String {
///     format!("Welcome, {}", form.address)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Form<T>(pub Valid<T>);

impl<T: DeserializeOwned + Validate, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        from_body(request, state, &JSON, |json| parse(json)).await.map(Json)
    }
}

impl<T: DeserializeOwned + Validate, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Rejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state).await.map(Some)
    }
}

impl<T: DeserializeOwned + Validate, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Rejection> {
        from_query(parts).map(Query)
    }
}

impl<T: DeserializeOwned + Validate, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        if [Method::GET, Method::HEAD].contains(request.method()) {
            return from_query(&request.into_parts().0).map(Form);
        }
        from_body(request, state, &FORM, parse_form).await.map(Form)
    }
}

/// The kind of body that an extractor reads.
struct ContentType {
    name: &'static str,
    /// What the refusal of another kind is translated by.
    key: &'static str,
    accepts: fn(&str) -> bool,
}

const JSON: ContentType = ContentType {
    name: "application/json",
    key: "content_type.json",
    accepts: |media| media == JSON.name || (media.starts_with("application/") && media.ends_with("+json")),
};

const FORM: ContentType = ContentType {
    name: "application/x-www-form-urlencoded",
    key: "content_type.form",
    accepts: |media| media == FORM.name,
};

fn from_query<T: DeserializeOwned + Validate>(parts: &Parts) -> Result<Valid<T>, Rejection> {
    let outcome = validate(parse_form(parts.uri.query().unwrap_or_default().as_bytes()));
    outcome.map_err(|refusal| Rejection::new(refusal, parts.headers.clone(), parts.extensions.get().cloned()))
}

async fn from_body<T: Validate, S: Send + Sync>(
    mut request: Request,
    state: &S,
    expected: &ContentType,
    parse: fn(&[u8]) -> Result<T, Failure>,
) -> Result<Valid<T>, Rejection> {
    let (headers, responder) = (core::mem::take(request.headers_mut()), request.extensions().get().cloned());
    let body = if (expected.accepts)(&media_type(&headers)) {
        Bytes::from_request(request, state).await.map_err(|rejection| match rejection.status() {
            status @ StatusCode::PAYLOAD_TOO_LARGE => {
                Refusal::new(status, "too_large", "too_large", "The body is too large")
            }
            status => Refusal::new(status, "body", "body", "The body could not be read"),
        })
    } else {
        let message = format!("The content type must be {}", expected.name);
        Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "content_type", expected.key, &message))
    };
    body.and_then(|body| validate(parse(&body))).map_err(|refusal| Rejection::new(refusal, headers, responder))
}

/// The content type without its parameters, in lower case.
fn media_type(headers: &HeaderMap) -> alloc::string::String {
    let content_type = headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
    content_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

fn parse_form<T: DeserializeOwned>(form: &[u8]) -> Result<T, Failure> {
    // The parser would put U+FFFD in the place of what it cannot decode.
    if percent_encoding::percent_decode(form).decode_utf8().is_err() {
        let error =
            crate::ValidationError::new("encoding").__with_default("encoding", "The parameters are not valid UTF-8");
        return Err(Failure::Syntax(error.into()));
    }
    let deserializer = serde_urlencoded::Deserializer::new(form_urlencoded::parse(form));
    serde_path_to_error::deserialize(deserializer).map_err(|error| Failure::Data(de::explain(&error)))
}

fn validate<T: Validate>(parsed: Result<T, Failure>) -> Result<Valid<T>, Refusal> {
    parsed.and_then(|value| Valid::new(value).map_err(Failure::Data)).map_err(|failure| match failure {
        Failure::Syntax(errors) => Refusal { status: StatusCode::BAD_REQUEST, errors },
        Failure::Data(errors) => Refusal { status: StatusCode::UNPROCESSABLE_ENTITY, errors },
    })
}

//! The routes in axum.

use std::net::SocketAddr;

use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use axum::{Extension, Router};
use fraise::Validate;
use fraise::axum::{Form, Json, Path, Query, Rejection, Responder};

use super::{Accounts, Note, Search, Slug, Team};

/// Generic code needs no more than these bounds.
async fn _generic<T: serde::de::DeserializeOwned + Validate>(request: axum::extract::Request) -> bool {
    <Json<T> as axum::extract::FromRequest<()>>::from_request(request, &()).await.is_ok()
}

fn app() -> Router {
    let json = post(async |Json(search): Json<Search>| search.into_inner().search_text);
    let form = async |Form(search): Form<Search>| search.into_inner().search_text;
    let in_language = Responder::new(|rejection| format!("{:?}: {rejection}", rejection.headers()["accept-language"]));
    let translating = Responder::new(|rejection| {
        rejection.errors().in_language(rejection.headers()["accept-language"].to_str().unwrap()).to_string()
    });
    Router::new()
        .route("/translated", json.clone().put(form).layer(Extension(translating)))
        .route("/accepted", json.clone().layer(Extension(Responder::errors_as_json().in_accepted_language())))
        .route("/json", json.clone())
        .route("/optional", post(async |search: Option<Json<Search>>| search.is_some().to_string()))
        .route("/query", get(async |Query(search): Query<Search>| search.into_inner().search_text))
        .route("/form", get(form).post(form))
        .route("/search/{searchText}/{limit}", get(async |Path(search): Path<Search>| search.into_inner().search_text))
        .route("/slug/{slug}", get(async |Path(slug): Path<Slug>| slug.into_inner().0))
        .route("/team", post(async |Json(team): Json<Team>| format!("{} {}", team.size, team.members[0].name)))
        .route("/note", get(async |Query(note): Query<Note>| note.into_inner().text))
        .route("/problem", json.clone().layer(Extension(Responder::problem_details())))
        .route(
            "/by-hand",
            get(async || Search { search_text: String::new(), limit: None }.validate().map_err(Rejection::from)),
        )
        .route("/own", json.clone().layer(Extension(in_language)))
        .layer(DefaultBodyLimit::max(100))
        .route("/large", json)
        .with_state(Accounts { longest: 4 })
}

pub fn serve() -> SocketAddr {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || runtime.block_on(async { axum::serve(listener, app()).await }));
    address
}

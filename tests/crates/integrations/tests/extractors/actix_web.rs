//! The routes in actix-web.

use std::net::{SocketAddr, TcpListener};
use std::rc::Rc;

use actix_web::web::{Data, PayloadConfig, ServiceConfig, get, post, put, resource, scope};
use actix_web::{App, HttpResponse, HttpServer};
use fraise::actix_web::{Form, Json, Path, Query, Rejection, Responder};
use fraise::{Validate, ValidationError};

use super::{Accounts, Note, Search, Slug, Team};

/// Its rule is not `Send`, which only axum would mind.
#[derive(serde::Deserialize, Validate)]
struct Local(#[validate(custom_async(function = on_one_thread))] String);

async fn on_one_thread(text: &str, (): &()) -> Result<(), ValidationError> {
    let text = Rc::<str>::from(text);
    tokio::task::yield_now().await;
    if text.is_empty() { Err(ValidationError::new("empty")) } else { Ok(()) }
}

fn text(text: String) -> HttpResponse {
    HttpResponse::Ok().content_type("text/plain; charset=utf-8").body(text)
}

fn routes(config: &mut ServiceConfig) {
    let json = || post().to(async |Json(search): Json<Search>| search.into_inner().search_text);
    let form = async |Form(search): Form<Search>| search.into_inner().search_text;
    let language = |rejection: &Rejection| rejection.headers().get("accept-language").unwrap().clone();
    let in_language = Responder::new(move |rejection| text(format!("{:?}: {rejection}", language(&rejection))));
    let translating = Responder::new(move |rejection| {
        text(rejection.errors().in_language(language(&rejection).to_str().unwrap()).to_string())
    });
    let by_hand =
        async || Search { search_text: String::new(), limit: None }.validate().map(|()| "").map_err(Rejection::from);
    let limited = scope("")
        .app_data(PayloadConfig::new(100))
        .app_data(Data::new(Accounts { longest: 4 }))
        .service(resource("/translated").app_data(translating).route(json()).route(put().to(form)))
        .service(resource("/accepted").app_data(Responder::errors_as_json().in_accepted_language()).route(json()))
        .route("/json", json())
        .route("/query", get().to(async |Query(search): Query<Search>| search.into_inner().search_text))
        .service(resource("/form").to(form))
        .route(
            "/search/{searchText}/{limit}",
            get().to(async |Path(search): Path<Search>| search.into_inner().search_text),
        )
        .route("/slug/{slug}", get().to(async |Path(slug): Path<Slug>| slug.into_inner().0))
        .route("/local/{text}", get().to(async |Path(local): Path<Local>| local.into_inner().0))
        .route("/team", post().to(async |Json(team): Json<Team>| format!("{} {}", team.size, team.members[0].name)))
        .route("/note", get().to(async |Query(note): Query<Note>| note.into_inner().text))
        .service(resource("/problem").app_data(Responder::problem_details()).route(json()))
        .route("/by-hand", get().to(by_hand))
        .service(resource("/own").app_data(in_language).route(json()));
    config.route("/large", json()).route("/no-context", get().to(async |_: Query<Note>| "")).service(limited);
}

pub fn serve() -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let server = || HttpServer::new(|| App::new().configure(routes)).workers(1).disable_signals().listen(listener);
    std::thread::spawn(|| actix_web::rt::System::new().block_on(async { server()?.run().await }));
    address
}

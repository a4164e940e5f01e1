//! An axum service whose handlers get validated input.
//!
//! ```sh
//! cargo run -p fraise-example-server              # or: … -- 127.0.0.1:8080
//!
//! curl -i localhost:3000/orders --json '{"email": "ada@example.com", "items": [{"sku": "TEA-0042", "quantity": 2}]}'
//! curl -i localhost:3000/orders --json '{"email": "ada", "items": [{"sku": "tea", "quantity": "2"}]}' # 422, three errors
//! curl -i localhost:3000/orders --json '{"email": '                                                   # 400
//! curl -i 'localhost:3000/orders?pageSize=500'                                                        # 422
//! curl -i localhost:3000/newsletter -d email=ada                          # 422, as RFC 9457
//! curl -i localhost:3000/newsletter -d email=ada -H 'accept-language: fr'  # 422, in French
//! curl -i localhost:3000/accounts --json '{"name": " Ada ", "email": "ada@example.com"}'              # twice: 201, 422
//! ```

mod accounts;

use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Extension, Router};
use fraise::Validate;
use fraise::axum::{Form, Json, Query, Responder};
use serde::Deserialize;

#[derive(Deserialize, Validate)]
struct Order {
    #[validate(email)]
    email: String,
    #[validate(length(min = 1, max = 100))]
    items: Vec<Item>,
}

#[derive(Deserialize, Validate)]
struct Item {
    #[validate(pattern(r"^[A-Z]{3}-\d{4}$", message = "A SKU looks like TEA-0042"))]
    sku: String,
    #[validate(range(min = 1, max = 99))]
    quantity: u32,
}

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
struct Page {
    #[validate(range(min = 1, max = 100))]
    page_size: Option<u16>,
}

#[derive(Deserialize, Validate)]
struct Subscription {
    #[validate(email, length(max = 80))]
    email: String,
}

async fn place_order(Json(order): Json<Order>) -> (StatusCode, String) {
    let pieces: u32 = order.items.iter().map(|item| item.quantity).sum();
    (StatusCode::CREATED, format!("{pieces} pieces for {}\n", order.email))
}

async fn list_orders(Query(page): Query<Page>) -> String {
    format!("The first {} orders\n", page.page_size.unwrap_or(20))
}

async fn subscribe(Form(subscription): Form<Subscription>) -> String {
    format!("Subscribed {}\n", subscription.email)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem_details = Responder::problem_details().in_accepted_language();
    let app = Router::new()
        .route("/orders", get(list_orders).post(place_order))
        .route("/newsletter", post(subscribe).layer(Extension(problem_details)))
        .route("/accounts", post(accounts::sign_up))
        .with_state(accounts::Database::open()?);

    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".into());
    let listener = tokio::net::TcpListener::bind(address).await?;
    println!("Listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}

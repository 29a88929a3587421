//! The hall over HTTP. `www/hall/wire.ts` is the other end.

use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, FromRequestParts, Path, State};
use axum::http::request::Parts;
use axum::http::{HeaderMap, StatusCode, header};
use axum::middleware::map_response;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{delete, get, post, put};
use axum::{Json, Router};
use futures_util::stream::{self, Stream, StreamExt};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::room::{Room, Told, ended};
use super::vote::{Answer, Device, Order};
use super::{Hall, Refusal};

/// In bytes.
const LARGEST_ANSWER: usize = 256;
const LARGEST_ORDER: usize = 64_000;
const LARGEST_TRACE: usize = 4_000_000;
/// Keeps a proxy from closing a quiet stream, and lets a phone notice a dead one.
const BEAT: Duration = Duration::from_secs(10);

type Shared = State<Arc<Hall>>;

/// Adds the hall to the page's routes.
pub fn beside(site: Router, key: String) -> Router {
    // The one header that a page can read of itself. It tells this server from a static host.
    let mark = async |response: Response| ([("server-timing", "driftcache")], response);
    site.layer(map_response(mark)).merge(routes(key))
}

fn routes(key: String) -> Router {
    let trace = get(trace).put(keep_trace).delete(drop_trace);
    let answer = put(answer).layer(DefaultBodyLimit::max(LARGEST_ANSWER));
    Router::new()
        .route("/r/{code}", get(enter))
        .route("/hall", post(start))
        .route("/hall/{code}", delete(end))
        .route("/hall/{code}/scene", put(show))
        .route("/hall/{code}/vote", post(obey))
        .route("/hall/{code}/tallies", get(tallies))
        .route("/hall/{code}/trace", trace.layer(DefaultBodyLimit::max(LARGEST_TRACE)))
        .route("/hall/{code}/projector", get(project))
        .route("/hall/{code}/phones/{device}", get(follow).merge(answer))
        .layer(DefaultBodyLimit::max(LARGEST_ORDER))
        .layer(map_response(async |response: Response| {
            // The second keeps nginx from holding events back.
            ([("cache-control", "no-store"), ("x-accel-buffering", "no")], response)
        }))
        .with_state(Arc::new(Hall::new(key)))
}

/// Not `Authorization`, which a proxy that asks for a password needs for itself.
fn secret_in(headers: &HeaderMap) -> &str {
    headers.get("driftcache-secret").and_then(|it| it.to_str().ok()).unwrap_or_default()
}

/// A room, for a request with its secret. Any other is refused before its body is read.
struct Led(Arc<Room>);

impl FromRequestParts<Arc<Hall>> for Led {
    type Rejection = Refusal;

    async fn from_request_parts(parts: &mut Parts, hall: &Arc<Hall>) -> Result<Self, Refusal> {
        let code = Path::<String>::from_request_parts(parts, hall).await;
        let Path(code) = code.map_err(|it| (it.status(), it.body_text()))?;
        let room = hall.room(&code, Instant::now())?;
        room.admit(secret_in(&parts.headers), Instant::now())?;
        Ok(Self(room))
    }
}

/// The short address. Its target is relative, so that it holds under a proxy's path.
async fn enter(Path(code): Path<String>) -> Redirect {
    let code = code.to_lowercase();
    Redirect::to(&format!("../?room={}", utf8_percent_encode(&code, NON_ALPHANUMERIC)))
}

async fn start(State(hall): Shared, headers: HeaderMap) -> Result<Json<Value>, Refusal> {
    let [code, secret] = hall.start(secret_in(&headers), Instant::now())?;
    Ok(Json(json!({ "code": code, "secret": secret })))
}

async fn end(Led(room): Led) {
    room.end();
}

async fn show(Led(room): Led, Json(scene): Json<Box<RawValue>>) {
    room.show(scene);
}

async fn obey(Led(room): Led, Json(order): Json<Order>) -> Result<(), Refusal> {
    room.obey(order)
}

async fn tallies(Led(room): Led) -> impl IntoResponse {
    ([(header::CONTENT_TYPE, "text/csv; charset=utf-8")], room.csv())
}

async fn keep_trace(Led(room): Led, trace: Bytes) {
    room.keep_trace(Some(trace));
}

async fn drop_trace(Led(room): Led) {
    room.keep_trace(None);
}

async fn trace(State(hall): Shared, Path(code): Path<String>) -> Result<Bytes, Refusal> {
    let trace = hall.room(&code, Instant::now())?.trace();
    trace.ok_or((StatusCode::NOT_FOUND, "The lecturer has sent no trace.".into()))
}

async fn answer(
    State(hall): Shared,
    Path((code, device)): Path<(String, Device)>,
    Json(answer): Json<Answer>,
) -> Result<(), Refusal> {
    hall.room(&code, Instant::now())?.take(device, answer, Instant::now())
}

async fn follow(State(hall): Shared, Path((code, device)): Path<(String, Device)>) -> Response {
    events(&hall, &code, |room| room.news(Some(device)))
}

/// It needs no secret, as it tells only what the projector shows to all.
async fn project(State(hall): Shared, Path(code): Path<String>) -> Response {
    events(&hall, &code, |room| stream::select(room.counts(), room.news(None)))
}

fn events<S>(hall: &Hall, code: &str, of: impl FnOnce(Arc<Room>) -> S) -> Response
where
    S: Stream<Item = Told> + Send + 'static,
{
    let events = match hall.room(code, Instant::now()) {
        Ok(room) => of(room).left_stream(),
        Err(_) => stream::iter([Ok(ended())]).right_stream(),
    };
    let beat = KeepAlive::new().interval(BEAT).event(Event::default().event("beat").data("null"));
    Sse::new(events).keep_alive(beat).into_response()
}

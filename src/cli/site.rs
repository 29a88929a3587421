//! Hands out the page's files. `cargo xtask dev` uses this module too.
//!
//! A browser asks for every file again on each load, so that a new build shows at once. One that it
//! already has costs only a header.

use std::collections::HashMap;
use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};

use axum::Router;
use axum::body::Bytes;
use axum::http::header::{self, HeaderMap, HeaderName};
use axum::http::{StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use flate2::Compression;
use flate2::write::GzEncoder;
use tokio::task;
use xxhash_rust::xxh64::xxh64;

/// Answers with what `find` gives for a path such as `pkg/driftcache.js`. `find` may block.
pub fn routes<B: Into<Bytes>>(find: impl Fn(&str) -> Option<B> + Send + Sync + 'static) -> Router {
    let find = Box::new(move |path: &str| find(path).map(B::into));
    let site = Arc::new(Site { find, gzipped: Mutex::default() });
    Router::new().fallback(get(async move |uri: Uri, headers: HeaderMap| {
        let answer = task::spawn_blocking(move || site.answer(uri.path(), &headers));
        answer.await.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)
    }))
}

type Find = dyn Fn(&str) -> Option<Bytes> + Send + Sync;

struct Site {
    find: Box<Find>,
    /// By a hash of the content, so that a room full of browsers has each file compressed once.
    gzipped: Mutex<HashMap<u64, Bytes>>,
}

impl Site {
    fn answer(&self, path: &str, request: &HeaderMap) -> Response {
        let path = match path.trim_start_matches('/') {
            "" => "index.html",
            path => path,
        };
        // A sandboxed frame has no origin, and so is a stranger even to its own files.
        let shared =
            path.starts_with("pkg/").then_some([(header::ACCESS_CONTROL_ALLOW_ORIGIN, "*")]);
        let rules =
            [(header::CACHE_CONTROL, "no-cache"), (header::X_CONTENT_TYPE_OPTIONS, "nosniff")];
        let Some(file) = (self.find)(path) else {
            return (StatusCode::NOT_FOUND, shared, rules, "404 Not Found").into_response();
        };
        let is_packed = path.ends_with(".png") || path.ends_with(".woff2");
        let (hash, gzips) = (xxh64(&file, 0), !is_packed && takes_gzip(request));
        let tag = format!("\"{hash:016x}{}\"", if gzips { "-gzip" } else { "" });
        let mut known = listed(request, header::IF_NONE_MATCH);
        let content = if known.any(|it| it == "*" || it.trim_start_matches("W/") == tag) {
            StatusCode::NOT_MODIFIED.into_response()
        } else if gzips {
            ([(header::CONTENT_ENCODING, "gzip")], self.gzip(hash, &file)).into_response()
        } else {
            file.into_response()
        };
        let about = [
            (header::CONTENT_TYPE, media_type(path)),
            (header::ETAG, &tag),
            (header::VARY, "Accept-Encoding"),
        ];
        (shared, rules, about, content).into_response()
    }

    fn gzip(&self, hash: u64, file: &[u8]) -> Bytes {
        let compress = || {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
            let written = encoder.write_all(file).and_then(|()| encoder.finish());
            written.expect("memory takes any bytes").into()
        };
        let mut gzipped = self.gzipped.lock().unwrap_or_else(PoisonError::into_inner);
        gzipped.entry(hash).or_insert_with(compress).clone()
    }
}

/// The items of a header that is a list.
fn listed(headers: &HeaderMap, name: HeaderName) -> impl Iterator<Item = &str> {
    let lines = headers.get_all(name).into_iter().filter_map(|line| line.to_str().ok());
    lines.flat_map(|line| line.split(',')).map(str::trim)
}

/// `gzip;q=0` declines it.
fn takes_gzip(headers: &HeaderMap) -> bool {
    listed(headers, header::ACCEPT_ENCODING).any(|item| {
        let (name, weight) = item.split_once(';').unwrap_or((item, "q=1"));
        let weight = weight.split_once('=').and_then(|(_, it)| it.trim().parse::<f64>().ok());
        name.trim().eq_ignore_ascii_case("gzip") && weight > Some(0.0)
    })
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "js" | "mjs" => "text/javascript; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "txt" | "ts" => "text/plain; charset=utf-8",
        "wasm" => "application/wasm",
        "json" | "map" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "woff2" => "font/woff2",
        _ => "application/octet-stream",
    }
}

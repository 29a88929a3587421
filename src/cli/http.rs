//! Hands out files over HTTP. `cargo xtask dev` uses this module too.
//!
//! A browser asks for every file again on each load, so that a new build shows at once. One that it
//! already has costs only a header.

use std::collections::HashMap;
use std::convert::Infallible;
use std::io::{self, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use flate2::Compression;
use flate2::write::GzEncoder;
use http_body_util::Full;
use hyper::body::Bytes;
use hyper::header::{self, HeaderMap, HeaderName};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::{runtime, task, time};
use xxhash_rust::xxh64::xxh64;

const MAX_HEAD_BYTES: usize = 64_000;
/// For a request to arrive, and for its answer to be taken.
const PATIENCE: [Duration; 2] = [Duration::from_secs(60), Duration::from_secs(600)];

/// Answers for ever with what `find` gives for a path such as `pkg/driftcache.js`. `find` may block.
pub fn serve<B: Into<Bytes>>(
    listener: TcpListener,
    find: impl Fn(&str) -> Option<B> + Send + Sync + 'static,
) -> io::Result<Infallible> {
    let find = Box::new(move |path: &str| find(path).map(B::into));
    let site = Arc::new(Site { find, gzipped: Mutex::default() });
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(PATIENCE[0]).max_buf_size(MAX_HEAD_BYTES);
    http.keep_alive(false).half_close(true).title_case_headers(true).auto_date_header(false);
    listener.set_nonblocking(true)?;
    runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        loop {
            // A connection that fails concerns only its own client.
            let accepted = listener.accept().await;
            let Ok(stream) = accepted.and_then(|(it, _)| it.set_nodelay(true).map(|()| it)) else {
                time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let site = site.clone();
            let service = service_fn(move |request| {
                let (site, request) = (site.clone(), request.map(drop));
                task::spawn_blocking(move || site.answer(&request))
            });
            let connection = http.serve_connection(TokioIo::new(stream), service);
            task::spawn(time::timeout(PATIENCE[1], connection));
        }
    })
}

type Find = dyn Fn(&str) -> Option<Bytes> + Send + Sync;

struct Site {
    find: Box<Find>,
    /// By a hash of the content, so that a room full of browsers has each file compressed once.
    gzipped: Mutex<HashMap<u64, Bytes>>,
}

impl Site {
    fn answer(&self, request: &Request<()>) -> Response<Full<Bytes>> {
        let path = match request.uri().path().trim_start_matches('/') {
            "" => "index.html",
            path => path,
        };
        let file = match *request.method() {
            Method::GET | Method::HEAD => (self.find)(path).ok_or(StatusCode::NOT_FOUND),
            _ => Err(StatusCode::METHOD_NOT_ALLOWED),
        };
        let mut head = Response::builder()
            .header(header::ALLOW, "GET, HEAD")
            .header(header::CACHE_CONTROL, "no-cache")
            .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
            .header(header::CONTENT_TYPE, media_type(if file.is_ok() { path } else { ".txt" }));
        // A sandboxed frame has no origin, and so is a stranger even to its own files.
        if path.starts_with("pkg/") {
            head = head.header(header::ACCESS_CONTROL_ALLOW_ORIGIN, "*");
        }
        let (head, body) = match file {
            Err(status) => (head.status(status), status.to_string().into()),
            Ok(file) => {
                let is_packed = path.ends_with(".png") || path.ends_with(".woff2");
                let (hash, gzips) = (xxh64(&file, 0), !is_packed && takes_gzip(request.headers()));
                let tag = format!("\"{hash:016x}{}\"", if gzips { "-gzip" } else { "" });
                let head = head.header(header::ETAG, &tag).header(header::VARY, "Accept-Encoding");
                let mut known = listed(request.headers(), header::IF_NONE_MATCH);
                if known.any(|it| it == "*" || it.trim_start_matches("W/") == tag) {
                    (head.status(StatusCode::NOT_MODIFIED), Bytes::new())
                } else if gzips {
                    (head.header(header::CONTENT_ENCODING, "gzip"), self.gzip(hash, &file))
                } else {
                    (head, file)
                }
            }
        };
        head.body(Full::new(body)).expect("the headers are plain text")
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

//! Just enough HTTP to hand out files. `cargo xtask dev` uses this module too.
//!
//! Each connection has its own thread and carries one request, so the idle connections that
//! browsers open never hold up another.

use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

const MAX_HEAD_BYTES: usize = 64_000;
const PATIENCE: Duration = Duration::from_secs(60);

/// Answers for ever with what `find` gives for a path such as `pkg/driftcache.js`.
pub fn serve<B: AsRef<[u8]>>(listener: &TcpListener, find: impl Fn(&str) -> Option<B> + Sync) -> ! {
    let find = &find;
    thread::scope(|scope| {
        loop {
            // A connection that fails concerns only its own client.
            let started = listener.accept().and_then(|(stream, _)| {
                thread::Builder::new().spawn_scoped(scope, move || answer(stream, find))
            });
            if started.is_err() {
                thread::sleep(Duration::from_millis(50));
            }
        }
    })
}

fn answer<B: AsRef<[u8]>>(
    mut stream: TcpStream,
    find: impl Fn(&str) -> Option<B>,
) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.set_nodelay(true)?;
    let request = read_request(&mut stream)?;
    let (method, target) = request.as_ref().map_or(("", ""), |(method, target)| (method, target));
    let path = match target.split('?').next().unwrap_or_default().trim_start_matches('/') {
        "" => "index.html",
        path => path,
    };
    let file = match method {
        "GET" | "HEAD" => find(path).ok_or("404 Not Found"),
        "" => Err("400 Bad Request"),
        _ => Err("405 Method Not Allowed"),
    };
    let (status, media_type, body) = match &file {
        Ok(file) => ("200 OK", media_type(path), file.as_ref()),
        Err(status) => (*status, media_type(".txt"), status.as_bytes()),
    };
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {}\r\n\
         Allow: GET, HEAD\r\nCache-Control: no-cache\r\nX-Content-Type-Options: nosniff\r\n\
         Connection: close\r\n\r\n",
        body.len()
    );
    stream.write_all(head.as_bytes())?;
    if method == "HEAD" { Ok(()) } else { stream.write_all(body) }
}

/// The method and target, or nothing if the request is malformed.
fn read_request(stream: &mut TcpStream) -> io::Result<Option<(String, String)>> {
    let (mut head, mut filled) = (vec![0; MAX_HEAD_BYTES], 0);
    loop {
        match stream.read(&mut head[filled..])? {
            0 => return Ok(None),
            count => filled += count,
        }
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut request = httparse::Request::new(&mut headers);
        match request.parse(&head[..filled]) {
            Ok(httparse::Status::Partial) => {}
            Ok(_) => {
                return Ok(request.method.map(String::from).zip(request.path.map(String::from)));
            }
            Err(_) => return Ok(None),
        }
    }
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

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::time::Duration;

use flate2::read::GzDecoder;

use crate::support::{Desk, has_line, repository};

pub const KEY: &str = "the-key-of-this-server";

/// A server started in a folder with files of its own, which it must never hand out.
pub struct Server {
    process: Child,
    pub address: SocketAddr,
    _desk: Desk,
}

impl Server {
    pub fn start(arguments: &str) -> Self {
        let desk = Desk::new().with("index.html", "decoy").with("pkg/private.txt", "decoy");
        let mut command = desk.command(&format!("{arguments} --no-open"));
        command.env("DRIFTCACHE_KEY", KEY);
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut url = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut url).unwrap();
        let address = url.strip_prefix("http://").and_then(|rest| rest.strip_suffix("/\n"));
        Self { process, address: address.unwrap().parse().unwrap(), _desk: desk }
    }

    /// The head and body of the answer to a request such as `GET /`.
    fn ask(&self, request: &str) -> (String, Vec<u8>) {
        self.ask_with(request, "Accept: */*")
    }

    fn ask_with(&self, request: &str, headers: &str) -> (String, Vec<u8>) {
        self.send(request, headers, "")
    }

    pub fn send(&self, request: &str, headers: &str, body: &str) -> (String, Vec<u8>) {
        let mut stream = TcpStream::connect(self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
        let sent = format!("{request} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n\r\n{body}");
        stream.write_all(sent.as_bytes()).unwrap();
        let mut answer = Vec::new();
        stream.read_to_end(&mut answer).unwrap();
        let body = answer.split_off(answer.windows(4).position(|w| w == b"\r\n\r\n").unwrap() + 4);
        (String::from_utf8(answer).unwrap(), body)
    }

    fn status(&self, request: &str) -> String {
        self.ask(request).0.split(' ').nth(1).unwrap().to_owned()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

#[test]
fn it_serves_the_embedded_page_on_loopback() {
    let server = Server::start("serve --port 0");
    assert!(server.address.ip().is_loopback());
    for (target, file, media_type) in [
        ("/", "index.html", "text/html; charset=utf-8"),
        ("/?from=mail", "index.html", "text/html; charset=utf-8"),
        ("/pkg/driftcache.js", "pkg/driftcache.js", "text/javascript; charset=utf-8"),
        ("/pkg/driftcache_bg.wasm", "pkg/driftcache_bg.wasm", "application/wasm"),
    ] {
        let (head, body) = server.ask(&format!("GET {target}"));
        assert!(has_line(&head, &format!("Content-Type: {media_type}")), "{head}");
        assert!(body == fs::read(repository(file)).unwrap(), "{target} is not {file}");
        assert_eq!(server.ask(&format!("HEAD {target}")), (head, Vec::new()));
    }
}

#[test]
fn a_browser_gets_gzip_and_then_only_what_has_changed() {
    let (server, wasm) = (Server::start("serve --port 0"), "GET /pkg/driftcache_bg.wasm");
    let (plain_head, plain) = server.ask_with(wasm, "Accept-Encoding: br, gzip;q=0");
    let (head, packed) = server.ask_with(wasm, "Accept-Encoding: deflate, gzip, br");
    assert!(has_line(&head, "Content-Encoding: gzip") && has_line(&head, "Vary: Accept-Encoding"));
    let mut unpacked = Vec::new();
    GzDecoder::new(&packed[..]).read_to_end(&mut unpacked).unwrap();
    assert!(unpacked == plain && 2 * packed.len() < plain.len());

    let tag =
        |head: &str| head.lines().find_map(|it| it.strip_prefix("Etag: ")).unwrap().to_owned();
    let again = |request: &str, known: &str| {
        let headers = format!("Accept-Encoding: gzip\r\nIf-None-Match: \"old\", {known}");
        let (head, body) = server.ask_with(request, &headers);
        (head[9..12].to_owned(), body.is_empty())
    };
    assert_eq!(again(wasm, &tag(&head)), ("304".into(), true));
    assert_eq!(again(wasm, &format!("W/{}", tag(&head))), ("304".into(), true));
    assert_eq!(again(wasm, &tag(&plain_head)), ("200".into(), false));
    assert_eq!(again("GET /", &tag(&head)), ("200".into(), false));
}

#[test]
fn it_serves_nothing_else() {
    let server = Server::start("serve --port 0");
    for target in ["/pkg/private.txt", "/Cargo.toml", "/pkg/../Cargo.toml", "/pkg", "/pkg/"] {
        assert_eq!(server.status(&format!("GET {target}")), "404", "{target}");
    }
    assert_eq!(server.status("POST /"), "405");
    assert_eq!(server.status("not a request"), "400");
}

#[test]
fn idle_connections_hold_up_no_request() {
    let server = Server::start("serve --port 0");
    let _idle: Vec<_> = (0..20).map(|_| TcpStream::connect(server.address).unwrap()).collect();
    assert_eq!(server.status("GET /"), "200");
}

#[test]
fn it_is_the_default_command_and_moves_off_a_taken_port() {
    let (first, second) = (Server::start(""), Server::start(""));
    assert_ne!(first.address, second.address);
    assert_eq!([first.status("GET /"), second.status("GET /")], ["200"; 2]);
}

#[test]
fn a_named_port_or_host_that_cannot_serve_is_refused() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let (desk, port) = (Desk::new(), taken.local_addr().unwrap().port());
    desk.refuses(&format!("serve --no-open --port {port}"), &[&format!("{port} is taken")]);
    desk.refuses("serve --no-open --port 70000", &["--port", "70000"]);
    desk.refuses("serve --no-open --host nowhere", &["--host", "not an IP address"]);
    for url in ["example.edu", "ftp://example.edu/", "https://example.edu/?a=<b>"] {
        desk.refuses(&format!("serve --no-open --public-url {url}"), &["--public-url", "such as"]);
    }
}

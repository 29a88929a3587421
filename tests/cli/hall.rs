//! Who may do what in a room. `tests/browser/hall.test.mjs` holds a lecture in one.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::time::Duration;

use serde_json::{Value, json};

use crate::serve::{KEY, Server};
use crate::support::has_line;

const BEHIND_A_PROXY: &str = "serve --port 0 --public-url https://example.edu/caching";
const QUESTION: &str = r#"{"ask": {"text": "Which?", "options": ["A", "B"], "topic": "4"}}"#;

fn call(server: &Server, request: &str, secret: &str, body: &str) -> (u16, String) {
    let headers = format!(
        "Driftcache-Secret: {secret}\r\nContent-Type: application/json\r\nContent-Length: {}",
        body.len()
    );
    let (head, body) = server.send(request, &headers, body);
    (head[9..12].parse().unwrap(), String::from_utf8(body).unwrap())
}

/// A new room's path and its secret.
fn start(server: &Server) -> (String, String) {
    let room: Value = serde_json::from_str(&call(server, "POST /hall", KEY, "").1).unwrap();
    let [code, secret] = ["code", "secret"].map(|it| room[it].as_str().unwrap().to_owned());
    (format!("/hall/{code}"), secret)
}

/// The data of each event, without the beats. HTTP/1.0 has no chunks.
fn listen(server: &Server, path: &str) -> impl Iterator<Item = Value> + use<> {
    let mut stream = TcpStream::connect(server.address).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
    stream.write_all(format!("GET {path} HTTP/1.0\r\n\r\n").as_bytes()).unwrap();
    let lines = BufReader::new(stream).lines().map(Result::unwrap).take(100);
    let data = lines.filter_map(|it| serde_json::from_str(it.strip_prefix("data: ")?).ok());
    data.filter(|it: &Value| !it.is_null())
}

#[test]
fn only_the_key_starts_a_room() {
    let server = Server::start(BEHIND_A_PROXY);
    let page = call(&server, "GET /", "", "").1;
    assert!(page.contains(r#"<meta name="room" content="https://example.edu/caching/">"#));
    assert!(!page.contains(KEY));
    let (_, secret) = start(&server);
    for key in ["", &KEY[1..], &secret] {
        assert_eq!(call(&server, "POST /hall", key, "").0, 403);
    }
    let (head, _) = server.send("GET /r/AbC234", "Accept: */*", "");
    assert!(has_line(&head, "Location: ../?room=abc234"), "{head}");
}

#[test]
fn a_student_can_neither_steer_nor_read_a_vote_early() {
    let server = Server::start(BEHIND_A_PROXY);
    let [(room, secret), (_, other)] = [start(&server), start(&server)];
    let lead = |request: &str, body| call(&server, &request.replace('…', &room), &secret, body);
    assert_eq!([lead("PUT …/scene", r##""#k=3""##).0, lead("POST …/vote", QUESTION).0], [200; 2]);
    let answer = r#"{"question": 1, "round": 1, "option": 1}"#;
    assert_eq!(call(&server, &format!("PUT {room}/phones/7"), "", answer).0, 200);
    assert_eq!(lead("POST …/vote", QUESTION).0, 200, "to ask a prediction again changes nothing");

    let tries = [
        "PUT …/scene",
        "POST …/vote",
        "GET …/tallies",
        "PUT …/trace",
        "DELETE …/trace",
        "DELETE …",
    ];
    for (request, given) in tries.iter().flat_map(|it| ["", KEY, &other].map(|given| (it, given))) {
        let (status, _) = call(&server, &request.replace('…', &room), given, r#""show""#);
        assert_eq!(status, 403, "{request} with {given:?}");
    }
    let mut news = listen(&server, &format!("{room}/phones/7"));
    let mut vote = json!({
        "text": "Which?", "options": ["A", "B"], "topic": "4",
        "question": 1, "round": 1, "tallies": null, "mine": 1
    });
    assert_eq!(news.next().unwrap(), json!({ "scene": "#k=3", "vote": vote }));
    assert!(lead("GET …/tallies", "").1.ends_with(",1,A,0\n1,\"Which?\",1,B,1\n"));
    lead("POST …/vote", r#""show""#);
    vote["tallies"] = json!([[0, 1]]);
    assert_eq!(news.next().unwrap()["vote"], vote);

    assert_eq!(lead("DELETE …", "").0, 200);
    assert_eq!(call(&server, &format!("PUT {room}/phones/7"), "", answer).0, 404);
}

#[test]
fn a_phone_with_two_streams_is_one_and_sends_only_what_is_small() {
    let server = Server::start(BEHIND_A_PROXY);
    let (room, _) = start(&server);
    let mut phones = [7, 7, 8].map(|device| listen(&server, &format!("{room}/phones/{device}")));
    assert!(phones.iter_mut().all(|it| it.next().is_some()));
    let counts = listen(&server, &format!("{room}/projector")).find(|it| it["phones"].is_number());
    assert_eq!(counts.unwrap(), json!({ "phones": 2, "answers": 0 }));
    assert_eq!(call(&server, &format!("PUT {room}/phones/7"), "", &" ".repeat(257)).0, 413);
}

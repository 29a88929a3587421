//! `driftcache serve`.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, TcpListener};
use std::{env, thread};

use axum::body::Bytes;
use axum::http::Uri;
use clap::Args;

use super::addresses::{self, Addresses};
use super::{Page, hall, http, output, site};
use crate::error::{Error, Result, quoted};

const DEFAULT_PORT: u16 = 8437;
const INDEX: &str = "index.html";
const KEY_VARIABLE: &str = "DRIFTCACHE_KEY";
const SHORTEST_KEY: usize = 16;
const MOST_CONNECTIONS: u64 = 2000;
/// The open files that the program needs beside its connections.
const SPARE_FILES: u64 = 32;

#[derive(Args)]
pub struct Serve {
    /// The port; 0 picks a free one [default: 8437, or a free one if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The IP address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1")]
    host: String,
    /// The address at which a proxy offers this server to others
    #[arg(long, value_name = "URL")]
    public_url: Option<String>,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
}

impl Serve {
    /// Returns only if it cannot start.
    pub fn execute(self, page: Page) -> Result<String> {
        let (public_url, given_key) = (self.public_url()?, given_key()?);
        let listener = self.listen()?;
        let failed = |error: io::Error| Error::new(format!("cannot serve the page: {error}"));
        let bound = listener.local_addr().map_err(failed)?;
        let addresses = Addresses::new(bound, addresses::interfaces).behind(public_url);
        let index = page(INDEX).map(String::from_utf8_lossy).unwrap_or_default();
        let index = Bytes::from(addresses.tell_page(&index));
        let site = site::routes(move |path| match path {
            INDEX => Some(index.clone()),
            _ => page(path).map(Bytes::from_static),
        });
        let Addresses { own, room, notes } = addresses;
        let key = given_key.clone().unwrap_or_else(hall::new_secret);
        let made_key = given_key.is_none().then(|| key.clone());
        let routes = hall::beside(site, key);
        // A proxy's administrator needs the port, which the public address does not tell.
        let printed = room.as_ref().filter(|_| self.public_url.is_none()).unwrap_or(&own);
        // The page is worth serving even if no one reads its address.
        let _ = output::print(&format!("{printed}\n"));
        output::notes(&notes);
        output::tell("note", "Serving Driftcache. Press Ctrl-C to stop.");
        // Some openers return only when the browser closes.
        thread::spawn(move || self.hand_over(&own, made_key));
        // macOS allows a program 256 until it asks.
        let files =
            rlimit::increase_nofile_limit(MOST_CONNECTIONS + SPARE_FILES).map_err(failed)?;
        let most = files.saturating_sub(SPARE_FILES).min(MOST_CONNECTIONS);
        match http::serve(listener, routes, most as usize).map_err(failed)? {}
    }

    /// The terminal may be on the projector, so it gets the key only if no browser does.
    fn hand_over(&self, url: &str, key: Option<String>) {
        if !self.no_open {
            let query = key.as_ref().map(|key| format!("?key={key}")).unwrap_or_default();
            if open::that(format!("{url}{query}")).is_ok() {
                return;
            }
            output::tell("note", format_args!("No browser started: open {url} in one."));
        }
        if let Some(key) = key {
            output::tell("note", format_args!("The key that starts a room is {key}"));
        }
    }

    /// It ends with a slash, and can stand in HTML as it is.
    fn public_url(&self) -> Result<Option<String>> {
        let Some(url) = &self.public_url else { return Ok(None) };
        let is_plain = url.chars().all(|it| it.is_ascii_alphanumeric() || "-._~:/[]%".contains(it));
        let is_web = |it: Uri| matches!(it.scheme_str(), Some("http" | "https"));
        if is_plain && url.parse().is_ok_and(is_web) {
            return Ok(Some(format!("{}/", url.trim_end_matches('/'))));
        }
        let example = "https://example.edu/driftcache/";
        Err(Error::new(format!(
            "--public-url: {} is not an address such as {example}",
            quoted(url)
        )))
    }

    fn listen(&self) -> Result<TcpListener> {
        let (host, port) = (self.host()?, self.port.unwrap_or(DEFAULT_PORT));
        let bound = match TcpListener::bind((host, port)) {
            Err(_) if self.port.is_none() => TcpListener::bind((host, 0)),
            bound => bound,
        };
        bound.map_err(|error| {
            Error::new(match error.kind() {
                ErrorKind::AddrInUse => {
                    format!("--port: {port} is taken: choose another, or 0 for any free port")
                }
                ErrorKind::AddrNotAvailable => {
                    format!("--host: {host} is not an address of this machine: try 127.0.0.1")
                }
                _ => format!("cannot listen on {host}, port {port}: {error}; try another --port"),
            })
        })
    }

    fn host(&self) -> Result<IpAddr> {
        if self.host == "localhost" {
            return Ok(Ipv4Addr::LOCALHOST.into());
        }
        self.host.parse().map_err(|_| {
            let host = quoted(&self.host);
            Error::new(format!("--host: {host} is not an IP address, such as 127.0.0.1"))
        })
    }
}

fn given_key() -> Result<Option<String>> {
    let key = env::var_os(KEY_VARIABLE).map(|it| it.to_string_lossy().into_owned());
    let fits =
        |key: &String| key.len() >= SHORTEST_KEY && key.bytes().all(|it| it.is_ascii_graphic());
    if key.iter().all(fits) {
        return Ok(key);
    }
    Err(Error::new(format!(
        "{KEY_VARIABLE} must be {SHORTEST_KEY} or more ASCII letters, digits or signs, with no space"
    )))
}

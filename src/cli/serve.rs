//! `driftcache serve`.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, TcpListener};
use std::thread;

use clap::Args;
use hyper::body::Bytes;

use super::room::{self, Addresses};
use super::{Page, http, output};
use crate::error::{Error, Result, quoted};

const DEFAULT_PORT: u16 = 8437;
const INDEX: &str = "index.html";

#[derive(Args)]
pub struct Serve {
    /// The port; 0 picks a free one [default: 8437, or a free one if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The IP address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1")]
    host: String,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
}

impl Serve {
    /// Returns only if it cannot start.
    pub fn execute(self, page: Page) -> Result<String> {
        let listener = self.listen()?;
        let failed = |error: io::Error| Error::new(format!("cannot serve the page: {error}"));
        let addresses = Addresses::new(listener.local_addr().map_err(failed)?, room::interfaces);
        let index = page(INDEX).map(String::from_utf8_lossy).unwrap_or_default();
        let index = Bytes::from(addresses.tell_page(&index));
        let Addresses { own: url, room, notes } = addresses;
        // The page is worth serving even if no one reads its address.
        let _ = output::print(&format!("{}\n", room.as_ref().unwrap_or(&url)));
        output::notes(&notes);
        output::tell("note", "Serving Driftcache. Press Ctrl-C to stop.");
        if !self.no_open {
            // Some openers return only when the browser closes.
            thread::spawn(move || {
                if open::that(&url).is_err() {
                    output::tell("note", format_args!("No browser started: open {url} in one."));
                }
            });
        }
        let find = move |path: &str| match path {
            INDEX => Some(index.clone()),
            _ => page(path).map(Bytes::from_static),
        };
        match http::serve(listener, find).map_err(failed)? {}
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

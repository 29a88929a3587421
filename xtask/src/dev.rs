//! `cargo xtask dev`: serves the page from the checkout, and rebuilds it when a source changes.

use std::{fs, net::TcpListener, sync::RwLock, thread, time::Duration};

use anyhow::Result;

use crate::{
    build::{self, Finish},
    fingerprint, http, site,
};

const MOST_CONNECTIONS: usize = 200;

/// Held while building, so that a reload waits for the new page.
static BUILDING: RwLock<()> = RwLock::new(());

pub fn run() -> Result<()> {
    let listener =
        TcpListener::bind("127.0.0.1:8438").or_else(|_| TcpListener::bind("127.0.0.1:0"))?;
    let address = listener.local_addr()?;
    thread::spawn(move || {
        let Err(error) = http::serve(listener, site::routes(page_file), MOST_CONNECTIONS);
        eprintln!("error: cannot serve the page: {error}");
    });
    // A committed build that is current is left as it is.
    let mut built = fingerprint::stamp();
    println!("http://{address}/");
    loop {
        // Hashing fails when an editor replaces a file meanwhile. The next round sees it.
        if let Some(sources) = fingerprint::of_sources().ok().filter(|sources| *sources != built) {
            let _building = BUILDING.write();
            match build::run(Finish::Quick) {
                Ok(()) => eprintln!("Reload http://{address}/"),
                Err(error) => eprintln!("error: {error:#}"),
            }
            built = sources;
        }
        thread::sleep(Duration::from_millis(300));
    }
}

fn page_file(path: &str) -> Option<Vec<u8>> {
    let is_built = path.starts_with("pkg/") && !path.contains("..");
    let _built = BUILDING.read();
    (path == "index.html" || is_built).then(|| fs::read(path).ok())?
}

//! Takes connections, within limits that `axum::serve` cannot set. `cargo xtask dev` uses this module too.

use std::collections::HashMap;
use std::convert::Infallible;
use std::io;
use std::net::{IpAddr, TcpListener};
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::task::{AbortHandle, JoinSet};
use tokio::{runtime, time};

const MAX_HEAD_BYTES: usize = 64_000;
/// For a request to arrive, and for its answer to be taken. A phone opens its stream again.
const PATIENCE: [Duration; 2] = [Duration::from_secs(60), Duration::from_secs(600)];
/// Each file that is asked for is hashed on one of these.
const THREADS: usize = 4;

/// Answers for ever. Beyond `most` connections, the address that holds the most loses its oldest.
/// So a class behind one proxy may use them all, and one greedy machine shuts out no other.
pub fn serve(listener: TcpListener, routes: Router, most: usize) -> io::Result<Infallible> {
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(PATIENCE[0]).max_buf_size(MAX_HEAD_BYTES);
    http.keep_alive(false).half_close(true).title_case_headers(true).auto_date_header(false);
    listener.set_nonblocking(true)?;
    let mut runtime = runtime::Builder::new_current_thread();
    runtime.max_blocking_threads(THREADS).enable_all().build()?.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        let (mut tasks, mut open) = (JoinSet::new(), Vec::<(IpAddr, AbortHandle)>::new());
        loop {
            let accepted = tokio::select! {
                biased;
                Some(_) = tasks.join_next() => {
                    open.retain(|(_, task)| !task.is_finished());
                    continue;
                }
                accepted = listener.accept() => accepted,
            };
            // A connection that fails concerns only its own client.
            let Ok((stream, peer)) = accepted.and_then(|it| it.0.set_nodelay(true).map(|()| it))
            else {
                time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let service = TowerToHyperService::new(routes.clone());
            let connection = http.serve_connection(TokioIo::new(stream), service);
            open.push((peer.ip(), tasks.spawn(time::timeout(PATIENCE[1], connection))));
            if open.len() > most {
                open.remove(oldest_of_busiest(&open)).1.abort();
                // Its socket is closed before another is taken.
                tasks.join_next().await;
            }
        }
    })
}

fn oldest_of_busiest<T>(open: &[(IpAddr, T)]) -> usize {
    let mut held = HashMap::<IpAddr, usize>::new();
    open.iter().for_each(|(address, _)| *held.entry(*address).or_default() += 1);
    (0..open.len()).rev().max_by_key(|&at| held[&open[at].0]).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_busiest_address_gives_way() {
        let loser = |hosts: &[u8]| {
            oldest_of_busiest(&Vec::from_iter(hosts.iter().map(|&it| ([192, 0, 2, it].into(), ()))))
        };
        assert_eq!([loser(&[1, 2, 9, 1, 9, 9, 3]), loser(&[5, 5, 5])], [2, 0]);
    }
}

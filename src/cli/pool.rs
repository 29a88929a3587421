//! Runs numbered jobs on every core.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use clap::Args;

use super::progress::Progress;
use crate::engine::memo::Memo;
use crate::error::{Error, Result};

/// That of the main thread, where a single run is made.
const STACK_BYTES: usize = 8 << 20;

#[derive(Args, Clone, Copy)]
pub struct Pool {
    /// The most runs that go on at once [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Pool {
    /// More than there are cores would gain nothing, and each holds a run in memory.
    pub fn threads(self, jobs: usize) -> usize {
        let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.threads.map_or(cores, NonZeroUsize::get).min(cores).min(jobs)
    }

    /// Runs jobs `0..count`, and hands each result to `keep` as it comes, in no fixed order. After
    /// a failure no new job starts, those under way are still kept, and the lowest job's error is
    /// returned.
    pub fn run<T: Send>(
        self,
        count: usize,
        progress: &Progress,
        job: impl Fn(usize, &mut Memo) -> Result<T> + Sync,
        mut keep: impl FnMut(usize, T) -> Result<()>,
    ) -> Result<()> {
        progress.expect(count);
        let next = AtomicUsize::new(0);
        let stop = || next.store(count, Ordering::Relaxed);
        let mut failures = Vec::new();
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for started in 0..self.threads(count) {
                let (sender, next, job) = (sender.clone(), &next, &job);
                let work = move || {
                    let mut memo = Memo::default();
                    while let at = next.fetch_add(1, Ordering::Relaxed)
                        && at < count
                        && sender.send((at, job(at, &mut memo))).is_ok()
                    {}
                };
                let spawned =
                    thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
                // Fewer threads than were asked for give the same results.
                if let Err(error) = spawned {
                    if started == 0 {
                        failures.push((0, Error::new(format!("cannot start a thread: {error}"))));
                    }
                    break;
                }
            }
            drop(sender);
            for (at, result) in receiver {
                if let Err(error) = result.and_then(|result| keep(at, result)) {
                    stop();
                    failures.push((at, error));
                }
                progress.end_run();
            }
        });
        failures.into_iter().min_by_key(|(at, _)| *at).map_or(Ok(()), |(_, error)| Err(error))
    }
}

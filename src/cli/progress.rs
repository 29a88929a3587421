//! Says how far a slow command has come, and how long the rest will take.
//!
//! A run's cost depends on too much to be told from its parameters, so it is measured: the first
//! word comes after two seconds. No run is refused for being slow, since a stored scenario must
//! always run.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, thread};

use super::output;
use crate::engine::units::Seconds;
use crate::error::Result;
use crate::scenario::{Report, Simulation};

/// A run reports this many times.
const PARTS: u32 = 1_000;
const TICK: Duration = Duration::from_millis(250);
/// A quicker command says nothing.
const FIRST_WORD: f64 = 2.0;
/// A log gets a line whenever the time taken has doubled, and at least this often.
const LONGEST_SILENCE: f64 = 300.0;

#[derive(Default)]
pub struct Progress {
    runs: AtomicUsize,
    ended: AtomicUsize,
    parts: AtomicU64,
    /// Whether a run has left its warm-up, which may be far quicker than the rest.
    is_warm: AtomicBool,
    is_over: Mutex<bool>,
}

impl Progress {
    /// Reports from another thread, so that even one long step is not silent.
    pub fn watch<T>(work: impl FnOnce(&Self) -> T) -> T {
        let (progress, began) = (Arc::new(Self::default()), Instant::now());
        let watched = progress.clone();
        // Without a thread to spare, the work goes ahead in silence. No one joins it, since waking
        // it would take a quick command a thirtieth of its time.
        let _ = thread::Builder::new().spawn(move || watched.report(began));
        let result = work(&progress);
        *progress.is_over.lock().unwrap_or_else(PoisonError::into_inner) = true;
        output::clear_status();
        result
    }

    fn report(&self, began: Instant) {
        let (mut pace, mut due) = (Pace::default(), FIRST_WORD);
        // A program that shows the progress itself, as the Python package does, wants every tick.
        let is_relayed = env::var_os("DRIFTCACHE_PROGRESS").is_some_and(|it| it == "often");
        let silence = if is_relayed { 0.0 } else { LONGEST_SILENCE };
        loop {
            thread::sleep(TICK);
            // It is held while speaking, so that no word follows the result.
            let Some(_going) = self.is_over.lock().ok().filter(|is_over| !**is_over) else {
                return;
            };
            let taken = began.elapsed().as_secs_f64();
            let words = self.describe(Seconds(taken), pace.left(taken, self.share()));
            if taken >= FIRST_WORD && !output::status(self.share(), &words) && taken >= due {
                output::tell("progress", words);
                due = taken + taken.min(silence);
            }
        }
    }

    /// Work that comes in rounds may say its whole size first, and then each round's.
    pub fn expect(&self, runs: usize) {
        self.runs.fetch_max(runs.max(self.ended.load(Relaxed)), Relaxed);
    }

    /// Plays one of the expected runs to its end.
    pub fn play(&self, mut simulation: Simulation) -> Result<Report> {
        let (start, end) = (simulation.time(), simulation.end());
        let measured_from = simulation.span().measured_from.0;
        for part in 1..=PARTS {
            simulation.advance_to(start + (end - start) * f64::from(part) / f64::from(PARTS));
            simulation.check()?;
            self.parts.fetch_add(1, Relaxed);
            self.is_warm.fetch_or(simulation.time() > measured_from, Relaxed);
        }
        simulation.finish()
    }

    /// For a single run that is played elsewhere.
    pub fn reach(&self, share: f64, is_warm: bool) {
        self.parts.store((share * f64::from(PARTS)) as u64, Relaxed);
        self.is_warm.store(is_warm, Relaxed);
    }

    pub fn end_run(&self) {
        self.ended.fetch_add(1, Relaxed);
        self.is_warm.store(true, Relaxed);
    }

    fn share(&self) -> f64 {
        let played = self.parts.load(Relaxed) as f64 / f64::from(PARTS);
        played.max(self.ended.load(Relaxed) as f64) / self.runs.load(Relaxed).max(1) as f64
    }

    fn describe(&self, taken: Seconds, left: Option<Seconds>) -> String {
        let percent = (self.share() * 1e3).floor() / 10.0;
        let done = match self.runs.load(Relaxed) {
            0 => return format!("still working after {taken}"),
            1 => format!("{percent:.1}% of the run"),
            runs => format!("{} of {runs} runs ({percent:.1}%)", self.ended.load(Relaxed)),
        };
        match left {
            Some(left) if !self.is_warm.load(Relaxed) => {
                format!(
                    "{done} after {taken}; {left} left at the warm-up's pace, but the rest may be far slower"
                )
            }
            Some(left) => format!("{done} after {taken}; about {left} left at this pace"),
            None => format!("{done} after {taken}; no estimate yet"),
        }
    }
}

/// The share that was done at each time so far.
#[derive(Default)]
struct Pace(Vec<(f64, f64)>);

impl Pace {
    /// Goes by the later half of the time taken, because a run slows as its caches and queues fill.
    fn left(&mut self, taken: f64, share: f64) -> Option<Seconds> {
        self.0.push((taken, share));
        let (then, before) = self.0[self.0.partition_point(|&(time, _)| time < taken / 2.0)];
        (share > before).then(|| Seconds((1.0 - share) * (taken - then) / (share - before)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_forgets_a_quick_start_and_admits_a_stall() {
        let mut pace = Pace::default();
        assert_eq!(pace.left(1.0, 0.25), None);
        assert_eq!(pace.left(2.0, 0.5), Some(Seconds(2.0)));
        // An eighth in two seconds, with three eighths to go.
        assert_eq!(pace.left(4.0, 0.625), Some(Seconds(6.0)));
        assert_eq!(pace.left(8.0, 0.625), None);
    }

    #[test]
    fn a_run_played_in_parts_is_the_same_run() {
        let scenario = crate::Scenario::from_link("#preset=broadcast&duration=1min").unwrap();
        let progress = Progress::default();
        progress.expect(4);
        let report = progress.play(Simulation::new(&scenario).unwrap()).unwrap();
        progress.end_run();
        assert_eq!(report.digest(), crate::run(&scenario).unwrap().digest());
        assert_eq!(
            progress.describe(Seconds(20.0), Some(Seconds(120.0))),
            "1 of 4 runs (25.0%) after 20 s; about 2 min left at this pace"
        );
    }
}

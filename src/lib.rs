//! Driftcache simulates cooperative caching in mobile and delay-tolerant networks.
//!
//! ```
//! let mut scenario = driftcache::Scenario::preset("campus")?;
//! scenario.set("k", "5")?;
//! let report = driftcache::run(&scenario)?;
//! assert!(report.metric("answered_ratio") <= report.metric("answered_bound"));
//! # Ok::<(), driftcache::Error>(())
//! ```

// Each shell uses its own part of the core. Dead code is found with every feature on.
#![cfg_attr(not(all(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod cli;
mod engine;
mod error;
mod experiment;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod labs;
mod math;
mod network;
mod scenario;
#[cfg(test)]
mod testing;
#[cfg(feature = "web")]
mod view;
#[cfg(feature = "web")]
mod web;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::command_line;
pub use error::Error;
pub use scenario::{Report, Scenario, Simulation, run};

//! The command line. Each command is one file, and returns the text of its result.

mod addresses;
mod challenge;
mod contacts;
mod explore;
mod export;
mod files;
mod flood;
mod hall;
mod http;
mod input;
mod intervals;
mod link;
mod list;
mod merge;
mod output;
mod plot;
mod pool;
mod progress;
mod reading;
mod reproduce;
mod run;
mod serve;
mod site;
mod sweep;
mod sweep_file;
mod sweep_summary;
mod trace;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use progress::Progress;

/// The page's files, by their path in the repository.
type Page = fn(&str) -> Option<&'static [u8]>;

const BAD_INPUT: u8 = 2;
const EXAMPLES: &str = "\
With no command, serves the page and opens it.

Examples:
  driftcache run campus --set k=5 --set delta=2h
  driftcache run --trace contacts.dat --json
  driftcache sweep --vary k=1,2,4,8 --seeds 10 --out k.csv --plot k.svg
  driftcache explore intro --goal 'fresh_answers >= 80%' --minimise moved_mb
  driftcache challenge beat-random *.rhai --out marks.csv
  driftcache link scenario.toml";

#[derive(Parser)]
#[command(version, about, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    serve: serve::Serve,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Serve the page and open it (the default)
    Serve(serve::Serve),
    /// Run a scenario to its end and print its metrics
    Run(run::Run),
    /// Print a scenario's link, to add to the page's address
    Link(link::Link),
    /// List the presets, parameters, schemes and metrics
    List(list::List),
    /// Say what a trace file or a scenario's network holds, and write its contacts out
    Trace(trace::Trace),
    /// Find the earliest that each message could arrive
    Flood(flood::Flood),
    /// Run a scenario over parameter values and seeds, with confidence intervals
    Sweep(sweep::Sweep),
    /// Find the cheapest setting that meets some goals
    Explore(explore::Explore),
    /// Join the shards of a sweep
    Merge(merge::Merge),
    /// Put the papers' published results to the test
    Reproduce(reproduce::Reproduce),
    /// Write a scenario as one page that works offline
    Export(export::Export),
    /// Mark policies or settings against a challenge, beside the papers' schemes
    Challenge(challenge::Challenge),
}

/// The `driftcache` program. Not part of the library's interface.
#[doc(hidden)]
pub fn command_line(page: Page) -> ExitCode {
    let arguments = Arguments::parse();
    let result = match arguments.command.unwrap_or(Command::Serve(arguments.serve)) {
        Command::Serve(command) => command.execute(page),
        Command::Run(command) => Progress::watch(|progress| command.execute(progress)),
        Command::Link(command) => Progress::watch(|_| command.execute()),
        Command::List(command) => Ok(command.execute()),
        Command::Trace(command) => Progress::watch(|_| command.execute()),
        Command::Flood(command) => Progress::watch(|_| command.execute()),
        Command::Sweep(command) => Progress::watch(|progress| command.execute(progress)),
        Command::Explore(command) => Progress::watch(|progress| command.execute(progress)),
        Command::Merge(command) => Progress::watch(|_| command.execute()),
        Command::Reproduce(command) => Progress::watch(|progress| command.execute(progress)),
        Command::Export(command) => Progress::watch(|_| command.execute(page)),
        Command::Challenge(command) => Progress::watch(|progress| command.execute(progress)),
    };
    match result.and_then(|text| output::print(&text)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::tell("error", error.cause());
            reading::list(error.offers());
            if error.is_unwritten() { ExitCode::FAILURE } else { ExitCode::from(BAD_INPUT) }
        }
    }
}

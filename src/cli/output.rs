//! Results go to standard output, and all else to standard error.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::OnceLock;

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::error::{Error, Result};

const BAR_STEPS: u64 = 1_000;
/// The line of progress at the foot of a terminal, once there is one.
static STATUS: OnceLock<ProgressBar> = OnceLock::new();

/// A reader that stops early, such as `head`, is no failure.
pub fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.map_err(|it| Error::unwritten(format!("cannot write the result: {it}"))),
    }
}

pub fn tell(kind: &str, message: impl Display) {
    // If standard error is closed, there is nowhere left to say so.
    let line = format!("{kind}: {}\n", harmless(&message.to_string()));
    let write = || drop(io::stderr().write_all(line.as_bytes()));
    STATUS.get().map_or_else(write, |bar| bar.suspend(write));
}

/// Shows progress on one line that changes. Returns false if standard error is not a terminal.
pub fn status(share: f64, words: &str) -> bool {
    let bar = STATUS.get_or_init(|| {
        let style = ProgressStyle::with_template("{bar:12} {wide_msg}");
        ProgressBar::new(BAR_STEPS).with_style(style.expect("the template is valid"))
    });
    bar.set_position((share * BAR_STEPS as f64) as u64);
    bar.set_message(words.to_owned());
    !bar.is_hidden()
}

pub fn clear_status() {
    STATUS.get().inspect(|bar| bar.finish_and_clear());
}

/// One way to go on after an error, and the flags for it.
pub fn choice(heading: &str, flags: &str) {
    let _ = writeln!(io::stderr(), "\n  {}\n    add: {flags}", harmless(heading));
}

pub fn notes(notes: &[String]) {
    notes.iter().for_each(|note| tell("note", note));
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("results have text keys") + "\n"
}

/// Seconds for JSON, without a decimal point where they are whole.
pub fn seconds(time: f64) -> serde_json::Value {
    if time.fract() == 0.0 { (time as i64).into() } else { time.into() }
}

/// Rows with their columns lined up.
pub fn table<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = rows.into_iter().map(|row| row.map(|cell| harmless(&cell))).collect();
    // One very long cell sticks out, rather than widening every row.
    let width = |column: usize| {
        rows.iter().map(|row| row[column].chars().count()).filter(|&width| width <= 60).max()
    };
    let widths: [usize; N] = std::array::from_fn(|column| width(column).unwrap_or(0));
    let line = |row: &[String; N]| {
        let cells = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  "));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// Keeps text from a user's file from steering the terminal.
fn harmless(text: &str) -> String {
    text.replace(char::is_control, " ")
}

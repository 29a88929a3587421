//! `driftcache flood`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::input::{read, trace_file};
use super::output;
use super::reading::ReadingArgs;
use crate::error::Result;
use crate::network::messages::{Messages, earliest_arrivals, read_messages};

#[derive(Args)]
pub struct Flood {
    /// The contacts
    #[arg(long, value_name = "FILE")]
    trace: PathBuf,
    /// Lines of: time C id source target size
    #[arg(long, value_name = "FILE")]
    messages: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    /// Give an option for reading the trace by its key
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Print {"messages": [{"id", "arrival_s"}]}
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Arrival {
    id: String,
    arrival_s: Option<serde_json::Value>,
}

impl Flood {
    pub fn execute(self) -> Result<String> {
        let content = read(&self.messages)?;
        let trace = self.reading.read(&trace_file(&self.trace)?, &self.set)?;
        output::notes(&trace.notes);
        let Messages { messages, notes } =
            read_messages(&content, &trace).map_err(|error| error.at(self.messages.display()))?;
        output::notes(&notes);
        let arrivals = earliest_arrivals(&trace, &messages);
        let (delivered, sent) = (arrivals.iter().flatten().count(), messages.len());
        let results = messages.into_iter().map(|message| message.id).zip(arrivals);
        if self.json {
            let entries =
                results.map(|(id, at)| Arrival { id, arrival_s: at.map(output::seconds) });
            return Ok(output::json(&BTreeMap::from([("messages", Vec::from_iter(entries))])));
        }
        let header = ["Message", "Arrival on the file's clock"].map(String::from);
        let rows = results.map(|(id, at)| [id, at.map_or("never".into(), |at| format!("{at} s"))]);
        let table = output::table(std::iter::once(header).chain(rows));
        Ok(format!("{table}\n{delivered} of {sent} can be delivered.\n"))
    }
}

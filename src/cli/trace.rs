//! `driftcache trace`.

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::contacts::{Contacts, ContactsArgs};
use super::input::trace_file;
use super::output;
use super::reading::ReadingArgs;
use crate::error::Result;

#[derive(Args)]
pub struct Trace {
    /// A file of contacts or of movement; or a preset, a TOML file or a link
    file: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    contacts: ContactsArgs,
    /// Print the figures and the notes as JSON
    #[arg(long)]
    json: bool,
}

impl Trace {
    pub fn execute(self) -> Result<String> {
        let file = match self.contacts.of_scenario(&self.file, &self.reading)? {
            Some(contacts) => contacts,
            None => {
                let file = trace_file(&self.file)?;
                let trace = self.reading.read(&file, &self.contacts.set)?;
                Contacts { name: file.name, hash: Some(file.hash), trace }
            }
        };
        self.contacts.deliver(&self.file, &file)?;
        let trace = file.trace;
        let (start, duration) = (trace.file_clock(trace.start), trace.duration());
        if self.json {
            return Ok(output::json(&json!({
                "trace": file.name,
                "hash": file.hash,
                "nodes": trace.node_count(),
                "contacts": trace.contacts.len(),
                "pairs": trace.pairs.len(),
                "start_s": output::seconds(start),
                "duration_s": output::seconds(duration.0),
                "notes": trace.notes,
            })));
        }
        output::notes(&trace.notes);
        let rows = [
            ("Trace", file.name),
            ("Hash", file.hash.unwrap_or("none".into())),
            ("Nodes", trace.node_count().to_string()),
            ("Contacts", trace.contacts.len().to_string()),
            ("Pairs that meet", trace.pairs.len().to_string()),
            ("Start", format!("{start} s on the file's clock")),
            (
                "Duration",
                if duration.0 < 60.0 {
                    duration.to_string()
                } else {
                    format!("{} s ({duration})", duration.0)
                },
            ),
        ];
        Ok(output::table(rows.map(|(label, value)| [label.to_owned(), value])))
    }
}

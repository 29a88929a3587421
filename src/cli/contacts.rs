//! The part of `driftcache trace` that takes a scenario's network and writes contacts out.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::input::ScenarioArgs;
use super::reading::ReadingArgs;
use super::{files, output};
use crate::engine::memo::Memo;
use crate::error::{Result, refuse};
use crate::network::trace::Trace;
use crate::network::write::{self, Form};
use crate::scenario::presets;

#[derive(Args)]
pub struct ContactsArgs {
    /// Change a parameter of a scenario, or an option for reading a file
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Write the contacts: as CSV to a .csv file, or as ONE events to a .txt or .one file
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The form to write, whatever the file is called
    #[arg(long = "as", value_name = "FORM", requires = "out")]
    form: Option<Form>,
}

/// Contacts, with the name and any hash of where they came from.
pub struct Contacts {
    pub name: String,
    pub hash: Option<String>,
    pub trace: Arc<Trace>,
}

impl ContactsArgs {
    /// The contacts of `source`, if that is a scenario and not a trace.
    pub fn of_scenario(&self, source: &Path, reading: &ReadingArgs) -> Result<Option<Contacts>> {
        let text = source.to_string_lossy();
        let is_scenario = match source.exists() && !source.is_dir() {
            true => source.extension().is_some_and(|extension| extension == "toml"),
            false => presets::find(&text).is_ok() || text.contains(['#', '=']),
        };
        if !is_scenario {
            return Ok(None);
        }
        let arguments = ScenarioArgs::named(text.into(), self.set.clone(), reading.clone());
        let scenario = arguments.load(&mut Default::default())?.scenario;
        let network = scenario.network(&mut Memo::default())?;
        let trace = write::contacts(&network, &scenario.settings)?;
        Ok(Some(Contacts { name: network.label, hash: scenario.trace.map(|it| it.hash), trace }))
    }

    /// Writes the contacts, if that was asked for.
    pub fn deliver(&self, source: &Path, contacts: &Contacts) -> Result<()> {
        let Some(out) = &self.out else { return Ok(()) };
        let extension = out.extension().unwrap_or_default().to_ascii_lowercase();
        let form = match (self.form, extension.to_str()) {
            (Some(form), _) => form,
            (None, Some("csv")) => Form::Csv,
            (None, Some("txt" | "one")) => Form::One,
            _ => refuse!(
                "--out {}: end the name with .csv, or with .txt for ONE events, or add --as csv or --as one",
                out.display()
            ),
        };
        if files::are_same(source, out) {
            refuse!("--out {}: this is the file that is being read: name another", out.display());
        }
        let written = write::write(&contacts.trace, &contacts.name, form)?;
        files::save(out, written.text)?;
        output::notes(&written.notes);
        Ok(())
    }
}

//! The flags that say how a trace is read.

use clap::Args;

use crate::engine::param::Param;
use crate::engine::settings::Settings;
use crate::error::{Result, refuse};
use crate::network::read::options::{
    COLUMNS, DATES, DECIMAL, ENCODING, FORMAT, IDS, READING, SEPARATOR, STEP, UNIT,
};
use crate::network::scenes::RANGE;
use crate::network::source::TraceFile;
use crate::network::trace::Trace;

fn help(param: &Param) -> String {
    format!("{} One of {}", param.help, param.accepts())
}

#[derive(Args, Clone)]
pub struct ReadingArgs {
    /// Keep only the trace's nodes with ids in a range, such as 21-98
    #[arg(long, value_name = "LOW-HIGH")]
    ids: Option<String>,
    #[arg(long, value_name = "NAME", help = format!("The trace's format: {}", FORMAT.accepts()))]
    format: Option<String>,
    /// The columns of the two ids, the time and any end, from 1
    #[arg(long, value_name = "A,B,TIME[,END]", value_delimiter = ',')]
    columns: Vec<String>,
    #[arg(long, value_name = "NAME", help = help(&UNIT))]
    unit: Option<String>,
    #[arg(long, value_name = "NAME", help = help(&DECIMAL))]
    decimal: Option<String>,
    #[arg(long, value_name = "NAME", help = help(&DATES))]
    dates: Option<String>,
    #[arg(long, value_name = "NAME", help = help(&SEPARATOR))]
    separator: Option<String>,
    #[arg(long, value_name = "NAME", help = help(&ENCODING))]
    encoding: Option<String>,
    /// The time that one sighting covers, such as 20s [default: auto]
    #[arg(long, value_name = "TIME")]
    step: Option<String>,
    /// How near the nodes of a movement file must be to meet [default: 100m]
    #[arg(long, value_name = "DISTANCE")]
    range: Option<String>,
}

impl ReadingArgs {
    pub fn read(&self, file: &TraceFile) -> Result<Trace> {
        let mut settings = Settings::defaults(READING.iter().copied().chain([&RANGE]));
        self.given()?.try_for_each(|(param, value)| settings.set(param, value))?;
        file.read(&settings)
    }

    pub fn given(&self) -> Result<impl Iterator<Item = (&'static Param, &str)>> {
        if ![0, 3, 4].contains(&self.columns.len()) {
            refuse!("--columns: give three or four, as in 2,3,1 for id, id and time");
        }
        let flags = [
            (&IDS, &self.ids),
            (&FORMAT, &self.format),
            (&UNIT, &self.unit),
            (&DECIMAL, &self.decimal),
            (&DATES, &self.dates),
            (&SEPARATOR, &self.separator),
            (&ENCODING, &self.encoding),
            (&STEP, &self.step),
            (&RANGE, &self.range),
        ];
        let flags = flags.into_iter().filter_map(|(param, value)| Some((param, value.as_deref()?)));
        Ok(flags.chain(COLUMNS.iter().zip(self.columns.iter().map(String::as_str))))
    }
}

//! The known dialects, each in a file of its own with its signature.
//!
//! Some have a grammar of their own, and a reader for it. Others are tables whose signature says
//! which column is which.

mod bonnmotion;
mod dieselnet;
mod dtnsim2;
mod fcd;
mod gpx;
pub mod haggle;
mod hdtn;
mod ion;
pub mod konect;
mod ns2;
mod ns3;
pub mod one_events;
mod one_movement;
pub mod positions;
mod scans;
pub mod visits;
mod xml;

use super::options::Format;
use super::table::{Columns, Sample, Sheet};
use super::{Content, Input};
use crate::error::Result;

pub struct Dialect {
    pub format: Format,
    recognises: fn(&Input) -> bool,
    pub read: fn(&Input) -> Result<Content>,
}

/// Those with the surest signatures come first.
static DIALECTS: [Dialect; 9] = [
    Dialect { format: Format::Fcd, recognises: fcd::recognises, read: fcd::read },
    Dialect { format: Format::Gpx, recognises: gpx::recognises, read: gpx::read },
    Dialect { format: Format::Hdtn, recognises: hdtn::recognises, read: hdtn::read },
    Dialect { format: Format::Ns2, recognises: ns2::recognises, read: ns2::read },
    Dialect { format: Format::Ns3, recognises: ns3::recognises, read: ns3::read },
    Dialect { format: Format::Dtnsim2, recognises: dtnsim2::recognises, read: dtnsim2::read },
    Dialect { format: Format::Ion, recognises: ion::recognises, read: ion::read },
    Dialect {
        format: Format::OneMovement,
        recognises: one_movement::recognises,
        read: one_movement::read,
    },
    Dialect {
        format: Format::BonnMotion,
        recognises: bonnmotion::recognises,
        read: bonnmotion::read,
    },
];

type Signature = fn(&Sheet, &Sample) -> Option<Columns>;

/// Tables without a header, and what a note calls each.
static TABLES: [(Signature, &str); 4] = [
    (konect::columns, "KONECT's "),
    (haggle::columns, ""),
    (dieselnet::columns, "DieselNet's "),
    (scans::columns, "Bluetooth "),
];

/// The one that the user names, or else the one whose signature the file has. `None` for a table.
pub fn find(input: &Input) -> Option<&'static Dialect> {
    DIALECTS.iter().find(|dialect| match input.options.format {
        Some(format) => dialect.format == format,
        None => (dialect.recognises)(input),
    })
}

pub fn find_table(sheet: &Sheet, sample: &Sample) -> Option<(Columns, &'static str)> {
    TABLES.iter().find_map(|(signature, owner)| Some((signature(sheet, sample)?, *owner)))
}

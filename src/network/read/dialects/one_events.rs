//! The ONE's connection events: `time CONN id id up`, among its other events.

use crate::network::read::contacts::is_up;
use crate::network::read::options::Format;
use crate::network::read::table::{Columns, Row};

pub const COLUMNS: Columns = Columns::new(Format::One, [2, 3], 0, 4);

/// Where the state stands in another column, someone has added columns, and it is a table of events.
pub fn recognises(rows: &[Row]) -> bool {
    let is_moved =
        |row: &Row| row.fields.iter().position(|it| is_up(it).is_some()).is_some_and(|at| at > 4);
    rows.iter().find(|row| is_connection(row)).is_some_and(|row| !is_moved(row))
}

pub fn is_connection(row: &Row) -> bool {
    row.fields.get(1).is_some_and(|action| action.eq_ignore_ascii_case("CONN"))
}

/// An event about a message.
pub fn is_other(row: &Row) -> bool {
    row.fields.get(1).is_some_and(|action| ["C", "S", "DE", "A", "DR", "R"].contains(&&**action))
}

//! One reading of a table: its format, and the column of each part.

use super::header::{Header, Meaning};
use super::rows::Row;
use crate::error::{Offer, Result, quoted, refuse};
use crate::network::read::options::{COLUMNS, FORMAT, Format, ReadOptions};

/// A part that the format lacks repeats another's column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Columns {
    pub format: Format,
    /// Two nodes, or a node and a place.
    pub ids: [usize; 2],
    pub time: usize,
    /// Of the end, the length or the link's state.
    pub last: usize,
    /// Of x and y.
    pub place: [usize; 2],
}

impl Columns {
    pub const fn new(format: Format, ids: [usize; 2], time: usize, last: usize) -> Self {
        Self { format, ids, time, last, place: [time; 2] }
    }

    pub fn positions(id: usize, time: usize, place: [usize; 2]) -> Self {
        Self { place, ..Self::new(Format::Positions, [id; 2], time, time) }
    }

    /// `None` unless the user has named a column for every part.
    pub fn given(options: &ReadOptions, header: Option<&Header>) -> Option<Self> {
        let [a, _, time, last, x, _] = options.columns;
        let is_length = |column| header.is_some_and(|it| it.meaning(column) == Meaning::Length);
        let format = options.format.unwrap_or(match last {
            _ if x.is_some() => Format::Positions,
            Some(last) if is_length(last) => Format::Durations,
            Some(_) => Format::Intervals,
            None => Format::Sightings,
        });
        let mut parts = format.roles().into_iter().zip(options.columns);
        let columns = Self::new(format, [a?; 2], time?, time?).overruled(options.columns);
        parts.all(|(role, column)| role.is_empty() || column.is_some()).then_some(columns)
    }

    /// The columns that the user names take the place of those that were told.
    pub fn overruled(self, given: [Option<usize>; 6]) -> Self {
        let (roles, told) = (self.format.roles(), self.all());
        let own = |part: usize| given[part].unwrap_or(told[part]);
        let [a, b, time, last, x, y] = std::array::from_fn(|part| match (roles[part], part) {
            ("", 1) => own(0),
            ("", _) => own(2),
            _ => own(part),
        });
        Self { ids: [a, b], time, last, place: [x, y], ..self }
    }

    fn all(&self) -> [usize; 6] {
        [self.ids[0], self.ids[1], self.time, self.last, self.place[0], self.place[1]]
    }

    /// Each part's option, column and role.
    pub fn parts(&self) -> impl Iterator<Item = (&'static str, usize, &'static str)> + use<> {
        let (roles, all) = (self.format.roles(), self.all());
        let part = move |part: usize| (COLUMNS[part].key, all[part], roles[part]);
        (0..6).map(part).filter(|part| !part.2.is_empty())
    }

    pub fn uses(&self, column: usize) -> bool {
        self.all().contains(&column)
    }

    pub fn width(&self) -> usize {
        1 + self.all().into_iter().fold(0, usize::max)
    }

    pub fn has_lengths(&self) -> bool {
        matches!(self.format, Format::Durations | Format::Stays)
    }

    pub fn has_states(&self) -> bool {
        matches!(self.format, Format::One | Format::Events)
    }

    pub fn are_apart(&self) -> bool {
        self.parts().all(|part| self.parts().filter(|other| other.1 == part.1).count() == 1)
    }

    pub fn check_apart(&self) -> Result<()> {
        if !self.are_apart() {
            refuse!(
                "one column would have two parts in {}: set the columns apart",
                self.describe()
            );
        }
        Ok(())
    }

    pub fn check_width(&self, row: &Row) -> Result<()> {
        if row.fields.len() < self.width() { self.misfit(row) } else { Ok(()) }
    }

    pub fn misfit(&self, row: &Row) -> Result<()> {
        let (text, needed) = (quoted(row.text.trim()), self.width());
        refuse!("{text} lacks the {needed} columns of the file's {}", self.describe());
    }

    /// What each column up to the last one used is taken for.
    pub fn roles(&self) -> Vec<&'static str> {
        let role = |column| self.parts().find(|part| part.1 == column).map_or("unused", |it| it.2);
        (0..self.width()).map(role).collect()
    }

    pub fn describe(&self) -> String {
        let (name, parts) = self.words(None);
        format!("{name} ({parts})")
    }

    pub fn offer(&self, header: Option<&Header>) -> Offer {
        let (name, parts) = self.words(header);
        let columns = self.parts().map(|(key, column, _)| (key, (column + 1).to_string()));
        Offer {
            label: format!("{}{}: {parts}", name[..1].to_uppercase(), &name[1..]),
            options: [(FORMAT.key, self.format.name().into())].into_iter().chain(columns).collect(),
            ..Offer::default()
        }
    }

    /// The format and its parts, with the columns by their names if there is a header.
    fn words(&self, header: Option<&Header>) -> (&'static str, String) {
        let header = header.filter(|it| self.parts().all(|part| !it.name(part.1).is_empty()));
        let one = |at: usize| header.map_or(format!("column {}", at + 1), |it| quoted(it.name(at)));
        let two = |[a, b]: [usize; 2]| match header {
            Some(_) => format!("{} and {}", one(a), one(b)),
            None => format!("columns {} and {}", a + 1, b + 1),
        };
        let [_, second, time, last, x, _] = self.format.roles();
        let ids = match second {
            "" => format!("id in {}", one(self.ids[0])),
            "id" => format!("ids in {}", two(self.ids)),
            _ => format!("id and place in {}", two(self.ids)),
        };
        let times = match last {
            "" => format!("time in {}", one(self.time)),
            _ => format!("{time} and {last} in {}", two([self.time, self.last])),
        };
        let place =
            if x.is_empty() { String::new() } else { format!("; x and y in {}", two(self.place)) };
        let name = match self.format {
            Format::Haggle => "Haggle's six columns",
            Format::One => "ONE events",
            Format::Events => "link events",
            Format::Log => "one scanner's log",
            Format::Visits | Format::Stays | Format::Associations => "visits to places",
            format => format.name(),
        };
        (name, format!("{ids}; {times}{place}"))
    }
}

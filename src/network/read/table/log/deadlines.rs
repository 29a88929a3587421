//! A log's deadlines, which are how long each request waits or the time at which it gives up.

use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::log::options::{DEADLINE_FORMS, DEADLINES, Deadline};
use crate::network::read::ask::each_of;
use crate::network::read::table::{Row, Shape};
use crate::network::read::time::{DAY, any_number, is_time};
use crate::network::trace::Millis;

/// No request waits for twenty years, so this is a calendar's time.
const CALENDAR: Millis = 7_300 * DAY;

/// Settles the unit of the shape's deadlines, and returns whether they are times.
pub fn settle(shape: &mut Shape, chosen: &Settings) -> Result<bool> {
    let (column, own) = (shape.columns.last, shape.sheet.unit(shape.columns.last));
    let form = match chosen.find(&DEADLINES, DEADLINE_FORMS) {
        Some(form) => *form,
        None if are_times(shape)? => Deadline::Time,
        None => {
            // Beside times in milliseconds, 60 is as likely a minute.
            let is_open = own.is_none() && shape.clock.units[1] != 1e3;
            let mut plain =
                shape.sheet.rows.iter().filter(|row| any_number(row.at(column)).is_some());
            if let Some(row) = plain.next().filter(|_| is_open) {
                let cause = format!("the deadline {} has no unit", quoted(row.at(column)));
                return Err(Error::new(cause)
                    .at_line(row.line)
                    .offering(each_of(&DEADLINES, &DEADLINE_FORMS[..2])));
            }
            Deadline::Wait
        }
    };
    let told = if form == Deadline::Seconds { Some(1e3) } else { own };
    shape.clock.units[1] = told.unwrap_or(shape.clock.units[1]);
    Ok(form == Deadline::Time)
}

/// A column of one value is taken as the `deadline` parameter is, as a wait.
fn are_times(Shape { sheet, columns, clock, .. }: &Shape) -> Result<bool> {
    let pair = |row: Row| {
        Some((
            clock.time(row.at(columns.time)).ok()?,
            clock.last(row.at(columns.last)).ok()?,
            row.line,
        ))
    };
    let pairs = Vec::from_iter(sheet.all_rows().filter_map(pair));
    let Some(&(time, deadline, line)) = pairs.first() else { return Ok(false) };
    let are_later = pairs.iter().filter(|it| it.1 >= it.0).count() * 10 >= pairs.len() * 9;
    if deadline > CALENDAR {
        Ok(true)
    } else if !are_later || pairs.iter().all(|it| it.1 == deadline) {
        Ok(false)
    } else if pairs.iter().all(|it| (it.1 - it.0).abs_diff(deadline - time) <= 1) {
        Ok(true)
    } else {
        let cause =
            "a deadline may be how long its request waits, or the time at which it gives up";
        Err(Error::new(cause).at_line(line).offering(each_of(&DEADLINES, &DEADLINE_FORMS[1..])))
    }
}

/// `timed` is the log's shape, if it has times.
pub fn wait(row: &Row, column: usize, timed: Option<&Shape>, is_moment: bool) -> Result<Millis> {
    let field = row.at(column);
    let wait = match timed {
        Some(Shape { columns, clock, .. }) if is_time(field) => {
            let start = if is_moment { clock.time(row.at(columns.time))? } else { 0 };
            clock.last(field)? - start
        }
        _ => (Unit::Duration.parse(field)? * 1e3).round() as Millis,
    };
    if wait < 0 {
        refuse!("the deadline {} comes before its request", quoted(field));
    }
    Ok(wait)
}

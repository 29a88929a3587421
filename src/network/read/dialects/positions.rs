//! Tables of positions: `time id x y` in any order, in metres or in degrees.

use crate::error::{Result, refuse};
use crate::math::geometry::Point;
use crate::network::read::degrees::is_on_earth;
use crate::network::read::ids::Ids;
use crate::network::read::options::{Coordinates, ReadOptions};
use crate::network::read::table::{Row, Shape};
use crate::network::read::time::any_number;
use crate::network::read::ways::{Ways, bounded};
use crate::network::read::{Content, counted};
use crate::network::trace::Preview;

pub fn read(shape: &Shape, options: &ReadOptions) -> Result<Content> {
    let (columns, mut faults) = (&shape.columns, shape.sheet.faults()?);
    let (mut ways, mut ids) = (Ways::new(&columns.describe()), Ids::default());
    let header = shape.sheet.header.as_ref();
    let units = columns.place.map(|column| shape.sheet.metres(column));
    let named = header.and_then(|it| it.coordinates(columns.place));
    let measured = units.iter().any(Option::is_some).then_some(Coordinates::Metres);
    ways.coordinates = options.coordinates.or(named).or(measured);
    let scale = match ways.coordinates {
        Some(Coordinates::Metres) => [0, 1].map(|at| units[at].or(units[1 - at]).unwrap_or(1.0)),
        _ => [1.0; 2],
    };
    ways.come_and_go = true;
    ways.notes = shape.notes();
    ways.preview = Preview::of(&columns.roles());
    if scale != [1.0; 2] {
        ways.notes.push(format!("As the header says, a unit of x is {} m.", scale[0]));
    }
    let mut missed = 0;
    for row in shape.sheet.all_rows() {
        if columns.place.iter().all(|&column| is_missing(row.at(column)))
            && shape.start(&row).is_ok()
        {
            missed += 1;
            continue;
        }
        faults.row(add(&row, shape, scale, &mut ids, &mut ways), || row.line)?;
        ways.check_size()?;
    }
    ways.notes.extend(counted(missed, "row", "dropped for having no position, which means no fix"));
    ways.notes.extend(faults.settle(options)?);
    ways.finish(options)
}

fn is_missing(field: &str) -> bool {
    let words = ["", "-", "na", "nan", "n/a", "#n/a", "<na>", "null", "none", "\\N"];
    words.iter().any(|word| field.eq_ignore_ascii_case(word))
}

/// `scale` is the metres in a unit of x and of y.
fn add(row: &Row, shape: &Shape, scale: [f64; 2], ids: &mut Ids, ways: &mut Ways) -> Result<()> {
    let (columns, fields) = (&shape.columns, &row.fields);
    columns.check_width(row)?;
    let time = shape.start(row)? as f64 / 1e3;
    let [x, y] = columns.place.map(|column| bounded(&fields[column], coordinate(&fields[column])));
    let place = Point::new(x? * scale[0], y? * scale[1]);
    if ways.coordinates == Some(Coordinates::LongitudeFirst) && !is_on_earth(place) {
        refuse!("longitude {} and latitude {} are not on Earth", place.x, place.y);
    }
    let id = ids.of(&fields[columns.ids[0]])?;
    ways.of(&ids.names[id as usize]).points.push((time, place));
    ways.preview.show(fields.iter().map(AsRef::as_ref));
    Ok(())
}

/// A lone comma is a decimal mark: nobody groups a coordinate's thousands.
fn coordinate(field: &str) -> Option<f64> {
    field
        .parse()
        .or_else(|_| field.replacen(',', ".", 1).parse())
        .ok()
        .or_else(|| any_number(field))
}

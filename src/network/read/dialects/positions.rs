//! Tables of positions: `time id x y` in any order, in metres or in degrees.

use crate::error::{Result, refuse};
use crate::math::geometry::Point;
use crate::network::read::Content;
use crate::network::read::degrees::is_on_earth;
use crate::network::read::ids::Ids;
use crate::network::read::options::{Coordinates, ReadOptions};
use crate::network::read::table::{Row, Shape};
use crate::network::read::time::any_number;
use crate::network::read::ways::{Ways, bounded};
use crate::network::trace::Preview;

pub fn read(shape: &Shape, options: &ReadOptions) -> Result<Content> {
    let (columns, mut faults) = (&shape.columns, shape.sheet.faults()?);
    let (mut ways, mut ids) = (Ways::new(&columns.describe()), Ids::default());
    let header = shape.sheet.header.as_ref();
    ways.coordinates = options.coordinates.or(header.and_then(|it| it.coordinates(columns.place)));
    ways.come_and_go = true;
    ways.notes = shape.notes();
    ways.preview = Preview::of(&columns.roles());
    for row in shape.sheet.all_rows() {
        faults.row(add(&row, shape, &mut ids, &mut ways), || row.line)?;
        ways.check_size()?;
    }
    ways.notes.extend(faults.settle(options)?);
    ways.finish(options)
}

fn add(row: &Row, shape: &Shape, ids: &mut Ids, ways: &mut Ways) -> Result<()> {
    let (columns, fields) = (&shape.columns, &row.fields);
    columns.check_width(row)?;
    let time = shape.clock.time(&fields[columns.time])? as f64 / 1e3;
    let [x, y] = columns.place.map(|column| bounded(&fields[column], coordinate(&fields[column])));
    let place = Point::new(x?, y?);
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

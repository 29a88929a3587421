//! GPS tracks in GPX. Each `<trk>` is a node, and tracks of one name are one node.

use super::xml::{self, Element};
use crate::error::{Error, Result, quoted, refuse};
use crate::math::geometry::Point;
use crate::network::read::degrees::is_on_earth;
use crate::network::read::options::Coordinates;
use crate::network::read::text::line_of;
use crate::network::read::time::any_date;
use crate::network::read::ways::{Ways, number};
use crate::network::read::{Content, Input};
use crate::network::trace::Preview;

pub fn recognises(input: &Input) -> bool {
    xml::root(input.text) == Some("gpx")
}

/// What has been seen of the track that is open.
#[derive(Default)]
struct Track {
    name: Option<String>,
    points: Vec<(f64, Point)>,
    /// Of the point that is open.
    time: Option<String>,
}

pub fn read(input: &Input) -> Result<Content> {
    let (mut ways, mut track, mut tracks) = (Ways::new("GPX tracks"), Track::default(), 0);
    ways.come_and_go = true;
    ways.coordinates = Some(Coordinates::LongitudeFirst);
    ways.preview = Preview::of(&["time", "longitude", "latitude"]);
    let faults = xml::walk(input.text, &mut |element, around, faults| {
        match (around.last().map(|parent| parent.name), element.name) {
            (Some("trk"), "name") => track.name = Some(element.text().into_owned()),
            (Some("trkpt"), "time") => track.time = Some(element.text().into_owned()),
            (_, "trkpt") => {
                let added = track.add(element, &mut ways.preview);
                faults.row(added, || line_of(input.text, element.name))?;
            }
            (_, "trk") => {
                tracks += 1;
                std::mem::take(&mut track).close(tracks, &mut ways);
            }
            _ => {}
        }
        ways.check_size()
    })?;
    // Of a file that breaks off.
    track.close(tracks + 1, &mut ways);
    ways.notes.extend(faults.settle(input.options)?);
    ways.finish(input.options)
}

impl Track {
    fn add(&mut self, point: &Element, preview: &mut Preview) -> Result<()> {
        let Some(time) = self.time.take() else { refuse!("the track's point has no <time>") };
        let undated = || Error::new(format!("{} is not a date", quoted(&time)));
        let millis = any_date(&time).ok_or_else(undated)?;
        let [x, y] = [point.attribute("lon")?, point.attribute("lat")?];
        let place = Point::new(number(&x)?, number(&y)?);
        if !is_on_earth(place) {
            refuse!("longitude {x} and latitude {y} are not on Earth");
        }
        preview.show([&*time, &x, &y]);
        self.points.push((millis as f64 / 1e3, place));
        Ok(())
    }

    fn close(self, nth: usize, ways: &mut Ways) {
        if !self.points.is_empty() {
            let name = self.name.filter(|name| !name.is_empty());
            ways.of(&name.unwrap_or_else(|| format!("track {nth}"))).points.extend(self.points);
        }
    }
}

//! GPS tracks in GPX. Each `<trk>` is a node, and tracks of one name are one node. A new
//! `<trkseg>` means that the receiver was off or had lost its fix, so the node is absent in between.

use std::collections::BTreeMap;

use super::xml::{self, Element};
use crate::error::{Error, Result, quoted, refuse};
use crate::math::geometry::Point;
use crate::network::read::degrees::is_on_earth;
use crate::network::read::lines::line_of;
use crate::network::read::options::Coordinates;
use crate::network::read::time::any_date;
use crate::network::read::ways::{Ways, number};
use crate::network::read::{Content, Input, counted};
use crate::network::trace::Preview;

pub fn recognises(input: &Input) -> bool {
    xml::root(input.text) == Some("gpx")
}

/// What has been seen of the track that is open.
#[derive(Default)]
struct Track {
    name: Option<String>,
    points: Vec<(f64, Point)>,
    /// The first and the last time of each segment, and of the one that is open.
    segments: Vec<[f64; 2]>,
    open: Option<[f64; 2]>,
    /// Of the point that is open.
    time: Option<String>,
}

pub fn read(input: &Input) -> Result<Content> {
    let (mut ways, mut track, mut tracks) = (Ways::new("GPX tracks"), Track::default(), 0);
    ways.come_and_go = true;
    ways.coordinates = Some(Coordinates::LongitudeFirst);
    ways.preview = Preview::of(&["time", "longitude", "latitude"]);
    let (mut segments, mut others) = (BTreeMap::new(), 0);
    let faults = xml::walk(input.text, &mut |element, around, faults| {
        match (around.last().map(|parent| parent.name), element.name) {
            (Some("trk"), "name") => track.name = Some(element.text().into_owned()),
            (Some("trkpt"), "time") => track.time = Some(element.text().into_owned()),
            (_, "trkpt") => {
                let added = track.add(element, &mut ways.preview);
                faults.row(added, || line_of(input.text, element.name))?;
            }
            (_, "trkseg") => track.segments.extend(track.open.take()),
            (_, "wpt" | "rtept") => others += 1,
            (_, "trk") => {
                tracks += 1;
                std::mem::take(&mut track).close(tracks, &mut ways, &mut segments);
            }
            _ => {}
        }
        ways.check_size()
    })?;
    // Of a file that breaks off.
    track.close(tracks + 1, &mut ways, &mut segments);
    for (name, segments) in segments {
        ways.of(&name).gaps = gaps(segments);
    }
    ways.notes.extend(counted(others, "waypoint", "passed over for being on no track"));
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
        let seconds = millis as f64 / 1e3;
        let [first, last] = self.open.unwrap_or([seconds; 2]);
        self.open = Some([first.min(seconds), last.max(seconds)]);
        self.points.push((seconds, place));
        Ok(())
    }

    fn close(self, nth: usize, ways: &mut Ways, segments: &mut BTreeMap<String, Vec<[f64; 2]>>) {
        if !self.points.is_empty() {
            let name = self.name.filter(|name| !name.is_empty());
            let name = name.unwrap_or_else(|| format!("track {nth}"));
            ways.of(&name).points.extend(self.points);
            segments.entry(name).or_default().extend(self.segments.into_iter().chain(self.open));
        }
    }
}

/// The stretches between segments that none of them covers.
fn gaps(mut segments: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    segments.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (mut gaps, mut covered) = (Vec::new(), segments[0][1]);
    for [first, last] in segments {
        gaps.extend((first > covered).then_some([covered, first]));
        covered = covered.max(last);
    }
    gaps
}

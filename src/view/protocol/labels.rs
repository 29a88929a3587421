//! Finds each label a place where it hides nothing. One that has no such place is left out.

use super::shapes::{Band, Shape};
use crate::view::Point;
use crate::view::plan::{Area, overlap};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    /// They are placed in this order.
    Alarm,
    Note,
    Band,
    Message,
}

/// A place for a label: a point, and where on the label that lies, from 0 at its left to 1 at its right.
pub type Anchor = (Point, f64);

pub struct Wanted {
    /// The longest first.
    pub texts: Vec<String>,
    pub tone: Tone,
    /// The best first.
    pub anchors: Vec<Anchor>,
    /// The band that it is written on, and must stay within.
    pub on: Option<Area>,
}

#[derive(Debug)]
pub struct Label {
    pub text: String,
    pub tone: Tone,
    pub area: Area,
}

impl Wanted {
    pub fn new(text: impl ToString, tone: Tone, anchors: impl IntoIterator<Item = Anchor>) -> Self {
        Self {
            texts: vec![text.to_string()],
            tone,
            anchors: anchors.into_iter().collect(),
            on: None,
        }
    }

    pub fn or(mut self, shorter: impl ToString) -> Self {
        self.texts.push(shorter.to_string());
        self
    }

    /// Anywhere along a band, from its middle outwards.
    pub fn on(text: impl ToString, band: Area) -> Self {
        let anchors =
            [0.5, 0.3, 0.7, 0.1, 0.9, 0.0, 1.0].map(|it| (band.at(Point::new(it, 0.5)), it));
        Self { on: Some(band), ..Self::new(text, Tone::Band, anchors) }
    }
}

/// No less than the typeface takes.
pub fn width(text: &str, size: f64) -> f64 {
    let share = |letter: char| match letter {
        ' ' | '.' | ',' | ':' | 'i' | 'l' | 'I' => 0.31,
        'M' | 'W' | 'm' | 'w' | '%' => 0.95,
        _ if letter.is_ascii_lowercase() => 0.57,
        _ => 0.68,
    };
    size * text.chars().map(share).sum::<f64>() + 2.0
}

pub fn place(mut wanted: Vec<Wanted>, shapes: &[Shape], within: Area, size: f64) -> Vec<Label> {
    // Each name is written once before any is written again.
    let mut seen: Vec<String> = Vec::new();
    let mut rank = |it: &Wanted| {
        let is_again =
            it.tone != Tone::Band && it.tone != Tone::Note && seen.contains(&it.texts[0]);
        seen.extend((!is_again).then(|| it.texts[0].clone()));
        (is_again, it.tone)
    };
    wanted.sort_by_cached_key(&mut rank);
    let mut labels: Vec<Label> = Vec::new();
    for Wanted { texts, tone, anchors, on } in wanted {
        let room = on.unwrap_or(within);
        let is_free = |area: &Area| {
            let hides = |shape: &Shape| match shape {
                Shape::Band(Band::Version(_), _) if on.is_some() => false,
                shape => shape.meets(*area),
            };
            area.corner.x >= room.corner.x
                && area.right() <= room.right()
                && area.corner.y >= within.corner.y
                && area.bottom() <= within.bottom()
                && !labels.iter().any(|label| overlap(label.area.grown(1.5), *area))
                && !shapes.iter().any(hides)
        };
        let found = texts.into_iter().find_map(|text| {
            let width = width(&text, size);
            let area = |&(at, share): &Anchor| {
                Area::new(at.x - share * width, at.y - 0.45 * size, width, 0.9 * size)
            };
            anchors.iter().map(area).find(is_free).map(|area| Label { text, tone, area })
        });
        labels.extend(found);
    }
    labels
}

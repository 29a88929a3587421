//! A plot's two axes, and the legend above them.

use super::scale::{Abscissa, Shown, Spacing, extent, round_ticks};
use super::svg::{Anchor, INK, LINE, MARGIN, MUTED, Sheet, TYPE, width};

/// Where the plot lies on the sheet, and the readings at its foot and top.
pub struct Frame {
    pub left: f64,
    pub right: f64,
    top: f64,
    height: f64,
    range: (f64, f64),
    pub shown: Shown,
}

impl Frame {
    /// Draws the vertical axis and the grid, round readings from `low` to `high`.
    pub fn new(
        sheet: &mut Sheet,
        (shown, label): (Shown, String),
        (low, high): (f64, f64),
        marks_zero: bool,
    ) -> Self {
        let ticks = round_ticks(low / shown.scale, high / shown.scale);
        let widest = ticks.iter().map(|tick| width(&tick.1, TYPE)).fold(20.0, f64::max);
        let range = extent(ticks.iter().map(|tick| tick.0 * shown.scale));
        let (left, right) = (MARGIN + 34.0 + widest, sheet.width - MARGIN - 8.0);
        let (top, height) = (sheet.bottom + 8.0, sheet.plot_height());
        let (frame, foot) = (Self { left, right, top, height, range, shown }, top + height);
        for (value, label) in &ticks {
            let y = frame.y(value * shown.scale);
            sheet.line((left, y), (right, y), if marks_zero && *value == 0.0 { INK } else { LINE });
            sheet.text((left - 8.0, y), Anchor::End, label);
        }
        sheet.upright((MARGIN + 7.0, top + height / 2.0), &label);
        sheet.line((left, top), (left, foot), MUTED);
        sheet.line((left, foot), (right, foot), MUTED);
        sheet.bottom = foot + 17.0;
        frame
    }

    pub fn x(&self, share: f64) -> f64 {
        self.left + share * (self.right - self.left)
    }

    pub fn y(&self, reading: f64) -> f64 {
        let (low, high) = self.range;
        self.top + self.height * (high - reading) / (high - low)
    }

    pub fn abscissa(&self, sheet: &mut Sheet, x: &Abscissa, title: &str) {
        let foot = self.top + self.height;
        let labels: Vec<_> =
            x.ticks.iter().map(|(at, label)| (self.x(x.share(*at)), &**label)).collect();
        labels.iter().for_each(|&(x, _)| sheet.line((x, foot), (x, foot + 5.0), MUTED));
        let slot = (self.right - self.left) / labels.len() as f64;
        // A category cannot be guessed from its neighbours, so crowded names take turns in rows.
        let rows = labels.iter().map(|it| (width(it.1, TYPE) + 6.0) / slot).fold(1.0, f64::max);
        let rows = if x.spacing == Spacing::Categories { rows.ceil() as usize } else { 1 };
        for row in 0..rows {
            sheet.row(sheet.bottom, labels.iter().copied().skip(row).step_by(rows).collect());
            sheet.bottom += 17.0;
        }
        sheet.text((self.x(0.5), sheet.bottom + 8.0), Anchor::Middle, title);
        sheet.bottom += 14.0;
    }
}

/// An empty label is left out. `key` draws the Nth series' sample, 32 wide, from a place on its left.
pub fn legend<'a>(
    sheet: &mut Sheet,
    labels: impl IntoIterator<Item = &'a str>,
    key: impl Fn(&mut Sheet, usize, (f64, f64)),
) {
    let mut x = MARGIN;
    for (nth, label) in labels.into_iter().enumerate().filter(|(_, it)| !it.is_empty()) {
        let length = 38.0 + width(label, TYPE);
        if x > MARGIN && x + length > sheet.width - MARGIN {
            (x, sheet.bottom) = (MARGIN, sheet.bottom + 22.0);
        }
        let y = sheet.bottom + 8.0;
        key(sheet, nth, (x, y));
        sheet.text((x + 38.0, y), Anchor::Start, label);
        x += length + 16.0;
    }
    if x > MARGIN {
        sheet.bottom += 26.0;
    }
}

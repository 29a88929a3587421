//! Heat maps over two parameters, with one panel for each scheme and one scale for all.

use super::scale::{Shown, extent, round_ticks};
use super::style::Style;
use super::svg::{Anchor, LINE, MARGIN, Sheet, TYPE, WIDTH, width};
use crate::engine::metric::Measure;
use crate::math::stats::Interval;

/// Steadily darker, so that it reads in grey too.
const RAMP: [[f64; 3]; 4] =
    [[250.0, 246.0, 205.0], [134.0, 203.0, 180.0], [38.0, 128.0, 178.0], [22.0, 36.0, 100.0]];
const GREY_RAMP: [[f64; 3]; 4] = [[247.0; 3], [185.0; 3], [112.0; 3], [37.0; 3]];
const CELL_TYPE: f64 = 13.0;

pub struct HeatMap {
    pub title: String,
    pub note: String,
    /// Of the columns, then of the rows.
    pub labels: [String; 2],
    pub columns: Vec<String>,
    /// From the foot up.
    pub rows: Vec<String>,
    pub quantity: String,
    pub measure: Measure,
    pub differences: bool,
    pub panels: Vec<(String, Vec<Cell>)>,
}

pub struct Cell {
    pub column: usize,
    pub row: usize,
    pub interval: Interval,
    pub id: usize,
    pub about: String,
}

struct Key {
    shown: Shown,
    ticks: Vec<(f64, String)>,
}

impl Key {
    /// How far along the ramp a value in the shown unit lies.
    fn share(&self, value: f64) -> f64 {
        let (low, high) = extent(self.ticks.iter().map(|tick| tick.0));
        ((value - low) / (high - low)).clamp(0.0, 1.0)
    }
}

impl HeatMap {
    pub fn svg(&self, style: &Style) -> String {
        let means = || self.panels.iter().flat_map(|it| &it.1).map(|cell| cell.interval.mean);
        let shown = Shown::new(self.measure, self.differences, means());
        let (low, high) = extent(means());
        let key = Key { shown, ticks: round_ticks(low / shown.scale, high / shown.scale) };
        let mut sheet = Sheet::new(&self.title, &self.note, WIDTH, style);
        self.key(&mut sheet, &key);
        let labels = [(&style.x_label, 0), (&style.y_label, 1)]
            .map(|(given, at)| given.as_deref().unwrap_or(&self.labels[at]));
        for (name, cells) in &self.panels {
            self.panel(&mut sheet, &key, labels, name, cells);
        }
        sheet.finish()
    }

    fn key(&self, sheet: &mut Sheet, key: &Key) {
        const STEPS: u32 = 60;
        let (right, label) = (right_edge(sheet), key.shown.label(&self.quantity));
        let length = (right - MARGIN - 12.0 - width(&label, TYPE)).clamp(120.0, 300.0);
        let (left, top, step) = (right - length, sheet.bottom, length / f64::from(STEPS));
        sheet.text((left - 12.0, top + 6.0), Anchor::End, &label);
        for at in (0..STEPS).map(f64::from) {
            // Each step runs on under the rest, so that no seams show.
            let (x, fill) = (left + at * step, colour(sheet, (at + 0.5) / f64::from(STEPS)));
            sheet.add(format!(r#"<path d="M{x:.1} {top:.1}H{right}v12H{x:.1}z" fill="{fill}"/>"#));
        }
        let labels = key.ticks.iter().map(|(at, label)| (left + length * key.share(*at), &**label));
        sheet.row(top + 24.0, labels.collect());
        sheet.bottom += 32.0;
    }

    fn panel(&self, sheet: &mut Sheet, key: &Key, labels: [&str; 2], name: &str, cells: &[Cell]) {
        let right = right_edge(sheet);
        let left = MARGIN + 34.0 + self.rows.iter().map(|it| width(it, TYPE)).fold(0.0, f64::max);
        if !name.is_empty() {
            sheet.add(r#"<g font-weight="600">"#);
            sheet.text((left, sheet.bottom + 12.0), Anchor::Start, name);
            sheet.add("</g>");
            sheet.bottom += 16.0;
        }
        let tallest = if self.panels.len() > 1 { 200.0 } else { 320.0 };
        let (top, rows) = (sheet.bottom + 10.0, self.rows.len() as f64);
        let height = (rows * 64.0).min(tallest);
        let (wide, tall) = ((right - left) / self.columns.len() as f64, height / rows);
        let x = |column: usize| left + wide * (column as f64 + 0.5);
        let y = |row: usize| top + height - tall * (row as f64 + 0.5);
        sheet.add(format!(
            r#"<path d="M{left:.1} {top:.1}H{right}v{height:.1}H{left:.1}z" fill="none" stroke="{LINE}"/>"#
        ));
        for cell in cells {
            let (x, y, Interval { mean, half, .. }) = (x(cell.column), y(cell.row), cell.interval);
            let share = key.share(mean / key.shown.scale);
            let (corner, fill) = ((x - wide / 2.0, y - tall / 2.0), colour(sheet, share));
            sheet.open_point(Some(cell.id), &key.shown.tooltip(&cell.about, mean, half));
            sheet.add(format!(
                r#"<rect x="{:.1}" y="{:.1}" width="{wide:.1}" height="{tall:.1}" fill="{fill}"/>"#,
                corner.0, corner.1
            ));
            let texts = [key.shown.interval(mean, half), key.shown.number(mean)];
            let fits =
                |text: &&String| width(text, CELL_TYPE) + 4.0 < wide && tall > CELL_TYPE + 2.0;
            if let Some(text) = texts.iter().find(fits) {
                // The ramp is the same in both themes, so this ink is too.
                let (ink, y) = (if share > 0.64 { "#fff" } else { "#000" }, y + CELL_TYPE * 0.35);
                sheet.add(format!(
                    r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle" font-size="{CELL_TYPE}" fill="{ink}">{text}</text>"#
                ));
            }
            sheet.add("</g>");
        }
        for (row, label) in self.rows.iter().enumerate().step_by((16.0 / tall).ceil() as usize) {
            sheet.text((left - 8.0, y(row)), Anchor::End, label);
        }
        let foot = top + height;
        sheet.row(
            foot + 14.0,
            self.columns.iter().enumerate().map(|(at, it)| (x(at), &**it)).collect(),
        );
        sheet.text(((left + right) / 2.0, foot + 37.0), Anchor::Middle, labels[0]);
        sheet.upright((MARGIN + 7.0, top + height / 2.0), labels[1]);
        sheet.bottom = foot + 44.0;
    }
}

fn right_edge(sheet: &Sheet) -> f64 {
    sheet.width - MARGIN - 8.0
}

fn colour(sheet: &Sheet, share: f64) -> String {
    let ramp = if sheet.is_print { GREY_RAMP } else { RAMP };
    let along = share * (RAMP.len() - 1) as f64;
    let from = (along as usize).min(RAMP.len() - 2);
    let mix = |channel: usize| {
        let (start, end) = (ramp[from][channel], ramp[from + 1][channel]);
        (start + (end - start) * (along - from as f64)).round() as u8
    };
    format!("#{:02x}{:02x}{:02x}", mix(0), mix(1), mix(2))
}

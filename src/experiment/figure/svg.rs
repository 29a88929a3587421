//! The sheet that figures are drawn on: its colours, its heading and its text.

use super::style::Style;

pub const WIDTH: f64 = 720.0;
/// For two figures side by side.
pub const NARROW: f64 = 480.0;
/// Scaled to a column of 3.5 inches, its type has 8 points.
const COLUMN: f64 = 440.0;
pub const MARGIN: f64 = 16.0;
pub const TYPE: f64 = 14.0;

pub const PAPER: &str = "#ffffff";
pub const INK: &str = "#1b1f27";
pub const MUTED: &str = "#5f6775";
pub const LINE: &str = "#dcdfe5";
/// Colour-blind safe, each with the page's variable for it.
pub const SERIES: [(&str, &str); 7] = [
    ("#0072b2", "item-0"),
    ("#d55e00", "item-3"),
    ("#009e73", "item-2"),
    ("#cc79a7", "item-4"),
    ("#332288", "item-6"),
    ("#e69f00", "item-1"),
    ("#56b4e9", "item-5"),
];
const THEME: [(&str, &str); 4] = [(PAPER, "paper"), (INK, "ink"), (MUTED, "muted"), (LINE, "line")];
/// What stands for each colour in print. Series differ by their dashes and markers.
const GREYS: [(&str, &str); 10] = [
    (INK, "#000000"),
    (MUTED, "#444444"),
    (LINE, "#dddddd"),
    (SERIES[0].0, "#000000"),
    (SERIES[1].0, "#555555"),
    (SERIES[2].0, "#888888"),
    (SERIES[3].0, "#000000"),
    (SERIES[4].0, "#555555"),
    (SERIES[5].0, "#888888"),
    (SERIES[6].0, "#000000"),
];

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Sheet {
    name: String,
    pub width: f64,
    pub is_print: bool,
    body: String,
    /// How far down the sheet has been used.
    pub bottom: f64,
}

impl Sheet {
    pub fn new(title: &str, note: &str, width: f64, style: &Style) -> Self {
        let title = style.title.as_deref().unwrap_or(title);
        let note = style.subtitle.as_deref().unwrap_or(note);
        let (name, width) = (format!("{title}. {note}"), if style.print { COLUMN } else { width });
        let mut sheet =
            Self { name, width, is_print: style.print, body: String::new(), bottom: 10.0 };
        sheet.paragraph(title, 18.0, &format!(r#"font-weight="600" fill="{INK}""#));
        sheet.paragraph(note, 13.0, &format!(r#"fill="{MUTED}""#));
        if !sheet.body.is_empty() {
            sheet.bottom += 14.0;
        }
        sheet
    }

    pub fn plot_height(&self) -> f64 {
        if self.is_print { 240.0 } else { self.width * 4.0 / 9.0 }
    }

    fn paragraph(&mut self, text: &str, size: f64, style: &str) {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match lines.last_mut() {
                Some(line) if width(line, size) + width(word, size) < self.width - 2.0 * MARGIN => {
                    line.extend([" ", word]);
                }
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines {
            self.bottom += size * 1.4;
            let (y, line) = (self.bottom, escape(&line));
            self.add(format!(
                r#"<text x="{MARGIN}" y="{y:.1}" font-size="{size}" {style}>{line}</text>"#
            ));
        }
    }

    pub fn add(&mut self, markup: impl AsRef<str>) {
        self.body.extend([markup.as_ref(), "\n"]);
    }

    /// Text whose middle is at height `y`.
    pub fn text(&mut self, (x, y): (f64, f64), anchor: Anchor, text: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        let (y, text) = (y + TYPE * 0.35, escape(text));
        self.add(format!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{INK}">{text}</text>"#
        ));
    }

    /// Text that reads upwards, centred on a place.
    pub fn upright(&mut self, (x, y): (f64, f64), text: &str) {
        self.add(format!(r#"<g transform="translate({x:.1} {y:.1}) rotate(-90)">"#));
        self.text((0.0, 0.0), Anchor::Middle, text);
        self.add("</g>");
    }

    /// Labels along a line, less any that would run into the one before.
    pub fn row(&mut self, y: f64, mut labels: Vec<(f64, &str)>) {
        labels.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut free = f64::MIN;
        for (x, label) in labels {
            let half = width(label, TYPE) / 2.0 + 3.0;
            if x - half >= free {
                self.text((x, y), Anchor::Middle, label);
                free = x + half;
            }
        }
    }

    pub fn line(&mut self, (x1, y1): (f64, f64), (x2, y2): (f64, f64), colour: &str) {
        self.add(format!(r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke="{colour}"/>"#));
    }

    /// A line that is not a measurement.
    pub fn dashes(&mut self, path: &str) {
        let thin = if self.is_print { 0.8 } else { 1.3 };
        self.add(format!(
            r#"<path d="{path}" fill="none" stroke="{INK}" stroke-width="{thin}" stroke-dasharray="6 4"/>"#
        ));
    }

    /// Opens the group of a point's marks, to be closed with `</g>`.
    pub fn open_point(&mut self, id: Option<usize>, tooltip: &str) {
        let id = id.map_or(String::new(), |id| format!(r#" data-point="{id}""#));
        self.add(format!("<g{id}><title>{}</title>", escape(tooltip)));
    }

    /// Colours are plain attributes, which every editor reads. A browser also applies the rules
    /// that swap them for the page's variables, except in print.
    pub fn finish(mut self) -> String {
        let rule = |(colour, variable): &(&str, &str)| {
            ["fill", "stroke"].map(|paint| {
                format!(".driftcache [{paint}='{colour}']{{{paint}:var(--{variable},{colour})}}")
            })
        };
        let width = self.width;
        let mut rules: String = THEME.iter().chain(&SERIES).flat_map(rule).collect();
        if self.is_print {
            rules.clear();
            // A text has no bare quotation mark, so only attributes match.
            for (colour, grey) in GREYS {
                self.body = self.body.replace(&format!("=\"{colour}"), &format!("=\"{grey}"));
            }
        }
        let (height, name, body) = ((self.bottom + MARGIN).ceil(), escape(&self.name), self.body);
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="driftcache" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="group" aria-label="{name}" font-family="Helvetica, Arial, sans-serif" font-size="{TYPE}">
<style>@supports (fill:var(--ink)){{{rules}}}</style>
<rect width="{width}" height="{height}" fill="{PAPER}"/>
{body}</svg>
"#
        )
    }
}

/// A generous guess, since the reader's font is unknown.
pub fn width(text: &str, size: f64) -> f64 {
    text.chars().count() as f64 * size * 0.54
}

/// Also blanks the characters that XML forbids.
fn escape(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

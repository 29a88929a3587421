//! What a scheme works out, beside its lanes: FCPP's plane, and PCC's histories.

use super::axis::brief;
use crate::engine::protocol::Panel;
use crate::engine::units::Seconds;
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::plan::Area;

const TERM: f64 = 11.0;

pub fn draw(picture: &Picture, panel: &Panel, area: Area, size: f64) {
    let (pen, theme, line) = (picture.pen.font(size), picture.theme, size + 6.0);
    // The end of a sentence that is too long says the most.
    let write = |text: &str, y: f64, colour: &str| {
        let shorter = [
            Some(text),
            text.split_once(": ").map(|it| if y < area.middle().y { it.0 } else { it.1 }),
        ];
        let text = shorter.into_iter().flatten().find(|it| pen.width(it) <= area.size.x);
        pen.write(text.unwrap_or_default(), Point::new(area.middle().x, y), colour, Align::Centre);
    };
    pen.begin().rounded(area.grown(2.0), 6.0).stroke(&theme.line, 1.0);
    let (top, bottom) = (area.corner.y + 0.5 * line, area.bottom() - 0.5 * line);
    match panel {
        Panel::Plane { achieved, required, timeout } => {
            write("Reads within each lag", top, &theme.ink);
            write(&format!("The formula gives l = {}", brief(*timeout)), bottom, &theme.ink);
            plane(picture, achieved, *required, area.inset(46.0, 1.6 * line, 22.0, 2.3 * line));
        }
        Panel::Trie { title, history, terms, choice } => {
            write(title, top, &theme.ink);
            let last = |count: usize| {
                Vec::from_iter(history[history.len() - count..].iter().map(u8::to_string)).join(" ")
            };
            let symbols =
                (1..=history.len()).rev().map(last).find(|it| pen.width(it) <= area.size.x);
            write(
                symbols.as_deref().unwrap_or("no history yet"),
                top + line,
                picture.chosen_colour(),
            );
            write(choice, bottom, &theme.ink);
            trie(picture, terms, area.inset(4.0, 2.0 * line, 4.0, 1.3 * line));
        }
    }
}

fn plane(picture: &Picture, achieved: &[(f64, f64)], (delta, p): (f64, f64), plot: Area) {
    let (pen, theme) = (picture.pen, picture.theme);
    let widest = achieved.last().map_or(4.0 * delta, |it| it.0).max(1.0);
    let lowest = achieved.iter().fold(p, |least, it| least.min(it.1));
    let least = ((10.0 * lowest - 0.5).floor() / 10.0).max(0.0);
    let at =
        |(delta, p): (f64, f64)| plot.at(Point::new(delta / widest, (1.0 - p) / (1.0 - least)));
    let (origin, curve) = (at((0.0, least)), Vec::from_iter(achieved.iter().copied().map(at)));
    if let Some(end) = curve.last() {
        let floor = [Point::new(end.x, origin.y), origin];
        pen.opacity(0.16)
            .begin()
            .polygon(curve.iter().copied().chain(floor))
            .fill(picture.chosen_colour());
        pen.opacity(1.0).begin().route(&curve, 0.0).stroke(picture.chosen_colour(), 3.0);
    }
    pen.begin().route(&[plot.corner, origin, at((widest, least))], 0.0).stroke(&theme.muted, 1.0);
    for share in [least, 1.0] {
        pen.write(
            &format!("{:.0}%", 100.0 * share),
            at((0.0, share)) - Point::new(9.0, 0.0),
            &theme.muted,
            Align::Right,
        );
    }
    for lag in [0.0, widest] {
        pen.write(
            &brief(Seconds(lag)),
            at((lag, least)) + Point::new(0.0, 14.0),
            &theme.muted,
            Align::Centre,
        );
    }
    let ring = at((delta, p));
    pen.begin_circle(ring, 6.0).stroke(&theme.ink, 2.5);
    let drop = if ring.y + 26.0 < origin.y { 16.0 } else { -8.0 };
    pen.write("asked: (δ, p)", ring + Point::new(10.0, drop), &theme.ink, Align::Left);
}

/// Each term is a disc with its last symbol, and its count beside it.
fn trie(picture: &Picture, terms: &[(Vec<u8>, u32)], area: Area) {
    let (pen, theme) = (picture.pen, picture.theme);
    let leaves = |depth: usize| {
        let shown = terms.iter().map(|it| &it.0).filter(move |it| it.len() <= depth);
        let is_leaf = move |term: &&Vec<u8>| {
            term.len() == depth
                || !terms.iter().any(|it| it.0.len() > term.len() && it.0.starts_with(term))
        };
        Vec::from_iter(shown.filter(is_leaf))
    };
    let fits = |&depth: &usize| {
        leaves(depth).len() as f64 * 4.6 * TERM <= area.size.x
            && (depth as f64 * 2.5 + 0.6) * TERM <= area.size.y
    };
    let Some(depth) = (1..=terms.iter().map(|it| it.0.len()).max().unwrap_or(0)).rev().find(fits)
    else {
        return;
    };
    let leaves = leaves(depth);
    let at = |term: &[u8]| {
        let under = Vec::from_iter((0..leaves.len()).filter(|&nth| leaves[nth].starts_with(term)));
        let across = under.iter().map(|&nth| nth as f64 + 0.35).sum::<f64>()
            / (under.len() * leaves.len()) as f64;
        let level = ((area.size.y - 1.6 * TERM) / depth as f64).min(5.0 * TERM);
        Point::new(
            area.at(Point::new(across, 0.0)).x,
            area.corner.y + 5.0 + level * term.len() as f64,
        )
    };
    let shown = terms.iter().filter(|it| it.0.len() <= depth);
    pen.begin();
    shown.clone().for_each(|(term, _)| _ = pen.line(at(&term[..term.len() - 1]), at(term)));
    pen.stroke(&theme.quiet, 2.0).begin_circle(at(&[]), 4.0).fill(&theme.muted);
    for (term, count) in shown {
        pen.begin_circle(at(term), TERM).fill(&theme.paper).stroke(picture.chosen_colour(), 2.0);
        pen.write(&term[term.len() - 1].to_string(), at(term), &theme.ink, Align::Centre);
        pen.write(
            &format!("×{count}"),
            at(term) + Point::new(TERM + 3.0, 0.0),
            &theme.muted,
            Align::Left,
        );
    }
}

//! One client's table: each page with the numbers that its rule weighs, and what becomes of it.

use super::Network;
use super::notes::SMALLEST_TYPE;
use crate::engine::mark::Mark;
use crate::engine::reason::capitalised;
use crate::engine::scene::Scene;
use crate::engine::units::ItemId;
use crate::engine::views::{RankedPage, Wheel};
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::plan::Area;
use crate::view::target::Pick;

/// The height of a row from which the columns' meanings are written under their heads.
const MEANINGS_FROM: f64 = 28.0;
/// Where the numbers lie, as shares of the table's width.
const NUMBERS: [f64; 2] = [0.13, 0.74];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Cached,
    GoesNext,
    JustGone,
    Awaited,
    Absent,
}

pub fn fate(scene: &Scene, wheel: &Wheel, page: ItemId) -> Fate {
    let client = wheel.ranking.client;
    let is_awaited =
        |&(node, slot): &(_, u32)| node == client && wheel.slots[slot as usize].0 == page;
    let mut dropped = scene.events.iter().filter(|it| it.mark() == Some(Mark::Dropped));
    match () {
        _ if wheel.ranking.victim == Some(page) => Fate::GoesNext,
        _ if scene.node(client).cell(page).is_some() => Fate::Cached,
        _ if dropped.any(|it| it.from == client && it.item == Some(page)) => Fate::JustGone,
        _ if wheel.waits.iter().any(is_awaited) => Fate::Awaited,
        _ => Fate::Absent,
    }
}

/// The height of a row, and how many rows' worth the title and the heads take.
pub fn pitch(table: Area, rows: usize) -> (f64, f64) {
    let with = |heads: f64| ((table.size.y / (rows.max(8) as f64 + heads + 0.2)).min(60.0), heads);
    Some(with(2.6)).filter(|it| it.0 >= MEANINGS_FROM).unwrap_or(with(2.0))
}

impl Network<'_> {
    pub(super) fn ranking(&self, picture: &Picture) {
        let Some((wheel, table)) = self.scene.wheel().zip(self.panel) else { return };
        let (pen, theme, ranking) = (picture.pen, picture.theme, &wheel.ranking);
        let (line, heads) = pitch(table, ranking.rows.len());
        let size = (0.52 * line).min(0.052 * table.size.x).clamp(SMALLEST_TYPE, 26.0).round();
        let small = (0.74 * size).max(SMALLEST_TYPE).round();
        let at =
            |across: f64, row: f64| table.corner + Point::new(across * table.size.x, row * line);
        let column = |nth: usize| {
            NUMBERS[0]
                + (NUMBERS[1] - NUMBERS[0]) * (nth as f64 + 0.5) / ranking.columns.len() as f64
        };
        picture.card(table);
        let who =
            format!("{} {}", self.scene.naming.nouns()[0], picture.short_name(ranking.client));
        let title = capitalised(format!("{who}: {}", ranking.rule));
        let fitting = 0.94 * table.size.x * size / pen.font(size).width(&title).max(1.0);
        pen.font(fitting.floor().clamp(SMALLEST_TYPE, size));
        pen.write(&title, at(0.5, 0.55), &theme.ink, Align::Centre);
        for (nth, [symbol, meaning]) in ranking.columns.iter().enumerate() {
            let row = if heads > 2.0 { 1.35 } else { 1.5 };
            pen.font(size).write(symbol, at(column(nth), row), &theme.ink, Align::Centre);
            // Two short lines, so that neighbours do not meet.
            let cut = meaning
                .match_indices(' ')
                .map(|it| it.0)
                .min_by_key(|it| it.abs_diff(meaning.len() / 2));
            let lines =
                cut.map_or([meaning.as_str(), ""], |cut| [&meaning[..cut], &meaning[cut + 1..]]);
            for (text, down) in lines.into_iter().zip([0.0, 1.1]).filter(|_| heads > 2.0) {
                let size = (0.62 * size).max(SMALLEST_TYPE).round();
                let place = at(column(nth), 1.88) + Point::new(0.0, down * size);
                pen.font(size).write(text, place, &theme.muted, Align::Centre);
            }
        }
        for (index, RankedPage { page, numbers, is_spared }) in ranking.rows.iter().enumerate() {
            let (row, fate) = (heads + index as f64 + 0.5, fate(self.scene, wheel, *page));
            let band = Area {
                corner: at(0.015, row - 0.45),
                size: Point::new(0.97 * table.size.x, 0.9 * line),
            };
            let (word, colour) = match fate {
                Fate::Cached if *is_spared => ("newer", &theme.ink),
                Fate::Cached => ("cached", &theme.ink),
                Fate::GoesNext => ("goes next", &theme.alarm),
                Fate::JustGone => ("just gone", &theme.alarm),
                Fate::Awaited => ("awaited", &theme.ink),
                Fate::Absent => ("", &theme.muted),
            };
            let edge = (0.06 * line).max(1.2);
            pen.begin().rounded(band, 0.18 * line);
            match fate {
                Fate::Cached => pen.fill(&theme.paper).stroke(&theme.quiet, 0.6 * edge),
                Fate::GoesNext => pen.fill(&theme.paper).stroke(colour, edge),
                Fate::JustGone | Fate::Awaited => {
                    pen.dash(4.0).stroke(colour, 0.6 * edge).dash(0.0)
                }
                Fate::Absent => pen,
            };
            picture.target(
                band.middle(),
                band.size * 0.5,
                Pick { item: Some(*page), ..Pick::default() },
            );
            let tile = Point::new((0.085 * table.size.x).min(1.4 * line), (0.72 * line).max(13.0));
            pen.font(size);
            picture.tile(*page, Area { corner: at(0.075, row) - tile * 0.5, size: tile });
            let is_faint = fate == Fate::Absent && ranking.victim.is_some();
            pen.font(if ranking.columns.len() > 3 { small } else { size });
            for (nth, number) in numbers.iter().enumerate() {
                let ink = match () {
                    _ if nth + 1 == numbers.len() && fate == Fate::GoesNext => &theme.alarm,
                    _ if is_faint || nth + 1 == numbers.len() && *is_spared => &theme.muted,
                    _ => &theme.ink,
                };
                let text = if number.is_empty() { "–" } else { number };
                pen.write(text, at(column(nth), row), ink, Align::Centre);
            }
            let small = if *is_spared { (0.84 * small).max(SMALLEST_TYPE) } else { small };
            pen.font(small).write(word, at(0.855, row), colour, Align::Centre);
        }
    }
}

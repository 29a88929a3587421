//! The band above the tree: the source's versions in time, the Δ window, and where the copies are.

use crate::engine::reason::counted;
use crate::engine::scene::Role;
use crate::engine::units::Seconds;
use crate::engine::views::Freshness;
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::plan::Area;

pub const HEIGHT: f64 = 74.0;
const BAR: f64 = 22.0;
/// The width from which both counts of copies have room for their noun.
const NOUNS_FROM: f64 = 250.0;

pub fn draw(picture: &Picture, tree: &Freshness, area: Area) {
    let (pen, theme, now, colour) =
        (picture.pen, picture.theme, picture.scene.time, picture.chosen_colour());
    let title = if area.size.x > 600.0 { 84.0 } else { 0.0 };
    let bar = Area::new(
        area.corner.x + 16.0 + title,
        area.corner.y + 24.0,
        area.size.x - 62.0 - title,
        BAR,
    );
    let x = |time: Seconds| {
        bar.at(Point::new(((time - tree.since) / (now - tree.since)).clamp(0.0, 1.0), 0.0)).x
    };
    let (middle, window) = (bar.middle().y, x(now - tree.delta));

    pen.font(13.0).write("now", Point::new(bar.right() + 6.0, middle), &theme.muted, Align::Left);
    if title > 0.0 {
        pen.write("Versions", Point::new(area.corner.x + 16.0, middle), &theme.muted, Align::Left);
    }
    let old = picture.scene.before.as_ref().and_then(|it| it.freshness());
    if let Some(old) = old.filter(|old| old.delta != tree.delta) {
        let was = x(now - old.delta);
        let strip = Area::new(was.min(window), bar.corner.y - 4.0, (was - window).abs(), BAR + 8.0);
        pen.block(strip.corner, strip.size, &theme.changed);
    }
    let ends = tree.versions.iter().skip(1).map(|&(_, time)| time).chain([now]);
    for (&(version, from), until) in tree.versions.iter().zip(ends) {
        let part = Area::new(x(from), bar.corner.y, (x(until) - x(from) - 2.0).max(1.0), BAR);
        // A version is fresh while any of it lies in the window.
        let fill = if until > now - tree.delta { colour } else { &theme.line };
        pen.begin().rounded(part, 4.0).fill(fill);
        if part.size.x >= 32.0 {
            pen.write(
                &format!("v{}", version.0),
                part.middle(),
                theme.lettering(fill),
                Align::Centre,
            );
        }
    }
    let frame = Area::new(window, bar.corner.y - 4.0, bar.right() - window + 1.0, BAR + 8.0);
    pen.begin().rounded(frame, 3.0).stroke(&theme.ink, 2.0);
    let label = format!("fresh: the last Δ = {}", tree.delta);
    let right = (frame.middle().x + 0.5 * pen.width(&label)).min(area.right() - 12.0);
    pen.write(&label, Point::new(right, bar.corner.y - 14.0), &theme.ink, Align::Right);

    // Each copy stands where the source moved on from its version.
    let holds = |node| picture.scene.node(node).role == Role::Holder;
    let copies = tree.members.iter().filter(|member| holds(member.node));
    let mut pins: Vec<(f64, bool)> = copies
        .map(|it| (x(now - it.behind.unwrap_or_default()), it.is_fresh(tree.delta)))
        .collect();
    pins.sort_by(|a, b| a.0.total_cmp(&b.0));
    for &(at, is_fresh) in &pins {
        let tip = Point::new(at - 6.0, bar.bottom() + 3.0);
        let fill = if is_fresh { colour } else { &theme.alarm };
        pen.begin().arrowhead(tip, Point::new(0.0, -1.0), 10.0).fill(fill);
    }
    let count = |group: &[(f64, bool)]| {
        let ((last, is_fresh), count) = (group[group.len() - 1], group.len());
        let (state, ink) = if is_fresh { ("fresh", &theme.ink) } else { ("stale", &theme.alarm) };
        let text = match area.size.x >= NOUNS_FROM {
            true => counted(count, &format!("{state} copy"), &format!("{state} copies")),
            false => format!("{count} {state}"),
        };
        (pen.width(&text), text, last, ink)
    };
    let counts = Vec::from_iter(pins.chunk_by(|a, b| a.1 == b.1).map(count));
    let mut right = area.right() - 12.0;
    for (nth, (width, text, last, ink)) in counts.iter().enumerate().rev() {
        let before: f64 = counts[..nth].iter().map(|it| it.0 + 14.0).sum();
        right = right.min((last + 0.5 * width).max(area.corner.x + 8.0 + before + width));
        pen.write(text, Point::new(right, bar.bottom() + 22.0), ink, Align::Right);
        right -= width + 14.0;
    }
}

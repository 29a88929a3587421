//! Eqs. 5 to 9 worked out for the inspector, as of the last step that has ended.

use super::filter::{Filter, Sighting};
use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::reason::Explanation;
use crate::engine::scene::{Inspection, Row, section};
use crate::labs::scripted::Moment;

/// Of the terms of Eq. 8.
const MOST_TERMS: usize = 5;

pub fn work_out(filter: &Filter, sightings: &[Sighting], at: &Moment, inspection: &mut Inspection) {
    let (item, step) =
        (at.names.item(at.chosen), ((at.now / filter.step) as u32).saturating_sub(1));
    let mut parts: Vec<(Sighting, f64)> = filter.completeness(sightings, step).collect();
    parts.sort_by(|a, b| b.1.total_cmp(&a.1));
    let presence = filter.presence(sightings, step);
    let terms: Vec<String> =
        parts.iter().take(MOST_TERMS).map(|(_, part)| format!("{part:.2}")).collect();
    let sum = match parts.len() {
        0 => "0".into(),
        1..=MOST_TERMS => terms.join(" + "),
        _ => terms.join(" + ") + " + …",
    };
    let (drop_time, sum) =
        (filter.drop_time(presence), format!("p = min(1, {sum}) = {presence:.2}"));
    let reasons = [
        (format!("Presence of {item} nearby"), sum, "Hamlet Eq. 8"),
        (format!("Received now, it would stay {drop_time}"), filter.rule(presence), "Hamlet Eq. 9"),
    ];
    for (headline, equation, source) in reasons {
        inspection.reasons.push(Explanation { headline, equation, source, parts: Vec::new() });
    }
    let row = |&(Sighting { step: seen, index, hold }, part): &(Sighting, f64)| {
        let (ago, weight) =
            (filter.step * f64::from(step - seen), filter.weight(hold, step - seen));
        Row::new(format!("{ago} ago"), format!("φ = {part:.2}"))
            .detail(format!("presence index {index:.2} × weight {weight:.2}; Δ = {hold} steps"))
    };
    inspection.sections.push(section(format!("Sightings of {item}"), parts.iter().map(row)));
    inspection.figures.extend(parts.first().map(|&(Sighting { step: seen, hold, .. }, _)| {
        let point = |age: u32| (f64::from(age), filter.weight(hold, age));
        Figure {
            title: "The filter".into(),
            caption: "The weight of its strongest sighting, by Eq. 5.".into(),
            x: Axis::linear("Steps since"),
            y: Axis::linear("Weight"),
            series: vec![
                Series::new("Weight", Style::Line, (0..=filter.memory).map(point)),
                Series::new("Now", Style::Rings, [point(step - seen)]),
            ],
        }
    }));
}

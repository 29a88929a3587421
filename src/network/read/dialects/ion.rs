//! ION's contact plans, as ionrc(5) defines them: `a contact START END FROM TO RATE [CONFIDENCE]`,
//! and the commands that change or delete one. A time is `+seconds` from the reference that `@`
//! sets, or a date such as `2024/03/01-14:05:00`.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::engine::units::Seconds;
use crate::error::{Result, quoted, refuse};
use crate::network::read::contacts::Contacts;
use crate::network::read::faults::Faults;
use crate::network::read::lines::lines;
use crate::network::read::time::{DateOrder, parse_date};
use crate::network::read::{Content, Input, parse_seconds};
use crate::network::trace::{Interval, Millis, Preview};

fn is_contact(line: &str) -> bool {
    line.starts_with('a') && line.split_whitespace().take(2).eq(["a", "contact"])
}

/// Thousands of ranges may come before the first contact.
pub fn recognises(input: &Input) -> bool {
    input.text.contains("contact") && lines(input.text).any(|(_, line)| is_contact(line))
}

struct Planned {
    end: Millis,
    /// Its rate is above zero.
    carries: bool,
    confidence: f64,
}

struct Plan {
    contacts: Contacts,
    /// By sender and receiver, and by start.
    planned: BTreeMap<([u32; 2], Millis), Planned>,
    /// The time that `+0` stands for, and whether that is a date.
    reference: (Millis, bool),
    /// Whether the contacts so far could be put on the calendar.
    is_dated: Option<bool>,
    deleted: usize,
    hypothetical: usize,
    /// The longest, in seconds.
    light_time: f64,
    others: usize,
}

pub fn read(input: &Input) -> Result<Content> {
    let mut plan = Plan {
        contacts: Contacts::new(vec!["Read as an ION contact plan.".into()]),
        planned: BTreeMap::new(),
        reference: (0, false),
        is_dated: None,
        deleted: 0,
        hypothetical: 0,
        light_time: 0.0,
        others: 0,
    };
    let (mut faults, mut preview) = (Faults::default(), Preview::of(&["start", "end", "id", "id"]));
    for (number, line) in lines(input.text) {
        let words: SmallVec<[&str; 8]> = line.split_whitespace().take(8).collect();
        let outcome = match words[..] {
            // This registers a node.
            ["a" | "d", "contact", "-1", ..] | ["d", "contact", "0", ..] => None,
            ["a", "contact", "0", ..] | ["a", "contact", _, "0", ..] => {
                plan.hypothetical += 1;
                continue;
            }
            ["a", "contact", from, until, a, b, ref terms @ ..] => {
                preview.show([from, until, a, b]);
                Some(plan.add([from, until], [a, b], terms))
            }
            ["c", "contact", from, a, b, ref terms @ ..] => Some(plan.change(from, [a, b], terms)),
            ["d", "contact", from, a, b, ..] => Some(plan.delete(from, [a, b])),
            ["a" | "c" | "d", "contact", ..] => Some(cut_short(line)),
            ["@", time, ..] => Some(plan.refer_to(time)),
            ["a", "range", _, _, _, _, seconds, ..] => {
                plan.light_time = plan.light_time.max(number_or(Some(&seconds), 0.0));
                None
            }
            _ => None,
        };
        match outcome {
            Some(outcome) => faults.row(outcome, || number)?,
            None => plan.others += 1,
        }
        plan.contacts.check_size()?;
    }
    let mut contacts = plan.into_contacts();
    contacts.notes.extend(faults.settle(input.options)?);
    contacts.finish(input.options, preview)
}

fn cut_short(line: &str) -> Result<()> {
    refuse!(
        "{} is cut short: write a contact START END FROM TO RATE, or d contact START FROM TO",
        quoted(line)
    )
}

fn number_or(word: Option<&&str>, usual: f64) -> f64 {
    word.and_then(|it| it.parse().ok()).filter(|it: &f64| it.is_finite()).unwrap_or(usual)
}

impl Plan {
    /// With whether it is on the calendar.
    fn moment(&self, word: &str) -> Result<(Millis, bool)> {
        match parse_date(word, DateOrder::DayFirst).filter(|_| word.contains('/')) {
            Some(time) => Ok((time, true)),
            None => Ok((parse_seconds(word)? + self.reference.0, self.reference.1)),
        }
    }

    fn refer_to(&mut self, word: &str) -> Result<()> {
        // A bare 0 is the moment at which ionadmin runs.
        let reference = if word == "0" { (0, false) } else { self.moment(word)? };
        if reference.0.abs() > 100_000_000_000_000 {
            refuse!("the time {} is too large", quoted(word));
        }
        self.reference = reference;
        Ok(())
    }

    fn time(&mut self, word: &str) -> Result<Millis> {
        let (time, is_dated) = self.moment(word)?;
        if *self.is_dated.get_or_insert(is_dated) != is_dated {
            refuse!(
                "the plan has both dates and relative times: put a line such as @ 2024/03/01-00:00:00 at its top"
            );
        }
        Ok(time)
    }

    fn nodes(&mut self, [a, b]: [&str; 2]) -> Result<[u32; 2]> {
        Ok([self.contacts.ids.of(a)?, self.contacts.ids.of(b)?])
    }

    /// `terms` are the rate and the confidence.
    fn add(&mut self, [from, until]: [&str; 2], ids: [&str; 2], terms: &[&str]) -> Result<()> {
        let (start, end) = (self.time(from)?, self.time(until)?);
        if end < start {
            refuse!("the contact ends at {until}, before its start at {from}");
        }
        let key = (self.nodes(ids)?, start);
        let end = self.planned.get(&key).map_or(end, |twin| twin.end.max(end));
        let [rate, confidence] = [0, 1].map(|at| number_or(terms.get(at), 1.0));
        self.planned.insert(key, Planned { end, carries: rate > 0.0, confidence });
        Ok(())
    }

    fn change(&mut self, from: &str, ids: [&str; 2], terms: &[&str]) -> Result<()> {
        let key = (self.nodes(ids)?, self.time(from)?);
        match self.planned.get_mut(&key) {
            Some(planned) => {
                planned.carries = number_or(terms.first(), 1.0) > 0.0;
                planned.confidence = number_or(terms.get(1), planned.confidence);
            }
            None => self.others += 1,
        }
        Ok(())
    }

    /// In one direction only.
    fn delete(&mut self, from: &str, ids: [&str; 2]) -> Result<()> {
        let nodes = self.nodes(ids)?;
        let [first, last] =
            if from == "*" { [Millis::MIN, Millis::MAX] } else { [self.time(from)?; 2] };
        let deleted = self.planned.extract_if((nodes, first)..=(nodes, last), |_, _| true).count();
        self.deleted += deleted;
        self.others += usize::from(deleted == 0);
        Ok(())
    }

    fn into_contacts(self) -> Contacts {
        let (mut contacts, mut uncertain) = (self.contacts, 0);
        for (&(nodes, start), &Planned { end, carries, confidence }) in &self.planned {
            if carries && confidence > 0.0 {
                contacts.intervals.push(Interval { nodes, start, end });
                uncertain += usize::from(confidence < 1.0);
            }
        }
        let idle = self.planned.len() - contacts.intervals.len();
        contacts.note(self.deleted, "contact", "deleted by the plan itself");
        contacts.note(
            self.hypothetical,
            "hypothetical contact",
            "left out, for a time of a bare 0",
        );
        contacts.note(idle, "contact", "left out, for a rate or a confidence of 0");
        contacts.note(uncertain, "uncertain contact", "read as certain");
        contacts.note_one_way();
        if self.light_time > 0.0 {
            contacts.notes.push(format!(
                "The ranges give light times of up to {}. They were not used: a transfer takes no time.",
                Seconds(self.light_time)
            ));
        }
        contacts.note(self.others, "line", "passed over for scheduling no contact");
        contacts
    }
}

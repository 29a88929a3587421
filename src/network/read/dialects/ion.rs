//! ION's contact plans: `a contact START END FROM TO RATE`, among ionadmin's other commands. A time
//! is `+seconds` from the reference that `@` sets, or a date such as `2024/03/01-14:05:00`.

use crate::error::{Error, Result, quoted, refuse};
use crate::network::read::contacts::Contacts;
use crate::network::read::faults::Faults;
use crate::network::read::text::lines;
use crate::network::read::time::{DateOrder, parse_date};
use crate::network::read::{Content, Input, parse_seconds};
use crate::network::trace::{Millis, Preview};

fn is_contact(line: &str) -> bool {
    line.starts_with('a') && line.split_whitespace().take(2).eq(["a", "contact"])
}

/// Thousands of ranges may come before the first contact.
pub fn recognises(input: &Input) -> bool {
    input.text.contains("contact") && lines(input.text).any(|(_, line)| is_contact(line))
}

#[derive(Default)]
struct Plan {
    reference: Option<Millis>,
    /// Whether the times so far could be put on the calendar.
    is_dated: Option<bool>,
}

pub fn read(input: &Input) -> Result<Content> {
    let mut contacts = Contacts::new(vec!["Read as an ION contact plan.".into()]);
    let mut preview = Preview::of(&["start", "end", "id", "id"]);
    let (mut plan, mut faults, mut others) = (Plan::default(), Faults::default(), 0);
    for (number, line) in lines(input.text) {
        let words: Vec<&str> = line.split_whitespace().take(6).collect();
        match words[..] {
            ["@", time] => plan.reference = date(time),
            // These register a node, or suppose a contact that is not scheduled.
            ["a", "contact", "-1" | "0", "-1" | "0", ..] => others += 1,
            ["a", "contact", ..] => {
                faults.row(plan.add(line, &words[2..], &mut contacts), || number)?;
                preview.show(words[2..].iter().copied());
                contacts.check_size()?;
            }
            _ => others += 1,
        }
    }
    contacts.note(others, "line", "passed over for scheduling no contact");
    contacts.notes.extend(faults.settle(input.options)?);
    contacts.finish(input.options, preview)
}

fn date(word: &str) -> Option<Millis> {
    parse_date(word, DateOrder::DayFirst).filter(|_| word.contains('/'))
}

impl Plan {
    fn add(&mut self, line: &str, words: &[&str], contacts: &mut Contacts) -> Result<()> {
        let [from, until, a, b] = words[..] else {
            refuse!("{} is cut short: write a contact START END FROM TO RATE", quoted(line));
        };
        let (start, end) = (self.time(from)?, self.time(until)?);
        if end < start {
            refuse!("the contact ends at {until}, before its start at {from}");
        }
        contacts.add([a, b], start, end)
    }

    fn time(&mut self, word: &str) -> Result<Millis> {
        let (time, is_dated) = match date(word) {
            Some(time) => (time, true),
            None => (parse_seconds(word)? + self.reference.unwrap_or(0), self.reference.is_some()),
        };
        let mixed = "the plan has both dates and relative times: put a line such as @ 2024/03/01-00:00:00 at its top";
        (*self.is_dated.get_or_insert(is_dated) == is_dated)
            .then_some(time)
            .ok_or_else(|| Error::new(mixed))
    }
}

//! A file's node ids, and what is suspicious among them.

use std::collections::{BTreeMap, HashMap};

use super::decoder::composed;
use super::time::rounding;
use crate::engine::units::NodeId;
use crate::error::{Result, quoted, refuse};
use crate::network::trace::{MAX_NODES, Trace};

/// Far above [`MAX_NODES`], because outsiders and unwanted ids are dropped afterwards.
const MAX_IDS: usize = 200_000;
const LONGEST: usize = 200;
/// An item may be named by its address on the web.
const LONGEST_ITEM: usize = 8_000;
/// Ids that are small numbers, as most are, are looked up by their value.
const SMALL: usize = 1 << 16;
const BLANKS: [&str; 6] = ["nan", "n/a", "null", "inf", "<na>", "#n/a"];

#[derive(Default)]
pub struct Ids {
    pub names: Vec<String>,
    /// For look-up only: its order is never used.
    spellings: HashMap<String, u32>,
    small: Vec<Option<u32>>,
    are_items: bool,
}

impl Ids {
    pub fn of_items() -> Self {
        Self { are_items: true, ..Self::default() }
    }

    pub fn check_size(&self) -> Result<()> {
        if self.are_items && self.names.len() > MAX_IDS {
            refuse!("the log has over {MAX_IDS} items, which is the limit: cut it shorter");
        } else if !self.are_items && self.spellings.len() > MAX_IDS {
            refuse!("the file has over {MAX_IDS} ids, and the limit is {MAX_NODES} nodes");
        }
        Ok(())
    }

    pub fn of(&mut self, name: &str) -> Result<u32> {
        let is_plain = matches!(name.as_bytes(), [b'1'..=b'9', ..] | [b'0']);
        let Some(value) = name.parse::<usize>().ok().filter(|&value| is_plain && value < SMALL)
        else {
            return self.spelled(name);
        };
        self.small.resize(self.small.len().max(value + 1), None);
        match self.small[value] {
            Some(id) => Ok(id),
            None => self.spelled(name).inspect(|&id| self.small[value] = Some(id)),
        }
    }

    /// The id that is written as this number, if it has been met and is small.
    pub fn known(&self, number: i64) -> Option<u32> {
        *self.small.get(usize::try_from(number).ok()?)?
    }

    fn spelled(&mut self, name: &str) -> Result<u32> {
        if let Some(&id) = self.spellings.get(name) {
            return Ok(id);
        }
        let is_error = name.starts_with('#') && name.ends_with(['!', '?']);
        // "Nan" and "Inf" may be people.
        let is_blank = BLANKS.iter().any(|blank| name.eq_ignore_ascii_case(blank))
            && !["Nan", "Inf"].contains(&name);
        let (one, many, longest) = match self.are_items {
            true => ("an item", "items", LONGEST_ITEM),
            false => ("a node", "nodes", LONGEST),
        };
        if name.is_empty() {
            refuse!("{one}'s id is missing");
        } else if is_error || is_blank {
            refuse!(
                "{} stands for a missing value, not for {one}: mend the row or delete it",
                quoted(name)
            );
        } else if name.contains(['.', ',']) && rounding(name).is_some_and(|it| it >= 1e6) {
            refuse!(
                "a spreadsheet has rounded the id {}, so {many} may have merged: save the ids as text",
                quoted(name)
            );
        } else if name.len() > longest {
            refuse!("the id {} is longer than the limit of {longest} bytes", quoted(name));
        }
        // A data frame writes the id 6 as 6.0, and a spreadsheet as 6E+00. But 6e2 may be a hash.
        let number = name.parse::<f64>().ok().filter(|it| {
            (name.contains('.') || name.to_lowercase().contains("e+"))
                && it.fract() == 0.0
                && it.abs() < 1e15
        });
        let usual =
            (self.are_items && !name.is_ascii()).then(|| composed(name)).filter(|it| it != name);
        let id = match number.map(|it| (it as i64).to_string()).or(usual) {
            Some(usual) => self.spelled(&usual)?,
            None => {
                self.names.push(name.to_owned());
                self.names.len() as u32 - 1
            }
        };
        self.spellings.insert(name.to_owned(), id);
        Ok(id)
    }
}

/// The node that each of another file's names stands for, however the two encode their accents.
pub fn find_nodes<'a>(
    trace: &Trace,
    names: impl Iterator<Item = &'a String>,
) -> Vec<Option<NodeId>> {
    let all = || trace.names.iter().zip(NodeId::all(trace.node_count()));
    let joined = all().map(|(name, node)| (composed(name), node));
    let known: HashMap<_, _> =
        joined.chain(all().map(|(name, node)| (name.clone(), node))).collect();
    names.map(|name| known.get(name).or_else(|| known.get(&composed(name))).copied()).collect()
}

/// The note on two names of which one may be a slip. It is not mended, since both may be meant.
pub fn look_alikes<'a>(mut names: impl Iterator<Item = &'a String>) -> Option<String> {
    let narrow = |c: char| {
        if ('！'..='～').contains(&c) {
            char::from_u32(c as u32 - 0xfee0).unwrap_or(c)
        } else {
            c
        }
    };
    let look = |name: &str| {
        let letters: String = name
            .chars()
            .map(narrow)
            .flat_map(char::to_lowercase)
            .filter(|c| !c.is_whitespace())
            .collect();
        letters.trim_end_matches('.').trim_start_matches(['0', '+']).to_owned()
    };
    let mut looks = BTreeMap::new();
    let (a, b) = names.find_map(|name| Some((looks.insert(look(name), name)?, name)))?;
    Some(format!("The ids {} and {} look alike, and were kept apart.", quoted(a), quoted(b)))
}

/// Notes on a trace's names that may be slips for others.
pub fn doubts(names: &[String]) -> Vec<String> {
    let mut notes = Vec::from_iter(look_alikes(names.iter()));
    let words: Vec<&String> = names.iter().filter(|name| name.parse::<i64>().is_err()).collect();
    if let Some(word) = words.first().filter(|_| 4 * words.len() < names.len()) {
        notes.push(format!(
            "Most ids are numbers, and {} is not. It was kept as a node.",
            quoted(word)
        ));
    }
    let any = |letters: std::ops::RangeInclusive<char>| {
        names.iter().any(|name| name.chars().any(|c| letters.contains(&c)))
    };
    if any('\u{300}'..='\u{36f}') && any('\u{c0}'..='\u{24f}') {
        notes.push(
            "Accents are encoded in two ways among the ids, so one node may count as two.".into(),
        );
    }
    notes
}

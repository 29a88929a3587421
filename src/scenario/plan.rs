//! What a link says about an experiment: `vary.k=1,2,4&seeds=10&metric=delay_s` for a sweep, and
//! `at_least.fresh_answers=0.8&minimise=moved_mb&over=k,buffer` for a search.

use std::fmt;

use percent_encoding::utf8_percent_encode;

use super::Scenario;
use super::goal::Goal;
use super::link::ESCAPED;
use super::named::NamedPolicy;
use crate::engine::metric::Metric;
use crate::engine::param::{Kind, Param, Value};
use crate::engine::quantity::Unit;
use crate::error::{Error, Result, quoted, refuse, suggestion};
use crate::network::source::SEED;

const MAX_VALUES: usize = 200;
/// The value of `over` for a search among listed values alone.
const NOTHING: &str = "none";

/// Empty where the link has no experiment.
#[derive(Debug, Clone, Default)]
pub struct Plan {
    pub axes: Vec<Axis>,
    pub seeds: Option<usize>,
    /// The metric on show.
    pub metric: Option<&'static Metric>,
    pub goals: Vec<Goal>,
    pub minimise: Option<&'static Metric>,
    /// What a search moves over its whole slider, or through all its choices.
    pub over: Option<Vec<&'static Param>>,
}

/// A parameter, and the values that it takes in turn.
#[derive(Debug, Clone)]
pub struct Axis {
    pub param: &'static Param,
    pub values: Vec<Value>,
}

impl Plan {
    /// Returns whether the key is one of a plan's.
    pub fn set(&mut self, scenario: &Scenario, key: &str, value: &str) -> Result<bool> {
        let (head, tail) = key.split_once('.').unwrap_or((key, ""));
        let mut set = || {
            match (head, tail.is_empty()) {
                ("seeds", true) => self.seeds = Some(parse_seeds(value)?),
                ("metric", true) => self.metric = Some(parse_metric(scenario, value)?),
                ("minimise", true) => self.minimise = Some(parse_metric(scenario, value)?),
                ("over", true) if value == NOTHING => self.over = Some(Vec::new()),
                ("over", true) => {
                    let params = value.split(',').map(|key| scenario.param(key));
                    self.over = Some(params.collect::<Result<_>>()?);
                }
                ("vary", false) => self.vary(Axis::of(scenario.param(tail)?, value)?),
                ("at_least" | "at_most", false) => {
                    let metric = parse_metric(scenario, tail)?;
                    self.aim(Goal::of_reading(metric, head == "at_least", value)?)
                }
                _ => return Ok(false),
            }
            Ok(true)
        };
        set().map_err(|error: Error| error.at(head))
    }

    /// Adds a goal, or replaces that on the same side of the same metric.
    pub fn aim(&mut self, goal: Goal) {
        let side = |it: &Goal| (it.metric.key, it.is_at_least);
        match self.goals.iter_mut().find(|known| side(known) == side(&goal)) {
            Some(known) => *known = goal,
            None => self.goals.push(goal),
        }
    }

    /// Adds an axis, or replaces that of the same parameter.
    pub fn vary(&mut self, axis: Axis) {
        match self.axes.iter_mut().find(|known| known.param.key == axis.param.key) {
            Some(known) => *known = axis,
            None => self.axes.push(axis),
        }
    }
}

/// The end of a link. Only a policy's name is the user's text, which needs escaping.
impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Goal { metric, is_at_least, limit } in &self.goals {
            let side = if *is_at_least { "at_least" } else { "at_most" };
            write!(f, "&{side}.{}={limit}", metric.key)?;
        }
        if let Some(metric) = self.minimise {
            write!(f, "&minimise={}", metric.key)?;
        }
        if let Some(over) = &self.over {
            let keys = Vec::from_iter(over.iter().map(|param| param.key)).join(",");
            write!(f, "&over={}", if keys.is_empty() { NOTHING } else { &keys })?;
        }
        for Axis { param, values } in &self.axes {
            let values = Vec::from_iter(values.iter().map(|&value| match NamedPolicy::of(value) {
                Some(policy) => utf8_percent_encode(policy.written(), ESCAPED).to_string(),
                None => link_text(param, value),
            }));
            write!(f, "&vary.{}={}", param.key, values.join(","))?;
        }
        if let Some(seeds) = self.seeds {
            write!(f, "&seeds={seeds}")?;
        }
        self.metric.map_or(Ok(()), |metric| write!(f, "&metric={}", metric.key))
    }
}

/// Shares are written as fractions, because an address would show `60%` as `60%25`.
pub(super) fn link_text(param: &Param, value: Value) -> String {
    match (param.unit(), value) {
        (Some(Unit::Share), Value::Number(share)) => share.to_string(),
        _ => param.write(value),
    }
}

impl Axis {
    /// Reads `k=1,2,4`, or `placement=ncl,mine.rhai` with the help of `read`.
    #[cfg(feature = "cli")]
    pub fn parse(
        scenario: &Scenario,
        text: &str,
        read: impl Fn(&str) -> Result<String>,
    ) -> Result<Self> {
        let Some((key, values)) = text.split_once('=') else {
            refuse!("{} has no values: write KEY=V1,V2, as in k=1,2,4", quoted(text));
        };
        let param = scenario.param(key)?;
        Self::typed(param, &super::named::with_files(param, values, read)?)
    }

    /// Reads a list as people type one, with commas, semicolons or spaces between its values.
    pub fn typed(param: &'static Param, text: &str) -> Result<Self> {
        let listed = listed(param, text).map_err(|error| error.at(param.key))?;
        Self::of(param, &listed.join(","))
    }

    /// Reads `1,2,4`, as a link has it.
    pub fn of(param: &'static Param, values: &str) -> Result<Self> {
        let pairs = || values.split(',').zip(values.split(',').skip(1));
        if let Some((a, b)) = pairs().find(|(a, b)| is_bare(a) && is_padded(b)) {
            return Err(doubt(a, ",", b).at(param.key));
        }
        let values = values.split(',').map(|value| NamedPolicy::parse(param, value));
        let axis = Self { param, values: values.collect::<Result<_>>()? };
        axis.check().map(|()| axis)
    }

    pub fn check(&self) -> Result<()> {
        let (key, count) = (self.param.key, self.values.len());
        if key == SEED.key {
            refuse!("seed cannot be varied: give the number of seeds, and set seed to the first");
        }
        if let Kind::Names = self.param.kind {
            refuse!(
                "{key} cannot be varied, as its value is a list already: make a sweep for each list"
            );
        }
        if !(1..=MAX_VALUES).contains(&count) {
            refuse!("{key} has {count} values: give 1 to {MAX_VALUES}");
        }
        for (at, value) in self.values.iter().enumerate() {
            let text = self.text(at);
            if self.values[..at].contains(value) {
                refuse!("{key}: {text} is given twice");
            } else if self.policy(at).is_none() {
                self.param.parse(&text)?;
            } else if (0..at).any(|other| self.text(other) == text) {
                refuse!("{key}: two policies are named {text}: name one, as in other=FILE");
            }
        }
        Ok(())
    }

    /// A value as a user would type it, or a policy's name.
    pub fn text(&self, at: usize) -> String {
        self.policy(at).map_or_else(|| self.param.write(self.values[at]), |it| it.name().into())
    }

    pub fn policy(&self, at: usize) -> Option<NamedPolicy> {
        NamedPolicy::of(self.values[at])
    }

    pub fn policies(&self) -> impl Iterator<Item = NamedPolicy> {
        self.values.iter().copied().filter_map(NamedPolicy::of)
    }

    /// Whether it lists a policy, or could list nothing else.
    pub fn has_policies(&self) -> bool {
        matches!(self.param.kind, Kind::Text(_)) || self.policies().next().is_some()
    }

    /// All the values, as [`Self::typed`] reads them.
    #[cfg(feature = "web")]
    pub fn typed_list(&self) -> String {
        Vec::from_iter(self.values.iter().map(|&value| self.param.write(value))).join(", ")
    }

    /// A value as a legend would name it: a choice's label, a policy's name, or `k = 4`.
    pub fn label(&self, at: usize) -> String {
        let text = self.text(at);
        let choices = if let Kind::Choice(all) = self.param.kind { all() } else { Vec::new() };
        match choices.iter().find(|choice| choice.name == text) {
            Some(choice) if !["on", "off", "auto"].contains(&choice.name) => choice.label.into(),
            _ if self.policy(at).is_some() => text,
            _ => format!("{} = {text}", self.param.key),
        }
    }

    /// The values, if every one is a number.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        let number = |value: &Value| if let Value::Number(n) = value { Some(*n) } else { None };
        self.values.iter().map(number).collect()
    }
}

fn is_bare(value: &str) -> bool {
    value.trim().parse::<f64>().is_ok()
}

/// As the "000" of "1,000" is, and no value of its own would be.
fn is_padded(value: &str) -> bool {
    matches!(value.as_bytes(), [b'0', b'0'..=b'9', ..])
}

fn doubt(a: &str, gap: &str, b: &str) -> Error {
    let both = quoted(&format!("{}{gap}{b}", a.trim()));
    Error::new(format!(
        "is {both} one value or two? Write one as in 1500 or 1.5, and put a comma and a space between two"
    ))
}

/// A list's values, each after the gap that parts it from the last: " ", "," alone, or a clear ", ".
fn parted(param: &Param, text: &str) -> Vec<(&'static str, String)> {
    let has_commas = text.contains([',', ';']);
    let mut values: Vec<(&str, String)> = Vec::new();
    for piece in text.replace(';', ", ").trim_end_matches([',', ' ']).split(',') {
        let gap = if piece.starts_with(char::is_whitespace) { ", " } else { "," };
        // Between commas, "1h 30min" is one length of time. A missing value is kept, to be refused.
        let is_time = has_commas && param.unit() == Some(Unit::Duration);
        if is_time && param.parse(piece).is_ok() || piece.trim().is_empty() {
            values.push((gap, piece.trim().to_owned()));
            continue;
        }
        for (nth, word) in piece.split_whitespace().enumerate() {
            let is_value = word.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                || param.parse(word).is_ok();
            match values.last_mut() {
                Some((_, value)) if nth > 0 && !is_value => *value += &format!(" {word}"),
                _ => values.push((if nth == 0 { gap } else { " " }, word.to_owned())),
            }
        }
    }
    values
}

/// A comma or a space may also stand within one value, so where it could be either, this asks.
fn listed(param: &Param, text: &str) -> Result<Vec<String>> {
    let Some(unit) = param.unit() else { return Ok(vec![text.to_owned()]) };
    let (values, is_digit) = (parted(param, text), |c: char| c.is_ascii_digit());
    let is_mixed = values.iter().skip(1).any(|(gap, _)| *gap != ",");
    for at in 1..values.len() {
        let ((_, a), (gap, b)) = (&values[at - 1], &values[at]);
        let is_one = || unit.parse(&format!("{a}{gap}{b}")).is_ok();
        // In "100,200,400MB" the unit is plainly that of a whole list.
        let shares_unit = !is_bare(b) && (at == 1 || !is_bare(&values[at - 2].1));
        let is_doubtful = match *gap {
            "," => is_bare(a) && b.starts_with(is_digit) && (shares_unit || is_mixed),
            " " => is_one() && (!is_bare(a) || shares_unit || is_padded(b)),
            _ => false,
        };
        if is_doubtful {
            return Err(doubt(a, gap, b));
        }
    }
    Ok(values.into_iter().map(|(_, value)| value).collect())
}

pub fn parse_seeds(text: &str) -> Result<usize> {
    // Read as 32 bits, so that a browser and the command line accept the same links.
    match text.trim().parse::<u32>() {
        Ok(seeds @ 1..) => Ok(seeds as usize),
        _ => refuse!("{} is not a number of seeds, such as 10", quoted(text)),
    }
}

pub fn parse_metric(scenario: &Scenario, key: &str) -> Result<&'static Metric> {
    let (metrics, key) = (scenario.lab().metrics, key.trim());
    metrics.iter().find(|metric| metric.key.eq_ignore_ascii_case(key)).ok_or_else(|| {
        let hint = suggestion(key, metrics.iter().map(|metric| metric.key));
        Error::new(format!("there is no metric {}{hint}", quoted(key)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<String> {
        let (key, values) = text.split_once('=').unwrap();
        let axis = Axis::typed(Scenario::default().param(key)?, values)?;
        Ok(Vec::from_iter((0..axis.values.len()).map(|at| axis.text(at))).join("|"))
    }

    #[test]
    fn values_are_parted_by_commas_semicolons_or_spaces() {
        for (text, values) in [
            ("k=1 2 4", "1|2|4"),
            ("k=1,2,4,", "1|2|4"),
            ("k= 1; 2;4", "1|2|4"),
            ("k=5,100", "5|100"),
            ("zipf=0 .5 1", "0|0.5|1"),
            ("buffer=100 200", "100MB|200MB"),
            ("buffer=100,200,400MB", "100MB|200MB|400MB"),
            ("buffer=100 MB 1 GB", "100MB|1GB"),
            ("delta=1h 2h 4h", "1h|2h|4h"),
            ("delta=1h 30min, 2h", "1.5h|2h"),
            ("interval=1 h never", "1h|never"),
            ("placement=none, ncl", "none|ncl"),
        ] {
            assert_eq!(read(text).as_deref(), Ok(values), "{text}");
        }
        assert!(read("k=1,,2").unwrap_err().to_string().contains("\"\" is not a whole number"));
    }

    #[test]
    fn what_could_be_one_value_or_two_gets_a_question() {
        for (text, doubtful) in [
            ("buffer=1,000MB", "1,000MB"),
            ("buffer=500,1,000", "1,000"),
            ("buffer=500MB,1,500MB", "1,500MB"),
            ("buffer=1,5GB", "1,5GB"),
            ("buffer=1 000", "1 000"),
            ("buffer=1 500MB", "1 500MB"),
            ("zipf=0,5; 1,2", "0,5"),
            ("delta=4h 30min", "4h 30min"),
        ] {
            let message = read(text).unwrap_err().to_string();
            assert!(message.contains(&format!("is \"{doubtful}\" one value or two?")), "{message}");
        }
    }

    #[test]
    fn a_link_is_parted_at_its_commas_alone() {
        let buffer = Scenario::default().param("buffer").unwrap();
        assert_eq!(Axis::of(buffer, "5,100MB").unwrap().numbers().unwrap(), [5e6, 1e8]);
        assert!(Axis::of(buffer, "1,000MB").is_err());
    }
}

//! A challenge's TOML file. Files of every version must open for ever.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::{Allowed, Bound, Challenge, Condition};
use crate::error::{Error, Result, line_at, quoted, refuse, suggestion};
use crate::experiment::{DEFAULT_SEEDS, Experiment};
use crate::labs::opportunistic::params::POLICY;
use crate::labs::opportunistic::policy::Hook;
use crate::scenario::Scenario;
use crate::scenario::plan::parse_metric;
use crate::scenario::toml_text::misread;

const VERSION: u32 = 1;
/// The rival that every challenge of settings has.
const START: &str = "Start";

type Text = Spanned<String>;

#[derive(Deserialize)]
struct Versioned {
    v: Option<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "v")]
    _version: Option<u32>,
    title: String,
    #[serde(default)]
    brief: String,
    scenario: Text,
    seeds: Option<Spanned<u32>>,
    goal: Text,
    budget: Text,
    bound: Option<Text>,
    functions: Option<Vec<Text>>,
    start: Option<Text>,
    controls: Option<BTreeMap<String, Text>>,
    #[serde(default)]
    rivals: BTreeMap<String, Text>,
}

impl Challenge {
    pub fn parse(text: &str) -> Result<Self> {
        let misread = |error| misread(text, &error);
        let Versioned { v } = toml::from_str(text).map_err(misread)?;
        if let Some(version) = v.filter(|version| !(1..=VERSION).contains(version)) {
            refuse!("v = {version} is not a version that this Driftcache reads, such as {VERSION}");
        }
        let file: File = toml::from_str(text).map_err(misread)?;
        let at = |key: &'static str, span: std::ops::Range<usize>| {
            move |error: Error| error.at(key).at_line(line_at(text, span.start))
        };

        let scenario = scenario(file.scenario.get_ref(), file.controls.is_none());
        let scenario = scenario.map_err(at("scenario", file.scenario.span()))?;
        let control = |(key, text): (String, Text)| {
            Allowed::parse(&key, text.get_ref(), &scenario).map_err(at("controls", text.span()))
        };
        let controls = match file.controls {
            None => Vec::new(),
            Some(_) if file.functions.is_some() || file.start.is_some() => {
                refuse!("[controls] asks for settings, so leave out functions and start")
            }
            Some(all) if all.is_empty() => {
                refuse!("[controls] is empty: name one, as in k = \"1 to 8\"")
            }
            Some(_) if file.rivals.contains_key(START) => {
                refuse!("rivals: {START} is the name of the starting settings, so choose another")
            }
            Some(all) => as_written(all).map(control).collect::<Result<_>>()?,
        };
        let rival = |(name, changes): (String, Text)| {
            Ok((name, changed(&scenario, changes.get_ref()).map_err(at("rivals", changes.span()))?))
        };
        let start = (!controls.is_empty()).then(|| Ok((START.to_owned(), scenario.clone())));
        let rivals = start.into_iter().chain(as_written(file.rivals).map(rival));
        let rivals = rivals.collect::<Result<Vec<_>>>()?;
        if rivals.is_empty() {
            refuse!("[rivals] is empty: name a scheme, as in NCL = \"placement=ncl\"");
        }
        let condition = |key, text: &Text| {
            Condition::parse(text.get_ref(), &scenario, &rivals).map_err(at(key, text.span()))
        };
        let bound = |it: Text| bound(&scenario, it.get_ref()).map_err(at("bound", it.span()));
        let hook = |it: Text| hook(it.get_ref()).map_err(at("functions", it.span()));
        let seeds = |it: Spanned<u32>| {
            let experiment = Experiment::new(scenario.clone(), Vec::new(), *it.get_ref() as usize);
            experiment.map(|experiment| experiment.seeds).map_err(at("seeds", it.span()))
        };
        let mut challenge = Self {
            title: file.title,
            brief: file.brief.trim().to_owned(),
            seeds: file.seeds.map_or(Ok(DEFAULT_SEEDS), seeds)?,
            goal: condition("goal", &file.goal)?,
            budget: condition("budget", &file.budget)?,
            bound: file.bound.map(bound).transpose()?,
            controls,
            functions: Vec::new(),
            start: String::new(),
            scenario,
            rivals,
        };
        if !challenge.controls.is_empty() {
            return Ok(challenge);
        }
        challenge.functions = (file.functions)
            .map_or(Ok(Hook::ALL.into()), |all| all.into_iter().map(hook).collect())?;
        let first = challenge.functions.iter().find(|it| ![Hook::Take, Hook::Met].contains(it));
        let Some(first) = first else { refuse!("functions: allow worth, star or pass_update") };
        challenge.start = file.start.as_ref().map_or(first.example(), |it| it.get_ref().clone());
        let span = file.start.map_or(0..0, |start| start.span());
        challenge.enter(&challenge.start).map_err(at("start", span))?;
        Ok(challenge)
    }
}

fn as_written(table: BTreeMap<String, Text>) -> impl Iterator<Item = (String, Text)> {
    let mut entries = Vec::from_iter(table);
    entries.sort_by_key(|(_, text)| text.span().start);
    entries.into_iter()
}

fn scenario(link: &str, is_for_a_policy: bool) -> Result<Scenario> {
    let scenario = Scenario::from_link(link)?;
    if is_for_a_policy && scenario.param(POLICY.key).is_err() {
        refuse!("a policy runs only in the opportunistic lab: in another, give [controls]");
    }
    Ok(scenario)
}

/// `changes` are a link's fields, such as `placement=random&replacement=fifo`.
fn changed(scenario: &Scenario, changes: &str) -> Result<Scenario> {
    let mut scenario = scenario.clone();
    for change in changes.split('&') {
        match change.split_once('=') {
            Some((key, _)) if key.trim().eq_ignore_ascii_case("seed") => {
                refuse!("a rival runs on the challenge's own seeds")
            }
            Some((key, value)) => scenario.set(key, value)?,
            None => refuse!("{} is not a setting, such as placement=ncl", quoted(change)),
        }
    }
    Ok(scenario)
}

fn bound(scenario: &Scenario, text: &str) -> Result<Bound> {
    match text.contains('=') {
        true => changed(scenario, text).map(Bound::Run),
        false => parse_metric(scenario, text).map(Bound::Metric),
    }
}

fn hook(name: &str) -> Result<Hook> {
    Hook::ALL.into_iter().find(|hook| hook.name() == name).ok_or_else(|| {
        let hint = suggestion(name, Hook::ALL.map(Hook::name));
        Error::new(format!("{} is not one of a policy's functions{hint}", quoted(name)))
    })
}

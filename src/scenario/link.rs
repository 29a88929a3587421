//! Links: `#v=1&preset=campus&k=5&delta=2h&seed=7&t=36h`.

use std::fmt;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::plan::{Plan, link_text};
use super::{NamedFile, Scenario};
use crate::engine::intervention::{parse_item, parse_moment, parse_number};
use crate::engine::param::{Param, Value};
use crate::engine::quantity::Unit;
use crate::engine::units::{ItemId, RequestId, Seconds};
use crate::engine::views::ViewName;
use crate::error::{Error, Result, quoted, refuse};
use crate::labs::opportunistic::SCRIPTED;
use crate::network::source::Role;

/// Pins every preset's values. To change a default, raise this and have [`Link::parse`] put the
/// old value back into older links.
pub const VERSION: u32 = 1;
pub const MAX_BYTES: usize = 64_000;
/// These say what the page opens beside the scenario, and only the page reads them.
const PAGE_KEYS: [&str; 4] = ["lesson", "step", "told", "challenge"];
pub(super) const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_').remove(b':');

/// A scenario, and what its viewer is looking at.
#[derive(Debug, Clone, Default)]
pub struct Link {
    pub scenario: Scenario,
    /// What differs on the other side of a comparison. Empty where there is none.
    pub versus: Vec<(&'static Param, Value)>,
    pub time: Option<Seconds>,
    pub item: Option<ItemId>,
    /// The selected node, by its name in the trace.
    pub node: Option<String>,
    /// The request being followed.
    pub request: Option<RequestId>,
    /// Whether the pick is the node's copy of the item, and not the whole node.
    pub copy: bool,
    /// The side of a comparison that is inspected.
    pub side: usize,
    /// The narrated decision, by its place among all those of its millisecond.
    pub decision: Option<usize>,
    pub view: ViewName,
    pub plan: Plan,
}

impl From<Scenario> for Link {
    fn from(scenario: Scenario) -> Self {
        Self { view: scenario.preset.unnamed_view(), scenario, ..Self::default() }
    }
}

impl Link {
    /// Takes a whole address, or its part from `#` on. An empty link is the default preset.
    pub fn parse(text: &str) -> Result<Self> {
        Fields::split(text).and_then(Self::from_fields).map_err(|error| error.at("link"))
    }

    fn from_fields(mut fields: Fields) -> Result<Self> {
        if let Some(version) = fields.take("v") {
            check_version(&version)?;
        }
        let preset = fields.take("preset").map(|name| Scenario::preset(&name));
        let mut scenario = preset.transpose()?.unwrap_or_default();
        for role in Role::ALL {
            let [key, hash_key] = role.keys();
            match (fields.take(key), fields.take(hash_key)) {
                (Some(name), Some(hash)) => {
                    scenario.name_file(role, Some(NamedFile { name, hash, file: None }))
                }
                (None, None) => {}
                _ => refuse!(
                    "{key} and {hash_key} go together, and one is missing; was the link cut off?"
                ),
            }
        }
        fields.0.retain(|(key, _)| !PAGE_KEYS.contains(&key.as_str()));
        fields.0.sort_by_key(|(key, _)| Scenario::turn(key));
        let mut link = Self::from(scenario);
        fields.0.iter().try_for_each(|(key, value)| link.set(key, value))?;
        Ok(link)
    }

    /// Sets anything but the version, the preset and the files.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let placed = |error: Error| error.at(key);
        match key {
            "t" => self.time = Some(parse_moment(value).map_err(placed)?),
            "item" => self.item = Some(parse_item(value).map_err(placed)?),
            "request" => {
                self.request = Some(RequestId(parse_number(value, "a request's").map_err(placed)?))
            }
            "view" => {
                let known = self.scenario.lab().look.views;
                self.view = ViewName::parse(value, known).map_err(placed)?
            }
            "node" if value.is_empty() => refuse!("node: give a node's name"),
            "node" => self.node = Some(value.to_owned()),
            "only" if value == "item" => self.copy = true,
            "only" => refuse!("only: {} is not \"item\", its one value", quoted(value)),
            "side" if value.eq_ignore_ascii_case("a") => self.side = 0,
            "side" if value.eq_ignore_ascii_case("b") => self.side = 1,
            "side" => refuse!("side: {} is neither a nor b", quoted(value)),
            "decision" => {
                self.decision = Some(parse_number(value, "a decision's").map_err(placed)? as usize)
            }
            _ if self.plan.set(&self.scenario, key, value)? => {}
            _ if let Some(key) = key.strip_prefix("vs.") => {
                let read =
                    self.scenario.param(key).and_then(|param| Ok((param, param.parse(value)?)));
                let (param, value) = read.map_err(|error| error.at("vs"))?;
                match self.versus.iter_mut().find(|(known, _)| known.key == param.key) {
                    Some((_, old)) => *old = value,
                    None => self.versus.push((param, value)),
                }
            }
            _ => self.scenario.set(key, value)?,
        }
        Ok(())
    }

    /// Refuses a link that could not be opened again. It leaves room for what the viewer picks.
    pub fn check_size(&self) -> Result<()> {
        let bytes = self.to_string().len();
        if bytes + 400 > MAX_BYTES {
            refuse!(
                "the scenario is too large for a link: it needs {bytes} bytes, and a link has room for {}",
                MAX_BYTES - 400
            );
        }
        Ok(())
    }

    /// Its scenario, and any that this is compared with.
    pub fn sides(&self) -> Result<Vec<Scenario>> {
        Ok([self.scenario.clone()].into_iter().chain(self.rival()?).collect())
    }

    /// The scenario that this one is compared with, if any.
    pub fn rival(&self) -> Result<Option<Scenario>> {
        let mut rival = self.scenario.clone();
        let mut versus = self.versus.clone();
        versus.sort_by_key(|(param, _)| Scenario::turn(param.key));
        versus.iter().try_for_each(|&(param, value)| rival.set(param.key, &param.write(value)))?;
        Ok((!self.versus.is_empty()).then_some(rival))
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scenario = &self.scenario;
        write!(f, "#v={VERSION}&preset={}", scenario.preset.name)?;
        let mut field =
            |key: &str, value: &str| write!(f, "&{key}={}", utf8_percent_encode(value, ESCAPED));
        for (role, named) in scenario.files() {
            field(role.keys()[0], &named.name)?;
            field(role.keys()[1], &named.hash)?;
        }
        for (key, value) in scenario.tables.iter().flat_map(|table| table.changed()) {
            field(&key, &value)?;
        }
        // Beside a policy, even a preset's own scheme is a choice, and so is written.
        let changed = scenario.changed();
        let is_written = |param: &&Param| {
            let is_scripted = SCRIPTED.iter().any(|(key, _)| *key == param.key);
            changed.iter().any(|it| it.key == param.key)
                || is_scripted && scenario.policy().is_some()
        };
        for param in scenario.lab().params().filter(is_written) {
            field(param.key, &link_text(param, scenario.settings.value(param)))?;
        }
        for stroke in scenario.strokes.iter().skip(scenario.preset.each("draw").count()) {
            field("draw", &stroke.to_string())?;
        }
        for intervention in scenario.interventions.iter().skip(scenario.preset.each("do").count()) {
            field("do", &intervention.to_string())?;
        }
        for &(param, value) in &self.versus {
            field(&format!("vs.{}", param.key), &link_text(param, value))?;
        }
        if let Some(time) = self.time {
            field("t", &Unit::Duration.write(Unit::Duration.rounded(time.0)))?;
        }
        if self.view != scenario.preset.unnamed_view() {
            field("view", self.view.key())?;
        }
        if let Some(item) = self.item {
            field("item", &(item.0 + 1).to_string())?;
        }
        if let Some(request) = self.request {
            field("request", &(request.0 + 1).to_string())?;
        }
        if let Some(node) = &self.node {
            field("node", node)?;
        }
        if self.copy {
            field("only", "item")?;
        }
        if self.side == 1 {
            field("side", "b")?;
        }
        if let Some(place) = self.decision {
            field("decision", &(place + 1).to_string())?;
        }
        self.plan.fmt(f)
    }
}

pub fn check_version(text: &str) -> Result<()> {
    match text.parse::<u32>() {
        Ok(1..=VERSION) => Ok(()),
        Ok(version @ 1..) => {
            refuse!("v={version} comes from a newer Driftcache; this one reads up to v={VERSION}")
        }
        _ => refuse!("v: {} is not a format version, such as {VERSION}", quoted(text)),
    }
}

/// A link's decoded `key=value` pairs. Only `do` and `draw` may come more than once.
struct Fields(Vec<(String, String)>);

impl Fields {
    fn split(text: &str) -> Result<Self> {
        if text.len() > MAX_BYTES {
            refuse!("it has {} bytes, and the limit is {MAX_BYTES}", text.len());
        }
        let fragment = match text.trim().split_once('#') {
            Some((_, fragment)) => fragment,
            None if text.contains("://") => "",
            None => text.trim(),
        };
        let decode = |part| percent_decode_str(part).decode_utf8_lossy().into_owned();
        let mut fields: Vec<(String, String)> = Vec::new();
        for field in fragment.split('&').filter(|field| !field.is_empty()) {
            let Some((key, value)) = field.split_once('=').filter(|(_, value)| !value.is_empty())
            else {
                refuse!("{} has no value: write key=value; was the link cut off?", quoted(field));
            };
            let key = decode(key).to_lowercase();
            if !["do", "draw"].contains(&key.as_str())
                && fields.iter().any(|(known, _)| *known == key)
            {
                refuse!("{} is given twice", quoted(&key));
            }
            fields.push((key, decode(value)));
        }
        Ok(Self(fields))
    }

    fn take(&mut self, key: &str) -> Option<String> {
        let at = self.0.iter().position(|(known, _)| known == key)?;
        Some(self.0.remove(at).1)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_typed_link_is_written_back_in_one_form() {
        let link = "https://example.org/lab/#preset=campus&seed=7&K=5&p=75%&delta=120min&t=36h&item=3&node=a%26b";
        assert_eq!(
            Link::parse(link).unwrap().to_string(),
            "#v=1&preset=campus&delta=2h&p=0.75&k=5&seed=7&t=36h&item=3&node=a%26b"
        );
        assert_eq!(Link::parse("").unwrap().to_string(), "#v=1&preset=campus");
    }

    #[test]
    fn a_comparison_and_its_interventions_survive_the_link() {
        let text = "#v=1&preset=campus&k=5&do=36h:fail:17&do=30h:request:2:a%26b&vs.placement=none&vs.p=0.9&view=time&request=4";
        let link = Link::parse(text).unwrap();
        assert_eq!(link.to_string(), text);
        let rival =
            "#v=1&preset=campus&p=0.9&k=5&placement=none&do=36h:fail:17&do=30h:request:2:a%26b";
        assert_eq!(link.rival().unwrap().unwrap().link(), rival);
    }

    #[test]
    fn a_link_keeps_the_picks_and_passes_over_a_lesson() {
        let text = "#v=1&preset=campus&vs.k=5&t=36h&item=2&node=7&only=item&side=b&decision=3";
        let taught = format!("{text}&step=2&told=said&lesson=paths");
        assert_eq!(Link::parse(&taught).unwrap().to_string(), text);
    }

    #[test]
    fn a_search_survives_the_link() {
        let text = "#v=1&preset=intro&at_least.fresh_answers=0.8&at_most.wait_s=600&minimise=moved_mb&over=k,buffer&vary.refresh=dat,active";
        assert_eq!(Link::parse(text).unwrap().to_string(), text);
        let typed = text.replace("0.8", "80%25").replace("600", "10min");
        assert_eq!(Link::parse(&typed).unwrap().to_string(), text);
    }

    #[test]
    fn a_protocol_scene_names_every_view_but_its_own() {
        for (text, view) in [("", ViewName::Protocol), ("&view=network", ViewName::Network)] {
            let text = format!("#v=1&preset=slide-lease&t=9s{text}");
            let link = Link::parse(&text).unwrap();
            assert_eq!((link.view, link.to_string()), (view, text));
        }
    }

    #[test]
    fn a_bad_link_names_its_fault() {
        for (link, fault) in [
            ("#v=2&preset=campus", "newer Driftcache"),
            ("#v=1&preset=campos", "did you mean campus?"),
            ("#v=1&delta=", "cut off"),
            ("#v=1&detla=2h", "did you mean delta?"),
            ("#k=2&k=3", "given twice"),
            ("#k=0", "k: \"0\" is out of range"),
            ("#t=soon", "t: \"soon\" is not a length of time"),
            ("#item=0", "item: \"0\" is not an item's number"),
            ("#side=c", "neither a nor b"),
            ("#decision=0", "not a decision's number"),
            ("#view=tre", "did you mean tree?"),
            ("#preset=mall&view=tree", "not one of this lab's views (network, caches, time)"),
            ("#vs.k=0", "vs: k: \"0\" is out of range"),
            ("#do=36h:kick:3", "do: \"36h:kick:3\" is not TIME:request:ITEM:NODE"),
            ("#vary.k=1,0", "vary: k: \"0\" is out of range"),
            ("#vary.delta=1h,60min", "1h is given twice"),
            ("#vary.seed=1,2", "seed cannot be varied"),
            ("#seeds=0", "not a number of seeds"),
            ("#metric=delay", "did you mean delay_s?"),
            ("#trace=a.dat", "one is missing"),
            (&"x".repeat(70_000), "the limit is 64000"),
        ] {
            let message = Link::parse(link).unwrap_err().to_string();
            assert!(message.starts_with("link: ") && message.contains(fault), "{message}");
        }
    }

    #[test]
    fn a_link_takes_its_own_trace_and_no_other() {
        let (mut scenario, content) = (Scenario::default(), b"20 1 2\n40 1 2\n");
        scenario.set_trace("my trace.dat", content.to_vec()).unwrap();
        let mut opened = Scenario::from_link(&scenario.link()).unwrap();
        assert!(
            crate::run(&opened)
                .unwrap_err()
                .to_string()
                .contains("needs the trace \"my trace.dat\"")
        );
        assert!(opened.set_trace("my trace.dat", b"20 1 3\n".to_vec()).is_err());
        opened.set_trace("renamed.dat", content.to_vec()).unwrap();
        assert_eq!(opened.link(), scenario.link());
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn whatever_parses_is_written_to_the_same_link(
            text in "(&(k|p|delta|zipf|buffer|t|node|item|ids)=[0-9]{1,2}[.%-]?[0-9]?(h|min|MB|\\PC)?){0,2}"
        ) {
            if let Ok(link) = Link::parse(&text) {
                let again = Link::parse(&link.to_string()).unwrap();
                prop_assert_eq!(again.to_string(), link.to_string());
                prop_assert_eq!(again.scenario.settings, link.scenario.settings);
            }
        }
    }
}

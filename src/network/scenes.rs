//! Where a run's movement comes from: a generated scene or the user's file, and the parameters of
//! each. Movement serves the radio directly, and the opportunistic lab as contacts.

use std::sync::Arc;

use super::mobility::{self, Movement, Order};
use super::read::{Content, Need, needs_positions};
use super::source::{NETWORK, Network, SEED, TraceFile};
use super::trace::{MAX_NODES, NODE_LIMITS};
use crate::engine::memo::Memo;
use crate::engine::param::{Kind, Named, Param, unless};
use crate::engine::quantity::Unit;
use crate::engine::settings::Settings;
use crate::engine::units::Seconds;
use crate::error::{Result, refuse};

pub const USUAL_DURATION: Seconds = Seconds(600.0);
/// Nodes times seconds, for a generated scene.
const MAX_NODE_SECONDS: f64 = 4e6;

pub struct Scene {
    generate: fn(&Order) -> Movement,
    nodes: usize,
}

pub static SCENES: &[Named<Scene>] = &[
    Named::new(
        "city",
        "City (synthetic)",
        "377 vehicles on 6.25 km² of streets, with lights and stop signs.",
        Scene { generate: mobility::city, nodes: mobility::VEHICLES },
    ),
    Named::new(
        "mall",
        "Mall (synthetic)",
        "128 people who come and go on an L-shaped floor.",
        Scene { generate: mobility::mall, nodes: mobility::PEOPLE },
    ),
    Named::new(
        "waypoint",
        "Random waypoint (synthetic)",
        "80 nodes that each walk to one random point of a square after another.",
        Scene { generate: mobility::waypoint, nodes: mobility::WALKERS },
    ),
    Named::new(
        "line",
        "Line (synthetic)",
        "Six nodes that stand still in a row.",
        Scene { generate: mobility::line, nodes: mobility::ROW },
    ),
    Named::new(
        "circle",
        "Circle (synthetic)",
        "Five nodes that stand still round a sixth.",
        Scene { generate: mobility::circle, nodes: mobility::ROW },
    ),
    Named::new(
        "mesh",
        "Mesh (synthetic)",
        "27 nodes that stand still in a honeycomb, numbered from its middle.",
        Scene { generate: mobility::mesh, nodes: mobility::HONEYCOMB },
    ),
];

pub static SCENE: Param =
    Param::new(NETWORK_KEY, "Scene", "city", Kind::Choice(|| Named::choices(SCENES)))
        .help("The generated scene, used when no movement file is loaded.");
pub const NETWORK_KEY: &str = "network";

pub static NODES: Param =
    Param::new("nodes", "Nodes", "auto", Kind::typed_or("auto", Unit::Whole, NODE_LIMITS))
        .help("How many nodes are generated. The city and the mall grow to keep their density.")
        .idle(|settings| {
            let scales = settings.is(&NETWORK, "campus") || is_scene(settings);
            unless(scales, "This network has a fixed size.")
        });

pub static RANGE: Param = Param::new(
    "range",
    "Range",
    "100m",
    Kind::slider(Unit::Length, ["1m", "10km"], ["10m", "200m", "5m"]),
)
.help("How far a node's radio reaches.")
.source("Hamlet IV");

pub static DURATION: Param = Param::new(
    "duration",
    "Duration",
    "auto",
    Kind::typed_or("auto", Unit::Duration, ["1s", "30d"]),
)
.help("How long the nodes move: by default ten minutes, or all of a file.")
.reshapes_workload();

pub static AREA: Param =
    Param::new("area", "Side", "200m", Kind::typed(Unit::Length, ["10m", "100km"]))
        .help("The side of the square that holds the random waypoint or the circle, or the length of the line or the mesh.")
        .source("Slides, Table 2")
        .idle(|settings| {
            let is_used = ["waypoint", "line", "circle", "mesh"].iter().any(|it| settings.is(&SCENE, it));
            unless(is_used, "Only the random waypoint, the line, the circle and the mesh use it.")
        });

pub static SPEED: Param =
    Param::new("speed", "Speed, in m/s", "0.5", Kind::typed(Unit::Number, ["0", "50"]))
        .help("The random waypoint's mean speed.")
        .source("Slides, Table 2")
        .idle(|settings| {
            unless(settings.is(&SCENE, "waypoint"), "Only the random waypoint uses it.")
        });

pub fn is_scene(settings: &Settings) -> bool {
    settings.find(&SCENE, SCENES).is_some()
}

/// A scenario's movement, and the key that names it. `planted` nodes stand at the scene's ends.
pub fn movement(
    settings: &Settings,
    file: Option<&TraceFile>,
    planted: &[&str],
    memo: &mut Memo,
) -> Result<(String, Arc<Movement>)> {
    let origin = match file {
        Some(file) => file.key(settings),
        None => [&SCENE, &SEED, &NODES, &AREA, &SPEED].map(|param| settings.text(param)).join(" "),
    };
    let key = format!("{origin} {} {planted:?}", settings.text(&DURATION));
    let imported = file.map(|file| imported(file, settings, memo)).transpose()?;
    let movement = memo.get(&key, || {
        let asked = settings.optional(&DURATION).map(Seconds);
        let mut movement = match &imported {
            Some(file) => {
                let own = (file.duration >= Seconds(1.0)).then_some(file.duration);
                Movement {
                    duration: asked.or(own).unwrap_or(USUAL_DURATION),
                    ..Movement::clone(file)
                }
            }
            None => generated(settings, asked.unwrap_or(USUAL_DURATION))?,
        };
        planted.iter().zip(movement.ends).for_each(|(name, end)| movement.plant(name, end));
        Ok(movement)
    })?;
    Ok((key, movement))
}

fn generated(settings: &Settings, duration: Seconds) -> Result<Movement> {
    let scene = settings.chosen(&SCENE, SCENES);
    let nodes = settings.optional(&NODES).map_or(scene.nodes, |nodes| nodes as usize);
    if nodes as f64 * duration.0 > MAX_NODE_SECONDS {
        let longest = Seconds(MAX_NODE_SECONDS / nodes as f64);
        refuse!("duration: {nodes} nodes may move for {longest}, and {duration} was asked for");
    }
    let movement = (scene.generate)(&Order {
        seed: settings.number(&SEED) as u64,
        nodes: Some(nodes),
        duration,
        side: settings.number(&AREA),
        speed: settings.number(&SPEED),
    });
    if movement.tracks.len() > MAX_NODES {
        let visitors = movement.tracks.len();
        refuse!(
            "duration: {visitors} people pass through in {duration}, and the limit is {MAX_NODES} nodes"
        );
    }
    Ok(movement)
}

fn imported(file: &TraceFile, settings: &Settings, memo: &mut Memo) -> Result<Arc<Movement>> {
    match file.content(settings, Need::Movement, memo)? {
        Content::Movement(movement) => Ok(movement),
        Content::Contacts(_) => Err(needs_positions().at(&file.name)),
    }
}

/// The network of a lab whose nodes talk by radio. It has no contacts, and the range is no part of
/// its key, so that moving that slider keeps the picks and the interventions.
pub fn on_air(
    settings: &Settings,
    file: Option<&TraceFile>,
    planted: &[&str],
    memo: &mut Memo,
) -> Result<Network> {
    let (key, movement) = movement(settings, file, planted, memo)?;
    Ok(Network::placed(key, Network::label(settings, file), movement))
}

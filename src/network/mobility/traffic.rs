//! Vehicles on a [`Map`], following each other by the intelligent driver model (IDM).
//!
//! A vehicle crosses a junction only with a claim on it, and all who hold claims at once come from
//! one lane. So paths never cross, and following the vehicle ahead is enough to keep them apart.

use std::collections::VecDeque;

use super::city::Map;
use crate::engine::random::{Stream, running_total};
use crate::engine::units::Seconds;
use crate::math::geometry::{Point, greater, lesser};

const STEP: f64 = 0.5;
const LENGTH: f64 = 4.5;
/// IDM's least gap, time headway, acceleration and comfortable braking.
const GAP: f64 = 1.5;
const HEADWAY: f64 = 1.0;
const ACCELERATION: f64 = 1.5;
const BRAKING: f64 = 2.0;
/// Drivers' desired speeds are uniform in this range.
const CRUISE: [f64; 2] = [7.5, 10.5];
/// Each of a light's four approaches has green in turn.
const GREEN: f64 = 12.0;
/// How much likelier a driver is to take an inner street than one round the edge.
const DOWNTOWN: f64 = 2.0;
/// Where a driver asks for a junction that has no stop sign.
const ASKS_WITHIN: f64 = 30.0;

struct Vehicle {
    lane: usize,
    /// Along its lane. Beyond the lane's length it is in the junction, on its way to `next`.
    along: f64,
    next: usize,
    speed: f64,
    cruise: f64,
    has_claim: bool,
}

pub struct Traffic<'a> {
    map: &'a Map,
    stream: Stream,
    vehicles: Vec<Vehicle>,
    /// Each lane's vehicles, the foremost first.
    queues: Vec<VecDeque<usize>>,
    /// For each junction, the lane that holds claims on it, and how many.
    claims: Vec<(usize, usize)>,
    steps: u32,
}

impl<'a> Traffic<'a> {
    /// Vehicles start at rest, evenly spread over the lanes.
    pub fn new(map: &'a Map, count: usize, stream: Stream) -> Self {
        let lanes = map.lanes.len();
        let mut traffic = Self {
            map,
            stream,
            vehicles: Vec::new(),
            queues: vec![VecDeque::new(); lanes],
            claims: vec![(0, 0); map.junctions.len()],
            steps: 0,
        };
        for id in 0..count {
            let (lane, rank) = (id % lanes, (id / lanes) as f64);
            let share = (rank + traffic.stream.between(0.3, 0.7)) / count.div_ceil(lanes) as f64;
            let vehicle = Vehicle {
                lane,
                along: map.lanes[lane].length * share,
                next: traffic.turning(lane),
                speed: 0.0,
                cruise: traffic.stream.between(CRUISE[0], CRUISE[1]),
                has_claim: false,
            };
            traffic.vehicles.push(vehicle);
            traffic.queues[lane].push_front(id);
        }
        traffic
    }

    pub fn time(&self) -> Seconds {
        Seconds(f64::from(self.steps) * STEP)
    }

    pub fn places(&self) -> impl Iterator<Item = Point> {
        self.vehicles.iter().map(|vehicle| {
            let (lane, next) = (&self.map.lanes[vehicle.lane], &self.map.lanes[vehicle.next]);
            let (line, beyond) = (lane.at(lane.length), vehicle.along - lane.length);
            if beyond <= 0.0 {
                lane.at(vehicle.along)
            } else {
                line + (next.start - line).unit() * beyond
            }
        })
    }

    pub fn step(&mut self) {
        self.steps += 1;
        for lane in 0..self.queues.len() {
            let mut ahead = None;
            for rank in 0..self.queues[lane].len() {
                let id = self.queues[lane][rank];
                self.ask_for_junction(id, ahead);
                self.drive(id, ahead);
                ahead = Some(id);
            }
        }
        (0..self.queues.len()).for_each(|lane| self.pass_on(lane));
    }

    /// Any way but back.
    fn turning(&mut self, lane: usize) -> usize {
        let (lanes, lane) = (&self.map.lanes, &self.map.lanes[lane]);
        let exits = &self.map.junctions[lane.to].exits;
        let appeal = |&exit: &usize| match &lanes[exit] {
            exit if exit.to == lane.from => 0.0,
            exit if exit.is_outer => 1.0,
            _ => DOWNTOWN,
        };
        exits[self.stream.weighted(&running_total(exits.iter().map(appeal)))]
    }

    /// From a vehicle's place to the start of its next lane.
    fn to_next_lane(&self, vehicle: &Vehicle) -> f64 {
        let lane = &self.map.lanes[vehicle.lane];
        let crossing = (self.map.lanes[vehicle.next].start - lane.at(lane.length)).length();
        lane.length + crossing - vehicle.along
    }

    fn ask_for_junction(&mut self, id: usize, ahead: Option<usize>) {
        let vehicle = &self.vehicles[id];
        let lane = &self.map.lanes[vehicle.lane];
        let to_line = lane.length - vehicle.along;
        let is_next = ahead.is_none_or(|ahead| self.vehicles[ahead].has_claim);
        if vehicle.has_claim || to_line > ASKS_WITHIN || !is_next {
            return;
        }
        let (approaches, (holder, claims)) =
            (&self.map.junctions[lane.to].approaches, self.claims[lane.to]);
        let may_go = match approaches.len() {
            // Lights are out of step with each other, by their junction's number.
            4 => {
                let turn = (self.time().0 / GREEN + 0.37 * lane.to as f64) as usize;
                approaches[turn % 4] == vehicle.lane
            }
            3 if !lane.is_outer => to_line < 2.0 * GAP && vehicle.speed < 1.0,
            _ => true,
        };
        if may_go && (claims == 0 || holder == vehicle.lane) {
            self.claims[lane.to] = (vehicle.lane, claims + 1);
            self.vehicles[id].has_claim = true;
        }
    }

    fn drive(&mut self, id: usize, ahead: Option<usize>) {
        let vehicle = &self.vehicles[id];
        let leader = ahead.map(|ahead| &self.vehicles[ahead]);
        let leader = leader.map(|leader| (leader.along - vehicle.along - LENGTH, leader.speed));
        let beyond = if vehicle.has_claim {
            let last = self.queues[vehicle.next].back().map(|&last| &self.vehicles[last]);
            last.map(|last| (self.to_next_lane(vehicle) + last.along - LENGTH, last.speed))
        } else {
            Some((self.map.lanes[vehicle.lane].length - vehicle.along, 0.0))
        };
        let (mut crowding, mut room) = (0.0f64, f64::INFINITY);
        let mut heed = |(gap, speed): (f64, f64)| {
            let closing = (vehicle.speed - speed) / (2.0 * (ACCELERATION * BRAKING).sqrt());
            let wanted = GAP + greater(vehicle.speed * (HEADWAY + closing), 0.0);
            crowding = greater(crowding, wanted / greater(gap, 0.01));
            room = lesser(room, greater(gap, 0.0));
        };
        leader.into_iter().for_each(&mut heed);
        beyond.into_iter().for_each(heed);
        let haste = (vehicle.speed / vehicle.cruise) * (vehicle.speed / vehicle.cruise);
        let acceleration = ACCELERATION * (1.0 - haste * haste - crowding * crowding);
        // IDM avoids collisions only in continuous time, so a step is also held to the room ahead.
        let speed = lesser(greater(vehicle.speed + acceleration * STEP, 0.0), room / STEP);
        let vehicle = &mut self.vehicles[id];
        (vehicle.speed, vehicle.along) = (speed, vehicle.along + speed * STEP);
    }

    /// Moves the vehicles that have crossed their junction into their next lanes, in order.
    fn pass_on(&mut self, lane: usize) {
        while let Some(&id) = self.queues[lane].front() {
            let (next, short) = (self.vehicles[id].next, self.to_next_lane(&self.vehicles[id]));
            if short > 0.0 {
                return;
            }
            self.queues[lane].pop_front();
            self.queues[next].push_back(id);
            self.claims[self.map.lanes[lane].to].1 -= 1;
            let after = self.turning(next);
            let vehicle = &mut self.vehicles[id];
            *vehicle =
                Vehicle { lane: next, along: -short, next: after, has_claim: false, ..*vehicle };
        }
    }
}

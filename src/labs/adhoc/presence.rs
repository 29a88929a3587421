//! How much of an item a node believes to be cached nearby, from what it provides and overhears
//! (Hamlet III).

use super::params;
use crate::engine::settings::Settings;
use crate::engine::units::Seconds;

/// A chunk's provider and transit counters, summed, for each chunk of an item over one step.
#[derive(Debug, Clone)]
pub struct Counters([f32; 64]);

/// What a node witnesses of one chunk. Distances are in hops.
#[derive(Debug, Clone, Copy)]
pub enum Witnessed {
    /// Eq. 1: it sent the chunk itself.
    Provided { to_requester: u8 },
    /// Eq. 2: the chunk passed by, in answer to a query that was still open.
    Transit { to_provider: u8, to_requester: u8 },
    /// Eq. 3: the chunk passed by again, or for a query that it never heard.
    Unmatched { to_provider: u8 },
}

impl Default for Counters {
    fn default() -> Self {
        Self([0.0; 64])
    }
}

impl Counters {
    pub fn add(&mut self, chunk: u8, witnessed: Witnessed) {
        let nearness = |hops: u8| 1.0 / f32::from(hops);
        self.0[usize::from(chunk)] += match witnessed {
            Witnessed::Provided { to_requester } => nearness(to_requester),
            Witnessed::Transit { to_provider, to_requester } => {
                nearness(to_provider) + nearness(to_requester)
            }
            Witnessed::Unmatched { to_provider } => nearness(to_provider),
        };
    }

    /// Eq. 4, averaged over the item's chunks as in Eq. 7.
    pub fn presence_index(&self, chunks: u32) -> f32 {
        self.0[..chunks as usize].iter().map(|counter| counter.min(1.0)).sum::<f32>()
            / chunks as f32
    }
}

/// A step in which something of an item was witnessed.
#[derive(Debug, Clone, Copy)]
pub struct Sighting {
    pub step: u32,
    pub index: f32,
    /// Δ: the steps for which it counts in full.
    pub hold: i32,
}

pub struct Filter {
    pub step: Seconds,
    pub alpha: f64,
    pub w: f64,
    pub memory: u32,
    pub shortest: Seconds,
    pub longest: Seconds,
}

impl Filter {
    pub fn new(settings: &Settings) -> Self {
        Self {
            step: settings.seconds(&params::ESTIMATE),
            alpha: settings.number(&params::ALPHA),
            w: settings.number(&params::W),
            memory: settings.number(&params::TAU) as u32,
            shortest: settings.seconds(&params::MIN_TIME),
            longest: settings.seconds(&params::MAX_TIME),
        }
    }

    pub fn step_of(&self, time: Seconds) -> u32 {
        (time / self.step) as u32
    }

    /// Eq. 6. It is negative where the drop time is short.
    pub fn hold(&self, drop_time: Seconds) -> i32 {
        (drop_time / self.step - libm::log(self.w) / libm::log(self.alpha)).floor() as i32
    }

    /// Eq. 5.
    pub fn weight(&self, hold: i32, age: u32) -> f64 {
        let fading = i64::from(age) - i64::from(hold);
        if fading <= 0 { 1.0 } else { libm::pow(self.alpha, fading as f64) }
    }

    /// Eq. 7, for each sighting that the filter remembers at `step`.
    pub fn completeness(
        &self,
        sightings: &[Sighting],
        step: u32,
    ) -> impl Iterator<Item = (Sighting, f64)> {
        sightings.iter().filter_map(move |sighting| {
            let age = step.checked_sub(sighting.step).filter(|&age| age <= self.memory)?;
            Some((*sighting, self.weight(sighting.hold, age) * f64::from(sighting.index)))
        })
    }

    /// Eq. 8.
    pub fn presence(&self, sightings: &[Sighting], step: u32) -> f64 {
        self.completeness(sightings, step).fold(0.0, |sum, (_, part)| sum + part).min(1.0)
    }

    /// Eq. 9.
    pub fn drop_time(&self, presence: f64) -> Seconds {
        self.longest - (self.longest - self.shortest) * presence
    }

    /// Neighbours are taken to keep their copies as long as this node would have a step ago.
    pub fn record(&self, sightings: &mut Vec<Sighting>, step: u32, index: f32) {
        let before = step.checked_sub(1).map_or(0.0, |before| self.presence(sightings, before));
        sightings.retain(|sighting| sighting.step + self.memory >= step);
        sightings.push(Sighting { step, index, hold: self.hold(self.drop_time(before)) });
    }
}

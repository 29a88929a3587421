//! How much of an item a node believes to be cached nearby, and the drop time that follows
//! (Hamlet III-B).

use crate::engine::units::Seconds;

/// A step in which something of an item was witnessed.
#[derive(Debug, Clone, Copy)]
pub struct Sighting {
    pub step: u32,
    pub index: f32,
    /// Δ: the steps for which it counts in full.
    pub hold: i32,
}

/// How many powers of α are worked out beforehand.
const POWERS: u8 = 200;

pub struct Filter {
    pub step: Seconds,
    pub fading: Fading,
    pub memory: u32,
    pub shortest: Seconds,
    pub longest: Seconds,
}

/// How a presence index fades. It is weighed at every step, so the arithmetic is done once.
pub struct Fading {
    alpha: f64,
    powers: Vec<f64>,
    /// The steps in which it falls to W.
    steps: f64,
}

impl Fading {
    pub fn new(alpha: f64, w: f64) -> Self {
        let powers = (0..POWERS).map(|steps| libm::pow(alpha, steps.into())).collect();
        Self { alpha, powers, steps: libm::log(w) / libm::log(alpha) }
    }
}

impl Filter {
    /// Eq. 6. It is negative where the drop time is short.
    pub fn hold(&self, drop_time: Seconds) -> i32 {
        (drop_time / self.step - self.fading.steps).floor() as i32
    }

    /// Eq. 5.
    pub fn weight(&self, hold: i32, age: u32) -> f64 {
        let (Fading { alpha, powers, .. }, steps) =
            (&self.fading, (i64::from(age) - i64::from(hold)).max(0));
        powers.get(steps as usize).copied().unwrap_or_else(|| libm::pow(*alpha, steps as f64))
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
        let add = |sum, (_, part)| Some(sum + part).filter(|&sum| sum < 1.0);
        self.completeness(sightings, step).try_fold(0.0, add).unwrap_or(1.0)
    }

    /// Eq. 9.
    pub fn drop_time(&self, presence: f64) -> Seconds {
        self.longest - (self.longest - self.shortest) * presence
    }

    /// Eq. 9 with its numbers.
    pub fn rule(&self, presence: f64) -> String {
        let [shortest, longest, time] =
            [self.shortest, self.longest, self.drop_time(presence)].map(|it| it.0);
        format!("χ = {longest} − {presence:.2} × ({longest} − {shortest}) = {time:.0} s")
    }

    /// Neighbours are taken to keep their copies as long as this node would have a step ago.
    pub fn record(&self, sightings: &mut Vec<Sighting>, step: u32, index: f32) {
        let before = step.checked_sub(1).map_or(0.0, |before| self.presence(sightings, before));
        sightings.retain(|sighting| sighting.step + self.memory >= step);
        sightings.push(Sighting { step, index, hold: self.hold(self.drop_time(before)) });
    }
}

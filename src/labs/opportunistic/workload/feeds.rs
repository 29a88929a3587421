//! Synthetic times between updates (Freshness IV-B): exponential up to a boundary, Pareto beyond.
//!
//! The paper gives a feed's mean, its boundary and the share of intervals beyond that. The body's
//! rate and the tail's exponent are solved to meet all three, from the paper's exponent of 2.

use super::params::ANY_LENGTH;
use crate::engine::param::{Kind, Named, Param, SWITCH, unless};
use crate::engine::quantity::Unit::Duration;
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::Seconds;
use crate::math::quadrature::{integrate, solve_falling};

/// A row of Tables I and II: the mean and the boundary in hours, and the percentage within that.
type Row = Option<[f64; 3]>;

const fn row(name: &'static str, label: &'static str, figures: [f64; 3]) -> Named<Row> {
    Named::new(name, label, "Synthetic, from this feed's mean, boundary and tail.", Some(figures))
}

pub static FEEDS: &[Named<Row>] = &[
    Named::new(
        "auto",
        "The workload's own",
        "The paper's four slowest feeds for the news workload, and else the aggregate.",
        None,
    ),
    Named::new(
        "aggregate",
        "Aggregate",
        "The shape of all feeds together, at the update interval.",
        None,
    ),
    row("cnn-top", "CNN Top Stories", [0.2159, 0.2178, 91.07]),
    row("nyt-us", "NYTimes US", [0.0954, 0.3245, 84.24]),
    row("cnn-politics", "CNN Politics", [0.7166, 1.9483, 88.12]),
    row("bbc-politics", "BBC Politics", [0.5429, 1.6237, 86.75]),
    row("espn", "ESPN Sports", [0.1856, 0.2382, 93.37]),
    row("nyt-sports", "NYTimes Sports", [0.1355, 0.2754, 92.28]),
    row("business-week", "Business Week Daily", [0.0948, 0.3112, 87.63]),
    row("google-business", "Google News Business", [0.061, 0.2466, 89.37]),
    row("weather", "Weather.com NYC", [0.8247, 1.7928, 90.22]),
    row("google-showbiz", "Google News ShowBiz", [0.0808, 0.1928, 88.57]),
    row("bbc-showbiz", "BBC ShowBiz", [0.8506, 2.0983, 83.32]),
];

/// The feeds with more than half an hour between updates, which the paper evaluates.
pub const SLOW: [&str; 4] = ["cnn-politics", "bbc-politics", "weather", "bbc-showbiz"];

pub static FEED: Param = Param::new("feed", "Feed", "auto", Kind::Choice(|| Named::choices(FEEDS)))
    .help("Whose pattern of updates the items follow. All are synthetic.")
    .source("Freshness Tables I and II")
    .reshapes_workload();

pub static INTERVAL: Param =
    Param::new("interval", "Update interval", "3h", Kind::typed_or("never", Duration, ANY_LENGTH))
        .help("The mean time between an item's versions. The updates are synthetic.")
        .source("Freshness IV-B")
        .idle(|settings| {
            unless(
                follows_interval(settings),
                "A feed from the paper's tables has its own interval.",
            )
        })
        .reshapes_workload();

pub static RHYTHM: Param = Param::new("rhythm", "Daily rhythm", "off", SWITCH)
    .help("Updates come more often in the afternoon and evening than by night.")
    .source("Freshness IV-C")
    .idle(needs_updates)
    .reshapes_workload();

fn needs_updates(settings: &Settings) -> Option<&'static str> {
    unless(!chosen(settings).is_empty(), "Items are never updated.")
}

fn rows(settings: &Settings) -> Vec<[f64; 3]> {
    let slow = settings.is(&FEED, "auto") && settings.chose("workload", "feeds");
    let chosen = |name| settings.is(&FEED, name) || slow && SLOW.contains(&name);
    FEEDS.iter().filter(|feed| chosen(feed.0.name)).filter_map(|feed| feed.1).collect()
}

pub fn follows_interval(settings: &Settings) -> bool {
    rows(settings).is_empty()
}

/// The feeds that the items follow in turn. With none, nothing is updated.
pub fn chosen(settings: &Settings) -> Vec<Feed> {
    if follows_interval(settings) {
        let interval = settings.optional(&INTERVAL).map(Seconds);
        return interval.map(Feed::aggregate).into_iter().collect();
    }
    rows(settings).into_iter().map(Feed::of_row).collect()
}

/// The pace of updates in each hour of the day, as a multiple of the mean. The paper gives no
/// figures, only that most updates fall between the afternoon and the evening.
const DAILY_PACE: [f64; 24] = [
    0.5, 0.4, 0.3, 0.3, 0.3, 0.3, 0.4, 0.6, 0.8, 1.0, 1.1, 1.2, 1.4, 1.5, 1.6, 1.7, 1.7, 1.7, 1.6,
    1.5, 1.3, 1.1, 0.9, 0.8,
];

/// Whether the feeds keep to [`DAILY_PACE`].
pub struct Rhythm(bool);

impl Rhythm {
    pub fn new(settings: &Settings) -> Self {
        Self(settings.is(&RHYTHM, "on"))
    }

    /// The moment at which `interval` has passed on a clock that runs at the hour's pace.
    pub fn after(&self, mut time: Seconds, mut interval: Seconds) -> Seconds {
        if !self.0 {
            return time + interval;
        }
        let whole_days = Seconds::DAY * (interval / Seconds::DAY).floor();
        (time, interval) = (time + whole_days, interval - whole_days);
        loop {
            let (pace, next_hour) = (
                DAILY_PACE[time.hour_of_day()],
                Seconds::HOUR * ((time / Seconds::HOUR).floor() + 1.0),
            );
            if interval <= (next_hour - time) * pace || next_hour <= time {
                return time + interval * pace.recip();
            }
            (time, interval) = (next_hour, interval - (next_hour - time) * pace);
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Feed {
    pub mean: Seconds,
    boundary: Seconds,
    tail_share: f64,
    /// The body's rate times the boundary.
    steepness: f64,
    alpha: f64,
}

impl Feed {
    /// The shape of all the paper's feeds together, stretched to the given mean.
    pub fn aggregate(mean: Seconds) -> Self {
        Self::fit(mean, mean * (0.3047 / 0.1517), 0.1)
    }

    fn of_row([mean, boundary, within]: [f64; 3]) -> Self {
        Self::fit(Seconds::HOUR * mean, Seconds::HOUR * boundary, 1.0 - within / 100.0)
    }

    fn fit(mean: Seconds, boundary: Seconds, tail_share: f64) -> Self {
        // Means are in boundaries here. A Pareto tail's is α/(α − 1).
        let target = mean / boundary;
        let body =
            |steepness: f64| (1.0 - tail_share) * (1.0 / steepness - 1.0 / libm::expm1(steepness));
        let steepness = solve_falling(1.0 / target, 4.0 / target, target - 2.0 * tail_share, body);
        let tail_mean = (target - body(steepness)) / tail_share;
        Self { mean, boundary, tail_share, steepness, alpha: tail_mean / (tail_mean - 1.0) }
    }

    pub fn draw(&self, stream: &mut Stream) -> Seconds {
        self.exceeded_by(1.0 - stream.unit())
    }

    /// The share of intervals that are at least this long.
    pub fn survival(&self, length: Seconds) -> f64 {
        match length / self.boundary {
            within @ ..1.0 => {
                1.0 - (1.0 - self.tail_share) * libm::expm1(-self.steepness * within)
                    / libm::expm1(-self.steepness)
            }
            beyond => self.tail_share * libm::pow(beyond, -self.alpha),
        }
    }

    /// The chance that a stretch of this length, laid anywhere, has no update in it.
    pub fn quiet_for(&self, length: Seconds) -> f64 {
        let (within, beyond) = (length.min(self.boundary), length.max(self.boundary));
        let body = integrate(within.0, self.boundary.0, |it| self.survival(Seconds(it)));
        let tail = beyond.0 * self.survival(beyond) / (self.alpha - 1.0);
        (body + tail) / self.mean.0
    }

    /// The interval that a `share` of all intervals exceed.
    fn exceeded_by(&self, share: f64) -> Seconds {
        if share <= self.tail_share {
            return self.boundary * libm::pow(self.tail_share / share, 1.0 / self.alpha);
        }
        let within_body = (1.0 - share) / (1.0 - self.tail_share);
        self.boundary * (-libm::log1p(within_body * libm::expm1(-self.steepness)) / self.steepness)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn each_of_the_eleven_feeds_meets_its_row() {
        let rows: Vec<[f64; 3]> = FEEDS.iter().filter_map(|feed| feed.1).collect();
        assert_eq!(rows.len(), 11);
        for row @ [mean, boundary, within] in rows {
            let (feed, boundary) = (Feed::of_row(row), Seconds::HOUR * boundary);
            assert_close(feed.survival(boundary), 1.0 - within / 100.0, 1e-12);
            [0.9, 0.3, 0.01].into_iter().for_each(|share| {
                assert_close(feed.survival(feed.exceeded_by(share)), share, 1e-9)
            });
            // The mean is the area under the survival curve, whose Pareto part is known.
            let body = integrate(0.0, boundary.0, |length| feed.survival(Seconds(length)));
            let tail = feed.tail_share * boundary.0 / (feed.alpha - 1.0);
            assert!(feed.alpha > 1.0);
            assert_close((body + tail) / 3600.0, mean, 1e-4);
        }
    }

    #[test]
    fn the_rhythm_keeps_the_daily_count_and_moves_updates_to_the_afternoon() {
        let after = |from: f64, hours: f64| {
            Rhythm(true).after(Seconds::HOUR * from, Seconds::HOUR * hours) / Seconds::HOUR
        };
        assert_close(after(2.0, 0.6), 4.0, 1e-9);
        assert_close(after(15.0, 1.7), 16.0, 1e-9);
        assert_close(after(after(7.5, 11.0), 13.0), 31.5, 1e-9);
    }

    #[test]
    fn the_aggregate_has_the_papers_mean_boundary_and_tail() {
        let (feed, mut stream) = (Feed::aggregate(Seconds(0.1517)), Stream::new(1, "test"));
        let draws: Vec<f64> = (0..400_000).map(|_| feed.draw(&mut stream).0).collect();
        let beyond = |limit: f64| draws.iter().filter(|draw| **draw > limit).count() as f64 / 4e5;
        assert_close(draws.iter().sum::<f64>() / 4e5, 0.1517, 0.003);
        assert_close(beyond(0.3047), 0.1, 0.002);
        // With an exponent of 2, twice the length is a quarter as likely.
        assert_close(beyond(0.6094), 0.025, 0.001);
    }
}

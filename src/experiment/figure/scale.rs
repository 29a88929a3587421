//! Axes: where values fall, and the units that they are read in.

use crate::engine::metric::Measure;

/// A chart's x axis.
#[derive(Debug, Clone)]
pub struct Abscissa {
    pub label: String,
    /// Each value and its label. They set the axis's range.
    pub ticks: Vec<(f64, String)>,
    pub spacing: Spacing,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Linear,
    Log,
    /// Nothing lies between the ticks, so no line joins them.
    Categories,
}

impl Abscissa {
    /// Logarithmic where the values span more than a decade and crowd at its low end.
    pub fn numbers(label: &str, ticks: impl IntoIterator<Item = (f64, String)>) -> Self {
        let ticks: Vec<_> = ticks.into_iter().collect();
        let (low, high) = extent(ticks.iter().map(|tick| tick.0));
        let crowded = ticks.iter().filter(|tick| tick.0 < low + (high - low) / 4.0).count();
        let is_log =
            low > 0.0 && high > 10.0 * low && ticks.len() > 2 && 2 * crowded >= ticks.len();
        let spacing = if is_log { Spacing::Log } else { Spacing::Linear };
        Self { label: label.to_owned(), ticks, spacing }
    }

    /// The names stand at 0, 1, 2 and so on.
    pub fn categories(label: &str, names: impl IntoIterator<Item = String>) -> Self {
        let ticks = names.into_iter().enumerate().map(|(at, name)| (at as f64, name)).collect();
        Self { label: label.to_owned(), ticks, spacing: Spacing::Categories }
    }

    /// How far along the axis `x` lies, from 0 to 1.
    pub fn share(&self, x: f64) -> f64 {
        let warp = |x: f64| if self.spacing == Spacing::Log { libm::log(x) } else { x };
        let (low, high) = extent(self.ticks.iter().map(|tick| tick.0));
        let (low, high) = (warp(low), warp(high));
        let margin = if self.spacing == Spacing::Categories { 0.5 } else { (high - low) * 0.04 };
        if high > low { (warp(x) - low + margin) / (high - low + 2.0 * margin) } else { 0.5 }
    }
}

/// The unit in which a set of readings is best read.
#[derive(Debug, Clone, Copy)]
pub struct Shown {
    /// The size of one such unit.
    pub scale: f64,
    pub unit: &'static str,
    decimals: usize,
}

impl Shown {
    pub fn new(measure: Measure, differences: bool, readings: impl Iterator<Item = f64>) -> Self {
        let largest = readings.fold(0.0, |largest, it| it.abs().max(largest));
        let (scale, unit) = match measure {
            Measure::Ratio if differences => (0.01, "percentage points"),
            Measure::Ratio => (0.01, "%"),
            Measure::Seconds if largest >= 259_200.0 => (86_400.0, "days"),
            Measure::Seconds if largest >= 7200.0 => (3600.0, "h"),
            Measure::Seconds if largest >= 120.0 => (60.0, "min"),
            Measure::Seconds if largest > 0.0 && largest < 0.1 => (1e-3, "ms"),
            Measure::Seconds => (1.0, "s"),
            Measure::Megabytes if largest >= 1e3 => (1e3, "GB"),
            Measure::Megabytes => (1.0, "MB"),
            Measure::Count | Measure::Number => (1.0, ""),
        };
        let decimals = [1000.0, 10.0, 1.0].iter().filter(|&&it| largest / scale < it).count();
        Self { scale, unit, decimals }
    }

    /// The unit for one reading, or for one difference.
    pub fn of(measure: Measure, is_difference: bool, reading: f64) -> Self {
        Self::new(measure, is_difference, [reading].into_iter())
    }

    /// In the unit of this name, if the measure has one.
    pub fn in_unit(self, measure: Measure, name: &str) -> Self {
        let (scale, unit) = match (measure, name.trim()) {
            (Measure::Seconds, "ms" | "milliseconds") => (1e-3, "ms"),
            (Measure::Seconds, "s" | "sec" | "seconds") => (1.0, "s"),
            (Measure::Seconds, "min" | "minutes") => (60.0, "min"),
            (Measure::Seconds, "h" | "hours") => (3600.0, "h"),
            (Measure::Seconds, "d" | "days") => (86_400.0, "days"),
            (Measure::Megabytes, "kB") => (1e-3, "kB"),
            (Measure::Megabytes, "MB") => (1.0, "MB"),
            (Measure::Megabytes, "GB") => (1e3, "GB"),
            _ => return self,
        };
        let more = libm::log10(scale / self.scale).round();
        Self { scale, unit, decimals: (self.decimals as f64 + more).max(0.0) as usize }
    }

    /// "Delay (h)".
    pub fn label(self, quantity: &str) -> String {
        if self.unit.is_empty() {
            quantity.to_owned()
        } else {
            format!("{quantity} ({})", self.unit)
        }
    }

    pub fn number(self, reading: f64) -> String {
        fixed(reading / self.scale, self.decimals)
    }

    /// "41.2 ± 1.3".
    pub fn interval(self, mean: f64, half: Option<f64>) -> String {
        let half = half.map_or(String::new(), |half| format!(" ± {}", self.number(half)));
        format!("{}{half}", self.number(mean))
    }

    /// "41.2 ± 1.3%", "17 ± 2 min" or "13.0 ± 2.9 points".
    pub fn quantity(self, mean: f64, half: Option<f64>) -> String {
        let (unit, gap) = (self.unit.trim_start_matches("percentage "), self.unit != "%");
        let gap = if gap && !unit.is_empty() { " " } else { "" };
        // Digits far below the margin mean nothing.
        let sure =
            half.map_or(3, |half| [10.0, 0.5].iter().filter(|&&it| half / self.scale < it).count());
        let decimals = if sure < 2 { sure.min(self.decimals) } else { self.decimals };
        format!("{}{gap}{unit}", Self { decimals, ..self }.interval(mean, half))
    }

    /// "k=4: 41.2 ± 1.3 %".
    pub fn tooltip(self, about: &str, mean: f64, half: Option<f64>) -> String {
        let text = format!("{about}: {} {}", self.interval(mean, half), self.unit);
        text.trim_start_matches(": ").trim_end().to_owned()
    }
}

/// Never "-0.0".
fn fixed(number: f64, decimals: usize) -> String {
    let steps = libm::exp10(decimals as f64);
    format!("{:.decimals$}", (number * steps).round() / steps + 0.0)
}

/// The least and the greatest, or 0 and 1 of nothing.
pub fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let ends = values.map(|it| (it, it)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    ends.unwrap_or((0.0, 1.0))
}

/// At least two round numbers with their labels, from `low` or under to `high` or over.
pub fn round_ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    let is_flat = high - low <= 1e-9 * high.abs().max(1.0);
    let (low, high) = match is_flat {
        true if low > 0.0 => (0.0, high.max(1e-9)),
        true => (low, low + low.abs().max(1.0)),
        false => (low, high),
    };
    let rough = (high - low) / 6.0;
    let power = libm::exp10(libm::log10(rough).floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|it| it * power >= rough).unwrap_or(10.0);
    let decimals = (-(libm::log10(step) + 1e-9).floor()).max(0.0) as usize;
    let steps = (low / step + 1e-9).floor() as i64..=(high / step - 1e-9).ceil() as i64;
    steps.map(|at| (at as f64 * step, fixed(at as f64 * step, decimals))).collect()
}

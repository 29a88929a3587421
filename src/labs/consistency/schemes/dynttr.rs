//! DynTTR (Slides, "Performance comparison"; reconstructed): a node's TTR gains a constant when a
//! pull finds no change, and shrinks by a factor when it finds one. The source may flood
//! invalidations as well.

use super::SCHEME;
use super::steps::{answer, invalidate, serve_or_pull, take_answer};
use super::ttr::{Expiry, TTR, TUNED_TTR, or_delta};
use crate::labs::consistency::interface::*;
use crate::math::quadrature::solve_falling;

pub const DYNTTR: Named<Start> = Named::new(
    "dynttr",
    "DynTTR (WC-PL-SL, reconstructed)",
    "Weak, pull, stateless. The time grows while nothing changes, and shrinks when something has.",
    start,
);

pub static TTR_STEP: Param = Param::new("ttr_step", "TTR step", "2s", ANY_TIME)
    .help("What the TTR gains when a pull finds no change.")
    .idle(idle);

pub static TTR_FACTOR: Param =
    Param::new("ttr_factor", "TTR factor", "0.5", param::Kind::typed(Unit::Number, ["0", "1"]))
        .help("What the TTR is multiplied by when a pull finds a change.")
        .idle(idle);

pub static TTR_PUSH: Param = Param::new("ttr_push", "Push as well", "off", param::SWITCH)
    .help("Whether the source also floods an invalidation, as in the comparison with PCC.")
    .idle(idle);

/// The longest TTR that meets (δ, p). A copy of age x is beyond δ if an update came in its first
/// x − δ seconds, and reads find every age up to the TTR alike.
fn longest_ttr(settings: &Settings) -> Seconds {
    let [delta, p] = [&DELTA, &P].map(|it| settings.number(it));
    let Some(interval) = settings.optional(&INTERVAL) else { return Seconds::NEVER };
    let within = |ttr: f64| (delta - interval * libm::expm1((delta - ttr) / interval)) / ttr;
    Seconds(solve_falling(delta, delta + 1e3 * interval, p, within))
}

fn idle(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&SCHEME, "dynttr"), "Only DynTTR uses it.")
}

#[derive(Clone, Copy)]
struct DynTtr {
    ttr: Seconds,
    least: Seconds,
    most: Seconds,
    step: Seconds,
    factor: f64,
    pushes: bool,
    expiry: Expiry,
}

fn start(settings: &Settings, _: &mut Node) -> Box<dyn Scheme> {
    let (pushes, expiry) = (settings.is(&TTR_PUSH, "on"), Expiry::new(settings));
    let (step, factor) = (settings.seconds(&TTR_STEP), settings.number(&TTR_FACTOR));
    let (least, most) = match (settings.assumes(&TUNED_TTR), pushes) {
        (false, _) => (or_delta(settings, &TTR), Seconds::NEVER),
        // Invalidations keep the copies fresh, so any other pull is waste.
        (true, true) => (Seconds::NEVER, Seconds::NEVER),
        (true, false) => {
            let most = longest_ttr(settings);
            ((most * factor).max(settings.seconds(&DELTA)), most)
        }
    };
    Box::new(DynTtr { ttr: least, least, most, step, factor, pushes, expiry })
}

impl DynTtr {
    fn adapt(self, node: &mut Node, has_changed: bool) -> Seconds {
        let Self { ttr, least, most, step, factor, .. } = self;
        if ttr >= most && (!has_changed || least >= most) {
            return ttr;
        }
        let next = if has_changed { (ttr * factor).max(least) } else { (ttr + step).min(most) };
        if has_changed {
            node.explain(why!(
                "Slides, DynTTR",
                "shortens its TTR",
                "a change: max({least}, {ttr} × {factor}) = {next}"
            ));
        } else if next == most {
            node.explain(why!(
                "Slides, DynTTR",
                "lengthens its TTR",
                "no change, and {most} is the longest that meets (δ, p)"
            ));
        } else {
            node.explain(why!(
                "Slides, DynTTR",
                "lengthens its TTR",
                "no change: {ttr} + {step} = {next}"
            ));
        }
        next
    }
}

impl Scheme for DynTtr {
    fn read(&mut self, node: &mut Node, read: Read, _: u8) {
        serve_or_pull(node, read, Kind::Poll, "TTR");
    }

    fn write(&mut self, source: &mut Node) {
        source.commit();
        if self.pushes {
            source.flood(source.message(Kind::Invalidation), EVERYWHERE);
        }
    }

    fn hear(&mut self, node: &mut Node, message: &Message) {
        let is_newer = message.version > node.version;
        if node.id() == SOURCE {
            answer(node, message);
        } else if message.kind.is_answer() {
            self.ttr = self.adapt(node, is_newer);
            take_answer(node, message, "TTR", self.ttr);
            self.expiry.arm(node);
        } else if is_newer {
            invalidate(node);
        }
    }

    fn timer(&mut self, node: &mut Node) {
        self.expiry.ring(node);
    }
}

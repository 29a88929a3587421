//! A small scene for each idea of the lecture deck. Each runs the real schemes, on reads, updates and
//! cuts that are written out. `t` and `view` say where the page opens it.

mod adhoc;
mod consistency;
mod disks;
mod reports;
#[cfg(test)]
mod tests;

use super::presets::Preset;

/// In the deck's order.
pub fn all() -> impl Iterator<Item = &'static Preset> + Clone {
    [disks::SLIDES, reports::SLIDES, adhoc::SLIDES, consistency::SLIDES].into_iter().flatten()
}

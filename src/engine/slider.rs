//! How a main slider explains itself: where its effect shows, and the words for it.

use super::param::Param;
use super::views::ViewName;

pub struct MainSlider {
    pub param: &'static Param,
    /// The schemes under which it is a main slider, by name. With none, it always is.
    pub under: &'static [&'static str],
    /// A plain word for a label that is only a symbol.
    pub word: Option<&'static str>,
    /// The charted metric whose curve it shows.
    pub curve: &'static str,
    /// The view that it brings forward.
    pub view: ViewName,
    /// What it does, which is said beside its effect.
    pub does: &'static str,
    /// What it changes on the stage.
    pub counts: &'static [Count],
    /// The metric that it is for.
    pub metric: &'static str,
    /// The metric that pays for it.
    pub cost: Option<&'static str>,
    /// Why a move may change nothing at all.
    pub unmoved: &'static str,
}

/// Something that a viewer can count on the stage.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Count {
    Relays,
    FreshCopies,
    LeftOut,
    Copies,
    /// The most requested item's share of the requests.
    TopDemand,
    Links,
}

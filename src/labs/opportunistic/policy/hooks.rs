//! The functions that a policy may define.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hook {
    Worth,
    Take,
    Star,
    PassUpdate,
    Met,
}

impl Hook {
    pub const ALL: [Self; 5] = [Self::Worth, Self::Take, Self::Star, Self::PassUpdate, Self::Met];

    pub fn name(self) -> &'static str {
        ["worth", "take", "star", "pass_update", "met"][self as usize]
    }

    pub fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Worth => &["me", "item"],
            Self::Take | Self::PassUpdate => &["me", "peer", "item"],
            Self::Star => &["me"],
            Self::Met => &["me", "peer"],
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Worth => {
                "Ranks what a node keeps. An offer that is worth less than 0 is refused."
            }
            Self::Take => "Whether to ask a peer for an item that this node lacks.",
            Self::Star => "The K nodes with the highest number become the stars.",
            Self::PassUpdate => "Whether to give a peer the updates that it lacks.",
            Self::Met => "Runs at the start of each meeting, so that a node can remember it.",
        }
    }

    /// The simplest that is of any use.
    pub fn example(self) -> String {
        let body = match self {
            Self::Worth => "item.requests_heard / item.size_mb",
            Self::Take => "item.size_mb <= me.free_mb",
            Self::Star => "me.centrality",
            Self::PassUpdate => "item.at(peer).held",
            Self::Met => "me.remember(\"meetings\", me.recall(\"meetings\") + 1)",
        };
        format!("fn {self} {{ {body} }}")
    }
}

impl std::fmt::Display for Hook {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}({})", self.name(), self.parameters().join(", "))
    }
}

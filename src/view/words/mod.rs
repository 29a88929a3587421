//! The stage in words: its legend, its summary and its table.

pub mod legend;
mod summary;
pub mod table;

pub use legend::legend;
pub use summary::{facts, summary};
pub use table::Table;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::mark::Mark;
    use crate::engine::views::ViewName;
    use crate::labs::opportunistic::LAB;
    use crate::view::testing::scenes;

    #[test]
    fn the_legend_has_relays_only_where_p_asks_for_them() {
        for view in [ViewName::Network, ViewName::Tree] {
            let has_relays = |link| {
                let marks = |scene| legend(&scene, LAB.look.legend);
                scenes(link, view, 40)
                    .into_iter()
                    .flat_map(marks)
                    .any(|(mark, _)| mark == Mark::Ring)
            };
            assert!(has_relays("preset=intro") && !has_relays("preset=intro&p=0"));
        }
    }
}

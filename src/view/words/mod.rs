//! The stage in words: its caption, its legend, its summary and its table.

mod caption;
mod legend;
mod summary;
mod table;

pub use caption::caption;
pub use legend::legend;
pub use summary::{facts, summary};
pub use table::{Table, table};

//! A user's policy: a few functions in Rhai, which the `script` placement, refreshing and selection
//! call. It is handed nodes as any scheme is, and reaches them only through the [`words`].

mod answer;
mod hooks;
mod language;
mod script;
pub mod words;

pub use answer::Answer;
pub use hooks::Hook;
pub use language::Policy;
pub use script::Script;

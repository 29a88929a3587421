//! Keeps the costly inputs of recent runs, such as a network and its path weights, so that moving a
//! slider recomputes only what the slider changes.

use std::any::Any;
use std::sync::Arc;

use crate::error::Result;

/// Two of each type, for two runs side by side.
const KEPT_PER_TYPE: usize = 2;

#[derive(Default)]
pub struct Memo {
    kept: Vec<(String, Arc<dyn Any + Send + Sync>)>,
}

impl Memo {
    /// `key` must name everything that `make` depends on.
    pub fn get<T: Any + Send + Sync>(
        &mut self,
        key: &str,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let known = self.kept.iter().position(|(name, value)| name == key && value.is::<T>());
        let value = match known.and_then(|at| self.kept.remove(at).1.downcast().ok()) {
            Some(value) => value,
            None => Arc::new(make()?),
        };
        self.kept.insert(0, (key.to_owned(), value.clone()));
        let mut of_this_type = 0;
        self.kept.retain(|(_, value)| {
            of_this_type += usize::from(value.is::<T>());
            !value.is::<T>() || of_this_type <= KEPT_PER_TYPE
        });
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_recently_used_value_is_made_again() {
        let (mut memo, mut made) = (Memo::default(), String::new());
        for key in ["a", "b", "a", "c", "a", "b"] {
            memo.get(key, || {
                made.push_str(key);
                Ok(0)
            })
            .unwrap();
        }
        assert_eq!(made, "abcb");
    }
}

//! Fitting a scenario's workload to its trace. The values are then ordinary ones, which a link holds.

use std::sync::Arc;

use super::Scenario;
use crate::engine::memo::Memo;
use crate::engine::param::Param;
use crate::error::Result;
use crate::labs::opportunistic::params::{TURN, WARMUP};
use crate::labs::opportunistic::{self, Fit, Fitted};

impl Scenario {
    /// A paper's scene keeps its workload, and the other labs' do not depend on contacts.
    fn best_fit(&self, memo: &mut Memo) -> Result<Option<Arc<Fit>>> {
        let is_free = self.lab().name == opportunistic::LAB.name && !self.preset.is_a_papers();
        if self.trace.is_none() || !is_free {
            return Ok(None);
        }
        let network = self.network(memo)?;
        memo.get(&network.key, || Ok(Fit::to(&network))).map(Some)
    }

    fn is_changed(&self, param: &Param) -> bool {
        self.settings.value(param) != self.preset.settings().value(param)
    }

    fn uses(&self, fitted: &Fitted) -> bool {
        self.settings.text(fitted.param) == fitted.value && self.idle(fitted.param).is_none()
    }

    /// Leaves what differs from the preset, and the keys that the user has `set`.
    pub(crate) fn fit(&mut self, set: &[&str], memo: &mut Memo) -> Result<()> {
        let Some(fit) = self.best_fit(memo)? else { return Ok(()) };
        // A log may be a table of the run without it, and may be closed again.
        let tables = std::mem::take(&mut self.tables);
        let is_free = |it: &&Fitted| !self.is_changed(it.param) && !set.contains(&it.param.key);
        let free = Vec::from_iter(fit.values.iter().filter(is_free));
        free.iter().try_for_each(|it| self.settings.set(it.param, &it.value))?;
        // A value with no effect would only earn a note.
        let idle = Vec::from_iter(free.into_iter().filter(|it| !self.uses(it)));
        self.tables = tables;
        idle.into_iter().try_for_each(|it| self.restore(it.param))
    }

    /// Gives the fitted values back to the preset. Returns whether there were any.
    #[cfg(feature = "web")]
    pub(crate) fn unfit(&mut self, memo: &mut Memo) -> Result<bool> {
        let Some(fit) = self.fit_in_use(memo)? else { return Ok(false) };
        let is_fitted = |it: &&Fitted| self.settings.text(it.param) == it.value;
        let fitted = Vec::from_iter(fit.values.iter().filter(is_fitted));
        fitted.into_iter().try_for_each(|it| self.restore(it.param)).map(|()| true)
    }

    fn restore(&mut self, param: &Param) -> Result<()> {
        self.settings.set(param, &self.preset.settings().text(param))
    }

    /// A link does not say that it was fitted, but no one types these two values by chance.
    pub(crate) fn fit_in_use(&self, memo: &mut Memo) -> Result<Option<Arc<Fit>>> {
        let is_telling = |it: &&Param| self.settings.has(it) && self.is_changed(it);
        let telling = Vec::from_iter([&WARMUP, &TURN].into_iter().filter(is_telling));
        if telling.is_empty() {
            return Ok(None);
        }
        let tells = |it: &Fitted| {
            telling.iter().any(|own| own.key == it.param.key && self.settings.text(own) == it.value)
        };
        Ok(self.best_fit(memo)?.filter(|fit| fit.values.iter().any(tells)))
    }

    /// What was chosen, and why a sparse trace answers little.
    pub(crate) fn fit_notes(&self, memo: &mut Memo) -> Result<Vec<String>> {
        let Some(fit) = self.fit_in_use(memo)? else { return Ok(Vec::new()) };
        Ok([fit.sentence(|it| self.uses(it))].into_iter().chain(fit.sparsity.clone()).collect())
    }
}

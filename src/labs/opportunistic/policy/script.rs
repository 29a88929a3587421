//! A policy at work in a run.

use std::cell::RefCell;
use std::rc::Rc;

use super::answer::{Answer, Reads};
use super::language::MOST_OPERATIONS;
use super::words::{CALL, Call, Granted, ItemAt, Who};
use super::{Hook, Policy};
use crate::labs::opportunistic::interface::*;

/// The operations that a call earns, and those that it earns for each node, so that it may loop
/// over them. A policy that keeps taking more is stopped, even though each call ends.
const EARNED: [u64; 2] = [750, 40];

#[derive(Clone)]
pub struct Script(Rc<(Policy, Granted)>);

impl Script {
    pub fn new(policy: Policy, grants: &Grants, p: f64) -> Self {
        Self(Rc::new((policy, Granted::new(grants, p))))
    }

    pub fn has(&self, hook: Hook) -> bool {
        self.0.0.has(hook)
    }

    /// `passing` is the item of a reply that the node relays.
    pub fn worth(&self, me: Node, item: ItemId, passing: Option<ItemId>) -> Answer {
        self.ask(Hook::Worth, [me, me], passing, (Who(0), ItemAt(Who(0), item)))
    }

    pub fn take(&self, me: Node, peer: Node, item: ItemId) -> Answer {
        self.ask(Hook::Take, [me, peer], None, (Who(0), Who(1), ItemAt(Who(0), item)))
    }

    pub fn pass_update(&self, me: Node, peer: Node, item: ItemId) -> Answer {
        self.ask(Hook::PassUpdate, [me, peer], None, (Who(0), Who(1), ItemAt(Who(0), item)))
    }

    pub fn star(&self, me: Node) -> Answer {
        self.ask(Hook::Star, [me, me], None, (Who(0),))
    }

    pub fn met(&self, me: Node, peer: Node) {
        if self.has(Hook::Met) {
            self.ask(Hook::Met, [me, peer], None, (Who(0), Who(1)));
        }
    }

    /// A policy that has been stopped says no to everything.
    fn ask(
        &self,
        hook: Hook,
        nodes: [Node; 2],
        passing: Option<ItemId>,
        given: impl rhai::FuncArgs,
    ) -> Answer {
        let ((policy, granted), me, reads) = (&*self.0, nodes[0], RefCell::new(Reads::default()));
        let mut value = -1.0;
        if me.scripts().fault.is_none() {
            let debt = me.scripts().debt;
            let debt = debt.saturating_sub(EARNED[0] + EARNED[1] * me.network_size() as u64);
            let call = Call { nodes, passing, granted, reads: &reads };
            match CALL.set(call, || policy.call(hook, given, MOST_OPERATIONS - debt)) {
                Ok((given, taken)) => (value, me.scripts().debt) = (given, debt + taken),
                Err(error) => me.scripts().fault = Some(error.at("policy")),
            }
        }
        Answer { hook, value, reads: reads.into_inner() }
    }
}

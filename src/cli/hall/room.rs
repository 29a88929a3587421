//! One room: what its lecturer shows and asks, and the streams that tell of it.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use axum::body::Bytes;
use axum::http::StatusCode;
use axum::response::sse::Event;
use futures_util::stream::{self, Stream};
use serde::Serialize;
use serde_json::value::RawValue;
use tokio::sync::watch;

use super::vote::{Answer, Device, Order, Seen, Votes};
use super::{Rate, Refusal, is_same, refuse};

const ORDERS_EACH_SECOND: u32 = 20;

pub type Told = Result<Event, axum::Error>;

struct State {
    /// A link and how it plays. Only the page reads it: see `www/hall/scene.ts`.
    scene: Option<Box<RawValue>>,
    trace: Option<Bytes>,
    votes: Votes,
    orders: Rate,
    has_ended: bool,
}

#[derive(Serialize)]
struct News<'a> {
    scene: Option<&'a RawValue>,
    vote: Option<Seen<'a>>,
}

#[derive(Default)]
struct Attendance {
    /// How many each phone has open. One that has just come back may have two.
    streams: HashMap<Device, usize>,
    answers: usize,
}

/// A stream sends only the latest of each value, so a slow phone has no queue to grow.
pub struct Room {
    secret: String,
    state: watch::Sender<State>,
    /// Apart from the state, so that an answer wakes the projector and no phone.
    attendance: watch::Sender<Attendance>,
}

impl Room {
    pub fn new(secret: String, now: Instant) -> Self {
        let (votes, orders) = (Votes::default(), Rate::new(now));
        let state = State { scene: None, trace: None, votes, orders, has_ended: false };
        Self { secret, state: watch::Sender::new(state), attendance: watch::Sender::default() }
    }

    /// The streams hear of the change if it succeeds and `is_news`.
    fn change(
        &self,
        is_news: bool,
        change: impl FnOnce(&mut State) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let (mut outcome, mut answers) = (Ok(()), 0);
        self.state.send_if_modified(|state| {
            (outcome, answers) = (change(state), state.votes.answers());
            is_news && outcome.is_ok()
        });
        self.attendance
            .send_if_modified(|it| std::mem::replace(&mut it.answers, answers) != answers);
        outcome
    }

    /// Lets the lecturer through. Others' attempts use up none of the lecturer's rate.
    pub fn admit(&self, secret: &str, now: Instant) -> Result<(), Refusal> {
        if !is_same(&self.secret, secret) {
            return refuse(StatusCode::FORBIDDEN, "Only the room's lecturer can do that.");
        }
        self.change(false, |state| state.orders.admit(ORDERS_EACH_SECOND, now))
    }

    /// To the second.
    pub fn steered_at(&self) -> Instant {
        self.state.borrow().orders.since
    }

    pub fn show(&self, scene: Box<RawValue>) {
        self.state.send_modify(|state| state.scene = Some(scene));
    }

    /// The scene that follows it tells the phones.
    pub fn keep_trace(&self, trace: Option<Bytes>) {
        self.state.send_if_modified(|state| {
            state.trace = trace;
            false
        });
    }

    pub fn trace(&self) -> Option<Bytes> {
        self.state.borrow().trace.clone()
    }

    pub fn obey(&self, order: Order) -> Result<(), Refusal> {
        self.change(true, |state| state.votes.obey(order))
    }

    pub fn take(&self, device: Device, answer: Answer, now: Instant) -> Result<(), Refusal> {
        self.change(false, |state| state.votes.take(device, answer, now))
    }

    pub fn csv(&self) -> String {
        self.state.borrow().votes.csv()
    }

    pub fn end(&self) {
        self.state.send_modify(|state| state.has_ended = true);
    }

    pub fn has_ended(&self) -> bool {
        self.state.borrow().has_ended
    }

    /// The scene and the vote. A device counts as present for as long as it reads them.
    pub fn news(self: &Arc<Self>, device: Option<Device>) -> impl Stream<Item = Told> + use<> {
        let seat = device.map(|device| Seat::new(self.clone(), device));
        changes(&self.state, move |state| {
            if state.has_ended {
                return Ok(ended());
            }
            let vote = state.votes.seen_by(seat.as_ref().map(|it| it.device));
            Event::default().event("news").json_data(News { scene: state.scene.as_deref(), vote })
        })
    }

    /// How many phones are present, and how many have answered.
    pub fn counts(&self) -> impl Stream<Item = Told> + use<> {
        changes(&self.attendance, |it| {
            let counts = serde_json::json!({ "phones": it.streams.len(), "answers": it.answers });
            Event::default().event("counts").json_data(counts)
        })
    }
}

/// An event, since `EventSource` cannot tell a status of 404 from a proxy's passing fault.
pub fn ended() -> Event {
    Event::default().event("ended").data("null")
}

/// The value as it is now, and after each change.
fn changes<T, F: Fn(&T) -> Told>(
    value: &watch::Sender<T>,
    tell: F,
) -> impl Stream<Item = Told> + use<T, F> {
    let mut receiver = value.subscribe();
    receiver.mark_changed();
    stream::unfold((receiver, tell), |(mut receiver, tell)| async {
        receiver.changed().await.ok()?;
        let told = tell(&receiver.borrow_and_update());
        Some((told, (receiver, tell)))
    })
}

struct Seat {
    room: Arc<Room>,
    device: Device,
}

impl Seat {
    fn new(room: Arc<Room>, device: Device) -> Self {
        room.attendance.send_modify(|it| *it.streams.entry(device).or_default() += 1);
        Self { room, device }
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.room.attendance.send_modify(|it| {
            if let Some(others @ 1..) = it.streams.remove(&self.device).map(|open| open - 1) {
                it.streams.insert(self.device, others);
            }
        });
    }
}

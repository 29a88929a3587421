//! The model of a lab that follows a [`Timetable`]. The timetable stays here, so nothing in the lab can
//! read a request or an update before its time.

use std::any::Any;
use std::sync::Arc;

use super::Built;
use super::timetable::{Action, Request, Timetable};
use crate::engine::digest::Digest;
use crate::engine::figure::Figure;
use crate::engine::intervention::Intervention;
use crate::engine::journal::{Journal, Recorder};
use crate::engine::memo::Memo;
use crate::engine::metric::Sample;
use crate::engine::model::{Model, Span};
use crate::engine::names::{Names, Naming};
use crate::engine::protocol::Protocol;
use crate::engine::reason::{Subject, capitalised};
use crate::engine::scene::{Focus, Inspection, Row, Scene, section};
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::engine::views::{ViewData, ViewName};
use crate::error::Result;
use crate::network::source::Network;

/// A lab's state with its schemes, and its response to each event.
pub trait Events: Clone + 'static {
    type World: Any;
    type Tally;

    /// What a user who gives this lab a log must know.
    const LOG_CAVEAT: Option<&str> = None;

    /// Also writes the lab's workload into the timetable.
    fn new(settings: &Settings, timetable: &mut Timetable) -> Result<Self>;

    /// Why an intervention would have no effect, if it would have none.
    fn futile(&self, action: Action) -> Option<&'static str>;

    /// Of the lab's own events.
    fn next_time(&self) -> Seconds;
    fn step(&mut self, now: Seconds);
    fn request(&mut self, id: RequestId, request: Request);
    fn follow(&mut self, now: Seconds, action: Action);

    fn world(&mut self) -> &mut Self::World;
    fn recorder(&self) -> &Recorder<Self::Tally>;
    fn journal(&mut self) -> &mut Journal;
    fn sample(&self, now: Seconds) -> Vec<Sample>;

    /// How long after a request is made it begins to count.
    fn counts_after(&self) -> Seconds {
        Seconds::ZERO
    }

    fn footprint(&self) -> usize;
}

/// A moment that is looked at.
pub struct Moment<'a> {
    pub now: Seconds,
    /// The item of the request being followed, or the viewer's, or else the first.
    pub chosen: ItemId,
    pub focus: &'a Focus,
    pub names: Names<'a>,
}

pub trait Show {
    fn naming(&self) -> Naming {
        Naming::default()
    }

    fn scene(&self, at: &Moment) -> Scene;
    fn caption(&self, at: &Moment) -> String;
    /// The inspector's content while nothing is picked.
    fn overview(&self, at: &Moment) -> Inspection;
    fn inspect(&self, at: &Moment, node: NodeId) -> Inspection;
    /// In a word, for a request that has been made.
    fn progress(&self, request: RequestId) -> &'static str;
    fn figures(&self) -> Vec<Figure>;

    fn protocol(&self, _: &Moment) -> Protocol {
        Protocol::default()
    }
}

#[derive(Clone)]
pub struct Scripted<R> {
    pub run: R,
    pub timetable: Arc<Timetable>,
    /// How many of its requests, and of its other actions, have been played.
    requests: usize,
    actions: usize,
    /// When the next of either is played. It is kept because every event asks.
    due: Seconds,
}

impl<R: Events + Show> Scripted<R> {
    pub fn new(settings: &Settings, deeds: &[Intervention], network: &Network) -> Result<Self> {
        let mut timetable = Timetable::new(settings, network)?;
        let run = R::new(settings, &mut timetable)?;
        if let Some(log) = &network.requests {
            let may_ask = |node| run.futile(Action::Request(node, ItemId(0))).is_none();
            super::logged::follow(&mut timetable, log, (&network.trace, deeds), may_ask)?;
            timetable.notes.extend(R::LOG_CAVEAT.map(String::from));
        }
        timetable.finish(deeds, &network.trace, |action| run.futile(action))?;
        Ok(Self {
            run,
            due: timetable.next_time(0, 0),
            timetable: Arc::new(timetable),
            requests: 0,
            actions: 0,
        })
    }

    pub fn build(
        settings: &Settings,
        interventions: &[Intervention],
        network: &Network,
        _: &mut Memo,
    ) -> Result<Built> {
        let model = Self::new(settings, interventions, network)?;
        Ok(Built { notes: model.timetable.notes.clone(), model: Box::new(model) })
    }

    /// In an instant, requests come last.
    fn play_next(&mut self) {
        if let Some(&(now, action)) =
            self.timetable.actions.get(self.actions).filter(|it| it.0 == self.due)
        {
            self.actions += 1;
            self.run.follow(now, action);
        } else {
            let id = RequestId::from_index(self.requests);
            self.requests += 1;
            self.run.request(id, self.timetable.requests[id.index()]);
        }
        self.due = self.timetable.next_time(self.requests, self.actions);
    }

    fn moment<'a>(&'a self, now: Seconds, focus: &'a Focus) -> Moment<'a> {
        let picked =
            self.timetable.request(focus.request).map(|request| request.item).or(focus.item);
        let chosen = picked.filter(|item| item.index() < self.timetable.items).unwrap_or(ItemId(0));
        let names = Names { nodes: &self.timetable.movement.names, naming: self.run.naming() };
        Moment { now, chosen, focus, names }
    }

    fn inspect_request(&self, at: &Moment, id: RequestId) -> Inspection {
        let (mut subtitle, mut sections) = ("not in this run", Vec::new());
        if let Some(&Request { time, node, item }) = self.timetable.request(Some(id)) {
            let rows = [
                Row { node: Some(node), ..Row::new("By", at.names.of(node)) },
                Row { item: Some(item), ..Row::new("For", at.names.item(item)) },
                Row::new("Made at", self.timetable.span.clock(time)),
            ];
            subtitle = if at.now < time { "not yet made" } else { self.run.progress(id) };
            sections.push(section("The request", rows));
        }
        let title = capitalised(id.to_string());
        Inspection { title, subtitle: subtitle.into(), sections, ..Inspection::default() }
    }
}

impl<R: Events + Show> Model for Scripted<R> {
    fn span(&self) -> Span {
        self.timetable.span
    }

    fn naming(&self) -> Naming {
        self.run.naming()
    }

    fn item_names(&self) -> Arc<[String]> {
        self.timetable.item_names.clone()
    }

    fn next_time(&self) -> Seconds {
        self.run.next_time().min(self.due)
    }

    /// In an instant, the lab's own events come first.
    fn step(&mut self, now: Seconds) {
        if now < self.due || now == self.run.next_time() {
            self.run.step(now);
        } else {
            self.play_next();
        }
    }

    fn journal(&mut self) -> &mut Journal {
        self.run.journal()
    }

    fn restore(&mut self, still: Box<dyn Any>) {
        *self.run.world() = *still.downcast().expect("the lab leaves its world");
    }

    fn sample(&self, now: Seconds) -> Vec<Sample> {
        self.run.sample(now)
    }

    fn is_measured(&self, asked: Seconds) -> bool {
        asked >= self.span().measured_from && asked + self.run.counts_after() <= self.span().end
    }

    fn digest(&self) -> Digest {
        self.run.recorder().digest
    }

    fn scene(&self, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
        let at = self.moment(now, focus);
        let chosen = Some(at.chosen);
        let mut scene = self.run.scene(&at);
        if focus.view == ViewName::Protocol {
            scene.view = ViewData::Protocol(self.run.protocol(&at));
        }
        for mark in &mut scene.items {
            mark.demand =
                self.timetable.shares.get(mark.id.index()).copied().unwrap_or(mark.demand);
        }
        Scene { time: now, trail, chosen, selected: focus.node, ..scene }
    }

    fn inspect(&self, now: Seconds, focus: &Focus) -> Inspection {
        let at = self.moment(now, focus);
        let inspection = match (focus.request, focus.node) {
            (Some(request), _) => self.inspect_request(&at, request),
            (_, Some(node)) => self.run.inspect(&at, node),
            _ => self.run.overview(&at),
        };
        Inspection { caption: self.run.caption(&at), ..inspection }
    }

    fn figures(&self, _: Seconds) -> Vec<Figure> {
        self.run.figures()
    }

    fn begins(&self, subject: &Subject) -> Seconds {
        let unknown = if subject.request.is_some() { Seconds::NEVER } else { Seconds::ZERO };
        self.timetable.request(subject.request).map_or(unknown, |request| request.time)
    }

    fn ends(&self, subject: &Subject) -> Seconds {
        let request = self.timetable.request(subject.request);
        request.map_or(Seconds::NEVER, |request| request.time + self.timetable.request_life)
    }

    fn footprint(&self) -> usize {
        self.run.footprint()
    }
}

//! The Time view: a lane for each node, and one request or update as a path through their meetings.

pub mod story;
pub mod view;

use super::Point;
use super::nodes::{LONGEST_NAME, STAR};
use super::pen::Align;
use super::picture::Picture;
use super::plan::{Area, Plan, Spot};
use crate::engine::event::Event;
use crate::engine::scene::Scene;
use crate::engine::units::{NodeId, Seconds};
use crate::engine::views::{Followed, Story};

/// The steps that the axis can be marked in, in seconds.
pub const TICKS: [f64; 23] = [
    0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 30.0, 60.0, 300.0,
    600.0, 1800.0, 3600.0, 7200.0, 21_600.0, 43_200.0, 86_400.0,
];

const NAME_SIZE: f64 = 12.0;

pub struct Time<'a> {
    scene: &'a Scene,
    story: Option<&'a Story>,
    plot: Area,
    /// The height of a lane.
    step: f64,
}

impl<'a> Time<'a> {
    pub fn new(scene: &'a Scene, names: &[String], area: Area) -> Self {
        let lanes = scene.story().into_iter().flat_map(|story| &story.lanes);
        let longest = lanes.map(|node| names[node.index()].chars().count()).max().unwrap_or(0);
        let margin = 46.0 + 7.5 * longest.min(LONGEST_NAME + 1) as f64;
        let (story, plot) = (scene.story(), area.inset(margin, 24.0, 26.0, 28.0));
        let step = plot.size.y / story.map_or(1, |story| story.lanes.len().max(1)) as f64;
        Self { scene, story, plot, step }
    }

    fn x(&self, story: &Story, time: Seconds) -> f64 {
        let share = (time - story.from) / (story.until - story.from).max(Seconds(1e-6));
        self.plot.corner.x + self.plot.size.x * share.clamp(0.0, 1.0)
    }

    fn y(&self, story: &Story, node: NodeId) -> Option<f64> {
        let lane = story.lanes.iter().position(|&it| it == node)?;
        Some(self.plot.corner.y + (lane as f64 + 0.5) * self.step)
    }

    fn at(&self, story: &Story, time: Seconds, node: NodeId) -> Option<Point> {
        Some(Point::new(self.x(story, time), self.y(story, node)?))
    }

    /// The lanes to name where not all can be: the story's two ends, then those on its way that fit.
    fn cast(&self, story: &Story) -> Vec<NodeId> {
        let ends = story.followed.map(|it| it.2).into_iter().chain(story.arrival.map(|it| it.1));
        let mut named: Vec<(NodeId, f64)> = Vec::new();
        for node in ends.chain(story.path.iter().map(|hop| hop.to)) {
            let is_clear = |y: &f64| named.iter().all(|it| (it.1 - y).abs() >= 0.8 * NAME_SIZE);
            let place = self.y(story, node).filter(is_clear);
            named.extend(place.map(|y| (node, y)));
        }
        named.into_iter().map(|(node, _)| node).collect()
    }

    /// The lane and the moment at a point, to a round step of time.
    pub fn moment_at(&self, point: Point) -> Option<(NodeId, Seconds)> {
        let (story, Point { x, y }) = (self.story?, point - self.plot.corner);
        let lane = *story.lanes.get((y / self.step).max(0.0) as usize)?;
        let length = (story.until - story.from).0;
        let step = TICKS.into_iter().rfind(|&tick| tick <= length / 100.0)?;
        let after = (length * (x / self.plot.size.x).clamp(0.0, 1.0) / step).round() * step;
        Some((lane, (story.from + Seconds(after)).min(story.until)))
    }

    fn axis(&self, picture: &Picture, story: &Story) {
        let (pen, theme, length) =
            (picture.pen.font(12.0).begin(), picture.theme, story.until - story.from);
        for y in story.lanes.iter().filter_map(|&node| self.y(story, node)) {
            pen.line(Point::new(self.plot.corner.x - 14.0, y), Point::new(self.plot.right(), y));
        }
        pen.stroke(&theme.line, 1.0);
        let least = length.0 * 90.0 / self.plot.size.x;
        let tick = TICKS
            .into_iter()
            .find(|&tick| tick >= least)
            .unwrap_or((least / 86_400.0).ceil() * 86_400.0);
        for count in 0..=(length.0 / tick) as u32 {
            let after = Seconds(tick * f64::from(count));
            let text = if count == 0 {
                "start".to_owned()
            } else {
                format!("+{after}").replace(".0 ", " ")
            };
            let below = Point::new(self.x(story, story.from + after), self.plot.bottom() + 14.0);
            pen.write(&text, below, &theme.muted, Align::Centre);
        }
    }

    /// A tie at each contact's start. One that lasts thickens both lanes.
    fn ties(&self, picture: &Picture, story: &Story) {
        let (pen, theme) = (picture.pen, picture.theme);
        let ends = |time, nodes: [NodeId; 2]| {
            self.at(story, time, nodes[0]).zip(self.at(story, time, nodes[1]))
        };
        let ties: Vec<_> =
            story.contacts.iter().filter_map(|it| Some((it, ends(it.start, it.nodes)?))).collect();
        let strength = (5.0 / (ties.len() as f64).sqrt()).clamp(0.14, 0.7);
        pen.begin();
        ties.iter().for_each(|&(_, (a, b))| _ = pen.line(a, b));
        pen.opacity(0.6 * strength).stroke(&theme.muted, 1.0).begin();
        for &(contact, (a, b)) in &ties {
            let lasts = Point::new((self.x(story, contact.end) - a.x).max(0.1), 0.0);
            pen.line(a, a + lasts).line(b, b + lasts);
        }
        pen.opacity(strength).stroke(&theme.muted, (0.2 * self.step).clamp(2.0, 4.0)).opacity(1.0);
    }

    /// Waits along a lane, then hops to the next.
    fn way(&self, story: &Story, hops: impl Iterator<Item = (Seconds, [NodeId; 2])>) -> Vec<Point> {
        let mut points = Vec::new();
        for (time, [sender, receiver]) in hops {
            let is_first = points.is_empty() && story.followed.is_some_and(|it| it.2 == sender);
            points.extend(self.at(story, story.from, sender).filter(|_| is_first));
            points.extend(
                [sender, receiver].into_iter().filter_map(|node| self.at(story, time, node)),
            );
        }
        points
    }

    fn hop(&self, picture: &Picture, story: &Story, hop: &Event, width: f64) {
        let ends = self.at(story, hop.time, hop.from).zip(self.at(story, hop.time, hop.to));
        let Some((from, to)) = ends else { return };
        let (pen, colour, heading) = (picture.pen, picture.colour(hop.item), (to - from).unit());
        let size = (1.6 * width + 2.0).min(0.36 * self.step).max(3.0);
        if hop.from == hop.to {
            pen.begin_circle(from, 1.6 * size).circle(from, 0.8 * size).stroke(colour, 1.2);
            return;
        }
        pen.begin().line(from, to - heading * size).stroke(colour, width);
        picture.message(hop.mark(), to - heading * (1.4 * size), heading, size, colour);
        picture.target(to, Point::new(size, size) * 1.5, hop.into());
    }

    fn paths(&self, picture: &Picture, story: &Story) {
        let Some((_, item, origin)) = story.followed else {
            return story.hops.iter().for_each(|hop| self.hop(picture, story, hop, 3.0));
        };
        let (pen, theme, colour) = (picture.pen, picture.theme, picture.colour(Some(item)));
        let lane = [story.from, story.until].map(|time| self.at(story, time, origin));
        if let ([Some(start), Some(end)], true) = (lane, story.is_request()) {
            pen.dash(4.0).begin().line(start, end).stroke(colour, 2.0).dash(0.0);
        }
        pen.faded(0.42, || {
            for hop in story.hops.iter().filter(|hop| !story.path.contains(hop)) {
                self.hop(picture, story, hop, 1.5);
            }
        });
        let mut path = self.way(story, story.path.iter().map(|it| (it.time, [it.from, it.to])));
        // A radio takes its time over the last hop.
        path.extend(
            story
                .arrival
                .filter(|_| !path.is_empty())
                .and_then(|(time, node)| self.at(story, time, node)),
        );
        pen.begin().route(&path, 0.0).stroke(&theme.paper, 7.0).stroke(colour, 4.0);
        // Set off a little, so that both can be seen where they agree.
        let mut flood = self.way(story, story.flood.iter().copied());
        flood.iter_mut().for_each(|point| *point += Point::new(-5.0, -5.0));
        pen.dash(5.0).begin().route(&flood, 3.0).stroke(&theme.ink, 1.8).dash(0.0);
        flood.last().iter().for_each(|&&end| _ = pen.begin_circle(end, 4.0).fill(&theme.ink));
        story.path.iter().for_each(|hop| self.hop(picture, story, hop, 4.0));
        for point in self.at(story, story.from, origin).iter().chain(path.last()) {
            pen.begin_circle(*point, 6.0).fill(colour).stroke(&theme.paper, 1.5);
        }
    }

    fn labels(&self, picture: &Picture, story: &Story) {
        let Some((followed, _, origin)) = story.followed else { return };
        let (pen, theme) = (picture.pen.font(14.0), picture.theme);
        let label = |text: &str, at: Option<Point>, lift: f64| {
            let (Some(at), half) = (at, 0.5 * pen.width(text)) else { return };
            let x = at.x.max(self.plot.corner.x + half).min(self.plot.right() + 18.0 - half);
            pen.text(text, Point::new(x, at.y + lift), &theme.ink, &theme.paper);
        };
        let (start, end) = match followed {
            Followed::Request(_) => ("asks".to_owned(), "answered"),
            Followed::Update(version) => (format!("publishes v{}", version.0), "arrives"),
        };
        label(&start, self.at(story, story.from, origin), -17.0);
        if let Some((time, node)) = story.arrival.filter(|(time, _)| *time > story.from) {
            label(&format!("{end}: {}", time - story.from), self.at(story, time, node), 17.0);
        }
        if let Some(&(time, [_, node])) = story.flood.last().filter(|(time, _)| *time > story.from)
        {
            label(&format!("flooding: {}", time - story.from), self.at(story, time, node), -19.0);
        }
        let turn = story.path.iter().find(|hop| hop.is_reply());
        if let Some(reply) = turn.filter(|reply| reply.from != origin) {
            let lift = if reply.from < reply.to { -14.0 } else { 15.0 };
            label("replies", self.at(story, reply.time, reply.from), lift);
        }
    }

    /// What is still to come is paler.
    fn now(&self, picture: &Picture, story: &Story) {
        let (pen, theme, x) = (picture.pen, picture.theme, self.x(story, self.scene.time));
        if self.scene.time > story.until {
            return;
        }
        let top = Point::new(x, self.plot.corner.y - 4.0);
        pen.opacity(0.4).block(
            top,
            Point::new(self.plot.right() + 12.0 - x, self.plot.size.y + 6.0),
            &theme.paper,
        );
        pen.opacity(1.0);
        if self.scene.time >= story.from {
            pen.begin().line(top, Point::new(x, self.plot.bottom())).stroke(&theme.muted, 1.5);
            pen.font(12.0).write("now", top - Point::new(0.0, 9.0), &theme.muted, Align::Centre);
        }
    }
}

impl Plan for Time<'_> {
    fn spots(&self) -> Vec<Spot> {
        let mut spots = vec![Spot::HIDDEN; self.scene.nodes.len()];
        let Some(story) = self.story else { return spots };
        let radius = (0.48 * self.step).clamp(1.0, 14.0);
        for &node in &story.lanes {
            let at = Point::new(self.plot.corner.x - 28.0, self.y(story, node).unwrap_or_default());
            let scale = if self.scene.node(node).central { 0.95 * STAR } else { 1.0 };
            spots[node.index()] = Spot { at, radius: radius * scale };
        }
        spots
    }

    fn beneath(&self, picture: &Picture) {
        let Some(story) = self.story else { return };
        self.axis(picture, story);
        self.ties(picture, story);
        self.paths(picture, story);
        self.now(picture, story);
        self.labels(picture, story);
    }

    /// A node that has left the scene still has its lane.
    fn nodes(&self, picture: &Picture) {
        for is_star in [false, true] {
            for (id, node) in NodeId::all(self.scene.nodes.len()).zip(&self.scene.nodes) {
                if node.central == is_star && picture.in_view(id, 20.0) {
                    picture.finish(id, is_star, picture.body(node, picture.spots[id.index()]));
                }
            }
        }
    }

    fn above(&self, picture: &Picture) {
        let Some(story) = self.story else { return };
        let size = (0.8 * self.step).clamp(7.0, NAME_SIZE);
        let (size, named) = match picture.pen.writes(size) {
            true => (size, story.lanes.clone()),
            false => (NAME_SIZE, self.cast(story)),
        };
        let pen = picture.pen.font(size);
        for node in named.into_iter().filter(|&it| !picture.has_number(it)) {
            let left = picture.place(node) - Point::new(picture.radius(node) + 2.0, 0.0);
            pen.write(&picture.short_name(node), left, &picture.theme.ink, Align::Right);
        }
    }

    fn window(&self, picture: &Picture, node: NodeId) -> Area {
        let (left, half) =
            (self.plot.corner.x - 58.0, (0.5 * self.step).max(picture.radius(node)) + 1.0);
        Area::new(left, picture.place(node).y - half, self.plot.right() + 14.0 - left, 2.0 * half)
    }

    fn port(&self, picture: &Picture, node: NodeId) -> Spot {
        let at = self.story.and_then(|story| self.at(story, self.scene.time, node));
        at.map_or(picture.spots[node.index()], |at| Spot { at, radius: 1.0 })
    }
}

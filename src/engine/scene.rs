//! What a model shows of itself at one moment: plain data, with no pixels, colours or fonts.

use serde::{Deserialize, Serialize};

use super::event::Event;
use super::figure::Figure;
use super::names::Naming;
use super::reason::Explanation;
use super::units::{Bytes, ItemId, NodeId, RequestId, Seconds};
use super::views::{ViewData, ViewName};
use crate::math::geometry::Point;

/// What the viewer has picked.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Focus {
    /// The item whose tree is drawn. The model chooses when this one is absent or not alive.
    pub item: Option<ItemId>,
    pub node: Option<NodeId>,
    pub request: Option<RequestId>,
    pub view: ViewName,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub view: ViewData,
    pub naming: Naming,
    pub time: Seconds,
    /// How long an event stays in view.
    pub trail: Seconds,
    pub nodes: Vec<NodeMark>,
    pub contacts: Vec<ContactMark>,
    /// The live items, most requested first.
    pub items: Vec<ItemMark>,
    pub chosen: Option<ItemId>,
    /// The chosen item's tree, from parent to child.
    pub tree: Vec<(NodeId, NodeId)>,
    /// The recent ones that have a mark.
    pub events: Vec<Event>,
    /// Every hop so far of the request being followed.
    pub journey: Vec<Event>,
    pub selected: Option<NodeId>,
    /// Where nodes have true positions: each one's, unless it is not in the scene.
    pub places: Vec<Option<Point>>,
    /// The nodes of the decision that is being narrated.
    pub spotlight: Option<Spotlight>,
    /// The same moment before a slider moved.
    pub before: Option<Box<Scene>>,
}

impl Scene {
    pub fn node(&self, node: NodeId) -> &NodeMark {
        &self.nodes[node.index()]
    }

    /// The nodes that are in the scene.
    pub fn present(&self) -> impl Iterator<Item = (NodeId, &NodeMark)> + Clone {
        let all = NodeId::all(self.nodes.len()).zip(&self.nodes);
        all.filter(|(id, _)| self.places.get(id.index()) != Some(&None))
    }

    pub fn count(&self, is: impl Fn(&NodeMark) -> bool) -> usize {
        self.present().filter(|(_, node)| is(node)).count()
    }

    pub fn open_contacts(&self) -> impl Iterator<Item = &ContactMark> {
        self.contacts.iter().filter(|contact| contact.end >= self.time)
    }

    /// Whether a node has room for none of the items that it lacks.
    pub fn is_full(&self, node: &NodeMark) -> bool {
        let used: Bytes = node.cells.iter().map(|cell| cell.size).sum();
        let lacking = self.items.iter().filter(|item| node.cell(item.id).is_none());
        let least = lacking.map(|item| item.size).min();
        !node.cells.is_empty() && least.is_some_and(|least| used + least > node.capacity)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Spotlight {
    pub nodes: Vec<NodeId>,
    /// Its place among the steps of its millisecond.
    pub place: usize,
    /// Two of them that are in contact.
    pub meeting: Option<[NodeId; 2]>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct NodeMark {
    pub central: bool,
    /// Holds other centres than most nodes do.
    pub dissenting: bool,
    /// Keeps its shape, and lies above passing vehicles, whichever item is chosen.
    pub gateway: bool,
    pub failed: bool,
    /// The charge left, where batteries are modelled.
    pub battery: Option<f32>,
    /// The share that is left of its timer for the chosen item.
    pub timer: Option<f32>,
    /// A word or a letter beside it.
    pub tag: String,
    /// Its part in keeping the chosen item fresh.
    pub role: Role,
    pub capacity: Bytes,
    pub cells: Vec<Cell>,
    /// Where a divided buffer's parts end, counted from its start.
    pub dividers: Vec<Bytes>,
    /// The items of the replies that it carries.
    pub carrying: Vec<ItemId>,
}

impl NodeMark {
    /// A fuller battery is not drawn: a ring round every node would hide the few that run down.
    pub const NEARLY_FULL: f32 = 0.9;

    /// A number that differs wherever a node looks different for this item.
    pub fn part(&self, item: Option<ItemId>) -> usize {
        let marks = [self.central, self.failed, self.is_stale(item), self.timer.is_some()];
        marks.into_iter().fold(self.role as usize, |part, has| 2 * part + usize::from(has))
    }

    pub fn cell(&self, item: ItemId) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.item == item)
    }

    pub fn is_stale(&self, item: Option<ItemId>) -> bool {
        item.and_then(|item| self.cell(item)).is_some_and(|cell| cell.stale)
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    #[default]
    Bystander,
    Source,
    Holder,
    /// Carries an update to a copy that lacks it.
    Relay,
    /// Has handed its copy on, and stays in the tree to pass updates to its children.
    Forwarder,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub item: ItemId,
    pub offset: Bytes,
    pub size: Bytes,
    pub stale: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct ContactMark {
    pub nodes: [NodeId; 2],
    pub start: Seconds,
    /// No later than the scene's time.
    pub end: Seconds,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct ItemMark {
    pub id: ItemId,
    /// An index into the palette, the same for the item's whole life.
    pub colour: u8,
    pub copies: u32,
    pub source: NodeId,
    /// The least of it that a cache can take.
    pub size: Bytes,
    /// Its share of the requests.
    pub demand: f64,
}

impl ItemMark {
    /// For a lab whose items all live for ever.
    pub fn fixed(id: ItemId, copies: usize, source: NodeId, size: Bytes, demand: f64) -> Self {
        let colour = (id.0 % u32::from(ITEM_COLOURS)) as u8;
        Self { id, colour, copies: copies as u32, source, size, demand }
    }
}

/// How many colours [`ItemMark::colour`] ranges over.
pub const ITEM_COLOURS: u8 = 10;

/// The inspector's content, in words.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Inspection {
    /// One sentence on what the stage shows.
    pub caption: String,
    pub title: String,
    pub subtitle: String,
    /// Why the selection is what it is, however long ago that was decided.
    pub reasons: Vec<Explanation>,
    pub figures: Vec<Figure>,
    pub sections: Vec<Section>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Section {
    pub title: String,
    pub rows: Vec<Row>,
}

pub fn section(title: impl ToString, rows: impl IntoIterator<Item = Row>) -> Section {
    Section { title: title.to_string(), rows: rows.into_iter().collect() }
}

/// A line of the inspector. Its item, node or request can be picked from it.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Row {
    pub label: String,
    pub value: String,
    pub detail: String,
    pub stale: bool,
    pub item: Option<ItemId>,
    pub node: Option<NodeId>,
    pub request: Option<RequestId>,
}

impl Row {
    pub fn detail(self, detail: impl ToString) -> Self {
        Self { detail: detail.to_string(), ..self }
    }

    pub fn new(label: impl ToString, value: impl ToString) -> Self {
        Self { label: label.to_string(), value: value.to_string(), ..Self::default() }
    }
}

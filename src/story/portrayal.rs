//! An automaton in a pane of a story: as a graph, as the neighbourhood of the current state, or as a table.

use super::drawing::{self, Drawing, arrows, fits_a_picture};
use super::frame::{Breakpoint, Content, Map, Pane, Picture};
use super::{Look, Viewing, focus, grid};
use crate::automaton::explore::Origin;
use crate::automaton::inspect::Entry;
use crate::automaton::stage::Move;
use crate::automaton::{Bunfa, BySort, HState, Names, Sort, VState};
use crate::base::counted;
use crate::base::rich::{Piece, Rich};
use crate::draw::automaton::Arrangement;
use crate::draw::{Emphasis, Key, Point, Scene};
use crate::formats::sketch::places::Place;
use std::cell::OnceCell;
use std::rc::Rc;

/// So small an automaton is best seen as a graph, even if a part is out of sight, unless its pane is very low.
const MAX_ALWAYS_DRAWN: usize = 5;
const LEAST_GRAPH_HEIGHT: f64 = 340.0;
/// A graph with more states is never readable whole, so it is not laid out to find that out.
const MAX_TRIED_STATES: usize = 16;
/// A neighbourhood in a larger automaton has no map, which would take a layout of the whole.
const MAX_MAPPED_STATES: usize = 100;
/// With more arrows for each state, neighbourhoods are crowded, and a table reads better.
const DENSE: f64 = 4.5;
/// In a larger picture, only the current state keeps its arrows and tags, so that they can be followed.
const MAX_WITH_ALL_ARROWS: usize = 400;
/// A larger automaton is not sent along with each frame.
const MAX_EXPORTED_RULES: usize = 1 << 15;

/// An automaton of the workbook, as a story gets it.
#[derive(Clone, Copy, Default)]
pub struct Subject<'a> {
    pub name: &'a str,
    /// If the user has drawn it.
    pub arrangement: Option<&'a Arrangement>,
    /// If it is a list of rules.
    pub places: &'a [Place],
}

#[derive(Clone, Copy)]
pub enum Read<'a> {
    Label(&'a str),
    Tree(&'a Rich),
}

/// What a step does with an automaton.
#[derive(Default)]
pub struct Marks<'a> {
    /// The parts of the graph that are in use. The last is kept in sight.
    pub keys: Vec<Key>,
    /// The same in the table.
    pub entries: Vec<Entry>,
    /// If any, the only labels of those arrows that are in use.
    pub read: Vec<Piece>,
    /// Whether what is in use is at fault.
    pub is_problem: bool,
    /// By horizontal state, if they are coloured.
    pub classes: &'a [u32],
    /// By horizontal state, if any is.
    pub faded: Vec<bool>,
}

impl Marks<'_> {
    pub fn of_moves(moves: &[Move]) -> Self {
        let mut marks = Marks::default();
        for &(origin, to) in moves {
            match origin {
                Origin::Start => marks.keys.push(Key::Node(to.number)),
                Origin::Root(row, label) => {
                    marks.keys.push(Key::Tag(row.0, label.0));
                    marks.entries.push(Entry::Lambda(row, label));
                }
                Origin::Append(row, tree) => {
                    marks.keys.extend([Key::Edge(row.0, to.number), Key::Node(to.number)]);
                    marks.entries.push(Entry::Gamma(row, tree));
                }
            }
        }
        marks
    }

    pub fn of_entries(automaton: &Bunfa, entries: Vec<Entry>) -> Self {
        let mut keys = Vec::new();
        for &entry in &entries {
            keys.push(Key::Node(entry.row().0));
            match entry {
                Entry::Lambda(row, label) => keys.push(Key::Tag(row.0, label.0)),
                Entry::Gamma(row, tree) => keys.extend(automaton.gamma(row, tree).map(|to| Key::Edge(row.0, to.0))),
            }
        }
        Marks { keys, entries, ..Marks::default() }
    }

    /// The states whose entries are read, or else those in use.
    pub fn centres(&self) -> Vec<HState> {
        let read: Vec<HState> = self.entries.iter().map(|entry| entry.row()).collect();
        if read.is_empty() { self.nodes().collect() } else { read }
    }

    fn nodes(&self) -> impl Iterator<Item = HState> {
        self.keys.iter().filter_map(|&key| match key {
            Key::Node(row) | Key::Edge(_, row) => Some(HState(row)),
            _ => None,
        })
    }

    pub fn is_faded(&self, row: u32) -> bool {
        self.faded.get(row as usize) == Some(&true)
    }
}

/// The reader's choice; or else the graph if its `size` can be read whole in `room`, and otherwise what suits its
/// density.
pub fn look(automaton: &Bunfa, viewing: &Viewing, room: Point, size: impl Fn() -> Point) -> Look {
    let states = automaton.accepting.len();
    let is_readable = || size().x <= room.x && size().y <= room.y;
    let is_dense = || arrows(automaton) as f64 > DENSE * states as f64;
    match viewing.look {
        Look::Graph if !fits_a_picture(automaton) => Look::Focus,
        Look::Auto if states <= MAX_ALWAYS_DRAWN && room.y >= LEAST_GRAPH_HEIGHT => Look::Graph,
        Look::Auto if states <= MAX_TRIED_STATES && is_readable() => Look::Graph,
        Look::Auto if room.y < focus::LEAST_HEIGHT || viewing.is_narrow() || is_dense() => Look::Table,
        Look::Auto => Look::Focus,
        chosen => chosen,
    }
}

/// It lays the automaton out when that is first needed.
pub struct Portrayal {
    pub automaton: Rc<Bunfa>,
    title: String,
    wanted: Arrangement,
    sink: Option<HState>,
    hints: Vec<(Key, Rich)>,
    /// With the sink, and without it.
    drawings: [OnceCell<(Drawing, Scene)>; 2],
    /// Whether the places in `wanted` are only those of a layout, which hiding the sink may change.
    is_movable: bool,
}

impl Portrayal {
    /// A computed automaton gets short names.
    pub fn of(subject: Subject, automaton: Rc<Bunfa>) -> Portrayal {
        Portrayal::titled(format!("The automaton {}", subject.name).trim().into(), subject, automaton)
    }

    pub fn titled(title: String, subject: Subject, automaton: Rc<Bunfa>) -> Portrayal {
        match subject.arrangement {
            Some(arrangement) => Portrayal::placed(title, automaton, arrangement.clone()),
            None => {
                let names = automaton.names.clone();
                Portrayal::placed(title, drawing::with_short_names(automaton), Arrangement::default())
                    .with_hints(&names)
            }
        }
    }

    pub fn placed(title: String, automaton: Rc<Bunfa>, wanted: Arrangement) -> Portrayal {
        let sink = drawing::sink(&automaton);
        Portrayal { automaton, title, wanted, sink, hints: Vec::new(), drawings: Default::default(), is_movable: false }
    }

    pub fn of_drawing(title: String, drawing: &Drawing) -> Portrayal {
        let placed = Portrayal::placed(title, drawing.automaton.clone(), drawing.arrangement.clone());
        Portrayal { hints: drawing.hints.clone(), ..placed }
    }

    pub fn with_hints(self, original: &BySort<Names>) -> Portrayal {
        Portrayal { hints: drawing::hints(&self.automaton, original), ..self }
    }

    /// Another automaton, whose states stay where their namesakes are here, so that the eye can follow them.
    pub fn followed_by(&self, title: String, automaton: Rc<Bunfa>) -> Portrayal {
        let before = &self.drawn(None).0;
        let earlier =
            |row: HState| before.center(HState(self.automaton.names.horizontal.find(&automaton.names.of(row))?));
        let places = automaton.rows().filter_map(|row| Some((row, earlier(row)?))).collect();
        let bends = if automaton.names == self.automaton.names { self.wanted.bends.clone() } else { Vec::new() };
        let names = automaton.names.clone();
        let next = Portrayal::placed(title, automaton, Arrangement { places, bends, ..Arrangement::default() });
        Portrayal { is_movable: !self.is_placed_by_user(), ..next.with_hints(&names) }
    }

    pub fn is_placed_by_user(&self) -> bool {
        !self.wanted.places.is_empty() && !self.is_movable
    }

    fn drawn(&self, hidden: Option<HState>) -> &(Drawing, Scene) {
        self.drawings[usize::from(hidden.is_some())].get_or_init(|| {
            let afresh = Arrangement::default();
            let wanted = if hidden.is_some() && self.is_movable { &afresh } else { &self.wanted };
            let drawing = Drawing::brief(self.automaton.clone(), wanted, hidden);
            let scene = drawing.scene(&self.title, &[]);
            (drawing, scene)
        })
    }

    /// With the sink, which an editable copy needs.
    pub fn drawing(&self) -> &Drawing {
        &self.drawn(None).0
    }

    /// The graph as the reader sees it, with nothing marked.
    pub fn scene(&self, viewing: &Viewing) -> &Scene {
        &self.drawn(self.hidden(viewing)).1
    }

    fn hidden(&self, viewing: &Viewing) -> Option<HState> {
        self.sink.filter(|_| viewing.hides_sink)
    }

    pub fn look(&self, viewing: &Viewing, room: Point) -> Look {
        look(&self.automaton, viewing, room, || self.scene(viewing).bounds().size())
    }

    pub fn pane(&self, marks: &Marks, viewing: &Viewing, room: Point) -> Pane {
        self.pane_as(self.look(viewing, room), marks, viewing, room)
    }

    /// With nothing marked there is no state to focus on, unless the reader asks for that.
    pub fn whole(&self, viewing: &Viewing, room: Point) -> Pane {
        let look = match self.look(viewing, room) {
            Look::Focus if viewing.look == Look::Auto => Look::Table,
            look => look,
        };
        self.pane_as(look, &Marks::default(), viewing, room)
    }

    /// A part of the automaton, on its way to the whole. Its states stand where they will in the end.
    pub fn so_far(&self, part: Bunfa, marks: &Marks, viewing: &Viewing, room: Point) -> Pane {
        let look = self.look(viewing, room);
        // A state that looks like a sink may still get other arrows.
        let viewing = &Viewing { hides_sink: false, ..viewing.clone() };
        let is_placed =
            look == Look::Graph || look == Look::Focus && self.automaton.accepting.len() <= MAX_MAPPED_STATES;
        let places = if is_placed { self.drawing().arrangement.places.as_slice() } else { &[] };
        let places = places.iter().copied().take(part.accepting.len()).collect();
        let arrangement = Arrangement { places, ..self.wanted.clone() };
        let mut pane =
            Portrayal::placed(self.title.clone(), Rc::new(part), arrangement).pane_as(look, marks, viewing, room);
        if let Some(picture) = pane.picture().filter(|_| look == Look::Graph) {
            picture.bounds = Some(self.scene(viewing).bounds());
        }
        Pane { has_sink: false, ..pane }
    }

    /// The entries that a product reads here: `row` and `tree` name our parts of its states, which may be sets.
    pub fn entries_named(&self, row: &Rich, read: Read) -> Vec<Entry> {
        let automaton = &self.automaton;
        let named = |sort: Sort, names: &Rich| -> Vec<u32> {
            let pieces = names.0.iter().filter(|piece| piece.role == sort.role());
            pieces.filter_map(|piece| automaton.names[sort].find(&piece.text)).collect()
        };
        let rows = named(Sort::Horizontal, row).into_iter().map(HState);
        match read {
            Read::Label(name) => {
                rows.filter_map(|row| Some(Entry::Lambda(row, automaton.alphabet.find(name)?))).collect()
            }
            Read::Tree(tree) => {
                let trees = named(Sort::Vertical, tree);
                rows.flat_map(|row| trees.iter().map(move |&tree| Entry::Gamma(row, VState(tree)))).collect()
            }
        }
    }

    pub fn pane_as(&self, look: Look, marks: &Marks, viewing: &Viewing, room: Point) -> Pane {
        let hidden = self.hidden(viewing);
        let (content, note) = match look {
            Look::Table => {
                let hidden = hidden.filter(|sink| !marks.centres().contains(sink));
                let (grid, note) = grid::grid(&self.automaton, marks, hidden, &self.hints);
                (Content::Grid(grid), note)
            }
            Look::Focus => self.neighbourhood(marks, viewing, room),
            Look::Graph | Look::Auto => self.graph(marks, viewing),
        };
        let in_use = |sink| if marks.nodes().any(|row| row == sink) { ", and in use" } else { "" };
        let sink = hidden.map(|sink| format!("the sink {} is hidden{}", self.automaton.names.of(sink), in_use(sink)));
        let notes: Vec<String> = [note].into_iter().filter(|note| !note.is_empty()).chain(sink).collect();
        Pane {
            note: notes.join("; "),
            look: Some(look),
            has_sink: self.sink.is_some(),
            automaton: (self.automaton.rule_count() <= MAX_EXPORTED_RULES).then(|| self.automaton.clone()),
            ..Pane::new(&self.title, content)
        }
    }

    fn graph(&self, marks: &Marks, viewing: &Viewing) -> (Content, String) {
        let mut scene = self.scene(viewing).clone();
        let bounds = Some(scene.bounds());
        let is_crowded = scene.items.len() > MAX_WITH_ALL_ARROWS && !marks.keys.is_empty();
        scene.items.retain(|item| match item.key {
            Key::Edge(from, _) if is_crowded => marks.keys.contains(&item.key) || marks.keys.contains(&Key::Node(from)),
            Key::Tag(row, _) if is_crowded => marks.keys.contains(&Key::Node(row)),
            _ => true,
        });
        let setting = usize::from(self.hidden(viewing).is_some());
        let picture = Picture { bounds, setting, ..self.marked(scene, marks, viewing) };
        (Content::Picture(Box::new(picture)), if is_crowded { "with the current state's arrows" } else { "" }.into())
    }

    fn neighbourhood(&self, marks: &Marks, viewing: &Viewing, room: Point) -> (Content, String) {
        let centres = marks.centres();
        let wanted: Vec<HState> = marks.nodes().collect();
        let (scene, left_out) =
            focus::scene(&self.title, &self.automaton, &centres, &wanted, self.hidden(viewing), room);
        let is_shown = |node: u32| centres.contains(&HState(node)) || wanted.contains(&HState(node));
        let states = self.automaton.accepting.len();
        let has_map = states <= MAX_MAPPED_STATES && fits_a_picture(&self.automaton);
        let map = has_map.then(|| Map::of(self.scene(viewing), is_shown));
        let mut note = format!("{} of its {}", scene.nodes().count(), counted(states, "state"));
        if left_out > 0 {
            note += &format!("; no room for {}", counted(left_out, "neighbour"));
        }
        let bounds = Some(scene.bounds().union(crate::draw::Rect::around(Point::default(), room * 0.8)));
        // Each centre is a picture of its own, whatever the reader has done with the one before.
        let setting = 2 + centres.first().map_or(0, |centre| centre.index());
        let is_fitted = room.y >= focus::LEAST_HEIGHT;
        let picture = Picture { map, bounds, setting, is_fitted, ..self.marked(scene, marks, viewing) };
        (Content::Picture(Box::new(picture)), note)
    }

    fn marked(&self, mut scene: Scene, marks: &Marks, viewing: &Viewing) -> Picture {
        scene.emphasize(Emphasis::Faded, |key| match key {
            Key::Node(row) | Key::Tag(row, _) => marks.is_faded(row),
            Key::Edge(from, to) => marks.is_faded(from) || marks.is_faded(to),
            _ => false,
        });
        for item in &mut scene.items {
            item.has_breakpoint = viewing.breakpoints.contains(&Breakpoint::Drawn(item.key));
            if !matches!(item.key, Key::Node(_)) && marks.keys.contains(&item.key) {
                item.in_use.clone_from(&marks.read);
            }
        }
        scene.classify(|row| marks.classes.get(row as usize).copied());
        let hints = scene.nodes().filter_map(|(row, _)| self.hints.get(row as usize).cloned()).collect();
        // For an arrow into the hidden sink, the state that it leaves is lit.
        let visible = |&key: &Key| match key {
            Key::Edge(from, to) if Some(HState(to)) == self.hidden(viewing) => Key::Node(from),
            _ => key,
        };
        let keys: Vec<Key> = marks.keys.iter().map(visible).collect();
        let mut picture = Picture { hints, ..Picture::with_active(scene, &keys) };
        picture.scene.emphasize(Emphasis::Problem, |key| marks.is_problem && marks.keys.contains(&key));
        picture
    }
}

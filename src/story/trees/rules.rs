//! A list of rules in a pane: as one graph, as the neighbourhood of a state or a symbol, or as a table.

use crate::base::rich::{Piece, Rich, Role};
use crate::base::{counted, grouped};
use crate::draw::{Emphasis, Item, Key, Point, Scene, Shape};
use crate::formats::sketch::places::Place;
use crate::story::frame::{Cell, Content, Effect, Grid, Pane, Picture, Row};
use crate::story::portrayal::Subject;
use crate::story::{Look, Viewing};
use std::cell::OnceCell;
use std::rc::Rc;

pub const MAX_LISTED_RULES: usize = 100;
/// With more rules, a graph is never readable whole, so it is not laid out to find that out.
const MAX_TRIED_RULES: usize = 24;

/// Numbered rules. The things in them are states and symbols.
pub trait RuleBook {
    fn rule_count(&self) -> usize;

    fn rule(&self, number: usize) -> Rich;

    fn mentions(&self, number: usize, thing: &Piece) -> bool;

    /// The thing to look at first.
    fn main_thing(&self) -> Option<Piece>;

    /// All of it, unless that is a tangle.
    fn whole(&self, title: &str, places: &[Place]) -> Option<Scene>;

    /// Where a rule is in the picture of the whole.
    fn keys(&self, _number: usize) -> Vec<Key> {
        Vec::new()
    }

    /// A thing with as many of its `rules` as there is room for. The `lit` ones are in use, and come first.
    fn near(&self, thing: &Piece, rules: &[usize], lit: &Lit, room: Point) -> Scene;
}

/// What a step uses.
#[derive(Default)]
pub struct Lit {
    pub rules: Vec<usize>,
    /// The symbol that is read, and then the states of its children.
    pub things: Vec<Piece>,
    /// Whether the run is stuck there.
    pub is_problem: bool,
}

impl Lit {
    pub fn emphasis(&self) -> Emphasis {
        if self.is_problem { Emphasis::Problem } else { Emphasis::Active }
    }
}

pub struct Rules {
    pub book: Rc<dyn RuleBook>,
    title: String,
    places: Vec<Place>,
    prefers_table: bool,
    whole: OnceCell<Option<Scene>>,
}

impl Rules {
    pub fn new(title: String, book: Rc<dyn RuleBook>) -> Rules {
        Rules { book, title, places: Vec::new(), prefers_table: false, whole: OnceCell::new() }
    }

    /// Titled as in "The automaton A", and drawn as the user has placed it.
    pub fn of(noun: &str, subject: Subject, book: Rc<dyn RuleBook>) -> Rules {
        Rules { places: subject.places.to_vec(), ..Rules::new(format!("{noun} {}", subject.name).trim().into(), book) }
    }

    /// A table, unless the reader chooses otherwise.
    pub fn listed(self) -> Rules {
        Rules { prefers_table: true, ..self }
    }

    /// Another list on the same states, which stand where ours do.
    pub fn successor(&self, title: &str, book: Rc<dyn RuleBook>) -> Rules {
        let scene = (self.book.rule_count() <= MAX_TRIED_RULES).then(|| self.whole()).flatten();
        let place = |item: &Item| match item.shape.as_ref() {
            Shape::Node { frame, text, role: Role::Vertical, .. } => {
                Some(Place::new(&text.to_string(), [frame.center().x, frame.center().y].map(|at| at.round() as i64)))
            }
            _ => None,
        };
        let places = scene.iter().flat_map(|scene| &scene.items).filter_map(place).collect();
        Rules { places, ..Rules::new(title.into(), book) }
    }

    pub fn whole(&self) -> Option<&Scene> {
        self.whole.get_or_init(|| self.book.whole(&self.title, &self.places)).as_ref()
    }

    /// The reader's choice; or else the graph if it can nearly be read whole in `room`, and otherwise a neighbourhood.
    pub fn look(&self, viewing: &Viewing, room: Point) -> Look {
        let fits = |scene: &Scene| scene.bounds().size().x * scene.bounds().size().y <= 2.0 * room.x * room.y;
        match viewing.look {
            Look::Graph if self.whole().is_some() => Look::Graph,
            Look::Auto if self.prefers_table => Look::Table,
            Look::Auto if self.book.rule_count() <= MAX_TRIED_RULES && self.whole().is_some_and(fits) => Look::Graph,
            Look::Table => Look::Table,
            _ => Look::Focus,
        }
    }

    pub fn pane(&self, lit: &Lit, viewing: &Viewing, room: Point) -> Pane {
        let look = self.look(viewing, room);
        let thing = lit.things.first().cloned().or_else(|| self.book.main_thing());
        let pane = match (look, self.whole.get().and_then(Option::as_ref), thing) {
            (Look::Graph, Some(scene), _) => {
                let keys: Vec<Key> = lit.rules.iter().flat_map(|&number| self.book.keys(number)).collect();
                Picture::with_active(scene.clone(), &keys).into()
            }
            // A short list stays as it is from step to step.
            (Look::Table, ..) if self.book.rule_count() <= MAX_TRIED_RULES => {
                self.table(self.about(None, &Lit::default()), lit, MAX_LISTED_RULES)
            }
            (Look::Table, _, thing) => self.table(self.about(thing.as_ref(), lit), lit, MAX_LISTED_RULES),
            (_, _, Some(thing)) => self.neighbourhood(&thing, lit, room),
            _ => Pane::new(&self.title, Content::Message("It has no rule yet.".into())),
        };
        Pane { look: Some(look), ..Rules::excused(pane, look, viewing) }
    }

    /// Beside a run, which the neighbourhood follows in the place of clicks.
    pub fn following(&self, lit: &Lit, viewing: &Viewing) -> Pane {
        let mut pane = self.pane(lit, viewing, viewing.readable(0.5));
        pane.picture().into_iter().for_each(|picture| picture.clicks.clear());
        pane
    }

    /// The last of these rules, numbered in their order.
    fn latest(&self, done: &[usize], lit: &Lit) -> Pane {
        let earlier = done.len().saturating_sub(MAX_LISTED_RULES);
        let mut pane = self.table(done[earlier..].into(), lit, MAX_LISTED_RULES);
        if let Content::Grid(grid) = &mut pane.content {
            grid.rows
                .iter_mut()
                .zip(earlier + 1..)
                .for_each(|(row, number)| row.head.text = grouped(number as u64).into());
        }
        Pane { note: format!("{} so far", counted(done.len(), "rule")), look: Some(Look::Table), ..pane }
    }

    /// With only the rules that are `done`, and their states.
    pub fn grown(&self, done: &[usize], lit: &Lit, viewing: &Viewing, room: Point) -> Pane {
        if self.look(viewing, room) != Look::Graph {
            return self.latest(done, lit);
        }
        let mut pane = self.pane(lit, viewing, room);
        if let Some(picture) = pane.picture().filter(|_| done.len() < self.book.rule_count()) {
            let with_ends = |key: Key| match key {
                Key::Edge(from, to) => vec![key, Key::Node(from), Key::Entry(from), Key::Node(to), Key::Entry(to)],
                _ => vec![key],
            };
            let kept: Vec<Key> = done.iter().flat_map(|&number| self.book.keys(number)).flat_map(with_ends).collect();
            picture.bounds = Some(picture.scene.bounds());
            picture.scene.items.retain(|item| kept.contains(&item.key));
        }
        pane
    }

    /// Says why it is not the graph, if the reader has asked for that.
    pub fn excused(mut pane: Pane, look: Look, viewing: &Viewing) -> Pane {
        if viewing.look == Look::Graph && look != Look::Graph {
            pane.note += "; the whole is too large for one graph";
        }
        pane
    }

    /// The rules in use, and then the others that mention `thing`.
    pub fn about(&self, thing: Option<&Piece>, lit: &Lit) -> Vec<usize> {
        let is_about = |&number: &usize| {
            !lit.rules.contains(&number) && thing.is_none_or(|thing| self.book.mentions(number, thing))
        };
        lit.rules.iter().copied().chain((0..self.book.rule_count()).filter(is_about)).collect()
    }

    /// The rules in whose text each word of `search` stands.
    pub fn matching(&self, search: &str) -> Vec<usize> {
        let search = search.replace("->", "→").to_lowercase();
        let matches = |&number: &usize| {
            let text = self.book.rule(number).to_string().replace(' ', "").to_lowercase();
            search.split_whitespace().all(|word| text.contains(word))
        };
        (0..self.book.rule_count()).filter(matches).collect()
    }

    pub fn neighbourhood(&self, thing: &Piece, lit: &Lit, room: Point) -> Pane {
        let rules = self.about(Some(thing), lit);
        let mut scene = self.book.near(thing, &rules, lit, room);
        scene.title.clone_from(&self.title);
        let visit = |item: &Item| match item.shape.as_ref() {
            Shape::Node { text, .. } => {
                Some((item.key, Effect::Visit(text.0.first().filter(|piece| piece.thing().is_some())?.clone())))
            }
            _ => None,
        };
        let picture = Picture {
            clicks: scene.items.iter().filter_map(visit).collect(),
            focus: scene.items.iter().find(|item| item.emphasis != Emphasis::Normal).map(|item| item.shape.bounds()),
            setting: 1 + rules.first().copied().unwrap_or(0) + rules.len(),
            scene,
            ..Picture::default()
        };
        Pane { note: format!("around {}, chosen from {}", thing.text, counted(rules.len(), "rule")), ..picture.into() }
    }

    pub fn table(&self, rules: Vec<usize>, lit: &Lit, most: usize) -> Pane {
        let row = |&number: &usize| {
            let emphasis = if lit.rules.contains(&number) { lit.emphasis() } else { Emphasis::Normal };
            let head = Cell { text: grouped(number as u64 + 1).into(), ..Cell::default() };
            Row { head, class: None, cells: vec![Cell { text: self.book.rule(number), emphasis, hint: None }] }
        };
        let grid = Grid {
            groups: Vec::new(),
            corner: None,
            columns: vec!["Rule".into()],
            rows: rules.iter().take(most).map(row).collect(),
            has_more: rules.len() > most,
        };
        let all = counted(self.book.rule_count(), "rule");
        let note = match rules.len() {
            found if found > most && found == self.book.rule_count() => {
                format!("the first {most} of {all}")
            }
            found if found > most => format!("the first {most} of {} among {all}", grouped(found as u64)),
            found if found < self.book.rule_count() => format!("{found} of {all}"),
            _ => String::new(),
        };
        Pane { note, ..Pane::new(&self.title, Content::Grid(grid)) }
    }
}

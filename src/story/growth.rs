//! A monoid as it grows from its generators: its Cayley graph and its table, filled element by element.

use super::frame::{Column, Frame, Pane, Picture, Row};
use super::ledger::{self, cell, lit_if};
use super::sequel::Sequel;
use super::{Story, Viewing, ending};
use crate::algebra::{self, ForestAlgebra, Meaning, NamedMonoid};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Piece, Rich, rich};
use crate::draw::algebra::Cayley;
use crate::draw::{Emphasis, Graph, Key, Point, Rect, Scene};
use std::cell::OnceCell;
use std::rc::Rc;

const MAX_EVENTS: usize = 5_000;
/// The graph of a larger monoid is shown only as far as it has this many elements.
const MAX_DRAWN: usize = 40;
const MAX_WITH_ALL_ARROWS: usize = 10;
const MAX_COLUMNS: usize = 24;

/// One element, multiplied by each generator.
struct Step {
    /// How many elements are known after it.
    found: usize,
    computed: usize,
}

pub struct Growth {
    named: Rc<NamedMonoid>,
    steps: Vec<Step>,
    /// Where the drawn elements stand, and the picture in the end.
    whole: OnceCell<(Vec<Point>, Scene)>,
}

impl Growth {
    pub fn new(named: Rc<NamedMonoid>, budget: &mut Budget) -> Result<Growth> {
        let mut seen = Recording::of_at_most(MAX_EVENTS);
        named.monoid.regrown(named.meaning.name_and_order().1, budget, &mut seen)?;
        let (mut steps, mut computed) = (Vec::new(), 0);
        for event in seen.steps {
            match event {
                algebra::Growth::Computed => computed += 1,
                algebra::Growth::RowFilled { found } => {
                    steps.push(Step { found, computed: std::mem::take(&mut computed) })
                }
            }
        }
        Ok(Growth { named, steps, whole: OnceCell::new() })
    }

    fn drawn(&self) -> usize {
        self.named.monoid.len().min(MAX_DRAWN)
    }

    /// As in the picture.
    fn name(&self, element: u32) -> Piece {
        crate::draw::algebra::name(&self.named, element, self.drawn())
    }

    /// How many elements are known once the first `done` have been multiplied.
    fn found(&self, done: usize) -> usize {
        done.checked_sub(1).map_or(1, |last| self.steps.get(last).map_or(self.named.monoid.len(), |step| step.found))
    }

    fn opening(&self) -> Rich {
        let named = &self.named;
        let (identity, generators) = match named.meaning {
            Meaning::Forests => ("the empty forest", "the trees"),
            Meaning::Contexts => ("the empty context", "the rootings and insertions"),
            Meaning::Words => ("the identity", "the letters"),
        };
        if named.monoid.generators().next().is_none() {
            return format!(
                "{} starts as {identity}. Since {generators} all act as that does, it has no generator.",
                named.letter()
            )
            .into();
        }
        let start = format!("{} starts as {identity}. Its generators are {generators} ", named.letter());
        rich!(
            start,
            Rich::set(named.monoid.generators().map(|generator| named.generator_name(generator))),
            ", of which no two act alike."
        )
    }

    fn sentence(&self, element: u32) -> Rich {
        let (named, Step { found, computed }) = (&self.named, &self.steps[element as usize]);
        let sign = if named.meaning == Meaning::Forests { " + " } else { " · " };
        let product = |new: usize| {
            let generator = named.generator_name(named.monoid.split_last(new as u32).1);
            rich!(self.name(element), sign, generator, " = ", self.name(new as u32))
        };
        let new = self.found(element as usize)..*found;
        let news =
            if new.is_empty() { "Nothing is new.".into() } else { rich!("New: ", Rich::list(new.map(product)), ".") };
        let read = match named.monoid.generators().len() - computed {
            0 => String::new(),
            read => format!(" {} could be read off the graph, without multiplying.", counted(read, "product")),
        };
        rich!(self.name(element), " is multiplied by each generator. ", news, read)
    }

    fn cayley(&self, is_drawn: impl Fn(u32, u32) -> bool) -> Graph {
        let all: Vec<u32> = self.named.monoid.elements().collect();
        Cayley::default().graph(&self.named, &all, &all[..self.drawn()], is_drawn)
    }

    /// Whether the element `to` was first reached from `from`.
    fn finds(&self, from: u32, to: u32) -> bool {
        to != 0 && self.named.monoid.split_last(to).0 == from
    }

    /// The scene, and the room that it takes in the end. A large graph keeps only the arrows that tell its growth.
    fn scene(&self, current: Option<u32>) -> (Scene, Rect) {
        let is_small = self.drawn() <= MAX_WITH_ALL_ARROWS;
        let (centres, whole) = self.whole.get_or_init(|| {
            let graph = self.cayley(|from, to| is_small || self.finds(from, to));
            let centres = if is_small { graph.layout() } else { graph.layered_layout() };
            let scene = graph.scene(&centres);
            (centres, scene)
        });
        let scene = match current.filter(|_| !is_small) {
            Some(current) => self.cayley(|from, to| from == current || self.finds(from, to)).scene(centres),
            None => whole.clone(),
        };
        (scene, whole.bounds())
    }

    fn graph(&self, done: usize, current: Option<u32>) -> Pane {
        let (mut scene, bounds) = self.scene(current);
        let found = self.found(done) as u32;
        scene.items.retain(|item| match item.key {
            Key::Node(node) => node < found,
            Key::Edge(from, _) => (from as usize) < done,
            _ => true,
        });
        let new =
            current.into_iter().flat_map(|from| (self.found(from as usize) as u32..found).map(move |to| (from, to)));
        let keys = new.flat_map(|(from, to)| [Key::Edge(from, to), Key::Node(to)]).chain(current.map(Key::Node));
        let mut pane =
            Picture { bounds: Some(bounds), ..Picture::with_active(scene, &keys.collect::<Vec<_>>()) }.into();
        if self.drawn() > MAX_WITH_ALL_ARROWS {
            pane = ledger::noted(pane, "each element's first arrow, and those in use");
        }
        if self.named.monoid.len() > MAX_DRAWN {
            ledger::noted(pane, &format!("its first {MAX_DRAWN} elements"))
        } else {
            pane
        }
    }

    fn table(&self, done: usize, current: Option<u32>) -> Pane {
        let named = &self.named;
        let generators = 0..named.monoid.generators().len().min(MAX_COLUMNS);
        let row = |number: usize| {
            let (element, is_current) = (number as u32, current == Some(number as u32));
            let product = |generator: usize| match named.monoid.right(element, generator) {
                _ if number >= done => cell("", Emphasis::Normal),
                product => cell(self.name(product), lit_if(is_current && product as usize >= self.found(number))),
            };
            let mut head = cell(self.name(element), lit_if(is_current));
            head.hint = Some(named.long_name(element).text);
            Row { head, class: None, cells: generators.clone().map(product).collect() }
        };
        let sign = if named.meaning == Meaning::Forests { "+" } else { "·" };
        let columns = [sign.into()]
            .into_iter()
            .chain(generators.clone().map(|generator| named.generator_name(generator).into()))
            .collect();
        let title = counted(self.found(done), "element");
        ledger::pane(title, columns, self.found(done), current.unwrap_or(0) as usize, &row)
    }
}

impl Story for Growth {
    fn len(&self) -> usize {
        self.steps.len() + 2
    }

    fn frame(&self, step: usize, _: &Viewing) -> Result<Frame> {
        let size = self.named.monoid.len();
        let (done, current) = if step == self.last() { (size, None) } else { (step, (step as u32).checked_sub(1)) };
        let sentence = match current {
            Some(element) => self.sentence(element),
            None if step == 0 => self.opening(),
            None => {
                let closing = format!(
                    "Every element has been multiplied. {} has {}.",
                    self.named.letter(),
                    counted(size, "element")
                );
                ending(size - self.steps.len(), closing)
            }
        };
        let columns = vec![Column::of(0.6, self.graph(done, current)), Column::of(0.4, self.table(done, current))];
        Ok(Frame { columns, ..Frame::of(sentence, []) })
    }
}

/// H, and then V. If that is too large, its chapter says so.
pub fn of_algebra(algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Sequel> {
    let horizontal = Growth::new(algebra.horizontal.monoid.clone(), budget)?;
    let vertical: Box<dyn Story> = match algebra.vertical(budget).and_then(|vertical| Growth::new(vertical, budget)) {
        Ok(growth) => Box::new(growth),
        Err(error) => Box::new(Frame {
            sentences: vec![Rich::from(error.message()).into()],
            ..horizontal.frame(horizontal.last(), &Viewing::default())?
        }),
    };
    Ok(Sequel(vec![("H", Box::new(horizontal)), ("V", vertical)]))
}

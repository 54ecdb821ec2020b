//! An automaton with a place for each state.

use crate::automaton::smallest::Smallest;
use crate::automaton::{Bunfa, BySort, HState, Language, Model, Names, Sort};
use crate::base::budget::{Budget, Limits};
use crate::base::rich::{Rich, rich};
use crate::draw::automaton::{self, Arrangement, Labels};
use crate::draw::geometry::point;
use crate::draw::{Key, Point, Scene, allow_picture};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A picture with more arrows is a blur, and slow to route.
const MAX_ARROWS: usize = 4_000;
/// In letters. A longer name makes its state too wide for a picture.
const MAX_GENERATED_NAME: usize = 8;
const MAX_NAME_AMONG_MANY: usize = 5;
const MAX_FEW_STATES: usize = 6;
/// Enough to find the smallest forests of an automaton that someone can read.
const HINT_LIMITS: Limits = Limits { cells: 1 << 16, memory: 16 << 20 };

/// It has no places if it is too large to draw whole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub automaton: Rc<Bunfa>,
    pub arrangement: Arrangement,
    /// The sink, if it is left out of the picture with its arrows.
    pub hidden: Option<HState>,
    /// What to say of each state that is pointed at.
    pub hints: Vec<(Key, Rich)>,
    labels: Labels,
    /// The whole picture, if it has been drawn in advance.
    routed: Option<Scene>,
}

pub fn arrows(automaton: &Bunfa) -> usize {
    let targets = |row: HState| automaton.gamma_from(row).map(|(_, to)| to).collect::<FxHashSet<_>>();
    automaton.rows().map(|row| targets(row).len()).sum()
}

pub fn fits_a_picture(automaton: &Bunfa) -> bool {
    allow_picture(automaton.accepting.len()).is_ok() && arrows(automaton) <= MAX_ARROWS
}

/// A rejecting state that no row leaves, and above which every row ends in it too.
pub fn sink(automaton: &Bunfa) -> Option<HState> {
    let is_sink = |&row: &HState| {
        let dooms = |tree| automaton.rows().all(|from| automaton.gamma(from, tree).all(|to| to == row));
        !automaton.accepts(row)
            && !automaton.initial.contains(&row)
            && automaton.gamma_from(row).next().is_some()
            && automaton.gamma_from(row).all(|(_, to)| to == row)
            && automaton.alphabet.labels().all(|label| automaton.lambda(row, label).all(dooms))
    };
    automaton.rows().find(is_sink)
}

fn is_long(names: &Names) -> bool {
    let Names::Listed(names) = names else { return false };
    let longest = if names.len() > MAX_FEW_STATES { MAX_NAME_AMONG_MANY } else { MAX_GENERATED_NAME };
    names.iter().any(|name| name.starts_with(['{', '(']) && name.chars().count() > longest)
}

/// A computed automaton under short names, if a construction gave it long ones.
pub fn with_short_names(automaton: Rc<Bunfa>) -> Rc<Bunfa> {
    if automaton.model == Model::Monoid {
        return automaton;
    }
    renamed(automaton, is_long, Names::numbered)
}

/// As `with_short_names`, but in capitals, so that a set is not taken for one of its members.
pub fn with_short_names_of_sets(automaton: Rc<Bunfa>) -> Rc<Bunfa> {
    let capitals = |sort, count| Names::listed(Names::numbered(sort, count).iter().map(|name| name.to_uppercase()));
    renamed(automaton, |names| is_long(names) || names.iter().any(|name| !name.starts_with('{')), capitals)
}

fn renamed(automaton: Rc<Bunfa>, is_unfit: fn(&Names) -> bool, fresh: fn(Sort, usize) -> Names) -> Rc<Bunfa> {
    let unfit: Vec<Sort> = Sort::BOTH.into_iter().filter(|&sort| is_unfit(&automaton.names[sort])).collect();
    if unfit.is_empty() {
        return automaton;
    }
    let mut automaton = Rc::unwrap_or_clone(automaton);
    for sort in unfit {
        automaton.names[sort] = fresh(sort, automaton.names[sort].len());
    }
    Rc::new(automaton)
}

/// For each horizontal state, the smallest forest that reaches it, and the name that it had in `original`.
pub fn hints(automaton: &Rc<Bunfa>, original: &BySort<Names>) -> Vec<(Key, Rich)> {
    let language = Language::Rules(automaton.clone());
    let stepper = &mut *language.stepper(&automaton.alphabet);
    let is_small =
        automaton.rule_count() as u64 <= HINT_LIMITS.cells && allow_picture(automaton.accepting.len()).is_ok();
    let search =
        is_small.then(|| Smallest::of_every_state(stepper, &automaton.alphabet, &mut Budget::new(HINT_LIMITS)));
    let Some(Ok(smallest)) = search else { return Vec::new() };
    let hint = |row: HState| {
        let mut hint = Rich::from(automaton.piece(row));
        if original.of(row) != automaton.names.of(row) {
            hint.push(format!(" = {}", original.of(row)));
        }
        hint.push(match smallest.witness(row.into()) {
            Some(witness) => rich!(": the smallest forest is ", witness.describe()),
            None => ": no forest reaches it".into(),
        });
        (Key::Node(row.0), hint)
    };
    automaton.rows().map(hint).collect()
}

impl Drawing {
    pub fn new(automaton: Rc<Bunfa>, wanted: &Arrangement) -> Drawing {
        Drawing::laid_out(automaton, wanted, None, Labels::Full)
    }

    /// Under short names, each with its hint.
    pub fn computed(automaton: Rc<Bunfa>, hides_sink: bool) -> Drawing {
        let names = automaton.names.clone();
        let automaton = with_short_names(automaton);
        let hidden = sink(&automaton).filter(|_| hides_sink);
        Drawing { hints: hints(&automaton, &names), ..Drawing::brief(automaton, &Arrangement::default(), hidden) }
    }

    /// To be read, and not edited.
    pub fn brief(automaton: Rc<Bunfa>, wanted: &Arrangement, hidden: Option<HState>) -> Drawing {
        Drawing::laid_out(automaton, wanted, hidden, Labels::Short)
    }

    /// Unless the user has placed them, the other states are laid out as if the hidden one were not there.
    fn laid_out(automaton: Rc<Bunfa>, wanted: &Arrangement, hidden: Option<HState>, labels: Labels) -> Drawing {
        let states = automaton.accepting.len();
        let mut drawing =
            Drawing { automaton, arrangement: wanted.clone(), hidden, hints: Vec::new(), labels, routed: None };
        let centers = match hidden {
            _ if !fits_a_picture(&drawing.automaton) => Vec::new(),
            _ if wanted.places.len() == states => return drawing,
            Some(hidden) if wanted.needs_layout(states) => {
                let mut centers = drawing.graph("").layout();
                let rightmost = centers.iter().map(|center| center.x).fold(0.0, f64::max);
                centers.insert(hidden.index(), point(rightmost + 200.0, 0.0));
                centers
            }
            _ => wanted.centers(&automaton::graph_with("", &drawing.automaton, labels)),
        };
        drawing.arrangement.places = drawing.automaton.rows().zip(centers).collect();
        drawing
    }

    /// Does the slow part of drawing now, so that the page need not.
    pub fn routed(self) -> Drawing {
        Drawing { routed: self.is_whole().then(|| self.scene("", &[])), ..self }
    }

    pub fn is_whole(&self) -> bool {
        self.arrangement.places.len() == self.automaton.accepting.len()
    }

    pub fn center(&self, state: HState) -> Option<Point> {
        self.arrangement.places.get(state.index()).map(|&(_, at)| at)
    }

    fn shown(&self) -> impl Iterator<Item = HState> {
        self.automaton.rows().filter(|&row| Some(row) != self.hidden)
    }

    fn graph(&self, title: &str) -> crate::draw::Graph {
        let mut graph = automaton::part(title, &self.automaton, self.shown(), self.shown());
        self.arrangement.bends.iter().for_each(|&(from, to, bend)| graph.bend(from.0, to.0, bend));
        if self.labels == Labels::Short {
            automaton::shorten_labels(&mut graph, &self.automaton);
        }
        graph
    }

    /// The whole automaton, or else the states near `around`.
    pub fn scene(&self, title: &str, around: &[HState]) -> Scene {
        if let Some(scene) = &self.routed {
            return Scene { title: title.into(), ..scene.clone() };
        }
        if !self.is_whole() {
            return super::focus::scene(
                title,
                &self.automaton,
                around,
                &[],
                self.hidden,
                super::Viewing::default().readable(0.7),
            )
            .0;
        }
        let centers: Vec<Point> = self.shown().filter_map(|row| self.center(row)).collect();
        automaton::with_missing_tags(self.graph(title).scene(&centers), &self.automaton)
    }
}

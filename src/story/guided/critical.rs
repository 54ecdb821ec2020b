//! The product and the projection. Both take states from a queue, and visit only the critical pairs.

use super::tables::{Table, alternatives, into_space, listing, targets, title_into};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::base::{counted, grouped};
use crate::draw::Emphasis;
use crate::guided::product::Connective;
use crate::guided::steps::{Built, Decomposition, View, Visit};
use crate::guided::{Padding, Space, Track};
use crate::logic::Guided;
use crate::story::frame::{Column, Frame, Pane, Strip};
use crate::story::ledger::{self, cell, lit_if};
use crate::story::{Story, Viewing, ending};

const MAX_EVENTS: usize = 20_000;
const MAX_QUEUED: usize = 30;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Product,
    Projection,
}

pub struct Critical {
    kind: Kind,
    operands: Vec<(String, Guided)>,
    /// As the algorithm builds it.
    built: Guided,
    /// Without the trees that are not meaningful, if it had any.
    narrowed: Option<Guided>,
    /// For each space, the parts of each state.
    parts: Vec<Vec<Vec<u32>>>,
    steps: Vec<(View, Vec<Visit>)>,
    skipped: usize,
    opening: String,
}

impl Critical {
    /// Of aligned automata.
    pub fn product(
        names: [String; 2],
        operands: [Guided; 2],
        connective: Connective,
        budget: &mut Budget,
    ) -> Result<Critical> {
        let mut seen = Recording::of_at_most(MAX_EVENTS);
        let built = Guided::product(&operands, connective, budget, &mut seen)?;
        let [one, other] = &names;
        let aim = match connective {
            Connective::And => format!("in both {one} and {other}"),
            Connective::Or => format!("in {one} or in {other}"),
            Connective::Without => format!("in {one} but not in {other}"),
            Connective::Iff => "in both or in neither".into(),
        };
        let opening = format!(
            "For the trees {aim}, a state is a pair of their states. Each space's queue starts with the pair of the empty tree. A pair of such states is critical if {one} or {other} has an explicit entry for it; all others take the default."
        );
        Critical::new(Kind::Product, names.into_iter().zip(operands).collect(), built, seen, opening, budget)
    }

    pub fn projection(name: String, operand: Guided, track: Track, budget: &mut Budget) -> Result<Critical> {
        let mut seen = Recording::of_at_most(MAX_EVENTS);
        let built = operand.projection(track, budget, &mut seen)?;
        let variable = operand.track_name(track);
        let start = match operand.padding {
            Padding::None => "Each space starts with the state of the empty tree.".into(),
            Padding::Trailing => format!(
                "{variable} may reach beyond the string, so a set also accepts if letters that only {variable} marks lead on to acceptance."
            ),
            Padding::Zeros => format!(
                "{variable} may reach beyond the tree, so each space starts with the states of all trees that only {variable} marks: the quotient."
            ),
        };
        let opening =
            format!("A state is the set of the states that {name} can have for some choice of {variable}. {start}");
        Critical::new(Kind::Projection, vec![(name, operand)], built, seen, opening, budget)
    }

    fn new(
        kind: Kind,
        operands: Vec<(String, Guided)>,
        built: Guided,
        seen: Recording<Built>,
        opening: String,
        budget: &mut Budget,
    ) -> Result<Critical> {
        let mut parts = Vec::<Vec<Vec<u32>>>::new();
        let mut steps = Vec::<(View, Vec<Visit>)>::new();
        for event in seen.steps {
            match (event, steps.last_mut()) {
                (Built::Start(starts), _) => parts = starts.into_iter().map(|start| vec![start]).collect(),
                (Built::View(view), _) => steps.push((view, Vec::new())),
                (Built::Visit(visit), Some((view, visits))) => {
                    parts[view.parent].extend(visit.found.iter().cloned());
                    visits.push(visit);
                }
                (Built::Visit(_), None) => {}
            }
        }
        let mut skipped = 0;
        if seen.skipped > 0 {
            steps.pop();
            let guide = &built.automaton.guide;
            let views: usize =
                guide.spaces().map(|space| built.automaton.counts[space] * guide.uses(space).count()).sum();
            skipped = views - steps.len();
        }
        Ok(Critical { kind, operands, narrowed: built.narrowing(budget)?, built, parts, steps, skipped, opening })
    }

    pub fn result(&self) -> &Guided {
        self.narrowed.as_ref().unwrap_or(&self.built)
    }

    fn child(&self, view: &View, side: usize) -> Space {
        self.built.automaton.guide.children[view.parent][side]
    }

    /// The states of one operand among these parts.
    fn within(&self, operand: usize, space: Space, parts: &[u32]) -> Vec<u32> {
        match self.kind {
            Kind::Product => vec![parts[operand] - (operand * self.operands[0].1.automaton.counts[space]) as u32],
            Kind::Projection => parts.to_vec(),
        }
    }

    fn meaning(&self, space: Space, parts: &[u32]) -> Rich {
        let of_operand = |(at, (_, operand)): (usize, &(String, Guided))| {
            self.within(at, space, parts).into_iter().map(|state| operand.state(space, state)).collect::<Vec<_>>()
        };
        let states = self.operands.iter().enumerate().flat_map(of_operand);
        if self.kind == Kind::Product { rich!("(", Rich::join(states, ", "), ")") } else { Rich::set(states) }
    }

    fn named(&self, space: Space, state: u32) -> Rich {
        rich!(self.built.state(space, state), " = ", self.meaning(space, &self.parts[space][state as usize]))
    }

    /// For each space, how many states these steps have found, and how many they have taken from the queue.
    fn progress(&self, done: &[(View, Vec<Visit>)]) -> Vec<[u32; 2]> {
        let mut progress = vec![[1, 0]; self.parts.len()];
        for (view, visits) in done {
            progress[view.parent][0] += visits.iter().map(|visit| visit.found.len() as u32).sum::<u32>();
            progress[self.child(view, view.side)][1] = view.state + 1;
        }
        progress
    }

    fn decomposed(&self, view: &View, visit: &Visit) -> Option<Rich> {
        let Decomposition { side, halves, are_cached } = visit.decomposition.as_ref()?;
        let space = self.child(view, *side);
        let name = |side: usize, state: Option<u32>| {
            state.map_or("default".into(), |state| Rich::from(self.built.state(self.child(view, side), state)))
        };
        let children = [name(0, Some(visit.left)), name(1, visit.right)];
        let half = |at: usize| rich!(self.meaning(space, &halves[at]), if are_cached[at] { " (cached)" } else { "" });
        Some(rich!("at (", &children[0], ", ", &children[1], "), ", &children[*side], " is ", half(0), " ∪ ", half(1)))
    }

    fn sentence(&self, number: usize) -> Rich {
        let (view, visits) = &self.steps[number];
        let guide = &self.built.automaton.guide;
        let side = ["left", "right"][view.side];
        let place =
            if guide.names.len() > 1 { format!(" of a node in {}", guide.names[view.parent]) } else { String::new() };
        let subject = rich!(
            ["Left", "Right"][view.side],
            " view: ",
            self.named(self.child(view, view.side), view.state),
            format!(" is the {side} child{place}. ")
        );
        let sibling = |visit: &Visit| {
            Some(self.built.state(self.child(view, 1 - view.side), [visit.right?, visit.left][view.side]))
        };
        let critical: Vec<_> = visits.iter().filter_map(sibling).collect();
        let others = counted(view.siblings as usize, &format!("{} state", ["right", "left"][view.side]));
        let pairs = match critical.len() {
            _ if view.siblings == 0 => "No sibling has been taken from the queue yet.".into(),
            0 => format!("Of {others}, none is critical, so the default serves.").into(),
            count => rich!(
                format!("Of {others}, "),
                Rich::list(critical),
                if count == 1 { " is critical." } else { " are critical." }
            ),
        };
        let before = self.progress(&self.steps[..number])[view.parent][0];
        let new = before..self.progress(&self.steps[..=number])[view.parent][0];
        let news = if new.is_empty() {
            Rich::default()
        } else {
            rich!(" New: ", Rich::list(new.map(|state| self.named(view.parent, state))), ".")
        };
        rich!(subject, pairs, news)
    }

    /// The critical pairs, the defaults, and the pairs that the simple algorithm would have visited.
    fn tally(done: &[(View, Vec<Visit>)]) -> [String; 3] {
        let visits = || done.iter().flat_map(|(_, visits)| visits);
        let critical = visits().filter(|visit| visit.right.is_some()).count();
        let all: u64 = done.iter().map(|(view, _)| u64::from(view.siblings)).sum();
        [counted(critical, "critical pair"), counted(visits().count() - critical, "default"), grouped(all)]
    }

    fn closing(&self) -> Rich {
        let [critical, defaults, all] = Critical::tally(&self.steps);
        let work =
            format!(" It took {critical} and {defaults}; the simple algorithm visits all {all} pairs of these states.");
        let narrowed = self.narrowed.as_ref().map(|narrowed| {
            format!(
                " Without the trees that break a restriction, or in which a node variable is not one node, it has {}.",
                narrowed.size()
            )
        });
        let work = if self.skipped == 0 { &work } else { "" };
        ending(
            self.skipped,
            format!(
                "The queues are empty. The result has {}.{work}{}",
                self.built.size(),
                narrowed.unwrap_or_default()
            ),
        )
    }

    fn table(&self, done: &[(View, Vec<Visit>)]) -> Pane {
        let Some((view, current)) = done.last() else {
            let start = |space: usize| {
                let name = self.built.automaton.guide.names[space].as_str();
                ledger::line([name.into(), self.named(space, 0)], Emphasis::Normal)
            };
            return ledger::pane(
                "The result",
                ledger::headings(["space", "the empty tree's state"]),
                self.parts.len(),
                0,
                &start,
            );
        };
        let visits: Vec<&Visit> =
            done.iter().filter(|(own, _)| own.parent == view.parent).flat_map(|(_, visits)| visits).collect();
        let seen =
            |side: usize| done.iter().filter(|(own, _)| own.parent == view.parent && own.side == side).count() as u32;
        let entry = |left: u32, right: Option<u32>| {
            let is_here = |visit: &Visit| visit.left == left && visit.right == right;
            let Some(visit) = visits.iter().find(|visit| is_here(visit)) else {
                return cell(if right.is_some() { "·" } else { "" }, Emphasis::Normal);
            };
            let states =
                targets(&self.built, visit.behavior).into_iter().map(|state| self.built.state(view.parent, state));
            cell(alternatives(states.collect()), lit_if(current.iter().any(is_here)))
        };
        let name = |side: usize, state: u32| match side {
            0 => cell(self.named(self.child(view, 0), state), lit_if(view.side == 0 && view.state == state)),
            _ => cell(self.built.state(self.child(view, 1), state), Emphasis::Normal),
        };
        let first = current.first().map_or([0; 2], |visit| [visit.left, visit.right.unwrap_or(0)]);
        let table = Table {
            title: title_into("The result", &self.built, view.parent),
            counts: [0, 1].map(seen),
            focus: [0, 1].map(|side| if side == view.side { view.state } else { first[side] }),
            name: &name,
            entry: &entry,
            class: &|_| None,
        };
        ledger::noted(table.pane(), "a dot was not visited; p/q depends on the letter")
    }

    fn operand(&self, at: usize, current: Option<&(View, Vec<Visit>)>) -> Pane {
        let (name, operand) = &self.operands[at];
        let Some((view, visits)) = current else { return listing(name, operand) };
        let own = |side: usize, state: u32| {
            let space = self.child(view, side);
            self.within(at, space, &self.parts[space][state as usize])
        };
        let mut lit = Vec::new();
        for visit in visits {
            let rights: Vec<Option<u32>> =
                visit.right.map_or(vec![None], |right| own(1, right).into_iter().map(Some).collect());
            lit.extend(own(0, visit.left).into_iter().flat_map(|left| rights.iter().map(move |&right| (left, right))));
        }
        into_space(name, operand, view.parent, &lit)
    }

    fn strips(&self, done: &[(View, Vec<Visit>)]) -> Vec<Strip> {
        let names = &self.built.automaton.guide.names;
        let waiting = self
            .progress(done)
            .into_iter()
            .enumerate()
            .flat_map(|(space, [found, taken])| (taken..found).map(move |state| (space, state)));
        let queued = |(space, state): (Space, u32)| {
            rich!(if names.len() > 1 { format!("{}: ", names[space]) } else { String::new() }, self.named(space, state))
        };
        let strip = |title: &str, items: Vec<Rich>| Strip { title: title.into(), items, lit: None };
        let mut strips = vec![strip("Queue", waiting.take(MAX_QUEUED).map(queued).collect())];
        if self.kind == Kind::Projection {
            let unions: Vec<Rich> = done
                .last()
                .iter()
                .flat_map(|(view, visits)| visits.iter().filter_map(|visit| self.decomposed(view, visit)))
                .collect();
            strips.push(strip("Decomposed", unions));
        }
        let [critical, defaults, all] = Critical::tally(done);
        strips.push(strip(
            "Visited",
            vec![critical.into(), defaults.into(), format!("the simple algorithm: {all}").into()],
        ));
        strips
    }
}

impl Story for Critical {
    fn len(&self) -> usize {
        self.steps.len() + 2
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let done = self.steps.get(..step);
        let (sentence, result) = match done {
            Some([]) => (self.opening.as_str().into(), self.table(&[])),
            Some(done) => (self.sentence(step - 1), self.table(done)),
            None => (self.closing(), listing("The result", self.result())),
        };
        let operands = (0..self.operands.len()).map(|at| self.operand(at, done.and_then(<[_]>::last)));
        let mut columns =
            vec![Column { share: 0.44, panes: operands.collect(), strip: None }, Column::of(0.56, result)];
        if viewing.is_narrow() {
            columns.reverse();
        }
        Ok(Frame { columns, strips: done.map_or(Vec::new(), |done| self.strips(done)), ..Frame::of(sentence, []) })
    }
}

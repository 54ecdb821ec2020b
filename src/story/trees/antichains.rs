//! Inclusion of ranked automata by antichains: the pairs that are kept, and those that are dropped as subsumed.

use super::construction::recording;
use super::constructions::Operand;
use super::rules::{Lit, Rules};
use crate::automaton::bottom_up::BottomUp;
use crate::automaton::smallest::Witness;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::draw::Emphasis;
use crate::ranked::Nfta;
use crate::ranked::search::{Fate, Mode};
use crate::ranked::subsets::Beside;
use crate::story::forests::search::witness_pane;
use crate::story::frame::{Column, Frame};
use crate::story::ledger::{self, headings, line};
use crate::story::sequel::Sequel;
use crate::story::{Story, Viewing, ending};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A larger tree is told by its size.
const MAX_WRITTEN_NODES: u128 = 40;

struct Step {
    pair: [u32; 2],
    /// The state, and the set.
    names: [Rich; 2],
    /// Its tree if it is kept, and else why it is not.
    remark: Rich,
    is_kept: bool,
    rule: Option<usize>,
    sentence: Rich,
}

struct Antichains {
    automata: Rc<[Rules; 2]>,
    opening: Rich,
    steps: Vec<Step>,
    closing: Rich,
    witness: Option<Witness>,
}

/// One search, and whether it finds a tree.
fn search(
    [smaller, bigger]: [&Nfta; 2],
    names: [&str; 2],
    automata: Rc<[Rules; 2]>,
    mode: Mode,
    budget: &mut Budget,
) -> Result<(Antichains, bool)> {
    let mut beside = Beside::new(bigger, smaller.rules(), &smaller.signature);
    let (search, goal) = smaller.search_outside(&mut beside, mode, recording(), budget)?;
    let set = |set: u32| Rich::set(beside.subsets.members(set).map(|state| bigger.state(state)));
    let named = |[state, value]: [u32; 2]| rich!("(", smaller.state(state), ", ", set(value), ")");
    let tree = |way: u32| match search.ways[way as usize].nodes {
        nodes if nodes <= MAX_WRITTEN_NODES => search.witness(way, &smaller.signature.symbols).describe(),
        nodes => Witness::Shared { nodes, definitions: String::new() }.describe(),
    };
    let gives = |rule: usize, pair: [u32; 2]| rich!(smaller.written(&smaller.rules()[rule]), " gives ", named(pair));
    let (mut steps, mut dropped) = (Vec::new(), FxHashSet::default());
    for fate in &search.observer.steps {
        let (pair, rule, remark, sentence) = match *fate {
            Fate::Kept { pair, way } => {
                let rule = search.ways[way as usize].rule;
                let verdict = if goal == Some(way) {
                    " The state accepts, and no member of the set does."
                } else {
                    " It is kept."
                };
                (pair, Some(rule), tree(way), rich!(gives(rule, pair), ", for the tree ", tree(way), ".", verdict))
            }
            Fate::Covered { pair, .. } if !dropped.insert(pair) => continue,
            Fate::Covered { pair, rule, by } => {
                let why = rich!(
                    ". It is dropped, since ",
                    named([pair[0], by]),
                    " has a smaller set and so is rejected at least as easily."
                );
                (pair, Some(rule), rich!("subsumed by ", set(by)), rich!(gives(rule, pair), why))
            }
            Fate::Ousted { pair } => {
                dropped.insert(pair);
                (
                    pair,
                    None,
                    "subsumed later".into(),
                    rich!(named(pair), " leaves the antichain: the next pair has the same state and a smaller set."),
                )
            }
        };
        let names = [smaller.state(pair[0]).into(), set(pair[1])];
        steps.push(Step { pair, names, remark, is_kept: matches!(fate, Fate::Kept { .. }), rule, sentence });
    }
    let [left, right] = names;
    let witness = goal.filter(|_| mode == Mode::Smallest).map(|goal| search.witness(goal, &smaller.signature.symbols));
    let opening = match mode {
        Mode::Any => format!(
            "A pair holds one state of {left} on a tree, and all states of {right} on it. A pair is dropped if a kept one has the same state and a smaller set."
        ),
        _ => "Once more, now in the order of the trees' sizes, to find a smallest one.".into(),
    };
    let closing = match (&witness, goal) {
        (Some(witness), _) => {
            rich!(format!("The smallest tree in {left} but not in {right} is "), witness.describe(), ".")
        }
        (None, Some(_)) => format!(
            "So {left} is not included in {right}. Small sets came first, so that tree need not be a smallest one."
        )
        .into(),
        (None, None) if search.observer.skipped > 0 => {
            format!("No pair is left. Every tree in {left} is in {right}.").into()
        }
        (None, None) => format!(
            "No pair is left, and {} dropped. Every tree in {left} is in {right}.",
            match dropped.len() {
                0 => "none was".into(),
                1 => "1 was".into(),
                more => counted(more, "pair") + " were",
            }
        )
        .into(),
    };
    let closing = ending(search.observer.skipped, closing);
    Ok((Antichains { automata, opening: opening.into(), steps, closing, witness }, goal.is_some()))
}

/// `names` is what to call the operands.
pub fn story(operands: [Operand<Nfta>; 2], names: [&str; 2], budget: &mut Budget) -> Result<Sequel> {
    let shown = Rc::new(
        operands.each_ref().map(|(subject, automaton)| Rules::of("The automaton", *subject, automaton.clone())),
    );
    let automata = operands.each_ref().map(|(_, automaton)| &**automaton);
    let (decision, has_witness) = search(automata, names, shown.clone(), Mode::Any, budget)?;
    let mut chapters = Sequel(vec![("Decide", Box::new(decision))]);
    if has_witness {
        chapters.0.push(("Smallest tree", Box::new(search(automata, names, shown, Mode::Smallest, budget)?.0)));
    }
    Ok(chapters)
}

impl Story for Antichains {
    fn len(&self) -> usize {
        self.steps.len() + 2
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let done = &self.steps[..step.min(self.steps.len())];
        let current = done.last().filter(|_| step < self.last());
        // Each pair once, as it stands now.
        let mut latest: Vec<&Step> = Vec::new();
        for step in done {
            match latest.iter_mut().find(|earlier| earlier.pair == step.pair) {
                Some(earlier) => *earlier = step,
                None => latest.push(step),
            }
        }
        let focus = latest.iter().position(|own| current.is_some_and(|step| step.pair == own.pair));
        let row = |number: usize| {
            let Step { names: [state, set], remark, is_kept, .. } = latest[number];
            let emphasis = match (focus == Some(number), is_kept) {
                (true, true) => Emphasis::Active,
                (true, false) => Emphasis::Problem,
                (false, true) => Emphasis::Normal,
                (false, false) => Emphasis::Faded,
            };
            line([state.clone(), set.clone(), rich!(if *is_kept { "✓ " } else { "✗ " }, remark)], emphasis)
        };
        let pairs = ledger::pane(
            "The pairs",
            headings(["state", "set", "tree, or why it is dropped"]),
            latest.len(),
            focus.unwrap_or(latest.len()),
            &row,
        );
        let mut room = viewing.readable(0.5);
        room.y /= 2.0;
        let lit =
            [Lit { rules: current.and_then(|step| step.rule).into_iter().collect(), ..Lit::default() }, Lit::default()];
        let sources = self.automata.iter().zip(&lit).map(|(rules, lit)| rules.pane(lit, viewing, room));
        let witness = self.witness.iter().filter(|_| step == self.last()).filter_map(witness_pane);
        let sentence = current.map_or(if step == 0 { &self.opening } else { &self.closing }, |step| &step.sentence);
        let columns = [sources.collect(), [pairs].into_iter().chain(witness).collect()];
        Ok(Frame {
            columns: columns.map(|panes| Column { share: 1.0, panes, strip: None }).into(),
            ..Frame::of(sentence, [])
        })
    }
}

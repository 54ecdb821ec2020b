//! A top-down automaton hands states from the root to the leaves.

use super::ranked_rules::Downward;
use super::rules::{Lit, RuleBook, Rules};
use super::run::{MAX_MOVING, TaggedForest};
use crate::automaton::bottom_up::BottomUp;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::forest::Forest;
use crate::forest::edit::BLANK;
use crate::formats::sketch::{Dialect, Head, Transition};
use crate::ranked::Nfta;
use crate::ranked::top_down::{Applied, Descent};
use crate::story::frame::{Effect, Frame, Gap, Lack, Outcome};
use crate::story::portrayal::Subject;
use crate::story::{Story, Viewing};
use std::rc::Rc;

/// Why a descent accepts or not.
pub fn reason(automaton: &Nfta, descent: &Descent, tree: &Forest) -> Rich {
    let Some((node, state)) = descent.stuck else {
        return match tree.children(None).count() {
            1 if descent.is_accepted() => "A run from the root down finds a rule at every node.".into(),
            1 => "It has nothing to start from at the root.".into(),
            roots => format!("It reads one tree, and this has {}.", counted(roots, "root")).into(),
        };
    };
    let place = Piece::new(Role::Forest, tree.address(node));
    let symbol = Piece::new(Role::Label, tree.name(node));
    let children = tree.children(Some(node)).count();
    let wanted = match automaton.signature.check_arity(&symbol.text, children) {
        Ok(()) => symbol.into(),
        Err(_) => rich!(symbol, format!(" with arity {children}")),
    };
    let others = if automaton.is_deterministic_downwards() { "" } else { " Every other choice of rules fails too." };
    rich!("At ", place, ", ", automaton.state(state), " has no rule for ", wanted, ".", others)
}

/// Step 0 gives the root its state, then comes a step for each rule, and one for the verdict.
pub struct Run {
    book: Rc<Downward>,
    rules: Rules,
    tree: Rc<Forest>,
    descent: Descent,
    /// For each node, the states that it has, each with the step from which it has it.
    states: Vec<Vec<(usize, u32)>>,
}

impl Run {
    pub fn new(subject: Subject, book: Rc<Downward>, tree: Rc<Forest>) -> Run {
        let automaton = &book.0;
        let descent = automaton.descent(&tree);
        let mut states = vec![Vec::new(); tree.len()];
        descent.start.into_iter().for_each(|start| states[0].push((0, start)));
        for (step, &Applied { node, rule }) in (1..).zip(&descent.steps) {
            let rule = &automaton.rules()[rule];
            let heirs: Vec<usize> =
                if rule.symbol.is_some() { tree.children(Some(node)).collect() } else { vec![node] };
            heirs.into_iter().zip(&rule.children).for_each(|(heir, &state)| states[heir].push((step, state)));
        }

        Run { rules: Rules::of("The automaton", subject, book.clone()), book, tree, descent, states }
    }

    fn outcome(&self) -> Outcome {
        Outcome {
            is_accepted: Some(self.descent.is_accepted()),
            reason: reason(&self.book.0, &self.descent, &self.tree),
        }
    }

    /// The rule that would let it go on.
    fn gap(&self) -> Option<Gap> {
        let automaton = &self.book.0;
        let (node, state) = self.descent.stuck.filter(|&(node, _)| self.tree.name(node) != BLANK)?;
        let arity = self.tree.children(Some(node)).count();
        automaton.signature.check_arity(self.tree.name(node), arity).ok()?;
        let head = Head::Symbol(self.tree.name(node).into());
        let rule = Transition::new(head, vec![Piece::new(Role::Plain, BLANK); arity], automaton.state(state));
        let targets = (0..automaton.states.len() as u32).map(|state| automaton.state(state)).collect();
        Some(Gap { entry: Dialect::TopDown.written(&rule), targets, lack: Lack::Blanks(rule) })
    }

    fn sentence(&self, step: usize, applied: Option<Applied>) -> Rich {
        let automaton = &self.book.0;
        match (applied, self.descent.start) {
            (Some(Applied { node, rule }), _) => {
                let effect = match &automaton.rules()[rule] {
                    rule if rule.symbol.is_none() => " changes the state.",
                    rule if rule.children.is_empty() => " ends this branch.",
                    _ => " gives each child its state.",
                };
                rich!("At ", Piece::new(Role::Forest, self.tree.address(node)), ", ", self.book.rule(rule), effect)
            }
            (None, Some(start)) if step == 0 => {
                let choice = match (automaton.is_deterministic_downwards(), self.descent.is_accepted()) {
                    (true, _) => "",
                    (false, true) => " Where there is a choice, this run takes a rule that succeeds.",
                    (false, false) => " No choice of rules succeeds, and this is one attempt.",
                };
                rich!("The root starts in the initial state ", automaton.state(start), ".", choice)
            }
            _ => self.outcome().sentence(),
        }
    }
}

impl Story for Run {
    fn len(&self) -> usize {
        self.descent.steps.len() + 1 + usize::from(self.descent.start.is_some())
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let applied = self.descent.steps.get(step.wrapping_sub(1)).copied();
        let stuck = self.descent.stuck.filter(|_| step == self.last());
        let current = applied.map(|applied| applied.node).or(stuck.map(|(node, _)| node));
        let tag = |node: usize| {
            let states = &self.states[node];
            let state = states.iter().rfind(|&&(from, _)| from <= step).or(states.first());
            state.map(|&(_, state)| Rich::from(self.book.0.state(state))).unwrap_or_default()
        };
        let step_of = |node: usize| self.states[node].first().map(|&(from, _)| from);
        let forest = TaggedForest { forest: &self.tree, tag: &tag, step_of: &step_of, last: self.last() };
        let heirs = current
            .into_iter()
            .flat_map(|node| self.tree.children(Some(node)).map(move |child| (child, [node, child])));
        let moves = heirs.filter(|&(child, _)| step_of(child) == Some(step)).take(MAX_MOVING).collect();
        let lit = Lit {
            rules: applied.iter().map(|applied| applied.rule).collect(),
            things: stuck
                .iter()
                .map(|&(_, state)| self.book.0.state(state))
                .chain(applied.map(|applied| self.book.0.state(self.book.0.rules()[applied.rule].to)))
                .collect(),
            is_problem: stuck.is_some(),
        };
        let panes = [forest.pane(step, current, stuck.is_some(), moves)?, self.rules.following(&lit, viewing)];
        let fault = (!self.descent.is_accepted()).then(|| ("Where it fails".into(), Effect::Go(self.last())));
        Ok(Frame {
            outcome: Some(self.outcome()),
            actions: fault.into_iter().collect(),
            gap: stuck.and_then(|_| self.gap()),
            ..Frame::of(self.sentence(step, applied), panes)
        })
    }
}

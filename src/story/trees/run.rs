//! A ranked or hedge automaton gives each node its states, children first.

use super::rules::{Lit, Rules};
use crate::automaton::bottom_up::{Below, BottomUp, Labelling};
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::fold::Fold;
use crate::draw::{Emphasis, Key};
use crate::forest::edit::BLANK;
use crate::forest::{Forest, Label};
use crate::story::frame::{Effect, Frame, Gap, Motion, Outcome, Pane, Picture};
use crate::story::{Story, Viewing};
use std::rc::Rc;

const MAX_UNFOLDED: usize = 60;
/// Of a node with more children, only the first have their states travel.
pub const MAX_MOVING: usize = 8;

/// What is in use at a node with this label, these children and these states.
pub type InUse = Box<dyn Fn(Label, Below, &[u32]) -> Lit>;

/// Step 0 is the start, then comes a step for each node, and one for the verdict unless the run is stuck.
pub struct Run {
    automaton: Rc<dyn BottomUp>,
    rules: Rules,
    in_use: InUse,
    forest: Rc<Forest>,
    labelling: Labelling,
    /// By node.
    step_of: Vec<Option<usize>>,
    reason: Rich,
    pub outcome: Outcome,
    /// The rule that would let it go on.
    pub gap: Option<Gap>,
}

impl Run {
    pub fn new(automaton: Rc<dyn BottomUp>, rules: Rules, in_use: InUse, forest: Rc<Forest>) -> Run {
        let labelling = Labelling::of(&*automaton, &forest);
        let mut step_of = vec![None; forest.len()];
        labelling.order.iter().zip(1..).for_each(|(&node, step)| step_of[node as usize] = Some(step));
        let reason = labelling.reason(&*automaton, &forest);
        let outcome = Outcome { is_accepted: Some(labelling.is_accepted), reason: reason.clone() };
        Run { automaton, rules, in_use, forest, labelling, step_of, reason, outcome, gap: None }
    }

    fn tag(&self, node: usize) -> Rich {
        match self.labelling.states(node) {
            _ if self.step_of[node].is_none() => Rich::default(),
            // In a DTD the state only repeats the element's name.
            &[only] if self.automaton.state(only).text == self.forest.name(node) => "✓".into(),
            states => self.automaton.state_or_set(states),
        }
    }

    /// Where the run is stuck, unless at a hole that is yet to be filled: the node's label, and the states of its children.
    pub fn stuck(&self) -> Option<(&str, Vec<&[u32]>)> {
        let node = self.labelling.stuck_at.filter(|&node| self.forest.name(node) != BLANK)?;
        Some((self.forest.name(node), self.labelling.below(&self.forest, Some(node))))
    }

    fn forest_pane(&self, step: usize, current: Option<usize>) -> Result<Pane> {
        let step_of = |node: usize| self.step_of[node];
        let forest =
            TaggedForest { forest: &self.forest, tag: &|node| self.tag(node), step_of: &step_of, last: self.last() };
        let rising = current
            .into_iter()
            .flat_map(|node| self.forest.children(Some(node)).map(move |child| (child, [child, node])));
        let is_stuck = step == self.last() && self.labelling.stuck_at.is_some();
        forest.pane(step, current, is_stuck, rising.take(MAX_MOVING).collect())
    }
}

/// A forest whose nodes get their tags one step after another.
pub struct TaggedForest<'a> {
    pub forest: &'a Forest,
    pub tag: &'a dyn Fn(usize) -> Rich,
    /// The step from which a node has its tag.
    pub step_of: &'a dyn Fn(usize) -> Option<usize>,
    pub last: usize,
}

impl TaggedForest<'_> {
    /// Each of the `moves` is a node whose tag travels, and the nodes between which it does.
    pub fn pane(
        &self,
        step: usize,
        current: Option<usize>,
        is_stuck: bool,
        moves: Vec<(usize, [usize; 2])>,
    ) -> Result<Pane> {
        let forest = self.forest;
        let Fold { mut scene, shown } =
            Fold::new("The forest", forest, current.unwrap_or(0), MAX_UNFOLDED, Role::Vertical, self.tag)?;
        let step_at = |at: u32| (self.step_of)(shown[at as usize].node());
        // Every tag has its room from the start, so that nothing moves between steps.
        let bounds = Some(scene.bounds());
        scene.items.retain(|item| !matches!(item.key, Key::Tag(at, 0) if step_at(at) > Some(step)));
        let key = current.and_then(|node| Fold::key_among(&shown, node));
        let mut picture = Picture { bounds, ..Picture::with_active(scene, key.as_slice()) };
        picture.scene.emphasize(Emphasis::Problem, |each| is_stuck && Some(each) == key);
        for item in &picture.scene.items {
            if let Key::Node(at) | Key::Tag(at, _) = item.key {
                picture.clicks.push((item.key, Effect::Go(step_at(at).unwrap_or(self.last))));
            }
        }
        let tag_place = |node: usize| {
            let Key::Node(at) = Fold::key_among(&shown, node)? else { return None };
            Some(picture.scene.frame(Key::Tag(at, 0))?.center())
        };
        let travel = |(node, [from, to]): (usize, [usize; 2])| {
            Some(Motion::token((self.tag)(node), vec![tag_place(from)?, tag_place(to)?]))
        };
        let motions = moves.into_iter().filter_map(travel).collect();
        let note = (forest.len() > MAX_UNFOLDED).then(|| format!("{}, folded", counted(forest.len(), "node")));
        Ok(Pane { note: note.unwrap_or_default(), ..Picture { motions, ..picture }.into() })
    }
}

impl Story for Run {
    fn len(&self) -> usize {
        1 + self.labelling.order.len() + usize::from(self.labelling.stuck_at.is_none())
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let Run { automaton, labelling, forest, .. } = self;
        let current = step.checked_sub(1).and_then(|index| labelling.order.get(index)).map(|&node| node as usize);
        let labelled = current.and_then(|node| Some((node, automaton.alphabet().find(forest.name(node))?)));
        let below = labelling.below(forest, current);
        let sentence = match labelled {
            _ if step == self.last() => {
                Outcome { is_accepted: Some(labelling.is_accepted), reason: self.reason.clone() }.sentence()
            }
            None => "The run goes up from the leaves. Each node gets its states from those of its children.".into(),
            Some((node, label)) => {
                let place = Piece::new(Role::Forest, forest.address(node));
                let rules = Rich::list(automaton.rules_in_use(label, &below));
                rich!(place, " gets ", automaton.state_or_set(labelling.states(node)), " by ", rules, ".")
            }
        };
        let lit = labelled.map(|(node, label)| Lit {
            is_problem: labelling.stuck_at == Some(node),
            ..(self.in_use)(label, &below, labelling.states(node))
        });
        let rules = self.rules.following(&lit.unwrap_or_default(), viewing);
        let fault = (!labelling.is_accepted).then(|| ("Where it fails".into(), Effect::Go(self.last())));
        Ok(Frame {
            outcome: Some(self.outcome.clone()),
            actions: fault.into_iter().collect(),
            gap: self.gap.clone().filter(|_| step == self.last()),
            ..Frame::of(sentence, [self.forest_pane(step, current)?, rules])
        })
    }
}

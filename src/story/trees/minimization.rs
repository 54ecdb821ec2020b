//! The Myhill-Nerode minimization of a ranked automaton.

use super::rules::{Lit, Rules};
use super::subsets::{size, with_sets_in_capitals};
use crate::automaton::Names;
use crate::automaton::bottom_up::Labelling;
use crate::automaton::minimize::{members_by_class, number_by_first_member};
use crate::automaton::smallest::Witness;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::scene::class_name;
use crate::draw::{Key, Shape};
use crate::forest::Forest;
use crate::ranked::Nfta;
use crate::ranked::minimize::Refinement;
use crate::story::forests::minimization::KEEP;
use crate::story::frame::{Effect, Frame, Kept, Sentence, Strip};
use crate::story::portrayal::Subject;
use crate::story::{Story, Viewing};
use std::rc::Rc;

/// Of more states, only the result is shown.
const MAX_STEPPED: usize = 128;

struct Step {
    /// The last state is the sink.
    classes: Vec<u32>,
    sentence: Sentence,
    /// A state that it is about.
    state: Option<u32>,
}

impl Step {
    fn new(classes: Vec<u32>, text: impl Into<Rich>) -> Step {
        Step { classes, sentence: text.into().into(), state: None }
    }
}

pub struct Minimization {
    name: String,
    automaton: Rc<Nfta>,
    steps: Vec<Step>,
    before: Rules,
    after: Rules,
}

fn name_of(automaton: &Nfta, state: u32) -> Piece {
    Piece::new(Role::Vertical, automaton.states.get(state as usize).map_or(Names::SINK, String::as_str))
}

/// `old` with the class of `members` split as `finer` has it.
fn split(old: &[u32], members: &[u32], finer: &[u32]) -> Vec<u32> {
    let key = |state: usize| (old[state], members.contains(&(state as u32)).then_some(finer[state]));
    let first_alike = |state: usize| (0..=state).find(|&first| key(first) == key(state)).unwrap_or(state) as u32;
    let mut classes: Vec<u32> = (0..old.len()).map(first_alike).collect();
    number_by_first_member(&mut classes);
    classes
}

/// One step for each class that a round splits.
fn splits(automaton: &Nfta, refinement: &Refinement, rounds: &[Vec<u32>], budget: &mut Budget) -> Result<Vec<Step>> {
    let trees = automaton.representatives(budget)?;
    let mut steps = vec![Step::new(rounds[0].clone(), "The empty context tells the final states from the others.")];
    for round in 1..rounds.len() {
        let finer = &rounds[round];
        for members in members_by_class(&rounds[round - 1]) {
            let first = members[0];
            let Some(&other) = members.iter().find(|&&state| finer[state as usize] != finer[first as usize]) else {
                continue;
            };
            let context = refinement.separating_context(&rounds[..=round], [first, other], budget)?;
            let filled = |state: u32| context.plug(trees.get(state as usize)?.as_ref()?).ok();
            let is_accepted = |tree: &Forest| Labelling::of(automaton, tree).is_accepted;
            let mut pair = [first, other].map(|state| (state, filled(state)));
            pair.sort_by_cached_key(|(_, tree)| !tree.as_ref().is_some_and(is_accepted));
            let [accepted, rejected] = pair.each_ref().map(|&(state, _)| name_of(automaton, state));
            let start = rich!(format!("Round {round}: the context "), Witness::Forest(context).describe());
            let text = rich!(start, " accepts with ", accepted, " in its hole, and rejects with ", rejected, ".");
            let forests = pair.iter().filter_map(|(_, tree)| tree.as_ref().map(Forest::to_string)).collect();
            let classes = split(&steps[steps.len() - 1].classes, &members, finer);
            steps.push(Step { classes, sentence: Sentence { forests, ..text.into() }, state: Some(first) });
        }
    }
    Ok(steps)
}

impl Minimization {
    pub fn new(subject: Subject, source: &Nfta, budget: &mut Budget) -> Result<Minimization> {
        let name = subject.name;
        let ready = source.ready_to_minimize(budget)?;
        let automaton = Rc::new(if source.is_deterministic() { ready } else { with_sets_in_capitals(ready) });
        let refinement = Refinement::new(&automaton);
        let is_stepped = automaton.states.len() <= MAX_STEPPED;
        let mut rounds = Vec::new();
        let classes = if is_stepped { refinement.run(budget, &mut rounds) } else { refinement.run(budget, &mut ()) };
        let minimal = refinement.quotient(&classes, budget)?;
        let preparation =
            match source.states.len().checked_sub(automaton.states.len()).filter(|_| source.is_deterministic()) {
                None => format!("{name} is not deterministic, so its subset automaton takes its place. "),
                Some(0) => String::new(),
                Some(lost) => format!("No tree reaches {} of {name}, which is dropped. ", counted(lost, "state")),
            };
        let aim = format!(
            "Two states are equivalent if no context tells them apart. A missing rule leads to {}.",
            Names::SINK
        );
        let mut steps = vec![Step::new(vec![0; classes.len()], preparation + &aim)];
        if is_stepped {
            steps.extend(splits(&automaton, &refinement, &rounds, budget)?);
        }
        let ending = if is_stepped { "No class splits any more." } else { "It has too many states to step through." };
        steps.push(Step::new(classes, format!("{ending} The minimal automaton has {}.", size(&minimal))));
        let kind = if source.is_deterministic() { "automaton" } else { "subset automaton of" };
        let before = Rules::of(&format!("The {kind}"), subject, automaton.clone());
        let after =
            Rules::new("The minimal automaton, without its sink".into(), Rc::new(minimal.trimmed(budget, &mut ())?));
        Ok(Minimization { name: name.into(), automaton, steps, before, after })
    }
}

impl Story for Minimization {
    fn len(&self) -> usize {
        self.steps.len()
    }

    fn frame(&self, number: usize, viewing: &Viewing) -> Result<Frame> {
        let Step { classes, sentence, state } = &self.steps[number];
        let is_last = number == self.last();
        let room = viewing.readable(if is_last { 0.5 } else { 1.0 });
        let lit =
            Lit { things: state.iter().map(|&state| name_of(&self.automaton, state)).collect(), ..Lit::default() };
        let mut before = self.before.pane(&lit, viewing, room);
        if let Some(picture) = before.picture().filter(|_| number > 0) {
            let scene = picture.scene.clone();
            picture.scene.classify(|node| match scene.find(Key::Node(node))?.shape.as_ref() {
                Shape::Node { text, role: Role::Vertical, .. } => {
                    self.automaton.states.iter().position(|name| *name == text.to_string()).map(|state| classes[state])
                }
                _ => None,
            });
        }
        let after = is_last.then(|| self.after.pane(&Lit::default(), viewing, room));
        let class = |(members, number): (Vec<u32>, u32)| {
            rich!(class_name(number), " ", Rich::set(members.iter().map(|&state| name_of(&self.automaton, state))))
        };
        let items = members_by_class(classes).into_iter().zip(0..).take(MAX_STEPPED + 1).map(class).collect();
        let keep = Effect::Keep(format!("{}_min", self.name), Kept::Expression(format!("minimize({})", self.name)));
        Ok(Frame {
            sentences: vec![sentence.clone()],
            strips: vec![Strip {
                title: "Classes".into(),
                items,
                lit: state.map(|state| classes[state as usize] as usize),
            }],
            actions: is_last.then(|| (KEEP.into(), keep)).into_iter().collect(),
            ..Frame::of("", [before].into_iter().chain(after))
        })
    }
}

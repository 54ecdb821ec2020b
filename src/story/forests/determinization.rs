//! The subset construction: a nondeterministic automaton beside its subset automaton, as that grows.

use crate::automaton::bunfa::Rules;
use crate::automaton::explore::Origin;
use crate::automaton::inspect::Entry;
use crate::automaton::subsets::{self, Determinized, Variant, determinize};
use crate::automaton::{Bunfa, BySort, HState, Model, Names, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::base::{counted, grouped};
use crate::draw::Key;
use crate::draw::automaton::Arrangement;
use crate::story::drawing::with_short_names_of_sets;
use crate::story::frame::{Column, Content, Effect, Frame, Kept, Pane, Strip};
use crate::story::portrayal::{Marks, Portrayal, Subject};
use crate::story::{Story, Viewing};
use std::rc::Rc;

const MAX_STEPS: usize = 1500;
const TITLE: &str = "The subset automaton";

#[derive(Default)]
struct Step {
    sentence: Rich,
    /// How many sets of each sort are known after this step.
    found: BySort<usize>,
    /// The transition that the result gains.
    added: Option<(Origin, State)>,
    /// What the step uses of the nondeterministic automaton.
    keys: Vec<Key>,
    entries: Vec<Entry>,
}

pub struct Determinization {
    source: Portrayal,
    /// As much of the result as the steps find.
    result: Portrayal,
    /// Those sets, each as its name in the result and its members.
    sets: BySort<Vec<Rich>>,
    steps: Vec<Step>,
    keep: Effect,
}

pub fn story(subject: Subject, source: Rc<Bunfa>, variant: Variant, budget: &mut Budget) -> Result<Rc<dyn Story>> {
    let name = subject.name;
    if source.is_deterministic() {
        let advice = "Choose a nondeterministic automaton to watch the subset construction.";
        let pane = Pane::new(name, Content::Message(format!("{name} is deterministic already. {advice}")));
        return Ok(Rc::new(Frame { columns: vec![Column::of(1.0, pane)], ..Frame::default() }));
    }
    let source = Portrayal::of(subject, source);
    let automaton = source.automaton.clone();
    let mut recording = Recording::of_at_most(MAX_STEPS);
    let whole = determinize(&automaton, variant, budget, &mut recording)?;
    let narrator = Narrator { source: &automaton, result: &whole };
    let mut steps = Vec::new();
    let mut found = BySort::<usize>::default();
    for step in recording.steps {
        let (to, mut step) = narrator.say(step);
        let is_new = to.index() == found[to.sort];
        step.sentence.push(if is_new {
            format!(": a new {} state.", to.sort.name())
        } else {
            ", which is known already.".into()
        });
        found[to.sort] = found[to.sort].max(to.index() + 1);
        steps.push(Step { found, ..step });
    }
    steps.push(Step { sentence: narrator.ending(recording.skipped), found, ..Step::default() });

    let accepting = whole.automaton.rows().take(found.horizontal).filter(|&row| whole.automaton.accepts(row)).collect();
    let result = with_short_names_of_sets(Rc::new(grown(&steps, &whole.automaton.names, accepting, &automaton)));
    let described = |state: State| match narrator.set(state) {
        set if result.names.of(state) == set.to_string() => set,
        set => rich!(result.piece(state), " = ", set),
    };
    let sets = BySort::from_fn(|sort| result.names.states(sort).map(described).collect());
    let argument = if variant == Variant::Unions { ", algorithm = \"unions\"" } else { "" };
    let keep = Effect::Keep(format!("{name}_det"), Kept::Expression(format!("determinize({name}{argument})")));
    let result = Portrayal::placed(TITLE.into(), result, Arrangement::default());
    Ok(Rc::new(Determinization { source, result, sets, steps, keep }))
}

/// The result with only the states and transitions that `steps` have found.
fn grown(steps: &[Step], names: &BySort<Names>, accepting: Vec<HState>, source: &Bunfa) -> Bunfa {
    let found = steps.last().map(|step| step.found).unwrap_or_default();
    let mut rules = Rules::default();
    rules.accepting = accepting.into_iter().filter(|row| row.index() < found.horizontal).collect();
    steps.iter().filter_map(|step| step.added).for_each(|added| rules.add(added));
    let names = BySort::from_fn(|sort| Names::listed(names[sort].iter().take(found[sort])));
    rules.finish(Model::Budfa, source.alphabet.clone(), names)
}

struct Narrator<'a> {
    source: &'a Bunfa,
    result: &'a Determinized<'a>,
}

impl Narrator<'_> {
    fn set(&self, state: impl Into<State>) -> Rich {
        let state = state.into();
        Rich::set(self.result.members(state).iter().map(|&member| self.source.piece(state.sort.state(member))))
    }

    fn rows(&self, set: impl Into<State>) -> Vec<HState> {
        self.result.members(set.into()).iter().map(|&row| HState(row)).collect()
    }

    /// The set that the step gives, and the step up to the end of its sentence.
    fn say(&self, step: subsets::Step) -> (State, Step) {
        let source = self.source;
        match step {
            subsets::Step::Tag(row, label, tag) => {
                let entries = vec![Entry::Lambda(row, label)];
                let sentence = rich!(source.entry_text(entries[0]), " is ", self.set(tag));
                (
                    tag.into(),
                    Step {
                        sentence,
                        keys: vec![Key::Node(row.0), Key::Tag(row.0, label.0)],
                        entries,
                        ..Step::default()
                    },
                )
            }
            subsets::Step::Union(one, other, union) => {
                let sentence = rich!("The union of ", self.set(one), " and ", self.set(other), " is ", self.set(union));
                (union.into(), Step { sentence, ..Step::default() })
            }
            subsets::Step::Explore(step) => {
                (step.to, Step { added: Some((step.origin, step.to)), ..self.explored(step.origin, step.to) })
            }
        }
    }

    fn explored(&self, origin: Origin, to: State) -> Step {
        let mut step = Step::default();
        match origin {
            Origin::Start => {
                step.sentence = rich!("The initial states together are ", self.set(to));
                step.keys = self.rows(to).iter().map(|row| Key::Node(row.0)).collect();
            }
            Origin::Root(from, label) => {
                let node = self.source.alphabet.piece(label);
                step.sentence =
                    rich!("Over children in ", self.set(from), ", a node ", node, " can get ", self.set(to));
                for row in self.rows(from) {
                    step.keys.extend([Key::Node(row.0), Key::Tag(row.0, label.0)]);
                    step.entries.push(Entry::Lambda(row, label));
                }
            }
            Origin::Append(from, trees) => {
                step.sentence =
                    rich!("A row in ", self.set(from), " that reads ", self.set(trees), " can go to ", self.set(to));
                for row in self.rows(from) {
                    step.keys.push(Key::Node(row.0));
                    for &tree in self.result.members(trees.into()) {
                        step.keys.extend(self.source.gamma(row, VState(tree)).map(|to| Key::Edge(row.0, to.0)));
                        step.entries.push(Entry::Gamma(row, VState(tree)));
                    }
                }
            }
        }
        step
    }

    fn ending(&self, skipped: usize) -> Rich {
        let [height, width] = Sort::BOTH.map(|sort| grouped(self.result.automaton.count(sort) as u64));
        let start = if skipped > 0 { format!("{} later, every", counted(skipped, "step")) } else { "Every".into() };
        let accepts = "and accepts in the sets that hold an accepting state";
        format!("{start} entry is filled. The BUDFA has ({height}, {width}) states, {accepts}.").into()
    }
}

impl Determinization {
    fn result_pane(&self, number: usize, viewing: &Viewing) -> Pane {
        let whole = &self.result.automaton;
        let part = grown(&self.steps[..=number], &whole.names, whole.accepting_rows().collect(), whole);
        if part.accepting.is_empty() {
            return Pane::new(TITLE, Content::Message("The vertical states come first. They are listed below.".into()));
        }
        self.result.so_far(part, &Marks::of_moves(self.steps[number].added.as_slice()), viewing, viewing.readable(0.6))
    }
}

impl Story for Determinization {
    fn len(&self) -> usize {
        self.steps.len()
    }

    fn frame(&self, number: usize, viewing: &Viewing) -> Result<Frame> {
        let step = &self.steps[number];
        let marks = Marks { keys: step.keys.clone(), entries: step.entries.clone(), ..Marks::default() };
        let source = self.source.pane(&marks, viewing, viewing.readable(0.4));
        let strip = |sort: Sort| Strip {
            title: if sort == Sort::Horizontal { "Horizontal sets" } else { "Vertical sets" }.into(),
            items: self.sets[sort][..step.found[sort]].to_vec(),
            lit: step.added.filter(|(_, to)| to.sort == sort).map(|(_, to)| to.index()),
        };
        Ok(Frame {
            columns: vec![Column::of(0.4, source), Column::of(0.6, self.result_pane(number, viewing))],
            strips: Sort::BOTH.map(strip).into(),
            actions: (number == self.last())
                .then(|| (super::minimization::KEEP.into(), self.keep.clone()))
                .into_iter()
                .collect(),
            ..Frame::of(&step.sentence, [])
        })
    }
}

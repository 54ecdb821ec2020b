//! Watches the subset construction, and says each of its steps.

use super::values::Drawing;
use crate::automaton::explore::Origin;
use crate::automaton::subsets::{self, Variant, determinize};
use crate::automaton::{Bunfa, BySort, Sort, State};
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::{Rich, rich};
use crate::base::{counted, grouped};
use crate::draw::Key;
use crate::draw::automaton::Arrangement;
use crate::workbook::evaluate::Evaluator;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const MAX_STEPS: usize = 1500;
const MAX_DRAWN_STATES: usize = 60;

#[derive(Debug, Serialize, Deserialize)]
pub struct Determinization {
    pub result: Option<Drawing>,
    /// The sets that the steps meet, each as its name in the result and its members.
    pub sets: BySort<Vec<Rich>>,
    pub steps: Vec<Step>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Step {
    pub sentence: Rich,
    /// How many sets of each sort are known after this step.
    pub found: BySort<usize>,
    /// The transition that the result gains.
    pub added: Option<(Origin, State)>,
    /// What the step uses of the nondeterministic automaton.
    pub active: Vec<Key>,
}

pub fn record(evaluator: &mut Evaluator, name: &str, variant: Variant) -> Result<Determinization> {
    let source = evaluator.language(name)?.to_rules(&evaluator.budget)?;
    let mut recording = Recording::of_at_most(MAX_STEPS);
    let result = determinize(&source, variant, &mut evaluator.budget, &mut recording)?;
    let set =
        |state: State| Rich::set(result.members(state).iter().map(|&member| source.piece(state.sort.state(member))));
    let rows = |state: State| result.members(state).iter().map(|&row| crate::automaton::HState(row));
    let (mut steps, mut found) = (Vec::new(), BySort::<usize>::default());
    for step in recording.steps {
        let (to, sentence, added, active): (State, Rich, _, Vec<Key>) = match step {
            subsets::Step::Tag(row, label, tag) => {
                let sentence =
                    rich!("λ(", source.piece(row), ", ", source.alphabet.piece(label), ") is ", set(tag.into()));
                (tag.into(), sentence, None, vec![Key::Node(row.0), Key::Tag(row.0, label.0)])
            }
            subsets::Step::Union(one, other, union) => (
                union.into(),
                rich!("The union of ", set(one.into()), " and ", set(other.into()), " is ", set(union.into())),
                None,
                Vec::new(),
            ),
            subsets::Step::Explore(step) => {
                let (sentence, active) = match step.origin {
                    Origin::Start => (
                        rich!("The initial states together are ", set(step.to)),
                        rows(step.to).map(|row| Key::Node(row.0)).collect(),
                    ),
                    Origin::Root(from, label) => (
                        rich!(
                            "Over children in ",
                            set(from.into()),
                            ", a node ",
                            source.alphabet.piece(label),
                            " can get ",
                            set(step.to)
                        ),
                        rows(from.into()).flat_map(|row| [Key::Node(row.0), Key::Tag(row.0, label.0)]).collect(),
                    ),
                    Origin::Append(from, trees) => {
                        let rules = rows(from.into())
                            .flat_map(|row| source.gamma_from(row).map(move |(tree, to)| (row, tree, to)));
                        let used = rules
                            .filter(|(_, tree, _)| result.members(trees.into()).contains(&tree.0))
                            .map(|(row, _, to)| Key::Edge(row.0, to.0));
                        (
                            rich!(
                                "A row in ",
                                set(from.into()),
                                " that reads ",
                                set(trees.into()),
                                " can go to ",
                                set(step.to)
                            ),
                            rows(from.into()).map(|row| Key::Node(row.0)).chain(used).collect(),
                        )
                    }
                };
                (step.to, sentence, Some((step.origin, step.to)), active)
            }
        };
        let ending = if to.index() == found[to.sort] {
            format!(": a new {} state.", to.sort.name())
        } else {
            ", which is known already.".into()
        };
        found[to.sort] = found[to.sort].max(to.index() + 1);
        steps.push(Step { sentence: rich!(sentence, ending), found, added, active });
    }
    let [height, width] = Sort::BOTH.map(|sort| grouped(result.automaton.count(sort) as u64));
    let skipped = if recording.skipped > 0 {
        format!("{} later, every", counted(recording.skipped, "step"))
    } else {
        "Every".into()
    };
    let sentence = format!(
        "{skipped} entry is filled. The BUDFA has ({height}, {width}) states, and accepts in the sets that hold an accepting state."
    );
    steps.push(Step { sentence: sentence.into(), found, ..Step::default() });

    let names = &result.automaton.names;
    let described = |state: State| {
        if names.of(state) == set(state).to_string() {
            set(state)
        } else {
            rich!(names.piece(state), " = ", set(state))
        }
    };
    let is_drawn =
        Sort::BOTH.iter().all(|&sort| result.automaton.count(sort) <= MAX_DRAWN_STATES) && recording.skipped == 0;
    Ok(Determinization {
        result: is_drawn.then(|| Drawing::new(Rc::new(Bunfa::from(&result.automaton)), &Arrangement::default())),
        sets: BySort::from_fn(|sort| names.states(sort).take(found[sort]).map(described).collect()),
        steps,
    })
}

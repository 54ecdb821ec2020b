//! The subset construction and the Myhill-Nerode minimization of a ranked automaton.

use super::{Frame, Picture, Story, hypergraph, keys_of};
use crate::automaton::bottom_up::{BottomUp, Labelling};
use crate::automaton::minimize::{members_by_class, number_by_first_member};
use crate::automaton::{Names, smallest::Witness};
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::Key;
use crate::forest::Forest;
use crate::ranked::Nfta;
use crate::ranked::minimize::Refinement;
use std::rc::Rc;

/// Of more states, only the result is shown.
const MAX_STEPPED: usize = 128;
const MAX_LISTED: usize = 60;

fn size(automaton: &Nfta) -> String {
    format!("{} and {}", counted(automaton.states.len(), "state"), counted(automaton.rules().len(), "rule"))
}

pub fn subsets(name: &str, source: Rc<Nfta>, budget: &mut Budget) -> Result<Story> {
    let built = source.determinized(false, budget)?;
    let (before, after) =
        (hypergraph(&format!("The automaton {name}"), &source), hypergraph("The subset automaton", &built.automaton));
    let last = built.steps.len() + 1;
    Ok(Box::new(move |step| {
        let (done, result) = (&built.steps[..step.min(last - 1)], &built.automaton);
        let current = done.last().filter(|_| step < last);
        let found = done.iter().map(|rule| rule.to as usize + 1).max().unwrap_or(0);
        let below: Vec<&[u32]> =
            current.iter().flat_map(|rule| &rule.children).map(|&set| &built.sets[set as usize][..]).collect();
        let symbol = current.and_then(|rule| rule.symbol);
        let set = |members: &[u32]| Rich::set(members.iter().map(|&state| source.state(state)));
        let sentence = match current.zip(symbol) {
            Some((rule, symbol)) => {
                let is_new = done[..done.len() - 1].iter().all(|earlier| earlier.to != rule.to);
                let left = source.left_side(rule.symbol, below.iter().map(|members| set(members)).collect());
                let why = rich!(
                    " by ",
                    Rich::list(source.rules_in_use(symbol, &below)),
                    if is_new { ": a new state." } else { "." }
                );
                rich!(left, " is ", set(&built.sets[rule.to as usize]), why)
            }
            None if step == 0 => {
                "Each new state is the set of all states that some tree can get. The leaves come first.".into()
            }
            None => {
                format!("No rule leads to a new set. The result has {}; a set is final if a member is.", size(result))
                    .into()
            }
        };
        let in_use = keys_of(&source, symbol.into_iter().flat_map(|symbol| source.matching(symbol, &below)));
        let grown = after.iter().map(|whole| {
            let (mut scene, kept) = (whole.clone(), keys_of(result, done.iter()));
            scene.items.retain(|item| {
                kept.contains(&item.key) || matches!(item.key, Key::Node(state) if (state as usize) < found)
            });
            Picture::with_active(scene, &keys_of(result, current.into_iter()))
        });
        let pictures = before.iter().map(|scene| Picture::with_active(scene.clone(), &in_use)).chain(grown).collect();
        let named = |state: usize| match &result.states[state] {
            name if name.starts_with('{') => set(&built.sets[state]),
            _ => rich!(result.state(state as u32), " = ", set(&built.sets[state])),
        };
        let lists = vec![("Sets".into(), (found.saturating_sub(MAX_LISTED)..found).map(named).collect())];
        Ok(Frame { last, sentence, pictures, lists, ..Frame::default() })
    }))
}

/// The classes after one step, why, and the trees that show it.
type Split = (Vec<u32>, Rich, Vec<String>);

/// One step for each class that a round splits.
fn splits(automaton: &Nfta, refinement: &Refinement, rounds: &[Vec<u32>], budget: &mut Budget) -> Result<Vec<Split>> {
    let trees = automaton.representatives(budget)?;
    let mut steps =
        vec![(rounds[0].clone(), "The empty context tells the final states from the others.".into(), Vec::new())];
    for round in 1..rounds.len() {
        for members in members_by_class(&rounds[round - 1]) {
            let Some(&other) =
                members.iter().find(|&&state| rounds[round][state as usize] != rounds[round][members[0] as usize])
            else {
                continue;
            };
            let old = &steps[steps.len() - 1].0;
            let key = |state: usize| (old[state], members.contains(&(state as u32)).then_some(rounds[round][state]));
            let mut classes: Vec<u32> = (0..old.len())
                .map(|state| (0..=state).find(|&first| key(first) == key(state)).unwrap_or(state) as u32)
                .collect();
            number_by_first_member(&mut classes);
            let context = refinement.separating_context(&rounds[..=round], [members[0], other], budget)?;
            let filled = |state: u32| context.plug(trees.get(state as usize)?.as_ref()?).ok();
            let mut pair = [members[0], other].map(|state| (state, filled(state)));
            pair.sort_by_key(|(_, tree)| !tree.as_ref().is_some_and(|tree| Labelling::of(automaton, tree).is_accepted));
            let [accepted, rejected] = [0, 1].map(|at| name_of(automaton, pair[at].0));
            let context = Witness::Forest(context).describe();
            let sentence = rich!(
                format!("Round {round}: the context "),
                context,
                " accepts with ",
                accepted,
                " in its hole, and rejects with ",
                rejected,
                "."
            );
            steps.push((
                classes,
                sentence,
                pair.iter().filter_map(|(_, tree)| tree.as_ref().map(Forest::to_string)).collect(),
            ));
        }
    }
    Ok(steps)
}

fn name_of(automaton: &Nfta, state: u32) -> Piece {
    Piece::new(Role::Vertical, automaton.states.get(state as usize).map_or(Names::SINK, String::as_str))
}

pub fn classes(name: &str, source: &Nfta, budget: &mut Budget) -> Result<Story> {
    let automaton = source.ready_to_minimize(budget)?;
    let (refinement, mut rounds, is_stepped) =
        (Refinement::new(&automaton), Vec::new(), automaton.states.len() <= MAX_STEPPED);
    let classes = if is_stepped { refinement.run(budget, &mut rounds) } else { refinement.run(budget, &mut ()) };
    let minimal = refinement.quotient(&classes, budget)?;
    let preparation =
        match source.states.len().checked_sub(automaton.states.len()).filter(|_| source.is_deterministic()) {
            None => format!("{name} is not deterministic, so its subset automaton takes its place. "),
            Some(0) => String::new(),
            Some(lost) => format!("No tree reaches {} of {name}, which is dropped. ", counted(lost, "state")),
        };
    let opening = format!(
        "{preparation}Two states are equivalent if no context tells them apart. A missing rule leads to {}.",
        Names::SINK
    );
    let mut steps = vec![(vec![0; classes.len()], opening.into(), Vec::new())];
    if is_stepped {
        steps.extend(splits(&automaton, &refinement, &rounds, budget)?);
    }
    let ending = if is_stepped { "No class splits any more." } else { "It has too many states to step through." };
    steps.push((classes, format!("{ending} The minimal automaton has {}.", size(&minimal)).into(), Vec::new()));
    let before = hypergraph(&format!("The automaton {name}"), &automaton);
    let after = hypergraph("The minimal automaton, without its sink", &minimal.trimmed(budget)?);
    let last = steps.len() - 1;
    Ok(Box::new(move |step| {
        let (classes, sentence, forests) = steps[step.min(last)].clone();
        let coloured = before.iter().cloned().map(|mut scene| {
            for item in scene.items.iter_mut().filter(|_| step > 0) {
                item.class = if let Key::Node(state) = item.key {
                    classes[..classes.len() - 1].get(state as usize).copied()
                } else {
                    None
                };
            }
            scene
        });
        let pictures = coloured
            .chain(after.iter().filter(|_| step >= last).cloned())
            .map(|scene| Picture::with_active(scene, &[]))
            .collect();
        let class = |(members, number): (Vec<u32>, u32)| {
            rich!(
                crate::draw::scene::class_name(number),
                " ",
                Rich::set(members.iter().map(|&state| name_of(&automaton, state)))
            )
        };
        let lists = vec![(
            "Classes".into(),
            members_by_class(&classes).into_iter().zip(0..).take(MAX_STEPPED + 1).map(class).collect(),
        )];
        Ok(Frame { last, sentence, pictures, lists, forests, ..Frame::default() })
    }))
}

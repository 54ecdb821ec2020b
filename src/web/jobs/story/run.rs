//! A ranked or hedge automaton gives each node its states, children first.

use super::{Frame, Picture, Story, hypergraph, keys_of};
use crate::automaton::bottom_up::{BottomUp, Labelling};
use crate::base::counted;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::fold::Fold;
use crate::draw::{Emphasis, Key};
use crate::forest::Forest;
use crate::ranked::Nfta;
use std::rc::Rc;

const MAX_UNFOLDED: usize = 60;

/// Step 0 is the start, then comes a step for each node, and one for the verdict unless the run is stuck.
pub fn story(
    name: &str,
    automaton: Rc<dyn BottomUp>,
    ranked: Option<Rc<Nfta>>,
    caveat: &str,
    forest: Rc<Forest>,
) -> Story {
    let run = Labelling::of(&*automaton, &forest);
    let mut step_of = vec![None; forest.len()];
    run.order.iter().zip(1..).for_each(|(&node, step)| step_of[node as usize] = Some(step));
    let (last, reason) = (run.order.len() + usize::from(run.stuck_at.is_none()), run.reason(&*automaton, &forest));
    let outcome = (Some(run.is_accepted), rich!(&reason, " ", caveat));
    let drawn = ranked.and_then(|ranked| Some((hypergraph(&format!("The automaton {name}"), &ranked)?, ranked)));
    Box::new(move |step| {
        let step = step.min(last);
        let current = step.checked_sub(1).and_then(|index| run.order.get(index)).map(|&node| node as usize);
        let tag = |node: usize| match step_of[node] {
            // In a DTD the state only repeats the element's name.
            Some(_) if matches!(run.states(node), &[only] if automaton.state(only).text == forest.name(node)) => {
                "✓".into()
            }
            Some(_) => automaton.state_or_set(run.states(node)),
            _ => Rich::default(),
        };
        let Fold { mut scene, shown } =
            Fold::new("The forest", &forest, current.unwrap_or(0), MAX_UNFOLDED, Role::Vertical, tag)?;
        // Every tag has its room from the start, so that nothing moves between steps.
        scene
            .items
            .retain(|item| !matches!(item.key, Key::Tag(at, 0) if step_of[shown[at as usize].node()] > Some(step)));
        let key = current.and_then(|node| Fold::key_among(&shown, node));
        let is_stuck = step == last && run.stuck_at.is_some();
        scene.emphasize(Emphasis::Problem, |each| is_stuck && Some(each) == key);
        let mut picture = Picture::with_active(scene, key.filter(|_| !is_stuck).as_slice());
        picture.steps = shown.iter().map(|shown| step_of[shown.node()].or(Some(last))).collect();
        picture.note = if forest.len() > MAX_UNFOLDED {
            format!("{}, folded", counted(forest.len(), "node"))
        } else {
            String::new()
        };
        let (label, below) =
            (current.and_then(|node| automaton.alphabet().find(forest.name(node))), run.below(&forest, current));
        let sentence = match current.zip(label) {
            _ if step == last => rich!(if run.is_accepted { "✓ Accepted. " } else { "✗ Rejected. " }, &reason),
            None => "The run goes up from the leaves. Each node gets its states from those of its children.".into(),
            Some((node, label)) => rich!(
                Piece::new(Role::Forest, forest.address(node)),
                " gets ",
                automaton.state_or_set(run.states(node)),
                " by ",
                Rich::list(automaton.rules_in_use(label, &below)),
                "."
            ),
        };
        let rules = drawn.iter().map(|(scene, ranked)| {
            let silent = current
                .into_iter()
                .flat_map(|node| run.states(node))
                .flat_map(|&state| ranked.rules_of(None, Some(state)));
            Picture::with_active(
                scene.clone(),
                &keys_of(ranked, label.into_iter().flat_map(|label| ranked.matching(label, &below)).chain(silent)),
            )
        });
        Ok(Frame {
            last,
            sentence,
            outcome: outcome.clone(),
            pictures: [picture].into_iter().chain(rules).collect(),
            ..Frame::default()
        })
    })
}

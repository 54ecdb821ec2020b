//! A transducer rewrites a tree from the leaves up: the input beside the pieces of output made so far.

use super::{Frame, Picture, Story};
use crate::automaton::bottom_up::Labelling;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::fold::Fold;
use crate::draw::{Emphasis, Key};
use crate::forest::{Builder, Forest};
use crate::ranked::Transducer;
use std::collections::BTreeMap;
use std::rc::Rc;

const MAX_LISTED: usize = 20;
const MAX_UNFOLDED: usize = 120;

pub fn story(transducer: Rc<Transducer>, tree: Rc<Forest>, chosen: usize, budget: &mut Budget) -> Result<Story> {
    let outputs = transducer.outputs(&tree, MAX_LISTED, budget)?;
    let Some(&result) = outputs.results.get(chosen).or(outputs.results.first()) else {
        let domain = transducer.domain();
        let reason = rich!("It has no output. ", Labelling::of(&domain, &tree).reason(&domain, &tree));
        let run = super::run::story("of its domain", Rc::new(domain), None, "", tree);
        return Ok(Box::new(move |step| Ok(Frame { outcome: (Some(false), reason.clone()), ..run(step)? })));
    };
    let text = |&result: &u32| {
        outputs
            .tree(&transducer, result)
            .map_or("a huge tree".into(), |tree| tree.to_string().chars().take(200).collect())
    };
    let choices: Vec<String> = outputs.results.iter().map(text).collect();
    let count = if outputs.has_more {
        format!("more than {MAX_LISTED} outputs; the first are listed")
    } else {
        counted(choices.len(), "output")
    };
    let steps = outputs.derivation(result);
    Ok(Box::new(move |step| {
        let done = &steps[..step.min(steps.len())];
        // The rewrites that no later one has used yet, by node.
        let mut pending = BTreeMap::new();
        for &number in done {
            let rewrite = &outputs.rewrites[number as usize];
            rewrite.children.iter().for_each(|&child| _ = pending.remove(&outputs.rewrites[child as usize].node));
            pending.insert(rewrite.node, number);
        }
        let state = |number: &u32| {
            Rich::from(Piece::new(
                Role::Vertical,
                &transducer.states[transducer.rules[outputs.rewrites[*number as usize].rule].to as usize],
            ))
        };
        let current = done.last().map(|&number| &outputs.rewrites[number as usize]);
        let (mut builder, mut roots) = (Builder::new(&transducer.output.symbols), BTreeMap::new());
        for &number in pending.values() {
            roots.insert(builder.len(), number);
            builder.append(&outputs.tree(&transducer, number)?)?;
        }
        let (written, newest) = (builder.finish(), roots.keys().next_back().copied());
        let picture =
            |title: &str, forest: &Forest, tags: &BTreeMap<usize, u32>, focus: Option<usize>, is_input: bool| {
                let tag = |node: usize| tags.get(&node).map(state).unwrap_or_default();
                let Fold { mut scene, shown } =
                    Fold::new(title, forest, focus.unwrap_or(0), MAX_UNFOLDED, Role::Vertical, tag)?;
                let is_read = |node: usize| {
                    tags.range(..node).next_back().is_some_and(|(&above, _)| forest.subtree(above).contains(&node))
                };
                scene.emphasize(Emphasis::Faded, |key| {
                    is_input && matches!(key, Key::Node(at) | Key::Edge(_, at) if is_read(shown[at as usize].node()))
                });
                Ok(Picture::with_active(scene, focus.and_then(|node| Fold::key_among(&shown, node)).as_slice()))
            };
        let sentence = match current {
            None => "Rules rewrite the tree from the leaves up. Each state carries the output made so far.".into(),
            Some(rewrite) => {
                let dropped = transducer.variables[rewrite.rule]
                    .iter()
                    .enumerate()
                    .filter(|&(at, _)| transducer.copies(rewrite.rule, at) == 0);
                let dropped: String = dropped.map(|(_, name)| format!(" It drops {name}.")).collect();
                let ending =
                    if done.len() == steps.len() { " The root's state is final, so this is an output." } else { "" };
                rich!(
                    transducer.written(rewrite.rule),
                    " at ",
                    Piece::new(Role::Forest, tree.address(rewrite.node)),
                    ".",
                    dropped,
                    ending
                )
            }
        };
        let pictures = vec![
            picture("The input", &tree, &pending, current.map(|rewrite| rewrite.node), true)?,
            picture("The output so far", &written, &roots, newest, false)?,
        ];
        let outcome = (None, format!("It has {count}.").into());
        Ok(Frame { last: steps.len(), sentence, outcome, pictures, choices: choices.clone(), ..Frame::default() })
    }))
}

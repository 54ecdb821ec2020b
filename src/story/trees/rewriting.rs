//! A transducer rewrites a tree from the leaves up: the input beside the pieces of output made so far.

use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::fold::Fold;
use crate::draw::{Emphasis, Key};
use crate::forest::{Builder, Forest};
use crate::ranked::Transducer;
use crate::ranked::outputs::Outputs;
use crate::story::frame::{Frame, Offer, Outcome, Pane, Picture};
use crate::story::{Story, Viewing};
use std::collections::BTreeMap;
use std::rc::Rc;

pub const MAX_LISTED: usize = 20;
const MAX_UNFOLDED: usize = 120;

/// The numbers of rewrites, by the node that each stands at.
type Tags = BTreeMap<usize, u32>;

pub struct Rewriting {
    transducer: Rc<Transducer>,
    tree: Rc<Forest>,
    outputs: Outputs,
    /// The rewrites that give the chosen output.
    steps: Vec<u32>,
    texts: Vec<String>,
}

impl Rewriting {
    /// `None` if there is no output.
    pub fn new(transducer: Rc<Transducer>, tree: Rc<Forest>, outputs: Outputs, chosen: usize) -> Option<Rewriting> {
        let steps = outputs.derivation(*outputs.results.get(chosen).or(outputs.results.first())?);
        let text = |&result: &u32| match outputs.tree(&transducer, result) {
            Ok(tree) => tree.to_string().chars().take(200).collect(),
            Err(_) => "a huge tree".into(),
        };
        let texts = outputs.results.iter().map(text).collect();
        Some(Rewriting { transducer, tree, outputs, steps, texts })
    }

    /// The rewrites up to `step` that no later one has used yet.
    fn pending(&self, step: usize) -> Tags {
        let rewrites = &self.outputs.rewrites;
        let mut pending = Tags::new();
        for &number in &self.steps[..step] {
            let rewrite = &rewrites[number as usize];
            rewrite.children.iter().for_each(|&child| _ = pending.remove(&rewrites[child as usize].node));
            pending.insert(rewrite.node, number);
        }
        pending
    }

    /// What lies below a tag of the input has been read, and is faded.
    fn pane(&self, title: &str, forest: &Forest, tags: &Tags, focus: Option<usize>, is_input: bool) -> Result<Pane> {
        let state = |&number: &u32| {
            let rule = &self.transducer.rules[self.outputs.rewrites[number as usize].rule];
            Rich::from(Piece::new(Role::Vertical, &self.transducer.states[rule.to as usize]))
        };
        let tag = |node: usize| tags.get(&node).map(state).unwrap_or_default();
        let Fold { mut scene, shown } =
            Fold::new(title, forest, focus.unwrap_or(0), MAX_UNFOLDED, Role::Vertical, tag)?;
        let is_read = |at: u32| {
            let node = shown[at as usize].node();
            tags.range(..node).next_back().is_some_and(|(&above, _)| forest.subtree(above).contains(&node))
        };
        scene.emphasize(Emphasis::Faded, |key| {
            is_input && matches!(key, Key::Node(at) | Key::Edge(_, at) if is_read(at))
        });
        Ok(Picture::with_active(scene, focus.and_then(|node| Fold::key_among(&shown, node)).as_slice()).into())
    }

    fn sentence(&self, step: usize) -> Rich {
        let Some(&number) = self.steps[..step].last() else {
            return "Rules rewrite the tree from the leaves up. Each state carries the output made so far.".into();
        };
        let rewrite = &self.outputs.rewrites[number as usize];
        let variables = self.transducer.variables[rewrite.rule].iter().enumerate();
        let dropped = variables.filter(|&(at, _)| self.transducer.copies(rewrite.rule, at) == 0);
        let dropped: String = dropped.map(|(_, name)| format!(" It drops {name}.")).collect();
        let ending = if step == self.last() { " The root's state is final, so this is an output." } else { "" };
        let place = Piece::new(Role::Forest, self.tree.address(rewrite.node));
        rich!(self.transducer.written(rewrite.rule), " at ", place, ".", dropped, ending)
    }
}

impl Story for Rewriting {
    fn len(&self) -> usize {
        self.steps.len() + 1
    }

    fn frame(&self, step: usize, _: &Viewing) -> Result<Frame> {
        let pending = self.pending(step);
        let mut written = Builder::new(&self.transducer.output.symbols);
        let mut roots = Tags::new();
        for &number in pending.values() {
            roots.insert(written.len(), number);
            written.append(&self.outputs.tree(&self.transducer, number)?)?;
        }
        let current = self.steps[..step].last().map(|&number| self.outputs.rewrites[number as usize].node);
        let input = self.pane("The input", &self.tree, &pending, current, true)?;
        let output =
            self.pane("The output so far", &written.finish(), &roots, roots.keys().next_back().copied(), false)?;
        let count = match self.outputs.has_more {
            true => format!("more than {MAX_LISTED} outputs; the first are listed"),
            false => counted(self.texts.len(), "output"),
        };
        Ok(Frame {
            outcome: Some(Outcome { is_accepted: None, reason: format!("It has {count}.").into() }),
            offer: Some(Offer::Outputs(self.texts.clone())),
            ..Frame::of(self.sentence(step), [input, output])
        })
    }
}

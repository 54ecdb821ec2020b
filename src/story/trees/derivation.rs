//! A grammar derives a tree, always replacing the leftmost nonterminal.

use super::descent;
use super::ranked_rules::Productions;
use super::rules::{Lit, Rules};
use crate::ranked::top_down::Descent;

use crate::base::error::Result;
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::draw::fold::Fold;
use crate::draw::{Emphasis, Key, Shape};
use crate::forest::{Builder, Forest};
use crate::ranked::term::Node;
use crate::story::frame::{Column, Effect, Frame, Outcome, Pane, Picture};
use crate::story::portrayal::Subject;
use crate::story::{Story, Viewing};
use rustc_hash::FxHashMap;
use std::rc::Rc;

const MAX_UNFOLDED: usize = 60;

/// Where a node of a derivation's tree comes from.
#[derive(Clone, Copy)]
struct Origin {
    /// The step that wrote it.
    step: usize,
    is_nonterminal: bool,
}

/// Why the grammar derives the tree or not, given a descent of its automaton.
pub fn reason(book: &Productions, descent: &Descent, goal: &Forest) -> Rich {
    match descent.stuck {
        _ if descent.is_accepted() => "The grammar derives the tree.".into(),
        // The states past the nonterminals are none that the user knows.
        Some((node, state)) if state as usize >= book.grammar.nonterminals.len() => {
            let place = Piece::new(Role::Forest, goal.address(node));
            rich!("No derivation gives the tree. One that comes close differs from it at ", place, ".")
        }
        _ => descent::reason(&book.flat.0, descent, goal),
    }
}

/// Step 0 is the start, then comes a step for each production, and one more if the derivation fails.
pub struct Derivation {
    book: Rc<Productions>,
    rules: Rules,
    goal: Rc<Forest>,
    start: Option<u32>,
    /// The numbers of the productions.
    steps: Vec<usize>,
    outcome: Outcome,
    /// The node of the goal at which it fails.
    stuck: Option<usize>,
}

impl Derivation {
    pub fn new(subject: Subject, book: Rc<Productions>, goal: Rc<Forest>) -> Derivation {
        let descent = book.flat.0.descent(&goal);
        let roots = book.pieces.iter().enumerate().rev().filter_map(|(number, rules)| Some((*rules.last()?, number)));
        let by_root: FxHashMap<usize, usize> = roots.collect();
        let steps: Vec<usize> =
            descent.steps.iter().filter_map(|applied| by_root.get(&applied.rule).copied()).collect();
        let outcome = Outcome { is_accepted: Some(descent.is_accepted()), reason: reason(&book, &descent, &goal) };
        Derivation {
            rules: Rules::of("The grammar", subject, book.clone()).listed(),
            book,
            goal,
            start: descent.start,
            stuck: descent.stuck.map(|(node, _)| node),
            steps,
            outcome,
        }
    }

    /// The tree after this many productions.
    fn form(&self, done: usize) -> Result<(Forest, Vec<Origin>)> {
        let grammar = &self.book.grammar;
        let mut builder = Builder::new(&grammar.signature.symbols);
        let mut origins = Vec::new();
        let mut productions = (1..).zip(&self.steps[..done]);
        // The nodes still to write, the next one last; and for each open node, how many children it lacks.
        let mut pending: Vec<(Node, usize)> =
            self.start.iter().map(|&start| (Node::Variable(start as usize), 0)).collect();
        let mut lacking = Vec::new();
        while let Some((node, step)) = pending.pop() {
            let (name, arity) = match node {
                Node::Symbol(symbol, arity) => (grammar.signature.symbols.name(symbol), arity),
                Node::Variable(own) => match productions.next() {
                    Some((step, &number)) => {
                        pending.extend(grammar.productions[number].body.0.iter().rev().map(|&node| (node, step)));
                        continue;
                    }
                    None => (grammar.nonterminals[own].as_str(), 0),
                },
            };
            builder.open_named(name)?;
            origins.push(Origin { step, is_nonterminal: matches!(node, Node::Variable(_)) });
            builder.close_full_nodes(&mut lacking, arity);
        }
        Ok((builder.finish(), origins))
    }

    fn form_pane(&self, step: usize) -> Result<Pane> {
        let (form, origins) = self.form(step.min(self.steps.len()))?;
        let newest = origins.iter().position(|origin| origin.step == step);
        let Fold { mut scene, shown } =
            Fold::new("Derived so far", &form, newest.unwrap_or(0), MAX_UNFOLDED, Role::Plain, |_| Rich::default())?;
        for item in &mut scene.items {
            let Key::Node(at) = item.key else { continue };
            let origin = origins[shown[at as usize].node()];
            if let (true, Shape::Node { text, role, .. }) = (origin.is_nonterminal, Rc::make_mut(&mut item.shape)) {
                *role = Role::Vertical;
                *text = Piece::new(Role::Vertical, text.to_string()).into();
            }
            item.emphasis = if origin.step == step { Emphasis::Active } else { Emphasis::Normal };
        }
        let focus = newest.and_then(|node| scene.frame(Fold::key_among(&shown, node)?));
        Ok(Picture { scene, focus, ..Picture::default() }.into())
    }
}

impl Story for Derivation {
    fn len(&self) -> usize {
        self.steps.len() + 1 + usize::from(self.start.is_some() && self.outcome.is_accepted == Some(false))
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let grammar = &self.book.grammar;
        let used = self.steps.get(step.wrapping_sub(1)).copied();
        let head = used.map(|number| grammar.nonterminal(grammar.productions[number].head as usize));
        let sentence = match (used.zip(head.as_ref()), self.start) {
            (Some((number, head)), _) => {
                let ending = if step == self.last() { " No nonterminal is left, and this is the tree." } else { "" };
                rich!(
                    "Replace the leftmost nonterminal, ",
                    head,
                    ", by the production ",
                    grammar.written(number),
                    ".",
                    ending
                )
            }
            (None, Some(start)) if step == 0 => {
                rich!("A derivation starts from ", grammar.nonterminal(start as usize), ".")
            }
            _ => self.outcome.sentence(),
        };
        let stuck = self.stuck.filter(|_| step == self.last());
        let Fold { scene: mut goal, shown } =
            Fold::new("The tree to derive", &self.goal, stuck.unwrap_or(0), MAX_UNFOLDED, Role::Plain, |_| {
                Rich::default()
            })?;
        let marked = stuck.and_then(|node| Fold::key_among(&shown, node));
        goal.emphasize(Emphasis::Problem, |key| Some(key) == marked);
        let actions = self.stuck.iter().map(|_| ("Where it fails".into(), Effect::Go(self.last()))).collect();
        let lit = Lit { rules: used.into_iter().collect(), things: head.into_iter().collect(), is_problem: false };
        let columns = vec![
            Column::of(1.0, self.form_pane(step)?),
            Column::of(1.0, Picture::with_active(goal, &[]).into()),
            Column::of(0.9, self.rules.following(&lit, viewing)),
        ];
        Ok(Frame {
            sentences: vec![sentence.into()],
            outcome: Some(self.outcome.clone()),
            columns,
            actions,
            ..Frame::default()
        })
    }
}

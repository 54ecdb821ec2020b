//! A forest automaton that grows out of others, a few transitions at a step.

use crate::automaton::bunfa::Rules;
use crate::automaton::explore::Origin;
use crate::automaton::inspect::Entry;
use crate::automaton::stage::{Move, Stage};
use crate::automaton::{Bunfa, Language, Names, Sort};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::observer::Recording;
use crate::base::rich::Rich;
use crate::story::frame::{Column, Frame, Pane, Strip};
use crate::story::ledger::capitalized;
use crate::story::portrayal::{Marks, Portrayal, Subject};
use crate::story::{Story, Viewing, ending};
use std::rc::Rc;

const MAX_STEPS: usize = 1_000;
/// More operands would leave each no room.
const MAX_SOURCES: usize = 3;
pub const RESULT: &str = "The result";

pub fn recording<Seen>() -> Recording<Seen> {
    Recording::of_at_most(MAX_STEPS)
}

/// An operand as it is shown. Its `language` has the same names.
pub struct Operand {
    pub name: String,
    pub portrayal: Portrayal,
    pub language: Language,
}

impl Operand {
    /// `otherwise` is what to call it if it has no name.
    pub fn new(subject: Subject, otherwise: &str, language: &Language, budget: &Budget) -> Result<Operand> {
        let rules = language.to_rules(budget)?;
        let (name, portrayal) = match subject.name {
            "" => (otherwise, Portrayal::titled(capitalized(otherwise), subject, rules)),
            name => (name, Portrayal::of(subject, rules)),
        };
        Ok(Operand { name: name.into(), language: Language::Rules(portrayal.automaton.clone()), portrayal })
    }
}

/// A computed operand whose horizontal states start with this letter, lest they be taken for the result's.
pub fn lettered(mut automaton: Bunfa, letter: char) -> Language {
    automaton.names.horizontal = Names::listed(automaton.rows().map(|row| format!("{letter}{}", row.0)));
    automaton.into()
}

/// The operands one under another, each with the entries of `uses` that are its own.
pub fn sources(operands: &[Operand], uses: &[(usize, Entry)], share: f64, viewing: &Viewing) -> Column {
    let operands = &operands[..operands.len().min(MAX_SOURCES)];
    let mut room = viewing.readable(share);
    if !viewing.is_narrow() {
        room.y = (room.y + 84.0) / operands.len() as f64 - 84.0;
    }
    let pane = |(position, Operand { portrayal, .. }): (usize, &Operand)| {
        let entries = uses.iter().filter(|(owner, _)| *owner == position).map(|&(_, entry)| entry);
        portrayal.pane(&Marks::of_entries(&portrayal.automaton, entries.collect()), viewing, room)
    };
    Column { share, panes: operands.iter().enumerate().map(pane).collect(), strip: None }
}

pub fn computed(title: &str, automaton: Rc<Bunfa>) -> Portrayal {
    Portrayal::titled(title.into(), Subject::default(), automaton)
}

/// As in "(4, 3) states".
pub fn size(automaton: &Bunfa) -> String {
    let [rows, trees] = Sort::BOTH.map(|sort| automaton.names[sort].len());
    format!("({rows}, {trees}) states")
}

pub struct Building {
    pub operands: Vec<Operand>,
    /// What the stages build.
    pub built: Portrayal,
    /// What it has before the first stage.
    pub start: Vec<Move>,
    /// The result, if that is still another automaton.
    pub finished: Option<Portrayal>,
    pub opening: Rich,
    pub stages: Recording<Stage>,
    pub closing: Rich,
    /// What states stand for, each with the step that finds it.
    pub legend: Vec<(usize, Sort, Rich)>,
}

impl Building {
    pub fn new(
        operands: Vec<Operand>,
        built: Portrayal,
        stages: Recording<Stage>,
        [opening, closing]: [String; 2],
    ) -> Building {
        let (opening, closing) = (opening.into(), closing.into());
        Building { operands, built, start: Vec::new(), finished: None, opening, stages, closing, legend: Vec::new() }
    }

    fn grown(&self, done: &[Stage], viewing: &Viewing) -> Pane {
        let whole = &self.built.automaton;
        let mut moves = self.start.clone();
        for stage in done {
            moves.retain(|kept| !stage.drops.contains(kept));
            moves.extend(&stage.adds);
        }
        let mut rules = Rules::default();
        let mut faded = vec![self.start.is_empty(); whole.accepting.len()];
        rules.accepting.extend(whole.accepting_rows());
        for &(origin, to) in &moves {
            rules.add((origin, to));
            if let Origin::Root(row, _) | Origin::Append(row, _) = origin {
                faded[row.index()] = false;
            }
            if to.sort == Sort::Horizontal {
                faded[to.index()] = false;
            }
        }
        let changed = done.last().map_or(Vec::new(), |stage| [&stage.adds[..], &stage.drops].concat());
        let part = rules.finish(whole.model, whole.alphabet.clone(), whole.names.clone());
        self.built.so_far(part, &Marks { faded, ..Marks::of_moves(&changed) }, viewing, viewing.readable(0.6))
    }

    fn strip(&self, sort: Sort, step: usize) -> Strip {
        let known: Vec<_> = self.legend.iter().filter(|(found, own, _)| *own == sort && *found <= step).collect();
        Strip {
            title: if sort == Sort::Horizontal { "Horizontal states" } else { "Vertical states" }.into(),
            lit: known.iter().position(|(found, ..)| *found == step),
            items: known.iter().map(|(.., meaning)| meaning.clone()).collect(),
        }
    }
}

impl Story for Building {
    fn len(&self) -> usize {
        self.stages.steps.len() + 2
    }

    fn frame(&self, step: usize, viewing: &Viewing) -> Result<Frame> {
        let (sentence, uses, result) = match self.stages.steps.get(..step) {
            Some([]) => (self.opening.clone(), &[][..], self.grown(&[], viewing)),
            Some(done @ [.., stage]) => (stage.sentence.clone(), &stage.uses[..], self.grown(done, viewing)),
            None => {
                let result = self.finished.as_ref().unwrap_or(&self.built);
                let pane = result.whole(viewing, viewing.readable(0.6));
                (ending(self.stages.skipped, &self.closing), &[][..], pane)
            }
        };
        let strips = Sort::BOTH.into_iter().filter(|_| !self.legend.is_empty()).map(|sort| self.strip(sort, step));
        Ok(Frame {
            columns: vec![sources(&self.operands, uses, 0.4, viewing), Column::of(0.6, result)],
            strips: strips.collect(),
            ..Frame::of(sentence, [])
        })
    }
}

/// A result that needs no steps of its own.
pub struct Finished(Portrayal, &'static str);

impl Finished {
    pub fn new(automaton: Rc<Bunfa>, sentence: &'static str) -> Finished {
        Finished(computed(RESULT, automaton), sentence)
    }
}

impl Story for Finished {
    fn len(&self) -> usize {
        1
    }

    fn frame(&self, _: usize, viewing: &Viewing) -> Result<Frame> {
        Ok(Frame::of(self.1, [self.0.whole(viewing, viewing.readable(1.0))]))
    }
}

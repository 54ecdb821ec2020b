//! An automaton's tests, and the transitions that they use.

use super::Job;
use super::workshop::Workshop;
use crate::automaton::Bunfa;
use crate::automaton::inspect::Entry;
use crate::base::error::Result;
use crate::forest::syntax;
use crate::story::forests::trace::Trace;
use crate::workbook::Document;
use crate::workbook::editing::edit::Test;
use crate::workbook::syntax::document::fingerprint;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const MAX_LISTED: usize = 60;
const MAX_QUICK_RULES: usize = 20_000;

#[derive(Serialize, Deserialize)]
pub struct Coverage {
    /// For each test, whether its forest is accepted.
    pub verdicts: Vec<Result<bool>>,
    pub rules: usize,
    pub used: Vec<Entry>,
    pub first_unused: Vec<Entry>,
}

impl Coverage {
    fn new(document: &Document, tests: &[Test], automaton: &Rc<Bunfa>) -> Coverage {
        let (labels, mut read) = (document.known_labels.union(&automaton.alphabet), FxHashSet::default());
        let try_one = |test: &Test| {
            let trace = Trace::new(automaton.clone(), Rc::new(syntax::parse(&test.text, &labels)?), false);
            read.extend((0..trace.last()).flat_map(|step| trace.entries(step)));
            Ok(trace.is_accepted())
        };
        let verdicts = tests.iter().map(try_one).collect();
        let mut entries: Vec<Entry> =
            automaton.lambda_rules().map(|(row, label, _)| Entry::Lambda(row, label)).collect();
        entries.extend(automaton.gamma_rules().map(|(row, tree, _)| Entry::Gamma(row, tree)));
        entries.dedup();
        let (used, mut first_unused): (Vec<Entry>, Vec<Entry>) = entries.iter().partition(|entry| read.contains(entry));
        first_unused.truncate(MAX_LISTED);
        Coverage { verdicts, rules: entries.len(), used, first_unused }
    }
}

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Cover {
    pub name: String,
}

impl Job for Cover {
    type Answer = Coverage;

    fn inputs(&self, document: &Document) -> u64 {
        fingerprint(document.statements.iter().map(|statement| statement.fingerprint).collect::<Vec<_>>())
    }

    fn is_quick(&self, document: &Document) -> bool {
        let nodes: usize = document.tests_of(&self.name).iter().map(|test| test.text.len()).sum();
        let drawn = document.block(&self.name).filter(|block| block.automaton.rule_count() < MAX_QUICK_RULES);
        drawn.is_some_and(|block| Trace::is_quick(&block.automaton, nodes))
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let automaton = evaluator.language(&self.name)?.to_rules(&evaluator.budget)?;
        Ok(Coverage::new(evaluator.document(), &evaluator.document().tests_of(&self.name), &automaton))
    }
}

//! An automaton's tests, and the transitions that they use.

use super::trace::Trace;
use crate::automaton::Bunfa;
use crate::automaton::inspect::Entry;
use crate::base::error::Result;
use crate::forest::syntax;
use crate::workbook::Document;
use crate::workbook::edit::Test;
use crate::workbook::evaluate::Evaluator;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const MAX_LISTED: usize = 60;

#[derive(Serialize, Deserialize)]
pub struct Coverage {
    /// For each test, whether its forest is accepted.
    pub verdicts: Vec<Result<bool>>,
    pub rules: usize,
    pub used: Vec<Entry>,
    pub first_unused: Vec<Entry>,
}

impl Coverage {
    pub fn is_quick(tests: &[Test], automaton: &Bunfa) -> bool {
        let nodes: usize = tests.iter().map(|test| test.text.len()).sum();
        automaton.rule_count() < 20_000 && Trace::is_quick(automaton, nodes)
    }

    pub fn new(document: &Document, tests: &[Test], automaton: &Rc<Bunfa>) -> Coverage {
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

pub fn of(evaluator: &mut Evaluator, name: &str) -> Result<Coverage> {
    let automaton = evaluator.language(name)?.to_rules(&evaluator.budget)?;
    Ok(Coverage::new(evaluator.document(), &evaluator.document().tests_of(name), &automaton))
}

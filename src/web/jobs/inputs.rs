//! What the answer to each query depends on.

use super::reading::File;
use super::{Query, encoded};
use crate::workbook::document::fingerprint;
use crate::workbook::sheet::EXERCISE;
use crate::workbook::{Body, Document};

impl Query {
    /// Changes with whatever the answer depends on, so that other edits do not restart the job.
    pub fn inputs(&self, document: &Document) -> u64 {
        // An automaton's text may be very long, and adds only its places to the fingerprint.
        let statement = |number: Option<usize>| {
            let statement = document.statements.get(number?)?;
            let look = match &statement.body {
                Body::Automaton(block) => fingerprint(encoded(&block.arrangement)),
                _ => fingerprint(&document.text[statement.span.clone()]),
            };
            Some((statement.fingerprint, look))
        };
        match self {
            Query::Overview | Query::Coverage(_) => {
                fingerprint(document.statements.iter().map(|statement| statement.fingerprint).collect::<Vec<_>>())
            }
            Query::Handout => fingerprint(
                document
                    .sheet(EXERCISE)
                    .and_then(|(sheet, _)| sheet.field("key"))
                    .map_or(&*document.text, |key| &key.text),
            ),
            Query::Mark | Query::Read(File { joins: true, .. }) => fingerprint(&document.text),
            Query::Preview(..) | Query::Read(_) => 0,
            Query::Run(name, forest, ..) | Query::NoReturn(name, forest) => {
                fingerprint([name, &forest.name].map(|name| document.find(name).map(|statement| statement.fingerprint)))
            }
            &Query::Value(number) => fingerprint(statement(Some(number))),
            Query::Regions(left, right) | Query::Unions(left, right) => {
                fingerprint([left, right].map(|name| statement(document.number_of(name))))
            }
            Query::Logic(name, ask) => {
                fingerprint([Some(name.as_str()), ask.forest_name()].map(|name| statement(document.number_of(name?))))
            }
            Query::Story(name, topic, _) => topic.inputs(name, document),
            Query::Drawing(name) | Query::Layout(name, _) | Query::Minimize(name, _) => {
                fingerprint(statement(document.number_of(name)))
            }
            Query::Notes(name)
            | Query::Models(name)
            | Query::States(name, _)
            | Query::Samples(name, _)
            | Query::Determinize(name, _)
            | Query::Algebra(super::algebra::Subject { name, .. }, _) => {
                fingerprint(document.find(name).map(|statement| statement.fingerprint))
            }
        }
    }
}

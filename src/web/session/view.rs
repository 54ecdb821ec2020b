//! What is on screen. Share links carry this, so its field and variant names are a stored format.

use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::workbook::Document;
use crate::workbook::operations::Kind;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    pub tab: Tab,
    /// What the Edit tab shows: a name, or `#` and the number of a statement.
    pub object: String,
    pub automaton: String,
    /// The second automaton of a comparison.
    pub other: String,
    pub forest: String,
    /// A forest that is being tried in place of `forest`, and is not in the workbook.
    pub trial: Option<String>,
    pub step: usize,
    pub minimizer: Algorithm,
    pub determinizer: Variant,
    pub graph: Graph,
    /// The transition algebra, and not the syntactic one.
    pub unminimized: bool,
    /// One accepting run, and not the run on sets.
    pub single_run: bool,
    pub comparison: Comparison,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Edit,
    Run,
    Tests,
    Determinize,
    Minimize,
    Algebra,
    Compare,
}

impl Tab {
    pub const ALL: [(Tab, &str); 7] = [
        (Tab::Edit, "Edit"),
        (Tab::Run, "Run"),
        (Tab::Tests, "Tests"),
        (Tab::Determinize, "Determinize"),
        (Tab::Minimize, "Minimize"),
        (Tab::Algebra, "Algebra"),
        (Tab::Compare, "Compare"),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Graph {
    #[default]
    Action,
    Horizontal,
    Vertical,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Comparison {
    #[default]
    Regions,
    Runs,
    Unions,
}

impl View {
    /// A workbook with something to run opens on that.
    pub fn opening(document: &Document) -> View {
        let can_run = [Kind::Language, Kind::Forest].iter().all(|&kind| document.names_of(kind).next().is_some());
        View { tab: if can_run { Tab::Run } else { Tab::Edit }, ..View::default() }
    }

    /// The number of the statement that `object` means.
    pub fn statement(&self, document: &Document) -> Option<usize> {
        let numbered = self.object.strip_prefix('#').and_then(|number| number.parse::<usize>().ok());
        numbered
            .filter(|&number| document.statements.get(number).is_some_and(|statement| statement.expression().is_some()))
            .or_else(|| document.number_of(&self.object))
    }

    /// Shows an object, on the present tab if that can show it.
    pub fn select(&mut self, document: &Document, object: &str) {
        self.object = object.into();
        match (document.find(object).and_then(|statement| statement.kind), self.tab) {
            (Some(Kind::Language), _) => {}
            (Some(Kind::Forest), Tab::Run) if document.forest(object).is_none_or(|forest| forest.hole().is_none()) => {
                self.trial = None
            }
            _ => (self.tab, self.trial) = (Tab::Edit, None),
        }
    }

    pub fn try_forest(&mut self, automaton: &str, forest: &str) {
        (self.tab, self.object, self.trial) = (Tab::Run, automaton.into(), Some(forest.into()));
    }

    /// Makes each name mean something in `document`, if it can.
    pub fn settle(&mut self, document: &Document) {
        let is = |name: &str, kind: Kind| document.find(name).is_some_and(|statement| statement.kind == Some(kind));
        for (current, kind) in [(&mut self.automaton, Kind::Language), (&mut self.forest, Kind::Forest)] {
            if is(&self.object, kind) {
                current.clone_from(&self.object);
            } else if !is(current, kind) {
                *current = document.names_of(kind).next().unwrap_or("").into();
            }
        }
        if !is(&self.other, Kind::Language) || self.other == self.automaton {
            self.other = document.names_of(Kind::Language).find(|&name| name != self.automaton).unwrap_or("").into();
        }
        if self.statement(document).is_none() {
            self.object = [self.automaton.as_str(), &self.forest]
                .into_iter()
                .chain(document.names())
                .find(|name| !name.is_empty())
                .unwrap_or("")
                .into();
        }
    }
}

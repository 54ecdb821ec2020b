//! What the editors need of a list of rules.

use super::Job;
use super::workshop::Workshop;
use crate::base::error::{Error, Result};
use crate::draw::diagram::Diagram;
use crate::draw::{Point, Scene};
use crate::formats::sketch::Sketch;
use crate::ranked::Transducer;
use crate::workbook::Document;
use serde::{Deserialize, Serialize};

/// A longer text has too many rules to be placed between two frames.
const LINES_AT_ONCE: usize = 24;

#[derive(Debug, Serialize, Deserialize)]
pub struct Sketched {
    pub sketch: Sketch,
    /// For each node of its diagram's graph.
    pub centers: Vec<Point>,
    pub scene: Scene,
}

/// The picture of a text that can be drawn.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Arrange {
    pub name: String,
}

impl Job for Arrange {
    type Answer = Sketched;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn is_quick(&self, document: &Document) -> bool {
        let is_short = document.passage(&self.name).is_some_and(|(_, text)| text.lines().count() <= LINES_AT_ONCE);
        is_short && !document.places(&self.name).is_empty()
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let document = evaluator.document();
        let found = document.dialect(&self.name).zip(document.passage(&self.name));
        let (dialect, (_, text)) = found.ok_or_else(|| Error::new(format!("{} cannot be drawn.", self.name)))?;
        let sketch = dialect.sketch(text)?;
        let diagram = Diagram::of_sketch(&sketch);
        let graph = diagram.graph(&self.name);
        let centers = diagram.centers(&graph, &sketch.places);
        Ok(Sketched { scene: graph.scene(&centers), sketch, centers })
    }
}

/// The symbols of the trees that a ranked automaton or a transducer reads, each with an arity.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Symbols {
    pub name: String,
}

impl Job for Symbols {
    type Answer = Vec<(String, usize)>;

    fn inputs(&self, document: &Document) -> u64 {
        document.fingerprint_of(&self.name)
    }

    fn run(&self, Workshop { evaluator, .. }: &mut Workshop) -> Result<Self::Answer> {
        let value = evaluator.named(&self.name)?;
        let of_transducer = value.model::<Transducer>().map(|transducer| transducer.input.clone());
        let signature =
            value.ranked().map(|automaton| automaton.signature.clone()).or(of_transducer).unwrap_or_default();
        Ok(signature.iter().map(|(name, arity)| (name.into(), arity)).collect())
    }
}

//! The symbols of the ranked model that a forest is drawn for, and where the forest does not fit them.

use crate::base::counted;
use crate::forest::edit::BLANK;
use crate::forest::{Forest, Label};
use crate::ranked::Signature;
use crate::web::asking::use_job;
use crate::web::jobs::sketches::Symbols;
use crate::web::lab::Lab;
use crate::workbook::Kind;
use std::ops::Range;
use yew::prelude::*;

pub struct Arities {
    /// The model's.
    name: String,
    pub signature: Signature,
}

/// Those of the automaton that was last shown, if it is ranked. In a workbook without one, those of a transducer.
#[hook]
pub fn use_arities(lab: &Lab) -> Option<Arities> {
    let shown = Some(lab.view.automaton.as_str()).filter(|name| !name.is_empty());
    let name = shown.or_else(|| lab.document.names_of(Kind::Transducer).next());
    let name = name.filter(|name| matches!(lab.document.exact_kind(name), Some(Kind::Ranked | Kind::Transducer)));
    let symbols = use_job(lab, name.map(|name| Symbols { name: name.into() })).answer?;
    let mut signature = Signature::default();
    symbols.iter().try_for_each(|(symbol, arity)| signature.add(symbol, *arity).map(drop)).ok()?;
    Some(Arities { name: name?.into(), signature }).filter(|_| !symbols.is_empty())
}

impl Arities {
    /// That of a symbol which has only one.
    pub fn of(&self, label: &str) -> Option<usize> {
        if let &[only] = self.signature.arities(self.signature.symbols.find(label)?) { Some(only) } else { None }
    }

    fn objection(&self, forest: &Forest, node: usize) -> Option<String> {
        let label = forest.name(node);
        let children = forest.children(Some(node)).count();
        match self.signature.symbols.find(label) {
            _ if forest.label(node) == Label::HOLE || label == BLANK || self.signature.has(label, children) => None,
            Some(symbol) => {
                let arities = self.signature.arities_text(symbol);
                Some(format!("{label} has arity {arities} in {}, but here it has {children}.", self.name))
            }
            None => Some(format!("{} has no symbol {label}.", self.name)),
        }
    }

    /// The nodes among `shown` that do not fit, and a sentence on the forest.
    pub fn misfits(&self, forest: &Forest, shown: Range<usize>) -> (Vec<usize>, String) {
        let extra = |root| (root, format!("{} reads one tree, and this is a forest of several.", self.name));
        let mut found: Vec<(usize, String)> =
            shown.clone().filter_map(|node| Some((node, self.objection(forest, node)?))).collect();
        found.extend(forest.children(None).skip(1).take(shown.len()).map(extra));
        let sentence = match (found.first(), shown.filter(|&node| forest.name(node) == BLANK).count()) {
            (Some((_, objection)), _) => objection.clone(),
            _ if forest.is_empty() => "Choose a symbol for the root.".into(),
            (None, 0) => format!("It fits the symbols of {}.", self.name),
            (None, blanks) => format!("{} to fill: choose a symbol.", counted(blanks, "hole")),
        };
        (found.into_iter().map(|(node, _)| node).collect(), sentence)
    }
}

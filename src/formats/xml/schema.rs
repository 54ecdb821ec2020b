//! The schemas that are written in XML. They open as documents, and are refused by name as automata.

use crate::forest::Forest;

const XSD_PARTS: [&str; 8] =
    ["element", "complexType", "simpleType", "attribute", "attributeGroup", "group", "include", "import"];
const GRAMMAR_PARTS: [&str; 4] = ["start", "define", "include", "div"];
const PATTERNS: [&str; 14] = [
    "element",
    "attribute",
    "group",
    "interleave",
    "choice",
    "optional",
    "zeroOrMore",
    "oneOrMore",
    "mixed",
    "text",
    "empty",
    "data",
    "value",
    "externalRef",
];

#[derive(Clone, Copy)]
pub enum Schema {
    Xsd,
    RelaxNg,
}

impl Schema {
    /// It goes by the names of a document's elements, since a workbook keeps no namespaces.
    pub fn of(document: &Forest) -> Option<Schema> {
        if document.is_empty() || document.origin(0).is_none() {
            return None;
        }
        let local_name = |node: usize| document.name(node).rsplit(':').next().unwrap_or("");
        let has_child = |names: &[&str]| document.children(Some(0)).any(|child| names.contains(&local_name(child)));
        match local_name(0) {
            "schema" if has_child(&XSD_PARTS) || document.name(0).starts_with("xs") => Some(Schema::Xsd),
            "grammar" if has_child(&GRAMMAR_PARTS) => Some(Schema::RelaxNg),
            "element" if has_child(&PATTERNS) => Some(Schema::RelaxNg),
            _ => None,
        }
    }

    /// What the address of its namespace holds.
    pub fn namespace(self) -> &'static str {
        match self {
            Schema::Xsd => "/XMLSchema",
            Schema::RelaxNg => "relaxng.org/ns/structure",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Schema::Xsd => "an XML Schema",
            Schema::RelaxNg => "a RELAX NG schema",
        }
    }

    /// Why `subject` is no automaton.
    pub fn refusal(self, subject: &str) -> String {
        format!(
            "{subject} is {}, which is read only as a document. For an automaton, convert it to a DTD.",
            self.noun()
        )
    }
}

//! Core formulas in words, each in terms of those that were compiled before it.

use crate::base::rich::Rich;
use crate::base::{free_name, fresh_name};
use crate::logic::formula::{Declared, Kind, Relation};
use crate::logic::{Formula, Order, Theory, Variable};

const MAX_TEST_DEPTH: usize = 3;
const MAX_OPERANDS: usize = 8;

/// The first few, with `sign` between them.
fn shortened(parts: impl ExactSizeIterator<Item = String>, sign: &str) -> String {
    let more = (parts.len() > MAX_OPERANDS).then(|| "…".into());
    parts.take(MAX_OPERANDS).chain(more).collect::<Vec<_>>().join(sign)
}

pub struct Speller<'a> {
    pub theory: &'a Theory,
    /// Of each step.
    pub shapes: Vec<u32>,
    variables: Vec<(Variable, String)>,
}

impl<'a> Speller<'a> {
    pub fn new(theory: &'a Theory) -> Self {
        Speller { theory, shapes: Vec::new(), variables: Vec::new() }
    }

    pub fn names(&self, variables: &[Variable]) -> Vec<&str> {
        let name =
            |variable: &Variable| self.variables.iter().find(|(own, _)| own == variable).map_or("?", |(_, name)| name);
        variables.iter().map(name).collect()
    }

    /// The compiler's own variables have no names, and several of the text's may have one.
    pub fn introduce(&mut self, variable: Variable) {
        if self.variables.iter().all(|(own, _)| *own != variable) {
            let Declared { name, order, .. } = self.theory.formulas.variable(variable);
            let is_taken = |name: &str| self.variables.iter().any(|(_, own)| own == name);
            let helper = if *order == Order::Set { "T" } else { "t" };
            let name = if name.is_empty() { fresh_name(helper, 1, is_taken) } else { free_name(name, is_taken) };
            self.variables.push((variable, name));
        }
    }

    /// `¬φ3(x, Y)`.
    pub fn reference(&self, formula: Formula) -> String {
        let step = self.shapes.iter().position(|&shape| shape == self.theory.shape(formula));
        let variables = Rich::list(self.names(self.theory.formulas.free(formula))).to_string();
        let arguments = if variables.is_empty() { variables } else { format!("({variables})") };
        let sign = if formula.is_negated() { "¬" } else { "" };
        step.map_or("…".into(), |step| format!("{sign}φ{}{arguments}", step + 1))
    }

    /// Of one position.
    fn test(&self, test: Formula, depth: usize) -> String {
        let form = self.theory.formulas.form(test);
        let not = if test.is_negated() { "not " } else { "" };
        let joined = |word: &str, flip: bool| {
            let text =
                shortened(form.operands.iter().map(|operand| self.test(operand.negated_if(flip), depth + 1)), word);
            if depth > 0 { format!("({text})") } else { text }
        };
        match form.kind {
            Kind::Member => format!("{not}in {}", self.names(&form.variables)[0]),
            Kind::Labelled(label) => format!("{not}{}", self.theory.alphabet.name(label)),
            Kind::Within(region) => {
                let guide = &self.theory.guide;
                let spaces = self.theory.formulas.region(region).spaces();
                format!("{not}in {}", Rich::set(spaces.map(|space| guide.names[space].as_str())))
            }
            _ if depth == MAX_TEST_DEPTH => "…".into(),
            Kind::Iff => joined(if test.is_negated() { " or else " } else { " just if " }, false),
            _ if form.operands.is_empty() => format!("{not}anything"),
            _ => joined(if test.is_negated() { " or " } else { " and " }, test.is_negated()),
        }
    }

    fn relation(&self, relation: Relation, names: &[&str]) -> String {
        let (x, y) = (names[0], names[names.len() - 1]);
        let is_on_forests = !self.theory.alphabet.is_empty();
        let sides = |sides: [bool; 2]| match (sides, is_on_forests) {
            ([true, false], true) => "to the previous sibling",
            ([false, true], true) => "to the last child",
            ([true, true], true) => "to the previous sibling or last child",
            ([true, false], false) => "to the left",
            ([false, true], false) => "to the right",
            _ => "down",
        };
        match relation {
            Relation::Single => format!("{x} is one node"),
            Relation::WellFormed => format!("{x} is a tree"),
            Relation::Word(relation) => relation.describe(x, y),
            Relation::Flag => format!("{x} is true"),
            Relation::AtRoots => format!("{x} holds only roots"),
            Relation::Children(side) => format!("{y} is one step {} from {x}", sides([side == 0, side == 1])),
            Relation::Parents => format!("{y} is one step up from {x}"),
            Relation::Reaches { first, then: [false, false] } => {
                format!("a step {} leads from {x} to {y}", sides(first))
            }
            Relation::Reaches { first, then } if first == then => {
                format!("steps {} lead from {x} to {y}", sides(first))
            }
            Relation::Reaches { first, then } => {
                format!("a step {}, then any {}, lead from {x} to {y}", sides(first), sides(then))
            }
        }
    }

    /// The formula without its sign, and how its automaton is made.
    pub fn definition(&self, formula: Formula) -> (String, &'static str) {
        let form = self.theory.formulas.form(formula);
        let names = self.names(&form.variables);
        let operands = || form.operands.iter().map(|&operand| self.reference(operand));
        match form.kind {
            Kind::All if form.operands.is_empty() => ("true".into(), "an atom"),
            Kind::All => (shortened(operands(), " ∧ "), "a product"),
            Kind::Iff => (operands().collect::<Vec<_>>().join(" ↔ "), "a product"),
            Kind::Exists => (format!("∃{}. {}", names[0], operands().collect::<String>()), "a projection"),
            Kind::At => (format!("{} is {}", names[0], self.test(form.operands[0], 0)), "an atom"),
            Kind::Relation(relation) => (self.relation(relation, &names), "an atom"),
            _ => (format!("no node is {}", self.test(form.operands[0], 0)), "an atom"),
        }
    }
}

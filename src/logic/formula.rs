//! The core formulas. Equal ones are stored once, and each is simplified as it is made.

use super::strings::WordRelation;
use crate::base::budget::MAX_FORMULA_SIZE;
use crate::base::error::{Error, Result, Span};
use crate::base::grouped;
use crate::base::interner::Interner;
use crate::forest::Label;
use crate::guided::Region;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// Variables get their tracks in the order in which they were declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Order {
    Boolean,
    Node,
    Set,
}

#[derive(Clone, Debug)]
pub struct Declared {
    pub name: String,
    pub order: Order,
    /// Its track counts as 0 elsewhere.
    pub region: Region,
}

/// A form's number, and in the lowest bit whether it is negated. A form is numbered after its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Formula(u32);

impl Formula {
    pub const TRUE: Formula = Formula(0);
    pub const FALSE: Formula = Formula(1);

    pub fn number(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn negated_if(self, flip: bool) -> Formula {
        Formula(self.0 ^ u32::from(flip))
    }

    pub fn positive(self) -> Formula {
        Formula(self.0 & !1)
    }
}

impl std::ops::Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        self.negated_if(true)
    }
}

/// A node variable may hold any set here. Only its quantifier makes it one node, which keeps the automata small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    All,
    Iff,
    /// Binds the form's variable.
    Exists,
    /// The operand, a test of one position, holds at the form's variable.
    At,
    /// The operand, a test of one position, holds at none.
    Nowhere,
    /// Tests of one position: it is in the form's variable, has this label, or lies in the region with this number.
    Member,
    Labelled(Label),
    Within(u32),
    Relation(Relation),
}

/// What the form's variables x and y are to each other in the binary tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// x is one node.
    Single,
    /// The Boolean x is true.
    Flag,
    /// The nodes of x are roots of universes.
    AtRoots,
    /// y is the set of the children of x on this side.
    Children(usize),
    /// y is the set of the parents of x. A root is its own parent.
    Parents,
    /// From x, a step to a side in `first` and any number of steps to sides in `then` lead to y.
    Reaches {
        first: [bool; 2],
        then: [bool; 2],
    },
    /// x is a tree of the recursive types.
    WellFormed,
    Word(WordRelation),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    pub kind: Kind,
    pub variables: Vec<Variable>,
    pub operands: Vec<Formula>,
}

pub struct Formulas {
    forms: Interner<Form>,
    /// For each form, its free variables in order, and the text that it was first made for.
    facts: Vec<(Vec<Variable>, Span)>,
    variables: Vec<Declared>,
    regions: Interner<Region>,
    size: usize,
    /// The text that new forms are made for.
    pub origin: Span,
    /// While this is set, quantifiers are left out, as the formulas will be thrown away.
    pub is_sketch: bool,
    /// Whether a model may have no node at all.
    pub(super) may_be_empty: bool,
    pub(super) quantified: FxHashMap<(Vec<Variable>, Formula), Formula>,
}

impl Formulas {
    pub fn new(may_be_empty: bool) -> Formulas {
        Formulas {
            forms: Interner::starting_with(Form { kind: Kind::All, variables: Vec::new(), operands: Vec::new() }),
            facts: vec![(Vec::new(), 0..0)],
            variables: Vec::new(),
            regions: Interner::default(),
            size: 0,
            origin: 0..0,
            is_sketch: false,
            may_be_empty,
            quantified: FxHashMap::default(),
        }
    }

    pub fn declare(&mut self, name: &str, order: Order, region: Region) -> Variable {
        self.variables.push(Declared { name: name.into(), order, region });
        Variable(self.variables.len() as u32 - 1)
    }

    pub fn variable(&self, variable: Variable) -> &Declared {
        &self.variables[variable.0 as usize]
    }

    pub fn form(&self, formula: Formula) -> &Form {
        &self.forms[formula.number()]
    }

    /// Every form, each after its operands.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Formula> + use<> {
        (0..self.forms.len() as u32).map(|number| Formula(2 * number))
    }

    pub fn free(&self, formula: Formula) -> &[Variable] {
        &self.facts[formula.number()].0
    }

    pub fn mentions(&self, formula: Formula, variable: Variable) -> bool {
        self.free(formula).binary_search(&variable).is_ok()
    }

    pub fn origin_of(&self, formula: Formula) -> Span {
        self.facts[formula.number()].1.clone()
    }

    /// Notes that new forms are made for `span`, and refuses to go on if predicates have unfolded too far.
    pub fn working_on(&mut self, span: &Span) -> Result<()> {
        self.origin = span.clone();
        self.size += 1;
        if self.size > MAX_FORMULA_SIZE {
            let limit = grouped(MAX_FORMULA_SIZE as u64);
            let message = format!("With its predicates unfolded, the formula is past the limit of {limit} symbols.");
            return Err(Error::limit(message).or_at(span.clone()));
        }
        Ok(())
    }

    pub(super) fn make(&mut self, kind: Kind, variables: &[Variable], operands: Vec<Formula>) -> Formula {
        self.size += 1 + operands.len();
        let form = Form { kind, variables: variables.to_vec(), operands };
        let number = self.forms.intern(&form);
        if number as usize == self.facts.len() {
            let inner = form.operands.iter().flat_map(|&operand| self.free(operand));
            let mut free: Vec<Variable> = inner.chain(variables).copied().collect();
            free.sort_unstable();
            free.dedup();
            free.retain(|variable| kind != Kind::Exists || *variable != variables[0]);
            self.size += free.len();
            self.facts.push((free, self.origin.clone()));
        }
        Formula(2 * number)
    }

    /// The forms in `formula` that `enters` admits, each after its operands.
    pub fn inside(&self, formula: Formula, enters: impl Fn(Formula) -> bool) -> Vec<Formula> {
        let (mut found, mut pending) = (FxHashSet::default(), vec![formula]);
        while let Some(next) = pending.pop() {
            if enters(next) && found.insert(next.positive()) {
                pending.extend(&self.form(next).operands);
            }
        }
        let mut found: Vec<Formula> = found.into_iter().collect();
        found.sort_unstable();
        found
    }

    /// The formulas whose conjunction this is.
    pub fn conjuncts(&self, formula: Formula) -> Vec<Formula> {
        match self.form(formula) {
            Form { kind: Kind::All, operands, .. } if !formula.is_negated() => operands.clone(),
            _ => vec![formula],
        }
    }

    /// The node and its test, if that is all that `formula` says.
    fn as_test(&self, formula: Formula) -> Option<(Variable, Formula)> {
        let form = Some(self.form(formula)).filter(|form| form.kind == Kind::At)?;
        Some((form.variables[0], form.operands[0].negated_if(formula.is_negated())))
    }

    /// All that is said of one node becomes one test, which needs two states however many sets it names.
    pub fn all(&mut self, formulas: impl IntoIterator<Item = Formula>) -> Formula {
        let (mut conjuncts, mut tests) = (Vec::new(), Vec::new());
        for conjunct in formulas.into_iter().flat_map(|formula| self.conjuncts(formula)) {
            match self.as_test(conjunct) {
                Some(test) => tests.push(test),
                None => conjuncts.push(conjunct),
            }
        }
        tests.sort_by_key(|&(node, _)| node);
        for of_node in tests.chunk_by(|one, other| one.0 == other.0) {
            let test = self.all(of_node.iter().map(|&(_, test)| test).collect::<Vec<_>>());
            conjuncts.push(self.at(of_node[0].0, test));
        }
        conjuncts.retain(|&conjunct| conjunct != Formula::TRUE);
        conjuncts.sort_unstable();
        conjuncts.dedup();
        match conjuncts[..] {
            [Formula::FALSE, ..] => Formula::FALSE,
            [only] => only,
            _ if conjuncts.windows(2).any(|pair| pair[0] == !pair[1]) => Formula::FALSE,
            _ => self.make(Kind::All, &[], conjuncts),
        }
    }

    pub fn any(&mut self, formulas: impl IntoIterator<Item = Formula>) -> Formula {
        !self.all(formulas.into_iter().map(|formula| !formula))
    }

    pub fn iff(&mut self, one: Formula, other: Formula) -> Formula {
        if let (Some((node, one)), Some((same, other))) = (self.as_test(one), self.as_test(other))
            && node == same
        {
            let test = self.iff(one, other);
            return self.at(node, test);
        }
        let (first, second) = (one.min(other).positive(), one.max(other).positive());
        let positive = match first {
            _ if first == second => Formula::TRUE,
            Formula::TRUE => second,
            _ => self.make(Kind::Iff, &[], vec![first, second]),
        };
        positive.negated_if(one.is_negated() != other.is_negated())
    }

    pub fn at(&mut self, node: Variable, test: Formula) -> Formula {
        if test.positive() == Formula::TRUE { test } else { self.make(Kind::At, &[node], vec![test]) }
    }

    pub fn nowhere(&mut self, test: Formula) -> Formula {
        if test == Formula::FALSE { Formula::TRUE } else { self.make(Kind::Nowhere, &[], vec![test]) }
    }

    pub fn member(&mut self, set: Variable) -> Formula {
        self.make(Kind::Member, &[set], Vec::new())
    }

    pub fn labelled(&mut self, node: Variable, label: Label) -> Formula {
        let test = self.make(Kind::Labelled(label), &[], Vec::new());
        self.at(node, test)
    }

    pub fn within(&mut self, region: &Region) -> Formula {
        let number = self.regions.intern(region);
        self.make(Kind::Within(number), &[], Vec::new())
    }

    /// Of a form of the kind `Within`.
    pub fn region(&self, number: u32) -> &Region {
        &self.regions[number as usize]
    }

    pub fn relation(&mut self, relation: Relation, variables: &[Variable]) -> Formula {
        self.make(Kind::Relation(relation), variables, Vec::new())
    }

    /// `node` is in `set`; or is the same node, if `set` is one.
    pub fn is_in(&mut self, node: Variable, set: Variable) -> Formula {
        let test = self.member(set);
        if node == set { Formula::TRUE } else { self.at(node, test) }
    }

    /// Of two tests of one position.
    pub fn subset(&mut self, smaller: Formula, bigger: Formula) -> Formula {
        let outside = self.all([smaller, !bigger]);
        self.nowhere(outside)
    }

    pub fn same_set(&mut self, one: Formula, other: Formula) -> Formula {
        let agree = self.iff(one, other);
        self.nowhere(!agree)
    }

    /// `formula`, with each node variable among `variables` held to one node.
    pub fn well_formed(&mut self, formula: Formula, variables: &[Variable]) -> Formula {
        let mut conjuncts = vec![formula];
        for &variable in variables {
            if self.variable(variable).order == Order::Node {
                conjuncts.push(self.relation(Relation::Single, &[variable]));
            }
        }
        self.all(conjuncts)
    }
}

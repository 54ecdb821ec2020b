//! MSO[N,C] on forests (Delignat-Lavaud, section 2.6), and MSO with ↓1 and ↓2 on trees of arity at most 2.

use super::formula::{Formula, Formulas, Order, Variable};
use super::reader::{Grammar, Reader};
use super::theory::{Part, Prefix, Theory};
use crate::base::error::{Error, Result};
use crate::base::scanner::{Scanner, Word};
use crate::base::{counted, did_you_mean};
use crate::forest::Alphabet;
use crate::guided::Region;
use crate::guided::bdd::MAX_TRACKS;
use rustc_hash::FxHashMap;

type Meaning = fn(&mut Formulas, &[Variable]) -> Formula;

/// Each with its number of arguments, which are nodes.
const BUILT_IN: [(&str, usize, Meaning); 8] = [
    ("N", 2, |formulas, nodes| formulas.is_next(nodes[0], nodes[1])),
    ("C", 2, |formulas, nodes| formulas.is_child(nodes[0], nodes[1])),
    ("down1", 2, first_child),
    ("down2", 2, second_child),
    ("root", 1, |formulas, nodes| formulas.is_root(nodes[0])),
    ("leaf", 1, |formulas, nodes| formulas.is_leaf(nodes[0])),
    ("first", 1, |formulas, nodes| formulas.is_first(nodes[0])),
    ("last", 1, |formulas, nodes| formulas.is_last(nodes[0])),
];

const BOUNDS: &[&str] = &["in", "∈", "sub", "⊆"];
const WORDS: [&str; 12] =
    ["exists", "forall", "in", "notin", "sub", "not", "and", "or", "implies", "iff", "true", "false"];

const NODES: [Order; 2] = [Order::Node; 2];
const SETS: [Order; 2] = [Order::Set; 2];

/// The signs of each relation, what it relates, and its meaning. A sign stands before those that it starts with.
const RELATIONS: [(&[&str], [Order; 2], Meaning); 13] = [
    (&["!=", "≠", "~="], NODES, |formulas, pair| !formulas.is_in(pair[0], pair[1])),
    (&["!=", "≠", "~="], SETS, |formulas, pair| !same_set(formulas, pair)),
    (&["="], NODES, |formulas, pair| formulas.is_in(pair[0], pair[1])),
    (&["="], SETS, same_set),
    (&["in", "∈"], [Order::Node, Order::Set], |formulas, pair| formulas.is_in(pair[0], pair[1])),
    (&["notin", "∉"], [Order::Node, Order::Set], |formulas, pair| !formulas.is_in(pair[0], pair[1])),
    (&["<=", "≤", "⊆"], NODES, |formulas, pair| formulas.is_at_or_above(pair[0], pair[1])),
    (&["<=", "⊆", "sub"], SETS, subset),
    (&["<"], NODES, |formulas, pair| formulas.is_above(pair[0], pair[1])),
    (&[">=", "≥"], NODES, |formulas, pair| formulas.is_at_or_above(pair[1], pair[0])),
    (&[">"], NODES, |formulas, pair| formulas.is_above(pair[1], pair[0])),
    (&["↓1", "↓₁", "↓_1"], NODES, first_child),
    (&["↓2", "↓₂", "↓_2"], NODES, second_child),
];

fn same_set(formulas: &mut Formulas, pair: &[Variable]) -> Formula {
    let [one, other] = [pair[0], pair[1]].map(|set| formulas.member(set));
    formulas.same_set(one, other)
}

fn subset(formulas: &mut Formulas, pair: &[Variable]) -> Formula {
    let [smaller, bigger] = [pair[0], pair[1]].map(|set| formulas.member(set));
    formulas.subset(smaller, bigger)
}

fn first_child(formulas: &mut Formulas, pair: &[Variable]) -> Formula {
    let conditions = [formulas.is_child(pair[1], pair[0]), formulas.is_first(pair[1])];
    formulas.all(conditions)
}

fn second_child(formulas: &mut Formulas, pair: &[Variable]) -> Formula {
    formulas.some_node(|formulas, first| [first_child(formulas, &[pair[0], first]), formulas.is_next(first, pair[1])])
}

/// One root, and no node with two siblings.
fn is_binary_tree(formulas: &mut Formulas) -> Formula {
    let conditions = [
        formulas.some_node(|formulas, node| [formulas.is_root(node), formulas.is_first(node), formulas.is_last(node)]),
        !formulas.some_node(|formulas, node| [!formulas.is_first(node), !formulas.is_last(node)]),
    ];
    formulas.all(conditions)
}

struct Mso<'a> {
    reader: Reader<'a>,
    /// The variables in scope, the innermost last.
    scope: Vec<Variable>,
    predicates: FxHashMap<String, (Vec<Variable>, Formula)>,
}

/// The formula's labels join `alphabet`.
pub fn read(text: &str, alphabet: &Alphabet) -> Result<Theory> {
    let mut mso = Mso { reader: Reader::new(text, alphabet), scope: Vec::new(), predicates: FxHashMap::default() };
    let mut is_binary = false;
    loop {
        let start = mso.reader.scanner.start();
        if mso.directive("pred") {
            mso.definition(start)?;
        } else if mso.directive("free") {
            mso.declare_list(0)?;
        } else if mso.directive("binary") {
            is_binary = true;
        } else {
            break;
        }
        mso.reader.scanner.expect(";", "to end this declaration")?;
    }
    let mut main = Part { free: mso.scope.clone(), ..mso.formula(0)? };
    if is_binary {
        let formulas = &mut mso.reader.theory.formulas;
        main.defined = is_binary_tree(formulas);
        main.formula = formulas.all([main.formula, main.defined]);
    }
    mso.reader.finish(main)
}

impl<'a> Mso<'a> {
    fn formulas(&mut self) -> &mut Formulas {
        &mut self.reader.theory.formulas
    }

    /// Takes `keyword`, unless it is applied as a predicate.
    fn directive(&mut self, keyword: &str) -> bool {
        let mut ahead = self.reader.scanner.clone();
        ahead.identifier().is_some() && !ahead.eat("(") && self.reader.eat(&[keyword])
    }

    fn name(&mut self, what: &str) -> Result<Word<'a>> {
        let missing = self.reader.scanner.clone();
        self.reader.scanner.primed_identifier().ok_or_else(|| missing.expected(what))
    }

    /// Its name must differ from those in scope from `outer` on.
    fn declare(&mut self, outer: usize) -> Result<()> {
        let name = self.name("a variable")?;
        if self.find(&name.text).is_some_and(|twin| self.scope[outer..].contains(&twin)) {
            return Err(Error::at(name.span, format!("{} is in this list already.", name.text)));
        }
        if self.scope.len() >= MAX_TRACKS {
            return Err(
                Error::limit(format!("More variables are in scope than the limit of {MAX_TRACKS}.")).or_at(name.span)
            );
        }
        let order = if name.text.starts_with(char::is_uppercase) { Order::Set } else { Order::Node };
        let variable = self.formulas().declare(&name.text, order, Region::root());
        self.scope.push(variable);
        Ok(())
    }

    fn declare_list(&mut self, outer: usize) -> Result<()> {
        self.declare(outer)?;
        while self.reader.eat(&[","]) {
            self.declare(outer)?;
        }
        Ok(())
    }

    fn definition(&mut self, start: usize) -> Result<()> {
        let (name, outer) = (self.name("the predicate's name")?, self.scope.len());
        if self.predicates.contains_key(name.text.as_ref()) {
            return Err(Error::at(name.span, format!("There is a predicate {} already.", name.text)));
        }
        if self.reader.eat(&["("]) && !self.reader.eat(&[")"]) {
            self.declare_list(outer)?;
            self.reader.scanner.expect(")", "after the parameters")?;
        }
        if !self.reader.eat(&[":=", "≔"]) {
            self.reader.scanner.expect("=", "before the predicate's formula")?;
        }
        let body = self.formula(0)?.formula;
        self.reader.note(start, |_| body)?;
        self.predicates.insert(name.text.into_owned(), (self.scope.split_off(outer), body));
        Ok(())
    }

    fn find(&self, name: &str) -> Option<Variable> {
        self.scope.iter().rev().copied().find(|&variable| self.reader.theory.formulas.variable(variable).name == name)
    }

    fn order(&self, variable: Variable) -> Order {
        self.reader.theory.formulas.variable(variable).order
    }

    fn variable(&self, word: &Word, wanted: Option<Order>) -> Result<Variable> {
        let name = &word.text;
        let complaint = match self.find(name) {
            Some(variable) if wanted.is_none_or(|wanted| wanted == self.order(variable)) => return Ok(variable),
            None => format!("{name} is not bound. Write `exists {name}.` before it, or begin with `free {name};`."),
            Some(_) if wanted == Some(Order::Set) => {
                format!("{name} is a node, but a set is needed here. A set's name starts with a capital.")
            }
            Some(_) => format!("{name} is a set, but a node is needed here. A node's name starts with a small letter."),
        };
        Err(Error::at(word.span.clone(), complaint))
    }

    /// `x, y.` and `x y:` are lists. Without such an end, a list goes on only with new names after commas.
    #[inline(never)]
    fn declare_quantified(&mut self) -> Result<()> {
        let outer = self.scope.len();
        self.declare(outer)?;
        let next_name = |scanner: &mut Scanner<'a>| {
            let mut ahead = scanner.clone();
            let (has_comma, name) = (ahead.eat(","), ahead.primed_identifier()?);
            (!WORDS.contains(&&*name.text)).then(|| (*scanner = ahead, (has_comma, name)).1)
        };
        let mut ahead = self.reader.scanner.clone();
        while next_name(&mut ahead).is_some() {}
        let is_list = ahead.eat_token(&[".", ":"])
            || ahead.eat_token(BOUNDS) && ahead.primed_identifier().is_some() && ahead.eat_token(&[".", ":"]);
        while let Some((has_comma, name)) = next_name(&mut self.reader.scanner.clone()) {
            let is_taken = self.predicates.contains_key(&*name.text)
                || BUILT_IN.iter().any(|known| known.0 == name.text)
                || name.text.get(1..2) == Some("_");
            if !is_list && (!has_comma || is_taken || self.find(&name.text).is_some()) {
                break;
            }
            self.reader.eat(&[","]);
            self.declare(outer)?;
        }
        Ok(())
    }

    /// Reads the `in X` of `forall x in X`, which is said of each variable from `outer` on.
    #[inline(never)]
    fn bounds(&mut self, outer: usize) -> Result<Formula> {
        if !self.reader.eat(BOUNDS) {
            return Ok(Formula::TRUE);
        }
        let set = self.name("a set").and_then(|name| self.variable(&name, Some(Order::Set)))?;
        let formulas = &mut self.reader.theory.formulas;
        let bound = |&variable: &Variable| match formulas.variable(variable).order {
            Order::Node => formulas.is_in(variable, set),
            _ => subset(formulas, &[variable, set]),
        };
        let bounds: Vec<Formula> = self.scope[outer..].iter().map(bound).collect();
        Ok(formulas.all(bounds))
    }

    fn quantified(&mut self, start: usize, is_existential: bool, depth: usize) -> Result<Part> {
        let outer = self.scope.len();
        self.declare_quantified()?;
        let bounds = self.bounds(outer)?;
        self.reader.eat(&[".", ":", ","]);
        let inner = self.formula(depth + 1)?;
        let variables = self.scope.split_off(outer);
        let body = self.formulas().all([bounds, inner.formula.negated_if(!is_existential)]);
        let part = self.reader.note(start, |formulas| formulas.exists(&variables, body).negated_if(!is_existential))?;
        let prefix = match inner.prefix.filter(|prefix| prefix.when == is_existential && bounds == Formula::TRUE) {
            Some(rest) => Prefix { variables: [variables, rest.variables.clone()].concat(), ..rest },
            None => Prefix { when: is_existential, variables, body },
        };
        Ok(self.reader.with_prefix(part, Some(prefix)))
    }

    fn arguments(&mut self) -> Result<Vec<Word<'a>>> {
        let mut arguments = Vec::new();
        if self.reader.eat(&["("]) && !self.reader.eat(&[")"]) {
            while arguments.is_empty() || self.reader.eat(&[","]) {
                arguments.push(self.name("a variable")?);
            }
            self.reader.scanner.expect(")", "after the arguments")?;
        }
        Ok(arguments)
    }

    /// The arguments of `name`, which must be of these orders.
    fn matched(&self, name: &Word, arguments: &[Word], orders: &[Order]) -> Result<Vec<Variable>> {
        if arguments.len() != orders.len() {
            let message =
                format!("{} takes {}, not {}.", name.text, counted(orders.len(), "argument"), arguments.len());
            return Err(Error::at(name.span.start..self.reader.scanner.at, message));
        }
        arguments.iter().zip(orders).map(|(argument, &order)| self.variable(argument, Some(order))).collect()
    }

    fn applied(&mut self, name: &Word) -> Result<Part> {
        let (start, arguments) = (name.span.start, self.arguments()?);
        let built_in = BUILT_IN.iter().find(|(known, ..)| *known == name.text);
        let is_membership =
            self.find(&name.text).is_some_and(|set| self.order(set) == Order::Set && arguments.len() == 1);
        match (self.predicates.get(name.text.as_ref()), built_in) {
            (Some((parameters, body)), _) if !is_membership => {
                let orders: Vec<Order> = parameters.iter().map(|&parameter| self.order(parameter)).collect();
                let arguments = self.matched(name, &arguments, &orders)?;
                self.reader.note(start, |formulas| formulas.substituted(*body, parameters, &arguments))
            }
            (_, Some((_, count, meaning))) if !is_membership => {
                let arguments = self.matched(name, &arguments, &NODES[..*count])?;
                self.reader.note(start, |formulas| meaning(formulas, &arguments))
            }
            _ if self.find(&name.text).is_some()
                || name.text.starts_with(char::is_uppercase) && arguments.len() == 1 =>
            {
                let (set, node) =
                    (self.variable(name, Some(Order::Set))?, self.matched(name, &arguments, &NODES[..1])?);
                self.reader.note(start, |formulas| formulas.is_in(node[0], set))
            }
            _ => {
                let known = self.predicates.keys().map(String::as_str).chain(BUILT_IN.map(|(name, ..)| name));
                let hint = Some(did_you_mean(&name.text, known)).filter(|hint| !hint.is_empty());
                let is_label =
                    self.reader.theory.alphabet.find(&name.text).is_some() || self.reader.theory.alphabet.is_empty();
                let hint = match hint {
                    _ if is_label && arguments.len() == 1 => format!(" A label is tested as in L_{}(x).", name.text),
                    hint => hint.unwrap_or(" A predicate can use only those defined before it.".into()),
                };
                Err(Error::at(name.span.clone(), format!("There is no predicate {}.{hint}", name.text)))
            }
        }
    }

    /// Never inlined, as it would enlarge each frame of a deep formula.
    #[inline(never)]
    fn atom(&mut self, start: usize) -> Result<Part> {
        let mut ahead = self.reader.scanner.clone();
        let name = self.name("a formula")?;
        let is_known = self.predicates.contains_key(name.text.as_ref());
        if !is_known && self.find(&name.text).is_none() && ahead.eat_any(&["L_", "P_"]) {
            let label = ahead.expect_word("a label")?;
            self.reader.scanner = ahead;
            let (name, arguments) = (Word { text: format!("L_{}", label.text).into(), ..name }, self.arguments()?);
            let node = self.matched(&name, &arguments, &NODES[..1])?[0];
            return self.reader.labelled(start, node, &label);
        }
        if self.reader.sees(&["("]) || is_known && self.find(&name.text).is_none() {
            self.applied(&name)
        } else {
            self.related(&name)
        }
    }

    fn related(&mut self, left: &Word) -> Result<Part> {
        let before = self.reader.scanner.clone();
        let mut fitting = RELATIONS.iter().filter(|(signs, ..)| self.reader.sees(signs)).peekable();
        let Some(&first) = fitting.peek() else {
            let hint = match left.text.trim_end_matches(char::is_numeric) {
                "ex" | "all" => " Here the quantifiers are `exists` and `forall`.".into(),
                word => did_you_mean(word, ["exists", "forall"]),
            };
            return Err(match self.find(&left.text) {
                None if !hint.is_empty() => Error::at(left.span.clone(), format!("{} is not bound.{hint}", left.text)),
                _ => before.expected(&format!("a relation such as `=`, `<` or `in` after {}", left.text)),
            });
        };
        let order = self.order(self.variable(left, None)?);
        let (signs, orders, meaning) = fitting.find(|(_, orders, _)| orders[0] == order).unwrap_or(first);
        self.reader.eat(signs);
        let right = self.name("a variable")?;
        let pair = [self.variable(left, Some(orders[0]))?, self.variable(&right, Some(orders[1]))?];
        self.reader.note(left.span.start, |formulas| meaning(formulas, &pair))
    }
}

impl<'a> Grammar<'a> for Mso<'a> {
    fn reader(&mut self) -> &mut Reader<'a> {
        &mut self.reader
    }

    fn primary(&mut self, start: usize, depth: usize) -> Result<Part> {
        if self.reader.eat(&["exists", "∃"]) {
            return self.quantified(start, true, depth);
        }
        if self.reader.eat(&["forall", "∀"]) {
            return self.quantified(start, false, depth);
        }
        self.atom(start)
    }
}

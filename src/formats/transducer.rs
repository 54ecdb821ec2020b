//! Transducers, with rules as in *Trees and Logic*: `f(q(x1), p(x2)) -> q(g(x2, x1))`. And tree morphisms.

use super::lines::{
    Line, Side, add_symbol, declared_symbols, eat_keyword, is_needlessly_quoted, lines, list, symbols_line,
};
use super::sketch::{Clause, Detail, Fact, Head, Output, Transition, vertical};
use crate::base::error::{Error, Result, Span};
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Role};
use crate::base::scanner::{Scanner, Word, as_word, quote};
use crate::forest::Forest;
use crate::ranked::term::{Node, Term};
use crate::ranked::{Rule, Signature, Transducer};

/// `x1`, `x2` and so on.
pub(super) fn looks_like_variable(name: &str) -> bool {
    name.strip_prefix('x').is_some_and(|digits| digits.parse::<u32>().is_ok())
}

#[derive(Default)]
struct Reading {
    transducer: Transducer,
    states: Interner<String>,
    /// A morphism has one state, which its rules leave out.
    is_morphism: bool,
    /// Each symbol as it is written.
    mentions: Vec<(String, Span)>,
    /// The symbols of its `Ops` lines.
    declared: Signature,
    /// What the lines without a rule say.
    lists: Vec<Clause>,
    /// By rule.
    spans: Vec<Span>,
}

impl Reading {
    /// The state that is written at `node`, and the node below it.
    fn unwrapped(&mut self, tree: &Forest, node: usize) -> Option<(u32, usize)> {
        if self.is_morphism {
            return Some((0, node));
        }
        (tree.children(Some(node)).count() == 1).then(|| (self.states.intern(tree.name(node)), node + 1))
    }

    fn left_side(&mut self, Side { tree: left, words, .. }: &Side) -> Result<(Rule, Vec<String>)> {
        let is_silent = !self.is_morphism && left.len() == 2;
        let (mut children, mut variables) = (Vec::new(), Vec::<String>::new());
        for child in left.children((!is_silent).then_some(0)) {
            let Some((state, variable)) = self.unwrapped(left, child).filter(|&(_, variable)| left.is_leaf(variable))
            else {
                let form = if self.is_morphism {
                    "a variable, as in f(x1, x2)"
                } else {
                    "a state over a variable, as in f(q(x1), p(x2))"
                };
                return Err(Error::new(format!("On the left, each child is {form}.")));
            };
            if variables.iter().any(|earlier| earlier == left.name(variable)) {
                return Err(Error::new(format!(
                    "{} stands twice on the left. Give each child its own variable.",
                    left.name(variable)
                )));
            }
            children.push(state);
            variables.push(left.name(variable).into());
        }
        let symbol = (!is_silent)
            .then(|| add_symbol(&mut self.transducer.input, &self.declared, &words[0], children.len()))
            .transpose()?;
        self.mentions.extend(symbol.map(|_| (left.name(0).into(), words[0].span.clone())));
        if self.is_morphism
            && self.transducer.rules.iter().any(|rule| rule.symbol == symbol && rule.children.len() == children.len())
        {
            return Err(Error::new(format!(
                "{} has an image already. A morphism has one; a transducer may have several.",
                left.name(0)
            )));
        }
        Ok((Rule { symbol, children, to: 0 }, variables))
    }

    fn right_side(&mut self, Side { tree: right, words, .. }: &Side, variables: &[String]) -> Result<(u32, Term)> {
        let (to, top) = self
            .unwrapped(right, 0)
            .ok_or_else(|| Error::new("The right side is a state over one tree, as in q(g(x1))."))?;
        let output = |node: usize| {
            let (name, arity) = (right.name(node), right.children(Some(node)).count());
            let may_be_variable = !is_needlessly_quoted(&words[node]);
            match variables.iter().position(|variable| may_be_variable && variable == name) {
                Some(position) if arity == 0 => Ok(Node::Variable(position)),
                Some(_) => Err(Error::new(format!("The variable {name} has no children."))),
                None if may_be_variable && looks_like_variable(name) => {
                    Err(Error::new(format!("The variable {name} is not on the left. As a symbol, it goes in quotes.")))
                }
                None => {
                    self.mentions.push((name.into(), words[node].span.clone()));
                    let symbol = add_symbol(&mut self.transducer.output, &self.declared, &words[node], arity)?;
                    Ok(Node::Symbol(symbol, arity))
                }
            }
        };
        Ok((to, Term((top..right.len()).map(output).collect::<Result<_>>()?)))
    }

    /// Takes a line that is no rule, and gives the states that it makes final.
    fn list<'a>(&mut self, mut line: Scanner<'a>) -> Result<Vec<Word<'a>>> {
        if let Some(symbols) = declared_symbols(&mut line)? {
            for (word, arity) in &symbols {
                self.declared
                    .add_written(&word.text, word.quoted, *arity)
                    .map_err(|error| error.or_at(word.span.clone()))?;
                self.mentions.push((word.text.to_string(), word.span.clone()));
            }
            self.lists.extend(Clause::of_symbols(&symbols, line.at));
            self.transducer.input = self.declared.clone();
        } else if self.is_morphism {
            return Err(line.expected("a rule with `->`"));
        } else if eat_keyword(&mut line, "states") {
            let states = list(&mut line, "a state")?;
            states.iter().for_each(|state| _ = self.states.intern(state.text.as_ref()));
            self.lists.extend(Clause::of_words(&states, |name| Fact::State(vertical(name))));
        } else if eat_keyword(&mut line, "final") {
            let finals = list(&mut line, "a state")?;
            self.lists.extend(Clause::of_words(&finals, |name| Fact::Final(vertical(name))));
            return Ok(finals);
        } else {
            return Err(line.expected("a rule with `->`, or `final` and states"));
        }
        Ok(Vec::new())
    }
}

pub fn read(text: &str, is_morphism: bool) -> Result<Transducer> {
    read_whole(text, is_morphism).map(|reading| reading.transducer)
}

/// What makes the text say the symbol `new` for `old`, on both sides. States and variables stay.
pub fn relabel(text: &str, is_morphism: bool, old: &str, new: &str) -> Vec<(Span, String)> {
    let Ok(Reading { transducer, mentions, .. }) = read_whole(text, is_morphism) else { return Vec::new() };
    let is_variable = looks_like_variable(new) || transducer.variables.iter().flatten().any(|variable| variable == new);
    let word = if is_variable { quote(new) } else { as_word(new).into() };
    mentions.into_iter().filter(|(symbol, _)| symbol == old).map(|(_, span)| (span, word.clone())).collect()
}

fn read_whole(text: &str, is_morphism: bool) -> Result<Reading> {
    let states = if is_morphism { Interner::starting_with("q".into()) } else { Interner::default() };
    let mut reading = Reading { states, is_morphism, ..Reading::default() };
    let (rules, lists): (Vec<Line>, Vec<Line>) = lines(text)?.into_iter().partition(|line| line.right.is_some());
    let mut finals = Vec::new();
    for line in lists {
        finals.extend(reading.list(line.left)?);
    }
    reading.spans = rules.iter().map(Line::span).collect();
    for (left, right) in rules.into_iter().filter_map(|line| Some((line.left, line.right?))) {
        let left = Side::read(left)?;
        let right = Side::read(right)?;
        let (rule, variables) = reading.left_side(&left).map_err(|error| error.or_at(left.span))?;
        let (to, writes) = reading.right_side(&right, &variables).map_err(|error| error.or_at(right.span))?;
        reading.transducer.rules.push(Rule { to, ..rule });
        reading.transducer.writes.push(writes);
        reading.transducer.variables.push(variables);
    }
    let mut accepting = vec![is_morphism; reading.states.len()];
    for word in finals {
        let state = reading
            .states
            .find(word.text.as_ref())
            .ok_or_else(|| Error::at(word.span, format!("No rule has the state {}.", word.text)))?;
        accepting[state as usize] = true;
    }
    reading.transducer.states = reading.states.to_vec();
    reading.transducer.accepting = accepting;
    Ok(reading)
}

pub fn outline(text: &str) -> Result<Vec<Clause>> {
    let Reading { transducer, lists, spans, .. } = read_whole(text, false)?;
    let state = |&state: &u32| vertical(&transducer.states[state as usize]);
    let output = |&node: &Node| match node {
        Node::Symbol(symbol, arity) => Output::Symbol(transducer.output.symbols.name(symbol).into(), arity),
        Node::Variable(position) => Output::Child(position),
    };
    let clause = |((rule, writes), span): ((&Rule, &Term), Span)| {
        let transition = Transition {
            head: rule
                .symbol
                .map_or(Head::Epsilon, |symbol| Head::Symbol(transducer.input.symbols.name(symbol).into())),
            children: rule.children.iter().map(state).collect(),
            to: Some(state(&rule.to)),
            detail: Detail::Output(writes.0.iter().map(output).collect()),
        };
        Clause { span, facts: vec![Fact::Rule(transition)] }
    };
    Ok(lists.into_iter().chain(transducer.rules.iter().zip(&transducer.writes).zip(spans).map(clause)).collect())
}

/// The lines for the symbols and the states that its rules would not bring back.
fn declarations(Transducer { input, output, states, rules, .. }: &Transducer) -> Vec<String> {
    let is_read =
        |(symbol, arity)| rules.iter().any(|rule| rule.symbol == Some(symbol) && rule.children.len() == arity);
    let is_plain =
        [input, output].iter().all(|side| side.iter().count() == side.symbols.len()) && input.shapes().all(is_read);
    let has_rule = |state: u32| rules.iter().any(|rule| rule.to == state || rule.children.contains(&state));
    let unused = (0..).zip(states).filter(|&(state, _)| !has_rule(state));
    let unused = unused.map(|(_, name)| format!("states {}", as_word(name)));
    (!is_plain).then(|| symbols_line(input)).into_iter().chain(unused).collect()
}

pub fn write(transducer: &Transducer) -> String {
    let finals = transducer.states.iter().zip(&transducer.accepting).filter(|(_, accepts)| **accepts);
    let finals = finals.map(|(state, _)| format!("final {}", as_word(state)));
    let rules = (0..transducer.rules.len()).map(|number| rule_text(transducer, number));
    declarations(transducer).into_iter().chain(finals).chain(rules).collect::<Vec<String>>().join("\n")
}

fn rule_text(transducer: &Transducer, number: usize) -> String {
    let symbols = transducer.input.symbols.union(&transducer.output.symbols);
    let is_variable =
        |name: &str| looks_like_variable(name) || transducer.variables[number].iter().any(|own| own == name);
    let text = |Piece { role, text }: &Piece| match role {
        Role::Plain => text.replace('→', "->"),
        Role::Label if is_variable(text) => quote(text),
        Role::Label => symbols.word(text).into(),
        _ => as_word(text).into(),
    };
    transducer.written(number).0.iter().map(text).collect()
}

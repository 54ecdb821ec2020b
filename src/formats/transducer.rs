//! Transducers, with rules as in *Trees and Logic*: `f(q(x1), p(x2)) -> q(g(x2, x1))`. And tree morphisms.

use super::lines::{Line, eat_keyword, lines, list};
use crate::base::error::{Error, Result, Span};
use crate::base::interner::Interner;
use crate::base::rich::{Piece, Role};
use crate::base::scanner::{Scanner, as_word, quote};
use crate::forest::{Alphabet, Forest, syntax};
use crate::ranked::transducer::Output;
use crate::ranked::{Rule, Transducer};

/// One side of a rule.
struct Side {
    tree: Forest,
    span: Span,
    /// By node.
    is_quoted: Vec<bool>,
    spans: Vec<Span>,
}

impl Side {
    fn read(mut scanner: Scanner) -> Result<Side> {
        let start = scanner.start();
        let mut is_quoted = Vec::new();
        let mut spans = Vec::new();
        // A rule has no use for the empty forest, so its 0 is a symbol.
        let labels = Alphabet::default().with_bare_zero(true);
        let tree = syntax::read_noting(&mut scanner, &labels, &mut |word| {
            is_quoted.push(word.quoted);
            spans.push(word.span.clone());
        })?;
        if tree.children(None).count() != 1 || tree.hole().is_some() {
            return Err(Error::at(start..scanner.at, "Each side of a rule is one tree."));
        }
        Ok(Side { tree, span: start..scanner.at, is_quoted, spans })
    }
}

/// `x1`, `x2` and so on.
fn looks_like_variable(name: &str) -> bool {
    name.strip_prefix('x').is_some_and(|digits| digits.parse::<u32>().is_ok())
}

struct Reading {
    transducer: Transducer,
    states: Interner<String>,
    /// A morphism has one state, which its rules leave out.
    is_morphism: bool,
    /// Each symbol as it is written.
    mentions: Vec<(String, Span)>,
}

impl Reading {
    /// The state that is written at `node`, and the node below it.
    fn unwrapped(&mut self, tree: &Forest, node: usize) -> Option<(u32, usize)> {
        if self.is_morphism {
            return Some((0, node));
        }
        (tree.children(Some(node)).count() == 1).then(|| (self.states.intern(tree.name(node)), node + 1))
    }

    fn left_side(&mut self, Side { tree: left, is_quoted, spans, .. }: &Side) -> Result<(Rule, Vec<String>)> {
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
            .then(|| self.transducer.input.add_written(left.name(0), is_quoted[0], children.len()))
            .transpose()?;
        self.mentions.extend(symbol.map(|_| (left.name(0).into(), spans[0].clone())));
        if self.is_morphism && self.transducer.rules.iter().any(|rule| rule.symbol == symbol) {
            return Err(Error::new(format!(
                "{} has an image already. A morphism has one; a transducer may have several.",
                left.name(0)
            )));
        }
        Ok((Rule { symbol, children, to: 0 }, variables))
    }

    fn right_side(
        &mut self,
        Side { tree: right, is_quoted, spans, .. }: &Side,
        variables: &[String],
    ) -> Result<(u32, Vec<Output>)> {
        let (to, top) = self
            .unwrapped(right, 0)
            .ok_or_else(|| Error::new("The right side is a state over one tree, as in q(g(x1))."))?;
        let output = |node: usize| {
            let (name, arity) = (right.name(node), right.children(Some(node)).count());
            let may_be_variable = !is_quoted[node] || as_word(name) != name;
            match variables.iter().position(|variable| may_be_variable && variable == name) {
                Some(position) if arity == 0 => Ok(Output::Variable(position)),
                Some(_) => Err(Error::new(format!("The variable {name} has no children."))),
                None if may_be_variable && looks_like_variable(name) => {
                    Err(Error::new(format!("The variable {name} is not on the left. As a symbol, it goes in quotes.")))
                }
                None => {
                    self.mentions.push((name.into(), spans[node].clone()));
                    self.transducer.output.add_written(name, is_quoted[node], arity).map(Output::Symbol)
                }
            }
        };
        Ok((to, (top..right.len()).map(output).collect::<Result<_>>()?))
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
    let mut reading = Reading { transducer: Transducer::default(), states, is_morphism, mentions: Vec::new() };
    let mut finals = Vec::new();
    for Line { mut left, right } in lines(text)? {
        let Some(right) = right else {
            if is_morphism || !eat_keyword(&mut left, "final") {
                return Err(left.expected(if is_morphism {
                    "a rule with `->`"
                } else {
                    "a rule with `->`, or `final` and states"
                }));
            }
            finals.extend(list(&mut left, "a state")?);
            continue;
        };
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

pub fn write(transducer: &Transducer) -> String {
    let finals = transducer.states.iter().zip(&transducer.accepting).filter(|(_, accepts)| **accepts);
    let finals = finals.map(|(state, _)| format!("final {}", as_word(state)));
    let rules = (0..transducer.rules.len()).map(|number| rule_text(transducer, number));
    finals.chain(rules).collect::<Vec<String>>().join("\n")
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

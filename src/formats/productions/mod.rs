//! The texts of regular tree grammars, `S -> f(S, g(A)) | a`, and of top-down automata, `q -> f(p, p)`.
//!
//! A top-down automaton is written as a grammar whose right sides do not nest.

mod draft;
mod flavor;
mod long_rules;
mod write;

pub use flavor::{flavor_of, looks_like_grammar};
pub use write::{write, write_with_symbols};

use super::lines::{add_symbol, is_needlessly_quoted};
use super::sketch::{Clause, Fact, Head, Transition, vertical};
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::notes::Notes;
use crate::base::scanner::{Word, as_word, quote};
use crate::forest::Alphabet;
use crate::ranked::Signature;
use crate::ranked::grammar::{Grammar, Production};
use crate::ranked::term::{Node, Term};
use draft::{Draft, WrittenNode};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Flavor {
    Grammar,
    TopDown,
}

struct Reading<'a> {
    flavor: Flavor,
    nonterminals: Alphabet,
    declared: Signature,
    /// Those whose `q -> q` is an ε-rule.
    epsilon_loops: FxHashSet<String>,
    /// Whether a leaf that starts with a capital is meant to be a nonterminal.
    capitals_tell: bool,
    signature: Signature,
    /// Each symbol as it is written.
    mentions: Vec<(String, Span)>,
    notes: &'a mut Notes,
}

fn is_capitalized(word: &Word) -> bool {
    word.text.starts_with(char::is_uppercase)
}

/// As a slip does, or another of the same series: `lst` and `list`, or `q2` and `q1`.
fn looks_alike(name: &str, nonterminal: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let stem = name.trim_end_matches(is_digit);
    let is_of_series = !stem.is_empty() && stem != name && stem == nonterminal.trim_end_matches(is_digit);
    let has_same_case = name.starts_with(char::is_uppercase) == nonterminal.starts_with(char::is_uppercase);
    is_of_series || has_same_case && !did_you_mean(name, [nonterminal]).is_empty()
}

impl Reading<'_> {
    fn symbol(&mut self, word: &Word, arity: usize) -> Result<Node> {
        self.mentions.push((word.text.to_string(), word.span.clone()));
        if !self.declared.symbols.is_empty() && self.declared.symbols.find(&word.text).is_none() {
            let hint = did_you_mean(&word.text, self.nonterminals.names().chain(self.declared.symbols.names()));
            let complaint = format!("{} is not among the symbols, and no rule starts with it.{hint}", word.text);
            return Err(Error::at(word.span.clone(), complaint));
        }
        Ok(Node::Symbol(add_symbol(&mut self.signature, &self.declared, word, arity)?, arity))
    }

    fn unknown_nonterminal(&self, word: &Word) -> Error {
        let hint = did_you_mean(&word.text, self.nonterminals.names());
        Error::at(word.span.clone(), format!("The nonterminal {} has no production.{hint}", word.text))
    }

    /// `is_alone` says whether the node is a whole right side.
    fn node(&mut self, head: &Word, node: &WrittenNode, is_alone: bool) -> Result<Node> {
        let WrittenNode { word, arity, has_brackets } = node;
        let name = &word.text;
        let is_own_leaf = is_alone && *name == head.text && !self.epsilon_loops.contains(name.as_ref());
        if *has_brackets || is_needlessly_quoted(word) || is_own_leaf {
            let is_nonterminal = self.nonterminals.find(name).is_some() && self.declared.symbols.find(name).is_none();
            return match is_nonterminal && !is_needlessly_quoted(word) && is_capitalized(word) {
                true if *arity > 0 => {
                    Err(Error::at(word.span.clone(), format!("{name} is a nonterminal, so it has no children.")))
                }
                true if !has_brackets => Ok(Node::Variable(self.nonterminals.add(name).index())),
                _ => self.symbol(word, *arity),
            };
        }
        if let Some(nonterminal) = self.nonterminals.find(name) {
            return Ok(Node::Variable(nonterminal.index()));
        }
        if self.flavor == Flavor::Grammar && is_capitalized(word) && self.declared.symbols.is_empty() {
            if self.capitals_tell {
                let advice = format!(" If it is a symbol, write {name}().");
                return Err(self.unknown_nonterminal(word).followed_by(&advice));
            }
            self.notes.add(format!("{name} has no production, so it was taken for a leaf."));
        } else if self.declared.symbols.is_empty() && self.nonterminals.names().any(|own| looks_alike(name, own)) {
            self.notes
                .add(format!("No rule starts with {name}, so it was taken for a leaf. To say so, write {name}()."));
        }
        self.symbol(word, 0)
    }

    fn body(&mut self, head: &Word, nodes: &[WrittenNode]) -> Result<Term> {
        let mut body = vec![self.node(head, &nodes[0], nodes.len() == 1)?];
        for node in &nodes[1..] {
            body.push(match self.flavor {
                Flavor::Grammar => self.node(head, node, false)?,
                Flavor::TopDown if node.has_brackets => {
                    let complaint =
                        "In a top-down automaton the children are states. For nested trees, write a `grammar`.";
                    return Err(Error::at(node.word.span.clone(), complaint));
                }
                Flavor::TopDown => Node::Variable(self.nonterminals.add(&node.word.text).index()),
            });
        }
        Ok(Term(body))
    }

    fn starts(&self, draft: &Draft) -> Result<Vec<u32>> {
        let find = |word: &Word| self.nonterminals.find(&word.text).ok_or_else(|| self.unknown_nonterminal(word));
        draft.starts.iter().map(|word| Ok(find(word)?.0)).collect()
    }
}

/// The states of a top-down automaton that are neither listed nor the head of a rule.
fn states_without_rules<'a>(draft: &'a Draft, known: &Alphabet) -> Vec<&'a Word<'a>> {
    let bodies = draft.rules.iter().flat_map(|rule| &rule.bodies);
    let children = bodies.flat_map(|body| &body[1..]).filter(|node| !node.has_brackets).map(|node| &node.word);
    draft.starts.iter().chain(children).filter(|word| known.find(&word.text).is_none()).collect()
}

/// The nonterminals whose `q -> q` is an ε-rule. Those are the declared ones, unless the text has no other leaves and so
/// names its nonterminals after them, as in `q -> f(a, b), a -> a, b -> b`.
fn epsilon_loops(draft: &Draft, nonterminals: &Alphabet, declared: &Signature) -> FxHashSet<String> {
    let heads = draft.rules.iter().map(|rule| rule.head.text.to_string());
    if !declared.symbols.is_empty() {
        return heads.filter(|head| !declared.has(head, 0)).collect();
    }
    let nodes = || draft.rules.iter().flat_map(|rule| &rule.bodies).flatten();
    let is_symbol = |node: &WrittenNode| {
        node.has_brackets || is_needlessly_quoted(&node.word) || nonterminals.find(&node.word.text).is_none()
    };
    let has_other_leaf = nodes().any(|node| node.arity == 0 && is_symbol(node));
    let needs_leaves = nodes().any(|node| node.arity > 0);
    let mut loops = FxHashSet::default();
    if has_other_leaf || !needs_leaves {
        loops.extend(draft.states.iter().map(|word| word.text.to_string()));
    }
    if has_other_leaf {
        loops.extend(draft.starts.iter().map(|word| word.text.to_string()));
    }
    loops
}

fn meaning(draft: &Draft, flavor: Flavor, notes: &mut Notes) -> Result<(Grammar, Vec<(String, Span)>)> {
    let heads = draft.states.iter().chain(draft.rules.iter().map(|rule| &rule.head));
    let mut nonterminals = Alphabet::of(heads.map(|word| &word.text));
    if flavor == Flavor::TopDown {
        for state in states_without_rules(draft, &nonterminals) {
            notes.add(format!("The state {} has no rule, so it accepts no tree.", state.text));
            nonterminals.add(&state.text);
        }
    }
    let mut declared = Signature::default();
    for (word, arity) in &draft.symbols {
        declared.add_written(&word.text, word.quoted, *arity).map_err(|error| error.or_at(word.span.clone()))?;
    }
    let mut nodes = draft.rules.iter().flat_map(|rule| &rule.bodies).flatten();
    let mut reading = Reading {
        flavor,
        capitals_tell: !nodes.any(|node| node.arity > 0 && is_capitalized(&node.word)),
        epsilon_loops: epsilon_loops(draft, &nonterminals, &declared),
        nonterminals,
        signature: declared.clone(),
        declared,
        mentions: draft.symbols.iter().map(|(word, _)| (word.text.to_string(), word.span.clone())).collect(),
        notes,
    };
    let mut starts = reading.starts(draft)?;
    let mut productions = Vec::new();
    for rule in &draft.rules {
        let head = reading.nonterminals.add(&rule.head.text).0;
        for body in &rule.bodies {
            productions.push(Production { head, body: reading.body(&rule.head, body)? });
        }
        reading.mentions.extend(rule.echo.iter().map(|word| (word.text.to_string(), word.span.clone())));
    }
    match draft.rules.first().filter(|_| starts.is_empty()) {
        Some(first) if flavor == Flavor::Grammar => {
            reading.notes.add(format!("There is no `start` line, so derivations start from {}.", first.head.text));
            starts.push(reading.nonterminals.add(&first.head.text).0);
        }
        Some(_) => reading.notes.add("No state is initial, so no tree is accepted. Add a line such as `initial q`."),
        None => {}
    }
    let Reading { signature, nonterminals, mentions, .. } = reading;
    Ok((Grammar { signature, nonterminals: nonterminals.into(), starts, productions }, mentions))
}

pub fn read(text: &str, flavor: Flavor, notes: &mut Notes) -> Result<Grammar> {
    Ok(meaning(&Draft::read(text, flavor)?, flavor, notes)?.0)
}

/// What makes the text say the symbol `new` for `old`. A nonterminal of the same name stays.
pub fn relabel(text: &str, flavor: Flavor, old: &str, new: &str) -> Vec<(Span, String)> {
    let read = Draft::read(text, flavor).and_then(|draft| meaning(&draft, flavor, &mut Notes::default()));
    let Ok((grammar, mentions)) = read else { return Vec::new() };
    let is_ambiguous = grammar.nonterminals.iter().any(|own| own == new) || new.starts_with(char::is_uppercase);
    let word = if is_ambiguous { quote(new) } else { as_word(new).into() };
    mentions.into_iter().filter(|(symbol, _)| symbol == old).map(|(_, span)| (span, word.clone())).collect()
}

/// Of a top-down automaton.
pub fn outline(text: &str) -> Result<Vec<Clause>> {
    let draft = Draft::read(text, Flavor::TopDown)?;
    let (grammar, _) = meaning(&draft, Flavor::TopDown, &mut Notes::default())?;
    let state = |node: &Node| if let &Node::Variable(own) = node { Some(grammar.nonterminal(own)) } else { None };
    let fact = |Production { head, body }: &Production| {
        let symbol = match body.0[0] {
            Node::Symbol(symbol, _) => Head::Symbol(grammar.signature.symbols.name(symbol).into()),
            Node::Variable(_) => Head::Epsilon,
        };
        let to = vertical(&grammar.nonterminals[*head as usize]);
        Fact::Rule(Transition::new(symbol, body.0.iter().filter_map(state).collect(), to))
    };
    let mut facts = grammar.productions.iter().map(fact);
    let clause = |rule: &draft::WrittenRule| Clause {
        span: rule.span.clone(),
        facts: facts.by_ref().take(rule.bodies.len()).collect(),
    };
    let rules: Vec<Clause> = draft.rules.iter().map(clause).collect();
    Ok([draft.lists, rules].concat())
}

//! The texts of hedge automata, `a(p* q) -> r`, and of stepwise automata.

use super::lines::{Line, eat_keyword, last_word, lines, list};
use crate::automaton::hedge::{Flavor, Hedge, Rule};
use crate::automaton::regex::positions;
use crate::automaton::words::Words;
use crate::base::budget::Budget;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::interner::Interner;
use crate::base::scanner::{Scanner, Word, as_word};
use crate::forest::Alphabet;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::rc::Rc;

/// For each pattern and state, the rule whose words match the one and give the other. `locate` places an error by the
/// number of its pattern.
///
/// A short pattern such as `.*` has a move for each state, so all the rules are measured before any is copied.
pub fn rules(
    patterns: &[(&str, u32)],
    states: &Alphabet,
    budget: &Budget,
    locate: impl Fn(usize, Error) -> Error,
) -> Result<Vec<Rule>> {
    let mut known = FxHashMap::<&str, Rc<Words>>::default();
    let mut bytes = 0;
    let mut words_of = |pattern| -> Result<Rc<Words>> {
        if !known.contains_key(pattern) {
            known.insert(pattern, Rc::new(positions(pattern, states, true, budget)?.0.reduced(budget)?));
        }
        bytes += known[pattern].bytes() + pattern.len() as u64;
        budget.allow_memory(bytes, "The automaton")?;
        Ok(known[pattern].clone())
    };
    let mut shared = Vec::new();
    for (number, &(pattern, _)) in patterns.iter().enumerate() {
        shared.push(words_of(pattern).map_err(|error| locate(number, error))?);
    }
    drop(known);
    let rule = |(words, &(pattern, state)): (Rc<Words>, &(&str, u32))| Rule {
        words: Rc::unwrap_or_clone(words).giving(state),
        pattern: pattern.trim().into(),
        places: Vec::new(),
    };
    Ok(shared.into_iter().zip(patterns).map(rule).collect())
}

/// What both notations say outside their rules.
#[derive(Default)]
struct Heading<'a> {
    own_labels: Option<Alphabet>,
    finals: Vec<Word<'a>>,
    roots: Option<Scanner<'a>>,
}

impl<'a> Heading<'a> {
    /// Whether the line was one of ours.
    fn takes(&mut self, line: &mut Scanner<'a>, states: &mut Alphabet) -> Result<bool> {
        let start = line.start();
        if eat_keyword(line, "alphabet") {
            self.own_labels = Some(Alphabet::of_words(&list(line, "a label")?));
        } else if eat_keyword(line, "states") {
            list(line, "a state")?.iter().for_each(|state| _ = states.add(&state.text));
        } else if eat_keyword(line, "final") {
            self.finals.extend(list(line, "a state")?);
        } else if !eat_keyword(line, "roots") {
            return Ok(false);
        } else if self.roots.replace(line.clone()).is_some() {
            return Err(Error::at(start..line.at, "There is a `roots` line already."));
        }
        if self.roots.is_some() && !self.finals.is_empty() {
            return Err(Error::at(start..line.at, "Write either `final`, for single trees, or `roots`."));
        }
        Ok(true)
    }

    fn finish(
        self,
        flavor: Flavor,
        labels: &Alphabet,
        states: &Alphabet,
        rules: Vec<(Word, Rule)>,
        roots: Option<Rule>,
    ) -> Result<Hedge> {
        let mut alphabet = self.own_labels.as_ref().unwrap_or(labels).clone();
        rules.iter().for_each(|(label, _)| _ = alphabet.add_word(label));
        let mut by_label = vec![Vec::new(); alphabet.len()];
        rules.into_iter().for_each(|(label, rule)| {
            alphabet.find(&label.text).into_iter().for_each(|label| by_label[label.index()].push(rule.clone()))
        });
        let finals = self.finals.iter().map(|word| find(word, states)).collect::<Result<Vec<u32>>>()?;
        let states: Vec<String> = states.clone().into();
        let roots = roots.unwrap_or_else(|| Hedge::one_root(&finals, &states));
        Ok(Hedge { flavor, alphabet, states, rules: by_label, roots, caveat: String::new() })
    }
}

fn find(word: &Word, states: &Alphabet) -> Result<u32> {
    let unknown = || format!("No rule gives the state {}.{}", word.text, did_you_mean(&word.text, states.names()));
    states.find(&word.text).map(|state| state.0).ok_or_else(|| Error::at(word.span.clone(), unknown()))
}

/// What stands in the brackets after a rule's label. The scanner is left at its start.
pub(super) fn children_pattern<'a>(left: &mut Scanner<'a>) -> Result<&'a str> {
    let opener = left.start();
    if !left.eat("(") {
        return left.expect_line_end().map(|()| "");
    }
    left.rest()
        .strip_suffix(')')
        .ok_or_else(|| Error::at(opener..opener + 1, "This `(` must be closed just before the arrow."))
}

/// Without an `alphabet` line, its labels join `labels`.
pub fn read(text: &str, labels: &Alphabet, budget: &Budget) -> Result<Hedge> {
    let (mut heading, mut states, mut written) = (Heading::default(), Alphabet::default(), Vec::new());
    for Line { mut left, right } in lines(text)? {
        let Some(mut right) = right else {
            heading
                .takes(&mut left, &mut states)?
                .then_some(())
                .ok_or_else(|| left.expected("a rule such as a(p* q) -> r, `final` or `roots`"))?;
            continue;
        };
        let label = left.expect_word("a label")?;
        let pattern = children_pattern(&mut left)?;
        written.extend(
            list(&mut right, "a state after the arrow")?
                .iter()
                .map(|to| (label.clone(), pattern, left.at, states.add(&to.text).0)),
        );
    }
    let mut patterns: Vec<(&str, u32)> = written.iter().map(|&(_, pattern, _, state)| (pattern, state)).collect();
    let mut starts: Vec<usize> = written.iter().map(|&(_, _, start, _)| start).collect();
    if let Some(line) = &heading.roots {
        patterns.push((line.rest(), 0));
        starts.push(line.at);
    }
    let mut read = rules(&patterns, &states, budget, |number, error| error.shifted(starts[number]))?;
    let roots = if heading.roots.is_some() { read.pop() } else { None };
    let rules = written.into_iter().map(|(label, ..)| label).zip(read).collect();
    heading.finish(Flavor::Hedge, labels, &states, rules, roots)
}

/// The word automata of a stepwise automaton, which may share places.
#[derive(Default)]
struct Places {
    names: Interner<String>,
    moves: BTreeMap<(u32, u32), u32>,
}

impl Places {
    fn rule_from(&self, start: u32, output: impl Fn(u32) -> Option<u32>) -> Rule {
        let (mut found, mut words) = (Interner::starting_with(start), Words::default());
        while let Some(&place) = found.get(words.moves.len()) {
            words.moves.push(
                self.moves
                    .range((place, 0)..(place + 1, 0))
                    .map(|(&(_, state), to)| (state, found.intern(to)))
                    .collect(),
            );
            words.outputs.push(output(place));
        }
        Rule {
            words,
            pattern: String::new(),
            places: found.iter().map(|&place| self.names[place as usize].clone()).collect(),
        }
    }
}

/// A rule of a stepwise automaton.
pub(super) enum Move<'a> {
    Start { label: Word<'a>, to: Word<'a> },
    Append { from: Word<'a>, read: Word<'a>, to: Word<'a> },
    Gives { from: Word<'a>, state: Word<'a> },
}

pub(super) fn stepwise_move<'a>(line: &Line<'a>) -> Result<Option<Move<'a>>> {
    let mut left = line.left.clone();
    let first = left.expect_word("a label or a state")?;
    Ok(match line.right.clone().map(|mut right| last_word(&mut right, "a horizontal state")).transpose()? {
        Some(to) if left.eat("+") => Some(Move::Append { from: first, read: last_word(&mut left, "a state")?, to }),
        Some(to) => left.expect_line_end().map(|()| Some(Move::Start { label: first, to }))?,
        None if left.eat_token(&["gives"]) => {
            Some(Move::Gives { from: first, state: last_word(&mut left, "a state")? })
        }
        None => None,
    })
}

pub fn read_stepwise(text: &str, labels: &Alphabet, budget: &Budget) -> Result<Hedge> {
    let (mut heading, mut states, mut places) = (Heading::default(), Alphabet::default(), Places::default());
    let (mut starts, mut outputs, mut accepting) = (Vec::new(), FxHashMap::default(), FxHashSet::default());
    let mut started = FxHashSet::default();
    for line in lines(text)? {
        let mut left = line.left.clone();
        let mut place = |word: &Word| places.names.intern(word.text.as_ref());
        let mut is_consistent = true;
        match stepwise_move(&line)? {
            Some(Move::Append { from, read, to }) => {
                let entry = (place(&from), states.add(&read.text).0);
                let to = place(&to);
                is_consistent = *places.moves.entry(entry).or_insert(to) == to;
            }
            Some(Move::Start { label, to }) => {
                is_consistent = started.insert(label.text.clone());
                starts.push((label, place(&to)));
            }
            Some(Move::Gives { from, state }) => {
                let state = states.add(&state.text).0;
                is_consistent = *outputs.entry(place(&from)).or_insert(state) == state;
            }
            None if eat_keyword(&mut left, "accepting") => {
                accepting.extend(list(&mut left, "a horizontal state")?.iter().map(place))
            }
            None if eat_keyword(&mut left, "horizontal") => {
                list(&mut left, "a horizontal state")?.iter().for_each(|word| _ = place(word))
            }
            None if heading.takes(&mut left, &mut states)? => {}
            None => return Err(left.expected("`a -> s`, `s + q -> t`, `s gives q` or `final q`")),
        }
        if !is_consistent {
            return Err(Error::at(
                line.span(),
                "An earlier line says otherwise. A stepwise automaton is deterministic.",
            ));
        }
    }
    let roots = heading.roots.clone().map(|mut line| last_word(&mut line, "a horizontal state")).transpose()?;
    let roots = roots.map(|start| places.names.intern(start.text.as_ref()));
    let roots = roots.map(|start| places.rule_from(start, |place| accepting.contains(&place).then_some(0)));
    let mut rules = Vec::new();
    let mut bytes = 0;
    for (label, start) in starts {
        let rule = places.rule_from(start, |place| outputs.get(&place).copied());
        bytes += rule.bytes();
        budget.allow_memory(bytes, "The automaton")?;
        rules.push((label, rule));
    }
    heading.finish(Flavor::Stepwise, labels, &states, rules, roots)
}

/// What makes either notation say the label `new` for `old`. A state of the same name stays.
pub fn relabel(text: &str, old: &str, new: &str) -> Vec<(Span, String)> {
    let mut labels = Vec::new();
    for Line { mut left, right } in lines(text).unwrap_or_default() {
        if right.is_some() {
            labels.extend(left.word().ok().flatten().filter(|_| !left.eat("+")));
        } else if eat_keyword(&mut left, "alphabet") {
            labels.extend(list(&mut left, "").unwrap_or_default());
        }
    }
    labels.into_iter().filter(|label| label.text == old).map(|label| (label.span, as_word(new).into())).collect()
}

pub fn write(automaton: &Hedge) -> String {
    let state = |state: u32| as_word(&automaton.states[state as usize]);
    let mut lines = Interner::<String>::default();
    let mut add = |line: String| _ = lines.intern(&line);
    let listed = |keyword: &str, words: Vec<std::borrow::Cow<str>>| {
        (!words.is_empty()).then(|| format!("{keyword} {}", words.join(", ")))
    };
    listed("alphabet", automaton.alphabet.names().map(|name| automaton.alphabet.word(name)).collect()).map(&mut add);
    // A DTD may name an element that it does not declare.
    let given: FxHashSet<&u32> =
        automaton.rules.iter().flatten().flat_map(|rule| rule.words.outputs.iter().flatten()).collect();
    let never_given = (0..automaton.states.len() as u32).filter(|state| !given.contains(state));
    listed("states", never_given.map(state).collect()).map(&mut add);
    let finals = automaton.final_states();
    let rules = automaton
        .alphabet
        .names()
        .zip(&automaton.rules)
        .flat_map(|(label, rules)| rules.iter().map(move |rule| (Some(automaton.alphabet.word(label)), rule)));
    for (label, Rule { words, pattern, places }) in
        finals.is_none().then_some((None, &automaton.roots)).into_iter().chain(rules)
    {
        let place = |place: u32| as_word(&places[place as usize]);
        let ends = || (0..).zip(&words.outputs).filter_map(|(place, output)| Some((place, (*output)?)));
        match (&label, ends().next()) {
            (None, _) if places.is_empty() => add(format!("roots {}", if pattern.is_empty() { "ε" } else { pattern })),
            (Some(label), Some((_, to))) if places.is_empty() => add(format!("{label}({pattern}) -> {}", state(to))),
            _ if places.is_empty() => {}
            _ => {
                add(label.as_ref().map_or(format!("roots {}", place(0)), |label| format!("{label} -> {}", place(0))));
                for (from, moves) in (0..).zip(&words.moves) {
                    moves
                        .iter()
                        .for_each(|&(read, to)| add(format!("{} + {} -> {}", place(from), state(read), place(to))));
                }
                match label {
                    Some(_) => ends().for_each(|(end, to)| add(format!("{} gives {}", place(end), state(to)))),
                    None => _ = listed("accepting", ends().map(|(end, _)| place(end)).collect()).map(&mut add),
                }
            }
        }
    }
    finals.and_then(|finals| listed("final", finals.into_iter().map(state).collect())).map(add);
    lines.join("\n")
}

//! A ranked automaton as text.

use super::headings::TIMBUK_WORDS;
use super::names::{QUOTES, name_length};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::free_name;
use crate::base::scanner::quote;
use crate::forest::Alphabet;
use crate::ranked::Signature;
use crate::ranked::{Nfta, Rule};
use std::borrow::Cow;

/// A name that reads back as itself.
pub fn word(name: &str) -> Cow<'_, str> {
    let is_plain = !name.is_empty()
        && name_length(name) == name.len()
        && !name.contains([':', '='])
        && !name.starts_with(['#', '%', '/', '|', '∅'])
        && !name.starts_with(QUOTES)
        && !name.ends_with('.');
    let is_balanced = name.matches(['[', '{']).count() == name.matches([']', '}']).count();
    let is_heading = TIMBUK_WORDS.iter().any(|(heading, _)| *heading == name);
    if is_plain && is_balanced && !is_heading { name.into() } else { quote(name).into() }
}

/// An ε-rule from a state that has a symbol's name would read back as a rule for that symbol.
fn state_names(automaton: &Nfta) -> Vec<String> {
    let (mut names, symbols) = (automaton.states.clone(), &automaton.signature.symbols);
    for rule in automaton.rules().iter().filter(|rule| rule.symbol.is_none()) {
        let from = rule.children[0] as usize;
        if symbols.find(&names[from]).is_some() {
            names[from] =
                free_name(&names[from], |name| symbols.find(name).is_some() || names.iter().any(|taken| taken == name));
        }
    }
    names
}

fn symbol<'a>(symbols: &Alphabet, name: &'a str) -> Cow<'a, str> {
    if name == "0" { symbols.word(name) } else { word(name) }
}

/// `Ops f:2 a:0`.
pub fn symbols_line(signature: &Signature) -> String {
    let symbols = signature.iter().map(|(name, arity)| format!(" {}:{arity}", symbol(&signature.symbols, name)));
    format!("Ops{}", symbols.collect::<String>())
}

pub fn write(name: &str, automaton: &Nfta) -> String {
    let names = state_names(automaton);
    let symbols = &automaton.signature.symbols;
    let state = |&state: &u32| word(&names[state as usize]);
    let mut text = symbols_line(&automaton.signature);
    let states: Vec<u32> = (0..names.len() as u32).collect();
    let finals: Vec<u32> = states.iter().copied().filter(|&state| automaton.accepting[state as usize]).collect();
    let list = |states: &[u32]| states.iter().map(|number| format!(" {}", state(number))).collect::<String>();
    text += &format!("\nAutomaton {}\nStates{}\nFinal States{}\nTransitions", word(name), list(&states), list(&finals));
    for Rule { symbol: label, children, to } in automaton.rules() {
        let children = children.iter().map(state).collect::<Vec<_>>().join(",");
        let left = match label.map(|label| symbol(symbols, symbols.name(label))) {
            Some(symbol) if children.is_empty() => symbol.into_owned(),
            Some(symbol) => format!("{symbol}({children})"),
            None => children,
        };
        text += &format!("\n{left} -> {}", state(to));
    }
    text
}

/// For other tools, which know no ε-rules and no commas in names.
pub fn export(name: &str, automaton: &Nfta, budget: &Budget) -> Result<String> {
    let mut automaton = automaton.without_epsilon(budget, &mut ())?;
    if automaton.states.iter().any(|state| state.contains([',', '{']) || word(state) != *state) {
        automaton = automaton.renumbered();
    }
    automaton.signature.symbols = automaton.signature.symbols.with_bare_zero(true);
    Ok(write(name, &automaton) + "\n")
}

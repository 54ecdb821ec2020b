//! A grammar or a top-down automaton as text.

use super::Flavor;
use crate::base::scanner::as_word;
use crate::forest::Label;
use crate::formats::lines::symbols_line;
use crate::ranked::grammar::{Grammar, Production};
use crate::ranked::term::Node;
use rustc_hash::FxHashSet;

/// Whether the productions alone would be read with the same symbols.
fn needs_no_symbols_line(Grammar { signature, productions, .. }: &Grammar) -> bool {
    let nodes = productions.iter().flat_map(|production| &production.body.0);
    let shape = |&node: &Node| if let Node::Symbol(symbol, arity) = node { Some((symbol, arity)) } else { None };
    let used: FxHashSet<(Label, usize)> = nodes.filter_map(shape).collect();
    used.len() == signature.iter().count()
        && used.len() == signature.symbols.len()
        && !signature.symbols.names().any(|name| name.starts_with(char::is_uppercase))
}

pub fn write(grammar: &Grammar, flavor: Flavor) -> String {
    if needs_no_symbols_line(grammar) { rules(grammar, flavor).join("\n") } else { write_with_symbols(grammar, flavor) }
}

/// With a line that lists the symbols, so that no name is left to a guess.
pub fn write_with_symbols(grammar: &Grammar, flavor: Flavor) -> String {
    let mut lines = vec![symbols_line(&grammar.signature)];
    lines.extend(rules(grammar, flavor));
    lines.join("\n")
}

/// The lines after that of the symbols.
fn rules(grammar: &Grammar, flavor: Flavor) -> Vec<String> {
    let Grammar { signature, nonterminals, starts, .. } = grammar;
    let names: FxHashSet<&str> = nonterminals.iter().map(String::as_str).collect();
    let nonterminal = |own: usize| as_word(&nonterminals[own]).into_owned();
    let symbol = |symbol: Label, children: Vec<String>| {
        let name = signature.symbols.name(symbol);
        let word = signature.symbols.word(name);
        if children.is_empty() && !names.contains(name) {
            word.into()
        } else {
            format!("{word}({})", children.join(", "))
        }
    };
    // From a nonterminal to itself, a production says nothing, and might be read as a leaf's.
    let says_something = |production: &&Production| production.body.0 != [Node::Variable(production.head as usize)];
    let productions: Vec<&Production> = grammar.productions.iter().filter(says_something).collect();
    let heads: FxHashSet<u32> = productions.iter().map(|production| production.head).collect();
    let idle: Vec<u32> = (0..nonterminals.len() as u32).filter(|own| !heads.contains(own)).collect();
    let listed = |keyword: &str, list: &[u32]| {
        let words: Vec<String> = list.iter().map(|&own| nonterminal(own as usize)).collect();
        (!words.is_empty()).then(|| format!("{keyword} {}", words.join(", ")))
    };
    let [states_word, start_word] =
        if flavor == Flavor::Grammar { ["nonterminals", "start"] } else { ["states", "initial"] };
    let mut lines: Vec<String> = Vec::new();
    lines.extend(listed(states_word, &idle));
    lines.extend(listed(start_word, starts));
    for group in productions.chunk_by(|one, next| flavor == Flavor::Grammar && one.head == next.head) {
        let bodies: Vec<String> = group.iter().map(|production| production.body.fold(nonterminal, symbol)).collect();
        lines.push(format!("{} -> {}", nonterminal(group[0].head as usize), bodies.join(" | ")));
    }
    lines
}

//! The MSO sentence of a BUDFA: there is an accepting run (Delignat-Lavaud, Proposition 6).
//!
//! Unlike the paper's, it gives each node exactly one state of each sort, and its quantifiers cover their implications.

use crate::automaton::{Budfa, HState, Sort, State};
use crate::base::error::{Error, Result};
use crate::guided::bdd::MAX_TRACKS;

const MAX_CASES: usize = 4;

/// Says that `node` has this state. None has the sink.
fn has(state: impl Into<State>, node: &str) -> String {
    let state = state.into();
    if state.is_sink() { "false".into() } else { format!("{}({node})", set(state)) }
}

fn set(state: State) -> String {
    format!("{}{}", state.sort.letter().to_ascii_uppercase(), state.number)
}

fn joined(cases: impl Iterator<Item = String>, sign: &str, of_none: &str) -> String {
    Some(cases.collect::<Vec<_>>().join(sign)).filter(|text| !text.is_empty()).unwrap_or_else(|| of_none.into())
}

/// A case for each atom would be quadratic, so many atoms are taken in groups.
fn exactly_one(atoms: &[String], or: &str) -> String {
    let groups = || atoms.chunks(atoms.len().div_ceil(MAX_CASES).max(1)).enumerate();
    let case = |(chosen, _)| {
        let parts = groups().map(|(index, group)| match group {
            _ if index != chosen => joined(group.iter().map(|atom| format!("!{atom}")), " & ", "true"),
            [atom] => atom.clone(),
            _ => format!("({})", exactly_one(group, " | ")),
        });
        joined(parts, " & ", "true")
    };
    joined(groups().map(case), or, "false")
}

pub fn sentence(automaton: &Budfa) -> Result<String> {
    let states = || Sort::BOTH.into_iter().flat_map(|sort| automaton.names.states(sort));
    // Two nodes are in scope besides the sets.
    if states().count() + 2 > MAX_TRACKS {
        return Err(Error::limit(format!("The sentence needs more variables than the limit of {MAX_TRACKS}.")));
    }
    let (labels, start) = (automaton.alphabet.labels(), automaton.initial);
    let label = |label, node: &str| format!("L_{}({node})", automaton.alphabet.word(automaton.alphabet.name(label)));
    let one_state = |sort: Sort| {
        let sets: Vec<String> = automaton.names.states(sort).map(|state| has(state, "x")).collect();
        format!("forall x. {}", exactly_one(&sets, "\n    | "))
    };
    let rules = |premise: &str, rules: &mut dyn Iterator<Item = (String, String)>| {
        let rules = rules.map(|(condition, outcome)| format!("({condition} -> {outcome})"));
        format!("forall {premise} ->\n    {}", joined(rules, "\n    & ", "true"))
    };
    let mut leaves = labels.clone().map(|read| (label(read, "x"), has(automaton.lambda(start, read), "x")));
    let mut firsts = automaton.trees().map(|tree| (has(tree, "x"), has(automaton.gamma(start, tree), "x")));
    let mut nexts = automaton.rows().flat_map(|row| {
        automaton
            .trees()
            .map(move |tree| (format!("{} & {}", has(row, "x"), has(tree, "y")), has(automaton.gamma(row, tree), "y")))
    });
    let mut parents = automaton.rows().flat_map(|row| {
        labels.clone().map(move |read| {
            (format!("{} & {}", has(row, "x"), label(read, "y")), has(automaton.lambda(row, read), "y"))
        })
    });
    let accepting = automaton.rows().filter(|&row| automaton.accepts(row)).map(|row: HState| has(row, "x"));
    let (quantifier, sign) = if automaton.accepts(start) { ("forall", "->") } else { ("exists", "&") };
    let any_label = joined(labels.clone().map(|read| label(read, "x")), " | ", "false");
    let clauses = [
        ("Each node has one of the automaton's labels", format!("forall x. {any_label}")),
        ("Each node has one horizontal state: that of the row up to it", one_state(Sort::Horizontal)),
        ("Each node has one vertical state: that of its tree", one_state(Sort::Vertical)),
        ("λ at a leaf", rules("x. leaf(x)", &mut leaves)),
        ("γ at the start of a row", rules("x. first(x)", &mut firsts)),
        ("γ along a row", rules("x, y. N(x, y)", &mut nexts)),
        ("λ above a row", rules("x, y. C(x, y) & last(x)", &mut parents)),
        (
            "The roots end in an accepting state",
            format!("{quantifier} x. root(x) & last(x) {sign} ({})", joined(accepting, " | ", "false")),
        ),
    ];
    let legend = states().map(|state| format!("{} for {}", set(state), automaton.names.of(state)));
    let clauses = clauses
        .iter()
        .enumerate()
        .map(|(index, (about, clause))| format!("  # {about}.\n  {}({clause})", if index == 0 { "" } else { "& " }));
    Ok(format!(
        "# The sets: {}.\nexists {}.\n{}",
        joined(legend, ", ", ""),
        joined(states().map(set), ", ", ""),
        joined(clauses, "\n", "")
    ))
}

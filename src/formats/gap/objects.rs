//! Forests and automata as GAP calls. GAP numbers states from 1, and its labels are a, b, ...

use super::syntax::{Form, Term};
use crate::automaton::bunfa::Rules;
use crate::automaton::{Bunfa, BySort, HState, Model, Names, Sort, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::scanner::as_word;
use crate::forest::{Alphabet, Builder, Forest, Label, syntax};
use crate::formats::word_moves::WordMoves;

fn wrong(term: &Term, message: impl Into<String>) -> Error {
    Error::at(term.span.clone(), message)
}

/// A count that `call` is too short to spell out tables for must be small, or a few bytes could ask for gigabytes.
pub fn count(call: &Term, term: &Term, what: &str) -> Result<usize> {
    match term.form {
        Form::Number(count) if count as usize <= call.span.len().max(1 << 17) => Ok(count as usize),
        Form::Number(_) => {
            Err(Error::limit(format!("Without tables to match, the number of {what} is limited to 131,072."))
                .or_at(term.span.clone()))
        }
        _ => Err(wrong(term, format!("Expected the number of {what}."))),
    }
}

/// The states in one entry, numbered from 0. GAP's 0 is no state.
fn states(entry: &Term, bound: usize, what: &str, found: &mut dyn FnMut(u32)) -> Result<()> {
    match (&entry.form, entry.items()) {
        (Form::Number(0), _) => Ok(()),
        (&Form::Number(state), _) if state as usize <= bound => {
            found(state - 1);
            Ok(())
        }
        (Form::Number(state), _) => {
            Err(wrong(entry, format!("There is no {what} {state}: the automaton has {bound}.")))
        }
        (_, Some(items)) => items.iter().flatten().try_for_each(|item| states(item, bound, what, found)),
        _ => Err(wrong(entry, format!("Expected the number of a {what}."))),
    }
}

/// A matrix with a row for each letter and a column for each horizontal state.
struct Matrix<'a> {
    name: &'a str,
    letters: (usize, &'a str),
    columns: usize,
    targets: (usize, &'a str),
    is_deterministic: bool,
}

impl Matrix<'_> {
    fn read(&self, term: &Term, mut rule: impl FnMut(HState, u32, u32)) -> Result<()> {
        let Matrix { name, letters: (height, letter), columns, targets: (bound, target), is_deterministic } = *self;
        let rows = term.items().ok_or_else(|| wrong(term, format!("Expected {name}, a list of rows.")))?;
        // GAP drops the holes at the end of a list, so a nondeterministic table may be short.
        let misfits = |length: usize, wanted: usize| length > wanted || length < wanted && is_deterministic;
        if misfits(rows.len(), height) {
            return Err(wrong(term, format!("{name} needs a row for each {letter}: {height}, not {}.", rows.len())));
        }
        for (letter, row) in (0..).zip(rows.iter()).filter_map(|(letter, row)| Some((letter, row.as_ref()?))) {
            // A sound row of plain numbers is the common case. The way below says what is wrong with another.
            if let Form::Numbers(numbers) = &row.form
                && numbers.len() == columns
                && numbers.iter().all(|&(to, _)| to > 0 && to as usize <= bound)
            {
                (0..).zip(numbers).for_each(|(from, &(to, _))| rule(HState(from), letter, to - 1));
                continue;
            }
            let entries = row.items().ok_or_else(|| wrong(row, format!("Expected a row of {name}, in brackets.")))?;
            if misfits(entries.len(), columns) {
                return Err(wrong(
                    row,
                    format!(
                        "A row of {name} needs an entry for each horizontal state: {columns}, not {}.",
                        entries.len()
                    ),
                ));
            }
            for (from, entry) in (0..).zip(entries.iter()).filter_map(|(from, entry)| Some((from, entry.as_ref()?))) {
                if is_deterministic && entry.items().is_some_and(|items| items.len() > 1) {
                    return Err(wrong(entry, "A deterministic automaton has one target. Pass `false` for several."));
                }
                states(entry, bound, target, &mut |to| rule(HState(from), letter, to))?;
            }
        }
        Ok(())
    }
}

fn initial_and_accepting(initial: &Term, accepting: &Term, rows: usize) -> Result<Rules> {
    let mut rules = Rules::default();
    states(initial, rows, "horizontal state", &mut |row| rules.initial.push(HState(row)))?;
    states(accepting, rows, "horizontal state", &mut |row| rules.accepting.push(HState(row)))?;
    Ok(rules)
}

pub fn flag(term: &Term) -> Result<bool> {
    match &term.form {
        Form::Name(name) if name.eq_ignore_ascii_case("true") => Ok(true),
        Form::Name(name) if name.eq_ignore_ascii_case("false") => Ok(false),
        _ => Err(wrong(term, "Expected `true` or `false`.")),
    }
}

/// `ForestAutomaton(Det, S, Q, A, T, L, i, F)`.
pub fn forest_automaton(call: &Term, arguments: &[Term], budget: &Budget) -> Result<Bunfa> {
    let [deterministic, rows, trees, labels, gamma, lambda, initial_term, accepting] = arguments else {
        return Err(wrong(
            call,
            format!("ForestAutomaton takes 8 arguments (Det, S, Q, A, T, L, i, F), not {}.", arguments.len()),
        ));
    };
    let is_deterministic = flag(deterministic)?;
    let (rows, trees, labels) = (
        count(call, rows, "horizontal states")?,
        count(call, trees, "vertical states")?,
        count(call, labels, "labels")?,
    );
    budget.allow_table(rows, trees.max(labels)).map_err(|error| error.or_at(call.span.clone()))?;
    let mut rules = initial_and_accepting(initial_term, accepting, rows)?;
    if is_deterministic && rules.initial.len() != 1 {
        return Err(wrong(initial_term, "A deterministic automaton has exactly one initial state."));
    }
    let matrix = |name, letters, targets| Matrix { name, letters, columns: rows, targets, is_deterministic };
    matrix("T", (trees, "vertical state"), (rows, "horizontal state"))
        .read(gamma, |row, tree, to| rules.gamma(row, VState(tree), HState(to)))?;
    matrix("L", (labels, "label"), (trees, "vertical state"))
        .read(lambda, |row, label, to| rules.lambda(row, Label(label), VState(to)))?;
    let names = BySort::from_fn(|sort| Names::Numbered {
        sort,
        from: 1,
        count: if sort == Sort::Horizontal { rows } else { trees },
    });
    Ok(rules.finish(if is_deterministic { Model::Budfa } else { Model::Bunfa }, Alphabet::first_letters(labels), names))
}

/// `Automaton(type, states, alphabet, T, initial, accepting)` of GAP's `automata` package.
pub fn automaton_on_words(call: &Term, arguments: &[Term], budget: &Budget) -> Result<Bunfa> {
    let [kind, rows, labels, table, initial, accepting] = arguments else {
        return Err(wrong(
            call,
            "Automaton takes 6 arguments: type, states, alphabet, table, initial and accepting states.",
        ));
    };
    let has_epsilon = match &kind.form {
        Form::Text(kind) if ["det", "nondet", "epsilon"].contains(&kind.as_str()) => kind == "epsilon",
        _ => return Err(wrong(kind, "The type of a word automaton is \"det\", \"nondet\" or \"epsilon\".")),
    };
    let mut letters = letters(call, labels)?;
    let height = letters.len();
    // The last letter stands for ε, whatever it is called.
    letters.truncate(height.saturating_sub(usize::from(has_epsilon)));
    let alphabet = Alphabet::of(&letters);
    if alphabet.len() < letters.len() {
        return Err(wrong(labels, "This alphabet has a letter twice."));
    }
    let rows = count(call, rows, "states")?;
    let ends = initial_and_accepting(initial, accepting, rows)?;
    let mut moves = WordMoves::new(rows);
    moves.initial = ends.initial;
    moves.accepting = ends.accepting;
    let matrix = Matrix {
        name: "The table",
        letters: (height, "label"),
        columns: rows,
        targets: (rows, "state"),
        is_deterministic: false,
    };
    let label = |row: u32| ((row as usize) < letters.len()).then_some(Label(row));
    matrix.read(table, |from, row, to| moves.add(from, label(row), HState(to)))?;
    moves.finish(alphabet, budget)
}

/// A word automaton's alphabet: a string, a list, or the number of its letters.
fn letters(call: &Term, term: &Term) -> Result<Vec<String>> {
    let letter = |item: &Term| match &item.form {
        Form::Number(number) => Ok(number.to_string()),
        Form::Text(text) if !text.is_empty() => Ok(text.clone()),
        _ => Err(wrong(item, "Expected a letter or a number.")),
    };
    match (&term.form, term.items()) {
        (Form::Text(letters), _) => Ok(letters.chars().map(String::from).collect()),
        (_, Some(items)) => items.iter().flatten().map(letter).collect(),
        _ => Ok(Alphabet::first_letters(count(call, term, "labels")?).into()),
    }
}

/// The argument of `Forest`: a string, or a list in which `[label, children]` is a tree.
pub fn forest(term: &Term) -> Result<Forest> {
    fn append(row: &Term, builder: &mut Builder) -> Result<()> {
        let malformed = |term: &Term| wrong(term, "Expected a label such as 'a', or a tree such as ['a', ['b']].");
        for tree in row.items().ok_or_else(|| malformed(row))?.iter().flatten() {
            match (&tree.form, tree.items().as_deref()) {
                (Form::Text(label), _) if !label.is_empty() => builder.open_named(label)?,
                (_, Some([Some(Term { form: Form::Text(label), .. }), Some(children)])) if !label.is_empty() => {
                    builder.open_named(label)?;
                    append(children, builder)?;
                }
                _ => return Err(malformed(tree)),
            }
            builder.close();
        }
        Ok(())
    }
    if let Form::Text(text) = &term.form {
        return syntax::parse(text, &Alphabet::first_letters(26))
            .map_err(|error| error.inside_quotes(term.span.clone(), text));
    }
    let mut builder = Builder::new(&Alphabet::default());
    append(term, &mut builder)?;
    Ok(builder.finish())
}

/// A `ForestAutomaton` call. A BUDFA must be complete, as GAP has no missing transitions.
pub fn write(name: &str, automaton: &Bunfa) -> String {
    let list = |items: Vec<String>| format!("[{}]", items.join(", "));
    let numbers =
        |states: &mut dyn Iterator<Item = u32>| states.map(|state| (state + 1).to_string()).collect::<Vec<_>>();
    let is_deterministic = automaton.model == Model::Budfa;
    let entry = |states: &mut dyn Iterator<Item = u32>| {
        if is_deterministic { numbers(states).concat() } else { list(numbers(states)) }
    };
    let matrix = |rows: Vec<String>| format!("[{}]", rows.join(",\n   "));
    let gamma = automaton
        .trees()
        .map(|tree| list(automaton.rows().map(|row| entry(&mut automaton.gamma(row, tree).map(|to| to.0))).collect()));
    // GAP's labels go by position, so ours go in the order that keeps a, b, ... as they are.
    let sorted = automaton.alphabet.sorted();
    let letters = Alphabet::first_letters(sorted.len());
    let is_lettered = letters.sorted() == sorted;
    let order = if is_lettered { &letters } else { &automaton.alphabet };
    let labels = order.translation(&automaton.alphabet).into_iter().flatten();
    let lambda = labels.map(|label| {
        list(automaton.rows().map(|row| entry(&mut automaton.lambda(row, label).map(|to| to.0))).collect())
    });
    let key: Vec<String> =
        letters.names().zip(order.names()).map(|(letter, label)| format!("{letter} = {}", as_word(label))).collect();
    format!(
        "{}{name} := ForestAutomaton({is_deterministic}, {}, {}, {},\n  {},\n  {},\n  {}, {});\n",
        if is_lettered { String::new() } else { format!("# Labels: {}\n", key.join(", ")) },
        automaton.names.horizontal.len(),
        automaton.names.vertical.len(),
        sorted.len(),
        matrix(gamma.collect()),
        matrix(lambda.collect()),
        entry(&mut automaton.initial.iter().map(|row| row.0)),
        list(numbers(&mut automaton.accepting_rows().map(|row| row.0))),
    )
}

//! The lines of an automaton's block. Each states one or more facts, and edits work on those.

use crate::automaton::{Model, Sort};
use crate::base::error::{Error, Result};
use crate::base::rich::Role;
use crate::base::scanner::{Scanner, Word, as_word};
use crate::base::{did_you_mean, grouped};
use crate::forest::Alphabet;

pub const KEYWORDS: [&str; 8] =
    ["alphabet", "horizontal", "vertical", "elements", "initial", "accepting", "place", "bend"];
const MAX_COORDINATE: i64 = 1_000_000;
/// A line with lists on both sides is short, and is read before there is a budget.
const MAX_COMBINATIONS: usize = 10_000;

/// The nearest that a block can state.
pub fn coordinate(value: f64) -> i64 {
    (value.round() as i64).clamp(-MAX_COORDINATE, MAX_COORDINATE)
}

/// The variants stand in the order in which a new block lists them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fact<Name = String> {
    Label(Name),
    State(Sort, Name),
    Initial(Name),
    Accepting(Name),
    Lambda { label: Name, row: Name, to: Name },
    Gamma { row: Name, tree: Name, to: Name },
    Place(Name, i64, i64),
    Bend(Name, Name, i64),
}

impl<Name> Fact<Name> {
    /// Changes each name, given its role. On a monoid every state is horizontal.
    pub fn map<New>(self, model: Model, mut change: impl FnMut(Role, Name) -> New) -> Fact<New> {
        let (row_role, tree_role) =
            (Role::Horizontal, if model == Model::Monoid { Role::Horizontal } else { Role::Vertical });
        match self {
            Fact::Label(label) => Fact::Label(change(Role::Label, label)),
            Fact::State(sort, state) => Fact::State(sort, change(sort.role(), state)),
            Fact::Initial(row) => Fact::Initial(change(row_role, row)),
            Fact::Accepting(row) => Fact::Accepting(change(row_role, row)),
            Fact::Lambda { label, row, to } => Fact::Lambda {
                label: change(Role::Label, label),
                row: change(row_role, row),
                to: change(tree_role, to),
            },
            Fact::Gamma { row, tree, to } => {
                Fact::Gamma { row: change(row_role, row), tree: change(tree_role, tree), to: change(row_role, to) }
            }
            Fact::Place(row, x, y) => Fact::Place(change(row_role, row), x, y),
            Fact::Bend(from, to, bend) => Fact::Bend(change(row_role, from), change(row_role, to), bend),
        }
    }

    /// Facts of one rank share a keyword, and stand together in a block.
    pub fn rank(&self) -> u8 {
        match self {
            Fact::Label(_) => 0,
            Fact::State(Sort::Horizontal, _) => 1,
            Fact::State(Sort::Vertical, _) => 2,
            Fact::Initial(_) => 3,
            Fact::Accepting(_) => 4,
            Fact::Lambda { .. } => 5,
            Fact::Gamma { .. } => 6,
            Fact::Place(..) => 7,
            Fact::Bend(..) => 8,
        }
    }

    /// The keyword and the name, if several such facts go on one line.
    pub fn listed(&self, model: Model) -> Option<(&'static str, &Name)> {
        match self {
            Fact::Label(label) => Some(("alphabet", label)),
            Fact::State(_, state) if model == Model::Monoid => Some(("elements", state)),
            Fact::State(sort, state) => Some((sort.name(), state)),
            Fact::Initial(row) => Some(("initial", row)),
            Fact::Accepting(row) => Some(("accepting", row)),
            _ => None,
        }
    }
}

impl Fact {
    pub fn mentions(&self, model: Model, is_meant: impl Fn(Role, &str) -> bool) -> bool {
        let mut found = false;
        self.clone().map(model, |role, name| found |= is_meant(role, &name));
        found
    }

    /// Two facts with one slot cannot both hold, so a new one takes the place of the old.
    pub fn slot(&self, model: Model) -> Fact {
        match self.clone() {
            Fact::Initial(_) if model != Model::Bunfa => Fact::Initial(String::new()),
            Fact::Lambda { label, row, .. } if model == Model::Budfa => Fact::Lambda { label, row, to: String::new() },
            Fact::Gamma { row, tree, .. } if model != Model::Bunfa => Fact::Gamma { row, tree, to: String::new() },
            Fact::Place(row, ..) => Fact::Place(row, 0, 0),
            Fact::Bend(from, to, _) => Fact::Bend(from, to, 0),
            fact => fact,
        }
    }
}

/// The lines that state `facts`, without indentation. The label 0 keeps its quotes if it has them in `old_labels`.
pub fn lines(model: Model, old_labels: &Alphabet, facts: impl IntoIterator<Item = Fact>) -> Vec<String> {
    let (mut lines, mut open_list) = (Vec::<String>::new(), None);
    for fact in facts {
        let fact = fact.map(model, |role, name| match role {
            Role::Label if old_labels.find(&name).is_some() => old_labels.word(&name).into_owned(),
            _ => as_word(&name).into_owned(),
        });
        let listed = fact.listed(model);
        match (listed, lines.last_mut(), &fact) {
            (Some((keyword, name)), Some(line), _) if open_list == Some(keyword) => *line += &format!(", {name}"),
            (Some((keyword, name)), ..) => lines.push(format!("{keyword} {name}")),
            (.., Fact::Lambda { label, row, to }) => lines.push(format!("{label}({row}) -> {to}")),
            (.., Fact::Gamma { row, tree, to }) => lines.push(format!("{row} + {tree} -> {to}")),
            (.., Fact::Place(row, x, y)) => lines.push(format!("place {row} at {x}, {y}")),
            (.., Fact::Bend(from, to, bend)) => lines.push(format!("bend {from} -> {to} by {bend}")),
            _ => {}
        }
        open_list = listed.map(|(keyword, _)| keyword);
    }
    lines
}

/// Reads one line, and stops before its end, its comment, or the `}` that closes the block.
pub fn read_line<'a>(scanner: &mut Scanner<'a>, model: Model, found: &mut impl FnMut(Fact<Word<'a>>)) -> Result<()> {
    loop {
        read_part(scanner, model, found)?;
        let has_separator = scanner.eat_any(&[",", ";", "."]);
        if is_at_end(scanner) {
            return Ok(());
        } else if !has_separator || !starts_rule(scanner) {
            return Err(scanner.expected("`,` or the end of the line"));
        }
    }
}

fn starts_rule(scanner: &Scanner) -> bool {
    let mut ahead = scanner.clone();
    matches!(ahead.word(), Ok(Some(_))) && ahead.eat_any(&["(", "+"])
}

/// One rule, list or position.
fn read_part<'a>(scanner: &mut Scanner<'a>, model: Model, found: &mut impl FnMut(Fact<Word<'a>>)) -> Result<()> {
    let first = scanner.expect_word("a rule such as `s0 + q0 -> s1` or `a(s0) -> q0`")?;
    if scanner.eat("+") {
        let trees = names(scanner, "a vertical state")?;
        let targets = targets(scanner)?;
        if trees.len().min(targets.len()) > 1 && trees.len().saturating_mul(targets.len()) > MAX_COMBINATIONS {
            let limit = grouped(MAX_COMBINATIONS as u64);
            let message = format!("This line combines into more rules than the limit of {limit}. Split it.");
            return Err(Error::limit(message).or_at(first.span.start..scanner.at));
        }
        for to in targets {
            trees.iter().for_each(|tree| found(Fact::Gamma { row: first.clone(), tree: tree.clone(), to: to.clone() }));
        }
    } else if scanner.eat("(") {
        let row = scanner.expect_word("a horizontal state")?;
        scanner.expect(")", "after the state")?;
        targets(scanner)?.into_iter().for_each(|to| found(Fact::Lambda { label: first.clone(), row: row.clone(), to }));
    } else {
        let keyword = first.text.to_ascii_lowercase();
        let list: fn(Word<'a>) -> Fact<Word<'a>> = match (keyword.as_str(), model) {
            ("alphabet", _) => Fact::Label,
            ("horizontal", Model::Budfa | Model::Bunfa) | ("elements", Model::Monoid) => {
                |state| Fact::State(Sort::Horizontal, state)
            }
            ("vertical", Model::Budfa | Model::Bunfa) => |state| Fact::State(Sort::Vertical, state),
            ("initial", _) => Fact::Initial,
            ("accepting", _) => Fact::Accepting,
            ("place" | "bend", _) => return geometry(scanner, keyword == "place").map(found),
            ("horizontal" | "vertical" | "elements", _) => {
                return Err(Error::at(
                    first.span,
                    "A `monoid` lists its `elements`; other automata their `horizontal` and `vertical` states.",
                ));
            }
            _ => {
                let hint = did_you_mean(&keyword, KEYWORDS);
                return Err(Error::at(
                    first.span,
                    format!(
                        "Expected a rule such as `s0 + q0 -> s1` or `a(s0) -> q0`, or a list such as `accepting s1`.{hint}"
                    ),
                ));
            }
        };
        let mut ahead = scanner.clone();
        if ahead.eat_token(&["states", "States"]) && matches!(ahead.peek(), Some(':' | '=' | '{')) {
            *scanner = ahead;
        }
        scanner.eat_any(&["=", ":"]);
        if !is_at_end(scanner) {
            names(scanner, "a name")?.into_iter().map(list).for_each(found);
        }
    }
    Ok(())
}

fn is_at_end(scanner: &Scanner) -> bool {
    scanner.at_line_end() || scanner.clone().eat("}")
}

/// One or more names, with commas or only blanks between them. Braces may stand around them.
pub fn names<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Vec<Word<'a>>> {
    if !scanner.eat("{") {
        return bare_names(scanner, what);
    }
    let names = bare_names(scanner, what)?;
    scanner.expect("}", "to close the set").map(|()| names)
}

fn bare_names<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Vec<Word<'a>>> {
    let mut names = vec![scanner.expect_word(what)?];
    loop {
        let mut ahead = scanner.clone();
        let has_comma = ahead.eat(",");
        if has_comma && starts_rule(&ahead) {
            return Ok(names);
        }
        *scanner = ahead;
        if has_comma && is_at_end(scanner) || !has_comma && scanner.clone().word()?.is_none() {
            return Ok(names);
        }
        names.push(scanner.expect_word(what)?);
    }
}

fn targets<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Word<'a>>> {
    if scanner.eat_arrow() { names(scanner, "a state after the arrow") } else { Err(scanner.expected("`->`")) }
}

fn geometry<'a>(scanner: &mut Scanner<'a>, is_place: bool) -> Result<Fact<Word<'a>>> {
    let coordinate = |scanner: &mut Scanner| {
        let start = scanner.start();
        let value = scanner.integer("a whole number")?;
        let too_far = || {
            Error::at(start..scanner.at, format!("A coordinate lies between -{MAX_COORDINATE} and {MAX_COORDINATE}."))
        };
        (value.abs() <= MAX_COORDINATE).then_some(value).ok_or_else(too_far)
    };
    let row = scanner.expect_word("a horizontal state")?;
    let fact = if is_place {
        scanner.expect("at", "as in `place s0 at 120, 80`")?;
        let x = coordinate(scanner)?;
        scanner.eat(",");
        Fact::Place(row, x, coordinate(scanner)?)
    } else {
        if !scanner.eat_arrow() {
            return Err(scanner.expected("`->` as in `bend s0 -> s1 by 40`"));
        }
        let to = scanner.expect_word("a horizontal state")?;
        scanner.expect("by", "as in `bend s0 -> s1 by 40`")?;
        Fact::Bend(row, to, coordinate(scanner)?)
    };
    if is_at_end(scanner) { Ok(fact) } else { Err(scanner.expected("the end of the line")) }
}

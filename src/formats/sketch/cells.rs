//! The cells of a symbol's grid, and their texts.

use super::draft::Form;
use super::{Dialect, Fact, Head, Sketch, Transition};
use crate::base::error::{Error, Result};
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::base::scanner::{Scanner, as_word};
use crate::formats::lines::{choices, list};

/// What the rules of a cell have in common, besides their form.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// It lists their right sides.
    Children(Vec<Piece>),
    /// It lists their children.
    Target(Option<Piece>),
}

impl Dialect {
    /// Whether its grids have a row for each target, and not a cell for each choice of children.
    pub fn lists_children(self) -> bool {
        matches!(self, Dialect::TopDown | Dialect::Hedge)
    }
}

impl Cell {
    pub fn holds(&self, rule: &Transition) -> bool {
        match self {
            Cell::Children(children) => rule.children == *children,
            Cell::Target(to) => rule.to == *to,
        }
    }

    /// As in `f(p, q)`, or `f for q`.
    pub fn title(&self, form: &Form) -> Rich {
        match self {
            Cell::Children(children) if form.head == Head::Epsilon || form.head == Head::Gives => {
                rich!(&children[0], " ", form.title())
            }
            Cell::Children(children) => Dialect::Ranked.rule(form.head.clone(), children.clone(), None).left_side(),
            Cell::Target(None) => form.title(),
            Cell::Target(Some(to)) => rich!(form.title(), " for ", to),
        }
    }
}

impl Sketch {
    /// `rules` are those of one cell.
    pub fn cell_text(&self, rules: &[Transition]) -> String {
        // A list is read as a hedge automaton's is, whatever the dialect of the text.
        let dialect = if self.dialect == Dialect::Transducer { self.dialect } else { Dialect::Hedge };
        let entry = |rule: &Transition| match dialect.spelled(&if self.dialect.lists_children() {
            rule.inside()
        } else {
            rule.right_side()
        }) {
            text if text.is_empty() => "ε".into(),
            text => text,
        };
        let is_plain_list = matches!(self.dialect, Dialect::Ranked | Dialect::Stepwise);
        rules.iter().map(entry).collect::<Vec<_>>().join(if is_plain_list { ", " } else { " | " })
    }

    fn states_in(&self, typed: &str, role: Role) -> Result<Vec<Piece>> {
        let typed = typed.trim();
        if let Some(only) = self.states_of(role).find(|state| state.text == typed) {
            return Ok(vec![only.clone()]);
        }
        let mut scanner = Scanner::new(typed.trim_start_matches('(').trim_end_matches(')'));
        Ok(list(&mut scanner, "a state")?.iter().map(|word| Piece::new(role, word.text.as_ref())).collect())
    }

    /// The rules of a line in our dialect.
    fn rules_in(&self, line: &str) -> Result<Vec<Transition>> {
        let facts = self.dialect.outline(line)?.into_iter().flat_map(|clause| clause.facts);
        Ok(facts.filter_map(|fact| if let Fact::Rule(rule) = fact { Some(rule) } else { None }).collect())
    }

    /// The rules that a cell has once this is typed into it.
    pub fn read_cell(&self, form: &Form, cell: &Cell, typed: &str) -> Result<Vec<Transition>> {
        let dialect = self.dialect;
        let rule = |children: Vec<Piece>, to: Option<Piece>| dialect.rule(form.head.clone(), children, to);
        let parts = choices(typed, Scanner::new(typed)).into_iter().map(|part| part.rest());
        let read = match (cell, &form.head) {
            _ if ["", "-", "–"].contains(&typed.trim()) => Ok(Vec::new()),
            (Cell::Children(children), _) if dialect == Dialect::Transducer => {
                let left = dialect.spelled(&rule(children.clone(), None).left_side_with_variables());
                self.rules_in(&parts.map(|right| format!("{left} -> {right}\n")).collect::<String>())
            }
            (Cell::Children(children), _) => match self.states_in(typed, form.target.unwrap_or(Role::Vertical)) {
                Ok(targets) if targets.len() > 1 && dialect == Dialect::Stepwise => {
                    Err(Error::new("A stepwise automaton is deterministic, so this entry takes one state."))
                }
                targets => {
                    targets.map(|targets| targets.into_iter().map(|to| rule(children.clone(), Some(to))).collect())
                }
            },
            (Cell::Target(Some(to)), Head::Symbol(label)) if dialect == Dialect::Hedge => {
                self.rules_in(&format!("{}({}) -> {}", as_word(label), typed.trim(), as_word(&to.text)))
            }
            (Cell::Target(_), Head::Roots) => self.rules_in(&format!("roots {typed}")),
            (Cell::Target(to), _) => {
                let arity = form.children.as_ref().map_or(0, Vec::len);
                let of_part = |part: &str| match self.states_in(part, Role::Vertical)? {
                    children if children.len() == arity => Ok(rule(children, to.clone())),
                    _ => Err(Error::new(format!(
                        "Give {} a state for each child, and put | between two rules.",
                        form.title()
                    ))),
                };
                parts.map(of_part).collect()
            }
        };
        read.map_err(Error::without_span)
    }
}

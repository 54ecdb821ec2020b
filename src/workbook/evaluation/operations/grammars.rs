//! Top-down automata, grammars and regular tree expressions.

use super::call::Call;
use super::questions::verdict;
use super::trees::{SYMBOLS, ranked};
use super::{Kind, Operation, Parameter, one};
use crate::base::error::Result;
use crate::base::rich::rich;
use crate::models::grammars::Expression;
use crate::ranked::grammar::Grammar;
use crate::story::trees::ranked_rules::{Downward, Productions};
use crate::workbook::evaluation::value::Value;
use std::rc::Rc;

const L: Parameter = one("L", Kind::Language);

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "tree_regex",
        parameters: &[one("expression", Kind::Formula)],
        gives: Kind::Ranked,
        help: "A regular tree expression, with `|` for a choice, `.x` for concatenation through the leaf x, and `*x` for iteration through it.",
        example: "tree_regex(\"f(x, x)*x .x a\")",
        run: |call| Ok(Value::Model(expression(call)?)),
    },
    Operation {
        name: "as_topdown",
        parameters: &[L, SYMBOLS],
        gives: Kind::Ranked,
        help: "A top-down automaton, which has the rules of `as_ranked(L)` turned around.",
        example: "as_topdown(T)",
        run: |call| Ok(Value::Model(Rc::new(Downward(ranked(call)?)))),
    },
    Operation {
        name: "as_grammar",
        parameters: &[L, SYMBOLS],
        gives: Kind::Ranked,
        help: "A regular tree grammar, with a production for each rule of `as_ranked(L)`.",
        example: "as_grammar(T)",
        run: |call| Ok(Value::Model(Rc::new(Productions::new(Grammar::of(&*ranked(call)?))))),
    },
    Operation {
        name: "as_regex",
        parameters: &[L, SYMBOLS],
        gives: Kind::Ranked,
        help: "A regular tree expression, by Kleene's theorem. It can be exponentially larger than the automaton.",
        example: "tree_regex(as_regex(T))",
        run: |call| {
            let automaton = ranked(call)?;
            let regex = automaton.to_regex(call.budget, &mut ())?;
            Ok(Value::Model(Rc::new(Expression::new(regex, &automaton.signature)?)))
        },
    },
    Operation {
        name: "normal_form",
        parameters: &[L],
        gives: Kind::Ranked,
        help: "A grammar in which each production is one symbol over nonterminals, and is used in some derivation.",
        example: "normal_form(as_grammar(T))",
        run: |call| Ok(Value::Model(Rc::new(Productions::new(Grammar::in_normal_form(&*ranked(call)?, call.budget)?)))),
    },
    Operation {
        name: "path_closure",
        parameters: &[L],
        gives: Kind::Ranked,
        help: "A deterministic top-down automaton for the trees each of whose paths, with its turns, is a path in some tree of L.",
        example: "path_closure(T)",
        run: |call| Ok(Value::Model(Rc::new(Downward(Rc::new(ranked(call)?.path_closure(call.budget)?))))),
    },
    Operation {
        name: "top_down_deterministic",
        parameters: &[L],
        gives: Kind::Verdict,
        help: "Whether a deterministic top-down automaton accepts L. That is so just if L is its own path closure.",
        example: "top_down_deterministic(T)",
        run: |call| {
            let automaton = ranked(call)?;
            let found = automaton.path_closure(call.budget)?.smallest_outside(&automaton, call.budget)?;
            let name = call.given(0).called("the language");
            Ok(verdict(found, format!("The path closure of {name} is {name}, so its automaton will do."), |tree| {
                rich!("Each path of ", tree, format!(" is in some tree of {name}, but that tree itself is not."))
            }))
        },
    },
];

/// The first argument, which is an expression or the text of one.
pub fn expression(call: &mut Call) -> Result<Rc<Expression>> {
    let given = call.given(0).clone();
    if let Some(expression) = given.value.model() {
        return Ok(expression);
    }
    let text = given.text()?;
    Expression::read(text, &mut call.notes).map(Rc::new).map_err(|error| given.locate(error, text))
}

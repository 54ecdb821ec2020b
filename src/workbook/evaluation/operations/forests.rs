use super::call::{Call, Given};
use super::{Kind, Operation, one, optional};
use crate::automaton::decide::smallest_in_region;
use crate::automaton::sample::Census;
use crate::automaton::{Bunfa, construct};
use crate::base::error::{Error, Result};
use std::rc::Rc;

const FOREST_OR_LANGUAGE: Kind = Kind::Mixed(&Kind::Forest);

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "concatenate",
        parameters: &[one("left", FOREST_OR_LANGUAGE), one("right", FOREST_OR_LANGUAGE)],
        gives: FOREST_OR_LANGUAGE,
        help: "One forest after another, `f + g`; of languages, every such pair.",
        example: "f + \"b(a)\"",
        run: |call| {
            let (left, right) = (call.given(0), call.given(1));
            if [left, right].iter().any(|given| given.value.is_language()) {
                return Ok(
                    construct::concatenation(&*rules_of(call, left)?, &*rules_of(call, right)?, call.budget)?.into()
                );
            }
            Ok(call.forest_or_context(left)?.concatenate(&*call.forest_or_context(right)?)?.into())
        },
    },
    Operation {
        name: "root",
        parameters: &[one("label", Kind::Label), one("children", FOREST_OR_LANGUAGE)],
        gives: FOREST_OR_LANGUAGE,
        help: "The tree with this label over a forest; of a language, every such tree.",
        example: "root(\"b\", f)",
        run: |call| match &call.given(1).value {
            children if children.is_language() => {
                Ok(construct::rooting(call.given(0).text()?, &*call.rules(1)?).into())
            }
            _ => Ok(call.forest_or_context(call.given(1))?.rooted(call.given(0).text()?)?.into()),
        },
    },
    Operation {
        name: "plug",
        parameters: &[one("context", Kind::Forest), one("forest", Kind::Forest)],
        gives: Kind::Forest,
        help: "The context with the forest in its hole.",
        example: "plug(\"a(*+b)\", f)",
        run: |call| Ok(call.context(call.given(0))?.plug(&*call.forest(call.given(1))?)?.into()),
    },
    Operation {
        name: "compose",
        parameters: &[one("outer", Kind::Forest), one("inner", Kind::Forest)],
        gives: Kind::Forest,
        help: "The context that has the inner one in the hole of the outer one.",
        example: "compose(\"a(*+b)\", \"b(*)\")",
        run: |call| Ok(call.context(call.given(0))?.plug(&*call.context(call.given(1))?)?.into()),
    },
    Operation {
        name: "smallest",
        parameters: &[one("L", Kind::Language)],
        gives: Kind::Forest,
        help: "A forest of the language with the fewest nodes.",
        example: "smallest(!B)",
        run: |call| {
            let found = smallest_in_region(&[(&call.language(0)?, true)], call.budget)?;
            Ok(found.ok_or_else(|| Error::new("The language is empty."))?.into_forest()?.into())
        },
    },
    Operation {
        name: "random",
        parameters: &[one("L", Kind::Language), one("nodes", Kind::Number), optional("seed", Kind::Number)],
        gives: Kind::Forest,
        help: "A forest of the language with this many nodes, each as likely as another. A seed always gives the same one.",
        example: "random(B, 8, seed = 1)",
        run: |call| {
            let (automaton, nodes, seed) = (call.budfa(0)?, call.number(1, 100)? as usize, call.number(2, u64::MAX)?);
            let census = Census::up_to(nodes, &automaton, call.budget)?;
            if census.accepted(nodes).is_infinite() {
                return Err(Error::limit("There are more forests to choose from than the limit of 10^308."));
            }
            Ok(census
                .draw(nodes, &mut fastrand::Rng::with_seed(seed))
                .ok_or_else(|| {
                    Error::new(format!("The language has no forest with {}.", crate::base::counted(nodes, "node")))
                })?
                .into())
        },
    },
];

/// A language, or a forest as the language of itself alone.
fn rules_of(call: &Call, given: &Given) -> Result<Rc<Bunfa>> {
    match &given.value {
        value if value.is_language() => call.language_of(given)?.to_rules(call.budget),
        _ => Ok(Rc::new((&construct::only(&call.alphabet, &[&*call.forest(given)?], call.budget)?).into())),
    }
}

//! Ranked automata, transducers and the unranked models.

use super::call::Call;
use super::{Kind, Operation, Parameter, one, optional};
use crate::automaton::hedge::{Flavor, Hedge};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::smallest::Witness;
use crate::automaton::surroundings::Surroundings;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result};
use crate::base::rich::rich;
use crate::formats::timbuk;
use crate::ranked::convert::Encoding;
use crate::ranked::{Nfta, Signature, Transducer};
use crate::workbook::evaluation::value::{Value, Verdict};
use std::rc::Rc;

const U: Parameter = one("U", Kind::Transducer);
const L: Parameter = one("L", Kind::Language);
pub const SYMBOLS: Parameter = optional("symbols", Kind::Signature);
const MAX_OUTPUTS: u64 = 1_000;

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "as_ranked",
        parameters: &[L, SYMBOLS],
        gives: Kind::Ranked,
        help: "A bottom-up ranked automaton for the trees of L in which each symbol has its arity. The symbols can be left out if L has only single trees, of bounded arity.",
        example: "as_ranked(C, \"a:0 b:2\")",
        run: |call| Ok(Value::Model(ranked(call)?)),
    },
    Operation {
        name: "without_epsilon",
        parameters: &[L],
        gives: Kind::Ranked,
        help: "A ranked automaton with the same states and language, and no ε-rule.",
        example: "without_epsilon(T)",
        run: |call| Ok(ranked(call)?.without_epsilon(call.budget, &mut ())?.into()),
    },
    Operation {
        name: "as_hedge",
        parameters: &[L],
        gives: Kind::Hedge,
        help: "A hedge automaton, with a regular expression for each label and state.",
        example: "as_hedge(C)",
        run: |call| unranked(call, Flavor::Hedge),
    },
    Operation {
        name: "as_stepwise",
        parameters: &[L],
        gives: Kind::Hedge,
        help: "A deterministic stepwise automaton, with a minimal word automaton for each label.",
        example: "as_stepwise(C)",
        run: |call| unranked(call, Flavor::Stepwise),
    },
    Operation {
        name: "with_root",
        parameters: &[one("D", Kind::Hedge), one("element", Kind::Label)],
        gives: Kind::Hedge,
        help: "The documents of a DTD that have this element as their root.",
        example: "with_root(D, \"b\")",
        run: with_root,
    },
    Operation {
        name: "encoded",
        parameters: &[L, optional("encoding", ENCODINGS)],
        gives: Kind::Ranked,
        help: "A ranked automaton for the binary encodings of L's forests.",
        example: "encoded(C, encoding = \"curried\")",
        run: |call| Ok(encoding(call)?.of_automaton(&*call.rules(0)?, call.budget)?.into()),
    },
    Operation {
        name: "encode",
        parameters: &[one("forest", Kind::Forest), optional("encoding", ENCODINGS)],
        gives: Kind::Forest,
        help: "A forest as a binary tree. With sums, a(t+u) is @(+(t, u), a); curried, it is @(@(a, t), u).",
        example: "encode(f)",
        run: |call| Ok(encoding(call)?.of_forest(&*call.forest(call.given(0))?)?.0.into()),
    },
    Operation {
        name: "decode",
        parameters: &[one("tree", Kind::Forest), optional("encoding", ENCODINGS)],
        gives: Kind::Forest,
        help: "The forest that a binary tree encodes: the inverse of `encode`.",
        example: "decode(encode(f))",
        run: |call| {
            let tree = call.forest(call.given(0))?;
            Ok(encoding(call)?.decode(&tree).map_err(|error| error.or_at(call.given(0).span.clone()))?.into())
        },
    },
    Operation {
        name: "outputs",
        parameters: &[U, one("tree", Kind::Forest), one("most", Kind::Number)],
        gives: Kind::Forests,
        help: "What a transducer can make of a tree, up to this many outputs.",
        example: "outputs(U, \"b(a+a)\", 5)",
        run: |call| {
            let (transducer, tree) = (transducer(call)?, call.forest(call.given(1))?);
            transducer.input.check(&tree).map_err(|error| error.or_at(call.given(1).span.clone()))?;
            let outputs = transducer.outputs(&tree, call.number(2, MAX_OUTPUTS)? as usize, call.budget)?;
            let mut nodes = 0;
            let written = outputs.results.iter().map(|&result| {
                let tree = outputs.tree(&transducer, result)?;
                nodes += tree.len() as u64;
                call.budget.allow_memory(16 * nodes, "Listing the outputs").map(|()| tree.into())
            });
            Ok(Value::List(written.collect::<Result<_>>()?))
        },
    },
    Operation {
        name: "linear",
        parameters: &[U],
        gives: Kind::Verdict,
        help: "Whether no rule of a transducer copies a variable.",
        example: "linear(U)",
        run: |call| {
            let copying = transducer(call)?.copying();
            Ok(Verdict::new(copying.is_none(), copying.unwrap_or_else(|| "No rule copies a variable.".into())).into())
        },
    },
    Operation {
        name: "domain",
        parameters: &[U],
        gives: Kind::Ranked,
        help: "The trees for which a transducer has an output.",
        example: "domain(U)",
        run: |call| Ok(transducer(call)?.domain().into()),
    },
    Operation {
        name: "image",
        parameters: &[U, L],
        gives: Kind::Ranked,
        help: "The outputs of a linear transducer on the trees of L.",
        example: "image(U, C)",
        run: |call| {
            let transducer = transducer(call)?;
            Ok(transducer.image(&*over(call, 1, &transducer.input)?, call.budget)?.into())
        },
    },
    Operation {
        name: "inverse_image",
        parameters: &[U, L],
        gives: Kind::Ranked,
        help: "The trees on which a transducer has an output in L. Its rules may copy.",
        example: "inverse_image(U, C)",
        run: |call| {
            let transducer = transducer(call)?;
            let language = over(call, 1, &transducer.output)?;
            Ok(transducer.inverse_image(&language, call.budget, &mut ())?.into())
        },
    },
    Operation {
        name: "typecheck",
        parameters: &[U, L, one("R", Kind::Language)],
        gives: Kind::Verdict,
        help: "Whether every output of a transducer on a tree of L is in R. Its rules may copy.",
        example: "typecheck(U, C, C)",
        run: typecheck,
    },
];

const ENCODINGS: Kind = Kind::Choice(&["sums", "curried"]);

fn encoding(call: &Call) -> Result<Encoding> {
    Ok([Encoding::Sums, Encoding::Curried][call.choice(1)?])
}

pub fn transducer(call: &Call) -> Result<Rc<Transducer>> {
    call.given(0).value.model().ok_or_else(|| call.given(0).is_not("a transducer"))
}

/// The first argument as a ranked automaton, over the symbols in the second if there is one.
pub fn ranked(call: &mut Call) -> Result<Rc<Nfta>> {
    let symbols = call.givens().nth(1).cloned();
    let signature = match (symbols, call.given(0).value.ranked()) {
        (Some(given), _) => {
            let text = given.text()?;
            let signature = timbuk::read_signature(text).map_err(|error| given.locate(error, text))?;
            return Ok(Rc::new(Nfta::of_budfa(&*call.budfa(0)?, &signature, call.budget)?));
        }
        (None, Some(automaton)) => return Ok(automaton),
        (None, None) => Signature::of_language(&Surroundings::of(call.rules(0)?, call.budget)?),
    };
    let advice = " Choose its ranked trees first, as in as_ranked(L, \"f:2 a:0\").";
    let signature = signature.map_err(|error| error.followed_by(advice).or_at(call.given(0).span.clone()))?;
    let automaton = Nfta::of_budfa(&*call.budfa(0)?, &signature, call.budget)?;
    Ok(Rc::new(automaton.trimmed(call.budget, &mut ())?.renumbered()))
}

/// An argument as a ranked automaton. Of another model, its trees over `signature`, which is one of the transducer's.
pub fn over(call: &mut Call, parameter: usize, signature: &Signature) -> Result<Rc<Nfta>> {
    let Some(automaton) = call.given(parameter).value.ranked() else {
        return Ok(Rc::new(Nfta::of_budfa(&*call.budfa(parameter)?, signature, call.budget)?));
    };
    let transducer = transducer(call)?;
    let sides = [&transducer.input.union(&transducer.output), &automaton.signature];
    for symbol in signature.clashes(&automaton.signature) {
        // Where a symbol is known to have several arities, one more is no slip.
        if !sides.iter().any(|side| side.has_several_arities(symbol)) {
            let complaint = format!("{symbol} has another arity here than in the transducer.");
            return Err(Error::at(call.given(parameter).span.clone(), complaint));
        }
        call.notes.add(format!(
            "The transducer and the language give {symbol} different arities, so they share no tree with {symbol}."
        ));
    }
    Ok(automaton)
}

fn unranked(call: &mut Call, flavor: Flavor) -> Result<Value> {
    let minimal = minimize(&*call.budfa(0)?, Algorithm::Hopcroft, call.budget)?;
    Ok(Value::Model(Rc::new(Hedge::of(&minimal, flavor, call.budget)?)))
}

fn with_root(call: &mut Call) -> Result<Value> {
    let schema = call.given(0).value.model::<Hedge>().filter(|automaton| automaton.flavor == Flavor::Schema);
    let automaton = schema.ok_or_else(|| call.given(0).is_not("a DTD"))?;
    let (name, labels) = (call.given(1).text()?, &automaton.alphabet);
    let unknown = || {
        Error::at(
            call.given(1).span.clone(),
            format!("The element {name} is not declared.{}", did_you_mean(name, labels.names())),
        )
    };
    let roots = Hedge::one_root(&[labels.find(name).ok_or_else(unknown)?.0], &automaton.states);
    Ok(Value::Model(Rc::new(Hedge { roots, ..automaton.as_ref().clone() })))
}

fn typecheck(call: &mut Call) -> Result<Value> {
    let transducer = transducer(call)?;
    let (language, wanted) = (over(call, 1, &transducer.input)?, over(call, 2, &transducer.output)?);
    let [from, into] = [call.given(1).called("the first language"), call.given(2).called("the second language")];
    let Some((input, output)) = transducer.ill_typed(&language, &wanted, call.budget)? else {
        return Ok(Verdict::new(true, format!("Every output on a tree of {from} is in {into}.")).into());
    };
    let written =
        output.clone().map_or("a tree too large to write out".into(), |output| Witness::Forest(output).describe());
    let reason = rich!(
        format!("The smallest tree of {from} with a bad output is "),
        input.describe(),
        ". It becomes ",
        written,
        format!(", which is not in {into}.")
    );
    Ok(Verdict { witness: Some(input), output: output.ok().map(Rc::new), ..Verdict::new(false, reason) }.into())
}

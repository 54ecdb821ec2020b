use super::call::{Call, Given};
use super::{Count, Kind, Operation, Parameter, one, optional, several};
use crate::algebra::Horizontal;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::path::{PathShape, path};
use crate::automaton::preimage::preimage;
use crate::automaton::product::{Product, Use};
use crate::automaton::residual::residual;
use crate::automaton::subsets::{Variant, determinize};
use crate::automaton::{Budfa, Language, Model, construct};
use crate::base::error::{Error, Result};
use crate::forest::{Alphabet, Forest};
use crate::workbook::evaluation::value::{Value, Verdict};
use std::rc::Rc;

const A: Parameter = one("A", Kind::Language);
const L: Parameter = one("L", Kind::Language);
const R: Parameter = one("R", Kind::Language);

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "minimize",
        parameters: &[A, optional("algorithm", Kind::Choice(&["hopcroft", "refine", "pairs"]))],
        gives: Kind::Language,
        help: "The complete minimal BUDFA, with its states in a canonical order.",
        example: "minimize(B, algorithm = \"pairs\")",
        run: |call| {
            let algorithm = [Algorithm::Hopcroft, Algorithm::Refine, Algorithm::Pairs][call.choice(1)?];
            Ok(minimize(&*call.budfa(0)?, algorithm, call.budget)?.into())
        },
    },
    Operation {
        name: "trim",
        parameters: &[A],
        gives: Kind::Language,
        help: "The automaton without the states that no forest reaches.",
        example: "trim(B)",
        run: |call| Ok(call.language(0)?.trimmed(call.budget)?.into()),
    },
    Operation {
        name: "complete",
        parameters: &[A],
        gives: Kind::Language,
        help: "A BUDFA in which each missing transition leads to a rejecting sink state.",
        example: "complete(only(\"a+b\"))",
        run: |call| Ok(Rc::unwrap_or_clone(call.budfa(0)?).completed(call.budget)?.into()),
    },
    Operation {
        name: "determinize",
        parameters: &[A, optional("algorithm", Kind::Choice(&["reachable", "unions"]))],
        gives: Kind::Language,
        help: "A BUDFA on sets of states. \"unions\" is the paper's Algorithm 4, which also builds sets that nothing reaches.",
        example: "determinize(path(\"ab\"))",
        run: |call| match (call.language(0)?, [Variant::Reachable, Variant::Unions][call.choice(1)?]) {
            (Language::Rules(rules), variant) => {
                Ok(determinize(&rules, variant, call.budget, &mut ())?.automaton.into())
            }
            (table, _) => Ok(table.into()),
        },
    },
    Operation {
        name: "as_bunfa",
        parameters: &[A],
        gives: Kind::Language,
        help: "The same automaton as a BUNFA, whose copy can take several targets.",
        example: "as_bunfa(B)",
        run: |call| {
            let mut rules = Rc::unwrap_or_clone(call.rules(0)?);
            rules.model = Model::Bunfa;
            Ok(rules.into())
        },
    },
    Operation {
        name: "on_monoid",
        parameters: &[A],
        gives: Kind::Language,
        help: "A deterministic forest automaton on a monoid: the transition monoid of the horizontal automaton.",
        example: "on_monoid(C)",
        run: |call| Ok(Horizontal::of(&*call.budfa(0)?, call.budget)?.automaton_on_monoid(call.budget)?.into()),
    },
    Operation {
        name: "intersection",
        parameters: &[several("L", Kind::Language, 2)],
        gives: Kind::Mixed(&Kind::Language),
        help: "The forests in all of them: `L & R`. On verdicts, `&` is \"and\".",
        example: "A & trees()",
        run: |call| match deciding_verdict(call, false) {
            Some(verdict) => Ok(verdict.into()),
            None => region(call, &call.languages(0)?.iter().map(|language| (language, true)).collect::<Vec<_>>()),
        },
    },
    Operation {
        name: "union",
        parameters: &[several("L", Kind::Language, 2)],
        gives: Kind::Mixed(&Kind::Language),
        help: "The forests in any of them: `L | R`. On verdicts, `|` is \"or\".",
        example: "B | C",
        run: |call| match deciding_verdict(call, true) {
            Some(verdict) => Ok(verdict.into()),
            None => Ok(Product::union(&call.languages(0)?.iter().collect::<Vec<_>>()).build(call.budget)?.into()),
        },
    },
    Operation {
        name: "difference",
        parameters: &[L, R],
        gives: Kind::Language,
        help: "The forests in L and not in R: `L - R`.",
        example: "B - trees()",
        run: |call| region(call, &[(&call.language(0)?, true), (&call.language(1)?, false)]),
    },
    Operation {
        name: "complement",
        parameters: &[L, optional("within", Kind::Language)],
        gives: Kind::Mixed(&Kind::Language),
        help: "The forests that are not in L: `!L`. They are taken from `within`, or else from the forests over L's alphabet; for a ranked L, from the trees over its symbols. On a verdict, `!` is \"not\".",
        example: "complement(B, within = trees())",
        run: |call| match (&call.given(0).value, call.all(1)) {
            (Value::Verdict(verdict), []) => Ok(Verdict { holds: !verdict.holds, ..verdict.clone() }.into()),
            (_, []) => region(call, &[(&call.language(0)?, false)]),
            _ => region(call, &[(&call.language(1)?, true), (&call.language(0)?, false)]),
        },
    },
    Operation {
        name: "product",
        parameters: &[L, R, one("accepting", Kind::Pairs)],
        gives: Kind::Language,
        help: "Both automata side by side, accepting in the given pairs of horizontal states, by name or by position from 1.",
        example: "product(B, C, [[\"s1\", \"s1\"], [3, 2]])",
        run: product,
    },
    Operation {
        name: "trees",
        parameters: &[several("label", Kind::Label, 0)],
        gives: Kind::Language,
        help: "The forests with exactly one root, over the given labels or else the workbook's alphabet.",
        example: "trees()",
        run: |call| {
            let given = Alphabet::of(call.all(0).iter().map(Given::text).collect::<Result<Vec<_>>>()?);
            let alphabet = if given.is_empty() { call.alphabet_or_labels_in_use() } else { given };
            if alphabet.is_empty() {
                return Err(Error::new(
                    "trees() needs labels. Add a line such as `alphabet a, b`, or write trees(\"a\", \"b\").",
                ));
            }
            Ok(construct::trees(alphabet, call.budget)?.into())
        },
    },
    Operation {
        name: "only",
        parameters: &[several("forest", Kind::Forest, 0)],
        gives: Kind::Language,
        help: "The language of exactly these forests.",
        example: "only(\"a+b\", \"b(a)\")",
        run: |call| {
            let forests = call.all(0).iter().map(|given| call.forest(given)).collect::<Result<Vec<_>>>()?;
            Ok(construct::only(&call.alphabet, &forests.iter().map(Rc::as_ref).collect::<Vec<_>>(), call.budget)?
                .into())
        },
    },
    Operation {
        name: "words",
        parameters: &[one("pattern", Kind::Words)],
        gives: Kind::Language,
        help: "A regular expression as a word automaton. The word abc is the row of leaves a+b+c.",
        example: "words(\"a(a|b)*\")",
        run: |call| Ok(Language::Rules(call.words(0)?).into()),
    },
    Operation {
        name: "path",
        parameters: &[
            one("pattern", Kind::Words),
            optional("maximal", Kind::Verdict),
            optional("upward", Kind::Verdict),
        ],
        gives: Kind::Language,
        help: "The forests with a path whose labels match a regular expression or a word automaton. A maximal path joins a root to a leaf.",
        example: "path(\"ab*a\", maximal = true)",
        run: |call| Ok(path(&*call.words(0)?, path_shape(call)?, call.budget, &mut ())?.into()),
    },
    Operation {
        name: "globally",
        parameters: &[L],
        gives: Kind::Language,
        help: "The forests of L in which the children of every node form a forest of L too.",
        example: "globally(trees() | only(\"0\"))",
        run: |call| Ok(construct::globally(&*call.budfa(0)?, &mut ()).into()),
    },
    Operation {
        name: "preimage",
        parameters: &[L, Parameter { name: "context", kind: Kind::Forest, count: Count::ByLabel }],
        gives: Kind::Language,
        help: "The inverse homomorphism: the forests that are in L once each node is replaced by its label's context. The workbook's other labels stay.",
        example: "preimage(C, a = \"*\", b = \"a(*)+b\")",
        run: |call| {
            let (target, labels) = (call.budfa(0)?, call.alphabet.clone());
            with_morphism(call, &target, 1, &labels)
        },
    },
    Operation {
        name: "residual",
        parameters: &[L, one("context", Kind::Forest)],
        gives: Kind::Language,
        help: "The minimal BUDFA of the forests that the context takes into L.",
        example: "residual(C, \"a(b+*)\")",
        run: |call| {
            let (automaton, context) = (call.budfa(0)?, call.context(call.given(1))?);
            if let Some(label) = context.used_alphabet().names().find(|label| automaton.alphabet.find(label).is_none())
            {
                call.notes
                    .add(format!("The label {label} is not in the language's alphabet, so the residual is empty."));
            }
            Ok(residual(&automaton, &context, call.budget)?.into())
        },
    },
];

pub fn path_shape(call: &Call) -> Result<PathShape> {
    Ok(PathShape { maximal: call.flag(1)?, upward: call.flag(2)? })
}

fn region(call: &mut Call, languages: &[(&Language, bool)]) -> Result<Value> {
    Ok(Product::region(languages).build(call.budget)?.into())
}

/// If all arguments are verdicts: the first that is `decisive`, or else the last.
fn deciding_verdict(call: &Call, decisive: bool) -> Option<Verdict> {
    let verdicts =
        call.all(0).iter().map(|given| if let Value::Verdict(verdict) = &given.value { Some(verdict) } else { None });
    let verdicts: Vec<&Verdict> = verdicts.collect::<Option<_>>()?;
    verdicts.iter().find(|verdict| verdict.holds == decisive).or(verdicts.last()).map(|&verdict| verdict.clone())
}

fn product(call: &mut Call) -> Result<Value> {
    let (sides, given) = ([call.language(0)?, call.language(1)?], call.given(2));
    let malformed =
        || Error::at(given.span.clone(), "Expected a list of pairs of states, such as [[\"s0\", \"s1\"], [2, 1]].");
    let state = |side: &Language, value: &Value| {
        let names = &side.names().horizontal;
        let (found, shown) = match value {
            Value::Text(name) => (names.find(name), name.clone()),
            Value::Number(position) => (value.index_below(names.len()), position.to_string()),
            _ => return Err(malformed()),
        };
        found.ok_or_else(|| {
            Error::at(given.span.clone(), format!("There is no horizontal state {shown} on that side of the product."))
        })
    };
    let Value::List(pairs) = &given.value else { return Err(malformed()) };
    let accepting = pairs.iter().map(|pair| match pair {
        Value::List(pair) if pair.len() == 2 => Ok(vec![state(&sides[0], &pair[0])?, state(&sides[1], &pair[1])?]),
        _ => Err(malformed()),
    });
    let accepting: rustc_hash::FxHashSet<Vec<u32>> = accepting.collect::<Result<_>>()?;
    let product = Product::new(&[(&sides[0], Use::Required), (&sides[1], Use::Required)], move |tuple, _| {
        accepting.contains(tuple)
    });
    Ok(product.build(call.budget)?.into())
}

/// The preimage of `target` under the contexts in `parameter`. Those of `labels` that have none stay themselves.
pub fn with_morphism(call: &mut Call, target: &Budfa, parameter: usize, labels: &Alphabet) -> Result<Value> {
    let (alphabet, contexts) = morphism(call, parameter, labels)?;
    Ok(preimage(&minimize(target, Algorithm::Hopcroft, call.budget)?, &alphabet, &contexts, call.budget)?.into())
}

/// The labels that it reads, and the context of each.
pub fn morphism(call: &Call, parameter: usize, labels: &Alphabet) -> Result<(Alphabet, Vec<Forest>)> {
    let mut named = Alphabet::default();
    for given in call.all(parameter) {
        let label = given.name.as_deref().unwrap_or("");
        if named.find(label).is_some() {
            return Err(Error::at(given.span.clone(), format!("{label} has a context already.")));
        }
        named.add(label);
    }
    let alphabet = labels.union(&named);
    let context = |label: &str| match call.all(parameter).iter().find(|given| given.name.as_deref() == Some(label)) {
        Some(given) => call.context(given).map(Rc::unwrap_or_clone),
        None => Forest::hole_alone().rooted(label),
    };
    let contexts: Vec<Forest> = alphabet.names().map(context).collect::<Result<_>>()?;
    Ok((alphabet, contexts))
}

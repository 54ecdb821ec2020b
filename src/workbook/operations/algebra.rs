use super::{Kind, Operation, one};
use crate::algebra::{ForestAlgebra, Structure};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::draw::algebra::{action_graph, cayley_graph};
use crate::draw::{Graph, allow_picture};
use crate::workbook::value::{Value, Verdict};
use std::rc::Rc;

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "transition",
        parameters: &[one("A", Kind::Language)],
        gives: Kind::Algebra,
        help: "The transition forest algebra (H, V) of the automaton's reachable part.",
        example: "transition(B)",
        run: |call| Ok(Value::Algebra(Rc::new(ForestAlgebra::transition(&*call.budfa(0)?, call.budget)?))),
    },
    Operation {
        name: "syntactic",
        parameters: &[one("L", Kind::Language)],
        gives: Kind::Algebra,
        help: "The syntactic forest algebra: the transition algebra of the minimal automaton.",
        example: "syntactic(A)",
        run: |call| {
            let minimal = minimize(&*call.budfa(0)?, Algorithm::Hopcroft, call.budget)?;
            Ok(Value::Algebra(Rc::new(ForestAlgebra::transition(&minimal, call.budget)?)))
        },
    },
    Operation {
        name: "horizontal",
        parameters: &[one("S", Kind::Algebra)],
        gives: Kind::Monoid,
        help: "The monoid H of a forest algebra, whose elements stand for forests.",
        example: "horizontal(syntactic(A))",
        run: |call| Ok(Value::Monoid(call.algebra(0)?.horizontal.monoid.clone())),
    },
    Operation {
        name: "vertical",
        parameters: &[one("S", Kind::Algebra)],
        gives: Kind::Monoid,
        help: "The monoid V of a forest algebra, whose elements stand for contexts. p·q puts q in the hole of p.",
        example: "vertical(syntactic(A))",
        run: |call| Ok(Value::Monoid(call.algebra(0)?.vertical(call.budget)?)),
    },
    Operation {
        name: "satisfies",
        parameters: &[one("M", Kind::Monoid), one("law", Kind::Choice(&Structure::LAWS))],
        gives: Kind::Verdict,
        help: "Whether a monoid is commutative, idempotent, aperiodic, R-trivial, L-trivial or J-trivial.",
        example: "satisfies(horizontal(transition(A)), \"aperiodic\")",
        run: |call| {
            let (law, holds) = Structure::of(&call.monoid(0)?.monoid).laws()[call.choice(1)?];
            Ok(Verdict::new(holds, format!("The monoid is {}{law}.", if holds { "" } else { "not " })).into())
        },
    },
    Operation {
        name: "action_graph",
        parameters: &[one("A", Kind::Algebra)],
        gives: Kind::Picture,
        help: "A picture of the elements of H, with edges for rootings and for left and right insertions.",
        example: "action_graph(C)",
        run: |call| {
            let algebra = call.algebra(0)?;
            let monoid = &algebra.horizontal.monoid.monoid;
            allow_picture(monoid.len())?;
            Ok(picture(&action_graph(
                &algebra.horizontal,
                &monoid.elements().collect::<Vec<_>>(),
                |_| true,
                |_, _| true,
            )))
        },
    },
    Operation {
        name: "cayley",
        parameters: &[one("M", Kind::Monoid)],
        gives: Kind::Picture,
        help: "A picture of the right Cayley graph: an edge from x to x·g for each generator g.",
        example: "cayley(vertical(syntactic(C)))",
        run: |call| {
            let named = call.monoid(0)?;
            allow_picture(named.monoid.len())?;
            Ok(picture(&cayley_graph(&named, &named.monoid.elements().collect::<Vec<_>>(), |_, _| true)))
        },
    },
];

fn picture(graph: &Graph) -> Value {
    Value::Picture(Rc::new(graph.scene(&graph.layout())))
}

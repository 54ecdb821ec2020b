use super::{Kind, Operation, one, optional};
use crate::algebra::definable::Membership;
use crate::algebra::green::Green;
use crate::algebra::laws::breach;
use crate::algebra::preorder::MAX_CLASSES;
use crate::algebra::{Failure, ForestAlgebra, Meaning, Structure, definable, identity};
use crate::automaton::smallest::Witness;
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::base::rich::{Rich, Role, rich};
use crate::draw::algebra::{Cayley, action_graph};
use crate::draw::geometry::point;
use crate::draw::scene::pill_size;
use crate::draw::{Graph, Key, Rect, Scene, Shape, allow_picture, boxes};
use crate::logic::defining::{Definition, definition};
use crate::workbook::evaluation::value::{Evidence, Value, Verdict};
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
        run: |call| Ok(Value::Algebra(Rc::new(ForestAlgebra::syntactic(&*call.budfa(0)?, call.budget)?))),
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
            let (named, law) = (call.monoid(0)?, call.choice(1)?);
            let (found, name) = (breach(&named, &Green::of(&named.monoid), law), Structure::LAWS[law]);
            let Some(found) = found else { return Ok(Verdict::new(true, format!("The monoid is {name}.")).into()) };
            let witness = named
                .representative(found.elements[0])
                .filter(|_| named.meaning != Meaning::Words)
                .map(Witness::Forest);
            Ok(Verdict { witness, ..Verdict::new(false, rich!(format!("The monoid is not {name}. "), found.reason)) }
                .into())
        },
    },
    Operation {
        name: "identity",
        parameters: &[one("S", Kind::Algebra), one("equations", Kind::Identity)],
        gives: Kind::Verdict,
        help: "Whether equations hold for all elements. f, g, h and k range over H, other letters over V; `^ω` is the idempotent power.",
        example: "identity(syntactic(C), \"v^ω v = v^ω, vh = h+vh\")",
        run: |call| {
            let (algebra, text) = (call.algebra(0)?, call.given(1).text()?);
            let equations = identity::parse(text).map_err(|error| call.given(1).locate(error, text))?;
            Ok(verdict(identity::first_failure(&equations, &algebra, call.budget)?, "It holds for all elements.")
                .into())
        },
    },
    Operation {
        name: "definable",
        parameters: &[one("L", Kind::Language), one("class", Kind::Choice(&definable::NAMES))],
        gives: Kind::Verdict,
        help: "Whether the language is commutative, label-testable, definable in EF, piecewise-testable or first-order. A language in EF comes with a formula. For first-order logic the answer may be unknown.",
        example: "definable(C, \"ef\")",
        run: |call| {
            let class = call.choice(1)?;
            let algebra = ForestAlgebra::syntactic(&*call.budfa(0)?, call.budget)?;
            let Definition { membership, formula } = definition(class, &algebra, call.budget)?;
            Ok(match membership {
                Membership::Yes(reason) => {
                    Verdict { evidence: formula.map(Evidence::Formula).map(Rc::new), ..Verdict::new(true, reason) }
                        .into()
                }
                Membership::No(failure) => verdict(Some(failure), "").into(),
                Membership::Open(reason) => Value::Open(reason.into()),
            })
        },
    },
    Operation {
        name: "act",
        parameters: &[one("S", Kind::Algebra), one("context", Kind::Forest), one("forest", Kind::Forest)],
        gives: Kind::Forest,
        help: "The action of a context's image on a forest's image, as a smallest forest with that image.",
        example: "act(syntactic(C), \"b(a+*)\", \"b(a)\")",
        run: |call| {
            let horizontal = &call.algebra(0)?.horizontal;
            let image = horizontal
                .image(&*call.context(call.given(1))?, horizontal.image(&*call.forest(call.given(2))?, 0)?)?;
            Ok(horizontal
                .monoid
                .representative(image)
                .ok_or_else(|| Error::limit("The smallest such forest is too large to write out."))?
                .into())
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
        name: "action_preorder",
        parameters: &[one("S", Kind::Algebra)],
        gives: Kind::Picture,
        help: "A picture of which elements of H a context can take to which, by classes.",
        example: "action_preorder(syntactic(A))",
        run: |call| whole(boxes::action_preorder(&call.algebra(0)?.horizontal, None)),
    },
    Operation {
        name: "cayley",
        parameters: &[one("M", Kind::Monoid), optional("left", Kind::Verdict)],
        gives: Kind::Picture,
        help: "A picture of the Cayley graph: an edge from x to x·g for each generator g, or to g·x.",
        example: "cayley(vertical(syntactic(C)))",
        run: |call| {
            let named = call.monoid(0)?;
            allow_picture(named.monoid.len())?;
            let all: Vec<u32> = named.monoid.elements().collect();
            Ok(picture(&Cayley { is_left: call.flag(1)?, ..Cayley::default() }.graph(&named, &all, &all, |_, _| true)))
        },
    },
    Operation {
        name: "eggbox",
        parameters: &[one("M", Kind::Monoid)],
        gives: Kind::Picture,
        help: "A picture of Green's relations: the J-classes in their order, with R-classes as rows and L-classes as columns.",
        example: "eggbox(vertical(syntactic(A)))",
        run: |call| whole(boxes::eggboxes(&*call.monoid(0)?, None)),
    },
];

fn picture(graph: &Graph) -> Value {
    Value::Picture(Rc::new(graph.scene(&graph.layout())))
}

/// A file has no caption, so the picture itself says if classes are left out.
fn whole((mut scene, classes): (Scene, usize)) -> Result<Value> {
    if classes > MAX_CLASSES {
        let text = Rich::from(format!("the {MAX_CLASSES} highest of {} classes", grouped(classes as u64)));
        let frame = Rect::around(point(scene.bounds().center().x, scene.bounds().max.y + 40.0), pill_size(&text, 28.0));
        scene.add(Key::Tag(u32::MAX, 0), Shape::Tag { frame, text, role: Role::Plain });
    }
    Ok(Value::Picture(Rc::new(scene)))
}

/// The witness is the one of the two forests that the language holds.
fn verdict(failure: Option<Failure>, holds: &str) -> Verdict {
    match failure {
        None => Verdict::new(true, holds),
        Some(Failure { reason, forests: None }) => Verdict::new(false, reason),
        Some(Failure { reason, forests: Some(forests) }) => {
            let [accepted, rejected] = forests.map(Witness::Forest);
            let reason =
                rich!(reason, " The language holds ", accepted.describe(), " but not ", rejected.describe(), ".");
            super::comparisons::told_apart(reason, [accepted, rejected])
        }
    }
}

//! Whether a language is in a class, read off its syntactic algebra.

use super::green::Green;
use super::identity::repeated;
use super::laws::{breach, commute, is_idempotent};
use super::{Failure, ForestAlgebra, Structure};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::base::rich::rich;
use crate::forest::Forest;
use serde::{Deserialize, Serialize};

pub struct Class {
    pub title: &'static str,
    /// What the test checks, as a clause.
    pub law: &'static str,
    test: fn(&ForestAlgebra, &mut Budget) -> Result<Option<Failure>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Membership {
    /// With the reason.
    Yes(String),
    No(Failure),
    /// No known test settles it.
    Open(String),
}

const COMMUTATIVE: usize = 0;
const LABEL_TESTABLE: usize = 1;
const EF: usize = 2;
const PIECEWISE_TESTABLE: usize = 3;
const FIRST_ORDER: usize = 4;

/// `class` is a position in `CLASSES`.
pub fn membership(class: usize, algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Membership> {
    if class == FIRST_ORDER {
        return first_order(algebra, budget);
    }
    let yes = || Membership::Yes(format!("In its syntactic algebra, {}.", CLASSES[class].law));
    Ok((CLASSES[class].test)(algebra, budget)?.map_or_else(yes, Membership::No))
}

/// Whether a language in this class gets a formula of EF, if it has one.
pub fn has_formula(class: usize, algebra: &ForestAlgebra, budget: &mut Budget) -> Result<bool> {
    Ok([LABEL_TESTABLE, EF, FIRST_ORDER].contains(&class) && ef(algebra, budget)?.is_none())
}

pub const NAMES: [&str; 5] = ["commutative", "label-testable", "ef", "piecewise-testable", "first-order"];

/// In the order of `NAMES`.
pub const CLASSES: [Class; 5] = [
    Class { title: "Commutative: the order of siblings does not matter", law: "g+h = h+g", test: commutative },
    Class { title: "Label-testable: only the set of labels matters", law: "vv = v and vw = wv", test: label_testable },
    Class { title: "Definable in the temporal logic EF", law: "g+h = h+g and vh = h+vh", test: ef },
    Class {
        title: "Piecewise-testable",
        law: "V is J-trivial, and vh + (vuh)^ω = (vuh)^ω = (vuh)^ω + vh",
        test: piecewise_testable,
    },
    Class {
        title: "First-order logic with the ancestor order",
        law: "yes if a smaller class settles it; no unless g+h = h+g and V is aperiodic",
        test: |algebra, budget| broken_in_vertical(algebra, "aperiodic", budget),
    },
];

type Spelled = Option<Forest>;

fn sum(left: &Spelled, right: &Spelled) -> Spelled {
    left.as_ref()?.concatenate(right.as_ref()?).ok()
}

fn plug(outer: &Spelled, inner: &Spelled) -> Spelled {
    outer.as_ref()?.plug(inner.as_ref()?).ok()
}

fn fails(
    algebra: &ForestAlgebra,
    law: &str,
    values: &[(&str, &Spelled)],
    sides: [Spelled; 2],
    budget: &mut Budget,
) -> Result<Option<Failure>> {
    let values: Vec<_> = values.iter().map(|&(name, value)| (name.to_owned(), value.clone())).collect();
    Ok(Some(algebra.horizontal.failure(law, &values, sides, budget)))
}

fn commutative(algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Option<Failure>> {
    let named = &algebra.horizontal.monoid;
    let Some((g, h)) = named.monoid.noncommuting() else { return Ok(None) };
    let (g, h) = (named.representative(g), named.representative(h));
    fails(algebra, "g+h = h+g", &[("g", &g), ("h", &h)], [sum(&g, &h), sum(&h, &g)], budget)
}

/// Bojańczyk and Walukiewicz. Commuting idempotents generate nothing else, so V's generators decide it.
fn label_testable(algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Option<Failure>> {
    let generators = algebra.vertical_generators();
    for (v, f) in &generators {
        if !is_idempotent(f) {
            return fails(algebra, "vv = v", &[("v", v)], [plug(v, v), v.clone()], budget);
        }
        if let Some((w, _)) = generators.iter().find(|(_, g)| !commute(f, g)) {
            return fails(algebra, "vw = wv", &[("v", v), ("w", w)], [plug(v, w), plug(w, v)], budget);
        }
    }
    Ok(None)
}

/// Bojańczyk and Walukiewicz. "h+g = g" is transitive, so the identity and the generators of V decide it.
fn ef(algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Option<Failure>> {
    if let Some(failure) = commutative(algebra, budget)? {
        return Ok(Some(failure));
    }
    let named = &algebra.horizontal.monoid;
    for (v, images) in [(Some(Forest::hole_alone()), named.monoid.elements().collect())]
        .into_iter()
        .chain(algebra.vertical_generators())
    {
        if let Some((h, _)) = named.monoid.elements().zip(images).find(|&(h, vh)| named.monoid.product(h, vh) != vh) {
            let h = named.representative(h);
            return fails(
                algebra,
                "vh = h+vh",
                &[("v", &v), ("h", &h)],
                [plug(&v, &h), sum(&h, &plug(&v, &h))],
                budget,
            );
        }
    }
    Ok(None)
}

fn broken_in_vertical(algebra: &ForestAlgebra, law: &str, budget: &mut Budget) -> Result<Option<Failure>> {
    let vertical = algebra.vertical(budget)?;
    let found = breach(
        &vertical,
        &Green::of(&vertical.monoid),
        Structure::LAWS.iter().position(|known| *known == law).unwrap_or(0),
    );
    Ok(found.map(|breach| Failure::plain(rich!(format!("V is not {law}. "), breach.reason))))
}

/// Bojańczyk, Segoufin and Straubing. The pairs (vh, vuh) are found by applying generators, never all of V.
fn piecewise_testable(algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Option<Failure>> {
    let (named, generators) = (&algebra.horizontal.monoid, algebra.vertical_generators());
    let monoid = &named.monoid;
    // A pair is still in its first phase while only u grows. `origins` holds the earlier pair and the generator.
    let (mut pairs, mut origins) = (Interner::default(), Vec::new());
    monoid.elements().for_each(|h| _ = pairs.intern(&(h, h, true)));
    origins.resize(pairs.len(), None);
    let mut next = 0;
    while let Some(&(piece, whole, is_first_phase)) = pairs.get(next) {
        let (many, times) = monoid.idempotent_power(whole);
        if monoid.product(piece, many) != many || monoid.product(many, piece) != many {
            let (mut u, mut v, mut at) = (Some(Forest::hole_alone()), Some(Forest::hole_alone()), next);
            while let Some((earlier, generator)) = origins[at] {
                let grown = if pairs[at].2 { &mut u } else { &mut v };
                (*grown, at) = (plug(grown, &generators[generator as usize].0), earlier);
            }
            let h = named.representative(pairs[at].0);
            let (small, large) = (plug(&v, &h), plug(&v, &plug(&u, &h)).and_then(|whole| repeated(&whole, times)));
            let (law, side) = if monoid.product(piece, many) != many {
                ("vh + (vuh)^ω = (vuh)^ω", sum(&small, &large))
            } else {
                ("(vuh)^ω + vh = (vuh)^ω", sum(&large, &small))
            };
            return fails(algebra, law, &[("v", &v), ("u", &u), ("h", &h)], [side, large], budget);
        }
        for (generator, (_, images)) in (0u32..).zip(&generators) {
            let inside = is_first_phase.then_some((piece, images[whole as usize], true));
            for pair in inside.into_iter().chain([(images[piece as usize], images[whole as usize], false)]) {
                pairs.intern(&pair);
                origins.resize(pairs.len(), Some((next, generator)));
            }
        }
        budget.tick(8 * generators.len(), "pairs of forests checked", next);
        budget.allow_memory(64 * pairs.len() as u64, "The test")?;
        next += 1;
    }
    broken_in_vertical(algebra, "J-trivial", budget)
}

/// Classes inside first-order logic say yes, and laws that it keeps say no.
fn first_order(algebra: &ForestAlgebra, budget: &mut Budget) -> Result<Membership> {
    if let Some(Failure { reason, forests }) = (CLASSES[COMMUTATIVE].test)(algebra, budget)? {
        let reason = rich!("With only the ancestor order, no formula sees the order of siblings. But ", reason);
        return Ok(Membership::No(Failure { reason, forests }));
    }
    let smaller = [
        (LABEL_TESTABLE, "It is label-testable"),
        (EF, "It is definable in EF"),
        (PIECEWISE_TESTABLE, "It is commutative and piecewise-testable"),
    ];
    for (class, clause) in smaller {
        if (CLASSES[class].test)(algebra, budget)?.is_none() {
            return Ok(Membership::Yes(format!("{clause}, and every such language is first-order.")));
        }
    }
    let open = "It is commutative and V is aperiodic, as first-order logic requires, but it is in none of the smaller classes that settle the matter. How to decide first-order definability on forests is an open question of the field.";
    Ok((CLASSES[FIRST_ORDER].test)(algebra, budget)?.map_or_else(|| Membership::Open(open.into()), Membership::No))
}

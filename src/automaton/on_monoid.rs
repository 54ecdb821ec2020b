//! Checks that an automaton's γ is the sum of a monoid. Source: Delignat-Lavaud, Definition 7.

use super::{Bunfa, HState, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// The identity element, or which law fails and on which elements.
pub fn identity_of_monoid(automaton: &Bunfa, budget: &mut Budget) -> Result<HState> {
    let name = |element: HState| automaton.names.of(element);
    let elements = automaton.rows();
    budget.allow_table(automaton.accepting.len(), automaton.accepting.len())?;
    let mut table = Vec::new();
    for (x, y) in elements.clone().flat_map(|x| elements.clone().map(move |y| (x, y))) {
        let missing =
            || Error::new(format!("The sum {} + {} is missing. A monoid's table is complete.", name(x), name(y)));
        table.push(automaton.gamma(x, VState(y.0)).next().ok_or_else(missing)?);
    }
    let sum = |x: HState, y: HState| table[x.index() * automaton.accepting.len() + y.index()];

    let breaks_identity = |zero: HState| elements.clone().find(|&x| sum(zero, x) != x || sum(x, zero) != x);
    let identity = elements.clone().find(|&zero| breaks_identity(zero).is_none()).ok_or_else(|| {
        Error::new("This table is no monoid: it has no identity, an element e with e + x = x + e = x for every x.")
    })?;
    if let Some(&other) = automaton.initial.iter().find(|&&initial| initial != identity) {
        return Err(Error::new(format!(
            "The initial state must be the identity, which is {}, not {}.",
            name(identity),
            name(other)
        )));
    }

    // Light's test: it is enough to try the middle element on a generating set, which is picked greedily.
    let (mut generators, mut generated, mut is_generated) =
        (Vec::new(), vec![identity], vec![false; automaton.accepting.len()]);
    is_generated[identity.index()] = true;
    for y in elements.clone() {
        if is_generated[y.index()] {
            continue;
        }
        budget.tick(table.len(), "elements checked", y.index());
        for x in elements.clone() {
            if let Some(z) = elements.clone().find(|&z| sum(sum(x, y), z) != sum(x, sum(y, z))) {
                let [left, right, x, y, z] = [sum(sum(x, y), z), sum(x, sum(y, z)), x, y, z].map(name);
                return Err(Error::new(format!(
                    "This table is no monoid: ({x} + {y}) + {z} is {left}, but {x} + ({y} + {z}) is {right}."
                )));
            }
        }
        generators.push(y);
        let mut next = 0;
        while let Some(&x) = generated.get(next) {
            let sums = generators.iter().map(|&generator| sum(x, generator));
            generated.extend(sums.filter(|new| !std::mem::replace(&mut is_generated[new.index()], true)));
            next += 1;
        }
    }
    Ok(identity)
}

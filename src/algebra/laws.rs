//! Which elements break a law of monoids.

use super::green::Green;
use super::{ForestAlgebra, Meaning, NamedMonoid, Structure};
use crate::base::rich::{Rich, rich};
use rustc_hash::FxHashMap;

/// Elements that break a law, and a sentence about them.
pub struct Breach {
    pub elements: Vec<u32>,
    pub reason: Rich,
}

/// `law` is an index into [`Structure::LAWS`].
pub fn breach(named: &NamedMonoid, green: &Green, law: usize) -> Option<Breach> {
    let (monoid, name) = (&named.monoid, |element: u32| named.long_name(element));
    let sign = if named.meaning == Meaning::Forests { "+" } else { "·" };
    let twins = |classes: &[u32], relation: &str| {
        let mut firsts = FxHashMap::default();
        let (x, y) =
            monoid.elements().map(|y| (*firsts.entry(classes[y as usize]).or_insert(y), y)).find(|(x, y)| x != y)?;
        Some((
            vec![x, y],
            rich!(name(x), " and ", name(y), format!(" differ, but each is the other with something {relation}.")),
        ))
    };
    let (elements, reason) = match Structure::LAWS[law] {
        "commutative" => {
            let (x, y) = monoid.noncommuting()?;
            let products = rich!(
                format!("x{sign}y is "),
                name(monoid.product(x, y)),
                format!(" but y{sign}x is "),
                name(monoid.product(y, x))
            );
            (vec![x, y], rich!("For x = ", name(x), " and y = ", name(y), ", ", products, "."))
        }
        "idempotent" => {
            let x = monoid.elements().find(|&x| !monoid.is_idempotent(x))?;
            (vec![x], rich!("For x = ", name(x), format!(", x{sign}x is "), name(monoid.product(x, x)), "."))
        }
        "aperiodic" => {
            let x = monoid
                .elements()
                .find(|&x| !monoid.is_idempotent(x) && green.in_one_h_class(x, monoid.product(x, x)))?;
            let period = monoid.idempotent_power(x).1;
            (
                vec![x],
                rich!("Repeating ", name(x), format!(" never settles: it goes round a cycle of {period} elements.")),
            )
        }
        "R-trivial" => twins(&green.r.of, "on its right")?,
        "L-trivial" => twins(&green.l.of, "on its left")?,
        _ => twins(&green.j.of, "on both sides")?,
    };
    Some(Breach { elements, reason })
}

pub fn commute(f: &[u32], g: &[u32]) -> bool {
    (0..f.len()).all(|point| f[g[point] as usize] == g[f[point] as usize])
}

pub fn is_idempotent(f: &[u32]) -> bool {
    f.iter().all(|&image| f[image as usize] == image)
}

impl ForestAlgebra {
    /// The laws of V that are known without enumerating it, in the order of [`Structure::LAWS`].
    ///
    /// Left insertions copy H into V, and right insertions its mirror image, so V breaks what H breaks.
    pub fn settled_laws(&self, horizontal: &Structure) -> [Option<bool>; 6] {
        let generators = self.vertical_generators();
        let commutative = generators.iter().all(|(_, f)| generators.iter().all(|(_, g)| commute(f, g)));
        let squares = generators.iter().all(|(_, f)| is_idempotent(f));
        if commutative && squares {
            return [Some(true); 6];
        }
        let unless = |holds_in_h: bool| (!holds_in_h).then_some(false);
        let trivial = unless(horizontal.j_trivial);
        [
            Some(commutative),
            unless(horizontal.idempotent && squares),
            unless(horizontal.aperiodic),
            trivial,
            trivial,
            trivial,
        ]
    }
}

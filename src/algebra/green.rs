//! Green's relations, as the strongly connected components of the Cayley graphs. Cost: linear in those graphs.

use super::Monoid;
use super::preorder::{Classes, Diagram};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// The laws and class counts of a monoid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Structure {
    pub size: usize,
    pub commutative: bool,
    pub idempotent: bool,
    pub aperiodic: bool,
    pub r_trivial: bool,
    pub l_trivial: bool,
    pub j_trivial: bool,
    pub r_classes: usize,
    pub l_classes: usize,
    pub j_classes: usize,
    pub h_classes: usize,
}

impl Structure {
    pub const LAWS: [&str; 6] = ["commutative", "idempotent", "aperiodic", "R-trivial", "L-trivial", "J-trivial"];

    pub fn of(monoid: &Monoid) -> Structure {
        Green::of(monoid).structure(monoid)
    }

    pub fn laws(&self) -> [(&'static str, bool); 6] {
        let holds = [self.commutative, self.idempotent, self.aperiodic, self.r_trivial, self.l_trivial, self.j_trivial];
        std::array::from_fn(|law| (Structure::LAWS[law], holds[law]))
    }
}

pub struct Green {
    pub r: Classes,
    pub l: Classes,
    pub j: Classes,
}

/// The edges of the right Cayley graph, then those of the left one.
fn both_ways(monoid: &Monoid) -> impl Fn(u32, usize) -> u32 {
    let width = monoid.generators().len();
    move |element, edge| if edge < width { monoid.right(element, edge) } else { monoid.left(edge - width, element) }
}

impl Green {
    pub fn of(monoid: &Monoid) -> Green {
        let (size, width) = (monoid.len(), monoid.generators().len());
        Green {
            r: Classes::new(size, width, |element, generator| monoid.right(element, generator)),
            l: Classes::new(size, width, |element, generator| monoid.left(generator, element)),
            j: Classes::new(size, 2 * width, both_ways(monoid)),
        }
    }

    pub fn in_one_h_class(&self, x: u32, y: u32) -> bool {
        [&self.r, &self.l].iter().all(|classes| classes.of[x as usize] == classes.of[y as usize])
    }

    pub fn j_order(&self, monoid: &Monoid) -> Diagram {
        self.j.diagram(2 * monoid.generators().len(), both_ways(monoid))
    }

    pub fn structure(&self, monoid: &Monoid) -> Structure {
        let (size, h_classes) =
            (monoid.len(), self.r.of.iter().zip(&self.l.of).map(|(&r, &l)| (r, l)).collect::<FxHashSet<_>>().len());
        Structure {
            size,
            commutative: monoid.noncommuting().is_none(),
            idempotent: monoid.elements().all(|element| monoid.is_idempotent(element)),
            // A finite monoid is aperiodic exactly when its H-classes are single elements.
            aperiodic: h_classes == size,
            r_trivial: self.r.count == size,
            l_trivial: self.l.count == size,
            j_trivial: self.j.count == size,
            r_classes: self.r.count,
            l_classes: self.l.count,
            j_classes: self.j.count,
            h_classes,
        }
    }
}

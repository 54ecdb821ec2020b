//! Green's relations, as the strongly connected components of the Cayley graphs. Cost: linear in those graphs.

use super::Monoid;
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
        let (size, width) = (monoid.len(), monoid.generators().len());
        let (r, r_classes) = components(size, width, |element, generator| monoid.right(element, generator));
        let (l, l_classes) = components(size, width, |element, generator| monoid.left(generator, element));
        let either = |element: u32, edge: usize| {
            if edge < width { monoid.right(element, edge) } else { monoid.left(edge - width, element) }
        };
        let (_, j_classes) = components(size, 2 * width, either);
        let h_classes = r.into_iter().zip(l).collect::<FxHashSet<_>>().len();
        let commutes = |one: usize| {
            monoid
                .generators()
                .all(|other| monoid.right(monoid.right(0, one), other) == monoid.left(other, monoid.right(0, one)))
        };
        let is_idempotent = |element: u32| {
            (0..monoid.degree() as u32)
                .map(|point| monoid.apply(element, point))
                .all(|image| monoid.apply(element, image) == image)
        };
        Structure {
            size,
            commutative: monoid.generators().all(commutes),
            idempotent: monoid.elements().all(is_idempotent),
            // A finite monoid is aperiodic exactly when its H-classes are single elements.
            aperiodic: h_classes == size,
            r_trivial: r_classes == size,
            l_trivial: l_classes == size,
            j_trivial: j_classes == size,
            r_classes,
            l_classes,
            j_classes,
            h_classes,
        }
    }

    pub fn laws(&self) -> [(&'static str, bool); 6] {
        let holds = [self.commutative, self.idempotent, self.aperiodic, self.r_trivial, self.l_trivial, self.j_trivial];
        std::array::from_fn(|law| (Structure::LAWS[law], holds[law]))
    }
}

/// Each node's component and their number, by Tarjan's algorithm with its own stack. Node 0 must reach all others.
fn components(nodes: usize, degree: usize, successor: impl Fn(u32, usize) -> u32) -> (Vec<u32>, usize) {
    const NONE: u32 = u32::MAX;
    let (mut component, mut low) = (vec![NONE; nodes], vec![NONE; nodes]);
    // A node's index is its height in `unplaced`; the path holds (node, index, next edge).
    let (mut unplaced, mut path, mut count) = (vec![0], vec![(0, 0, 0)], 0);
    low[0] = 0;
    while let Some((node, index, edge)) = path.pop() {
        if edge < degree {
            let next = successor(node, edge);
            if low[next as usize] == NONE {
                low[next as usize] = unplaced.len() as u32;
                path.extend([(node, index, edge), (next, unplaced.len() as u32, 0)]);
                unplaced.push(next);
                continue;
            }
            if component[next as usize] == NONE {
                low[node as usize] = low[node as usize].min(low[next as usize]);
            }
            path.push((node, index, edge + 1));
        } else if low[node as usize] == index {
            unplaced.drain(index as usize..).for_each(|member| component[member as usize] = count);
            count += 1;
        }
    }
    (component, count as usize)
}

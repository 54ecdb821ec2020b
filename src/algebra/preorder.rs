//! The classes of a reachability preorder, and the order among them: Green's relations, and the action preorder.

use super::Horizontal;

/// A diagram shows this many classes, as many as a `u64` has bits.
pub const MAX_CLASSES: usize = 64;

/// The strongly connected components of a graph. An edge never leads to a class with a higher number.
pub struct Classes {
    pub of: Vec<u32>,
    pub count: usize,
}

/// The top of the order among the classes.
pub struct Diagram {
    /// Each class shown, with its members and the length of the longest chain above it. Greater classes come first.
    pub classes: Vec<(Vec<u32>, usize)>,
    /// (above, below) as indices into `classes`, with nothing in between.
    pub covers: Vec<(usize, usize)>,
    pub total: usize,
}

impl Classes {
    /// Tarjan's algorithm with its own stack. Node 0 must reach all others. Cost: linear in the edges.
    pub fn new(nodes: usize, degree: usize, successor: impl Fn(u32, usize) -> u32) -> Classes {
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
        Classes { of: component, count: count as usize }
    }

    /// The highest classes of the graph that these were found in.
    pub fn diagram(&self, degree: usize, successor: impl Fn(u32, usize) -> u32) -> Diagram {
        let class = |node: u32| self.of[node as usize] as usize;
        let mut nodes: Vec<u32> = (0..self.of.len() as u32).collect();
        nodes.sort_by_cached_key(|&node| std::cmp::Reverse(class(node)));
        let below = |node: u32| {
            (0..degree)
                .map(move |edge| (node, edge))
                .map(|(node, edge)| class(successor(node, edge)))
                .filter(move |&next| next != class(node))
        };
        let mut depths = vec![0; self.count];
        for &node in &nodes {
            below(node).for_each(|next| depths[next] = depths[next].max(depths[class(node)] + 1));
        }
        let mut groups: Vec<&[u32]> = nodes.chunk_by(|&one, &other| class(one) == class(other)).collect();
        groups.sort_by_cached_key(|members| (depths[class(members[0])], members[0]));
        groups.truncate(MAX_CLASSES);

        let bit: rustc_hash::FxHashMap<usize, usize> =
            groups.iter().enumerate().map(|(index, members)| (class(members[0]), index)).collect();
        let (mut under, mut covers) = (vec![0u64; groups.len()], Vec::new());
        for (index, members) in groups.iter().enumerate().rev() {
            let direct = members
                .iter()
                .flat_map(|&node| below(node))
                .filter_map(|next| bit.get(&next))
                .fold(0u64, |set, &next| set | 1 << next);
            let members_of = |set: u64| (0..MAX_CLASSES).filter(move |next| set >> next & 1 == 1);
            let indirect = members_of(direct).fold(0, |set, next| set | under[next]);
            covers.extend(members_of(direct & !indirect).map(|next| (index, next)));
            under[index] = direct | indirect;
        }
        Diagram {
            classes: groups.iter().map(|members| (members.to_vec(), depths[class(members[0])])).collect(),
            covers,
            total: self.count,
        }
    }
}

impl Horizontal {
    /// h is below g if h = v·g for some v (Delignat-Lavaud, section 4).
    pub fn action_preorder(&self) -> Diagram {
        let successor = |element: u32, action: usize| self.actions[action].images[element as usize];
        Classes::new(self.len(), self.actions.len(), successor).diagram(self.actions.len(), successor)
    }
}

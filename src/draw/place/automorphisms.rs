//! Finds some automorphisms of a graph, by backtracking for a bounded number of steps. Labels are ignored.

use crate::draw::graph::Graph;

const MAX_IMAGES: usize = 24;
const MAX_STEPS_AN_IMAGE: usize = 12_000;
const MAX_FOUND_AN_IMAGE: usize = 6;

/// The image of each node.
pub type Permutation = Vec<usize>;

#[derive(Clone, Copy, PartialEq)]
pub enum Arrows {
    Directed,
    Undirected,
}

/// A few for each image of the first node. In a Cayley graph the images that are tried are the shortest products.
pub fn automorphisms(graph: &Graph, arrows: Arrows) -> Vec<Permutation> {
    let search = Search::new(graph, arrows);
    (0..graph.nodes.len().min(MAX_IMAGES)).flat_map(|image| search.starting_with(image)).collect()
}

struct Search {
    has_edge: Vec<Vec<bool>>,
    /// The arrows that leave and enter each node.
    degrees: Vec<[usize; 2]>,
    /// The nodes, each next to an earlier one where it can be, so that a wrong image fails soon.
    order: Vec<usize>,
    /// For each rank in the order, that of an earlier neighbour.
    anchors: Vec<Option<usize>>,
}

impl Search {
    fn new(graph: &Graph, arrows: Arrows) -> Search {
        let count = graph.nodes.len();
        let mut has_edge = vec![vec![false; count]; count];
        let mut degrees = vec![[0; 2]; count];
        for edge in &graph.edges {
            has_edge[edge.from][edge.to] = true;
            has_edge[edge.to][edge.from] |= edge.is_two_way || arrows == Arrows::Undirected;
        }
        for (from, row) in has_edge.iter().enumerate() {
            for to in (0..count).filter(|&to| row[to]) {
                degrees[from][0] += 1;
                degrees[to][1] += 1;
            }
        }
        let mut order: Vec<usize> = Vec::new();
        let mut ties = vec![Some(0); count];
        while let Some(next) = (0..count).rev().filter(|&node| ties[node].is_some()).max_by_key(|&node| ties[node]) {
            order.push(next);
            ties[next] = None;
            for node in (0..count).filter(|&node| has_edge[next][node] || has_edge[node][next]) {
                ties[node] = ties[node].map(|ties| ties + 1);
            }
        }
        let is_adjacent = |one: usize, other: usize| has_edge[one][other] || has_edge[other][one];
        let anchor = |rank: usize| order[..rank].iter().position(|&earlier| is_adjacent(earlier, order[rank]));
        let anchors = (0..count).map(anchor).collect();
        Search { has_edge, degrees, order, anchors }
    }

    /// Whether the next node of the order can go to `image`, when the earlier ones go to `chosen`.
    fn fits(&self, chosen: &[usize], image: usize) -> bool {
        let node = self.order[chosen.len()];
        let agrees = |(&earlier, &its_image): (&usize, &usize)| {
            its_image != image
                && self.has_edge[node][earlier] == self.has_edge[image][its_image]
                && self.has_edge[earlier][node] == self.has_edge[its_image][image]
        };
        self.anchors[chosen.len()].is_none_or(|rank| agrees((&self.order[rank], &chosen[rank])))
            && self.degrees[node] == self.degrees[image]
            && self.has_edge[node][node] == self.has_edge[image][image]
            && self.order.iter().zip(chosen).all(agrees)
    }

    /// A few automorphisms that take the first node to `first_image`, each as the list of images.
    fn starting_with(&self, first_image: usize) -> Vec<Permutation> {
        let count = self.order.len();
        let mut found = Vec::new();
        let mut chosen = Vec::from_iter(self.fits(&[], first_image).then_some(first_image));
        let mut next = 0;
        for _ in 0..MAX_STEPS_AN_IMAGE {
            if chosen.is_empty() || found.len() == MAX_FOUND_AN_IMAGE {
                break;
            }
            if chosen.len() == count {
                let mut images = vec![0; count];
                self.order.iter().zip(&chosen).for_each(|(&node, &image)| images[node] = image);
                found.push(images);
                next = count;
            }
            if next == count {
                next = chosen.pop().map_or(count, |last| last + 1);
            } else if self.fits(&chosen, next) {
                chosen.push(next);
                next = 0;
            } else {
                next += 1;
            }
        }
        found
    }
}

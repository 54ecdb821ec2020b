use super::example::Example;
use super::product::Connective;
use super::tree::TreeNode;
use super::*;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::testing::*;
use std::rc::Rc;

fn guide(children: &[[Space; 2]]) -> Rc<Guide> {
    Rc::new(Guide {
        names: (0..children.len()).map(|space| format!("d{space}")).collect(),
        children: children.to_vec(),
    })
}

fn random_guide(random: &mut Dice) -> Rc<Guide> {
    let guides: [&[[Space; 2]]; 4] =
        [&[[0, 0]], &[[1, 2], [1, 1], [2, 2]], &[[1, 2], [1, 2], [1, 2]], &[[1, 0], [0, 1]]];
    guide(guides[random.usize(..4)])
}

/// On two tracks. Most rows lean to one target, so that there are defaults.
fn random_gta(random: &mut Dice, guide: &Rc<Guide>) -> Gta {
    let (seed, states, finals) = (u64::from(random.u32(..1 << 16)) << 16, random.u32(2..5), random.u32(1..15));
    let step = |space: Space, [left, right]: [u32; 2], bits: usize| {
        let pick = |salt: u64| Dice::seeded(seed ^ (space as u64 * 1009 + u64::from(left) * 101 + salt)).u32(..states);
        if pick(5000 + u64::from(right) * 7) == 0 {
            pick(9000 + u64::from(right) * 7 + bits as u64)
        } else {
            pick(bits as u64 / 2)
        }
    };
    Gta::from_steps(guide, &[0, 1], 0, &step, &|state| finals >> state & 1 == 1, &mut budget()).unwrap()
}

fn trees_of(nodes: usize) -> Vec<Tree> {
    let mut all = if nodes == 0 { vec![Tree::default()] } else { Vec::new() };
    for on_the_left in 0..nodes {
        for (left, right) in trees_of(on_the_left)
            .iter()
            .flat_map(|left| trees_of(nodes - 1 - on_the_left).into_iter().map(move |right| (left, right)))
        {
            for ones in [vec![], vec![0], vec![1], vec![0, 1]] {
                let children = [(!left.0.is_empty()).then_some(1), (!right.0.is_empty()).then_some(1 + on_the_left)];
                let moved = |tree: &Tree, by: usize| {
                    tree.0
                        .iter()
                        .map(|node| TreeNode { children: node.children.map(|child| Some(child? + by)), ..node.clone() })
                        .collect()
                };
                all.push(Tree(
                    [vec![TreeNode { ones, children }], moved(left, 1), moved(&right, 1 + on_the_left)].concat(),
                ));
            }
        }
    }
    all
}

fn all_trees() -> Vec<Tree> {
    (0..4).flat_map(trees_of).collect()
}

#[test]
fn the_product_by_critical_pairs_is_the_simple_product() {
    let trees = all_trees();
    for_all(1, 150, |random| {
        let round = random.usize(..150);
        let guide = random_guide(random);
        let [one, other] = [(); 2].map(|()| random_gta(random, &guide).minimized(&mut budget()));
        let connective = [Connective::And, Connective::Iff][round % 2];
        let product = one.product(&other, connective, &mut budget()).unwrap();
        let simple = simple::product([&one, &other], connective, &mut budget()).unwrap();
        for tree in &trees {
            let (left, right) = (one.accepts(tree), other.accepts(tree));
            assert_eq!(product.accepts(tree), if round % 2 == 0 { left && right } else { left == right });
        }
        // No default brings in a state that no tree reaches.
        assert!(product.counts == simple.counts || round % 2 == 0);
        assert!(
            simple::product([&product, &simple], Connective::Iff, &mut budget()).unwrap().complemented().is_empty()
        );
        assert_eq!(product.minimized(&mut budget()).counts, simple.minimized(&mut budget()).counts);
    });
}

#[test]
fn a_projection_accepts_the_trees_that_some_bits_complete() {
    let trees = all_trees();
    for_all(2, 100, |random| {
        let guide = random_guide(random);
        let automaton = random_gta(random, &guide).minimized(&mut budget());
        let projected = automaton.project(1, Padding::None, &mut budget()).unwrap();
        for tree in trees.iter().filter(|tree| tree.0.iter().all(|node| !node.ones.contains(&1))) {
            let with = |is_set: &dyn Fn(usize) -> bool| {
                let mut tree = tree.clone();
                tree.0.iter_mut().enumerate().for_each(|(at, node)| node.ones.extend(is_set(at).then_some(1)));
                automaton.accepts(&tree)
            };
            let expected = (0..1 << tree.0.len()).any(|bits| with(&|at| bits >> at & 1 == 1));
            assert_eq!(projected.accepts(tree), expected);
            let completed = automaton.completion(tree, 1).map(|letters| with(&|at| !letters[at].is_empty()));
            assert_eq!(completed, expected.then_some(true));
        }
    });
}

#[test]
fn minimizing_gives_the_rows_of_the_minimal_budfa() {
    let forests = all_forests(4, 3);
    for_all(3, 80, |random| {
        let budfa = random_budfa(random, 6, 4, 3, 0.05);
        let minimal = minimize(&budfa, Algorithm::Refine, &mut budget()).unwrap();
        let plain = Gta::from_budfa(&budfa, &mut budget()).unwrap().minimized(&mut budget());
        assert_eq!(plain.states(), minimal.accepting.len());
        let letters: Vec<_> = budfa.alphabet.labels().map(plain::spelling).collect();
        let back = plain.to_budfa(budfa.alphabet.clone(), &letters, &mut budget()).unwrap();
        assert_eq!(back.canonical(&mut budget()).unwrap(), minimal);
        let guided = plain.guided_by(&random_guide(random), &mut budget()).unwrap();
        assert_language(&budfa.clone().into(), &forests[..300], |forest| {
            guided.accepts(&Tree::of_forest(forest, &budfa.alphabet).unwrap().0)
        });
    });
}

#[test]
fn dropping_the_guide_and_taking_it_up_again_changes_nothing() {
    let trees = all_trees();
    for_all(4, 60, |random| {
        let guide = random_guide(random);
        let automaton = random_gta(random, &guide);
        let plain = automaton.without_guide(&mut budget()).unwrap();
        assert!(trees.iter().all(|tree| plain.accepts(tree) == automaton.accepts(tree)));
        assert_eq!(plain.guided_by(&guide, &mut budget()).unwrap().counts, automaton.minimized(&mut budget()).counts);
    });
}

#[test]
fn an_example_is_accepted_and_as_small_as_any() {
    let trees = all_trees();
    for_all(5, 200, |random| {
        let guide = random_guide(random);
        let automaton = random_gta(random, &guide);
        let smallest = trees.iter().find(|tree| automaton.accepts(tree)).map(|tree| tree.0.len());
        match automaton.example(&mut budget()) {
            Some(Example::Tree(tree)) => {
                assert!(automaton.accepts(&tree));
                assert_eq!(Some(tree.0.len()).filter(|&nodes| nodes < 4), smallest);
            }
            found => assert!(found.is_none() && automaton.is_empty() && smallest.is_none()),
        }
    });
}

/// Section 2: the α on the left are a multiple of n, and the β on the right a multiple of m.
#[test]
fn the_counting_example_needs_a_sum_of_states_with_a_guide_and_a_product_without() {
    for (n, m) in [(3, 4), (5, 7)] {
        let step = |space: Space, [left, right]: [u32; 2], bits: usize| match space {
            0 => u32::from(left + right > 0),
            1 => (left + right + u32::from(bits == 0)) % n,
            _ => (left + right + u32::from(bits == 1)) % m,
        };
        let guided =
            Gta::from_steps(&guide(&[[1, 2], [1, 1], [2, 2]]), &[0, 1], 0, &step, &|state| state == 0, &mut budget());
        let guided = guided.unwrap().minimized(&mut budget());
        assert_eq!(guided.counts, [2, n as usize, m as usize]);
        // Each pair of remainders, with and without the verdict so far.
        assert_eq!(guided.guided_by(&guide(&[[0, 0]]), &mut budget()).unwrap().states() as u32, 2 * n * m);
    }
}

#[test]
fn a_rows_default_is_its_commonest_behavior() {
    let leaf = Behavior::leaf;
    let row = Row::new(leaf(0), vec![(0, leaf(1)), (2, leaf(1)), (3, leaf(1))], 4);
    assert_eq!(row, Row { default: leaf(1), explicit: vec![(1, leaf(0))] });
}

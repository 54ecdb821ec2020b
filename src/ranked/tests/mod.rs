mod grammars;
mod transducers;

use super::convert::Encoding;
use super::minimize::Refinement;
use super::*;
use crate::automaton::bottom_up::Labelling;
use crate::automaton::smallest::Witness;
use crate::forest::{Alphabet, Forest, syntax};
use crate::formats::{timbuk, transducer};
use crate::testing::*;

fn read_ranked(text: &str) -> crate::base::error::Result<Nfta> {
    timbuk::read(text, &mut Default::default())
}

/// Two of its symbols have several arities.
fn signature() -> Signature {
    timbuk::read_signature("a:0 a:1 b:0 f:1 f:2").unwrap()
}

fn tree(text: &str) -> Forest {
    syntax::parse(text, &Alphabet::default()).unwrap()
}

fn texts(nodes: usize) -> Vec<String> {
    if nodes == 1 {
        return vec!["a".into(), "b".into()];
    }
    let pairs = (1..nodes - 1).flat_map(|left| {
        texts(left)
            .into_iter()
            .flat_map(move |one| texts(nodes - 1 - left).into_iter().map(move |other| format!("f({one}+{other})")))
    });
    let singles = texts(nodes - 1).into_iter().flat_map(|child| [format!("a({child})"), format!("f({child})")]);
    singles.chain(pairs).collect()
}

/// Smallest first.
fn all_trees(most_nodes: usize) -> Vec<Forest> {
    (1..=most_nodes).flat_map(texts).map(|text| tree(&text)).collect()
}

/// What a random rule reads. The leaves come first, and an ε-rule has no symbol.
const SHAPES: [(&str, usize); 7] = [("a", 0), ("b", 0), ("a", 1), ("f", 1), ("f", 2), ("f", 2), ("", 1)];

fn random_nfta(random: &mut Dice) -> Nfta {
    let (signature, states) = (signature(), random.u32(1..5));
    let rule = |number: u32| {
        let (name, arity) = SHAPES[if number < 2 { number as usize } else { random.usize(..SHAPES.len()) }];
        let children = (0..arity).map(|_| random.u32(..states)).collect();
        Rule { symbol: signature.symbols.find(name), children, to: random.u32(..states) }
    };
    let rules = (0..4 * states).map(rule).collect();
    let accepting = (0..states).map(|state| state == 0 || random.u8(..4) == 3).collect();
    let automaton = Nfta::numbered(signature, accepting, rules);
    random.note(timbuk::write("A", &automaton));
    automaton
}

/// Whether the subtree at `node` can get `state`, with at most `silent` ε-rules on top.
fn plain_run(automaton: &Nfta, tree: &Forest, node: usize, state: u32, silent: usize) -> bool {
    automaton.rules().iter().filter(|rule| rule.to == state).any(|rule| match rule.symbol {
        None => silent > 0 && plain_run(automaton, tree, node, rule.children[0], silent - 1),
        Some(symbol) => {
            automaton.signature.symbols.name(symbol) == tree.name(node)
                && rule.children.len() == tree.children(Some(node)).count()
                && tree
                    .children(Some(node))
                    .zip(&rule.children)
                    .all(|(child, &state)| plain_run(automaton, tree, child, state, 3))
        }
    })
}

fn plainly_accepts(automaton: &Nfta, tree: &Forest) -> bool {
    (0..).zip(&automaton.accepting).any(|(state, &is_final)| is_final && plain_run(automaton, tree, 0, state, 3))
}

fn accepts(automaton: &Nfta, tree: &Forest) -> bool {
    Labelling::of(automaton, tree).is_accepted
}

#[test]
fn constructions_have_the_languages_that_they_should() {
    let (trees, budget) = (all_trees(5), &mut budget());
    for_all(1, 120, |random| {
        let (one, other) = (random_nfta(random), random_nfta(random));
        let same = [
            one.trimmed(budget, &mut ()).unwrap(),
            one.determinized(false, budget).unwrap().automaton,
            one.minimized(budget).unwrap(),
            read_ranked(&timbuk::write("A", &one)).unwrap(),
            read_ranked(&timbuk::export("A", &one.determinized(true, budget).unwrap().automaton, budget).unwrap())
                .unwrap(),
            Nfta::of_budfa(&table(&one.to_bunfa(budget).unwrap().into()), &signature(), budget).unwrap(),
            one.clone(),
        ];
        assert!(same[1].is_deterministic() && same[2].is_deterministic());
        let combined = [
            one.complement(budget),
            one.complement_in_product_form(budget),
            one.intersection(&other, budget, &mut ()),
            Ok(one.union(&other)),
            one.difference(&other, budget),
        ]
        .map(Result::unwrap);
        for tree in &trees {
            let (left, right) = (plainly_accepts(&one, tree), plainly_accepts(&other, tree));
            assert_eq!(same.each_ref().map(|automaton| accepts(automaton, tree)), [left; 7], "{tree}");
            assert_eq!(
                combined.each_ref().map(|automaton| accepts(automaton, tree)),
                [!left, !left, left && right, left || right, left && !right]
            );
        }
    });
}

#[test]
fn a_large_complement_has_no_rule_for_each_pair_of_sets() {
    let automaton = read_ranked(include_str!("../../../tests/cases/complement-blowup.tmb")).unwrap();
    let complement = automaton.complement(&mut budget()).unwrap();
    assert!(complement.states.len() > 1_000 && complement.rules().len() < 10 * complement.states.len());
    assert!(accepts(&complement, &tree("a(g7(e, a(e)))")) && !accepts(&complement, &tree("a(b(e))")));
}

#[test]
fn sets_that_are_sparse_among_unused_states_are_the_same_sets() {
    let budget = &mut budget();
    let unused = Nfta::numbered(signature(), vec![false; 126], Vec::new());
    for_all(5, 120, |random| {
        let automaton = random_nfta(random);
        let sets = automaton.determinized(true, budget).unwrap().sets;
        let moved: Vec<Vec<u32>> = sets.iter().map(|set| set.iter().map(|state| state + 126).collect()).collect();
        assert_eq!(unused.union(&automaton).determinized(true, budget).unwrap().sets, moved);
    });
}

#[test]
fn decisions_give_a_smallest_tree_and_agree_with_determinizing() {
    let (trees, budget, mut included) = (all_trees(5), &mut budget(), 0);
    for_all(2, 400, |random| {
        let (one, other) = (random_nfta(random), random_nfta(random));
        let found = one.smallest_outside(&other, budget).unwrap().map(|witness| witness.into_forest().unwrap());
        let is_outside = |tree: &Forest| accepts(&one, tree) && !accepts(&other, tree);
        assert!(found.iter().all(is_outside));
        assert_eq!(
            found.as_ref().map(Forest::len).filter(|&nodes| nodes <= 5),
            trees.iter().find(|tree| is_outside(tree)).map(Forest::len)
        );
        let plainly =
            one.intersection(&other.complement(budget).unwrap(), budget, &mut ()).unwrap().smallest(budget).unwrap();
        assert_eq!(plainly.as_ref().and_then(Witness::forest).map(Forest::len), found.as_ref().map(Forest::len));
        included += usize::from(found.is_none());
    });
    assert!((60..340).contains(&included), "{included}");
}

#[test]
fn each_two_states_of_the_minimal_automaton_have_a_context_that_separates_them() {
    let budget = &mut budget();
    for_all(3, 120, |random| {
        let automaton = random_nfta(random);
        let minimal = automaton.minimized(budget).unwrap();
        assert_eq!(
            minimal,
            automaton.complement(budget).unwrap().complement(budget).unwrap().minimized(budget).unwrap()
        );
        assert_eq!(minimal.rules().len(), 2 + 2 * minimal.states.len() + minimal.states.len().pow(2));
        let (refinement, mut rounds, trees) =
            (Refinement::new(&minimal), Vec::new(), minimal.representatives(budget).unwrap());
        refinement.run(budget, &mut rounds);
        for pair in (0..trees.len() as u32).flat_map(|one| (0..one).map(move |other| [one, other])) {
            let context = refinement.separating_context(&rounds, pair, budget).unwrap();
            let verdicts =
                pair.map(|state| accepts(&automaton, &context.plug(trees[state as usize].as_ref().unwrap()).unwrap()));
            assert_ne!(verdicts[0], verdicts[1]);
        }
    });
}

#[test]
fn a_witness_of_exponential_size_is_given_by_shared_parts() {
    let rules: String = (0..80).map(|level| format!("f(q{level}, q{level}) -> q{}\n", level + 1)).collect();
    let found = read_ranked(&format!("Final States q80\na -> q0\n{rules}")).unwrap().smallest(&mut budget()).unwrap();
    let Some(Witness::Shared { nodes, definitions }) = found else { panic!("{found:?}") };
    assert_eq!((nodes, definitions.lines().count()), ((1 << 81) - 1, 81));
}

#[test]
fn an_encoded_automaton_accepts_the_encodings_of_its_forests_and_nothing_else() {
    let forests = all_forests(4, 2);
    assert_eq!(
        Encoding::Sums.of_forest(&forest("a(b+a+b(a))+b")).unwrap().0,
        tree("'+'('@'('+'('+'(b', a'), '@'(a', b)), a), b')")
    );
    assert_eq!(Encoding::Curried.of_forest(&forest("a(b+b(a))")).unwrap().0, tree("'@'('@'(a, b), '@'(b, a))"));
    for_all(4, 60, |random| {
        let round = random.usize(..60);
        let (language, encoding) = (random_language(random), [Encoding::Sums, Encoding::Curried][round % 2]);
        let (automaton, member) = (
            encoding.of_automaton(&language.to_rules(&budget()).unwrap(), &mut budget()).unwrap(),
            plain_membership(&language),
        );
        let mut encodings = Vec::new();
        for (forest, (encoded, _)) in
            forests.iter().filter_map(|forest| Some((forest, encoding.of_forest(forest).ok()?)))
        {
            assert_eq!(accepts(&automaton, &encoded), member(forest), "{forest}");
            encodings.push(encoded);
        }
        let smallest = automaton.smallest(&mut budget()).unwrap().map(|witness| witness.into_forest().unwrap());
        assert!(smallest.iter().all(|smallest| smallest.len() > 7 || encodings.contains(smallest)));
    });
}

#[test]
fn timbuk_is_read_as_it_occurs() {
    let wild = "(* made by a tool *)\nOps f : 2 a:0\nVars x y\nTRS R\nf(x,y) -> x\nAutomaton A6\nStates q52:0 [p,q]:0 r\nFinal States r\nTransitions\na() -> q52 bot0->[p,q]\nf( q52 , [p,q] ) -> s\ns -> r\n";
    let automaton = read_ranked(wild).unwrap();
    assert!(
        timbuk::looks_like_timbuk(wild)
            && accepts(&automaton, &tree("f(a+bot0)"))
            && !accepts(&automaton, &tree("f(a+a)"))
    );
    assert!(accepts(
        &read_ranked("Ops\nAutomaton A\nStates\nFinal States q\nTransitions\nq -> p\nf(p) -> q").unwrap(),
        &tree("f(q)")
    ));
}

#[test]
fn errors_say_where_and_why() {
    type Read = fn(&str) -> Option<crate::Error>;
    let (ranked, rules): (Read, Read) = (|text| read_ranked(text).err(), |text| transducer::read(text, false).err());
    for (read, text, place, why) in [
        (ranked, "Ops f:2\nf(q, q) -> q\nf(q) -> q", "f", "arity 1 here, but 2 elsewhere"),
        (ranked, "Ops f g:1", "f", "needs its arity"),
        (ranked, "f(p q) -> q", "q", "`,` or `)`"),
        (ranked, "Transitions\nf(p, q) q", "q", "`->` in the rule for f"),
        (ranked, "Automaton A\nAutomaton B", "B", "second automaton"),
        (rules, "a -> q(b)\nb -> q(b(a))", "b", "b has arity 1 here, but 0"),
        (rules, "f(q(x1)) -> q(x2)", "q(x2)", "x2 is not on the left"),
        (rules, "f(x1, x2) -> q(x1)", "f(x1, x2)", "a state over a variable"),
        (rules, "a -> q(a)\nfinal p", "p", "No rule has the state p"),
    ] {
        let error = read(text).unwrap_or_else(|| panic!("{text} was read"));
        assert!(text[error.span().unwrap()] == *place && error.message().contains(why), "{text}: {error:?}");
    }
}

#[test]
fn slips_in_a_timbuk_file_lose_no_rule() {
    let rules = |text: &str| read_ranked(text).map(|automaton| (automaton.rules().len(), automaton.states.len()));
    for middle in ["Transitions", "Transition", "Description a pair (of leaves)\n"] {
        assert_eq!(rules(&format!("Ops f:2 a:0 Final States q {middle} a -> p; f(p,p) -> q;")), Ok((2, 2)), "{middle}");
    }
    assert!(rules("a -> p (* oops\nf(p,p) -> q").unwrap_err().message().contains("never closed"));
    assert_eq!(rules("a -> p f(a,p) -> q").unwrap_err().span(), Some(9..10));
}

#[test]
fn decoding_undoes_encoding_and_names_the_place_of_a_misfit() {
    use super::convert::Encoding;
    for forest in all_forests(4, 2) {
        for encoding in [Encoding::Sums, Encoding::Curried] {
            let decoded = encoding.of_forest(&forest).map(|(tree, _)| encoding.decode(&tree).unwrap());
            assert!(
                decoded.is_err() && forest.children(None).count() != 1
                    || decoded.unwrap().to_string() == forest.to_string()
            );
        }
    }
    let misfit = Encoding::Sums.decode(&forest("\"@\"(a, b)")).unwrap_err();
    assert_eq!(
        misfit.message(),
        "This is no encoding: at the address /@/a, expected @, + or a primed leaf such as a'."
    );
}

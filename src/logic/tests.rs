use super::*;
use crate::automaton::Language;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::base::budget::{Budget, Limits};
use crate::base::error::Result;
use crate::forest::{Alphabet, Forest};
use crate::testing::*;
use std::rc::Rc;

type Read = fn(&str, &Alphabet) -> Result<Theory>;

fn compiled(read: Read, text: &str, labels: usize) -> Language {
    let mut theory = read(text, &Alphabet::first_letters(labels)).unwrap_or_else(|error| panic!("{text}: {error}"));
    theory.budfa(&theory.main.clone(), &mut budget()).unwrap().into()
}

/// A formula's text, and its meaning by brute force. Node variable i is `values[i]`, and a set is a mask of nodes.
type Plain = (String, Rc<dyn Fn(&Forest, &[usize]) -> bool>);

fn random_atom(random: &mut Dice, is_set: &[bool]) -> Plain {
    let mut pick =
        |wanted: bool| random.choice((0..is_set.len()).filter(|&at| is_set[at] == wanted).collect::<Vec<_>>());
    let (nodes, sets) = (pick(false).zip(pick(false)), pick(true).zip(pick(true)));
    let siblings = |forest: &Forest, node: usize| forest.children(forest.parent(node)).collect::<Vec<_>>();
    match (random.u8(..12), nodes, sets) {
        (0, Some((x, y)), _) => (format!("x{x} = x{y}"), Rc::new(move |_, values| values[x] == values[y])),
        (1, Some((x, y)), _) => (
            format!("x{x} < x{y}"),
            Rc::new(move |forest, values| forest.ancestors(values[y]).any(|above| above == values[x])),
        ),
        (2, Some((x, y)), _) => {
            (format!("C(x{x}, x{y})"), Rc::new(move |forest, values| forest.parent(values[x]) == Some(values[y])))
        }
        (3, Some((x, y)), _) => (
            format!("N(x{x}, x{y})"),
            Rc::new(move |forest, values| {
                siblings(forest, values[x]).windows(2).any(|pair| pair == [values[x], values[y]])
            }),
        ),
        (4, Some((x, y)), _) => (
            format!("x{x} ↓2 x{y}"),
            Rc::new(move |forest, values| forest.children(Some(values[x])).nth(1) == Some(values[y])),
        ),
        (5, _, Some((x, y))) => (format!("X{x} sub X{y}"), Rc::new(move |_, values| values[x] & !values[y] == 0)),
        (6..9, Some((x, _)), Some((y, _))) => {
            (format!("x{x} in X{y}"), Rc::new(move |_, values| values[y] >> values[x] & 1 == 1))
        }
        (_, Some((x, _)), _) => (format!("L_a(x{x})"), Rc::new(move |forest, values| forest.name(values[x]) == "a")),
        (truth, ..) => ((truth % 2 == 0).to_string(), Rc::new(move |_, _| truth % 2 == 0)),
    }
}

fn connected(random: &mut Dice, (left, one): Plain, (right, other): Plain) -> Plain {
    let (sign, table) = [("&", 8), ("|", 14), ("->", 11), ("<->", 9), ("& !", 4)][random.usize(..5)];
    (
        format!("(({left}) {sign} ({right}))"),
        Rc::new(move |forest, values| {
            table >> (2 * u8::from(one(forest, values)) + u8::from(other(forest, values))) & 1 == 1
        }),
    )
}

fn random_formula(random: &mut Dice, is_set: &[bool], depth: usize) -> Plain {
    if depth == 0 {
        return random_atom(random, is_set);
    }
    if is_set.len() == 4 || random.usize(..5) < is_set.len() + 1 {
        let [left, right] = [(); 2].map(|()| random_formula(random, is_set, depth - 1));
        return connected(random, left, right);
    }
    let (new_is_set, is_existential) = (random.u8(..4) == 0, random.bool());
    let (text, body) = random_formula(random, &[is_set, &[new_is_set]].concat(), depth - 1);
    let text = format!(
        "{} {}{}. {text}",
        if is_existential { "exists" } else { "∀" },
        if new_is_set { "X" } else { "x" },
        is_set.len()
    );
    (
        text,
        Rc::new(move |forest, values| {
            let mut choices = 0..if new_is_set { 1 << forest.len() } else { forest.len() };
            choices.any(|choice| body(forest, &[values, &[choice]].concat()) == is_existential) == is_existential
        }),
    )
}

#[test]
fn random_sentences_agree_with_brute_force_on_all_small_forests() {
    let (forests, mut undecided) = (all_forests(4, 2), 0);
    for_all(1, 250, |random| {
        let (text, holds) = random_formula(random, &[], 5);
        let language = compiled(mso::read, &text, 2);
        assert!(forests.iter().all(|forest| language.contains(forest) == holds(forest, &[])), "{text}");
        undecided += usize::from(language.names().horizontal.len() > 2);
    });
    assert!(undecided > 40, "most sentences were trivial: {undecided}");
}

#[test]
fn selections_and_witnesses_agree_with_brute_force() {
    let forests = all_forests(3, 2);
    for_all(2, 60, |random| {
        let (text, holds) = random_formula(random, &[false], 3);
        let mut theory = mso::read(&format!("free x0; {text}"), &Alphabet::first_letters(2)).unwrap();
        let main = theory.main.clone();
        let marked: Language = theory.budfa(&main, &mut budget()).unwrap().into();
        for forest in &forests {
            let expected: Vec<usize> = (0..forest.len()).filter(|&node| holds(forest, &[node])).collect();
            assert_eq!(
                theory.selection(&main, forest, &mut budget()).unwrap().unwrap(),
                expected,
                "{text} on {forest}"
            );
            let witness = theory.valuation(main.formula, &main.free, forest, &mut budget()).unwrap();
            assert_eq!(
                witness.map(|values| expected.contains(&values[0].1[0])),
                (!expected.is_empty()).then_some(true)
            );
            assert!(!marked.contains(forest));
            for node in 0..forest.len() {
                let with_mark = forest.relabel(|each| each == node, &format!("{}:x0", forest.name(node)));
                assert_eq!(marked.contains(&with_mark), expected.contains(&node));
            }
        }
    });
}

/// `values[0]` is the node in question.
fn random_ctl(random: &mut Dice, depth: usize) -> Plain {
    if depth == 0 {
        let label = ["a", "b"][random.usize(..2)];
        return (label.into(), Rc::new(move |forest, at| forest.name(at[0]) == label));
    }
    let [(left, one), (right, other)] = [(); 2].map(|()| random_ctl(random, depth - 1));
    fn paths(forest: &Forest, node: usize) -> Vec<Vec<usize>> {
        let below: Vec<Vec<usize>> = forest.children(Some(node)).flat_map(|child| paths(forest, child)).collect();
        if below.is_empty() {
            vec![vec![node]]
        } else {
            below.into_iter().map(|path| [vec![node], path].concat()).collect()
        }
    }
    let (quantifier, operator) = (["E", "A"][random.usize(..2)], ["X", "F", "G", "U", "&"][random.usize(..5)]);
    let text = match operator {
        "&" => return connected(random, (left, one), (right, other)),
        "U" => format!("{quantifier}[{left} U {right}]"),
        _ => format!("{quantifier}{operator} {left}"),
    };
    (
        text,
        Rc::new(move |forest, at| {
            let (one, other) = (|node: &usize| one(forest, &[*node]), |node: &usize| other(forest, &[*node]));
            let along = |path: &Vec<usize>| match operator {
                "X" => path.get(1).map_or(quantifier == "A", one),
                "F" => path.iter().any(one),
                "G" => path.iter().all(one),
                _ => path.iter().position(other).is_some_and(|end| path[..end].iter().all(one)),
            };
            if quantifier == "E" {
                paths(forest, at[0]).iter().any(along)
            } else {
                paths(forest, at[0]).iter().all(along)
            }
        }),
    )
}

#[test]
fn ctl_agrees_with_walking_every_path() {
    let forests = all_forests(4, 2);
    for_all(3, 120, |random| {
        let round = random.usize(..120);
        let (text, holds) = random_ctl(random, 1 + round % 3);
        let language = compiled(ctl::read, &format!("E[false U {text}]"), 2);
        let at_roots = |forest: &Forest| forest.children(None).map(|root| holds(forest, &[root])).collect::<Vec<_>>();
        assert!(forests.iter().all(|forest| language.contains(forest) == at_roots(forest).contains(&true)), "{text}");
        if text.starts_with('A') {
            assert_language(&compiled(ctl::read, &text, 2), &forests, |forest| !at_roots(forest).contains(&false));
        }
    });
}

fn assert_same(language: &Language, expected: &Language) {
    let minimal = |language| minimize(&table(language), Algorithm::Hopcroft, &mut budget()).unwrap();
    assert_eq!(minimal(language), minimal(expected));
}

#[test]
fn many_ways_to_say_that_no_path_has_two_a_give_the_manuals_c() {
    for text in [
        "!(exists x. exists y. x < y & L_a(x) & L_a(y))",
        "forall X. (forall x. X(x) <-> L_a(x)) -> !exists Y sub X. exists x, y in Y. x < y",
        "!exists x, y (x < y & L_a(x) & L_a(y))",
        "¬∃x∃y (x < y ∧ L_a(x) ∧ P_a(y))",
        "forall x y: L_a(x) and x <= y and x ≠ y implies not L_\"a\"(y) # a comment",
        "pred closed(X) = ∀y, z. X(y) & C(y, z) → z ∈ X;\npred above(x, y) := x != y & ∀X, y in X & closed(X) => X(x);\n∀x, x'. above(x, x') -> L_a(x) -> L_b(x')",
    ] {
        assert_same(&compiled(mso::read, text, 2), &manual("C"));
    }
    for text in ["AG (a -> AX AG !a)", "!EF (a & EF+ a)", "AG(¬a∨AG⁺b)", "!EF (a & EXEF a)"] {
        assert_same(&compiled(ctl::read, text, 2), &manual("C"));
    }
}

#[test]
fn the_sentence_of_an_automaton_has_its_language() {
    let mut random = Dice::seeded(4);
    let mut automata: Vec<_> = (0..25).map(|_| random_budfa(&mut random, 3, 3, 2, 0.1)).collect();
    let larger = std::iter::repeat_with(|| random_budfa(&mut random, 6, 2, 2, 0.1));
    // From five on, states are taken in groups.
    automata.extend(larger.filter(|automaton| automaton.accepting.len() > 4).take(4));
    for automaton in automata.into_iter().chain(["A", "B", "C"].map(|name| table(&manual(name)))) {
        let text = sentence::sentence(&automaton).unwrap();
        assert_same(&compiled(mso::read, &text, automaton.alphabet.len()), &automaton.into());
    }
}

#[test]
fn on_binary_trees_a_formula_holds_of_nothing_else() {
    let is_binary = |forest: &Forest| {
        forest.children(None).count() == 1 && (0..forest.len()).all(|node| forest.children(Some(node)).count() <= 2)
    };
    let has_first_child_b =
        |forest: &Forest| (0..forest.len()).any(|node| !forest.is_leaf(node) && forest.name(node + 1) == "b");
    let language = compiled(mso::read, "binary; !exists x, y. x ↓1 y & P_b(y)", 2);
    assert_language(&language, &all_forests(5, 2), |forest| is_binary(forest) && !has_first_child_b(forest));
}

#[test]
fn a_hundred_tracks_work() {
    let each = |write: &dyn Fn(usize) -> String, sign: &str| (0..100).map(write).collect::<Vec<_>>().join(sign);
    let (sets, chain) =
        (each(&|at| format!("X{at}"), ", "), each(&|at| format!("X{at} sub X{}", (at + 1).min(99)), " & "));
    let mut theory = mso::read(&format!("free {sets}; {chain}"), &Alphabet::first_letters(2)).unwrap();
    let guided = theory.guided(&theory.main.clone(), &mut budget()).unwrap();
    assert_eq!((guided.tracks.len(), guided.automaton.states()), (101, 2));
    let text =
        format!("forall {sets}. {chain} -> forall x. {} -> X99(x) & L_a(x)", each(&|at| format!("X{at}(x)"), " | "));
    assert_same(&compiled(mso::read, &text, 2), &compiled(ctl::read, "AG a", 2));
}

fn complaint(read: Read, text: &str) -> (String, String) {
    let error = read(text, &Alphabet::first_letters(2)).err().unwrap();
    (text[error.span().unwrap()].into(), error.message().into())
}

#[test]
fn errors_say_where_and_why() {
    let deep = format!("{}true", "!".repeat(501));
    for (text, place, why) in [
        ("exists x. C(x, y)", "y", "y is not bound"),
        ("exists x. exists y. x in y", "y", "y is a node, but a set is needed"),
        ("exists x. exists y. y(x)", "y", "y is a node, but a set is needed"),
        ("exists X. L_a(X)", "X", "X is a set, but a node is needed"),
        ("free x, x; true", "x", "in this list already"),
        ("forall x in X. true", "X", "X is not bound"),
        ("exists x. a(x)", "a", "as in L_a(x)"),
        ("exists x. Y(x)", "Y", "Y is not bound"),
        ("exists x. leaf(x, x)", "leaf(x, x)", "takes 1 argument, not 2"),
        ("exsits x. true", "exsits", "Did you mean exists?"),
        ("pred p(x) = p(x); true", "p", "There is no predicate p"),
        ("(true & (false)", "(", "never closed"),
        ("true &\n", "", "the text ends here"),
        (&deep, "t", "limit of 500"),
    ] {
        let found = complaint(mso::read, text);
        assert!(found.0.starts_with(place) && found.1.contains(why), "{text}: {found:?}");
    }
    assert_eq!(complaint(ctl::read, "E[a b]").0, "b");
    assert_eq!(complaint(ctl::read, "AG (a -> EXb)").0, "EXb");
}

#[test]
fn nesting_up_to_the_limit_and_long_flat_chains_compile() {
    assert!(ctl::read(&format!("{}b{}", "E[b U ".repeat(499), "]".repeat(499)), &Alphabet::first_letters(2)).is_ok());
    let nested = format!("{}L_a(x){}", "(L_b(x) | ".repeat(499), ")".repeat(499));
    let flat = vec!["(exists y. L_a(y))"; 5000].join(" & ");
    assert_same(&compiled(mso::read, &format!("exists x. {nested}"), 2), &compiled(ctl::read, "EF true", 2));
    assert_same(&compiled(mso::read, &flat, 2), &compiled(ctl::read, "EF a", 2));
}

#[test]
fn many_node_variables_stay_within_a_small_budget() {
    let apart = (0..36).filter(|pair| pair / 6 != pair % 6).map(|pair| format!("!(x{} <= x{})", pair / 6, pair % 6));
    let text = format!("exists x0 x1 x2 x3 x4 x5. {}", apart.collect::<Vec<_>>().join(" & "));
    let mut theory = mso::read(&text, &Alphabet::first_letters(1)).unwrap();
    let automaton =
        theory.budfa(&theory.main.clone(), &mut Budget::new(Limits { cells: 200_000, ..Limits::default() })).unwrap();
    assert_language(&automaton.into(), &all_forests(7, 1), |forest| {
        (0..forest.len()).filter(|&node| forest.is_leaf(node)).count() >= 6
    });
}

#[test]
fn an_explosion_ends_at_the_budget_and_names_the_subformula() {
    let far = format!("EF (b & {}a)", "EX ".repeat(14));
    let mut theory = ctl::read(&format!("EF a & {far}"), &Alphabet::default()).unwrap();
    let error = theory
        .budfa(&theory.main.clone(), &mut Budget::new(Limits { cells: 20_000, ..Limits::default() }))
        .unwrap_err();
    let blamed = &theory.text[error.span().unwrap()];
    assert!(error.is_limit() && blamed.starts_with("EX EX") && error.message().contains(blamed), "{error}");
}

#[test]
fn a_conjunction_of_sentences_takes_about_the_room_of_its_result() {
    let labels: Vec<String> = ('a'..='j').map(String::from).collect();
    let alphabet = Alphabet::of(&labels);
    let same: Vec<String> = labels.iter().map(|label| format!("L_{label}(x) & L_{label}(y)")).collect();
    let mut theory = mso::read(&format!("forall x, y. C(x, y) -> !({})", same.join(" | ")), &alphabet).unwrap();
    let budget = &mut Budget::new(Limits { cells: 1 << 17, memory: 1 << 26 });
    let automaton = Language::from(theory.budfa(&theory.main.clone(), budget).unwrap());
    assert_eq!(automaton.names().horizontal.len(), (1 << labels.len()) + 1);
    for (forest, holds) in [("a(b(a)+c)+a", true), ("a(b+j(j))", false)] {
        assert_eq!(automaton.contains(&crate::forest::syntax::parse(forest, &alphabet).unwrap()), holds);
    }
}

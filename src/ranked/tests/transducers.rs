use super::*;
use std::collections::BTreeSet;

/// Each rule as its symbol, its children's states, its state and its right side. An ε-rule leads to a later state.
type PlainRule = (&'static str, Vec<u32>, u32, &'static str);

fn random_transducer(random: &mut Dice, may_copy: bool) -> (Transducer, Vec<PlainRule>) {
    let rule = |number: usize| {
        let (symbol, arity) = SHAPES[if number < 5 { number } else { random.usize(..SHAPES.len()) }];
        let sides: &[&str] = [
            &["a", "b", "f(a)"][..],
            &["x1", "a(x1)", "f(x1)", "b", "f(x1+a)", "f(x1+x1)"],
            &["x2", "f(x2+x1)", "a(x1)", "f(f(x1)+x2)", "f(x2+x2)"],
        ][arity];
        let right = sides[random.usize(..sides.len() - usize::from(arity > 0 && !may_copy))];
        if symbol.is_empty() {
            (symbol, vec![0], 1, right)
        } else {
            (symbol, (0..arity).map(|_| random.u32(..2)).collect(), (random.u32(..2) + number as u32) % 2, right)
        }
    };
    let rules: Vec<PlainRule> = (0..8).map(rule).collect();
    let line = |(symbol, children, to, right): &PlainRule| {
        let children =
            children.iter().zip(1..).map(|(state, at)| format!("q{state}(x{at})")).collect::<Vec<_>>().join(", ");
        format!("{} → q{to}({right})\n", if symbol.is_empty() { children } else { format!("{symbol}({children})") })
    };
    let text = format!("Ops a:0 a:1 f:1 f:2\nfinal q1\nc -> q1(c)\n{}", rules.iter().map(line).collect::<String>());
    let read = transducer::read(&text, false).unwrap();
    (transducer::read(&transducer::write(&read), false).unwrap(), rules)
}

fn plain_outputs(rules: &[PlainRule], tree: &Forest, node: usize, state: u32) -> BTreeSet<String> {
    let by_rule = |(symbol, children, _, right): &PlainRule| {
        let below = if symbol.is_empty() { vec![node] } else { tree.children(Some(node)).collect() };
        below.into_iter().zip(children).zip(["x1", "x2"]).fold(
            vec![right.to_string()],
            |texts, ((child, &state), variable)| {
                plain_outputs(rules, tree, child, state)
                    .iter()
                    .flat_map(|output| texts.iter().map(|text| text.replace(variable, output)))
                    .collect()
            },
        )
    };
    let shape = (tree.name(node), tree.children(Some(node)).count());
    let applies = |(symbol, children, ..): &&PlainRule| symbol.is_empty() || (*symbol, children.len()) == shape;
    rules.iter().filter(|rule| rule.2 == state).filter(applies).flat_map(by_rule).collect()
}

#[test]
fn outputs_the_domain_and_type_checking_agree_with_enumeration() {
    let (trees, budget) = (all_trees(4), &mut budget());
    for_all(5, 150, |random| {
        let ((transducer, rules), language, wanted) =
            (random_transducer(random, true), random_nfta(random), random_nfta(random));
        let mut first_bad = None;
        for input in &trees {
            let (expected, outputs) =
                (plain_outputs(&rules, input, 0, 1), transducer.outputs(input, 6, budget).unwrap());
            let listed: BTreeSet<String> =
                outputs.results.iter().map(|&result| outputs.tree(&transducer, result).unwrap().to_string()).collect();
            assert!(
                listed.is_subset(&expected)
                    && listed.len() == expected.len().min(6)
                    && outputs.has_more == (expected.len() > 6)
            );
            assert_eq!(accepts(&transducer.domain(), input), !expected.is_empty());
            first_bad = first_bad
                .or((accepts(&language, input) && expected.iter().any(|output| !accepts(&wanted, &tree(output))))
                    .then_some(input.len()));
        }
        let found = transducer
            .ill_typed(&language, &wanted, budget)
            .unwrap()
            .map(|(input, output)| (input.into_forest().unwrap(), output.unwrap()));
        assert_eq!(found.as_ref().map(|(input, _)| input.len()).filter(|&nodes| nodes <= 4), first_bad);
        if let Some((input, output)) = found {
            assert!(
                accepts(&language, &input)
                    && !accepts(&wanted, &output)
                    && plain_outputs(&rules, &input, 0, 1).contains(&output.to_string())
            );
        }
    });
}

#[test]
fn the_image_holds_every_output_and_only_outputs() {
    let (trees, budget) = (all_trees(4), &mut budget());
    for_all(6, 100, |random| {
        let ((transducer, rules), language) = (random_transducer(random, false), random_nfta(random));
        let image = transducer.image(&language, budget).unwrap();
        let inputs = trees.iter().filter(|input| accepts(&language, input));
        assert!(
            inputs.flat_map(|input| plain_outputs(&rules, input, 0, 1)).all(|output| accepts(&image, &tree(&output)))
        );
        // An input for each small tree of the image, found by asking that all outputs differ from it.
        for output in trees.iter().filter(|output| accepts(&image, output)).take(4) {
            let alone = crate::automaton::construct::only(&signature().symbols, &[output], budget).unwrap();
            let others = Nfta::of_budfa(&alone, &signature(), budget).unwrap().complement(budget).unwrap();
            let input = transducer.ill_typed(&language, &others, budget).unwrap().unwrap().0.into_forest().unwrap();
            assert!(accepts(&language, &input) && plain_outputs(&rules, &input, 0, 1).contains(&output.to_string()));
        }
    });
}

#[test]
fn a_rule_that_drops_a_child_needs_a_tree_for_that_child() {
    let drops = transducer::read("final q\na -> q(a)\nb -> p(b)\nf(q(x1), p(x2)) -> q(g(x1))", false).unwrap();
    let without_b = read_ranked("Final States s\na -> s\nf(s, s) -> s").unwrap();
    let image = drops.image(&without_b, &mut budget()).unwrap();
    assert!(accepts(&image, &tree("a")) && !accepts(&image, &tree("g(a)")));
    let copies = transducer::read("a -> a\ng(x) -> f(x, x)", true).unwrap();
    assert!(
        copies
            .image(&without_b, &mut budget())
            .unwrap_err()
            .to_string()
            .starts_with("The rule g(q(x)) → q(f(x, x)) copies x.")
    );
}

#[test]
fn the_inverse_image_holds_the_trees_with_an_output_in_the_language() {
    let trees = all_trees(4);
    let mut members = 0;
    for_all(7, 120, |random| {
        let (transducer, rules) = random_transducer(random, true);
        let language = random_nfta(random);
        let inverse = transducer.inverse_image(&language, &mut budget(), &mut ()).unwrap();
        for input in &trees {
            let expected = plain_outputs(&rules, input, 0, 1).iter().any(|output| accepts(&language, &tree(output)));
            assert_eq!(accepts(&inverse, input), expected, "{input}");
            members += usize::from(expected);
        }
    });
    assert!(members > 100, "{members}");
}

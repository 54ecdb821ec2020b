use super::*;
use crate::automaton::construct::{marked_union, only, system};
use crate::automaton::decide::smallest_difference;
use crate::forest::Forest;
use crate::testing::*;
use crate::{Format, Workbook};
use std::collections::BTreeSet;

const VARIABLES: [&str; 2] = ["x", "y"];

type Values = [Vec<Forest>; 2];

fn finite(forests: &[Forest]) -> Language {
    only(&Alphabet::of(["a", "b"]), &forests.iter().collect::<Vec<_>>(), &budget()).unwrap().into()
}

fn pattern_text(random: &mut Dice, depth: usize) -> String {
    let tree = |random: &mut Dice| match random.usize(..4) {
        choice @ 0..2 => VARIABLES[choice].into(),
        choice => format!(
            "{}({})",
            ["a", "b"][choice - 2],
            if depth == 0 { "0".into() } else { pattern_text(random, depth - 1) }
        ),
    };
    (0..random.usize(..3)).fold("0".into(), |row, _| format!("{row}+{}", tree(random)))
}

fn random_patterns(random: &mut Dice) -> Vec<Forest> {
    (0..random.usize(1..4)).map(|_| forest(&pattern_text(random, 1))).collect()
}

fn random_values(random: &mut Dice) -> Values {
    let small = all_forests(2, 2);
    VARIABLES.map(|_| (0..random.usize(1..3)).map(|_| small[random.usize(..small.len())].clone()).collect())
}

fn substitution(values: [Language; 2]) -> Substitution {
    let mut substitution = Substitution::default();
    for (variable, value) in VARIABLES.into_iter().zip(values) {
        substitution.assign(variable, value, &mut budget()).unwrap();
    }
    substitution
}

fn finite_substitution(values: &Values) -> Substitution {
    substitution(values.each_ref().map(|value| finite(value)))
}

/// The definition, on the pattern's text.
fn plain_image(patterns: &[Forest], values: &Values) -> Vec<Forest> {
    let fillings = patterns.iter().flat_map(|pattern| {
        pattern.to_string().chars().fold(vec![String::new()], |texts, letter| {
            let parts = match "xy".find(letter) {
                Some(variable) => values[variable].iter().map(Forest::to_string).collect(),
                None => vec![letter.to_string()],
            };
            texts.iter().flat_map(|text| parts.iter().map(move |part| format!("{text}{part}"))).collect()
        })
    });
    fillings.map(|text| forest(&text)).collect()
}

fn are_equal(left: &Language, right: &Language) -> bool {
    smallest_difference(left, right, &mut budget()).unwrap().is_none()
}

fn is_included(left: &Language, right: &Language) -> bool {
    smallest_in_region(&[(left, true), (right, false)], &mut budget()).unwrap().is_none()
}

#[test]
fn the_image_is_every_filling_and_each_leads_back_to_a_pattern() {
    for_all(1, 150, |random| {
        let (patterns, values) = (random_patterns(random), random_values(random));
        let (sigma, expected) = (finite_substitution(&values), plain_image(&patterns, &values));
        assert!(are_equal(&sigma.image(&finite(&patterns), &mut budget()).unwrap(), &finite(&expected)));
        let result = &expected[random.usize(..expected.len())];
        let filling = sigma.filling(&finite(&patterns), result, &mut budget()).unwrap().unwrap();
        assert!(patterns.contains(&filling.pattern) && filling.result == *result);
        let (mut replaced, mut text) = (filling.values(), String::new());
        for letter in filling.pattern.to_string().chars() {
            text += &"xy".find(letter).map_or(letter.to_string(), |variable| {
                let (name, value) = replaced.next().unwrap();
                assert!(name == VARIABLES[variable] && values[variable].contains(&value));
                value.to_string()
            });
        }
        assert_eq!(forest(&text), *result);
    });
}

#[test]
fn the_image_of_infinite_and_nondeterministic_languages_agrees_on_small_forests() {
    // With b as the variable and no empty value, a pattern is no larger than its fillings.
    let small = all_forests(4, 2);
    let variable = Alphabet::of(["b"]);
    let shape = all_patterns(&Alphabet::of(["a", "b"]), &variable, &budget()).unwrap();
    let both = |left: &Language, right: &Language, is_inside| {
        crate::automaton::product::Product::region(&[(left, true), (right, is_inside)]).build(&mut budget()).unwrap()
    };
    let mut nonempty = 0;
    for_all(2, 250, |random| {
        let patterns = both(&random_language(random), &shape, true);
        let value = both(&random_language(random), &finite(&small[..1]), false);
        let mut sigma = Substitution::default();
        if sigma.assign("b", value.clone(), &mut budget()).is_err() {
            return;
        }
        let members =
            |language: &Language| small.iter().filter(|forest| language.contains(forest)).cloned().collect::<Vec<_>>();
        let (forests, mut expected) = (members(&value), BTreeSet::new());
        for pattern in members(&patterns) {
            let room = 5 - pattern.len();
            let fitting = forests.iter().filter(|value| value.len() <= room).cloned().collect();
            let renamed = forest(&pattern.to_string().replace('b', "x"));
            expected.extend(plain_image(&[renamed], &[fitting, vec![]]).iter().map(Forest::to_string));
        }
        nonempty += usize::from(expected.len() > 1);
        assert_language(&sigma.image(&patterns, &mut budget()).unwrap(), &small, |forest| {
            expected.contains(&forest.to_string())
        });
    });
    assert!(nonempty > 10);
}

#[test]
fn the_preimage_holds_the_patterns_of_which_some_filling_is_accepted() {
    for_all(3, 150, |random| {
        let (target, values) = (random_language(random), random_values(random));
        let (preimage, member) = (
            finite_substitution(&values).preimage(&target, &mut budget(), &mut ()).unwrap(),
            plain_membership(&target),
        );
        let patterns: Vec<Forest> = (0..6).flat_map(|_| random_patterns(random)).collect();
        assert_language(&preimage, &patterns, |pattern| {
            plain_image(std::slice::from_ref(pattern), &values).iter().any(&member)
        });
        assert!(!preimage.contains(&forest("x(a)")));
    });
}

#[test]
fn the_four_decisions_agree_with_enumeration() {
    let mut seen = BTreeSet::new();
    let listed = |forests: &[Forest]| {
        format!("only({})", forests.iter().map(|f| format!("\"{f}\"")).collect::<Vec<_>>().join(", "))
    };
    for_all(4, 60, |random| {
        let (patterns, values) = (random_patterns(random), random_values(random));
        let others =
            if random.bool() { random_patterns(random) } else { [patterns.clone(), random_patterns(random)].concat() };
        let (image, other_image) = (plain_image(&patterns, &values), plain_image(&others, &values));
        let target = [&image, &other_image, &image[1..]][random.usize(..3)];
        let smallest = |inside: &[Forest], outside: &[Forest]| {
            inside.iter().filter(|f| !outside.contains(f)).map(Forest::len).min()
        };
        let (extra, missing) = (smallest(&image, target), smallest(target, &image));
        let both = ("both", &others[..], smallest(&image, &other_image));
        for (relation, right, expected) in
            [("included", target, extra), ("includes", target, missing), ("equal", target, extra.or(missing)), both]
        {
            let [left, right, x, y] = [&patterns, right, &values[0], &values[1]].map(listed);
            let call = format!("compare_under({left}, {right}, \"{relation}\", x = {x}, y = {y})");
            let crate::workbook::Value::Verdict(verdict) = evaluate("", &call) else { panic!() };
            assert_eq!(verdict.witness.map(|witness| witness.into_forest().unwrap().len()), expected, "{call}");
            assert_eq!(verdict.holds, expected.is_none());
            seen.insert((relation, verdict.holds));
        }
    });
    assert_eq!(seen.len(), 8);
}

#[test]
fn saturating_keeps_an_inclusion_as_it_is() {
    let (mut holds, mut grew) = (0, 0);
    for_all(5, 150, |random| {
        let (patterns, values) = (random_patterns(random), random_values(random));
        let target: Language = random_budfa(random, 3, 2, 2, 0.03).into();
        let saturated = values
            .each_ref()
            .map(|value| Language::from(saturation(&finite(value), &target, &mut budget(), &mut ()).unwrap()));
        assert!(is_included(&finite(&values[0]), &saturated[0]));
        grew += usize::from(!are_equal(&finite(&values[0]), &saturated[0]));
        let expected = plain_image(&patterns, &values).iter().all(plain_membership(&target));
        assert_eq!(
            is_included(&substitution(saturated).image(&finite(&patterns), &mut budget()).unwrap(), &target),
            expected
        );
        holds += usize::from(expected);
    });
    assert!((20..130).contains(&holds) && grew > 100);
}

#[test]
fn a_saturation_is_what_no_context_tells_apart() {
    let (small, contexts) = (all_forests(2, 2), all_contexts(3, 2));
    for_all(6, 25, |random| {
        let (target, [value, _]) = (Language::from(random_budfa(random, 2, 2, 2, 0.0)), random_values(random));
        let fates = |inner: &Forest| {
            contexts.iter().map(|context| target.contains(&context.plug(inner).unwrap())).collect::<Vec<_>>()
        };
        let saturated = saturation(&finite(&value), &target, &mut budget(), &mut ()).unwrap().into();
        assert_language(&saturated, &small, |forest| value.iter().any(|member| fates(member) == fates(forest)));
    });
}

#[test]
fn the_solver_lists_exactly_the_maximal_solutions_among_all_subsets() {
    let mut counts = BTreeSet::new();
    for_all(7, 120, |random| {
        let round = random.usize(..120);
        let (patterns, target) = (random_patterns(random), Language::from(random_budfa(random, 3, 2, 2, 0.03)));
        let classes =
            classes::Classes::of(&target, &Alphabet::of(["a", "b"]), &Alphabet::of(["a", "b"]), &mut budget()).unwrap();
        let (count, member, is_equation) = (classes.horizontal.len() as u32, plain_membership(&target), round % 3 == 0);
        if count > 4 {
            return;
        }
        let language = |set: u32| {
            Language::from(
                classes
                    .union(&(0..count).filter(|class| set >> class & 1 == 1).collect::<Vec<_>>(), &mut budget())
                    .unwrap(),
            )
        };
        let smallest = |class: u32| {
            smallest_in_region(&[(&language(1 << class), true)], &mut budget()).unwrap().unwrap().into_forest().unwrap()
        };
        let members: Vec<Forest> = (0..count).map(smallest).collect();
        let forests = |set: u32| {
            (0..members.len()).filter(|class| set >> class & 1 == 1).map(|class| members[class].clone()).collect()
        };
        let all = (1..1 << count).flat_map(|x| (1..1 << count).map(move |y| [x, y]));
        let solutions: Vec<[u32; 2]> =
            all.filter(|sets| plain_image(&patterns, &sets.map(forests)).iter().all(&member)).collect();
        let is_maximal = |sets: &&[u32; 2]| {
            !solutions.iter().any(|more| more != *sets && (0..2).all(|side| more[side] & sets[side] == sets[side]))
        };
        let image = |sets: [u32; 2]| substitution(sets.map(language)).image(&finite(&patterns), &mut budget()).unwrap();
        let expected: Vec<_> = solutions
            .iter()
            .filter(is_maximal)
            .filter(|&&sets| !is_equation || are_equal(&image(sets), &target))
            .collect();

        let found =
            solve(&finite(&patterns), &target, &Alphabet::of(VARIABLES), is_equation, &mut budget(), &mut ()).unwrap();
        assert!(found.is_complete && found.substitutions.len() == expected.len(), "round {round}");
        for &sets in &expected {
            assert!(is_included(&image(*sets), &target));
            let is_same = |values: &[findings::Assigned]| {
                (0..2).all(|side| {
                    are_equal(&Language::Rules(values[side].automaton.clone().unwrap()), &language(sets[side]))
                })
            };
            assert!(found.solutions().any(is_same), "round {round}");
        }
        counts.insert((is_equation, expected.len().min(2)));
    });
    assert!(counts.len() >= 5, "{counts:?}");
}

#[test]
fn solving_for_true_expressions_finds_every_satisfying_assignment() {
    let example = include_str!("../../www/examples/satisfiability.fl");
    let mut answers = BTreeSet::new();
    for_all(8, 25, |random| {
        let clauses: Vec<[(usize, bool); 2]> =
            (0..random.usize(3..10)).map(|_| [0; 2].map(|_| (random.usize(..4), random.bool()))).collect();
        let literal = |(variable, is_plain): (usize, bool)| {
            if is_plain { format!("x{variable}") } else { format!("not(x{variable})") }
        };
        // The second part mentions every variable both ways, so that each must be one expression of one value.
        let always = (0..4).map(|variable| [(variable, true), (variable, false)]);
        let formula: Vec<String> = clauses
            .iter()
            .copied()
            .chain(always)
            .map(|clause| format!("or({})", clause.map(literal).join("+")))
            .collect();
        let call =
            format!("solve_included(only(\"and({})\"), True, \"x0\", \"x1\", \"x2\", \"x3\")", formula.join("+"));
        let crate::workbook::Value::Verdict(verdict) = evaluate(example, &call) else { panic!() };
        let satisfies = |bits: &u32| {
            clauses.iter().all(|clause| clause.iter().any(|&(variable, value)| (bits >> variable & 1 == 1) == value))
        };
        let bits = |values: &[findings::Assigned]| {
            (0..4).map(|variable| u32::from(values[variable].samples[0] == forest("t")) << variable).sum()
        };
        let found: BTreeSet<u32> = verdict.findings.unwrap().solutions().map(bits).collect();
        assert_eq!(found, (0..16).filter(satisfies).collect(), "{call}");
        answers.insert(verdict.holds);
    });
    assert_eq!(answers.len(), 2);
}

#[test]
fn a_system_is_all_of_its_inclusions_and_a_marked_union_is_a_union() {
    let (small, mut seen) = (all_forests(3, 2), BTreeSet::new());
    let rules = |languages: &[Language; 2]| languages.each_ref().map(|language| language.to_rules(&budget()).unwrap());
    for_all(9, 100, |random| {
        let (patterns, values) = ([0; 2].map(|_| random_patterns(random)), random_values(random));
        let targets = [0; 2].map(|_| random_language(random));
        let left = system(&rules(&patterns.each_ref().map(|patterns| finite(patterns))), &mut ()).into();
        let image = finite_substitution(&values).image(&left, &mut budget()).unwrap();
        let expected =
            (0..2).all(|side| plain_image(&patterns[side], &values).iter().all(plain_membership(&targets[side])));
        assert_eq!(is_included(&image, &system(&rules(&targets), &mut ()).into()), expected);
        seen.insert(expected);

        let (marked, mut erase) = (marked_union(&rules(&targets), &mut ()), Substitution::default());
        assert_eq!(marked.is_deterministic(), targets.iter().all(Language::is_deterministic));
        ["m1", "m2"].iter().for_each(|mark| erase.assign(mark, finite(&small[..1]), &mut budget()).unwrap());
        let members = targets.each_ref().map(plain_membership);
        assert_language(&erase.image(&marked.into(), &mut budget()).unwrap(), &small, |forest| {
            members.iter().any(|member| member(forest))
        });
    });
    assert_eq!(seen.len(), 2);
}

#[test]
fn errors_name_the_variable() {
    let mut workbook = Workbook::read("w", MANUAL.as_bytes()).unwrap();
    for (expression, message) in [
        ("substitute(only(\"y+x(a)\"), y = B, x = B)", "The variable x is on an inner node, as in y+x(a)."),
        ("solve_included(only(\"x(a)\"), B, \"x\")", "The variable x is on an inner node"),
        ("substitute(only(\"x\"), x = B - B)", "The language of the variable x is empty."),
        ("unsubstitute(B, x = B, x = C)", "The variable x is given twice."),
        (
            "solve_equal(only(\"x+a\"), only(\"a+x\"), \"x\")",
            "x is on the right side too, as in a+x. With variables on both sides it is undecidable",
        ),
        ("solution(solve_included(only(\"x\"), B, \"x\"), \"x\", skip = 1)", "The answer lists 1 maximal solution."),
        (
            "solve_included(only(\"x+y\"), only(\"x+a\", \"y(a)\"), \"y\", \"x\")",
            "as in x+a. With variables on both sides",
        ),
        (
            "solve_equal(only(\"x\"), only(\"a\", \"x(a)\"), \"x\")",
            "x is on the right side too, as in x(a). A solution has no",
        ),
        ("solution(compare_under(B, C, relation = \"equal\", x = B), \"x\", skip = 1)", "Expected the answer"),
        ("solution(accepts(B, \"a\"), \"x\")", "Expected the answer of solve_included"),
    ] {
        let error = workbook.evaluate(expression, Format::Text).err().unwrap().to_string();
        assert!(error.contains(message), "{error}");
    }
    let typo = workbook.evaluate("solve_included(only(\"a(x)\"), B, \"z\")", Format::Text).unwrap().text;
    assert!(typo.contains("No pattern has the label z."), "{typo}");
    let complement = "solve_included(only(\"a(x)\"), !only(\"x\", \"a\"), \"x\")";
    assert_eq!(
        workbook.evaluate(complement, Format::Text).unwrap().text,
        "true\nσ(L) ⊆ R has 1 maximal solution.\nx = {a, b, a+a, a+b, …}\n"
    );
}

#[test]
fn a_verdict_stands_when_its_pattern_is_too_large_to_show() {
    // A binary tree of 1,023 nodes with 100 variables under each leaf.
    let row: String = (0..100).map(|row| format!("s{row} + q -> s{}\n", row + 1)).collect();
    let level = |n: usize| format!("s0 + t{n} -> l{n}\nl{n} + t{n} -> r{n}\na(r{n}) -> t{}\n", n + 1);
    let levels: String = (0..9).map(level).collect();
    let workbook =
        format!("budfa L {{\ninitial s0\naccepting done\nx(s0) -> q\n{row}a(s100) -> t0\n{levels}s0 + t9 -> done\n}}");
    let call = "compare_under(L, trees(\"a\"), \"included\", x = only(\"0\"))";
    let crate::workbook::Value::Verdict(verdict) = evaluate(&workbook, call) else { panic!() };
    assert!(verdict.holds && verdict.findings.unwrap().filling.is_none());
}

#[test]
fn a_search_past_its_budget_is_a_limit() {
    let mut workbook = Workbook::read("w", include_bytes!("../../www/examples/satisfiability.fl")).unwrap();
    let names: Vec<String> = (0..150).map(|number| format!("\"x{number}\"")).collect();
    workbook.set_limits(crate::Limits { cells: 300, ..Default::default() });
    let error = workbook
        .evaluate(&format!("solve_included(only(\"t\"), True, {})", names.join(", ")), Format::Text)
        .err()
        .unwrap();
    assert!(error.is_limit() && error.to_string().contains("4,800 steps"), "{error}");
}

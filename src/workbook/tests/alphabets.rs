//! What labels do to an answer.

use crate::testing::*;
use crate::workbook::syntax::block;
use crate::{Format, Output, Workbook};

fn output(workbook: &str, expression: &str) -> Output {
    let mut workbook = Workbook::read("w", workbook.as_bytes()).unwrap();
    workbook.evaluate(expression, Format::Text).unwrap_or_else(|error| panic!("{expression}: {error}"))
}

fn holds(workbook: &str, expression: &str) -> bool {
    output(workbook, expression).holds.unwrap()
}

/// A language of any model, over some of a, b and c.
fn random_statement(random: &mut Dice, name: &str) -> String {
    let labels = random.usize(1..=3);
    let rules = random_bunfa(random, labels);
    let drawn = block::print(&format!("{name}0"), &rules, &Default::default());
    let symbols = ["a:0", "a:0 b:2", "a:0 b:2 c:1"][labels - 1];
    let model = match random.u8(..5) {
        0 => format!("as_ranked({name}0, \"{symbols}\")"),
        1 => format!("as_hedge({name}0)"),
        2 => format!("as_stepwise({name}0)"),
        3 => format!("determinize({name}0)"),
        _ => format!("{name}0"),
    };
    format!("{drawn}let {name} = {model}\n")
}

fn random_combination(random: &mut Dice, depth: usize) -> String {
    let kind = random.usize(..if depth == 0 { 1 } else { 6 });
    let name = ["K", "L", "M"][random.usize(..3)];
    let mut part = || random_combination(random, depth - 1);
    match kind {
        0 => name.into(),
        1 => format!("!{}", part()),
        2 => format!("complement({}, within = {})", part(), part()),
        _ => format!("({} {} {})", part(), ["&", "|", "-"][kind - 3], part()),
    }
}

#[test]
fn a_question_about_a_combination_has_the_answer_that_its_automaton_gives() {
    let mut random = Dice::seeded(19);
    let mut yeses = 0;
    for round in 0..60 {
        let mut text = ["K", "L", "M"].map(|name| random_statement(&mut random, name)).concat();
        if round % 2 == 0 {
            let ranked = |(name, symbols)| format!("let {name} = as_ranked({name}0, \"{symbols}\")\n");
            text = text.lines().filter(|line| !line.starts_with("let")).map(|line| format!("{line}\n")).collect();
            text.extend([("K", "a:0 b:2"), ("L", "a:0 b:2 c:1"), ("M", "a:0 b:2")].map(ranked));
        }
        let mut workbook = Workbook::read("w", text.as_bytes()).unwrap();
        let [one, other] = [2, 2].map(|depth| random_combination(&mut random, depth));
        for question in [
            "empty($)",
            "universal($)",
            "included($, %)",
            "($) == (%)",
            "accepts($, \"b(a+a)\")",
            "accepts($, \"c(a)\")",
        ] {
            // `trim` needs the automaton, so it is built.
            let [deferred, built] = ["#", "trim(#)"].map(|wrap| {
                let expression =
                    question.replace('$', &wrap.replace('#', &one)).replace('%', &wrap.replace('#', &other));
                let json = workbook
                    .evaluate(&expression, Format::Json)
                    .unwrap_or_else(|error| panic!("{expression}: {error}"));
                let json: serde_json::Value = serde_json::from_str(&json.text).unwrap();
                (json["holds"].clone(), json["witness_nodes"].clone())
            });
            assert_eq!(deferred, built, "{question} of {one} and {other}\n{text}");
            yeses += usize::from(built.0 == true);
        }
    }
    assert!((60..300).contains(&yeses), "{yeses}");
}

#[test]
fn a_question_about_a_complement_does_not_build_it() {
    let deep = format!("let A = tree_regex(\"(a(x) | b(x))*x .x a(x){} .x e\")", " .x (a(x) | b(x))".repeat(60));
    let text = format!("{deep}\nlet B = trim(as_topdown(A) | A)\nlet Not = !B");
    assert!(holds(&text, "empty(A & Not) & universal(A | Not) & empty(A - B) & !empty(Not) & accepts(Not, \"b(e)\")"));
}

#[test]
fn the_boolean_laws_hold_across_models_and_alphabets() {
    let mut random = Dice::seeded(16);
    let forests = all_forests(2, 3);
    let mut surprises = 0;
    for _ in 0..40 {
        let text = ["K", "L", "M"].map(|name| random_statement(&mut random, name)).concat() + "let U = K | L | M";
        let mut workbook = Workbook::read("w", text.as_bytes()).unwrap();
        let mut ask = |expression: &str| workbook.evaluate(expression, Format::Text).unwrap();
        for law in [
            "K & L == L & K",
            "K & (L | M) == (K & L) | (K & M)",
            "K - L == K & complement(L, within = U)",
            "complement(K | L, within = U) == complement(K, within = U) & complement(L, within = U)",
            "complement(complement(K, within = U), within = U) == K",
            "empty(K, !K)",
        ] {
            assert_eq!(ask(law).holds, Some(true), "{law}\n{text}");
        }
        let naive = ask("K - L == K & !L");
        assert!(naive.holds == Some(true) || !naive.notes.is_empty(), "{text}");
        surprises += usize::from(naive.holds == Some(false));
        let forest = random.choice(&forests).unwrap();
        let mut accepts = |language: &str| ask(&format!("accepts({language}, \"{forest}\")")).holds.unwrap();
        let (in_k, in_l) = (accepts("K"), accepts("L"));
        assert_eq!(["K & L", "K | L", "K - L"].map(accepts), [in_k && in_l, in_k || in_l, in_k && !in_l]);
    }
    assert!(surprises > 2, "{surprises}");
}

#[test]
fn a_bare_zero_is_a_label_wherever_it_is_declared() {
    for declaration in [
        "alphabet 0, f",
        "let L = words(\"0|1\")",
        "budfa A {\n  initial s\n  0(s) -> q\n}",
        "ranked A {\n  0 -> q\n}",
        "hedge A {\n  0 -> q\n}",
        "transducer U {\n  0 -> q(a)\n}",
    ] {
        let text = format!("forest g = f(0)\n{declaration}");
        assert!(holds(&text, "size(g) == 2") && holds(&text, "size(\"0\") == 1"), "{declaration}");
        assert!(holds(&text, "accepts(only(\"0\"), \"'0'\") & !accepts(only(\"0\"), \"()\")"), "{declaration}");
        assert_eq!(output(&text, "smallest(only(\"()\"))").text, "()\n", "{declaration}");
    }
}

#[test]
fn a_workbook_that_quotes_its_zero_keeps_its_meaning() {
    let text = "forestlab 1\nalphabet '0', f\nforest g = f(0)+f('0')";
    assert!(holds(text, "size(g) == 3") && holds(text, "size(\"0\") == 0") && holds(text, "\"()\" == \"0\""));
}

#[test]
fn a_count_is_exact_at_any_size() {
    // There are Catalan(n) forests of n nodes over one label.
    assert_eq!(output("alphabet a", "count(!only(), 40)").text, "2622127042276492108820\n");
    let mut workbook = Workbook::read("w", b"alphabet a").unwrap();
    let mut json = |expression| workbook.evaluate(expression, Format::Json).unwrap().text;
    assert!(json("count(!only(), 40)").contains("\"value\":\"2622127042276492108820\""));
    assert!(json("count(!only(), 10)").contains("\"value\":16796"));
}

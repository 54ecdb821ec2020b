//! Free variables are matched by name, whatever their order.

use crate::testing::*;
use crate::{Format, Workbook};

fn holds(workbook: &mut Workbook, expression: &str) -> bool {
    let output = workbook.evaluate(expression, Format::Text).unwrap_or_else(|error| panic!("{expression}: {error}"));
    assert_eq!(output.notes, [""; 0], "{expression}");
    output.holds.unwrap()
}

fn random_body(random: &mut Dice) -> String {
    const ATOMS: [&str; 7] = ["x <= y", "x = y", "x in Z", "y notin Z", "N(y, x)", "L_a(x)", "L_b(y)"];
    let sign = ["&", "|", "->"][random.usize(..3)];
    format!("{} {sign} {}", random.choice(ATOMS).unwrap(), random.choice(ATOMS).unwrap())
}

#[test]
fn no_operation_depends_on_the_order_of_the_declarations() {
    for_all(51, 12, |random| {
        let mut variables = ["x", "y", "Z"];
        random.shuffle(&mut variables);
        let [left, right] = [random_body(random), random_body(random)];
        let text = format!(
            "alphabet a, b\nmso L {{ free x, y, Z; {left} }}\nmso R {{ free x, y, Z; {right} }}\nmso S {{ free {}; {right} }}",
            variables.join(", ")
        );
        random.note(text.clone());
        let mut workbook = Workbook::read("w", text.as_bytes()).unwrap();
        for operation in [
            "$",
            "!$",
            "L & $",
            "$ | L",
            "L - $",
            "as_hedge(L) & !as_hedge($)",
            "project($, 'y')",
            "guided(L) & guided($)",
        ] {
            let expression = format!("({}) == ({})", operation.replace('$', "R"), operation.replace('$', "S"));
            assert!(holds(&mut workbook, &expression), "{expression}");
        }
        for question in ["L == $", "included($, L)", "empty(L, $)", "guided($) == guided(L)", "accepts($, 'a:y:Z:x')"] {
            let [ordered, shuffled] = ["R", "S"].map(|name| holds(&mut workbook, &question.replace('$', name)));
            assert_eq!(ordered, shuffled, "{question}");
        }
    });
}

#[test]
fn forests_and_drawn_automata_may_spell_the_marks_in_either_order() {
    let drawn = "budfa A {\n  alphabet a:y:x\n  initial s\n  accepting t\n  a:y:x(s) -> q\n  s + q -> t\n}";
    for alphabet in ["a", "a, a:x, a:y, a:x:y", "a, a:y, a:x, a:y:x"] {
        for variables in ["x, y", "y, x"] {
            let formula = format!("mso F {{ free {variables}; x = y & forall z. z = x }}");
            let text = format!("alphabet {alphabet}\n{formula}\n{drawn}\nforest f = a:x:y\nforest g = a:y:x");
            let mut workbook = Workbook::read("w", text.as_bytes()).unwrap();
            assert!(
                holds(&mut workbook, "accepts(F, f) & accepts(F, g) & F == A & A == F & count(F, 1) == 1"),
                "{text}"
            );
        }
    }
}

#[test]
fn other_labels_with_colons_stay_apart() {
    let mut workbook = Workbook::default();
    assert!(!holds(&mut workbook, "only('t:10:30') == only('t:30:10')"));
    assert!(!holds(&mut workbook, "accepts(only('t(t:1(t:1:2)+t:2)', 't:2:1'), 't:1:2')"));
}

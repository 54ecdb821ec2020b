use super::*;
use crate::base::notes::Notes;
use crate::guided::product::Connective;
use crate::logic::Guided;
use crate::testing::*;
use crate::workbook::Value;
use crate::{Format, Workbook};
use std::rc::Rc;

fn guided(workbook: &str, expression: &str) -> Rc<Guided> {
    let Value::Guided(guided) = evaluate(workbook, expression) else { panic!("{expression} is not guided") };
    guided
}

fn holds(workbook: &str, expression: &str) -> bool {
    let Value::Verdict(verdict) = evaluate(workbook, expression) else { panic!("{expression} is no verdict") };
    verdict.holds
}

fn says(workbook: &str, expression: &str) -> String {
    let said = Workbook::read("w.fl", format!("forestlab 1\n{workbook}").as_bytes())
        .and_then(|mut read| read.evaluate(expression, Format::Text));
    said.map_or_else(|error| error.to_string(), |output| output.text)
}

/// Without the narrowing that the operations do, which could hide a difference.
fn assert_same(one: &Guided, other: &Guided, what: &str) {
    let [one, other] = Guided::aligned([one, other], &Default::default(), &mut budget()).unwrap();
    let agreement = one.automaton.product(&other.automaton, Connective::Iff, &mut budget()).unwrap();
    assert!(agreement.complemented().is_empty(), "{what}");
}

const VARIABLES: [(&str, &str); 5] = [("var2", "X"), ("var2", "Y"), ("var1", "p"), ("var1", "q"), ("var0", "b")];
const ATOMS: [&str; 10] =
    ["X sub Y", "Y = X.0", "p in X", "q notin Y", "p < q", "p.1 = q", "b", "empty(X)", "root in Y", "q.0 in X"];

fn random_formula(random: &mut Dice, depth: usize) -> String {
    match random.usize(..if depth == 0 { 1 } else { 4 }) {
        0 => random.choice(ATOMS).unwrap().into(),
        1 => format!("~({})", random_formula(random, depth - 1)),
        _ => format!(
            "({} {} {})",
            random_formula(random, depth - 1),
            random.choice(["&", "|", "<=>"]).unwrap(),
            random_formula(random, depth - 1)
        ),
    }
}

fn mentions(formula: &str, variable: &str) -> bool {
    formula.split(|c: char| !c.is_alphabetic()).any(|word| word == variable)
}

/// Declares what `formulas` mention, but for `bound`, in an order of its own.
fn program(random: &mut Dice, header: &str, formula: &str, bound: &str) -> String {
    let mut variables: Vec<_> =
        VARIABLES.iter().filter(|(_, name)| mentions(formula, name) && *name != bound).collect();
    random.shuffle(&mut variables);
    let declarations: String = variables.iter().map(|(order, name)| format!("{order} {name}; ")).collect();
    format!("guided(\"{header} {declarations}{formula};\")")
}

#[test]
fn the_operations_agree_with_compiling_the_combined_formula() {
    for_all(130, 150, |random| {
        let header = random.choice(["ws2s;", "ws2s;", "m2l-tree;"]).unwrap();
        let [one, other] = [(); 2].map(|()| random_formula(random, 2));
        let (order, bound) =
            *random.choice(&VARIABLES.iter().filter(|(_, name)| mentions(&one, name)).collect::<Vec<_>>()).unwrap();
        let workbook =
            format!("let G = {}\nlet H = {}\n", program(random, header, &one, ""), program(random, header, &other, ""));
        let quantifier = order.replace("var", "ex");
        let cases = [
            ("G & H".to_owned(), format!("({one}) & ({other})"), ""),
            ("G | H".into(), format!("({one}) | ({other})"), ""),
            ("G - H".into(), format!("({one}) & ~({other})"), ""),
            ("!G".into(), format!("~({one})"), ""),
            (format!("project(G, \"{bound}\")"), format!("{quantifier} {bound}: {one}"), *bound),
            (format!("!project(!G, \"{bound}\")"), format!("~({quantifier} {bound}: ~({one}))"), *bound),
        ];
        for (expression, formula, bound) in cases {
            let compiled = program(random, header, &formula, bound);
            let what = format!("{workbook}{expression} against {compiled}");
            let [computed, expected] =
                [format!("minimize({expression})"), compiled.clone()].map(|text| guided(&workbook, &text));
            assert_same(&computed, &expected, &what);
            assert_eq!(computed.automaton.counts, expected.automaton.counts, "{what}");
        }
        let difference = program(random, header, &format!("~(({one}) <=> ({other}))"), "");
        assert_eq!(holds(&workbook, "G == H"), guided("", &difference).automaton.is_empty());
    });
}

const GUIDE: &str = "ws2s; guide top -> (west, east), west -> (west, west), east -> (east, east); universe u:0, v:1;";

#[test]
fn nodes_stay_in_their_universes_and_restrictions_hold_in_a_complement() {
    let both = format!("{GUIDE} var1 [u] p; var1 [v] q; var2 [u] X where root(u) in X;");
    let workbook =
        format!("let G = guided(\"{both} p in X;\")\nlet H = guided(\"{GUIDE} var1 [v] q; q = root(v);\")\n");
    for (expression, formula) in
        [("!G", "p notin X"), ("G | H", "p in X | q = root(v)"), ("H - G", "q = root(v) & p notin X")]
    {
        assert_same(&guided(&workbook, expression), &guided("", &format!("guided(\"{both} {formula};\")")), expression);
    }
    assert_same(&guided(&workbook, "!unguided(G)"), &guided(&workbook, "unguided(!G)"), "without the guide");
}

#[test]
fn both_inclusions_intersect_to_equality_and_a_witness_runs() {
    let program = |formula: &str| format!("guided(\"ws2s; var2 X, Y; {formula};\")");
    let workbook =
        format!("let G = {}\nlet H = {}\nlet E = {}\n", program("X sub Y"), program("Y sub X"), program("X = Y"));
    assert!(
        holds(&workbook, "G & H == E")
            && holds(&workbook, "empty(G & H - E)")
            && holds(&workbook, "universal(project(G, \"Y\"))")
    );
    assert_eq!(says(&workbook, "G == E"), "false\nA smallest tree in G but not in E has X = {}, Y = {root}.\n{Y}\n");
    assert!(holds(&workbook, "accepts(G, \"{Y}(_, {X, Y})\")") && !holds(&workbook, "accepts(E, \"Y(_, {X Y})\")"));
}

#[test]
fn guides_are_matched_by_their_shape_and_what_cannot_be_matched_is_named() {
    let renamed = "ws2s; guide r -> (a, b), b -> (b, b), a -> (a, a); universe u:0, v:1; var1 [u] p; p = root(u);";
    let workbook = format!(
        "let G = guided(\"{GUIDE} var1 [u] p; p = root(u);\")\nlet H = guided(\"{renamed}\")\nlet P = guided(\"ws2s; var2 p; empty(p);\")\n"
    );
    assert!(holds(&workbook, "G == H"));
    for (expression, said) in [
        ("G & P", "The guides differ: G has top -> (west, east), "),
        ("P | guided(\"ws2s; var1 p; true;\")", "p is a set in one automaton, but a node in the other"),
        ("G & only(\"a\")", "Expected a guided automaton"),
        ("project(G, \"q\")", "q is not among the automaton's variables {p}"),
        ("guided(only(\"a+b\")) & guided(only(\"b+c\"))", "Combine the languages first"),
        ("accepts(G, \"{p}({}\")", "Expected `,` and the right child"),
    ] {
        assert!(says(&workbook, expression).contains(said), "{}", says(&workbook, expression));
    }
}

#[test]
fn a_computed_automaton_is_written_out_and_reads_back_the_same() {
    let check = |guided: &Guided| {
        let (text, mut notes) = (write(guided), Notes::default());
        let again = read(&text, &mut budget(), &mut notes).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert!(
            notes.is_empty() && again.automaton.counts == guided.automaton.counts && again.padding == guided.padding,
            "{text}"
        );
        assert_same(guided, &again, &text);
    };
    for_all(131, 60, |random| {
        let header = random.choice(["ws2s;", "m2l-tree;"]).unwrap();
        let formula = random_formula(random, 3);
        check(&guided("", &program(random, header, &formula, "")));
    });
    check(&guided("", &format!("guided(\"{GUIDE} var1 [u] p; var2 [v] X; p.0 = p.0 & ~empty(X);\")")));
    check(&guided(MANUAL, "guided(A | only(\"c+'if'+'x y'\"), guide = \"top -> (rest, rest), rest -> (rest, rest)\")"));
    let names: Vec<String> = (0..40).map(|number| format!("b{number}")).collect();
    let parity = guided("", &format!("guided(\"ws2s; var0 {}; {};\")", names.join(", "), names.join(" <=> ")));
    assert!(write(&parity).len() < 5_000);
    check(&parity);
}

#[test]
fn the_text_as_people_type_it_reads_like_a_clean_one() {
    let clean = read(SAMPLE, &mut budget(), &mut Notes::default()).unwrap();
    for text in [
        "tracks: X\nStates = {odd, even}\ninitial even\nFinal States {even}\n(even, even) → if not X then even else odd.\nodd, odd -> if X then odd\n  else even\n*, * -> if X then even else odd;",
        "var2 X; states even odd; accepting even\nlet keep = if X then odd else even\neven, even -> keep\nodd, odd -> keep\neven, default -> if !X | X & !X then odd else even\n_, even -> (if X then even else odd)",
    ] {
        assert_same(&clean, &read(text, &mut budget(), &mut Notes::default()).unwrap(), text);
    }
}

#[test]
fn slips_get_a_place_and_a_cause_and_guesses_a_note() {
    for (text, said) in [
        ("states p\np, q -> p", "w.fl:4:4: q is not among the states: p."),
        ("states p\np, p -> if X then p else p", "w.fl:4:12: X is not declared"),
        ("var2 X\nstates p\np, p -> if X then p", "Expected `else`"),
        ("states p, q\np, p -> p\np, p -> q", "w.fl:5:1: These states have a transition already"),
        ("stats p", "Did you mean states?"),
        ("guide a -> (b, b)\nstates p", "w.fl:3:13: The guide does not say what lies below b"),
        ("guide a -> (b, b), b -> (b, b)\nspace a\nstates p", "The states of b are missing"),
        ("guide a -> (b, b), b -> (b, b)\nspace a\nstates p\nspace b\nstates q\naccept q", "Only states of a accept"),
        ("states p, q\naccept p", "A missing transition leads to the state ⊥"),
        ("states p, q\n*, * -> p", "so they are left out: q."),
        ("var1 x\nstates p\naccept p\n*, * -> p", "in which a node variable marks no node, or several"),
    ] {
        let told = says(&format!("guided G {{\n{text}\n}}"), "G");
        assert!(told.contains(said), "{told}");
    }
}

#[test]
fn a_deep_marked_tree_is_read_and_written_without_recursion() {
    let even = read(SAMPLE, &mut budget(), &mut Notes::default()).unwrap();
    let text = format!("{}{{X}}{}", "{X}(_, ".repeat(99_999), ")".repeat(99_999));
    let tree = marks::read(&text, &even).unwrap();
    assert!(even.automaton.accepts(&tree) && marks::write(&tree, &even) == text);
}

#[test]
fn projecting_a_forest_automaton_agrees_with_the_quantifier() {
    for (free, body) in
        [("x", "L_a(x) & leaf(x)"), ("X", "forall y. y in X <-> !(exists z. C(z, y) & z in X) & L_a(y)")]
    {
        let formulas = format!("project(mso(\"free {free}; {body}\"), \"{free}\") == mso(\"exists {free}. {body}\")");
        assert!(holds("alphabet a, b", &formulas));
    }
    assert!(holds("", "project(only(\"a:x+b\", \"a:x+b:x\", \"b\"), \"x\") == only(\"a+b\")"));
    assert!(says("", "project(only(\"a\"), \"x\")").contains("No label has the mark x"));
}

#[test]
fn a_node_stays_a_node_under_another_guide() {
    let workbook = "let P = unguided(guided(\"ws2s; universe u, v; var1 [u] p; p = root(u);\"))";
    assert!(holds(workbook, "P == guided(\"ws2s; var1 p; p = root.0;\")"));
    assert!(holds(workbook, "included(!P, guided(\"ws2s; var1 p; root.0 < p;\"))"));
}

#[test]
fn counting_the_marks_of_a_node_keeps_the_written_names() {
    let workbook = "guided G {\nvar1 x\nstates no, yes\naccept yes\nno, no -> if x then yes else no\n*, * -> yes\n}";
    let guided = guided(workbook, "G");
    assert_eq!([0, 1, 2].map(|state| guided.state(0, state).text), ["no", "yes", "⊥"]);
}

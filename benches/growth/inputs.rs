//! Texts whose length is in proportion to `n`.

use crate::shared::{Tables, with_files};
use forestlab::Format;

pub fn joined(n: usize, sign: &str, part: impl Fn(usize) -> String) -> String {
    (0..n).map(part).collect::<Vec<_>>().join(sign)
}

pub fn lines(n: usize, line: impl Fn(usize) -> String) -> String {
    joined(n, "\n", line) + "\n"
}

pub fn random(n: usize) -> String {
    Tables::random(n, 4).gap()
}

pub fn written(file: &str, expression: &str) -> String {
    with_files("", &[("A", file)]).evaluate(expression, Format::Workbook).unwrap().text
}

pub fn wide(n: usize) -> String {
    vec!["b(a+b(a))"; n / 4].join("+")
}

pub fn deep(n: usize) -> String {
    format!("{}a{}", "b(".repeat(n - 1), ")".repeat(n - 1))
}

/// Counts its trees modulo `n`: a monoid of `n` elements.
pub fn cycle(n: usize) -> String {
    let next = joined(n, ", ", |state| ((state + 1) % n + 1).to_string());
    format!("ForestAutomaton(true, {n}, 1, 1, [[{next}]], [[{}]], 1, [1])", vec!["1"; n].join(", "))
}

/// Counts the symbols g on the leftmost path modulo `n`.
pub fn timbuk(n: usize) -> String {
    let rules = lines(n, |state| format!("g(q{state}) -> q{}\nf(q{state},q0) -> q{state}", (state + 1) % n));
    format!(
        "Ops f:2 g:1 a:0\nAutomaton A\nStates {}\nFinal States q0\nTransitions\na -> q0\n{rules}",
        joined(n, " ", |state| format!("q{state}"))
    )
}

/// Does the same count, and copies its input.
pub fn transducer(n: usize) -> String {
    let rules = lines(n, |state| format!("  g(q{state}(x)) -> q{}(g(x))", (state + 1) % n));
    format!("transducer A {{\n  final q0\n  a -> q0(a)\n{rules}}}")
}

pub fn dtd(n: usize) -> String {
    lines(n, |at| format!("<!ELEMENT e{at} (e{}?, (e{} | e0)*)>", (at + 1) % n, (at + 2) % n))
}

pub fn hedge(n: usize) -> String {
    format!("hedge A {{\n  final q0\n{}}}", lines(n, |at| format!("  e{at}(q{}? q0*) -> q{at}", (at + 1) % n)))
}

pub fn stepwise(n: usize) -> String {
    let rules = lines(n, |at| format!("  e{at} -> s{at}\n  s{at} + q{} -> s{at}\n  s{at} gives q{at}", (at + 1) % n));
    format!("stepwise A {{\n  final q0\n{rules}}}")
}

/// Each set is in the next.
pub fn mona(n: usize) -> String {
    let steps = joined(n, " & ", |at| format!("(ex2 X{at}, Y{at}: A sub X{at} & X{at} sub Y{at} & Y{at} sub B)"));
    format!("ws2s; var2 A, B; {steps};")
}

pub fn mso(n: usize) -> String {
    let cases = joined(n, " & ", |at| format!("(exists x{at}. L_a(x{at}) & forall y. C(y, x{at}) -> L_b(y))"));
    format!("alphabet a, b\nmso A {{\n  {cases}\n}}")
}

pub fn ctl(n: usize) -> String {
    format!("alphabet a, b\nctl A {{\n  {}\n}}", vec!["AG (a -> EX b)"; n].join(" & "))
}

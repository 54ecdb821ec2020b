//! Every parser and algorithm at a usual size and at ten times that.

use crate::MEMORY;
use crate::inputs::{self, cycle, deep, joined, lines, random, timbuk, wide, written};
use crate::shared::{best_of, heading, with_files};
use forestlab::Format::{self, Dot, Gap, Json, Svg, Tikz, Timbuk};
use forestlab::internals::through_a_link;

/// Caches, logarithms and noise may add this much to an exponent: 2.5 times the time that theory gives.
const SLACK: f64 = 0.4;

type Input = fn(usize) -> String;
type Work = Box<dyn FnMut() -> Result<(), forestlab::Error>>;

/// `prepare` does what is not measured. `theory` is the exponent of n in the bound on time.
fn row(name: &str, n: usize, theory: f64, prepare: impl Fn(usize) -> Work) -> bool {
    let measure = |n: usize| {
        let (mut work, before) = (prepare(n), MEMORY.current_usage());
        MEMORY.reset_peak_usage();
        work().inspect_err(|error| println!("{name}, at {n}: {error}")).ok()?;
        let memory = (MEMORY.peak_usage() - before) as f64 / f64::from(1 << 20);
        Some((best_of(3, || drop(work())), memory))
    };
    let Some(((short, small), (long, large))) = measure(n).zip(measure(10 * n)) else { return false };
    let is_met = (long / short).log10() <= theory + SLACK;
    println!(
        "| {name} | {n} | {short:.2} ms, {small:.2} MiB | {long:.1} ms, {large:.1} MiB | {:.1}{} | {theory} |",
        (long / short).log10(),
        if is_met { "" } else { " (missed)" }
    );
    is_met
}

const COLUMNS: [&str; 6] = ["what, and what n counts", "n", "at n", "at 10 n", "exponent", "theory"];

pub fn parsers() -> bool {
    let texts: [(&str, usize, Input); 19] = [
        ("workbook: states of an automaton", 5_000, |n| written(&random(n), "A")),
        ("workbook: automata", 1_000, |n| {
            lines(n, |at| format!("budfa A{at} {{\ninitial s\ne{at}(s) -> q\n}}")).replace("A0", "A")
        }),
        ("workbook: chained definitions", 2_000, |n| {
            format!("forest f0 = a\n{}let A = f{n}", lines(n, |at| format!("let f{} = f{at}", at + 1)))
        }),
        ("workbook: forests, each with its label", 1_000, |n| {
            format!(
                "alphabet {}\n{}forest A = 0",
                joined(n, ", ", |at| format!("e{at}")),
                lines(n, |at| format!("forest f{at} = e{at}"))
            )
        }),
        ("forest: nodes in a row", 100_000, wide),
        ("forest: nodes in a chain", 100_000, deep),
        ("expression: operands", 5_000, |n| format!("let A = {}", vec!["!false"; n].join(" & "))),
        ("MSO: conjuncts", 200, inputs::mso),
        ("CTL: conjuncts", 200, inputs::ctl),
        ("regular expression: groups", 2_000, |n| format!("let A = words(\"{}\")", "(a|b)c*".repeat(n))),
        ("GAP: states", 5_000, random),
        ("GAP: statements", 1_000, |n| lines(n, |_| "A := Forest(\"a+b\");".into())),
        ("Timbuk: states", 5_000, timbuk),
        ("MONA: conjuncts", 200, inputs::mona),
        ("DTD: elements", 500, inputs::dtd),
        ("XML: elements", 50_000, |n| format!("<a>{}</a>", "<b x='1'>text &amp; more</b>".repeat(n))),
        ("hedge automaton: rules", 500, inputs::hedge),
        ("stepwise automaton: labels", 500, inputs::stepwise),
        ("transducer: rules", 2_000, inputs::transducer),
    ];
    heading(&COLUMNS);
    let read =
        |text: String| -> Work { Box::new(move || forestlab::Workbook::default().bind("A", "A", text.as_bytes())) };
    let rows = texts.map(|(name, n, text)| row(name, n, 1.0, |n| read(text(n))));
    let link = |text: String| -> Work {
        Box::new(move || {
            assert_eq!(through_a_link(&text), text.len());
            Ok(())
        })
    };
    row("share link, made and read: states", 2_000, 1.0, |n| link(written(&random(n), "A"))) && !rows.contains(&false)
}

/// A name, n, the exponent in theory, the file that is `A`, and an expression, in which `#` is n.
type Case = (&'static str, usize, f64, Input, &'static str);

/// The other operands, which stay as they are.
const SMALL: &str = "
    alphabet a, b
    let C = mso(\"exists x. L_a(x) & forall y. C(y, x) -> L_b(y)\")
    let All = C | !C
    let R = as_ranked(All, \"a:0 b:1\")
    morphism M {
      a -> a
      b(x) -> b(b(x))
    }
";

const ON_AUTOMATA: [Case; 26] = [
    ("run: nodes", 100_000, 1.0, deep, "accepts(C, A)"),
    ("run on sets: nodes", 100_000, 1.0, wide, "accepts(path(\"b.a\"), A)"),
    ("trim: states", 10_000, 1.0, random, "trim(A)"),
    ("Hopcroft: states", 1_000, 1.0, random, "minimize(A)"),
    ("refinement: states", 10_000, 2.0, random, "minimize(A, algorithm = \"refine\")"),
    ("marking pairs: states", 100, 2.0, random, "minimize(A, algorithm = \"pairs\")"),
    ("determinize: reachable states", 500, 1.0, random, "determinize(as_bunfa(A))"),
    ("complement: states", 500, 1.0, random, "!A"),
    ("product: states of one side", 200, 1.0, random, "A & C"),
    ("equivalence: states", 5_000, 1.0, random, "equivalent(A, minimize(A))"),
    ("inclusion: states", 200, 1.0, random, "included(A, All)"),
    ("smallest forest: states", 10_000, 1.0, cycle, "empty(A - only(\"0\"))"),
    ("only: nodes", 500, 2.0, deep, "only(A)"),
    ("concatenation: states", 5_000, 1.0, random, "A + C"),
    ("globally: states", 20_000, 1.0, random, "globally(A)"),
    ("path: letters of the pattern", 2_000, 1.0, |n| format!("let A = words(\"{}\")", "a".repeat(n)), "path(A)"),
    ("preimage: states", 200, 2.0, cycle, "preimage(A, a = \"a(*)\")"),
    ("count: states", 1_000, 1.0, random, "count(A, 12)"),
    ("random forest: nodes", 10, 2.0, random, "random(C, #)"),
    ("σ(L): states", 2_000, 1.0, cycle, "substitute(patterns(A, \"a\"), a = C)"),
    ("σ⁻¹(L): states", 1_000, 2.0, cycle, "unsubstitute(A, x = only(\"a\"))"),
    ("saturation: states", 200, 2.0, cycle, "saturate(only(\"a\"), A)"),
    (
        "solving for σ: nodes of the pattern",
        100,
        2.0,
        |n| deep(n).replace('a', "x"),
        "solve_included(only(A), C, \"x\")",
    ),
    ("guided automaton: states", 30, 2.0, cycle, "guided(A)"),
    ("MSO sentence: states", 50, 1.0, random, "sentence(A)"),
    ("decide: conjuncts", 30, 1.0, inputs::mona, "decide(A)"),
];

/// An element of the monoids of a cycle is a map on n points, so listing them takes n².
const ON_ALGEBRAS: [Case; 9] = [
    ("H: states of a cycle", 300, 2.0, cycle, "size(horizontal(transition(A)))"),
    ("V: states of a cycle", 100, 2.0, cycle, "size(vertical(syntactic(A)))"),
    ("Green's relations: states of a cycle", 100, 2.0, cycle, "transition(A)"),
    ("an identity in two variables: states", 50, 3.0, cycle, "identity(transition(A), \"f+g = g+f\")"),
    ("EF-definability: states", 100, 2.0, cycle, "definable(A, \"ef\")"),
    ("automaton on a monoid: states", 30, 2.0, cycle, "on_monoid(A)"),
    ("direct product: states", 20, 2.0, cycle, "size(horizontal(direct_product(transition(A), syntactic(C))))"),
    ("action graph: states", 20, 2.0, cycle, "action_graph(A)"),
    ("Cayley graph: states", 100, 2.0, cycle, "cayley(horizontal(transition(A)))"),
];

const ON_TREES: [Case; 13] = [
    ("ranked run: nodes", 50_000, 1.0, deep, "accepts(R, A)"),
    ("ranked emptiness: states", 5_000, 1.0, timbuk, "empty(A)"),
    ("ranked product: reachable states", 1_000, 1.0, timbuk, "A & A"),
    ("ranked determinize: states", 500, 2.0, timbuk, "determinize(A)"),
    ("ranked minimize: states", 30, 3.0, timbuk, "minimize(A)"),
    ("ranked inclusion: states of each side", 1_000, 2.0, timbuk, "included(A, A | A)"),
    ("transducer's outputs: nodes", 10_000, 1.0, deep, "outputs(M, A, 1)"),
    ("transducer's image: rules", 1_000, 1.0, inputs::transducer, "image(A, domain(A))"),
    ("type checking: rules", 100, 2.0, inputs::transducer, "typecheck(A, domain(A), domain(A))"),
    ("DTD inclusion: elements", 100, 2.0, inputs::dtd, "included(A, Twin)"),
    ("to a stepwise automaton: states", 100, 2.0, cycle, "as_stepwise(A)"),
    ("to a binary encoding: states", 30, 3.0, cycle, "encoded(A)"),
    ("encoding a forest: nodes", 20_000, 1.0, wide, "encode(A)"),
];

/// Each arrow is routed past the nodes near it, and a random automaton's arrows are long.
const WRITERS: [(Case, Format); 8] = [
    (("automaton as SVG: states", 100, 2.0, random, "A"), Svg),
    (("automaton as TikZ: states", 100, 2.0, random, "A"), Tikz),
    (("automaton as DOT: states", 100, 2.0, random, "A"), Dot),
    (("forest as SVG: nodes", 200, 1.0, wide, "A"), Svg),
    (("automaton as a workbook: states", 5_000, 1.0, random, "A"), Format::Workbook),
    (("automaton as GAP: states", 5_000, 1.0, random, "A"), Gap),
    (("automaton as CSV: states", 2_000, 1.0, random, "A"), Format::Csv),
    (("ranked automaton as Timbuk: states", 5_000, 1.0, timbuk, "A"), Timbuk),
];

pub fn algorithms() -> bool {
    let measure = |((name, n, theory, input, expression), format): (Case, Format)| {
        row(name, n, theory, |n| {
            // A language is known to include itself without a search, so a DTD is compared with a second copy.
            let mut workbook = with_files(SMALL, &[("A", input(n)), ("Twin", input(n))]);
            let expression = expression.replace('#', &n.to_string());
            workbook.check();
            Box::new(move || {
                forestlab::internals::forget_routes();
                workbook.evaluate(&expression, format).map(drop)
            })
        })
    };
    heading(&COLUMNS);
    let cases = ON_AUTOMATA.into_iter().chain(ON_ALGEBRAS).chain(ON_TREES).map(|case| (case, Json));
    cases.chain(WRITERS).map(measure).filter(|is_met| !is_met).count() == 0
}

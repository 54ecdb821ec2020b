//! Compares `decide` with MONA itself, and with the verdicts of a corpus if `FORESTLAB_CORPUS` names one.

use fastrand::Rng;
use forestlab::{Format, Workbook};
use std::process::{Command, Output};

/// The verdict, and then a line for the example and one for the counterexample.
fn answer(program: &[u8]) -> Vec<String> {
    let mut workbook = Workbook::default();
    let output = workbook.bind("F", "F", program).and_then(|()| workbook.evaluate("decide(F)", Format::Text));
    output.map_or_else(|error| vec![error.to_string()], |output| output.text.lines().map(String::from).collect())
}

fn ours(program: &[u8]) -> String {
    answer(program).remove(0)
}

/// Its reductions assume that restrictions can be met, so they are switched off.
fn monas(program: &str) -> String {
    monas_with(&["-o0"], program)
}

fn run_mona(options: &[&str], program: &str) -> Output {
    // A program's `export` writes into the folder in which MONA runs.
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("program"), program).unwrap();
    Command::new("mona").args(options).args(["-q", "program"]).current_dir(&folder).output().expect("MONA is installed")
}

fn monas_with(options: &[&str], program: &str) -> String {
    let output = run_mona(options, program);
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{text}\n{}", &program[program.len().saturating_sub(900)..]);
    ["valid", "unsatisfiable"]
        .into_iter()
        .find(|verdict| text.contains(&format!("Formula is {verdict}")))
        .unwrap_or("satisfiable")
        .into()
}

/// The formula that gives the variables the values of our example of this kind. A typed value has no such formula.
fn pinning(answer: &[String], kind: &str) -> Option<String> {
    let values = answer.iter().find_map(|line| line.strip_prefix(&format!("A smallest {kind}: ")))?;
    let mut pins: Vec<String> = Vec::new();
    for part in values.strip_suffix('.').filter(|values| values.contains(" = ") && !values.contains(':'))?.split(", ") {
        match part.split_once(" = ") {
            Some((name, "true")) => pins.push(name.into()),
            Some((name, "false")) => pins.push(format!("~{name}")),
            Some((name, "{}")) => pins.push(format!("empty({name})")),
            Some(_) => pins.push(part.into()),
            None => *pins.last_mut().unwrap() += &format!(", {part}"),
        }
    }
    Some(pins.join(" & "))
}

/// Our verdict, which must be MONA's. MONA must also find that our examples are what we say.
fn compared(declarations: &str, formula: &str) -> String {
    let program = format!("{declarations} {formula};");
    let answer = answer(program.as_bytes());
    assert_eq!(answer[0], monas(&program), "{program}");
    for (kind, sign) in [("example", ""), ("counterexample", "~")] {
        if let Some(pins) = pinning(&answer, kind) {
            let pinned = format!("{declarations} {sign}({formula}); {pins};");
            assert_ne!(monas(&pinned), "unsatisfiable", "{pinned}");
        }
    }
    answer[0].clone()
}

/// Compares the programs that `write` makes, each as its declarations and its formula.
fn compare_random(write: impl Fn(u64) -> [String; 2]) {
    let rounds = std::env::var("FORESTLAB_ROUNDS").map_or(240, |rounds| rounds.parse().unwrap());
    let mut verdicts = std::collections::BTreeMap::<String, u64>::new();
    for [declarations, formula] in (0..rounds).map(write) {
        *verdicts.entry(compared(&declarations, &formula)).or_default() += 1;
    }
    assert!(verdicts.len() == 3 && verdicts.values().all(|&count| count > rounds / 20), "{verdicts:?}");
}

struct Writer {
    random: Rng,
    /// The variables in scope, by order.
    scope: [Vec<String>; 3],
    has_restrictions: bool,
    atom: fn(&mut Writer) -> String,
    /// Writes a term of this order for a `let`. Without it, there is none.
    term: Option<fn(&mut Writer, usize) -> String>,
}

impl Writer {
    /// With the declarations of its free variables.
    fn new(seed: u64, atom: fn(&mut Writer) -> String) -> (Writer, &'static str) {
        let (scope, variables) = match seed % 8 {
            0 | 1 => (Default::default(), ""),
            2..6 => ([vec![], vec!["q".into()], vec!["Y".into()]], "var1 q; var2 Y;"),
            _ => ([vec![], vec!["q".into(), "r".into()], vec!["Y".into()]], "var2 Y; var1 q where q in Y; var1 r;"),
        };
        (
            Writer { random: Rng::with_seed(seed), scope, has_restrictions: seed.is_multiple_of(3), atom, term: None },
            variables,
        )
    }

    fn one_of(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    /// Two terms on different variables, and no set's parents: MONA errs on `X.0 = X` and on `X^`.
    fn terms(&mut self, orders: [usize; 2]) -> Option<[String; 2]> {
        let names = orders.map(|order| self.random.choice(&self.scope[order]).cloned());
        let [Some(left), Some(right)] = names else { return None };
        let steps = |name: &str| if name.starts_with(char::is_uppercase) { 6 } else { 7 };
        (left != right).then(|| {
            [left, right].map(|name| name.clone() + self.one_of(&["", "", "", ".0", ".1", ".10", "^"][..steps(&name)]))
        })
    }

    fn tree_atom(&mut self) -> String {
        let orders = [[1, 1], [1, 2], [1, 2], [2, 2]][self.random.usize(..4)];
        match (self.terms(orders), orders, self.random.u8(..8)) {
            (_, _, 0) if !self.scope[0].is_empty() => self.random.choice(&self.scope[0]).unwrap().clone(),
            (Some([p, q]), [1, 1], _) => format!("{p} {} {q}", self.one_of(&["=", "~=", "<", "<=", ">"])),
            (Some([p, x]), [1, 2], 1) => format!("{x} = {{{p}, root}}"),
            (Some([p, x]), [1, 2], 2) => format!("{{root, ..., {p}}} sub {x}"),
            // MONA takes `X.0` for a node when it is passed to a predicate.
            (Some([p, x]), [1, 2], 3) => format!("near({p}, {})", x.split('.').next().unwrap()),
            (Some([p, x]), [1, 2], _) => format!("{p} {} {x}", self.one_of(&["in", "notin"])),
            (Some([x, y]), _, 1..4) => format!("empty({x} {} {y})", self.one_of(&["union", "inter", "\\"])),
            (Some([x, y]), _, _) => format!("{x} {} {y}", self.one_of(&["=", "sub", "~="])),
            (None, ..) => self.random.choice(&self.scope[1]).map_or("true".into(), |p| format!("{p} = root")),
        }
    }

    fn variable(&mut self, order: usize, otherwise: &str) -> String {
        self.random.choice(&self.scope[order]).cloned().unwrap_or(otherwise.into())
    }

    fn tree_term(&mut self, order: usize) -> String {
        match order {
            1 => self.variable(1, "root") + self.one_of(&["", ".0", ".1", "^"]),
            _ => format!("{{{}}} union {}", self.tree_term(1), self.variable(2, "{root}")),
        }
    }

    fn set(&mut self, otherwise: &str) -> String {
        let set = self.variable(2, otherwise);
        match self.random.u8(..12) {
            0 => "{}".into(),
            1 => format!("({set} \\ {set})"),
            _ => set,
        }
    }

    fn string_term(&mut self, order: usize) -> String {
        match (order, self.random.u8(..5)) {
            (1, 0) => format!("({} {})", self.one_of(&["min", "max"]), self.set("{}")),
            (1, _) => self.variable(1, "2") + self.one_of(&["", " + 1", " + 2", " - 1", " + -1", " - -2", " + k"]),
            _ => self.set("{1, 3}") + self.one_of(&["", " + 1", " - 1", " - k", " union {0}"]),
        }
    }

    fn string_atom(&mut self) -> String {
        let shifts = ["", "", "", "", "", " + 1", " + 2", " - 1", " + -1", " - -2 * -k"];
        let [p, q] = ["1", "2"].map(|otherwise| self.variable(1, otherwise) + self.one_of(&shifts));
        let [x, y] = ["{1, 3}", "{0, ..., 2}"].map(|otherwise| self.set(otherwise));
        match self.random.u8(..10) {
            0 => self.variable(0, "true"),
            1 | 2 => format!("{p} {} {q}", self.one_of(&["=", "~=", "<", "<=", ">"])),
            3 => format!("{p} = {} {x}", self.one_of(&["min", "max"])),
            4 => format!("{{{p}, ..., {q}}} sub {x}"),
            5 => format!("{x} {} sub {y}", self.one_of(&["+ 1", "- 1", "+ 2", "\\ {1}"])),
            6 => format!("{p} {} {}", self.one_of(&["=", "<", ">"]), self.random.u8(..4)),
            _ => format!("{p} {} {x}", self.one_of(&["in", "notin"])),
        }
    }

    fn typed_atom(&mut self) -> String {
        let [p, q] = ["root(U)", "tree_root(t)"].map(|otherwise| self.variable(1, otherwise));
        let set = self.variable(2, "t");
        let (kind, variant, component) =
            [("T", "two", "l"), ("T", "two", "r"), ("T", "one", "b"), ("B", "more", "t")][self.random.usize(..4)];
        match self.random.u8(..8) {
            0 => self.variable(0, "true"),
            1 => format!("type({p}, {kind})"),
            2 => format!("sometype({p})"),
            3 => format!("variant({p}, t, {kind}, {variant})"),
            4 => format!("{q} = succ({p}, {kind}, {variant}, {component})"),
            5 => format!("{p} = {q}"),
            _ => format!("{p} in {set}"),
        }
    }

    fn formula(&mut self, depth: usize) -> String {
        match self.random.u8(..7) {
            _ if depth == 0 => (self.atom)(self),
            0 => format!("~({})", self.formula(depth - 1)),
            1..4 => format!(
                "({}) {} ({})",
                self.formula(depth - 1),
                self.one_of(&["&", "|", "=>", "<=>"]),
                self.formula(depth - 1)
            ),
            4 if self.term.is_some() => {
                let order = self.random.usize(1..3);
                let name = format!("{}{depth}", ["b", "p", "X"][order]);
                let term = self.term.unwrap()(self, order);
                self.scope[order].push(name.clone());
                let text = format!("let{order} {name} = {term} in {}", self.formula(depth - 1));
                self.scope[order].pop();
                text
            }
            _ => {
                let order = [0, 1, 1, 1, 2, 2][self.random.usize(..6)];
                let name = format!("{}{depth}", ["b", "p", "X"][order]);
                self.scope[order].push(name.clone());
                let is_restricted = self.has_restrictions && order > 0 && self.random.u8(..3) == 0;
                let restriction = if is_restricted { format!(" where {}", (self.atom)(self)) } else { String::new() };
                let text =
                    format!("{}{order} {name}{restriction}: {}", self.one_of(&["ex", "all"]), self.formula(depth - 1));
                self.scope[order].pop();
                text
            }
        }
    }
}

#[test]
#[ignore = "needs MONA"]
fn random_programs_on_trees_get_monas_verdict() {
    compare_random(|seed| {
        let (mut writer, variables) = Writer::new(seed, Writer::tree_atom);
        writer.term = Some(Writer::tree_term);
        let restricted = "ws2s; defaultwhere1(p) = p ~= root.0; defaultwhere2(P) = root.1 notin P";
        let header = writer.one_of(&["ws2s", "m2l-tree", restricted]);
        let near = format!("{} near(var1 p, var2 X) = p in X | p^ in X;", writer.one_of(&["pred", "macro"]));
        [format!("{header}; {variables} {near}"), writer.formula(4)]
    });
}

#[test]
#[ignore = "needs MONA"]
fn random_programs_on_strings_get_monas_verdict() {
    compare_random(|seed| {
        let (mut writer, variables) = Writer::new(seed, Writer::string_atom);
        writer.term = Some(Writer::string_term);
        let restricted = "ws1s; defaultwhere1(p) = p ~= 1; defaultwhere2(P) = 2 notin P";
        let header = writer.one_of(&["ws1s", "m2l-str", restricted]);
        [format!("{header}; const k = -1; {variables}"), writer.formula(4)]
    });
}

/// The tree starts at its universe's root, since MONA's `tree` wrongly refuses one that starts deep below it.
#[test]
#[ignore = "needs MONA"]
fn random_programs_on_recursive_types_get_monas_verdict() {
    let types = "type B = stop, more(t: T); universe U: T, V: B;";
    compare_random(|seed| {
        let (mut writer, variables) = Writer::new(seed, Writer::typed_atom);
        // With these, the spaces of the second universe come after a hundred others or more.
        let more = if seed % 40 == 5 { writer.random.usize(40..150) } else { 0 };
        let chain: String = (0..more).map(|at| format!("type C{at} = end{at}, link{at}(next: C{});", at + 1)).collect();
        let types = format!("type T = none(c: C0), one(b: B), two(l: T, r: T); {chain} type C{more} = last; {types}");
        [format!("ws2s; {types} tree [U] t where root(U) in t; {variables}"), writer.formula(3)]
    });
}

#[test]
#[ignore = "needs MONA"]
fn a_name_is_declared_twice_just_where_mona_says_so() {
    let declarations = [
        "const # = 1;",
        "var0 #;",
        "var1 #;",
        "var2 #;",
        "pred # = true;",
        "macro #(var1 p) = true;",
        "pred f@(var1 #) = true;",
        "ex1 #: true;",
        "all2 n, #: true;",
        "let1 n = root(u), # = root(u) in true;",
        "defaultwhere1(#) = true;",
    ];
    let headers = [
        "ws2s; guide a -> (b, c), b -> (b, b), c -> (c, c); universe u:0, v:1;",
        "ws2s; type b = a(c: b), m; universe u: b;",
    ];
    let mut random = Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..400 {
        let header = headers[random.usize(..2)];
        let [one, other] = ["1", "2"].map(|number| {
            let name = ["n", "n", "n", "n", "m", "a", "b", "c", "v"][random.usize(..9)];
            declarations[random.usize(..declarations.len())].replace('#', name).replace('@', number)
        });
        let program = format!("{header} {one} {other} true;");
        let is_refused = String::from_utf8_lossy(&run_mona(&[], &program).stdout).contains("already declared");
        assert_eq!(ours(program.as_bytes()).contains("declared already"), is_refused, "{program}");
        refused += usize::from(is_refused);
    }
    assert!((80..320).contains(&refused), "{refused}");
}

#[test]
#[ignore = "needs MONA"]
fn declarations_mean_what_they_do_in_mona() {
    let guide = "guide a -> (b, c), b -> (d, b), d -> (d, b), c -> (c, c); universe u:0, v:1;";
    for program in [
        "ws2s; var2 A where false; true;",
        "ws2s; ex2 A where false: true;",
        "ws2s; ~ex2 A where false: empty(A);",
        "ws2s; var2 A; assert empty(A); root notin A;",
        "ws2s; var2 A; restrict(empty(A)) & root in A;",
        "ws2s; var1 x; defaultwhere1(p) = p = root; x = root;",
        "ws2s; defaultwhere2(P) = root in P; all2 X: ~empty(X);",
        "ws2s; pred f(var1 x where x = root) = x = x; var1 y; f(y) => y = root;",
        "ws2s; var1 x; let1 y = x.0, z = x^ in z < y;",
        "ws2s; var2 X; allpos X; root.0 in X => root in X;",
        "ws2s; const c = 2; execute export(\"/dev/null\", true); var0 b; /* so */ b | ~b;",
        "ws2s; universe u, v; var1 x; root(x, [u]) | root(x, [v]);",
        "ws2s; universe u, v, w; all1 x: x = x^ <=> root(x, [u, v, w]);",
        "ws2s; universe u, v; var2 [u] X; var2 [v] Y; X sub Y & ~empty(X);",
        "ws2s; universe u, v; macro f(universe w, var1 p) = ex1 [w] q: q = p; var1 [v] y; f(v, y) & ~f(u, y) & f(u, root(u));",
        "var2 X; ex0 a: (a <=> 0 in X) & ex0 b: ~(b <=> a | 1 in X) & (b <=> 0 notin X & 1 notin X);",
        "var0 c; var2 X; ex0 a: (a <=> c) & all1 p: p < 2 => (p in X <=> a);",
        "ws2s; universe u, v; var1 [u] x; ex1 [v] y: y = x;",
        "var2 X; pred f(var1 p) = ex1 q: q = p + 1 & q in X; pred g = f(0); g <=> 1 in X;",
        "m2l-tree; empty($);",
        "m2l-tree; ex1 x: x.0 notin $;",
        "m2l-tree; var1 x where true; x in $;",
        &format!("ws2s; {guide} all1 [u] x: in_state_space(x.0, d) & ~in_state_space(x.1, d, c);"),
    ] {
        assert_eq!(ours(program.as_bytes()), monas(program), "{program}");
    }
}

#[test]
#[ignore = "needs FORESTLAB_CORPUS"]
fn the_corpus_gets_its_verdicts() {
    let corpus = std::env::var_os("FORESTLAB_CORPUS").unwrap();
    for part in ["mona", "programs"] {
        let folder = std::path::Path::new(&corpus).join(part);
        let listed = std::fs::read_to_string(folder.join("verdicts.tsv")).unwrap();
        assert!(listed.lines().count() > 1);
        for (file, verdict) in listed.lines().skip(1).map(|line| line.split_once('\t').unwrap()) {
            let program = std::fs::read(folder.join(file)).unwrap();
            let answer = answer(&program);
            assert_eq!(answer[0], verdict, "{file}");
            for kind in ["example", "counterexample"].into_iter().filter(|_| part == "programs") {
                if let Some(pins) = pinning(&answer, kind) {
                    let pinned = format!("{}\n{pins};", String::from_utf8_lossy(&program));
                    assert_eq!(monas_with(&[], &pinned) != "unsatisfiable", kind == "example", "{file}: {pins}");
                }
            }
        }
    }
}

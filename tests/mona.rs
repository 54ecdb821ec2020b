//! Compares `decide` with MONA itself, and with the verdicts of a corpus if `FORESTLAB_CORPUS` names one.

use fastrand::Rng;
use forestlab::{Format, Workbook};
use std::process::Command;

fn ours(program: &[u8]) -> String {
    let mut workbook = Workbook::default();
    let output = workbook.bind("F", "F", program).and_then(|()| workbook.evaluate("decide(F)", Format::Text));
    output.map_or_else(|error| error.to_string(), |output| output.text.lines().next().unwrap().into())
}

fn monas(program: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), program).unwrap();
    // Its reductions assume that restrictions can be met, so they are switched off.
    let output = Command::new("mona").args(["-q", "-o0"]).arg(file.path()).output().expect("MONA is installed");
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{program}\n{text}");
    ["valid", "unsatisfiable"]
        .into_iter()
        .find(|verdict| text.contains(&format!("Formula is {verdict}")))
        .unwrap_or("satisfiable")
        .into()
}

struct Writer {
    random: Rng,
    /// The variables in scope, by order.
    scope: [Vec<String>; 3],
    has_restrictions: bool,
}

impl Writer {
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

    fn atom(&mut self) -> String {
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

    fn formula(&mut self, depth: usize) -> String {
        match self.random.u8(..7) {
            _ if depth == 0 => self.atom(),
            0 => format!("~({})", self.formula(depth - 1)),
            1..4 => format!(
                "({}) {} ({})",
                self.formula(depth - 1),
                self.one_of(&["&", "|", "=>", "<=>"]),
                self.formula(depth - 1)
            ),
            _ => {
                let order = [0, 1, 1, 1, 2, 2][self.random.usize(..6)];
                let name = format!("{}{depth}", ["b", "p", "X"][order]);
                self.scope[order].push(name.clone());
                let is_restricted = self.has_restrictions && order > 0 && self.random.u8(..3) == 0;
                let restriction = if is_restricted { format!(" where {}", self.atom()) } else { String::new() };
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
fn random_ws2s_and_m2l_programs_get_monas_verdict() {
    let rounds = std::env::var("FORESTLAB_ROUNDS").map_or(240, |rounds| rounds.parse().unwrap());
    let mut verdicts = std::collections::BTreeMap::<String, u64>::new();
    for seed in 0..rounds {
        let free = if seed % 4 < 2 { [vec![], vec![], vec![]] } else { [vec![], vec!["q".into()], vec!["Y".into()]] };
        let mut writer = Writer { random: Rng::with_seed(seed), scope: free, has_restrictions: seed % 3 == 0 };
        let (header, variables) =
            (["ws2s", "m2l-tree"][seed as usize % 2], if seed % 4 < 2 { "" } else { "var1 q; var2 Y;" });
        let near = format!("{} near(var1 p, var2 X) = p in X | p^ in X;", writer.one_of(&["pred", "macro"]));
        let program = format!("{header}; {variables} {near} {};", writer.formula(4));
        let verdict = ours(program.as_bytes());
        assert_eq!(verdict, monas(&program), "{program}");
        *verdicts.entry(verdict).or_default() += 1;
    }
    assert!(verdicts.len() == 3 && verdicts.values().all(|&count| count > rounds / 10), "{verdicts:?}");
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
    let folder = std::path::Path::new(&std::env::var_os("FORESTLAB_CORPUS").unwrap()).join("mona");
    let listed = std::fs::read_to_string(folder.join("verdicts.tsv")).unwrap();
    assert!(listed.lines().count() > 1);
    for (file, verdict) in listed.lines().skip(1).map(|line| line.split_once('\t').unwrap()) {
        assert_eq!(ours(&std::fs::read(folder.join(file)).unwrap()), verdict, "{file}");
    }
}

//! Validation beside `xmllint`, on Debian's own XML files; and the Timbuk files of a corpus.

use fastrand::Rng;
use forestlab::{Format, Workbook};
use serde_json::Value;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

const XKB: &str = "/usr/share/X11/xkb/rules";
const XHTML: &str = "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801";

fn with_files(files: &[(&str, &Path)]) -> Workbook {
    let mut workbook = Workbook::default();
    for (name, path) in files {
        let bytes = std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        workbook.bind(name, &path.to_string_lossy(), &bytes).unwrap();
    }
    workbook
}

fn ask(workbook: &mut Workbook, expression: &str) -> Value {
    serde_json::from_str(&workbook.evaluate(expression, Format::Json).unwrap().text).unwrap()
}

/// Whether xmllint finds no fault but with attributes.
fn xmllint(dtd: &Path, xml: &str) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), xml).unwrap();
    let output = Command::new("xmllint")
        .args(["--nonet", "--noout", "--dtdvalid"])
        .args([dtd, file.path()])
        .output()
        .expect("xmllint is installed");
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() || complaints.contains("validity error"), "{complaints}");
    !complaints.lines().any(|line| line.contains("validity error") && !line.contains("attribute"))
}

fn agree(workbook: &mut Workbook, dtd: &Path, xml: &str) -> bool {
    workbook.bind("X", "x.xml", xml.as_bytes()).unwrap();
    let verdict = ask(workbook, "accepts(D, X)");
    assert_eq!(verdict["holds"], xmllint(dtd, xml), "{verdict}");
    verdict["holds"] == true
}

/// A forest's text, such as `a(b+c)`, as XML.
fn as_xml(forest: &str) -> String {
    let (mut xml, mut open) = (String::new(), Vec::new());
    for piece in forest.replace('"', "").split_inclusive(['(', '+', ')']) {
        match piece.trim_end_matches(['(', '+', ')']) {
            "" => {}
            name if piece.ends_with('(') => (write!(xml, "<{name}>").unwrap(), open.push(name.to_owned())).0,
            name => write!(xml, "<{name}/>").unwrap(),
        }
        if piece.ends_with(')') {
            write!(xml, "</{}>", open.pop().unwrap()).unwrap();
        }
    }
    xml
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_on_evdev_and_on_damaged_copies_of_it() {
    let (dtd, xml) =
        (Path::new(XKB).join("xkb.dtd"), std::fs::read_to_string(Path::new(XKB).join("evdev.xml")).unwrap());
    let (mut workbook, mut random) = (with_files(&[("D", &dtd)]), Rng::with_seed(1));
    assert!(agree(&mut workbook, &dtd, &xml));
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let parsed = roxmltree::Document::parse_with_options(&xml, options).unwrap();
    let elements: Vec<_> =
        parsed.descendants().filter(roxmltree::Node::is_element).skip(1).map(|node| node.range()).collect();
    let verdicts: Vec<bool> = (0..40)
        .map(|round| {
            let [place, other] = [(); 2].map(|()| random.choice(&elements).unwrap().clone());
            let (own, foreign) = (&xml[place.clone()], &xml[other]);
            let replacement =
                [String::new(), own.repeat(2), foreign.into(), format!("{foreign}{own}"), format!("<odd>{own}</odd>")];
            agree(&mut workbook, &dtd, &[&xml[..place.start], &replacement[round % 5], &xml[place.end..]].concat())
        })
        .collect();
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

fn random_model(random: &mut Rng, names: &mut Vec<&str>, depth: usize) -> String {
    let inside = if depth == 0 || names.len() < 2 {
        names.swap_remove(random.usize(..names.len())).to_owned()
    } else {
        let (left, sign) = (random_model(random, names, 0), [", ", " | "][random.usize(..2)]);
        format!("({left}{sign}{})", random_model(random, names, depth - 1))
    };
    inside + ["", "?", "*", "*", "+"][random.usize(..5)]
}

fn random_element(random: &mut Rng, depth: usize) -> String {
    let (name, count) = (["a", "b", "c"][random.usize(..3)], random.usize(..=depth));
    format!("<{name}>{}</{name}>", (0..count).map(|_| random_element(random, depth - 1)).collect::<String>())
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_on_generated_documents_and_schemas() {
    let (mut random, mut valid, file) = (Rng::with_seed(2), 0, tempfile::NamedTempFile::new().unwrap());
    for _ in 0..30 {
        // No name stands twice in a model, so each is deterministic, as XML demands.
        let declaration = |name: &str| {
            let depth = random.usize(..3);
            let model = format!("({})", random_model(&mut random, &mut vec!["a", "b", "c"], depth));
            format!(
                "<!ELEMENT {name} {}>\n",
                ["EMPTY", "ANY", "(#PCDATA | a | c)*", &model, &model, &model][random.usize(..6)]
            )
        };
        std::fs::write(file.path(), ["a", "b", "c"].map(declaration).concat()).unwrap();
        let mut workbook = with_files(&[("D", file.path())]);
        valid += (0..10).filter(|_| agree(&mut workbook, file.path(), &random_element(&mut random, 2))).count();
    }
    assert!((50..250).contains(&valid), "{valid}");
}

#[test]
#[ignore = "needs Debian's w3c-sgml-lib"]
fn xhtml_strict_and_transitional_are_compared_in_both_directions() {
    let [strict, transitional] =
        ["strict", "transitional"].map(|name| Path::new(XHTML).join(format!("xhtml1-{name}.dtd")));
    for (smaller, bigger) in [(&strict, &transitional), (&transitional, &strict)] {
        let mut workbook = with_files(&[("S", smaller), ("B", bigger)]);
        for question in ["included(S, B)", "included(with_root(S, \"html\"), B)"] {
            let xml = as_xml(ask(&mut workbook, question)["witness"].as_str().unwrap());
            assert!(xmllint(smaller, &xml) && !xmllint(bigger, &xml), "{xml}");
        }
        assert_eq!(ask(&mut workbook, "included(with_root(S, \"p\"), S)")["holds"], true);
    }
}

#[test]
#[ignore = "needs FORESTLAB_CORPUS"]
fn the_timbuk_corpus_gets_its_answers_with_witnesses_that_run() {
    let folder = Path::new(&std::env::var_os("FORESTLAB_CORPUS").unwrap()).join("timbuk");
    for (table, question) in [("emptiness.tsv", "empty(A)"), ("inclusion.tsv", "included(A, B)")] {
        let listed = std::fs::read_to_string(folder.join(table)).unwrap();
        assert!(listed.lines().count() > 1);
        for line in listed.lines().skip(1) {
            let (files, answer) = line.rsplit_once('\t').unwrap();
            let paths: Vec<_> = files.split('\t').map(|file| folder.join(file)).collect();
            let mut workbook =
                with_files(&["A", "B"].into_iter().zip(paths.iter().map(AsRef::as_ref)).collect::<Vec<_>>());
            let verdict = ask(&mut workbook, question);
            assert_eq!(
                (verdict["holds"].to_string().as_str(), verdict["witness"].is_null()),
                (answer, answer == "true"),
                "{line}"
            );
            for (name, is_in) in [("A", true), ("B", false)].into_iter().take(paths.len()).filter(|_| answer == "false")
            {
                for automaton in [name.into(), format!("as_bunfa({name})")] {
                    assert_eq!(
                        ask(&mut workbook, &format!("accepts({automaton}, {})", verdict["witness"]))["holds"],
                        is_in,
                        "{line}"
                    );
                }
            }
        }
    }
}

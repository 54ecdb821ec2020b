//! Exports of awkward labels, read by an XML parser, by Graphviz and by LaTeX.

use forestlab::{Format, Workbook};
use std::path::Path;
use std::process::Command;

const NAMES: [&str; 9] = ["<b>", "a_1%", "\"", "=1+1", "∧", "\\N", "&amp;", "{#$^~}", "é森"];
const PICTURES: [&str; 4] = ["A", "f", "action_graph(A)", "cayley(vertical(transition(A)))"];

/// Each name is a label, a horizontal state and a vertical state.
fn export(expression: &str, format: Format) -> String {
    let names = NAMES.map(|name| format!("'{}'", name.replace('\\', "\\\\")));
    let rules: String =
        names.iter().map(|name| format!("{name}({0}) -> {name}\n{0} + {name} -> {name}\n", names[0])).collect();
    let text =
        format!("budfa A {{\ninitial {0}\naccepting {0}\n{rules}}}\nforest f = a({1})", names[0], names.join("+"));
    Workbook::read("w", text.as_bytes()).unwrap().evaluate(expression, format).unwrap().text
}

/// Pictures of each kind of object, from a workbook whose names look like markup and commands.
fn hostile(format: Format) -> [String; 5] {
    let mut workbook = Workbook::read("w", include_bytes!("fixtures/hostile.fl")).unwrap();
    ["B", "p", "N", "R", "action_graph(B)"].map(|expression| workbook.evaluate(expression, format).unwrap().text)
}

fn texts(svg: &str) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    assert!(!document.descendants().any(|node| ["b", "img", "foreignObject"].contains(&node.tag_name().name())));
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts
        .map(|text| text.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect())
        .collect()
}

fn tool(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(folder).output();
    let output =
        output.unwrap_or_else(|error| panic!("this test needs {program}; `cargo xtask test` installs it: {error}"));
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{printed}{}",
        String::from_utf8_lossy(&output.stderr)
    );
    printed
}

#[test]
#[ignore = "needs Graphviz"]
fn svg_and_graphviz_show_every_name_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    for expression in PICTURES {
        std::fs::write(folder.path().join("g.dot"), export(expression, Format::Dot)).unwrap();
        for svg in [export(expression, Format::Svg), tool(folder.path(), "dot", &["-Tsvg", "g.dot"])] {
            let texts = texts(&svg);
            assert!(!svg.contains("var(--"));
            match expression {
                "A" | "f" => {
                    NAMES.iter().for_each(|name| assert!(texts.iter().any(|text| text == name), "{name} in {texts:?}"))
                }
                _ => assert!(texts.iter().any(|text| text.contains("\"a_1%\"")), "{texts:?}"),
            }
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn markup_stays_text_in_svg_and_graphviz() {
    let folder = tempfile::tempdir().unwrap();
    let by_graphviz = hostile(Format::Dot).map(|graph| {
        std::fs::write(folder.path().join("g.dot"), graph).unwrap();
        tool(folder.path(), "dot", &["-Tsvg", "g.dot"])
    });
    for svg in hostile(Format::Svg).iter().chain(&by_graphviz) {
        assert!(texts(svg).iter().any(|text| text.contains("<img/src=")), "{svg}");
    }
}

#[test]
#[ignore = "needs LaTeX"]
fn latex_sets_every_picture_and_table() {
    let folder = tempfile::tempdir().unwrap();
    let parts = [&PICTURES.map(|expression| export(expression, Format::Tikz))[..], &hostile(Format::Tikz)]
        .concat()
        .join("\n\\clearpage\n")
        + &export("A", Format::Latex);
    std::fs::write(
        folder.path().join("t.tex"),
        format!("\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{parts}\\end{{document}}"),
    )
    .unwrap();
    assert!(
        tool(folder.path(), "pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "t.tex"])
            .contains("Output written on t.pdf")
    );
    assert!(
        !String::from_utf8_lossy(&std::fs::read(folder.path().join("t.log")).unwrap()).contains("Missing character")
    );
}

/// A story of each kind of frame: with pictures, tables, panels and strips, in a workbook of awkward names.
const STORIES: [&str; 4] =
    ["run_steps(A, f)", "minimize_steps(A, algorithm = \"pairs\")", "minimize_steps(A)", "included_steps(A, A)"];

#[test]
#[ignore = "needs LaTeX"]
fn latex_sets_a_frame_for_each_step() {
    let folder = tempfile::tempdir().unwrap();
    let manual = |expression: &str, format| {
        Workbook::read("w", include_bytes!("fixtures/manual.fl")).unwrap().evaluate(expression, format).unwrap().text
    };
    let awkward = STORIES[..2].iter().map(|story| (export(story, Format::Beamer), export(story, Format::Text)));
    let plain = ["minimize_steps(B)", "determinize_steps(path(\"ab\"))"];
    let plain = plain.map(|story| (manual(story, Format::Beamer), manual(story, Format::Text)));
    assert!(plain.iter().all(|(frames, _)| !frames.contains("U+")), "our own signs all have commands");
    for (frames, sentences) in awkward.chain(plain) {
        std::fs::write(folder.path().join("t.tex"), frames).unwrap();
        let report = tool(folder.path(), "pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "t.tex"]);
        assert!(report.contains(&format!("Output written on t.pdf ({} page", sentences.lines().count())), "{report}");
        assert!(!report.contains("Overfull \\vbox"), "{report}");
    }
}

#[test]
fn a_page_of_slides_has_a_section_for_each_step_and_keeps_names_as_text() {
    for story in STORIES {
        let page = export(story, Format::Html);
        let main = &page[page.find("<main").unwrap()..page.find("<nav").unwrap()];
        let document = roxmltree::Document::parse(main).unwrap();
        let sections = document.descendants().filter(|node| node.has_tag_name("section")).count();
        assert_eq!(sections, export(story, Format::Text).lines().count(), "{story}");
        assert!(!page.contains("var(--") && !page.contains("src="), "{story}");
    }
    assert!(export(STORIES[0], Format::Html).contains("<span class=\"label\">&lt;b&gt;</span>"));
}

#[test]
fn csv_quotes_names_and_defuses_formulas() {
    let csv = export("A", Format::Csv);
    assert!(csv.contains("\r\n<b>,yes,yes,<b>,a_1%,\"\"\"\",'=1+1,∧,\\N,\"&amp;\","), "{csv}");
}

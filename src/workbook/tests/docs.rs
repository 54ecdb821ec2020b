use crate::Workbook;
use crate::draw::svg;
use crate::story::Viewing;
use crate::workbook::Document;
use crate::workbook::evaluation::evaluate::Evaluator;
use std::rc::Rc;

/// Run with `UPDATE_DOCS=1` to write the files.
#[test]
fn each_live_picture_of_the_docs_is_also_a_file_with_its_nodes() {
    let mut evaluator = Evaluator::new("", Rc::new(Document::parse(include_str!("../../../docs/figures.fl"))));
    let pages = [include_str!("../../../docs/glossary.md"), include_str!("../../../docs/guide.md")].concat();
    let image = regex_lite::Regex::new(r#"\]\((pictures/\w+\.svg) "(.*?)(?: at step (\d+))?"\)\n"#).unwrap();
    assert!(image.captures_iter(&pages).count() > 10);
    for found in image.captures_iter(&pages) {
        let story = evaluator.illustration(&found[2].replace('\\', "")).unwrap();
        let step = found.get(3).map_or(0, |step| step.as_str().parse().unwrap());
        assert!(step < story.len(), "{}", &found[2]);
        let drawn = svg::document(&story.show(step, &Viewing::default()).unwrap().pictures().next().unwrap().scene);
        let path = format!("docs/{}", &found[1]);
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&path, &drawn).unwrap();
        }
        let nodes = |svg: &str| svg.matches("<g class=\"node").count();
        assert_eq!(nodes(&std::fs::read_to_string(&path).unwrap()), nodes(&drawn), "{path}");
    }
}

/// A block of code that names no language is a workbook.
#[test]
fn each_workbook_in_the_docs_has_no_error_and_its_assertions_hold() {
    let mut pages: Vec<_> = std::fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.push("README.md".into());
    let block = regex_lite::Regex::new(r"(?ms)^ *```(\w*)\n(.*?)^ *```$").unwrap();
    let mut workbooks = 0;
    for page in pages {
        let text = std::fs::read_to_string(&page).unwrap();
        for found in block.captures_iter(&text).filter(|found| found[1].is_empty()) {
            // The blank lines give an error its line in the page.
            let before = "\n".repeat(text[..found.get(2).unwrap().start()].lines().count());
            let read = Workbook::read(&page.to_string_lossy(), (before + &found[2]).as_bytes());
            for outcome in read.unwrap_or_else(|error| panic!("{error}")).check() {
                let assertion = outcome.unwrap_or_else(|error| panic!("{error}"));
                assert!(assertion.holds && assertion.notes.is_empty(), "{}: {assertion:?}", page.display());
            }
            workbooks += 1;
        }
    }
    assert!(workbooks > 10, "{workbooks}");
}

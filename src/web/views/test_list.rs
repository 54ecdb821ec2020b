//! The Tests tab: forests with expected verdicts, kept as the workbook's assertions, and what they leave untried.

use super::NameProps;
use super::drawing::{caption, use_drawing, use_scene};
use super::looks::{Shown, use_looks};
use crate::automaton::HState;
use crate::automaton::inspect::Entry;
use crate::base::error::Result;
use crate::base::rich::Rich;
use crate::base::scanner::quote;
use crate::base::{counted, grouped};
use crate::draw::automaton::MAX_TAGS;
use crate::draw::table::Table;
use crate::draw::{Emphasis, Key};
use crate::forest::{Label, syntax};
use crate::story::drawing::Drawing;
use crate::story::grid::MAX_ROWS;
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::coverage::Cover;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::{button, select};
use crate::web::parts::divider::{Edge, divider};
use crate::web::parts::export::table_items;
use crate::web::parts::icon::Icon;
use crate::web::parts::kept::use_kept_text;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::web::session::Action;
use crate::workbook::editing::edit::{Test, test_statement};
use rustc_hash::FxHashSet;
use std::rc::Rc;
use yew::prelude::*;

fn verdict_word(accepts: bool) -> &'static str {
    if accepts { "accept" } else { "reject" }
}

const UNUSED: &str = "Transitions that no test uses";

/// Of the rows that a table shows.
fn unused(drawing: &Drawing, used: &[Entry]) -> Vec<Entry> {
    let automaton = &drawing.automaton;
    let used: FxHashSet<&Entry> = used.iter().collect();
    let of_row = |row: HState| {
        let lambda = automaton.alphabet.labels().map(move |label| Entry::Lambda(row, label));
        lambda.chain(automaton.trees().map(move |tree| Entry::Gamma(row, tree)))
    };
    let entries = automaton.rows().take(MAX_ROWS).flat_map(of_row);
    entries.filter(|entry| !used.contains(entry) && !automaton.targets(*entry).is_empty()).collect()
}

#[component]
pub fn TestList(props: &NameProps) -> Html {
    let lab = use_lab();
    let job = use_drawing(&lab, &props.name, true);
    let plain = use_scene(job.answer.as_ref(), &props.name, Vec::new());
    let tests = lab.document.tests_of(&props.name);
    let coverage = use_job(&lab, Some(Cover { name: props.name.to_string() }));
    let faults = job.answer.as_ref().zip(coverage.fresh()).map(|(drawing, found)| unused(drawing, &found.used));
    let shown = Shown { title: UNUSED, drawing: job.answer.as_ref(), scene: &plain, share: 0.6, faults, exports: None };
    let looks = use_looks(&lab, shown);
    let Some(drawing) = &job.answer else { return unanswered(&lab, &job) };
    let Some(found) = coverage.fresh().filter(|_| job.is_fresh) else {
        return unanswered(&lab, &coverage);
    };
    let (automaton, used) = (&drawing.automaton, found.used.iter().copied().collect::<FxHashSet<Entry>>());
    let is_unused = |entry: Entry| !used.contains(&entry) && !automaton.targets(entry).is_empty();
    let mut scene = plain.as_ref().clone();
    scene.emphasize(Emphasis::Problem, |key| match key {
        Key::Tag(row, label) => (label as usize) < MAX_TAGS && is_unused(Entry::Lambda(HState(row), Label(label))),
        Key::Edge(from, to) => automaton
            .gamma_from(HState(from))
            .any(|(tree, target)| target.0 == to && is_unused(Entry::Gamma(HState(from), tree))),
        _ => false,
    });
    let tests: Vec<(Test, Result<bool>)> = tests.into_iter().zip(found.verdicts.clone()).collect();
    let passed = tests.iter().filter(|(test, accepts)| *accepts == Ok(test.should_accept)).count();
    let listed =
        found.first_unused.iter().map(|&entry| html! { <li>{ text::rich(&automaton.entry_text(entry)) }</li> });
    let table = with!(tests => move || {
        let row = |(test, accepts): &(Test, Result<bool>)| [test.text.as_str(), verdict_word(test.should_accept), accepts.clone().map_or("error", verdict_word)].map(Rich::from).into();
        Table { header: ["forest", "expected", "found"].map(Rich::from).into(), rows: tests.iter().map(row).collect() }
    });
    let exports = table_items(&format!("{} tests", props.name), table);
    html! {
        <div class="split">
            <div class="sheet" tabindex="0" role="group" aria-label="Test list">
                <h2 aria-live="polite">
                    { if tests.is_empty() { "No tests yet".into() } else { format!("{passed} of {} pass", counted(tests.len(), "test")) } }
                </h2>
                <p class="hint">{ "Each is an assertion in the workbook, and is checked again after every edit." }</p>
                if !tests.is_empty() {
                    <table class="tests">
                        <thead><tr><th>{ "Forest" }</th><th>{ "Should" }</th><th colspan="2">{ "Result" }</th></tr></thead>
                        <tbody>{ for tests.iter().map(|(test, accepts)| row(&lab, &props.name, test, accepts)) }</tbody>
                    </table>
                }
                <NewTest name={&props.name} />
                <h2>{ format!("The tests use {} of {}", grouped(used.len() as u64), counted(found.rules, "transition")) }</h2>
                <ul class="unused" aria-label="Unused transitions">{ for listed } if used.len() + found.first_unused.len() < found.rules { <li>{ "…" }</li> }</ul>
            </div>
            { divider("the tests", Edge::Before) }
            <div class="stack">
                <div class="toolbar options"><span class="grow" />{ looks.switch.unwrap_or_default() }</div>
                if let Some(instead) = looks.instead { { instead } } else {
                    <Canvas scene={Rc::new(scene)} name={UNUSED} {exports}>
                        { caption("Dashed: a transition that no test uses", drawing) }
                    </Canvas>
                }
            </div>
        </div>
    }
}

fn row(lab: &Lab, automaton: &AttrValue, test: &Test, accepts: &Result<bool>) -> Html {
    let (statement, argument) = (test.statement, test.name.clone().unwrap_or_else(|| quote(&test.text)));
    let expect = lab.on(with!(automaton => move |word: String| {
        let line = test_statement(&automaton, &argument, word == verdict_word(true));
        Action::edit(move |document, _| Ok(document.with_replaced(document.statements[statement].span.clone(), &line)))
    }));
    let (class, result) = match accepts {
        Ok(accepts) if *accepts == test.should_accept => ("holds", format!("✓ {}s", verdict_word(*accepts))),
        Ok(accepts) => ("problem", format!("✗ {}s", verdict_word(*accepts))),
        Err(error) => ("problem", error.message().to_owned()),
    };
    html! {
        <tr>
            <td>{ for test.name.iter().map(|name| format!("{name} = ")) }{ text::runnable(lab, automaton, test.text.clone()) }</td>
            <td>{ select("Expected verdict", [true, false].map(verdict_word), verdict_word(test.should_accept), expect) }</td>
            <td {class}>{ result }</td>
            <td>{ Icon::CLOSE.button("Remove this test", true, lab.editing(move |document, _| Ok(document.without_statement(statement)))) }</td>
        </tr>
    }
}

#[component]
fn NewTest(props: &NameProps) -> Html {
    let lab = use_lab();
    let (typed, on_type) = use_kept_text(format!("test of {}", props.name));
    let typed = typed.unwrap_or_default();
    let problem = use_state(|| None::<String>);
    let name = props.name.clone();
    let add = Callback::from(
        with!(typed, on_type, problem => move |should_accept: bool| match syntax::parse(&typed, &lab.document.known_labels) {
            Err(error) => problem.set(Some(error.in_file("", &typed).to_string())),
            Ok(forest) if forest.hole().is_some() => problem.set(Some("A test is a forest, with no hole `*`.".into())),
            Ok(_) => {
                let line = test_statement(&name, &quote(typed.trim()), should_accept);
                lab.send(Action::edit(move |document, _| Ok(document.with_statement(&line))));
                on_type.emit(String::new());
                problem.set(None);
            }
        }),
    );
    let onsubmit = add.reform(|event: SubmitEvent| {
        event.prevent_default();
        true
    });
    let class = classes!("mono", "grow", (!typed.is_empty()).then_some("drafting"));
    html! {
        <form class="row" {onsubmit}>
            <input type="text" {class} aria-label="New test" placeholder="a(b)+a" autocapitalize="off" spellcheck="false"
                value={typed} oninput={on_type.reform(|event: InputEvent| host::value_of(&event))} />
            <button type="submit">{ "Should accept" }</button>
            { button("Should reject", add.reform(|_| false)) }
            if let Some(problem) = problem.as_ref() { <p class="problem" role="alert">{ problem }</p> }
        </form>
    }
}

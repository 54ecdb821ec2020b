//! The Logic tab: a formula over its outline, or a guided automaton's text, beside what it does.

mod guided;
mod marking;
mod outline;
mod panes;

use super::object::{definition, use_has_steps};
use super::passage::PassageEditor;
use super::story::StoryView;
use crate::base::error::{Error, Result};
use crate::formats::xml::bundle;
use crate::web::asking::{Stop, use_job, use_lasting_job};
use crate::web::jobs::logic::Subject;
use crate::web::jobs::logic::formulas::Outline;
use crate::web::jobs::logic::guided::{Cell, Check, OnStrings};
use crate::web::lab::{Lab, Same, use_lab, with};
use crate::web::parts::controls::{button, segmented, select};
use crate::web::parts::divider::{Edge, divider};
use crate::web::parts::files::{Chosen, file_picker, pick};
use crate::web::parts::menu::Menu;
use crate::web::parts::starters::passages;
use crate::web::parts::status::placeholder;
use crate::web::session::{Action, LogicPane, View};
use crate::workbook::evaluation::stories::{Plot, Topic};
use crate::workbook::syntax::passage::Notation;
use yew::prelude::*;

const ON_FORESTS: [(LogicPane, &str); 3] =
    [(LogicPane::Example, "On a forest"), (LogicPane::Automaton, "Automaton"), (LogicPane::Transitions, "Transitions")];
const ON_TREES: [(LogicPane, &str); 5] = [
    (LogicPane::Example, "Example"),
    (LogicPane::Counterexample, "Counterexample"),
    (LogicPane::Run, "Run"),
    (LogicPane::Guide, "Guide"),
    (LogicPane::Transitions, "Transitions"),
];
const ON_STRINGS: [(LogicPane, &str); 5] = [
    (LogicPane::Example, "Example"),
    (LogicPane::Counterexample, "Counterexample"),
    (LogicPane::Run, "Run"),
    (LogicPane::Automaton, "Automaton"),
    (LogicPane::Transitions, "Transitions"),
];

/// Adds the files that a program includes to its text.
fn supply_button(lab: &Lab, name: &str) -> Html {
    let name = name.to_owned();
    let supply = lab.on(move |files: Result<Chosen>| {
        Action::edit(with!(name => move |document, _| {
            let mut text = document.passage(&name).map_or("", |(_, text)| text).to_owned();
            files?.iter().for_each(|file| bundle::append(&mut text, &file.name, &file.text));
            document.with_passage(&name, &text)
        }))
    });
    html! { <>{ button("Supply a file…", Callback::from(|_| pick("include-picker"))) }{ file_picker("include-picker", supply) }</> }
}

fn fault(stop: &Option<Stop>) -> Option<Error> {
    if let Some(Stop::Failed(error)) = stop { Some(error.clone()) } else { None }
}

fn welcome(lab: &Lab) -> Html {
    let offers = passages(lab, Notation::opens_in_logic)
        .into_iter()
        .map(|command| button(command.name, command.run.reform(|_| ())));
    let message = "Type a formula and get its automaton: MSO or CTL on forests, or a MONA program on strings or trees.";
    placeholder(message, offers.collect())
}

#[component]
pub fn Logic() -> Html {
    let lab = use_lab();
    let document = &lab.document;
    let name = lab.view.formula(document).unwrap_or("").to_owned();
    let notation = document.passage(&name).map(|(notation, _)| notation);
    let is_formula = notation.is_some_and(Notation::is_logical);
    let outline = use_job(&lab, is_formula.then(|| Outline { name: name.clone() }));
    let check = use_job(&lab, (notation == Some(Notation::Guided)).then(|| Check { name: name.clone() }));
    let on_strings = use_lasting_job(&lab, (!name.is_empty()).then(|| OnStrings { name: name.clone() }));
    let is_on_strings = on_strings.answer.as_deref() == Some(&true);
    let has_steps = use_has_steps(&lab, &name);
    let cell = use_state_eq(Cell::default);
    let Some(statement) = document.find(&name) else { return welcome(&lab) };
    let rows = outline.answer.as_deref().map_or(&[][..], Vec::as_slice);
    let subject = Subject { name: name.clone(), part: if lab.view.part < rows.len() { lab.view.part } else { 0 } };
    let fault = fault(&outline.stop).or(fault(&check.stop));
    let is_on_forests = matches!(notation, Some(Notation::Mso | Notation::Ctl));
    let mut choices = match (is_on_forests, is_on_strings) {
        (true, _) => ON_FORESTS.to_vec(),
        (_, true) => ON_STRINGS.to_vec(),
        _ => ON_TREES.to_vec(),
    };
    let includes = matches!(document.passage(&name), Some((Notation::Mona, text)) if text.contains("include"));
    choices.extend(has_steps.then_some((LogicPane::Steps, "Step by step")));
    let pane =
        Some(lab.view.pane).filter(|pane| choices.iter().any(|(offered, _)| offered == pane)).unwrap_or_default();
    let on_cell = Callback::from(with!(lab, cell => move |chosen: Cell| {
        cell.set(chosen);
        lab.send(Action::show(|view| view.pane = LogicPane::Transitions));
    }));
    let content = match pane {
        LogicPane::Example if is_on_forests => {
            html! { <panes::OnForest subject={subject.clone()} is_faulty={fault.is_some()} /> }
        }
        _ if fault.is_some() && is_formula => placeholder("Mend the formula to see this.", Html::default()),
        _ if fault.is_some() => placeholder("Mend the text to see this.", Html::default()),
        LogicPane::Example | LogicPane::Counterexample => {
            html! { <panes::OnTree subject={subject.clone()} verdict={pane == LogicPane::Example} {on_cell} /> }
        }
        LogicPane::Automaton if is_on_strings => {
            html! { <guided::Words subject={subject.clone()} cell={*cell} {on_cell} /> }
        }
        LogicPane::Automaton => html! { <panes::Automaton subject={subject.clone()} /> },
        LogicPane::Guide => html! { <guided::Guide subject={subject.clone()} /> },
        LogicPane::Transitions => html! { <guided::Table subject={subject.clone()} cell={*cell} {on_cell} /> },
        LogicPane::Run => html! { <marking::Run name={name.clone()} {is_on_strings} /> },
        LogicPane::Steps => {
            let plot = if is_formula { Plot::Compile { part: subject.part } } else { Plot::Construct };
            html! { <StoryView topic={Topic { name: name.clone(), plot }} /> }
        }
    };
    let choose = lab
        .on(|object| Action::show(move |view| *view = View { object, part: 0, marks: String::new(), ..view.clone() }));
    let marked = rows.get(subject.part).filter(|_| subject.part > 0 && outline.is_fresh).map(|row| row.span.clone());
    // The steps need the whole width.
    let source = notation.filter(|_| pane != LogicPane::Steps || fault.is_some());
    html! {
        <>
            <div class="toolbar">
                { select("Formula to show", document.names().filter(|name| document.is_logical(name)), &name, choose) }
                if let Some(notation) = notation {
                    <span class="hint">{ notation.title() }</span>
                    <Menu name="New formula">{ for passages(&lab, Notation::opens_in_logic).iter().map(|command| command.menu_item()) }</Menu>
                    if includes { { supply_button(&lab, &name) } }
                } else {
                    { definition(&lab, statement) }
                    <marking::Copy subject={subject.clone()} />
                }
                <span class="grow" />
                { segmented("Pane", &choices, pane, lab.on(|pane| Action::show(move |view| view.pane = pane))) }
            </div>
            <div class="split">
                if let Some(notation) = source {
                    <div class={classes!("source-column", (!is_formula).then_some("whole"))}>
                        <PassageEditor name={name.clone()} title={if is_formula { "Formula" } else { "Transitions" }} {fault} {marked} />
                        { super::syntax::reminder(notation) }
                        if is_formula { <outline::Outline key={name.clone()} {subject} rows={Same(outline.answer.clone())} /> }
                    </div>
                    { divider("the formula", Edge::Before) }
                }
                <div class="stack">{ content }</div>
            </div>
        </>
    }
}

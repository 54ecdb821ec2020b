//! The Logic tab: a formula over its outline, beside what the chosen subformula does.

mod guided;
mod outline;
mod panes;

use super::passage::PassageEditor;
use crate::web::asking::{Stop, use_job};
use crate::web::jobs::logic::Subject;
use crate::web::jobs::logic::formulas::Outline;
use crate::web::jobs::logic::guided::Cell;
use crate::web::lab::{Same, use_lab, with};
use crate::web::parts::controls::{button, segmented, select};
use crate::web::parts::divider::{Edge, divider};
use crate::web::parts::menu::Menu;
use crate::web::parts::starters::passages;
use crate::web::parts::status::placeholder;
use crate::web::session::{Action, LogicPane};
use crate::workbook::syntax::passage::Notation;
use yew::prelude::*;

const ON_FORESTS: [(LogicPane, &str); 3] =
    [(LogicPane::Example, "On a forest"), (LogicPane::Automaton, "Automaton"), (LogicPane::Transitions, "Transitions")];
const ON_TREES: [(LogicPane, &str); 4] = [
    (LogicPane::Example, "Example"),
    (LogicPane::Counterexample, "Counterexample"),
    (LogicPane::Guide, "Guide"),
    (LogicPane::Transitions, "Transitions"),
];

#[component]
pub fn Logic() -> Html {
    let lab = use_lab();
    let (document, name) = (&lab.document, lab.view.formula(&lab.document).unwrap_or("").to_owned());
    let notation = document.passage(&name).map(|(notation, _)| notation);
    let outline = use_job(&lab, notation.map(|_| Outline { name: name.clone() }));
    let cell = use_state_eq(Cell::default);
    if name.is_empty() {
        let offers = passages(&lab, Notation::is_logical)
            .into_iter()
            .map(|command| button(command.name, command.run.reform(|_| ())));
        return placeholder(
            "Type a formula and get its automaton: MSO or CTL on forests, or a MONA program on binary trees.",
            offers.collect(),
        );
    }
    let rows = outline.answer.as_deref().map_or(&[][..], Vec::as_slice);
    let subject = Subject { name: name.clone(), part: if lab.view.part < rows.len() { lab.view.part } else { 0 } };
    let fault = if let Some(Stop::Failed(error)) = &outline.stop { Some(error.clone()) } else { None };
    let is_on_forests = matches!(notation, Some(Notation::Mso | Notation::Ctl));
    let choices = if is_on_forests { &ON_FORESTS[..] } else { &ON_TREES };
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
        _ if fault.is_some() => placeholder("Mend the formula to see this.", Html::default()),
        LogicPane::Example | LogicPane::Counterexample => {
            html! { <panes::OnTree subject={subject.clone()} verdict={pane == LogicPane::Example} {on_cell} /> }
        }
        LogicPane::Automaton => html! { <panes::Automaton subject={subject.clone()} /> },
        LogicPane::Guide => html! { <guided::Guide subject={subject.clone()} /> },
        LogicPane::Transitions => html! { <guided::Table subject={subject.clone()} cell={*cell} {on_cell} /> },
    };
    let choose = lab.on(|name| Action::show(move |view| (view.object, view.part) = (name, 0)));
    let marked = rows.get(subject.part).filter(|_| subject.part > 0 && outline.is_fresh).map(|row| row.span.clone());
    html! {
        <>
            <div class="toolbar">
                { select("Formula to show", document.names().filter(|name| document.is_logical(name)), &name, choose) }
                <span class="hint">{ notation.map_or("guided tree automaton", Notation::title) }</span>
                <Menu name="New formula">{ for passages(&lab, Notation::is_logical).iter().map(|command| command.menu_item()) }</Menu>
                <span class="grow" />
                { segmented("Pane", choices, pane, lab.on(|pane| Action::show(move |view| view.pane = pane))) }
            </div>
            <div class="split">
                if let Some(notation) = notation {
                    <div class="source-column">
                        <PassageEditor name={name.clone()} title="Formula" {fault} {marked} />
                        { super::syntax::reminder(notation) }
                        <outline::Outline {subject} rows={Same(outline.answer.clone())} />
                    </div>
                    { divider("the formula", Edge::Before) }
                }
                <div class="stack">{ content }</div>
            </div>
        </>
    }
}

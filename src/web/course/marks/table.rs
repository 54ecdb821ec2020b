//! The marks as a table of students by exercise.

use crate::base::notes::Notes;
use crate::course::exercise::points_text;
use crate::course::results::{Column, Grade, Outcome, Report, Scheme};
use crate::web::lab::{Lab, with};
use crate::web::parts::text::{forest_text, prose};
use crate::web::session::Action;
use crate::web::session::marks::{Marks, MarksAction};
use std::rc::Rc;
use yew::prelude::*;

fn notes(notes: &Notes) -> Html {
    notes.iter().map(|note| html! { <span class="hint note"><b>{ "Note. " }</b>{ prose(note) }</span> }).collect()
}

pub fn table(lab: &Lab, marks: &Marks, scheme: &Rc<Scheme>) -> Html {
    let out_of = |points: f64| {
        let most = format!("of {}", points_text(points));
        html! { if scheme.has_points { <span class="hint">{ most }</span> } }
    };
    let heading = |(column, number): (&Column, usize)| {
        html! { <th scope="col">{ format!("{number}. {} ", column.title) }{ out_of(column.points) }</th> }
    };
    let row = |(number, report): (usize, &Rc<Report>)| {
        html! { <Row key={number} report={report.clone()} scheme={scheme.clone()} dispatch={lab.dispatch.clone()} /> }
    };
    html! {
        <div class="scroller" tabindex="0" role="group" aria-label="Table of marks">
            <table aria-label="Marks">
                <thead><tr>
                    <th scope="col">{ "Student" }</th>
                    <>{ for scheme.columns.iter().zip(1..).map(heading) }</>
                    if scheme.has_points { <th scope="col">{ "Total " }{ out_of(scheme.most_points()) }</th> }
                </tr></thead>
                <tbody>{ for marks.reports.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}

#[derive(Properties)]
struct RowProps {
    report: Rc<Report>,
    scheme: Rc<Scheme>,
    dispatch: Callback<Action>,
}

/// By identity, so that a new report does not compare the texts of all the others.
impl PartialEq for RowProps {
    fn eq(&self, other: &RowProps) -> bool {
        Rc::ptr_eq(&self.report, &other.report) && Rc::ptr_eq(&self.scheme, &other.scheme)
    }
}

#[component]
fn Row(RowProps { report, scheme, dispatch }: &RowProps) -> Html {
    let points = scheme.points(report);
    let cell = |(exercise, grade): (usize, &Grade)| {
        let (class, sign) = match grade.outcome {
            Outcome::Right => ("holds", "✓"),
            Outcome::Wrong => ("problem", "✗"),
            Outcome::Error => ("problem", "⚠"),
        };
        let worth = if scheme.has_points { points_text(points[exercise]) } else { grade.outcome.word().into() };
        let detail = match (&grade.counterexample, grade.outcome) {
            (Some(forest), _) if forest == "0" => html! { <span class="hint">{ "fails on the empty forest" }</span> },
            (Some(forest), _) => html! { <><span class="hint">{ "fails on " }</span>{ forest_text(forest) }</> },
            (None, Outcome::Right) => Html::default(),
            (None, _) => html! { <span class="hint">{ grade.reason.replace('`', "") }</span> },
        };
        let face = html! { <><b {class}>{ format!("{sign} {worth}") }</b>{ " " }{ detail }{ notes(&grade.notes) }</> };
        let onclick =
            dispatch.reform(with!(report => move |_| Action::Marks(MarksAction::Review(report.clone(), exercise))));
        html! {
            <td>
                if grade.workbook.is_some() {
                    <button type="button" title={report.reason_for(exercise)} {onclick}>{ face }</button>
                } else {
                    { face }
                }
            </td>
        }
    };
    let is_unread = report.grades.iter().all(|grade| grade.outcome == Outcome::Error && grade.workbook.is_none());
    html! {
        <tr>
            <th scope="row">{ &report.student }<span class="hint">{ &report.file }</span>{ notes(&report.notes) }</th>
            if is_unread {
                <td colspan={report.grades.len().to_string()} class="problem">{ format!("⚠ {}", report.reason()) }</td>
            } else {
                { for report.grades.iter().enumerate().map(cell) }
            }
            if scheme.has_points { <td><b>{ points_text(points.iter().sum()) }</b></td> }
        </tr>
    }
}

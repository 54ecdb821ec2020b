//! The marks as a table of students by exercise.

use super::groups::wrong_answers;
use super::receive;
use crate::base::counted;
use crate::course::exercise::points_text;
use crate::course::results::{Column, Grade, Outcome, RULE, Report, Scheme};
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::grading::SchemeOf;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, checkbox, primary, segmented};
use crate::web::parts::files::pick;
use crate::web::parts::status::unanswered;
use crate::web::parts::text::forest_text;
use crate::web::session::Action;
use crate::web::session::marks::{Marks, MarksAction};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[component]
pub fn MarksDialog() -> Html {
    let lab = use_lab();
    let is_grouped = use_state_eq(|| false);
    let reading = use_job(&lab, lab.marks.as_ref().map(|marks| SchemeOf(marks.teacher.clone())));
    let Some((marks, scheme)) = lab.marks.as_ref().and_then(|marks| Some((marks, marks.scheme.clone()?))) else {
        return unanswered(&lab, &reading);
    };
    let switch = lab.on(with!(scheme => move |gives_partial_marks| {
        Action::Marks(MarksAction::Scheme(Rc::new(Scheme { gives_partial_marks, ..Scheme::clone(&scheme) })))
    }));
    let download = with!(marks, scheme => move |_| {
        host::download(&format!("{}-marks.csv", host::file_stem(&marks.title)), "text/csv", &scheme.csv(&marks.reports));
    });
    let ways = [(false, "By student"), (true, "Wrong answers by language")];
    let choose_way = is_grouped.setter();
    html! {
        <div class="gradebook">
            { intake(&lab, marks) }
            if !marks.reports.is_empty() {
                <div class="row">
                    { segmented("Order", &ways, *is_grouped, Callback::from(move |way| choose_way.set(way))) }
                    if scheme.has_points { { checkbox("Partial marks", scheme.gives_partial_marks, switch) } }
                    <span class="grow" />
                    if marks.waiting.is_empty() {
                        { button("Clear", lab.on(|_| Action::Marks(MarksAction::Clear))) }
                        { primary("Download the CSV", download.into()) }
                    }
                </div>
                if scheme.has_points && scheme.gives_partial_marks { <p class="hint">{ RULE }</p> }
                if *is_grouped {
                    { wrong_answers(&lab, &marks.reports, &scheme) }
                } else {
                    { table(&lab, marks, &scheme) }
                }
            }
        </div>
    }
}

fn intake(lab: &Lab, marks: &Marks) -> Html {
    let onchange = Callback::from(with!(lab => move |event: Event| {
        receive(&lab, &event);
        event.target_unchecked_into::<HtmlInputElement>().set_value("");
    }));
    let done = marks.reports.len();
    let all = done + marks.waiting.len();
    let status = match all {
        0 => "Drop the students' files here: single files, a folder, or a zip from your learning platform. Nothing is uploaded.".into(),
        _ if done < all => format!("{done} of {all} marked."),
        _ => format!("{} marked. Drop more to add them.", counted(done, "file")),
    };
    html! {
        <div class={classes!("row", "intake", (all == 0).then_some("empty"))}>
            <p class="grow" role="status">{ status }</p>
            if done < all {
                <progress aria-label="Marking" value={done.to_string()} max={all.to_string()} />
                { button("Stop", lab.on(|_| Action::Marks(MarksAction::Stop))) }
            }
            { button("Choose files…", Callback::from(|_| pick("submission-picker"))) }
            { button("Choose a folder…", Callback::from(|_| pick("folder-picker"))) }
            <input id="submission-picker" type="file" multiple=true hidden=true onchange={&onchange} />
            <input id="folder-picker" type="file" webkitdirectory=true hidden=true {onchange} />
        </div>
    }
}

fn table(lab: &Lab, marks: &Marks, scheme: &Rc<Scheme>) -> Html {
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
        let face = html! { <><b {class}>{ format!("{sign} {worth}") }</b>{ " " }{ detail }</> };
        let onclick =
            dispatch.reform(with!(report => move |_| Action::Marks(MarksAction::Review(report.clone(), exercise))));
        html! {
            <td>
                if grade.workbook.is_some() {
                    <button type="button" title={grade.reason.clone()} {onclick}>{ face }</button>
                } else {
                    { face }
                }
            </td>
        }
    };
    let is_unread = report.grades.iter().all(|grade| grade.outcome == Outcome::Error && grade.workbook.is_none());
    html! {
        <tr>
            <th scope="row">{ &report.student }<span class="hint">{ &report.file }</span></th>
            if is_unread {
                <td colspan={report.grades.len().to_string()} class="problem">{ format!("⚠ {}", report.reason()) }</td>
            } else {
                { for report.grades.iter().enumerate().map(cell) }
            }
            if scheme.has_points { <td><b>{ points_text(points.iter().sum()) }</b></td> }
        </tr>
    }
}

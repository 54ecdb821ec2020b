//! The wrong answers to each exercise, with those of one language together.

use crate::base::counted;
use crate::course::results::{self, Column, Report, Scheme};
use crate::web::lab::{Lab, with};
use crate::web::parts::controls::button_if;
use crate::web::session::Action;
use crate::web::session::marks::MarksAction;
use std::rc::Rc;
use yew::prelude::*;

pub fn wrong_answers(lab: &Lab, reports: &[Rc<Report>], scheme: &Scheme) -> Html {
    let section = |(exercise, column): (usize, &Column)| {
        let groups = results::wrong_answers(reports, exercise);
        let group =
            |members: &Vec<usize>| group(lab, members.iter().map(|&number| &reports[number]).collect(), exercise);
        html! {
            <section aria-label={column.title.clone()}>
                <h3>{ format!("{}. {}", exercise + 1, column.title) }</h3>
                if groups.is_empty() {
                    <p class="hint">{ "No answer is wrong." }</p>
                } else {
                    <ul>{ for groups.iter().map(group) }</ul>
                }
            </section>
        }
    };
    html! { <div class="groups">{ for scheme.columns.iter().enumerate().map(section) }</div> }
}

fn group(lab: &Lab, members: Vec<&Rc<Report>>, exercise: usize) -> Html {
    let member = |&report: &&Rc<Report>| {
        let review = lab.on(with!(report => move |_| Action::Marks(MarksAction::Review(report.clone(), exercise))));
        button_if(report.grades[exercise].workbook.is_some(), report.name().to_owned(), review)
    };
    html! {
        <li>
            <p><b>{ format!("{}. ", counted(members.len(), "answer")) }</b>{ &members[0].grades[exercise].reason }</p>
            <div class="row">{ for members.iter().map(member) }</div>
        </li>
    }
}

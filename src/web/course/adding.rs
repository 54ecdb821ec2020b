//! The ways in which a teacher adds an exercise to a sheet.

use super::practice::PracticeForm;
use super::{catalogue, new_id};
use crate::base::error::{Error, Result};
use crate::course::exercise::Exercise;
use crate::course::path::{Entry, Genre};
use crate::course::sheet::Sheet;
use crate::web::lab::{use_lab, with};
use crate::web::parts::controls::{button, select};
use crate::web::parts::files::{Chosen, file_picker, pick};
use crate::web::session::Action;
use crate::workbook::Document;
use yew::prelude::*;

/// The teacher's copy of each exercise in the files.
fn exercises_in(files: Chosen) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for file in files {
        for part in Sheet::around(&Document::parse(file.text.clone())).documents() {
            let locate = |error: Error| error.in_file(&file.name, &part.text);
            part.errors.first().cloned().map_or(Ok(()), Err).map_err(locate)?;
            let unsealed = Exercise::required(&part).and_then(|exercise| exercise.unsealed()).map_err(locate)?;
            texts.push(unsealed.as_ref().unwrap_or(&part).text.to_string());
        }
    }
    Ok(texts)
}

#[component]
pub fn AddExercise() -> Html {
    let lab = use_lab();
    let known = || catalogue::built_in().entries().filter(|entry| entry.genre == Genre::Exercise);
    let chosen = use_state(|| known().next());
    let fault = use_state_eq(|| None::<String>);
    let add = Callback::from(with!(lab => move |texts: Vec<String>| {
        lab.send(Action::on_sheet(move |sheet| texts.iter().for_each(|text| sheet.add(text, new_id))));
        lab.send(Action::Dialog(None));
    }));
    let adding = |text: String| add.reform(move |_: MouseEvent| vec![text.clone()]);
    let on_read = with!(add, fault => move |files: Result<Chosen>| match files.and_then(exercises_in) {
        Ok(texts) => add.emit(texts),
        Err(error) => fault.set(Some(error.to_string())),
    });
    let sheet = Sheet::around(&lab.document);
    let choose = with!(chosen => move |title: String| chosen.set(known().find(|entry| entry.title == title)));
    let from_learn = |entry: &Entry| {
        html! {
            <div class="row">
                { select("Exercise of Learn", known().map(|entry| entry.title.as_str()), &entry.title, choose.into()) }
                { button("Add this one", adding(entry.text.clone())) }
            </div>
        }
    };
    html! {
        <>
            <p>{ "A sheet holds several exercises in one link or file. Each has a workbook of its own." }</p>
            <h3>{ "Your own" }</h3>
            <div class="row">
                { button("Start an empty one", adding(Document::blank())) }
                { button("Copy the open one", adding(sheet.parts[sheet.open].clone())) }
                { button("Add from files…", Callback::from(|_| pick("exercise-picker"))) }
                { file_picker("exercise-picker", on_read.into()) }
            </div>
            if let Some(fault) = &*fault { <p class="problem" role="alert">{ fault }</p> }
            <h3>{ "From Learn" }</h3>
            { chosen.map(from_learn).unwrap_or_default() }
            <h3>{ "Made from a number" }</h3>
            <PracticeForm verb="Make and add" on_made={add.reform(|text| vec![text])} />
        </>
    }
}

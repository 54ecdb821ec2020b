//! The Run tab: the forest to run, over the story of its run.

use super::NameProps;
use super::forest::{ForestField, use_trial};
use super::story::StoryView;
use crate::base::scanner::quote;
use crate::forest::syntax;
use crate::web::asking::use_job;
use crate::web::jobs::debugging::Sample;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::starters::new_forest;
use crate::web::session::{Action, Tab};
use crate::workbook::evaluation::stories::{Plot, Topic};
use crate::workbook::syntax::document::forest_statement;
use yew::prelude::*;

#[component]
pub fn Run(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let view = &lab.view;
    let trial = use_trial(&lab);
    let action = trial.clone().map_or_else(|| draw_button(&lab), |text| keep_button(&lab, text));
    let plot = Plot::Run { forest: view.input(), is_single: view.single_run, output: view.output };
    html! {
        <StoryView topic={Topic { name: name.to_string(), plot }} if_accepted={pump_button(&lab, name)}>
            <span class="field-name" aria-hidden="true">{ "Forest" }</span>
            <ForestField name={view.forest.clone()} {trial} />
            { action }
            if view.forest.is_empty() && view.trial.is_none() { <AcceptedForest {name} /> }
        </StoryView>
    }
}

/// Nobody can guess a forest for someone else's automaton, so the smallest one is offered.
#[component]
fn AcceptedForest(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let samples = use_job(&lab, Some(Sample { name: name.to_string(), seed: 0 }));
    let smallest = samples.fresh().and_then(|samples| samples[0].first()?.forest());
    let Some(forest) = smallest.filter(|forest| !forest.is_empty()) else { return Html::default() };
    let text = forest.text_among(&lab.document.known_labels);
    let run = lab.on(move |_| Action::show(with!(text => move |view| view.trial = Some(text))));
    button("Try an accepted one", run)
}

fn pump_button(lab: &Lab, name: &str) -> Html {
    let forest = match &lab.view.trial {
        None if !lab.view.forest.is_empty() => lab.view.forest.clone(),
        trial => quote(trial.as_deref().unwrap_or("()")),
    };
    let wanted = format!("{name}_pumped");
    let expression = format!("pump({name}, {forest})");
    button("Pump it", lab.on(move |_| Action::watch(&wanted, expression.clone())))
}

fn keep_button(lab: &Lab, text: AttrValue) -> Html {
    let keep = lab.editing(move |document, view| {
        let forest = syntax::parse(&text, &document.known_labels)?;
        view.forest = document.free_name("f");
        view.object.clone_from(&view.forest);
        view.trial = None;
        Ok(document.with_statement(&forest_statement(&view.forest, &forest, &text)))
    });
    button("Keep it", keep)
}

fn draw_button(lab: &Lab) -> Html {
    let has_forest = !lab.view.forest.is_empty();
    let edit = || Action::show(|view| (view.tab, view.object) = (Tab::Edit, view.forest.clone()));
    button("Draw it", lab.on(move |_| if has_forest { edit() } else { new_forest() }))
}

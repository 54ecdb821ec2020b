//! What a frame says: its sentences, its outcome, and the other stories that it offers.

use crate::story::frame::{Frame, Offer, Outcome, Sentence};
use crate::web::lab::Lab;
use crate::web::parts::controls::{segmented, toggle};
use crate::web::parts::text;
use crate::web::session::Action;
use yew::prelude::*;

/// Their forests run on `automaton`.
pub fn sentences(lab: &Lab, automaton: &str, frame: &Frame) -> Html {
    let paragraph = |sentence: &Sentence| {
        let sign = sentence.verdict.map(|holds| if holds { ("holds", "✓") } else { ("problem", "✗") });
        let forest = |forest: &String| html! { <>{ " " }{ text::runnable(lab, automaton, forest.clone()) }</> };
        html! {
            <p>
                if let Some((class, sign)) = sign {
                    <span class={classes!("sign", class)} aria-hidden="true">{ sign }</span>
                }
                if let Some(equation) = &sentence.equation {
                    <span class="equation">{ text::explained(equation) }</span>{ " " }
                }
                { text::explained(&sentence.text) }
                { for sentence.forests.iter().map(forest) }
            </p>
        }
    };
    let titled = |sentence: &Sentence| html! { <div><b>{ for &sentence.subject }</b>{ paragraph(sentence) }</div> };
    match frame.sentences.as_slice() {
        [only] => paragraph(only),
        several => html! { <div class="both">{ for several.iter().map(titled) }</div> },
    }
}

pub fn outcome(outcome: &Outcome) -> Html {
    let verdict =
        outcome.is_accepted.map(|holds| if holds { ("holds", "✓ Accepted.") } else { ("problem", "✗ Rejected.") });
    html! {
        <div class="finding brief">
            <p tabindex="0">
                if let Some((class, verdict)) = verdict { <b {class}>{ verdict }</b> }
                { text::rich(&outcome.reason) }
            </p>
        </div>
    }
}

/// For the toolbar.
pub fn choice_of_runs(lab: &Lab, frame: &Frame) -> Html {
    const RUNS: [(bool, &str); 2] = [(false, "All at once, on sets"), (true, "One accepting run")];
    let choose = lab.on(|is_single: bool| Action::show(move |view| view.single_run = is_single));
    match frame.offer {
        Some(Offer::Runs { is_accepted: true }) => segmented("Kind of run", &RUNS, lab.view.single_run, choose),
        Some(Offer::Runs { .. }) => {
            html! { <span class="hint">{ "No run accepts, so all are shown at once, on sets." }</span> }
        }
        _ => Html::default(),
    }
}

pub fn choice_of_outputs(lab: &Lab, frame: &Frame) -> Html {
    let Some(Offer::Outputs(outputs)) = &frame.offer else { return Html::default() };
    let chosen = if lab.view.output < outputs.len() { lab.view.output } else { 0 };
    let choice = |(number, output): (usize, &String)| {
        let choose = lab.showing(move |view| view.output = number);
        html! { <li>{ toggle(text::forest_text(output), number == chosen, choose) }</li> }
    };
    html! {
        <div class="strip of-choices">
            <ul class="sets" aria-label="Outputs">{ for outputs.iter().enumerate().map(choice) }</ul>
        </div>
    }
}

//! The Determinize and Minimize tabs: the choice of an algorithm, over its story.

use super::NameProps;
use super::story::StoryView;
use crate::automaton::Model;
use crate::automaton::minimize::Algorithm;
use crate::automaton::subsets::Variant;
use crate::web::lab::{Lab, use_lab};
use crate::web::parts::controls::{button, segmented};
use crate::web::parts::starters::new_automaton;
use crate::web::session::{Action, Dialog};
use crate::workbook::Kind;
use crate::workbook::evaluation::operations;
use crate::workbook::evaluation::stories::{Plot, Topic};
use yew::prelude::*;

const DETERMINIZERS: [(Variant, &str); 2] =
    [(Variant::Reachable, "Reachable sets"), (Variant::Unions, "All unions first (Algorithm 4)")];
const MINIMIZERS: [(Algorithm, &str); 3] =
    [(Algorithm::Pairs, "Mark pairs"), (Algorithm::Refine, "Refine"), (Algorithm::Hopcroft, "Hopcroft")];

/// The algorithms are those of forest automata. A ranked automaton has one of its own.
fn choice(lab: &Lab, name: &str, own: &'static str, algorithms: Html) -> Html {
    match lab.document.exact_kind(name) {
        Some(Kind::Ranked) => html! { <span class="field-name">{ own }</span> },
        _ => html! { <><span class="field-name" aria-hidden="true">{ "Algorithm" }</span>{ algorithms }</> },
    }
}

#[component]
pub fn Determinize(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let variant = lab.view.determinizer;
    let choose = lab.on(|variant| Action::show(move |view| view.determinizer = variant));
    let build = lab.on(|_| Action::Dialog(Some(Dialog::Build(operations::find("path").ok()))));
    let otherwise = html! {
        <div class="row offers-below">
            { button("Draw a BUNFA", lab.on(|_| new_automaton(Model::Bunfa))) }
            { button("Build a path language…", build) }
        </div>
    };
    html! {
        <StoryView topic={Topic { name: name.to_string(), plot: Plot::Determinize(variant) }} {otherwise}>
            { choice(&lab, name, "The subset construction", segmented("Algorithm", &DETERMINIZERS, variant, choose)) }
        </StoryView>
    }
}

#[component]
pub fn Minimize(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let algorithm = lab.view.minimizer;
    let choose = lab.on(|algorithm| Action::show(move |view| view.minimizer = algorithm));
    html! {
        <StoryView topic={Topic { name: name.to_string(), plot: Plot::Minimize(algorithm) }}>
            { choice(&lab, name, "Myhill and Nerode's classes", segmented("Algorithm", &MINIMIZERS, algorithm, choose)) }
        </StoryView>
    }
}

//! The Compare tab: two languages as a Venn diagram, one forest on both, and the equivalence test.

use super::NameProps;
use super::forest::{ForestField, use_text, use_trial};
use super::story::StoryView;
use crate::automaton::Model;
use crate::automaton::smallest::Witness;
use crate::base::rich::Rich;
use crate::draw::Key;
use crate::draw::venn::{self, REGIONS};
use crate::web::asking::use_job;
use crate::web::jobs::languages;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::{button, segmented, select};
use crate::web::parts::divider::{Edge, divider};
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::text;
use crate::web::session::{Action, Comparison, Dialog};
use crate::workbook::Kind;
use crate::workbook::evaluation::stories::{Plot, Topic};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct PairProps {
    names: [String; 2],
}

#[component]
pub fn Compare(props: &NameProps) -> Html {
    let lab = use_lab();
    let names = [props.name.to_string(), lab.view.other.clone()];
    if names[1].is_empty() {
        let build = button("Build one…", lab.on(|_| Action::Dialog(Some(Dialog::Build(None)))));
        let draw = button("Draw one", lab.on(|_| crate::web::parts::starters::new_automaton(Model::Budfa)));
        return placeholder("Comparing takes a second automaton.", html! { <>{ draw }{ build }</> });
    }
    let languages = || lab.document.names_of(Kind::Language);
    let parts = [
        (Comparison::Regions, "Regions"),
        (Comparison::Runs, "Side by side"),
        (Comparison::Unions, "Equivalence test"),
        (Comparison::Inclusion, "Inclusion test"),
    ];
    let [left, right] = names.clone();
    let choose_left = lab.on(|name| Action::show(move |view| view.object = name));
    let choose_right = lab.on(|name| Action::show(move |view| view.other = name));
    let choose_part = lab.on(|part| Action::show(move |view| view.comparison = part));
    let choices = html! {
        <>
            { select("Left language", languages(), &left, choose_left) }
            <span>{ "and" }</span>
            { select("Right language", languages().filter(|&name| name != left), &right, choose_right) }
            { segmented("Comparison", &parts, lab.view.comparison, choose_part) }
        </>
    };
    let content = match lab.view.comparison {
        Comparison::Regions => html! { <Regions {names} /> },
        Comparison::Runs => html! { <Runs {names} /> },
        Comparison::Unions => html! { <StoryView topic={Topic { name: left, plot: Plot::Unions { other: right } }} /> },
        Comparison::Inclusion => {
            let plot = Plot::Apply { operation: "included".into(), other: Some(right) };
            html! { <StoryView topic={Topic { name: left, plot }} /> }
        }
    };
    html! { <><div class="toolbar">{ choices }</div>{ content }</> }
}

fn run_on_both(lab: &Lab, witness: &Witness) -> Option<Callback<MouseEvent>> {
    let forest = witness.forest()?.text_among(&lab.document.known_labels);
    Some(lab.showing(move |view| (view.comparison, view.trial) = (Comparison::Runs, Some(forest.clone()))))
}

fn witness_button(lab: &Lab, witness: &Witness) -> Html {
    match run_on_both(lab, witness) {
        Some(onclick) => {
            html! { <button type="button" class="runnable" title="Run it on both" {onclick}>{ text::rich(&witness.describe()) }</button> }
        }
        None => text::witness(lab, "", witness),
    }
}

#[component]
fn Regions(PairProps { names: [left, right] }: &PairProps) -> Html {
    let lab = use_lab();
    let job = use_job(&lab, Some(languages::Regions { names: [left.clone(), right.clone()] }));
    let Some(found) = &job.answer else { return unanswered(&lab, &job) };
    let samples = &found.samples;
    let short = |witness: &Witness| match witness.forest() {
        Some(forest) if forest.to_string().chars().count() <= 17 => Rich::from(forest.piece()),
        Some(forest) => crate::base::counted(forest.len(), "node").into(),
        None => "a huge forest".into(),
    };
    let scene = Rc::new(venn::scene([left, right], samples.each_ref().map(|sample| sample.as_ref().map(short))));
    let on_click = with!(lab, found => move |pointer: Pointer| {
        let Some(Key::Node(region)) = pointer.hit else { return };
        if let Some(forest) = found.samples[region as usize].as_ref().and_then(Witness::forest).map(|forest| forest.text_among(&lab.document.known_labels)) {
            lab.send(Action::show(move |view| (view.comparison, view.trial) = (Comparison::Runs, Some(forest))));
        }
    });
    let relation = match samples.each_ref().map(Option::is_some) {
        [false, _, false, _] => format!("{left} and {right} are equal."),
        [false, ..] => format!("{left} is strictly included in {right}."),
        [_, _, false, _] => format!("{right} is strictly included in {left}."),
        [_, false, _, false] => format!("{left} and {right} are each other's complement."),
        [_, false, ..] => format!("{left} and {right} are disjoint."),
        _ => format!("{left} and {right} overlap, and neither includes the other."),
    };
    let mut relation = Rich::from(relation);
    found.caveats.append_to(&mut relation);
    let regions = REGIONS.iter().zip(samples.iter()).map(|(inside, sample)| {
        let title = match inside {
            [true, false] => format!("Only in {left}"),
            [false, true] => format!("Only in {right}"),
            [true, true] => "In both".into(),
            [false, false] => "In neither".into(),
        };
        html! { <div role="group" aria-label={title.clone()}><h3>{ title }</h3><p>{ sample.as_ref().map_or("No forest.".into(), |sample| witness_button(&lab, sample)) }</p></div> }
    });
    html! {
        <div class="with-panel">
            <div class="stack"><Canvas {scene} name="Venn diagram" {on_click}><p class="caption" role="status">{ text::rich(&relation) }</p></Canvas></div>
            { divider("the panel", Edge::After) }
            <aside class="panel" aria-label="Regions">
                <section><h2>{ "The smallest forest of each region" }</h2>{ for regions }<p class="hint">{ "Click one to run it on both automata." }</p></section>
            </aside>
        </div>
    }
}

#[component]
fn Runs(PairProps { names: [name, other] }: &PairProps) -> Html {
    let lab = use_lab();
    let named = use_text(lab.document.forest(&lab.view.forest).cloned());
    let trial = use_trial(&lab).unwrap_or(named);
    let plot = Plot::SideBySide { other: other.clone(), forest: lab.view.input() };
    html! {
        <StoryView topic={Topic { name: name.clone(), plot }}>
            <span class="field-name" aria-hidden="true">{ "Forest" }</span>
            <ForestField name="" {trial} />
        </StoryView>
    }
}

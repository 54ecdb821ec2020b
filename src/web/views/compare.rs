//! The Compare tab: two languages as a Venn diagram, one forest on both, and the equivalence test.

use super::NameProps;
use super::drawing::{caption, use_drawing, use_scene, with_active};
use super::run::panes::{AutomatonPane, ForestPane, narration};
use super::run::source::{use_computed_forest, use_text, use_trace};
use crate::automaton::smallest::Witness;
use crate::automaton::{Model, Sort};
use crate::base::rich::Rich;
use crate::draw::Key;
use crate::draw::venn::{self, REGIONS};
use crate::web::asking::use_job;
use crate::web::jobs::Query;
use crate::web::jobs::comparison::UnionStep;
use crate::web::lab::{Lab, Same, use_lab, with};
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::{button, segmented, select};
use crate::web::parts::player::Player;
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::text;
use crate::web::session::{Action, Comparison, Dialog};
use crate::workbook::operations::Kind;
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
    ];
    html! {
        <>
            <div class="toolbar">
                { select("Left language", languages(), &names[0], lab.on(|name| Action::show(move |view| view.object = name))) }
                <span>{ "and" }</span>
                { select("Right language", languages().filter(|&name| name != names[0]), &names[1], lab.on(|name| Action::show(move |view| view.other = name))) }
                <span class="grow" />
                { segmented("Comparison", &parts, lab.view.comparison, lab.on(|part| Action::show(move |view| view.comparison = part))) }
            </div>
            { match lab.view.comparison {
                Comparison::Regions => html! { <Regions {names} /> },
                Comparison::Runs => html! { <Runs {names} /> },
                Comparison::Unions => html! { <Unions {names} /> },
            } }
        </>
    }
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
    let job = use_job::<[Option<Witness>; 4]>(&lab, Some(Query::Regions(left.clone(), right.clone())));
    let Some(samples) = &job.answer else { return unanswered(&lab, &job) };
    let short = |witness: &Witness| match witness.forest() {
        Some(forest) if forest.to_string().chars().count() <= 17 => Rich::from(forest.piece()),
        Some(forest) => crate::base::counted(forest.len(), "node").into(),
        None => "a huge forest".into(),
    };
    let scene = Rc::new(venn::scene([left, right], samples.each_ref().map(|sample| sample.as_ref().map(short))));
    let on_click = with!(lab, samples => move |pointer: Pointer| {
        let Some(Key::Node(region)) = pointer.hit else { return };
        if let Some(forest) = samples[region as usize].as_ref().and_then(Witness::forest).map(|forest| forest.text_among(&lab.document.known_labels)) {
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
            <div class="stack"><Canvas {scene} name="Venn diagram" {on_click}><p class="caption" role="status">{ relation }</p></Canvas></div>
            <aside class="panel" aria-label="Regions">
                <section><h2>{ "The smallest forest of each region" }</h2>{ for regions }<p class="hint">{ "Click one to run it on both automata." }</p></section>
            </aside>
        </div>
    }
}

#[component]
fn Runs(PairProps { names }: &PairProps) -> Html {
    let lab = use_lab();
    let jobs = [use_drawing(&lab, &names[0], true), use_drawing(&lab, &names[1], true)];
    let computed = use_computed_forest(&lab);
    let named =
        use_text(lab.document.forest(&lab.view.forest).cloned().or_else(|| computed.1.answer.as_ref()?.forest()));
    let forest = lab.view.trial.clone().map_or(named, AttrValue::from);
    let runs = [
        use_trace(&lab, &names[0], &jobs[0], &computed, false),
        use_trace(&lab, &names[1], &jobs[1], &computed, false),
    ];
    let [Some(left), Some(right)] = runs.each_ref().map(|run| run.answer.clone()) else {
        return unanswered(&lab, &runs[usize::from(runs[0].answer.is_some())]);
    };
    let traces = [left, right];
    let step = |side: usize| traces[side].nearest(lab.view.step);
    let column = |side: usize| {
        html! {
            <div class="stack">
                <ForestPane title={format!("The run of {}", names[side])} trace={Same(Some(traces[side].clone()))} step={step(side)} />
                <AutomatonPane title={format!("The automaton {}", names[side])} trace={Same(Some(traces[side].clone()))} step={step(side)}
                    drawing={Same(jobs[side].answer.clone())} />
            </div>
        }
    };
    html! {
        <>
            <div class="toolbar">
                <span class="field-name" aria-hidden="true">{ "Forest" }</span>
                <super::forest::ForestField name="" trial={forest} />
            </div>
            <div class="split">{ column(0) }{ column(1) }</div>
            <Player last={traces[0].last().max(traces[1].last())}>
                <div class="both">{ for [0, 1].map(|side| html! { <div><b>{ &names[side] }</b>{ narration(&traces[side], step(side)) }</div> }) }</div>
            </Player>
        </>
    }
}

/// The classes of the union-find after `steps`, each as its states on the left and on the right.
fn merged_classes(steps: &[UnionStep], wanted: Sort) -> Vec<[Vec<(u32, Rich)>; 2]> {
    let mut classes: Vec<[Vec<(u32, Rich)>; 2]> = Vec::new();
    for (_, pair, names) in steps
        .iter()
        .filter(|step| step.is_union)
        .filter_map(|step| step.pair.as_ref())
        .filter(|(sort, ..)| *sort == wanted)
    {
        let mut merged = [Vec::new(), Vec::new()];
        for side in [0, 1] {
            let has_it = |class: &[Vec<(u32, Rich)>; 2]| class[side].iter().any(|(state, _)| *state == pair[side]);
            match classes.iter().position(has_it) {
                Some(index) => merged.iter_mut().zip(classes.remove(index)).for_each(|(all, more)| all.extend(more)),
                None => merged[side].push((pair[side], names[side].clone())),
            }
        }
        merged.iter_mut().for_each(|states| states.sort_by_key(|&(state, _)| state));
        classes.push(merged);
    }
    classes.sort_by_key(|class| class[0][0].0);
    classes
}

#[component]
fn Unions(PairProps { names }: &PairProps) -> Html {
    let lab = use_lab();
    let job = use_job::<Vec<UnionStep>>(&lab, Some(Query::Unions(names[0].clone(), names[1].clone())));
    let drawings = [use_drawing(&lab, &names[0], true), use_drawing(&lab, &names[1], true)];
    let scenes = [
        use_scene(drawings[0].answer.as_ref(), &names[0], Vec::new()),
        use_scene(drawings[1].answer.as_ref(), &names[1], Vec::new()),
    ];
    let Some(all) = &job.answer else { return unanswered(&lab, &job) };
    let steps = &all[..=lab.view.step.min(all.len() - 1)];
    let step = &steps[steps.len() - 1];
    let picture = |side: usize| {
        let Some(drawing) = &drawings[side].answer else { return unanswered(&lab, &drawings[side]) };
        // By name, since a nondeterministic automaton's state here is a set.
        let pieces =
            step.pair.iter().filter(|(sort, ..)| *sort == Sort::Horizontal).flat_map(|(_, _, states)| &states[side].0);
        let active: Vec<Key> = pieces
            .filter(|piece| piece.thing().is_some())
            .filter_map(|piece| drawing.automaton.names.horizontal.find(&piece.text))
            .map(Key::Node)
            .collect();
        let ((scene, focus), title) = (with_active(&scenes[side], &active), format!("The automaton {}", names[side]));
        html! { <Canvas {scene} {focus} name={title.clone()}>{ caption(title, drawing) }</Canvas> }
    };
    let classes = Sort::BOTH.map(|sort| {
        let side = |states: &[(u32, Rich)]| text::rich(&Rich::list(states.iter().map(|(_, name)| name)));
        let classes = merged_classes(steps, sort);
        html! {
            if !classes.is_empty() {
                <section>
                    <h2>{ format!("Merged {} states", sort.name()) }</h2>
                    <table class="merged">
                        <thead><tr><th>{ &names[0] }</th><th>{ &names[1] }</th></tr></thead>
                        <tbody>{ for classes.iter().map(|[left, right]| html! { <tr><td>{ side(left) }</td><td>{ side(right) }</td></tr> }) }</tbody>
                    </table>
                </section>
            }
        }
    });
    let unions = steps.iter().filter(|step| step.is_union).count();
    html! {
        <>
            <div class="with-panel">
                <div class="split">{ picture(0) }{ picture(1) }</div>
                <aside class="panel" aria-label="Unions" tabindex="0">
                    <section><h2>{ "Hopcroft and Karp's test" }</h2><p>{ format!("{} so far.", crate::base::counted(unions, "union")) }</p></section>
                    { for classes }
                </aside>
            </div>
            <Player last={all.len() - 1} actions={step.witness.as_ref().and_then(|witness| run_on_both(&lab, witness)).map(|run| button("Run it on both", run)).unwrap_or_default()}>
                <p>{ text::rich(&step.sentence) }</p>
            </Player>
        </>
    }
}

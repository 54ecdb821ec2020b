//! The Determinize tab: a nondeterministic automaton beside its subset automaton, as that grows.

use super::NameProps;
use super::drawing::{caption, use_drawing, use_scene, with_active};
use crate::automaton::bunfa::Rules;
use crate::automaton::explore::Origin;
use crate::automaton::subsets::Variant;
use crate::automaton::{HState, Model, Sort, VState};
use crate::draw::{Emphasis, Key, Scene, automaton};
use crate::web::asking::use_job;
use crate::web::jobs::Query;
use crate::web::jobs::determinization::{Determinization, Step};
use crate::web::jobs::values::Drawing;
use crate::web::lab::{Same, use_lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::{button, primary, segmented};
use crate::web::parts::player::Player;
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::text;
use crate::web::session::{Action, Dialog};
use crate::workbook::operations;
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn Determinize(props: &NameProps) -> Html {
    let lab = use_lab();
    let (name, variant) = (&props.name, lab.view.determinizer);
    let source = use_drawing(&lab, name, true);
    let is_needed = source.answer.as_ref().is_some_and(|drawing| !drawing.automaton.is_deterministic());
    let job = use_job::<Determinization>(&lab, is_needed.then(|| Query::Determinize(name.to_string(), variant)));
    let plain = use_scene(source.answer.as_ref(), name, Vec::new());
    let bounds =
        use_memo(Same(job.answer.clone()), |_| Some(job.answer.as_ref()?.result.as_ref()?.scene("", &[]).bounds()));
    let Some(drawing) = &source.answer else { return unanswered(&lab, &source) };
    if !is_needed {
        let build = lab.on(|_| Action::Dialog(Some(Dialog::Build(operations::find("path").ok()))));
        let actions = html! { <>{ button("Draw a BUNFA", lab.on(|_| crate::web::parts::starters::new_automaton(Model::Bunfa))) }{ button("Build a path language…", build) }</> };
        return placeholder(
            format!(
                "{name} is deterministic already. Choose a nondeterministic automaton to watch the subset construction."
            ),
            actions,
        );
    }
    let variants = [(Variant::Reachable, "Reachable sets"), (Variant::Unions, "All unions first (Algorithm 4)")];
    let toolbar = html! {
        <div class="toolbar">
            <span class="field-name" aria-hidden="true">{ "Algorithm" }</span>
            { segmented("Algorithm", &variants, variant, lab.on(|variant| Action::show(move |view| view.determinizer = variant))) }
        </div>
    };
    let Some(story) = &job.answer else { return html! { <>{ toolbar }{ unanswered(&lab, &job) }</> } };
    let last = story.steps.len() - 1;
    let steps = &story.steps[..=lab.view.step.min(last)];
    let step = &steps[steps.len() - 1];
    let (scene, focus) = with_active(&plain, &step.active);
    let argument = if variant == Variant::Unions { ", algorithm = \"unions\"" } else { "" };
    let keep = lab.on(with!(name => move |_| Action::add(&format!("{name}_det"), with!(name => move |_, new| format!("let {new} = determinize({name}{argument})")))));
    let sets = Sort::BOTH.map(|sort| html! {
        <div class="strip of-sets">
            <span class="hint">{ if sort == Sort::Horizontal { "Horizontal sets" } else { "Vertical sets" } }</span>
            <ul class="sets" tabindex="0" aria-label={format!("{} sets", sort.name())}>
                { for story.sets[sort][..step.found[sort]].iter().map(|set| html! { <li>{ text::rich(set) }</li> }) }
            </ul>
        </div>
    });
    html! {
        <>
            { toolbar }
            <div class="split uneven">
                <Canvas {scene} {focus} name={format!("The automaton {name}")}>{ caption(format!("The automaton {name}"), drawing) }</Canvas>
                if let Some(result) = &story.result {
                    <Canvas scene={Rc::new(grown(result, steps))} name="The subset automaton" bounds={*bounds}>{ caption("The subset automaton", result) }</Canvas>
                } else {
                    { placeholder("The subset automaton is too large to draw as it grows. Its first sets are listed below.", Html::default()) }
                }
            </div>
            <>{ for sets }</>
            <Player {last} actions={if steps.len() > last { primary("Keep as a new automaton", keep) } else { Html::default() }}>
                <p>{ text::rich(&step.sentence) }</p>
            </Player>
        </>
    }
}

/// The result with only the states and transitions that `steps` have found.
fn grown(result: &Drawing, steps: &[Step]) -> Scene {
    let (whole, current) = (&result.automaton, &steps[steps.len() - 1]);
    let mut rules = Rules::default();
    (rules.initial, rules.accepting) = (whole.initial.clone(), whole.accepting_rows().collect());
    for (origin, to) in steps.iter().filter_map(|step| step.added) {
        match origin {
            Origin::Start => {}
            Origin::Root(row, label) => rules.lambda(row, label, VState(to.number)),
            Origin::Append(row, tree) => rules.gamma(row, tree, HState(to.number)),
        }
    }
    let mut scene = automaton::scene(
        "Subset automaton",
        &rules.finish(Model::Budfa, whole.alphabet.clone(), whole.names.clone()),
        &result.arrangement,
    );
    scene.items.retain(|item| !matches!(item.key, Key::Node(row) | Key::Tag(row, _) | Key::Entry(row) if row as usize >= current.found.horizontal));
    scene.emphasize(Emphasis::Normal, |_| true);
    scene.emphasize(Emphasis::Active, |key| match current.added {
        Some((Origin::Root(row, label), _)) => key == Key::Tag(row.0, label.0),
        Some((Origin::Append(row, _), to)) => key == Key::Edge(row.0, to.number) || key == Key::Node(to.number),
        Some((Origin::Start, to)) => key == Key::Node(to.number),
        None => false,
    });
    scene
}

//! The Minimize tab: trimming, the chosen algorithm, and the quotient.

use super::NameProps;
use super::drawing::{caption, use_scene, with_active};
use crate::automaton::minimize::{Algorithm, members_by_class};
use crate::automaton::{Bunfa, Sort, State};
use crate::base::rich::Rich;
use crate::draw::scene::class_name;
use crate::draw::svg::CLASS_COLOURS;
use crate::draw::table::Table;
use crate::draw::{Emphasis, Key, Scene};
use crate::web::asking::use_job;
use crate::web::jobs::Query;
use crate::web::jobs::minimization::{Minimization, Phase, Step};
use crate::web::lab::{Lab, Same, use_lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::{primary, segmented};
use crate::web::parts::export::table_items;
use crate::web::parts::icon::Icon;
use crate::web::parts::menu::Menu;
use crate::web::parts::player::Player;
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::text::{self, piece};
use crate::web::session::Action;
use crate::workbook::block;
use std::rc::Rc;
use yew::prelude::*;

/// With more states, the table of pairs gives way to the classes.
const MAX_TABLED_STATES: usize = 16;

#[component]
pub fn Minimize(props: &NameProps) -> Html {
    let lab = use_lab();
    let job = use_job::<Minimization>(&lab, Some(Query::Minimize(props.name.to_string(), lab.view.minimizer)));
    let position = job.answer.as_ref().map(|story| (story, lab.view.step.min(story.steps.len() - 1)));
    let drawing =
        use_memo((Same(job.answer.clone()), position.map(|(story, step)| story.steps[step].phase)), |(_, phase)| {
            job.answer.as_ref()?.drawings[(*phase)? as usize].clone().map(Rc::new)
        });
    let plain = use_scene(drawing.as_ref().as_ref(), &props.name, Vec::new());
    let algorithms =
        [(Algorithm::Pairs, "Mark pairs"), (Algorithm::Refine, "Refine"), (Algorithm::Hopcroft, "Hopcroft")];
    let choose = lab.on(|algorithm| Action::show(move |view| view.minimizer = algorithm));
    let phases = position.filter(|(story, _)| story.steps.len() > 1).map(|(story, step)| {
        let jump = lab.on(with!(story => move |phase| {
            let step = story.steps.iter().position(|step| step.phase == phase).unwrap_or(0);
            Action::show(move |view| view.step = step)
        }));
        segmented(
            "Phase",
            &[(Phase::Trim, "1. Trim"), (Phase::Separate, "2. Tell apart"), (Phase::Quotient, "3. Quotient")],
            story.steps[step].phase,
            jump,
        )
    });
    let toolbar = html! {
        <div class="toolbar">
            <span class="field-name" aria-hidden="true">{ "Algorithm" }</span>
            { segmented("Algorithm", &algorithms, lab.view.minimizer, choose) }<span class="grow" /><>{ for phases }</>
        </div>
    };
    let Some((story, number)) = position else { return html! { <>{ toolbar }{ unanswered(&lab, &job) }</> } };
    let step = &story.steps[number];
    let picture = match drawing.as_ref() {
        None => placeholder("The result is too large to draw.", Html::default()),
        Some(drawing) => {
            let (scene, focus) = with_active(
                &coloured(&plain, step),
                &step.active.iter().copied().chain(rows(&step.focus)).collect::<Vec<_>>(),
            );
            let title = format!(
                "{} {}",
                if step.phase == Phase::Quotient { "The quotient of" } else { "The automaton" },
                props.name
            );
            let exports =
                table_items(&title, with!(drawing => move || crate::draw::automaton::table(&drawing.automaton)));
            html! { <Canvas {scene} {focus} name={title.clone()} fits={step.phase as usize} {exports}>{ caption(title, drawing) }</Canvas> }
        }
    };
    let actions =
        (step.phase == Phase::Quotient).then(|| primary("Keep as a new automaton", keep(&lab, &props.name, story)));
    html! {
        <>
            { toolbar }
            <div class="with-panel">
                <div class="stack">{ picture }</div>
                if let Some(drawing) = &story.drawings[usize::from(step.phase != Phase::Trim)] {
                    <aside class="panel" aria-label="Classes" tabindex="0">{ panel(&lab, &props.name, &drawing.automaton, story, number) }</aside>
                }
            </div>
            <Player last={story.steps.len() - 1} actions={actions.unwrap_or_default()}><p>{ text::rich(&step.sentence) }</p></Player>
        </>
    }
}

fn rows(states: &[State]) -> impl Iterator<Item = Key> {
    states.iter().filter(|state| state.sort == Sort::Horizontal).map(|state| Key::Node(state.number))
}

fn coloured(plain: &Scene, step: &Step) -> Scene {
    let (mut scene, mut classes) = (plain.clone(), step.classes.horizontal.clone());
    if step.phase == Phase::Trim {
        let is_unreached = |row: u32| classes[row as usize] != 0;
        scene.emphasize(Emphasis::Faded, |key| match key {
            Key::Node(row) | Key::Tag(row, _) => is_unreached(row),
            Key::Edge(from, to) => is_unreached(from) || is_unreached(to),
            _ => false,
        });
        return scene;
    }
    if step.phase == Phase::Quotient {
        let mut seen = rustc_hash::FxHashSet::default();
        classes.retain(|&class| seen.insert(class));
    }
    for item in &mut scene.items {
        if let Key::Node(row) = item.key {
            item.class = classes.get(row as usize).copied();
        }
    }
    scene
}

/// An editable copy if it can be drawn, else a `let`.
fn keep(lab: &Lab, name: &AttrValue, story: &Rc<Minimization>) -> Callback<MouseEvent> {
    lab.on(with!(name, story => move |_| Action::add(&format!("{name}_min"), with!(name, story => move |_, new| {
        match story.drawings[2].as_ref().filter(|drawing| drawing.is_whole()) {
            Some(drawing) => block::print(new, &drawing.automaton, &drawing.arrangement),
            None => format!("let {new} = minimize({name})"),
        }
    }))))
}

fn panel(lab: &Lab, name: &str, automaton: &Bunfa, story: &Rc<Minimization>, number: usize) -> Html {
    let step = &story.steps[number];
    let sort = |sort: Sort| {
        let is_tabled = lab.view.minimizer == Algorithm::Pairs
            && step.phase == Phase::Separate
            && (2..=MAX_TABLED_STATES).contains(&automaton.names[sort].len());
        let set =
            |members: &[u32]| text::rich(&Rich::set(members.iter().map(|&member| automaton.piece(sort.state(member)))));
        html! {
            <section aria-label={format!("{} states", sort.name())}>
                <h2>{ if sort == Sort::Horizontal { "Horizontal states" } else { "Vertical states" } }</h2>
                if is_tabled { { pair_table(automaton, sort, story, number) } } else { { classes(automaton, sort, step) } }
                if let Some(waiting) = &step.waiting {
                    <p class="waiting">
                        <span class="hint">{ "Waiting: " }</span>
                        if waiting[sort].is_empty() { <span class="hint">{ "nothing" }</span> }
                        { for waiting[sort].iter().map(|block| html! { <>{ set(block) }{ " " }</> }) }
                    </p>
                }
            </section>
        }
    };
    html! {
        <>
            { for Sort::BOTH.map(sort) }
            if let Some(separation) = &step.separation {
                <section aria-label="Why"><h2>{ "Why they differ" }</h2>{ text::separation(lab, name, &automaton.names, separation) }</section>
            }
        </>
    }
}

fn classes(automaton: &Bunfa, sort: Sort, step: &Step) -> Html {
    let class = |(class, members): (u32, Vec<u32>)| {
        let states: Vec<State> = members.into_iter().map(|member| sort.state(member)).collect();
        let chips = states.iter().map(|state| html! { <span class={classes!("member", step.focus.contains(state).then_some("focus"))}>{ piece(&automaton.piece(*state)) }</span> });
        let (colour, name) = match (step.phase, sort) {
            (Phase::Trim, _) => (None, if class == 0 { "reached" } else { "not reached" }.into()),
            (_, Sort::Horizontal) => (Some(class), class_name(class)),
            (_, Sort::Vertical) => (None, String::new()),
        };
        let is_splitter = states.iter().any(|state| step.splitter.contains(state));
        html! {
            if !states.is_empty() {
                <li class={classes!(colour.map(|class| format!("class-{}", class % CLASS_COLOURS)), is_splitter.then_some("splitter"))}>
                    if !name.is_empty() { <b>{ name }</b> }{ for chips } if is_splitter { <em>{ "splitter" }</em> }
                </li>
            }
        }
    };
    html! { <ul class="classes">{ for (0..).zip(members_by_class(&step.classes[sort])).map(class) }</ul> }
}

fn pair_table(automaton: &Bunfa, sort: Sort, story: &Rc<Minimization>, number: usize) -> Html {
    let states: Vec<State> = automaton.names.states(sort).collect();
    let marks: rustc_hash::FxHashMap<Vec<State>, usize> =
        story.steps[..=number].iter().filter_map(|step| Some((step.focus.clone(), step.marked_in?))).collect();
    let cell = |pair: Vec<State>| {
        html! {
            <td class={classes!((story.steps[number].focus == pair).then_some("focus"))}>
                if let Some(round) = marks.get(&pair) { { "✗" }<sub>{ *round }</sub> }
            </td>
        }
    };
    let head = |state: State, scope: &'static str| html! { <th {scope}>{ piece(&automaton.piece(state)) }</th> };
    let lines = (1..states.len()).map(|high| html! { <tr>{ head(states[high], "row") }{ for states[..high].iter().map(|&low| cell(vec![low, states[high]])) }</tr> });
    let table = html! {
        <table class="pairs">
            <tbody>{ for lines }<tr><td class="blank" />{ for states[..states.len() - 1].iter().map(|&state| head(state, "col")) }</tr></tbody>
        </table>
    };
    let names: Vec<Rich> = states.iter().map(|&state| automaton.piece(state).into()).collect();
    let export = move || {
        let mark = |low: State, high: State| {
            marks.get(&vec![low, high]).map_or(Rich::default(), |round| format!("× {round}").into())
        };
        let row = |high: usize| {
            [names[high].clone()]
                .into_iter()
                .chain(states[..states.len() - 1].iter().map(|&low| mark(low, states[high])))
                .collect()
        };
        Table {
            header: [Rich::default()].into_iter().chain(names[..names.len() - 1].iter().cloned()).collect(),
            rows: (1..states.len()).map(row).collect(),
        }
    };
    html! {
        <div class="row pair-table">
            { table }
            <Menu name="Export the pairs" face={Icon::DOWNLOAD.html()} class="leftward">
                { table_items("marked pairs", export) }
            </Menu>
        </div>
    }
}

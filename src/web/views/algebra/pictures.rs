//! The action graph, the Cayley graphs, the egg-boxes and the action preorder.

use super::{Explorer, ExplorerProps};
use crate::algebra::ActionKind;
use crate::draw::algebra::Cayley;
use crate::draw::{Emphasis, Key, svg};
use crate::story::{Look, Viewing};
use crate::web::asking::{Reply, use_steady_job};
use crate::web::jobs::algebra::Side;
use crate::web::jobs::algebra::pictures::{self, Options, Picture};
use crate::web::lab::with;
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::{button, checkbox, segmented, select, toggle};
use crate::web::parts::shapes::mount;
use crate::web::parts::status::unanswered;
use crate::web::parts::terms;
use crate::web::parts::text;
use crate::web::views::story::viewing::{LOOKS, look_switch, use_viewing};
use std::rc::Rc;
use yew::prelude::*;

const SIZES: [&str; 4] = ["12", "40", "200", "1000"];

/// A list with `item` taken out if it was in, and put in if it was not.
fn toggled<T: Copy + PartialEq>(list: &[T], item: T) -> Vec<T> {
    list.iter().copied().filter(|other| *other != item).chain((!list.contains(&item)).then_some(item)).collect()
}

fn canvas(explorer: &Explorer, job: &Reply<Picture>, meaning: &str) -> Html {
    let Some(picture) = &job.answer else { return unanswered(&explorer.lab, job) };
    let mut scene = picture.scene.as_ref().clone();
    let focus = picture.chosen.and_then(|element| scene.frame(Key::Node(element)));
    if let Some(element) = picture.chosen.filter(|_| focus.is_some()) {
        scene.emphasize(Emphasis::Faded, |key| {
            !picture.scene.flows_down && matches!(key, Key::Edge(from, _) if from != element)
        });
        scene.emphasize(Emphasis::Selected, |key| key == Key::Node(element));
    }
    let under = with!(picture => move |pointer: Pointer| picture.elements.iter().find(|element| pointer.hit == Some(Key::Node(element.number))).cloned());
    let omitted = picture
        .omitted
        .as_deref()
        .into_iter()
        .chain((picture.into_zero == Some(false)).then_some("arrows into the zero are left out"));
    let meaning = if picture.map.is_some() { "One element's arrows" } else { meaning };
    let map = picture.map.clone().map(|map| (map, explorer.lab.showing(|view| view.look = Look::Graph)));
    html! {
        <Canvas scene={Rc::new(scene)} name={picture.scene.title.clone()} fits={picture.scene.items.len()} {focus}
            is_fitted={picture.map.is_some()} {map}
            on_click={explorer.on_select.reform(under.clone())} on_point={explorer.on_point.reform(under)}>
            <p class="caption">{ terms::linked(meaning) }{ for omitted.map(|note| html! { <span class="hint">{ format!(" ({note})") }</span> }) }</p>
        </Canvas>
    }
}

#[derive(Properties, PartialEq)]
pub struct GraphProps {
    pub explorer: Explorer,
    /// Whose Cayley graph; `None` for the action graph.
    pub side: Option<Side>,
}

#[component]
pub fn GraphPart(GraphProps { explorer, side }: &GraphProps) -> Html {
    let state = use_state(|| Options {
        side: *side,
        cayley: Cayley::default(),
        most: 40,
        chosen: None,
        hidden: Vec::new(),
        hidden_actions: Vec::new(),
        with_loops: true,
        into_zero: None,
        viewing: Viewing::default(),
    });
    let viewing = use_viewing(&explorer.lab);
    let options = Options { chosen: explorer.chosen(side.unwrap_or(Side::Horizontal)), viewing, ..(*state).clone() };
    let job = use_steady_job(&explorer.lab, explorer.ask(options.clone()));
    let change = |edit: Box<dyn Fn(&mut Options)>| {
        Callback::from(with!(state => move |()| {
            let mut changed = (*state).clone();
            edit(&mut changed);
            state.set(changed);
        }))
    };
    let switch =
        |label: Html, is_on: bool, edit: Box<dyn Fn(&mut Options)>| checkbox(label, is_on, change(edit).reform(|_| ()));
    let meaning = match (side, options.cayley.is_left) {
        (None, _) => "Each forest h, and where a rooting or an insertion takes it",
        (_, false) => "Each element x, and x·g for each generator g",
        (_, true) => "Each element x, and g·x for each generator g",
    };
    let Some(picture) = job.answer.clone() else {
        return html! { <div class="stack">{ unanswered(&explorer.lab, &job) }</div> };
    };

    let kinds = [
        (ActionKind::Rooting, "Rootings"),
        (ActionKind::LeftInsertion, "Left insertions"),
        (ActionKind::RightInsertion, "Right insertions"),
    ]
    .map(|(kind, name)| {
        switch(
            name.into(),
            !options.hidden_actions.contains(&kind),
            Box::new(move |options| options.hidden_actions = toggled(&options.hidden_actions, kind)),
        )
    });
    let generators = picture.generators.iter().enumerate().map(|(generator, name)| {
        let flip = change(Box::new(move |options| {
            options.cayley.hidden_generators = toggled(&options.cayley.hidden_generators, generator)
        }));
        let swatch = mount(svg::generator_swatch(generator as u32));
        let face = html! { <><svg class="picture swatch" viewBox="0 0 44 12" aria-hidden="true">{ swatch }</svg>{ text::piece(name) }</> };
        toggle(face, !options.cayley.hidden_generators.contains(&generator), flip.reform(|_| ()))
    });
    let turn = Callback::from(
        with!(state => move |is_left| state.set(Options { cayley: Cayley { is_left, exceptions: Vec::new(), ..state.cayley.clone() }, ..(*state).clone() })),
    );
    let resize = Callback::from(
        with!(state => move |most: String| state.set(Options { most: most.parse().unwrap_or(state.most), ..(*state).clone() })),
    );
    let class = if options.cayley.is_left { "L" } else { "R" };
    let chosen = picture.chosen.map(|element| html! {
        <>
            if side.is_some() {
                { button(format!("Fold or unfold its {class}-class"), change(Box::new(move |options| options.cayley.exceptions.push(element))).reform(|_| ())) }
            }
            if !options.hidden.contains(&element) { { button("Hide it", change(Box::new(move |options| options.hidden.push(element))).reform(|_| ())) } }
        </>
    });
    let hidden = picture.elements.iter().filter(|element| options.hidden.contains(&element.number)).map(|element| {
        let number = element.number;
        button(
            html! { <>{ "Show " }{ text::piece(&element.name) }</> },
            change(Box::new(move |options| options.hidden.retain(|&other| other != number))).reform(|_| ()),
        )
    });
    let choices = picture.elements.iter().take(200).map(|element| element.name.text.as_str());
    let pick = explorer.on_select.reform(with!(picture => move |name: String| picture.elements.iter().find(|element| element.name.text == name).cloned()));
    let picked = picture
        .elements
        .iter()
        .find(|element| Some(element.number) == picture.chosen)
        .map_or("Select…", |element| &element.name.text);
    html! {
        <div class="stack">
            <div class="toolbar options">
                if side.is_none() { { for kinds } } else {
                    { segmented("Side", &[(false, "Right"), (true, "Left")], options.cayley.is_left, turn) }
                    { switch(format!("Fold {class}-classes").into(), options.cayley.folds, Box::new(|options| (options.cayley.folds, options.cayley.exceptions) = (!options.cayley.folds, Vec::new()))) }
                }
                { switch("Loops".into(), options.with_loops, Box::new(|options| options.with_loops ^= true)) }
                <>{ for picture.into_zero.map(|is_on| switch("Into the zero".into(), is_on, Box::new(move |options| options.into_zero = Some(!is_on)))) }</>
                <span class="grow" />
                { look_switch(&explorer.lab, &LOOKS[..2], if picture.map.is_some() { Look::Focus } else { Look::Graph }) }
            </div>
            <div class="chips legend" role="group" aria-label="Generators">{ for generators }</div>
            { canvas(explorer, &job, meaning) }
            <div class="toolbar options below">
                { select("Element", ["Select…"].into_iter().chain(choices), picked, pick) }
                <>{ for chosen }{ for hidden }</>
                <span class="grow" />
                if picture.omitted.is_some() || picture.elements.len() > 12 {
                    <span class="hint">{ "Draw at most" }</span>{ select("Most elements drawn", SIZES, &options.most.to_string(), resize) }
                }
            </div>
        </div>
    }
}

#[component]
pub fn Eggboxes(ExplorerProps { explorer }: &ExplorerProps) -> Html {
    let side = use_state_eq(|| explorer.first_side());
    let job = use_steady_job(
        &explorer.lab,
        explorer.ask(pictures::Eggboxes { side: *side, selected: explorer.chosen(*side) }),
    );
    html! {
        <div class="stack">
            <div class="toolbar options">
                { explorer.side_switch(&side) }
                <span class="hint">{ "A box is a J-class, a row an R-class, a column an L-class. ★ marks an idempotent, whose cell is a group." }</span>
            </div>
            { canvas(explorer, &job, "") }
        </div>
    }
}

#[component]
pub fn Preorder(ExplorerProps { explorer }: &ExplorerProps) -> Html {
    let job =
        use_steady_job(&explorer.lab, explorer.ask(pictures::Preorder { selected: explorer.chosen(Side::Horizontal) }));
    html! { <div class="stack">{ canvas(explorer, &job, "Contexts take a forest anywhere in its box, or downward") }</div> }
}

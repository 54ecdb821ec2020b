//! Typing, drawing and showing a forest.

mod arities;
mod editor;
mod field;
mod moves;
mod toolbar;

pub use editor::ForestEditor;
pub use field::ForestField;

use super::NameProps;
use crate::base::counted;
use crate::base::rich::{Rich, Role};
use crate::draw::Key;
use crate::draw::fold::Fold;
use crate::forest::Forest;
use crate::story::forests::run::extent;
use crate::web::asking::use_job;
use crate::web::jobs::values::{Show, Shown};
use crate::web::lab::{Lab, Same, use_lab, with};
use crate::web::parts::canvas::{Canvas, Pointer};
use crate::web::parts::controls::{button, segmented};
use crate::web::parts::text;
use crate::web::session::Tab;
use std::ops::Range;
use std::rc::Rc;
use yew::prelude::*;

pub const MAX_UNFOLDED: usize = 200;

/// Says what a picture leaves out, or that there is nothing to draw.
pub fn extent_note(forest: &Forest, shown: &Range<usize>) -> Html {
    let note = extent(forest, shown);
    html! { if !note.is_empty() { <span class="hint">{ " " }{ note }</span> } }
}

/// The text of a forest, written once.
#[hook]
pub fn use_text(forest: Option<Rc<Forest>>) -> AttrValue {
    let text = |forest: &Same<Forest>| AttrValue::from(forest.0.clone().unwrap_or_default().to_string());
    use_memo(Same(forest), text).as_ref().clone()
}

/// The text of the view's forest, if that is being tried or is computed.
#[hook]
pub fn use_trial(lab: &Lab) -> Option<AttrValue> {
    let is_let = |&number: &usize| lab.view.trial.is_none() && lab.document.statements[number].expression().is_some();
    let statement = lab.document.number_of(&lab.view.forest).filter(is_let);
    let computed = use_job(lab, statement.map(|statement| Show { statement }));
    let text = use_text(computed.answer.as_deref().and_then(Shown::forest));
    lab.view.trial.clone().map(AttrValue::from).or(statement.map(|_| text))
}

#[derive(Properties, PartialEq)]
pub struct ForestPictureProps {
    pub forest: Rc<Forest>,
    pub title: AttrValue,
    #[prop_or_default]
    pub is_captioned: bool,
}

/// A large forest is folded around the node that was last clicked.
#[component]
pub fn ForestPicture(props: &ForestPictureProps) -> Html {
    let (forest, focus) = (&props.forest, use_state_eq(|| 0));
    let Ok(Fold { scene, shown }) =
        Fold::new(&props.title, forest, *focus, MAX_UNFOLDED, Role::Plain, |_| Rich::default())
    else {
        return Html::default();
    };
    let is_folded = forest.len() > MAX_UNFOLDED;
    let on_click = with!(focus => move |pointer: Pointer| {
        if let (Some(Key::Node(at) | Key::Tag(at, _)), true) = (pointer.hit, is_folded) {
            focus.set(shown[at as usize].node());
        }
    });
    html! {
        <Canvas scene={Rc::new(scene)} name={format!("Picture of {}", props.title)} fits={*focus} {on_click}>
            <p class="caption">
                if props.is_captioned { { &props.title } }
                if is_folded { { text::forest_text(&forest.address((*focus).min(forest.len() - 1))) } } else { { extent_note(forest, &(0..forest.len())) } }
            </p>
            if is_folded { <p class="tip">{ format!("{}, folded. Click a node to open it.", counted(forest.len(), "node")) }</p> }
        </Canvas>
    }
}

#[component]
pub fn LargeForest(NameProps { name }: &NameProps) -> Html {
    let (lab, is_folded) = (use_lab(), use_state_eq(|| true));
    let choose = Callback::from(with!(is_folded => move |folded| is_folded.set(folded)));
    html! {
        <>
            <div class="toolbar">{ segmented("Picture", &[(true, "Folded"), (false, "Edit its nodes")], *is_folded, choose) }</div>
            if let Some(forest) = lab.document.forest(name).filter(|_| *is_folded) { <ForestPicture {forest} title={name} /> } else { <ForestEditor {name} /> }
        </>
    }
}

/// The field of the forest that a view works on, and the way to its editor.
pub fn input_controls(lab: &Lab) -> Html {
    let view = &lab.view;
    let is_computed = view.trial.is_none()
        && lab.document.find(&view.forest).is_some_and(|statement| statement.expression().is_some());
    html! {
        <>
            <span class="field-name" aria-hidden="true">{ "Forest" }</span>
            if is_computed { <b class="grow">{ &view.forest }</b> } else { <ForestField name={view.forest.clone()} trial={view.trial.clone()} /> }
            if !view.forest.is_empty() && view.trial.is_none() {
                { button("Draw it", lab.showing(|view| (view.tab, view.object) = (Tab::Edit, view.forest.clone()))) }
            }
        </>
    }
}

//! The Algebra tab. Its parts share one selected element, which the panel draws.

mod panel;
mod pictures;
mod questions;
mod tables;

use super::story::StoryView;
use crate::web::jobs::algebra::{Ask, Element, Side, Subject};
use crate::web::lab::{Lab, use_lab};
use crate::web::parts::controls::segmented;
use crate::web::parts::divider::{Divider, Edge};
use crate::web::parts::text;
use crate::web::session::{Action, AlgebraPart};
use crate::workbook::Kind;
use crate::workbook::evaluation::stories::{Plot, Topic};
use crate::workbook::syntax::document::fingerprint;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Explorer {
    lab: Lab,
    subject: Subject,
    /// An automaton, an algebra or a monoid.
    kind: Kind,
    selected: Option<Element>,
    on_select: Callback<Option<Element>>,
    on_point: Callback<Option<Element>>,
}

#[derive(Properties, PartialEq)]
pub struct ExplorerProps {
    explorer: Explorer,
}

impl Explorer {
    fn ask<Q>(&self, question: Q) -> Option<Ask<Q>> {
        Some(Ask { subject: self.subject.clone(), question })
    }

    /// The number of the selected element, if it is of this side.
    fn chosen(&self, side: Side) -> Option<u32> {
        self.selected
            .as_ref()
            .filter(|element| self.kind == Kind::Monoid || element.side == side)
            .map(|element| element.number)
    }

    /// An element that is drawn when pointed at, and selected at a click.
    fn element(&self, element: &Element) -> Html {
        let (is_selected, own) = (self.selected.as_ref() == Some(element), element.clone());
        let point = self.on_point.reform(move |()| Some(own.clone()));
        let own = element.clone();
        html! {
            <button type="button" class="element" aria-pressed={is_selected.to_string()}
                onclick={self.on_select.reform(move |_| (!is_selected).then(|| own.clone()))}
                onpointerenter={point.reform(|_| ())} onpointerleave={self.on_point.reform(|_| None)}>
                { text::piece(&element.name) }
            </button>
        }
    }

    /// The choice between H and V. It starts on the side of the selection, else on V.
    fn first_side(&self) -> Side {
        self.selected.as_ref().map_or(Side::Vertical, |element| element.side)
    }

    fn side_switch(&self, side: &UseStateHandle<Side>) -> Html {
        let setter = side.setter();
        html! {
            if self.kind != Kind::Monoid {
                { segmented("Monoid", &[(Side::Horizontal, "H"), (Side::Vertical, "V")], **side, Callback::from(move |side| setter.set(side))) }
            }
        }
    }
}

fn parts(kind: Kind) -> Vec<(AlgebraPart, &'static str)> {
    use AlgebraPart::*;
    if kind == Kind::Monoid {
        return vec![(Horizontal, "Cayley graph"), (Growth, "Growth"), (Eggboxes, "Egg-boxes"), (Tables, "Table")];
    }
    let of_any = [
        (Action, "Action graph"),
        (Horizontal, "Cayley graph of H"),
        (Vertical, "Cayley graph of V"),
        (Growth, "Growth"),
        (Eggboxes, "Egg-boxes"),
        (Preorder, "Preorder"),
        (Tables, "Tables"),
        (Calculator, "Calculator"),
    ];
    of_any
        .into_iter()
        .chain([(Definability, "Definability"), (Morphism, "Morphism")].into_iter().filter(|_| kind == Kind::Language))
        .collect()
}

fn growth(Explorer { subject, kind, .. }: &Explorer) -> Topic {
    let operation = if subject.unminimized { "transition" } else { "syntactic" }.into();
    let plot = if *kind == Kind::Language { Plot::Apply { operation, other: None } } else { Plot::Grow };
    Topic { name: subject.name.clone(), plot }
}

#[component]
pub fn Algebra() -> Html {
    let lab = use_lab();
    let name = lab.view.algebra_subject(&lab.document).to_owned();
    let statement = lab.document.find(&name);
    let kind = statement.and_then(|statement| statement.kind).unwrap_or(Kind::Language);
    let subject = Subject { name, unminimized: lab.view.unminimized && kind == Kind::Language };
    // An element means something only in the algebra that it was chosen in.
    let algebra = fingerprint((&subject, statement.map(|statement| statement.fingerprint)));
    let (selected, pointed) = (use_state_eq(|| (0, None::<Element>)), use_state_eq(|| (0, None::<Element>)));
    let current = |state: &UseStateHandle<(u64, Option<Element>)>| state.1.clone().filter(|_| state.0 == algebra);
    let setter = |state: &UseStateHandle<(u64, Option<Element>)>| {
        let setter = state.setter();
        Callback::from(move |element| setter.set((algebra, element)))
    };
    let [on_select, on_point] = (*use_memo(algebra, |_| [setter(&selected), setter(&pointed)])).clone();
    let parts = parts(kind);
    let part = parts.iter().find(|(part, _)| *part == lab.view.algebra).unwrap_or(&parts[0]).0;
    use_effect_with(part, crate::web::lab::with!(on_point => move |_| on_point.emit(None)));
    let switch = html! { <div class="toolbar">{ segmented("Part", &parts, part, lab.on(|part| Action::show(move |view| view.algebra = part))) }</div> };
    let key = format!("{subject:?} {part:?}");
    let explorer = Explorer { lab: lab.clone(), subject, kind, selected: current(&selected), on_select, on_point };
    let panel = html! { <panel::Panel key="panel" explorer={explorer.clone()} pointed={current(&pointed)} /> };
    let content = match part {
        AlgebraPart::Action => html! { <pictures::GraphPart {key} {explorer} side={None} /> },
        AlgebraPart::Horizontal => html! { <pictures::GraphPart {key} {explorer} side={Some(Side::Horizontal)} /> },
        AlgebraPart::Vertical => html! { <pictures::GraphPart {key} {explorer} side={Some(Side::Vertical)} /> },
        AlgebraPart::Growth => return html! { <>{ switch }<StoryView topic={growth(&explorer)} /></> },
        AlgebraPart::Eggboxes => html! { <pictures::Eggboxes {key} {explorer} /> },
        AlgebraPart::Preorder => html! { <pictures::Preorder {key} {explorer} /> },
        AlgebraPart::Tables => html! { <tables::Tables {key} {explorer} /> },
        AlgebraPart::Calculator => html! { <questions::Calculator {key} {explorer} /> },
        AlgebraPart::Definability => html! { <questions::Definability {key} {explorer} /> },
        AlgebraPart::Morphism => html! { <tables::MorphismPart {key} {explorer} /> },
    };
    html! {
        <>
            { switch }
            <div class="with-panel">{ content }<Divider key="divider" name="the panel" edge={Edge::After} />{ panel }</div>
        </>
    }
}

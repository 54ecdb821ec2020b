//! The element in focus, and the sizes and laws of H and V.

use super::Explorer;
use crate::algebra::Structure;
use crate::base::grouped;
use crate::draw::forest::{Spacing, scene};
use crate::forest::{Alphabet, syntax};
use crate::web::asking::{Reply, use_job};
use crate::web::jobs::algebra::questions::{Introduce, Laws, LawsOf};
use crate::web::jobs::algebra::{Element, Side};
use crate::web::parts::controls::segmented;
use crate::web::parts::shapes::thumbnail;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::web::session::Action;
use crate::workbook::Kind;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PanelProps {
    pub explorer: Explorer,
    pub pointed: Option<Element>,
}

#[component]
pub fn Panel(PanelProps { explorer, pointed }: &PanelProps) -> Html {
    let (lab, is_algebra) = (&explorer.lab, explorer.kind != Kind::Monoid);
    let horizontal = use_job(lab, explorer.ask(LawsOf { side: Side::Horizontal }));
    let goes_on = is_algebra && horizontal.answer.is_some();
    let basics = use_job(lab, explorer.ask(Introduce).filter(|_| goes_on));
    let vertical = use_job(lab, explorer.ask(LawsOf { side: Side::Vertical }).filter(|_| goes_on));
    let choose = lab.on(|chosen| Action::show(move |view| view.unminimized = chosen));
    let legend = basics
        .answer
        .iter()
        .flat_map(|basics| &basics.legend)
        .map(|line| html! { <li>{ text::rich(line) }</li> })
        .collect::<Vec<_>>();
    html! {
        <aside class="panel" aria-label="The algebra">
            <section class="in-focus" aria-label="Element">{ in_focus(explorer, pointed.as_ref().or(explorer.selected.as_ref())) }</section>
            if explorer.kind == Kind::Language {
                <section>{ segmented("Which algebra", &[(false, "Syntactic"), (true, "Transition")], explorer.subject.unminimized, choose) }</section>
            }
            { laws(explorer, if is_algebra { ("H", " classes of forests") } else { ("M", "") }, &horizontal, &[]) }
            if goes_on { { laws(explorer, ("V", " classes of contexts"), &vertical, basics.answer.as_ref().map_or(&[], |basics| &basics.settled_laws)) } }
            if !legend.is_empty() { <section aria-label="Labels"><h2>{ "What the labels stand for" }</h2><ul class="notes">{ for legend }</ul></section> }
        </aside>
    }
}

fn in_focus(explorer: &Explorer, element: Option<&Element>) -> Html {
    let Some(element) = element else {
        return html! { <p class="hint">{ "Point at an element to see it here. A click selects it in every part." }</p> };
    };
    let labels = Alphabet::default().with_bare_zero(explorer.lab.document.known_labels.has_bare_zero());
    let forest = element.forest.as_ref().and_then(|text| syntax::parse(text, &labels).ok());
    let is_runnable = explorer.kind == Kind::Language && element.side == Side::Horizontal;
    html! {
        <>
            <p>
                if element.forest.as_ref() != Some(&element.name.text) && element.details.is_none() { { text::piece(&element.name) }{ " = " } }
                { match (&element.forest, &element.details) {
                    (Some(text), _) if is_runnable => text::runnable(&explorer.lab, &explorer.subject.name, text.clone()),
                    (Some(text), _) | (_, Some(text)) => text::forest_text(text),
                    _ => "too large to write out".into(),
                } }
            </p>
            { for forest.map(|forest| thumbnail(&scene(&forest.to_string(), &forest, 0..forest.len(), Spacing { down: 56.0, ..Spacing::PLAIN }))) }
        </>
    }
}

/// While V is unknown, `settled` has the laws that are known all the same.
fn laws(
    explorer: &Explorer,
    (name, meaning): (&'static str, &str),
    job: &Reply<Laws>,
    settled: &[Option<bool>],
) -> Html {
    let verdict = |law: &str, holds: bool| format!("{}{law}", if holds { "✓ " } else { "✗ not " });
    let Some(found) = &job.answer else {
        let known = Structure::LAWS
            .iter()
            .zip(settled)
            .filter_map(|(law, holds)| Some(html! { <li>{ verdict(law, (*holds)?) }</li> }));
        return html! { <section aria-label={name}><h2>{ name }</h2>{ unanswered(&explorer.lab, job) }<ul class="laws">{ for known }</ul></section> };
    };
    let laws = Structure::LAWS.iter().zip(&found.breaches).map(|(law, breach)| match breach {
        None => html! { <li>{ verdict(law, true) }</li> },
        Some((reason, elements)) => html! {
            <li>
                <details>
                    <summary>{ verdict(law, false) }</summary>
                    <p>{ text::rich(reason) }</p>
                    <p class="samples">{ for elements.iter().map(|element| explorer.element(element)) }</p>
                </details>
            </li>
        },
    });
    let Structure { size, r_classes, l_classes, j_classes, h_classes, .. } = found.structure;
    let [size, r, l, j, h] = [size, r_classes, l_classes, j_classes, h_classes].map(|count| grouped(count as u64));
    html! {
        <section aria-label={name}>
            <h2 class="plain"><span class="equation">{ format!("|{name}| = {size}") }</span>{ meaning }</h2>
            <ul class="laws">{ for laws }</ul>
            <p class="hint">{ format!("Classes: {r} R, {l} L, {j} J, {h} H") }</p>
        </section>
    }
}

//! The calculator, identities, and definability.

use super::{Explorer, ExplorerProps};
use crate::algebra::Failure;
use crate::algebra::definable::{CLASSES, Membership};
use crate::logic::defining::Definition;
use crate::web::asking::{Reply, use_job, use_steady_job};
use crate::web::host;
use crate::web::jobs::algebra::questions::{Calculate, ContextImage, Definable, Identity, Introduce};
use crate::web::jobs::algebra::{Ask, Subject};
use crate::web::parts::controls::{button, labelled};
use crate::web::parts::field::Field;
use crate::web::parts::kept::use_kept_text;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::web::views::verdict;
use crate::workbook::Kind;
use yew::prelude::*;

const IDENTITIES: [&str; 4] = ["g+h = h+g", "v^ω v = v^ω", "vh = h+vh", "(uv)^ω u = (uv)^ω"];

#[component]
pub fn Calculator(ExplorerProps { explorer }: &ExplorerProps) -> Html {
    let lab = &explorer.lab;
    let basics = use_job(lab, explorer.ask(Introduce));
    let (typed_context, set_context) = use_kept_text(format!("context in {}", explorer.subject.name));
    let (typed_forest, set_forest) = use_kept_text(format!("forest in {}", explorer.subject.name));
    let (identity, set_identity) = use_kept_text("identity".into());
    let identity = identity.unwrap_or_else(|| IDENTITIES[1].into());
    let sample = basics.answer.as_ref().map_or(("*".into(), "0".into()), |basics| basics.sample.clone());
    let context = typed_context.unwrap_or_else(|| sample.0.clone());
    let forest = typed_forest.unwrap_or_else(|| sample.1.clone());
    let calculation = use_steady_job(lab, explorer.ask(Calculate { context: context.clone(), forest: forest.clone() }));
    let context_image = use_steady_job(lab, explorer.ask(ContextImage { context: context.clone() }));
    let verdict = use_job(lab, explorer.ask(Identity { text: identity.clone() }));
    let field = |name: &'static str, value: &str, sample: &str, on_type: Callback<String>| {
        let class = classes!("mono", (value != sample).then_some("drafting"));
        let oninput = on_type.reform(|event: InputEvent| host::value_of(&event));
        labelled(
            name,
            html! { <input type="text" {class} autocapitalize="off" spellcheck="false" value={value.to_owned()} {oninput} /> },
        )
    };
    html! {
        <div class="stack sheet paper narrow">
            <h2>{ "Images and the action" }</h2>
            { field("Context", &context, &sample.0, set_context) }{ field("Forest", &forest, &sample.1, set_forest) }
            if let Some(found) = &calculation.answer {
                <dl class="images" aria-live="polite">
                    <dt>{ "The context's image v" }</dt>
                    <dd>{ context_image.answer.as_ref().map_or_else(|| unanswered(lab, &context_image), |image| explorer.element(image)) }</dd>
                    <dt>{ "The forest's image h" }</dt><dd>{ explorer.element(&found.forest_image) }</dd>
                    <dt>{ "The action v·h" }</dt>
                    <dd>{ explorer.element(&found.plugged_image) }{ " the image of " }{ text::forest_text(&found.plugged) }</dd>
                </dl>
            } else {
                { unanswered(lab, &calculation) }
            }
            <h2>{ "Check an identity" }</h2>
            <p class="hint">{ "f, g, h and k stand for forests, other letters for contexts. ^ω (or ^w) is the idempotent power." }</p>
            <Field name="Identity" class="mono" value={identity.clone()} on_commit={set_identity.clone()} />
            <div class="row">{ for IDENTITIES.map(|example| button(example, set_identity.reform(move |_| example.into()))) }</div>
            <div role="status" aria-label="Whether it holds">{ outcome(explorer, &verdict) }</div>
        </div>
    }
}

fn outcome(explorer: &Explorer, job: &Reply<Option<Failure>>) -> Html {
    match job.answer.as_deref() {
        None => unanswered(&explorer.lab, job),
        Some(None) => html! { <p class="holds">{ "✓ It holds for all elements." }</p> },
        Some(Some(found)) => failure(explorer, "✗ ", found),
    }
}

fn failure(explorer: &Explorer, headline: &'static str, Failure { reason, forests }: &Failure) -> Html {
    let shown = |forest: &crate::forest::Forest| match explorer.kind {
        Kind::Language => text::runnable(&explorer.lab, &explorer.subject.name, forest.to_string()),
        _ => text::forest_text(&forest.to_string()),
    };
    html! {
        <>
            <p><span class="problem">{ headline }</span>{ text::rich(reason) }</p>
            if let Some([accepted, rejected]) = forests { <p>{ "The language holds " }{ shown(accepted) }{ " but not " }{ shown(rejected) }</p> }
        </>
    }
}

fn membership(explorer: &Explorer, Definition { membership, formula }: &Definition) -> Html {
    match membership {
        Membership::Yes(reason) => html! {
            <>
                <p><span class="holds">{ "✓ Yes. " }</span>{ reason }</p>
                { for formula.iter().map(|formula| verdict::formula(&explorer.lab, formula)) }
            </>
        },
        Membership::No(found) => failure(explorer, "✗ No. ", found),
        Membership::Open(reason) => html! { <p><b>{ "? Unknown. " }</b>{ reason }</p> },
    }
}

#[derive(Properties, PartialEq)]
struct ClassProps {
    explorer: Explorer,
    class: usize,
}

#[component]
fn Class(ClassProps { explorer, class }: &ClassProps) -> Html {
    let subject = Subject { unminimized: false, ..explorer.subject.clone() };
    let job = use_job(&explorer.lab, Some(Ask { subject, question: Definable { class: *class } }));
    html! {
        <section class="class" aria-label={CLASSES[*class].title}>
            <h3>{ CLASSES[*class].title }</h3>
            <p class="hint">{ CLASSES[*class].law }</p>
            { job.answer.as_deref().map_or_else(|| unanswered(&explorer.lab, &job), |found| membership(explorer, found)) }
        </section>
    }
}

#[component]
pub fn Definability(ExplorerProps { explorer }: &ExplorerProps) -> Html {
    html! {
        <div class="stack sheet paper" tabindex="0" role="group" aria-label="Classes of languages">
            <h2>{ format!("What the syntactic algebra says of {}", explorer.subject.name) }</h2>
            { for (0..CLASSES.len()).map(|class| html! { <Class explorer={explorer.clone()} {class} /> }) }
        </div>
    }
}

//! The formula as a tree, each subformula with the size of its automaton.

use super::Subject;
use crate::base::grouped;
use crate::web::asking::use_job;
use crate::web::jobs::logic::formulas::{MAX_PARTS, PartSizes, Row};
use crate::web::lab::{Same, use_lab};
use crate::web::parts::styled::Styled;
use crate::workbook::syntax::passage::Notation;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct OutlineProps {
    pub subject: Subject,
    pub rows: Same<Vec<Row>>,
}

#[component]
pub(super) fn Outline(OutlineProps { subject, rows }: &OutlineProps) -> Html {
    let lab = use_lab();
    let sizes = use_job(&lab, Some(PartSizes { name: subject.name.clone() }));
    let Some(rows) = &rows.0 else { return html! { <div class="outline" /> } };
    let sizes = sizes.fresh().map_or(&[][..], |sizes| sizes);
    let most = sizes.iter().flatten().fold(16, |most, &size| most.max(size)) as f64;
    let is_program = matches!(lab.document.passage(&subject.name), Some((Notation::Mona, _)));
    let row = |(place, row): (usize, &Row)| {
        let size = match sizes.get(place) {
            Some(&Some(states)) => {
                html! { <Styled tag="span" class="size" css={format!("--share: {:.0}%", 100.0 * states as f64 / most)}>{ grouped(states as u64) }</Styled> }
            }
            Some(None) => html! { <span class="size problem">{ "large" }</span> },
            None => Html::default(),
        };
        html! {
            <li>
                <button type="button" aria-current={(place == subject.part).then_some("true")} title={row.text.clone()} onclick={lab.showing(move |view| view.part = place)}>
                    <Styled tag="span" class="branches" css={format!("width: {}px", 12 * row.depth)} />
                    <code>{ if is_program && place == 0 { "the whole program" } else { &row.text } }</code>{ " " }{ size }
                </button>
            </li>
        }
    };
    html! {
        <section class="outline" aria-label="Subformulas">
            <h2>{ "Subformulas" }<b>{ "States" }</b></h2>
            <ul>{ for rows.iter().take(MAX_PARTS).enumerate().map(row) }</ul>
            if rows.len() > MAX_PARTS { <p class="hint">{ format!("Only the first {MAX_PARTS} are listed.") }</p> }
        </section>
    }
}

//! The formula as a tree, each subformula with the size of its automaton.

use super::Subject;
use crate::base::grouped;
use crate::web::asking::use_job;
use crate::web::jobs::logic::formulas::{MAX_PARTS, PartSizes, Row};
use crate::web::lab::{Same, use_lab, with};
use crate::web::parts::styled::Styled;
use crate::workbook::syntax::passage::Notation;
use std::collections::BTreeSet;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct OutlineProps {
    pub subject: Subject,
    pub rows: Same<Vec<Row>>,
}

/// An outline with more rows starts with only its top open.
const MAX_OPEN_ROWS: usize = 60;

/// The places of the rows that no folded row hides.
fn in_sight(rows: &[Row], is_folded: impl Fn(usize) -> bool) -> Vec<usize> {
    let mut deepest = usize::MAX;
    let is_shown = |&place: &usize| {
        let is_shown = rows[place].depth <= deepest;
        if is_shown {
            deepest = if is_folded(place) { rows[place].depth } else { usize::MAX };
        }
        is_shown
    };
    (0..rows.len()).filter(is_shown).collect()
}

#[component]
pub(super) fn Outline(OutlineProps { subject, rows }: &OutlineProps) -> Html {
    let lab = use_lab();
    // The places that the user has folded or opened.
    let toggled = use_state_eq(BTreeSet::<usize>::new);
    let rows = rows.0.as_deref().map_or(&[][..], Vec::as_slice);
    let is_folded = |place: usize| (rows.len() > MAX_OPEN_ROWS && place > 0) != toggled.contains(&place);
    let mut places = in_sight(rows, is_folded);
    let is_cut = places.len() > MAX_PARTS;
    places.truncate(MAX_PARTS);
    let sizes =
        use_job(&lab, (!rows.is_empty()).then(|| PartSizes { name: subject.name.clone(), places: places.clone() }));
    if rows.is_empty() {
        return html! { <div class="outline" /> };
    }
    let sizes = sizes.fresh().map_or(&[][..], |sizes| sizes);
    let most = sizes.iter().flatten().fold(16, |most, &size| most.max(size)) as f64;
    let is_program = matches!(lab.document.passage(&subject.name), Some((Notation::Mona, _)));
    let row = |(number, &place): (usize, &usize)| {
        let row = &rows[place];
        let has_parts = rows.get(place + 1).is_some_and(|next| next.depth > row.depth);
        let onclick = Callback::from(with!(toggled => move |_| toggled.set(&*toggled ^ &BTreeSet::from([place]))));
        let size = match sizes.get(number) {
            Some(&Some(states)) => {
                html! { <Styled tag="span" class="size" css={format!("--share: {:.0}%", 100.0 * states as f64 / most)}>{ grouped(states as u64) }</Styled> }
            }
            Some(None) => html! { <span class="size problem">{ "large" }</span> },
            None => Html::default(),
        };
        html! {
            <li key={place}>
                if has_parts {
                    <button type="button" class="fold" aria-label={format!("The parts of row {}", place + 1)} aria-expanded={(!is_folded(place)).to_string()} {onclick} />
                }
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
            <ul>{ for places.iter().enumerate().map(row) }</ul>
            if is_cut { <p class="hint">{ format!("Only the first {MAX_PARTS} are listed. Fold some to see the rest.") }</p> }
        </section>
    }
}

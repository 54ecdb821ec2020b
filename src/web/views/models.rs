//! The Models tab: a forest beside its binary encoding, over the language's size in each model.

use super::NameProps;
use super::forest::input_controls;
use super::story::StoryView;
use crate::base::grouped;
use crate::models::Size;
use crate::ranked::convert::Encoding;
use crate::web::asking::use_job;
use crate::web::jobs::languages::{MODELS, Sizes};
use crate::web::lab::{use_lab, with};
use crate::web::parts::controls::{button, segmented};
use crate::web::parts::status::unanswered;
use crate::web::session::Action;
use crate::workbook::Kind;
use crate::workbook::evaluation::stories::{Plot, Topic};
use yew::prelude::*;

const ENCODINGS: [(Encoding, &str); 2] = [(Encoding::Sums, "With sums"), (Encoding::Curried, "Curried")];

#[component]
pub fn Models(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let plot = Plot::Encode { forest: lab.view.input(), encoding: lab.view.encoding };
    let sizes = use_job(&lab, Some(Sizes { name: name.to_string() }));
    let language = if lab.document.exact_kind(name) == Some(Kind::Ranked) {
        format!("as_bunfa({name})")
    } else {
        name.to_string()
    };
    let choose = lab.on(|encoding| Action::show(move |view| view.encoding = encoding));
    let row = |((title, template), size): ((&'static str, &str), &Option<Size>)| {
        let Some(Size { states, horizontal, transitions }) = *size else {
            return html! { <tr><th scope="row">{ title }</th><td colspan="4" class="hint">{ "too large to build here" }</td></tr> };
        };
        let expression = template.replace('$', &language);
        let keep = lab.on(with!(name => move |_| Action::add(&name, with!(expression => move |_, new| format!("let {new} = {expression}")))));
        let figures = [Some(states), horizontal, Some(transitions)]
            .map(|figure| html! { <td>{ figure.map_or("–".into(), |figure| grouped(figure as u64)) }</td> });
        html! { <tr><th scope="row">{ title }</th>{ for figures }<td>{ button("Open", keep) }</td></tr> }
    };
    html! {
        <>
            <StoryView topic={Topic { name: name.to_string(), plot }}>
                { input_controls(&lab) }
                { segmented("Encoding", &ENCODINGS, lab.view.encoding, choose) }
            </StoryView>
            <div class="figures">
                if let Some(sizes) = &sizes.answer {
                    <table aria-label="Sizes">
                        <thead><tr>{ for [format!("{name} in each model"), "States".into(), "Horizontal states".into(), "Transitions".into()].map(|title| html! { <th>{ title }</th> }) }<td /></tr></thead>
                        <tbody>{ for MODELS.into_iter().zip(sizes.iter()).map(row) }</tbody>
                    </table>
                    <p class="hint">{ "The curried encoding holds only single trees, and the one with sums no empty forest. The last row counts a pair of states as one transition." }</p>
                } else { { unanswered(&lab, &sizes) } }
            </div>
        </>
    }
}

//! States, labels and forests in running text.

use super::terms;
use crate::automaton::separate::{Separation, Trial};
use crate::automaton::smallest::Witness;
use crate::automaton::{BySort, Names};
use crate::base::error::Span;
use crate::base::rich::{Piece, Rich, Role};
use crate::web::lab::{Lab, with};
use crate::web::session::Action;
use crate::workbook::Verdict;
use yew::prelude::*;

pub fn piece(piece: &Piece) -> Html {
    if piece.role == Role::Plain {
        return html! { { &piece.text } };
    }
    let (stem, index) = piece.stem_and_index();
    html! {
        <span class={piece.role.name()} data-thing={piece.thing()}>
            { stem }
            if !index.is_empty() { <sub>{ index }</sub> }
        </span>
    }
}

pub fn rich(text: &Rich) -> Html {
    text.0.iter().map(piece).collect()
}

/// With links to the glossary.
pub fn explained(text: &Rich) -> Html {
    text.0.iter().map(|part| if part.role == Role::Plain { terms::linked(&part.text) } else { piece(part) }).collect()
}

/// A text in which backticks mark code, and terms link to the glossary.
pub fn prose(text: &str) -> Html {
    let part = |(number, part): (usize, &str)| {
        if number % 2 == 1 {
            html! { <code>{ part }</code> }
        } else {
            terms::linked(part)
        }
    };
    text.split('`').enumerate().map(part).collect()
}

/// `text` in pieces, each with the classes of the marks that cover it. A mark may be of an earlier text.
pub fn marked(text: &str, marks: &[(Span, &'static str)]) -> Html {
    let mut cuts: Vec<usize> =
        marks.iter().flat_map(|(span, _)| [span.start, span.end]).chain([0, text.len()]).collect();
    cuts.retain(|&cut| text.is_char_boundary(cut));
    cuts.sort_unstable();
    cuts.dedup();
    let part = |cut: &[usize]| {
        let classes: Classes =
            marks.iter().filter(|(span, _)| span.contains(&cut[0])).map(|&(_, class)| class).collect();
        html! { <span class={classes}>{ &text[cut[0]..cut[1]] }</span> }
    };
    cuts.windows(2).map(part).collect()
}

pub fn forest_text(text: &str) -> Html {
    let shown: String = text.chars().take(160).collect();
    html! { <span class="forest">{ &shown }{ if shown.len() < text.len() { "…" } else { "" } }</span> }
}

/// A forest that runs on `automaton` at a click.
pub fn runnable(lab: &Lab, automaton: &str, forest: String) -> Html {
    let (title, automaton) = (format!("Run it on {automaton}"), automaton.to_owned());
    let onclick = lab.showing(with!(forest => move |view| view.try_forest(&automaton, &forest)));
    html! { <button type="button" class="runnable" {title} {onclick}>{ forest_text(&forest) }</button> }
}

pub fn witness(lab: &Lab, automaton: &str, witness: &Witness) -> Html {
    match witness {
        Witness::Forest(forest) => runnable(lab, automaton, forest.text_among(&lab.document.known_labels)),
        Witness::Shared { definitions, .. } => {
            let workbook = format!("title \"A large forest from shared parts\"\n\n{definitions}");
            let onclick = lab.on(move |_| Action::open(workbook.clone()));
            html! { <>{ rich(&witness.describe()) }{" "}<button type="button" {onclick}>{ "Open its parts" }</button></> }
        }
    }
}

/// The context that tells two states apart, and the two forests that it makes of them.
pub fn separation(lab: &Lab, automaton: &str, names: &BySort<Names>, found: &Separation) -> Html {
    let trial = |trial: &Trial, verdict: &str| {
        html! {
            <li>
                { "with " }{ piece(&names.piece(trial.state)) }{ format!(" it {verdict}") }
                if let Some(forest) = &trial.forest {
                    { ": " }{ runnable(lab, automaton, forest.text_among(&lab.document.known_labels)) }
                }
            </li>
        }
    };
    html! {
        <div class="separation">
            <p>{ "The context " }{ piece(&found.context.piece()) }{ " separates them:" }</p>
            <ul>{ trial(&found.accepted, "accepts") }{ trial(&found.rejected, "rejects") }</ul>
        </div>
    }
}

pub fn verdict(lab: &Lab, headline: &'static str, verdict: &Verdict, actions: Html) -> Html {
    html! {
        <div class="answer" role="status">
            <h2 class={if verdict.holds { "holds" } else { "problem" }}>{ headline }</h2>
            <p>{ rich(&verdict.reason) }</p>
            if let Some(shared @ Witness::Shared { .. }) = &verdict.witness { <p>{ witness(lab, "", shared) }</p> }
            <div class="row">{ actions }</div>
        </div>
    }
}

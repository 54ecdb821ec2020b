//! The formula as a tree, each subformula with the size of its automaton; and a reminder of each syntax.

use super::Subject;
use crate::base::grouped;
use crate::web::jobs::logic::{Ask, MAX_PARTS, Row};
use crate::web::jobs::{Query, use_job};
use crate::web::lab::use_lab;
use crate::web::views::drawing::Same;
use crate::workbook::passage::Notation;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct OutlineProps {
    pub subject: Subject,
    pub rows: Same<Vec<Row>>,
}

#[component]
pub(super) fn Outline(OutlineProps { subject, rows }: &OutlineProps) -> Html {
    let lab = use_lab();
    let sizes = use_job::<Vec<Option<usize>>>(&lab, Some(Query::Logic(subject.name.clone(), Ask::Sizes)));
    let Some(rows) = &rows.0 else { return html! { <div class="outline" /> } };
    let sizes = sizes.fresh().map_or(&[][..], |sizes| sizes);
    let most = sizes.iter().flatten().fold(16, |most, &size| most.max(size)) as f64;
    let is_program = matches!(lab.document.passage(&subject.name), Some((Notation::Mona, _)));
    let row = |(place, row): (usize, &Row)| {
        let size = match sizes.get(place) {
            Some(&Some(states)) => {
                html! { <span class="size" style={format!("--share: {:.0}%", 100.0 * states as f64 / most)}>{ grouped(states as u64) }</span> }
            }
            Some(None) => html! { <span class="size problem">{ "large" }</span> },
            None => Html::default(),
        };
        html! {
            <li>
                <button type="button" aria-current={(place == subject.part).then_some("true")} title={row.text.clone()} onclick={lab.showing(move |view| view.part = place)}>
                    <span class="branches" style={format!("width: {}px", 12 * row.depth)} />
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

pub fn reminder(notation: Notation) -> Html {
    let lines: &[(&str, &str)] = match notation {
        Notation::Mso => &[
            ("exists x. φ, forall X. φ", "a node; a capital is a set"),
            ("! & | -> <->", "or ¬ ∧ ∨ → ↔ ∃ ∀"),
            ("L_a(x), x = y, x in X", "also X = Y and X sub Y"),
            ("N(x, y)", "y is the next sibling of x"),
            ("C(x, y)", "x is a child of y"),
            ("x < y, x <= y", "x is an ancestor of y"),
            ("down1(x, y), down2(x, y)", "y is the first or second child of x"),
            ("root leaf first last", "each of one node"),
            ("pred p(x, Y) = φ;", "names a predicate"),
            ("free x, Y;", "declares free variables"),
            ("binary;", "only trees of arity at most 2"),
        ],
        Notation::Ctl => &[
            ("a, ! & | -> <->", "this node has the label a"),
            ("EX φ, AX φ", "some child, every child"),
            ("EF φ, AG φ", "some or every node, here or below"),
            ("EF+ φ, AG+ φ", "strictly below"),
            ("EG φ, AF φ", "along some or every path to a leaf"),
            ("E[φ U ψ], A[φ U ψ]", "φ until ψ"),
            ("outermost a, E, A", "at some root; for A, at every root"),
        ],
        Notation::Mona => &[
            ("ws2s; or m2l-tree;", "comes first"),
            ("var0 b; var1 p; var2 X;", "free Booleans, nodes and sets"),
            ("ex1 p: φ, all2 X where ψ: φ", "quantifiers of order 0, 1 and 2"),
            ("~ & | => <=>", "connectives"),
            ("root, p.0, p.1, p^", "nodes; sets take the steps too"),
            ("{p, q}, union, inter, \\", "sets"),
            ("= ~= < <= in notin sub", "also empty(X)"),
            ("pred f(var1 p) = φ;", "or macro"),
            ("universe u, v; var2 [u] X;", "separate trees, with or without a guide"),
        ],
    };
    let line = |&(code, meaning): &(&str, &str)| html! { <><dt><code>{ code }</code></dt><dd class="hint">{ meaning }</dd></> };
    html! { <details><summary>{ "Syntax" }</summary><dl>{ for lines.iter().map(line) }</dl></details> }
}

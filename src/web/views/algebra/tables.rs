//! The multiplication tables and the action, a page at a time; and the morphism onto the syntactic algebra.

use super::ExplorerProps;
use crate::base::grouped;
use crate::base::rich::{Piece, Rich, Role};
use crate::draw::table::Table;
use crate::web::asking::{use_job, use_steady_job};
use crate::web::jobs::algebra::questions::{Morphism, MorphismOf, PAGE, Page, Products};
use crate::web::jobs::algebra::{Element, Side};
use crate::web::lab::with;
use crate::web::parts::controls::segmented;
use crate::web::parts::export::table_items;
use crate::web::parts::field::Field;
use crate::web::parts::icon::Icon;
use crate::web::parts::menu::Menu;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::workbook::Kind;
use Side::{Horizontal, Vertical};
use yew::prelude::*;

const TABLES: [([Side; 2], &str); 3] =
    [([Horizontal; 2], "H + H"), ([Vertical; 2], "V · V"), ([Vertical, Horizontal], "V on H")];

fn pager(noun: &'static str, axis: usize, page: &Page, corner: &UseStateHandle<[u32; 2]>) -> Html {
    let (total, size) = (page.totals[axis], PAGE[axis]);
    let first = if axis == 0 { page.rows[0][0].number } else { page.columns[0].number };
    let go = Callback::from(
        with!(corner => move |to: u32| corner.set(if axis == 0 { [to, corner[1]] } else { [corner[0], to] })),
    );
    let jump =
        go.reform(move |typed: String| typed.trim().replace(',', "").parse().unwrap_or(first + 1).saturating_sub(1));
    html! {
        if total > size {
            <div class="row">
                { Icon::BACK.button(format!("Earlier {noun}s"), first > 0, go.reform(move |_| first.saturating_sub(size))) }
                <span class="hint">{ noun }</span>
                <Field name={format!("Go to {noun}")} class="short" value={(first + 1).to_string()} on_commit={jump} />
                <span class="hint">{ format!("of {}", grouped(total.into())) }</span>
                { Icon::FORWARD.button(format!("Later {noun}s"), first + size < total, go.reform(move |_| first + size)) }
            </div>
        }
    }
}

#[component]
pub fn Tables(ExplorerProps { explorer }: &ExplorerProps) -> Html {
    let sides = use_state_eq(|| [explorer.selected.as_ref().map_or(Horizontal, |element| element.side); 2]);
    let at_selection = with!(explorer => move |sides: [Side; 2]| sides.map(|side| explorer.chosen(side).unwrap_or(0)));
    let corner = use_state_eq(|| at_selection(*sides));
    let job = use_steady_job(&explorer.lab, explorer.ask(Products { sides: *sides, corner: *corner }));
    let choose = Callback::from(with!(sides, corner => move |chosen| {
        sides.set(chosen);
        corner.set(at_selection(chosen));
    }));
    let sign = if *sides == [Horizontal; 2] && explorer.kind != Kind::Monoid { "+" } else { "·" };
    let controls = job.answer.clone().map(|page| {
        let export = with!(page => move || {
            let name = |element: &Element| Rich::from(element.forest.as_ref().map_or(element.name.clone(), |text| Piece::new(Role::Forest, text)));
            Table { header: [sign.into()].into_iter().chain(page.columns.iter().map(name)).collect(), rows: page.rows.iter().map(|row| row.iter().map(name).collect()).collect() }
        });
        html! {
            <>
                { pager("row", 0, &page, &corner) }{ pager("column", 1, &page, &corner) }<span class="grow" />
                <Menu name="Export this page" face={Icon::DOWNLOAD.html()} class="leftward">{ table_items(&explorer.subject.name, export) }</Menu>
            </>
        }
    });
    let line = |row: &Vec<Element>| {
        html! {
            <tr><th scope="row">{ explorer.element(&row[0]) }</th>{ for row[1..].iter().map(|product| html! { <td>{ explorer.element(product) }</td> }) }</tr>
        }
    };
    html! {
        <div class="stack">
            <div class="toolbar options">if explorer.kind != Kind::Monoid { { segmented("Table", &TABLES, *sides, choose) } }<>{ for controls }</></div>
            if let Some(page) = &job.answer {
                <div class="sheet paper">
                    <table class="products" aria-label="Products">
                        <thead><tr><th scope="col">{ sign }</th>{ for page.columns.iter().map(|column| html! { <th scope="col">{ explorer.element(column) }</th> }) }</tr></thead>
                        <tbody>{ for page.rows.iter().map(line) }</tbody>
                    </table>
                </div>
            } else {
                { unanswered(&explorer.lab, &job) }
            }
        </div>
    }
}

#[component]
pub fn MorphismPart(ExplorerProps { explorer }: &ExplorerProps) -> Html {
    let side = use_state_eq(|| explorer.first_side());
    let job = use_job(&explorer.lab, Some(MorphismOf { name: explorer.subject.name.clone(), side: *side }));
    // Only the elements of the algebra that the panel is on can be selected.
    let shown = |element: &Element, is_transition: bool| match is_transition == explorer.subject.unminimized {
        true => explorer.element(element),
        false => html! { <span class="element" title={element.forest.clone()}>{ text::piece(&element.name) }</span> },
    };
    let line = |(image, members, count): &(Element, Vec<Element>, usize)| {
        html! {
            <tr>
                <td>
                    <div class="samples">
                        { for members.iter().map(|member| shown(member, true)) }
                        if *count > members.len() { <span class="hint">{ format!("and {} more", grouped((count - members.len()) as u64)) }</span> }
                    </div>
                </td>
                <td>{ "↦" }</td><td>{ shown(image, false) }</td>
            </tr>
        }
    };
    html! {
        <div class="stack">
            <div class="toolbar options">
                { explorer.side_switch(&side) }
                <span class="hint">{ "The automaton tells some elements apart that the language does not. The morphism merges those." }</span>
            </div>
            if let Some(Morphism { sizes: [source, target], fibres }) = job.answer.as_deref() {
                <div class="sheet paper">
                    <table class="tests" aria-label="Morphism">
                        <thead><tr>
                            <th colspan="2">{ format!("Transition algebra: {}", grouped(*source as u64)) }</th>
                            <th>{ format!("Syntactic: {}", grouped(*target as u64)) }</th>
                        </tr></thead>
                        <tbody>{ for fibres.iter().map(line) }</tbody>
                    </table>
                    if fibres.len() < *target { <p class="hint">{ format!("These are the first {}.", fibres.len()) }</p> }
                </div>
            } else {
                { unanswered(&explorer.lab, &job) }
            }
        </div>
    }
}

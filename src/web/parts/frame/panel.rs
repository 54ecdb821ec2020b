//! The panel beside a story's pictures.

use super::scroller::use_scroller;
use crate::base::rich::{Piece, Rich};
use crate::draw::svg::CLASS_COLOURS;
use crate::draw::table::Table;
use crate::story::frame::{Class, Pairs, Panel, Part, Section};
use crate::web::lab::{Lab, with};
use crate::web::parts::export::table_items;
use crate::web::parts::icon::Icon;
use crate::web::parts::menu::Menu;
use crate::web::parts::text;
use yew::prelude::*;

/// Its forests run on `automaton`.
pub fn panel(lab: &Lab, automaton: &str, panel: &Panel) -> Html {
    let part = |part: &Part| match part {
        Part::Text(words) => html! { <p>{ text::rich(words) }</p> },
        Part::Table(rows) => table(rows),
        Part::Classes(classes) => html! { <ul class="classes">{ for classes.iter().map(class) }</ul> },
        Part::Pairs(pairs) => html! { <PairTable pairs={pairs.clone()} /> },
        Part::Waiting(blocks) => waiting(blocks),
        Part::Separation(separation, names) => text::separation(lab, automaton, names, separation),
    };
    let section = |Section { title, parts }: &Section| {
        html! { <section aria-label={title.clone()}><h2>{ title }</h2>{ for parts.iter().map(part) }</section> }
    };
    let sections = panel.sections.iter().map(section);
    html! { <aside class="panel" aria-label={panel.title.clone()} tabindex="0">{ for sections }</aside> }
}

fn table(table: &Table) -> Html {
    let row =
        |row: &Vec<Rich>| html! { <tr>{ for row.iter().map(|cell| html! { <td>{ text::rich(cell) }</td> }) }</tr> };
    html! {
        <table class="merged">
            <thead><tr>{ for table.header.iter().map(|title| html! { <th>{ text::rich(title) }</th> }) }</tr></thead>
            <tbody>{ for table.rows.iter().map(row) }</tbody>
        </table>
    }
}

fn class(class: &Class) -> Html {
    let member = |(state, is_focus): &(Piece, bool)| {
        html! { <span class={classes!("member", is_focus.then_some("focus"))}>{ text::piece(state) }</span> }
    };
    let colour = class.colour.map(|colour| format!("class-{}", colour % CLASS_COLOURS));
    html! {
        <li class={classes!(colour, class.is_splitter.then_some("splitter"), class.is_new.then_some("parted"))}>
            if !class.name.is_empty() { <b>{ &class.name }</b> }
            { for class.members.iter().map(member) }
            if class.is_splitter { <em>{ "splitter" }</em> }
        </li>
    }
}

fn waiting(blocks: &[Rich]) -> Html {
    html! {
        <p class="waiting">
            <span class="hint">{ "Waiting: " }</span>
            if blocks.is_empty() { <span class="hint">{ "nothing" }</span> }
            { for blocks.iter().map(|block| html! { <>{ text::rich(block) }{ " " }</> }) }
        </p>
    }
}

#[derive(Properties, PartialEq)]
struct PairProps {
    pairs: Pairs,
}

#[component]
fn PairTable(PairProps { pairs }: &PairProps) -> Html {
    let scroller = use_scroller(pairs.focus, &["td.focus"]);
    let cell = |pair: [usize; 2]| {
        html! {
            <td class={(pairs.focus == Some(pair)).then_some("focus")}>
                if let Some(round) = pairs.round_of(pair) { { "✗" }<sub>{ round }</sub> }
            </td>
        }
    };
    let head = |state: usize, scope: &'static str| html! { <th {scope}>{ text::piece(&pairs.states[state]) }</th> };
    let row = |high: usize| html! { <tr>{ head(high, "row") }{ for (0..high).map(|low| cell([low, high])) }</tr> };
    let states = pairs.states.len();
    html! {
        <div class="row pair-table">
            <table class="pairs" tabindex="0" ref={scroller}>
                <tbody>
                    { for (1..states).map(row) }
                    <tr><td class="blank" />{ for (0..states - 1).map(|state| head(state, "col")) }</tr>
                </tbody>
            </table>
            <Menu name="Export the pairs" face={Icon::DOWNLOAD.html()} class="leftward">
                { table_items("marked pairs", with!(pairs => move || pairs.table())) }
            </Menu>
        </div>
    }
}

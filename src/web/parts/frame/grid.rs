//! A table that keeps its lit entry in sight.

use super::scroller::use_scroller;
use crate::base::rich::{Piece, Role};
use crate::draw::Emphasis;
use crate::draw::scene::class_name;
use crate::draw::svg::CLASS_COLOURS;
use crate::story::frame::{Cell, Grid, Row};
use crate::web::lab::with;
use crate::web::parts::icon::Icon;
use crate::web::parts::menu::Menu;
use crate::web::parts::{terms, text};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct GridProps {
    pub name: AttrValue,
    pub grid: Grid,
    pub caption: Html,
    pub exports: Vec<Html>,
    /// Makes each state and symbol a button.
    pub on_visit: Option<Callback<Piece>>,
}

fn class_of(cell: &Cell) -> Option<&'static str> {
    match cell.emphasis {
        Emphasis::Normal => None,
        Emphasis::Faded => Some("faded"),
        Emphasis::Active | Emphasis::Selected => Some("lit"),
        Emphasis::Problem => Some("lit at-fault"),
    }
}

impl GridProps {
    fn piece(&self, piece: &Piece) -> Html {
        let Some(on_visit) = self.on_visit.as_ref().filter(|_| piece.role != Role::Plain) else {
            return text::piece(piece);
        };
        let onclick = on_visit.reform(with!(piece => move |_| piece.clone()));
        html! { <button type="button" class="thing" {onclick}>{ text::piece(piece) }</button> }
    }

    fn row(&self, row: &Row) -> Html {
        let cell = |cell: &Cell| {
            let pieces = cell.text.0.iter().map(|piece| self.piece(piece));
            html! { <td class={class_of(cell)}>{ for pieces }</td> }
        };
        html! {
            <tr class={row.class.map(|class| format!("class-{}", class % CLASS_COLOURS))}>
                <th scope="row" class={class_of(&row.head)} title={row.head.hint.clone()}>
                    if let Some(class) = row.class { <b>{ class_name(class) }</b> }
                    { text::rich(&row.head.text) }
                </th>
                { for row.cells.iter().map(cell) }
            </tr>
        }
    }
}

#[component]
pub fn GridPane(props: &GridProps) -> Html {
    let Grid { groups, corner, columns, rows, .. } = &props.grid;
    let scroller = use_scroller(props.grid.clone(), &["td.lit", "th.lit"]);
    let group = |(title, length): &(String, usize)| html! { <th scope="colgroup" colspan={length.to_string()}>{ terms::linked(title) }</th> };
    let heading = |column| html! { <th scope="col">{ text::rich(column) }</th> };
    let style = if corner.is_some() { Some("ledger") } else { groups.is_empty().then_some("of-rules") };
    let label = format!("{}, as a table", props.name);
    html! {
        <div class={classes!("grid-pane", style)}>
            <div class="pane-title">
                { props.caption.clone() }
                if !props.exports.is_empty() {
                    <Menu name="Export" face={Icon::DOWNLOAD.html()} class="leftward">{ for props.exports.clone() }</Menu>
                }
            </div>
            <div class="scroller" ref={scroller} tabindex="0" role="group" aria-label={label}>
                <table aria-label={&props.name}>
                    <thead>
                        if !groups.is_empty() { <tr class="groups"><td />{ for groups.iter().map(group) }</tr> }
                        <tr>{ corner.as_ref().map_or(html! { <td /> }, heading) }{ for columns.iter().map(heading) }</tr>
                    </thead>
                    <tbody>{ for rows.iter().map(|row| props.row(row)) }</tbody>
                </table>
            </div>
        </div>
    }
}

//! The line between two panes. `www/dividers.js` lets a drag or an arrow key move it, and a double click fold its pane.

use yew::prelude::*;

/// Which of its neighbours a divider sizes and folds.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    Before,
    After,
}

#[derive(Properties, PartialEq)]
pub struct DividerProps {
    /// That pane's.
    pub name: AttrValue,
    pub edge: Edge,
}

#[component]
pub fn Divider(DividerProps { name, edge }: &DividerProps) -> Html {
    html! {
        <div class="divider" role="separator" tabindex="0" aria-orientation="vertical" aria-valuenow="50"
            aria-label={format!("Width of {name}")} title={format!("Drag to resize {name}, or double-click to fold")}
            data-pane={if *edge == Edge::Before { "before" } else { "after" }} />
    }
}

pub fn divider(name: impl Into<AttrValue>, edge: Edge) -> Html {
    html! { <Divider name={name.into()} {edge} /> }
}

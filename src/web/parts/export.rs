//! Menu items that download a picture or a table.

use super::menu::item;
use crate::draw::table::Table;
use crate::draw::{Emphasis, Key, Scene, dot, svg, tikz};
use crate::web::host::{self, download, file_stem};
use crate::web::lab::with;
use std::rc::Rc;
use yew::prelude::*;

pub fn picture_items(scene: &Rc<Scene>) -> Html {
    let save = |label: &'static str, write: fn(&str, &Scene)| {
        item(
            label,
            Callback::from(with!(scene => move |_| {
                let mut plain = scene.as_ref().clone();
                plain.items.retain(|item| !matches!(item.key, Key::Handle(_)));
                for item in &mut plain.items {
                    item.has_breakpoint = false;
                    if item.emphasis == Emphasis::Selected {
                        item.emphasis = Emphasis::Normal;
                    }
                }
                write(&file_stem(&plain.title), &plain);
            })),
        )
    };
    html! {
        <>
            { save("SVG", |name, scene| download(&format!("{name}.svg"), "image/svg+xml", &svg::document(scene))) }
            { save("PNG", |name, scene| host::download_png(&format!("{name}.png"), &svg::document(scene))) }
            { save("TikZ", |name, scene| download(&format!("{name}.tex"), "text/x-tex", &tikz::picture(scene))) }
            { save("DOT", |name, scene| download(&format!("{name}.dot"), "text/vnd.graphviz", &dot::document(scene))) }
        </>
    }
}

pub fn table_items(title: &str, table: impl Fn() -> Table + Clone + 'static) -> Html {
    let name = file_stem(title);
    let csv = with!(name, table => move |_| download(&format!("{name}.csv"), "text/csv", &table().csv()));
    let latex = move |_| download(&format!("{name}-table.tex"), "text/x-tex", &table().latex());
    html! { <>{ item("Table as CSV", csv.into()) }{ item("Table as LaTeX", latex.into()) }</> }
}

//! Typing, drawing and showing a forest.

mod editor;
mod field;
mod moves;

pub use editor::ForestEditor;
pub use field::ForestField;

use crate::base::{counted, grouped};
use crate::draw::forest::{self, Spacing};
use crate::forest::Forest;
use crate::web::parts::canvas::Canvas;
use std::ops::Range;
use std::rc::Rc;
use yew::prelude::*;

/// Says what a picture leaves out, or that there is nothing to draw.
pub fn extent_note(forest: &Forest, shown: &Range<usize>) -> Html {
    html! {
        if forest.is_empty() {
            <span class="hint">{ " the empty forest, 0" }</span>
        } else if shown.len() < forest.len() {
            <span class="hint">{ format!(" nodes {} to {} of its {}", grouped(shown.start as u64 + 1), grouped(shown.end as u64), counted(forest.len(), "node")) }</span>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct ForestPictureProps {
    pub forest: Rc<Forest>,
    pub title: AttrValue,
}

#[component]
pub fn ForestPicture(props: &ForestPictureProps) -> Html {
    let shown = forest::window(&props.forest, 0);
    let scene = Rc::new(forest::scene(&props.title, &props.forest, shown.clone(), Spacing::PLAIN));
    html! { <Canvas {scene} name={format!("Picture of {}", props.title)}><p class="caption">{ extent_note(&props.forest, &shown) }</p></Canvas> }
}

//! The items of a scene as elements of the page.

use crate::draw::geometry::point;
use crate::draw::{Item, Rect, Scene, svg};
use yew::prelude::*;
use yew::virtual_dom::{VTag, VText};

pub fn view_box(frame: Rect) -> String {
    [frame.min.x, frame.min.y, frame.size().x, frame.size().y].map(svg::number).join(" ")
}

/// A small picture that does nothing.
pub fn thumbnail(scene: &Scene) -> Html {
    let frame = scene.bounds().grown(4.0).union(Rect::around(scene.bounds().center(), point(300.0, 130.0)));
    still(scene, frame, "thumbnail")
}

/// The part of a scene within `frame`, at its natural size unless its class says otherwise.
pub fn still(scene: &Scene, frame: Rect, class: &'static str) -> Html {
    html! {
        <svg class={classes!("picture", class)} viewBox={view_box(frame)} width={svg::number(frame.size().x)}
            role="img" aria-label={format!("Picture of {}", scene.title)}>
            { for scene.items.iter().map(|item| mount(svg::item(item))) }
        </svg>
    }
}

pub fn mount(element: svg::Element) -> Html {
    let mut tag = VTag::new(element.tag);
    element.attributes.into_iter().for_each(|(name, value)| tag.add_attribute(name, value));
    let text = (!element.text.is_empty()).then(|| VText::new(element.text).into());
    text.into_iter().chain(element.children.into_iter().map(mount)).for_each(|child| tag.add_child(child));
    tag.into()
}

pub fn shape(item: &Item) -> Html {
    html! { <Shape key={item.key.code()} item={item.clone()} /> }
}

#[derive(Properties, PartialEq)]
struct ShapeProps {
    item: Item,
}

#[component]
fn Shape(props: &ShapeProps) -> Html {
    mount(svg::item(&props.item))
}

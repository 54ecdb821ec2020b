//! A small map of a whole picture, in the corner of a part of it.

use super::shapes::view_box;
use crate::draw::geometry::point;
use crate::draw::svg::number;
use crate::draw::{Point, Rect};
use crate::story::frame::Map;
use std::collections::BTreeSet;
use web_sys::Element;
use yew::prelude::*;

const LARGEST: Point = point(132.0, 84.0);

/// Marks go to whole pixels, and each is drawn once. A large picture has many more nodes than its map has pixels.
fn path(marks: impl Iterator<Item = [Point; 2]>) -> String {
    let pixels = |ends: [Point; 2]| ends.map(|at| [at.x.round() as i32, at.y.round() as i32]);
    let distinct: BTreeSet<_> = marks.map(pixels).collect();
    distinct.iter().map(|[[x, y], [to_x, to_y]]| format!("M{x} {y}L{to_x} {to_y}")).collect()
}

/// `sight` is the part that is on screen. A press gives the point that it is on.
pub fn minimap(map: &Map, sight: Option<Rect>, on_press: Callback<Point>) -> Html {
    let Some(extent) = map.dots.iter().map(|&at| Rect::between(at, at)).reduce(Rect::union) else {
        return Html::default();
    };
    let frame = extent.grown(40.0 + 0.05 * extent.size().x.max(extent.size().y));
    let scale = (LARGEST.x / frame.size().x).min(LARGEST.y / frame.size().y);
    let size = point((frame.size().x * scale).max(40.0), (frame.size().y * scale).max(30.0));
    let size = point(size.x.round(), size.y.round());
    let on_map = |at: Point| (at - frame.center()) * scale;
    let lines = path(map.lines.iter().map(|ends| ends.map(on_map)));
    let dots = |points: &[Point]| path(points.iter().map(|&at| [on_map(at); 2]));
    let onclick = on_press.reform(move |event: MouseEvent| {
        let own = event.target_unchecked_into::<Element>().get_bounding_client_rect();
        let middle = point(own.x() + own.width() / 2.0, own.y() + own.height() / 2.0);
        frame.center()
            + (point(event.client_x().into(), event.client_y().into()) - middle) * (size.x / own.width() / scale)
    });
    let sight = sight.map(|sight| {
        let sight = Rect::between(on_map(sight.min), on_map(sight.max));
        let [x, y, width, height] = [sight.min.x, sight.min.y, sight.size().x, sight.size().y].map(number);
        html! { <rect {x} {y} {width} {height} /> }
    });
    html! {
        <svg class="minimap" aria-hidden="true" viewBox={view_box(Rect::around(Point::default(), size))}
            width={number(size.x)} height={number(size.y)} {onclick}>
            { for sight }
            <path class="lines" d={lines} />
            <path class="dots" d={dots(&map.dots)} />
            <path class="marks" d={dots(&map.marks)} />
        </svg>
    }
}

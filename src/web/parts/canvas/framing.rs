//! Whether a canvas shows all of its picture, or a part with a map.

use super::{ALWAYS_MOUNTED, Canvas, CanvasProps, Message};
use crate::draw::{Key, Rect};
use crate::story::frame::Map;
use crate::web::parts::camera::Camera;
use crate::web::parts::minimap::minimap;
use yew::prelude::*;

impl Canvas {
    pub(super) fn bounds(props: &CanvasProps) -> Rect {
        let drawn =
            props.scene.items.iter().filter(|item| !matches!(item.key, Key::Handle(_))).map(|item| item.shape.bounds());
        props.bounds.or_else(|| drawn.reduce(Rect::union)).unwrap_or_default()
    }

    /// Below this scale a picture is not worth drawing in detail. A small one stays recognizable for longer.
    pub(super) fn least_scale(props: &CanvasProps) -> f64 {
        if props.scene.nodes().count() > ALWAYS_MOUNTED { 0.35 } else { 0.13 }
    }

    /// Whether all of the picture would be too small to read, so that it opens on a part.
    fn is_partial(&self, props: &CanvasProps) -> bool {
        let whole = Camera::fitting(Canvas::bounds(props), self.size, self.is_presenting);
        whole.scale < self.reading_scale && !self.wants_whole && !props.is_fitted
    }

    pub(super) fn camera(&self, props: &CanvasProps) -> Camera {
        self.chosen.unwrap_or_else(|| {
            let start = props.focus.or_else(|| Some(props.scene.nodes().next()?.1)).unwrap_or_default();
            let opening = match self.is_partial(props) {
                true => Camera::around(start.center(), Canvas::bounds(props), self.size, self.reading_scale),
                false => Camera::fitting(Canvas::bounds(props), self.size, self.is_presenting),
            };
            // An editor leaves room to draw in.
            Camera {
                scale: if props.holds_still && !self.is_presenting { opening.scale.min(1.1) } else { opening.scale },
                ..opening
            }
        })
    }

    /// A picture that shows only a part of itself must not slide with every change.
    pub(super) fn hold_if_partial(&mut self, props: &CanvasProps) {
        if self.is_held && !self.is_partial(props) {
            self.chosen = None;
        }
        if self.chosen.is_none() && self.size.x > 0.0 && self.is_partial(props) {
            self.chosen = Some(self.camera(props));
            self.is_held = true;
        }
    }

    pub(super) fn choose(&mut self, camera: Camera) {
        self.chosen = Some(camera);
        self.is_held = false;
    }

    /// The given map; or else one of the scene, while it has opened on a part or some of its nodes are out of sight.
    pub(super) fn minimap(&self, context: &Context<Self>, camera: Camera) -> Html {
        let props = context.props();
        if let Some((map, on_press)) = &props.map {
            return minimap(map, None, on_press.clone());
        }
        let sight = camera.visible(self.size);
        let is_in_sight = |(_, frame): (u32, Rect)| sight.contains(frame.center());
        if self.size.x == 0.0 || !self.is_held && props.scene.nodes().all(is_in_sight) {
            return Html::default();
        }
        let mut map = Map::of(&props.scene, |_| false);
        map.marks.extend(props.focus.map(Rect::center));
        minimap(&map, Some(sight), context.link().callback(move |center| Message::Camera(Camera { center, ..camera })))
    }
}

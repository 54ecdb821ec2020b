//! Which part of a scene a canvas shows.

use crate::draw::geometry::point;
use crate::draw::{Point, Rect};

/// Clears the caption and the buttons.
const TOP_MARGIN: f64 = 46.0;
const MARGIN: f64 = 12.0;
/// A small picture grows to this scale and no further.
const LARGEST_FIT: f64 = 1.45;
const LARGEST_FIT_WHILE_PRESENTING: f64 = 2.6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub center: Point,
    pub scale: f64,
}

impl Camera {
    /// Shows all of `bounds` on a screen of `size` pixels.
    pub fn fitting(bounds: Rect, size: Point, is_presenting: bool) -> Camera {
        let room = free_room(size);
        let largest = if is_presenting { LARGEST_FIT_WHILE_PRESENTING } else { LARGEST_FIT };
        let across = room.size().x.max(40.0) / bounds.size().x.max(1.0);
        let down = room.size().y.max(40.0) / bounds.size().y.max(1.0);
        Camera::centring(bounds.center(), room, across.min(down).min(largest))
    }

    /// Shows the part of `bounds` around `start`, at this scale.
    pub fn around(start: Point, bounds: Rect, size: Point, scale: f64) -> Camera {
        let room = free_room(size);
        let inside = |at: f64, min: f64, max: f64, pixels: f64| {
            let reach = pixels / 2.0 / scale;
            if max - min <= 2.0 * reach { f64::midpoint(min, max) } else { at.max(min + reach).min(max - reach) }
        };
        let middle = Point {
            x: inside(start.x, bounds.min.x, bounds.max.x, room.size().x),
            y: inside(start.y, bounds.min.y, bounds.max.y, room.size().y),
        };
        Camera::centring(middle, room, scale)
    }

    fn centring(middle: Point, room: Rect, scale: f64) -> Camera {
        Camera { center: middle - room.center() * (1.0 / scale), scale }
    }

    /// The part of the scene that no caption or button covers.
    pub fn clear_sight(self, size: Point) -> Rect {
        let room = free_room(size);
        Rect::between(self.to_scene(room.min), self.to_scene(room.max))
    }

    pub fn visible(self, size: Point) -> Rect {
        Rect::around(self.center, size * (1.0 / self.scale))
    }

    /// `offset` is in pixels from the middle of the screen.
    pub fn to_scene(self, offset: Point) -> Point {
        self.center + offset * (1.0 / self.scale)
    }

    pub fn to_offset(self, at: Point) -> Point {
        (at - self.center) * self.scale
    }

    pub fn panned(self, by: Point) -> Camera {
        Camera { center: self.to_scene(by * -1.0), ..self }
    }

    /// What is at `offset` stays there.
    pub fn zoomed(self, factor: f64, offset: Point) -> Camera {
        let scale = (self.scale * factor).clamp(0.002, 6.0);
        Camera { center: self.to_scene(offset) - offset * (1.0 / scale), scale }
    }

    /// Moves to `focus` if a part of that is out of sight, but not past the edge of `bounds`.
    pub fn following(self, focus: Rect, bounds: Rect, size: Point) -> Camera {
        let sight = self.clear_sight(size);
        let goal = Camera::around(focus.center(), bounds.union(focus), size, self.scale).center;
        let x = if sight.min.x <= focus.min.x && focus.max.x <= sight.max.x { self.center.x } else { goal.x };
        let y = if sight.min.y <= focus.min.y && focus.max.y <= sight.max.y { self.center.y } else { goal.y };
        Camera { center: point(x, y), ..self }
    }
}

/// The screen without its margins, in pixels from its middle.
fn free_room(size: Point) -> Rect {
    let half = size * 0.5;
    Rect { min: point(MARGIN, TOP_MARGIN.min(0.18 * size.y)) - half, max: half - point(MARGIN, MARGIN) }
}

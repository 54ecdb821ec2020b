//! Which part of a scene a canvas shows.

use crate::draw::{Point, Rect};

/// Clears the caption and the buttons.
const MARGIN: f64 = 46.0;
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
        let room = |screen: f64, scene: f64, share: f64| {
            (screen - 2.0 * MARGIN.min(screen * share)).max(40.0) / scene.max(1.0)
        };
        let largest = if is_presenting { LARGEST_FIT_WHILE_PRESENTING } else { LARGEST_FIT };
        Camera {
            center: bounds.center(),
            scale: room(size.x, bounds.size().x, 0.035).min(room(size.y, bounds.size().y, 0.12)).min(largest),
        }
    }

    /// Shows the part of `bounds` around `start`, at this scale.
    pub fn around(start: Point, bounds: Rect, size: Point, scale: f64) -> Camera {
        let inside = |at: f64, min: f64, max: f64, screen: f64| {
            let reach = (screen / 2.0 - MARGIN) / scale;
            if max - min <= 2.0 * reach { f64::midpoint(min, max) } else { at.max(min + reach).min(max - reach) }
        };
        let center = Point {
            x: inside(start.x, bounds.min.x, bounds.max.x, size.x),
            y: inside(start.y, bounds.min.y, bounds.max.y, size.y),
        };
        Camera { center, scale }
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

    /// Moves to `focus` if that is out of sight, or close to the edge, but not past the edge of `bounds`.
    pub fn following(self, focus: Rect, bounds: Rect, size: Point) -> Camera {
        let visible = self.visible(size).grown(-MARGIN / self.scale);
        let at = focus.center();
        let goal = Camera::around(at, bounds.union(focus), size, self.scale).center;
        Camera {
            center: Point {
                x: if (visible.min.x..=visible.max.x).contains(&at.x) { self.center.x } else { goal.x },
                y: if (visible.min.y..=visible.max.y).contains(&at.y) { self.center.y } else { goal.y },
            },
            ..self
        }
    }
}

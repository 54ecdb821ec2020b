// Routing spends its time in the functions marked `inline(always)`, and the site is otherwise optimized for size.

use serde::{Deserialize, Serialize};
use std::ops::{Add, Mul, Sub};

/// In pixels; y grows downward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// By Taylor's series, since `sin` and `cos` round differently from one platform to the next.
    pub fn at_angle(degrees: f64) -> Point {
        let quarters = (degrees / 90.0).round();
        let rest = (degrees - 90.0 * quarters).to_radians();
        let mut term = point(1.0, 0.0);
        let mut sum = term;
        for power in 1..14 {
            term = term.left() * (-rest / f64::from(power));
            sum = sum + term;
        }
        (0..(-quarters as i64).rem_euclid(4)).fold(sum, |direction, _| direction.left())
    }

    /// Turned about the origin by the angle of the unit vector `turn`, clockwise as seen on screen.
    #[inline(always)]
    pub fn turned(self, turn: Point) -> Point {
        point(self.x * turn.x - self.y * turn.y, self.x * turn.y + self.y * turn.x)
    }

    /// Positive if `other` points to the right of this, as seen on screen.
    #[inline(always)]
    pub fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub fn distance(self, other: Point) -> f64 {
        (self - other).length()
    }

    /// The same direction at length 1. No direction counts as rightward.
    pub fn unit(self) -> Point {
        if self.length() < 1e-9 { point(1.0, 0.0) } else { self * (1.0 / self.length()) }
    }

    /// A quarter turn to the left, as seen on screen.
    pub fn left(self) -> Point {
        point(self.y, -self.x)
    }

    #[inline(always)]
    pub fn towards(self, other: Point, part: f64) -> Point {
        self + (other - self) * part
    }

    #[inline(always)]
    pub fn nearest_on_segment(self, from: Point, to: Point) -> Point {
        let along = to - from;
        from.towards(to, ((self - from).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0))
    }
}

impl Add for Point {
    type Output = Point;

    #[inline(always)]
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    #[inline(always)]
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    #[inline(always)]
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

/// The first place with none of `taken` near, in rows of four from their top left.
pub fn free_place(taken: &[Point]) -> Point {
    let corner = taken.iter().map(|&at| Rect::between(at, at)).reduce(Rect::union).unwrap_or_default().min;
    let mut grid = (0..).map(|index: u32| corner + point(f64::from(index % 4), f64::from(index / 4)) * 180.0);
    grid.find(|&spot| taken.iter().all(|at| at.distance(spot) > 150.0)).unwrap_or(corner)
}

impl Rect {
    pub fn around(center: Point, size: Point) -> Rect {
        Rect { min: center - size * 0.5, max: center + size * 0.5 }
    }

    #[inline(always)]
    pub fn between(one: Point, other: Point) -> Rect {
        let (left, right) = if one.x < other.x { (one.x, other.x) } else { (other.x, one.x) };
        let (top, bottom) = if one.y < other.y { (one.y, other.y) } else { (other.y, one.y) };
        Rect { min: point(left, top), max: point(right, bottom) }
    }

    pub fn center(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    #[inline(always)]
    pub fn grown(self, margin: f64) -> Rect {
        Rect { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub fn union(self, other: Rect) -> Rect {
        let min = point(self.min.x.min(other.min.x), self.min.y.min(other.min.y));
        Rect { min, max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)) }
    }

    /// Grows just enough to hold `at`.
    #[inline(always)]
    pub fn take_in(&mut self, at: Point) {
        self.min = Rect::between(self.min, at).min;
        self.max = Rect::between(self.max, at).max;
    }

    #[inline(always)]
    pub fn overlaps(self, other: Rect) -> bool {
        // Without branches, since each of the four is as often true as false.
        (self.min.x < other.max.x)
            & (other.min.x < self.max.x)
            & (self.min.y < other.max.y)
            & (other.min.y < self.max.y)
    }

    #[inline(always)]
    pub fn contains(self, at: Point) -> bool {
        self.min.x <= at.x && at.x <= self.max.x && self.min.y <= at.y && at.y <= self.max.y
    }

    /// Whether the segment between the two points enters this rectangle.
    #[inline(always)]
    pub fn is_cut_by(self, from: Point, to: Point) -> bool {
        let along = to - from;
        let size = self.max - self.min;
        let offset = along.cross(self.min + self.max - from * 2.0);
        offset.abs() < along.x.abs() * size.y + along.y.abs() * size.x && self.overlaps(Rect::between(from, to))
    }

    /// How far `at` is outside this rectangle with its short sides fully rounded; negative inside.
    pub fn pill_distance(self, at: Point) -> f64 {
        let radius = self.size().y / 2.0;
        let reach = point((self.size().x / 2.0 - radius).max(0.0), 0.0);
        at.distance(at.nearest_on_segment(self.center() - reach, self.center() + reach)) - radius
    }
}

/// The edge of a node: a rectangle with round corners.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    pub frame: Rect,
    pub corner: f64,
}

impl Outline {
    /// Where a ray from the center leaves it, in this unit direction.
    pub fn rim(self, direction: Point) -> Point {
        let half = self.frame.size() * 0.5;
        let ray = point(direction.x.abs(), direction.y.abs());
        let pivot = half - point(self.corner, self.corner);
        let distance = if ray.x * half.y < pivot.x * ray.y {
            half.y / ray.y
        } else if ray.y * half.x < pivot.y * ray.x {
            half.x / ray.x
        } else {
            let aside = ray.cross(pivot);
            ray.dot(pivot) + (self.corner * self.corner - aside * aside).max(0.0).sqrt()
        };
        self.frame.center() + direction * distance
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn line(from: Point, to: Point) -> Curve {
        Curve::quadratic(from, from.towards(to, 0.5), to)
    }

    pub fn quadratic(from: Point, control: Point, to: Point) -> Curve {
        Curve([from, from.towards(control, 2.0 / 3.0), to.towards(control, 2.0 / 3.0), to])
    }

    pub fn at(self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    pub fn direction(self, t: f64) -> Point {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }

    pub fn reversed(self) -> Curve {
        let [a, b, c, d] = self.0;
        Curve([d, c, b, a])
    }

    /// The part from `t` on.
    pub fn after(self, t: f64) -> Curve {
        let [_, b, c, d] = self.0;
        Curve([self.at(t), b.towards(c, t).towards(c.towards(d, t), t), c.towards(d, t), d])
    }

    /// An upper bound, close for gentle curves.
    pub fn rough_length(self) -> f64 {
        self.0.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
    }

    /// Points at most about `spacing` apart, but no more than 400.
    pub fn samples(self, spacing: f64) -> impl Iterator<Item = Point> {
        let count = (self.rough_length() / spacing).clamp(1.0, 400.0).ceil();
        (0..=count as u32).map(move |index| self.at(f64::from(index) / count))
    }
}

/// The point and direction at `part` of the way along a path that is not empty.
pub fn along(path: &[Curve], part: f64) -> (Point, Point) {
    let mut left = part * path.iter().map(|curve| curve.rough_length()).sum::<f64>();
    for curve in path {
        if left <= curve.rough_length() {
            let t = left / curve.rough_length().max(1e-9);
            return (curve.at(t), curve.direction(t));
        }
        left -= curve.rough_length();
    }
    (path[path.len() - 1].0[3], path[path.len() - 1].direction(1.0))
}

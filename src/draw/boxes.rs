//! Boxes of elements in a partial order: egg-box diagrams, and the action preorder.

use super::geometry::{Curve, Point, Rect, point};
use super::scene::{Item, Key, Scene, Shape, pill_size, text_width};
use crate::algebra::green::Green;
use crate::algebra::preorder::Diagram;
use crate::algebra::{Horizontal, NamedMonoid};
use crate::base::interner::Interner;
use crate::base::rich::{Rich, Role, rich};
use crate::base::{counted, grouped};
use rustc_hash::FxHashMap;

/// A larger box shows this many rows and columns.
const MAX_SIDE: usize = 8;
const CELL_HEIGHT: f64 = 46.0;
const CAPTION_HEIGHT: f64 = 26.0;
const GAP: Point = point(44.0, 50.0);

struct Cell {
    element: u32,
    text: Rich,
    is_group: bool,
    is_accepting: bool,
}

struct Grid {
    rows: Vec<Vec<Cell>>,
    caption: String,
}

impl Grid {
    fn column_widths(&self) -> Vec<f64> {
        let width = |column: usize| {
            self.rows
                .iter()
                .filter_map(|row| row.get(column))
                .map(|cell| pill_size(&cell.text, CELL_HEIGHT - 10.0).x + 6.0)
                .fold(0.0, f64::max)
        };
        (0..self.rows[0].len()).map(width).collect()
    }

    fn size(&self) -> Point {
        let caption = if self.caption.is_empty() {
            point(0.0, 0.0)
        } else {
            point(text_width(&self.caption.as_str().into()), CAPTION_HEIGHT)
        };
        point(self.column_widths().iter().sum::<f64>().max(caption.x), CELL_HEIGHT * self.rows.len() as f64 + caption.y)
    }

    fn draw(&self, frame: Rect, role: Role, scene: &mut Scene) {
        let widths = self.column_widths();
        let spare = (frame.size().x - widths.iter().sum::<f64>()) / widths.len() as f64;
        let mut corner = frame.min;
        for row in &self.rows {
            corner.x = frame.min.x;
            for (cell, width) in row.iter().zip(&widths) {
                let own = Rect::between(corner, corner + point(width + spare, CELL_HEIGHT));
                let ground = Item::new(
                    Key::Tag(cell.element, 0),
                    Shape::Tag { frame: own, text: Rich::default(), role: Role::Plain },
                );
                scene.items.push(Item { class: cell.is_group.then_some(1), ..ground });
                let frame = Rect::around(own.center(), pill_size(&cell.text, CELL_HEIGHT - 10.0));
                scene.add(
                    Key::Node(cell.element),
                    Shape::Node { frame, text: cell.text.clone(), role, is_accepting: cell.is_accepting },
                );
                corner.x = own.max.x;
            }
            corner.y += CELL_HEIGHT;
        }
        if !self.caption.is_empty() {
            let frame = Rect::between(point(frame.min.x, corner.y), frame.max);
            scene.add(
                Key::Tag(self.rows[0][0].element, 1),
                Shape::Tag { frame, text: self.caption.as_str().into(), role: Role::Plain },
            );
        }
    }
}

/// Each depth is a row, in which a box goes near the boxes above it.
fn scene(title: String, diagram: &Diagram, grids: Vec<Grid>, role: Role) -> Scene {
    let (sizes, mut frames) = (grids.iter().map(Grid::size).collect::<Vec<_>>(), vec![Rect::default(); grids.len()]);
    let (indices, mut top) = ((0..grids.len()).collect::<Vec<_>>(), 0.0);
    for level in indices.chunk_by(|&one, &other| diagram.classes[one].1 == diagram.classes[other].1) {
        let pull = |&index: &usize| {
            let above: Vec<f64> = diagram
                .covers
                .iter()
                .filter(|cover| cover.1 == index)
                .map(|cover| frames[cover.0].center().x)
                .collect();
            (above.iter().sum::<f64>() / above.len().max(1) as f64) as i64
        };
        let mut level = level.to_vec();
        level.sort_by_key(pull);
        let mut left = -level.iter().map(|&index| sizes[index].x + GAP.x).sum::<f64>() / 2.0;
        for &index in &level {
            frames[index] = Rect::between(point(left, top), point(left, top) + sizes[index]);
            left += sizes[index].x + GAP.x;
        }
        top += level.iter().map(|&index| sizes[index].y).fold(0.0, f64::max) + GAP.y;
    }
    let mut scene = Scene { title, flows_down: true, items: Vec::new() };
    for &(above, below) in &diagram.covers {
        let (from, to) = (
            point(frames[above].center().x, frames[above].max.y),
            point(frames[below].center().x, frames[below].min.y),
        );
        let bent = |bend: f64| Curve::quadratic(from, from.towards(to, 0.5) + point(bend, 0.0), to);
        let is_clear =
            |curve: &Curve| !curve.samples(12.0).any(|at| frames.iter().any(|frame| frame.grown(-2.0).contains(at)));
        let curve = (0..30)
            .flat_map(|step| [40.0, -40.0].map(|side| bent(side * f64::from(step))))
            .find(is_clear)
            .unwrap_or(bent(0.0));
        scene.add(
            Key::Edge(grids[above].rows[0][0].element, grids[below].rows[0][0].element),
            Shape::Edge { path: vec![curve], tip: None, label: None },
        );
    }
    grids.iter().zip(frames).for_each(|(grid, frame)| grid.draw(frame, role, &mut scene));
    scene
}

/// The J-classes in their order, and how many there are. `chosen` stands for its H-class, and its cell is kept in view.
pub fn eggboxes(named: &NamedMonoid, chosen: Option<u32>) -> (Scene, usize) {
    let (monoid, green) = (&named.monoid, Green::of(&named.monoid));
    let diagram = green.j_order(monoid);
    let grid = |(members, _): &(Vec<u32>, usize)| {
        let (mut rows, mut columns, mut cells) = (Interner::default(), Interner::default(), FxHashMap::default());
        let is_cut = |count: usize| count > MAX_SIDE;
        let place = |element: u32| (green.r.of[element as usize], green.l.of[element as usize]);
        for &element in members {
            let (row, column) = (rows.intern(&place(element).0), columns.intern(&place(element).1));
            let (shown, is_group) = cells.entry((row, column)).or_insert((element, false));
            if monoid.is_idempotent(element) {
                (*shown, *is_group) = (element, true);
            }
        }
        let chosen =
            chosen.and_then(|element| Some((element, rows.find(&place(element).0)?, columns.find(&place(element).1)?)));
        let in_view = |count: usize, wanted: Option<u32>| {
            let extra = wanted.filter(|&wanted| wanted as usize >= MAX_SIDE);
            (0..count.min(MAX_SIDE - usize::from(extra.is_some())) as u32).chain(extra).collect::<Vec<u32>>()
        };
        let cell = |row: u32, column: u32| {
            let (usual, is_group) = cells[&(row, column)];
            let element =
                chosen.filter(|chosen| (chosen.1, chosen.2) == (row, column)).map_or(usual, |chosen| chosen.0);
            Cell {
                element,
                text: rich!(if is_group && element == usual { "★ " } else { "" }, named.name(element)),
                is_group,
                is_accepting: false,
            }
        };
        let shown_columns = in_view(columns.len(), chosen.map(|chosen| chosen.2));
        let each = members.len() / cells.len();
        let size = (is_cut(rows.len()) || is_cut(columns.len()))
            .then(|| format!("part of {} × {}", grouped(rows.len() as u64), grouped(columns.len() as u64)));
        let groups = (each > 1).then(|| {
            if cells.values().any(|cell| cell.1) {
                format!("group of {}", grouped(each as u64))
            } else {
                format!("{} a cell", grouped(each as u64))
            }
        });
        Grid {
            rows: in_view(rows.len(), chosen.map(|chosen| chosen.1))
                .into_iter()
                .map(|row| shown_columns.iter().map(|&column| cell(row, column)).collect())
                .collect(),
            caption: size.into_iter().chain(groups).collect::<Vec<_>>().join(", "),
        }
    };
    (
        scene(
            format!("Egg-boxes of {}", named.letter()),
            &diagram,
            diagram.classes.iter().map(grid).collect(),
            Role::Plain,
        ),
        diagram.total,
    )
}

/// The classes of the action preorder in their order, and how many there are.
pub fn action_preorder(horizontal: &Horizontal, chosen: Option<u32>) -> (Scene, usize) {
    const WIDTH: usize = 4;
    let diagram = horizontal.action_preorder();
    let grid = |(members, _): &(Vec<u32>, usize)| {
        let mut shown: Vec<u32> = members.iter().copied().take(WIDTH * MAX_SIDE).collect();
        if let Some(chosen) = chosen.filter(|chosen| members.contains(chosen) && !shown.contains(chosen)) {
            shown[WIDTH * MAX_SIDE - 1] = chosen;
        }
        let cell = |&element: &u32| Cell {
            element,
            text: horizontal.monoid.name(element).into(),
            is_group: false,
            is_accepting: horizontal.accepting[element as usize],
        };
        let caption = if shown.len() < members.len() {
            format!("part of {}", counted(members.len(), "element"))
        } else {
            String::new()
        };
        Grid { rows: shown.chunks(WIDTH).map(|row| row.iter().map(cell).collect()).collect(), caption }
    };
    (
        scene(
            "The action preorder on H".into(),
            &diagram,
            diagram.classes.iter().map(grid).collect(),
            Role::Horizontal,
        ),
        diagram.total,
    )
}

use crate::draw::{Scene, dot, svg, tikz};

/// A drawing that has been laid out. The same object gives the same one on every machine.
#[derive(Clone, Debug)]
pub struct Picture(pub(super) Scene);

impl Picture {
    /// A standalone SVG file.
    pub fn svg(&self) -> String {
        svg::document(&self.0)
    }

    /// A `tikzpicture`.
    pub fn tikz(&self) -> String {
        tikz::picture(&self.0)
    }

    /// A Graphviz graph.
    pub fn dot(&self) -> String {
        dot::document(&self.0)
    }
}

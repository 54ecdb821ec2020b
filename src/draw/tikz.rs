//! A scene as a `tikzpicture`, which needs only `\usepackage{tikz}`.

use super::geometry::{Point, Rect, point};
use super::latex;
use super::scene::{Emphasis, Item, Scene, Shape};
use super::svg::{CLASS_COLOURS, colours, generator_class, generator_dashes, number};
use crate::base::rich::{Piece, Rich, Role};

/// Points to a pixel, at which 19-pixel text is 10-point text.
const SCALE: f64 = 0.55;
/// TeX has no length past 16,383 points.
const MAX_EXTENT: f64 = 8_000.0;

struct Canvas {
    origin: Point,
    scale: f64,
    out: String,
}

pub fn picture(scene: &Scene) -> String {
    format!("% Needs \\usepackage{{tikz}}.\n{}", drawn(scene, scene.bounds(), &definitions()))
}

/// The colours that `figure` uses.
pub fn definitions() -> String {
    let define = |(name, value): (&str, &str)| {
        format!("  \\definecolor{{fl{}}}{{HTML}}{{{}}}\n", &name[1..], value[1..].to_ascii_uppercase())
    };
    colours().map(define).collect()
}

/// For a document that has the `definitions`. It takes the room of `bounds`, so that a series of figures stands still.
pub fn figure(scene: &Scene, bounds: Rect) -> String {
    let far_corner = bounds.size() * scale_for(bounds);
    drawn(scene, bounds, &format!("  \\path (0,0) ({},{});\n", number(far_corner.x), number(far_corner.y)))
}

fn scale_for(bounds: Rect) -> f64 {
    SCALE.min(MAX_EXTENT / bounds.size().x.max(bounds.size().y))
}

fn drawn(scene: &Scene, bounds: Rect, opening: &str) -> String {
    let mut canvas = Canvas { origin: bounds.min, scale: scale_for(bounds), out: String::new() };
    canvas.out += "\\begin{tikzpicture}[x=1pt, y=-1pt, line width=0.7pt, inner sep=0pt, font=\\normalsize]\n";
    canvas.out += opening;
    scene.items.iter().for_each(|item| canvas.item(item));
    canvas.out + "\\end{tikzpicture}\n"
}

pub fn colour(role: Role) -> &'static str {
    match role {
        Role::Plain => "ink",
        Role::Forest => "label",
        role => role.name(),
    }
}

fn dash_pattern(generator: u32) -> String {
    let lengths = generator_dashes(generator).zip(["on", "off"].into_iter().cycle());
    let parts: Vec<String> = lengths.map(|(length, pen)| format!("{pen} {}pt", number(length * SCALE))).collect();
    if parts.is_empty() { String::new() } else { format!(", dash pattern={}", parts.join(" ")) }
}

impl Canvas {
    fn line(&mut self, line: String) {
        self.out += &format!("  {line}\n");
    }

    fn at(&self, at: Point) -> String {
        let at = (at - self.origin) * self.scale;
        format!("({},{})", number(at.x), number(at.y))
    }

    fn frame(&mut self, style: &str, frame: Rect, radius: f64) {
        let radius = number((radius * self.scale - 0.1).max(0.0));
        self.line(format!(
            "\\path[{style}, rounded corners={radius}pt] {} rectangle {};",
            self.at(frame.min),
            self.at(frame.max)
        ));
    }

    fn text(&mut self, style: &str, center: Point, text: &Rich) {
        self.coloured_text(style, center, text, |piece| colour(piece.role).into());
    }

    fn coloured_text(&mut self, style: &str, center: Point, text: &Rich, ink: impl Fn(&Piece) -> String) {
        let pieces: String =
            text.0.iter().map(|piece| format!("\\textcolor{{fl-{}}}{{{}}}", ink(piece), latex::piece(piece))).collect();
        self.line(format!(
            "\\node[anchor=base, scale={:.2}{style}] at {} {{{pieces}}};",
            self.scale / SCALE,
            self.at(center + point(0.0, 5.0))
        ));
    }

    fn item(&mut self, item: &Item) {
        let fading = if item.emphasis == Emphasis::Faded { ", opacity=0.3" } else { "" };
        let (accent, weight) = match item.emphasis {
            Emphasis::Active | Emphasis::Selected => (Some("active"), ", line width=1.6pt"),
            Emphasis::Problem => (Some("problem"), ", dashed"),
            _ => (None, ""),
        };
        let body = |role: Role| {
            let tint = accent.or((role != Role::Plain).then_some(colour(role)));
            let fill = item
                .class
                .map(|class| format!("class-{}", class % CLASS_COLOURS))
                .or(tint.map(|tint| format!("{tint}-fill")));
            format!(
                "draw=fl-{}, fill=fl-{}{weight}{fading}",
                tint.unwrap_or("stroke"),
                fill.as_deref().unwrap_or("paper")
            )
        };
        match item.shape.as_ref() {
            &Shape::Node { frame, ref text, role, is_accepting } => {
                if role != Role::Plain || accent.is_some() {
                    self.frame(&body(role), frame, if role == Role::Vertical { 9.0 } else { frame.size().y / 2.0 });
                }
                if is_accepting {
                    let (colour, corner) =
                        if role == Role::Vertical { ("vertical", 9.0) } else { ("horizontal", frame.size().y / 2.0) };
                    self.frame(&format!("draw=fl-{colour}{fading}"), frame.grown(-4.5), corner - 4.5);
                }
                self.text(fading, frame.center(), text);
                if let Some((at, name)) = item.class_badge() {
                    self.text(", font=\\scriptsize", frame.center() + at, &name);
                }
            }
            &Shape::Tag { frame, ref text, role } => {
                self.frame(&body(role), frame, if role == Role::Horizontal { frame.size().y / 2.0 } else { 3.0 });
                self.text(fading, frame.center(), text);
            }
            &Shape::Band { frame } => self.frame(
                &format!("{}, dashed, fill opacity=0.6", body(Role::Horizontal)),
                frame,
                frame.size().y / 2.0,
            ),
            Shape::Edge { path, label, .. } => {
                let look = item.generator().map(generator_class);
                let ink = format!("fl-{}{fading}", accent.or(look.as_deref()).unwrap_or("stroke"));
                let dashes = item.generator().map_or(String::new(), dash_pattern);
                let curves = path
                    .iter()
                    .map(|curve| curve.0.map(|at| self.at(at)))
                    .map(|[_, b, c, d]| format!(" .. controls {b} and {c} .. {d}"));
                let course = self.at(path[0].0[0]) + &curves.collect::<String>();
                self.line(format!("\\draw[{ink}{dashes}{weight}] {course};"));
                for head in item.heads() {
                    self.line(format!("\\fill[{ink}] {} -- cycle;", head.map(|at| self.at(at)).join(" -- ")));
                }
                let ink = |piece: &Piece| item.generator_of(piece).map_or(colour(piece.role).into(), generator_class);
                for (center, line) in label.iter().flat_map(|label| label.placed_lines()) {
                    self.coloured_text(fading, center, line, ink);
                }
            }
        }
    }
}

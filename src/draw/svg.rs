//! A scene as SVG elements, which the page mounts and a file spells out.

use super::geometry::{Point, Rect, point};
use super::scene::{Emphasis, Item, Scene, Shape, corner_radius};
use crate::base::rich::{Piece, Rich, Role};
use std::fmt::Write;

const STYLES: &str = include_str!("picture.css");
pub const CLASS_COLOURS: u32 = 8;
pub const GENERATOR_LOOKS: u32 = 8;

/// The class in `picture.css` that gives the `.line` and `.head` inside it this generator's colour and dash.
pub fn generator_class(generator: u32) -> String {
    format!("generator-{}", generator % GENERATOR_LOOKS)
}

/// A generator's colour in the light theme, as `#rrggbb`.
pub fn generator_colour(generator: u32) -> &'static str {
    let class = generator_class(generator);
    colours().find(|(name, _)| name[2..] == class).map_or("#000000", |(_, value)| value)
}

/// The lengths of a generator's dashes and gaps in turn, in pixels. There are none if its line is solid.
pub fn generator_dashes(generator: u32) -> impl Iterator<Item = f64> {
    let selector = format!(".picture .{} .line", generator_class(generator));
    let rule = STYLES.lines().find(|line| line.starts_with(&selector));
    let lengths = rule.and_then(|rule| rule.split_once("stroke-dasharray: ")).map_or("", |(_, lengths)| lengths);
    lengths.split([' ', ';']).map_while(|length| length.parse().ok())
}

pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    fn new(tag: &'static str, class: impl Into<String>) -> Element {
        Element { tag, attributes: vec![("class", class.into())], text: String::new(), children: Vec::new() }
    }

    fn set(mut self, name: &'static str, value: impl Into<String>) -> Element {
        self.attributes.push((name, value.into()));
        self
    }

    fn saying(self, text: &str) -> Element {
        Element { text: text.into(), ..self }
    }

    fn write(&self, out: &mut String) {
        out.extend(["<", self.tag]);
        for (name, value) in self.attributes.iter().filter(|(name, _)| !name.starts_with("data-")) {
            out.extend([" ", name, "=\""]);
            push_escaped(out, value);
            out.push('"');
        }
        out.push('>');
        push_escaped(out, &self.text);
        self.children.iter().for_each(|child| child.write(out));
        out.extend(["</", self.tag, ">"]);
    }
}

fn push_escaped(out: &mut String, text: &str) {
    let mut written = 0;
    for (at, c) in text.char_indices() {
        let escaped = match c {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' => "&quot;",
            '\0'..'\u{20}' | '\u{7f}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => " ",
            _ => continue,
        };
        out.push_str(&text[written..at]);
        out.push_str(escaped);
        written = at + c.len_utf8();
    }
    out.push_str(&text[written..]);
}

/// To one decimal. Printing integers is many times faster than printing floats.
fn push_number(out: &mut String, value: f64) {
    let tenths = (value * 10.0).round() as i64;
    let (whole, tenth) = (tenths.unsigned_abs() / 10, (tenths.unsigned_abs() % 10) as u8);
    if tenths < 0 {
        out.push('-');
    }
    let _ = write!(out, "{whole}");
    if tenth > 0 {
        out.push('.');
        out.push((b'0' + tenth).into());
    }
}

pub fn number(value: f64) -> String {
    let mut text = String::with_capacity(8);
    push_number(&mut text, value);
    text
}

fn points(points: &[Point]) -> String {
    let mut text = String::with_capacity(16 * points.len());
    for at in points {
        push_number(&mut text, at.x);
        text.push(',');
        push_number(&mut text, at.y);
        text.push(' ');
    }
    text.pop();
    text
}

fn rectangle(class: &str, frame: Rect, radius: f64) -> Element {
    let values =
        [("x", frame.min.x), ("y", frame.min.y), ("width", frame.size().x), ("height", frame.size().y), ("rx", radius)];
    values.into_iter().fold(Element::new("rect", class), |element, (name, value)| element.set(name, number(value)))
}

fn pill(class: &str, frame: Rect) -> Element {
    rectangle(class, frame, frame.size().y / 2.0)
}

/// `more_classes` gives those of each piece, with a space before each.
fn text(class: &str, center: Point, text: &Rich, more_classes: &dyn Fn(&Piece) -> String) -> Element {
    // The baseline is set by hand, as `dominant-baseline` does not reach subscripts in every viewer.
    let mut element = Element::new("text", class).set("x", number(center.x)).set("y", number(center.y + 5.0));
    let mut is_lowered = false;
    for piece in &text.0 {
        let (stem, index) = piece.stem_and_index();
        let mut span = Element::new("tspan", format!("{}{}", piece.role.name(), more_classes(piece))).saying(stem);
        span.attributes.extend(piece.thing().map(|thing| ("data-thing", thing)));
        span.attributes.extend(is_lowered.then(|| ("dy", "-4".into())));
        is_lowered = !index.is_empty();
        span.children.extend(is_lowered.then(|| Element::new("tspan", "index").set("dy", "4").saying(index)));
        element.children.push(span);
    }
    element
}

fn look(generator: Option<u32>) -> String {
    generator.map_or(String::new(), |generator| format!(" {}", generator_class(generator)))
}

/// A node or tag is drawn about its own center, so that moving it changes one attribute.
pub fn item(item: &Item) -> Element {
    let bounds = item.shape.bounds();
    let own = Rect::around(point(0.0, 0.0), bounds.size());
    let plain = |_: &Piece| String::new();
    let (kind, role, mut children) = match item.shape.as_ref() {
        Shape::Node { text: words, role, is_accepting, .. } => {
            let corner = corner_radius(*role, own.size().y);
            let mut parts = vec![rectangle("body", own, corner)];
            parts.extend(is_accepting.then(|| rectangle("ring", own.grown(-4.5), corner - 4.5)));
            parts.push(text("name", Point::default(), words, &plain));
            parts.extend(item.class_badge().map(|(at, name)| text("class-name", at, &name, &plain)));
            ("node", *role, parts)
        }
        Shape::Tag { text: words, role, .. } => {
            let body = if *role == Role::Horizontal { pill("body", own) } else { rectangle("body", own, 3.0) };
            ("tag", *role, vec![body, text("name", point(0.0, -1.0), words, &plain)])
        }
        Shape::Band { .. } => ("band", Role::Plain, vec![pill("body", own)]),
        Shape::Edge { path, label, .. } => {
            let curves: Vec<String> = path.iter().map(|curve| format!("C{}", points(&curve.0[1..]))).collect();
            let course = format!("M{}{}", points(&path[0].0[..1]), curves.concat());
            let mut parts = vec![Element::new("path", "line").set("d", course)];
            parts.extend(item.heads().map(|head| Element::new("polygon", "head").set("points", points(&head))));
            let lines = || label.iter().flat_map(|label| label.placed_lines());
            // A word such as "else" stands for the label in use, so it does not fade.
            let is_listed = lines().any(|(_, line)| line.0.iter().any(|piece| item.in_use.contains(piece)));
            let classes = |piece: &Piece| {
                let unused = if is_listed && !item.in_use.contains(piece) { " unused" } else { "" };
                look(item.generator_of(piece)) + unused
            };
            parts.extend(lines().map(|(center, line)| text("caption", center, line, &classes)));
            ("edge", Role::Plain, parts)
        }
    };
    if item.has_breakpoint {
        let at = match item.shape.as_ref() {
            Shape::Edge { label, .. } => {
                label.as_ref().map_or(bounds.center(), |label| label.frame.min + point(-6.0, 6.0))
            }
            _ => own.min + point(own.size().y / 8.0, own.size().y / 8.0),
        };
        children.push(pill("breakpoint", Rect::around(at, point(13.0, 13.0))));
    }
    let emphasis = match item.emphasis {
        Emphasis::Normal => "",
        Emphasis::Faded => " faded",
        Emphasis::Active => " active",
        Emphasis::Selected => " selected",
        Emphasis::Problem => " problem",
    };
    let colour = item.class.map_or(String::new(), |class| format!(" class-{}", class % CLASS_COLOURS));
    let look = look(item.generator());
    let classes = format!("{kind} {}-{kind}{emphasis}{colour}{look}", role.name());
    let mut group = Element::new("g", classes).set("data-key", item.key.code());
    if kind != "edge" {
        group = group.set("transform", format!("translate({})", points(&[bounds.center()])));
    }
    if let Shape::Node { text, .. } = item.shape.as_ref() {
        group.attributes.extend(text.0.first().and_then(|piece| piece.thing()).map(|thing| ("data-thing", thing)));
    }
    Element { children, ..group }
}

/// A short arrow in a generator's look, for a legend. It fills an `svg.picture` whose view box is `0 0 44 12`.
pub fn generator_swatch(generator: u32) -> Element {
    let line = Element::new("path", "line").set("d", "M0,6H34");
    let head = Element::new("polygon", "head").set("points", "44,6 33,1.8 33,10.2");
    Element { children: vec![line, head], ..Element::new("g", generator_class(generator)) }
}

/// A scene too small to read, as one path of lines and one of dots, with a larger dot on each thing that stands out.
pub fn silhouette(scene: &Scene) -> [Element; 3] {
    let mut courses = [String::new(), String::new(), String::new()];
    for item in &scene.items {
        let mut trace = |course: usize, from: Point, to: Point| {
            let _ = write!(courses[course], "M{} {}L{} {}", from.x as i32, from.y as i32, to.x as i32, to.y as i32);
        };
        match item.shape.as_ref() {
            Shape::Edge { path, .. } => trace(0, path[0].0[0], path[path.len() - 1].0[3]),
            Shape::Node { frame, .. } | Shape::Tag { frame, .. }
                if matches!(item.emphasis, Emphasis::Active | Emphasis::Selected) =>
            {
                trace(2, frame.center(), frame.center())
            }
            Shape::Node { frame, .. } => trace(1, frame.center(), frame.center()),
            _ => {}
        }
    }
    let mut classes = ["far lines", "far dots", "far marks"].into_iter();
    courses.map(|course| Element::new("path", classes.next().unwrap_or("")).set("d", course))
}

/// The light theme's value of each colour in `picture.css`, as `("--name", "#rrggbb")`.
pub fn colours() -> impl Iterator<Item = (&'static str, &'static str)> {
    STYLES
        .lines()
        .filter_map(|line| line.trim().split_once(": var(--light, "))
        .map(|(name, values)| (name, &values[..7]))
}

/// The rules of `picture.css` in the light theme. Colours are spelled out, as many viewers know no CSS variables.
pub fn styles() -> String {
    with_colours(STYLES.split_once("\n}\n").map_or(STYLES, |(_, rules)| rules))
}

pub fn with_colours(rules: &str) -> String {
    colours().fold(rules.to_owned(), |styles, (name, value)| styles.replace(&format!("var({name})"), value))
}

/// A standalone file.
pub fn document(scene: &Scene) -> String {
    spelled_out(scene, scene.bounds(), &format!("<style>{}</style>\n", styles()))
}

/// For a page that has the `styles`. It shows all of `bounds`, so that a series of figures stands still.
pub fn figure(scene: &Scene, bounds: Rect) -> String {
    spelled_out(scene, bounds, "")
}

/// Text that stays text in SVG and HTML.
pub fn escaped(text: &str) -> String {
    let mut out = String::new();
    push_escaped(&mut out, text);
    out
}

fn spelled_out(scene: &Scene, bounds: Rect, opening: &str) -> String {
    let frame = bounds.grown(18.0);
    let [x, y, width, height] = [frame.min.x, frame.min.y, frame.size().x, frame.size().y].map(number);
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"picture\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">\n<title>"
    );
    push_escaped(&mut out, &scene.title);
    out.extend(["</title>\n", opening]);
    for element in [rectangle("paper", frame, 0.0)].into_iter().chain(scene.items.iter().map(item)) {
        element.write(&mut out);
        out.push('\n');
    }
    out + "</svg>\n"
}

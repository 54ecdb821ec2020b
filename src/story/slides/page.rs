//! Slides as one HTML page that needs no other file.

use super::{Block, Body, Column, Slide};
use crate::base::rich::{Piece, Rich, Role};
use crate::draw::scene::class_name;
use crate::draw::svg::{self, CLASS_COLOURS, escaped};
use crate::story::frame::{Cell, Grid, Row};

/// Its own colours are those of the pictures, and it has a comment in the place of their styles and of the slides.
const PAGE: &str = include_str!("page.html");

pub fn document(slides: &[Slide]) -> String {
    let captions = slides.iter().take(1).flat_map(|slide| &slide.columns).flat_map(|column| column.blocks.first());
    let title = captions.map(|block| block.caption.as_str()).collect::<Vec<_>>().join(" · ");
    let page = svg::with_colours(PAGE).replace("/* pictures */", &svg::styles());
    let (head, foot) = page.split_once("<!-- slides -->").unwrap_or_default();
    let sections: String = slides.iter().map(section).collect();
    head.replace("<!-- title -->", &escaped(&title)) + &sections + foot
}

fn section(slide: &Slide) -> String {
    let columns: String = slide.columns.iter().map(column).collect();
    let parts = [
        format!("<h1>{}</h1>", escaped(&slide.title)),
        format!("<div class=\"columns\">{columns}</div>"),
        format!("<div class=\"footnotes\">{}</div>", paragraphs(&slide.footnotes)),
        format!("<div class=\"sentence\">{}</div>", paragraphs(&slide.sentences)),
    ];
    format!("<section>\n{}\n</section>\n", parts.join("\n"))
}

fn column(column: &Column) -> String {
    let blocks: String = column.blocks.iter().map(block).collect();
    format!("<div class=\"column\" style=\"flex-grow: {:.0}\">{blocks}</div>", 100.0 * column.share)
}

fn block(block: &Block) -> String {
    let caption =
        if block.caption.is_empty() { String::new() } else { format!("<h2>{}</h2>", escaped(&block.caption)) };
    caption
        + &match &block.body {
            Body::Picture(scene, bounds) => svg::figure(scene, *bounds),
            Body::Grid(grid) => table(grid),
            Body::Lines(lines) => paragraphs(lines),
        }
}

fn table(grid: &Grid) -> String {
    let lit = |cell: &Cell| if cell.is_lit() { " class=\"lit\"" } else { "" };
    let row = |row: &Row| {
        let colour = row.class.map_or(String::new(), |class| format!(" class=\"class-{}\"", class % CLASS_COLOURS));
        let class = row.class.map_or(String::new(), |class| format!("<b>{}</b> ", class_name(class)));
        let cells: String =
            row.cells.iter().map(|cell| format!("<td{}>{}</td>", lit(cell), text(&cell.text))).collect();
        format!("<tr{colour}><th{}>{class}{}</th>{cells}</tr>\n", lit(&row.head), text(&row.head.text))
    };
    let group = |(title, length): &(String, usize)| format!("<th colspan=\"{length}\">{}</th>", escaped(title));
    let groups: String = grid.groups.iter().map(group).collect();
    let groups = if groups.is_empty() { groups } else { format!("<tr><td></td>{groups}</tr>") };
    let corner = grid.corner.clone().unwrap_or_default();
    let header: String =
        [&corner].into_iter().chain(&grid.columns).map(|title| format!("<th>{}</th>", text(title))).collect();
    let rows: String = grid.rows.iter().map(row).collect();
    format!("<table><thead>{groups}<tr>{header}</tr></thead><tbody>\n{rows}</tbody></table>")
}

fn paragraphs(texts: &[Rich]) -> String {
    texts.iter().map(|line| format!("<p>{}</p>", text(line))).collect()
}

fn text(text: &Rich) -> String {
    let span = |piece: &Piece| match piece.stem_and_index() {
        (stem, _) if piece.role == Role::Plain => escaped(stem),
        (stem, "") => format!("<span class=\"{}\">{}</span>", piece.role.name(), escaped(stem)),
        (stem, index) => format!("<span class=\"{}\">{}<sub>{index}</sub></span>", piece.role.name(), escaped(stem)),
    };
    text.0.iter().map(span).collect()
}

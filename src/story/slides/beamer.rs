//! Slides as a Beamer document.

use super::{Block, Body, Column, Slide};
use crate::base::rich::{Piece, Rich, Role};
use crate::draw::scene::class_name;
use crate::draw::{latex, tikz};
use crate::story::frame::{Cell, Grid, Row};

const PREAMBLE: &str = r"\documentclass[aspectratio=169,10pt]{beamer}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=6mm, text margin right=6mm}
% To use these frames in your own slides, copy from here to \begin{document} too.
\usepackage{tikz}
\newsavebox{\flbox}
% \flfit{width}{height}{content} shrinks its content until it fits.
\newcommand{\flfit}[3]{\sbox{\flbox}{#3}%
  \ifdim\wd\flbox>#1\sbox{\flbox}{\resizebox{#1}{!}{\usebox{\flbox}}}\fi
  \ifdim\dimexpr\ht\flbox+\dp\flbox\relax>#2\sbox{\flbox}{\resizebox*{!}{#2}{\usebox{\flbox}}}\fi
  \usebox{\flbox}}
";

/// Shares of the height of a frame's text.
const COLUMNS_HEIGHT: f64 = 0.68;
const FOOTNOTES_HEIGHT: f64 = 0.06;
const SENTENCES_HEIGHT: f64 = 0.125;
const CAPTION_HEIGHT: f64 = 0.05;

pub fn document(slides: &[Slide]) -> String {
    let frames: String = slides.iter().map(frame).collect();
    format!("{PREAMBLE}{}\\begin{{document}}\n{frames}\n\\end{{document}}\n", tikz::definitions())
}

fn frame(slide: &Slide) -> String {
    let columns: Vec<String> = slide.columns.iter().map(column).collect();
    let footnotes = format!("\\footnotesize {}", text(&Rich::join(&slide.footnotes, ". ")));
    let lines = [
        format!("\n\\begin{{frame}}[t]{{{}}}", latex::escape(&slide.title)),
        columns.join("\\hfill\n") + "\\par",
        paragraph(FOOTNOTES_HEIGHT, &footnotes),
        paragraph(SENTENCES_HEIGHT, &lines(&slide.sentences)),
        "\\end{frame}\n".into(),
    ];
    lines.join("\n")
}

fn fitted(height: f64, content: &str) -> String {
    format!("\\flfit{{\\linewidth}}{{{height:.3}\\textheight}}{{%\n{}}}", content.trim_end())
}

fn wrapped(content: &str) -> String {
    format!("\\parbox{{\\linewidth}}{{\\raggedright {content}}}")
}

/// It takes its height whatever it says, so that nothing jumps between frames.
fn paragraph(height: f64, content: &str) -> String {
    format!("\\parbox[t][{height}\\textheight][t]{{\\linewidth}}{{{}}}\\par", fitted(height, &wrapped(content)))
}

/// The pictures of a column share its height. Any other column is shrunk as a whole.
fn column(column: &Column) -> String {
    let has_picture = column.blocks.iter().any(|block| matches!(block.body, Body::Picture(..)));
    let each = if has_picture { COLUMNS_HEIGHT / column.blocks.len() as f64 } else { COLUMNS_HEIGHT };
    let blocks: String = column.blocks.iter().map(|one| block(one, each - CAPTION_HEIGHT)).collect();
    let width = 0.97 * column.share;
    let content = fitted(COLUMNS_HEIGHT, &wrapped(&blocks));
    format!(
        "\\begin{{minipage}}[c][{COLUMNS_HEIGHT}\\textheight][t]{{{width:.3}\\textwidth}}\n{content}\n\\end{{minipage}}"
    )
}

fn block(block: &Block, height: f64) -> String {
    let caption = match block.caption.as_str() {
        "" => String::new(),
        caption => format!("{{\\scriptsize\\bfseries {}\\par}}\n", latex::escape(caption)),
    };
    let body = match &block.body {
        Body::Picture(scene, bounds) => format!("\\centerline{{{}}}", fitted(height, &tikz::figure(scene, *bounds))),
        Body::Grid(grid) => fitted(height, &tabular(grid)),
        Body::Lines(texts) => format!("{{\\small {}\\par}}", lines(texts)),
    };
    format!("{caption}{body}\\par\\smallskip\n")
}

fn tabular(grid: &Grid) -> String {
    let cell = |cell: &Cell| match cell.is_lit() {
        true => format!("\\fcolorbox{{fl-active}}{{fl-active-fill}}{{{}}}", text(&cell.text)),
        false => text(&cell.text),
    };
    let line = |head: String, cells: Vec<String>| format!("{} \\\\\n", [vec![head], cells].concat().join(" & "));
    let row = |row: &Row| {
        let class =
            row.class.map_or(String::new(), |class| format!("\\textbf{{{}}} ", latex::escape(&class_name(class))));
        line(class + &cell(&row.head), row.cells.iter().map(cell).collect())
    };
    let group =
        |(title, length): &(String, usize)| format!("\\multicolumn{{{length}}}{{|l}}{{{}}}", latex::escape(title));
    let groups = if grid.groups.is_empty() {
        String::new()
    } else {
        line(String::new(), grid.groups.iter().map(group).collect())
    };
    let header = line(grid.corner.iter().map(text).collect(), grid.columns.iter().map(text).collect());
    let width = grid.rows.iter().map(|row| row.cells.len()).fold(grid.columns.len(), usize::max);
    let rows: String = grid.rows.iter().map(row).collect();
    let opening = format!("\\setlength{{\\fboxsep}}{{1pt}}\\begin{{tabular}}{{l|{}}}", "l".repeat(width));
    format!("{opening}\n{groups}{header}\\hline\n{rows}\\end{{tabular}}")
}

fn lines(texts: &[Rich]) -> String {
    texts.iter().map(text).collect::<Vec<_>>().join("\\par ")
}

fn text(text: &Rich) -> String {
    let coloured = |piece: &Piece| match piece.role {
        Role::Plain => latex::piece(piece),
        role => format!("\\textcolor{{fl-{}}}{{{}}}", tikz::colour(role), latex::piece(piece)),
    };
    text.0.iter().map(coloured).collect()
}

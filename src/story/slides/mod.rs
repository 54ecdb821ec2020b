//! A story with nothing to click: for each step its sentences, over pictures, tables and lines of text.

pub mod beamer;
pub mod page;

use super::frame::{Cell, Class, Content, Frame, Grid, Pane, Part, Row, Sentence, Strip};
use super::{Story, Viewing};
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::base::rich::{Rich, rich};
use crate::draw::table::Table;
use crate::draw::{Emphasis, Rect, Scene};

pub const MAX_SLIDES: usize = 2_000;
/// More rows cannot be read from the back of a room.
const MAX_ROWS: usize = 14;
const MAX_ITEMS_BEFORE_LIT: usize = 5;
const PANEL_SHARE: f64 = 0.45;

pub struct Slide {
    pub title: String,
    pub sentences: Vec<Rich>,
    pub columns: Vec<Column>,
    /// Under the columns.
    pub footnotes: Vec<Rich>,
}

pub struct Column {
    /// Of the slide's width. The shares add up to 1.
    pub share: f64,
    pub blocks: Vec<Block>,
}

pub struct Block {
    pub caption: String,
    pub body: Body,
}

pub enum Body {
    /// With the room that it takes.
    Picture(Scene, Rect),
    Grid(Grid),
    Lines(Vec<Rich>),
}

fn frames<'a>(story: &'a (dyn Story + 'static), viewing: &'a Viewing) -> Result<impl Iterator<Item = Result<Frame>>> {
    if story.len() > MAX_SLIDES {
        let [steps, limit] = [story.len(), MAX_SLIDES].map(|count| grouped(count as u64));
        return Err(Error::limit(format!("The story has {steps} steps, past the limit of {limit} slides.")));
    }
    Ok((0..story.len()).map(|step| story.show(step, viewing)))
}

pub fn of(story: &(dyn Story + 'static), viewing: &Viewing) -> Result<Vec<Slide>> {
    frames(story, viewing)?.map(|frame| frame.map(Slide::from)).collect()
}

/// What is said at each step.
pub fn sentences(story: &(dyn Story + 'static)) -> Result<Vec<String>> {
    let viewing = Viewing::default();
    frames(story, &viewing)?.map(|frame| Ok(Rich::join(said(&frame?), " ").to_string())).collect()
}

pub fn said(frame: &Frame) -> Vec<Rich> {
    let whole = |sentence: &Sentence| {
        let subject = sentence.subject.as_ref().map(|name| format!("{name}: "));
        let sign = sentence.verdict.map(|holds| if holds { "✓ " } else { "✗ " });
        let equation = sentence.equation.as_ref().map(|equation| rich!(equation, ". "));
        rich!(subject.unwrap_or_default(), sign.unwrap_or(""), equation.unwrap_or_default(), &sentence.text)
    };
    frame.sentences.iter().map(whole).collect()
}

impl From<Frame> for Slide {
    fn from(frame: Frame) -> Slide {
        let chapter = frame.chapters.iter().rfind(|chapter| chapter.first_step <= frame.step);
        let phase = chapter.map_or(String::new(), |chapter| format!(" · {}", chapter.title));
        let own_strips = frame.columns.iter().flat_map(|column| &column.strip);
        let footnotes = own_strips.chain(&frame.strips).filter(|strip| !strip.items.is_empty()).map(footnote);
        let column = |column: &super::frame::Column| Column {
            share: column.share,
            blocks: column.panes.iter().map(block).collect(),
        };
        let mut columns: Vec<Column> = frame.columns.iter().map(column).collect();
        if let Some(panel) = &frame.panel {
            let sections = panel.sections.iter().flat_map(|section| section_blocks(&section.title, &section.parts));
            let share = PANEL_SHARE * columns.iter().map(|column| column.share).sum::<f64>().max(1.0);
            columns.push(Column { share, blocks: sections.collect() });
        }
        let total: f64 = columns.iter().map(|column| column.share).sum();
        columns.iter_mut().for_each(|column| column.share /= total);
        Slide {
            title: format!("Step {} of {}{phase}", frame.step, frame.last),
            sentences: said(&frame),
            columns,
            footnotes: footnotes.collect(),
        }
    }
}

fn footnote(strip: &Strip) -> Rich {
    let skipped = strip.lit.map_or(0, |lit| lit.saturating_sub(MAX_ITEMS_BEFORE_LIT));
    let opening = format!("{}: {}", strip.title, if skipped > 0 { "…, " } else { "" });
    rich!(opening, Rich::list(strip.items.iter().skip(skipped)))
}

fn block(pane: &Pane) -> Block {
    let body = match &pane.content {
        Content::Picture(picture) => {
            Body::Picture(picture.scene.clone(), picture.bounds.unwrap_or_else(|| picture.scene.bounds()))
        }
        Content::Grid(grid) => Body::Grid(around_lit_row(grid)),
        Content::Message(message) => Body::Lines(vec![message.as_str().into()]),
    };
    let note = if pane.note.is_empty() { String::new() } else { format!(" ({})", pane.note) };
    Block { caption: format!("{}{note}", pane.title), body }
}

impl Cell {
    pub fn is_lit(&self) -> bool {
        !matches!(self.emphasis, Emphasis::Normal | Emphasis::Faded)
    }

    fn plain(text: Rich) -> Cell {
        Cell { text, ..Cell::default() }
    }
}

/// A row of dots stands for the rows that are left out.
fn around_lit_row(grid: &Grid) -> Grid {
    let lit = grid.rows.iter().position(|row| row.cells.iter().any(Cell::is_lit));
    let lit = lit.or_else(|| grid.rows.iter().position(|row| row.head.is_lit())).unwrap_or(0);
    let start = (lit / MAX_ROWS * MAX_ROWS).min(grid.rows.len().saturating_sub(MAX_ROWS));
    let end = grid.rows.len().min(start + MAX_ROWS);
    let dots = |is_cut: bool| is_cut.then(|| Row { head: Cell::plain("…".into()), ..Row::default() });
    let rows = dots(start > 0).into_iter().chain(grid.rows[start..end].to_vec());
    Grid { rows: rows.chain(dots(end < grid.rows.len() || grid.has_more)).collect(), ..grid.clone() }
}

fn grid_of(table: &Table) -> Grid {
    let row = |cells: &Vec<Rich>| {
        let mut cells = cells.iter().cloned().map(Cell::plain);
        Row { head: cells.next().unwrap_or_default(), class: None, cells: cells.collect() }
    };
    let mut header = table.header.iter().cloned();
    Grid {
        corner: header.next(),
        columns: header.collect(),
        rows: table.rows.iter().map(row).collect(),
        ..Grid::default()
    }
}

fn section_blocks(title: &str, parts: &[Part]) -> Vec<Block> {
    let class = |class: &Class| {
        let members = Rich::join(class.members.iter().map(|(state, _)| state), ", ");
        let name = if class.name.is_empty() { String::new() } else { format!("{} = ", class.name) };
        rich!(name, "{", members, if class.is_splitter { "} (splitter)" } else { "}" })
    };
    let body = |part: &Part| match part {
        Part::Text(text) => Body::Lines(vec![text.clone()]),
        Part::Table(table) => Body::Grid(grid_of(table)),
        Part::Pairs(pairs) => Body::Grid(grid_of(&pairs.table())),
        Part::Classes(classes) if classes.len() <= MAX_ROWS / 2 => Body::Lines(classes.iter().map(class).collect()),
        Part::Classes(classes) => Body::Lines(vec![Rich::join(classes.iter().map(class), ", ")]),
        Part::Waiting(blocks) if blocks.is_empty() => Body::Lines(vec!["Nothing is waiting.".into()]),
        Part::Waiting(blocks) => Body::Lines(vec![rich!("Waiting: ", Rich::list(blocks))]),
        Part::Separation(found, _) => {
            Body::Lines(vec![rich!("The context ", found.context.piece(), " separates them.")])
        }
    };
    let captions = [title].into_iter().chain(std::iter::repeat(""));
    parts.iter().zip(captions).map(|(part, caption)| Block { caption: caption.into(), body: body(part) }).collect()
}

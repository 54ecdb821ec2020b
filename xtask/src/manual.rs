//! Turns docs/ into the manual that the page shows under Help.

use crate::catalogue::text;
use anyhow::{Result, ensure};
use pulldown_cmark::{CowStr, Event, Options, Parser, Tag, TagEnd, html};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::Path;

/// The pages are those that the README's table links to, in its order, and then those that they link to.
pub fn gather() -> Result<Vec<u8>> {
    let readme = text(Path::new("README.md"))?;
    let rows = readme.lines().filter(|line| line.starts_with("| ["));
    let mut names: Vec<String> =
        rows.filter_map(|row| Some(row.split_once("(docs/")?.1.split_once(".md")?.0.into())).collect();
    let mut pages = Vec::new();
    let mut places = BTreeSet::new();
    let mut links = Vec::new();
    while let Some(name) = names.get(pages.len()).cloned() {
        let markdown = text(&Path::new("docs").join(format!("{name}.md")))?;
        let events: Vec<Event> = Parser::new_ext(&markdown, Options::ENABLE_TABLES).collect();
        let sections = events.chunk_by(|_, next| !matches!(next, Event::Start(Tag::Heading { .. })));
        let sections: Vec<Value> = sections.map(|events| section(&name, events, &mut links)).collect();
        places.extend(sections.iter().map(|section| format!("{name}#{}", section["anchor"].as_str().unwrap_or(""))));
        for page in links.iter().filter_map(|link| link.split('#').next()) {
            names.extend(Some(page.to_owned()).filter(|page| !names.contains(page)));
        }
        pages.push(json!({ "name": name, "sections": sections }));
    }
    links.retain(|link| link.contains('#') && !places.contains(link));
    ensure!(links.is_empty(), "the docs link to headings that they do not have: {}", links.join(", "));
    let figures = text(Path::new("docs/figures.fl"))?;
    let examples = text(Path::new("tests/fixtures/manual.fl"))?;
    Ok(serde_json::to_vec(&json!({ "pages": pages, "figures": figures, "examples": examples }))?)
}

fn plain_text(events: &[Event]) -> String {
    let words = events.iter().map(|event| match event {
        Event::Text(text) | Event::Code(text) => text,
        Event::SoftBreak | Event::End(TagEnd::Paragraph | TagEnd::TableCell | TagEnd::Item) => " ",
        _ => "",
    });
    words.collect()
}

/// As GitHub makes it, so that one link serves both.
fn anchor(title: &str) -> String {
    let kept = title.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

/// `events` start with a heading.
fn section(page: &str, events: &[Event], links: &mut Vec<String>) -> Value {
    let heading_end = events.iter().position(|event| matches!(event, Event::End(TagEnd::Heading(_)))).unwrap_or(0);
    let title = plain_text(&events[..heading_end]);
    let mut parts = Vec::new();
    let mut words = Vec::new();
    let mut searched = String::new();
    let mut rest = events;
    while let Some(first) = rest.first() {
        // The page stands for a screenshot itself. A picture whose title is an expression is drawn live.
        if let [Event::Start(Tag::Paragraph), Event::Start(Tag::Image { title, .. }), ..] = rest {
            if !title.is_empty() {
                let (expression, step) = title.split_once(" at step ").unwrap_or((title, "0"));
                parts.push(json!({ "html": markup(page, &std::mem::take(&mut words), links) }));
                parts.push(json!({ "figure": { "expression": expression, "step": step.parse().unwrap_or(0) } }));
            }
            rest = &rest[rest.iter().position(|event| *event == Event::End(TagEnd::Paragraph)).unwrap_or(0)..];
        } else {
            searched += &plain_text(&rest[..1]);
            words.push(first.clone());
        }
        rest = &rest[1..];
    }
    parts.push(json!({ "html": markup(page, &words, links) }));
    json!({ "anchor": anchor(&title), "text": searched[title.len()..], "title": title, "parts": parts })
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

/// The opening tag of a link. One to a file of the source has nowhere to go, and becomes plain text.
fn opening_link(page: &str, address: &str, links: &mut Vec<String>) -> String {
    if address.starts_with("https://") {
        return format!("<a href=\"{}\" target=\"_blank\" rel=\"noopener\">", escaped(address));
    }
    let place = match address {
        _ if address.starts_with('#') => format!("{page}{address}"),
        _ if address.contains(".md") && !address.contains('/') => address.replacen(".md", "", 1),
        _ => return "<a>".into(),
    };
    let tag = format!("<a href=\"#help\" data-help=\"{}\">", escaped(&place));
    links.push(place);
    tag
}

fn markup(page: &str, events: &[Event], links: &mut Vec<String>) -> String {
    let ends_row = |at: usize| {
        matches!(events.get(at + 1..at + 3), Some([Event::End(TagEnd::TableCell), Event::End(TagEnd::TableRow)]))
    };
    let raw = |html: String| Event::InlineHtml(CowStr::from(html));
    let adapted = events.iter().enumerate().map(|(at, event)| match event {
        Event::Html(html) | Event::InlineHtml(html) => Event::Text(html.clone()),
        Event::Start(Tag::Link { dest_url, .. }) => raw(opening_link(page, dest_url, links)),
        Event::Code(example) if page == "operations" && ends_row(at) => {
            let example = escaped(example);
            raw(format!("<button type=\"button\" class=\"runnable\" title=\"Run it\" data-example=\"{example}\"><code>{example}</code></button>"))
        }
        other => other.clone(),
    });
    let mut out = String::new();
    html::push_html(&mut out, adapted);
    // Under the page's own headings, and so that a wide listing can be scrolled by keys.
    let lowered = (1..=3).rev().fold(out, |out, level| out.replace(&format!("h{level}>"), &format!("h{}>", level + 1)));
    lowered.replace("<pre>", "<pre tabindex=\"0\">")
}

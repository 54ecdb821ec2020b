//! The manual, as the build makes it of docs/.

use crate::web::host;
use serde::Deserialize;
use std::cell::OnceCell;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Deserialize, PartialEq)]
pub struct Manual {
    pub pages: Vec<Page>,
    /// The workbook that the pictures are made in.
    pub figures: Rc<str>,
    /// The workbook that the operations' examples run in.
    pub examples: Rc<str>,
}

#[derive(Deserialize, PartialEq)]
pub struct Page {
    /// Its file's name, without the ending.
    pub name: String,
    /// The first has the page's title.
    pub sections: Vec<Section>,
}

#[derive(Deserialize, PartialEq)]
pub struct Section {
    pub anchor: String,
    pub title: String,
    /// Without markup, for searching.
    pub text: String,
    pub parts: Vec<Part>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    Html(String),
    Figure { expression: String, step: usize },
}

pub struct Match<'a> {
    pub page: &'a Page,
    pub section: &'a Section,
    pub excerpt: String,
}

const EXCERPT_WORDS: usize = 22;

impl Page {
    pub fn title(&self) -> &str {
        self.sections.first().map_or(&self.name, |first| &first.title)
    }
}

impl Manual {
    /// The sections that have every word. Those with more of them in the title come first.
    pub fn search(&self, query: &str) -> Vec<Match<'_>> {
        let query = query.to_lowercase();
        let words: Vec<&str> = query.split_whitespace().collect();
        let hits = |text: &str| {
            let text = text.to_lowercase();
            words.iter().filter(|&word| text.contains(word)).count()
        };
        let sections = self.pages.iter().flat_map(|page| page.sections.iter().map(move |section| (page, section)));
        let mut found: Vec<_> = sections
            .filter(|(_, section)| hits(&format!("{} {}", section.title, section.text)) == words.len())
            .collect();
        found.sort_by_cached_key(|(page, section)| (words.len() - hits(&section.title), page.name != "glossary"));
        let excerpt = |section: &Section| {
            let all: Vec<&str> = section.text.split_whitespace().collect();
            let start = all.iter().position(|word| hits(word) > 0).unwrap_or(0).saturating_sub(EXCERPT_WORDS / 3);
            let end = all.len().min(start + EXCERPT_WORDS);
            format!(
                "{}{}{}",
                if start > 0 { "… " } else { "" },
                all[start..end].join(" "),
                if end < all.len() { " …" } else { "" }
            )
        };
        found.into_iter().map(|(page, section)| Match { page, section, excerpt: excerpt(section) }).collect()
    }
}

thread_local! {
    static LOADED: OnceCell<Rc<Manual>> = const { OnceCell::new() };
}

/// `None` while it is on its way, and then an error if it did not come.
#[hook]
pub fn use_manual() -> Option<Result<Rc<Manual>, ()>> {
    let manual = use_state(|| LOADED.with(|loaded| loaded.get().cloned().map(Ok)));
    let setter = manual.is_none().then(|| manual.setter());
    use_effect_with((), |()| {
        let Some(setter) = setter else { return };
        wasm_bindgen_futures::spawn_local(async move {
            let json = host::fetch_manual().await.ok().and_then(|json| json.as_string());
            let read = json.and_then(|json| serde_json::from_str(&json).ok());
            setter.set(Some(read.map(|read| LOADED.with(|loaded| loaded.get_or_init(|| read).clone())).ok_or(())));
        });
    });
    (*manual).clone()
}

//! A teacher's own course, in files beside the site.

use crate::base::decode::decode;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::course::outline::Outline;
use crate::course::path::Course;
use crate::web::host;
use js_sys::{Promise, Uint8Array};
use std::collections::BTreeMap;
use wasm_bindgen_futures::JsFuture;

const MAX_FILES: usize = 500;

async fn text(file: &str, request: Promise) -> Result<String> {
    let reply = JsFuture::from(request).await.unwrap_or_else(|reason| reason);
    match reply.as_string() {
        Some(reason) => Err(Error::new(format!("{file}: {reason}"))),
        None => decode(file, &Uint8Array::new(&reply).to_vec(), &mut Notes::default()),
    }
}

/// `None` if the page's address names no course.
pub async fn load() -> Option<Course> {
    let address = host::course_outline()?;
    let failed =
        |problem: String| Course { title: "The linked course".into(), chapters: Vec::new(), problems: vec![problem] };
    let outline = match text(&address, host::fetch_course_file(&address, "")).await {
        Ok(text) if text.trim_start().starts_with('<') => {
            return Some(failed(format!("{address} is a web page, not a course's outline.")));
        }
        Ok(text) => Outline::read(&text),
        Err(error) => return Some(failed(error.to_string())),
    };
    if !(1..=MAX_FILES).contains(&outline.files().count()) {
        return Some(failed(format!("{address} must list from 1 to {MAX_FILES} files.")));
    }
    // All are asked for before the first is awaited.
    let requests: Vec<_> =
        outline.files().map(|file| (file.clone(), host::fetch_course_file(&address, file))).collect();
    let mut texts = BTreeMap::new();
    for (file, request) in requests {
        let text = text(&file, request).await;
        texts.insert(file, text);
    }
    Some(Course::read(outline, |file| texts[file].clone()))
}

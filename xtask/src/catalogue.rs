//! Gathers the examples, lessons and exercises in the one file that the page loads.

use anyhow::{Context, Result};
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

pub fn gather(www: &Path) -> Result<Vec<u8>> {
    let index = www.join("examples/index.json");
    let mut examples: Vec<Value> = serde_json::from_str(&text(&index)?).with_context(|| index.display().to_string())?;
    for example in &mut examples {
        let file = example["file"].as_str().with_context(|| format!("{example} names no file"))?;
        example["text"] = text(&www.join("examples").join(file))?.into();
    }
    let (lessons, exercises) = (workbooks(&www.join("lessons"))?, workbooks(&www.join("exercises"))?);
    Ok(serde_json::to_vec(&json!({ "examples": examples, "lessons": lessons, "exercises": exercises }))?)
}

/// In the order of their names.
fn workbooks(folder: &Path) -> Result<Vec<String>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|kind| kind == "fl"));
    paths.sort();
    paths.iter().map(|path| text(path)).collect()
}

fn text(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("{} cannot be read as UTF-8", path.display()))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

//! Gathers the examples, the tour and the course in the one file that the page loads.

use anyhow::{Context, Result};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

pub fn gather(www: &Path) -> Result<Vec<u8>> {
    let index = www.join("examples/index.json");
    let mut examples: Vec<Value> = serde_json::from_str(&text(&index)?).with_context(|| index.display().to_string())?;
    for example in &mut examples {
        let file = example["file"].as_str().with_context(|| format!("{example} names no file"))?;
        example["text"] = text(&www.join("examples").join(file))?.into();
    }
    let mut outline = text(&www.join("course.txt"))?;
    let mut files = BTreeMap::new();
    for folder in ["lessons", "exercises"] {
        for entry in fs::read_dir(www.join(folder))? {
            let file = format!("{folder}/{}", entry?.file_name().to_string_lossy());
            if file.ends_with(".fl") {
                files.insert(file.clone(), text(&www.join(file))?);
            }
        }
    }
    let unlisted: Vec<&str> = files.keys().map(String::as_str).filter(|file| !outline.contains(file)).collect();
    outline += &format!("\n## More\n{}\n", unlisted.join("\n"));
    let tour = text(&www.join("tour.fl"))?;
    Ok(serde_json::to_vec(&json!({ "examples": examples, "tour": tour, "outline": outline, "files": files }))?)
}

pub fn text(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("{} cannot be read as UTF-8", path.display()))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

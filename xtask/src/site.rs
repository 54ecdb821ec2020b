//! Assembles the static site.

use crate::{catalogue, manual, run, setup};
use anyhow::Result;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use wasm_bindgen_cli_support::Bindgen;

/// The files that others ask for by name. Each of the rest has the release's hash in its name.
const ENTRIES: [&str; 4] = ["index.html", "service-worker.js", "api.js", "manifest.webmanifest"];

/// Each file's content, by its name.
type Files = BTreeMap<String, Vec<u8>>;

#[derive(clap::Args, Clone, Copy, Default)]
pub struct Build {
    /// Optimize less, to build sooner
    #[arg(long)]
    pub quick: bool,
}

pub fn build(build: Build) -> Result<PathBuf> {
    let mut files = Files::from([
        ("catalogue.json".into(), catalogue::gather(Path::new("www"))?),
        ("manual.json".into(), manual::gather()?),
    ]);
    for folder in [&module(build)?, Path::new("www"), Path::new("www/styles"), Path::new("www/service")] {
        for entry in fs::read_dir(folder)? {
            add(&mut files, &entry?.path())?;
        }
    }
    for path in ["index.html", "src/draw/picture.css"] {
        add(&mut files, Path::new(path))?;
    }
    let dist = PathBuf::from("dist");
    if dist.exists() {
        fs::remove_dir_all(&dist)?;
    }
    fs::create_dir(&dist)?;
    for (name, content) in released(files)? {
        fs::write(dist.join(name), content)?;
    }
    println!("The site is in {}", dist.display());
    Ok(dist)
}

/// The folder with the wasm module and its JavaScript glue.
fn module(build: Build) -> Result<PathBuf> {
    let profile = if build.quick { "site-quick" } else { "site" };
    let (mut cargo, target) = setup::wasm_cargo()?;
    cargo.args(["--locked", "--lib", "--crate-type", "cdylib", "--no-default-features", "--features", "web"]);
    cargo.args(["--target", setup::WASM, "--profile", profile, "--target-dir"]).arg(target);
    run(&mut cargo)?;
    let folder = target.join("bound");
    Bindgen::new()
        .input_path(target.join(setup::WASM).join(profile).join("forestlab.wasm"))
        .web(true)?
        .omit_default_module_path(true)
        .remove_name_section(!build.quick)
        .remove_producers_section(true)
        .generate(&folder)?;
    Ok(folder)
}

fn add(files: &mut Files, path: &Path) -> Result<()> {
    let is_served = |kind: &str| ["html", "js", "css", "wasm", "svg", "webmanifest"].contains(&kind);
    if let Some(name) =
        path.file_name().filter(|_| path.extension().and_then(|kind| kind.to_str()).is_some_and(is_served))
    {
        files.insert(name.to_string_lossy().into(), fs::read(path)?);
    }
    Ok(())
}

/// Renames the files and what refers to them. They import each other in a circle, so one hash covers them all.
fn released(files: Files) -> Result<Files> {
    let digest =
        files.iter().fold(Sha256::new(), |hash, (name, content)| hash.chain_update(name).chain_update(content));
    let release: String = digest.finalize()[..6].iter().map(|byte| format!("{byte:02x}")).collect();
    let hashed = files.keys().filter(|name| !ENTRIES.contains(&name.as_str()));
    let names: BTreeMap<String, String> =
        hashed.map(|name| (name.clone(), name.replacen('.', &format!(".{release}."), 1))).collect();
    let kept: Vec<&str> = names.values().map(String::as_str).collect();
    let rewritten = |content: Vec<u8>| -> Result<Vec<u8>> {
        let mut text = String::from_utf8(content)?.replace("%RELEASE%", &release).replace("%FILES%", &kept.join(" "));
        for (old, new) in &names {
            // The glue also has "./jobs.js" as the key of a wasm import, which must stay.
            for (before, after) in [("from \"./", '"'), ("from './", '\''), ("\"", '"')] {
                text = text.replace(&format!("{before}{old}{after}"), &format!("{before}{new}{after}"));
            }
        }
        Ok(text.into())
    };
    let renamed = |(name, content): (String, Vec<u8>)| {
        let is_data = name.ends_with(".wasm") || name.ends_with(".json");
        Ok((names.get(&name).cloned().unwrap_or(name), if is_data { content } else { rewritten(content)? }))
    };
    files.into_iter().map(renamed).collect()
}

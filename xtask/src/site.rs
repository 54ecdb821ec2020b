//! Assembles the static site.

use crate::{run, setup};
use anyhow::Result;
use std::fs;
use std::path::{Path, PathBuf};
use wasm_bindgen_cli_support::Bindgen;

#[derive(clap::Args, Clone, Copy, Default)]
pub struct Build {
    /// Optimize less, to rebuild sooner
    #[arg(long)]
    quick: bool,
}

pub fn build(build: Build) -> Result<PathBuf> {
    let profile = if build.quick { "site-quick" } else { "site" };
    let (mut cargo, target) = setup::wasm_cargo()?;
    cargo.args(["--locked", "--lib", "--crate-type", "cdylib", "--no-default-features", "--features", "web"]);
    run(cargo.args(["--target", setup::WASM, "--profile", profile, "--target-dir"]).arg(target))?;

    let dist = PathBuf::from("dist");
    if dist.exists() {
        fs::remove_dir_all(&dist)?;
    }
    copy_folder(Path::new("www"), &dist)?;
    fs::copy("index.html", dist.join("index.html"))?;
    fs::copy("src/draw/picture.css", dist.join("styles/picture.css"))?;
    Bindgen::new()
        .input_path(target.join(setup::WASM).join(profile).join("forestlab.wasm"))
        .web(true)?
        .omit_default_module_path(false)
        .remove_name_section(!build.quick)
        .remove_producers_section(true)
        .generate(&dist)?;
    println!("The site is in {}", dist.display());
    Ok(dist)
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else if !entry.file_name().to_string_lossy().ends_with(".d.ts") {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}

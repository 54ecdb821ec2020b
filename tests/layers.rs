//! Imports point up the lists in docs/architecture.md only.

use std::path::{Path, PathBuf};

const CORE: &str = "base forest automaton algebra substitution ranked guided logic formats draw story models workbook course library api web internals";
const WORKBOOK: &str = "syntax editing evaluation";
const WEB: &str = "host jobs session lab asking parts views course shell exports";

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        _ if path.file_stem().unwrap() == "tests" => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![if path.exists() { path } else { path.with_extension("rs") }],
    }
}

fn downward_imports(folder: &str, prefix: &str, layers: &str) -> Vec<String> {
    let (layers, mut found): (Vec<&str>, _) = (layers.split(' ').collect(), Vec::new());
    for (place, layer) in layers.iter().enumerate() {
        for file in sources(Path::new(folder).join(layer)) {
            let depth = file.strip_prefix(folder).unwrap().iter().count() - usize::from(file.ends_with("mod.rs"));
            let text = std::fs::read_to_string(&file).unwrap();
            let (code, relative) = (text.split("#[cfg(test)]\nmod tests {").next().unwrap(), "super::".repeat(depth));
            let paths =
                layers[place + 1..].iter().flat_map(|lower| [prefix, &relative].map(|up| format!("{up}{lower}::")));
            found.extend(paths.filter(|path| code.contains(path)).map(|path| format!("{}: {path}", file.display())));
        }
    }
    found
}

#[test]
fn imports_point_up() {
    assert_eq!(downward_imports("src", "crate::", CORE), [""; 0]);
    assert_eq!(downward_imports("src/web", "crate::web::", WEB), [""; 0]);
    assert_eq!(downward_imports("src/workbook", "crate::workbook::", WORKBOOK), [""; 0]);
    assert_ne!(downward_imports("src", "crate::", "automaton forest"), [""; 0]);
}

#[test]
fn every_folder_has_its_place_in_a_list() {
    for (folder, layers, others) in
        [("src", CORE, "cli lib main testing"), ("src/web", WEB, "mod"), ("src/workbook", WORKBOOK, "mod tests")]
    {
        for entry in Path::new(folder).read_dir().unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            assert!(layers.split(' ').chain(others.split(' ')).any(|listed| listed == name), "{}", path.display());
        }
    }
}

/// `workbook/mod.rs` passes on names of all three folders, which would hide an import from the test above.
#[test]
fn the_workbook_imports_its_own_parts_by_their_folders() {
    for file in WORKBOOK.split(' ').flat_map(|layer| sources(Path::new("src/workbook").join(layer))) {
        let text = std::fs::read_to_string(&file).unwrap();
        for path in text.split("crate::workbook::").skip(1) {
            assert!(WORKBOOK.split(' ').any(|layer| path.starts_with(layer)), "{}", file.display());
        }
    }
}

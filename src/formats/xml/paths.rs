//! Which of the supplied files a system identifier means. Paths are only compared, and never opened.

use std::cmp::Reverse;

pub fn file_name(identifier: &str) -> &str {
    identifier.rsplit(['/', '\\']).next().unwrap_or(identifier)
}

/// The folders and the name, with `.` and `..` resolved as far as the path itself allows.
fn steps(path: &str) -> Vec<&str> {
    let mut steps = Vec::new();
    for step in path.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." if steps.last().is_some_and(|&last| last != "..") => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    steps
}

fn folders(path: &str) -> Vec<&str> {
    steps(&path[..path.len() - file_name(path).len()])
}

/// Whether it is an address or starts at a root, and so says nothing of where a copy lies.
pub fn is_absolute(identifier: &str) -> bool {
    identifier.starts_with(['/', '\\']) || identifier.contains(':')
}

/// The path that `identifier` stands for in the file `base`.
pub fn resolved(base: &str, identifier: &str) -> String {
    if is_absolute(identifier) {
        return identifier.into();
    }
    steps(&format!("{}/{identifier}", folders(base).join("/"))).join("/")
}

/// The way to `path` from the folder of the file `base`.
pub fn relative(base: &str, path: &str) -> String {
    let from = folders(base);
    let to = steps(path);
    let shared = from.iter().zip(folders(path)).take_while(|(one, other)| *one == other).count();
    "../".repeat(from.len() - shared) + &to[shared..].join("/")
}

/// How well the file at the relative `path` serves for `wanted`, if they have the same name. More is better.
///
/// The very path is best. After it comes the longest common end, and then the file that lies nearest.
pub fn fitness(path: &str, wanted: &str) -> Option<impl Ord + use<>> {
    let unescaped = [path, wanted].map(|path| path.replace("%20", " "));
    let [path, wanted] = [steps(&unescaped[0]), steps(&unescaped[1])];
    let common_end = path.iter().rev().zip(wanted.iter().rev()).take_while(|(one, other)| one == other).count();
    let ups = path.iter().filter(|&&step| step == "..").count();
    (common_end > 0).then_some((path == wanted, common_end, Reverse(ups), Reverse(path.len())))
}

//! The files that operating systems and editors leave beside people's work.
//!
//! Only what is known is litter. A student's folder may well start with a dot, as Moodle's do for people with one name.

const FOLDERS: [&str; 12] = [
    "__MACOSX",
    ".Spotlight-V100",
    ".TemporaryItems",
    ".Trashes",
    ".fseventsd",
    "$RECYCLE.BIN",
    ".git",
    ".hg",
    ".svn",
    ".idea",
    ".vscode",
    ".ipynb_checkpoints",
];

const FILES: [&str; 9] = [
    ".DS_Store",
    ".localized",
    "Thumbs.db",
    "ehthumbs.db",
    "desktop.ini",
    ".directory",
    ".gitignore",
    ".gitattributes",
    ".gitkeep",
];

/// How the names of locks and swap files start and end: Office's, LibreOffice's and Vim's.
const TEMPORARY: [(&str, &str); 3] = [("~$", ""), (".~lock.", "#"), (".", ".swp")];

/// Starts the `._` file in which macOS keeps another file's attributes.
const APPLE_DOUBLE: &[u8] = b"\x00\x05\x16\x07";

/// The file's path if it is litter, or that of the folder of litter which holds it.
pub fn litter<'a>(path: &'a str, content: &[u8]) -> Option<&'a str> {
    let is_among = |known: &[&str], name: &str| known.iter().any(|own| own.eq_ignore_ascii_case(name));
    let mut start = 0;
    for (end, _) in path.match_indices(['/', '\\']) {
        if is_among(&FOLDERS, &path[start..end]) {
            return Some(&path[..=end]);
        }
        start = end + 1;
    }
    let name = &path[start..];
    let is_temporary = TEMPORARY.iter().any(|(start, end)| name.starts_with(start) && name.ends_with(end));
    let holds_attributes = name.starts_with("._") && content.starts_with(APPLE_DOUBLE);
    (is_among(&FILES, name) || is_temporary || holds_attributes).then_some(path)
}

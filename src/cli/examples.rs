//! `forestlab examples`: the page's example workbooks, for one who has installed the command alone.

use super::{Status, print};
use include_dir::{Dir, include_dir};

static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/www/examples");

pub fn examples(wanted: Option<&str>) -> Result<Status, Status> {
    let mut all =
        EXAMPLES.files().filter_map(|file| Some((file.path().to_str()?.strip_suffix(".fl")?, file.contents_utf8()?)));
    let text = match wanted {
        None => {
            let title = |text: &'static str| text.lines().find_map(|line| line.strip_prefix("title ")).unwrap_or("");
            all.map(|(name, text)| format!("{name:16}{}\n", title(text).trim_matches('"'))).collect()
        }
        Some(wanted) => all
            .find(|(name, _)| *name == wanted.trim_end_matches(".fl"))
            .map(|(_, text)| text.to_owned())
            .ok_or_else(|| {
                eprintln!("No example is named {wanted}. `forestlab examples` lists them.");
                Status::BadInput
            })?,
    };
    print(&text).map(|()| Status::Holds)
}

//! Share links: `#workbook=1.` and then zlib-compressed JSON in URL-safe Base64. The checksum tells a cut link.

use super::View;
use crate::base::budget::MAX_LINK_BYTES;
use crate::base::error::{Error, Result};
use crate::workbook::document::check_version;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

const PREFIX: &str = "#workbook=";
const VERSION: u64 = 1;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Shared {
    pub text: String,
    pub view: View,
}

fn too_large() -> Error {
    Error::limit(format!("A link holds at most {} MiB of workbook. Pass this one on as a file.", MAX_LINK_BYTES >> 20))
}

pub fn fragment(shared: &Shared) -> Result<String> {
    let json = serde_json::to_vec(shared).ok().filter(|json| json.len() <= MAX_LINK_BYTES).ok_or_else(too_large)?;
    Ok(format!("{PREFIX}{VERSION}.{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&json, 6))))
}

/// `None` if the fragment is no share link.
pub fn read(fragment: &str) -> Option<Result<Shared>> {
    fragment.strip_prefix(PREFIX).map(unpack)
}

fn unpack(link: &str) -> Result<Shared> {
    let damaged = || Error::new("This link is damaged or cut short. Ask for it again, or for the workbook as a file.");
    let (version, data) = link.split_once('.').ok_or_else(damaged)?;
    match version.parse::<u64>().map_err(|_| damaged())? {
        VERSION => {}
        other => {
            return Err(Error::new(format!(
                "This link has format version {other}, and this Forestlab reads version {VERSION}. Open it with a newer Forestlab."
            )));
        }
    }
    // A link pasted from a sentence may drag its full stop or bracket along.
    let packed = URL_SAFE_NO_PAD.decode(data.trim_end_matches(['.', ',', ')', '='])).map_err(|_| damaged())?;
    let json = decompress_to_vec_zlib_with_limit(&packed, MAX_LINK_BYTES)
        .map_err(|error| if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged() })?;
    let shared: Shared = serde_json::from_slice(&json).map_err(|_| damaged())?;
    check_version(&shared.text).map(|()| shared)
}

//! Bytes as one word: zlib, then URL-safe Base64. The checksum tells a word that was cut short.

use super::budget::MAX_LINK_BYTES;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

pub enum Fault {
    Damaged,
    TooLarge,
}

/// `None` if there are too many bytes for `open` to take.
pub fn seal(bytes: &[u8]) -> Option<String> {
    (bytes.len() <= MAX_LINK_BYTES)
        .then(|| URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)))
}

pub fn open(word: &str) -> Result<Vec<u8>, Fault> {
    let packed = URL_SAFE_NO_PAD.decode(word).map_err(|_| Fault::Damaged)?;
    decompress_to_vec_zlib_with_limit(&packed, MAX_LINK_BYTES)
        .map_err(|error| if error.status == TINFLStatus::HasMoreOutput { Fault::TooLarge } else { Fault::Damaged })
}

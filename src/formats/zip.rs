//! The files of a zip archive, in memory. Nothing is written to disk, so a name is only ever text.

use crate::base::decode::decode;
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::base::notes::Notes;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord};

pub const MAX_FILES: usize = 5_000;
pub const MAX_UNPACKED_BYTES: usize = 64 << 20;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// What is left of the limits. Archives within an archive share them.
pub struct Allowance {
    files: usize,
    bytes: usize,
}

impl Default for Allowance {
    fn default() -> Allowance {
        Allowance { files: MAX_FILES, bytes: MAX_UNPACKED_BYTES }
    }
}

/// Each file's path and content. A file that is damaged or too large does not spoil the others.
pub fn unpack(archive: &[u8], allowance: &mut Allowance) -> Result<Vec<(String, Result<Vec<u8>>)>> {
    let damaged = |_| Error::new("The zip is damaged or cut short. Download it again.");
    let too_many = || Error::limit(format!("The zip has more files than the limit of {}.", grouped(MAX_FILES as u64)));
    let archive = ZipArchive::from_slice(archive).map_err(damaged)?;
    let mut entries = archive.entries();
    let mut files = Vec::new();
    while let Some(entry) = entries.next_entry().map_err(damaged)? {
        if entry.is_dir() {
            continue;
        }
        allowance.files = allowance.files.checked_sub(1).ok_or_else(too_many)?;
        let packed = archive.get_entry(entry.wayfinder()).map_err(damaged);
        let content = packed.and_then(|packed| inflate(&entry, packed.data(), allowance));
        files.push((path(entry.file_path().as_bytes()), content));
    }
    Ok(files)
}

fn path(bytes: &[u8]) -> String {
    let text = decode("", bytes, &mut Notes::default()).unwrap_or_else(|_| String::from_utf8_lossy(bytes).into());
    text.replace('\\', "/")
}

fn inflate(entry: &ZipFileHeaderRecord, packed: &[u8], allowance: &mut Allowance) -> Result<Vec<u8>> {
    let damaged = || Error::new("This file of the zip is damaged, or has a password.");
    let size = usize::try_from(entry.uncompressed_size_hint()).unwrap_or(usize::MAX);
    allowance.bytes = allowance.bytes.checked_sub(size).ok_or_else(|| {
        Error::limit(format!(
            "With this file the zip unpacks to more than the limit of {} MiB.",
            MAX_UNPACKED_BYTES >> 20
        ))
    })?;
    // The size that the archive states is paid for, so the content may not be longer.
    let content = match entry.compression_method() {
        CompressionMethod::STORE if packed.len() == size => packed.to_vec(),
        CompressionMethod::DEFLATE => match decompress_to_vec_with_limit(packed, size + 1) {
            Err(error) if error.status == TINFLStatus::HasMoreOutput => {
                return Err(Error::new("This file of the zip is longer than the zip says."));
            }
            inflated => inflated.map_err(|_| damaged())?,
        },
        CompressionMethod::STORE => return Err(damaged()),
        _ => {
            return Err(Error::new(
                "This file of the zip is packed by another method than Deflate, or has a password.",
            ));
        }
    };
    if rawzip::crc32(&content) == entry.crc32() { Ok(content) } else { Err(damaged()) }
}

//! The files of a zip archive, in memory. Nothing is written to disk, so a name is only ever text.

use crate::base::encodings::code_page_437;
use crate::base::error::{Error, Result};
use crate::base::grouped;
use crate::base::scanner::composed;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::extra_fields::ExtraFieldId;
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
        let path = path(&entry);
        if path.ends_with('/') {
            continue;
        }
        allowance.files = allowance.files.checked_sub(1).ok_or_else(too_many)?;
        let packed = archive.get_entry(entry.wayfinder()).map_err(damaged);
        let content = packed.and_then(|packed| inflate(&entry, packed.data(), allowance));
        files.push((path, content));
    }
    Ok(files)
}

/// The paths of the files, as far as the archive can be read.
pub fn paths(archive: &[u8]) -> Vec<String> {
    let Ok(archive) = ZipArchive::from_slice(archive) else { return Vec::new() };
    let entries = archive.entries().map_while(|entry| entry.ok());
    entries.take(MAX_FILES).map(|entry| path(&entry)).collect()
}

/// By sections 4.6.9 and D.2 of PKWARE's *.ZIP File Format Specification*.
fn path(entry: &ZipFileHeaderRecord) -> String {
    let bytes = entry.file_path().as_bytes();
    // macOS and Linux write UTF-8 without its flag. A name in code page 437 is all but never valid UTF-8.
    let is_utf8 = entry.flags().is_utf8() || std::str::from_utf8(bytes).is_ok();
    let text: String = match unicode_path(entry) {
        Some(path) => path,
        None if is_utf8 => String::from_utf8_lossy(bytes).into(),
        None => bytes.iter().copied().map(code_page_437).collect(),
    };
    composed(&text).replace('\\', "/")
}

/// The field has a version, a checksum of the plain name, and the name in UTF-8. A file that was renamed fails the checksum.
fn unicode_path(entry: &ZipFileHeaderRecord) -> Option<String> {
    let (_, field) = entry.extra_fields().find(|&(id, _)| id == ExtraFieldId::INFO_ZIP_UNICODE_PATH)?;
    let checksum = rawzip::crc32(entry.file_path().as_bytes()).to_le_bytes();
    let name = field.strip_prefix(&[1])?.strip_prefix(&checksum)?;
    String::from_utf8(name.to_vec()).ok().filter(|name| !name.is_empty())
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

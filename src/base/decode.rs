//! Turns a file, as people save it, into text with plain line ends.

use super::budget::MAX_FILE_BYTES;
use super::error::{Error, Result};
use std::borrow::Cow;

/// Windows-1252 differs from Latin-1 in these 32 bytes. A decoding library would add its Asian tables to the download.
const WINDOWS_1252_FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub fn allow_file_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(Error::limit(format!("The file is larger than the limit of {} MiB.", MAX_FILE_BYTES >> 20)));
    }
    Ok(())
}

/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String> {
    allow_file_size(bytes.len() as u64)?;
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Error::new("This file is UTF-32. Save it as UTF-8."));
        }
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(error) => windows_1252(bytes, error.valid_up_to())?.into(),
        },
    };
    if text.as_bytes().contains(&0) {
        return Err(Error::new("This is not a text file: it holds zero bytes."));
    }
    Ok(plain_line_ends(&text))
}

pub fn plain_line_ends(text: &str) -> String {
    // Ctrl-Z ends some files from DOS tools.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    if !text.as_bytes().contains(&b'\r') && (text.is_ascii() || !text.contains('\u{2028}')) {
        return text.into();
    }
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(['\r', '\u{2028}'], "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect::<Result<String, _>>().ok();
    text.filter(|_| rest.is_empty())
        .ok_or_else(|| Error::new("This file starts as UTF-16, but is damaged or cut short. Save it again as UTF-8."))
}

fn windows_1252(bytes: &[u8], first_bad_byte: usize) -> Result<String> {
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) && !bytes.contains(&0) {
        let line = bytes[..first_bad_byte].iter().filter(|&&byte| byte == b'\n').count() + 1;
        return Err(Error::new(format!(
            "Line {line} is not UTF-8, but other parts of the file are, so its encoding is unclear. Save it as UTF-8."
        )));
    }
    let high: Vec<char> = WINDOWS_1252_FROM_0X80.chars().collect();
    Ok(bytes.iter().map(|&byte| high.get(usize::from(byte).wrapping_sub(0x80)).map_or(byte.into(), |&c| c)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "forest f = “é”\n# €\n";

    #[test]
    fn every_encoding_reads_like_the_clean_file() {
        let windows = CLEAN.replace('\n', "\r\n");
        let marked = format!("\u{feff}{windows}");
        for text in [&windows, &marked] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes).unwrap(), CLEAN);
            }
        }
        assert_eq!(decode(b"forest f = \x93\xe9\x94\r# \x80\r").unwrap(), CLEAN);
    }

    #[test]
    fn what_is_ambiguous_or_not_text_is_named() {
        assert!(decode(b"\xc3\xa9\n\xe9 x").unwrap_err().message().starts_with("Line 2 is not UTF-8"));
        assert!(decode(b"\x89PNG\0\0").unwrap_err().message().contains("not a text file"));
        assert!(decode(b"\xff\xfea\0b").unwrap_err().message().contains("cut short"));
        assert!(decode(&vec![b' '; MAX_FILE_BYTES + 1]).unwrap_err().is_limit());
    }
}

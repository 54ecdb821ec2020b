//! Turns a file, as people save it, into text with plain line ends.

use super::budget::MAX_FILE_BYTES;
use super::encodings::{decode_as, plain_name, windows_1252};
use super::error::{Error, Result, line_and_column};
use super::notes::Notes;
use std::borrow::Cow;

/// The signs of Windows-1252 that follow a word. After an accented letter, they can complete a character of UTF-8.
const SIGNS_AFTER_A_WORD: &str = "“”‘’«»‹›…–—†‡•·®™©°¹²³\u{a0}";
/// An XML declaration is far shorter.
const MAX_DECLARATION_BYTES: usize = 1 << 10;

pub fn allow_file_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(Error::limit(format!("The file is larger than the limit of {} MiB.", MAX_FILE_BYTES >> 20)));
    }
    Ok(())
}

/// Goes by a byte-order mark, or else by an XML declaration. Without either, reads UTF-8, UTF-16 or Windows-1252.
pub fn decode(file: &str, bytes: &[u8], notes: &mut Notes) -> Result<String> {
    let text = characters(file, bytes, notes).map_err(|error| error.in_file(file, ""))?;
    if text.as_bytes().contains(&0) {
        return Err(Error::new("This is not a text file: it holds zero bytes.").in_file(file, ""));
    }
    Ok(plain_line_ends(&text))
}

fn characters<'a>(file: &str, bytes: &'a [u8], notes: &mut Notes) -> Result<Cow<'a, str>> {
    allow_file_size(bytes.len() as u64)?;
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [b'<', 0, 0, 0, ..] | [0, 0, 0, b'<', ..] => {
            Err(Error::new("This file is UTF-32. Save it as UTF-8."))
        }
        // `<?xm`
        [0x4C, 0x6F, 0xA7, 0x94, ..] => Err(Error::new("This file is EBCDIC. Save it as UTF-8.")),
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes).map(Cow::Owned),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => utf16(bytes, u16::from_be_bytes).map(Cow::Owned),
        _ => match declared_encoding(bytes) {
            Some(encoding) => as_declared(file, bytes, &encoding, notes).map(Cow::Owned),
            None => by_content(file, bytes, notes),
        },
    }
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

/// The encoding in `<?xml … encoding="…"?>`, unless it is one that the bytes themselves tell better.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(MAX_DECLARATION_BYTES)]);
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let (_, value) = declaration.strip_prefix(char::is_whitespace)?.split_once("encoding")?;
    let name = value.split(['"', '\'']).nth(1)?.trim().replace(char::is_control, " ");
    // Programs that write from a string often declare UTF-16, and then save UTF-8.
    let plain = plain_name(&name);
    let is_evident = ["", "utf8", "ascii", "usascii", "unicode", "ucs2", "iso10646ucs2"].contains(&plain.as_str());
    (!is_evident && !plain.starts_with("utf16")).then_some(name)
}

fn as_declared(file: &str, bytes: &[u8], encoding: &str, notes: &mut Notes) -> Result<String> {
    let Some(text) = decode_as(encoding, bytes) else {
        return Err(Error::new(format!(
            "The file declares the encoding {encoding}, which cannot be read. Save it as UTF-8, and declare that."
        )));
    };
    let as_utf8 = std::str::from_utf8(bytes).ok().filter(|text| !text.is_ascii());
    match (text.find(char::REPLACEMENT_CHARACTER), as_utf8) {
        (None, None) => Ok(text),
        (None, Some(_)) => {
            notes.add(format!("{file} was read as {encoding}, which it declares, though it could be UTF-8."));
            Ok(text)
        }
        (Some(_), Some(as_utf8)) => {
            notes.add(format!("{file} is not {encoding}, which it declares, so it was read as UTF-8."));
            Ok(as_utf8.into())
        }
        (Some(damage), None) => {
            let (line, _) = line_and_column(&text, damage);
            Err(Error::new(format!("Line {line} is not {encoding}, which the file declares.")))
        }
    }
}

fn by_content<'a>(file: &str, bytes: &'a [u8], notes: &mut Notes) -> Result<Cow<'a, str>> {
    let first_bad_byte = match std::str::from_utf8(bytes) {
        Ok(text) => return Ok(text.into()),
        Err(error) => error.valid_up_to(),
    };
    if bytes.utf8_chunks().any(|chunk| is_meant_as_utf8(chunk.valid())) && !bytes.contains(&0) {
        let line = bytes[..first_bad_byte].iter().filter(|&&byte| byte == b'\n').count() + 1;
        return Err(Error::new(format!(
            "Line {line} is not UTF-8, but other parts of the file are, so its encoding is unclear. Save it as UTF-8."
        )));
    }
    notes.add(format!("{file} is not UTF-8, so it was read as Windows-1252."));
    Ok(bytes.iter().copied().map(windows_1252).collect())
}

/// Whether a stretch of valid UTF-8 is more than what Windows-1252 gives by accident, as in `Spaß“` and `CAFÉ»`.
fn is_meant_as_utf8(stretch: &str) -> bool {
    let before = [' '].into_iter().chain(stretch.chars());
    before.zip(stretch.chars()).any(|(before, character)| {
        let mut buffer = [0; 4];
        let later_bytes = &character.encode_utf8(&mut buffer).as_bytes()[1..];
        let ends_a_word = later_bytes.iter().all(|&byte| SIGNS_AFTER_A_WORD.contains(windows_1252(byte)));
        match character {
            ..'\u{80}' => false,
            // Latin, Greek and Cyrillic letters start with the byte of a capital, which ends only a word in capitals.
            '\u{80}'..='\u{17f}' | '\u{370}'..='\u{45f}' => !(ends_a_word && before.is_ascii_uppercase()),
            // Punctuation, arrows and mathematical signs.
            '\u{2000}'..='\u{2bff}' => true,
            // A rare letter that stands alone is more likely `Úž` or `ß€`.
            '\u{180}'..='\u{2ff}' | '\u{460}'..='\u{7ff}' => !before.is_ascii(),
            _ => !ends_a_word,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "forest f = “é”\n# €\n";

    fn read(bytes: &[u8]) -> Result<String> {
        decode("f", bytes, &mut Notes::default())
    }

    fn notes_on(bytes: &[u8]) -> String {
        let mut notes = Notes::default();
        decode("f", bytes, &mut notes).unwrap();
        notes.iter().collect()
    }

    fn declaring(encoding: &str, name: &[u8]) -> Vec<u8> {
        [format!("<?xml version='1.0' encoding = '{encoding}'?>\r\n<").as_bytes(), name, b"/>"].concat()
    }

    #[test]
    fn every_encoding_reads_like_the_clean_file() {
        let windows = CLEAN.replace('\n', "\r\n");
        let marked = format!("\u{feff}{windows}");
        for text in [&windows, &marked] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(read(bytes).unwrap(), CLEAN);
                assert_eq!(notes_on(bytes), "");
            }
        }
        assert_eq!(read(b"forest f = \x93\xe9\x94\r# \x80\r").unwrap(), CLEAN);
    }

    #[test]
    fn markup_is_read_in_the_encoding_that_it_declares() {
        let cases: [(&str, &[u8], &str); 20] = [
            ("ISO-8859-1", b"CAF\xc9\xb7", "CAFÉ·"),
            ("ISO-8859-2", b"\xf8\xe1dek", "řádek"),
            ("latin-2", b"\xb3\xb1ka", "łąka"),
            ("Cp1250", b"\x9aum", "šum"),
            ("ISO8859_5", b"\xd4\xde\xdc", "дом"),
            ("windows-1251", b"\xe4\xee\xec", "дом"),
            ("KOI8-R", b"\xc4\xcf\xcd", "дом"),
            ("IBM866", b"\xa4\xae\xac", "дом"),
            ("ISO-8859-7", b"\xe4\xdc\xf3\xef\xf2", "δάσος"),
            ("windows-1253", b"\xa2\xeb\xf6\xe1", "Άλφα"),
            ("Shift_JIS", b"\x95\x5c", "表"),
            ("CP932", b"\x96\x7b", "本"),
            ("EUC-JP", b"\xcb\xdc", "本"),
            ("ISO-2022-JP", b"\x1b$BK\\\x1b(B", "本"),
            ("GB2312", b"\xc4\xa3\xca\xbd", "模式"),
            ("GB18030", b"\x81\x39\xee\x39", "㐀"),
            ("Big5", b"\xa4\xa4", "中"),
            ("EUC-KR", b"\xc7\xd1", "한"),
            ("CP949", b"\x8c\x63", "똠"),
            ("UTF-16", "дом".as_bytes(), "дом"),
        ];
        for (encoding, bytes, name) in cases {
            let text = read(&declaring(encoding, bytes)).unwrap();
            assert!(text.ends_with(&format!("?>\n<{name}/>")), "{text}");
        }
    }

    #[test]
    fn a_byte_order_mark_overrules_the_declaration() {
        let marked = ["\u{feff}".as_bytes(), &declaring("KOI8-R", "дом".as_bytes())].concat();
        assert!(read(&marked).unwrap().ends_with("<дом/>"));
    }

    #[test]
    fn a_guess_leaves_a_note() {
        assert_eq!(notes_on(b"caf\xe9"), "f is not UTF-8, so it was read as Windows-1252.");
        assert!(notes_on(&declaring("ISO-8859-2", "ř".as_bytes())).ends_with("could be UTF-8."));
        assert!(notes_on(&declaring("EUC-KR", "가".as_bytes())).ends_with("read as UTF-8."));
        assert_eq!(notes_on(&declaring("ISO-8859-2", b"\xf8")), "");
    }

    #[test]
    fn windows_1252_may_hold_utf8_by_accident() {
        for text in ["„Spaß“", "«CAFÉ»", "“IRMÃ”", "«\u{a0}café\u{a0}»", "“olé…”", "Úžasný", "‘MALMÖ’ – groß…"]
        {
            let (bytes, ..) = encoding_rs::WINDOWS_1252.encode(text);
            assert!(bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()), "{text}");
            assert_eq!(read(&bytes).unwrap(), text);
        }
    }

    #[test]
    fn what_is_ambiguous_or_not_text_is_named() {
        for utf8 in ["é", "λ", "p → q", "дом", "本", "\u{feff}"] {
            let mixed = [utf8.as_bytes(), b"\n\xe9 x"].concat();
            assert!(read(&mixed).unwrap_err().message().starts_with("Line 2 is not UTF-8"), "{utf8}");
        }
        assert!(read(b"\x89PNG\0\0").unwrap_err().message().contains("not a text file"));
        assert!(read(b"\xff\xfea\0b").unwrap_err().message().contains("cut short"));
        assert!(read(&declaring("x-runes", b"a")).unwrap_err().message().contains("encoding x-runes"));
        assert!(read(&declaring("EUC-JP", b"\xff")).unwrap_err().message().starts_with("Line 2 is not EUC-JP"));
        assert!(read(b"<\0\0\0").unwrap_err().message().contains("UTF-32"));
        assert!(read(&vec![b' '; MAX_FILE_BYTES + 1]).unwrap_err().is_limit());
    }
}

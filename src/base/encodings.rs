//! The encodings from before Unicode, by the names under which files declare them.

/// Windows-1252 differs from Latin-1 in these 32 bytes. Some releases of Node decode them wrongly, so we keep them.
const WINDOWS_1252_FROM_0X80: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// The upper half of the IBM PC's code page, which zips use for their names.
const CODE_PAGE_437_FROM_0X80: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»\
    ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
    αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

/// What iconv, Java and Python call the encodings that the web knows by another name.
const ALIASES: [(&str, &[&str]); 8] = [
    ("shift_jis", &["cp932", "shiftjis"]),
    ("euc-jp", &["eucjp"]),
    ("iso-2022-jp", &["iso2022jp"]),
    ("gbk", &["cp936", "ms936", "windows936", "euccn"]),
    ("big5", &["cp950", "ms950", "windows950"]),
    ("euc-kr", &["cp949", "ms949", "uhc", "euckr"]),
    ("macintosh", &["macroman"]),
    ("x-mac-cyrillic", &["maccyrillic"]),
];

pub fn windows_1252(byte: u8) -> char {
    WINDOWS_1252_FROM_0X80.get(usize::from(byte).wrapping_sub(0x80)).map_or(byte.into(), |&character| character)
}

pub fn code_page_437(byte: u8) -> char {
    let upper = byte.checked_sub(0x80).and_then(|place| CODE_PAGE_437_FROM_0X80.chars().nth(place.into()));
    upper.unwrap_or(byte.into())
}

/// A name without what varies between its spellings: `ISO_8859-2` gives `iso88592`.
pub fn plain_name(name: &str) -> String {
    name.replace(['-', '_', ' '], "").to_ascii_lowercase()
}

/// The text, with U+FFFD for each byte that the encoding has no use for. `None` if the encoding is unknown.
pub fn decode_as(name: &str, bytes: &[u8]) -> Option<String> {
    let plain = plain_name(name);
    if ["windows1252", "cp1252", "iso88591", "latin1"].contains(&plain.as_str()) {
        return Some(bytes.iter().copied().map(windows_1252).collect());
    }
    let alias = ALIASES.iter().find(|(_, others)| others.contains(&plain.as_str())).map(|&(label, _)| label);
    [name, alias.unwrap_or(&plain)].into_iter().find_map(|label| by_label(label, bytes))
}

#[cfg(not(target_arch = "wasm32"))]
fn by_label(label: &str, bytes: &[u8]) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?;
    Some(encoding.decode_without_bom_handling(bytes).0.into_owned())
}

/// Outside a browser, WebAssembly has no tables to ask.
#[cfg(all(not(feature = "web"), target_arch = "wasm32"))]
fn by_label(_: &str, _: &[u8]) -> Option<String> {
    None
}

/// The browser has the tables already.
#[cfg(all(feature = "web", target_arch = "wasm32"))]
fn by_label(label: &str, bytes: &[u8]) -> Option<String> {
    web_sys::TextDecoder::new_with_label(label).ok()?.decode_with_u8_array(bytes).ok()
}

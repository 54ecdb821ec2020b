//! XML documents as forests of their elements, and DTDs as hedge automata. No file or address is ever opened from here.

pub mod bundle;
mod doctype;
pub mod document;
pub mod dtd;
mod input;
pub mod paths;
pub mod places;
mod prolog;
pub mod rename;
pub mod schema;
mod sgml;

use crate::base::error::{Error, Result};

/// Whether `text` is markup; and if so, whether it is a document and not a DTD.
pub fn is_document(text: &str) -> Option<bool> {
    let mut rest = text.trim_start_matches(crate::base::scanner::is_blank);
    if !(rest.starts_with('<') || rest.starts_with('%') && rest.contains("<!")) {
        return None;
    }
    while let Some((_, after)) = [("<!--", "-->"), ("<?", "?>")]
        .iter()
        .find_map(|(opener, closer)| rest.strip_prefix(opener)?.split_once(closer))
    {
        rest = after.trim_start();
    }
    Some(
        rest.starts_with("<!DOCTYPE")
            || rest.starts_with("<!doctype")
            || !rest.starts_with("<!") && !rest.starts_with('%'),
    )
}

/// XML 1.0's Char.
fn is_character(c: char) -> bool {
    !matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

/// XML 1.0's S.
fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// Refuses the characters that XML has nowhere, not even in a comment.
pub fn check_characters(text: &str) -> Result<()> {
    match text.char_indices().find(|&(_, c)| !is_character(c)) {
        Some((at, c)) => Err(forbidden_character(c).or_at(at..at + c.len_utf8())),
        None => Ok(()),
    }
}

fn forbidden_character(c: char) -> Error {
    let kind = if c.is_control() { "control character" } else { "character" };
    Error::new(format!("XML does not allow the {kind} U+{:04X}.", u32::from(c)))
}

/// Checks the text after an `&`. Gives the name of the entity that it refers to, unless it stands for a character.
fn entity_name(rest: &str) -> Result<Option<&str>> {
    let name = reference(rest).map_or("", |(name, _)| name);
    match referenced_character(name) {
        Some(c) if is_character(c) => Ok(None),
        Some(c) => Err(forbidden_character(c)),
        None if ["lt", "gt", "amp", "apos", "quot"].contains(&name) => Ok(None),
        None if is_name(name) => Ok(Some(name)),
        None => Err(Error::new("This `&` starts no reference. For the sign itself, write &amp;.")),
    }
}

/// XML 1.0's NameStartChar.
fn starts_name(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c as u32, 0x3a | 0x5f | 0xc0..=0xd6 | 0xd8..=0xf6 | 0xf8..=0x2ff | 0x370..=0x37d | 0x37f..=0x1fff)
        || matches!(c as u32, 0x200c | 0x200d | 0x2070..=0x218f | 0x2c00..=0x2fef | 0x3001..=0xd7ff)
        || matches!(c as u32, 0xf900..=0xfdcf | 0xfdf0..=0xfefe | 0xff00..=0xfffd | 0x10000..=0xeffff)
}

fn is_name_character(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '-' | '.' | '·' | '\u{300}'..='\u{36f}' | '‿' | '⁀')
}

fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(is_name_character)
}

/// What follows `&` or `%`: the name, and the text after its `;`.
fn reference(rest: &str) -> Option<(&str, &str)> {
    let (name, after) = rest.split_at(rest.find(|c| c != '#' && !is_name_character(c)).unwrap_or(rest.len()));
    Some((name, after.strip_prefix(';')?))
}

/// The character that a name such as `#60` or `#x3c` stands for.
fn referenced_character(name: &str) -> Option<char> {
    let digits = name.strip_prefix('#')?;
    let code = digits.strip_prefix('x').map_or_else(|| digits.parse(), |hex| u32::from_str_radix(hex, 16));
    char::from_u32(code.ok()?).filter(|&character| character != '\0')
}

#[cfg(test)]
mod tests;

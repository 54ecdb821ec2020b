//! XML documents as forests of their elements, and DTDs as hedge automata. No file or address is ever opened from here.

pub mod document;
pub mod dtd;
mod input;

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

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | ':' | '-' | '.' | '·' | '\u{300}'..='\u{36f}')
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == ':') && text.chars().all(is_name_character)
}

#[cfg(test)]
mod tests;

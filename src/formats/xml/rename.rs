//! Gives an element another name in a DTD's text.

use crate::base::error::{Error, Result, Span};

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || "_-.:·".contains(c)
}

/// The names in `text[within]`, but for references such as `%inline;` and keywords such as `#PCDATA`.
fn names(text: &str, within: Span) -> impl Iterator<Item = Span> {
    let mut at = within.start;
    let all = std::iter::from_fn(move || {
        let start = at + text[at..within.end].find(is_name_part)?;
        at = text[start..within.end].find(|c| !is_name_part(c)).map_or(within.end, |length| start + length);
        Some(start..at)
    });
    all.filter(|name| !text[..name.start].ends_with(['%', '#', '&']))
}

/// The offset of the `>` that ends the declaration at `start`.
fn end_of_declaration(text: &str, start: usize) -> usize {
    let mut quote = None;
    let ends = |c: char| {
        if quote == Some(c) {
            quote = None;
        } else if quote.is_none() && "\"'".contains(c) {
            quote = Some(c);
        }
        quote.is_none() && c == '>'
    };
    text[start..].find(ends).map_or(text.len(), |length| start + length)
}

/// Where a declaration names elements. A parameter entity may hold a part of a content model, unless it lists attributes.
fn elements_in(text: &str, declaration: Span) -> Vec<Span> {
    let whole = &text[declaration.clone()];
    let after_keyword = names(text, declaration.clone()).skip(1);
    if whole.starts_with("<!ELEMENT") || whole.starts_with("<?root") {
        after_keyword.collect()
    } else if let Some(rest) = whole.strip_prefix("<!ATTLIST") {
        after_keyword.take(usize::from(!rest.trim_start().starts_with('%'))).collect()
    } else if whole.strip_prefix("<!ENTITY").is_some_and(|rest| rest.trim_start().starts_with('%')) {
        let is_other =
            [" SYSTEM", " PUBLIC", " CDATA", "#IMPLIED", "#REQUIRED"].iter().any(|word| whole.contains(word));
        after_keyword.skip(1).filter(|_| !is_other).collect()
    } else {
        Vec::new()
    }
}

pub fn element(text: &str, old: &str, new: &str) -> Result<Vec<(Span, String)>> {
    let mut changes = Vec::new();
    let mut at = 0;
    while let Some(start) = text[at..].find('<').map(|offset| at + offset) {
        let rest = &text[start..];
        if rest.starts_with("<!--") {
            at = rest.find("-->").map_or(text.len(), |length| start + length);
        } else if rest.starts_with("<![") {
            at = start + 1;
        } else {
            at = end_of_declaration(text, start);
            let mentions = elements_in(text, start..at).into_iter().filter(|name| text[name.clone()] == *old);
            changes.extend(mentions.map(|name| (name, new.to_owned())));
        }
    }
    let is_name = new.chars().all(is_name_part) && new.starts_with(|c: char| c.is_alphabetic() || c == '_');
    if !is_name && !changes.is_empty() {
        return Err(Error::new(format!("A DTD has the element {old}, and {new} is no name in XML.")));
    }
    Ok(changes)
}

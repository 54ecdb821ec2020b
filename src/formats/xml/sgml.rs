//! What only SGML's DTDs have, such as those of HTML 4. They are refused by name.

/// The message for a DTD that has `feature`.
pub fn refusal(feature: &str) -> String {
    format!("This is an SGML DTD: it has {feature}. Only XML's DTDs are read, such as XHTML's in place of HTML's.")
}

/// What `token` is in SGML, where XML has no use for it.
pub fn feature(token: &str) -> Option<&'static str> {
    let is_keyword = |keywords: &[&str]| keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(token));
    match token {
        _ if token.starts_with("--") => Some("a `--` comment inside a declaration"),
        "-" | "O" | "o" => Some("`-` or `O` after an element's name or model"),
        "&" => Some("`&` in a content model"),
        "CDATA" | "RCDATA" | "SDATA" | "PI" | "STARTTAG" | "ENDTAG" => Some("a keyword for the kind of some text"),
        _ if is_keyword(&["<!SGML", "<!SHORTREF", "<!USEMAP", "<!LINKTYPE", "<!"]) => {
            Some("a declaration that XML lacks")
        }
        _ if is_keyword(&["<!ELEMENT", "<!ENTITY", "<!ATTLIST"]) && token.contains(char::is_lowercase) => {
            Some("a keyword in small letters")
        }
        _ => None,
    }
}

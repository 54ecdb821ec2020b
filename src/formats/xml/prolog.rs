//! Checks what quick-xml passes over: the XML declaration, instructions, and the DOCTYPE (XML 1.0, 2.6 to 4.7).
//!
//! A reference to a parameter entity stands only between the DOCTYPE's declarations, so nothing needs to be expanded.

use super::{entity_name, is_name, is_name_character, is_space};
use crate::base::error::{Error, Result, Span};

const ATTRIBUTE_TYPES: [&str; 8] = ["CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS"];

/// Checks `<?xml … ?>`, and gives whether it says `standalone="yes"`.
pub fn declaration(text: &str) -> Result<bool> {
    let mut cursor = Cursor::new(text);
    cursor.expect("<?xml")?;
    let is_version =
        |value: &str| value.strip_prefix("1.").is_some_and(|minor| minor.bytes().all(|c| c.is_ascii_digit()));
    let is_encoding = |value: &str| {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "._-".contains(c);
        value.starts_with(|c: char| c.is_ascii_alphabetic()) && value.chars().all(is_plain)
    };
    if cursor.setting("version", is_version, "The version is \"1.0\".")?.is_none() {
        cursor.spaces();
        return Err(cursor.expected("version=\"1.0\""));
    }
    cursor.setting("encoding", is_encoding, "This is no name of an encoding.")?;
    let standalone =
        cursor.setting("standalone", |value| ["yes", "no"].contains(&value), "This is \"yes\" or \"no\".")?;
    cursor.spaces();
    cursor.expect("?>")?;
    Ok(standalone == Some("yes"))
}

/// Checks `<?target … ?>`.
pub fn instruction(text: &str) -> Result<()> {
    let mut cursor = Cursor::new(text);
    cursor.expect("<?")?;
    cursor.instruction()
}

/// Checks `<!DOCTYPE … >`, and gives where the default values of attributes stand.
pub fn doctype(text: &str) -> Result<Vec<Span>> {
    let mut cursor = Cursor::new(text);
    cursor.expect("<!DOCTYPE")?;
    cursor.spaces();
    cursor.name("the root's name")?;
    if cursor.spaces() && !cursor.rest().starts_with(['[', '>']) {
        cursor.external_id(false)?;
        cursor.spaces();
    }
    if cursor.eat("[") {
        cursor.subset()?;
    }
    cursor.end()?;
    Ok(cursor.defaults)
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    defaults: Vec<Span>,
}

impl<'a> Cursor<'a> {
    fn new(text: &'a str) -> Cursor<'a> {
        Cursor { text, at: 0, defaults: Vec::new() }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !holds(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.rest().starts_with(sign);
        if is_next {
            self.at += sign.len();
        }
        is_next
    }

    fn expected(&self, what: &str) -> Error {
        let span = self.at..self.text.ceil_char_boundary(self.at + 1);
        if self.rest().starts_with('%') {
            return Error::at(span, "In a DOCTYPE, a parameter entity can be used only between declarations.");
        }
        Error::at(span, format!("Expected {what}."))
    }

    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// Whether there were any.
    fn spaces(&mut self) -> bool {
        !self.take_while(is_space).is_empty()
    }

    fn expect_spaces(&mut self) -> Result<()> {
        if self.spaces() { Ok(()) } else { Err(self.expected("a blank")) }
    }

    fn end(&mut self) -> Result<()> {
        self.spaces();
        self.expect(">")
    }

    fn name(&mut self, what: &str) -> Result<&'a str> {
        let missing = self.expected(what);
        let name = self.take_while(is_name_character);
        if is_name(name) { Ok(name) } else { Err(missing) }
    }

    /// Takes a text in quotes, and gives where its inside stands.
    fn literal(&mut self) -> Result<Span> {
        let quote = ["\"", "'"].into_iter().find(|quote| self.eat(quote));
        let quote = quote.ok_or_else(|| self.expected("a value in quotes"))?;
        self.up_to(quote)
    }

    /// Passes `closer`, and gives where the text before it stands.
    fn up_to(&mut self, closer: &str) -> Result<Span> {
        let start = self.at;
        let length = self.rest().find(closer).ok_or_else(|| self.expected(&format!("`{closer}` after this")))?;
        self.at += length + closer.len();
        Ok(start..start + length)
    }

    /// The value in ` name="value"`, if that comes next.
    fn setting(&mut self, name: &str, is_valid: impl Fn(&str) -> bool, complaint: &str) -> Result<Option<&'a str>> {
        if !self.rest().trim_start_matches(is_space).starts_with(name) {
            return Ok(None);
        }
        self.expect_spaces()?;
        self.at += name.len();
        self.spaces();
        self.expect("=")?;
        self.spaces();
        let span = self.literal()?;
        let value = &self.text[span.clone()];
        if is_valid(value) { Ok(Some(value)) } else { Err(Error::at(span, complaint)) }
    }

    fn instruction(&mut self) -> Result<()> {
        let start = self.at;
        if self.name("a name after `<?`")?.eq_ignore_ascii_case("xml") {
            return Err(Error::at(
                start..self.at,
                "Only the XML declaration has this name, in small letters and first.",
            ));
        }
        if self.eat("?>") {
            return Ok(());
        }
        self.expect_spaces()?;
        self.up_to("?>").map(drop)
    }

    /// Gives where its address stands. That of a notation may lack one after its public name.
    fn external_id(&mut self, is_notation: bool) -> Result<Span> {
        if self.eat("PUBLIC") {
            self.expect_spaces()?;
            let span = self.literal()?;
            let is_allowed = |c: char| c.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(c);
            if let Some(stray) = self.text[span.clone()].chars().find(|&c| !is_allowed(c)) {
                return Err(Error::at(span, format!("A public identifier cannot hold `{}`.", stray.escape_debug())));
            }
            if is_notation && self.rest().trim_start_matches(is_space).starts_with('>') {
                return Ok(self.at..self.at);
            }
        } else if !self.eat("SYSTEM") {
            return Err(self.expected("SYSTEM or PUBLIC"));
        }
        if !self.spaces() {
            return Err(self.expected("a blank and an address in quotes"));
        }
        self.literal()
    }

    fn subset(&mut self) -> Result<()> {
        loop {
            self.spaces();
            if self.eat("]") {
                return Ok(());
            } else if self.eat("%") {
                self.name("an entity's name")?;
                self.expect(";")?;
            } else if self.eat("<?") {
                self.instruction()?;
            } else if self.eat("<!--") {
                let end = self.up_to("--")?.end;
                if !self.eat(">") {
                    return Err(Error::at(end..self.at, "A comment cannot hold `--`."));
                }
            } else {
                self.markup_declaration()?;
            }
        }
    }

    fn markup_declaration(&mut self) -> Result<()> {
        let keyword = ["<!ELEMENT", "<!ATTLIST", "<!ENTITY", "<!NOTATION"].into_iter().find(|word| self.eat(word));
        let keyword = keyword.ok_or_else(|| self.expected("a declaration such as <!ELEMENT, or `]`"))?;
        self.expect_spaces()?;
        let is_parameter = keyword == "<!ENTITY" && self.eat("%");
        if is_parameter {
            self.expect_spaces()?;
        }
        self.name("a name")?;
        if keyword == "<!ATTLIST" {
            return self.attributes();
        }
        self.expect_spaces()?;
        match keyword {
            "<!ELEMENT" => self.model()?,
            "<!ENTITY" => self.entity(is_parameter)?,
            _ => _ = self.external_id(true)?,
        }
        self.end()
    }

    /// The reader of DTDs checks all of it but its blanks.
    fn model(&mut self) -> Result<()> {
        loop {
            self.take_while(|c| is_name_character(c) || "()|,?*+#".contains(c));
            if !self.spaces() {
                return Ok(());
            } else if self.rest().starts_with(['?', '*', '+']) {
                return Err(Error::at(self.at..self.at + 1, "No blank can stand before this sign."));
            }
        }
    }

    fn entity(&mut self, is_parameter: bool) -> Result<()> {
        if self.rest().starts_with(['"', '\'']) {
            let span = self.literal()?;
            for (offset, sign) in self.text[span.clone()].match_indices(['%', '&']) {
                let at = span.start + offset;
                if sign == "%" {
                    self.at = at;
                    return Err(self.expected("a reference"));
                }
                entity_name(&self.text[at + 1..span.end]).map_err(|error| error.or_at(at..at + 1))?;
            }
            return Ok(());
        }
        let address = self.external_id(false)?;
        if self.text[address.clone()].contains('#') {
            return Err(Error::at(address, "An entity is a whole file, so its address cannot hold `#`."));
        }
        if self.spaces() && !is_parameter && self.eat("NDATA") {
            self.expect_spaces()?;
            self.name("a notation's name")?;
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<()> {
        while self.spaces() && !self.rest().starts_with('>') {
            self.name("an attribute's name")?;
            self.expect_spaces()?;
            self.attribute_type()?;
            self.expect_spaces()?;
            if self.eat("#REQUIRED") || self.eat("#IMPLIED") {
                continue;
            } else if self.eat("#FIXED") {
                self.expect_spaces()?;
            }
            let default = self.literal()?;
            self.defaults.push(default);
        }
        self.end()
    }

    fn attribute_type(&mut self) -> Result<()> {
        let unknown = self.expected("an attribute's type, such as CDATA or (a | b)");
        match self.take_while(is_name_character) {
            "NOTATION" => self.expect_spaces()?,
            "" => {}
            word if ATTRIBUTE_TYPES.contains(&word) => return Ok(()),
            _ => return Err(unknown),
        }
        if !self.eat("(") {
            return Err(unknown);
        }
        loop {
            self.spaces();
            if self.take_while(is_name_character).is_empty() {
                return Err(self.expected("a value of the attribute"));
            }
            self.spaces();
            if !self.eat("|") {
                return self.expect(")");
            }
        }
    }
}

//! The elements of an XML document, read by quick-xml. It streams, so no depth is too much for it.

use super::dtd::Declarations;
use super::input::{Entity, Expansion};
use super::{is_name, reference, referenced_character};
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::composed;
use crate::forest::{Alphabet, Builder, Forest};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub struct Document {
    pub forest: Forest,
    /// The external DTD that it names.
    pub system: Option<String>,
    /// Its own declarations as a DTD, if they declare elements.
    pub dtd: Option<String>,
}

struct Reading {
    builder: Builder,
    /// Each open element's name and start tag.
    open: Vec<(String, Span)>,
    declarations: Option<Declarations>,
    system: Option<String>,
    dtd: Option<String>,
    expansion: Expansion,
}

pub fn read(text: &str) -> Result<Document> {
    let builder = Builder::new(&Alphabet::default());
    let mut reading = Reading {
        builder,
        open: Vec::new(),
        declarations: None,
        system: None,
        dtd: None,
        expansion: Expansion::default(),
    };
    reading.content(text, 0)?;
    if reading.builder.len() == 0 {
        return Err(Error::at(text.trim_end().len()..text.len(), "The document has no element."));
    }
    Ok(Document { forest: reading.builder.finish(), system: reading.system, dtd: reading.dtd })
}

/// Whether the text after an `&` makes it a reference.
fn starts_reference(rest: &str) -> bool {
    reference(rest).is_some_and(|(name, _)| is_name(name) || referenced_character(name).is_some())
}

fn stray_ampersand() -> Error {
    Error::new("This `&` starts no reference. For the sign itself, write &amp;.")
}

/// What quick-xml leaves unchecked in attributes that it has taken.
fn check_attributes(mut rest: &str) -> Result<()> {
    while let Some((name, quoted)) = rest.split_once('=') {
        let quoted = quoted.trim_start();
        let Some((value, after)) = quoted.get(..1).and_then(|quote| quoted[1..].split_once(quote)) else { break };
        if !name.starts_with(char::is_whitespace) || !is_name(name.trim()) {
            return Err(Error::new("An attribute is malformed: it starts with a blank and a name."));
        } else if value.contains('<') {
            return Err(Error::new("An attribute's value cannot hold `<`. Write &lt;."));
        } else if !value.split('&').skip(1).all(starts_reference) {
            return Err(stray_ampersand());
        }
        rest = after;
    }
    Ok(())
}

impl Reading {
    /// Reads the document, or at a greater `depth` the text of an entity.
    fn content(&mut self, text: &str, depth: usize) -> Result<()> {
        let (mut reader, outer) = (Reader::from_str(text), self.open.len());
        let (config, mut has_doctype) = (reader.config_mut(), false);
        (config.check_end_names, config.allow_unmatched_ends, config.check_comments) = (false, true, true);
        loop {
            let start = text.floor_char_boundary(reader.buffer_position() as usize);
            let event = reader.read_event().map_err(|error| {
                Error::at(start..text.ceil_char_boundary(start + 1), format!("This is not well-formed XML: {error}."))
            })?;
            let span = start..text.floor_char_boundary(reader.buffer_position() as usize);
            let is_outside = self.open.is_empty();
            let outcome = match event {
                Event::Start(tag) => self.open(&tag, &span),
                Event::Empty(tag) => self.open(&tag, &span).map(|()| self.close()),
                Event::End(tag) => match self.open[outer..].last() {
                    Some((name, _)) if name == tag.name().as_ref() => {
                        self.close();
                        Ok(())
                    }
                    Some((name, _)) => {
                        Err(Error::new(format!("Expected </{name}>, but found </{}>.", tag.name().as_ref())))
                    }
                    None => Err(Error::new("This end tag closes nothing.")),
                },
                Event::Text(_) if text[span.clone()].trim().is_empty() => Ok(()),
                Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) if is_outside => {
                    Err(Error::new("Text cannot stand outside the root element."))
                }
                Event::Text(_) if text[span.clone()].contains("]]>") => {
                    Err(Error::new("`]]>` closes nothing here. Write ]]&gt;."))
                }
                Event::GeneralRef(_) if !starts_reference(&text[span.start + 1..]) => Err(stray_ampersand()),
                Event::GeneralRef(reference) if !reference.is_char_ref() => {
                    self.entity(text[span.clone()].trim_matches(['&', ';']), depth).map_err(Error::without_span)
                }
                Event::Decl(_) if self.builder.len() > 0 => Err(Error::new("The XML declaration must come first.")),
                Event::DocType(_) if std::mem::replace(&mut has_doctype, true) => {
                    Err(Error::new("This is a second DOCTYPE."))
                }
                Event::DocType(_) if self.builder.len() > 0 => {
                    Err(Error::new("The DOCTYPE must come before the root element."))
                }
                Event::DocType(_) => self.doctype(&text[span.clone()]).map_err(|error| error.shifted(span.start)),
                Event::Eof => {
                    return self.open[outer..].last().map_or(Ok(()), |(name, span)| {
                        Err(Error::at(span.clone(), format!("<{name}> is never closed.")))
                    });
                }
                _ => Ok(()),
            };
            outcome.map_err(|error| error.or_at(span))?;
        }
    }

    fn open(&mut self, tag: &BytesStart, span: &Span) -> Result<()> {
        let name = tag.name();
        if !is_name(name.as_ref()) {
            return Err(Error::new("A tag starts with an element's name. For the sign itself, write &lt;."));
        }
        if self.open.is_empty() && self.builder.len() > 0 {
            return Err(Error::new("A document has one root element, and this is a second."));
        }
        if let Some(error) = tag.attributes().find_map(|attribute| attribute.err()) {
            let complaint = error.to_string();
            return Err(Error::new(format!(
                "An attribute is malformed: {}.",
                complaint.split_once(": ").map_or(&*complaint, |(_, why)| why)
            )));
        }
        check_attributes(tag.attributes_raw())?;
        self.open.push((name.as_ref().into(), span.clone()));
        self.builder.open_named(&composed(name.as_ref()))
    }

    fn close(&mut self) {
        self.open.pop();
        self.builder.close();
    }

    /// An entity that an external DTD may declare is taken for text.
    fn entity(&mut self, name: &str, depth: usize) -> Result<()> {
        let may_be_elsewhere =
            self.system.is_some() || self.declarations.as_ref().is_some_and(Declarations::is_partial);
        match self.declarations.as_ref().and_then(|declarations| declarations.general.get(name)).cloned() {
            _ if ["lt", "gt", "amp", "apos", "quot"].contains(&name) => Ok(()),
            Some(Entity::Internal(text)) => {
                self.expansion.allow(text.len(), depth).and_then(|()| self.content(&text, depth + 1))
            }
            Some(Entity::External(file)) => Err(Error::new(format!(
                "&{name}; is the file {file}, and external files are never fetched. Put its content in its place."
            ))),
            None if may_be_elsewhere => Ok(()),
            None => Err(Error::new(format!("The entity &{name}; is not declared."))),
        }
    }

    fn doctype(&mut self, declaration: &str) -> Result<()> {
        let (mut quote, mut literals, mut bracket) = (None, Vec::new(), None);
        for (at, c) in declaration.char_indices() {
            match quote {
                None if c == '[' => {
                    bracket = Some(at + 1);
                    break;
                }
                None if c == '"' || c == '\'' => quote = Some((at + 1, c)),
                Some((start, opener)) if c == opener => (quote, _) = (None, literals.push(&declaration[start..at])),
                _ => {}
            }
        }
        self.system = literals.last().map(|&system| system.into());
        let Some((start, subset)) = bracket.and_then(|start| Some((start, declaration[start..].rsplit_once(']')?.0)))
        else {
            return Ok(());
        };
        let declarations = Declarations::read(subset).map_err(|error| error.shifted(start))?;
        let root = declaration
            .split(|c: char| c.is_whitespace() || c == '[')
            .filter(|word| !word.is_empty())
            .nth(1)
            .unwrap_or("");
        let external = self
            .system
            .iter()
            .map(|system| format!("\n<!ENTITY % external-subset SYSTEM \"{system}\">\n%external-subset;"));
        self.dtd = (!declarations.elements.is_empty())
            .then(|| format!("<?root {root}?>\n{}{}", subset.trim(), external.collect::<String>()));
        self.declarations = Some(declarations);
        Ok(())
    }
}

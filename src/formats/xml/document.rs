//! The elements of an XML document, read by quick-xml. It streams, so no depth is too much for it.

use super::bundle::{Sources, Supplied};
use super::doctype::{Doctype, OwnDtd};
use super::input::{Entity, Expansion};
use super::schema::Schema;
use super::{check_characters, entity_name, is_name, is_space, paths, prolog};
use crate::base::error::{Error, Result, Span};
use crate::base::notes::Notes;
use crate::base::scanner::composed;
use crate::forest::origins::{Origin, Origins};
use crate::forest::{Alphabet, Builder, Forest};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub struct Document {
    pub forest: Forest,
    /// The external DTD that it names.
    pub system: Option<String>,
    /// Its own declarations as a DTD, if they declare elements.
    pub dtd: Option<OwnDtd>,
}

/// The text that is being read.
#[derive(Clone, Copy)]
struct Place<'a> {
    origin: Origin<'a>,
    /// An internal entity's lines are not the file's.
    is_file: bool,
    /// How many entities it is inside.
    depth: usize,
}

struct Reading<'a> {
    sources: Sources<'a>,
    notes: &'a mut Notes,
    builder: Builder,
    origins: Origins,
    /// Each open element's name and start tag.
    open: Vec<(String, Span)>,
    doctype: Doctype,
    expansion: Expansion,
    has_unknown_entity: bool,
    /// Whether the document says that it needs no declaration from outside.
    is_standalone: bool,
}

pub fn read(text: &str, sources: Sources, notes: &mut Notes) -> Result<Document> {
    let mut reading = Reading {
        sources,
        notes,
        builder: Builder::new(&Alphabet::default()),
        origins: Origins::default(),
        open: Vec::new(),
        doctype: Doctype::default(),
        expansion: Expansion::default(),
        has_unknown_entity: false,
        is_standalone: false,
    };
    reading.content(text, Place::of_file(sources.file, 0))?;
    if reading.builder.len() == 0 {
        return Err(Error::at(text.trim_end().len()..text.len(), "The document has no element."));
    }
    let forest = reading.builder.finish().with_origins(reading.origins);
    if let Some(schema) = Schema::of(&forest).filter(|schema| text.contains(schema.namespace())) {
        reading.notes.add(schema.refusal(paths::file_name(sources.file)));
    }
    Ok(Document { forest, dtd: reading.doctype.own_dtd(sources)?, system: reading.doctype.system })
}

impl Place<'_> {
    fn of_file(path: &str, depth: usize) -> Place<'_> {
        Place { origin: Origin { file: paths::file_name(path), line: 1 }, is_file: true, depth }
    }
}

impl Reading<'_> {
    /// Reads the document, or at a greater depth the text of an entity.
    fn content(&mut self, text: &str, mut place: Place) -> Result<()> {
        if place.is_file {
            check_characters(text)?;
        }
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
                Event::Start(tag) => self.open(&tag, &span, place.origin),
                Event::Empty(tag) => self.open(&tag, &span, place.origin).map(|()| self.close()),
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
                Event::Text(_) if text[span.clone()].chars().all(is_space) => Ok(()),
                Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) if is_outside => {
                    Err(Error::new("Text cannot stand outside the root element."))
                }
                Event::Text(_) if text[span.clone()].contains("]]>") => {
                    Err(Error::new("`]]>` closes nothing here. Write ]]&gt;."))
                }
                Event::GeneralRef(_) => self.reference(&text[span.start + 1..], place).map_err(Error::without_span),
                Event::Decl(_) => self.declaration(&text[span.clone()], start, place.depth),
                Event::PI(_) => prolog::instruction(&text[span.clone()]).map_err(|error| error.shifted(start)),
                Event::DocType(_) if std::mem::replace(&mut has_doctype, true) => {
                    Err(Error::new("This is a second DOCTYPE."))
                }
                Event::DocType(_) if self.builder.len() > 0 => {
                    Err(Error::new("The DOCTYPE must come before the root element."))
                }
                Event::DocType(_) => {
                    self.doctype(&text[span.clone()], place.origin).map_err(|error| error.shifted(start))
                }
                Event::Eof => {
                    return self.open[outer..].last().map_or(Ok(()), |(name, span)| {
                        Err(Error::at(span.clone(), format!("<{name}> is never closed.")))
                    });
                }
                _ => Ok(()),
            };
            outcome.map_err(|error| error.or_at(span.clone()))?;
            if place.is_file {
                place.origin.line += text.as_bytes()[span].iter().filter(|&&byte| byte == b'\n').count() as u32;
            }
        }
    }

    fn open(&mut self, tag: &BytesStart, span: &Span, origin: Origin) -> Result<()> {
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
        self.check_attributes(tag.attributes_raw())?;
        self.open.push((name.as_ref().into(), span.clone()));
        self.origins.push(origin);
        self.builder.open_named(&composed(name.as_ref()))
    }

    fn close(&mut self) {
        self.open.pop();
        self.builder.close();
    }

    /// What quick-xml leaves unchecked in attributes that it has taken.
    fn check_attributes(&mut self, mut rest: &str) -> Result<()> {
        while let Some((name, quoted)) = rest.split_once('=') {
            let quoted = quoted.trim_start();
            let Some((value, after)) = quoted.get(..1).and_then(|quote| quoted[1..].split_once(quote)) else { break };
            if !name.starts_with(is_space) || !is_name(name.trim_matches(is_space)) {
                return Err(Error::new("An attribute is malformed: it starts with a blank and a name."));
            }
            self.check_value(value, 0)?;
            rest = after;
        }
        Ok(())
    }

    /// An attribute's value, or at a greater depth the text of an entity in it.
    fn check_value(&mut self, value: &str, depth: usize) -> Result<()> {
        if value.contains('<') {
            return Err(Error::new("An attribute's value cannot hold `<`. Write &lt;."));
        }
        for rest in value.split('&').skip(1) {
            let Some(name) = entity_name(rest)? else { continue };
            match self.declared(name)? {
                Some(Entity::Internal(text)) => {
                    self.expansion.allow(text.len(), depth)?;
                    self.check_value(&text, depth + 1)?;
                }
                Some(_) => {
                    return Err(Error::new(format!("An attribute's value cannot hold &{name};, which is a file.")));
                }
                None => {}
            }
        }
        Ok(())
    }

    fn declaration(&mut self, markup: &str, start: usize, depth: usize) -> Result<()> {
        if start > 0 {
            return Err(Error::new("The XML declaration must come first, without even a blank before it."));
        }
        if depth == 0 {
            self.is_standalone = prolog::declaration(markup)?;
        }
        Ok(())
    }

    fn doctype(&mut self, markup: &str, origin: Origin) -> Result<()> {
        // Of a content model, the reader of DTDs has the better complaints.
        self.doctype = Doctype::read(markup, origin.line as usize, self.sources)?;
        for default in prolog::doctype(markup)? {
            self.check_value(&markup[default.clone()], 0).map_err(|error| error.or_at(default))?;
        }
        Ok(())
    }

    /// `None` if a part of the DTD that was not read may declare it.
    fn declared(&mut self, name: &str) -> Result<Option<Entity>> {
        let entity = self.doctype.entity(name, self.sources);
        if entity.is_none() && (self.is_standalone || !self.doctype.is_partial()) {
            return Err(Error::new(format!("The entity &{name}; is not declared.")));
        }
        Ok(entity)
    }

    /// `rest` follows the `&`.
    fn reference(&mut self, rest: &str, place: Place) -> Result<()> {
        let Some(name) = entity_name(rest)? else { return Ok(()) };
        match self.declared(name)? {
            Some(Entity::Internal(text)) => {
                self.expansion.allow(text.len(), place.depth)?;
                self.content(&text, Place { is_file: false, depth: place.depth + 1, ..place })
            }
            Some(Entity::External(path)) => {
                let Some(Supplied { path, text }) = self.sources.find(&path) else {
                    return Err(Error::new(format!(
                        "&{name}; is the file {path}, and external files are never fetched. Choose it together with the document, or give it with --entity."
                    )));
                };
                self.expansion.allow(text.len(), place.depth)?;
                self.content(text, Place::of_file(path, place.depth + 1)).map_err(|error| error.in_file(path, text))
            }
            Some(Entity::Unparsed) => Err(Error::new(format!("&{name}; is declared with NDATA, so it holds no XML."))),
            None => {
                if !std::mem::replace(&mut self.has_unknown_entity, true) {
                    self.notes.add(format!(
                        "Entities such as &{name}; were taken for text, since the part of the DTD that may declare them was not read."
                    ));
                }
                Ok(())
            }
        }
    }
}

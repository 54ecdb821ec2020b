//! The tokens of a DTD, with its parameter entities expanded as they come.

use super::bundle::{self, Part};
use super::{is_name_character, paths, reference, referenced_character};
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::is_blank;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What all the entities of one file may expand to together.
const MAX_EXPANDED_BYTES: usize = 32 << 20;
const MAX_ENTITY_DEPTH: usize = 40;

#[derive(Clone)]
pub enum Entity {
    Internal(Rc<str>),
    /// By its path from the DTD's folder, or its address.
    External(String),
    /// A file that is no XML, as `NDATA` declares.
    Unparsed,
}

/// Counts what entities have expanded to. Even an empty one costs a little.
#[derive(Default)]
pub struct Expansion(usize);

impl Expansion {
    pub fn allow(&mut self, bytes: usize, depth: usize) -> Result<()> {
        self.0 += bytes + 16;
        if depth > MAX_ENTITY_DEPTH {
            return Err(Error::limit(format!(
                "Entities refer to each other past the limit of {MAX_ENTITY_DEPTH} deep, or in a circle."
            )));
        }
        if self.0 > MAX_EXPANDED_BYTES {
            return Err(Error::limit(format!(
                "The entities expand past the limit of {} MiB.",
                MAX_EXPANDED_BYTES >> 20
            )));
        }
        Ok(())
    }
}

struct Frame {
    text: Rc<str>,
    rest: Span,
    /// An entity's own text has no place in the file, so its tokens take that of the reference.
    reference: Option<Span>,
    /// Of the file that the text is from.
    path: String,
}

pub struct Input {
    whole: Rc<str>,
    frames: Vec<Frame>,
    /// The supplied files, each with the path for which it has been used.
    files: Vec<(Part, Option<String>)>,
    pub parameters: FxHashMap<String, Entity>,
    /// External entities that stood between declarations and were not supplied, each with its place.
    pub skipped: Vec<(String, Span)>,
    pub root: Option<(String, Span)>,
    /// Of the last token.
    pub span: Span,
    expansion: Expansion,
}

impl Input {
    pub fn new(text: &str) -> Input {
        let (end, parts) = bundle::split(text);
        let whole: Rc<str> = text.into();
        Input {
            frames: vec![Frame { text: whole.clone(), rest: 0..end, reference: None, path: String::new() }],
            whole,
            files: parts.into_iter().map(|part| (part, None)).collect(),
            parameters: FxHashMap::default(),
            skipped: Vec::new(),
            root: None,
            span: 0..0,
            expansion: Expansion::default(),
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::at(self.span.clone(), message)
    }

    /// Asks for the files that were passed over, which `consequence` shows to be needed.
    pub fn needs_files(&self, consequence: &str) -> Option<Error> {
        let names: Vec<&str> = self.skipped.iter().map(|(name, _)| name.as_str()).collect();
        Some(Error::at(self.skipped.first()?.1.clone(), format!("{consequence} {}", request(&names.join(", ")))))
    }

    /// Of the file that is being read. It is empty in the DTD itself.
    pub fn path(&self) -> &str {
        self.frames.last().map_or("", |frame| &frame.path)
    }

    /// The supplied file that fits best. One file cannot stand for two in different folders.
    fn take_file(&mut self, wanted: &str) -> Option<Part> {
        let may_be_same = |other: &str| other == wanted || paths::is_absolute(other) || paths::is_absolute(wanted);
        let free = self.files.iter_mut().filter(|(_, used_for)| used_for.as_deref().is_none_or(may_be_same));
        let fitting = free.filter_map(|file| Some((paths::fitness(&file.0.path, wanted)?, file)));
        let (_, (part, used_for)) = fitting.max_by(|one, other| one.0.cmp(&other.0))?;
        *used_for = Some(wanted.into());
        Some(part.clone())
    }

    /// The text of a parameter entity, or else the name of the file that holds it.
    fn content(&mut self, name: &str) -> Result<Result<Frame, String>> {
        let frame = match self.parameters.get(name).cloned() {
            Some(Entity::Internal(text)) => Frame {
                text: text.clone(),
                rest: 0..text.len(),
                reference: Some(self.span.clone()),
                path: self.path().into(),
            },
            Some(Entity::External(identifier)) => match self.take_file(&identifier) {
                Some(part) => Frame { text: self.whole.clone(), rest: part.content, reference: None, path: identifier },
                None => return Ok(Err(identifier)),
            },
            Some(Entity::Unparsed) | None => {
                let complaint = format!("The entity %{name}; is not declared.");
                return Err(self.needs_files(&complaint).unwrap_or_else(|| self.error(complaint)));
            }
        };
        self.expansion.allow(frame.rest.len(), self.frames.len()).map_err(|error| error.or_at(self.span.clone()))?;
        Ok(Ok(frame))
    }

    /// The next sign, name or literal with its quotes. `None` at the end.
    pub fn token(&mut self, is_between_declarations: bool) -> Result<Option<String>> {
        while let Some(frame) = self.frames.last_mut() {
            let text = frame.text.clone();
            let rest = text[frame.rest.clone()].trim_start_matches(is_blank);
            let (start, name_length) =
                (frame.rest.end - rest.len(), |text: &str| text.find(|c| !is_name_character(c)).unwrap_or(text.len()));
            let closed_by =
                |opener: usize, closer: &str| rest[opener..].find(closer).map(|at| opener + at + closer.len());
            let length = match rest.as_bytes() {
                [] => {
                    self.frames.pop();
                    continue;
                }
                [b'<', b'!', b'-', b'-', ..] => closed_by(4, "-->"),
                [b'<', b'?', ..] => closed_by(2, "?>"),
                [b'"' | b'\'', ..] => closed_by(1, &rest[..1]),
                [b'<', b'!', b'[', ..] | [b']', b']', b'>', ..] => Some(3),
                [b'<', b'!', ..] => Some(2 + name_length(&rest[2..])),
                [b'%', ..] if name_length(&rest[1..]) > 0 => {
                    Some(1 + name_length(&rest[1..])).filter(|&end| rest[end..].starts_with(';')).map(|end| end + 1)
                }
                [b'#', ..] => Some(1 + name_length(&rest[1..])),
                _ => Some(name_length(rest).max(rest.ceil_char_boundary(1))),
            };
            self.span = frame.reference.clone().unwrap_or(start..start + length.unwrap_or(1));
            let Some(token) = length.map(|length| &rest[..length]) else {
                return Err(self.error(if rest.starts_with('%') {
                    "This reference needs its `;`."
                } else {
                    "This is never closed."
                }));
            };
            frame.rest.start = start + token.len();
            if let Some(root) = token.strip_prefix("<?root ").and_then(|rest| rest.strip_suffix("?>")) {
                self.root = Some((root.trim().into(), self.span.clone()));
            } else if let Some(name) = token.strip_prefix('%').and_then(|rest| rest.strip_suffix(';')) {
                match self.content(name)? {
                    Ok(frame) => self.frames.push(frame),
                    Err(file) if is_between_declarations => self.skipped.push((file, self.span.clone())),
                    Err(file) => return Err(self.error(request(&file))),
                }
            } else if !token.starts_with("<!--") && !token.starts_with("<?") {
                return Ok(Some(token.into()));
            }
        }
        Ok(None)
    }

    /// Passes over the rest of an IGNORE section, and those inside it.
    pub fn ignore_section(&mut self) -> Result<()> {
        let never_closed = self.error("This section is never closed.");
        let Some(Frame { text, rest, .. }) = self.frames.last_mut() else { return Err(never_closed) };
        let mut depth = 1;
        let is_end = |window: &[u8]| {
            depth += i32::from(window == b"<![") - i32::from(window == b"]]>");
            depth == 0
        };
        rest.start += 3 + text.as_bytes()[rest.clone()].windows(3).position(is_end).ok_or(never_closed)?;
        Ok(())
    }

    /// An entity's value: its literal with parameter entities and character references replaced.
    pub fn value(&mut self, literal: &str) -> Result<Rc<str>> {
        let mut value = String::new();
        self.expand(literal, 0, &mut value)?;
        Ok(value.into())
    }

    /// The text of a parameter entity is read again where a literal includes it (XML 1.0, section 4.4.5).
    fn expand(&mut self, mut literal: &str, depth: usize, value: &mut String) -> Result<()> {
        self.expansion.allow(0, depth).map_err(|error| error.or_at(self.span.clone()))?;
        while let Some(at) = literal.find(['%', '&']) {
            *value += &literal[..at];
            let (sign, rest) = literal[at..].split_at(1);
            let Some((name, after)) = reference(rest) else {
                if depth == 0 {
                    return Err(self.error(format!("A `{sign}` in this value starts no reference.")));
                }
                *value += sign;
                literal = rest;
                continue;
            };
            match (sign, referenced_character(name)) {
                ("%", _) => {
                    let frame = self.content(name)?.map_err(|file| self.error(request(&file)))?;
                    self.expand(&frame.text[frame.rest], depth + 1, value)?;
                }
                (_, Some(character)) => value.push(character),
                _ => *value += &format!("&{name};"),
            }
            literal = after;
        }
        *value += literal;
        Ok(())
    }
}

fn request(files: &str) -> String {
    format!(
        "The DTD needs {files}, and external files are never fetched. Supply each in its editor, or with --let and --entity."
    )
}

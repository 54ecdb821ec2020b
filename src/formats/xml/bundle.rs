//! A DTD or a MONA program and the files that it refers to, as one text. Each file follows a line `<?file path?>`.

use super::paths::{self, file_name};
use crate::base::error::{Error, Result, Span};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const FILE_MARK: &str = "<?file ";

/// A file that the user gave for entities to refer to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Supplied {
    pub path: String,
    pub text: Rc<str>,
}

/// Where a document's entities may come from.
#[derive(Clone, Copy, Default)]
pub struct Sources<'a> {
    /// The document's own path.
    pub file: &'a str,
    pub supplied: &'a [Supplied],
    /// Stands for the document's external DTD, if no supplied file has that name.
    pub dtd: Option<&'a str>,
}

impl<'a> Sources<'a> {
    /// The supplied file for a path from the document's folder.
    pub fn find(self, wanted: &str) -> Option<&'a Supplied> {
        let fitness = |one: &Supplied| paths::fitness(&paths::relative(self.file, &one.path), wanted);
        self.supplied.iter().filter(|one| fitness(one).is_some()).max_by_key(|one| fitness(one))
    }
}

/// A file in a bundle.
#[derive(Clone)]
pub struct Part {
    /// From the folder of the DTD.
    pub path: String,
    pub content: Span,
}

/// Where the DTD's own text ends, and the files after it.
pub fn split(text: &str) -> (usize, Vec<Part>) {
    let marks = text.match_indices(FILE_MARK).map(|(at, _)| at).filter(|&at| text[..at].ends_with('\n'));
    let marks: Vec<usize> = marks.chain([text.len()]).collect();
    let part = |ends: &[usize]| {
        let (path, content) = text[ends[0] + FILE_MARK.len()..ends[1]].split_once("?>")?;
        let content = content.strip_prefix('\n').unwrap_or(content);
        Some(Part { path: path.trim().into(), content: ends[1] - content.len()..ends[1] })
    };
    (marks[0], marks.windows(2).filter_map(part).collect())
}

pub fn append(text: &mut String, path: &str, content: &str) {
    let path = path.replace(|c: char| c == '>' || c.is_control(), " ");
    text.truncate(text.trim_end().len());
    *text += &format!("\n\n{FILE_MARK}{path}?>\n{}", content.trim_end());
}

pub struct Bundle<'a> {
    pub text: String,
    /// Each file, and where it starts in the text.
    starts: Vec<(&'a Supplied, usize)>,
}

impl<'a> Bundle<'a> {
    /// `dtd` is the text of `file`, or the part of it that holds declarations. Only the files that it needs join it.
    pub fn new(file: &str, dtd: &str, supplied: &'a [Supplied]) -> Result<Bundle<'a>> {
        Bundle::following(parameter_files, file, dtd, supplied)
    }

    /// The same for any text, in which `references` finds the names of files.
    pub fn following(
        references: fn(&str) -> Vec<&str>,
        file: &str,
        own: &str,
        supplied: &'a [Supplied],
    ) -> Result<Bundle<'a>> {
        let mut bundle = Bundle { text: own.into(), starts: Vec::new() };
        let mut unused: Vec<&Supplied> = supplied.iter().collect();
        let mut pending = vec![own];
        while let Some(text) = pending.pop() {
            let names = references(text);
            let is_named = |one: &mut &Supplied| names.iter().any(|name| paths::fitness(&one.path, name).is_some());
            for one in unused.extract_if(.., is_named) {
                match bundle.starts.iter().find(|(other, _)| other.path == one.path) {
                    Some((other, _)) if other.text == one.text => continue,
                    Some(_) => return Err(namesakes(one)),
                    None => append(&mut bundle.text, &paths::relative(file, &one.path), &one.text),
                }
                bundle.starts.push((one, bundle.text.len().saturating_sub(one.text.trim_end().len())));
                pending.push(&one.text);
            }
        }
        Ok(bundle)
    }

    /// Places an error about a supplied file in that file. Any other stays as it is.
    pub fn locate(&self, error: Error) -> Error {
        let at = error.span().map_or(0, |span| span.start);
        match self.starts.iter().rfind(|&&(_, start)| start <= at) {
            Some(&(file, start)) => {
                let error = error.with_span_moved(|span| span.start - start..span.end - start);
                error.in_file(&file.path, &file.text).without_span()
            }
            None => error,
        }
    }
}

fn namesakes(file: &Supplied) -> Error {
    let name = file_name(&file.path);
    Error::new(format!(
        "Two files have the name {name}, and their folders are unknown. Supply one at a time, in the editor."
    ))
}

/// The last literal of each entity declaration, and whether the entity is a parameter.
fn entity_literals(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let declarations = text.split("<!ENTITY").skip(1).filter_map(|rest| Some(rest.split_once('>')?.0));
    declarations.filter_map(|declaration| {
        let declaration = declaration.trim();
        let quote = declaration.rfind(['"', '\''])?;
        let (_, literal) = declaration[..quote].rsplit_once(&declaration[quote..=quote])?;
        Some((literal, declaration.starts_with('%')))
    })
}

fn parameter_files(text: &str) -> Vec<&str> {
    entity_literals(text).filter(|&(_, is_parameter)| is_parameter).map(|(literal, _)| literal).collect()
}

/// Whether `text` declares an entity that is a file of this name.
pub fn refers_to(text: &str, name: &str) -> bool {
    entity_literals(text).any(|(literal, _)| paths::fitness(name, literal).is_some())
}

//! A document's `<!DOCTYPE …>`, and the entities that it declares or refers to.

use super::bundle::{self, Bundle, Sources};
use super::dtd::Declarations;
use super::input::Entity;
use super::places::mark;
use crate::base::error::Result;

/// A document's declarations as the text of a DTD.
pub struct OwnDtd {
    pub text: String,
    /// The same, with lines that place its errors in the document.
    pub with_places: String,
}

#[derive(Default)]
pub struct Doctype {
    /// On which it starts.
    line: usize,
    root: String,
    /// The external DTD.
    pub system: Option<String>,
    /// The text between `[` and `]`.
    subset: String,
    subset_line: usize,
    declarations: Option<Declarations>,
    /// With the external DTD too. Most documents never need it, so it is read on demand.
    with_external: Option<Option<Declarations>>,
}

/// The quoted texts before the internal subset, and where that starts.
fn literals_and_subset(declaration: &str) -> (Vec<&str>, Option<usize>) {
    let mut literals = Vec::new();
    let mut rest = declaration;
    while let Some(at) = rest.find(['[', '"', '\'']) {
        let (sign, after) = rest[at..].split_at(1);
        let Some((literal, later)) = after.split_once(sign).filter(|_| sign != "[") else {
            return (literals, (sign == "[").then(|| declaration.len() - after.len()));
        };
        literals.push(literal);
        rest = later;
    }
    (literals, None)
}

impl Doctype {
    pub fn read(declaration: &str, line: usize, sources: Sources) -> Result<Doctype> {
        let (literals, start) = literals_and_subset(declaration);
        let words = declaration.split(|c: char| c.is_whitespace() || c == '[');
        let root = words.filter(|word| !word.is_empty()).nth(1).unwrap_or("").into();
        let mut doctype =
            Doctype { line, root, system: literals.last().map(|&system| system.into()), ..Doctype::default() };
        if let Some(start) = start
            && let Some((subset, _)) = declaration[start..].rsplit_once(']')
        {
            let bundle = Bundle::new(sources.file, subset, sources.supplied)?;
            let declarations = Declarations::read(&bundle.text).map_err(|error| bundle.locate(error).shifted(start))?;
            doctype.declarations = Some(declarations);
            doctype.subset = subset.trim().into();
            let blanks = subset.len() - subset.trim_start().len();
            doctype.subset_line = line + declaration[..start + blanks].matches('\n').count();
        }
        Ok(doctype)
    }

    /// The internal subset, then a reference to the external one.
    fn both_subsets(&self) -> String {
        self.subset_and_reference("")
    }

    /// `mark` stands before the line of the reference.
    fn subset_and_reference(&self, mark: &str) -> String {
        let reference = |system| format!("\n<!ENTITY % external-subset SYSTEM \"{system}\">\n{mark}%external-subset;");
        self.subset.clone() + &self.system.as_ref().map(reference).unwrap_or_default()
    }

    /// The text of a DTD, if the internal subset declares elements.
    pub fn own_dtd(&self, sources: Sources) -> Result<Option<OwnDtd>> {
        if self.declarations.as_ref().is_none_or(|own| own.elements.is_empty()) {
            return Ok(None);
        }
        let bundled = |text: String| Bundle::new(sources.file, &text, sources.supplied).map(|bundle| bundle.text);
        let root = format!("<?root {}?>\n", self.root);
        let start = mark(sources.file, self.line);
        let subset = mark(sources.file, self.subset_line) + &self.subset_and_reference(&start);
        Ok(Some(OwnDtd {
            text: bundled(format!("{root}{}", self.both_subsets()))?,
            with_places: bundled(format!("{start}{root}{subset}"))?,
        }))
    }

    pub fn entity(&mut self, name: &str, sources: Sources) -> Option<Entity> {
        let declared = |declarations: &Option<Declarations>| declarations.as_ref()?.general.get(name).cloned();
        declared(&self.declarations).or_else(|| {
            if self.with_external.is_none() {
                self.with_external = Some(self.read_external(sources));
            }
            declared(self.with_external.as_ref()?)
        })
    }

    /// A fault in the external DTD is that file's, and shows when it is used as one.
    fn read_external(&self, sources: Sources) -> Option<Declarations> {
        let system = self.system.as_ref()?;
        let mut text = Bundle::new(sources.file, &self.both_subsets(), sources.supplied).ok()?.text;
        if sources.find(system).is_none() {
            bundle::append(&mut text, system, sources.dtd?);
        }
        Declarations::read(&text).ok()
    }

    /// Whether some declarations were not at hand.
    pub fn is_partial(&self) -> bool {
        match (&self.system, &self.with_external) {
            (None, _) => self.declarations.as_ref().is_some_and(Declarations::is_partial),
            (_, Some(Some(all))) => all.is_partial(),
            _ => true,
        }
    }
}

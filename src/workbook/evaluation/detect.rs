//! Chooses a file's reader: by its extension, and by its content where that reader fails or there is none.

use crate::base::notes::Notes;
use crate::forest::{Alphabet, syntax};
use crate::formats::gap::syntax as gap;
use crate::formats::productions::{self, Flavor};
use crate::formats::weighted::{alto, tiburon};
use crate::formats::xml::bundle::Sources;
use crate::formats::{mona, newick, penn, timbuk, xml};
use crate::workbook::syntax::content::{Content, by_extension, content, starts_as_timbuk};
use crate::workbook::syntax::document::{self, Document};
use crate::workbook::syntax::passage::Notation;

/// If no reader takes the file, it is the format whose error will help most.
pub fn format_of(file: &str, text: &str, notes: &mut Notes) -> Content {
    let guessed = content(text);
    let Some(named) = by_extension(file) else { return guessed };
    let says_its_format = guessed == Content::Jflap || document::after_version_keyword(text).is_some();
    if named == guessed || says_its_format {
        return guessed;
    }
    if may_be(named, text) && is_readable_as(named, text) {
        return named;
    }
    if !is_evident(guessed, named, text) && !is_readable_as(guessed, text) {
        return named;
    }
    // A formula with a typo, as `(x in X);`, may well be a tree.
    if named == Content::Mona && guessed == Content::Newick {
        notes.add(format!("{file} cannot be read as a MONA program, so it was read as Newick."));
    }
    guessed
}

/// These readers would also take the files of some other formats, with another meaning.
fn may_be(format: Content, text: &str) -> bool {
    match format {
        Content::Gap => gap::looks_like_gap(text),
        Content::Alto => alto::looks_like_alto(text),
        Content::Newick => newick::may_be_newick(text),
        Content::Penn => penn::may_be_penn(text),
        _ => true,
    }
}

fn is_readable_as(format: Content, text: &str) -> bool {
    let notes = &mut Notes::default();
    match format {
        Content::Workbook => Document::parse(text).errors.is_empty(),
        Content::Gap => gap::script(text).is_ok(),
        // It may be read among labels that include `#`.
        Content::Forest => [&[][..], &["#"]].into_iter().any(|known| syntax::parse(text, &Alphabet::of(known)).is_ok()),
        Content::Newick => newick::read(text, notes).is_ok(),
        Content::Penn => penn::read(text, notes).is_ok(),
        Content::Xml => xml::document::read(text, Sources::default(), notes).is_ok(),
        Content::Timbuk => timbuk::read_file(text).is_ok(),
        Content::Productions(notation) => {
            let flavor = if notation == Notation::GRAMMAR { Flavor::Grammar } else { Flavor::TopDown };
            productions::read(text, flavor, notes).is_ok()
        }
        Content::Mona => mona::is_program(text),
        Content::Tiburon => tiburon::read(text, notes).is_ok(),
        Content::Alto => alto::read(text, notes).is_ok(),
        // The content tells every file of the first two.
        Content::Dtd | Content::Jflap | Content::Foreign(_) => false,
    }
}

/// Whether the content is that of `guessed` even if it has faults, although the extension is that of `named`.
fn is_evident(guessed: Content, named: Content, text: &str) -> bool {
    match guessed {
        Content::Workbook => Document::parse(text).has_sound_statement(),
        Content::Xml => named != Content::Dtd,
        Content::Timbuk => {
            let has_rules_too = matches!(named, Content::Tiburon | Content::Alto | Content::Foreign(_));
            starts_as_timbuk(text) || timbuk::looks_like_timbuk(text) && !has_rules_too
        }
        Content::Productions(_) => productions::flavor_of(text).is_some(),
        Content::Gap | Content::Forest | Content::Newick | Content::Penn => false,
        Content::Jflap | Content::Dtd | Content::Mona | Content::Tiburon | Content::Alto | Content::Foreign(_) => true,
    }
}

//! Tells a file's format by its content, and what its name suggests.

use super::chunks::opening_keyword;
use super::document;
use super::passage::Notation;
use crate::base::scanner::Scanner;
use crate::formats::gap::syntax as gap;
use crate::formats::productions::{self, Flavor};
use crate::formats::weighted::{alto, tiburon};
use crate::formats::{foreign, jflap, mona, newick, penn, timbuk, xml};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Workbook,
    Gap,
    Jflap,
    Forest,
    Newick,
    Penn,
    Xml,
    /// One or more ranked automata.
    Timbuk,
    Dtd,
    /// A grammar or a top-down automaton.
    Productions(Notation),
    Mona,
    Tiburon,
    Alto,
    /// A format that is not read, with what to tell the user.
    Foreign(&'static str),
}

impl Content {
    /// As in "The file was read as …".
    pub fn title(self) -> Option<&'static str> {
        Some(match self {
            Content::Workbook => "a workbook",
            Content::Gap => "GAP",
            Content::Jflap => "JFLAP",
            Content::Forest => "a forest",
            Content::Newick => "Newick",
            Content::Penn => "Penn Treebank brackets",
            Content::Xml => "XML",
            Content::Timbuk => "a ranked automaton, in Timbuk's format or a textbook's",
            Content::Dtd => "a DTD",
            Content::Productions(notation) if notation == Notation::GRAMMAR => "a tree grammar",
            Content::Productions(_) => "a top-down automaton",
            Content::Mona => "a MONA program",
            Content::Tiburon => "a grammar of Tiburon",
            Content::Alto => "an automaton of Alto",
            Content::Foreign(_) => return None,
        })
    }
}

/// The format that the extension of `file` stands for. `.aut` and `.tree` stand for several, and so for none.
pub fn by_extension(file: &str) -> Option<Content> {
    let name = xml::paths::file_name(file).to_ascii_lowercase();
    // Editors and browsers add this to a name that they do not know.
    let name = name.strip_suffix(".txt").unwrap_or(&name);
    Some(match name.rsplit_once('.')?.1 {
        "fl" => Content::Workbook,
        "g" | "gap" => Content::Gap,
        "nwk" | "newick" | "nh" | "nhx" | "tre" | "treefile" => Content::Newick,
        "mrg" | "ptb" | "psd" | "penn" => Content::Penn,
        "xml" | "xhtml" | "xsd" | "rng" | "jff" => Content::Xml,
        "tmb" | "timbuk" => Content::Timbuk,
        "dtd" => Content::Dtd,
        "mona" => Content::Mona,
        "rtg" => Content::Tiburon,
        "auto" => Content::Alto,
        other => Content::Foreign(foreign::refusal_of_extension(other)?),
    })
}

pub fn content(text: &str) -> Content {
    let keywords = || text.lines().filter_map(opening_keyword);
    let has_no_keyword_but = |allowed: &str| keywords().all(|keyword| keyword == allowed);
    if document::after_version_keyword(text).is_some() {
        Content::Workbook
    } else if let Some(is_document) = xml::is_document(text) {
        match is_document {
            true if jflap::looks_like_jflap(text) => Content::Jflap,
            true => Content::Xml,
            false => Content::Dtd,
        }
    } else if mona::is_program(text) {
        Content::Mona
    } else if let Some(refusal) = foreign::refusal(text) {
        Content::Foreign(refusal)
    } else if tiburon::looks_like_tiburon(text) {
        Content::Tiburon
    } else if alto::looks_like_alto(text) {
        Content::Alto
    } else if let Some(flavor) = productions::flavor_of(text)
        && has_no_keyword_but("alphabet")
    {
        Content::Productions(if flavor == Flavor::Grammar { Notation::GRAMMAR } else { Notation::TOP_DOWN })
    } else if productions::looks_like_grammar(text) && has_no_keyword_but("alphabet") {
        Content::Productions(Notation::GRAMMAR)
    } else if timbuk::looks_like_timbuk(text)
        && keywords().all(|keyword| keyword == "alphabet" || starts_as_timbuk(text))
    {
        Content::Timbuk
    } else if mona::looks_like_mona(text) {
        Content::Mona
    } else if newick::looks_like_newick(text) {
        Content::Newick
    } else if penn::looks_like_penn(text) {
        Content::Penn
    } else if has_no_keyword_but("assert") && mona::has_mona_words(text) {
        Content::Mona
    } else if keywords().any(|keyword| keyword != "alphabet") && !text.contains("gap>") {
        Content::Workbook
    } else if gap::looks_like_gap(text) {
        Content::Gap
    } else if timbuk::has_rule(text) {
        Content::Timbuk
    } else if Scanner::new(text).peek_past_lines().is_none() || keywords().next().is_some() {
        Content::Workbook
    } else if newick::is_lone_leaf(text) {
        Content::Newick
    } else {
        Content::Forest
    }
}

pub fn starts_as_timbuk(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("Ops") || line.starts_with("Automaton"))
}

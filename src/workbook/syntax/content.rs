//! Tells a file's format by its content.

use super::chunks::opening_keyword;
use super::document;
use super::passage::Notation;
use crate::base::scanner::Scanner;
use crate::formats::gap::syntax as gap;
use crate::formats::productions::{self, Flavor};
use crate::formats::{foreign, jflap, mona, newick, penn, timbuk, xml};
use crate::models::grammars::{GRAMMAR, TOP_DOWN};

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
    /// A format that is not read, with what to tell the user.
    Foreign(&'static str),
}

pub fn content(text: &str) -> Content {
    let keywords = || text.lines().filter_map(opening_keyword);
    if document::after_version_keyword(text).is_some() {
        Content::Workbook
    } else if let Some(is_document) = xml::is_document(text) {
        match is_document {
            true if jflap::looks_like_jflap(text) => Content::Jflap,
            true => Content::Xml,
            false => Content::Dtd,
        }
    } else if let Some(refusal) = foreign::refusal(text) {
        Content::Foreign(refusal)
    } else if let Some(flavor) =
        productions::flavor_of(text).filter(|_| keywords().all(|keyword| keyword == "alphabet"))
    {
        Content::Productions(Notation::Model(if flavor == Flavor::Grammar { &GRAMMAR } else { &TOP_DOWN }))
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

fn starts_as_timbuk(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("Ops") || line.starts_with("Automaton"))
}

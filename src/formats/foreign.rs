//! Formats that are not read. Naming one helps more than a complaint about its first sign.

use crate::base::scanner::{Scanner, is_blank};

const NEXUS: &str = "This is a NEXUS file, which is not read. Export its trees as Newick.";
const JSON: &str =
    "This is JSON, which is not read. Write a tree as a(b+c), or in Newick, Penn Treebank brackets or XML.";
const VTF: &str = "This is VATA's format VTF, which is not read. Give the automaton in Timbuk's format.";
const AUTOQ: &str = "This is a file of AutoQ, which is not read. Give the automaton in Timbuk's format.";
const RELAX_NG: &str = "This is RELAX NG in its compact syntax, which is not read. Convert the schema to a DTD.";

/// What to tell the user, if files with this extension are in such a format.
pub fn refusal_of_extension(extension: &str) -> Option<&'static str> {
    match extension {
        "nex" | "nexus" => Some(NEXUS),
        "json" => Some(JSON),
        "vtf" => Some(VTF),
        "lsta" | "hsl" => Some(AUTOQ),
        "rnc" => Some(RELAX_NG),
        _ => None,
    }
}

/// What to tell the user, if the text is in such a format.
pub fn refusal(text: &str) -> Option<&'static str> {
    let text = text.trim_start_matches(is_blank);
    if text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#NEXUS")) {
        Some(NEXUS)
    } else if is_json(text) {
        Some(JSON)
    } else if is_vtf(text) {
        Some(VTF)
    } else if is_autoq(text) {
        Some(AUTOQ)
    } else if is_compact_relax_ng(text) {
        Some(RELAX_NG)
    } else {
        None
    }
}

/// The start is enough, so that JSON with a typo, or with a value on each line, is named too.
fn is_json(text: &str) -> bool {
    let inside = text.trim_start_matches(|c| c == '[' || is_blank(c));
    match inside.strip_prefix('{') {
        Some(members) => {
            let mut scanner = Scanner::new(members).across_lines();
            scanner.eat("}") || matches!(scanner.word(), Ok(Some(_))) && scanner.eat(":")
        }
        None if text.starts_with('[') => {
            inside.starts_with('"') || serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
        }
        None => false,
    }
}

/// It starts with a line such as `@NTA` or `@NFA-BDD`.
fn is_vtf(text: &str) -> bool {
    let mut scanner = Scanner::new(text).across_lines();
    scanner.eat("@") && scanner.rest().bytes().take_while(u8::is_ascii_uppercase).count() >= 3
}

/// It has a heading that Timbuk lacks, and either rules such as `[1](p, q) -> r` or states such as `|01>`.
fn is_autoq(text: &str) -> bool {
    const HEADINGS: [&str; 6] =
        ["Numbers", "Constants", "Predicates", "Constraints", "Colored Transitions", "Extended Dirac"];
    let lines = || text.lines().map(|line| line.trim_matches(is_blank));
    let has_rule = || text.contains('[') && lines().any(|line| line.starts_with('[') && line.contains("->"));
    let has_dirac = || text.contains('|') && lines().any(|line| line == "Extended Dirac");
    (has_rule() || has_dirac()) && lines().any(|line| HEADINGS.contains(&line) || line.starts_with("Root States"))
}

/// It starts with a declaration, a pattern, or a definition as `start = …` is.
fn is_compact_relax_ng(text: &str) -> bool {
    let mut scanner = Scanner::new(text).across_lines();
    let has_pattern = || ["element", "attribute"].iter().any(|keyword| has_named_pattern(text, keyword));
    let Ok(Some(first)) = scanner.word() else { return false };
    if scanner.eat_any(&["=", "|=", "&="]) {
        return first.text != "alphabet" && has_pattern();
    }
    match first.text.as_ref() {
        "default" => scanner.eat_token(&["namespace"]),
        "namespace" | "datatypes" => scanner.identifier().is_some() && scanner.eat("="),
        "grammar" | "div" => scanner.eat("{") && has_pattern(),
        "include" => matches!(scanner.quoted(), Ok(Some(file)) if file.text.ends_with(".rnc")),
        "element" => is_name_and_brace(scanner),
        _ => false,
    }
}

fn has_named_pattern(text: &str, keyword: &str) -> bool {
    let mut after_keyword = text.split(keyword).skip(1);
    after_keyword.any(|rest| rest.starts_with(is_blank) && is_name_and_brace(Scanner::new(rest).across_lines()))
}

fn is_name_and_brace(mut scanner: Scanner) -> bool {
    (scanner.eat("*") || matches!(scanner.word(), Ok(Some(_)))) && scanner.eat("{")
}

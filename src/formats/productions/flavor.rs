//! Tells the file of a grammar or of a top-down automaton from that of a bottom-up one.

use super::draft::{Body, Draft, WrittenRule};
use super::{Flavor, is_capitalized, meaning};
use crate::base::notes::Notes;
use crate::base::scanner::Scanner;
use crate::formats::lines::{eat_keyword, list};
use crate::formats::timbuk;

/// A file of another format is not searched further for a line that names a start.
const MAX_HEAD_LINES: usize = 200;

fn is_rule(line: &str) -> bool {
    timbuk::has_rule(line) || line.contains("::=")
}

/// That of a file which says where to start, by `initial q` or `start S`, before its first rule.
pub fn flavor_of(text: &str) -> Option<Flavor> {
    let flavor = |line: &str| {
        let mut scanner = Scanner::new(line);
        let starts = [("initial", Flavor::TopDown), ("start", Flavor::Grammar), ("axiom", Flavor::Grammar)];
        let (_, flavor) = starts.into_iter().find(|(keyword, _)| eat_keyword(&mut scanner, keyword))?;
        list(&mut scanner, "").is_ok().then_some(flavor)
    };
    let found = text.lines().take(MAX_HEAD_LINES).take_while(|line| !is_rule(line)).find_map(flavor);
    found.filter(|_| text.lines().any(is_rule))
}

/// Whether the rules are productions, though no line says where to start.
pub fn looks_like_grammar(text: &str) -> bool {
    let head = || text.lines().take(MAX_HEAD_LINES);
    let goes_up = |line: &str| {
        let mut keywords = ["Automaton", "final", "accepting", "Qf"].into_iter();
        keywords.any(|keyword| eat_keyword(&mut Scanner::new(line), keyword)) && !is_rule(line)
    };
    if head().any(goes_up) {
        return false;
    }
    let Some(first_rule) = head().find(|line| is_rule(line)) else { return false };
    match Draft::read(text, Flavor::Grammar) {
        Ok(draft) => first_rule.contains("::=") || !draft.starts.is_empty() || !may_go_up(&draft),
        Err(_) => starts_production(first_rule) && timbuk::read_file(text).is_err(),
    }
}

/// Whether they may be the rules for leaves of a bottom-up automaton, all as `a -> p` or all as `a -> p(a)`.
///
/// With a capital first, as in `S -> a`, they are so only if they make no grammar.
fn may_go_up(draft: &Draft) -> bool {
    let rules = &draft.rules;
    let is_short = |rule: &WrittenRule| rule.bodies.iter().all(|body| body.len() == 1);
    let is_long = |rule: &WrittenRule| {
        let repeats_head = |body: &Body| body.len() == 2 && body[1].word.text == rule.head.text;
        rule.bodies.iter().all(repeats_head)
    };
    let has_capital = rules.first().is_some_and(|rule| is_capitalized(&rule.head));
    let is_grammar = || has_capital && meaning(draft, Flavor::Grammar, &mut Notes::default()).is_ok();
    (rules.iter().all(is_short) || rules.iter().all(is_long)) && !is_grammar()
}

fn starts_production(line: &str) -> bool {
    let mut scanner = Scanner::new(line);
    let Ok(Some(head)) = scanner.word() else { return false };
    scanner.eat("::=") || is_capitalized(&head) && scanner.eat_arrow()
}

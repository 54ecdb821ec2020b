//! The brackets of the Penn Treebank: `( (S (NP (DT a) (NN cat)) (. .)) )`. Tags and words are labels, as written.

use super::trees::{UNNAMED, note_trees, plain_label};
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::base::scanner::is_blank;
use crate::forest::{Alphabet, Builder, Forest};

/// Between trees, these start a line that is no part of one. The treebank's own files have a banner of `*x*`.
const COMMENT_SIGNS: [&str; 4] = ["#", "*x*", "%", ";"];

pub fn looks_like_penn(text: &str) -> bool {
    let rest = past_comments(text);
    rest.starts_with('(') && !past_brackets(rest).starts_with(')')
}

/// Whether the first word is followed by a child, as in `(S (` and `(, ,)`. In Newick a `,` or a `:` would follow.
///
/// A second word is a child only where no `;` ends a tree, since a name in Newick may have blanks.
pub fn starts_with_a_label(text: &str) -> bool {
    let (word, after) = split_word(past_brackets(text));
    let next = after.trim_start_matches(is_blank);
    let is_punctuation = matches!(word, "," | ":") && split_word(next).1.starts_with(')') && next.starts_with(word);
    let is_tag = !word.is_empty() && !word.contains([',', '[', '\'', '"']);
    is_punctuation || is_tag && (next.starts_with('(') || !has_ended_tree(text) && !next.starts_with([')', ',', ':']))
}

/// Whether a `;` ends a tree, as in Newick. In Penn's brackets it is a word, and between them it starts a comment.
pub fn has_ended_tree(text: &str) -> bool {
    let mut depth = 0;
    let ends_tree = |(at, sign): (usize, &str)| {
        depth += i32::from(sign == "(") - i32::from(sign == ")");
        let starts_line = || text[..at].trim_end_matches([' ', '\t']).ends_with('\n');
        let ends_text = || text[at + 1..].trim_start_matches(is_blank).is_empty();
        sign == ";" && (ends_text() || depth <= 0 && !text[..at].ends_with(';') && !starts_line())
    };
    text.match_indices(['(', ')', ';']).any(ends_tree)
}

/// The first word inside brackets.
pub fn first_word(text: &str) -> &str {
    split_word(past_brackets(past_comments(text))).0
}

/// Whether a file that is named as Penn's may be so. `read` would take much of Newick for words.
pub fn may_be_penn(text: &str) -> bool {
    let first = first_word(text);
    looks_like_penn(text) && !has_ended_tree(past_comments(text)) && (first == "," || !first.contains(','))
}

/// Whether the bracket before `inside` holds just one tree, or nothing.
fn wraps_one_tree(inside: &str) -> bool {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ')' && depth <= 0
    };
    let Some(end) = inside.find(closes) else { return true };
    depth < 0 || inside[end + 1..].trim_start_matches(is_blank).starts_with(')')
}

fn past_brackets(text: &str) -> &str {
    text.trim_start_matches(|c| c == '(' || is_blank(c))
}

fn past_comments(text: &str) -> &str {
    let mut rest = text.trim_start_matches(is_blank);
    while COMMENT_SIGNS.iter().any(|sign| rest.starts_with(sign)) {
        rest = rest.split_once('\n').map_or("", |(_, later)| later).trim_start_matches(is_blank);
    }
    rest
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| c == '(' || c == ')' || is_blank(c)).unwrap_or(text.len()))
}

/// Several trees are the roots of one forest. Brackets without a label around one tree are no node.
pub fn read(text: &str, notes: &mut Notes) -> Result<Forest> {
    let mut builder = Builder::new(&Alphabet::default());
    let mut open_brackets = Vec::new();
    let mut unnamed = 0;
    let mut rest = text;
    loop {
        rest = if open_brackets.is_empty() { past_comments(rest) } else { rest.trim_start_matches(is_blank) };
        let at = text.len() - rest.len();
        if let Some(inside) = rest.strip_prefix('(') {
            let (label, after) = split_word(inside.trim_start_matches(is_blank));
            if !label.is_empty() {
                builder.open_named(&plain_label(label))?;
            } else if !open_brackets.is_empty() || !wraps_one_tree(inside) {
                builder.open_named(UNNAMED)?;
                unnamed += 1;
            }
            open_brackets.push(at);
            rest = after;
        } else if let Some(after) = rest.strip_prefix(')') {
            open_brackets.pop().ok_or_else(|| Error::at(at..at + 1, "This `)` closes nothing."))?;
            builder.close();
            rest = after;
        } else if rest.is_empty() {
            break;
        } else {
            let (word, after) = split_word(rest);
            if open_brackets.is_empty() {
                let complaint = "This stands outside the brackets. If the tree is Newick, end it with `;`.";
                return Err(Error::at(at..at + word.len(), complaint));
            }
            builder.open_named(&plain_label(word))?;
            builder.close();
            rest = after;
        }
    }
    if let Some(bracket) = open_brackets.pop() {
        return Err(Error::at(bracket..bracket + 1, "This `(` is never closed."));
    }
    let forest = builder.finish();
    note_trees(&forest, unnamed, notes);
    Ok(forest)
}

//! The ways in which a textbook shortens a list of states.

use super::names::{Name, eat, state};
use crate::base::error::{Error, Result};
use crate::base::scanner::Scanner;

/// A name has lost its last full stop by now.
const ELLIPSES: [&str; 6] = ["..", "…", "⋯", "\\dots", "\\ldots", "\\cdots"];
const MINUSES: [&str; 5] = ["\\setminus", "\\", "∖", "-", "−"];
const MAX_ELIDED: u32 = 10_000;

/// The states in `{p, q}`. Each has the place of the whole.
pub fn members<'a>(group: &Name<'a>) -> Result<Vec<Name<'a>>> {
    let mut scanner = Scanner::new(&group.text[1..group.text.len() - 1]);
    let mut members = Vec::new();
    while !scanner.rest().is_empty() {
        let member = state(&mut scanner).map_err(|error| error.with_span(Some(group.span.clone())))?;
        members.push(Name {
            text: member.text.into_owned().into(),
            span: group.span.clone(),
            is_quoted: member.is_quoted,
        });
        eat(&mut scanner, ',');
    }
    Ok(members)
}

/// Reads `Q` or `Q \ {p}`, if one of those follows.
pub fn all_but_some<'a>(scanner: &mut Scanner<'a>, states: &[Name<'a>]) -> Result<Option<Vec<Name<'a>>>> {
    let is_whole_word = |rest: &&str| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    let after = scanner.rest_past_blanks().strip_prefix(['Q', 'S']).filter(is_whole_word);
    let is_state = states.iter().any(|state| ["Q", "S"].contains(&&*state.text));
    let Some(after) = after.filter(|_| !states.is_empty() && !is_state) else { return Ok(None) };
    scanner.skip_to(after);
    let mut left_out = Vec::new();
    if let Some(rest) = MINUSES.iter().find_map(|minus| scanner.rest_past_blanks().strip_prefix(minus)) {
        scanner.skip_to(rest);
        let set = state(scanner)?;
        if !set.is_group() {
            return Err(Error::at(set.span, "The states to leave out go in braces, as in Q \\ {p}."));
        }
        left_out = filled(members(&set)?)?;
    }
    let is_kept = |state: &Name| left_out.iter().all(|other| other.text != state.text);
    Ok(Some(filled(states.to_vec())?.into_iter().filter(is_kept).collect()))
}

/// `q0, …, q3` with the states between.
pub fn filled(list: Vec<Name<'_>>) -> Result<Vec<Name<'_>>> {
    let mut whole = Vec::new();
    for (at, name) in list.iter().enumerate() {
        if name.is_quoted || !ELLIPSES.contains(&&*name.text) {
            whole.push(name.clone());
            continue;
        }
        let complaint = "These dots need a numbered state on each side, as in q0, ..., q3.";
        let elided = between(whole.last(), list.get(at + 1)).ok_or_else(|| Error::at(name.span.clone(), complaint))?;
        whole.extend(elided.into_iter().map(|text| Name { text: text.into(), ..name.clone() }));
    }
    Ok(whole)
}

fn between(first: Option<&Name>, last: Option<&Name>) -> Option<Vec<String>> {
    let (stem, first) = numbered(&first?.text)?;
    let (other_stem, last) = numbered(&last?.text)?;
    let is_range = stem == other_stem && first < last && last - first <= MAX_ELIDED;
    is_range.then(|| (first + 1..last).map(|number| format!("{stem}{number}")).collect())
}

fn numbered(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

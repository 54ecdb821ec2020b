//! Other tools' weighted grammars and automata, without their weights.

pub mod alto;
#[cfg(test)]
mod tests;
pub mod tiburon;

use super::trees::plain_label;
use crate::base::error::{Error, Result, Span};
use crate::base::notes::Notes;
use crate::base::scanner::{ARROWS, Scanner};
use crate::ranked::Signature;
use crate::ranked::term::Node;

const WEIGHTS_NOTE: &str = "The weights were dropped. Every rule counts, whatever its weight.";

fn starts_with_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.starts_with(arrow))
}

/// Takes the text up to where `ends` first holds of what is left.
fn take_until<'a>(scanner: &mut Scanner<'a>, ends: impl Fn(char, &str) -> bool) -> &'a str {
    let rest = scanner.rest();
    let end = rest.char_indices().find(|&(at, c)| ends(c, &rest[at..]));
    let length = end.map_or(rest.len(), |(at, _)| at);
    scanner.at += length;
    &rest[..length]
}

/// Takes what stands between the quote ahead and one of `closers` on its line. Neither tool has escapes.
fn quoted<'a>(scanner: &mut Scanner<'a>, closers: &[char]) -> Result<&'a str> {
    let start = scanner.at;
    scanner.at += scanner.rest().ceil_char_boundary(1);
    let opener = start..scanner.at;
    let inside = take_until(scanner, |c, _| c == '\n' || closers.contains(&c));
    let after = scanner.rest().strip_prefix(closers);
    scanner.skip_to(after.ok_or_else(|| Error::at(opener, "This quote is never closed."))?);
    if inside.is_empty() {
        return Err(Error::at(start..scanner.at, "Expected a name, but these quotes are empty."));
    }
    Ok(inside)
}

fn symbol(signature: &mut Signature, name: &str, arity: usize, span: Span) -> Result<Node> {
    let label = signature.add_written(&plain_label(name), false, arity).map_err(|error| error.or_at(span))?;
    Ok(Node::Symbol(label, arity))
}

/// Checks that `weight`, which stands at `start`, is a number, and notes that it is dropped.
fn drop_weight(weight: &str, start: usize, notes: &mut Notes) -> Result<()> {
    if weight.trim().replace('−', "-").replace(',', ".").parse::<f64>().is_err() {
        return Err(Error::at(start..start + weight.len(), "Expected a weight, such as 0.5."));
    }
    notes.add(WEIGHTS_NOTE);
    Ok(())
}

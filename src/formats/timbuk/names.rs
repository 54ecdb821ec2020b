//! The names and comments of Timbuk's format. Other tools put nearly any sign in a name.

use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{ARROWS, Scanner, composed, is_blank};
use std::borrow::Cow;

pub const QUOTES: [char; 3] = ['"', '“', '„'];
/// The dots of `q0, …, q3`, as a PDF has them.
pub const SPACED_DOTS: &str = ". . .";
const COMMENTS: [(&str, &str); 5] = [("(*", "*)"), ("/*", "*/"), ("%", "\n"), ("// ", "\n"), ("#", "\n")];

#[derive(Clone)]
pub struct Name<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
    pub is_quoted: bool,
}

fn starts_with_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.starts_with(arrow))
}

/// A name runs to a blank, a round bracket, `,`, `;` or an arrow. Inside `[ ]` or `{ }` those two are part of it.
pub fn name_length(text: &str) -> usize {
    let mut depth = 0;
    let ends = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '[' || c == '{') - i32::from(c == ']' || c == '}');
        match c {
            '(' | ')' => true,
            ',' | ';' => depth <= 0,
            '}' => depth < 0,
            _ => is_blank(c) || c.is_control() || (c == '-' || !c.is_ascii()) && starts_with_arrow(&text[at..]),
        }
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// The length of the `{ … }` that starts `text`, if that is closed before any arrow.
fn group_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, c) in text.strip_prefix('{')?.char_indices() {
        match c {
            '{' => depth += 1,
            '}' if depth == 0 => return Some(at + 2),
            '}' => depth -= 1,
            '>' | '→' | '⟶' => return None,
            _ => {}
        }
    }
    None
}

/// Whether the `#` before `rest` is a symbol, as in `#:0` and `# -> q`, and starts no comment.
fn follows_hash_symbol(rest: &str) -> bool {
    let line = rest.split('\n').next().unwrap_or("");
    let has_arrow = |text: &str| ARROWS.iter().any(|arrow| text.contains(arrow));
    let has_arity = line.strip_prefix([':', '/']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let after_arrow = ARROWS.iter().find_map(|arrow| line.trim_start().strip_prefix(arrow));
    let is_leaf_rule = after_arrow.is_some_and(|rest| {
        let code = rest.split(['#', '%']).next().unwrap_or("");
        code.split_whitespace().count() == 1 || has_arrow(code)
    });
    has_arity || is_leaf_rule || line.starts_with([',', '}']) || line.starts_with('(') && has_arrow(line)
}

/// The next character outside comments, or the start of one that is never closed.
pub fn peek(scanner: &mut Scanner) -> Option<char> {
    loop {
        let rest = scanner.rest().trim_start_matches(is_blank);
        scanner.skip_to(rest);
        let next = rest.chars().next()?;
        if !matches!(next, '(' | '/' | '%' | '#') || next == '#' && follows_hash_symbol(&rest[1..]) {
            return Some(next);
        }
        let Some(&(opener, closer)) = COMMENTS.iter().find(|(opener, _)| rest.starts_with(opener)) else {
            return Some(next);
        };
        match rest[opener.len()..].split_once(closer) {
            Some((_, after)) => scanner.skip_to(after),
            None if closer == "\n" => scanner.skip_to(""),
            None => return Some(next),
        }
    }
}

/// The comments in `text`, each on lines of its own.
pub fn comments(text: &str) -> String {
    let mut scanner = Scanner::new(text).across_lines();
    let mut found = String::new();
    loop {
        let before = scanner.at;
        let next = peek(&mut scanner);
        let skipped = text[before..scanner.at].trim_matches(is_blank);
        found.extend((!skipped.is_empty()).then(|| format!("{skipped}\n")));
        let Some(next) = next else { return found };
        let start = scanner.at;
        if name(&mut scanner, "").is_err() {
            scanner.at = start + next.len_utf8();
        }
    }
}

/// Takes `sign` if it comes next. If not, the scanner stays where it was.
pub fn eat(scanner: &mut Scanner, sign: char) -> bool {
    let mut ahead = scanner.clone();
    let is_next = peek(&mut ahead) == Some(sign);
    if is_next {
        scanner.at = ahead.at + sign.len_utf8();
    }
    is_next
}

pub fn name<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Name<'a>> {
    let missing = scanner.clone();
    if peek(scanner).is_some_and(|next| QUOTES.contains(&next)) {
        return scanner.expect_word(what).map(|word| Name { text: word.text, span: word.span, is_quoted: true });
    }
    let rest = scanner.rest();
    let group = group_length(rest).unwrap_or(0);
    let text = &rest[..group + name_length(&rest[group..])];
    if text.is_empty() {
        return Err(missing.expected(what));
    }
    let span = scanner.at..scanner.at + text.len();
    scanner.at = span.end;
    let text = if group > 0 { composed(&tidy_group(text)).into_owned().into() } else { composed(text) };
    Ok(Name { text, span, is_quoted: false })
}

/// `{p, q}` and `{p q}` are both `{p,q}`.
fn tidy_group(text: &str) -> String {
    let text = text.replace(SPACED_DOTS, "…");
    let parts: Vec<&str> = text.split(|c| c == ',' || is_blank(c)).filter(|part| !part.is_empty()).collect();
    parts.join(",").replace("{,", "{").replace(",}", "}")
}

/// A state's name, without the `:0` that some tools add and the full stop of a sentence.
pub fn state<'a>(scanner: &mut Scanner<'a>) -> Result<Name<'a>> {
    let mut state = name(scanner, "a state")?;
    state.drop_full_stop();
    state.number(scanner, &[':'])?;
    Ok(state)
}

impl Name<'_> {
    fn drop_last(&mut self, bytes: usize) {
        let length = self.text.len() - bytes;
        self.text.to_mut().truncate(length);
        self.span.end -= bytes;
    }

    pub fn drop_full_stop(&mut self) {
        if !self.is_quoted && self.text.len() > 1 && self.text.ends_with('.') {
            self.drop_last(1);
        }
    }

    /// Whether it is written as `{ … }`, which may be a set of states or the name of one.
    pub fn is_group(&self) -> bool {
        !self.is_quoted && group_length(&self.text) == Some(self.text.len())
    }

    /// Splits off the `:2` that follows it, with or without blanks. `signs` may stand for the colon.
    pub fn number(&mut self, scanner: &mut Scanner, signs: &[char]) -> Result<Option<usize>> {
        let is_number = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
        let glued = self.text.rsplit_once(signs).filter(|(stem, digits)| !stem.is_empty() && is_number(digits));
        match glued.map(|(_, digits)| digits.len()).filter(|_| !self.is_quoted) {
            Some(digits) => {
                scanner.at = self.span.end - digits;
                self.drop_last(digits + 1);
            }
            None if signs.iter().any(|&sign| eat_before_digit(scanner, sign)) => {}
            None => return Ok(None),
        }
        let start = scanner.at;
        let number = scanner.integer("an arity")?;
        usize::try_from(number).map(Some).map_err(|_| Error::at(start..scanner.at, "An arity is 0 or more."))
    }
}

fn eat_before_digit(scanner: &mut Scanner, sign: char) -> bool {
    let after = scanner.rest_past_blanks().strip_prefix(sign);
    // In `Ops a:0 /:2`, the stroke is a symbol.
    let after = after.filter(|after| after.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-'));
    after.map(|after| scanner.skip_to(after)).is_some()
}

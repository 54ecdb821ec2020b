//! The part of GAP's syntax that a `forestalg` script uses: assignments, calls, lists, `+` and `*`.

use crate::base::budget::allow_nesting;
use crate::base::error::{Error, Result, Span};
use crate::base::grouped;
use crate::base::scanner::{Scanner, is_blank};
use std::borrow::Cow;

/// In all of a script. Without it, a few bytes of `[1..n]` could ask for gigabytes.
const MAX_NUMBERS_IN_RANGES: u32 = 1 << 20;

#[derive(Clone, Debug)]
pub struct Term {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    Number(u32),
    Text(String),
    Name(String),
    /// A hole is `None`.
    List(Vec<Option<Term>>),
    /// A list of plain numbers, each with its offset: a row of a large table, stored compactly.
    Numbers(Vec<(u32, u32)>),
    Call(String, Vec<Term>),
    Sum(Vec<Term>),
    Product(Vec<Term>),
}

pub struct Statement {
    pub target: Option<String>,
    pub term: Term,
}

impl Term {
    pub fn items(&self) -> Option<Cow<'_, [Option<Term>]>> {
        match &self.form {
            Form::List(items) => Some(items.into()),
            Form::Numbers(numbers) => {
                let term = |&(value, at): &(u32, u32)| {
                    Some(Term { form: Form::Number(value), span: at as usize..at as usize + 1 })
                };
                Some(numbers.iter().map(term).collect())
            }
            _ => None,
        }
    }
}

pub fn looks_like_gap(text: &str) -> bool {
    text.lines().any(|line| {
        let mut scanner = Scanner::new(line);
        let first = scanner.identifier().map(|word| word.text);
        let is_call = first
            .as_deref()
            .is_some_and(|name| name.contains("ForestAutomaton") || name == "Forest" || name == "LoadPackage");
        first.as_deref() == Some("gap") && scanner.eat(">")
            || first.is_some() && scanner.eat(":=")
            || is_call && scanner.eat("(")
    })
}

/// In a transcript, blanks out the prompts and GAP's output. Offsets stay those of `text`.
fn input_only(text: &str) -> Cow<'_, str> {
    let after = |line: &str, prompt: &str| {
        line.trim_start_matches(is_blank).strip_prefix(prompt).map(|rest| line.len() - rest.len())
    };
    if !text.lines().any(|line| after(line, "gap>").is_some()) {
        return text.into();
    }
    let (mut input, mut is_open) = (String::new(), false);
    for line in text.split('\n') {
        let start =
            after(line, "gap>").or_else(|| is_open.then(|| after(line, ">").unwrap_or(0))).unwrap_or(line.len());
        let code = line[start..].split('#').next().unwrap_or("").trim_matches(is_blank);
        is_open = if code.is_empty() { is_open } else { !code.ends_with(';') };
        input += &format!("{}{}\n", " ".repeat(start), &line[start..]);
    }
    input.into()
}

pub fn script(text: &str) -> Result<Vec<Statement>> {
    let input = input_only(text);
    let (mut scanner, mut statements) = (Scanner::new(&input), Vec::new());
    let room = &mut { MAX_NUMBERS_IN_RANGES };
    while scanner.peek_past_lines().is_some() {
        if scanner.eat(";") {
            continue;
        }
        let mut ahead = scanner.clone();
        let target = ahead.identifier().filter(|_| ahead.eat(":=")).map(|name| name.text.into_owned());
        if target.is_some() {
            scanner = ahead;
        }
        statements.push(Statement { target, term: sum(&mut scanner, room, 0)? });
        if !scanner.at_line_end() {
            scanner.expect(";", "after a GAP statement")?;
        }
    }
    Ok(statements)
}

fn eat_past_lines(scanner: &mut Scanner, symbol: &str) -> bool {
    let mut ahead = scanner.clone();
    let found = ahead.peek_past_lines().is_some() && ahead.eat(symbol);
    if found {
        *scanner = ahead;
    }
    found
}

/// `room` is how many more numbers ranges may stand for.
fn sum(scanner: &mut Scanner, room: &mut u32, depth: usize) -> Result<Term> {
    let joined = |mut terms: Vec<Term>, join: fn(Vec<Term>) -> Form| match terms.len() {
        1 => terms.remove(0),
        count => Term { span: terms[0].span.start..terms[count - 1].span.end, form: join(terms) },
    };
    let (mut summands, mut factors) = (Vec::new(), Vec::new());
    loop {
        factors.push(atom(scanner, room, depth)?);
        if !eat_past_lines(scanner, "*") {
            summands.push(joined(std::mem::take(&mut factors), Form::Product));
            if !eat_past_lines(scanner, "+") {
                return Ok(joined(summands, Form::Sum));
            }
        }
    }
}

fn number(scanner: &mut Scanner) -> Result<u32> {
    let start = scanner.start();
    u32::try_from(scanner.integer("a number")?)
        .map_err(|_| Error::at(start..scanner.at, "This number is out of range."))
}

fn atom(scanner: &mut Scanner, room: &mut u32, depth: usize) -> Result<Term> {
    let next = scanner.peek_past_lines();
    let start = scanner.at;
    allow_nesting(depth, "This", start..start)?;
    let form = if next.is_some_and(|c| c.is_ascii_digit()) {
        Form::Number(number(scanner)?)
    } else if let Some(text) = scanner.quoted()? {
        Form::Text(text.text.into_owned())
    } else if scanner.eat("[") {
        plain_numbers(scanner, room)?
            .map_or_else(|| items(scanner, room, "]", depth).map(Form::List), |numbers| Ok(Form::Numbers(numbers)))?
    } else if scanner.eat("(") {
        let inner = sum(scanner, room, depth + 1)?;
        scanner.peek_past_lines();
        scanner.expect(")", "to close the bracket")?;
        inner.form
    } else {
        let name = scanner.identifier().ok_or_else(|| scanner.expected("a GAP value"))?.text.into_owned();
        if scanner.eat("(") {
            let arguments = items(scanner, room, ")", depth)?.into_iter().collect::<Option<_>>();
            Form::Call(
                name,
                arguments.ok_or_else(|| Error::at(start..scanner.at, "An argument of this call is missing."))?,
            )
        } else {
            Form::Name(name)
        }
    };
    Ok(Term { form, span: start..scanner.at })
}

/// The rest of `[1, 2, 3]`, `[1..3]` or `[1, 3..9]`, if the list is of that kind.
fn plain_numbers(scanner: &mut Scanner, room: &mut u32) -> Result<Option<Vec<(u32, u32)>>> {
    let (mut ahead, mut numbers) = (scanner.clone(), Vec::new());
    loop {
        ahead.at += numbers_before_commas(ahead.rest().as_bytes(), ahead.at, &mut numbers);
        if !ahead.peek_past_lines().is_some_and(|c| c.is_ascii_digit()) {
            return Ok(None);
        }
        let at = ahead.at;
        let next = number(&mut ahead)?;
        let is_range = ahead.eat("..");
        if is_range {
            let last = number(&mut ahead)?;
            let rest = range(&numbers, next, last, room).map_err(|error| error.or_at(at..ahead.at))?;
            numbers.extend(rest.map(|value| (value, at as u32)));
        } else {
            numbers.push((next, at as u32));
        }
        if eat_past_lines(&mut ahead, "]") {
            *scanner = ahead;
            return Ok(Some(numbers));
        }
        if is_range || !eat_past_lines(&mut ahead, ",") {
            return Ok(None);
        }
    }
}

/// The numbers `from..last`, by the step that the number before them sets.
fn range(before: &[(u32, u32)], from: u32, last: u32, room: &mut u32) -> Result<impl Iterator<Item = u32> + use<>> {
    let (from, last) = (i64::from(from), i64::from(last));
    let step = match *before {
        [] => 1,
        [(first, _)] => from - i64::from(first),
        _ => 0,
    };
    if step == 0 || (last - from) % step != 0 {
        return Err(Error::new("A range is [first..last], or [first, second..last] with steps that end on the last."));
    }
    let steps = (last - from) / step;
    *room = room.checked_sub(steps.max(0) as u32).ok_or_else(|| {
        let limit = grouped(MAX_NUMBERS_IN_RANGES.into());
        Error::limit(format!("The ranges hold more numbers than the limit of {limit}."))
    })?;
    Ok((0..steps + 1).map(move |taken| (from + taken * step) as u32))
}

/// Takes the `12, 7, ` that nearly all of a large file is, and gives its length. `bytes` starts at `offset`.
fn numbers_before_commas(bytes: &[u8], offset: usize, numbers: &mut Vec<(u32, u32)>) -> usize {
    let (mut at, mut taken, mut value, mut digits) = (0, 0, 0, 0);
    while at < bytes.len() {
        match bytes[at] {
            digit @ b'0'..=b'9' if digits < 9 => (value, digits) = (10 * value + (digit - b'0') as u32, digits + 1),
            b',' if digits > 0 => {
                numbers.push((value, (offset + at - digits) as u32));
                (taken, value, digits) = (at + 1, 0, 0);
            }
            b' ' | b'\n' if digits == 0 => {}
            _ => break,
        }
        at += 1;
    }
    taken
}

fn items(scanner: &mut Scanner, room: &mut u32, closer: &str, depth: usize) -> Result<Vec<Option<Term>>> {
    let opener = scanner.at - 1;
    let mut items = Vec::new();
    while !eat_past_lines(scanner, closer) {
        if eat_past_lines(scanner, ",") {
            items.push(None);
            continue;
        }
        items.push(Some(sum(scanner, room, depth + 1)?));
        match scanner.peek_past_lines() {
            None | Some(';') => return Err(Error::at(opener..opener + 1, "This bracket is never closed.")),
            _ if scanner.rest().starts_with(closer) => {}
            _ => scanner.expect(",", &format!("or `{closer}`"))?,
        }
    }
    Ok(items)
}

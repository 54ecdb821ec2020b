//! The syntax of expressions. From loosest to tightest: `==`, then `|` and `-`, `&`, `+`, and `!`.
//! Where `&` and `|` join verdicts, `comparisons` makes them the loosest.

use crate::base::budget::allow_nesting;
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::Scanner;
use num_bigint::BigUint;

/// Reading a number takes time that is quadratic in its digits.
const MAX_DIGITS: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    Name(String),
    Text(String),
    Number(BigUint),
    Flag(bool),
    List(Vec<Expression>),
    /// `!x` is a call too.
    Call {
        operation: String,
        arguments: Vec<Argument>,
    },
    /// Operands of one precedence, joined from the left by the named operations. Flat, so a long chain is not deep.
    Chain(Box<Expression>, Vec<(&'static str, Expression)>),
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub name: Option<(String, Span)>,
    pub value: Expression,
}

/// Each sign with its precedence and its operation.
const OPERATORS: [(&str, usize, &str); 10] = [
    ("==", 0, "equal"),
    ("|", 1, "union"),
    ("∪", 1, "union"),
    ("-", 1, "difference"),
    ("−", 1, "difference"),
    ("–", 1, "difference"),
    ("\\", 1, "difference"),
    ("&", 2, "intersection"),
    ("∩", 2, "intersection"),
    ("+", 3, "concatenate"),
];

impl Expression {
    pub fn parse(text: &str) -> Result<Expression> {
        let mut scanner = Scanner::new(text);
        let expression = Expression::read(&mut scanner)?;
        match scanner.peek_past_lines() {
            None => Ok(expression),
            Some(_) => Err(scanner.expected("an operator such as `&`, or the end")),
        }
    }

    pub fn read(scanner: &mut Scanner) -> Result<Expression> {
        chain(scanner, 0, 0)
    }

    /// This expression and all inside it.
    pub fn parts(&self) -> impl Iterator<Item = &Expression> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &next.form {
                Form::List(items) => pending.extend(items.iter().rev()),
                Form::Call { arguments, .. } => pending.extend(arguments.iter().rev().map(|argument| &argument.value)),
                Form::Chain(first, rest) => {
                    pending.extend(rest.iter().rev().map(|(_, operand)| operand).chain([first.as_ref()]))
                }
                _ => {}
            }
            Some(next)
        })
    }

    pub fn name(&self) -> Option<&str> {
        if let Form::Name(name) = &self.form { Some(name) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Form::Text(text) = &self.form { Some(text) } else { None }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.parts().filter_map(Expression::name)
    }
}

/// Takes the next operator, also from the next line, if its precedence is `wanted`.
fn operator(scanner: &mut Scanner, wanted: impl Fn(usize) -> bool) -> Option<(usize, &'static str)> {
    let mut ahead = scanner.clone();
    ahead.peek_past_lines()?;
    let &(_, precedence, operation) =
        OPERATORS.iter().find(|(sign, precedence, _)| wanted(*precedence) && ahead.eat(sign))?;
    *scanner = ahead;
    Some((precedence, operation))
}

fn chain(scanner: &mut Scanner, least: usize, depth: usize) -> Result<Expression> {
    let mut left = operand(scanner, depth)?;
    while let Some((precedence, first)) = operator(scanner, |precedence| precedence >= least) {
        let mut rest = vec![(first, chain(scanner, precedence + 1, depth)?)];
        while let Some((_, operation)) = operator(scanner, |next| next == precedence) {
            rest.push((operation, chain(scanner, precedence + 1, depth)?));
        }
        left = Expression { span: left.span.start..scanner.at, form: Form::Chain(Box::new(left), rest) };
    }
    Ok(left)
}

fn operand(scanner: &mut Scanner, depth: usize) -> Result<Expression> {
    const WANTED: &str = "a name, a call or a forest in quotes";
    let Some(next) = scanner.clone().peek_past_lines() else { return Err(scanner.expected(WANTED)) };
    scanner.peek_past_lines();
    let start = scanner.at;
    allow_nesting(depth, "The expression", start..start + next.len_utf8())?;
    let form = if scanner.eat_any(&["!", "¬"]) {
        Form::Call {
            operation: "complement".into(),
            arguments: vec![Argument { name: None, value: operand(scanner, depth + 1)? }],
        }
    } else if scanner.eat("(") {
        let inner = chain(scanner, 0, depth + 1)?;
        close(scanner, start, ")")?;
        return Ok(Expression {
            span: if matches!(inner.form, Form::Chain(..)) { start..scanner.at } else { inner.span },
            form: inner.form,
        });
    } else if scanner.eat("[") {
        Form::List(arguments(scanner, "]", depth)?.into_iter().map(|argument| argument.value).collect())
    } else if next.is_ascii_digit() {
        Form::Number(number(scanner)?)
    } else if let Some(text) = scanner.quoted()? {
        Form::Text(text.text.into_owned())
    } else {
        match scanner.identifier().ok_or_else(|| scanner.expected(WANTED))?.text.into_owned() {
            operation if scanner.eat("(") => Form::Call { operation, arguments: arguments(scanner, ")", depth)? },
            flag if flag == "true" || flag == "false" => Form::Flag(flag == "true"),
            name => Form::Name(name),
        }
    };
    Ok(Expression { form, span: start..scanner.at })
}

fn number(scanner: &mut Scanner) -> Result<BigUint> {
    let rest = scanner.rest();
    let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
    let span = scanner.at..scanner.at + digits.len();
    scanner.at = span.end;
    let number = Some(digits).filter(|digits| digits.len() <= MAX_DIGITS).and_then(|digits| digits.parse().ok());
    number.ok_or_else(|| Error::at(span, "This number is too large."))
}

fn close(scanner: &mut Scanner, opener: usize, closer: &str) -> Result<()> {
    match scanner.peek_past_lines() {
        None => Err(Error::at(opener..opener + 1, "This bracket is never closed.")),
        Some(_) => scanner.expect(closer, "to close the bracket"),
    }
}

fn arguments(scanner: &mut Scanner, closer: &str, depth: usize) -> Result<Vec<Argument>> {
    let opener = scanner.at - 1;
    let mut arguments = Vec::new();
    while scanner.peek_past_lines().is_some() && !scanner.rest().starts_with(closer) {
        let mut ahead = scanner.clone();
        let name = ahead
            .word()?
            .filter(|_| closer == ")" && !ahead.eat("==") && ahead.eat("="))
            .map(|word| (word.text.into_owned(), word.span));
        if name.is_some() {
            *scanner = ahead;
        }
        arguments.push(Argument { name, value: chain(scanner, 0, depth + 1)? });
        scanner.peek_past_lines();
        if !scanner.eat(",") {
            break;
        }
    }
    close(scanner, opener, closer)?;
    Ok(arguments)
}

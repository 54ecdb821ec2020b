//! Reads an expression into a tree. Formulas and terms share one grammar, and are told apart afterwards.

use super::tokens::{Token, Tokens};
use crate::base::budget::allow_nesting;
use crate::base::error::{Error, Result, Span};
use crate::logic::Order;

pub struct Variables<'a> {
    pub order: Order,
    pub universes: Vec<Token<'a>>,
    /// Whether they are declared with `tree`.
    pub are_trees: bool,
    /// Each with its `where`.
    pub names: Vec<(Token<'a>, Option<Expression<'a>>)>,
}

pub struct Expression<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

/// A step to the parent. The others go to the child with their number.
pub const UP: u8 = 2;

pub enum Form<'a> {
    Name(Token<'a>),
    Constant(bool),
    Number(i64),
    /// The first operand, and each later one after its sign. The signs have one precedence.
    Arithmetic(Box<Expression<'a>>, Vec<(&'a str, Expression<'a>)>),
    /// `min` or `max`.
    Extreme(&'a str, Box<Expression<'a>>),
    /// A node, its type, and the variants of the tree there.
    ConstantTree(Box<Expression<'a>>, Token<'a>, Box<Expression<'a>>),
    Root(Option<Token<'a>>),
    IsRoot(Box<Expression<'a>>, Vec<Token<'a>>),
    Steps(Box<Expression<'a>>, Vec<u8>),
    /// Nodes, and intervals with their far ends.
    Set(Vec<(Expression<'a>, Option<Expression<'a>>)>),
    Not(Box<Expression<'a>>),
    /// The operands of one sign. Flat, so a long chain is not deep.
    Chain(&'a str, Vec<Expression<'a>>),
    /// With true, existential.
    Quantified(bool, Variables<'a>, Box<Expression<'a>>),
    Let(Order, Vec<(Token<'a>, Expression<'a>)>, Box<Expression<'a>>),
    Call(Token<'a>, Vec<Expression<'a>>),
}

/// From the loosest to the tightest.
const SIGNS: [&[&str]; 8] = [
    &["<=>"],
    &["=>"],
    &["|"],
    &["&"],
    &["in", "notin", "sub", "=", "~=", "<", "<=", ">", ">="],
    &["union"],
    &["inter"],
    &["\\"],
];
const RELATIONS: usize = 4;
/// Tighter than all of those.
const ARITHMETIC: [&[&str]; 2] = [&["+", "-"], &["*", "/", "%"]];

/// The order that `keyword` has, if it is `stem` with a digit.
pub fn order_after(keyword: &str, stem: &str) -> Option<Order> {
    let digit = keyword.strip_prefix(stem)?;
    [("0", Order::Boolean), ("1", Order::Node), ("2", Order::Set)]
        .into_iter()
        .find(|each| each.0 == digit)
        .map(|each| each.1)
}

pub fn restriction<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Option<Expression<'a>>> {
    tokens.eat("where").then(|| expression(tokens, 0, depth + 1)).transpose()
}

fn universes<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Token<'a>>> {
    if !tokens.eat("[") {
        return Ok(Vec::new());
    }
    let names = tokens.list(|tokens| tokens.name("a universe"))?;
    tokens.expect("]").map(|()| names)
}

pub fn variables<'a>(tokens: &mut Tokens<'a>, order: Order, depth: usize) -> Result<Variables<'a>> {
    let universes = universes(tokens)?;
    let names = tokens.list(|tokens| Ok((tokens.name("a variable")?, restriction(tokens, depth)?)))?;
    Ok(Variables { order, universes, are_trees: false, names })
}

pub fn expression<'a>(tokens: &mut Tokens<'a>, loosest: usize, depth: usize) -> Result<Expression<'a>> {
    let start = tokens.next.span.start;
    let mut left = operand(tokens, depth)?;
    if ARITHMETIC.iter().any(|signs| signs.contains(&tokens.next.text)) {
        left = arithmetic(tokens, left, 0, depth)?;
    }
    for level in (loosest..SIGNS.len()).rev() {
        let sign = tokens.next.text;
        if SIGNS[level].contains(&sign) {
            let mut operands = vec![left];
            while (level != RELATIONS || operands.len() == 1) && tokens.eat(sign) {
                operands.push(expression(tokens, level + 1, depth)?);
            }
            left = Expression { form: Form::Chain(sign, operands), span: start..tokens.end };
        }
    }
    Ok(left)
}

/// Goes on after `left` with the signs from `level` on. It is apart from `expression`, whose frame must stay small.
#[inline(never)]
fn arithmetic<'a>(
    tokens: &mut Tokens<'a>,
    mut left: Expression<'a>,
    level: usize,
    depth: usize,
) -> Result<Expression<'a>> {
    for (tighter, signs) in ARITHMETIC.iter().enumerate().skip(level).rev() {
        let mut rest = Vec::new();
        while signs.contains(&tokens.next.text) {
            let sign = tokens.take().text;
            let first = operand(tokens, depth + 1)?;
            rest.push((sign, arithmetic(tokens, first, tighter + 1, depth)?));
        }
        if !rest.is_empty() {
            left = Expression { span: left.span.start..tokens.end, form: Form::Arithmetic(Box::new(left), rest) };
        }
    }
    Ok(left)
}

fn operand<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Expression<'a>> {
    let start = tokens.next.span.start;
    allow_nesting(depth, "The formula", tokens.next.span.clone())?;
    let inner = if tokens.eat("(") {
        let inner = expression(tokens, 0, depth + 1)?;
        if tokens.is_at_end() {
            return Err(Error::at(start..start + 1, "This bracket is never closed."));
        }
        tokens.expect(")").map(|()| inner)?
    } else {
        Expression { form: primary(tokens, depth + 1)?, span: start..tokens.end }
    };
    let mut steps = Vec::new();
    while [".", "^"].contains(&tokens.next.text) {
        steps.extend(if tokens.take().text == "^" { vec![UP] } else { tokens.bits()? });
    }
    Ok(if steps.is_empty() {
        inner
    } else {
        Expression { form: Form::Steps(Box::new(inner), steps), span: start..tokens.end }
    })
}

fn primary<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Form<'a>> {
    let keyword = tokens.next.text;
    if let Some(order) = order_after(keyword, "ex").or(order_after(keyword, "all")) {
        tokens.take();
        let variables = variables(tokens, order, depth)?;
        tokens.expect(":")?;
        return Ok(Form::Quantified(keyword.starts_with("ex"), variables, Box::new(expression(tokens, 0, depth)?)));
    }
    if tokens.eat("~") {
        return Ok(Form::Not(Box::new(expression(tokens, RELATIONS, depth)?)));
    }
    match order_after(keyword, "let") {
        Some(order) => definitions(tokens, order, depth),
        None if tokens.eat("true") || tokens.eat("false") => Ok(Form::Constant(keyword == "true")),
        None if tokens.eat("root") => root(tokens, depth),
        None if tokens.eat("{") => set(tokens, depth),
        None if keyword == "-" => negative(tokens, depth),
        None => call(tokens, depth),
    }
}

/// `-n` is `0 - n`, and binds more tightly than any sign between two numbers.
#[inline(never)]
fn negative<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Form<'a>> {
    let sign = tokens.take();
    let zero = Expression { form: Form::Number(0), span: sign.span };
    Ok(Form::Arithmetic(Box::new(zero), vec![(sign.text, operand(tokens, depth)?)]))
}

fn definitions<'a>(tokens: &mut Tokens<'a>, order: Order, depth: usize) -> Result<Form<'a>> {
    tokens.take();
    let definitions = tokens.list(|tokens| {
        let name = tokens.name("a variable")?;
        tokens.expect("=")?;
        Ok((name, expression(tokens, RELATIONS + 1, depth)?))
    })?;
    tokens.expect("in")?;
    Ok(Form::Let(order, definitions, Box::new(expression(tokens, 0, depth)?)))
}

fn root<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Form<'a>> {
    if !tokens.eat("(") {
        return Ok(Form::Root(None));
    }
    let form = match (expression(tokens, 0, depth)?, tokens.eat(",")) {
        (Expression { form: Form::Name(universe), .. }, false) => Form::Root(Some(universe)),
        (node, true) if tokens.next.text == "[" => Form::IsRoot(Box::new(node), universes(tokens)?),
        _ => return Err(tokens.expected("universes, as in root(p, [u])")),
    };
    tokens.expect(")").map(|()| form)
}

fn set<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Form<'a>> {
    let mut members: Vec<(Expression, Option<Expression>)> = Vec::new();
    while !tokens.eat("}") {
        if !members.is_empty() {
            tokens.expect(",")?;
        }
        match members.last_mut() {
            Some((_, end @ None)) if tokens.eat("...") => {
                tokens.expect(",")?;
                *end = Some(expression(tokens, 0, depth)?);
            }
            _ => members.push((expression(tokens, 0, depth)?, None)),
        }
    }
    Ok(Form::Set(members))
}

fn constant_tree<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Form<'a>> {
    let node = expression(tokens, 0, depth)?;
    tokens.expect(",")?;
    let name = tokens.name("a type")?;
    tokens.expect(":")?;
    let variants = expression(tokens, 0, depth)?;
    tokens.expect(")").map(|()| Form::ConstantTree(Box::new(node), name, Box::new(variants)))
}

fn call<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Form<'a>> {
    if tokens.next.text.starts_with(|c: char| c.is_ascii_digit())
        && tokens.next.text.bytes().all(|byte| byte.is_ascii_digit())
    {
        let Token { text, span } = tokens.take();
        return text.parse().map(Form::Number).map_err(|_| Error::at(span, "This number is too large."));
    }
    let name = tokens.name("a formula or a term")?;
    if ["min", "max"].contains(&name.text) {
        return Ok(Form::Extreme(name.text, Box::new(expression(tokens, RELATIONS + 1, depth + 2)?)));
    } else if name.text == "const_tree" && tokens.eat("(") {
        return constant_tree(tokens, depth + 2);
    }
    if !tokens.eat("(") {
        return Ok(if name.text == "empty" { Form::Set(Vec::new()) } else { Form::Name(name) });
    }
    if name.text == "export" {
        tokens.file_name()?;
        tokens.expect(",")?;
    }
    let arguments =
        if tokens.next.text == ")" { Vec::new() } else { tokens.list(|tokens| expression(tokens, 0, depth))? };
    tokens.expect(")").map(|()| Form::Call(name, arguments))
}

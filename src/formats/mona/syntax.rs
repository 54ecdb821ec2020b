//! Reads a program into a tree. Formulas and terms share one grammar, and are told apart afterwards.

use super::tokens::{Token, Tokens};
use crate::base::budget::allow_nesting;
use crate::base::error::{Error, Result, Span};
use crate::logic::Order;

#[derive(Default)]
pub struct Program<'a> {
    /// `m2l-tree`, and not `ws2s`.
    pub has_skeleton: bool,
    pub guide: Vec<[Token<'a>; 3]>,
    pub universes: Vec<(Token<'a>, Option<Vec<u8>>)>,
    pub variables: Vec<Variables<'a>>,
    pub defaults: Vec<(Order, Token<'a>, Expression<'a>)>,
    pub all_positions: Option<Token<'a>>,
    pub predicates: Vec<Predicate<'a>>,
    /// Each after `assert`, `execute` or no word.
    pub statements: Vec<(&'a str, Expression<'a>)>,
}

pub struct Variables<'a> {
    pub order: Order,
    pub universes: Vec<Token<'a>>,
    /// Each with its `where`.
    pub names: Vec<(Token<'a>, Option<Expression<'a>>)>,
}

pub struct Predicate<'a> {
    pub span: Span,
    pub name: Token<'a>,
    pub is_macro: bool,
    /// One without an order is a universe.
    pub parameters: Vec<(Option<Order>, Token<'a>, Option<Expression<'a>>)>,
    pub body: Expression<'a>,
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

/// The order that `keyword` has, if it is `stem` with a digit.
fn order_after(keyword: &str, stem: &str) -> Option<Order> {
    let digit = keyword.strip_prefix(stem)?;
    [("0", Order::Boolean), ("1", Order::Node), ("2", Order::Set)]
        .into_iter()
        .find(|each| each.0 == digit)
        .map(|each| each.1)
}

pub fn program(text: &str) -> Result<Program<'_>> {
    let (mut tokens, mut program) = (Tokens::new(text), Program::default());
    program.has_skeleton = tokens.eat("m2l-tree");
    if !program.has_skeleton && !tokens.eat("ws2s") {
        let error = tokens.expected("`ws2s;` or `m2l-tree;`");
        let hint = " Without either MONA works in WS1S, a string mode, which is not supported.";
        return Err(if error.message().starts_with("Expected") { error.followed_by(hint) } else { error });
    }
    tokens.expect(";")?;
    while !tokens.is_at_end() {
        declaration(&mut tokens, &mut program)?;
        if !tokens.eat(";") {
            return Err(tokens.expected("`;` or a sign such as `&`"));
        }
    }
    Ok(program)
}

fn declaration<'a>(tokens: &mut Tokens<'a>, program: &mut Program<'a>) -> Result<()> {
    let before = tokens.clone();
    let keyword = tokens.take();
    match keyword.text {
        "guide" if !program.guide.is_empty() => {
            return Err(Error::at(keyword.span, "The program has a guide already."));
        }
        "guide" => program.guide = guide(tokens)?,
        "universe" => program.universes.extend(tokens.list(|tokens| {
            Ok((tokens.name("a universe's name")?, tokens.eat(":").then(|| tokens.bits()).transpose()?))
        })?),
        "pred" | "macro" => program.predicates.push(predicate(tokens, &keyword)?),
        "allpos" => program.all_positions = Some(tokens.name("a set")?),
        "assert" | "execute" => program.statements.push((keyword.text, expression(tokens, 0, 0)?)),
        // A number has no use on trees.
        "const" => {
            while !tokens.is_at_end() && tokens.next.text != ";" {
                tokens.take();
            }
        }
        text => match (order_after(text, "var"), order_after(text, "defaultwhere")) {
            (Some(order), _) => program.variables.push(variables(tokens, order, 0)?),
            (_, Some(order)) => {
                tokens.expect("(")?;
                let name = tokens.name("a variable")?;
                [")", "="].into_iter().try_for_each(|sign| tokens.expect(sign))?;
                program.defaults.push((order, name, expression(tokens, 0, 0)?));
            }
            _ => {
                *tokens = before;
                program.statements.push(("", expression(tokens, 0, 0)?));
            }
        },
    }
    Ok(())
}

pub fn guide<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<[Token<'a>; 3]>> {
    tokens.list(|tokens| {
        let mut before = |signs: &[&str]| {
            let name = tokens.name("a state space's name")?;
            signs.iter().try_for_each(|sign| tokens.expect(sign)).map(|()| name)
        };
        Ok([before(&["->", "("])?, before(&[","])?, before(&[")"])?])
    })
}

fn predicate<'a>(tokens: &mut Tokens<'a>, keyword: &Token) -> Result<Predicate<'a>> {
    let (name, mut parameters, mut kind) = (tokens.name("the predicate's name")?, Vec::new(), None);
    if tokens.eat("(") && !tokens.eat(")") {
        parameters = tokens.list(|tokens| {
            if tokens.next.text == "universe" || order_after(tokens.next.text, "var").is_some() {
                kind = Some(order_after(tokens.take().text, "var"));
            }
            let order = kind.ok_or_else(|| tokens.expected("`var0`, `var1`, `var2` or `universe`"))?;
            Ok((order, tokens.name("a parameter")?, restriction(tokens, 0)?))
        })?;
        tokens.expect(")")?;
    }
    tokens.expect("=")?;
    let body = expression(tokens, 0, 0)?;
    Ok(Predicate { span: keyword.span.start..tokens.end, name, is_macro: keyword.text == "macro", parameters, body })
}

fn restriction<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Option<Expression<'a>>> {
    tokens.eat("where").then(|| expression(tokens, 0, depth + 1)).transpose()
}

fn universes<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Token<'a>>> {
    if !tokens.eat("[") {
        return Ok(Vec::new());
    }
    let names = tokens.list(|tokens| tokens.name("a universe"))?;
    tokens.expect("]").map(|()| names)
}

fn variables<'a>(tokens: &mut Tokens<'a>, order: Order, depth: usize) -> Result<Variables<'a>> {
    let universes = universes(tokens)?;
    let names = tokens.list(|tokens| Ok((tokens.name("a variable")?, restriction(tokens, depth)?)))?;
    Ok(Variables { order, universes, names })
}

fn expression<'a>(tokens: &mut Tokens<'a>, loosest: usize, depth: usize) -> Result<Expression<'a>> {
    let start = tokens.next.span.start;
    let mut left = operand(tokens, depth)?;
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
        None => call(tokens, depth),
    }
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

fn call<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Form<'a>> {
    if tokens.next.text.parse::<u64>().is_ok() {
        return Err(Error::at(tokens.take().span, "A number belongs to MONA's string modes, which are not supported."));
    }
    let name = tokens.name("a formula or a term")?;
    if !tokens.eat("(") {
        return Ok(if name.text == "empty" { Form::Set(Vec::new()) } else { Form::Name(name) });
    }
    if name.text == "export" {
        if !tokens.next.text.starts_with(['"', '“']) {
            return Err(tokens.expected("a file's name in quotes"));
        }
        tokens.take();
        tokens.expect(",")?;
    }
    let arguments =
        if tokens.next.text == ")" { Vec::new() } else { tokens.list(|tokens| expression(tokens, 0, depth))? };
    tokens.expect(")").map(|()| Form::Call(name, arguments))
}

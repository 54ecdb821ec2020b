//! Reads a program's header and its declarations, and those of the files that it includes.

use super::syntax::{Expression, Variables, expression, order_after, restriction, variables};
use super::tokens::{Token, Tokens};
use crate::base::error::{Error, Result, Span};
use crate::formats::xml::bundle::{self, Part};
use crate::formats::xml::paths;
use crate::logic::Order;

/// Each with whether it is about strings, and whether it has a skeleton.
pub const HEADERS: [(&str, bool, bool); 4] =
    [("ws1s", true, false), ("m2l-str", true, true), ("ws2s", false, false), ("m2l-tree", false, true)];

#[derive(Default)]
pub struct Program<'a> {
    pub is_on_strings: bool,
    /// Whether the variables range over the set `$`.
    pub has_skeleton: bool,
    pub guide: Vec<[Token<'a>; 3]>,
    pub universes: Vec<(Token<'a>, Option<Vec<u8>>)>,
    pub types: Vec<Type<'a>>,
    /// Each with its type.
    pub typed_universes: Vec<[Token<'a>; 2]>,
    pub constants: Vec<(Token<'a>, Expression<'a>)>,
    pub variables: Vec<Variables<'a>>,
    pub defaults: Vec<(Order, Token<'a>, Expression<'a>)>,
    pub all_positions: Option<Token<'a>>,
    pub last_position: Option<Token<'a>>,
    pub predicates: Vec<Predicate<'a>>,
    /// Each after `assert`, `execute` or no word.
    pub statements: Vec<(&'a str, Expression<'a>)>,
}

pub struct Type<'a> {
    pub name: Token<'a>,
    /// Each with the name and the type of each component.
    pub variants: Vec<(Token<'a>, Vec<[Token<'a>; 2]>)>,
}

pub struct Predicate<'a> {
    pub span: Span,
    pub name: Token<'a>,
    pub is_macro: bool,
    /// One without an order is a universe.
    pub parameters: Vec<(Option<Order>, Token<'a>, Option<Expression<'a>>)>,
    pub body: Expression<'a>,
}

/// Whether it is about strings, and whether it has a skeleton.
fn header(tokens: &mut Tokens) -> Result<Option<(bool, bool)>> {
    let Some((_, is_on_strings, has_skeleton)) = HEADERS.into_iter().find(|(word, ..)| tokens.eat(word)) else {
        return Ok(None);
    };
    tokens.expect(";").map(|()| Some((is_on_strings, has_skeleton)))
}

/// The files that it includes follow the program's own text, as those of a DTD do.
pub fn program(text: &str) -> Result<Program<'_>> {
    let (end, files) = bundle::split(text);
    let mut tokens = Tokens::within(text, 0..end);
    let (is_on_strings, has_skeleton) = header(&mut tokens)?.unwrap_or((true, false));
    let mut program = Program { is_on_strings, has_skeleton, ..Program::default() };
    // The files that are being read, the innermost last.
    let mut open = vec![tokens];
    let mut seen: Vec<&Part> = Vec::new();
    while let Some(tokens) = open.last_mut() {
        if tokens.is_at_end() {
            open.pop();
        } else if tokens.eat("include") {
            let name = tokens.file_name()?;
            tokens.expect(";")?;
            let fitness = |file: &&Part| paths::fitness(&file.path, name.text);
            let file = files.iter().filter(|file| fitness(file).is_some()).max_by_key(fitness).ok_or_else(|| {
                let advice = "Nothing is fetched: supply it with the button \"Supply a file…\", or with --entity.";
                Error::at(name.span.clone(), format!("The file {} is missing. {advice}", name.text))
            })?;
            if seen.iter().any(|other| other.content == file.content) {
                return Err(Error::at(name.span, format!("The file {} is included already.", name.text)));
            }
            seen.push(file);
            let mut inner = Tokens::within(text, file.content.clone());
            header(&mut inner)?;
            open.push(inner);
        } else {
            declaration(tokens, &mut program)?;
            if !tokens.eat(";") {
                return Err(tokens.expected("`;` or a sign such as `&`"));
            }
        }
    }
    Ok(program)
}

/// The names after `include`.
pub fn included_files(text: &str) -> Vec<&str> {
    let mut tokens = Tokens::new(text);
    let mut names = Vec::new();
    while !tokens.is_at_end() {
        if tokens.take().text == "include" {
            names.extend(tokens.file_name().map(|name| name.text));
        }
    }
    names
}

fn recursive_type<'a>(tokens: &mut Tokens<'a>) -> Result<Type<'a>> {
    let name = tokens.name("the type's name")?;
    tokens.expect("=")?;
    let component = |tokens: &mut Tokens<'a>| {
        let name = tokens.name("a component's name")?;
        tokens.expect(":")?;
        Ok([name, tokens.name("a type")?])
    };
    let variants = tokens.list(|tokens| {
        let name = tokens.name("a variant's name")?;
        if !tokens.eat("(") || tokens.eat(")") {
            return Ok((name, Vec::new()));
        }
        let components = tokens.list(component)?;
        tokens.expect(")").map(|()| (name, components))
    })?;
    Ok(Type { name, variants })
}

fn universe<'a>(tokens: &mut Tokens<'a>, program: &mut Program<'a>) -> Result<()> {
    let name = tokens.name("a universe's name")?;
    match tokens.eat(":") {
        false => program.universes.push((name, None)),
        true if tokens.next.text.starts_with(|c: char| c.is_ascii_digit()) => {
            program.universes.push((name, Some(tokens.bits()?)))
        }
        true => program.typed_universes.push([name, tokens.name("a type, or a position such as 01")?]),
    }
    Ok(())
}

fn declaration<'a>(tokens: &mut Tokens<'a>, program: &mut Program<'a>) -> Result<()> {
    let before = tokens.clone();
    let keyword = tokens.take();
    match keyword.text {
        "guide" if !program.guide.is_empty() => {
            return Err(Error::at(keyword.span, "The program has a guide already."));
        }
        "guide" => program.guide = guide(tokens)?,
        "universe" => _ = tokens.list(|tokens| universe(tokens, program))?,
        "type" if tokens.second() == "=" => program.types.push(recursive_type(tokens)?),
        "tree" if tokens.next.text != "(" => {
            program.variables.push(Variables { are_trees: true, ..variables(tokens, Order::Set, 0)? })
        }
        "lastpos" | "allpos" | "defaultwhere1" | "defaultwhere2" if program.has_skeleton => {
            let advice = format!("To declare `{}`, use the header `ws1s;` or `ws2s;`.", keyword.text);
            let complaint = format!("The M2L header has declared already that all positions lie in `$`. {advice}");
            return Err(Error::at(keyword.span, complaint));
        }
        "lastpos" | "allpos" if program.last_position.is_some() || program.all_positions.is_some() => {
            return Err(Error::at(keyword.span, "`lastpos` or `allpos` is declared already."));
        }
        "lastpos" => program.last_position = Some(tokens.name("a position")?),
        "pred" | "macro" => program.predicates.push(predicate(tokens, &keyword)?),
        "allpos" => program.all_positions = Some(tokens.name("a set")?),
        "assert" | "execute" => program.statements.push((keyword.text, expression(tokens, 0, 0)?)),
        "const" => {
            let name = tokens.name("the constant's name")?;
            tokens.expect("=")?;
            program.constants.push((name, expression(tokens, 0, 0)?));
        }
        text => match (order_after(text, "var"), order_after(text, "defaultwhere")) {
            (Some(order), _) => program.variables.push(variables(tokens, order, 0)?),
            (_, Some(order)) if program.defaults.iter().any(|(earlier, ..)| *earlier == order) => {
                return Err(Error::at(keyword.span, format!("`{text}` is declared already.")));
            }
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

//! The element declarations of a DTD, as a hedge automaton with a state for each element.

use super::input::{Entity, Input};
use super::paths::{self, file_name};
use super::{bundle, is_name, sgml};
use crate::automaton::hedge::{Flavor, Hedge};
use crate::base::budget::Budget;
use crate::base::did_you_mean;
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{as_word, composed, quote};
use crate::forest::Alphabet;
use crate::formats::hedge;
use rustc_hash::FxHashMap;

pub struct Declarations {
    input: Input,
    pub elements: Alphabet,
    /// For each element, its content model as a pattern, and where it is declared.
    models: Vec<(String, Span)>,
    /// The elements that content models name.
    named: Alphabet,
    pub general: FxHashMap<String, Entity>,
}

impl Declarations {
    pub fn read(text: &str) -> Result<Declarations> {
        let mut all = Declarations {
            input: Input::new(text),
            elements: Alphabet::default(),
            models: Vec::new(),
            named: Alphabet::default(),
            general: FxHashMap::default(),
        };
        let mut open_sections = Vec::new();
        while let Some(token) = all.input.token(true)? {
            match token.as_str() {
                "<!ELEMENT" => all.element()?,
                "<!ENTITY" => all.entity()?,
                "<!ATTLIST" | "<!NOTATION" => _ = all.skip_declaration()?,
                "<![" => match (all.input.span.clone(), all.next()?.as_str(), all.next()?.as_str()) {
                    (span, "INCLUDE", "[") => open_sections.push(span),
                    (_, "IGNORE", "[") => all.input.ignore_section()?,
                    (span, ..) => {
                        return Err(Error::at(
                            span,
                            "A conditional section starts with `<![INCLUDE[` or `<![IGNORE[`.",
                        ));
                    }
                },
                "]]>" if open_sections.pop().is_some() => {}
                _ => return Err(all.unexpected(&token, "a declaration such as <!ELEMENT")),
            }
        }
        open_sections.pop().map_or(Ok(all), |span| Err(Error::at(span, "This section is never closed.")))
    }

    fn next(&mut self) -> Result<String> {
        self.input.token(false)?.ok_or_else(|| self.input.error("The DTD ends in the middle of a declaration."))
    }

    fn unexpected(&self, token: &str, wanted: &str) -> Error {
        if let Some(feature) = sgml::feature(token) {
            return self.input.error(sgml::refusal(feature));
        }
        self.input.error(format!(
            "Expected {wanted}, but found `{}`.",
            token.chars().take(40).collect::<String>().replace(char::is_control, " ")
        ))
    }

    fn name(&self, token: &str) -> Result<String> {
        if is_name(token) { Ok(composed(token).into()) } else { Err(self.unexpected(token, "a name")) }
    }

    /// Gives whether the rest of it has `NDATA`.
    fn skip_declaration(&mut self) -> Result<bool> {
        // The values that an attribute may take can start with `--`.
        let mut is_in_list = false;
        let mut has_notation = false;
        loop {
            match self.next()? {
                token if token == "(" || token == ")" => is_in_list = token == "(",
                token if token == ">" => return Ok(has_notation),
                token if token == "NDATA" => has_notation = true,
                token if token.starts_with('<') || token.starts_with("--") && !is_in_list => {
                    return Err(self.unexpected(&token, "`>` to end the declaration before"));
                }
                _ => {}
            }
        }
    }

    /// The first declaration of an entity holds.
    fn entity(&mut self) -> Result<()> {
        let first = self.next()?;
        let name = if first == "%" { self.next()? } else { first.clone() };
        let (name, mut value) = (self.name(&name)?, self.next()?);
        let skipped = ["SYSTEM", "PUBLIC"].iter().position(|&keyword| keyword == value);
        for _ in 0..skipped.map_or(0, |position| position + 1) {
            value = self.next()?;
        }
        let Some(literal) = value.strip_prefix(['"', '\'']).map(|rest| &rest[..rest.len() - 1]) else {
            return Err(self.unexpected(&value, "a value in quotes"));
        };
        let is_parameter = first == "%";
        if (if is_parameter { &self.input.parameters } else { &self.general }).contains_key(&name) {
            return self.skip_declaration().map(drop);
        }
        let entity = if skipped.is_some() {
            Entity::External(paths::resolved(self.input.path(), literal))
        } else {
            Entity::Internal(self.input.value(literal)?)
        };
        let is_unparsed = self.skip_declaration()?;
        if is_parameter {
            self.input.parameters.insert(name, entity);
        } else {
            self.general.insert(name, if is_unparsed { Entity::Unparsed } else { entity });
        }
        Ok(())
    }

    fn element(&mut self) -> Result<()> {
        let name = match self.next()?.as_str() {
            "(" => return Err(self.input.error(sgml::refusal("a group of names in one declaration"))),
            token => self.name(token)?,
        };
        let span = self.input.span.clone();
        if self.elements.add(&name).index() < self.models.len() {
            return Err(Error::at(span, format!("The element {name} is declared already.")));
        }
        let (pattern, end) = match self.next()?.as_str() {
            "EMPTY" => (String::new(), self.next()?),
            "ANY" => (".*".into(), self.next()?),
            "(" => self.model()?,
            other => return Err(self.unexpected(other, "EMPTY, ANY or `(`")),
        };
        self.models.push((pattern, span));
        if end == ">" { Ok(()) } else { Err(self.unexpected(&end, "`>`")) }
    }

    /// Reads on from the first `(`. Gives the pattern, in which text is nothing, and the token after it.
    fn model(&mut self) -> Result<(String, String)> {
        const MIXED: &str = "With #PCDATA a model has the form (#PCDATA | a | b)*.";
        let mut is_mixed = false;
        // For each open bracket, the sign between its parts once that is known.
        let (mut pattern, mut signs, mut last) = (String::from("("), vec![None::<String>], String::from("("));
        loop {
            let (token, wants_part) = (self.next()?, ["(", ",", "|"].contains(&last.as_str()));
            match (token.as_str(), signs.last_mut()) {
                ("?" | "*" | "+", _) if !wants_part && !["?", "*", "+", "#PCDATA"].contains(&last.as_str()) => {
                    pattern += &token
                }
                (_, None) if is_mixed && pattern != "()" && (!pattern.ends_with(")*") || pattern.contains(", ")) => {
                    return Err(self.input.error(MIXED));
                }
                (",", _) if last == "#PCDATA" => return Err(self.input.error(MIXED)),
                (_, None) => {
                    let inside = pattern.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
                    return Ok((inside.unwrap_or(&pattern).into(), token));
                }
                ("#PCDATA", _) if pattern == "(" => is_mixed = true,
                ("(", _) if wants_part => {
                    signs.push(None);
                    pattern += "(";
                }
                (_, _) if wants_part => {
                    let name = self.name(&token).map_err(|_| self.unexpected(&token, "an element's name or `(`"))?;
                    pattern += &if name.is_ascii() { as_word(&name).into() } else { quote(&name) };
                    self.named.add(&name);
                }
                (")", _) => {
                    signs.pop();
                    pattern += ")";
                }
                ("," | "|", Some(sign)) if sign.as_ref().is_none_or(|sign| *sign == token) => {
                    *sign = Some(token.clone());
                    pattern += if last == "#PCDATA" {
                        ""
                    } else if token == "," {
                        ", "
                    } else {
                        " | "
                    };
                }
                ("," | "|", _) => {
                    return Err(self.input.error("One pair of brackets cannot hold both `,` and `|`. Add brackets."));
                }
                _ => return Err(self.unexpected(&token, "`,`, `|` or `)`")),
            }
            last = token;
        }
    }

    pub fn is_partial(&self) -> bool {
        !self.input.skipped.is_empty()
    }
}

/// Any declared element may be the root, unless the text has a line `<?root name?>`.
///
/// An external entity between declarations that is not supplied is passed over, as long as no name is left undeclared.
pub fn read(text: &str, budget: &Budget) -> Result<Hedge> {
    let Declarations { input, elements, models, named, .. } = Declarations::read(text)?;
    let states = elements.union(&named);
    let lacking = states.names().nth(elements.len()).map(|name| format!("The element {name} is not declared."));
    if let Some(error) = lacking
        .or(elements.is_empty().then(|| "No element is declared.".into()))
        .and_then(|why| input.needs_files(&why))
    {
        return Err(error);
    }
    let patterns: Vec<(&str, u32)> = models.iter().map(|(pattern, _)| pattern.as_str()).zip(0..).collect();
    let locate = |number: usize, error: Error| error.without_span().or_at(models[number].1.clone());
    let rules = hedge::rules(&patterns, &states, budget, locate)?.into_iter().map(|rule| vec![rule]).collect();
    let roots = match &input.root {
        Some((name, span)) => {
            let unknown = || format!("The element {name} is not declared.{}", did_you_mean(name, elements.names()));
            vec![elements.find(name).ok_or_else(|| Error::at(span.clone(), unknown()))?.0]
        }
        None => (0..elements.len() as u32).collect(),
    };
    let skipped: Vec<&str> = input.skipped.iter().map(|(name, _)| file_name(name)).collect();
    let unread = if skipped.is_empty() {
        String::new()
    } else {
        format!(" Not supplied, and so not read: {}.", skipped.join(", "))
    };
    let states: Vec<String> = states.into();
    let (roots, caveat) = (Hedge::one_root(&roots, &states), format!("Attributes and text are not checked.{unread}"));
    Ok(Hedge { flavor: Flavor::Schema, alphabet: elements, states, rules, roots, caveat })
}

/// The text of a DTD that also holds a file that it refers to. The file takes the first place that lacks its name.
pub fn with_file(text: &str, name: &str, content: &str) -> String {
    let lacking = Declarations::read(text).map_or(Vec::new(), |read| read.input.skipped);
    let mut paths = lacking.iter().map(|(path, _)| path.as_str()).filter(|path| !paths::is_absolute(path));
    let path = paths.find(|path| file_name(path) == file_name(name)).unwrap_or(file_name(name));
    let mut text = text.to_owned();
    bundle::append(&mut text, path, content);
    text
}

/// The text of a DTD with this root, or with any.
pub fn with_root(text: &str, root: Option<&str>) -> String {
    let others: Vec<&str> = text.split('\n').filter(|line| root_line(line).is_none()).collect();
    root.map_or(String::new(), |root| format!("<?root {root}?>\n")) + &others.join("\n")
}

fn root_line(line: &str) -> Option<&str> {
    line.trim().strip_prefix("<?root ")?.strip_suffix("?>").filter(|name| is_name(name.trim()))
}

pub fn root(text: &str) -> Option<&str> {
    text.lines().rev().find_map(root_line).map(str::trim)
}

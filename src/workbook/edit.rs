//! Edits to whole statements. Each gives the workbook's new text, in which all else is as the user left it.

use super::document::{Body, Document, VERSION};
use super::expression::{Expression, Form};
use super::fact::{self, Fact};
use super::operations::{self, Kind};
use super::output::forest_statement;
use super::rewrite::Rewrite;
use crate::automaton::Model;
use crate::base::error::{Error, Result, Span};
use crate::base::free_name;
use crate::base::rich::Role;
use crate::base::scanner::{Scanner, composed, is_identifier, quote};
use crate::forest::{Alphabet, Forest, syntax};

/// Replaces a span with a text.
pub type Splice = (Span, String);

/// The spans must not overlap.
pub fn apply(text: &str, mut splices: Vec<Splice>) -> String {
    splices.sort_by_key(|(span, _)| (span.start, span.end));
    let (mut edited, mut copied) = (String::with_capacity(text.len() + 64), 0);
    for (span, replacement) in splices {
        edited += &text[copied..span.start.max(copied)];
        edited += &replacement;
        copied = span.end.max(copied);
    }
    edited + &text[copied..]
}

/// Removes `span`, and its line too if nothing else is on it.
pub fn removal(text: &str, span: Span) -> Splice {
    let (before, after) =
        (text[..span.start].trim_end_matches([' ', '\t']), text[span.end..].trim_start_matches([' ', '\t']));
    let end = text.len() - after.len();
    match (before.strip_suffix('\n'), after.is_empty() || after.starts_with('\n')) {
        (Some(earlier), true) => (earlier.len()..end, String::new()),
        _ => (span.start..end, String::new()),
    }
}

/// A label or a state's name as typed into a field.
pub fn clean_name(typed: &str) -> Result<String> {
    let name = composed(typed.trim()).replace(|c: char| c.is_control() || c == '\u{a0}', " ");
    if name.is_empty() { Err(Error::new("A name cannot be empty.")) } else { Ok(name) }
}

/// An assertion of the form `accepts(A, forest)` or `!accepts(A, forest)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub statement: usize,
    pub should_accept: bool,
    /// The forest's name in the workbook, if it has one.
    pub name: Option<String>,
    pub text: String,
}

pub fn test_statement(automaton: &str, forest: &str, should_accept: bool) -> String {
    format!("assert {}accepts({automaton}, {forest})", if should_accept { "" } else { "!" })
}

impl Document {
    pub fn blank() -> String {
        format!("forestlab {VERSION}\nalphabet a, b\n")
    }

    pub fn free_name(&self, wanted: &str) -> String {
        free_name(wanted, |name| self.find(name).is_some())
    }

    /// Adds a statement at the end. A blank line sets it apart, unless it joins a run of its kind.
    pub fn with_statement(&self, statement: &str) -> String {
        let (text, keyword) = (self.text.trim_end(), statement.split(' ').next().unwrap_or(""));
        let joins = text.lines().next_back().is_some_and(|line| line.starts_with(&format!("{keyword} ")));
        let gap = if text.is_empty() {
            ""
        } else if joins {
            "\n"
        } else {
            "\n\n"
        };
        format!("{text}{gap}{}\n", statement.trim_end())
    }

    pub fn with_replaced(&self, span: Span, replacement: &str) -> String {
        apply(&self.text, vec![(span, replacement.into())])
    }

    pub fn without_statement(&self, number: usize) -> String {
        apply(&self.text, vec![removal(&self.text, self.statements[number].span.clone())])
    }

    pub fn with_title(&self, title: &str) -> String {
        let line = format!("title {}", quote(title.trim()));
        let find = |is_wanted: fn(&Body) -> bool| {
            self.statements.iter().find(|statement| is_wanted(&statement.body)).map(|statement| statement.span.clone())
        };
        match (find(|body| matches!(body, Body::Title(_))), find(|body| matches!(body, Body::Version))) {
            (Some(old), _) => self.with_replaced(old, &line),
            (None, Some(version)) => self.with_replaced(version.end..version.end, &format!("\n{line}")),
            (None, None) => format!("{line}\n{}", self.text),
        }
    }

    /// The text with its format version, as files and links carry it.
    pub fn versioned(&self) -> String {
        let has_version = self.text.lines().any(|line| super::document::opening_keyword(line) == Some("forestlab"));
        if has_version { self.text.to_string() } else { format!("forestlab {VERSION}\n{}", self.text) }
    }

    pub fn with_forest(&self, name: &str, forest: &Forest) -> String {
        self.with_forest_text(name, forest, &forest.text_among(&self.known_labels))
    }

    /// Sets or adds a forest, spelled as `text`. Comments inside the old one move above it.
    pub fn with_forest_text(&self, name: &str, forest: &Forest, text: &str) -> String {
        let statement = forest_statement(name, forest, text.trim());
        match self.find(name) {
            Some(old) => {
                self.with_replaced(old.span.clone(), &(comments(&self.text[old.span.clone()]) + statement.trim_end()))
            }
            None => self.with_statement(&statement),
        }
    }

    /// Renames an object, in every expression too.
    pub fn with_renamed(&self, old: &str, new: &str) -> Result<String> {
        if !is_identifier(new) || matches!(new, "true" | "false") {
            return Err(Error::new("A name starts with a letter, and goes on with letters, digits and _."));
        }
        if new != old && self.find(new).is_some() {
            return Err(Error::new(format!("The name {new} is taken.")));
        }
        let declared = self.find(old).and_then(|statement| statement.name.clone()).map(|(_, span)| span);
        let uses = self.expression_parts().filter(|part| part.name() == Some(old)).map(|part| part.span.clone());
        Ok(apply(&self.text, declared.into_iter().chain(uses).map(|span| (span, new.into())).collect()))
    }

    fn expression_parts(&self) -> impl Iterator<Item = &Expression> {
        self.statements.iter().filter_map(|statement| statement.expression()).flat_map(Expression::parts)
    }

    pub fn alphabet_splice(&self, alphabet: &Alphabet) -> Option<Splice> {
        let statement = self.statements.iter().find(|statement| matches!(statement.body, Body::Alphabet))?;
        Some((
            statement.span.clone(),
            fact::lines(Model::Budfa, alphabet.names().map(|label| Fact::Label(label.into()))).concat(),
        ))
    }

    /// Renames a label in the alphabet, the automata, the forests, and the forests and labels that are arguments.
    pub fn with_label_renamed(&self, old: &str, new: &str) -> Result<String> {
        let new = &clean_name(new)?;
        if new != old && self.known_labels.find(new).is_some() {
            return Err(Error::new(format!("There is a label {new} already.")));
        }
        let rename = |name: &str| if name == old { new.clone() } else { name.to_owned() };
        let known = Alphabet::of(self.known_labels.names().map(rename));
        let respell = |forest: &Forest| forest.relabel(|node| forest.name(node) == old, new).text_among(&known);
        let is_affected = |forest: &Forest| {
            forest.used_alphabet().names().any(|name| name == old || name == new || known.chain(name).is_some())
        };
        let mut splices: Vec<Splice> = self
            .alphabet
            .iter()
            .filter_map(|alphabet| self.alphabet_splice(&Alphabet::of(alphabet.names().map(rename))))
            .collect();
        for statement in &self.statements {
            match &statement.body {
                Body::Forest(forest, span) if is_affected(forest) => {
                    let start = statement.span.start;
                    splices
                        .extend([(start..start, comments(&self.text[span.clone()])), (span.clone(), respell(forest))]);
                }
                Body::Automaton(block) => {
                    let change = |fact: Fact| {
                        Some(fact.map(
                            block.automaton.model,
                            |role, name| if role == Role::Label { rename(&name) } else { name },
                        ))
                    };
                    splices
                        .extend(Rewrite { change: Box::new(change), ..Rewrite::default() }.splices(&self.text, block)?);
                }
                _ => {}
            }
        }
        for (kind, text, span) in self.expression_parts().flat_map(quoted_arguments) {
            let renamed = match kind {
                Kind::Label => Some(rename(text)),
                Kind::Words => Some(crate::automaton::regex::with_label_renamed(text, &self.known_labels, old, new)),
                Kind::Forest | Kind::Mixed(_) => {
                    syntax::parse(text, &self.known_labels).ok().filter(is_affected).map(|forest| respell(&forest))
                }
                _ => None,
            };
            splices.extend(renamed.filter(|renamed| renamed != text).map(|renamed| (span, quote(&renamed))));
        }
        let keys = self.expression_parts().flat_map(|part| {
            if let Form::Call { operation, arguments } = &part.form
                && operation == "preimage"
            {
                arguments.as_slice()
            } else {
                &[]
            }
        });
        let keys = keys.filter_map(|argument| argument.name.as_ref()).filter(|(name, _)| name == old);
        splices.extend(keys.map(|(_, span)| (span.clone(), crate::base::scanner::as_word(new).into())));
        Ok(apply(&self.text, splices))
    }

    /// The assertions that say what `automaton` does with one forest.
    pub fn tests_of(&self, automaton: &str) -> Vec<Test> {
        fn arguments_of<'a>(expression: &'a Expression, wanted: &str) -> Option<Vec<&'a Expression>> {
            let Form::Call { operation, arguments } = &expression.form else { return None };
            (operation == wanted).then(|| arguments.iter().map(|argument| &argument.value).collect())
        }
        let test = |(statement, body): (usize, &Body)| {
            let Body::Assert(expression) = body else { return None };
            let negated = arguments_of(expression, "complement").and_then(|inner| inner.first().copied());
            let [subject, forest] = arguments_of(negated.unwrap_or(expression), "accepts")?[..] else { return None };
            let text = match &forest.form {
                Form::Text(text) => text.clone(),
                Form::Name(name) => self.forest(name)?.to_string(),
                _ => return None,
            };
            (subject.name() == Some(automaton)).then(|| Test {
                statement,
                should_accept: negated.is_none(),
                name: forest.name().map(String::from),
                text,
            })
        };
        self.statements.iter().map(|statement| &statement.body).enumerate().filter_map(test).collect()
    }
}

/// The quoted texts directly inside `expression`, each with the kind that it is read as.
fn quoted_arguments(expression: &Expression) -> Vec<(Kind, &str, Span)> {
    let with_kinds: Vec<(Kind, &Expression)> = match &expression.form {
        Form::Chain(first, rest) => rest
            .iter()
            .map(|(_, operand)| operand)
            .chain([first.as_ref()])
            .map(|operand| (Kind::Forest, operand))
            .collect(),
        Form::Call { operation, arguments } => {
            let parameters = operations::find(operation).map_or(&[][..], |operation| operation.parameters);
            let kinds = arguments.iter().enumerate().filter_map(|(position, argument)| {
                let named = parameters
                    .iter()
                    .find(|parameter| argument.name.as_ref().is_some_and(|(name, _)| name == parameter.name));
                Some((named.or(parameters.get(position)).or(parameters.last())?.kind, &argument.value))
            });
            kinds.collect()
        }
        _ => Vec::new(),
    };
    with_kinds
        .into_iter()
        .filter_map(|(kind, part)| {
            if let Form::Text(text) = &part.form { Some((kind, text.as_str(), part.span.clone())) } else { None }
        })
        .collect()
}

/// The comments in `text`, a line each.
fn comments(text: &str) -> String {
    let comment = |line: &str| {
        let mut scanner = Scanner::new(line);
        loop {
            let before = scanner.at;
            let Some(next) = scanner.peek() else {
                return line[before..].find('#').map(|hash| format!("{}\n", &line[before + hash..]));
            };
            if !matches!(scanner.word(), Ok(Some(_))) {
                scanner.at += next.len_utf8();
            }
        }
    };
    text.lines().filter(|line| line.contains('#')).filter_map(comment).collect()
}

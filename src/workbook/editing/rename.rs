//! Renames an object, a label or a state everywhere in a workbook.

use super::edit::{Splice, apply, clean_name};
use super::rewrite::Rewrite;
use crate::automaton::regex;
use crate::base::error::{Error, Result, Span};
use crate::base::rich::Role;
use crate::base::scanner::{NAME_RULE, Scanner, as_word, is_name, quote};
use crate::forest::{Alphabet, Forest, syntax};
use crate::formats::timbuk;
use crate::workbook::syntax::comments::comments;
use crate::workbook::syntax::document::{Body, Document};
use crate::workbook::syntax::expression::{Argument, Expression, Form};
use crate::workbook::syntax::fact::Fact;
use crate::workbook::syntax::kind::{Count, Kind, Parameter};
use crate::workbook::syntax::passage::{Labels, Notation};

impl Document {
    /// Renames an object, also in expressions, lessons and exercises.
    pub fn with_renamed(&self, old: &str, new: &str) -> Result<String> {
        if !is_name(new) {
            return Err(Error::new(NAME_RULE));
        }
        if new != old && self.find(new).is_some() {
            return Err(Error::new(format!("The name {new} is taken.")));
        }
        let declared = self.find(old).and_then(|statement| statement.name.clone()).map(|(_, span)| span);
        let uses = self.expression_parts().filter(|part| part.name() == Some(old)).map(|part| part.span.clone());
        let places = declared.into_iter().chain(uses).chain(self.mentions_in_cards(old));
        Ok(apply(&self.text, places.map(|span| (span, new.into())).collect()))
    }

    /// Where a lesson's `show:` or `check:`, or an exercise's `of:`, names this object.
    fn mentions_in_cards(&self, name: &str) -> Vec<Span> {
        let mut mentions = Vec::new();
        for statement in &self.statements {
            let Body::Card(card) = &statement.body else { continue };
            for field in &card.fields {
                // The field's own name comes first, and then perhaps the kind of check and a tab.
                let skipped = match (field.name, field.text.split(' ').next()) {
                    ("of", _) => 1,
                    ("show", _) | ("check", Some("changed" | "holds")) => 2,
                    ("check", Some("shows" | "end")) => 3,
                    _ => continue,
                };
                let mut scanner = Scanner::within(&self.text, field.span.clone());
                let mut words = Vec::new();
                while scanner.peek_past_lines().is_some() {
                    match scanner.identifier() {
                        Some(word) => words.push((word, scanner.clone().peek() == Some('('))),
                        None => scanner.skip_token(),
                    }
                }
                let objects = words.into_iter().skip(skipped).filter(|(word, is_call)| word.text == name && !is_call);
                mentions.extend(objects.map(|(word, _)| word.span));
            }
        }
        mentions
    }

    fn expression_parts(&self) -> impl Iterator<Item = &Expression> {
        self.statements.iter().filter_map(|statement| statement.expression()).flat_map(Expression::parts)
    }

    fn calls_of<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = &'a [Argument]> {
        self.expression_parts().filter_map(|part| match &part.form {
            Form::Call { operation, arguments } if names.contains(&operation.as_str()) => Some(arguments.as_slice()),
            _ => None,
        })
    }

    /// Renames a label in every statement that uses it.
    pub fn with_label_renamed(&self, old: &str, new: &str) -> Result<String> {
        let new = &clean_name(new)?;
        let is_taken = self.known_labels.find(new).is_some() || !self.relabelled_passages(new, new)?.is_empty();
        if new != old && is_taken {
            return Err(Error::new(format!("There is a label {new} already.")));
        }
        let rename = |name: &str| if name == old { new.clone() } else { name.to_owned() };
        let renamed =
            |alphabet: &Alphabet| Alphabet::of(alphabet.names().map(rename)).with_bare_zero(alphabet.has_bare_zero());
        let relabelled = |forest: &Forest| forest.relabel(|node| forest.name(node) == old, new);
        let mut splices = self.respelled_forests(&renamed(&self.known_labels), relabelled);
        splices.extend(self.alphabet.as_ref().and_then(|alphabet| self.alphabet_splice(&renamed(alphabet))));
        for block in self.names().filter_map(|name| self.block(name)) {
            let of_role = |role, name: String| if role == Role::Label { rename(&name) } else { name };
            let change = Box::new(|fact: Fact| Some(fact.map(block.automaton.model, of_role)));
            splices.extend(Rewrite { change, ..Rewrite::default() }.splices(&self.text, block)?);
        }
        splices.extend(self.relabelled_passages(old, new)?);
        splices.extend(self.relabelled_arguments(old, new)?);
        Ok(apply(&self.text, splices))
    }

    fn relabelled_passages(&self, old: &str, new: &str) -> Result<Vec<Splice>> {
        let mut splices = Vec::new();
        for statement in &self.statements {
            let Body::Passage(passage) = &statement.body else { continue };
            let changes = self.relabelled_text(passage.notation, &passage.text, old, new)?;
            splices.extend(changes.into_iter().map(|(span, new)| (passage.in_workbook(&span), new)));
        }
        Ok(splices)
    }

    fn relabelled_text(&self, notation: Notation, text: &str, old: &str, new: &str) -> Result<Vec<Splice>> {
        if let Notation::Model(syntax) = notation {
            return syntax.relabelled(text, old, new);
        }
        if !notation.is_logical() {
            return Ok(Vec::new());
        }
        let labels = Labels { alphabet: &self.known_labels, in_use: &self.known_labels };
        let Ok(theory) = notation.theory(text, labels) else { return Ok(Vec::new()) };
        // In CTL a bare label such as EF would read as an operator.
        let is_plain = notation == Notation::Mso || new.len() == 1 && new.starts_with(char::is_lowercase);
        let word = if is_plain { as_word(new).into() } else { quote(new) };
        let mentions = theory.mentions.iter().filter(|(_, label)| theory.alphabet.name(*label) == old);
        Ok(mentions.map(|(span, _)| (span.clone(), word.clone())).collect())
    }

    fn relabelled_arguments(&self, old: &str, new: &str) -> Result<Vec<Splice>> {
        let mut splices = Vec::new();
        for (kind, text, span) in self.quoted_arguments() {
            let renamed = match kind {
                Kind::Label if text == old => new.into(),
                Kind::Words => regex::with_label_renamed(text, &self.known_labels, old, new),
                Kind::Signature => apply(text, timbuk::relabel_signature(text, old, new)),
                _ => continue,
            };
            splices.extend((renamed != text).then(|| (span, quote(&renamed))));
        }
        for notation in Notation::QUOTABLE {
            for Argument { value, .. } in self.calls_of(&[notation.keyword()]).flatten() {
                let Some(text) = value.text() else { continue };
                let changes = self.relabelled_text(notation, text, old, new)?;
                splices.extend((!changes.is_empty()).then(|| (value.span.clone(), quote(&apply(text, changes)))));
            }
        }
        for (parameter, argument) in self.expression_parts().flat_map(|part| self.arguments_of(part)) {
            let key = argument.name.as_ref().filter(|(name, _)| parameter.count == Count::ByLabel && name == old);
            splices.extend(key.map(|(_, span)| (span.clone(), as_word(new).into())));
        }
        Ok(splices)
    }

    /// The arguments of a call, each with its parameter.
    fn arguments_of<'a>(&self, expression: &'a Expression) -> Vec<(Parameter, &'a Argument)> {
        let Form::Call { operation, arguments } = &expression.form else { return Vec::new() };
        let parameters = (self.vocabulary)(operation).map_or(&[][..], |signature| signature.parameters);
        let matched = |(position, argument): (usize, &'a Argument)| {
            let named = argument.name.as_ref().and_then(|(name, _)| {
                let by_label = || parameters.iter().find(|parameter| parameter.count == Count::ByLabel);
                parameters.iter().find(|parameter| parameter.name == name).or_else(by_label)
            });
            Some((*named.or(parameters.get(position)).or(parameters.last())?, argument))
        };
        arguments.iter().enumerate().filter_map(matched).collect()
    }

    /// Each text in quotes in the expressions, with the kind that it is read as.
    fn quoted_arguments(&self) -> Vec<(Kind, &str, Span)> {
        let mut operands: Vec<(Kind, &Expression)> = Vec::new();
        for part in self.expression_parts() {
            if let Form::Chain(first, rest) = &part.form {
                let links = rest.iter().map(|(_, operand)| operand).chain([first.as_ref()]);
                operands.extend(links.map(|operand| (Kind::Forest, operand)));
            }
            for (Parameter { kind, .. }, Argument { value, .. }) in self.arguments_of(part) {
                match &value.form {
                    Form::List(items) if kind == Kind::Forests => {
                        operands.extend(items.iter().map(|item| (kind, item)))
                    }
                    _ => operands.push((kind, value)),
                }
            }
        }
        operands.into_iter().filter_map(|(kind, operand)| Some((kind, operand.text()?, operand.span.clone()))).collect()
    }

    /// If this edit of `before` has changed what a bare 0 is, spells the forests anew, so that they stay what they were.
    pub fn keeping_forests_of(self, before: &Document) -> Document {
        let had_bare_zero = before.known_labels.has_bare_zero();
        if self.known_labels.has_bare_zero() == had_bare_zero {
            return self;
        }
        let old_labels = self.known_labels.clone().with_bare_zero(had_bare_zero);
        let splices = self.forests_respelled_between(&old_labels, &self.known_labels, Clone::clone);
        self.edited(apply(&self.text, splices))
    }

    /// Writes anew each forest whose text would not read as its `changed` self once the known labels are `labels`.
    pub(super) fn respelled_forests(&self, labels: &Alphabet, changed: impl Fn(&Forest) -> Forest) -> Vec<Splice> {
        self.forests_respelled_between(&self.known_labels, labels, changed)
    }

    fn forests_respelled_between(
        &self,
        old_labels: &Alphabet,
        labels: &Alphabet,
        changed: impl Fn(&Forest) -> Forest,
    ) -> Vec<Splice> {
        let respelled = |text: &str| {
            let wanted = changed(&syntax::parse(text, old_labels).ok()?);
            (syntax::parse(text, labels).ok()? != wanted).then(|| wanted.text_among(labels))
        };
        let mut splices = Vec::new();
        for statement in &self.statements {
            if let Body::Forest(_, span) = &statement.body
                && let Some(text) = respelled(&self.text[span.clone()])
            {
                splices.extend([
                    (statement.span.start..statement.span.start, comments(&self.text[span.clone()])),
                    (span.clone(), text),
                ]);
            }
        }
        let quoted = self.quoted_arguments().into_iter().filter(|(kind, ..)| {
            matches!(kind, Kind::Forest | Kind::Forests | Kind::Mixed(Kind::Forest | Kind::Language))
        });
        splices.extend(quoted.filter_map(|(_, text, span)| Some((span, quote(&respelled(text)?)))));
        splices
    }

    /// Renames a horizontal state of `automaton` in the accepting pairs of products.
    pub(super) fn renamed_in_products(&self, automaton: &str, old: &str, new: &str) -> Vec<Splice> {
        let mut splices = Vec::new();
        for arguments in self.calls_of(&["product"]) {
            let Some(Form::List(pairs)) = arguments.get(2).map(|pairs| &pairs.value.form) else { continue };
            for pair in pairs {
                let Form::List(states) = &pair.form else { continue };
                let ours = states.iter().zip(arguments).filter(|(_, side)| side.value.name() == Some(automaton));
                let named = ours.filter(|(state, _)| matches!(&state.form, Form::Text(name) if name == old));
                splices.extend(named.map(|(state, _)| (state.span.clone(), quote(new))));
            }
        }
        splices
    }
}

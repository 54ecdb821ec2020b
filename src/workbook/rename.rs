//! Renames an object, a label or a state everywhere in a workbook.

use super::document::{Body, Document};
use super::edit::{Splice, apply, clean_name, comments};
use super::expression::{Argument, Expression, Form};
use super::fact::Fact;
use super::operations::{self, Kind};
use super::passage::{Labels, Notation};
use super::rewrite::Rewrite;
use crate::automaton::regex;
use crate::base::error::{Error, Result, Span};
use crate::base::rich::Role;
use crate::base::scanner::{NAME_RULE, as_word, is_name, quote};
use crate::forest::{Alphabet, Forest, syntax};

impl Document {
    /// Renames an object, in every expression too.
    pub fn with_renamed(&self, old: &str, new: &str) -> Result<String> {
        if !is_name(new) {
            return Err(Error::new(NAME_RULE));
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

    fn calls_of<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = &'a [Argument]> {
        self.expression_parts().filter_map(|part| match &part.form {
            Form::Call { operation, arguments } if names.contains(&operation.as_str()) => Some(arguments.as_slice()),
            _ => None,
        })
    }

    /// Renames a label in the alphabet, the automata, the forests, and the arguments that mention it.
    pub fn with_label_renamed(&self, old: &str, new: &str) -> Result<String> {
        let new = &clean_name(new)?;
        if new != old && self.known_labels.find(new).is_some() {
            return Err(Error::new(format!("There is a label {new} already.")));
        }
        let rename = |name: &str| if name == old { new.clone() } else { name.to_owned() };
        let renamed =
            |alphabet: &Alphabet| Alphabet::of(alphabet.names().map(rename)).with_bare_zero(alphabet.has_bare_zero());
        let mut splices = self.respelled_forests(&renamed(&self.known_labels), |forest| {
            forest.relabel(|node| forest.name(node) == old, new)
        });
        splices.extend(self.alphabet.as_ref().and_then(|alphabet| self.alphabet_splice(&renamed(alphabet))));
        for block in self.names().filter_map(|name| self.block(name)) {
            let change =
                |fact: Fact| {
                    Some(fact.map(
                        block.automaton.model,
                        |role, name| if role == Role::Label { rename(&name) } else { name },
                    ))
                };
            splices.extend(Rewrite { change: Box::new(change), ..Rewrite::default() }.splices(&self.text, block)?);
        }
        for (kind, text, span) in self.expression_parts().flat_map(quoted_arguments) {
            let renamed = match kind {
                Kind::Label => rename(text),
                Kind::Words => regex::with_label_renamed(text, &self.known_labels, old, new),
                _ => continue,
            };
            splices.extend((renamed != text).then(|| (span, quote(&renamed))));
        }
        let formula = |notation: Notation, text: &str| {
            let theory = notation.theory(text, Labels { alphabet: &self.known_labels, in_use: &self.known_labels });
            let mentions = theory
                .iter()
                .flat_map(|theory| theory.mentions.iter().filter(|(_, label)| theory.alphabet.name(*label) == old));
            // In CTL a bare label such as EF would read as an operator.
            let is_plain = notation == Notation::Mso || new.len() == 1 && new.starts_with(char::is_lowercase);
            mentions
                .map(|(span, _)| (span.clone(), if is_plain { as_word(new).into() } else { quote(new) }))
                .collect::<Vec<Splice>>()
        };
        for statement in &self.statements {
            if let Body::Passage(passage) = &statement.body
                && passage.notation.is_logical()
            {
                splices.extend(
                    formula(passage.notation, &passage.text)
                        .into_iter()
                        .map(|(span, new)| (passage.in_workbook(&span), new)),
                );
            }
        }
        for notation in [Notation::Mso, Notation::Ctl] {
            for Argument { value, .. } in self.calls_of(&[notation.keyword()]).flatten() {
                let Form::Text(text) = &value.form else { continue };
                let changes = formula(notation, text);
                splices.extend((!changes.is_empty()).then(|| (value.span.clone(), quote(&apply(text, changes)))));
            }
        }
        let keys = self.calls_of(&["preimage", "recognized"]).flatten().filter_map(|argument| argument.name.as_ref());
        splices.extend(keys.filter(|(name, _)| name == old).map(|(_, span)| (span.clone(), as_word(new).into())));
        Ok(apply(&self.text, splices))
    }

    /// Writes anew each forest whose text would not read as its `changed` self once the known labels are `labels`.
    pub(super) fn respelled_forests(&self, labels: &Alphabet, changed: impl Fn(&Forest) -> Forest) -> Vec<Splice> {
        self.forests_respelled_between(&self.known_labels, labels, changed)
    }

    pub(super) fn forests_respelled_between(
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
        let quoted = self.expression_parts().flat_map(quoted_arguments).filter(|(kind, ..)| {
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
        .flat_map(|(kind, part)| match &part.form {
            Form::List(items) if kind == Kind::Forests => items.iter().map(|item| (kind, item)).collect(),
            _ => vec![(kind, part)],
        })
        .filter_map(|(kind, part)| {
            if let Form::Text(text) = &part.form { Some((kind, text.as_str(), part.span.clone())) } else { None }
        })
        .collect()
}

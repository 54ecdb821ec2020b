//! The clauses in a ranked automaton's text.

use super::names::Name;
use super::only_draft;
use super::rules::{Form, WrittenRule};
use crate::base::error::{Result, Span};
use crate::base::notes::Notes;
use crate::base::scanner::is_blank;
use crate::formats::sketch::{Clause, Fact, Head, Symbol, Transition, vertical};

/// Joins facts into one clause while only blanks and commas stand between them on a line.
fn lists(text: &str, facts: impl Iterator<Item = (Span, Fact)>) -> Vec<Clause> {
    let mut clauses: Vec<Clause> = Vec::new();
    for (span, fact) in facts {
        let is_next_to = |last: &&mut Clause| {
            let between = text.get(last.span.end..span.start).unwrap_or("");
            between.chars().all(|c| c == ',' || is_blank(c) && c != '\n')
        };
        match clauses.last_mut().filter(is_next_to) {
            Some(last) => {
                last.span.end = last.span.end.max(span.end);
                last.facts.push(fact);
            }
            None => clauses.push(Clause { span, facts: vec![fact] }),
        }
    }
    clauses
}

fn transitions<'a>(rule: &'a WrittenRule) -> impl Iterator<Item = Fact> + 'a {
    let state = |name: &Name| vertical(&name.text);
    rule.targets.iter().map(move |to| {
        Fact::Rule(match rule.form {
            Form::Symbol => Transition::new(
                Head::Symbol(rule.head.text.to_string()),
                rule.children.iter().map(state).collect(),
                state(to),
            ),
            _ => Transition::new(Head::Epsilon, vec![state(&rule.head)], state(to)),
        })
    })
}

pub fn outline(text: &str) -> Result<Vec<Clause>> {
    let signature = super::read(text, &mut Notes::default())?.signature;
    let mut draft = only_draft(text)?;
    draft.settle(&mut Notes::default())?;
    let symbols = draft.symbols.iter().map(|declared| {
        let name = declared.name.text.to_string();
        let as_used = || Some(signature.arities(signature.symbols.find(&name)?)[0]);
        let arity = declared.arity.filter(|&arity| signature.has(&name, arity)).or_else(as_used);
        (declared.name.span.start..declared.end, Fact::Symbol(Symbol { name, arity }))
    });
    // Some tools write `q:0`.
    let span =
        |name: &Name| name.span.start..name.span.end + if text[name.span.end..].starts_with(":0") { 2 } else { 0 };
    let mut clauses = lists(text, symbols);
    clauses.extend(lists(text, draft.states.iter().map(|name| (span(name), Fact::State(vertical(&name.text))))));
    clauses
        .extend(lists(text, draft.finals.iter().flatten().map(|name| (span(name), Fact::Final(vertical(&name.text))))));
    // The rules of `a, b -> p` end together.
    for rules in draft.rules.chunk_by(|one, next| one.end == next.end) {
        let facts: Vec<Fact> = rules.iter().flat_map(transitions).collect();
        clauses.extend((!facts.is_empty()).then(|| Clause { span: rules[0].head.span.start..rules[0].end, facts }));
    }
    Ok(clauses)
}

//! The clauses in the texts of hedge and stepwise automata.

use super::{Clause, Detail, Fact, Head, Symbol, Transition, horizontal, vertical};
use crate::base::error::Result;
use crate::base::scanner::Scanner;
use crate::formats::hedge::{Move, children_pattern, stepwise_move};
use crate::formats::lines::{eat_keyword, last_word, lines, list};

fn listed(line: &mut Scanner) -> Result<Option<Clause>> {
    type Listed = fn(&str) -> Fact;
    let lists: [(&str, Listed); 5] = [
        ("alphabet", |name| Fact::Symbol(Symbol { name: name.into(), arity: None })),
        ("states", |name| Fact::State(vertical(name))),
        ("horizontal", |name| Fact::State(horizontal(name))),
        ("final", |name| Fact::Final(vertical(name))),
        ("accepting", |name| Fact::Final(horizontal(name))),
    ];
    match lists.into_iter().find(|(keyword, _)| eat_keyword(line, keyword)) {
        Some((_, fact)) => Ok(Clause::of_words(&list(line, "a name")?, fact)),
        None => Ok(None),
    }
}

/// A rule without its target. Each word of the pattern is a state, but for `ε`.
fn of_pattern(head: Head, pattern: &str) -> Result<Transition> {
    let pattern = pattern.trim();
    let mut scanner = Scanner::new(pattern);
    let mut children = Vec::new();
    let mut signs = Vec::new();
    let mut copied = 0;
    while scanner.peek().is_some() {
        match scanner.word()? {
            Some(word) if word.quoted || !["ε", "ϵ"].contains(&word.text.as_ref()) => {
                signs.push(pattern[copied..word.span.start].into());
                children.push(vertical(&word.text));
                copied = word.span.end;
            }
            Some(_) => {}
            None => scanner.skip_token(),
        }
    }
    signs.push(pattern[copied..].into());
    Ok(Transition { head, children, to: None, detail: Detail::Signs(signs) })
}

pub fn of_hedge(text: &str) -> Result<Vec<Clause>> {
    let mut clauses = Vec::new();
    for line in lines(text)? {
        let span = line.span();
        let mut left = line.left;
        if let Some(mut right) = line.right {
            let head = Head::Symbol(left.expect_word("a label")?.text.into());
            let rule = of_pattern(head, children_pattern(&mut left)?)?;
            let targets = list(&mut right, "a state after the arrow")?;
            let facts =
                targets.iter().map(|to| Fact::Rule(Transition { to: Some(vertical(&to.text)), ..rule.clone() }));
            clauses.extend((!targets.is_empty()).then(|| Clause { span, facts: facts.collect() }));
        } else if eat_keyword(&mut left, "roots") {
            clauses.push(Clause { span, facts: vec![Fact::Rule(of_pattern(Head::Roots, left.rest())?)] });
        } else {
            clauses.extend(listed(&mut left)?);
        }
    }
    Ok(clauses)
}

pub fn of_stepwise(text: &str) -> Result<Vec<Clause>> {
    let mut clauses = Vec::new();
    for mut line in lines(text)? {
        let span = line.span();
        let rule = match stepwise_move(&line)? {
            Some(Move::Start { label, to }) => {
                Transition::new(Head::Symbol(label.text.into()), Vec::new(), horizontal(&to.text))
            }
            Some(Move::Append { from, read, to }) => {
                Transition::new(Head::Append, vec![horizontal(&from.text), vertical(&read.text)], horizontal(&to.text))
            }
            Some(Move::Gives { from, state }) => {
                Transition::new(Head::Gives, vec![horizontal(&from.text)], vertical(&state.text))
            }
            None if eat_keyword(&mut line.left, "roots") => Transition::new(
                Head::Roots,
                Vec::new(),
                horizontal(&last_word(&mut line.left, "a horizontal state")?.text),
            ),
            None => {
                clauses.extend(listed(&mut line.left)?);
                continue;
            }
        };
        clauses.push(Clause { span, facts: vec![Fact::Rule(rule)] });
    }
    Ok(clauses)
}

//! What one gesture does to the text of a list of rules.
//!
//! Only the clauses whose facts change are written anew. If the user's notation leaves no way to say the change there,
//! the whole text is written in ours, under its comments.

use super::edit::{Splice, apply, clean_name, removal};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Span};
use crate::base::notes::Notes;
use crate::base::rich::Piece;
use crate::formats::sketch::{Clause, Dialect, Fact, Sketch, Transition};
use crate::formats::timbuk;
use crate::models::notation::Reading;
use crate::workbook::syntax::comments::comments;
use crate::workbook::syntax::document::Document;
use crate::workbook::syntax::passage::Notation;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug, Default)]
pub struct Revision {
    /// A state or a symbol takes its rules with it.
    pub dropped: Vec<Fact>,
    /// The rules among them stand where the first dropped rule did.
    pub added: Vec<Fact>,
    pub renamed: Option<(Piece, String)>,
}

impl Revision {
    pub fn adding(added: impl IntoIterator<Item = Fact>) -> Revision {
        Revision { added: added.into_iter().collect(), ..Revision::default() }
    }

    pub fn dropping(fact: Fact) -> Revision {
        Revision { dropped: vec![fact], ..Revision::default() }
    }

    pub fn replacing(old: Vec<Transition>, new: Vec<Transition>) -> Revision {
        let dropped = old.into_iter().filter(|rule| !new.contains(rule)).map(Fact::Rule).collect();
        Revision { dropped, added: new.into_iter().map(Fact::Rule).collect(), renamed: None }
    }

    fn drops(&self, dialect: Dialect, fact: &Fact) -> bool {
        let takes = |dropped: &Fact| match (dropped, fact) {
            (Fact::State(state), Fact::Final(same)) => state == same,
            (Fact::State(state), Fact::Place(place)) => state.text == place.state,
            (Fact::State(state), Fact::Rule(rule)) => rule.states().any(|same| same == state),
            (Fact::Symbol(symbol), Fact::Rule(rule)) => dialect.symbol_of(rule).as_ref() == Some(symbol),
            _ => dropped == fact,
        };
        self.dropped.iter().any(takes)
    }

    /// What is left of a fact that it drops: a hedge rule may hold without one of its states.
    fn remainder(&self, fact: &Fact) -> Option<Fact> {
        let (Fact::Rule(rule), [Fact::State(state)]) = (fact, &self.dropped[..]) else { return None };
        rule.without(state).map(Fact::Rule)
    }

    /// The added fact that an old one must give way to.
    fn successor(&self, dialect: Dialect, old: &Fact) -> Option<&Fact> {
        self.added.iter().find(|new| match (new, old) {
            (Fact::Place(new), Fact::Place(old)) => new.state == old.state,
            (Fact::Rule(new), Fact::Rule(old)) => dialect == Dialect::Stepwise && new.has_left_side_of(old),
            _ => false,
        })
    }

    fn with_new_name(&self, mut fact: Fact) -> Fact {
        let Some((old, new)) = &self.renamed else { return fact };
        let rename = |state: &mut Piece| {
            if state == old {
                state.text.clone_from(new);
            }
        };
        match &mut fact {
            Fact::State(state) | Fact::Final(state) => rename(state),
            Fact::Rule(rule) => rule.children.iter_mut().chain(&mut rule.to).for_each(rename),
            Fact::Place(place) if place.state == old.text => place.state.clone_from(new),
            Fact::Place(_) | Fact::Symbol(_) => {}
        }
        fact
    }

    /// The facts of each clause afterwards, and those that are in none.
    fn spread(&self, before: &Sketch, clauses: &[Clause]) -> (Vec<Vec<Fact>>, Vec<Fact>) {
        let dialect = before.dialect;
        let is_new_rule = |fact: &&Fact| matches!(fact, Fact::Rule(rule) if !before.rules.contains(rule));
        let mut new_rules: Vec<&Fact> = self.added.iter().filter(is_new_rule).collect();
        let mut stated = FxHashSet::default();
        let mut revised = |fact: &Fact| {
            let remainder = self.remainder(fact);
            let facts = match self.successor(dialect, fact) {
                Some(successor) => vec![successor],
                None if self.dropped.contains(fact) && !fact.is_listed() => std::mem::take(&mut new_rules),
                None if self.drops(dialect, fact) => remainder.iter().collect(),
                None => vec![fact],
            };
            let is_wanted = |new: &Fact| stated.insert(new.clone()) || new == fact;
            facts.into_iter().map(|fact| self.with_new_name(fact.clone())).filter(is_wanted).collect::<Vec<_>>()
        };
        let spread = clauses.iter().map(|clause| clause.facts.iter().flat_map(&mut revised).collect()).collect();
        // States and symbols are listed, so that they outlast their rules. Listing an unranked model's labels would
        // shut out the workbook's, so that is done only on request.
        let lists_symbols = dialect.has_arities() || stated.iter().chain(&self.added).any(|fact| fact.rank() == 0);
        let is_only_a_move = self.dropped.is_empty() && self.added.iter().all(|fact| matches!(fact, Fact::Place(_)));
        let old = before.facts();
        let kept = old.iter().filter(|fact| fact.is_listed() && !self.drops(dialect, fact));
        let wanted =
            Sketch::of(dialect, kept.chain(&self.added)).facts().into_iter().map(|fact| self.with_new_name(fact));
        let is_due = |fact: &Fact| (!fact.is_listed() || !is_only_a_move) && (fact.rank() > 0 || lists_symbols);
        (spread, wanted.filter(|fact| is_due(fact) && !stated.contains(fact)).collect())
    }
}

struct Writer<'a> {
    text: &'a str,
    wanted: &'a Sketch,
}

impl Writer<'_> {
    fn line_around(&self, span: &Span) -> Span {
        let start = self.text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
        start..self.text[span.end..].find('\n').map_or(self.text.len(), |length| span.end + length)
    }

    fn comments(&self, part: &str) -> String {
        if self.wanted.dialect == Dialect::Ranked { timbuk::comments(part) } else { comments(part) }
    }

    fn joined(&self, facts: &[Fact], separator: &str) -> String {
        let texts: Vec<String> = facts.iter().map(|fact| self.wanted.dialect.text(fact, &self.wanted.states)).collect();
        texts.join(separator)
    }

    /// Of facts of one rank, with their heading.
    fn lines(&self, facts: &[Fact]) -> String {
        let dialect = self.wanted.dialect;
        format!("{} {}", dialect.heading(&facts[0]), self.joined(facts, dialect.separator(&facts[0])))
            .trim_start()
            .into()
    }

    fn rewritten(&self, clause: &Clause, facts: &[Fact]) -> Splice {
        let Clause { span, facts: old } = clause;
        let dialect = self.wanted.dialect;
        let source = &self.text[span.clone()];
        let after = &self.text[span.end..];
        let kept = self.comments(source);
        if let Some(first) = facts.first() {
            let has_commas = first.is_listed() && (source.contains(", ") || after.starts_with('}'));
            return (
                span.clone(),
                kept + &self.joined(facts, if has_commas { ", " } else { dialect.separator(first) }),
            );
        }
        let punctuated = span.start..span.end + usize::from(after.starts_with([',', ';', '.']));
        match old[0].is_listed() && dialect != Dialect::Ranked {
            // Only Timbuk's format has headings over nothing.
            true => removal(self.text, self.line_around(span).start..span.end + usize::from(after.starts_with('}'))),
            false if old[0].is_listed() => {
                (self.text[..span.start].trim_end_matches(' ').len()..punctuated.end, String::new())
            }
            false if kept.is_empty() => removal(self.text, punctuated),
            false => (punctuated, kept),
        }
    }

    /// New lines for facts of one rank: after a heading that has no list, or else among the `kept` clauses by rank.
    fn inserted(&self, facts: &[Fact], kept: &[&Clause]) -> Splice {
        let lines = self.lines(facts);
        let heading = self.wanted.dialect.heading(&facts[0]);
        let mut headings = self.text.match_indices(heading).map(|(at, _)| self.line_around(&(at..at)));
        if facts[0].is_listed()
            && let Some(line) = headings.find(|line| self.text[line.clone()].trim() == heading)
        {
            return (line, lines);
        }
        let earlier =
            kept.iter().filter(|clause| clause.facts[0].rank() <= facts[0].rank()).max_by_key(|clause| clause.span.end);
        let has_earlier_rule = earlier.is_some_and(|clause| !clause.facts[0].is_listed());
        let first_place = kept.iter().find(|clause| matches!(clause.facts[0], Fact::Place(_)));
        let end = match (earlier, first_place) {
            (None, _) if facts[0].is_listed() => {
                let first_list = kept.iter().find(|clause| clause.facts[0].is_listed());
                let start = first_list.map_or(0, |clause| self.line_around(&clause.span).start);
                return (start..start, lines + "\n");
            }
            (Some(clause), _) if facts[0].is_listed() || has_earlier_rule => self.line_around(&clause.span).end,
            (_, Some(place)) if place.span.start > 0 => {
                self.text[..self.line_around(&place.span).start].trim_end().len()
            }
            _ => self.text.trim_end().len(),
        };
        let starts_places = matches!(facts[0], Fact::Place(_)) && first_place.is_none();
        (end..end, format!("{}{lines}", if starts_places { "\n\n" } else { "\n" }))
    }

    fn in_place(&self, clauses: &[Clause], mut spread: Vec<Vec<Fact>>, unstated: &[Fact]) -> String {
        let kept: Vec<&Clause> =
            clauses.iter().zip(&spread).filter(|(_, facts)| !facts.is_empty()).map(|(clause, _)| clause).collect();
        let mut splices = Vec::new();
        for facts in unstated.chunk_by(|one, next| one.rank() == next.rank()) {
            let list =
                clauses.iter().rposition(|clause| facts[0].is_listed() && clause.facts[0].rank() == facts[0].rank());
            match list {
                Some(list) => spread[list].extend_from_slice(facts),
                None => splices.push(self.inserted(facts, &kept)),
            }
        }
        let changed = clauses.iter().zip(&spread).filter(|(clause, facts)| clause.facts != **facts);
        splices.extend(changed.map(|(clause, facts)| self.rewritten(clause, facts)));
        tidied(&apply(self.text, splices))
    }

    fn afresh(&self) -> String {
        let facts = self.wanted.facts();
        let lines: Vec<String> =
            facts.chunk_by(|one, next| one.rank() == next.rank()).map(|facts| self.lines(facts)).collect();
        tidied(&(self.comments(self.text) + &lines.join("\n")))
    }

    fn is_said_by(&self, text: &str) -> bool {
        let as_set = |sketch: &Sketch| sketch.facts().into_iter().collect::<FxHashSet<Fact>>();
        self.wanted.dialect.sketch(text).is_ok_and(|said| as_set(&said) == as_set(self.wanted))
    }
}

/// Without the blank lines that lists and rules leave at the ends of a text as they come and go.
fn tidied(text: &str) -> String {
    text.trim_matches('\n').into()
}

fn revised(dialect: Dialect, text: &str, revision: &Revision) -> Result<String> {
    let clauses = dialect.outline(text)?;
    let before = Sketch::of(dialect, clauses.iter().flat_map(|clause| &clause.facts));
    if let Some((old, new)) = &revision.renamed
        && old.text != *new
        && before.states.iter().any(|state| state.text == *new)
    {
        return Err(Error::new(format!("There is a state {new} already.")));
    }
    let (spread, unstated) = revision.spread(&before, &clauses);
    let wanted = &Sketch::of(dialect, spread.iter().flatten().chain(&unstated));
    let writer = Writer { text, wanted };
    let is_cleared = wanted.facts().is_empty();
    let in_place =
        Some(writer.in_place(&clauses, spread, &unstated)).filter(|text| !is_cleared && writer.is_said_by(text));
    let afresh = writer.afresh();
    match in_place {
        Some(text) => Ok(text),
        None if writer.is_said_by(&afresh) => Ok(afresh),
        None => dialect
            .sketch(&afresh)
            .and(Err(Error::new("That would be read as something else. Give the state a name that no symbol has."))),
    }
}

impl Document {
    pub fn with_revision(&self, name: &str, mut revision: Revision) -> Result<String> {
        let Some((Notation::Model(syntax), text)) = self.passage(name) else {
            return Err(Error::new(format!("{name} is computed, so it cannot be edited. Make a copy of it.")));
        };
        let dialect = syntax.dialect.ok_or_else(|| Error::new(format!("A {} is edited in its text.", syntax.title)))?;
        if let Some((_, new)) = &mut revision.renamed {
            *new = clean_name(new)?;
        }
        let text = revised(dialect, text, &revision).map_err(Error::without_span)?;
        let alphabet = &self.alphabet.clone().unwrap_or_default();
        let reading = Reading { text: &text, alphabet, budget: &Budget::default(), notes: &mut Notes::default() };
        syntax.machine(reading).map_err(Error::without_span)?;
        self.with_passage(name, &text)
    }
}

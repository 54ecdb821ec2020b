//! Changes the facts of an automaton's block. Lines that keep their facts keep their text, and comments stay.

use super::edit::{Splice, removal};
use crate::base::error::{Result, Span};
use crate::base::scanner::Scanner;
use crate::workbook::syntax::block::{self, Block};
use crate::workbook::syntax::fact::{self, Fact};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Rewrite<'a> {
    /// Facts that hold but may be unwritten. They are written if no line has their slot.
    pub implied: Vec<Fact>,
    /// Changes or drops each old or implied fact.
    pub change: Box<dyn Fn(Fact) -> Option<Fact> + 'a>,
    /// Each takes the place of the old fact in its slot, or joins the facts of its rank.
    pub new: Vec<Fact>,
    /// Passes over the lines of γ and λ, which are most of a large block.
    pub spares_rules: bool,
}

impl Default for Rewrite<'_> {
    fn default() -> Self {
        Rewrite { implied: Vec::new(), change: Box::new(Some), new: Vec::new(), spares_rules: false }
    }
}

#[derive(Default)]
struct Line {
    span: Span,
    rank: Option<u8>,
    old: Vec<Fact>,
    facts: Vec<Fact>,
    /// Facts of new lines after this one.
    following: Vec<Fact>,
}

impl Rewrite<'_> {
    pub fn splices(self, text: &str, block: &Block) -> Result<Vec<Splice>> {
        let model = block.automaton.model;
        let new: FxHashMap<Fact, &Fact> = self.new.iter().map(|fact| (fact.slot(model), fact)).collect();
        let mut filled = FxHashSet::default();
        let mut settle = |fact: Fact| {
            let slot = fact.slot(model);
            let fact = new.get(&slot).map_or(fact, |&new| new.clone());
            filled.insert(slot).then_some(fact)
        };
        // The first line stands for the opening brace.
        let mut lines = vec![Line { span: block.inside.start..block.inside.start, ..Line::default() }];
        block::read_lines(&mut Scanner::within(text, block.inside.clone()), model, |span, facts| {
            let rank = facts.first().map(Fact::rank);
            if self.spares_rules && matches!(facts.first(), Some(Fact::Gamma { .. } | Fact::Lambda { .. })) {
                facts.clear();
            }
            let old: Vec<Fact> =
                facts.drain(..).map(|fact| fact.map(model, |_, word| word.text.into_owned())).collect();
            let facts = old.iter().cloned().filter_map(&self.change).filter_map(&mut settle).collect();
            lines.push(Line { span, rank, old, facts, following: Vec::new() });
            Ok(())
        })?;

        let mut added: Vec<Fact> = self
            .implied
            .into_iter()
            .filter_map(&self.change)
            .chain(self.new.iter().cloned())
            .filter_map(settle)
            .collect();
        added.sort_by_cached_key(Fact::rank);
        for same_rank in added.chunk_by(|one, other| one.rank() == other.rank()) {
            let rank = same_rank[0].rank();

            let own = lines.iter().rposition(|line| line.rank == Some(rank));
            let index =
                own.or_else(|| lines.iter().rposition(|line| line.rank.is_some_and(|other| other < rank))).unwrap_or(0);
            let joins_list = own.is_some() && same_rank[0].listed(model).is_some();
            if joins_list { &mut lines[index].facts } else { &mut lines[index].following }.extend_from_slice(same_rank);
        }

        let indent = lines.get(1).map(|line| text[..line.span.start].rsplit('\n').next().unwrap_or(""));
        let line_break = format!("\n{}", indent.filter(|indent| indent.trim().is_empty()).unwrap_or("  "));
        let mut splices = Vec::new();
        for Line { span, old, facts, following, .. } in lines {
            if facts != old && facts.is_empty() {
                splices.push(removal(text, span.clone()));
            } else if facts != old {
                splices.push((span.clone(), fact::lines(model, &block.automaton.alphabet, facts).join(&line_break)));
            }
            if !following.is_empty() {
                let line_end = text[span.end..block.inside.end].find('\n').map(|offset| span.end + offset);
                let (at, before_brace) = line_end.map_or((block.inside.end, "\n"), |end| (end, ""));
                splices.push((
                    at..at,
                    format!(
                        "{line_break}{}{before_brace}",
                        fact::lines(model, &block.automaton.alphabet, following).join(&line_break)
                    ),
                ));
            }
        }
        Ok(splices)
    }
}

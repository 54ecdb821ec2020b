//! What a transducer makes of one tree, and by which rules.

use super::term::Node;
use super::transducer::Transducer;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::interner::Interner;
use crate::forest::{Builder, Forest, Label, Visit};
use rustc_hash::FxHashMap;

/// One rule applied at one node.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub node: usize,
    pub rule: usize,
    /// The rewrites of its children; for an ε-rule, the one before at the same node.
    pub children: Vec<u32>,
    /// Equal outputs have equal numbers.
    term: u32,
}

pub struct Outputs {
    pub rewrites: Vec<Rewrite>,
    /// The last rewrite for each distinct output.
    pub results: Vec<u32>,
    pub has_more: bool,
}

struct Writer<'a> {
    transducer: &'a Transducer,
    rewrites: Vec<Rewrite>,
    terms: Interner<(Label, Vec<u32>)>,
    room: usize,
}

impl Writer<'_> {
    fn add(&mut self, found: &mut Vec<u32>, node: usize, rule: usize, children: Vec<u32>) {
        let below: Vec<u32> = children.iter().map(|&child| self.rewrites[child as usize].term).collect();
        let term = self.transducer.fold(rule, &below, |symbol, children| self.terms.intern(&(symbol, children)));
        if found.len() < self.room && found.iter().all(|&other| self.rewrites[other as usize].term != term) {
            found.push(self.rewrites.len() as u32);
            self.rewrites.push(Rewrite { node, rule, children, term });
        }
    }
}

impl Transducer {
    /// Up to `most` outputs. Each node keeps one more than that for each state, which is enough to tell if there are more.
    pub fn outputs(&self, tree: &Forest, most: usize, budget: &mut Budget) -> Result<Outputs> {
        if tree.children(None).count() != 1 {
            return Err(Error::new("A transducer reads one tree, and this is a forest of another number of them."));
        }
        let mut writer = Writer { transducer: self, rewrites: Vec::new(), terms: Interner::default(), room: most + 1 };
        let symbols = tree.alphabet().translation(&self.input.symbols);
        // For the nodes whose parents are still to come, the rewrites by state.
        let mut waiting: Vec<FxHashMap<u32, Vec<u32>>> = Vec::new();
        for visit in tree.walk() {
            let Visit::Leave(node) = visit else { continue };
            let below = waiting.split_off(waiting.len() - tree.children(Some(node)).count());
            let (symbol, first, mut found) =
                (symbols[tree.label(node).index()], writer.rewrites.len(), FxHashMap::<u32, Vec<u32>>::default());
            for (number, rule) in self.rules.iter().enumerate() {
                if symbol.is_none() || rule.symbol != symbol || rule.children.len() != below.len() {
                    continue;
                }
                let Some(lists) =
                    rule.children.iter().zip(&below).map(|(state, below)| below.get(state)).collect::<Option<Vec<_>>>()
                else {
                    continue;
                };
                // Any one rewrite will do for a child that is dropped.
                let counts: Vec<usize> = lists
                    .iter()
                    .enumerate()
                    .map(|(at, list)| if self.copies(number, at) > 0 { list.len() } else { 1 })
                    .collect();
                for mut choice in
                    0..counts.iter().fold(1, |all: usize, &count| all.saturating_mul(count)).min(writer.room)
                {
                    let pick = |(list, &count): (&&Vec<u32>, &usize)| {
                        list[{
                            let next = choice / count;
                            std::mem::replace(&mut choice, next)
                        } % count]
                    };
                    writer.add(
                        found.entry(rule.to).or_default(),
                        node,
                        number,
                        lists.iter().zip(&counts).map(pick).collect(),
                    );
                }
            }
            for earlier in first.. {
                let Some(state) = writer.rewrites.get(earlier).map(|rewrite| self.rules[rewrite.rule].to) else {
                    break;
                };
                for (number, rule) in
                    self.rules.iter().enumerate().filter(|(_, rule)| rule.symbol.is_none() && rule.children == [state])
                {
                    writer.add(found.entry(rule.to).or_default(), node, number, vec![earlier as u32]);
                }
            }
            waiting.push(found);
            budget.tick(self.rules.len() + 64 * (writer.rewrites.len() - first), "nodes rewritten", node);
            budget.allow_memory(96 * (writer.rewrites.len() + writer.terms.len()) as u64, "Listing the outputs")?;
        }
        let finals = waiting.iter().flatten().filter(|(state, _)| self.accepting[**state as usize]);
        let mut results: Vec<u32> = finals.flat_map(|(_, rewrites)| rewrites).copied().collect();
        results.sort_by_key(|&rewrite| (writer.rewrites[rewrite as usize].term, rewrite));
        results.dedup_by_key(|rewrite| writer.rewrites[*rewrite as usize].term);
        let has_more = results.len() > most;
        results.truncate(most);
        Ok(Outputs { rewrites: writer.rewrites, results, has_more })
    }

    /// The tree that a derivation writes. `step` gives the rule and the children of each of its steps.
    pub(super) fn output_of<'a>(&self, last: u32, step: impl Fn(u32) -> (usize, &'a [u32])) -> Result<Forest> {
        // Each step with the next of its outputs; and for each open node, how many children it still lacks.
        let (mut builder, mut pending, mut lacking) = (Builder::new(&self.output.symbols), vec![(last, 0)], Vec::new());
        while let Some((current, at)) = pending.pop() {
            let (rule, children) = step(current);
            pending.extend((at + 1 < self.writes[rule].0.len()).then_some((current, at + 1)));
            match self.writes[rule].0[at] {
                Node::Variable(position) => pending.push((children[position], 0)),
                Node::Symbol(symbol, arity) => {
                    builder.open(symbol)?;
                    builder.close_full_nodes(&mut lacking, arity);
                }
            }
        }
        Ok(builder.finish())
    }
}

impl Outputs {
    pub fn tree(&self, transducer: &Transducer, rewrite: u32) -> Result<Forest> {
        transducer.output_of(rewrite, |at| (self.rewrites[at as usize].rule, &self.rewrites[at as usize].children))
    }

    /// The rewrites that lead to `last`, each after its children's.
    pub fn derivation(&self, last: u32) -> Vec<u32> {
        let (mut steps, mut pending) = (Vec::new(), vec![last]);
        while let Some(next) = pending.pop() {
            steps.push(next);
            pending.extend(&self.rewrites[next as usize].children);
        }
        steps.reverse();
        steps
    }
}

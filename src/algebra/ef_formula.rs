//! A formula of the logic EF for a language whose algebra has g+h = h+g and vh = h+vh.
//!
//! There H is ordered by h ≤ h+g, and a forest's image is at least that of each subtree. So a forest escapes h, which
//! means that its image is not at most h, just if some node does while its children do not. Which images up to h the
//! children have is told by what they escape strictly below h, and those formulas are known by then.

use super::Horizontal;
use crate::base::budget::Budget;
use crate::base::scanner::quote;

/// A longer formula cannot be read.
const MAX_LENGTH: usize = 1_500;
const MAX_ELEMENTS: usize = 2_048;
const MAX_STEPS: usize = 1 << 26;

/// A disjunction of conjunctions.
#[derive(Clone, PartialEq)]
struct Text(Vec<Vec<String>>);

impl Text {
    fn plain(&self) -> String {
        let case = |parts: &Vec<String>| if parts.is_empty() { "true".into() } else { parts.join(" & ") };
        if self.0.is_empty() { "false".into() } else { self.0.iter().map(case).collect::<Vec<_>>().join(" | ") }
    }

    /// As the operand of `!` or `EF`.
    fn closed(&self) -> String {
        if self.0.len() > 1 || self.0.iter().any(|parts| parts.len() > 1) {
            format!("({})", self.plain())
        } else {
            self.plain()
        }
    }

    fn conjuncts(&self) -> Vec<String> {
        if let [only] = &self.0[..] { only.clone() } else { vec![self.closed()] }
    }
}

fn label(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_ascii_lowercase()) && name.chars().all(|c| c.is_ascii_alphanumeric());
    let is_reserved = ["true", "false", "not", "and", "or", "implies", "iff"].contains(&name);
    if is_word && !is_reserved { name.into() } else { quote(name) }
}

struct Writer<'a> {
    is_at_most: &'a dyn Fn(u32, u32) -> bool,
    /// Elements, each with what a node satisfies where a forest first escapes it.
    escapes: Vec<(u32, String)>,
    steps: usize,
}

impl Writer<'_> {
    /// Covers `inside` with conjunctions that exclude `outside`, each built greedily.
    fn cover(&mut self, inside: &[u32], outside: &[u32], operator: &str) -> Option<Text> {
        let is_at_most = self.is_at_most;
        let mut uncovered = inside.to_vec();
        let mut cases = Vec::new();
        // For each case, whether it holds of each element inside.
        let mut reaches: Vec<Vec<bool>> = Vec::new();
        while let Some(&wanted) = uncovered.first() {
            let (mut rivals, mut covered, mut parts) = (outside.to_vec(), uncovered.clone(), Vec::new());
            while !rivals.is_empty() {
                self.steps += self.escapes.len() * (rivals.len() + covered.len());
                let agrees = |bound: u32| move |other: &u32| is_at_most(*other, bound) == is_at_most(wanted, bound);
                let worth = |(bound, body): &&(u32, String)| {
                    let excluded = rivals.len() - rivals.iter().copied().filter(agrees(*bound)).count();
                    let kept = covered.iter().copied().filter(agrees(*bound)).count();
                    (excluded as u64 * kept as u64 * 4096).div_ceil(body.len() as u64 + 8)
                };
                let best = self.escapes.iter().rev().max_by_key(worth);
                let (bound, body) = best.filter(|best| worth(best) > 0 && self.steps <= MAX_STEPS)?;
                rivals.retain(agrees(*bound));
                covered.retain(agrees(*bound));
                parts.push((*bound, body));
            }
            // A later part may exclude all that an earlier one does.
            let meets = |parts: &[(u32, &String)], other: u32| {
                parts.iter().all(|&(bound, _)| is_at_most(other, bound) == is_at_most(wanted, bound))
            };
            for at in (0..parts.len()).rev() {
                let rest = [&parts[..at], &parts[at + 1..]].concat();
                if !outside.iter().any(|&other| meets(&rest, other)) {
                    parts = rest;
                }
            }
            uncovered.retain(|&element| !meets(&parts, element));
            reaches.push(inside.iter().map(|&element| meets(&parts, element)).collect());
            let literal = |&(bound, body): &(u32, &String)| {
                format!("{}{operator} {body}", if is_at_most(wanted, bound) { "!" } else { "" })
            };
            cases.push(parts.iter().map(literal).collect::<Vec<_>>());
            if cases.iter().flatten().map(String::len).sum::<usize>() > MAX_LENGTH {
                return None;
            }
        }
        // Later cases may cover all that an earlier one does.
        for at in (0..cases.len()).rev() {
            let own = reaches.remove(at);
            match (0..inside.len()).all(|element| reaches.iter().any(|other| other[element])) {
                true => _ = cases.remove(at),
                false => reaches.insert(at, own),
            }
        }
        Some(Text(cases))
    }

    /// Holds of the forests with images in `inside`, and of none with images in `outside`.
    fn separator(&mut self, inside: &[u32], outside: &[u32], operator: &str) -> Option<Text> {
        let direct = self.cover(inside, outside, operator);
        let negated = self.cover(outside, inside, operator).map(|text| Text(vec![vec![format!("!{}", text.closed())]]));
        let is_constant = inside.is_empty() || outside.is_empty();
        direct.into_iter().chain(negated.filter(|_| !is_constant)).min_by_key(|text| text.plain().len())
    }

    fn escape(&mut self, bound: u32, below: &[u32], horizontal: &Horizontal) -> Option<Text> {
        let alphabet = horizontal.alphabet();
        let mut groups: Vec<(Text, Vec<Vec<String>>)> = Vec::new();
        for (name, rooting) in alphabet.names().zip(&horizontal.actions) {
            let stays = |&&children: &&u32| (self.is_at_most)(rooting.images[children as usize], bound);
            let (staying, escaping): (Vec<u32>, Vec<u32>) = below.iter().partition(stays);
            let condition = self.separator(&escaping, &staying, "EF+")?;
            match groups.iter_mut().find(|(known, _)| *known == condition) {
                Some((_, labels)) => labels.push(vec![label(name)]),
                None if escaping.is_empty() => {}
                None => groups.push((condition, vec![vec![label(name)]])),
            }
        }
        let cases = groups.into_iter().flat_map(|(condition, labels)| match condition.conjuncts() {
            conjuncts if labels.len() == alphabet.len() => vec![conjuncts],
            conjuncts if conjuncts.is_empty() => labels,
            conjuncts => vec![[Text(labels).conjuncts(), conjuncts].concat()],
        });
        Some(Text(cases.collect()))
    }
}

/// In the notation of `ctl`. `None` if no formula is found that is short enough to read.
pub fn ef_formula(horizontal: &Horizontal, budget: &mut Budget) -> Option<String> {
    let monoid = Some(&horizontal.monoid.monoid).filter(|monoid| monoid.len() <= MAX_ELEMENTS)?;
    let sum = monoid.tabulated(budget).ok()?;
    let is_at_most = |one: u32, other: u32| sum(one, other) == other;
    let below = |bound: u32| monoid.elements().filter(|&element| is_at_most(element, bound)).collect::<Vec<u32>>();
    let mut bounds: Vec<u32> = monoid.elements().collect();
    bounds.sort_by_cached_key(|&bound| below(bound).len());
    let mut writer = Writer { is_at_most: &is_at_most, escapes: Vec::new(), steps: 0 };
    for bound in bounds {
        let body = writer.escape(bound, &below(bound), horizontal).filter(|body| !body.0.is_empty());
        writer.escapes.extend(body.map(|body| (bound, body.closed())).filter(|(_, body)| body.len() <= MAX_LENGTH));
    }
    let (inside, outside): (Vec<u32>, Vec<u32>) =
        monoid.elements().partition(|&element| horizontal.accepting[element as usize]);
    writer.steps = 0;
    let of_all = writer.separator(&inside, &outside, "EF");
    // An element with a least one above it is no meet of others. Escaping it is a simplest thing to say, and those suffice.
    writer.escapes.retain(|&(bound, _)| {
        let above: Vec<u32> = monoid.elements().filter(|&other| other != bound && is_at_most(bound, other)).collect();
        let lowest = above.iter().copied().reduce(|low, other| if is_at_most(other, low) { other } else { low });
        lowest.is_some_and(|lowest| above.iter().all(|&other| is_at_most(lowest, other)))
    });
    writer.steps = 0;
    let of_simplest = writer.separator(&inside, &outside, "EF");
    of_all.into_iter().chain(of_simplest).map(|text| text.plain()).min_by_key(String::len)
}

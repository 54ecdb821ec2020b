//! Between ranked automata and forest automata, and the binary encodings of Delignat-Lavaud's section 2.7.

use super::nfta::{Nfta, Rule};
use super::search::Follower;
use super::signature::Signature;
use crate::automaton::bunfa::Rules;
use crate::automaton::surroundings::Surroundings;
use crate::automaton::{Budfa, Bunfa, BySort, HState, Model, Names, Sort, VState};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::forest::{Alphabet, Builder, Forest, Label, Visit};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Encoding {
    /// Of forests that are not empty: a(t + u) is @(+(t, u), a), and the leaf a is a′.
    #[default]
    Sums,
    /// Of trees: a(t + u) is @(@(a, t), u).
    Curried,
}

/// The vertical state of a BUDFA at each node.
struct Vertical<'a> {
    automaton: &'a Budfa,
    /// The label that each rule reads. A symbol has a rule for each of its arities.
    labels: Vec<Option<Label>>,
}

impl Follower for Vertical<'_> {
    fn step(&mut self, rule: usize, below: &[u32], values: &mut Vec<u32>) {
        let row = below.iter().fold(self.automaton.initial, |row, &tree| self.automaton.gamma(row, VState(tree)));
        values.extend(
            self.labels[rule].and_then(|label| self.automaton.lambda(row, label).unless_sink()).map(|tree| tree.0),
        );
    }
}

impl Signature {
    /// The labels of a language's trees, each with the numbers of children that it has in them.
    pub fn of_language(surroundings: &Surroundings) -> Result<Signature> {
        let automaton = &surroundings.automaton;
        let mut arities = BTreeSet::new();
        // The useful states of the rows with `length` trees.
        let mut rows: BTreeSet<HState> = automaton.initial.iter().copied().collect();
        for length in 0.. {
            rows.retain(|&row| surroundings.is_useful(row));
            if rows.is_empty() {
                break;
            } else if length != 1 && rows.iter().any(|&row| automaton.accepts(row)) {
                return Err(Error::new("This language has a forest that is not a single tree."));
            } else if length > automaton.accepting.len() {
                return Err(Error::new("In this language a node may have any number of children."));
            }
            for (&row, label) in rows.iter().flat_map(|row| automaton.alphabet.labels().map(move |label| (row, label)))
            {
                if automaton.lambda(row, label).any(|tree| surroundings.is_useful(tree)) {
                    arities.insert((label, length));
                }
            }
            let moves = rows.iter().flat_map(|&row| automaton.gamma_from(row));
            rows = moves.filter(|&(tree, _)| surroundings.is_useful(tree)).map(|(_, to)| to).collect();
        }
        let mut signature = Signature::default();
        for (label, arity) in arities {
            signature.add_written(automaton.alphabet.name(label), !automaton.alphabet.has_bare_zero(), arity)?;
        }
        Ok(signature)
    }
}

impl Nfta {
    /// The trees over `signature` that a BUDFA accepts.
    pub fn of_budfa(automaton: &Budfa, signature: &Signature, budget: &mut Budget) -> Result<Nfta> {
        let all = Nfta::everything(signature);
        let of_symbols = signature.symbols.translation(&automaton.alphabet);
        let labels = all.rules().iter().map(|rule| of_symbols[rule.symbol?.index()]).collect();
        let search = all.explored(&mut Vertical { automaton, labels }, budget)?;
        let accepting = search
            .pairs
            .iter()
            .map(|&[_, tree]| automaton.accepts(automaton.gamma(automaton.initial, VState(tree))))
            .collect();
        Ok(Nfta::numbered(signature.clone(), accepting, search.into_rules(&mut ())))
    }

    /// The horizontal states are the beginnings of rules' children, and of the row with one final root.
    pub fn to_bunfa(&self, budget: &Budget) -> Result<Bunfa> {
        let (mut rules, mut rows) = (Rules::default(), FxHashMap::default());
        let mut row_of = |rules: &mut Rules, children: &[u32]| {
            children.iter().fold(HState(0), |row, &child| {
                let next = HState(rows.len() as u32 + 1);
                *rows.entry((row, child)).or_insert_with(|| {
                    rules.gamma(row, VState(child), next);
                    next
                })
            })
        };
        for rule in self.without_epsilon(budget, &mut ())?.rules() {
            let row = row_of(&mut rules, &rule.children);
            rule.symbol.into_iter().for_each(|symbol| rules.lambda(row, symbol, VState(rule.to)));
        }
        let accepting = self.finals().map(|state| row_of(&mut rules, &[state])).collect();
        (rules.initial, rules.accepting) = (vec![HState(0)], accepting);
        let names = BySort {
            horizontal: Names::numbered(Sort::Horizontal, rows.len() + 1),
            vertical: Names::listed(&self.states),
        };
        Ok(rules.finish(Model::Bunfa, self.signature.symbols.clone(), names))
    }
}

impl Encoding {
    /// Its binary symbols come first.
    fn signature(self, labels: &Alphabet) -> Result<Signature> {
        let (mut signature, signs) =
            (Signature::default(), if self == Encoding::Sums { &["@", "+"][..] } else { &["@"] });
        signs.iter().try_for_each(|sign| signature.add(sign, 2).map(drop))?;
        for name in labels.names().flat_map(|label| [label.to_owned(), self.leaf(label)]) {
            if signs.contains(&name.as_str()) {
                return Err(Error::new(format!("The encoding needs {name} for itself. Rename that label.")));
            }
            signature.add(&name, 0)?;
        }
        Ok(signature)
    }

    fn leaf(self, label: &str) -> String {
        format!("{label}{}", if self == Encoding::Sums { "'" } else { "" })
    }

    /// The binary tree, and for each of its nodes the forest's node that it stands for, if any.
    pub fn of_forest(self, forest: &Forest) -> Result<(Forest, Vec<Option<usize>>)> {
        match (self, forest.children(None).count()) {
            (Encoding::Sums, 0) => return Err(Error::new("The empty forest has no encoding.")),
            (Encoding::Curried, 0 | 2..) => return Err(Error::new("Only a single tree has the curried encoding.")),
            _ => {}
        }
        let (mut builder, mut origins) = (Builder::new(&self.signature(&forest.used_alphabet())?.symbols), Vec::new());
        let mut open = |builder: &mut Builder, name: &str, times: usize, origin: Option<usize>| {
            origins.extend(std::iter::repeat_n(origin, times));
            (0..times).try_for_each(|_| builder.open_named(name))
        };
        open(&mut builder, "+", forest.children(None).count() - 1, None)?;
        // For each open node, whether it is the first of its row.
        let (mut firsts, mut follows_sibling) = (Vec::new(), false);
        for visit in forest.walk() {
            match visit {
                Visit::Enter(node) => {
                    let children = forest.children(Some(node)).count();
                    firsts.push(!follows_sibling);
                    if self == Encoding::Sums && children > 0 {
                        open(&mut builder, "@", 1, None)?;
                        open(&mut builder, "+", children - 1, None)?;
                    } else {
                        open(&mut builder, "@", children, None)?;
                        open(&mut builder, &self.leaf(forest.name(node)), 1, Some(node))?;
                        builder.close();
                    }
                }
                Visit::Leave(node) => {
                    if self == Encoding::Sums && !forest.is_leaf(node) {
                        open(&mut builder, forest.name(node), 1, Some(node))?;
                        (0..2).for_each(|_| builder.close());
                    }
                    if firsts.pop() == Some(false) || self == Encoding::Curried {
                        builder.close();
                    }
                }
            }
            follows_sibling = matches!(visit, Visit::Leave(_));
        }
        Ok((builder.finish(), origins))
    }

    /// The forest of a binary tree. Sums may be bracketed in any way.
    pub fn decode(self, tree: &Forest) -> Result<Forest> {
        if tree.children(None).count() != 1 {
            return Err(Error::new("An encoding is a single tree."));
        }
        let misfit = |node: usize, wanted: &str| {
            Error::new(format!("This is no encoding: at the address {}, expected {wanted}.", tree.address(node)))
        };
        let children = |node: usize| {
            let all: Vec<usize> = tree.children(Some(node)).take(3).collect();
            <[usize; 2]>::try_from(all).map_err(|_| misfit(node, &format!("two children under {}", tree.name(node))))
        };
        let label = |node: usize| {
            let is_label = tree.is_leaf(node) && tree.name(node) != "@";
            is_label.then(|| tree.name(node)).ok_or_else(|| misfit(node, "a label with no children"))
        };
        let mut builder = Builder::new(&Alphabet::default().with_bare_zero(tree.alphabet().has_bare_zero()));
        // `None` closes a node.
        let mut pending = vec![Some(0)];
        while let Some(next) = pending.pop() {
            match (self, next.map(|node| (node, tree.name(node)))) {
                (_, None) => builder.close(),
                (Encoding::Sums, Some((node, "+"))) => pending.extend(children(node)?.into_iter().rev().map(Some)),
                (Encoding::Sums, Some((node, "@"))) => {
                    let [row, root] = children(node)?;
                    builder.open_named(label(root)?)?;
                    pending.extend([None, Some(row)]);
                }
                (Encoding::Sums, Some((node, name))) => {
                    let leaf = name.strip_suffix(['\'', '′']).filter(|leaf| !leaf.is_empty() && tree.is_leaf(node));
                    builder.open_named(leaf.ok_or_else(|| misfit(node, "@, + or a primed leaf such as a'"))?)?;
                    builder.close();
                }
                (Encoding::Curried, Some((mut node, _))) => {
                    pending.push(None);
                    while tree.name(node) == "@" {
                        let [start, last] = children(node)?;
                        pending.push(Some(last));
                        node = start;
                    }
                    builder.open_named(label(node)?)?;
                }
            }
        }
        Ok(builder.finish())
    }

    /// Accepts the encodings of what `automaton` accepts. An ε-rule lets one tree start a row, which Delignat-Lavaud leaves out.
    pub fn of_automaton(self, automaton: &Bunfa, budget: &mut Budget) -> Result<Nfta> {
        let (signature, labels) = (self.signature(&automaton.alphabet)?, automaton.alphabet.len() as u32);
        let (trees, rows) = (automaton.names.vertical.len() as u32, automaton.accepting.len() as u32);
        let copies = if self == Encoding::Sums { 1 } else { labels };
        budget
            .allow_memory(u64::from(copies) * automaton.gamma_rules().count() as u64 * Rule::BYTES, "The automaton")?;
        // The vertical states; a copy of the horizontal ones, or one for each label; the labels.
        let row = |label: Label, row: HState| trees + label.0 % copies * rows + row.0;
        let named = |label: Label| trees + copies * rows + label.0;
        let (mut rules, mut accepting) = (Vec::new(), vec![false; (trees + copies * rows + labels) as usize]);
        let mut add = |name: &str, children: &[u32], to: u32| {
            rules.push(Rule { symbol: signature.symbols.find(name), children: children.to_vec(), to })
        };
        let name = |label: Label| automaton.alphabet.name(label);
        let starts = automaton.gamma_rules().filter(|(from, ..)| automaton.initial.contains(from));
        for (label, (from, tree, to)) in
            (0..copies).map(Label).flat_map(|label| automaton.gamma_rules().map(move |rule| (label, rule)))
        {
            add(if self == Encoding::Sums { "+" } else { "@" }, &[row(label, from), tree.0], row(label, to));
        }
        if self == Encoding::Sums {
            automaton.alphabet.labels().for_each(|label| add(name(label), &[], named(label)));
            starts.for_each(|(_, tree, to)| add("", &[tree.0], row(Label(0), to)));
            for (from, label, tree) in automaton.lambda_rules() {
                add("@", &[row(label, from), named(label)], tree.0);
                automaton
                    .initial
                    .iter()
                    .filter(|&&start| start == from)
                    .for_each(|_| add(&self.leaf(name(label)), &[], tree.0));
            }
            automaton.accepting_rows().for_each(|end| accepting[row(Label(0), end) as usize] = true);
        } else {
            automaton
                .alphabet
                .labels()
                .for_each(|label| automaton.initial.iter().for_each(|&start| add(name(label), &[], row(label, start))));
            automaton.lambda_rules().for_each(|(from, label, tree)| add("", &[row(label, from)], tree.0));
            starts.for_each(|(_, tree, to)| accepting[tree.index()] |= automaton.accepts(to));
        }
        Ok(Nfta::numbered(signature, accepting, rules).trimmed(budget, &mut ())?.renumbered())
    }
}

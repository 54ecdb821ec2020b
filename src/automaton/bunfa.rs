use super::explore::Origin;
use super::stage::{Move, Stage};
use super::{Budfa, BySort, HState, Names, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::packed;
use crate::base::rich::{Piece, Rich};
use crate::forest::{Alphabet, Label};
use serde::{Deserialize, Serialize};

/// What an automaton claims to be, and so which rules it must keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Model {
    Budfa,
    Bunfa,
    /// A forest automaton on a monoid: both sorts of state are its elements, γ is its sum and λ is δ.
    Monoid,
}

impl Model {
    pub const ALL: [Model; 3] = [Model::Budfa, Model::Bunfa, Model::Monoid];

    pub fn keyword(self) -> &'static str {
        match self {
            Model::Budfa => "budfa",
            Model::Bunfa => "bunfa",
            Model::Monoid => "monoid",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Model::Budfa => "BUDFA",
            Model::Bunfa => "BUNFA",
            Model::Monoid => "automaton on a monoid",
        }
    }
}

/// A bottom-up nondeterministic forest automaton (Delignat-Lavaud, Definition 9), as sorted lists of rules.
///
/// Every model is a special case of it, so this is also the form in which automata are typed, drawn and edited.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub struct Bunfa {
    pub model: Model,
    pub alphabet: Alphabet,
    pub names: BySort<Names>,
    pub initial: Vec<HState>,
    pub accepting: Vec<bool>,
    gamma: Relation,
    lambda: Relation,
}

/// Triples (row, letter, target), sorted and indexed by row.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
struct Relation {
    #[serde(with = "packed")]
    row_starts: Box<[u32]>,
    #[serde(with = "packed")]
    letters: Box<[u32]>,
    #[serde(with = "packed")]
    targets: Box<[u32]>,
}

impl Relation {
    /// A counting sort by row. Readers and constructions mostly give each row's rules in order.
    fn new(rows: usize, triples: Vec<[u32; 3]>) -> Relation {
        let ends: &mut [usize] = &mut vec![0; rows + 1];
        triples.iter().for_each(|&[row, ..]| ends[row as usize + 1] += 1);
        (0..rows).for_each(|row| ends[row + 1] += ends[row]);
        let rules: &mut [u64] = &mut vec![0; triples.len()];
        for [row, letter, target] in triples {
            rules[ends[row as usize]] = u64::from(letter) << 32 | u64::from(target);
            ends[row as usize] += 1;
        }
        let (mut letters, mut targets) = (Vec::with_capacity(rules.len()), Vec::with_capacity(rules.len()));
        let (mut row_starts, mut start) = (vec![0; rows + 1], 0);
        for row in 0..rows {
            let of_row = &mut rules[std::mem::replace(&mut start, ends[row])..ends[row]];
            if !of_row.is_sorted() {
                of_row.sort_unstable();
            }
            let mut last = u64::MAX;
            for &mut rule in of_row {
                if std::mem::replace(&mut last, rule) != rule {
                    letters.push((rule >> 32) as u32);
                    targets.push(rule as u32);
                }
            }
            row_starts[row + 1] = letters.len() as u32;
        }
        Relation { row_starts: row_starts.into(), letters: letters.into(), targets: targets.into() }
    }

    fn span(&self, row: HState) -> std::ops::Range<usize> {
        self.row_starts[row.index()] as usize..self.row_starts[row.index() + 1] as usize
    }

    fn from(&self, row: HState) -> impl Iterator<Item = (u32, u32)> {
        self.span(row).map(|rule| (self.letters[rule], self.targets[rule]))
    }

    fn get(&self, row: HState, letter: u32) -> &[u32] {
        let letters = &self.letters[self.span(row)];
        &self.targets[self.span(row)]
            [letters.partition_point(|&l| l < letter)..letters.partition_point(|&l| l <= letter)]
    }

    fn is_function(&self) -> bool {
        HState::first(self.row_starts.len() - 1)
            .all(|row| self.letters[self.span(row)].windows(2).all(|pair| pair[0] != pair[1]))
    }
}

/// The parts of a [`Bunfa`], gathered in any order.
#[derive(Default)]
pub struct Rules {
    pub initial: Vec<HState>,
    pub accepting: Vec<HState>,
    gamma: Vec<[u32; 3]>,
    lambda: Vec<[u32; 3]>,
    /// How many initial states and rules of γ and λ have been reported.
    reported: [usize; 3],
}

impl Rules {
    pub fn gamma(&mut self, row: HState, tree: VState, to: HState) {
        self.gamma.push([row.0, tree.0, to.0]);
    }

    pub fn lambda(&mut self, row: HState, label: Label, to: VState) {
        self.lambda.push([row.0, label.0, to.0]);
    }

    pub fn add(&mut self, (origin, to): Move) {
        match origin {
            Origin::Start => self.initial.push(HState(to.number)),
            Origin::Root(row, label) => self.lambda(row, label, VState(to.number)),
            Origin::Append(row, tree) => self.gamma(row, tree, HState(to.number)),
        }
    }

    /// What has been added since the last stage.
    pub fn stage(&mut self, sentence: impl Into<Rich>) -> Stage {
        let now = [self.initial.len(), self.gamma.len(), self.lambda.len()];
        let [initial, gamma, lambda] = std::mem::replace(&mut self.reported, now);
        let starts = self.initial[initial..].iter().map(|&row| (Origin::Start, row.into()));
        let appends = self.gamma[gamma..]
            .iter()
            .map(|&[row, tree, to]| (Origin::Append(HState(row), VState(tree)), HState(to).into()));
        let roots = self.lambda[lambda..]
            .iter()
            .map(|&[row, label, to]| (Origin::Root(HState(row), Label(label)), VState(to).into()));
        Stage { sentence: sentence.into(), adds: starts.chain(appends).chain(roots).collect(), ..Stage::default() }
    }

    pub fn bytes(&self) -> u64 {
        (self.gamma.capacity() + self.lambda.capacity()) as u64 * 20
    }

    pub fn finish(mut self, model: Model, alphabet: Alphabet, names: BySort<Names>) -> Bunfa {
        let rows = names.horizontal.len();
        let mut accepting = vec![false; rows];
        self.accepting.iter().for_each(|row| accepting[row.index()] = true);
        self.initial.sort_unstable();
        self.initial.dedup();
        let (gamma, lambda) = (Relation::new(rows, self.gamma), Relation::new(rows, self.lambda));
        Bunfa { model, alphabet, names, initial: self.initial, accepting, gamma, lambda }
    }
}

impl Bunfa {
    /// The same states, reading the labels of `alphabet`: λ of other labels is dropped, and new ones have none.
    pub fn over(&self, alphabet: &Alphabet) -> Bunfa {
        self.relabelled(alphabet, &self.alphabet.translation(alphabet))
    }

    /// As `over`, where `labels` says what each of our labels becomes.
    pub fn relabelled(&self, alphabet: &Alphabet, labels: &[Option<Label>]) -> Bunfa {
        let mut rules = Rules::default();
        for (row, label, tree) in self.lambda_rules() {
            if let Some(label) = labels[label.index()] {
                rules.lambda(row, label, tree);
            }
        }
        self.gamma_rules().for_each(|(row, tree, to)| rules.gamma(row, tree, to));
        rules.initial.clone_from(&self.initial);
        rules.accepting.extend(self.accepting_rows());
        rules.finish(self.model, alphabet.clone(), self.names.clone())
    }

    pub fn bytes(&self) -> u64 {
        9 * self.accepting.len() as u64 + 8 * (self.gamma.targets.len() + self.lambda.targets.len()) as u64
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = HState> + Clone + use<> {
        HState::first(self.accepting.len())
    }

    pub fn trees(&self) -> impl DoubleEndedIterator<Item = VState> + Clone + use<> {
        VState::first(self.names.vertical.len())
    }

    pub fn accepts(&self, row: HState) -> bool {
        self.accepting[row.index()]
    }

    /// On a monoid there is one sort of state, so all look horizontal.
    pub fn piece(&self, state: impl Into<State>) -> Piece {
        let state = state.into();
        self.names.piece(if self.model == Model::Monoid { Sort::Horizontal.state(state.number) } else { state })
    }

    pub fn accepting_rows(&self) -> impl Iterator<Item = HState> {
        self.rows().filter(|&row| self.accepts(row))
    }

    pub fn gamma(&self, row: HState, tree: VState) -> impl ExactSizeIterator<Item = HState> {
        self.gamma.get(row, tree.0).iter().map(|&to| HState(to))
    }

    pub fn lambda(&self, row: HState, label: Label) -> impl ExactSizeIterator<Item = VState> {
        self.lambda.get(row, label.0).iter().map(|&to| VState(to))
    }

    pub fn gamma_from(&self, row: HState) -> impl Iterator<Item = (VState, HState)> {
        self.gamma.from(row).map(|(tree, to)| (VState(tree), HState(to)))
    }

    pub fn gamma_rules(&self) -> impl Iterator<Item = (HState, VState, HState)> {
        self.rows().flat_map(|row| self.gamma_from(row).map(move |(tree, to)| (row, tree, to)))
    }

    pub fn lambda_rules(&self) -> impl Iterator<Item = (HState, Label, VState)> {
        self.rows().flat_map(|row| self.lambda.from(row).map(move |(label, to)| (row, Label(label), VState(to))))
    }

    pub fn moves(&self) -> impl Iterator<Item = Move> {
        let starts = self.initial.iter().map(|&row| (Origin::Start, row.into()));
        let appends = self.gamma_rules().map(|(row, tree, to)| (Origin::Append(row, tree), to.into()));
        starts.chain(appends).chain(self.lambda_rules().map(|(row, label, to)| (Origin::Root(row, label), to.into())))
    }

    pub fn rule_count(&self) -> usize {
        self.gamma.targets.len() + self.lambda.targets.len()
    }

    pub fn is_deterministic(&self) -> bool {
        self.initial.len() == 1 && self.gamma.is_function() && self.lambda.is_function()
    }

    /// The same automaton as dense tables. It must be deterministic.
    pub fn tabulate(&self, budget: &Budget) -> Result<Budfa> {
        let mut table = Budfa::blank(self.alphabet.clone(), self.names.clone(), budget)?;
        table.initial = self.initial[0];
        table.accepting.clone_from(&self.accepting);
        for row in self.rows() {
            for rule in self.gamma.span(row) {
                table.set_gamma(row, VState(self.gamma.letters[rule]), HState(self.gamma.targets[rule]));
            }
        }
        self.lambda_rules().for_each(|(row, label, to)| table.set_lambda(row, label, to));
        Ok(table)
    }
}

impl From<&Budfa> for Bunfa {
    fn from(table: &Budfa) -> Bunfa {
        let mut rules = Rules { initial: vec![table.initial], ..Rules::default() };
        for row in table.rows() {
            rules.accepting.extend(table.accepts(row).then_some(row));
            for tree in table.trees().filter(|&tree| table.gamma(row, tree) != HState::SINK) {
                rules.gamma(row, tree, table.gamma(row, tree));
            }
            for label in table.alphabet.labels().filter(|&label| table.lambda(row, label) != VState::SINK) {
                rules.lambda(row, label, table.lambda(row, label));
            }
        }
        rules.finish(Model::Budfa, table.alphabet.clone(), table.names.clone())
    }
}

use super::{BySort, HState, Names, Sort, State, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::packed;
use crate::forest::{Alphabet, Label};
use serde::{Deserialize, Serialize};

/// A bottom-up deterministic forest automaton (Delignat-Lavaud, Definition 8), as two dense tables.
///
/// A missing transition is stored as `SINK`, which leads only to itself and rejects.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Budfa {
    pub alphabet: Alphabet,
    pub names: BySort<Names>,
    pub initial: HState,
    pub accepting: Vec<bool>,
    width: usize,
    #[serde(with = "packed")]
    gamma: Box<[u32]>,
    #[serde(with = "packed")]
    lambda: Box<[u32]>,
}

impl Budfa {
    /// An automaton with no transition and no accepting state, which starts in its first state.
    pub fn blank(alphabet: Alphabet, names: BySort<Names>, budget: &Budget) -> Result<Budfa> {
        let (height, width) = (names.horizontal.len(), names.vertical.len());
        budget.allow_table(height, width.max(alphabet.len()))?;
        let (gamma, lambda) = (vec![u32::MAX; height * width].into(), vec![u32::MAX; height * alphabet.len()].into());
        Ok(Budfa { alphabet, names, initial: HState(0), accepting: vec![false; height], width, gamma, lambda })
    }

    pub fn count(&self, sort: Sort) -> usize {
        if sort == Sort::Horizontal { self.accepting.len() } else { self.width }
    }

    /// |S| · |Q|, the paper's measure of size.
    pub fn cells(&self) -> usize {
        self.gamma.len()
    }

    pub fn bytes(&self) -> u64 {
        4 * (self.gamma.len() + self.lambda.len()) as u64
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = HState> + Clone + use<> {
        HState::first(self.accepting.len())
    }

    pub fn trees(&self) -> impl DoubleEndedIterator<Item = VState> + Clone + use<> {
        VState::first(self.width)
    }

    #[inline]
    pub fn gamma(&self, row: HState, tree: VState) -> HState {
        if row == HState::SINK || tree == VState::SINK {
            return HState::SINK;
        }
        HState(self.gamma[row.index() * self.width + tree.index()])
    }

    #[inline]
    pub fn lambda(&self, row: HState, label: Label) -> VState {
        row.unless_sink()
            .map_or(VState::SINK, |row| VState(self.lambda[row.index() * self.alphabet.len() + label.index()]))
    }

    pub fn accepts(&self, row: HState) -> bool {
        self.accepting.get(row.index()) == Some(&true)
    }

    pub fn set_gamma(&mut self, row: HState, tree: VState, to: HState) {
        self.gamma[row.index() * self.width + tree.index()] = to.0;
    }

    pub fn set_lambda(&mut self, row: HState, label: Label, to: VState) {
        self.lambda[row.index() * self.alphabet.len() + label.index()] = to.0;
    }

    /// γ row by row: the entry of (s, q) is at `s * |Q| + q`.
    pub fn gamma_table(&self) -> &[u32] {
        &self.gamma
    }

    /// λ row by row: the entry of (s, a) is at `s * |A| + a`.
    pub fn lambda_table(&self) -> &[u32] {
        &self.lambda
    }

    pub fn is_complete(&self) -> bool {
        !self.gamma.contains(&u32::MAX) && !self.lambda.contains(&u32::MAX)
    }

    /// The automaton whose states copy the `kept` ones, in that order, with numbers for names.
    ///
    /// `image` says which new state stands for each old one, the sink included.
    pub fn mapped(
        &self,
        alphabet: &Alphabet,
        kept: &BySort<Vec<u32>>,
        image: impl Fn(State) -> u32,
        budget: &Budget,
    ) -> Result<Budfa> {
        let names = BySort::numbered(kept.horizontal.len(), kept.vertical.len());
        let mut mapped = Budfa::blank(alphabet.clone(), names, budget)?;
        let labels = alphabet.translation(&self.alphabet);
        mapped.initial = HState(image(self.initial.into()));
        for (new, &old) in mapped.rows().zip(&kept.horizontal) {
            let old = HState(old);
            mapped.accepting[new.index()] = self.accepts(old);
            for (tree, &old_tree) in mapped.trees().zip(&kept.vertical) {
                mapped.set_gamma(new, tree, HState(image(self.gamma(old, VState(old_tree)).into())));
            }
            for (label, old_label) in alphabet.labels().zip(&labels) {
                let tree = old_label.map_or(VState::SINK, |old_label| self.lambda(old, old_label));
                mapped.set_lambda(new, label, VState(image(tree.into())));
            }
        }
        Ok(mapped)
    }
}

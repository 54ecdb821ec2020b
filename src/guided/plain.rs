//! To and from plain tree automata (Proposition 2.3), and BUDFAs.
//!
//! The forest t₁ + a(t₂) is the binary tree a⟨t₁, t₂⟩, so a BUDFA is the automaton δ(s₁, s₂)(a) = γ(s₁, λ(s₂, a)).

use super::bdd::{Bdd, Behavior, Images, Node, Track};
use super::guide::Guide;
use super::region::Space;
use super::table::Gta;
use crate::automaton::{Budfa, BySort, HState, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::interner::Interner;
use crate::forest::{Alphabet, Label};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The first tracks spell a label's number in binary. Numbers past the last label mean that label too.
pub fn label_tracks(alphabet: &Alphabet) -> Vec<Track> {
    (0..alphabet.len().next_power_of_two().trailing_zeros()).collect()
}

pub fn label_of(bits: usize, alphabet: &Alphabet) -> Label {
    Label(bits.min(alphabet.len().saturating_sub(1)) as u32)
}

pub fn spelling(label: Label) -> Vec<Track> {
    (0..32).filter(|track| label.0 >> track & 1 == 1).collect()
}

/// The function whose value is the list of all these functions' values.
fn tupled(
    behaviors: Vec<Behavior>,
    nodes: &[Node],
    (bdd, tuples): (&mut Bdd, &mut Interner<Vec<u32>>),
    known: &mut FxHashMap<Vec<Behavior>, Behavior>,
) -> Behavior {
    if let Some(values) = behaviors.iter().map(|behavior| behavior.value()).collect::<Option<Vec<u32>>>() {
        return Behavior::leaf(tuples.intern(&values));
    }
    if let Some(&behavior) = known.get(&behaviors) {
        return behavior;
    }
    let track = behaviors.iter().map(|behavior| behavior.node(nodes).track).min().unwrap_or(0);
    let next = [0, 1].map(|bit| {
        let step = |&behavior: &Behavior| {
            Some(behavior.node(nodes)).filter(|node| node.track == track).map_or(behavior, |node| node.next[bit])
        };
        tupled(behaviors.iter().map(step).collect(), nodes, (bdd, tuples), known)
    });
    *known.entry(behaviors).or_insert(bdd.test(track, next))
}

impl Gta {
    pub fn from_budfa(automaton: &Budfa, budget: &mut Budget) -> Result<Gta> {
        let alphabet = &automaton.alphabet;
        let step = |_, [left, right]: [u32; 2], bits: usize| match alphabet.is_empty() {
            true => HState::SINK.0,
            false => automaton.gamma(HState(left), automaton.lambda(HState(right), label_of(bits, alphabet))).0,
        };
        let accepts = |state: u32| automaton.accepts(HState(state));
        Gta::from_steps(&Rc::new(Guide::plain()), &label_tracks(alphabet), automaton.initial.0, &step, &accepts, budget)
    }

    /// Of a plain automaton. `letters` has, for each label, the tracks that are 1.
    pub fn to_budfa(&self, alphabet: Alphabet, letters: &[Vec<Track>], budget: &mut Budget) -> Result<Budfa> {
        let states = self.counts[0];
        budget.allow_table(states, letters.len())?;
        let (mut columns, mut tags) = (Interner::<Vec<u32>>::default(), Vec::new());
        for right in 0..states as u32 {
            let behaviors: Vec<Behavior> = self.rows[0].iter().map(|row| row.get(right)).collect();
            for ones in letters {
                let target = |behavior: &Behavior| behavior.follow(&self.nodes, |track| ones.contains(&track));
                tags.push(VState(columns.intern(&behaviors.iter().map(target).collect::<Vec<_>>())));
                budget.allow_table(states, columns.len())?;
                budget.tick(states, "vertical states found", columns.len());
            }
        }
        let mut automaton = Budfa::blank(alphabet, BySort::numbered(states, columns.len()), budget)?;
        automaton.accepting.clone_from(&self.accepting);
        for row in automaton.rows() {
            let tags = &tags[row.index() * letters.len()..];
            automaton.alphabet.labels().zip(tags).for_each(|(label, &tree)| automaton.set_lambda(row, label, tree));
            automaton
                .trees()
                .for_each(|tree| automaton.set_gamma(row, tree, HState(columns[tree.index()][row.index()])));
        }
        Ok(automaton)
    }

    /// The minimal automaton for the same trees under another guide.
    pub fn guided_by(&self, guide: &Rc<Guide>, budget: &mut Budget) -> Result<Gta> {
        Ok(self.without_guide(budget)?.minimized(budget).with_guide(guide, budget)?.minimized(budget))
    }

    /// A copy of a plain automaton for each space of `guide`.
    pub fn with_guide(&self, guide: &Rc<Guide>, budget: &mut Budget) -> Result<Gta> {
        let mut states = vec![Interner::starting_with(0); guide.children.len()];
        let mut images = vec![Images::default(); states.len()];
        let behavior = |bdd: &mut Bdd, states: &mut [Interner<u32>], space: Space, pair: [u32; 2]| {
            let pair = [0, 1].map(|side| states[guide.children[space][side]][pair[side] as usize]);
            images[space].copy(self.behavior(0, pair), &self.nodes, bdd, &mut |state| states[space].intern(&state))
        };
        let guided = Gta::from_pairs(guide, &mut states, behavior, budget)?;
        Ok(Gta { accepting: states[0].iter().map(|&state| self.accepting[state as usize]).collect(), ..guided })
    }

    /// The plain automaton that runs every space at once.
    pub fn without_guide(&self, budget: &mut Budget) -> Result<Gta> {
        Ok(self.tupled(budget)?.0)
    }

    /// With each of its states as a tuple: one of ours for each space.
    pub fn tupled(&self, budget: &mut Budget) -> Result<(Gta, Vec<Vec<u32>>)> {
        let (mut tuples, mut known) = ([Interner::starting_with(vec![0; self.counts.len()])], FxHashMap::default());
        let behavior = |bdd: &mut Bdd, tuples: &mut [Interner<Vec<u32>>], _, pair: [u32; 2]| {
            let in_space = |space: Space| {
                self.behavior(
                    space,
                    [0, 1].map(|side| tuples[0][pair[side] as usize][self.guide.children[space][side]]),
                )
            };
            // Results for one pair are seldom of use for the next, and would escape the budget.
            known.clear();
            tupled(self.guide.spaces().map(in_space).collect(), &self.nodes, (bdd, &mut tuples[0]), &mut known)
        };
        let plain = Gta::from_pairs(&Rc::new(Guide::plain()), &mut tuples, behavior, budget)?;
        let [tuples] = tuples.map(Interner::into_vec);
        Ok((Gta { accepting: tuples.iter().map(|tuple| self.accepting[tuple[0] as usize]).collect(), ..plain }, tuples))
    }
}

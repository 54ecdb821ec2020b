//! σ(L) as a BUNFA (Theorem 5), and the way back from one of its forests to a pattern.
//!
//! Both start from the bracketed forests, in which each value stands between two leaves: one names its variable, and
//! one closes it. Size: one copy of a value's horizontal automaton for each state of L that its variable leads to.

use super::findings::{Filling, Replacement};
use super::{Substitution, check_patterns};
use crate::automaton::bunfa::Rules;
use crate::automaton::construct::{Assembly, only};
use crate::automaton::decide::smallest_in_region;
use crate::automaton::inspect::Entry;
use crate::automaton::stage::Stage;
use crate::automaton::{Bunfa, HState, Language, VState};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::free_name;
use crate::base::observer::Observer;
use crate::base::rich::rich;
use crate::forest::{Alphabet, Builder, Forest, Label, Visit};
use rustc_hash::{FxHashMap, FxHashSet};

/// The vertical states that a leaf can have.
pub fn leaf_trees(automaton: &Bunfa, label: &str) -> Vec<VState> {
    let label = automaton.alphabet.find(label);
    let mut trees: Vec<VState> = label
        .iter()
        .flat_map(|&label| automaton.initial.iter().flat_map(move |&row| automaton.lambda(row, label)))
        .collect();
    trees.sort_unstable();
    trees.dedup();
    trees
}

struct Bracketed {
    automaton: Bunfa,
    /// The closing bracket, then one for each variable. Their vertical states have the same numbers.
    brackets: Alphabet,
}

impl Substitution {
    fn bracketed(
        &self,
        language: &Language,
        budget: &mut Budget,
        observer: &mut impl Observer<Stage>,
    ) -> Result<Bracketed> {
        let (patterns, alphabet) = (language.trimmed(budget)?.to_rules(budget)?, self.result_alphabet(language));
        let fresh = |number: usize| free_name(&format!("⟨{number}⟩"), |name| alphabet.find(name).is_some());
        let brackets = Alphabet::of((0..=self.values.len()).map(fresh));
        let mut assembly = Assembly::new(alphabet);
        assembly.add_leaves(&brackets);
        let in_pattern = assembly.add_without(&patterns, &self.variables);
        assembly.rules.accepting.extend(patterns.accepting_rows().map(&in_pattern));
        observer.see(|| assembly.rules.stage("The automaton of the patterns is copied, without λ of the variables."));
        for (number, (variable, value)) in self.variables.names().zip(&self.values).enumerate() {
            let (value, first_tree) = (value.trimmed(budget)?.to_rules(budget)?, assembly.trees);
            let _ = assembly.add(&value);
            let shown = self.variables.piece(Label(number as u32));
            observer.see(|| {
                assembly.rules.stage(rich!(
                    "The automaton of ",
                    &shown,
                    " is copied. It gives the trees of a value their states."
                ))
            });
            let (leaf, mut copies) = (leaf_trees(&patterns, variable), FxHashMap::default());
            for (before, tree, after) in patterns.gamma_rules().filter(|(_, tree, _)| leaf.contains(tree)) {
                let is_first = !copies.contains_key(&after);
                let copy = copies.entry(after).or_insert_with(|| {
                    let copy = assembly.add_rows(&value, first_tree);
                    value
                        .accepting_rows()
                        .for_each(|end| assembly.rules.gamma(copy(end), VState(0), in_pattern(after)));
                    copy
                });
                for &start in &value.initial {
                    assembly.rules.gamma(in_pattern(before), VState(number as u32 + 1), copy(start));
                }
                observer.see(|| {
                    let arrow =
                        rich!("A leaf ", &shown, " leads from ", patterns.piece(before), " to ", patterns.piece(after));
                    let detour = if is_first {
                        "a new copy of the value's γ"
                    } else {
                        "the copy that an earlier arrow to that state has made"
                    };
                    let sentence =
                        rich!(arrow, format!(". In its place the row enters {detour}, and leaves where that accepts."));
                    Stage { uses: vec![(0, Entry::Gamma(before, tree))], ..assembly.rules.stage(sentence) }
                });
                budget.allow_memory(assembly.rules.bytes(), "The automaton")?;
            }
        }
        Ok(Bracketed { automaton: assembly.finish(), brackets })
    }

    /// σ(L).
    pub fn image(&self, language: &Language, budget: &mut Budget) -> Result<Language> {
        Ok(self.watched_image(language, budget, &mut ())?.0)
    }

    /// With the automaton that the stages build, which still reads the brackets.
    pub fn watched_image(
        &self,
        language: &Language,
        budget: &mut Budget,
        observer: &mut impl Observer<Stage>,
    ) -> Result<(Language, Bunfa)> {
        check_patterns(language, &self.variables, budget)?;
        let Bracketed { automaton, brackets } = self.bracketed(language, budget, observer)?;
        let is_bracket = |tree: VState| tree.index() < brackets.len();
        let (alphabet, mut rules) = (self.result_alphabet(language), Rules::default());
        let mut closures = vec![Vec::new(); automaton.accepting.len()];
        for (row, closure) in automaton.rows().zip(&mut closures) {
            let (mut seen, mut pending) = (FxHashSet::from_iter([row]), vec![row]);
            while let Some(next) = pending.pop() {
                closure.push(next);
                let past_brackets = automaton.gamma_from(next).take_while(|&(tree, _)| is_bracket(tree));
                pending.extend(past_brackets.map(|(_, to)| to).filter(|&to| seen.insert(to)));
            }
            budget.allow_table(row.index() + 1, closure.len())?;
        }
        let past_brackets = |row: HState| closures[row.index()].iter().copied();
        // The first initial state only stands under the brackets.
        rules.initial.extend(automaton.initial[1..].iter().flat_map(|&row| past_brackets(row)));
        rules.accepting.extend(automaton.accepting_rows());
        for (row, tree, to) in automaton.gamma_rules().filter(|&(_, tree, _)| !is_bracket(tree)) {
            past_brackets(to).for_each(|to| rules.gamma(row, tree, to));
            budget.allow_memory(rules.bytes(), "The automaton")?;
        }
        // The brackets' labels come last in the alphabet, so the others keep their numbers.
        for (row, label, tree) in automaton.lambda_rules().filter(|&(_, _, tree)| !is_bracket(tree)) {
            rules.lambda(row, label, tree);
        }
        let image = Language::from(rules.finish(automaton.model, alphabet, automaton.names.clone())).trimmed(budget)?;
        Ok((image, automaton))
    }

    /// A pattern of L with the fewest variables that `forest` comes from, if there is one.
    pub fn filling(&self, language: &Language, forest: &Forest, budget: &mut Budget) -> Result<Option<Filling>> {
        let Bracketed { automaton, brackets } = self.bracketed(language, budget, &mut ())?;
        let exactly = Bunfa::from(&only(&Alphabet::default(), &[forest], budget)?);
        let mut ignoring = Assembly::new(exactly.alphabet.clone());
        ignoring.add_leaves(&brackets);
        let copy = ignoring.add(&exactly);
        ignoring.rules.accepting.extend(exactly.accepting_rows().map(&copy));
        for row in exactly.rows().map(copy) {
            VState::first(brackets.len()).for_each(|bracket| ignoring.rules.gamma(row, bracket, row));
        }
        let found = smallest_in_region(&[(&automaton.into(), true), (&ignoring.finish().into(), true)], budget)?;
        found.map(|found| self.unbracket(&found.into_forest()?, &brackets)).transpose()
    }

    fn unbracket(&self, bracketed: &Forest, brackets: &Alphabet) -> Result<Filling> {
        let (mut pattern, mut result) = (Builder::new(&self.variables), Builder::new(&Alphabet::default()));
        let (mut replacements, mut is_in_value) = (Vec::<Replacement>::new(), false);
        for visit in bracketed.walk() {
            let (Visit::Enter(node) | Visit::Leave(node)) = visit;
            match (brackets.find(bracketed.name(node)), visit) {
                (Some(_), Visit::Leave(_)) => is_in_value = !is_in_value,
                (Some(_), _) if is_in_value => {
                    replacements.last_mut().into_iter().for_each(|last| last.nodes.end = result.len())
                }
                (Some(bracket), _) => {
                    replacements.push(Replacement { leaf: pattern.len(), nodes: result.len()..result.len() });
                    pattern.open(Label(bracket.0 - 1))?;
                    pattern.close();
                }
                (None, _) if is_in_value => result.copy(bracketed, visit)?,
                (None, _) => {
                    [&mut pattern, &mut result].into_iter().try_for_each(|both| both.copy(bracketed, visit))?
                }
            }
        }
        Ok(Filling { pattern: pattern.finish(), result: result.finish(), replacements })
    }
}

//! The automata of σ(L) and of σ⁻¹(L).

use crate::automaton::bunfa::Rules;
use crate::automaton::explore::Origin;
use crate::automaton::stage::{Move, Stage};
use crate::automaton::{Bunfa, BySort, HState, Language, Names, Sort};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::story::forests::building::{Building, Operand, RESULT, computed, recording, size};
use crate::story::forests::constructions::told;
use crate::substitution::Substitution;
use std::rc::Rc;

/// The first state only stands under the brackets, so it is left out, and the others move up.
fn without_first_state((origin, mut to): Move) -> Option<Move> {
    let up = |row: HState| row.0.checked_sub(1).map(HState);
    if to.sort == Sort::Horizontal {
        to.number = to.number.checked_sub(1)?;
    }
    let origin = match origin {
        Origin::Start => origin,
        Origin::Root(row, label) => Origin::Root(up(row)?, label),
        Origin::Append(row, tree) => Origin::Append(up(row)?, tree),
    };
    Some((origin, to))
}

/// With its brackets as arrows that read nothing: `⟨x` into a value of x, and `⟩` out of it.
fn shown(bracketed: &Bunfa, substitution: &Substitution, labels: &Language) -> Bunfa {
    let mut rules = Rules::default();
    bracketed.moves().filter_map(without_first_state).for_each(|kept| rules.add(kept));
    rules.accepting.extend(bracketed.accepting_rows().map(|row| HState(row.0 - 1)));
    let brackets = ["⟩".to_owned()].into_iter().chain(substitution.variables.names().map(|name| format!("⟨{name}")));
    let others = Names::numbered(Sort::Vertical, bracketed.names.vertical.len() - substitution.values.len() - 1);
    let names = BySort {
        horizontal: Names::numbered(Sort::Horizontal, bracketed.accepting.len() - 1),
        vertical: Names::listed(brackets.chain(others.iter().map(String::from))),
    };
    rules.finish(bracketed.model, labels.alphabet().clone(), names)
}

/// The operands are the patterns, trimmed, and then the values. Gives σ(L) too.
pub fn image(operands: Vec<Operand>, substitution: &Substitution, budget: &mut Budget) -> Result<(Building, Language)> {
    let mut seen = recording();
    let (image, bracketed) = substitution.watched_image(&operands[0].language, budget, &mut seen)?;
    let stages = seen.map(|stage: &Stage| Stage {
        sentence: stage.sentence.clone(),
        uses: stage.uses.clone(),
        adds: stage.adds.iter().copied().filter_map(without_first_state).collect(),
        drops: Vec::new(),
    });
    let result = image.to_rules(budget)?;
    let opening = "Each arrow that reads a variable becomes a detour through the automaton of its values. The arrows ⟨x and ⟩, into a detour and out of it, read nothing.";
    let closing = format!(
        "The arrows that read nothing are skipped, and the states that no forest reaches are dropped. The result has {}.",
        size(&result)
    );
    let built = computed("With detours", Rc::new(shown(&bracketed, substitution, &image)));
    let building = Building::new(operands, built, stages, [opening.into(), closing]);
    Ok((Building { finished: Some(computed(RESULT, result)), ..building }, image))
}

/// The operands are the language, and then the values.
pub fn preimage(operands: Vec<Operand>, substitution: &Substitution, budget: &mut Budget) -> Result<Building> {
    let mut stages = recording();
    let result = substitution.preimage(&operands[0].language, budget, &mut stages)?.to_rules(budget)?;
    let opening = "A pattern belongs if some filling of it is accepted. So a variable's leaf may do whatever one of its values does.";
    Ok(told(operands, result, stages, opening, "It accepts where the copied automaton does."))
}

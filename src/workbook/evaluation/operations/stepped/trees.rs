use super::super::{grammars, trees};
use super::{Given, Stage, Teller, is_ranked};
use crate::base::error::Result;
use crate::models::Told;
use crate::models::grammars::Expression;
use crate::ranked::Nfta;
use crate::story::trees::antichains;
use crate::story::trees::constructions::{self, Operand};
use crate::story::trees::kleene::{self, Solving};
use crate::story::trees::ranked_rules::Productions;
use crate::story::trees::subsets::{Aim, Subsets};
use std::rc::Rc;

pub fn teller(operation: &str, givens: &[Given]) -> Option<Teller> {
    let are_ranked = givens.iter().all(is_ranked);
    Some(match (operation, givens) {
        ("tree_regex", _) => kleene,
        ("as_ranked", [only]) if only.value.model::<Expression>().is_some() => kleene,
        ("as_regex", _) => {
            |stage| Ok(Rc::new(Solving::new(stage.subject(0), trees::ranked(stage.call)?, stage.call.budget)?))
        }
        ("without_epsilon", _) => |stage| {
            Ok(Rc::new(constructions::without_epsilon(
                (stage.subject(0), trees::ranked(stage.call)?),
                stage.call.budget,
            )?))
        },
        ("normal_form", [only]) if only.value.model::<Productions>().is_some() => normal_form,
        ("image", _) => image,
        ("inverse_image", _) => inverse_image,
        ("trim", [_]) if are_ranked => {
            |stage| Ok(Rc::new(constructions::trimming(stage.ranked(0)?, stage.call.budget)?))
        }
        ("complement", [_]) if are_ranked => {
            |stage| Ok(Rc::new(Subsets::new(stage.subject(0), stage.ranked(0)?.1, Aim::Complement, stage.call.budget)?))
        }
        ("intersection", [_, _]) if are_ranked => {
            |stage| Ok(Rc::new(constructions::product([stage.ranked(0)?, stage.ranked(1)?], stage.call.budget)?))
        }
        ("included", [_, _]) if are_ranked => |stage| {
            let names = [stage.givens[0].called("the first language"), stage.givens[1].called("the second language")];
            Ok(Rc::new(antichains::story(
                [stage.ranked(0)?, stage.ranked(1)?],
                [&names[0], &names[1]],
                stage.call.budget,
            )?))
        },
        _ => return None,
    })
}

impl<'a> Stage<'a, '_> {
    fn ranked(&self, position: usize) -> Result<Operand<'a, Nfta>> {
        let given = &self.givens[position];
        Ok((self.subject(position), given.value.ranked().ok_or_else(|| given.is_not("a ranked automaton"))?))
    }
}

fn kleene(stage: &mut Stage) -> Told {
    Ok(Rc::new(kleene::to_automaton(&grammars::expression(stage.call)?.regex)?))
}

fn normal_form(stage: &mut Stage) -> Told {
    let grammar = stage.givens[0].value.model().ok_or_else(|| stage.givens[0].is_not("a grammar"))?;
    Ok(Rc::new(constructions::normal_form((stage.subject(0), grammar), stage.call.budget)?))
}

fn image(stage: &mut Stage) -> Told {
    let transducer = trees::transducer(stage.call)?;
    let language = trees::over(stage.call, 1, &transducer.input)?;
    Ok(Rc::new(constructions::image((stage.subject(0), transducer), (stage.subject(1), language), stage.call.budget)?))
}

fn inverse_image(stage: &mut Stage) -> Told {
    let transducer = trees::transducer(stage.call)?;
    let language = trees::over(stage.call, 1, &transducer.output)?;
    Ok(Rc::new(constructions::inverse_image(
        (stage.subject(0), transducer),
        (stage.subject(1), language),
        stage.call.budget,
    )?))
}

use super::super::questions::sides;
use super::super::{grammars, regions, trees};
use super::{Given, Stage, Teller, is_ranked};
use crate::base::error::Result;
use crate::models::Told;
use crate::models::grammars::Expression;
use crate::ranked::Nfta;
use crate::story::Story;
use crate::story::sequel::{Concluded, Sequel};
use crate::story::trees::antichains;
use crate::story::trees::constructions::{self, Operand};
use crate::story::trees::kleene::{self, Solving};
use crate::story::trees::ranked_rules::Productions;
use crate::story::trees::subsets::{Aim, Subsets};
use crate::workbook::evaluation::value::Value;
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
        ("included", [_, _]) if are_ranked => |stage| Ok(Rc::new(stage.inclusion([0, 1])?)),
        ("equivalent" | "equal", [_, _]) if are_ranked => |stage| {
            let [forth, back] = [stage.inclusion([0, 1])?, stage.inclusion([1, 0])?];
            stage.concluded(Sequel(vec![("One way", Box::new(forth)), ("The other way", Box::new(back))]))
        },
        ("empty", [_]) if are_ranked => |stage| {
            let marking = constructions::trimming(stage.ranked(0)?, stage.call.budget)?;
            stage.concluded(marking)
        },
        _ => return None,
    })
}

impl<'a> Stage<'a, '_> {
    fn ranked(&self, position: usize) -> Result<Operand<'a, Nfta>> {
        let given = &self.givens[position];
        Ok((self.subject(position), given.value.ranked().ok_or_else(|| given.is_not("a ranked automaton"))?))
    }

    fn inclusion(&mut self, order: [usize; 2]) -> Result<Sequel> {
        let names = sides(self.call);
        let operands = [self.ranked(order[0])?, self.ranked(order[1])?];
        antichains::story(operands, order.map(|at| names[at].as_str()), self.call.budget)
    }

    /// With the operation's verdict as its last step.
    fn concluded(&mut self, story: impl Story + 'static) -> Told {
        Ok(match regions::decide(self.call)?.map_or_else(|| self.call.compute(), Ok)? {
            Value::Verdict(verdict) => Rc::new(Concluded { story: Box::new(story), answer: verdict.reason.clone() }),
            _ => Rc::new(story),
        })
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

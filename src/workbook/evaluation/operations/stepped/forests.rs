use super::super::{languages, substitutions};
use super::{Given, Stage, Teller, is_ranked};
use crate::algebra::Horizontal;
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::subsets::Variant;
use crate::automaton::{Language, projection};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::models::Told;
use crate::story::forests::building::{Building, Finished, Operand, lettered};
use crate::story::forests::constructions;
use crate::story::forests::products::{self, Aim};
use crate::story::forests::search::Search;
use crate::story::forests::unions::Unions;
use crate::story::growth::{self, Growth};
use crate::story::portrayal::Subject;
use crate::story::sequel::Sequel;
use crate::story::substitutions::image;
use crate::story::substitutions::saturation::Saturation;
use crate::story::substitutions::solving::Solving;
use crate::substitution::check_one_sided;
use crate::workbook::evaluation::value::Value;
use std::rc::Rc;

pub fn teller(operation: &str, givens: &[Given]) -> Option<Teller> {
    // Other algorithms answer for ranked automata, and for the complements that are not built.
    let is_plain = |given: &Given| given.value.is_language() && !matches!(given.value, Value::Deferred(_));
    let are_forests = givens.iter().all(is_plain) && !givens.iter().all(is_ranked);
    Some(match (operation, givens) {
        ("union", _) if are_forests => |stage| stage.product(&Aim::Union),
        ("intersection", _) if are_forests => |stage| stage.product(&Aim::Region(vec![true; stage.givens.len()])),
        ("difference", _) if are_forests => |stage| stage.product(&Aim::Region(vec![true, false])),
        ("complement", [_]) if are_forests => |stage| stage.product(&Aim::Region(vec![false])),
        ("empty" | "smallest", _) if are_forests => |stage| stage.search(&vec![true; stage.givens.len()]),
        ("universal", _) if are_forests => |stage| stage.search(&[false]),
        ("included", _) if are_forests => |stage| stage.search(&[true, false]),
        ("equivalent" | "equal", [_, _]) if are_forests => |stage| {
            let languages = [&stage.call.language(0)?, &stage.call.language(1)?];
            let named = |position: usize, name| {
                Some(stage.subject(position))
                    .filter(|own| !own.name.is_empty())
                    .unwrap_or(Subject { name, ..Subject::default() })
            };
            Ok(Rc::new(Unions::new([named(0, "on the left"), named(1, "on the right")], languages, stage.call.budget)?))
        },
        ("minimize", _) => |stage| {
            let algorithm = [Algorithm::Hopcroft, Algorithm::Refine, Algorithm::Pairs][stage.call.choice(1)?];
            stage.givens[0].automaton()?.minimization(stage.subject(0), algorithm, stage.call.budget)
        },
        ("determinize", [first, ..])
            if first
                .value
                .machine()
                .is_some_and(|_| !matches!(&first.value, Value::Language(own) if own.is_deterministic())) =>
        {
            |stage| {
                let variant = [Variant::Reachable, Variant::Unions][stage.call.choice(1)?];
                stage.givens[0].automaton()?.determinization(stage.subject(0), variant, stage.call.budget)
            }
        }
        ("on_monoid", _) => on_monoid,
        ("path", _) => path,
        ("globally", _) => |stage| {
            let operand = stage.changed(0, "the deterministic automaton", Language::is_deterministic, |stage| {
                Ok(Language::Table(stage.call.budfa(0)?))
            })?;
            Ok(Rc::new(constructions::globally(operand, stage.call.budget)?))
        },
        ("preimage", _) => inverse_morphism,
        ("project", [first, _]) if first.value.is_language() => project,
        ("system", _) => |stage| Ok(Rc::new(constructions::system(stage.operands()?))),
        ("marked_union", _) => |stage| Ok(Rc::new(constructions::marked_union(stage.operands()?))),
        ("substitute", _) => |stage| Ok(Rc::new(stage.image(0, 1)?.0)),
        ("unsubstitute", _) => |stage| {
            let substitution = substitutions::given(stage.call, 1)?;
            Ok(Rc::new(image::preimage(stage.operands()?, &substitution, stage.call.budget)?))
        },
        ("compare_under", _) => compare_under,
        ("saturate", _) => |stage| {
            let target = stage.givens[1].called("the target");
            Ok(Rc::new(Saturation::new(stage.operand(0)?, &stage.call.language(1)?, target, stage.call.budget)?))
        },
        ("solve_included" | "solve_equal", _) => solve,
        (
            "syntactic" | "transition" | "horizontal" | "vertical" | "monoid" | "direct_product" | "wreath_product",
            _,
        ) => |stage| growth_of(&stage.call.compute()?, stage.call.budget),
        _ => return None,
    })
}

/// Of an algebra or a monoid.
pub fn growth_of(value: &Value, budget: &mut Budget) -> Told {
    match value {
        Value::Algebra(algebra) => Ok(Rc::new(growth::of_algebra(algebra, budget)?)),
        Value::Monoid(named) => Ok(Rc::new(Growth::new(named.clone(), budget)?)),
        other => Err(Error::new(format!("This is {}, which has no generators.", other.noun()))),
    }
}

impl Stage<'_, '_> {
    fn operand(&self, position: usize) -> Result<Operand> {
        let given = &self.givens[position];
        let otherwise = match (&given.name, self.givens.len()) {
            (Some(variable), _) if self.call.operation.parameters.iter().all(|own| own.name != variable) => {
                format!("the values of {variable}")
            }
            (_, 1) => "the language".into(),
            _ => ["the first language", "the second language"]
                .get(position)
                .map_or(format!("the language {}", position + 1), |&name| name.into()),
        };
        Operand::new(self.subject(position), &otherwise, &self.call.language_of(given)?, self.call.budget)
    }

    fn operands(&self) -> Result<Vec<Operand>> {
        (0..self.givens.len()).map(|position| self.operand(position)).collect()
    }

    /// The operand itself if it `is_fit`, and else what the operation first makes of it.
    fn changed(
        &mut self,
        position: usize,
        title: &str,
        is_fit: impl Fn(&Language) -> bool,
        change: impl Fn(&mut Self) -> Result<Language>,
    ) -> Result<Operand> {
        let own = self.operand(position)?;
        if is_fit(&own.language) && self.givens[position].shown.is_some() {
            Ok(own)
        } else {
            Operand::new(Subject::default(), title, &change(self)?, self.call.budget)
        }
    }

    fn product(&mut self, aim: &Aim) -> Told {
        Ok(Rc::new(products::product(self.operands()?, aim, self.call.budget)?))
    }

    fn search(&mut self, sides: &[bool]) -> Told {
        Ok(Rc::new(Search::new(self.operands()?, sides, self.call.budget)?))
    }

    /// Of the operand at `position`, under the values in `parameter`.
    fn image(&mut self, position: usize, parameter: usize) -> Result<(Building, Language)> {
        let substitution = substitutions::given(self.call, parameter)?;
        let trimmed = self.call.language(position)?.trimmed(self.call.budget)?;
        let is_trimmed = |own: &Language| own.names() == trimmed.names();
        let mut operands = vec![self.changed(position, "the patterns", is_trimmed, |_| Ok(trimmed.clone()))?];
        for position in parameter..self.givens.len() {
            operands.push(self.operand(position)?);
        }
        image::image(operands, &substitution, self.call.budget)
    }
}

fn path(stage: &mut Stage) -> Told {
    let words = stage.call.words(0)?;
    let words = match stage.subject(0) {
        subject if subject.name.is_empty() => {
            Operand::new(subject, "the word automaton", &lettered(Rc::unwrap_or_clone(words), 'w'), stage.call.budget)?
        }
        subject => Operand::new(subject, "", &Language::Rules(words), stage.call.budget)?,
    };
    Ok(Rc::new(constructions::path(words, languages::path_shape(stage.call)?, stage.call.budget)?))
}

fn on_monoid(stage: &mut Stage) -> Told {
    let call = &mut *stage.call;
    let horizontal = Horizontal::of(&*call.budfa(0)?, call.budget)?;
    let growth = Growth::new(horizontal.monoid.clone(), call.budget)?;
    let automaton = Rc::new(horizontal.automaton_on_monoid(call.budget)?);
    let sentence = "The elements of H are the states, and a row's state is the sum of its trees'. δ takes a forest's element to that of the label over it.";
    Ok(Rc::new(Sequel(vec![("H", Box::new(growth)), ("The automaton", Box::new(Finished::new(automaton, sentence)))])))
}

fn inverse_morphism(stage: &mut Stage) -> Told {
    let call = &mut *stage.call;
    let (labels, contexts) = languages::morphism(call, 1, &call.alphabet)?;
    let target = minimize(&*call.budfa(0)?, Algorithm::Hopcroft, call.budget)?;
    let title = format!("the minimal automaton of {}", stage.givens[0].called("the language"));
    Ok(Rc::new(products::inverse_morphism(&title, &target, &labels, &contexts, call.budget)?))
}

fn project(stage: &mut Stage) -> Told {
    let variable = stage.givens[1].text()?;
    let prepared = Language::Rules(projection::prepared(&stage.call.language(0)?, variable, stage.call.budget)?);
    let is_set = |_: &Language| variable.starts_with(char::is_uppercase);
    let operand = stage.changed(0, &format!("the automaton with one {variable}"), is_set, |_| Ok(prepared.clone()))?;
    Ok(Rc::new(constructions::projection(operand, variable)))
}

fn compare_under(stage: &mut Stage) -> Told {
    let relation = substitutions::RELATIONS[stage.call.choice(2)?];
    let title = |stage: &Stage, position: usize| format!("σ({})", stage.givens[position].called(["L", "R"][position]));
    let (building, image) = stage.image(0, 3)?;
    let mut chapters = Sequel(vec![("Substitute", Box::new(building))]);
    let mut target = None;
    if relation == "both" {
        let (building, image) = stage.image(1, 3)?;
        chapters.0.push(("Substitute on the right", Box::new(building)));
        target = Some(image);
    }
    let searches = [
        ("Search for too much", relation != "includes", [true, false]),
        ("Search for too little", matches!(relation, "includes" | "equal"), [false, true]),
    ];
    for (chapter, _, sides) in searches.into_iter().filter(|&(_, is_asked, _)| is_asked) {
        let unnamed = |position: usize, language| {
            Operand::new(Subject::default(), &title(stage, position), language, stage.call.budget)
        };
        let operands =
            vec![unnamed(0, &image)?, target.as_ref().map_or_else(|| stage.operand(1), |target| unnamed(1, target))?];
        let search = Search::new(operands, &sides, stage.call.budget)?;
        let is_refuted = search.has_found();
        chapters.0.push((chapter, Box::new(search)));
        if is_refuted {
            break;
        }
    }
    Ok(Rc::new(chapters))
}

fn solve(stage: &mut Stage) -> Told {
    let call = &mut *stage.call;
    let is_equation = call.operation.name == "solve_equal";
    let languages = [&call.language(0)?, &call.language(1)?];
    let variables = substitutions::variables(call, 2)?;
    check_one_sided(languages[1], &variables, is_equation, call.budget)?;
    let names = [stage.givens[0].called("L"), stage.givens[1].called("R")];
    Ok(Rc::new(Solving::new(languages, names, &variables, is_equation, call.budget)?))
}

use super::call::Call;
use super::{Kind, Operation, one};
use crate::algebra::Horizontal;
use crate::algebra::isomorphism::{self, Comparison};
use crate::algebra::recognition::{Recognition, recognition};
use crate::automaton::minimize::{Algorithm, minimize};
use crate::automaton::smallest::Witness;
use crate::automaton::{Bunfa, Language};
use crate::base::error::{Error, Result};
use crate::base::rich::{Rich, rich};
use crate::workbook::evaluation::value::{Evidence, Value, Verdict};

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "isomorphic",
        parameters: &[one("S", Kind::Mixed(&Kind::Algebra)), one("T", Kind::Mixed(&Kind::Algebra))],
        gives: Kind::Verdict,
        help: "Whether two forest algebras, or two monoids, are isomorphic. It gives the map, which need not keep the labels, or an invariant that differs.",
        example: "isomorphic(syntactic(B), syntactic(!C))",
        run: |call| isomorphic(call).map(Value::from),
    },
    Operation {
        name: "recognizes",
        parameters: &[one("S", Kind::Algebra), one("L", Kind::Language)],
        gives: Kind::Verdict,
        help: "Whether a forest's image in S tells if it is in L. It gives the morphism onto the syntactic algebra, or two forests with one image.",
        example: "recognizes(transition(B), C)",
        run: |call| recognizes(call).map(Value::from),
    },
    Operation {
        name: "congruent",
        parameters: &[one("L", Kind::Language), one("first", Kind::Forest), one("second", Kind::Forest)],
        gives: Kind::Verdict,
        help: "Whether two forests, or two contexts, can replace each other anywhere without leaving or entering L. If not, it shows where.",
        example: "congruent(C, \"a\", \"b(a)+a\")",
        run: |call| congruent(call).map(Value::from),
    },
];

fn isomorphic(call: &mut Call) -> Result<Verdict> {
    let comparison = match &call.given(0).value {
        Value::Monoid(_) => isomorphism::of_monoids([&*call.monoid(0)?, &*call.monoid(1)?], call.budget)?,
        _ => isomorphism::of_algebras([&*call.algebra(0)?, &*call.algebra(1)?], call.budget)?,
    };
    if call.givens().any(|given| given.value.is_language()) {
        call.notes.add("An automaton stands for its transition algebra. For the language's own, write syntactic(L).");
    }
    let [first, second] = [call.given(0).called("the first"), call.given(1).called("the second")];
    Ok(match comparison {
        Comparison::Isomorphic(maps) => {
            Verdict::new(true, format!("This map from {first} to {second} is one-to-one, and keeps every operation."))
                .with(Evidence::Maps(maps))
        }
        Comparison::Differs(what, [one, other]) => {
            Verdict::new(false, format!("{what} differs: {one} in {first}, but {other} in {second}."))
        }
        Comparison::NoMap => Verdict::new(
            false,
            "Their sizes, laws and numbers of Green's classes agree, but every way to map the generators fails to give an isomorphism.",
        ),
    })
}

/// The witness is in the language, and its rival is not.
pub fn told_apart(reason: Rich, [inside, outside]: [Witness; 2]) -> Verdict {
    let verdict = Verdict { witness: Some(inside), ..Verdict::new(false, reason) };
    if let Witness::Forest(rival) = outside { verdict.with(Evidence::Rival(rival)) } else { verdict }
}

fn recognizes(call: &mut Call) -> Result<Verdict> {
    let found = recognition(&*call.algebra(0)?, &call.language(1)?, call.budget)?;
    let [algebra, language] = [call.given(0).called("the algebra"), call.given(1).called("the language")];
    Ok(match found {
        Recognition::Onto(maps) => {
            let left_out = if maps.len() < 2 { " What is too large of it is not shown." } else { "" };
            let reason = format!(
                "Forests with one image in {algebra} are all in {language} or all outside it. So it has a morphism onto the syntactic algebra.{left_out}"
            );
            Verdict::new(true, reason).with(Evidence::Maps(maps))
        }
        Recognition::Confuses(forests, image) => {
            let [inside, outside] = forests.each_ref().map(Witness::describe);
            told_apart(
                rich!(
                    inside,
                    format!(" is in {language} and "),
                    outside,
                    format!(" is not, but in {algebra} both have the image of "),
                    image,
                    "."
                ),
                *forests,
            )
        }
        Recognition::Lacks(forest) => {
            let reason = rich!(
                forest.describe(),
                format!(" is in {language}, but has no image: {algebra} lacks one of its labels.")
            );
            Verdict { witness: Some(forest), ..Verdict::new(false, reason) }
        }
    })
}

fn congruent(call: &mut Call) -> Result<Verdict> {
    let sides = [call.forest_or_context(call.given(1))?, call.forest_or_context(call.given(2))?];
    if sides[0].hole().is_some() != sides[1].hole().is_some() {
        return Err(Error::at(
            call.given(2).span.clone(),
            "Compare two forests or two contexts. Only one of these has a hole.",
        ));
    }
    let rules = call.rules(0)?;
    let labels = sides.iter().fold(rules.alphabet.clone(), |all, side| all.union(&side.used_alphabet()));
    let table = Language::from(Bunfa::over(&rules, &labels)).to_budfa(call.budget)?;
    let horizontal = Horizontal::of(&minimize(&table, Algorithm::Hopcroft, call.budget)?, call.budget)?;
    let language = call.given(0).called("the language");
    if horizontal.action_of(&sides[0])? == horizontal.action_of(&sides[1])? {
        return Ok(Verdict::new(true, format!("They have one image in the syntactic algebra of {language}.")));
    }
    let differ = format!("Their images in the syntactic algebra of {language} differ.");
    let Some(forests) = horizontal.tell_apart(sides.map(|side| side.as_ref().clone()), call.budget) else {
        return Ok(Verdict::new(false, differ));
    };
    let forests = forests.map(Witness::Forest);
    Ok(told_apart(
        rich!(
            differ,
            " In one place they give ",
            forests[0].describe(),
            ", which is in it, and ",
            forests[1].describe(),
            ", which is not."
        ),
        forests,
    ))
}

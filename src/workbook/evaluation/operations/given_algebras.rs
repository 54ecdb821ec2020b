use super::call::{Call, Given};
use super::languages::with_morphism;
use super::{Count, Kind, Operation, Parameter, one, optional, several};
use crate::algebra::given::{Sums, product};
use crate::algebra::{Meaning, NamedMonoid};
use crate::automaton::bunfa::Rules;
use crate::automaton::on_monoid::identity_of_monoid;
use crate::automaton::{BySort, HState, Model, Names, VState};
use crate::base::error::{Error, Result};
use crate::forest::Alphabet;
use crate::workbook::evaluation::value::Value;
use std::rc::Rc;

const QUOTIENT: Parameter = optional("quotient", Kind::Verdict);
const FACTORS: &[Parameter] = &[one("S", Kind::Algebra), one("T", Kind::Algebra)];

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "monoid",
        parameters: &[several("transformation", Kind::Numbers, 1)],
        gives: Kind::Monoid,
        help: "The monoid that these transformations generate. Each lists the images of 1, 2, …; the left factor acts first.",
        example: "monoid([2,1,3], [2,3,1])",
        run: |call| {
            let lists =
                call.all(0).iter().map(|given| numbers(given, &given.value, 1 << 20)).collect::<Result<Vec<_>>>()?;
            let degree = lists.iter().map(Vec::len).max().unwrap_or(0);
            for (given, images) in call.all(0).iter().zip(&lists) {
                if let Some(image) = images.iter().find(|&&image| image as usize >= images.len()) {
                    return Err(Error::at(
                        given.span.clone(),
                        format!("This transformation has {} points, so it has no image {}.", images.len(), image + 1),
                    ));
                }
            }
            // As in GAP, a shorter transformation fixes the remaining points.
            let padded = lists
                .into_iter()
                .map(|images| images.iter().copied().chain(images.len() as u32..degree as u32).collect())
                .collect();
            Ok(Value::Monoid(Rc::new(NamedMonoid::lettered(Meaning::Words, degree, padded, call.budget)?)))
        },
    },
    Operation {
        name: "algebra",
        parameters: &[one("H", Kind::Monoid), one("V", Kind::Monoid), one("action", Kind::Table), QUOTIENT],
        gives: Kind::Algebra,
        help: "A forest algebra, checked against the axioms. The action has a row for each generator of V, on the elements of H as GAP sorts them.",
        example: "algebra(monoid([2,2,3], [3,3,3]), monoid([2,2,3], [3,3,3], [2,3,3]), [[2,2,3], [3,3,3], [2,3,3]])",
        run: from_generators,
    },
    Operation {
        name: "algebra_from_tables",
        parameters: &[one("H", Kind::Table), one("V", Kind::Table), one("action", Kind::Table), QUOTIENT],
        gives: Kind::Algebra,
        help: "A forest algebra from the tables of H and V, and an action with a row for each element of V. Elements count from 1.",
        example: "algebra_from_tables([[1,2], [2,1]], [[1,2], [2,1]], [[1,2], [2,1]])",
        run: |call| {
            let ((sums, zero), (vertical, _)) = (monoid_table(call, 0)?, monoid_table(call, 1)?);
            let action = action_table(call.given(2), vertical.len(), "element", sums.len())?;
            let horizontal = Sums { size: sums.len(), zero, sum: &|x, y| sums[x as usize][y as usize] };
            Ok(Value::Algebra(Rc::new(horizontal.with_action(&vertical, action, call.flag(3)?, call.budget)?)))
        },
    },
    Operation {
        name: "direct_product",
        parameters: FACTORS,
        gives: Kind::Algebra,
        help: "Both algebras side by side.",
        example: "direct_product(syntactic(C), syntactic(trees()))",
        run: |call| Ok(Value::Algebra(Rc::new(product(&*call.algebra(0)?, &*call.algebra(1)?, false, call.budget)?))),
    },
    Operation {
        name: "wreath_product",
        parameters: FACTORS,
        gives: Kind::Algebra,
        help: "Both algebras in cascade: the context that acts in T may depend on the forest's value in S.",
        example: "wreath_product(syntactic(C), syntactic(C))",
        run: |call| Ok(Value::Algebra(Rc::new(product(&*call.algebra(0)?, &*call.algebra(1)?, true, call.budget)?))),
    },
    Operation {
        name: "recognized",
        parameters: &[
            one("S", Kind::Algebra),
            one("accepting", Kind::Forests),
            Parameter { name: "context", kind: Kind::Forest, count: Count::ByLabel },
        ],
        gives: Kind::Language,
        help: "The forests whose image is that of a listed forest. A context for each label gives the morphism; with none, S's own labels do.",
        example: "recognized(syntactic(C), [\"a\"], x = \"a(*)\", y = \"*\")",
        run: |call| {
            let (algebra, given) = (call.algebra(0)?, call.given(1));
            let Value::List(forests) = &given.value else {
                return Err(given.is_not("a list of forests, such as [\"0\", \"a\"]"));
            };
            let image = |value: &Value| {
                algebra.horizontal.image(&*call.forest(&Given { value: value.clone(), ..given.clone() })?, 0)
            };
            let accepting: Vec<u32> =
                forests.iter().map(image).collect::<Result<_>>().map_err(|error| error.or_at(given.span.clone()))?;
            for given in call.all(2) {
                algebra.horizontal.image(&*call.context(given)?, 0).map_err(|error| error.or_at(given.span.clone()))?;
            }
            let automaton = algebra.horizontal.recognizing(&accepting, call.budget)?;
            if call.all(2).is_empty() {
                Ok(automaton.into())
            } else {
                with_morphism(call, &automaton, 2, &Alphabet::default())
            }
        },
    },
];

/// A list of numbers from 1 to `most`, counted from 0.
fn numbers(given: &Given, list: &Value, most: usize) -> Result<Vec<u32>> {
    let number = |item: &Value| match (item, item.index_below(most)) {
        (_, Some(index)) => Ok(index),
        (Value::Number(number), None) => Err(Error::at(
            given.span.clone(),
            format!("Numbers here run from 1 to {most}, so {number} is out of range."),
        )),
        _ => Err(Error::at(given.span.clone(), format!("Expected a number in the list, but found {}.", item.noun()))),
    };
    let Value::List(items) = list else {
        return Err(Error::at(given.span.clone(), "Expected numbers in brackets, such as [2, 1, 3]."));
    };
    items.iter().map(number).collect()
}

/// Rows of `width` numbers up to `width`; if that is `None`, a square.
fn table(given: &Given, width: Option<usize>) -> Result<Vec<Vec<u32>>> {
    let Value::List(rows) = &given.value else { return Err(given.is_not("a table, such as [[1, 2], [2, 1]]")) };
    let width = width.unwrap_or(rows.len());
    let row = |(number, row): (usize, &Value)| match numbers(given, row, width)? {
        entries if entries.len() == width => Ok(entries),
        entries => {
            Err(Error::at(given.span.clone(), format!("Row {number} needs {width} entries, not {}.", entries.len())))
        }
    };
    (1..).zip(rows.iter()).map(row).collect()
}

/// GAP counts the identity among V's generators, so one more row at the top may stand for it.
fn action_table(given: &Given, rows: usize, noun: &str, width: usize) -> Result<Vec<Vec<u32>>> {
    let mut action = table(given, Some(width))?;
    if action.len() == rows + 1 && action[0].iter().copied().eq(0..width as u32) {
        action.remove(0);
    }
    let misfit = || Error::at(given.span.clone(), format!("The action needs a row for each {noun} of V: {rows}."));
    Some(action).filter(|action| action.len() == rows).ok_or_else(misfit)
}

/// A multiplication table, and its identity.
fn monoid_table(call: &mut Call, parameter: usize) -> Result<(Vec<Vec<u32>>, u32)> {
    let (products, span) = (table(call.given(parameter), None)?, call.given(parameter).span.clone());
    let mut rules = Rules::default();
    for (x, row) in (0..).zip(&products) {
        (0..).zip(row).for_each(|(y, &product)| rules.gamma(HState(x), VState(y), HState(product)));
    }
    let names = BySort::from_fn(|_| Names::listed((1..=products.len()).map(|element| element.to_string())));
    let identity =
        identity_of_monoid(&rules.finish(Model::Monoid, Alphabet::default(), names), call.budget).map_err(|error| {
            let message = error.message().replace(" + ", if parameter == 0 { " + " } else { " · " });
            error.saying(message).or_at(span)
        })?;
    Ok((products, identity.0))
}

fn from_generators(call: &mut Call) -> Result<Value> {
    let (horizontal, vertical) = (call.monoid(0)?, call.monoid(1)?);
    let (h, v) = (&horizontal.monoid, &vertical.monoid);
    let product = h.tabulated(call.budget)?;
    let mut sorted: Vec<u32> = h.elements().collect();
    sorted.sort_by_cached_key(|&element| h.images(element));
    let mut position = vec![0; h.len()];
    (0..).zip(&sorted).for_each(|(number, &element)| position[element as usize] = number);
    let sum = |x: u32, y: u32| position[product(sorted[x as usize], sorted[y as usize]) as usize];
    let generators: Vec<Vec<u32>> = v.generators().map(|generator| v.images(v.right(0, generator))).collect();
    let action = action_table(call.given(2), generators.len(), "generator", h.len())?;
    let algebra = Sums { size: h.len(), zero: position[0], sum: &sum }.with_action(
        &generators,
        action,
        call.flag(3)?,
        call.budget,
    )?;
    Ok(Value::Algebra(Rc::new(algebra)))
}

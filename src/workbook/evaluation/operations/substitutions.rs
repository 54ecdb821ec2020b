use super::call::{Call, Given};
use super::questions::only_in;
use super::{Count, Kind, Operation, Parameter, one, optional, several};
use crate::automaton::decide::smallest_in_region;
use crate::automaton::product::Product;
use crate::automaton::smallest::Witness;
use crate::automaton::{Bunfa, Language, construct};
use crate::base::budget::{Budget, MAX_PICTURE_NODES};
use crate::base::error::{Error, Result};
use crate::base::rich::{Piece, Rich, Role, rich};
use crate::base::{counted, did_you_mean};
use crate::forest::Alphabet;
use crate::substitution::{self, Filling, Findings, Substitution};
use crate::workbook::evaluation::value::{Value, Verdict};
use std::rc::Rc;

const L: Parameter = one("L", Kind::Language);
const R: Parameter = one("R", Kind::Language);
const VALUES: Parameter = Parameter { name: "language", kind: Kind::Language, count: Count::ByLabel };
const VARIABLES: Parameter = several("variable", Kind::Label, 1);
pub const RELATIONS: &[&str] = &["included", "includes", "equal", "both"];

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "substitute",
        parameters: &[L, VALUES],
        gives: Kind::Language,
        help: "σ(L): each leaf with a given label is replaced by some forest of that label's language, independently of the others.",
        example: "substitute(only(\"b(x+x)\"), x = B)",
        run: |call| Ok(given(call, 1)?.image(&call.language(0)?, call.budget).map_err(at(call.given(0)))?.into()),
    },
    Operation {
        name: "unsubstitute",
        parameters: &[L, VALUES],
        gives: Kind::Language,
        help: "σ⁻¹(L): the patterns that some replacement of their variables turns into a forest of L.",
        example: "unsubstitute(B, x = only(\"a\"))",
        run: |call| Ok(given(call, 1)?.preimage(&call.language(0)?, call.budget, &mut ())?.into()),
    },
    Operation {
        name: "compare_under",
        parameters: &[L, R, one("relation", Kind::Choice(RELATIONS)), VALUES],
        gives: Kind::Verdict,
        help: "Whether σ(L) ⊆ R (\"included\"), σ(L) ⊇ R (\"includes\"), σ(L) = R (\"equal\") or σ(L) ⊆ σ(R) (\"both\"). A counterexample comes with its pattern.",
        example: "compare_under(only(\"a(x)\"), B, \"included\", x = B)",
        run: compare_under,
    },
    Operation {
        name: "solve_included",
        parameters: &[L, R, VARIABLES],
        gives: Kind::Verdict,
        help: "Whether these variables have nonempty languages with σ(L) ⊆ R. It lists the maximal solutions.",
        example: "solve_included(only(\"a(x)+y\"), B, \"x\", \"y\")",
        run: |call| solve(call, false),
    },
    Operation {
        name: "solve_equal",
        parameters: &[L, R, VARIABLES],
        gives: Kind::Verdict,
        help: "Whether these variables have nonempty languages with σ(L) = R. It lists the maximal solutions.",
        example: "solve_equal(only(\"x+x\"), B, \"x\")",
        run: |call| solve(call, true),
    },
    Operation {
        name: "solution",
        parameters: &[one("answer", Kind::Answer), one("variable", Kind::Label), optional("skip", Kind::Number)],
        gives: Kind::Language,
        help: "A variable's language in the first maximal solution, or in a later one.",
        example: "solution(solve_included(only(\"a(x)\"), B, \"x\"), \"x\")",
        run: solution,
    },
    Operation {
        name: "saturate",
        parameters: &[one("X", Kind::Language), R],
        gives: Kind::Language,
        help: "The forests that no context of R tells from some forest of X. As a variable's language it keeps σ(L) ⊆ R as it is.",
        example: "saturate(only(\"b\"), B)",
        run: |call| Ok(substitution::saturation(&call.language(0)?, &call.language(1)?, call.budget, &mut ())?.into()),
    },
    Operation {
        name: "patterns",
        parameters: &[L, VARIABLES],
        gives: Kind::Language,
        help: "The forests of L that have these labels on leaves alone, so that they can be variables.",
        example: "patterns(B, \"a\")",
        run: |call| {
            let language = call.language(0)?;
            let all = substitution::all_patterns(language.alphabet(), &variables(call, 1)?, call.budget)?;
            Ok(Product::region(&[(&language, true), (&all, true)]).build(call.budget)?.into())
        },
    },
    Operation {
        name: "system",
        parameters: &[several("L", Kind::Language, 2)],
        gives: Kind::Language,
        help: "Each language under a root of its own: 1, 2 and so on. With one system on each side, several inclusions or equations are one.",
        example: "solve_included(system(only(\"a(x)\"), only(\"x\")), system(B, trees()), \"x\")",
        run: |call| Ok(construct::system(&all_rules(call)?, &mut ()).into()),
    },
    Operation {
        name: "marked_union",
        parameters: &[several("L", Kind::Language, 2)],
        gives: Kind::Language,
        help: "A union without a product: each row starts with a leaf m1, m2, … that names its language (m12 if m1 is taken). Substituting `only(\"0\")` for these gives the union.",
        example: "substitute(marked_union(A, B), m1 = only(\"0\"), m2 = only(\"0\"))",
        run: |call| Ok(construct::marked_union(&all_rules(call)?, &mut ()).into()),
    },
];

fn at(given: &Given) -> impl FnOnce(Error) -> Error + use<> {
    let span = given.span.clone();
    move |error| error.or_at(span)
}

fn all_rules(call: &Call) -> Result<Vec<Rc<Bunfa>>> {
    let mut all = Vec::new();
    let mut bytes = 0;
    for language in call.languages(0)? {
        let rules = language.to_rules(call.budget)?;
        // The result has a copy of each, however often one is named.
        bytes += rules.bytes();
        call.budget.allow_memory(bytes, "The automaton")?;
        all.push(rules);
    }
    Ok(all)
}

pub fn given(call: &mut Call, parameter: usize) -> Result<Substitution> {
    let mut substitution = Substitution::default();
    for value in &call.all(parameter).to_vec() {
        substitution
            .assign(value.name.as_deref().unwrap_or(""), call.language_of(value)?, call.budget)
            .map_err(at(value))?;
    }
    Ok(substitution)
}

pub fn variables(call: &Call, parameter: usize) -> Result<Alphabet> {
    let mut variables = Alphabet::default();
    for given in call.all(parameter) {
        substitution::declare(&mut variables, given.text()?).map_err(at(given))?;
    }
    Ok(variables)
}

fn compare_under(call: &mut Call) -> Result<Value> {
    let (substitution, language, relation) = (given(call, 3)?, call.language(0)?, RELATIONS[call.choice(2)?]);
    let image = substitution.image(&language, call.budget).map_err(at(call.given(0)))?;
    let (left, mut right) = (format!("σ({})", call.given(0).called("L")), call.given(1).called("R"));
    let mut target = call.language(1)?;
    if relation == "both" {
        (target, right) = (substitution.image(&target, call.budget).map_err(at(call.given(1)))?, format!("σ({right})"));
    }
    let mut smallest_outside = |inside: &Language, outside: &Language, is_asked: bool| match is_asked {
        true => smallest_in_region(&[(inside, true), (outside, false)], call.budget),
        false => Ok(None),
    };
    let extra = smallest_outside(&image, &target, relation != "includes")?;
    let missing = smallest_outside(&target, &image, extra.is_none() && matches!(relation, "includes" | "equal"))?;
    let shown = match missing {
        None if extra.is_none() => smallest_in_region(&[(&image, true)], call.budget)?,
        _ => extra.clone(),
    };
    let filling = filling(&substitution, &language, shown.as_ref(), call.budget);
    let reason = match (&extra, &missing, relation) {
        (Some(forest), ..) => {
            rich!(only_in(&left, &right, forest.describe()), filling.as_ref().map(origin).unwrap_or_default())
        }
        (_, Some(forest), _) => only_in(&right, &left, forest.describe()),
        (.., "includes") => format!("Every forest in {right} is in {left}.").into(),
        (.., "equal") => format!("{left} and {right} hold the same forests.").into(),
        _ => format!("Every forest in {left} is in {right}.").into(),
    };
    let (witness, findings) = (extra.or(missing), Findings::given(&substitution, filling, call.budget)?);
    let verdict = Verdict::new(witness.is_none(), reason);
    Ok(Verdict { witness, findings: Some(Rc::new(findings)), ..verdict }.into())
}

/// Where the forest comes from, if it is small enough to draw.
fn filling(
    substitution: &Substitution,
    language: &Language,
    forest: Option<&Witness>,
    budget: &mut Budget,
) -> Option<Filling> {
    let drawable = forest.and_then(Witness::forest).filter(|forest| forest.len() <= MAX_PICTURE_NODES);
    // The verdict stands without it, so a pattern past a limit is left out.
    drawable.and_then(|forest| substitution.filling(language, forest, budget).ok()?)
}

fn origin(filling: &Filling) -> Rich {
    let describe = |forest| Witness::Forest(forest).describe();
    let values =
        filling.values().map(|(variable, value)| rich!(Piece::new(Role::Label, variable), " → ", describe(value)));
    match filling.replacements.len() {
        0 => " It has no variable to replace.".into(),
        _ => rich!(" Its pattern is ", describe(filling.pattern.clone()), ", with ", Rich::list(values), "."),
    }
}

fn solve(call: &mut Call, is_equation: bool) -> Result<Value> {
    let (language, target, variables) = (call.language(0)?, call.language(1)?, variables(call, 2)?);
    substitution::check_one_sided(&target, &variables, is_equation, call.budget).map_err(at(call.given(1)))?;
    let findings = substitution::solve(&language, &target, &variables, is_equation, call.budget, &mut ())
        .map_err(at(call.given(0)))?;
    let sign = if is_equation { "=" } else { "⊆" };
    let goal = format!("σ({}) {sign} {}", call.given(0).called("L"), call.given(1).called("R"));
    let reason = match (findings.substitutions.len(), findings.is_complete) {
        (0, _) => format!("No nonempty languages for the variables make {goal}."),
        (count, true) => format!("{goal} has {}.", counted(count, "maximal solution")),
        (count, false) => format!("{goal} has at least {}.", counted(count, "maximal solution")),
    };
    let absent = variables
        .names()
        .find(|name| language.alphabet().find(name).is_none())
        .map(|name| format!(" No pattern has the label {name}.{}", did_you_mean(name, language.alphabet().names())));
    let verdict = Verdict::new(!findings.substitutions.is_empty(), reason + &absent.unwrap_or_default());
    Ok(Verdict { findings: Some(Rc::new(findings)), ..verdict }.into())
}

fn solution(call: &mut Call) -> Result<Value> {
    let not_solved = || call.given(0).is_not("the answer of solve_included or solve_equal");
    let Value::Verdict(Verdict { findings: Some(findings), .. }) = &call.given(0).value else {
        return Err(not_solved());
    };
    if !findings.is_solved {
        return Err(not_solved());
    }
    let name = call.given(1).text()?;
    let variable = findings.variables.find(name).ok_or_else(|| {
        let hint = did_you_mean(name, findings.variables.names());
        Error::at(call.given(1).span.clone(), format!("{name} is not one of the variables.{hint}"))
    })?;
    let values = findings.substitutions.get(call.number(2, u32::MAX.into())? as usize).ok_or_else(|| {
        Error::new(format!("The answer lists {}.", counted(findings.substitutions.len(), "maximal solution")))
    })?;
    let automaton = values[variable.index()].automaton.as_ref().ok_or_else(not_solved)?;
    Ok(automaton.tabulate(call.budget)?.into())
}

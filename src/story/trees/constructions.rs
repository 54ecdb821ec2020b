//! The constructions that a course proves, each told from what its observer saw.

use super::construction::{Construction, MAX_STEPS, Step, recording};
use super::ranked_rules::{Downward, Productions, numbers_of};
use super::rules::{RuleBook, Rules};
use super::subsets::size;
use crate::automaton::bottom_up::BottomUp;
use crate::base::budget::Budget;
use crate::base::counted;
use crate::base::error::Result;
use crate::base::rich::{Rich, rich};
use crate::ranked::construct::{Marking, Replaced};
use crate::ranked::grammar::Grammar;
use crate::ranked::{Found, Nfta, Rule, Transducer};
use crate::story::portrayal::Subject;
use crate::story::sequel::Sequel;
use std::rc::Rc;

/// An operand, and what the workbook knows of it.
pub type Operand<'a, T> = (Subject<'a>, Rc<T>);

fn automaton_rules((subject, automaton): &Operand<Nfta>) -> Rules {
    Rules::of("The automaton", *subject, automaton.clone())
}

fn listed(book: &dyn RuleBook, numbers: &[usize]) -> Rich {
    Rich::list(numbers.iter().map(|&number| book.rule(number)))
}

pub fn without_epsilon(operand: Operand<Nfta>, budget: &Budget) -> Result<Construction> {
    let source = &operand.1;
    let mut seen = recording();
    let result = Rc::new(source.without_epsilon(budget, &mut seen)?);
    let step = |Replaced { origin, rules }: &Replaced| {
        let own = &source.rules()[*origin];
        let adds = numbers_of(&result, rules.iter());
        let others = || rules.iter().filter(|rule| rule.to != own.to);
        let consequence = match others().next() {
            None => rich!(" stays as it is: no ε-rule leads on from ", source.state(own.to), "."),
            Some(_) => {
                let reached = Rich::list(others().map(|rule| source.state(rule.to)));
                let added = Rich::list(others().map(|rule| source.written(rule)));
                rich!(" stays. ε-rules lead on from ", source.state(own.to), " to ", reached, ", so add ", added, ".")
            }
        };
        let silent = rules.iter().flat_map(|rule| source.rules_of(None, Some(rule.to)));
        let uses = vec![numbers_of(source, silent.chain([own]))];
        Step { sentence: rich!(source.written(own), consequence), uses, adds, lists: None }
    };
    let dropped = counted(source.rules_of(None, None).len(), "ε-rule");
    let before = automaton_rules(&operand);
    Ok(Construction {
        strips: &[],
        opening: "Each rule gets a copy for every state that ε-rules lead to from its target.".into(),
        steps: seen.steps.iter().map(step).collect(),
        skipped: seen.skipped,
        closing: format!("Now the {dropped} can go. The result has {}, and the same language.", size(&result)).into(),
        result: before.successor("Without ε-rules", result),
        sources: vec![before],
    })
}

pub fn trimming(operand: Operand<Nfta>, budget: &mut Budget) -> Result<Construction> {
    let source = &operand.1;
    let mut seen = recording();
    let result = Rc::new(source.trimmed(budget, &mut seen)?);
    let kept = crate::forest::Alphabet::of(&result.states);
    let in_result = |rule: &Rule| {
        let moved = |&state: &u32| kept.find(&source.states[state as usize]).map(|kept| kept.0);
        Some(Rule {
            symbol: rule.symbol,
            children: rule.children.iter().map(moved).collect::<Option<_>>()?,
            to: moved(&rule.to)?,
        })
    };
    let step = |marking: &Marking| match *marking {
        Marking::Reached(number) => {
            let rule = &source.rules()[number];
            let sentence = rich!("A tree reaches ", source.state(rule.to), " by ", source.written(rule), ".");
            Step {
                sentence,
                uses: vec![vec![number]],
                adds: Vec::new(),
                lists: Some((0, source.state(rule.to).into())),
            }
        }
        Marking::Useful(state, ref numbers) => {
            let why =
                if source.accepting[state as usize] { "it is reached and final" } else { "a rule that stays reads it" };
            let sentence =
                rich!(source.state(state), " is useful, since ", why, ". Keep ", listed(&**source, numbers), ".");
            let rules: Vec<Rule> = numbers.iter().filter_map(|&number| in_result(&source.rules()[number])).collect();
            let adds = numbers_of(&result, rules.iter());
            Step { sentence, uses: vec![numbers.clone()], adds, lists: Some((1, source.state(state).into())) }
        }
    };
    let lost: Vec<u32> =
        (0..source.states.len() as u32).filter(|&state| kept.find(&source.states[state as usize]).is_none()).collect();
    let closing = match lost.is_empty() {
        true => "Every state is useful, so nothing is dropped.".into(),
        false => rich!(
            "No accepting run has ",
            Rich::list(lost.iter().map(|&state| source.state(state))),
            ". What is left has ",
            size(&result),
            "."
        ),
    };
    let before = automaton_rules(&operand);
    Ok(Construction {
        strips: &["Reached", "Useful"],
        opening: "First mark the states that a tree reaches, from the leaves up. Then keep those that lead on to a final one.".into(),
        steps: seen.steps.iter().map(step).collect(),
        skipped: seen.skipped,
        closing,
        result: before.successor("Trimmed", result),
        sources: vec![before],
    })
}

/// The steps of a search for pairs. `tell` gives each its start of a sentence, and the rules that it uses.
fn pair_steps(result: &Nfta, seen: &[Found], tell: impl Fn(&Found) -> (Rich, Vec<Vec<usize>>)) -> Vec<Step> {
    let mut known = 0;
    let step = |found: &Found| {
        let (start, uses) = tell(found);
        let is_new = found.rule.to >= known;
        known = known.max(found.rule.to + 1);
        Step {
            sentence: rich!(start, result.written(&found.rule), if is_new { ": a new state." } else { "." }),
            uses,
            adds: numbers_of(result, [&found.rule].into_iter()),
            lists: is_new.then(|| (0, result.state(found.rule.to).into())),
        }
    };
    seen.iter().map(step).collect()
}

pub fn product(operands: [Operand<Nfta>; 2], budget: &mut Budget) -> Result<Construction> {
    let [(_, left), (_, right)] = &operands;
    let mut seen = recording();
    let result = Rc::new(left.intersection(right, budget, &mut seen)?);
    let theirs: rustc_hash::FxHashMap<u32, u32> =
        seen.steps.iter().map(|found: &Found| (found.rule.to, found.pair[1])).collect();
    let tell = |Found { origin, rule, pair }: &Found| {
        let own = left.written(&left.rules()[*origin]);
        let Some(symbol) =
            rule.symbol.and_then(|symbol| right.signature.symbols.find(left.signature.symbols.name(symbol)))
        else {
            return (rich!(own, " moves the first state alone, which gives "), vec![vec![*origin]]);
        };
        let children: Vec<[u32; 1]> = rule.children.iter().map(|child| [theirs[child]]).collect();
        let below: Vec<&[u32]> = children.iter().map(|child| &child[..]).collect();
        let leads_there = |other: &&Rule| right.closure(vec![other.to]).contains(&pair[1]);
        let other = numbers_of(right, right.matching(symbol, &below).filter(leads_there).take(1));
        (rich!(own, " and ", listed(&**right, &other), " give "), vec![vec![*origin], other])
    };
    Ok(Construction {
        sources: operands.iter().map(automaton_rules).collect(),
        strips: &["Pairs"],
        opening:
            "A state of the product is a pair, with one state of each. Two rules for one symbol make a rule on pairs."
                .into(),
        steps: pair_steps(&result, &seen.steps, tell),
        skipped: seen.skipped,
        closing: format!(
            "No tree reaches another pair. The product has {}; a pair is final if both are.",
            size(&result)
        )
        .into(),
        result: Rules::new("The product".into(), result),
    })
}

pub fn inverse_image(
    transducer: Operand<Transducer>,
    language: Operand<Nfta>,
    budget: &mut Budget,
) -> Result<Construction> {
    let (subject, source) = transducer;
    let mut seen = recording();
    let result = Rc::new(source.inverse_image(&language.1, budget, &mut seen)?);
    let tell = |found: &Found| {
        (
            rich!("Run the automaton on what ", source.written(found.origin), " writes. That gives "),
            vec![vec![found.origin]],
        )
    };
    Ok(Construction {
        strips: &["States"],
        opening:
            "A new state is one of the transducer, with the set of states that the automaton gives the output so far."
                .into(),
        steps: pair_steps(&result, &seen.steps, tell),
        skipped: seen.skipped,
        closing: format!(
            "The result has {}. A state is final if the transducer's is, and its set has a final one.",
            size(&result)
        )
        .into(),
        sources: vec![Rules::of("The transducer", subject, source), automaton_rules(&language)],
        result: Rules::new("The inverse image".into(), result),
    })
}

pub fn image(
    (subject, transducer): Operand<Transducer>,
    language: Operand<Nfta>,
    budget: &mut Budget,
) -> Result<Construction> {
    transducer.expect_linear()?;
    let product = Rc::new(transducer.restricted(&language.1, budget)?);
    let mut seen = recording();
    let result = Rc::new(product.range(&mut seen));
    let step = |Replaced { origin, rules }: &Replaced| {
        let adds = numbers_of(&result, rules.iter());
        let how = match rules[..] {
            [Rule { symbol: None, .. }] => " only passes an output on, so it becomes the ε-rule ",
            [_] => " writes one symbol, which is read by ",
            _ => " writes several symbols, which are read through new states by ",
        };
        let sentence = rich!(product.written(*origin), how, listed(&*result, &adds), ".");
        Step { sentence, uses: vec![vec![*origin]], adds, lists: None }
    };
    let [ours, theirs] = [subject.name, language.0.name].map(|name| Some(name).filter(|name| !name.is_empty()));
    let [ours, theirs] = [ours.unwrap_or("the transducer"), theirs.unwrap_or("the automaton")];
    let opening = format!(
        "The product of {ours} and {theirs} reads just the trees of {theirs}. Each of its rules becomes rules that read what it writes."
    );
    let trimmed = result.trimmed(budget, &mut ())?;
    Ok(Construction {
        strips: &[],
        opening: opening.into(),
        steps: seen.steps.iter().map(step).collect(),
        skipped: seen.skipped,
        closing: format!("This accepts the outputs. Without its useless states it has {}.", size(&trimmed)).into(),
        sources: vec![Rules::new(format!("The product of {ours} and {theirs}"), product)],
        result: Rules::new("The image".into(), result),
    })
}

/// The productions are flattened one at a step. Then those that only rename are replaced.
pub fn normal_form((subject, source): Operand<Productions>, budget: &mut Budget) -> Result<Sequel> {
    let flat = &source.flat;
    let flatten = |(number, adds): (usize, &Vec<usize>)| {
        let adds: Vec<usize> = adds.iter().rev().copied().collect();
        let how = match adds[..] {
            [only] if flat.0.rules()[only].symbol.is_none() => " only renames. That is for later.".into(),
            [_] => " has one symbol over nonterminals already.".into(),
            _ => rich!(" gets a new nonterminal for each inner tree: ", listed(flat, &adds), "."),
        };
        Step { sentence: rich!(source.rule(number), how), uses: vec![vec![number]], adds, lists: None }
    };
    let as_list = |title: &str, grammar| Rules::new(title.into(), Rc::new(Productions::new(grammar))).listed();
    let flattening = Construction {
        sources: vec![Rules::of("The grammar", subject, source.clone()).listed()],
        result: as_list("Flattened", Grammar::of_rules(&flat.0)),
        strips: &[],
        opening: "In normal form, each right side is one symbol over nonterminals. First take the nested ones apart."
            .into(),
        steps: source.pieces.iter().enumerate().take(MAX_STEPS).map(flatten).collect(),
        skipped: source.pieces.len().saturating_sub(MAX_STEPS),
        closing: "No right side nests any more.".into(),
    };
    let mut seen = recording();
    let direct = Rc::new(flat.0.without_epsilon(budget, &mut seen)?);
    let copy = |Replaced { origin, rules }: &Replaced| {
        let copies = numbers_of(&direct, rules.iter().filter(|rule| **rule != flat.0.rules()[*origin]));
        let how = match copies.is_empty() {
            true => " stays, and no nonterminal is renamed to its left side.".into(),
            false => rich!(
                " stays. Renaming leads to its left side, so add ",
                listed(&Downward(direct.clone()), &copies),
                "."
            ),
        };
        let adds = numbers_of(&direct, rules.iter());
        Step { sentence: rich!(flat.rule(*origin), how), uses: vec![vec![*origin]], adds, lists: None }
    };
    let left = counted(Grammar::in_normal_form(&flat.0, budget)?.productions.len(), "production");
    let replacing = Construction {
        sources: vec![as_list("Flattened", Grammar::of_rules(&flat.0))],
        result: as_list("In normal form", Grammar::of_rules(&direct)),
        strips: &[],
        opening: "A production A → B only renames. In its place, A gets a copy of each production of B.".into(),
        steps: seen.steps.iter().map(copy).collect(),
        skipped: seen.skipped,
        closing: format!("With one start, and without the nonterminals that no derivation uses, it has {left}.").into(),
    };
    Ok(Sequel(vec![("Flatten", Box::new(flattening)), ("Remove renaming", Box::new(replacing))]))
}

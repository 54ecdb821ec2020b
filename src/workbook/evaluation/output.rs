//! Writes a value in each format.

use super::json::to_json;
use super::value::{Evidence, Noted, Value, Verdict};
use crate::algebra::{Mapping, NamedMonoid, Structure};
use crate::automaton::smallest::Witness;
use crate::automaton::{Bunfa, Language};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::{counted, grouped};
use crate::draw::automaton::Arrangement;
use crate::draw::forest::Spacing;
use crate::draw::{self, Scene, allow_picture};
use crate::formats::{gap, guided};
use crate::guided::Gta;
use crate::models::Machine;
use crate::story::Viewing;
use crate::story::slides::{self, beamer, page};
use crate::workbook::syntax::block;
use crate::workbook::syntax::document::{VERSION, forest_statement};
use crate::workbook::syntax::passage::Notation;
use std::rc::Rc;

/// A way to write a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people to read. It may change between releases.
    Text,
    /// For programs. Later releases may add keys.
    Json,
    /// A forest or an automaton as a workbook.
    Workbook,
    /// An automaton as a `ForestAutomaton` call.
    Gap,
    /// A ranked automaton in Timbuk's format.
    Timbuk,
    /// A picture as a standalone SVG file.
    Svg,
    /// A picture as a `tikzpicture`.
    Tikz,
    /// A picture as a Graphviz graph.
    Dot,
    /// An automaton's tables as comma-separated values.
    Csv,
    /// An automaton's tables as a LaTeX `tabular`.
    Latex,
    /// A story as a Beamer document, with a frame for each step.
    Beamer,
    /// A story as one HTML page that needs no other file.
    Html,
}

/// As [`write`], with the notes in the formats that have room for them.
pub fn write_noted(
    Noted { value, notes, .. }: &Noted,
    name: &str,
    arrangement: &Arrangement,
    format: Format,
    budget: &mut Budget,
) -> Result<String> {
    if format == Format::Json && !notes.is_empty() {
        let mut object = to_json(value, budget)?;
        object["notes"] = notes.iter().collect();
        return Ok(format!("{object}\n"));
    }
    let text = write(value, name, arrangement, format, budget)?;
    let has_room = format == Format::Text && !matches!(value, Value::Picture(_));
    Ok(if has_room { text + &notes.as_comments() } else { text })
}

/// `name` titles the value, and `arrangement` places an automaton's states.
pub fn write(
    value: &Value,
    name: &str,
    arrangement: &Arrangement,
    format: Format,
    budget: &mut Budget,
) -> Result<String> {
    let header = format!("forestlab {VERSION}\n\n");
    if let (Format::Text | Format::Workbook, Some((notation, text))) = (format, passage(name, value)) {
        return Ok(
            if format == Format::Text { text } else { header + &notation.statement(name, text.trim_end(), "") } + "\n"
        );
    }
    Ok(match (format, value) {
        (Format::Timbuk, _) if value.is_language() => {
            let refusal = "Timbuk's format holds ranked automata. Make one with `as_ranked(...)` or `encoded(...)`.";
            value.machine().and_then(|machine| machine.timbuk(name, budget)).ok_or_else(|| Error::new(refusal))??
        }
        (Format::Gap | Format::Csv | Format::Latex, Value::Model(machine)) if value.is_language() => {
            write(&machine.language(budget)?.into(), name, arrangement, format, budget)?
        }
        (Format::Text, Value::Language(language)) => {
            block::print(name, &*language.to_rules(budget)?, &Arrangement::default())
        }
        (Format::Text | Format::Svg, Value::Picture(scene)) => draw::svg::document(scene),
        (Format::Text, _) => text(value, budget)? + "\n",
        (Format::Json, _) => format!("{}\n", to_json(value, budget)?),
        (Format::Workbook, Value::Language(language)) => {
            header + &block::print(name, &*language.to_rules(budget)?, arrangement)
        }
        (Format::Workbook, Value::Guided(guided)) => {
            header + &Notation::Guided.statement(name, &guided::write(guided), "") + "\n"
        }
        (Format::Workbook, Value::Forest(written)) => {
            header
                + &forest_statement(
                    name,
                    &written.forest,
                    &written.forest.text_among(&written.forest.alphabet().clone().with_bare_zero(false)),
                )
        }

        (Format::Gap, Value::Language(language)) => gap_call(name, language, budget)?,
        (Format::Csv, Value::Language(language)) => draw::automaton::table(&*language.to_rules(budget)?).csv(),
        (Format::Latex, Value::Language(language)) => draw::automaton::table(&*language.to_rules(budget)?).latex(),
        (Format::Beamer, Value::Story(story)) => beamer::document(&slides::of(story.as_ref(), &Viewing::for_slides())?),
        (Format::Html, Value::Story(story)) => page::document(&slides::of(story.as_ref(), &Viewing::for_slides())?),
        (Format::Beamer | Format::Html, _) => {
            let advice = "Slides are made of a story, such as `run_steps(L, forest)` or `minimize_steps(A)`.";
            return Err(Error::new(format!("This is {}. {advice}", value.noun())));
        }
        (_, Value::Story(_)) => return Err(Error::new("A story is written as text, JSON, `beamer` or `html`.")),
        (Format::Svg, _) => draw::svg::document(&*scene(value, name, arrangement, budget)?),
        (Format::Tikz, _) => draw::tikz::picture(&*scene(value, name, arrangement, budget)?),
        (Format::Dot, _) => draw::dot::document(&*scene(value, name, arrangement, budget)?),
        _ => return Err(Error::new(format!("This is {}, which cannot be written in that format.", value.noun()))),
    })
}

/// The text of a value that has a notation of its own.
pub fn passage(name: &str, value: &Value) -> Option<(Notation, String)> {
    Some(match value {
        Value::Formula(text) => (Notation::Mso, text.to_string()),
        Value::Program(program) => (Notation::Mona, program.text.trim_end().into()),
        Value::Model(machine) => machine.written(name).map(|(syntax, text)| (Notation::Model(syntax), text))?,
        _ => return None,
    })
}

fn gap_call(name: &str, language: &Language, budget: &Budget) -> Result<String> {
    Ok(match language {
        Language::Table(table) => gap::objects::write(name, &Bunfa::from(&table.as_ref().clone().completed(budget)?)),
        Language::Rules(rules) => gap::objects::write(name, rules),
    })
}

pub(super) fn scene(value: &Value, name: &str, arrangement: &Arrangement, budget: &Budget) -> Result<Rc<Scene>> {
    Ok(match value {
        Value::Picture(scene) => scene.clone(),
        Value::Language(language) => Rc::new(language.picture(name, arrangement, budget)?),
        Value::Model(machine) => Rc::new(machine.picture(name, arrangement, budget)?),
        Value::Guided(guided) => Rc::new(draw::guided::guide(&guided.automaton)),
        Value::Forest(written) => {
            allow_picture(written.forest.len())?;
            Rc::new(draw::forest::scene(name, &written.forest, 0..written.forest.len(), Spacing::PLAIN))
        }
        _ => {
            return Err(Error::new(format!(
                "This is {}, which has no picture. Try `action_graph(...)` or `cayley(...)`.",
                value.noun()
            )));
        }
    })
}

fn monoid_summary(structure: &Structure) -> String {
    let laws = structure.laws().map(|(law, holds)| format!("{}{law}", if holds { "" } else { "not " }));
    format!("{}; {}", counted(structure.size, "element"), laws.join(", "))
}

/// What the reason does not say already.
fn evidence_text(evidence: &Evidence) -> String {
    let map = |map: &Mapping| {
        let pairs = map.pairs.iter().map(|[element, image]| format!("\n  {} ↦ {}", element.text, image.text));
        format!("\n{}:{}", map.title(), pairs.collect::<String>())
    };
    match evidence {
        Evidence::Maps(maps) => maps.iter().map(map).collect(),
        Evidence::Formula(text) | Evidence::Marked { tree: text, .. } => format!("\n{text}"),
        Evidence::Rival(_) => String::new(),
    }
}

fn text(value: &Value, budget: &mut Budget) -> Result<String> {
    let monoid = |named: &NamedMonoid| monoid_summary(&Structure::of(&named.monoid));
    Ok(match value {
        Value::Forest(written) => written.forest.to_string(),
        Value::Verdict(Verdict { holds, reason, witness, findings, evidence, .. }) => {
            let spelled_out = match witness {
                Some(Witness::Shared { definitions, .. }) => {
                    format!("\nIt is the last of these:\n{}", definitions.trim_end())
                }
                Some(Witness::Forest(forest)) if !reason.to_string().contains(&forest.to_string()) => {
                    format!("\n{forest}")
                }
                _ => String::new(),
            };
            let solutions = findings
                .iter()
                .flat_map(|findings| findings.solutions().map(|values| format!("\n{}", findings.describe(values))));
            let evidence = evidence.as_deref().map(evidence_text).unwrap_or_default();
            format!("{holds}\n{reason}{spelled_out}{}{evidence}", solutions.collect::<String>()).trim_end().into()
        }
        Value::Open(reason) => format!("unknown\n{reason}"),
        Value::Algebra(algebra) => {
            format!("H: {}\nV: {}", monoid(&algebra.horizontal.monoid), monoid(&*algebra.vertical(budget)?))
        }
        Value::Monoid(named) => monoid(named),
        Value::Decision(decision) => format!("{}\n{}", decision.outcome.name(), decision.sentences().join("\n")),
        Value::Guided(guided) => {
            let Gta { guide, counts, .. } = &guided.automaton;
            let spaces =
                guide.names.iter().zip(counts).map(|(name, &count)| format!("{name}: {}", counted(count, "state")));
            spaces.collect::<Vec<_>>().join("\n")
        }
        Value::Story(story) => {
            let line = |(step, sentence)| format!("{step}. {sentence}");
            slides::sentences(story.as_ref())?.into_iter().enumerate().map(line).collect::<Vec<_>>().join("\n")
        }
        Value::Number(number) => number.to_string(),
        Value::Text(text) => text.clone(),
        Value::List(items) => {
            format!("[{}]", items.iter().map(|item| text(item, budget)).collect::<Result<Vec<_>>>()?.join(", "))
        }
        _ => summary(value),
    })
}

/// A few words for a list of values.
pub fn summary(value: &Value) -> String {
    match value {
        Value::Forest(written) => counted(written.forest.len(), "node"),
        Value::Language(language) => language.summary(),
        Value::Verdict(verdict) => if verdict.holds { "yes" } else { "no" }.into(),
        Value::Open(_) => "unknown".into(),
        Value::Algebra(algebra) => format!("algebra, |H| = {}", grouped(algebra.horizontal.accepting.len() as u64)),
        Value::Monoid(named) => format!("monoid, {}", counted(named.monoid.len(), "element")),
        Value::Model(machine) => machine.summary(),
        Value::Story(story) => counted(story.last(), "step"),
        Value::List(items) => counted(items.len(), "item"),
        Value::Program(_) => Notation::Mona.title().into(),
        Value::Decision(decision) => decision.outcome.name().into(),
        Value::Guided(guided) => counted(guided.automaton.states(), "state"),
        Value::Number(number) => {
            number.try_into().map_or_else(|_| format!("{} digits", number.to_string().len()), grouped)
        }
        other => other.noun().into(),
    }
}

//! A value as JSON. Its keys are promised.

use super::value::{Evidence, Value, Verdict};
use crate::algebra::{NamedMonoid, Structure};
use crate::automaton::pumping::Pump;
use crate::automaton::smallest::Witness;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::draw;
use crate::forest::Forest;
use crate::guided::Gta;
use crate::logic::decision;
use crate::models::Machine;
use crate::story::slides;
use crate::substitution::Findings;
use num_bigint::BigUint;
use serde_json::json;

/// Past 2^53 readers of JSON round a number, so a larger one is a string of digits.
fn exact(number: &BigUint) -> serde_json::Value {
    let small = u64::try_from(number).ok().filter(|&number| number <= 1 << 53);
    small.map_or_else(|| number.to_string().into(), Into::into)
}

fn add_findings(verdict: &mut serde_json::Value, findings: &Findings, has_witness: bool) {
    if let Some(filling) = findings.filling.as_ref().filter(|_| has_witness) {
        verdict["pattern"] = filling.pattern.to_string().into();
        let values =
            filling.values().map(|(variable, value)| json!({ "variable": variable, "forest": value.to_string() }));
        verdict["replacements"] = values.collect();
    }
    if findings.is_solved {
        let samples = findings.solutions().map(|values| {
            let texts = values.iter().map(|value| value.samples.iter().map(Forest::to_string).collect::<Vec<_>>());
            findings.variables.names().zip(texts).collect::<serde_json::Value>()
        });
        verdict["solution_samples"] = samples.collect();
        verdict["all_solutions_listed"] = findings.is_complete.into();
    }
}

fn add_evidence(verdict: &mut serde_json::Value, evidence: &Evidence) {
    match evidence {
        Evidence::Rival(forest) => verdict["other"] = forest.to_string().into(),
        Evidence::Formula(formula) => verdict["formula"] = formula.as_str().into(),
        Evidence::Maps(maps) => {
            for map in maps {
                let pairs = map.pairs.iter().map(|[element, image]| json!([element.text, image.text]));
                verdict["map"][&map.letter] = pairs.collect();
            }
        }
        Evidence::Marked { tree, nodes, values } => {
            verdict["witness"] = tree.as_str().into();
            verdict["witness_nodes"] = (*nodes).into();
            verdict["values"] = values.iter().cloned().collect();
        }
    }
}

pub fn to_json(value: &Value, budget: &mut Budget) -> Result<serde_json::Value> {
    #[derive(serde::Serialize)]
    struct Monoid {
        kind: &'static str,
        #[serde(flatten)]
        structure: Structure,
    }
    let monoid = |named: &NamedMonoid| json!(Monoid { kind: "monoid", structure: Structure::of(&named.monoid) });
    Ok(match value {
        Value::Forest(written) => {
            let kind = if written.forest.hole().is_some() { "context" } else { "forest" };
            json!({ "kind": kind, "nodes": written.forest.len(), "text": written.forest.to_string() })
        }
        Value::Language(language) => language.json(budget)?,
        Value::Model(machine) => machine.json(budget)?,
        Value::Deferred(deferred) => to_json(&deferred.built(budget)?, budget)?,
        Value::Verdict(Verdict { holds, reason, witness, output, findings, pump, evidence }) => {
            let mut object = json!({ "kind": "verdict", "holds": holds, "reason": reason.to_string() });
            output.iter().for_each(|output| object["output"] = output.to_string().into());
            if let Some(Pump { outer, repeated, inner, .. }) = pump.as_deref() {
                object["outer"] = outer.to_string().into();
                object["context"] = repeated.to_string().into();
                object["inner"] = inner.to_string().into();
            }
            evidence.iter().for_each(|evidence| add_evidence(&mut object, evidence));
            if let Some(findings) = findings {
                add_findings(&mut object, findings, witness.is_some());
            }
            match witness {
                Some(Witness::Forest(forest)) => {
                    object["witness"] = forest.to_string().into();
                    object["witness_nodes"] = forest.len().into();
                }
                Some(Witness::Shared { nodes, definitions }) => {
                    object["witness_nodes"] = exact(&BigUint::from(*nodes));
                    object["witness_shared"] = definitions.as_str().into();
                }
                None => {}
            }
            object
        }
        Value::Open(reason) => json!({ "kind": "open", "holds": null, "reason": reason }),
        Value::Algebra(algebra) => {
            json!({ "kind": "algebra", "horizontal": monoid(&algebra.horizontal.monoid), "vertical": monoid(&*algebra.vertical(budget)?) })
        }
        Value::Monoid(named) => monoid(named),
        Value::Picture(scene) => {
            json!({ "kind": "picture", "nodes": scene.nodes().count(), "svg": draw::svg::document(scene) })
        }
        Value::Formula(text) => json!({ "kind": "formula", "text": text }),
        Value::Program(program) => json!({ "kind": "program", "text": program.text }),
        Value::Decision(decision) => {
            let model = |model: &Option<decision::Model>| {
                model.as_ref().map(|model| {
                    let nodes = model.tree.as_ref().map_or_else(|&nodes| nodes, |tree| tree.0.len() as u64);
                    json!({ "nodes": nodes, "values": model.values.iter().cloned().collect::<serde_json::Value>() })
                })
            };
            json!({
                "kind": "decision",
                "verdict": decision.outcome.name(),
                "example": model(&decision.example),
                "counterexample": model(&decision.counterexample),
            })
        }
        Value::Guided(guided) => {
            let Gta { guide, counts, .. } = &guided.automaton;
            let tracks: Vec<&str> = guided.tracks.iter().map(|track| track.name.as_str()).collect();
            let explicit = guided.automaton.explicit_entries();
            json!({ "kind": "guided", "spaces": guide.names, "states": counts, "explicit": explicit, "tracks": tracks })
        }
        Value::Story(story) => {
            json!({ "kind": "story", "steps": story.len(), "sentences": slides::sentences(story.as_ref())? })
        }
        Value::Number(number) => json!({ "kind": "number", "value": exact(number) }),
        Value::Text(text) => json!({ "kind": "text", "value": text }),
        Value::List(items) => {
            json!({ "kind": "list", "items": items.iter().map(|item| to_json(item, budget)).collect::<Result<Vec<_>>>()? })
        }
    })
}

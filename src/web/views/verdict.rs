//! A verdict, with what backs it and the ways to look further.

use super::forest::ForestPicture;
use super::pumping::Pumping;
use crate::algebra::Mapping;
use crate::automaton::smallest::Witness;
use crate::forest::Forest;
use crate::web::lab::{Lab, with};
use crate::web::parts::controls::{button, primary};
use crate::web::parts::starters::new_passage;
use crate::web::parts::text;
use crate::web::session::{Comparison, Tab};
use crate::workbook::evaluation::value::Evidence;
use crate::workbook::syntax::expression::{Expression, Form};
use crate::workbook::syntax::passage::Notation;
use crate::workbook::{Kind, Statement, Verdict};
use std::rc::Rc;
use yew::prelude::*;

/// A formula of EF, and a way to work with it.
pub fn formula(lab: &Lab, formula: &str) -> Html {
    let copy = formula.to_owned();
    let open = lab.on(move |_| new_passage(Notation::Ctl, &copy));
    html! { <div class="defining"><code>{ formula }</code>{ button("Open it in Logic", open) }</div> }
}

fn map(map: &Mapping) -> Html {
    let row =
        |[element, image]: &[_; 2]| html! { <tr><td>{ text::piece(element) }</td><td>{ text::piece(image) }</td></tr> };
    html! {
        <table class="merged" aria-label={map.title()}>
            <caption>{ map.title() }</caption>
            <thead><tr><th>{ "element" }</th><th>{ "image" }</th></tr></thead>
            <tbody>{ for map.pairs.iter().map(row) }</tbody>
        </table>
    }
}

/// A way to run the marked tree on each guided automaton that `statement` names.
fn marked_runs(lab: &Lab, statement: &Statement, tree: &str) -> Html {
    let tree = tree.to_owned();
    let named = statement.expression().into_iter().flat_map(Expression::names);
    let mut automata: Vec<String> =
        named.filter(|name| lab.document.exact_kind(name) == Some(Kind::Guided)).map(String::from).collect();
    automata.dedup();
    let run = |name: String| {
        button(format!("Run it on {name}"), lab.showing(with!(tree => move |view| view.try_marks(&name, &tree))))
    };
    automata.into_iter().map(run).collect()
}

fn captioned(forests: [(&Forest, &'static str); 2]) -> Html {
    let picture = |(forest, title): (&Forest, &'static str)| html! { <ForestPicture forest={Rc::new(forest.clone())} {title} is_captioned=true /> };
    html! { <div class="split">{ for forests.map(picture) }</div> }
}

fn backing(lab: &Lab, verdict: &Verdict, languages: &[String]) -> Html {
    let witness = verdict.witness.as_ref().and_then(Witness::forest);
    if let Some(pump) = &verdict.pump {
        return html! { <Pumping {pump} languages={languages.to_vec()} /> };
    }
    match (witness, verdict.output.as_deref(), verdict.evidence.as_deref()) {
        (Some(input), Some(output), _) => captioned([(input, "The input"), (output, "Its bad output")]),
        (Some(inside), _, Some(Evidence::Rival(outside))) => {
            captioned([(inside, "In the language"), (outside, "Not in it")])
        }
        (Some(forest), ..) => html! { <ForestPicture forest={Rc::new(forest.clone())} title="Witness" /> },
        (.., Some(Evidence::Maps(maps))) => {
            html! { <div class="maps" tabindex="0" role="group" aria-label="The map">{ for maps.iter().map(map) }</div> }
        }
        (.., Some(Evidence::Formula(text))) => html! { <div class="answer">{ formula(lab, text) }</div> },
        (.., Some(Evidence::Marked { tree, .. })) => {
            html! { <div class="answer"><p>{ "As a marked tree: " }<code>{ tree }</code></p></div> }
        }
        _ => Html::default(),
    }
}

/// A way to each MONA program that `statement` names, where its examples are drawn.
pub fn programs(lab: &Lab, statement: &Statement) -> Html {
    let named = statement.expression().into_iter().flat_map(Expression::names);
    let programs =
        named.filter(|name| lab.document.names_of(Kind::Program).any(|program| program == *name)).map(String::from);
    let document = &lab.document;
    programs
        .map(|name| {
            button(
                format!("Open {name} in Logic"),
                lab.showing(with!(document => move |view| view.select(&document, &name))),
            )
        })
        .collect()
}

pub fn verdict(lab: &Lab, statement: &Statement, verdict: &Verdict, languages: &[String]) -> Html {
    let headline = match (statement.name.is_some(), verdict.holds) {
        (true, true) => "✓ Yes",
        (true, false) => "✗ No",
        (false, true) => "✓ It holds",
        (false, false) => "✗ It does not hold",
    };
    // An `accepts` has no witness of its own: its forest is the thing to run.
    let asked = statement.expression().into_iter().flat_map(Expression::parts).find_map(|part| match &part.form {
        Form::Call { operation, arguments } if operation == "accepts" => match &arguments.get(1)?.value.form {
            Form::Text(forest) => Some(forest.clone()),
            Form::Name(name) => Some(lab.document.forest(name)?.to_string()),
            _ => None,
        },
        _ => None,
    });
    let witness = verdict.witness.as_ref().and_then(Witness::forest);
    let forest = witness.map(|forest| forest.text_among(&lab.document.known_labels)).or(asked);
    let run = |subject: &str, name: &String, forest: &String| {
        button(
            format!("Run {subject} on {name}"),
            lab.showing(with!(name, forest => move |view| view.try_forest(&name, &forest))),
        )
    };
    // In a type check, the last language is that of the outputs.
    let output =
        verdict.output.as_ref().map(|output| output.text_among(&lab.document.known_labels)).zip(languages.last());
    let readers = &languages[..languages.len() - usize::from(output.is_some() && languages.len() > 1)];
    let runs = forest
        .iter()
        .filter(|_| verdict.pump.is_none())
        .flat_map(|forest| readers.iter().map(move |name| run("it", name, forest)));
    let runs = runs.chain(output.iter().map(|(output, name)| run("the output", name, output)));
    let (rival, marked) = match verdict.evidence.as_deref() {
        Some(Evidence::Rival(forest)) => (Some(forest.text_among(&lab.document.known_labels)), None),
        Some(Evidence::Marked { tree, .. }) => (None, Some(marked_runs(lab, statement, tree))),
        _ => (None, None),
    };
    let runs =
        runs.chain(rival.iter().zip(languages.last()).map(|(rival, name)| run("the other", name, rival))).chain(marked);
    let is_question = lab.view.question(&lab.document) == lab.view.statement(&lab.document);
    let explore = is_question.then(|| primary("Explore it", lab.showing(|view| view.tab = Tab::Substitution)));
    let compare = <[String; 2]>::try_from(languages.to_vec())
        .ok()
        .filter(|[first, _]| lab.document.exact_kind(first) != Some(Kind::Transducer))
        .map(|[left, right]| {
            button(
                format!("Compare {left} and {right}"),
                lab.showing(move |view| {
                    (view.tab, view.object, view.other, view.comparison) =
                        (Tab::Compare, left.clone(), right.clone(), Comparison::Regions);
                }),
            )
        });
    html! {
        <>
            { text::verdict(lab, headline, verdict, html! { <>{ for explore }{ for runs }{ for compare }{ programs(lab, statement) }</> }) }
            { backing(lab, verdict, languages) }
        </>
    }
}

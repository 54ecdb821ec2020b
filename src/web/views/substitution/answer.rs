//! A question's verdict: the pattern beside what it became, or the maximal solutions.

use super::{Asked, ask};
use crate::automaton::smallest::Witness;
use crate::base::scanner::{is_name, quote};
use crate::draw::Key;
use crate::draw::forest::{self, Spacing};
use crate::forest::{Forest, Label};
use crate::substitution::{Filling, Findings};
use crate::web::lab::{Lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::button;
use crate::web::parts::text;
use crate::web::session::Action;
use crate::web::views::forest::{ForestPicture, extent_note};
use crate::workbook::Verdict;
use crate::workbook::editing::question::Question;
use std::rc::Rc;
use yew::prelude::*;

pub fn answer(lab: &Lab, asked: &Asked, verdict: &Verdict) -> Html {
    let (question, witness) = (&asked.question, verdict.witness.as_ref().and_then(Witness::forest));
    let headline = match (question.is_search, verdict.holds) {
        (true, true) => "✓ Solvable",
        (true, false) => "✗ No solution",
        (false, true) => "✓ It holds",
        (false, false) => "✗ It does not hold",
    };
    let findings = verdict.findings.as_deref();
    let filling = findings.and_then(|findings| findings.filling.as_ref());
    // With σ on the right too, R itself says nothing about the result.
    let result = filling.map(|filling| &filling.result).or(witness).filter(|_| question.relation != "both");
    let runs =
        [(filling.map(|filling| &filling.pattern), "pattern"), (result, "forest")].into_iter().zip(&question.sides);
    let runs = runs.filter(|(_, side)| lab.document.find(side).is_some()).filter_map(|((forest, noun), side)| {
        let forest = forest?.text_among(&lab.document.known_labels);
        Some(button(
            format!("Run the {noun} on {side}"),
            lab.showing(with!(side => move |view| view.try_forest(&side, &forest))),
        ))
    });
    html! {
        <>
            { text::verdict(lab, headline, verdict, html! { <>{ for runs }</> }) }
            { match (filling, witness, findings) {
                (Some(filling), ..) => pictures(filling, verdict.holds),
                (_, Some(forest), _) => html! { <ForestPicture forest={Rc::new(forest.clone())} title="Witness" /> },
                (.., Some(findings)) if findings.is_solved => html! { <>if verdict.holds { { solutions(lab, asked, findings) } }{ unknowns(findings) }</> },
                _ => Html::default(),
            } }
        </>
    }
}

/// Nodes of one class share a colour and a number.
fn picture(title: &'static str, forest: &Forest, class_of: impl Fn(usize) -> Option<usize>) -> Html {
    let shown = forest::window(forest, 0);
    let mut scene = forest::scene(title, forest, shown.clone(), Spacing::PLAIN);
    for item in &mut scene.items {
        if let Key::Node(node) = item.key {
            item.class = class_of(node as usize).map(|class| class as u32);
        }
    }
    html! { <Canvas scene={Rc::new(scene)} name={title}><p class="caption">{ title }{ extent_note(forest, &shown) }</p></Canvas> }
}

fn unknowns(findings: &Findings) -> Html {
    let picture = findings.pattern.as_ref().map(|pattern| {
        picture("The smallest pattern of L", pattern, |node| {
            findings.variables.find(pattern.name(node)).map(Label::index)
        })
    });
    html! { <div class="split">{ for picture }</div> }
}

fn pictures(filling: &Filling, is_sample: bool) -> Html {
    let titles =
        if is_sample { ["A pattern of L", "One forest that it gives"] } else { ["The pattern", "The counterexample"] };
    html! {
        <div class="split">
            { picture(titles[0], &filling.pattern, |node| filling.replacements.iter().position(|each| each.leaf == node)) }
            { picture(titles[1], &filling.result, |node| filling.replacements.iter().position(|each| each.nodes.contains(&node))) }
        </div>
    }
}

fn solutions(lab: &Lab, asked: &Asked, findings: &Findings) -> Html {
    let answer = lab.document.statements[asked.statement].name().map_or(asked.question.to_string(), String::from);
    let cards = findings.solutions().enumerate().map(|(skip, values)| {
        let language = |variable: &str| match skip {
            0 => format!("solution({answer}, {})", quote(variable)),
            _ => format!("solution({answer}, {}, skip = {skip})", quote(variable)),
        };
        let rows = findings.variables.labels().zip(values).map(|(variable, value)| {
            let name = findings.variables.name(variable);
            let (wanted, language) = (Some(name.to_ascii_uppercase()).filter(|name| is_name(name)), language(name));
            let open = lab.on(move |_| {
                Action::add(wanted.as_deref().unwrap_or("X"), with!(language => move |_, name| format!("let {name} = {language}")))
            });
            html! {
                <tr>
                    <th scope="row">{ text::piece(&findings.variables.piece(variable)) }</th>
                    <td>{ text::rich(&value.describe()) }</td>
                    <td><button type="button" aria-label={format!("Open the language of {name}")} onclick={open}>{ "Open" }</button></td>
                </tr>
            }
        });
        let variables = findings.variables.names().map(|name| (name.into(), language(name))).collect();
        let check = Question { is_search: false, variables, ..asked.question.clone() };
        let title = format!("Solution {}", skip + 1);
        html! {
            <section aria-label={title.clone()}>
                <div class="row"><h3 class="grow">{ title }</h3>{ button("Check it", lab.on(move |_| ask(check.clone()))) }</div>
                <table><tbody>{ for rows }</tbody></table>
            </section>
        }
    });
    html! {
        <div class="solutions">
            <p class="hint">{ "Each variable's language, by its smallest forests. In a maximal solution, no language can take one more forest." }</p>
            { for cards }
        </div>
    }
}

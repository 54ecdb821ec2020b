//! The Edit tab: an object's name and definition, over its editor or its value.

use super::automaton::AutomatonEditor;
use super::forest::{ForestEditor, ForestPicture, LargeForest, MAX_UNFOLDED};
use super::story::StoryView;
use super::verdict::{programs, verdict};
use super::written::Written;
use crate::base::counted;
use crate::forest::Forest;
use crate::web::asking::{use_job, use_lasting_job};
use crate::web::jobs::stories::HasSteps;
use crate::web::jobs::values::{Show, Shown};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::{button, primary, segmented};
use crate::web::parts::field::Field;
use crate::web::parts::starters::new_passage;
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::{terms, text};
use crate::web::session::{Action, Tab};
use crate::workbook::Kind;
use crate::workbook::evaluation::stories::{Plot, Topic};
use crate::workbook::syntax::comments::on_one_line;
use crate::workbook::syntax::document::forest_statement;
use crate::workbook::syntax::expression::Expression;
use crate::workbook::syntax::passage::Notation;
use crate::workbook::{Body, Statement};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn Object() -> Html {
    let lab = use_lab();
    let has_steps = use_has_steps(&lab, &lab.view.object);
    let Some(number) = lab.view.statement(&lab.document) else { return Html::default() };
    let statement = &lab.document.statements[number];
    if has_steps && lab.view.watches {
        let topic = Topic { name: lab.view.object.clone(), plot: Plot::Construct };
        return html! { <StoryView {topic}>{ steps_switch(&lab) }{ definition(&lab, statement) }</StoryView> };
    }
    let name = AttrValue::from(lab.view.object.clone());
    let content = match (&statement.body, statement.kind) {
        (Body::Broken(error), _) => placeholder(
            html! { <span class="problem">{ error.clone().in_file("", &lab.document.text).to_string() }</span> },
            Html::default(),
        ),
        (Body::Forest(forest, _), _) if forest.len() > MAX_UNFOLDED => html! { <LargeForest {name} /> },
        (Body::Forest(..), _) => html! { <ForestEditor {name} /> },
        _ if statement.exact_kind.is_some_and(Kind::is_written) => {
            html! { <Written {name} /> }
        }
        (Body::Automaton(_) | Body::Let(_) | Body::Passage(_), Some(Kind::Language)) => {
            html! { <AutomatonEditor {name} /> }
        }
        (_, Some(Kind::Story)) => html! { <StoryView topic={Topic { name: name.to_string(), plot: Plot::Itself }} /> },
        _ => html! { <Value {number} /> },
    };
    html! {
        <>
            <div class="toolbar">
                { name_field(&lab, statement) }
                if let Some(expression) = statement.expression() { { expression_field(&lab, expression) } }
                else if matches!(statement.body, Body::Forest(..)) {
                    <super::forest::ForestField name={lab.view.object.clone()} />
                }
                else if let Body::Passage(passage) = &statement.body {
                    <span class="grow hint">{ terms::linked(passage.notation.title()) }</span>
                }
                else { <span class="grow hint">{ for lab.document.block(&lab.view.object).map(|block| terms::linked(block.automaton.model.title())) }</span> }
                if has_steps { { steps_switch(&lab) } }
                if lab.document.is_logical(&lab.view.object) {
                    { primary("Open in Logic", lab.showing(|view| (view.tab, view.part) = (Tab::Logic, 0))) }
                }
                { button("Remove", lab.editing(move |document, _| Ok(document.without_statement(number)))) }
            </div>
            { content }
        </>
    }
}

/// Whether the work that defines an object can be watched.
#[hook]
pub fn use_has_steps(lab: &Lab, object: &str) -> bool {
    let number = lab.document.number_called(object);
    let is_computed = number.is_some_and(|number| lab.document.statements[number].expression().is_some());
    let reply = use_lasting_job(lab, is_computed.then(|| HasSteps { object: object.into() }));
    lab.document.formula(object).is_some() || is_computed && reply.answer.as_deref() == Some(&true)
}

fn steps_switch(lab: &Lab) -> Html {
    let choose = lab.on(|watches| Action::show(move |view| view.watches = watches));
    segmented("Construction", &[(false, "Result"), (true, "Step by step")], lab.view.watches, choose)
}

/// Its expression, cut short.
pub fn definition(lab: &Lab, statement: &Statement) -> Html {
    let Some(expression) = statement.expression() else { return Html::default() };
    html! { <code class="definition">{ on_one_line(&lab.document.text[expression.span.clone()]) }</code> }
}

fn name_field(lab: &Lab, statement: &Statement) -> Html {
    let Some(name) = statement.name().map(String::from) else { return html! { <code>{ "assert" }</code> } };
    let on_commit = lab.on(with!(name => move |new: String| Action::edit(with!(name => move |document, view| {
        let text = document.with_renamed(&name, new.trim())?;
        view.object = new.trim().into();
        Ok(text)
    }))));
    let has_definition = !matches!(statement.body, Body::Automaton(_) | Body::Passage(_));
    html! { <><Field name="Name" class="name" value={name} {on_commit} /> if has_definition { <span>{ "=" }</span> }</> }
}

fn expression_field(lab: &Lab, expression: &Expression) -> Html {
    let span = expression.span.clone();
    let value = on_one_line(&lab.document.text[span.clone()]);
    let on_commit = lab.on(move |typed: String| {
        Action::edit(with!(span => move |document, _| {
            Expression::parse(&typed).map_err(|error| error.in_file("", &typed))?;
            Ok(document.with_expression(span, typed.trim()))
        }))
    });
    html! { <Field name="Expression" class="grow mono" {value} {on_commit} /> }
}

#[derive(Properties, PartialEq)]
struct ValueProps {
    number: usize,
}

#[component]
fn Value(props: &ValueProps) -> Html {
    let lab = use_lab();
    let job = use_job(&lab, Some(Show { statement: props.number }));
    let Some(statement) = lab.document.statements.get(props.number) else { return Html::default() };
    let languages = statement.expression().into_iter().flat_map(Expression::names).filter(|name| {
        matches!(lab.document.exact_kind(name).map(Kind::general), Some(Kind::Language | Kind::Transducer))
    });
    let mut languages: Vec<String> = languages.map(String::from).collect();
    languages.dedup();
    match job.answer.as_deref() {
        None => unanswered(&lab, &job),
        Some(Shown::Picture(scene)) => html! { <Canvas scene={scene} name={scene.title.clone()} /> },
        Some(Shown::Forest(forest)) => {
            let copy = lab.on(with!(forest => move |_| Action::add("f", with!(forest => move |document, name| {
                forest_statement(name, &forest, &forest.text_among(&document.known_labels))
            }))));
            html! {
                <>
                    <div class="toolbar"><p
                        class="grow">{ text::forest_text(&forest.to_string()) }</p>{ button("Make an editable copy", copy) }</div>
                    <ForestPicture forest={forest} title={lab.view.object.clone()} />
                </>
            }
        }
        Some(Shown::Verdict(found)) => verdict(&lab, statement, found, &languages),
        Some(Shown::Open(reason)) => {
            html! { <div class="answer" role="status"><h2>{ "? Unknown" }</h2><p>{ &**reason }</p></div> }
        }
        Some(Shown::Forests(forests)) => {
            let item = |forest: &Rc<Forest>| html! { <li>{ text::forest_text(&forest.to_string()) }</li> };
            html! { <div class="answer"><p>{ counted(forests.len(), "forest") }</p><ul>{ for forests.iter().map(item) }</ul></div> }
        }
        Some(Shown::Formula(text)) => {
            let copy = lab.on(with!(text => move |_| new_passage(Notation::Mso, &text)));
            html! { <div class="answer"><div class="row">{ primary("Edit a copy in Logic", copy) }</div><pre tabindex="0">{ &**text }</pre></div> }
        }
        Some(Shown::Lines(lines)) if statement.kind == Some(Kind::Program) => {
            html! { <div class="answer"><pre tabindex="0">{ lines }</pre></div> }
        }
        Some(Shown::Lines(lines)) => {
            let is_algebraic = matches!(statement.kind, Some(Kind::Algebra | Kind::Monoid));
            let explore = is_algebraic.then(|| primary("Explore it", lab.showing(|view| view.tab = Tab::Algebra)));
            html! { <div class="answer">{ for lines.lines().map(|line| html! { <p>{ line }</p> }) }<div class="row">{ for explore }{ programs(&lab, statement) }</div></div> }
        }
    }
}

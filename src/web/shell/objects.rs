//! The list of the workbook's objects and assertions.

use super::commands;
use crate::base::counted;
use crate::models::forest::automaton_summary;
use crate::web::jobs::values::{Overview, Summary};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::menu::Command;
use crate::web::parts::menu::Menu;
use crate::web::session::{Action, Dialog, View};
use crate::workbook::Kind;
use crate::workbook::{Body, Statement};
use std::rc::Rc;
use yew::prelude::*;

/// The command palette finds the rest.
const MAX_LISTED: usize = 200;

#[derive(Properties, PartialEq)]
pub struct ObjectsProps {
    pub overview: Option<Rc<Overview>>,
    pub on_chosen: Callback<()>,
}

fn heading(statement: &Statement) -> Option<&'static str> {
    match (&statement.body, statement.kind) {
        (Body::Assert(_), _) => Some("Assertions"),
        (Body::Passage(passage), _) if passage.notation.is_logical() => Some("Formulas"),
        (_, Some(Kind::Transducer)) => Some("Transducers"),
        (_, Some(Kind::Language | Kind::Guided)) => Some("Automata"),
        (_, Some(Kind::Forest)) => Some("Forests"),
        (_, Some(Kind::Algebra | Kind::Monoid)) => Some("Algebras"),
        _ => statement.name().map(|_| "Answers"),
    }
}

#[component]
pub fn Objects(props: &ObjectsProps) -> Html {
    let lab = use_lab();
    let section = |title: &'static str| {
        let numbers: Vec<usize> = (0..lab.document.statements.len())
            .filter(|&number| heading(&lab.document.statements[number]) == Some(title))
            .collect();
        let rows = numbers.iter().take(MAX_LISTED).map(|&number| row(&lab, props, number));
        html! {
            if !numbers.is_empty() {
                <h2>{ title }</h2>
                <ul>{ for rows }</ul>
                if numbers.len() > MAX_LISTED { <p class="hint">{ format!("and {} more in the text", numbers.len() - MAX_LISTED) }</p> }
            }
        }
    };
    let on_chosen = &props.on_chosen;
    let closing = |command: Command| Command {
        run: command.run.reform(with!(on_chosen => move |()| on_chosen.emit(()))),
        ..command
    };
    let build = closing(commands::opening(&lab, "Build or ask…", Dialog::Build(None)));
    html! {
        <nav class="objects" aria-label="Objects">
            <div class="row">
                <Menu name="New">{ for commands::objects(&lab).into_iter().map(|command| closing(command).menu_item()) }</Menu>
                <button type="button" onclick={build.run.reform(|_| ())}>{ build.name }</button>
            </div>
            <div class="lists">{ for ["Formulas", "Automata", "Transducers", "Forests", "Algebras", "Answers", "Assertions"].map(section) }</div>
        </nav>
    }
}

fn row(lab: &Lab, props: &ObjectsProps, number: usize) -> Html {
    let (document, view) = (&lab.document, &lab.view);
    let statement = &document.statements[number];
    let object = View::object_for(document, number);
    let source = statement
        .expression()
        .map(|expression| document.text[expression.span.clone()].chars().take(80).collect::<String>());
    let (mark, words) = match (props.overview.as_ref().map(|overview| &overview.summaries[number]), &statement.body) {
        (_, Body::Broken(_)) | (Some(Summary::Failed(_)), _) => ("problem", "error".into()),
        (_, Body::Automaton(block)) => ("", automaton_summary(block.automaton.model, &block.automaton.names)),
        (_, Body::Forest(forest, _)) => {
            ("", if forest.hole().is_some() { "context".into() } else { counted(forest.len(), "node") })
        }
        (Some(Summary::Verdict(true)), Body::Assert(_)) => ("holds", "✓".into()),
        (Some(Summary::Verdict(false)), Body::Assert(_)) => ("problem", "✗ fails".into()),
        (Some(&Summary::Verdict(holds)), _) => ("", if holds { "yes" } else { "no" }.into()),
        (Some(Summary::Words(words)), _) => ("", words.clone()),
        (Some(Summary::Large), _) => ("", "large".into()),
        _ => ("", String::new()),
    };
    let is_current = view.shows(document, number);
    let (document, on_chosen) = (document.clone(), props.on_chosen.clone());
    let onclick = lab.on(move |_| {
        on_chosen.emit(());
        Action::show(with!(document, object => move |view| view.select(&document, &object)))
    });
    html! {
        <li>
            <button type="button" aria-current={is_current.then_some("true")} title={source.clone()} {onclick}>
                if let Some(name) = statement.name() {
                    <b>{ name }</b>{ " " }<span class={classes!("summary", mark)}>{ words }</span>
                    if let Some(source) = source { { " " }<code class="source">{ "= " }{ source }</code> }
                } else {
                    <code>{ for source }</code>{ " " }<span class={classes!("summary", mark)}>{ words }</span>
                }
            </button>
        </li>
    }
}

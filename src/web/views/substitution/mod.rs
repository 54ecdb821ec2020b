//! The Substitution tab: one question of the workbook as a form, beside its answer.

mod answer;
mod form;

use crate::web::asking::use_job;
use crate::web::jobs::values::{Show, Shown};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{Select, button, primary, segmented};
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::session::{Action, Tab, View};
use crate::workbook::editing::question::Question;
use yew::prelude::*;

const RELATIONS: [(&str, &str); 4] =
    [("included", "σ(L) ⊆ R"), ("includes", "σ(L) ⊇ R"), ("equal", "σ(L) = R"), ("both", "σ(L) ⊆ σ(R)")];

/// A question and its place in the workbook.
#[derive(Clone, PartialEq)]
struct Asked {
    statement: usize,
    question: Question,
}

impl Asked {
    /// Rewrites the statement.
    fn changed(&self, change: impl FnOnce(&mut Question)) -> Action {
        let (statement, mut question) = (self.statement, self.question.clone());
        change(&mut question);
        Action::edit(move |document, _| {
            let expression = document.statements.get(statement).and_then(|statement| statement.expression());
            Ok(expression.map_or(document.text.to_string(), |old| {
                document.with_expression(old.span.clone(), &question.to_string())
            }))
        })
    }
}

/// Adds a question and shows it, so that the one before is kept.
fn ask(question: Question) -> Action {
    Action::edit(move |document, view| {
        let name = document.free_name(if question.is_search { "solved" } else { "checked" });
        let text = document.with_statement(&format!("let {name} = {question}"));
        (view.object, view.tab) = (name, Tab::Substitution);
        Ok(text)
    })
}

fn first_question(lab: &Lab) -> Action {
    let target = if lab.view.automaton.is_empty() { "only(\"a+a\")" } else { &lab.view.automaton };
    let sides = ["only(\"x+x\")".into(), target.into()];
    ask(Question {
        sides,
        relation: "included".into(),
        is_search: true,
        variables: vec![("x".into(), lab.document.erasing())],
    })
}

#[component]
pub fn Substitution() -> Html {
    let lab = use_lab();
    let asked = lab.view.question(&lab.document);
    let asked = asked.and_then(|statement| Some(Asked { statement, question: lab.document.question(statement)? }));
    let new = lab.on(with!(lab => move |_| first_question(&lab)));
    let Some(asked) = asked else {
        let message = "A substitution σ replaces leaves by forests of a language. Check what that does to a language of patterns, or solve for σ.";
        return placeholder(message, primary("Ask a question", new));
    };
    let object = |statement: usize| View::object_for(&lab.document, statement);
    let options = lab.document.questions().enumerate().map(|(index, statement)| {
        let title = lab.document.statements[statement].name().map_or(format!("question {}", index + 1), String::from);
        html! { <option value={object(statement)}>{ title }</option> }
    });
    let shown = object(asked.statement);
    let watch =
        lab.showing(move |view| *view = View { tab: Tab::Edit, object: shown.clone(), watches: true, ..view.clone() });
    html! {
        <>
            <div class="toolbar">
                <Select name="Question" current={object(asked.statement)} on_choose={lab.on(|name| Action::show(move |view| view.object = name))}>{ for options }</Select>
                { button("New question", new) }
                <span class="grow" />
                { button("Step by step", watch) }
            </div>
            <Sheet key={asked.statement} asked={asked.clone()} />
        </>
    }
}

#[derive(Properties, PartialEq)]
struct SheetProps {
    asked: Asked,
}

#[component]
fn Sheet(SheetProps { asked }: &SheetProps) -> Html {
    let lab = use_lab();
    let job = use_job(&lab, Some(Show { statement: asked.statement }));
    // No statement can hold this question, since nothing answers it.
    let wants_undecidable = use_state(|| false);
    let question = &asked.question;
    let choices: Vec<_> =
        RELATIONS.into_iter().filter(|&(name, _)| !(question.is_search && name == "includes")).collect();
    let stated = RELATIONS.iter().map(|&(name, _)| name).find(|&name| name == question.relation).unwrap_or("");
    let relation = if *wants_undecidable { "both" } else { stated };
    let choose = Callback::from(with!(lab, asked, wants_undecidable => move |relation: &str| {
        let is_undecidable = asked.question.is_search && relation == "both";
        wants_undecidable.set(is_undecidable);
        if !is_undecidable {
            lab.send(asked.changed(|question| question.relation = relation.into()));
        }
    }));
    let can_solve = matches!(relation, "included" | "equal") && !question.variables.is_empty();
    let turned = Question { is_search: !question.is_search, relation: relation.into(), ..question.clone() };
    let turn = lab.on(move |_| ask(turned.clone()));
    let verdict =
        job.fresh().and_then(|shown| if let Shown::Verdict(verdict) = &**shown { Some(verdict) } else { None });
    let content = match verdict {
        _ if *wants_undecidable => placeholder(
            "With variables on both sides, no algorithm can tell whether a solution exists: the question is undecidable. A σ that you give can still be checked.",
            Html::default(),
        ),
        Some(verdict) => answer::answer(&lab, asked, verdict),
        None => unanswered(&lab, &job),
    };
    html! {
        <>
            <div class="toolbar">
                <span class="field-name">{ if question.is_search { "Find σ with" } else { "Check that" } }</span>
                { segmented("Relation", &choices, relation, choose) }
                <span class="grow" />
                if question.is_search { { button("Check a given σ", turn) } } else if can_solve { { button("Solve for σ", turn) } }
            </div>
            <div class="with-panel">
                <div class="stack substitution">{ content }</div>
                { form::panel(&lab, asked, verdict.and_then(|verdict| verdict.findings.as_deref())) }
            </div>
        </>
    }
}

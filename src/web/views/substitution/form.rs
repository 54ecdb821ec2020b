//! The two sides of a question, and its variables with their languages.

use super::Asked;
use crate::base::rich::{Piece, Role};
use crate::substitution::Findings;
use crate::web::lab::{Lab, with};
use crate::web::parts::field::Field;
use crate::web::parts::text;
use crate::web::session::Action;
use crate::workbook::Kind;
use crate::workbook::editing::edit::clean_name;
use crate::workbook::editing::question::Question;
use crate::workbook::syntax::expression::Expression;
use yew::prelude::*;

fn language_field(
    lab: &Lab,
    asked: &Asked,
    name: String,
    place: impl Fn(&mut Question) -> &mut String + 'static,
) -> Html {
    let value = place(&mut asked.question.clone()).clone();
    let on_commit = lab.on(with!(asked => move |typed: String| match Expression::parse(&typed) {
        Ok(expression) => asked.changed(|question| *place(question) = typed[expression.span].into()),
        Err(error) => Action::problem(error.in_file("", &typed)),
    }));
    html! { <Field {name} class="grow mono" list="languages" {value} {on_commit} /> }
}

pub fn panel(lab: &Lab, asked: &Asked, findings: Option<&Findings>) -> Html {
    let question = &asked.question;
    let side = |side: usize, letter: &'static str, name: &str| {
        html! { <label class="row"><i>{ letter }</i>{ language_field(lab, asked, name.into(), move |question| &mut question.sides[side]) }</label> }
    };
    let given = findings.filter(|findings| !findings.is_solved).and_then(|findings| findings.substitutions.first());
    let variables = question.variables.iter().enumerate().map(|(index, (name, _))| {
        let remove = lab.on(with!(asked => move |_| asked.changed(|question| drop(question.variables.remove(index)))));
        let is_needed = question.is_search && question.variables.len() == 1;
        html! {
            <div key={index}>
                <div class="row">
                    { text::piece(&Piece::new(Role::Label, name)) }
                    if question.is_search { <span class="grow hint">{ "unknown" }</span> }
                    else { { language_field(lab, asked, format!("Language of {name}"), move |question| &mut question.variables[index].1) } }
                    <button type="button" class="quiet" aria-label={format!("Remove {name}")} disabled={is_needed} onclick={remove}>{ "×" }</button>
                </div>
                <>{ for given.and_then(|values| values.get(index)).map(|value| html! { <p class="samples">{ text::rich(&value.describe()) }</p> }) }</>
            </div>
        }
    });
    let add = lab.on(with!(lab, asked => move |typed: String| match clean_name(&typed) {
        Ok(name) => asked.changed(|question| question.variables.push((name, lab.document.erasing()))),
        Err(error) => Action::problem(error),
    }));
    html! {
        <aside class="panel question" aria-label="Languages and variables">
            <section>
                <h2>{ "Languages" }</h2>
                { side(0, "L", "Patterns") }
                { side(1, "R", "Target") }
                <p class="hint">{ "A name, or an expression such as " }<code>{ "only(\"a(x)\", \"b\")" }</code>{ "." }</p>
                <datalist id="languages">{ for lab.document.names_of(Kind::Language).map(|name| html! { <option value={name.to_owned()} /> }) }</datalist>
            </section>
            <section>
                <h2>{ "Variables" }</h2>
                <div class="variables">{ for variables }</div>
                <Field name="Add a variable" placeholder="Add a variable: a leaf's label" on_commit={add} />
            </section>
        </aside>
    }
}

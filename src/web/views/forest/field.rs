use crate::base::counted;
use crate::base::error::line_and_column;
use crate::forest::syntax;
use crate::web::host;
use crate::web::lab::{use_lab, with};
use crate::web::session::{Action, View};
use crate::workbook::Document;
use yew::prelude::*;

/// A browser is slow to lay out a longer line.
const MAX_SHOWN_BYTES: usize = 50_000;

#[derive(Properties, PartialEq)]
pub struct ForestFieldProps {
    /// The forest that typing changes. If it is empty, typing makes a new one.
    pub name: AttrValue,
    /// The text of a forest that is not written in the workbook. Typing then changes only the view's trial.
    #[prop_or_default]
    pub trial: Option<AttrValue>,
}

/// A forest's text, taken in at each keystroke. With a typo it says where, and the last good forest stays.
#[component]
pub fn ForestField(props: &ForestFieldProps) -> Html {
    let lab = use_lab();
    // What is typed, and the text that it stands on; if that changes from elsewhere, the draft is dropped.
    let draft = use_state(|| None::<(AttrValue, String)>);
    let current = props.trial.as_deref().unwrap_or_else(|| lab.document.forest_text(&props.name).unwrap_or_default());
    let typed = draft.as_ref().filter(|(_, base)| base == current).map(|(typed, _)| typed.clone());
    let known = lab.document.known_labels.clone();
    let problem = use_memo(typed.clone(), |typed| {
        let typed = typed.as_ref().filter(|typed| !typed.trim().is_empty())?;
        let error = syntax::parse(typed, &known).err()?;
        Some(format!(
            "Column {}: {}",
            line_and_column(typed, error.span().map_or(0, |span| span.start)).1,
            error.message()
        ))
    });
    let is_long = current.len() > MAX_SHOWN_BYTES;
    // One key must not replace a forest that the field does not show.
    let makes_new = props.name.is_empty() || is_long && typed.is_none();
    let (name, is_trial, base) = (props.name.clone(), props.trial.is_some(), current.to_owned());
    let oninput = with!(lab, draft => move |event: InputEvent| {
        let typed = host::value_of(&event);
        let text = if typed.trim().is_empty() { known.empty_forest() } else { typed.trim() }.to_owned();
        let parsed = syntax::parse(&text, &known).ok().filter(|_| is_trial || lab.typed.errors.is_empty());
        // A comment at its end is no part of the forest.
        let text = parsed.as_ref().filter(|_| text.contains('#')).map_or(text, |forest| forest.text_among(&known));
        draft.set(Some((typed.into(), if parsed.is_some() { text.clone() } else { base.clone() })));
        match parsed {
            None => {}
            Some(_) if is_trial => lab.send(Action::show(move |view| view.trial = Some(text))),
            Some(forest) => lab.send(Action::Edit(Box::new(with!(name => move |document: &Document, view: &mut View| {
                view.forest = if makes_new { document.free_name("f") } else { name.to_string() };
                if !name.is_empty() && view.object == name.as_str() {
                    view.object.clone_from(&view.forest);
                }
                Ok(document.with_forest_text(&view.forest, &forest, &text))
            })), Some(host::now()))),
        }
    });
    let placeholder = match lab.document.forest(&props.name).filter(|_| is_long && !is_trial) {
        Some(forest) => format!("{}, too many to show here", counted(forest.len(), "node")),
        None => "a+b(a(b)+b)".into(),
    };
    let value = typed.unwrap_or_else(|| {
        match lab.document.forest(&props.name).filter(|_| !is_trial && current.contains('\n')) {
            _ if is_long => AttrValue::default(),
            Some(forest) => forest.text_among(&lab.document.known_labels).into(),
            None => current.to_owned().into(),
        }
    });
    html! {
        <div class="forest-field grow">
            <input type="text" class="mono" aria-label="Forest" spellcheck="false" autocomplete="off" autocapitalize="off"
                readonly={!is_trial && !lab.typed.errors.is_empty()} aria-invalid={problem.is_some().to_string()} {placeholder} {value} {oninput} />
            if let Some(problem) = problem.as_ref() { <p class="field-problem" role="alert">{ problem }</p> }
        </div>
    }
}

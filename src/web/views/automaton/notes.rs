//! Live notes on an automaton, and forests that it accepts and rejects.

use super::editor::Editor;
use super::tables::EditorProps;
use crate::automaton::smallest::Witness;
use crate::automaton::{State, inspect};
use crate::base::counted;
use crate::base::rich::{Rich, rich};
use crate::web::asking::{Stop, use_job};
use crate::web::jobs::debugging::{Inspect, Sample};
use crate::web::lab::with;
use crate::web::parts::controls::button;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::workbook::editing::gesture::Gesture;
use yew::prelude::*;

#[component]
pub fn Notes(EditorProps { editor }: &EditorProps) -> Html {
    let seed = use_state(|| 0);
    let name = Some(editor.name.to_string()).filter(|_| !editor.automaton().accepting.is_empty());
    let notes = use_job(&editor.lab, name.clone().map(|name| Inspect { name }));
    let samples = use_job(&editor.lab, name.clone().map(|name| Sample { name, seed: *seed }));
    if name.is_none() {
        return Html::default();
    }
    let list = |title: &'static str, found: &[Witness]| {
        html! {
            <div role="group" aria-label={title}>
                <h3>{ title }</h3>
                <p class="samples">
                    if found.is_empty() { { "No forest." } }
                    { for found.iter().map(|witness| text::witness(&editor.lab, &editor.name, witness)) }
                </p>
            </div>
        }
    };
    html! {
        <>
            <section aria-label="Notes">
                <h2>{ "Notes" }</h2>
                if let Some(Stop::Failed(error)) = notes.stop.as_ref().filter(|stop| matches!(stop, Stop::Failed(error) if !error.is_limit())) {
                    <p class="problem">{ error.message() }</p>
                } else {
                    { notes.answer.as_ref().map_or_else(|| unanswered(&editor.lab, &notes), |notes| list_of_notes(editor, notes)) }
                }
            </section>
            if notes.stop.is_none() {
                <section aria-label="Samples">
                    <h2>{ if *seed == 0 { "Smallest forests" } else { "Smallest and random forests" } }</h2>
                    if let Some([accepted, rejected]) = samples.answer.as_deref() {
                        { list("Accepted", accepted) }{ list("Rejected", rejected) }
                    } else {
                        { unanswered(&editor.lab, &samples) }
                    }
                    <div class="row">{ button("Random ones", with!(seed => move |_| seed.set(*seed + 1)).into()) }</div>
                </section>
            }
        </>
    }
}

/// Notes from just before an edit may name states that are gone; those are left out.
fn list_of_notes(editor: &Editor, notes: &inspect::Notes) -> Html {
    let automaton = editor.automaton();
    let exists = |state: &State| state.index() < automaton.names[state.sort].len();
    let about = |title: &str, states: &[State], meaning: &str| {
        let states: Vec<State> = states.iter().copied().filter(exists).collect();
        let sentence = rich!(Rich::list(states.iter().map(|&state| automaton.piece(state))), meaning);
        (!states.is_empty()).then(|| html! {
            <li>
                <button type="button" onclick={editor.on(move |editor, _| editor.select(states.iter().copied().take(200), []))}>
                    <b>{ title }</b>{ " " }{ text::rich(&sentence) }
                </button>
            </li>
        })
    };
    let is_current = |entry: &&inspect::Entry| match **entry {
        inspect::Entry::Gamma(row, tree) => exists(&row.into()) && exists(&tree.into()),
        inspect::Entry::Lambda(row, label) => exists(&row.into()) && label.index() < automaton.alphabet.len(),
    };
    let missing = (notes.missing_count > 0).then(|| {
        let examples = Rich::join(notes.missing.iter().filter(is_current).take(4).map(|&entry| automaton.entry_text(entry)), ", ");
        let sentence = rich!(examples, if notes.missing_count > 4 { ", …" } else { "." }, " A run that needs one rejects.");
        html! {
            <li>
                <p><b class="problem">{ counted(notes.missing_count, "missing transition") }</b>{ " " }{ text::rich(&sentence) }</p>
                if editor.can_draw() { <div class="row">{ button("Send them to a sink", editor.on(|editor, _| editor.apply(Gesture::Complete(editor.free_place())))) }</div> }
            </li>
        }
    });
    let none_accepts = automaton.accepting_rows().next().is_none();
    let dead = if none_accepts {
        Some(html! { <li><p><b>{ "No accepting state" }</b>{ " The language is empty." }</p></li> })
    } else {
        about("Dead", &notes.dead, ": no accepted forest's run goes there.")
    };
    let equivalent = notes
        .equivalent
        .iter()
        .take(6)
        .filter(|_| !none_accepts)
        .filter_map(|class| about("Equivalent", class, ": no context separates them."));
    let items: Vec<Html> = missing
        .into_iter()
        .chain(about("Unreachable", &notes.unreachable, ": no forest leads there."))
        .chain(dead)
        .chain(equivalent)
        .collect();
    html! {
        if items.is_empty() { <p class="hint">{ "Nothing to note: every state is reachable and useful." }</p> }
        else { <ul class="notes">{ for items }</ul> }
    }
}

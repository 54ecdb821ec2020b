//! The labels and states as lists, and what is known of the selection.

use super::editor::Editor;
use super::tables::{EditorProps, cell};
use crate::automaton::inspect::Entry;
use crate::automaton::{HState, Model, Sort, State};
use crate::base::counted;
use crate::base::rich::rich;
use crate::forest::Label;
use crate::web::asking::use_job;
use crate::web::jobs::debugging::{AboutStates, CompareStates, Difference};
use crate::web::lab::with;
use crate::web::parts::controls::{button, checkbox, toggle};
use crate::web::parts::field::Field;
use crate::web::parts::icon::Icon;
use crate::web::parts::terms;
use crate::web::parts::text::{self, piece};
use crate::web::session::Action;
use crate::workbook::editing::gesture::{Ends, Gesture};
use yew::prelude::*;

/// The tables have the rest.
const MAX_LISTED: usize = 24;

#[component]
pub fn Inspector(EditorProps { editor }: &EditorProps) -> Html {
    let (states, edges) = (editor.states(), editor.edges());
    let query = (1..=2)
        .contains(&states.len())
        .then(|| CompareStates { name: editor.name.to_string(), states: states.clone() });
    let about = use_job(&editor.lab, query);
    let facts = about.answer.as_ref().map(|about| facts(editor, &states, about));
    let selection = match (states.as_slice(), edges.as_slice()) {
        ([], []) => Html::default(),
        (&[state], []) => one_state(editor, state),
        ([], &[edge]) => one_edge(editor, edge),
        _ => several(editor, states.len(), edges.len()),
    };
    html! {
        <>
            <section>
                { labels(editor) }
                { state_chips(editor, Sort::Horizontal) }
                if editor.has_vertical_states() { { state_chips(editor, Sort::Vertical) } }
            </section>
            if !states.is_empty() || !edges.is_empty() {
                <section class="selection" aria-label="Selection">{ selection }<div aria-live="polite">{ for facts }</div></section>
            }
        </>
    }
}

fn one_label(editor: &Editor, label: Label) -> Html {
    let name = editor.automaton().alphabet.name(label).to_owned();
    let on_commit = editor.lab.on(with!(name => move |new: String| {
        Action::edit(with!(name => move |document, _| document.with_label_renamed(&name, &new)))
    }));
    html! {
        <div class="row">
            <Field name="Rename the label everywhere" class="selected-name mono grow" value={name} {on_commit} />
            { button("Delete label", editor.on(|editor, _| editor.delete())) }
        </div>
    }
}

fn labels(editor: &Editor) -> Html {
    let alphabet = &editor.automaton().alphabet;
    let chips = alphabet.labels().take(MAX_LISTED).map(|label| {
        let choose = editor.on(move |editor, _| editor.toggle_label(label));
        toggle(piece(&alphabet.piece(label)), editor.label() == Some(label), choose)
    });
    let details = editor.label().filter(|_| editor.is_editable).map(|label| one_label(editor, label));
    html! {
        <>
            <h2>{ "Labels" }</h2>
            <div class="chips selects" role="group" aria-label="Labels">
                { for chips }
                if editor.is_editable {
                    <Field name="Add labels" class="short mono" placeholder="add…" on_commit={editor.on(|editor, typed| editor.apply(Gesture::AddLabels(typed)))} />
                }
            </div>
            <>{ for details }</>
        </>
    }
}

fn state_chips(editor: &Editor, sort: Sort) -> Html {
    let (automaton, selected) = (editor.automaton(), editor.states());
    let chips = automaton.names.states(sort).take(MAX_LISTED).map(|state| {
        let choose = editor.on(move |editor, event: MouseEvent| {
            let extends = event.shift_key()
                || editor.state().tool == super::editor::Tool::Area
                || editor.states().contains(&state);
            if extends { editor.toggle(state) } else { editor.select([state], []) }
        });
        toggle(piece(&automaton.piece(state)), selected.contains(&state), choose)
    });
    let (title, add) = match sort {
        Sort::Horizontal if editor.has_vertical_states() => ("Horizontal states", "Add a horizontal state"),
        Sort::Horizontal => ("Elements", "Add an element"),
        Sort::Vertical => ("Vertical states", "Add a vertical state"),
    };
    let on_add = editor.on(move |editor, _| {
        if sort == Sort::Horizontal {
            editor.add_state(editor.free_place())
        } else {
            editor.apply(Gesture::AddVertical)
        }
    });
    html! {
        <>
            <h2>{ terms::linked(title) }</h2>
            <div class={classes!("chips", "selects", format!("{}-chips", sort.name()))} role="group" aria-label={title}>
                { for chips }
                if automaton.names[sort].len() > MAX_LISTED { <span class="hint">{ format!("{} in all", crate::base::grouped(automaton.names[sort].len() as u64)) }</span> }
                if editor.is_editable { { Icon::PLUS.button(add, true, on_add) } }
            </div>
        </>
    }
}

fn one_state(editor: &Editor, state: State) -> Html {
    let (automaton, row) = (editor.automaton(), HState(state.number));
    let entries = automaton
        .alphabet
        .labels()
        .map(|label| Entry::Lambda(row, label))
        .chain(automaton.trees().map(|tree| Entry::Gamma(row, tree)));
    let entries = entries.take(MAX_LISTED).map(
        |entry| html! { <div><span>{ text::rich(&automaton.entry_text(entry)) }</span>{ cell(editor, entry) }</div> },
    );
    let rename = editor.on(move |editor, name| editor.apply(Gesture::Rename(state, name)));
    let is_row = state.sort == Sort::Horizontal;
    html! {
        <>
            <h2 aria-live="polite">{ "State " }{ piece(&automaton.piece(state)) }</h2>
            if editor.is_editable {
                <div class="row">
                    <Field name="State name" class="selected-name grow" value={automaton.names.of(state).into_owned()} on_commit={rename} />
                    if is_row { { button("Duplicate", editor.on(|editor, _| editor.duplicate())) } }
                    { button("Delete", editor.on(|editor, _| editor.delete())) }
                </div>
                if is_row {
                    <div class="row">
                        { checkbox("Initial", automaton.initial.contains(&row), editor.on(move |editor, is_on| editor.apply(Gesture::SetInitial(row, is_on)))) }
                        { checkbox("Accepting", automaton.accepts(row), editor.on(|editor, _| editor.toggle_accepting())) }
                    </div>
                }
                if editor.can_draw() && automaton.model == Model::Budfa && automaton.missing(state.sort).next().is_some() {
                    <div class="row">{ button("Send all that is missing here", editor.on(move |editor, _| editor.apply(Gesture::SendMissing(state)))) }</div>
                }
            }
            if is_row { <div class="entries">{ for entries }</div> }
        </>
    }
}

fn one_edge(editor: &Editor, ends @ (from, to): Ends) -> Html {
    let automaton = editor.automaton();
    let trees = automaton.gamma_from(from).filter(|&(_, target)| target == to).map(|(tree, _)| automaton.piece(tree));
    let sentence = rich!(
        automaton.piece(from),
        " goes to ",
        automaton.piece(to),
        " on ",
        crate::base::rich::Rich::list(trees),
        "."
    );
    let middle = [from, to].map(|row| editor.drawing.center(row).unwrap_or_default());
    html! {
        <>
            <h2>{ "Transition" }</h2>
            <p aria-live="polite">{ text::rich(&sentence) }</p>
            if editor.is_editable {
                <div class="row">
                    { button("Relabel…", editor.on(move |editor, _| editor.pick_trees(ends, None, middle[0].towards(middle[1], 0.5)))) }
                    if editor.drawing.arrangement.bends.iter().any(|bend| (bend.0, bend.1) == ends) {
                        { button("Unbend", editor.on(move |editor, _| editor.apply(Gesture::Bend(ends, None)))) }
                    }
                    { button("Delete", editor.on(|editor, _| editor.delete())) }
                </div>
                <p class="hint">{ "Drag its middle to bend it, or an end to another state." }</p>
            }
        </>
    }
}

fn several(editor: &Editor, states: usize, edges: usize) -> Html {
    let rows = editor.rows();
    html! {
        <>
            <h2>{ counted(states, "state") }{ if edges > 0 { format!(", {}", counted(edges, "arrow")) } else { String::new() } }</h2>
            if editor.is_editable {
                <div class="row">
                    if !rows.is_empty() {
                        { checkbox("Accepting", rows.iter().all(|&row| editor.automaton().accepts(row)), editor.on(|editor, _| editor.toggle_accepting())) }
                        { button("Duplicate", editor.on(|editor, _| editor.duplicate())) }
                    }
                    { button("Delete", editor.on(|editor, _| editor.delete())) }
                </div>
            }
        </>
    }
}

fn facts(editor: &Editor, states: &[State], about: &AboutStates) -> Html {
    let automaton = editor.automaton();
    let reaching = states.iter().zip(&about.smallest).map(|(&state, witness)| {
        let noun = if state.sort == Sort::Horizontal { "forest" } else { "tree" };
        html! {
            <p>
                if let Some(witness) = witness {
                    { format!("Smallest {noun} for ") }{ piece(&automaton.piece(state)) }{ ": " }{ text::witness(&editor.lab, &editor.name, witness) }
                } else {
                    { format!("No {noun} reaches ") }{ piece(&automaton.piece(state)) }{ "." }
                }
            </p>
        }
    });
    let difference = match &about.difference {
        Difference::NotAsked if states.len() == 1 && automaton.model != Model::Bunfa => {
            html! { <p class="hint">{ "Shift-click a second state to see what separates the two." }</p> }
        }
        Difference::NotAsked => Html::default(),
        Difference::Equivalent => html! { <p>{ "No context separates them: they are equivalent." }</p> },
        Difference::Separated(found) => text::separation(&editor.lab, &editor.name, &automaton.names, found),
    };
    html! { <>{ for reaching }{ difference }</> }
}

//! The Run tab: the forest and the automaton side by side, with the debugger's controls.

pub mod panes;
mod picture;
pub mod source;

use super::NameProps;
use super::drawing::use_drawing;
use super::forest::ForestField;
use crate::automaton::HState;
use crate::automaton::inspect::Entry;
use crate::base::rich::{Rich, rich};
use crate::draw::Key;
use crate::draw::automaton::MAX_TAGS;
use crate::forest::Label;
use crate::web::asking::use_job;
use crate::web::jobs::Query;
use crate::web::jobs::trace::{Breakpoint, Trace};
use crate::web::jobs::values::{Drawing, Shown};
use crate::web::lab::{Lab, Same, use_lab, with};
use crate::web::parts::canvas::Pointer;
use crate::web::parts::controls::{button, button_if, segmented};
use crate::web::parts::menu::{Menu, item, separator};
use crate::web::parts::player::Player;
use crate::web::parts::status::unanswered;
use crate::web::parts::text;
use crate::web::session::{Action, Tab};
use crate::workbook::output::forest_statement;
use panes::{AutomatonPane, ForestPane, narration};
use source::{use_computed_forest, use_text, use_trace};
use yew::prelude::*;

#[component]
pub fn Run(props: &NameProps) -> Html {
    let lab = use_lab();
    let view = &lab.view;
    let drawing = use_drawing(&lab, &props.name, true);
    let computed = use_computed_forest(&lab);
    let job = use_trace(&lab, &props.name, &drawing, &computed, view.single_run);
    let computed_text = use_text(computed.1.answer.as_deref().and_then(Shown::forest));
    let trial = view.trial.clone().map(AttrValue::from).or(computed.0.then_some(computed_text));
    let content = match &job.answer {
        Some(trace) => {
            html! { <Debugger name={&props.name} trace={Same(Some(trace.clone()))} drawing={Same(drawing.answer.clone())} /> }
        }
        None => unanswered(&lab, &job),
    };
    html! {
        <>
            <div class="toolbar">
                <span class="field-name" aria-hidden="true">{ "Forest" }</span>
                <ForestField name={view.forest.clone()} trial={trial.clone()} />
                <>{ for job.answer.iter().map(|trace| forest_actions(&lab, trace, trial.is_some())) }</>
            </div>
            { content }
        </>
    }
}

fn forest_actions(lab: &Lab, trace: &Trace, is_trial: bool) -> Html {
    let forest = trace.forest.clone();
    let keep = lab.editing(move |document, view| {
        let name = document.free_name("f");
        let text =
            document.with_statement(&forest_statement(&name, &forest, &forest.text_among(&document.known_labels)));
        (view.forest, view.object, view.trial) = (name.clone(), name, None);
        Ok(text)
    });
    let draw = lab.on(with!(lab => move |_| match lab.view.forest.clone() {
        name if name.is_empty() => crate::web::parts::starters::new_forest(),
        name => Action::show(move |view| (view.tab, view.object) = (Tab::Edit, name)),
    }));
    let choose_run = lab.on(|single: bool| Action::show(move |view| view.single_run = single));
    html! {
        <>
            if is_trial { { button("Keep it", keep) } } else { { button("Draw it", draw) } }
            if !trace.automaton.is_deterministic() {
                if trace.is_accepted() {
                    { segmented("Kind of run", &[(false, "All at once, on sets"), (true, "One accepting run")], lab.view.single_run, choose_run) }
                } else {
                    <span class="hint">{ "No run accepts, so all are shown at once, on sets." }</span>
                }
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct DebuggerProps {
    name: AttrValue,
    trace: Same<Trace>,
    drawing: Same<Drawing>,
}

#[component]
fn Debugger(props: &DebuggerProps) -> Html {
    let lab = use_lab();
    let trace = props.trace.0.clone().expect("the debugger has a trace");
    let step = trace.nearest(lab.view.step);
    let (chosen, seeks_fault) = (use_state(Vec::<Breakpoint>::new), use_state_eq(|| false));
    let fault = use_job::<usize>(&lab, seeks_fault.then(|| Query::NoReturn(props.name.to_string(), lab.view.input())));
    let (fault_step, fault_note) = (fault.fresh().map(|step| **step), use_mut_ref(|| None));
    let run = (lab.document.clone(), lab.view.story());
    let go = Callback::from(with!(lab => move |step: usize| lab.send(Action::show(move |view| view.step = step))));
    use_effect_with(
        (*seeks_fault && fault.is_fresh, fault_step),
        with!(go, seeks_fault, fault_note, run => move |&(is_answered, found)| {
            if is_answered {
                if let Some(step) = found {
                    fault_note.replace(Some((run, step)));
                    go.emit(step);
                }
                seeks_fault.set(false);
            }
        }),
    );

    let breakpoints: Vec<Breakpoint> =
        chosen.iter().copied().filter(|&breakpoint| describe(&trace, breakpoint).is_some()).collect();
    let toggle = Callback::from(with!(chosen, breakpoints => move |breakpoint: Breakpoint| {
        let others = breakpoints.iter().copied().filter(|&other| other != breakpoint);
        chosen.set(others.chain((!breakpoints.contains(&breakpoint)).then_some(breakpoint)).collect());
    }));
    let on_forest = with!(go, toggle, trace => move |pointer: Pointer| match pointer.hit {
        Some(Key::Node(node)) if pointer.extends => toggle.emit(Breakpoint::Node(node)),
        Some(Key::Node(node) | Key::Tag(node, _)) => go.emit(trace.step_of(node)),
        _ => {}
    });
    let on_automaton = with!(toggle => move |pointer: Pointer| pointer.hit.into_iter().for_each(|key| toggle.emit(Breakpoint::Drawn(key))));
    let is_hit = with!(trace, breakpoints => move |step: usize| breakpoints.iter().any(|&breakpoint| trace.hits(step, breakpoint)));
    let (last, is_at_breakpoint) = (trace.last(), is_hit(step));
    // In a long run the search for a breakpoint goes on as each page arrives.
    let (resumes_at, page_end) = (use_state_eq(|| None), trace.page().end);
    let search = Callback::from(with!(go, resumes_at => move |from: usize| {
        let found = (from..page_end).find(|&step| step == last || is_hit(step));
        resumes_at.set(found.is_none().then_some(page_end));
        go.emit(found.unwrap_or(page_end));
    }));
    use_effect_with(
        (resumes_at.filter(|&from| from == step), resumes_at.is_some_and(|from| from != lab.view.step)),
        with!(search, resumes_at => move |&(from, has_left)| if has_left { resumes_at.set(None) } else { from.into_iter().for_each(|from| search.emit(from)) }),
    );
    let actions = html! {
        <>
            { button_if(step < last, "Step over", go.reform(with!(trace => move |_| trace.step_over(step)))) }
            if !breakpoints.is_empty() { { button_if(step < last, "Continue", search.reform(move |_| step + 1)) } }
            { breakpoint_menu(&trace, step, &breakpoints, &toggle) }
            if !trace.is_accepted() { { button("Where it fails", with!(seeks_fault => move |_| seeks_fault.set(true)).into()) } }
        </>
    };
    let is_at_fault = *fault_note.borrow() == Some((run, step));
    let title = if lab.view.trial.is_some() || lab.view.forest.is_empty() {
        "The forest".into()
    } else {
        format!("The forest {}", lab.view.forest)
    };
    let same = || Same(Some(trace.clone()));
    html! {
        <>
            <div class="split">
                <div class="stack">
                    <ForestPane {title} trace={same()} {step} breakpoints={breakpoints.clone()} on_click={on_forest} />
                    { open_rows(&trace, step) }
                </div>
                <div class="stack">
                    <AutomatonPane title={format!("The automaton {}", props.name)} trace={same()} {step} drawing={Same(props.drawing.0.clone())}
                        breakpoints={breakpoints.clone()} on_click={on_automaton} />
                    <p class="strip hint roomy-only">{ "Click a state or an arrow for a breakpoint, a node to jump there." }</p>
                </div>
            </div>
            <Player {last} {actions} {is_at_breakpoint}>
                { narration(&trace, step) }
                if is_at_breakpoint { <p class="aside">{ "At a breakpoint." }</p> }
                if is_at_fault && step < last { <p class="aside">{ "From this step on, no way to finish the forest is accepted." }</p> }
                else if is_at_fault { <p class="aside">{ "Up to the last step, some way to finish the forest would have been accepted." }</p> }
            </Player>
        </>
    }
}

fn open_rows(trace: &Trace, step: usize) -> Html {
    const MAX_LISTED: usize = 5;
    let (rows, around) = trace.open_rows(step);
    let unlisted = rows.len().saturating_sub(MAX_LISTED);
    let hidden = around + unlisted;
    let listed = rows[unlisted..].iter().map(|row| {
        let place = row.parent.map_or("roots".into(), |parent| {
            rich!("in ", trace.forest.alphabet().piece(trace.forest.label(parent as usize)))
        });
        html! { <li>{ text::rich(&rich!(place, ": ", trace.name(row.state))) }</li> }
    });
    html! {
        <div class="strip">
            <span class="hint">{ "Open rows" }</span>
            <ol class="open-rows" aria-label="Open rows">
                if hidden > 0 { <li>{ format!("{} more", crate::base::grouped(hidden as u64)) }</li> }
                { for listed }
            </ol>
        </div>
    }
}

/// `None` if an edit has removed what the breakpoint was on.
fn describe(trace: &Trace, breakpoint: Breakpoint) -> Option<Rich> {
    let automaton = &trace.automaton;
    let row = |row: u32| ((row as usize) < automaton.accepting.len()).then_some(HState(row));
    Some(match breakpoint {
        Breakpoint::Node(node) if (node as usize) < trace.forest.len() => {
            rich!(format!("node {}, ", node + 1), trace.forest.alphabet().piece(trace.forest.label(node as usize)))
        }
        Breakpoint::Vertical(tree) if tree.index() < automaton.names.vertical.len() => {
            rich!("a node gets ", automaton.piece(tree))
        }
        Breakpoint::Drawn(Key::Node(state)) => rich!("a row enters ", automaton.piece(row(state)?)),
        Breakpoint::Drawn(Key::Edge(from, to)) => {
            rich!("the arrow ", automaton.piece(row(from)?), " → ", automaton.piece(row(to)?))
        }
        Breakpoint::Drawn(Key::Tag(state, label)) if (label as usize) < automaton.alphabet.len().min(MAX_TAGS) => {
            automaton.entry_text(Entry::Lambda(row(state)?, Label(label)))
        }
        _ => return None,
    })
}

fn breakpoint_menu(trace: &Trace, step: usize, chosen: &[Breakpoint], toggle: &Callback<Breakpoint>) -> Html {
    let automaton = &trace.automaton;
    let here = trace
        .at(step)
        .node()
        .map(|node| Breakpoint::Node(node as u32))
        .into_iter()
        .chain(trace.active_keys(step).into_iter().map(Breakpoint::Drawn));
    let states = automaton
        .rows()
        .take(12)
        .map(|row| Breakpoint::Drawn(Key::Node(row.0)))
        .chain(automaton.trees().take(12).map(Breakpoint::Vertical));
    let edges = automaton.gamma_rules().take(24).map(|(from, _, to)| Breakpoint::Drawn(Key::Edge(from.0, to.0)));
    let mut offered: Vec<Breakpoint> = Vec::new();
    for breakpoint in here.chain(states).chain(edges) {
        offered.extend((!offered.contains(&breakpoint) && !chosen.contains(&breakpoint)).then_some(breakpoint));
    }
    let items = |verb: &str, breakpoints: &[Breakpoint]| -> Html {
        let entry = |&breakpoint: &Breakpoint| {
            Some(item(text::rich(&rich!(verb, describe(trace, breakpoint)?)), toggle.reform(move |_| breakpoint)))
        };
        breakpoints.iter().filter_map(entry).collect()
    };
    html! {
        <Menu name="Breakpoints" class="upward leftward">
            { items("Remove: ", chosen) }
            if !chosen.is_empty() { { separator() } }
            { items("Stop: ", &offered) }
        </Menu>
    }
}

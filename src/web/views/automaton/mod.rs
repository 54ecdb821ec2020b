//! The automaton editor: a canvas, an inspector and the tables, all acting through one [`Editor`].

mod canvas;
mod editor;
mod inspector;
mod notes;
mod picker;
mod pointer;
mod tables;

use super::NameProps;
use super::drawing::{caption, sink_switch, use_drawing, use_scene};
use super::looks::{Shown, use_looks};
use crate::automaton::Model;
use crate::base::budget::Budget;
use crate::draw::Key;
use crate::story::drawing::Drawing;
use crate::web::asking::use_job;
use crate::web::host;
use crate::web::jobs::values::LayOut;
use crate::web::lab::{Same, use_document_event, use_lab, with};
use crate::web::parts::canvas::Canvas;
use crate::web::parts::controls::{button, button_if, primary, toggle};
use crate::web::parts::divider::{Edge, divider};
use crate::web::parts::export::table_items;
use crate::web::parts::icon::Icon;
use crate::web::parts::keys::use_selection_keys;
use crate::web::parts::menu::{item, separator};
use crate::web::parts::status::unanswered;
use crate::web::session::Action;
use crate::workbook::Value;
use crate::workbook::editing::gesture::Gesture;
use crate::workbook::evaluation::output::{self, Format};
use crate::workbook::syntax::block;
use editor::{Editor, EditorState, Tool};
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::ClipboardEvent;
use yew::prelude::*;

#[component]
pub fn AutomatonEditor(props: &NameProps) -> Html {
    let lab = use_lab();
    let (job, state) = (use_drawing(&lab, &props.name, false), use_mut_ref(EditorState::default));
    match &job.answer {
        Some(drawing) => {
            html! { <Loaded name={&props.name} drawing={Same(Some(drawing.clone()))} is_fresh={job.is_fresh} state={Same(Some(state))} /> }
        }
        None => unanswered(&lab, &job),
    }
}

#[derive(Properties, PartialEq)]
struct LoadedProps {
    name: AttrValue,
    drawing: Same<Drawing>,
    is_fresh: bool,
    state: Same<RefCell<EditorState>>,
}

#[component]
fn Loaded(props: &LoadedProps) -> Html {
    let (lab, redraw) = (use_lab(), use_force_update());
    let (drawing, state) = (props.drawing.0.clone().expect("loaded"), props.state.0.clone().expect("loaded"));
    let is_editable = props.is_fresh && lab.document.block(&props.name).is_some();
    let editor = Editor::new(lab, props.name.clone(), drawing, is_editable, state, redraw);
    use_document_event("copy", with!(editor => move |event: &ClipboardEvent| _ = editor.copy(event)));
    use_document_event("cut", with!(editor => move |event: &ClipboardEvent| if editor.copy(event) { editor.delete() }));
    use_document_event("paste", with!(editor => move |event: &ClipboardEvent| editor.paste(event)));
    let tidying = use_job(
        &editor.lab,
        editor.state().is_tidying.then(|| LayOut { name: props.name.to_string(), is_afresh: true }),
    );
    let tidied = (editor.state().is_tidying && tidying.is_fresh).then(|| tidying.answer.clone());
    use_effect(with!(editor => move || tidied.into_iter().for_each(|layout| editor.finish_tidying(layout.as_deref()))));

    let plain = use_scene(Some(&editor.drawing), &props.name, editor.rows());
    let scene = Rc::new(editor.decorated(&plain));
    let focus = editor.rows().last().and_then(|row| plain.frame(Key::Node(row.0)));
    let on_drag = Callback::from(with!(editor, plain => move |drag| editor.drag(&plain, drag)));
    let on_key = editor.on(with!(plain => move |editor, event| editor.key(&plain, event)));
    use_selection_keys(editor.has_selection(), on_key.clone());
    let popover =
        editor.state().picking.clone().map(|picking| (picking.anchor(&plain), picker::picker(&editor, &picking)));
    let (fits, shows_tables, tool) = (editor.state().fits, editor.state().shows_tables, editor.state().tool);
    // One that can be edited is always a graph.
    let computed = Some(&editor.drawing).filter(|_| editor.lab.document.block(&props.name).is_none());
    let shown = Shown {
        title: &props.name,
        drawing: computed,
        scene: &plain,
        share: 0.74,
        faults: None,
        exports: Some(gap_item(&editor)),
    };
    let looks = use_looks(&editor.lab, shown);
    let canvas = html! {
        <Canvas {scene} name={format!("Drawing of {}", props.name)} holds_still={editor.can_draw()} {fits} {focus} {on_drag} {popover}
            on_click={editor.on(with!(plain => move |editor, pointer| editor.click(&plain, pointer)))}
            on_double_click={editor.on(with!(plain => move |editor, pointer| editor.double_click(&plain, pointer)))}
            {on_key} hints={editor.drawing.hints.clone()} exports={exports(&editor)}>
            { caption("", &editor.drawing) }
            if editor.can_draw() { <p class="tip">{ tool.tip(editor.automaton().accepting.is_empty()) }</p> }
        </Canvas>
    };
    html! {
        <div class="with-panel">
            <div class="stack">
                { toolbar(&editor, looks.switch) }
                { looks.instead.unwrap_or(canvas) }
                if shows_tables { <tables::Tables editor={editor.clone()} /> }
            </div>
            { divider("the inspector", Edge::After) }
            <aside class="panel" aria-label="Inspector">
                <inspector::Inspector editor={editor.clone()} />
                <notes::Notes editor={editor.clone()} />
            </aside>
        </div>
    }
}

fn toolbar(editor: &Editor, look_switch: Option<Html>) -> Html {
    let tools = [
        (Tool::Select, Icon::POINTER, "Select"),
        (Tool::Area, Icon::AREA, "Area"),
        (Tool::State, Icon::STATE, "State"),
        (Tool::Transition, Icon::ARROW, "Transition"),
    ];
    let tools = tools.map(|(tool, icon, name)| {
        toggle(
            html! { <>{ icon.html() }{ name }</> },
            editor.state().tool == tool,
            editor.on(move |editor, _| editor.update(|state| state.tool = tool)),
        )
    });
    let toggle_tables = editor.on(|editor, _| editor.update(|state| state.shows_tables ^= true));
    let has_states = !editor.automaton().accepting.is_empty();
    let (drawing, wanted) = (editor.drawing.clone(), format!("{}_copy", editor.name));
    let copy = editor.lab.on(move |_| {
        Action::add(
            &wanted,
            with!(drawing => move |_, name| block::print(name, &drawing.automaton, &drawing.arrangement)),
        )
    });
    html! {
        <div class="toolbar">
            if editor.can_draw() { <div class="segmented" role="group" aria-label="Tool">{ for tools }</div> }
            if editor.lab.document.block(&editor.name).is_none() {
                <span class="hint">{ "It is computed, and follows its sources." }</span>
                { sink_switch(&editor.lab, &editor.drawing) }
                if editor.drawing.is_whole() { { primary("Make an editable copy", copy) } }
            }
            <span class="grow" />
            { look_switch.unwrap_or_else(|| toggle("Tables", editor.state().shows_tables, toggle_tables)) }
            if editor.can_draw() { { button_if(has_states, "Tidy", editor.on(|editor, _| editor.update(|state| state.is_tidying = true))) } }
            if editor.is_editable { { button("Clear all", editor.on(|editor, _| editor.apply_and_deselect(Gesture::Clear))) } }
        </div>
    }
}

fn gap_item(editor: &Editor) -> Html {
    let gap = editor.on(|editor, _| {
        let (budget, automaton) = (&mut Budget::new(editor.lab.settings.limits), &editor.drawing.automaton);
        let language = if automaton.model == Model::Bunfa {
            Ok(automaton.as_ref().clone().into())
        } else {
            block::language(&editor.name, automaton, budget)
        };
        match language.and_then(|language| {
            output::write(&Value::Language(language), &editor.name, &Default::default(), Format::Gap, budget)
        }) {
            Ok(call) => host::download(&format!("{}.g", host::file_stem(&editor.name)), "text/plain", &call),
            Err(error) => editor.lab.send(Action::problem(error)),
        }
    });
    item("GAP call", gap)
}

fn exports(editor: &Editor) -> Html {
    let automaton = editor.drawing.automaton.clone();
    html! { <>{ separator() }{ table_items(&editor.name, move || crate::draw::automaton::table(&automaton)) }{ gap_item(editor) }</> }
}

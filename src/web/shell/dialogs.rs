use super::build::Build;
use super::palette::Palette;
use super::workbooks::Workbooks;
use crate::course::exercise::Exercise;
use crate::course::sheet::Sheet;
use crate::web::course::marks::dialog::MarksDialog;
use crate::web::course::{adding::AddExercise, exercise_form::SetExercise, gallery::gallery, learn::Learn};
use crate::web::host;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::labelled;
use crate::web::parts::field::Field;
use crate::web::parts::files::save_file;
use crate::web::parts::icon::Icon;
use crate::web::parts::link::LinkBox;
use crate::web::session::storage::Settings;
use crate::web::session::{Action, Dialog, link};
use gloo_timers::callback::Timeout;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

const SHORTCUTS: [(&str, &[(&str, &str)]); 5] = [
    (
        "Everywhere (⌘ for Ctrl on a Mac)",
        &[
            ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
            ("Ctrl+K", "Find a command, an object or an operation"),
            ("Ctrl+O, Ctrl+S", "Open a file, save as a file"),
            ("?", "This list"),
        ],
    ),
    (
        "Player",
        &[
            ("← →, Page Up, Page Down", "Step back, step forward"),
            ("Home, End", "To the start, to the end"),
            ("Space", "Play or pause"),
        ],
    ),
    ("Any picture", &[("+ − 0", "Zoom in, zoom out, fit"), ("Shift+arrows", "Pan")]),
    (
        "Drawing an automaton",
        &[
            ("V, M, S, T", "Tools: select, area, state, transition"),
            ("N", "Add a state"),
            ("[ ]", "Select the previous or next state"),
            (", .", "Select the previous or next arrow"),
            ("Arrows", "Move the selected states, or bend the arrow"),
            ("A, I", "Accepting, initial"),
            ("Enter", "Rename the state or label, or relabel the arrow"),
            ("Delete, Backspace", "Delete"),
            ("Ctrl+A, C, X, V", "Select all, copy, cut, paste"),
            ("Shift, Alt while dragging", "Select an area; do not snap"),
        ],
    ),
    (
        "Drawing a forest",
        &[
            ("Arrows", "Go to the parent, a child or a sibling"),
            ("Enter, Shift+Enter", "Add a sibling, add a child"),
            ("A letter", "Relabel"),
            ("Alt+arrows", "Move the subtree"),
            ("Delete, Backspace", "Delete"),
            ("Ctrl+A, C, X, V", "Select all, copy, cut, paste"),
        ],
    ),
];

#[component]
pub fn Dialogs() -> Html {
    let lab = use_lab();
    let (title, content) = match lab.dialog.clone() {
        None => return Html::default(),
        Some(Dialog::Share) => ("Pass this workbook on", html! { <Share /> }),
        Some(Dialog::Learn) => ("Learn", html! { <Learn /> }),
        Some(Dialog::Gallery) => ("Examples", gallery()),
        Some(Dialog::Exercise) => ("Set an exercise", html! { <SetExercise /> }),
        Some(Dialog::AddExercise) => ("Add an exercise", html! { <AddExercise /> }),
        Some(Dialog::Marks) => ("Marks", html! { <MarksDialog /> }),
        Some(Dialog::Workbooks) => ("My workbooks", html! { <Workbooks /> }),
        Some(Dialog::Commands) => ("Commands", html! { <Palette /> }),
        Some(Dialog::Shortcuts) => ("Keyboard shortcuts", shortcuts()),
        Some(Dialog::Limits) => ("Limits", limits(&lab)),
        Some(Dialog::Build(operation)) => ("Build or ask", html! { <Build {operation} /> }),
    };
    let class = match lab.dialog {
        Some(Dialog::Learn | Dialog::Gallery | Dialog::Marks) => Some("widest"),
        Some(Dialog::Shortcuts) => Some("wide"),
        _ => None,
    };
    let is_form = matches!(lab.dialog, Some(Dialog::Exercise | Dialog::Build(_)));
    let on_close = lab.on(|()| Action::Dialog(None));
    html! { <><Modal key={title} {title} {class} {is_form} {on_close}>{ content }</Modal></> }
}

#[derive(Properties, PartialEq)]
struct ModalProps {
    title: AttrValue,
    class: Option<AttrValue>,
    /// Closing a form discards what is in it, so once it is filled in, a click beside it does not.
    is_form: bool,
    on_close: Callback<()>,
    children: Html,
}

#[component]
fn Modal(props: &ModalProps) -> Html {
    let node = use_node_ref();
    use_effect_with(
        (),
        with!(node => move |()| {
            let opener = host::document().active_element();
            if let Some(dialog) = node.cast::<HtmlDialogElement>() {
                let _ = dialog.show_modal();
                host::elements(&dialog, ":is(input, select):not([hidden], .practice *)").first().into_iter().for_each(host::focus);
            }
            // By then the dialog is gone, and the page takes the focus again.
            move || drop(Timeout::new(0, move || opener.iter().filter(|_| host::find(":focus").is_none()).for_each(host::focus)).forget())
        }),
    );
    let on_close = props.on_close.clone();
    let is_form = props.is_form;
    let is_filled_in = use_mut_ref(|| false);
    let oninput = with!(is_filled_in => move |_| *is_filled_in.borrow_mut() = is_form);
    let onmousedown = move |event: MouseEvent| {
        if host::within(&event, ".dialog-body").is_none() && !*is_filled_in.borrow() {
            host::keep_drafts();
            on_close.emit(());
        }
    };
    html! {
        <dialog ref={node} class={props.class.clone()} aria-labelledby="dialog-title"
            oncancel={props.on_close.reform(|_| ())} {oninput} {onmousedown}>
            <div class="dialog-body">
                <div class="pane-title">
                    <h2 id="dialog-title">{ &props.title }</h2>
                    { Icon::CLOSE.button("Close", true, props.on_close.reform(|_| ())) }
                </div>
                { props.children.clone() }
            </div>
        </dialog>
    }
}

#[component]
fn Share() -> Html {
    let lab = use_lab();
    let shared = link::Shared { text: lab.typed.text.to_string(), view: lab.view.clone() };
    let frame = link::address(link::Route::Embed, &shared).map(|address| {
        let address = address.replace('&', "&amp;");
        format!(r#"<iframe src="{address}" title="Forestlab" width="100%" height="640"></iframe>"#)
    });
    let has_solution = match Exercise::of(&lab.document) {
        Some(exercise) => !exercise.is_ok_and(|exercise| exercise.lacks_solution()),
        None => Sheet::is_in(&lab.document),
    };
    html! {
        <>
            <p>{ "The address itself holds the workbook, this view and this step; nothing is uploaded. It opens as a copy, beside the receiver's own work." }</p>
            if has_solution { <p><b>{ "It holds the exercise's solution too." }</b></p> }
            <LinkBox name="Link" text={link::address(link::Route::Workbook, &shared)}
                on_save={Callback::from(with!(lab => move |_| save_file(&lab)))} />
            if frame.is_ok() {
                <details>
                    <summary>{ "Embed this view in a page" }</summary>
                    <p class="hint">{ "Paste this into the page's HTML. The view stays live, and stores nothing in the visitor's browser." }</p>
                    <LinkBox name="HTML to embed" text={frame} />
                </details>
            }
        </>
    }
}

fn shortcuts() -> Html {
    let group = |(title, keys): (&str, &[(&str, &str)])| {
        html! {
            <section>
                <h3>{ title }</h3>
                <dl>{ for keys.iter().map(|&(keys, effect)| html! { <><dt><kbd>{ keys }</kbd></dt><dd>{ effect }</dd></> }) }</dl>
            </section>
        }
    };
    html! { <div class="shortcuts" tabindex="0" role="group" aria-label="Keys">{ for SHORTCUTS.map(group) }</div> }
}

fn limits(lab: &Lab) -> Html {
    let settings = lab.settings;
    let field = |name: &'static str, value: u64, most: u64, set: fn(&mut Settings, u64)| {
        let on_commit = lab.on(move |typed: String| match typed.replace([',', ' ', '_'], "").parse() {
            Ok(value) if (1..=most).contains(&value) => {
                let mut settings = settings;
                set(&mut settings, value);
                Action::Configure(settings)
            }
            _ => Action::problem(format!("{name}: expected a whole number from 1 to {}.", crate::base::grouped(most))),
        });
        labelled(name, html! { <Field {name} value={crate::base::grouped(value)} {on_commit} /> })
    };
    html! {
        <>
            <p>{ "A computation that needs more stops and says so. A browser gives a page at most 4 GiB." }</p>
            { field("Table cells of one automaton", settings.limits.cells, 1 << 29, |settings, cells| settings.limits.cells = cells) }
            { field("Memory of one computation, in MiB", settings.limits.memory >> 20, 4096, |settings, mib| settings.limits.memory = mib << 20) }
            if let Some(notice) = lab.notice.as_ref().filter(|notice| notice.is_problem) { <p class="problem">{ &notice.text }</p> }
        </>
    }
}

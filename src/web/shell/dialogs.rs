use super::build::Build;
use super::palette::Palette;
use crate::web::course::{exercise_form::ExerciseForm, gallery::gallery, learn::Learn};
use crate::web::host;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, labelled};
use crate::web::parts::field::Field;
use crate::web::parts::files::rescue_button;
use crate::web::parts::icon::Icon;
use crate::web::parts::link::LinkBox;
use crate::web::session::storage::{self, LocalStorage, Settings, Store, Stored};
use crate::web::session::{Action, Dialog, link};
use crate::workbook::sheet::EXERCISE;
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
            ("?", "This sheet"),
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
            ("Enter", "Rename the state, or relabel the arrow"),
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
        Some(Dialog::Exercise) => ("Set an exercise", html! { <ExerciseForm /> }),
        Some(Dialog::Workbooks) => ("My workbooks", html! { <Workbooks /> }),
        Some(Dialog::Commands) => ("Commands", html! { <Palette /> }),
        Some(Dialog::Shortcuts) => ("Keyboard shortcuts", shortcuts()),
        Some(Dialog::Limits) => ("Limits", limits(&lab)),
        Some(Dialog::Build(operation)) => ("Build or ask", html! { <Build {operation} /> }),
    };
    html! { <><Modal key={title} {title} on_close={lab.on(|()| Action::Dialog(None))}>{ content }</Modal></> }
}

#[derive(Properties, PartialEq)]
struct ModalProps {
    title: AttrValue,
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
                host::elements(&dialog, "input, select").first().into_iter().for_each(host::focus);
            }
            // By then the dialog is gone, and the page takes the focus again.
            move || drop(Timeout::new(0, move || opener.iter().filter(|_| host::find(":focus").is_none()).for_each(host::focus)).forget())
        }),
    );
    let on_close = props.on_close.clone();
    let onmousedown = move |event: MouseEvent| {
        if host::within(&event, ".dialog-body").is_none() {
            on_close.emit(());
        }
    };
    html! {
        <dialog ref={node} aria-labelledby="dialog-title" oncancel={props.on_close.reform(|_| ())} {onmousedown}>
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
    html! {
        <>
            <p>{ "The address itself holds the workbook, this view and this step; nothing is uploaded. It opens as a copy, beside the receiver's own work." }</p>
            if lab.document.sheet(EXERCISE).is_some() { <p><b>{ "It holds the exercise's solution too." }</b></p> }
            <LinkBox name="Link" text={link::address(link::Route::Workbook, &shared)} />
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

#[component]
fn Workbooks() -> Html {
    let lab = use_lab();
    let doomed = use_state(|| None::<String>);
    let row = |Stored { home, record }: Stored| {
        let key = home.key.clone().unwrap_or_default();
        let delete = if doomed.as_ref() == Some(&key) {
            button(
                "Delete for good",
                Callback::from(with!(doomed => move |_| {
                    LocalStorage.remove(&key);
                    doomed.set(None);
                })),
            )
        } else {
            button("Delete…", Callback::from(with!(doomed => move |_| doomed.set(Some(key.clone())))))
        };
        let content = match record {
            Ok(record) => {
                let saved = String::from(
                    js_sys::Date::new(&record.saved.into())
                        .to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED),
                );
                let (is_open, text) = (home.key == lab.home.key, record.text);
                let onclick = lab.on(move |_| Action::Open { text: text.clone(), view: None, home: home.clone() });
                html! {
                    <button type="button" class="entry" aria-current={is_open.then_some("true")} {onclick}>
                        <b>{ record.title }</b>{ " " }<span class="hint">{ saved }</span>
                    </button>
                }
            }
            Err(notice) => {
                let rescue = rescue_button("rescued.txt".into(), notice.download.unwrap_or_default());
                html! { <><p class="entry problem">{ notice.text }</p>{ rescue }</> }
            }
        };
        html! { <li>{ content }{ delete }</li> }
    };
    html! {
        <>
            <p>{ "A workbook is saved in this browser from its first edit on. Save it as a file to keep it elsewhere." }</p>
            <ul class="workbooks">{ for storage::list(&LocalStorage).into_iter().map(row) }</ul>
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

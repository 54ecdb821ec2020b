//! Asks the browser to keep the stored work. If it will not promise to, the user is told once.

use crate::web::host;
use crate::web::lab::{use_lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::files::save_file;
use crate::web::parts::icon::Icon;
use crate::web::session::storage::{LocalStorage, Store};
use crate::workbook::syntax::card::LESSON;
use yew::prelude::*;

/// Present from the first request on, unless that was granted.
const REMINDED: &str = "forestlab.reminded";
const WARNING: &str = "This browser may delete stored work, as Safari does after a week away. Keep yours as a file.";

#[component]
pub fn Reminder() -> Html {
    let lab = use_lab();
    let has_asked = use_mut_ref(|| false);
    let is_due = use_state_eq(|| false);
    use_effect_with(
        lab.home.key.is_some(),
        with!(is_due => move |&is_stored| {
            if is_stored && !has_asked.replace(true) {
                ask(is_due.setter());
            }
        }),
    );
    let is_touring = lab.welcome.has_few_tabs && lab.document.card(LESSON).is_some();
    if !*is_due || lab.is_presenting || is_touring {
        return Html::default();
    }
    let dismiss = Callback::from(move |_| is_due.set(false));
    let save = dismiss.reform(move |event| {
        save_file(&lab);
        event
    });
    html! {
        <aside class="reminder" aria-label="Keeping your work">
            <p role="status">{ WARNING }</p>
            { button("Save a file", save) }
            { Icon::CLOSE.button("Dismiss the reminder", true, dismiss) }
        </aside>
    }
}

/// Each visit asks, since a browser may grant it once the site is bookmarked or installed.
fn ask(is_due: UseStateSetter<bool>) {
    let was_reminded = LocalStorage.get(REMINDED).is_some();
    let _ = LocalStorage.set(REMINDED, "true");
    wasm_bindgen_futures::spawn_local(async move {
        if host::ask_to_persist().await.is_truthy() {
            LocalStorage.remove(REMINDED);
        } else {
            is_due.set(!was_reminded);
        }
    });
}

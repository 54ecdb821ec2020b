//! Which workbook a tab starts with: a link's, its own from before a reload, or the last one stored.

use crate::web::course::{catalogue, hosted};
use crate::web::host;
use crate::web::session::storage::{self, Home, LocalStorage, Settings};
use crate::web::session::{Action, Dialog, Notice, Session, View, Welcome, link};
use crate::workbook::Document;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

/// What a tab keeps across a reload, besides the text.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Place {
    home: Home,
    view: View,
    is_unsaved: bool,
    shows_text: bool,
    welcome: Welcome,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Memory {
    text: String,
    place: String,
    crashed_at: Option<f64>,
}

/// A shared workbook opens with no home, so it can overwrite nothing.
pub fn follow_link() -> Option<Action> {
    let shared = link::read(&host::window().location().hash().ok()?)?;
    Some(shared.map_or_else(Action::problem, |shared| Action::Open {
        text: shared.text,
        view: Some(shared.view),
        home: Home::default(),
    }))
}

/// What this tab had before a reload; else the last workbook edited; else the first example.
pub fn resume() -> Session {
    let mut session = Session { settings: Settings::load(&LocalStorage), ..Session::default() };
    let memory = serde_wasm_bindgen::from_value::<Memory>(host::recall()).ok();
    let place: Place = memory.as_ref().and_then(|memory| serde_json::from_str(&memory.place).ok()).unwrap_or_default();
    let stored = match &memory {
        Some(_) => {
            let key = place.home.key.as_ref().filter(|_| !place.is_unsaved);
            key.and_then(|key| storage::load(&LocalStorage, key)).filter(|stored| stored.other_site.is_none())
        }
        None => storage::load_last(&LocalStorage),
    };
    let has_crashed = memory.as_ref().is_some_and(|memory| memory.crashed_at.is_some());
    let outcome = match &memory {
        Some(memory) if memory.text.is_empty() => "Your stored workbooks are in the File menu.",
        _ => "Your workbook is as you left it.",
    };
    let view = memory.as_ref().map(|_| if has_crashed { View::default() } else { place.view });
    let is_new_tab = memory.is_none();
    let is_first_visit = is_new_tab && stored.as_ref().is_none_or(|stored| stored.record.is_err());
    let trouble = stored.as_ref().and_then(|stored| stored.record.clone().err());
    session.apply(match (stored.and_then(|stored| Some((stored.home, stored.record.ok()?))), memory) {
        (Some((home, record)), _) => Action::Open { text: record.text, view, home },
        (None, Some(memory)) => Action::Open {
            text: if memory.text.is_empty() { Document::blank() } else { memory.text },
            view,
            home: place.home,
        },
        (None, None) => {
            Action::open(catalogue::get().examples.first().map_or_else(Document::blank, |first| first.text.clone()))
        }
    });
    session.welcome = if is_first_visit { Welcome { has_line: true, has_few_tabs: true } } else { place.welcome };
    session.dialog = (is_new_tab && hosted::course().is_some()).then_some(Dialog::Learn);
    session.is_unsaved = place.is_unsaved;
    session.shows_text |= place.shows_text;
    let restarted = has_crashed.then(|| Notice::problem(format!("Forestlab hit a bug and restarted. {outcome}")));
    session.notice = trouble.or(restarted).or(session.notice);
    session
}

pub fn remember_place(session: &Session) {
    let place = Place {
        home: session.home.clone(),
        view: session.view.clone(),
        is_unsaved: session.is_unsaved,
        shows_text: session.shows_text,
        welcome: session.welcome,
    };
    let is_at_risk = session.is_at_risk() || !session.unstored.is_empty() || session.has_marks();
    host::remember_place(&serde_json::to_string(&place).unwrap_or_default(), is_at_risk);
}

/// Gives the browser's Back a step to take, so that it leads from a student's answer to the marks and not off the page.
pub fn enter_review() {
    let Ok(history) = host::window().history() else { return };
    let marker = JsValue::from("review");
    if history.state().ok().as_ref() != Some(&marker) {
        let _ = history.push_state(&marker, "");
    }
}

pub fn is_at_link() -> bool {
    host::window().location().hash().is_ok_and(|hash| !hash.is_empty())
}

/// Once the workbook is no longer the link's, a reload must not go back to the link.
pub fn leave_link() {
    let location = host::window().location();
    if is_at_link()
        && let (Ok(history), Ok(path), Ok(search)) = (host::window().history(), location.pathname(), location.search())
    {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&(path + &search)));
    }
}

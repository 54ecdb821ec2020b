//! The root: it owns the session, stores it after each action, and lays out the page.

use super::dialogs::Dialogs;
use super::header::Header;
use super::input::Input;
use super::objects::Objects;
use super::stage::{Embedded, Presenting};
use super::text_pane::TextPane;
use crate::base::error::line_and_column;
use crate::web::asking::use_job;
use crate::web::course::{self, catalogue};
use crate::web::host;
use crate::web::jobs::Query;
use crate::web::jobs::values::Summary;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::files::save_file;
use crate::web::parts::icon::Icon;
use crate::web::session::storage::{self, Home, LocalStorage, Settings, Theme};
use crate::web::session::{Action, Notice, Session, View, link};
use crate::web::views::Views;
use crate::workbook::Document;
use gloo_events::EventListener;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

pub struct App {
    lab: Lab,
    _on_link: EventListener,
}

/// What a tab keeps across a reload, besides the text.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Place {
    home: Home,
    view: View,
    is_unsaved: bool,
    shows_text: bool,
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
fn resume() -> Session {
    let mut session = Session { settings: Settings::load(&LocalStorage), ..Session::default() };
    let memory = serde_wasm_bindgen::from_value::<Memory>(host::recall()).ok();
    let place: Place = memory.as_ref().and_then(|memory| serde_json::from_str(&memory.place).ok()).unwrap_or_default();
    let stored = match &memory {
        Some(_) => {
            place.home.key.as_ref().filter(|_| !place.is_unsaved).and_then(|key| storage::load(&LocalStorage, key))
        }
        None => storage::load_last(&LocalStorage),
    };
    let has_crashed = memory.as_ref().is_some_and(|memory| memory.crashed_at.is_some());
    let view = memory.as_ref().map(|_| if has_crashed { View::default() } else { place.view });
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
    session.is_unsaved = place.is_unsaved;
    session.shows_text |= place.shows_text;
    session.notice =
        trouble
            .or(has_crashed
                .then(|| Notice::problem("Forestlab hit a bug and restarted. Your workbook is as you left it.")));
    session
}

impl App {
    fn commit(&mut self, mut session: Session) {
        let before = &self.lab.session;
        if !Rc::ptr_eq(&session.typed, &before.typed) {
            host::remember_text(&session.typed.text);
            if !host::is_embedded() {
                session.save(&LocalStorage, host::now(), (js_sys::Math::random() * 1e9) as u32);
            }
            host::document().set_title(&format!("{} – Forestlab", session.title()));
        }
        if session.opened != before.opened {
            session.mark_last(&LocalStorage);
        }
        if session.settings != before.settings {
            session.settings.save(&LocalStorage);
            let theme = match session.settings.theme {
                Theme::System => "system",
                Theme::Light => "light",
                Theme::Dark => "dark",
            };
            host::document().document_element().map(|root| root.set_attribute("data-theme", theme));
        }
        let place = Place {
            home: session.home.clone(),
            view: session.view.clone(),
            is_unsaved: session.is_unsaved,
            shows_text: session.shows_text,
        };
        host::remember_place(&serde_json::to_string(&place).unwrap_or_default());
        self.lab.session = Rc::new(session);
    }
}

/// Once the workbook is no longer the link's, a reload must not go back to the link.
fn leave_link() {
    let (window, location) = (host::window(), host::window().location());
    if let (Ok(false), Ok(history), Ok(path), Ok(search)) =
        (location.hash().map(|hash| hash.is_empty()), window.history(), location.pathname(), location.search())
    {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&(path + &search)));
    }
}

impl Component for App {
    /// With true, the action follows the link in the address bar.
    type Message = (Action, bool);
    type Properties = ();

    fn create(context: &Context<Self>) -> App {
        let link = context.link().clone();
        let on_link = EventListener::new(&host::window(), "hashchange", move |_| {
            link.send_message_batch(follow_link().map(|action| (action, true)).into_iter().collect())
        });
        let dispatch = context.link().callback(|action| (action, false));
        let mut app = App { lab: Lab { session: Rc::default(), dispatch }, _on_link: on_link };
        let mut session = resume();
        if let Some(action) = follow_link() {
            let is_damaged = matches!(action, Action::Notify(_));
            session.apply(action);
            if is_damaged && !host::is_embedded() {
                leave_link();
            }
        }
        app.commit(session);
        app
    }

    fn update(&mut self, _: &Context<Self>, (action, is_link): (Action, bool)) -> bool {
        let mut session = self.lab.session.as_ref().clone();
        session.apply(action);
        if !is_link && !host::is_embedded() && !Rc::ptr_eq(&session.typed, &self.lab.typed) {
            leave_link();
        }
        self.commit(session);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! { <ContextProvider<Lab> context={self.lab.clone()}><Page /></ContextProvider<Lab>> }
    }
}

#[component]
fn Page() -> Html {
    let lab = use_lab();
    let shows_objects = use_state_eq(|| false);
    let overview = use_job::<Vec<Summary>>(&lab, Some(Query::Overview));
    // Summaries from before an edit stay up until the new ones come, unless they would sit on the wrong statements.
    let summaries = overview.answer.clone().filter(|summaries| summaries.len() == lab.document.statements.len());
    let is_staged = lab.is_presenting || host::is_embedded();
    let modes =
        [(*shows_objects, "shows-objects"), (lab.is_presenting, "presenting"), (host::is_embedded(), "embedded")];
    html! {
        <div class={classes!("page", modes.map(|(is_on, class)| is_on.then_some(class)))}>
            <Input />
            if lab.is_presenting {
                <Presenting />
            } else if host::is_embedded() {
                <Embedded />
            } else {
                <Header on_objects={with!(shows_objects => move |_| shows_objects.set(!*shows_objects))} />
            }
            <div class="columns">
                <div class="side">
                    <>{ course::sheet(&lab) }</>
                    if !is_staged { <Objects {summaries} on_chosen={with!(shows_objects => move |()| shows_objects.set(false))} /> }
                </div>
                <main>
                    { banners(&lab) }
                    <Views key={format!("{} {}", lab.opened, lab.is_presenting)} />
                </main>
                if lab.shows_text && !lab.is_presenting { <TextPane summaries={overview.fresh().cloned()} /> }
            </div>
            <aside class="toasts" aria-label="Messages"><Progress />{ for lab.notice.iter().map(|shown| notice(&lab, shown)) }</aside>
            <Dialogs />
        </div>
    }
}

fn banners(lab: &Lab) -> Html {
    let typo = lab.typed.errors.first().map(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let (line, _) = line_and_column(&lab.typed.text, offset);
        let state = if lab.document.errors.is_empty() {
            "The pictures show the last good version."
        } else {
            "The pictures leave that statement out."
        };
        html! {
            <div class="banner">
                <p>{ format!("The text has an error on line {line}. {state}") }</p>
                { button("Show it", lab.on(move |_| Action::Reveal(offset))) }
            </div>
        }
    });
    let trouble = lab.storage_trouble.as_ref().map(|trouble| {
        html! {
            <div class="banner" role="alert">
                <p>{ format!("{trouble}, so your changes are not being saved.") }</p>
                { button("Download the workbook", with!(lab => move |_| save_file(&lab)).into()) }
            </div>
        }
    });
    html! { <div class="banners">{ for typo }{ for trouble }</div> }
}

fn notice(lab: &Lab, notice: &Notice) -> Html {
    let rescue = notice
        .download
        .clone()
        .map(|text| button("Download it", Callback::from(move |_| host::download("rescued.txt", "text/plain", &text))));
    html! {
        <div class={classes!("toast", notice.is_problem.then_some("is-problem"))} role="alert">
            <p>{ &notice.text }</p>
            { for rescue }
            { Icon::CLOSE.button("Dismiss", true, lab.on(|_| Action::Notify(None))) }
        </div>
    }
}

#[component]
fn Progress() -> Html {
    let progress = use_state_eq(|| None::<String>);
    let setter = progress.setter();
    use_effect_with((), move |()| {
        let listener = Closure::<dyn FnMut(Option<String>)>::new(move |text| setter.set(text));
        host::watch_progress(listener.as_ref().unchecked_ref());
        move || drop(listener)
    });
    let Some(text) = progress.as_ref() else { return Html::default() };
    html! {
        <div class="toast">
            <progress aria-label="Working" />
            <p class="count">{ if text.is_empty() { "Working…" } else { text } }</p>
            { button("Cancel", Callback::from(|_| host::cancel_all())) }
        </div>
    }
}

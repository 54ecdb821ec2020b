//! The root: it owns the session, stores it after each action, and lays out the page.

use super::dialogs::Dialogs;
use super::header::Header;
use super::help::Help;
use super::input::Input;
use super::notices::{banners, notes, toasts};
use super::objects::Objects;
use super::reminder::Reminder;
use super::resume::{enter_review, follow_link, is_at_link, leave_link, remember_place, resume};
use super::stage::{Embedded, Presenting};
use super::text_pane::TextPane;
use crate::web::asking::use_job;
use crate::web::course::{self, hosted};
use crate::web::host;
use crate::web::jobs::languages::NotesOnPair;
use crate::web::jobs::values::Summarize;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::divider::{Edge, divider};
use crate::web::session::marks::MarksAction;
use crate::web::session::storage::{LocalStorage, Theme};
use crate::web::session::{Action, Session, Tab};
use crate::web::views::Views;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

/// Storing a longer text and showing it are two tasks, so that the page can answer in between.
const MAX_BYTES_STORED_AT_ONCE: usize = 1 << 19;

pub struct App {
    lab: Lab,
    storing: Option<Timeout>,
    _listeners: [EventListener; 2],
}

pub enum Message {
    Act(Action),
    /// The action follows the link in the address bar.
    Follow(Action),
    Store,
    /// The browser has moved in its history.
    Back,
    /// More of the linked course has come.
    Course,
}

fn store(session: &mut Session) {
    session.save(&LocalStorage, host::now(), host::random(1_000_000_000));
}

impl App {
    fn commit(&mut self, mut session: Session, context: &Context<Self>) {
        let before = &self.lab.session;
        if session.opened != before.opened {
            session.resume_attempt(&LocalStorage, &hosted::entries());
        }
        if session.is_reviewing() && !before.is_reviewing() {
            enter_review();
        }
        if !Rc::ptr_eq(&session.typed, &before.typed) {
            host::remember_text(&session.typed.text);
            match session.typed.text.len() {
                _ if host::is_embedded() => {}
                ..=MAX_BYTES_STORED_AT_ONCE => store(&mut session),
                _ => {
                    let link = context.link().clone();
                    self.storing = Some(Timeout::new(0, move || link.send_message(Message::Store)));
                }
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
        remember_place(&session);
        self.lab.session = Rc::new(session);
    }
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> App {
        let link = context.link().clone();
        let on_link = EventListener::new(&host::window(), "hashchange", move |_| {
            let Some(action) = follow_link() else { return };
            host::keep_drafts();
            link.send_message(Message::Follow(action));
        });
        let link = context.link().clone();
        let on_back = EventListener::new(&host::window(), "popstate", move |_| {
            link.send_message(Message::Back);
        });
        hosted::load(context.link().callback(|()| Message::Course));
        let dispatch = context.link().callback(Message::Act);
        let mut app =
            App { lab: Lab { session: Rc::default(), dispatch }, storing: None, _listeners: [on_link, on_back] };
        let mut session = resume();
        if let Some(action) = follow_link() {
            let is_damaged = matches!(action, Action::Notify(_));
            session.apply(action);
            if is_damaged && !host::is_embedded() {
                leave_link();
            }
        }
        app.commit(session, context);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let mut session = self.lab.session.as_ref().clone();
        // Whatever comes first may leave this workbook.
        if self.storing.take().is_some() {
            store(&mut session);
        }
        match message {
            Message::Store => {}
            Message::Back if session.is_reviewing() => session.apply(Action::Marks(MarksAction::Return)),
            Message::Back => {}
            // A link may be newer than the course, as a teacher's is who tries a correction.
            Message::Course if is_at_link() => {}
            Message::Course => session.follow_course(&LocalStorage, &hosted::entries()),
            Message::Follow(action) => session.apply(action),
            Message::Act(action) => {
                session.apply(action);
                if !host::is_embedded() && !Rc::ptr_eq(&session.typed, &self.lab.typed) {
                    leave_link();
                }
            }
        }
        self.commit(session, context);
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
    let folded_at = use_state_eq(|| None);
    let is_folded = *folded_at == Some(lab.opened);
    let fold = with!(lab => move |_| folded_at.set((!is_folded).then_some(lab.opened)));
    let overview = use_job(&lab, Some(Summarize));
    // Summaries from before an edit stay up until the new ones come, unless they would sit on the wrong statements.
    let standing = overview.answer.clone().filter(|overview| overview.summaries.len() == lab.document.statements.len());
    let pair = NotesOnPair { names: [lab.view.automaton.clone(), lab.view.other.clone()] };
    let on_pair = use_job(&lab, (lab.view.tab == Tab::Compare && !lab.view.other.is_empty()).then_some(pair));
    let is_staged = lab.is_presenting || host::is_embedded();
    let panel = course::panel(&lab);
    let has_side = !is_staged || panel.is_some();
    let modes = [
        (*shows_objects, "shows-objects"),
        (lab.is_presenting, "presenting"),
        (host::is_embedded(), "embedded"),
        (panel.is_some(), "has-course"),
        (is_folded, "folds-course"),
        (lab.welcome.has_few_tabs, "introducing"),
    ];
    html! {
        <div class={classes!("page", modes.map(|(is_on, class)| is_on.then_some(class)))}>
            <Input />
            <course::paper::Paper />
            if lab.is_presenting {
                <Presenting />
            } else if host::is_embedded() {
                <Embedded />
            } else {
                <Header on_objects={with!(shows_objects => move |_| shows_objects.set(!*shows_objects))} />
            }
            <div class="columns">
                <div class="side">
                    if panel.is_some() { { course::fold_button(is_folded, fold.into()) } }
                    <>{ for panel }</>
                    if !is_staged { <Objects overview={standing.clone()} on_chosen={with!(shows_objects => move |()| shows_objects.set(false))} /> }
                    <Reminder />
                </div>
                if has_side { { divider("the side", Edge::Before) } }
                <main>
                    { banners(&lab) }
                    <Views key={format!("{} {} {}", lab.opened, course::sheet::place(&lab.document), lab.is_presenting)} />
                    { notes(&lab, standing.as_deref(), on_pair.answer.as_deref()) }
                </main>
                if lab.shows_text && !lab.is_presenting {
                    { divider("the text", Edge::After) }
                    <TextPane overview={overview.fresh().cloned()} />
                }
                if lab.help.is_some() {
                    { divider("the manual", Edge::After) }
                    <Help />
                }
            </div>
            <course::marks::Marker />
            { toasts(&lab) }
            <Dialogs />
        </div>
    }
}

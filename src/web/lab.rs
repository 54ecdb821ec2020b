//! The handle through which components read the session and send it actions.

use super::session::{Action, Session, View};
use crate::base::error::Result;
use crate::workbook::Document;
use gloo_events::{EventListener, EventListenerOptions};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

#[derive(Clone)]
pub struct Lab {
    pub session: Rc<Session>,
    pub dispatch: Callback<Action>,
}

impl PartialEq for Lab {
    fn eq(&self, other: &Lab) -> bool {
        Rc::ptr_eq(&self.session, &other.session)
    }
}

impl std::ops::Deref for Lab {
    type Target = Session;

    fn deref(&self) -> &Session {
        &self.session
    }
}

impl Lab {
    pub fn send(&self, action: Action) {
        self.dispatch.emit(action);
    }

    pub fn on<Event: 'static>(&self, action: impl Fn(Event) -> Action + 'static) -> Callback<Event> {
        self.dispatch.reform(action)
    }

    /// For an action that may have become void by the time of the event.
    pub fn on_if_any<Event: 'static>(&self, action: impl Fn(Event) -> Option<Action> + 'static) -> Callback<Event> {
        let dispatch = self.dispatch.clone();
        Callback::from(move |event| action(event).into_iter().for_each(|action| dispatch.emit(action)))
    }

    /// A callback that changes what is shown.
    pub fn showing<Event: 'static>(&self, change: impl Fn(&mut View) + Clone + 'static) -> Callback<Event> {
        self.on(move |_| Action::show(change.clone()))
    }

    /// A callback that edits the workbook, as one step of undo.
    pub fn editing<Event: 'static>(
        &self,
        change: impl Fn(&Document, &mut View) -> Result<String> + Clone + 'static,
    ) -> Callback<Event> {
        self.on(move |_| Action::edit(change.clone()))
    }
}

#[hook]
pub fn use_lab() -> Lab {
    use_context::<Lab>().expect("the app provides the lab")
}

/// Listens on the document for as long as the component lives, always with the latest `handler`.
#[hook]
pub fn use_document_event<Kind, Handler>(name: &'static str, handler: Handler)
where
    Kind: JsCast + 'static,
    Handler: Fn(&Kind) + 'static,
{
    let handler: Rc<dyn Fn(&Kind)> = Rc::new(handler);
    let latest = use_mut_ref(|| handler.clone());
    latest.replace(handler);
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(&super::host::document(), name, options, move |event| {
            let handler = latest.borrow().clone();
            if let Some(event) = event.dyn_ref().filter(|_| !event.default_prevented()) {
                handler(event);
            }
        });
        move || drop(listener)
    });
}

/// Compares by address, for keys of `use_memo` that are too large to compare by content.
pub struct Same<T>(pub Option<Rc<T>>);

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }
}

/// Clones the named values into a closure.
macro_rules! with {
    ($($name:ident),+ => $closure:expr) => {{
        $(let $name = $name.clone();)+
        $closure
    }};
}
pub(crate) use with;

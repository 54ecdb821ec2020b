//! The hooks through which a component asks the worker.

use super::host;
use super::jobs::{Query, Request, encoded};
use super::lab::{Lab, with};
use crate::base::error::Error;
use crate::workbook::document::fingerprint;
use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

/// Why a job has no answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    Failed(Error),
    /// Cancelled, or the worker died.
    Interrupted(String),
}

pub struct Job<T: ?Sized> {
    /// While an edit is being taken in, the answer from before it.
    pub answer: Option<Rc<T>>,
    pub is_fresh: bool,
    pub stop: Option<Stop>,
}

impl<T> Job<T> {
    pub fn ready(answer: Rc<T>) -> Job<T> {
        Job { answer: Some(answer), is_fresh: true, stop: None }
    }

    /// The answer, if it is about the workbook as it is now.
    pub fn fresh(&self) -> Option<&Rc<T>> {
        self.answer.as_ref().filter(|_| self.is_fresh)
    }
}

/// Turns the worker's bytes into an answer. It is all that differs between jobs, so the rest is compiled once.
type Decode = fn(&[u8]) -> Result<Rc<dyn Any>, Stop>;

fn decode<T: DeserializeOwned + 'static>(bytes: &[u8]) -> Result<Rc<dyn Any>, Stop> {
    let answer: Result<T, Error> = postcard::from_bytes(bytes).map_err(|error| Stop::Interrupted(error.to_string()))?;
    Ok(Rc::new(answer.map_err(Stop::Failed)?))
}

/// The workbook's text, copied once however many jobs are about it.
fn outside_wasm(text: Rc<str>) -> Uint8Array {
    thread_local! {
        static LATEST: RefCell<Option<(Rc<str>, Uint8Array)>> = RefCell::default();
    }
    LATEST.with_borrow_mut(|latest| {
        latest.take_if(|(copied, _)| !Rc::ptr_eq(copied, &text));
        latest.get_or_insert_with(|| (text.clone(), text.as_bytes().into())).1.clone()
    })
}

#[hook]
fn use_any_job(lab: &Lab, query: Option<Query>, decode: Decode) -> Job<dyn Any> {
    let outcome = use_state(|| None::<(Query, u64, Result<Rc<dyn Any>, Stop>)>);
    let key = query
        .as_ref()
        .map_or(0, |query| fingerprint((query, query.inputs(&lab.document), lab.settings.limits, lab.retries)));
    let (text, limits, setter) = (lab.document.text.clone(), lab.settings.limits, outcome.setter());
    let read = move |reply: JsValue| match reply.as_string() {
        Some(reason) => Err(Stop::Interrupted(reason)),
        None => decode(&reply.unchecked_into::<Uint8Array>().to_vec()),
    };
    use_effect_with(
        key,
        with!(query => move |&key| {
            let running = query.map(|query| {
                let request = encoded(&Request { limits, query: query.clone() });
                let done = Closure::<dyn FnMut(JsValue)>::new(move |reply: JsValue| setter.set(Some((query.clone(), key, read(reply)))));
                (host::submit(request, &outside_wasm(text), done.as_ref().unchecked_ref()), done)
            });
            move || running.into_iter().for_each(|(job, _)| host::withdraw(job))
        }),
    );
    match outcome.as_ref().filter(|(answered, ..)| Some(answered) == query.as_ref()) {
        Some((_, answered, result)) => Job {
            answer: result.clone().ok(),
            is_fresh: *answered == key,
            stop: result.clone().err().filter(|_| *answered == key),
        },
        None => Job { answer: None, is_fresh: false, stop: None },
    }
}

/// Keeps `query` answered as the workbook changes. Work that is no longer wanted is stopped.
#[hook]
pub fn use_job<T>(lab: &Lab, query: Option<Query>) -> Job<T>
where
    T: DeserializeOwned + 'static,
{
    let Job { answer, is_fresh, stop } = use_any_job(lab, query, decode::<T>);
    Job { answer: answer.and_then(|answer| answer.downcast().ok()), is_fresh, stop }
}

/// As `use_job`, but the last answer stays up while the next query is being answered, so that a view does not flicker.
#[hook]
pub fn use_steady_job<T>(lab: &Lab, query: Option<Query>) -> Job<T>
where
    T: DeserializeOwned + 'static,
{
    let job = use_job::<T>(lab, query);
    let latest = use_mut_ref(|| None);
    if job.answer.is_some() || job.stop.is_some() {
        latest.replace(job.answer.clone());
    }
    Job { answer: latest.borrow().clone(), ..job }
}

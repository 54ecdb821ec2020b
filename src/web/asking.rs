//! The hooks through which a component asks the worker.

use super::host;
use super::jobs::workshop::run_here;
use super::jobs::{AnyJob, Job, Request, encoded};
use super::lab::Lab;
use crate::base::error::Error;
use crate::workbook::syntax::document::fingerprint;
use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use std::any::Any;
use std::cell::RefCell;
use std::hash::Hash;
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

/// What there is of a job's answer.
pub struct Reply<T: ?Sized> {
    /// While an edit is being taken in, the answer from before it.
    pub answer: Option<Rc<T>>,
    pub is_fresh: bool,
    pub stop: Option<Stop>,
}

impl<T> Reply<T> {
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

/// A job that the worker has finished.
struct Finished {
    job: AnyJob,
    key: u64,
    result: Result<Rc<dyn Any>, Stop>,
}

/// `key` changes when the job must be done again.
#[hook]
fn use_worker(lab: &Lab, job: Option<AnyJob>, key: u64, decode: Decode) -> Reply<dyn Any> {
    let finished = use_state(|| None::<Finished>);
    let setter = finished.setter();
    let text = lab.document.text.clone();
    let limits = lab.settings.limits;
    let read = move |reply: JsValue| match reply.as_string() {
        Some(reason) => Err(Stop::Interrupted(reason)),
        None => decode(&reply.unchecked_into::<Uint8Array>().to_vec()),
    };
    let submit = move |job: AnyJob| {
        let request = encoded(&Request { limits, job: job.clone() });
        let finish = move |reply: JsValue| setter.set(Some(Finished { job: job.clone(), key, result: read(reply) }));
        let done = Closure::<dyn FnMut(JsValue)>::new(finish);
        (host::submit(request, &outside_wasm(text), done.as_ref().unchecked_ref()), done)
    };
    let wanted = job.clone();
    use_effect_with((key, job.is_some()), move |_| {
        let running = wanted.map(submit);
        move || running.into_iter().for_each(|(number, _)| host::withdraw(number))
    });
    match finished.as_ref().filter(|finished| Some(&finished.job) == job.as_ref()) {
        Some(finished) => Reply {
            answer: finished.result.clone().ok(),
            is_fresh: finished.key == key,
            stop: finished.result.clone().err().filter(|_| finished.key == key),
        },
        None => Reply { answer: None, is_fresh: false, stop: None },
    }
}

/// Keeps `job` answered as the workbook changes. Work that is no longer wanted is stopped.
#[hook]
pub fn use_job<J>(lab: &Lab, job: Option<J>) -> Reply<J::Answer>
where
    J: Job + Clone + Hash + Into<AnyJob>,
{
    let inputs = job.as_ref().map(|job| job.inputs(&lab.document));
    let key = fingerprint((&job, inputs, lab.settings.limits, lab.retries));
    let at_once = use_memo(key, |_| {
        let quick = job.as_ref().filter(|job| job.is_quick(&lab.document))?;
        Some(run_here(quick, lab.document.clone(), lab.settings.limits).map(Rc::new))
    });
    let slow = job.clone().filter(|_| at_once.is_none()).map(Into::into);
    let Reply { answer, is_fresh, stop } = use_worker(lab, slow, key, decode::<J::Answer>);
    match at_once.as_ref().clone() {
        Some(result) => Reply { answer: result.clone().ok(), is_fresh: true, stop: result.err().map(Stop::Failed) },
        None => Reply { answer: answer.and_then(|answer| answer.downcast().ok()), is_fresh, stop },
    }
}

/// As `use_job`, but the last answer stays up while the next job is being done, so that a view does not flicker.
#[hook]
pub fn use_steady_job<J>(lab: &Lab, job: Option<J>) -> Reply<J::Answer>
where
    J: Job + Clone + Hash + Into<AnyJob>,
{
    let reply = use_lasting_job(lab, job);
    let has_stopped = use_mut_ref(|| false);
    if reply.is_fresh {
        has_stopped.replace(reply.stop.is_some());
    }
    let answer = reply.answer.filter(|_| !*has_stopped.borrow());
    Reply { answer, ..reply }
}

/// As `use_steady_job`, and the last answer stays beside a failure too.
#[hook]
pub fn use_lasting_job<J>(lab: &Lab, job: Option<J>) -> Reply<J::Answer>
where
    J: Job + Clone + Hash + Into<AnyJob>,
{
    let reply = use_job(lab, job);
    let latest = use_mut_ref(|| None);
    if reply.answer.is_some() {
        latest.replace(reply.answer.clone());
    }
    Reply { answer: latest.borrow().clone(), ..reply }
}

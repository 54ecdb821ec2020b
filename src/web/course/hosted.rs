//! A teacher's own course, in files beside the site.

use crate::base::decode::decode;
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::course::outline::Outline;
use crate::course::path::{Course, Entry};
use crate::web::host;
use gloo_timers::callback::Timeout;
use js_sys::{Promise, Uint8Array};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::Callback;

const MAX_FILES: usize = 500;
/// While some files are missing, those that have come are shown after this many milliseconds.
const PATIENCE: u32 = 1000;

thread_local! {
    static COURSE: Cell<Option<&'static Course>> = const { Cell::new(None) };
}

/// As far as it has come. `None` if the page's address names no course.
pub fn course() -> Option<&'static Course> {
    COURSE.get()
}

pub fn entries() -> Vec<&'static Entry> {
    course().into_iter().flat_map(Course::entries).collect()
}

/// Views hold on to entries, so a course is never freed. There is at most one for each second of loading.
fn publish(course: Course) {
    COURSE.set(Some(Box::leak(Box::new(course))));
}

async fn text(file: &str, request: Promise) -> Result<String> {
    let reply = JsFuture::from(request).await.unwrap_or_else(|reason| reason);
    match reply.as_string() {
        Some(reason) => Err(Error::new(format!("{file}: {reason}"))),
        None => decode(file, &Uint8Array::new(&reply).to_vec(), &mut Notes::default()),
    }
}

fn untitled() -> Course {
    Course { title: "The linked course".into(), ..Course::default() }
}

/// Loads the course while the page is in use, since a host may never answer. `on_change` is called as more of it comes.
pub fn load(on_change: Callback<()>) {
    let Some(address) = host::course_outline() else { return };
    publish(Course { awaited: vec![address.clone()], ..untitled() });
    spawn_local(async move {
        match outline(&address).await {
            Ok(outline) => Loading::start(&address, outline, on_change),
            Err(error) => {
                publish(Course { problems: vec![error.to_string()], ..untitled() });
                on_change.emit(());
            }
        }
    });
}

async fn outline(address: &str) -> Result<Outline> {
    let text = text(address, host::fetch_course_file(address, "")).await?;
    if text.trim_start().starts_with('<') {
        return Err(Error::new(format!("{address} is a web page, not a course's outline.")));
    }
    let outline = Outline::read(&text);
    if !(1..=MAX_FILES).contains(&outline.files().count()) {
        return Err(Error::new(format!("{address} must list from 1 to {MAX_FILES} files.")));
    }
    Ok(outline)
}

/// A course whose files are on their way.
struct Loading {
    outline: Outline,
    texts: RefCell<BTreeMap<String, Result<String>>>,
    timer: RefCell<Option<Timeout>>,
    on_change: Callback<()>,
}

impl Loading {
    fn start(address: &str, outline: Outline, on_change: Callback<()>) {
        let loading = Rc::new(Loading { outline, texts: RefCell::default(), timer: RefCell::default(), on_change });
        loading.show_soon();
        for file in loading.outline.files().cloned() {
            let request = host::fetch_course_file(address, &file);
            let loading = loading.clone();
            spawn_local(async move {
                let text = text(&file, request).await;
                loading.texts.borrow_mut().insert(file, text);
                let is_whole = loading.outline.files().all(|file| loading.texts.borrow().contains_key(file));
                if is_whole { loading.show() } else { loading.show_soon() }
            });
        }
    }

    fn show_soon(self: &Rc<Self>) {
        let loading = self.clone();
        self.timer.borrow_mut().get_or_insert_with(|| Timeout::new(PATIENCE, move || loading.show()));
    }

    fn show(&self) {
        let _timer = self.timer.take();
        publish(Course::read(&self.outline, |file| self.texts.borrow().get(file).cloned()));
        self.on_change.emit(());
    }
}

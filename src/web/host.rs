//! What the page asks of the browser. The parts that are shorter in JavaScript are in `www/`.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    pub fn download(name: &str, media_type: &str, text: &str);
    #[wasm_bindgen(js_name = downloadPng)]
    pub fn download_png(name: &str, svg: &str);
}

#[wasm_bindgen(raw_module = "./fetching.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = fetchManual)]
    pub async fn fetch_manual() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = courseOutline)]
    pub fn course_outline() -> Option<String>;
    /// The promise gives bytes, or else a string that says why there are none.
    #[wasm_bindgen(js_name = fetchCourseFile)]
    pub fn fetch_course_file(outline: &str, file: &str) -> js_sys::Promise;
}

#[wasm_bindgen(raw_module = "./submissions.js")]
extern "C" {
    #[wasm_bindgen(js_name = hasBundle)]
    pub fn has_bundle(dropped: Option<web_sys::DataTransfer>) -> bool;
    /// The promise gives pairs of a path and a `File`.
    #[wasm_bindgen(js_name = filesOf)]
    pub fn files_of(event: &Event) -> js_sys::Promise;
}

#[wasm_bindgen(raw_module = "./clipboard.js")]
extern "C" {
    /// Gives whether the field's text was copied.
    #[wasm_bindgen(js_name = copyField)]
    pub async fn copy_field(field: &Element) -> JsValue;
}

#[wasm_bindgen(raw_module = "./drafts.js")]
extern "C" {
    /// Makes what is typed in a field, or chosen in a picker, take effect.
    #[wasm_bindgen(js_name = keepDrafts)]
    pub fn keep_drafts();
}

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    #[wasm_bindgen(js_name = sitePath)]
    pub fn site_path() -> String;
    /// Gives whether the browser promises to keep the storage.
    #[wasm_bindgen(js_name = askToPersist)]
    pub async fn ask_to_persist() -> JsValue;
}

#[wasm_bindgen(raw_module = "./recovery.js")]
extern "C" {
    /// Keeps the workbook outside wasm memory, where a reload or a panic cannot take it.
    #[wasm_bindgen(js_name = rememberText)]
    pub fn remember_text(text: &str);
    /// While work is at risk, the browser asks before it leaves the page.
    #[wasm_bindgen(js_name = rememberPlace)]
    pub fn remember_place(place: &str, is_at_risk: bool);
    /// What this tab remembered before it was reloaded.
    pub fn recall() -> JsValue;
    pub fn recover();
}

#[wasm_bindgen(raw_module = "./crash.js")]
extern "C" {
    #[wasm_bindgen(js_name = notePanic)]
    pub fn note_panic(message: &str);
}

#[wasm_bindgen(raw_module = "./screen.js")]
extern "C" {
    #[wasm_bindgen(js_name = isEmbedded)]
    pub fn is_embedded() -> bool;
    #[wasm_bindgen(js_name = fillScreen)]
    pub fn fill_screen(is_wanted: bool);
    #[wasm_bindgen(js_name = isForFingers)]
    pub fn is_for_fingers() -> bool;
    #[wasm_bindgen(js_name = isMotionWanted)]
    pub fn is_motion_wanted() -> bool;
    /// `path` has each point's x and y.
    pub fn travel(element: &Element, path: &[f64], duration: u32);
    pub fn reveal(scroller: &Element, cell: &Element);
}

#[wasm_bindgen(raw_module = "./jobs.js")]
extern "C" {
    /// `done` gets the answer, or else a string that says why there is none.
    pub fn submit(request: Vec<u8>, text: &js_sys::Uint8Array, done: &js_sys::Function) -> u32;
    pub fn withdraw(job: u32);
    #[wasm_bindgen(js_name = cancelAll)]
    pub fn cancel_all();
    /// `listener` gets the progress of work that has been running for a while, or `undefined`.
    #[wasm_bindgen(js_name = watchProgress)]
    pub fn watch_progress(listener: &js_sys::Function);
}

pub fn window() -> web_sys::Window {
    web_sys::window().expect("the page has a window")
}

pub fn document() -> web_sys::Document {
    window().document().expect("the page has a document")
}

pub fn now() -> f64 {
    js_sys::Date::now()
}

/// After the present update, so that the menu which asks for it is not printed.
pub fn print() {
    gloo_timers::callback::Timeout::new(0, || drop(window().print())).forget();
}

/// A number below `bound` that no other tab or teacher is likely to draw.
pub fn random(bound: u32) -> u32 {
    (js_sys::Math::random() * f64::from(bound)) as u32
}

/// The `value` of the input, text area or select that `event` is about.
pub fn value_of(event: &Event) -> String {
    event
        .target()
        .and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok()?.as_string())
        .unwrap_or_default()
}

/// The nearest element around the event's target that matches `selector`.
pub fn within(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Whether keys and the clipboard belong to a field, a menu or a dialog just now.
pub fn is_typing(event: &Event) -> bool {
    within(event, "input:not([type=checkbox]), textarea, select, dialog, .menu-items, .picker, .help-pane").is_some()
}

/// Ctrl, or Command on a Mac. Windows reports AltGr, which types a character, as Ctrl with Alt.
pub fn has_command_key(event: &KeyboardEvent) -> bool {
    event.ctrl_key() && !event.alt_key() || event.meta_key()
}

pub fn elements(root: &Element, selector: &str) -> Vec<Element> {
    let Ok(list) = root.query_selector_all(selector) else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.get(index)?.dyn_into().ok()).collect()
}

pub fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

pub fn focus(element: &Element) {
    // An SVG element has the same method.
    let _ = element.unchecked_ref::<HtmlElement>().focus();
}

/// Under a pointer, since scrolling would move what it points at.
pub fn focus_in_place(element: &Element) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}

/// Moves the focus among the elements of `root` that match `selector`, wrapping around.
pub fn step_focus(root: &Element, selector: &str, by: isize) -> Option<Element> {
    let items = elements(root, selector);
    let current = items.iter().position(|item| Some(item) == document().active_element().as_ref());
    let next = current.map_or(by.min(0), |current| current as isize + by).checked_rem_euclid(items.len() as isize)?;
    focus(&items[next as usize]);
    Some(items[next as usize].clone())
}

/// A title as the stem of a file's name.
pub fn file_stem(title: &str) -> String {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(10).collect();
    if words.is_empty() { "forestlab".into() } else { words.join("-") }
}

/// Focuses a text box with all its text selected.
pub fn select_text(selector: &str) {
    if let Some(field) = find(selector) {
        focus(&field);
        field.unchecked_into::<web_sys::HtmlInputElement>().select();
    }
}

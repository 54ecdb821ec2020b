//! The page and its worker. Logic lives in plain Rust; components render it and forward events.
//!
//! The exports are for the scripts in `www/` alone.

mod asking;
mod course;
mod host;
mod jobs;
mod lab;
mod parts;
mod script;
pub mod session;
mod shell;
mod views;

use wasm_bindgen::prelude::*;

/// Mounts the page in `root`.
#[wasm_bindgen]
pub fn start(root: web_sys::Element, catalogue: &str) -> Result<(), String> {
    course::catalogue::load(catalogue)?;
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        host::recover();
    }));
    yew::Renderer::<shell::App>::with_root(root).render();
    Ok(())
}

/// Answers one request in the worker. `text` is the workbook, unless that is as in the request before.
#[wasm_bindgen]
pub fn work(request: &[u8], text: Option<Vec<u8>>, progress: js_sys::Function) -> Result<Vec<u8>, String> {
    console_error_panic_hook::set_once();
    let report = move |what: &str, count: usize| {
        drop(progress.call1(&JsValue::NULL, &format!("{} {what}", crate::base::grouped(count as u64)).into()))
    };
    let request = postcard::from_bytes(request).map_err(|error| error.to_string())?;
    let text = text.map(String::from_utf8).transpose().map_err(|error| error.to_string())?;
    Ok(jobs::answer::answer(request, text, Box::new(report)))
}

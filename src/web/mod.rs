//! The page and its worker. Logic lives in plain Rust; components render it and forward events.
//!
//! The exports are for the scripts in `www/` alone.

mod course;
mod host;
mod jobs;
mod lab;
mod parts;
mod script;
mod session;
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

/// Answers one request in the worker.
#[wasm_bindgen]
pub fn work(request: &[u8], progress: js_sys::Function) -> Result<Vec<u8>, String> {
    console_error_panic_hook::set_once();
    let report = move |what: &str, count: usize| {
        drop(progress.call1(&JsValue::NULL, &format!("{} {what}", crate::base::grouped(count as u64)).into()))
    };
    Ok(jobs::answer::answer(postcard::from_bytes(request).map_err(|error| error.to_string())?, Box::new(report)))
}

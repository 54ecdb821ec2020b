//! The page and its engine. Logic lives in plain Rust; components render it and forward events.
//!
//! The exports are for the scripts in `www/` alone.

#[cfg(feature = "page")]
mod asking;
#[cfg(feature = "page")]
mod course;
#[cfg(feature = "engine")]
mod engine;
#[cfg(feature = "page")]
mod host;
mod jobs;
#[cfg(feature = "page")]
mod lab;
#[cfg(feature = "page")]
mod parts;
#[cfg(feature = "page")]
pub mod session;
#[cfg(feature = "page")]
mod shell;
#[cfg(feature = "page")]
mod views;

/// Mounts the page in `root`.
#[cfg(feature = "page")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn start(root: web_sys::Element, catalogue: &str) -> Result<(), String> {
    course::catalogue::load(catalogue)?;
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        host::recover();
    }));
    yew::Renderer::<shell::App>::with_root(root).render();
    Ok(())
}

//! What the scripts in `www/` call. None of it is promised to anyone else.

use super::{course, host, jobs, shell};
use crate::{Error, Format, Workbook};
use wasm_bindgen::prelude::*;

/// Mounts the page in `root`.
#[wasm_bindgen]
pub fn start(root: web_sys::Element, catalogue: String) -> Result<(), String> {
    course::catalogue::load(&catalogue)?;
    root.set_text_content(None);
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
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        host::note_panic(info.payload_as_str().unwrap_or("a panic"));
    }));
    let report = move |what: &str, count: usize| {
        drop(progress.call1(&JsValue::NULL, &format!("{} {what}", crate::base::grouped(count as u64)).into()))
    };
    let request = postcard::from_bytes(request).map_err(|error| error.to_string())?;
    let text = text.map(String::from_utf8).transpose().map_err(|error| error.to_string())?;
    Ok(jobs::workshop::answer(request, text, Box::new(report)))
}

/// A workbook, as the JavaScript interface holds it.
#[wasm_bindgen]
pub struct Script(Workbook);

fn thrown(error: Error) -> js_sys::Error {
    let thrown = js_sys::Error::new(&error.to_string());
    thrown.set_name(if error.is_limit() { "LimitError" } else { "InputError" });
    thrown
}

#[wasm_bindgen]
impl Script {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &str, workbook: &[u8]) -> Result<Script, js_sys::Error> {
        Workbook::read(file, workbook).map(Script).map_err(thrown)
    }

    pub fn alphabet(&mut self, labels: &str) -> Result<(), js_sys::Error> {
        self.0.set_alphabet(labels).map_err(thrown)
    }

    pub fn bind(&mut self, name: &str, file: &str, content: &[u8]) -> Result<(), js_sys::Error> {
        self.0.bind(name, file, content).map_err(thrown)
    }

    pub fn evaluate(&mut self, expression: &str, as_svg: bool) -> Result<String, js_sys::Error> {
        let format = if as_svg { Format::Svg } else { Format::Json };
        self.0.evaluate(expression, format).map(|output| output.text).map_err(thrown)
    }
}

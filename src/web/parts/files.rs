//! Choosing files, reading them as text, and saving the workbook as one.

use crate::base::decode::{allow_file_size, decode};
use crate::base::error::{Error, Result};
use crate::web::host;
use crate::web::lab::Lab;
use wasm_bindgen::JsCast;
use web_sys::{FileList, HtmlElement, HtmlInputElement};
use yew::prelude::*;

/// A file's position among those chosen, its name and its text.
pub type Read = (usize, String, Result<String>);

/// A hidden input, which `pick` opens.
pub fn file_picker(id: &'static str, on_read: Callback<Read>) -> Html {
    let onchange = move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        read_each(picker.files(), on_read.clone());
        picker.set_value("");
    };
    html! { <input {id} type="file" multiple=true hidden=true {onchange} /> }
}

pub fn pick(id: &str) {
    host::find(&format!("#{id}")).into_iter().for_each(|picker| picker.unchecked_into::<HtmlElement>().click());
}

/// Whether there was a file to read. A workbook comes first, so that the others can join it.
pub fn read_each(files: Option<FileList>, on_read: Callback<Read>) -> bool {
    let mut files: Vec<_> =
        files.iter().flat_map(|files| (0..files.length()).filter_map(|index| files.get(index))).collect();
    if let Some(workbook) = files.iter().position(|file| file.name().ends_with(".fl")) {
        files[..=workbook].rotate_right(1);
    }
    let has_files = !files.is_empty();
    wasm_bindgen_futures::spawn_local(async move {
        for (position, file) in files.into_iter().enumerate() {
            let read = async {
                allow_file_size(file.size() as u64)?;
                let buffer = wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await;
                decode(&js_sys::Uint8Array::new(&buffer.map_err(|_| Error::new("The file cannot be read."))?).to_vec())
            };
            on_read.emit((position, file.name(), read.await));
        }
    });
    has_files
}

pub fn save_file(lab: &Lab) {
    host::download(&format!("{}.fl", host::file_stem(&lab.title())), "text/plain", &lab.typed.versioned());
}

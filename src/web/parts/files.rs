//! Choosing files, reading them as text, and saving the workbook as one.

use super::controls::button;
use crate::base::decode::{allow_file_size, decode};
use crate::base::error::{Error, Result};
use crate::base::notes::Notes;
use crate::web::host;
use crate::web::jobs::reading;
use crate::web::lab::Lab;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{File, FileList, HtmlElement, HtmlInputElement};
use yew::prelude::*;

/// The files that were chosen together.
pub type Chosen = Vec<reading::File>;

/// A hidden input, which `pick` opens.
pub fn file_picker(id: &'static str, on_read: Callback<Result<Chosen>>) -> Html {
    let onchange = move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        read_all(picker.files(), on_read.clone());
        picker.set_value("");
    };
    html! { <input {id} type="file" multiple=true hidden=true {onchange} /> }
}

pub fn pick(id: &str) {
    host::find(&format!("#{id}")).into_iter().for_each(|picker| picker.unchecked_into::<HtmlElement>().click());
}

/// Whether there was a file to read. A workbook comes first, so that the others can join it,
/// and a DTD before the documents that need its entities.
pub fn read_all(files: Option<FileList>, on_read: Callback<Result<Chosen>>) -> bool {
    let mut files: Vec<_> =
        files.iter().flat_map(|files| (0..files.length()).filter_map(|index| files.get(index))).collect();
    files.sort_by_cached_key(|file| (!file.name().ends_with(".fl"), !file.name().ends_with(".dtd")));
    let has_files = !files.is_empty();
    if has_files {
        wasm_bindgen_futures::spawn_local(async move { on_read.emit(texts(files).await) });
    }
    has_files
}

pub async fn bytes(file: &File) -> Result<Vec<u8>> {
    let locate = |error: Error| error.in_file(&file.name(), "");
    allow_file_size(file.size() as u64).map_err(locate)?;
    let buffer = wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await;
    let buffer = buffer.map_err(|_| locate(Error::new("The file cannot be read.")))?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}

async fn texts(files: Vec<File>) -> Result<Chosen> {
    let mut chosen = Vec::new();
    for file in files {
        let mut notes = Notes::default();
        let text = decode(&file.name(), &bytes(&file).await?, &mut notes)?;
        let mut read = reading::File::new(file.name(), text);
        read.notes = notes;
        chosen.push(read);
    }
    Ok(chosen)
}

pub fn save_file(lab: &Lab) {
    host::download(&format!("{}.fl", host::file_stem(&lab.title())), "text/plain", &lab.typed.versioned());
}

/// Offers a text that the page could not keep or read.
pub fn rescue_button(file: String, text: Rc<str>) -> Html {
    button("Download it", Callback::from(move |_| host::download(&file, "text/plain", &text)))
}

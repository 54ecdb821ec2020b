//! Text that is typed in a view and is no part of the workbook, kept while the user looks at another view.

use crate::web::lab::{use_lab, with};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use yew::prelude::*;

thread_local! {
    /// By the field's name: the number of the opened workbook, and the text.
    static TEXTS: RefCell<FxHashMap<String, (u32, String)>> = RefCell::default();
}

/// What was last typed in the field of this name in the open workbook, and a callback that replaces it.
#[hook]
pub fn use_kept_text(name: String) -> (Option<String>, Callback<String>) {
    let opened = use_lab().opened;
    let redraw = use_force_update();
    let keep = Callback::from(with!(name => move |text| {
        TEXTS.with_borrow_mut(|texts| texts.insert(name.clone(), (opened, text)));
        redraw.force_update();
    }));
    let kept = TEXTS.with_borrow(|texts| texts.get(&name).cloned());
    (kept.filter(|&(workbook, _)| workbook == opened).map(|(_, text)| text), keep)
}

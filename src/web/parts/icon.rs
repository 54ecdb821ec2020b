use yew::prelude::*;

/// Each is the path of a 20 × 20 line drawing.
#[derive(Clone, Copy, PartialEq)]
pub struct Icon(&'static str);

impl Icon {
    pub const UNDO: Icon = Icon("M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9");
    pub const REDO: Icon = Icon("m13 4 4 4-4 4M17 8H8a4.5 4.5 0 0 0 0 9h3");
    pub const FIRST: Icon = Icon("M5 4v12M15 4l-7 6 7 6z");
    pub const BACK: Icon = Icon("m13 4-6 6 6 6");
    pub const FORWARD: Icon = Icon("m7 4 6 6-6 6");
    pub const LAST: Icon = Icon("M15 4v12M5 4l7 6-7 6z");
    pub const PLAY: Icon = Icon("M6 3.5v13L16.5 10z");
    pub const PAUSE: Icon = Icon("M7 4v12M13 4v12");
    pub const PLUS: Icon = Icon("M10 4v12M4 10h12");
    pub const MINUS: Icon = Icon("M4 10h12");
    pub const FIT: Icon = Icon("M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4");
    pub const DOWNLOAD: Icon = Icon("M10 3v10M6 9l4 4 4-4M4 17h12");
    pub const CLOSE: Icon = Icon("m5 5 10 10M15 5 5 15");
    pub const LIST: Icon = Icon("M3 5h14M3 10h14M3 15h14");
    pub const MORE: Icon = Icon("M4 10h.6M9.7 10h.6M15.4 10h.6");
    pub const HELP: Icon =
        Icon("M18 10a8 8 0 1 1-16 0 8 8 0 0 1 16 0zM7.6 8a2.4 2.4 0 1 1 3.4 2.2c-.7.4-1 .8-1 1.5M10 14.4v.2");
    pub const CODE: Icon = Icon("m7 5-5 5 5 5M13 5l5 5-5 5");
    pub const LINK: Icon = Icon("M8 12l4-4M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9");
    pub const SEARCH: Icon = Icon("M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0zM13 13l4 4");
    pub const SCREEN: Icon = Icon("M3 4h14v9H3zM10 13v4M6.5 17h7");
    pub const POINTER: Icon = Icon("m5 3 11 7-5 1.5L8 17z");
    pub const AREA: Icon = Icon("M3 6V3h3M9 3h2M14 3h3v3M17 9v2M17 14v3h-3M11 17H9M6 17H3v-3M3 11V9");
    pub const STATE: Icon = Icon("M17 10a7 7 0 1 1-14 0 7 7 0 0 1 14 0z");
    pub const ARROW: Icon = Icon("M3 14C6 6 11 5 17 7M14 3l3 4-4 3");

    pub fn html(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={self.0} /></svg> }
    }

    /// A button that shows only this icon.
    pub fn button(self, name: impl Into<AttrValue>, is_enabled: bool, onclick: Callback<MouseEvent>) -> Html {
        let name = name.into();
        html! {
            <button type="button" class="quiet" aria-label={name.clone()} title={name} disabled={!is_enabled} {onclick}>
                { self.html() }
            </button>
        }
    }
}

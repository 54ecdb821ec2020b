//! Keeps the part in use of a long table or list in sight.

use crate::web::host;
use web_sys::Element;
use yew::prelude::*;

/// The element that gets this reference scrolls to the first match of `selectors` whenever `content` changes.
#[hook]
pub fn use_scroller<T: PartialEq + 'static>(content: T, selectors: &'static [&'static str]) -> NodeRef {
    let scroller = use_node_ref();
    use_effect_with((scroller.clone(), content), move |(scroller, _)| {
        let Some(scroller) = scroller.cast::<Element>() else { return };
        let lit = selectors.iter().flat_map(|selector| host::elements(&scroller, selector)).next();
        lit.iter().for_each(|cell| host::reveal(&scroller, cell));
    });
    scroller
}

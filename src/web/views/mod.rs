//! The tabs, and the view behind each.

mod algebra;
mod automaton;
mod compare;
mod constructions;
pub mod drawing;
mod forest;
mod logic;
mod looks;
mod models;
mod object;
mod passage;
mod pumping;
mod rules;
mod run;
mod story;
mod substitution;
mod syntax;
mod test_list;
mod verdict;
mod written;

use super::host;
use super::lab::{Lab, use_lab};
use super::parts::controls::{button, primary};
use super::parts::starters::{new_automaton, new_forest};
use super::parts::status::placeholder;
use super::session::{Action, Tab, Welcome};
use crate::automaton::Model;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct NameProps {
    /// The object's name in the workbook.
    pub name: AttrValue,
}

#[component]
pub fn Views() -> Html {
    let lab = use_lab();
    let view = &lab.view;
    let has_few_tabs = lab.welcome.has_few_tabs;
    let is_listed =
        |&(place, (tab, _)): &(usize, (Tab, &str))| !has_few_tabs || place < Tab::FOR_BEGINNERS || tab == view.tab;
    let tabs = Tab::ALL.into_iter().enumerate().filter(is_listed).map(|(_, (tab, name))| {
        let is_open = tab == view.tab;
        html! {
            <button key={name} type="button" role="tab" id={format!("tab-{name}")} aria-selected={is_open.to_string()}
                aria-controls="view"
                tabindex={if is_open { "0" } else { "-1" }} onclick={lab.showing(move |view| view.tab = tab)}
                onmousedown={release_focus}>{ name }</button>
        }
    });
    let open = Tab::ALL.into_iter().find(|&(tab, _)| tab == view.tab).map_or("", |(_, name)| name);
    use_effect_with(open, |open| {
        // On a narrow screen the row of tabs scrolls.
        let tab = host::document().get_element_by_id(&format!("tab-{open}"));
        if let Some((row, tab)) = tab.and_then(|tab| Some((tab.closest(".tabs").ok()??, tab))) {
            let (row_box, tab_box) = (row.get_bounding_client_rect(), tab.get_bounding_client_rect());
            let overhang = (tab_box.right() - row_box.right()).max(0.0) + (tab_box.left() - row_box.left()).min(0.0);
            row.set_scroll_left(row.scroll_left() + overhang.round() as i32);
        }
    });
    let name = AttrValue::from(view.automaton.clone());
    let content = match view.tab {
        Tab::Edit if view.object.is_empty() => {
            welcome(&lab, "This workbook is empty. Draw something, or paste or drop a file here.")
        }
        Tab::Edit => html! { <object::Object /> },
        Tab::Algebra if view.algebra_subject(&lab.document) != view.automaton => html! { <algebra::Algebra /> },
        Tab::Logic => html! { <logic::Logic /> },
        Tab::Substitution => html! { <substitution::Substitution /> },
        _ if name.is_empty() => welcome(&lab, "This view needs an automaton, and the workbook has none yet."),
        _ if lab.document.block(&name).is_some_and(|block| block.automaton.accepting.is_empty()) => {
            let draw = lab.showing(|view| (view.tab, view.object) = (Tab::Edit, view.automaton.clone()));
            placeholder(
                format!("{name} has no state yet. Draw its states first, and then come back."),
                primary("Draw it", draw),
            )
        }
        Tab::Models => html! { <models::Models {name} /> },
        Tab::Run => html! { <run::Run {name} /> },
        Tab::Tests => html! { <test_list::TestList {name} /> },
        Tab::Determinize => html! { <constructions::Determinize {name} /> },
        Tab::Minimize => html! { <constructions::Minimize {name} /> },
        Tab::Algebra => html! { <algebra::Algebra /> },
        Tab::Compare => html! { <compare::Compare {name} /> },
    };
    let welcome = Welcome { has_few_tabs: false, ..lab.welcome };
    let show_all = lab.on(move |_| Action::Welcome(welcome));
    let subject = match view.tab {
        Tab::Edit => &view.object,
        Tab::Logic => view.formula(&lab.document).unwrap_or(""),
        _ => &view.automaton,
    };
    html! {
        <>
            <div key="tabs" class="tabs">
                <div role="tablist" aria-label="Views" onkeydown={move_between_tabs}>{ for tabs }</div>
                if has_few_tabs {
                    <button type="button" class="more" onclick={show_all}><span aria-hidden="true">{ "+" }</span>{ "More views" }</button>
                }
            </div>
            <div key={format!("view of {subject}")} id="view" class="view" role="tabpanel"
                aria-labelledby={format!("tab-{open}")}>{ content }</div>
        </>
    }
}

/// After a click on a tab, the arrow keys belong to the player and not to the row of tabs.
fn release_focus(event: MouseEvent) {
    event.prevent_default();
    let focused = host::document().active_element().map(wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>);
    focused.into_iter().for_each(|element| drop(element.blur()));
}

fn move_between_tabs(event: KeyboardEvent) {
    let by = match event.key().as_str() {
        "ArrowRight" => 1,
        "ArrowLeft" => -1,
        _ => return,
    };
    if let Some(tabs) = host::within(&event, "[role=tablist]") {
        host::step_focus(&tabs, "[role=tab]", by);
        event.prevent_default();
    }
}

fn welcome(lab: &Lab, message: &'static str) -> Html {
    let actions = html! { <>{ primary("New automaton", lab.on(|_| new_automaton(Model::Budfa))) }{ button("New forest", lab.on(|_| new_forest())) }</> };
    placeholder(message, actions)
}

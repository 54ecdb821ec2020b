//! The manual beside the views.

mod figure;
mod manual;

use crate::base::scanner::quote;
use crate::web::course;
use crate::web::host;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::select;
use crate::web::parts::icon::Icon;
use crate::web::parts::status::placeholder;
use crate::web::session::{Action, Tab};
use crate::workbook::Kind;
use figure::{Figure, open_example};
use manual::{Manual, Match, Page, Part, Section, use_manual};
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

const MAX_MATCHES: usize = 30;
/// In a narrower window the manual covers the views.
const BESIDE_PIXELS: i32 = 1000;

/// The part of the manual for what is on screen.
pub fn place_for(lab: &Lab) -> &'static str {
    let kind = lab.document.exact_kind(&lab.view.object);
    match lab.view.tab {
        _ if course::is_teachers_copy(&lab.document) => "teaching#exercises",
        Tab::Edit if kind.is_some_and(Kind::is_written) => "guide#drawing-rules",
        Tab::Edit if kind == Some(Kind::Forest) => "guide#drawing-a-forest",
        Tab::Edit => "guide#edit",
        Tab::Run => "guide#run",
        Tab::Tests => "guide#tests",
        Tab::Determinize => "guide#determinize",
        Tab::Minimize => "guide#minimize",
        Tab::Algebra => "guide#algebra",
        Tab::Compare => "guide#compare",
        Tab::Models => "guide#models",
        Tab::Logic => "guide#logic",
        Tab::Substitution => "guide#substitution",
    }
}

/// Follows a link to the manual, wherever in the page it is.
pub fn follow_link(lab: &Lab, event: &Event) {
    if let Some(place) = host::within(event, "[data-help]").and_then(|link| link.get_attribute("data-help")) {
        event.prevent_default();
        lab.send(Action::Help(Some(place)));
    }
}

#[component]
pub fn Help() -> Html {
    let lab = use_lab();
    let query = use_state_eq(String::new);
    let manual = use_manual();
    let field = use_node_ref();
    use_effect_with(
        (),
        with!(field => move |()| {
            let opener = host::document().active_element();
            field.cast().iter().filter(|_| !host::is_for_fingers()).for_each(host::focus);
            move || opener.iter().for_each(host::focus_in_place)
        }),
    );
    use_effect_with(lab.help.clone(), with!(query => move |_| query.set(String::new())));
    let oninput = with!(query => move |event: InputEvent| query.set(host::value_of(&event)));
    let onkeydown = lab.on_if_any(|event: KeyboardEvent| (event.key() == "Escape").then_some(Action::Help(None)));
    let content = match manual {
        None => placeholder("The manual is loading…", Html::default()),
        Some(Err(())) => placeholder("The manual could not be loaded. Go online, and open it again.", Html::default()),
        Some(Ok(manual)) if query.trim().is_empty() => html! { <Reader {manual} /> },
        Some(Ok(manual)) => matches(&manual, &query, Callback::from(with!(query => move |_| query.set(String::new())))),
    };
    html! {
        <aside class="help-pane" aria-label="Manual" {onkeydown}>
            <div class="pane-title">
                <input type="text" class="grow" ref={field} aria-label="Search the manual"
                    placeholder="Search the manual" value={(*query).clone()} {oninput} />
                { Icon::CLOSE.button("Close the manual", true, lab.on(|_| Action::Help(None))) }
            </div>
            { content }
        </aside>
    }
}

fn matches(manual: &Manual, query: &str, on_choose: Callback<MouseEvent>) -> Html {
    let found = manual.search(query);
    let row = |Match { page, section, excerpt }: &Match| {
        html! {
            <li>
                <a href="#help" data-help={format!("{}#{}", page.name, section.anchor)}
                    onclick={&on_choose}>{ &section.title }</a>
                <span class="hint">{ " in " }{ page.title() }</span>
                <p>{ excerpt }</p>
            </li>
        }
    };
    html! {
        <div class="manual" tabindex="0" role="group" aria-label="Matches">
            if found.is_empty() { <p role="status">{ "No part of the manual has all these words. Try fewer." }</p> }
            <ul class="matches">{ for found.iter().take(MAX_MATCHES).map(row) }</ul>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ReaderProps {
    manual: Rc<Manual>,
}

#[component]
fn Reader(ReaderProps { manual }: &ReaderProps) -> Html {
    let lab = use_lab();
    let place = lab.help.clone().unwrap_or_default();
    let (name, anchor) = place.split_once('#').unwrap_or((&place, ""));
    let scroller = use_node_ref();
    use_effect_with(
        (name.to_owned(), anchor.to_owned()),
        with!(scroller => move |(_, anchor)| {
            let Some(scroller) = scroller.cast::<Element>() else { return };
            scroller.set_scroll_top(0);
            let heading = host::elements(&scroller, &format!("[data-anchor={}]", quote(anchor)));
            heading.iter().for_each(Element::scroll_into_view);
        }),
    );
    let Some(page) = manual.pages.iter().find(|page| page.name == name).or(manual.pages.first()) else {
        return Html::default();
    };
    let on_open = Callback::from(with!(lab => move |open| {
        lab.send(open);
        if host::find("#app").is_some_and(|app| app.client_width() <= BESIDE_PIXELS) {
            lab.send(Action::Help(None));
        }
    }));
    let onclick = with!(manual, on_open => move |event: MouseEvent| {
        let example = host::within(&event, "[data-example]").and_then(|button| button.get_attribute("data-example"));
        example.iter().for_each(|example| on_open.emit(open_example(&manual.examples, example, 0)));
    });
    let turn = lab.on(with!(manual => move |title: String| {
        Action::Help(manual.pages.iter().find(|page| page.title() == title).map(|page| page.name.clone()))
    }));
    let part = |part: &Part| match part {
        // The build makes this of our own docs, and escapes any HTML in them.
        Part::Html(html) => Html::from_html_unchecked(html.clone().into()),
        Part::Figure { expression, step } => {
            html! { <Figure workbook={manual.figures.clone()} expression={expression.clone()} {step} on_open={&on_open} /> }
        }
    };
    let section = |section: &Section| html! { <section data-anchor={section.anchor.clone()}>{ for section.parts.iter().map(part) }</section> };
    html! {
        <>
            <div class="pane-title">{ select("Page of the manual", manual.pages.iter().map(Page::title), page.title(), turn) }</div>
            <div class="manual" ref={scroller} tabindex="0" role="group" aria-label={page.title().to_owned()} {onclick}>
                <div key={page.name.as_str()}>{ for page.sections.iter().map(section) }</div>
            </div>
        </>
    }
}

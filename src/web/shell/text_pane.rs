//! The workbook's text: a plain text area over a coloured copy of the lines in sight.

use super::highlight::{Completion, completions, tokens};
use crate::base::budget::Budget;
use crate::base::decode::plain_line_ends;
use crate::base::error::{Error, Span, line_and_column};
use crate::base::grouped;
use crate::web::host;
use crate::web::jobs::values::{Overview, Summary};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::button;
use crate::web::parts::icon::Icon;
use crate::web::parts::status::placeholder;
use crate::web::parts::styled::Styled;
use crate::web::parts::text::marked;
use crate::web::session::Action;
use crate::workbook::Document;
use crate::workbook::evaluation::import::Import;
use crate::workbook::syntax::content::{Content, content};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlTextAreaElement};
use yew::prelude::*;

/// As in `shell.css`.
const LINE_HEIGHT: usize = 21;
const LINES_IN_SIGHT: usize = 110;
/// A browser takes seconds to lay out a text area with more.
const COMFORTABLE_BYTES: usize = 1 << 20;

#[derive(Properties, PartialEq)]
pub struct TextPaneProps {
    pub overview: Option<Rc<Overview>>,
}

/// Typos if there are any; else what evaluation found.
fn problems(lab: &Lab, summaries: Option<&Vec<Summary>>) -> Vec<Error> {
    if !lab.typed.errors.is_empty() {
        return lab.typed.errors.clone();
    }
    let found =
        lab.document.statements.iter().zip(summaries.into_iter().flatten()).filter_map(|(statement, summary)| {
            let start = statement.span.start;
            match summary {
                Summary::Failed(error) => {
                    error.span().map(|span| Error::at(start + span.start..start + span.end, error.message()))
                }
                Summary::Verdict(false) if statement.name.is_none() => {
                    Some(Error::at(statement.span.clone(), "This assertion does not hold."))
                }
                _ => None,
            }
        });
    found.collect()
}

/// The caret as a byte offset. The browser counts UTF-16 units.
fn caret(area: &HtmlTextAreaElement, text: &str) -> usize {
    let units = area.selection_start().ok().flatten().unwrap_or(0) as usize;
    let mut offset_of_each_unit =
        text.char_indices().flat_map(|(offset, c)| std::iter::repeat_n(offset, c.len_utf16()));
    offset_of_each_unit.nth(units).unwrap_or(text.len())
}

fn insert(lab: &Lab, area: &HtmlTextAreaElement, text: &str) {
    let [start, end] = [area.selection_start(), area.selection_end()].map(|offset| offset.ok().flatten().unwrap_or(0));
    let after = start + text.encode_utf16().count() as u32;
    let _ =
        area.set_range_text_with_start_and_end(text, start, end).and_then(|()| area.set_selection_range(after, after));
    lab.send(Action::Type(area.value(), host::now()));
}

#[derive(Clone, Default, PartialEq)]
struct Offers {
    list: Vec<Completion>,
    chosen: usize,
    line: usize,
}

#[component]
pub fn TextPane(props: &TextPaneProps) -> Html {
    let lab = use_lab();
    let (area, scroll, offers, insists) =
        (use_node_ref(), use_state_eq(|| (0, 0)), use_state_eq(Offers::default), use_state_eq(|| false));
    let text = lab.typed.text.clone();
    use_effect_with(
        lab.reveal,
        with!(area, text => move |&(offset, requests)| {
            if let (Some(area), Some(before), 1..) = (area.cast::<HtmlTextAreaElement>(), text.get(..offset), requests) {
                let at = before.encode_utf16().count() as u32;
                let _ = area.focus().and_then(|()| area.set_selection_range(at, at));
                area.set_scroll_top((before.matches('\n').count().saturating_sub(5) * LINE_HEIGHT) as i32);
            }
        }),
    );
    let oninput = with!(lab, offers => move |event: InputEvent| {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        let text = area.value();
        let at = caret(&area, &text);
        let is_at_word_end = !text[at..].starts_with(char::is_alphanumeric) && event.data().is_some_and(|typed| typed.chars().count() == 1);
        let list = if is_at_word_end { completions(text[..at].rsplit('\n').next().unwrap_or(""), &lab.document) } else { Vec::new() };
        offers.set(Offers { list, chosen: 0, line: line_and_column(&text, at).0 });
        lab.send(Action::Type(text, host::now()));
    });
    let accept = with!(lab, area, offers => move |index: usize| {
        area.cast().into_iter().for_each(|area| insert(&lab, &area, &offers.list[index].rest));
        offers.set(Offers::default());
    });
    let onkeydown = with!(offers, accept => move |event: KeyboardEvent| {
        let count = offers.list.len();
        match event.key().as_str() {
            _ if count == 0 => return,
            "ArrowDown" => offers.set(Offers { chosen: (offers.chosen + 1) % count, ..(*offers).clone() }),
            "ArrowUp" => offers.set(Offers { chosen: (offers.chosen + count - 1) % count, ..(*offers).clone() }),
            "Enter" | "Tab" => accept(offers.chosen),
            "Escape" => offers.set(Offers::default()),
            _ => return offers.set(Offers::default()),
        }
        event.prevent_default();
    });
    let onpaste = with!(lab => move |event: Event| paste_gap(&lab, &event));
    let onscroll = with!(scroll => move |event: Event| {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        scroll.set((area.scroll_left(), area.scroll_top()));
    });
    let dismiss = Callback::from(with!(offers => move |()| offers.set(Offers::default())));

    let problems = problems(&lab, props.overview.as_ref().map(|overview| &overview.summaries));
    let listed = problems.iter().take(20).map(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        html! { <li>{ button(error.clone().in_file("", &text).to_string(), lab.on(move |_| Action::Reveal(offset))) }</li> }
    });
    html! {
        <aside class="text-pane" aria-label="Workbook text">
            <div class="pane-title"><h2>{ "Workbook text" }</h2>{ Icon::CLOSE.button("Close the pane", true, lab.on(|_| Action::ToggleText)) }</div>
            if text.len() > COMFORTABLE_BYTES && !*insists {
                { placeholder(
                    format!("The text has {} bytes, which makes typing in it slow.", grouped(text.len() as u64)),
                    button("Show it anyway", with!(insists => move |_| insists.set(true)).into()),
                ) }
            } else {
                <div class="code">
                    { coloured(&lab.typed, &problems, *scroll) }
                    <textarea ref={area} aria-label="Workbook" value={text.clone()} wrap="off" spellcheck="false"
                        autocapitalize="off" autocomplete="off" aria-autocomplete="list" aria-invalid={(!lab.typed.errors.is_empty()).to_string()}
                        aria-activedescendant={(!offers.list.is_empty()).then(|| format!("offer-{}", offers.chosen))}
                        aria-controls={(!offers.list.is_empty()).then_some("offers")}
                        {oninput} {onkeydown} {onscroll} {onpaste} onblur={dismiss.reform(|_| ())} onclick={dismiss.reform(|_| ())} />
                    if !offers.list.is_empty() { { offer_list(&offers, scroll.1, accept.into()) } }
                </div>
            }
            <ul class="problems" aria-label="Problems" aria-live="polite">{ for listed }</ul>
        </aside>
    }
}

/// GAP calls that are pasted into the text arrive as workbook statements.
fn paste_gap(lab: &Lab, event: &Event) {
    let pasted =
        event.dyn_ref::<ClipboardEvent>().and_then(|event| event.clipboard_data()?.get_data("text/plain").ok());
    let Some(pasted) = pasted.map(|text| plain_line_ends(&text)).filter(|text| content(text) == Content::Gap) else {
        return;
    };
    match Import::new("The pasted text", &pasted, Budget::new(lab.settings.limits)).statements(&lab.typed) {
        Ok(statements) => insert(lab, &event.target_unchecked_into(), &format!("\n{statements}")),
        Err(error) => lab.send(Action::problem(error)),
    }
    event.prevent_default();
}

fn coloured(document: &Document, problems: &[Error], (left, top): (i32, i32)) -> Html {
    let first = top.max(0) as usize / LINE_HEIGHT;
    let starts = document
        .text
        .split('\n')
        .scan(0, |offset, line| Some((std::mem::replace(offset, *offset + line.len() + 1), line)));
    let lines = starts.enumerate().skip(first).take(LINES_IN_SIGHT).map(|(number, (start, line))| {
        let faults = problems
            .iter()
            .filter_map(|error| error.span())
            .filter(|span| (start..=start + line.len()).contains(&span.start));
        let fault = faults.map(|span| span.start - start..(span.end - start).min(line.len())).next();
        html! {
            <div class={classes!(fault.is_some().then_some("faulty"))}>
                <span class="number">{ number + 1 }</span>{ coloured_line(line, document, fault) }
            </div>
        }
    });
    let css = format!("translate: {}px {}px", -left, (first * LINE_HEIGHT) as i32 - top);
    html! { <Styled tag="div" class="coloured" attributes={&[("aria-hidden", "true")][..]} {css}>{ for lines }</Styled> }
}

fn coloured_line(line: &str, document: &Document, fault: Option<Span>) -> Html {
    let mut marks = if line.len() < 2000 { tokens(line, document) } else { Vec::new() };
    marks.extend(fault.clone().map(|span| (span, "fault")));
    html! { <>{ marked(line, &marks) } if fault.as_ref().is_some_and(|fault| fault.start == line.len()) { <span class="fault">{ "\u{a0}\u{a0}" }</span> }</> }
}

fn offer_list(offers: &Offers, scroll_top: i32, accept: Callback<usize>) -> Html {
    let options = offers.list.iter().enumerate().map(|(index, offer)| {
        // The text area must keep the focus, and with it the caret.
        let onmousedown = accept.reform(move |event: MouseEvent| {
            event.prevent_default();
            index
        });
        html! {
            <li id={format!("offer-{index}")} role="option" aria-selected={(index == offers.chosen).to_string()} {onmousedown}>
                <code>{ &offer.shown }</code>
                if index == offers.chosen && !offer.help.is_empty() { <p>{ offer.help }</p> }
            </li>
        }
    });
    let below = (offers.line * LINE_HEIGHT) as i32 - scroll_top + 10;
    let css = if below > 300 {
        format!("bottom: calc(100% - {}px)", below - LINE_HEIGHT as i32 - 4)
    } else {
        format!("top: {below}px")
    };
    let attributes = &[("id", "offers"), ("role", "listbox"), ("aria-label", "Completions")][..];
    html! { <Styled tag="ul" class="offers" {attributes} {css}>{ for options }</Styled> }
}

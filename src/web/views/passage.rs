//! The editor of a passage's text, which takes in each keystroke and marks an error where it is.

use crate::base::error::{Error, Span};
use crate::web::host;
use crate::web::lab::use_lab;
use crate::web::session::Action;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PassageProps {
    /// The statement's.
    pub name: AttrValue,
    /// The text box's.
    pub title: AttrValue,
    pub fault: Option<Error>,
    #[prop_or_default]
    pub marked: Option<Span>,
}

#[component]
pub fn PassageEditor(props: &PassageProps) -> Html {
    let lab = use_lab();
    let text = lab.document.passage(&props.name).map_or("", |(_, text)| text);
    let name = props.name.to_string();
    let oninput = lab.on(move |event: InputEvent| {
        let (name, typed) = (name.clone(), host::value_of(&event));
        Action::Edit(Box::new(move |document, _| document.with_passage(&name, &typed)), Some(host::now()))
    });
    let fault = props.fault.as_ref().and_then(|fault| fault.span());
    let complaint = props.fault.clone().map(|fault| fault.in_file("", text).to_string());
    html! {
        <div class="passage">
            <div class="scroller"><div class="layers">
                <pre aria-hidden="true">{ marked_up(text, fault, props.marked.clone()) }{ "\n" }</pre>
                <textarea aria-label={&props.title} value={text.to_owned()} spellcheck="false" autocapitalize="off" autocomplete="off"
                    readonly={!lab.typed.errors.is_empty()} aria-invalid={complaint.is_some().to_string()} {oninput} />
            </div></div>
            if let Some(complaint) = complaint { <p role="alert">{ complaint }</p> }
        </div>
    }
}

fn marked_up(text: &str, fault: Option<Span>, marked: Option<Span>) -> Html {
    // An error at the very end marks the last character.
    let last_before = |end: usize| text.get(..end).and_then(|before| before.trim_end().char_indices().next_back());
    let fault = fault
        .map(|span| last_before(span.end).filter(|_| span.is_empty()).map_or(span, |(at, c)| at..at + c.len_utf8()));
    let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let comments = text.split('\n').zip(line_starts).filter_map(|(line, start)| {
        let code = crate::workbook::syntax::comments::split_comment(line).0;
        (code.len() < line.len() && !line[code.len()..].starts_with("#PCDATA"))
            .then_some(start + code.len()..start + line.len())
    });
    let marks: Vec<(Span, &str)> = [(fault, "fault"), (marked, "marked")]
        .into_iter()
        .filter_map(|(span, class)| Some((span?, class)))
        .chain(comments.take(500).map(|span| (span, "comment")))
        .collect();
    crate::web::parts::text::marked(text, &marks)
}

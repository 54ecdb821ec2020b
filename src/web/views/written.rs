//! The Edit tab for what is written as rules: the text, beside a picture that follows it.

use super::passage::PassageEditor;
use super::{NameProps, story, syntax};
use crate::base::error::Result;
use crate::formats::xml::dtd;
use crate::web::asking::{Stop, use_job};
use crate::web::host;
use crate::web::jobs::Query;
use crate::web::jobs::story::{Frame, Topic};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, primary, select};
use crate::web::parts::files::{Chosen, file_picker, pick};
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::text;
use crate::web::session::{Action, Dialog, Tab};
use crate::workbook::operations::{self, Kind};
use crate::workbook::passage::Notation;
use yew::prelude::*;

const ANY_ROOT: &str = "any element";

/// Changes the text of a DTD.
fn rewritten(name: &AttrValue, change: impl FnOnce(&str) -> Result<String> + 'static) -> Action {
    let name = name.clone();
    Action::edit(move |document, _| {
        document.with_passage(&name, &change(document.passage(&name).map_or("", |(_, text)| text))?)
    })
}

fn schema_controls(lab: &Lab, name: &AttrValue, source: &str, elements: &[String]) -> Html {
    let choose = lab.on(with!(name => move |root: String| {
        rewritten(&name, move |text| Ok(dtd::with_root(text, Some(root.as_str()).filter(|&root| root != ANY_ROOT))))
    }));
    let supply = lab.on(with!(name => move |files: Result<Chosen>| {
        rewritten(&name, move |text| Ok(files?.iter().fold(text.into(), |text, file| dtd::with_file(&text, &file.name, &file.text))))
    }));
    html! {
        <>
            if !elements.is_empty() {
                <span class="field-name" aria-hidden="true">{ "Root" }</span>
                { select("Root", [ANY_ROOT].into_iter().chain(elements.iter().map(String::as_str)), dtd::root(source).unwrap_or(ANY_ROOT), choose) }
            }
            { button("Validate a document…", Callback::from(|_| pick("file-adder"))) }
            { button("Supply a file…", Callback::from(|_| pick("entity-picker"))) }
            { file_picker("entity-picker", supply) }
        </>
    }
}

#[component]
pub fn Written(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let job = use_job::<Frame>(&lab, Some(Query::Story(name.to_string(), Topic::Portrait, 0)));
    let (source, kind) = (lab.document.passage(name), lab.document.exact_kind(name));
    let fault = if let (Some(Stop::Failed(error)), Some(_)) = (&job.stop, source) { Some(error.clone()) } else { None };
    let printed = job.answer.as_ref().and_then(|frame| frame.text.clone());
    let notation = printed
        .as_ref()
        .and_then(|(keyword, _)| Notation::ALL.into_iter().find(|notation| notation.keyword() == keyword));
    let copy = printed.clone().zip(notation).filter(|_| source.is_none()).map(|((_, text), notation)| {
        primary("Make an editable copy", lab.on(with!(name => move |_| Action::add(&format!("{name}_copy"), with!(text => move |_, new| notation.statement(new, &text, ""))))))
    });
    let download = printed.clone().filter(|_| kind == Some(Kind::Ranked)).map(|(_, text)| {
        button("Save as Timbuk", lab.on(with!(name, lab => move |_| {
            let budget = crate::base::budget::Budget::new(lab.settings.limits);
            let exported = crate::formats::timbuk::read(&text, &mut Default::default()).and_then(|automaton| crate::formats::timbuk::export(&name, &automaton, &budget));
            exported.map(|text| host::download(&format!("{}.timbuk", host::file_stem(&name)), "text/plain", &text)).map_or_else(Action::problem, |()| Action::Notify(None))
        })))
    });
    let offers: &[(&str, &str)] = if kind == Some(Kind::Transducer) {
        &[("Domain…", "domain"), ("Image…", "image"), ("Type check…", "typecheck")]
    } else {
        &[]
    };
    let offers = offers.iter().map(|&(title, operation)| {
        button(title, lab.on(move |_| Action::Dialog(Some(Dialog::Build(operations::find(operation).ok())))))
    });
    let content = match &job.answer {
        _ if fault.is_some() => placeholder("Mend the text to see its picture.", Html::default()),
        Some(frame) => {
            html! { <><div class="finding brief" role="status"><p tabindex="0">{ text::rich(&frame.sentence) }</p></div>{ story::pictures(&lab, frame) }</> }
        }
        None => unanswered(&lab, &job),
    };
    html! {
        <>
            <div class="toolbar">
                { button("Run it", lab.showing(|view| view.tab = Tab::Run)) }
                if let Some((Notation::Dtd, source)) = source { { schema_controls(&lab, name, source, job.answer.as_ref().map_or(&[], |frame| &frame.choices)) } }
                <>{ for offers }{ for download }{ for copy }</>
            </div>
            <div class="split">
                if let Some((notation, _)) = source {
                    <div class="source-column whole"><PassageEditor {name} title="Rules" {fault} />{ syntax::reminder(notation) }</div>
                } else if let Some((_, text)) = printed {
                    <div class="source-column whole"><pre tabindex="0">{ text }</pre></div>
                }
                <div class="stack">{ content }</div>
            </div>
        </>
    }
}

//! The Edit tab for what is written as rules: the text, beside an editor of the rules or a way to look through them.

use super::looks::visit;
use super::passage::PassageEditor;
use super::rules::{RuleEditor, edited_look, use_sketch};
use super::story::viewing::{LOOKS, look_controls, look_switch, use_viewing};
use super::{NameProps, syntax};
use crate::base::error::Result;
use crate::base::rich::Piece;
use crate::formats::xml::dtd;
use crate::story::Look;
use crate::story::frame::{Content, Effect};
use crate::web::asking::{Stop, use_job, use_lasting_job};
use crate::web::host;
use crate::web::jobs::stories::Play;
use crate::web::jobs::values::{Describe, Description, Export};
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::controls::{button, primary, select};
use crate::web::parts::divider::{Edge, divider};
use crate::web::parts::files::{Chosen, file_picker, pick};
use crate::web::parts::frame::Stage;
use crate::web::parts::menu::{Menu, item};
use crate::web::parts::status::{placeholder, unanswered};
use crate::web::parts::text;
use crate::web::session::{Action, Dialog, Tab};
use crate::workbook::Kind;
use crate::workbook::evaluation::operations;
use crate::workbook::evaluation::stories::{Plot, Topic};
use crate::workbook::syntax::passage::Notation;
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
        rewritten(&name, move |text| {
            Ok(files?.iter().fold(text.into(), |text, file| dtd::with_file(&text, &file.name, &file.text)))
        })
    }));
    let roots = [ANY_ROOT].into_iter().chain(elements.iter().map(String::as_str));
    html! {
        <>
            if !elements.is_empty() {
                <span class="field-name" aria-hidden="true">{ "Root" }</span>
                { select("Root", roots, dtd::root(source).unwrap_or(ANY_ROOT), choose) }
            }
            { button("Validate a document…", Callback::from(|_| pick("file-adder"))) }
            { button("Supply a file…", Callback::from(|_| pick("entity-picker"))) }
            { file_picker("entity-picker", supply) }
        </>
    }
}

#[component]
fn SaveAsTimbuk(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let is_wanted = use_state_eq(|| false);
    let reply = use_job(&lab, is_wanted.then(|| Export { name: name.to_string() }));
    let file = format!("{}.timbuk", host::file_stem(name));
    let is_answered = reply.is_fresh;
    let save = with!(is_wanted => move |&is_answered: &bool| {
        match (&reply.answer, reply.stop) {
            _ if !is_answered => return,
            (Some(text), _) => host::download(&file, "text/plain", text),
            (_, Some(Stop::Failed(error))) => lab.send(Action::problem(error)),
            _ => {}
        }
        is_wanted.set(false);
    });
    use_effect_with(is_answered, save);
    button("Save as Timbuk", Callback::from(move |_| is_wanted.set(true)))
}

/// The graph of the rules, or a neighbourhood in it, and the rules that a search finds.
#[component]
fn Browser(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let search = use_state_eq(String::new);
    let pages = use_state_eq(|| 1);
    let viewing = use_viewing(&lab);
    let plot = Plot::Browse { search: search.to_string(), around: Piece::of_thing(&lab.view.around), pages: *pages };
    let reply = use_lasting_job(&lab, Some(Play { topic: Topic { name: name.to_string(), plot }, step: 0, viewing }));
    let Some(frame) = reply.answer.as_deref() else { return unanswered(&lab, &reply) };
    let on_effect = Callback::from(with!(search, lab => move |effect| {
        if let Effect::Visit(thing) = effect {
            lab.send(visit(&thing));
            search.set(String::new());
        }
    }));
    let has_more = frame.panes().any(|pane| matches!(&pane.content, Content::Grid(grid) if grid.has_more));
    let list_more = Callback::from(move |_| pages.set(*pages * 2));
    let oninput = with!(search => move |event: InputEvent| search.set(host::value_of(&event)));
    html! {
        <>
            <div class="toolbar options">
                <input type="text" class="grow" aria-label="Search the rules" placeholder="Search the rules"
                    autocapitalize="off" spellcheck="false" value={search.to_string()} {oninput} />
                { look_controls(&lab, frame) }
            </div>
            { Stage { lab: &lab, name, frame, on_effect, is_browsed: true, exports: None }.html() }
            if has_more { <div class="toolbar options below">{ button("List more rules", list_more) }</div> }
        </>
    }
}

fn copy_button(lab: &Lab, name: &AttrValue, (keyword, text): &(String, String)) -> Option<Html> {
    let notation = Notation::all().find(|notation| notation.keyword() == keyword)?;
    let wanted = format!("{name}_copy");
    let copy =
        with!(text => move |_| Action::add(&wanted, with!(text => move |_, new| notation.statement(new, &text, ""))));
    Some(primary("Make an editable copy", lab.on(copy)))
}

/// The operations that are made for the model. One that needs no other argument is added at once, and watched.
fn offers(lab: &Lab, name: &AttrValue, description: &Description) -> Html {
    let offer = |(operation, title): &(String, String)| {
        let needs_more = title.ends_with('…');
        let onclick = lab.on(with!(name, operation => move |_| match needs_more {
            true => Action::Dialog(Some(Dialog::Build(operations::find(&operation).ok()))),
            false => Action::watch(&format!("{name}_{}", operation.trim_start_matches("as_")), format!("{operation}({name})")),
        }));
        item(title.clone(), onclick)
    };
    html! { if !description.offers.is_empty() { <Menu name="Construct">{ for description.offers.iter().map(offer) }</Menu> } }
}

fn toolbar(lab: &Lab, name: &AttrValue, description: Option<&Description>, edited_as: Option<Look>) -> Html {
    let source = lab.document.passage(name);
    let roots = description.map_or(&[][..], |description| &description.roots);
    let written = description.and_then(|description| description.written.as_ref()).filter(|_| source.is_none());
    html! {
        <div class="toolbar">
            { button("Run it", lab.showing(|view| view.tab = Tab::Run)) }
            if let Some((_, text)) = source.filter(|&(notation, _)| notation == Notation::DTD) {
                { schema_controls(lab, name, text, roots) }
            }
            <>{ for description.map(|description| offers(lab, name, description)) }</>
            if lab.document.exact_kind(name) == Some(Kind::Ranked) { <SaveAsTimbuk {name} /> }
            <>{ for written.and_then(|written| copy_button(lab, name, written)) }</>
            <p class="finding grow" role="status">
                { for description.map(|description| text::rich(&description.sentence)) }
            </p>
            if let Some(look) = edited_as { <div class="row story-controls">{ look_switch(lab, &LOOKS, look) }</div> }
        </div>
    }
}

#[component]
pub fn Written(NameProps { name }: &NameProps) -> Html {
    let lab = use_lab();
    let reply = use_lasting_job(&lab, Some(Describe { name: name.to_string() }));
    let sketch = use_sketch(&lab, name);
    let source = lab.document.passage(name);
    let fault =
        if let (Some(Stop::Failed(error)), Some(_)) = (&reply.stop, source) { Some(error.clone()) } else { None };
    let description = reply.answer.as_deref().filter(|_| reply.stop.is_none() || fault.is_some());
    let edited = sketch.and_then(|sketch| Some((edited_look(&sketch, lab.view.look)?, sketch)));
    let edited_as = edited.as_ref().map(|&(look, _)| look);
    let content = match (description, edited) {
        (None, _) if fault.is_some() => placeholder("Mend the text to see its picture.", Html::default()),
        (_, Some((look, sketch))) => html! { <RuleEditor {name} {sketch} {look} /> },
        (Some(_), None) => html! { <Browser {name} /> },
        (None, None) => unanswered(&lab, &reply),
    };
    // With a typo, the last good picture stays, but takes no gesture.
    let inert = fault.is_some();
    let text = match source {
        Some((notation, _)) => {
            Some(html! { <><PassageEditor {name} title="Rules" {fault} />{ syntax::reminder(notation) }</> })
        }
        None => description
            .and_then(|found| found.written.as_ref())
            .map(|(_, text)| html! { <pre tabindex="0">{ text }</pre> }),
    };
    html! {
        <>
            { toolbar(&lab, name, description, edited_as) }
            <div class={classes!("split", edited_as.map(|_| "of-editor"))}>
                if let Some(text) = text {
                    <div class="source-column whole">{ text }</div>
                    { divider("the text", Edge::Before) }
                }
                <div class="stack" {inert}>{ content }</div>
            </div>
        </>
    }
}

use super::{commands, help};
use crate::course::sheet::Sheet;
use crate::web::course::sheet;
use crate::web::lab::use_lab;
use crate::web::parts::field::Field;
use crate::web::parts::icon::Icon;
use crate::web::parts::menu::Command;
use crate::web::parts::menu::Menu;
use crate::web::session::{Action, Dialog};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    /// On a narrow screen, opens the list of objects.
    pub on_objects: Callback<MouseEvent>,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let lab = use_lab();
    let items = |commands: Vec<Command>| commands.iter().map(Command::menu_item).collect::<Html>();
    let is_sheet = Sheet::is_in(&lab.document);
    let retitle = lab.on(move |title: String| match is_sheet {
        true => sheet::set_field("title", title),
        false => Action::edit(move |document, _| Ok(document.with_title(&title))),
    });
    let place = lab.help.is_none().then(|| help::place_for(&lab));
    let toggle_help = lab.on(move |_| Action::Help(place.map(String::from)));
    html! {
        <header>
            <span class="narrow-only">{ Icon::LIST.button("Objects", true, props.on_objects.clone()) }</span>
            <h1><i class="logo" /><span>{ "Forestlab" }</span></h1>
            <Menu name="File">{ items(commands::file(&lab)) }</Menu>
            <Menu name="Examples">{ items(commands::examples(&lab)) }</Menu>
            <button type="button" class="quiet worded"
                onclick={lab.on(|_| Action::Dialog(Some(Dialog::Learn)))}>{ "Learn" }</button>
            <button type="button" class="quiet worded opens-help" aria-label="Help"
                aria-expanded={lab.help.is_some().to_string()} onclick={toggle_help}>
                <span>{ "Help" }</span>{ Icon::HELP.html() }
            </button>
            <Field name="Title" class="title" value={lab.title()} on_commit={retitle} />
            <div class="row">
                { Icon::UNDO.button("Undo", lab.history.can_undo(), lab.on(|_| Action::Undo)) }
                { Icon::REDO.button("Redo", lab.history.can_redo(), lab.on(|_| Action::Redo)) }
                <span class="wide-only">
                    { Icon::SEARCH.button("Commands", true, lab.on(|_| Action::Dialog(Some(Dialog::Commands)))) }
                    { Icon::SCREEN.button("Present", true, lab.on(|_| Action::Present(true))) }
                </span>
                <button type="button" aria-label="Text" aria-pressed={lab.shows_text.to_string()}
                    onclick={lab.on(|_| Action::ToggleText)}>
                    { Icon::CODE.html() }<span class="wide-only">{ "Text" }</span>
                </button>
                <button type="button" class="primary" aria-label="Share"
                    onclick={lab.on(|_| Action::Dialog(Some(Dialog::Share)))}>
                    { Icon::LINK.html() }<span class="wide-only">{ "Share" }</span>
                </button>
                <Menu name="Settings" face={Icon::MORE.html()} class="leftward">{ items(commands::settings(&lab)) }</Menu>
            </div>
        </header>
    }
}

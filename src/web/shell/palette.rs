//! Finds any command, tab, object, example or operation by a few letters.

use super::commands;
use crate::web::course::catalogue;
use crate::web::host;
use crate::web::lab::{Lab, use_lab, with};
use crate::web::parts::menu::Command;
use crate::web::session::{Action, Dialog, Tab};
use crate::workbook::evaluation::operations;
use yew::prelude::*;

const MAX_SHOWN: usize = 10;

fn everything(lab: &Lab) -> Vec<Command> {
    let document = &lab.document;
    let tabs =
        Tab::ALL.map(|(tab, name)| Command::new(format!("Go to {name}"), lab.showing(move |view| view.tab = tab)));
    let general = [
        Command::new("Show or hide the text", lab.on(|()| Action::ToggleText)),
        commands::opening(lab, "Share a link", Dialog::Share),
        commands::opening(lab, "Learn: lessons and exercises", Dialog::Learn),
        Command::new("Take the tour", with!(lab => move |()| catalogue::start_tour(&lab)).into()),
        Command::new("Help: the manual", lab.on(|()| Action::Help(Some("guide".into())))),
        Command::new("Help: the glossary", lab.on(|()| Action::Help(Some("glossary".into())))),
        Command::new("Undo", lab.on(|()| Action::Undo)),
        Command::new("Redo", lab.on(|()| Action::Redo)),
    ];
    let objects = document.names().map(String::from).map(|name| {
        Command::new(format!("Open {name}"), lab.showing(with!(document => move |view| view.select(&document, &name))))
    });
    let examples = commands::examples(lab)
        .into_iter()
        .map(|command| Command { name: format!("Example {}", command.name), ..command });
    let operations = operations::all().map(|operation| {
        commands::opening(lab, format!("{}: {}", operation.name, operation.help), Dialog::Build(Some(operation)))
    });
    let menus = [commands::objects(lab), commands::file(lab), commands::settings(lab)].concat();
    tabs.into_iter().chain(general).chain(menus).chain(objects).chain(examples).chain(operations).collect()
}

#[component]
pub fn Palette() -> Html {
    let lab = use_lab();
    let (typed, chosen) = (use_state(String::new), use_state(|| 0));
    let wanted = typed.to_lowercase();
    let mut found = everything(&lab);
    found.retain(|command| wanted.split_whitespace().all(|word| command.name.to_lowercase().contains(word)));
    found.sort_by_cached_key(|command| {
        command.name.to_lowercase().find(wanted.trim()).map_or(2, |at| usize::from(at > 8))
    });
    found.truncate(MAX_SHOWN);
    let count = found.len();
    let run = with!(found => move |index: usize| {
        if let Some(command) = found.get(index) {
            lab.send(Action::Dialog(None));
            command.run.emit(());
        }
    });
    let oninput = with!(typed, chosen => move |event: InputEvent| {
        typed.set(host::value_of(&event));
        chosen.set(0);
    });
    let onkeydown = with!(chosen, run => move |event: KeyboardEvent| {
        match event.key().as_str() {
            "ArrowDown" => chosen.set((*chosen + 1) % count.max(1)),
            "ArrowUp" => chosen.set(chosen.checked_sub(1).unwrap_or(count.saturating_sub(1))),
            "Enter" => run(*chosen),
            _ => return,
        }
        event.prevent_default();
    });
    let options = found.into_iter().enumerate().map(|(index, command)| html! {
        <li id={format!("command-{index}")} role="option" aria-selected={(index == *chosen).to_string()} onclick={with!(run => move |_| run(index))}>
            { command.name }
        </li>
    });
    html! {
        <>
            <input type="text" role="combobox" aria-label="Command" aria-expanded={(count > 0).to_string()} aria-controls="commands"
                aria-activedescendant={(count > 0).then(|| format!("command-{}", *chosen))} autocomplete="off"
                placeholder="minimize, new forest, dark…" value={(*typed).clone()} {oninput} {onkeydown} />
            <ul id="commands" class="commands" role="listbox" aria-label="Matches" hidden={count == 0}>{ for options }</ul>
            if count == 0 { <p class="hint">{ "Nothing has that in its name." }</p> }
        </>
    }
}

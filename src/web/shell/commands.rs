//! What the menus and the command palette offer.

use crate::automaton::Model;
use crate::web::course::catalogue::{self, Example};
use crate::web::host;
use crate::web::lab::{Lab, with};
use crate::web::parts::files::{pick, save_file};
use crate::web::parts::menu::Command;
use crate::web::parts::starters::{new_automaton, new_forest, passages};
use crate::web::session::storage::Theme;
use crate::web::session::{Action, Dialog};
use crate::workbook::Document;
use yew::prelude::*;

pub fn opening(lab: &Lab, name: impl Into<String>, dialog: Dialog) -> Command {
    Command::new(name, lab.on(move |()| Action::Dialog(Some(dialog.clone()))))
}

pub fn file(lab: &Lab) -> Vec<Command> {
    vec![
        Command::new("New workbook", lab.on(|()| Action::open(Document::blank()))),
        opening(lab, "My workbooks…", Dialog::Workbooks),
        Command::new("Open a file…", Callback::from(|()| pick("file-picker"))),
        Command::new("Add a file to this workbook…", Callback::from(|()| pick("file-adder"))),
        Command::new("Save as a file", Callback::from(with!(lab => move |()| save_file(&lab)))),
        opening(lab, "Set an exercise…", Dialog::Exercise),
        Command::new("Print…", Callback::from(|()| host::print())),
        Command::new("Present", lab.on(|()| Action::Present(true))),
    ]
}

pub fn examples(lab: &Lab) -> Vec<Command> {
    let open = |example: &'static Example| Command::new(&example.name, lab.on(|()| Action::open(&example.text)));
    [opening(lab, "Gallery…", Dialog::Gallery)].into_iter().chain(catalogue::get().examples.iter().map(open)).collect()
}

pub fn objects(lab: &Lab) -> Vec<Command> {
    let automata =
        Model::ALL.map(|model| Command::new(format!("New {}", model.title()), lab.on(move |()| new_automaton(model))));
    let context = lab.on(|()| Action::add("p", |_, name| format!("context {name} = *")));
    automata
        .into_iter()
        .chain([Command::new("New forest", lab.on(|()| new_forest())), Command::new("New context", context)])
        .chain(passages(lab, |_| true))
        .collect()
}

pub fn settings(lab: &Lab) -> Vec<Command> {
    let themes = [(Theme::Light, "Light theme"), (Theme::Dark, "Dark theme"), (Theme::System, "The system's theme")]
        .map(|(theme, name)| {
            let mut settings = lab.settings;
            settings.theme = theme;
            Command::new(name, lab.on(move |()| Action::Configure(settings)))
        });
    themes
        .into_iter()
        .chain([opening(lab, "Limits…", Dialog::Limits), opening(lab, "Keyboard shortcuts", Dialog::Shortcuts)])
        .collect()
}

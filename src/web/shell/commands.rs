//! What the menus and the command palette offer.

use crate::automaton::Model;
use crate::base::scanner::as_word;
use crate::web::course::catalogue::{self, Example};
use crate::web::host;
use crate::web::lab::{Lab, with};
use crate::web::parts::files::pick;
use crate::web::session::storage::Theme;
use crate::web::session::{Action, Dialog, Tab};
use crate::workbook::Document;
use crate::workbook::operations::Kind;
use crate::workbook::passage::Notation;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Command {
    pub name: String,
    pub run: Callback<()>,
}

impl Command {
    pub fn new(name: impl Into<String>, run: Callback<()>) -> Command {
        Command { name: name.into(), run }
    }

    pub fn menu_item(&self) -> Html {
        crate::web::parts::menu::item(self.name.clone(), self.run.reform(|_| ()))
    }
}

pub fn opening(lab: &Lab, name: impl Into<String>, dialog: Dialog) -> Command {
    Command::new(name, lab.on(move |()| Action::Dialog(Some(dialog.clone()))))
}

pub fn new_automaton(model: Model) -> Action {
    Action::edit(move |document, view| {
        let name = ('A'..='Z')
            .map(String::from)
            .find(|name| document.find(name).is_none())
            .unwrap_or_else(|| document.free_name("A"));
        let labels = if document.known_labels.is_empty() {
            crate::forest::Alphabet::first_letters(2)
        } else {
            document.known_labels.clone()
        };
        let own_labels = labels
            .names()
            .filter(|_| document.alphabet.is_none())
            .map(|label| crate::workbook::fact::Fact::Label(label.into()));
        let text = document.with_statement(&crate::workbook::block::print_facts(model, &name, own_labels));
        (view.object, view.tab) = (name, Tab::Edit);
        Ok(text)
    })
}

pub fn new_forest() -> Action {
    Action::add("f", |_, name| format!("forest {name} = 0"))
}

pub fn new_passage(notation: Notation, text: &str) -> Action {
    let text = text.to_owned();
    Action::edit(move |document, view| {
        let name = document.free_name(match notation.kind() {
            Kind::Transducer => "U",
            Kind::Ranked | Kind::Hedge => "T",
            _ => "F",
        });
        let text = document.with_statement(&notation.statement(&name, &text, ""));
        (view.object, view.tab, view.part) = (name, if notation.is_logical() { Tab::Logic } else { Tab::Edit }, 0);
        Ok(text)
    })
}

/// Each starts from a small text that works.
pub fn passages(lab: &Lab, is_wanted: fn(Notation) -> bool) -> Vec<Command> {
    let label = as_word(lab.document.known_labels.names().next().unwrap_or("a"));
    let command = |notation: Notation| {
        let text = match notation {
            Notation::Mso => format!("exists x. L_{label}(x) & leaf(x)"),
            Notation::Ctl => format!("EF ({label} & EX {label})"),
            Notation::Mona => "ws2s;\nvar1 p;\nvar2 X;\np.0 in X & p notin X;".into(),
            Notation::Ranked => "Ops f:2 a:0\nFinal States q\nTransitions\na -> p\nf(p, p) -> q\nf(p, q) -> q".into(),
            Notation::Transducer => "final q\na -> q(a)\nf(q(x1), q(x2)) -> q(f(x2, x1))".into(),
            Notation::Morphism => "a -> a\nf(x1, x2) -> g(x2, x1, a)".into(),
            Notation::Hedge => "a -> p\nb(p+ q?) -> q\nfinal q".into(),
            Notation::Stepwise => "a -> s\ns + q -> t\ns gives q\nt gives q\nfinal q".into(),
            Notation::Dtd => "<!ELEMENT list (item+)>\n<!ELEMENT item (#PCDATA | list)*>".into(),
        };
        Command::new(format!("New {}", notation.title()), lab.on(move |()| new_passage(notation, &text)))
    };
    Notation::ALL.into_iter().filter(|&notation| is_wanted(notation)).map(command).collect()
}

pub fn save_file(lab: &Lab) {
    host::download(&format!("{}.fl", host::file_stem(&lab.title())), "text/plain", &lab.typed.versioned());
}

pub fn file(lab: &Lab) -> Vec<Command> {
    vec![
        Command::new("New workbook", lab.on(|()| Action::open(Document::blank()))),
        opening(lab, "My workbooks…", Dialog::Workbooks),
        Command::new("Open a file…", Callback::from(|()| pick("file-picker"))),
        Command::new("Add a file to this workbook…", Callback::from(|()| pick("file-adder"))),
        Command::new("Save as a file", Callback::from(with!(lab => move |()| save_file(&lab)))),
        opening(lab, "Set an exercise…", Dialog::Exercise),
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

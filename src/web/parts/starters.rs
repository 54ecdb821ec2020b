//! What each kind of new object starts as.

use super::menu::Command;
use crate::automaton::Model;
use crate::forest::Alphabet;
use crate::web::lab::Lab;
use crate::web::session::{Action, LogicPane, Tab, View};
use crate::workbook::Kind;
use crate::workbook::syntax::block::print_facts;
use crate::workbook::syntax::fact::Fact;
use crate::workbook::syntax::passage::Notation;

pub fn new_automaton(model: Model) -> Action {
    Action::edit(move |document, view| {
        let name = ('A'..='Z')
            .map(String::from)
            .find(|name| document.find(name).is_none())
            .unwrap_or_else(|| document.free_name("A"));
        let labels =
            if document.known_labels.is_empty() { Alphabet::first_letters(2) } else { document.known_labels.clone() };
        let own_labels = labels.names().filter(|_| document.alphabet.is_none()).map(|label| Fact::Label(label.into()));
        let text = document.with_statement(&print_facts(model, &name, own_labels));
        (view.object, view.tab) = (name, Tab::Edit);
        Ok(text)
    })
}

pub fn new_forest() -> Action {
    Action::add("f", |document, name| format!("forest {name} = {}", document.known_labels.empty_forest()))
}

pub fn new_passage(notation: Notation, text: &str) -> Action {
    let text = text.to_owned();
    Action::edit(move |document, view| {
        let name = document.free_name(match notation.kind() {
            Kind::Transducer => "U",
            Kind::Ranked | Kind::Hedge => "T",
            Kind::Guided => "G",
            _ => "F",
        });
        let text = document.with_statement(&notation.statement(&name, &text, ""));
        let tab = if notation.opens_in_logic() { Tab::Logic } else { Tab::Edit };
        let pane = if notation == Notation::Guided { LogicPane::Run } else { LogicPane::Example };
        *view = View { object: name, tab, pane, part: 0, marks: String::new(), ..view.clone() };
        Ok(text)
    })
}

/// A small text that works.
pub fn sample(notation: Notation, labels: &Alphabet) -> String {
    let label = labels.word(labels.names().next().unwrap_or("a"));
    match notation {
        Notation::Mso => format!("exists x. L_{label}(x) & leaf(x)"),
        Notation::Ctl => format!("EF ({label} & EX {label})"),
        Notation::Mona => "ws2s;\nvar1 p;\nvar2 X;\np.0 in X & p notin X;".into(),
        Notation::Guided => crate::formats::guided::SAMPLE.into(),
        Notation::Model(syntax) => syntax.sample.into(),
    }
}

pub fn passages(lab: &Lab, is_wanted: fn(Notation) -> bool) -> Vec<Command> {
    let command = |notation: Notation| {
        let text = sample(notation, &lab.document.known_labels);
        Command::new(format!("New {}", notation.title()), lab.on(move |()| new_passage(notation, &text)))
    };
    Notation::all().filter(|&notation| is_wanted(notation)).map(command).collect()
}

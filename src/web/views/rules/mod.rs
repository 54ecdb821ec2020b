//! The editor of a list of rules: its picture or its grids, under the bars that make and change rules.

mod bars;
mod editor;
mod grids;
mod picture;
mod rule_form;

use crate::draw::diagram::Diagram;
use crate::formats::sketch::{Sketch, Symbol};
use crate::story::Look;
use crate::web::asking::use_lasting_job;
use crate::web::jobs::sketches::Arrange;
use crate::web::lab::{Lab, use_lab};

use crate::web::parts::keys::use_selection_keys;
use crate::web::parts::status::unanswered;
use editor::{Doing, Editor, EditorState};
use std::rc::Rc;
use yew::prelude::*;

/// A larger text is only typed, since each gesture reads it several times on the main thread.
const MAX_EDITED_BYTES: usize = 40_000;
/// An automaton that nobody has arranged opens as a graph with at most this many rules.
const MAX_RULES_AT_FIRST: usize = 30;

/// What the text says, if it can be drawn and is not too large. With a typo, what it said before.
#[hook]
pub fn use_sketch(lab: &Lab, name: &str) -> Option<Rc<Sketch>> {
    let document = &lab.document;
    let source =
        document.dialect(name).zip(document.passage(name)).filter(|(_, (_, text))| text.len() <= MAX_EDITED_BYTES);
    let read = use_memo(document.fingerprint_of(name), |_| {
        let (dialect, (_, text)) = source?;
        let mut sketch = dialect.sketch(text).ok()?;
        let labels = document.alphabet.iter().flat_map(|labels| labels.names()).filter(|_| !dialect.has_arities());
        let unused: Vec<_> = labels.filter(|label| !sketch.has_name(label)).map(String::from).collect();
        sketch.symbols.extend(unused.into_iter().map(|name| Symbol { name, arity: None }));
        Some(Rc::new(sketch))
    });
    let latest = use_mut_ref(|| None);
    if read.is_some() || source.is_none() {
        latest.replace(read.as_ref().clone());
    }
    latest.borrow().clone()
}

/// The look in which it is edited, unless it is browsed.
pub fn edited_look(sketch: &Sketch, wanted: Look) -> Option<Look> {
    let is_drawable = || Diagram::can_be_arranged(&Diagram::of_sketch(sketch).graph(""));
    match wanted {
        Look::Table => Some(Look::Table),
        Look::Auto if sketch.places.is_empty() && sketch.rules.len() > MAX_RULES_AT_FIRST => None,
        Look::Auto | Look::Graph => is_drawable().then_some(Look::Graph),
        Look::Focus => None,
    }
}

#[derive(Properties, PartialEq)]
pub struct RuleEditorProps {
    pub name: AttrValue,
    pub sketch: Rc<Sketch>,
    pub look: Look,
}

#[component]
pub fn RuleEditor(RuleEditorProps { name, sketch, look }: &RuleEditorProps) -> Html {
    let lab = use_lab();
    let is_graph = *look == Look::Graph;
    let reply = use_lasting_job(&lab, is_graph.then(|| Arrange { name: name.to_string() }));
    let editor = Editor {
        lab: lab.clone(),
        name: name.clone(),
        sketch: sketch.clone(),
        picture: reply.answer.clone().filter(|_| is_graph),
        state: use_mut_ref(EditorState::default),
        redraw: use_force_update(),
    };
    use_selection_keys(!matches!(editor.doing(), Doing::Nothing), editor.on(Editor::key));
    let content = match &editor.picture {
        Some(picture) => editor.canvas(picture),
        None if is_graph => unanswered(&lab, &reply),
        None => editor.grids(),
    };
    html! { <>{ editor.symbol_bar() }{ editor.selection_bar() }{ content }</> }
}

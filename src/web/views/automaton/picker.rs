//! Chooses vertical states by clicking them: all the labels of an edge, or the value of a tag.
//!
//! Nothing changes until the choice is finished, so giving it up can never lose an edge. Leaving the picker by any way
//! but Escape or Discard finishes it.

use super::editor::Editor;
use crate::automaton::inspect::Entry;
use crate::automaton::{Model, VState};
use crate::base::rich::{Piece, rich};
use crate::draw::Point;
use crate::web::host;
use crate::web::parts::controls::{button, primary, toggle};
use crate::web::parts::text;
use crate::workbook::editing::gesture::{Ends, Gesture, name_of};
use yew::prelude::*;

#[derive(Clone)]
pub struct Picking {
    pub at: Point,
    subject: Subject,
    chosen: Vec<VState>,
    /// How many vertical states that do not exist yet are on offer.
    new: u32,
    is_touched: bool,
}

#[derive(Clone, Copy)]
enum Subject {
    /// With a place, the target is a new state.
    Edge(Ends, Option<Point>),
    Tag(Entry),
}

impl Picking {
    pub fn edge(&self) -> Option<(Ends, Option<Point>)> {
        if let Subject::Edge(ends, new_target) = self.subject { Some((ends, new_target)) } else { None }
    }
}

impl Editor {
    pub fn pick_trees(&self, (from, to): Ends, new_target: Option<Point>, at: Point) {
        let chosen =
            self.automaton().gamma_from(from).filter(|&(_, target)| target == to).map(|(tree, _)| tree).collect();
        self.update(|state| {
            state.picking =
                Some(Picking { at, subject: Subject::Edge((from, to), new_target), chosen, new: 0, is_touched: false })
        });
    }

    pub fn pick_targets(&self, entry: Entry, at: Point) {
        let chosen = self.automaton().targets(entry).into_iter().map(|tree| VState(tree.number)).collect();
        self.update(|state| {
            state.picking = Some(Picking { at, subject: Subject::Tag(entry), chosen, new: 0, is_touched: false })
        });
    }

    /// Applies the choice, if one was being made.
    pub fn finish_picking(&self) -> bool {
        let Some(Picking { subject, mut chosen, is_touched, .. }) = self.update(|state| state.picking.take()) else {
            return false;
        };
        chosen.sort();
        match subject {
            _ if !is_touched => {}
            Subject::Edge(_, Some(_)) if chosen.is_empty() => {}
            Subject::Edge(ends, new_target) => self.apply(Gesture::SetEdge { ends, trees: chosen, new_target }),
            Subject::Tag(entry) => self.apply(Gesture::SetEntry(entry, chosen.iter().map(|tree| tree.0).collect())),
        }
        true
    }

    fn close_picker(&self, keeps: bool) {
        if keeps {
            self.finish_picking();
        }
        self.update(|state| state.picking = None);
        host::find(".view .picture").iter().for_each(host::focus);
    }

    fn change_choice(&self, change: impl FnOnce(&mut Picking)) {
        let is_single = self.update(|state| {
            let picking = state.picking.as_mut()?;
            change(picking);
            picking.is_touched = true;
            Some(picking.edge().is_none())
        });
        if is_single == Some(true) && self.automaton().model == Model::Budfa {
            self.close_picker(true);
        }
    }
}

pub fn picker(editor: &Editor, picking: &Picking) -> Html {
    let automaton = editor.automaton();
    let (existing, is_single) =
        (automaton.names.vertical.len() as u32, picking.edge().is_none() && automaton.model == Model::Budfa);
    let choose = move |picking: &mut Picking, tree: VState| match picking.chosen.contains(&tree) {
        _ if is_single => picking.chosen = vec![tree],
        true => picking.chosen.retain(|&other| other != tree),
        false => picking.chosen.push(tree),
    };
    let name = |state: crate::automaton::State| {
        Piece::new(
            if editor.has_vertical_states() { state.sort } else { crate::automaton::Sort::Horizontal }.role(),
            name_of(automaton, state),
        )
    };
    let chips = (0..existing + picking.new).map(VState).map(|tree| {
        toggle(
            text::piece(&name(tree.into())),
            picking.chosen.contains(&tree),
            editor.on(move |editor, _| editor.change_choice(|picking| choose(picking, tree))),
        )
    });
    let add = editor.on(move |editor, _| {
        editor.change_choice(|picking| {
            choose(picking, VState(existing + picking.new));
            picking.new += 1;
        })
    });
    let (question, shortcut) = match picking.subject {
        Subject::Edge((from, to), _) => {
            let unused: Vec<VState> = automaton
                .trees()
                .filter(|&tree| automaton.gamma(from, tree).len() == 0 && !picking.chosen.contains(&tree))
                .collect();
            let rest = (unused.len() > 1).then(|| {
                button(
                    "All unused",
                    editor.on(move |editor, _| editor.change_choice(|picking| picking.chosen.extend(&unused))),
                )
            });
            (rich!(name(from.into()), " goes to ", name(to.into()), " on"), rest)
        }
        Subject::Tag(entry) => (
            rich!(automaton.entry_text(entry), " ="),
            Some(button("None", editor.on(|editor, _| editor.change_choice(|picking| picking.chosen.clear())))),
        ),
    };
    let on_escape = editor.on(|editor, ()| editor.close_picker(false));
    let on_leave = editor.on(|editor, _| _ = editor.finish_picking());
    html! {
        <Frame {on_escape} {on_leave}>
            <p>{ text::rich(&question) }</p>
            <div class="chips">{ for chips } if editor.has_vertical_states() { { button("+ New", add) } }</div>
            <div class="row end">
                { for shortcut }
                { button("Discard", editor.on(|editor, _| editor.close_picker(false))) }
                if !is_single { { primary("Done", editor.on(|editor, _| editor.close_picker(true))) } }
            </div>
        </Frame>
    }
}

#[derive(Properties, PartialEq)]
struct FrameProps {
    on_escape: Callback<()>,
    /// Called by `www/drafts.js`.
    on_leave: Callback<Event>,
    children: Html,
}

#[component]
fn Frame(props: &FrameProps) -> Html {
    use_effect_with((), |()| host::find(".picker button").iter().for_each(host::focus));
    let on_escape = props.on_escape.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            event.prevent_default();
            on_escape.emit(());
        }
    };
    html! {
        <div class="picker drafting" role="dialog" aria-label="Choose vertical states" tabindex="-1"
            {onkeydown} onchange={&props.on_leave}>
            { props.children.clone() }
        </div>
    }
}

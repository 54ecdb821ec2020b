//! Chooses vertical states by clicking them: all the labels of an edge, or the value of a tag.
//!
//! Nothing changes until the choice is finished, so giving it up can never lose an edge. Leaving the picker by any way
//! but Escape or Discard finishes it.

use super::editor::Editor;
use crate::automaton::inspect::Entry;
use crate::automaton::{Bunfa, Model, Sort, VState};
use crate::base::rich::{Piece, rich};
use crate::draw::automaton::MAX_TAGS;
use crate::draw::{Key, Point, Rect, Scene};
use crate::web::host;
use crate::web::parts::controls::{button, primary, toggle};
use crate::web::parts::text;
use crate::workbook::editing::gesture::{Ends, Gesture, name_of};
use yew::prelude::*;

#[derive(Clone)]
pub struct Picking {
    at: Point,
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
    pub fn tag(&self) -> Option<Key> {
        if let Subject::Tag(Entry::Lambda(row, label)) = self.subject { Some(Key::Tag(row.0, label.0)) } else { None }
    }

    /// Where it stands in the picture.
    pub fn anchor(&self, scene: &Scene) -> Point {
        self.tag().and_then(|tag| scene.frame(tag)).map_or(self.at, Rect::center)
    }

    /// Whether it is a fresh one for a tag, and the automaton has only gained vertical states.
    pub fn outlasts(&self, before: &Bunfa, now: &Bunfa) -> bool {
        let has_same_tags = before.names.horizontal == now.names.horizontal && before.alphabet == now.alphabet;
        self.tag().is_some() && self.chosen.is_empty() && has_same_tags
    }

    /// In a BUDFA a tag takes one state. A new arrow has no more to take once each state has an arrow from its row.
    fn is_settled(&self, automaton: &Bunfa) -> bool {
        let Subject::Edge((from, to), _) = self.subject else { return true };
        let is_taken = |tree: VState| self.chosen.contains(&tree) != (automaton.gamma(from, tree).len() > 0);
        let is_new = automaton.gamma_from(from).all(|(_, target)| target != to);
        is_new && self.new == 0 && self.chosen.len() == 1 && automaton.trees().all(is_taken)
    }

    /// Filling a missing tag leads on to the next one.
    fn next_tag(&self, automaton: &Bunfa) -> Option<Entry> {
        let Subject::Tag(filled) = self.subject else { return None };
        let is_drawn = |entry: &Entry| matches!(entry, Entry::Lambda(_, label) if label.index() < MAX_TAGS);
        let mut missing = automaton.missing(Sort::Vertical).filter(is_drawn).skip_while(|&entry| entry != filled);
        missing.nth(1).filter(|_| !self.chosen.is_empty())
    }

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
        chosen.sort_unstable();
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
        let Some(mut picking) = self.state().picking.clone() else { return };
        change(&mut picking);
        picking.is_touched = true;
        let automaton = self.automaton();
        let is_settled = automaton.model == Model::Budfa && picking.is_settled(automaton);
        let next = picking.next_tag(automaton).filter(|_| is_settled);
        let at = picking.at;
        self.update(|state| state.picking = Some(picking));
        match next {
            Some(entry) => {
                self.finish_picking();
                self.pick_targets(entry, at);
            }
            None if is_settled => self.close_picker(true),
            None => {}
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
            if editor.has_vertical_states() { state.sort } else { Sort::Horizontal }.role(),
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

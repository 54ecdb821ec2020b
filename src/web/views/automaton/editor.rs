//! The editor's selection and tool, and its commands.

use super::picker::Picking;
use super::pointer::Dragging;
use crate::automaton::{Bunfa, HState, Model, Sort, State};
use crate::base::error::Error;
use crate::draw::Point;
use crate::draw::geometry::{free_place, point};
use crate::forest::Label;
use crate::story::drawing::Drawing;
use crate::web::host;
use crate::web::lab::Lab;
use crate::web::session::Action;
use crate::workbook::editing::gesture::{self, Ends, Gesture};
use std::cell::{Ref, RefCell};
use std::rc::Rc;
use web_sys::ClipboardEvent;
use yew::prelude::*;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tool {
    #[default]
    Select,
    Area,
    State,
    Transition,
}

impl Tool {
    pub fn tip(self, is_empty: bool) -> &'static str {
        match self {
            Tool::State => "Click to place a state.",
            _ if is_empty => "Double-click to place the first state.",
            Tool::Select => {
                "Double-click for a new state. Select one and drag its → for a transition. Click a tag to set λ."
            }
            Tool::Area => "Drag around states to select them, or click them one by one.",
            Tool::Transition => "Drag from a state to its target, or to an empty place for a new state.",
        }
    }
}

#[derive(Default)]
pub struct EditorState {
    pub tool: Tool,
    pub states: Vec<State>,
    pub edges: Vec<Ends>,
    /// A label is selected alone.
    label: Option<Label>,
    pub dragging: Option<Dragging>,
    pub picking: Option<Picking>,
    pub shows_tables: bool,
    pub is_tidying: bool,
    /// Counts the times that the picture should fit itself again.
    pub fits: usize,
    /// Counts the changes, so that components can tell them.
    version: usize,
    /// The automaton that the numbers above refer to.
    known: Option<Rc<Bunfa>>,
}

impl EditorState {
    /// Follows the selected states by name when others come or go, and gives up what was half done.
    fn follow(&mut self, now: &Rc<Bunfa>) {
        let Some(before) = self.known.replace(now.clone()).filter(|before| extent(before) != extent(now)) else {
            return;
        };
        let moved = |state: State| match state.index() < before.names[state.sort].len() {
            true => now.names[state.sort].find(&before.names.of(state)).map(|number| state.sort.state(number)),
            // A state that was selected as it was being added.
            false => Some(state),
        };
        let row = |row: HState| moved(row.into()).map(|state| HState(state.number));
        self.states = self.states.iter().filter_map(|&state| moved(state)).collect();
        self.edges = self.edges.iter().filter_map(|&(from, to)| row(from).zip(row(to))).collect();
        self.label = self.label.filter(|_| before.alphabet.len() == now.alphabet.len());
        // A choice that is untouched cannot refer to a state that has gone.
        self.picking.take_if(|picking| !picking.outlasts(&before, now));
        self.dragging = None;
    }
}

#[derive(Clone)]
pub struct Editor {
    pub lab: Lab,
    pub name: AttrValue,
    pub drawing: Rc<Drawing>,
    pub is_editable: bool,
    state: Rc<RefCell<EditorState>>,
    version: usize,
    redraw: UseForceUpdateHandle,
}

impl PartialEq for Editor {
    fn eq(&self, other: &Editor) -> bool {
        self.lab == other.lab && self.version == other.version && Rc::ptr_eq(&self.drawing, &other.drawing)
    }
}

/// The numbers of states and labels. While those stay, a gesture's indices are still in range.
fn extent(automaton: &Bunfa) -> [usize; 3] {
    [automaton.names.horizontal.len(), automaton.names.vertical.len(), automaton.alphabet.len()]
}

impl Editor {
    pub fn new(
        lab: Lab,
        name: AttrValue,
        drawing: Rc<Drawing>,
        is_editable: bool,
        state: Rc<RefCell<EditorState>>,
        redraw: UseForceUpdateHandle,
    ) -> Editor {
        state.borrow_mut().follow(&drawing.automaton);
        let version = state.borrow().version;
        Editor { lab, name, drawing, is_editable, state, version, redraw }
    }

    pub fn automaton(&self) -> &Bunfa {
        &self.drawing.automaton
    }

    pub fn state(&self) -> Ref<'_, EditorState> {
        self.state.borrow()
    }

    pub fn update<T>(&self, change: impl FnOnce(&mut EditorState) -> T) -> T {
        self.state.borrow_mut().version += 1;
        let result = change(&mut self.state.borrow_mut());
        self.redraw.force_update();
        result
    }

    pub fn on<Event: 'static>(&self, handle: impl Fn(&Editor, Event) + 'static) -> Callback<Event> {
        let editor = self.clone();
        Callback::from(move |event| handle(&editor, event))
    }

    /// An automaton that is too large for a picture is edited in its tables.
    pub fn can_draw(&self) -> bool {
        self.is_editable && self.drawing.is_whole()
    }

    /// The sorts of state that the user sees apart.
    pub fn has_vertical_states(&self) -> bool {
        self.automaton().model != Model::Monoid
    }

    /// The selected states that still exist: an undo may have taken some.
    pub fn states(&self) -> Vec<State> {
        self.state()
            .states
            .iter()
            .copied()
            .filter(|state| state.index() < self.automaton().names[state.sort].len())
            .collect()
    }

    pub fn rows(&self) -> Vec<HState> {
        self.states()
            .into_iter()
            .filter(|state| state.sort == Sort::Horizontal)
            .map(|state| HState(state.number))
            .collect()
    }

    pub fn edges(&self) -> Vec<Ends> {
        let exists = |&(from, to): &Ends| {
            from.index() < self.automaton().accepting.len()
                && self.automaton().gamma_from(from).any(|(_, target)| target == to)
        };
        self.state().edges.iter().copied().filter(exists).collect()
    }

    pub fn select(&self, states: impl IntoIterator<Item = State>, edges: impl IntoIterator<Item = Ends>) {
        let selection = (states.into_iter().collect(), edges.into_iter().collect());
        self.update(|state| {
            (state.states, state.edges) = selection;
            state.label = None;
        });
    }

    pub fn label(&self) -> Option<Label> {
        self.state().label
    }

    pub fn toggle_label(&self, label: Label) {
        let chosen = Some(label).filter(|_| self.label() != Some(label));
        self.select([], []);
        self.update(|state| state.label = chosen);
    }

    /// Whether keys have anything here to act on.
    pub fn has_selection(&self) -> bool {
        let is_picking = self.state().picking.is_some();
        is_picking || self.label().is_some() || !self.states().is_empty() || !self.edges().is_empty()
    }

    pub fn toggle(&self, chosen: State) {
        let mut states = self.states();
        if states.contains(&chosen) {
            states.retain(|&state| state != chosen)
        } else {
            states.push(chosen)
        }
        self.select(states, self.edges());
    }

    pub fn apply(&self, gesture: Gesture) {
        let (name, drawing) = (self.name.clone(), self.drawing.clone());
        self.lab.send(Action::edit(move |document, _| {
            if document.block(&name).is_some_and(|block| extent(&block.automaton) != extent(&drawing.automaton)) {
                return Err(Error::new("The automaton has just changed. Try that again."));
            }
            document.with_gesture(&name, &drawing.arrangement.places, gesture)
        }));
    }

    pub fn apply_and_deselect(&self, gesture: Gesture) {
        self.apply(gesture);
        self.select([], []);
    }

    pub fn new_row(&self) -> HState {
        HState(self.automaton().accepting.len() as u32)
    }

    pub fn add_state(&self, at: Point) {
        self.apply(Gesture::AddState(at));
        self.select([self.new_row().into()], []);
    }

    pub fn free_place(&self) -> Point {
        free_place(&self.drawing.arrangement.places.iter().map(|&(_, at)| at).collect::<Vec<_>>())
    }

    pub fn delete(&self) {
        self.apply_and_deselect(match self.label() {
            Some(label) => Gesture::RemoveLabel(label),
            None => Gesture::Remove { states: self.states(), edges: self.edges() },
        });
    }

    pub fn toggle_accepting(&self) {
        self.apply(Gesture::SetAccepting(self.rows(), !self.rows().iter().all(|&row| self.automaton().accepts(row))));
    }

    pub fn finish_tidying(&self, layout: Option<&Drawing>) {
        layout.into_iter().for_each(|layout| {
            self.apply(Gesture::Tidy(layout.arrangement.places.iter().map(|&(_, at)| at).collect()))
        });
        self.update(|state| (state.is_tidying, state.fits) = (false, state.fits + 1));
    }

    fn copied(&self) -> String {
        gesture::copy(self.automaton(), &self.drawing.arrangement, &self.rows())
    }

    /// Whether there was something to copy.
    pub fn copy(&self, event: &ClipboardEvent) -> bool {
        let Some(clipboard) = event.clipboard_data().filter(|_| !host::is_typing(event) && !self.rows().is_empty())
        else {
            return false;
        };
        event.prevent_default();
        clipboard.set_data("text/plain", &self.copied()).is_ok()
    }

    pub fn paste(&self, event: &ClipboardEvent) {
        let text = event.clipboard_data().and_then(|clipboard| clipboard.get_data("text/plain").ok());
        text.filter(|text| !host::is_typing(event) && gesture::is_copy(text))
            .into_iter()
            .for_each(|text| self.add_copy(text));
    }

    pub fn duplicate(&self) {
        self.add_copy(self.copied());
    }

    /// The copies go below everything, and become the selection.
    fn add_copy(&self, text: String) {
        let copied = crate::workbook::Document::parse(text.as_str());
        let Some(block) = gesture::copied_block(&copied) else { return };
        let top = block.arrangement.places.iter().map(|(_, at)| at.y).reduce(f64::min);
        let bottom = self.drawing.arrangement.places.iter().map(|(_, at)| at.y).reduce(f64::max);
        self.apply(Gesture::Paste(text, point(0.0, top.zip(bottom).map_or(0.0, |(top, bottom)| bottom + 180.0 - top))));
        self.select((self.new_row().0..).take(block.automaton.accepting.len()).map(|row| HState(row).into()), []);
        self.update(|state| state.fits += 1);
    }
}

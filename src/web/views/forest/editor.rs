use super::arities::{Arities, use_arities};
use super::extent_note;
use super::moves::{drop_slot, shifted, towards};
use crate::base::error::{Error, Result};
use crate::base::rich::Role;
use crate::draw::forest::{Spacing, scene, window};
use crate::draw::geometry::point;
use crate::draw::{Emphasis, Item, Key, Point, Rect, Scene, Shape};
use crate::forest::edit::{BLANK, Slot};
use crate::forest::{Forest, syntax};
use crate::web::host;
use crate::web::lab::{Lab, Same, use_document_event, use_lab, with};
use crate::web::parts::canvas::{Canvas, Drag, Pointer, arrow};

use crate::web::parts::keys::{shortcut_key, use_selection_keys};

use crate::web::session::Action;
use crate::web::views::NameProps;

use crate::workbook::syntax::content::{Content, content};
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::ClipboardEvent;
use yew::prelude::*;

const ADD_CHILD: Key = Key::Handle(0);
const ADD_SIBLING: Key = Key::Handle(1);
/// Leaves room for the handles between nodes.
const SPACING: Spacing = Spacing { across: 34.0, down: 84.0, tag_width: None };

#[derive(Default)]
struct State {
    /// The last is the one that keys act on.
    selected: Vec<usize>,
    /// The label of new nodes.
    brush: Option<String>,
    /// Where the selection is being dragged.
    dragged_to: Option<Point>,
    /// Whether the next new forest is one that the selection was made for.
    awaits_own_edit: bool,
}

#[derive(Clone)]
pub struct Editor {
    lab: Lab,
    name: AttrValue,
    pub forest: Rc<Forest>,
    pub arities: Option<Rc<Arities>>,
    state: Rc<RefCell<State>>,
    redraw: UseForceUpdateHandle,
}

impl Editor {
    pub fn selected(&self) -> Vec<usize> {
        self.state.borrow().selected.iter().copied().filter(|&node| node < self.forest.len()).collect()
    }

    pub fn current(&self) -> Option<usize> {
        self.selected().pop()
    }

    fn select(&self, nodes: impl IntoIterator<Item = usize>) {
        self.state.borrow_mut().selected = nodes.into_iter().collect();
        self.redraw.force_update();
    }

    pub fn on<Event: 'static>(&self, handle: impl Fn(&Editor, Event) + 'static) -> Callback<Event> {
        let editor = self.clone();
        Callback::from(move |event| handle(&editor, event))
    }

    pub fn brush(&self) -> String {
        self.state
            .borrow()
            .brush
            .clone()
            .or_else(|| self.arities.as_ref().map(|_| BLANK.into()))
            .or_else(|| self.forest.alphabet().names().next().map(String::from))
            .unwrap_or_else(|| "a".into())
    }

    /// Writes a changed forest, and selects the given nodes of it.
    pub fn commit(&self, changed: Result<(Forest, Vec<usize>)>) {
        match changed {
            Err(error) => self.lab.send(Action::problem(error)),
            Ok((forest, selected)) => {
                let name = self.name.clone();
                self.state.borrow_mut().selected = selected;
                self.state.borrow_mut().awaits_own_edit = true;
                self.lab.send(Action::edit(move |document, _| Ok(document.with_forest(&name, &forest))));
            }
        }
    }

    pub fn insert(&self, slot: Slot, trees: &Forest) {
        self.commit(self.forest.insert(slot, trees).map(|(forest, node)| (forest, vec![node])));
    }

    pub fn add(&self, slot: Option<Slot>) {
        self.insert(slot.unwrap_or(Slot::LastRoot), &Forest::leaf(&self.brush()));
    }

    pub fn relabel(&self, label: String, arity: Option<usize>) {
        let selected = self.selected();
        if let Some(arity) = arity.or_else(|| self.arities.as_ref()?.of(&label)).filter(|_| selected.len() <= 1) {
            return self.commit(self.filled(&label, arity));
        }
        self.commit(Ok((self.forest.relabel(|node| selected.contains(&node), &label), selected)));
        self.state.borrow_mut().brush = Some(label);
    }

    /// With the symbol at the selected node, or else at the first blank, and with the next blank selected.
    fn filled(&self, symbol: &str, arity: usize) -> Result<(Forest, Vec<usize>)> {
        let forest = if self.forest.is_empty() { &Forest::leaf(BLANK) } else { &*self.forest };
        let node = self.current().or_else(|| forest.next_blank(0)).ok_or_else(|| Error::new("Click a node first."))?;
        let filled = forest.relabel(|other| other == node, symbol).with_arity(node, arity)?;
        let next = filled.next_blank(node).unwrap_or(node);
        Ok((filled, vec![next]))
    }

    /// After an undo, the hole that was to be filled next is no longer the first.
    fn follow_change(&self) {
        let mut state = self.state.borrow_mut();
        let is_own = std::mem::take(&mut state.awaits_own_edit);
        if !is_own && self.arities.is_some() && !state.selected.is_empty() {
            state.selected = self.forest.next_blank(0).into_iter().collect();
        }
    }

    pub fn delete(&self) {
        let selected = self.selected();
        let parent = selected.iter().min().and_then(|&first| self.forest.parent(first));
        self.commit(self.forest.remove(&selected).map(|forest| (forest, parent.into_iter().collect())));
    }

    fn move_to(&self, slot: Slot) {
        self.commit(self.forest.move_to(&self.selected(), slot).map(|(forest, node)| (forest, vec![node])));
    }

    fn click(&self, pointer: Pointer) {
        let mut selected = self.selected();
        match pointer.hit {
            Some(ADD_CHILD) => self.add(self.current().map(Slot::LastChild)),
            Some(ADD_SIBLING) => self.add(self.current().map(Slot::After)),
            Some(Key::Node(node)) if pointer.extends && selected.contains(&(node as usize)) => {
                self.select(selected.into_iter().filter(|&other| other != node as usize))
            }
            Some(Key::Node(node)) => {
                selected.retain(|_| pointer.extends);
                self.select(selected.into_iter().chain([node as usize]));
            }
            _ => self.select([]),
        }
    }

    fn drag(&self, scene: &Scene, drag: Drag) -> bool {
        let dragged_to = match drag {
            Drag::Start(Pointer { hit: Some(Key::Node(node)), at, .. }) => {
                if !self.selected().contains(&(node as usize)) {
                    self.select([node as usize]);
                }
                Some(at)
            }
            Drag::Move(pointer) => self.state.borrow().dragged_to.map(|_| pointer.at),
            Drag::End(pointer) => {
                let is_back_home =
                    matches!(pointer.hit, Some(Key::Node(node)) if self.selected().contains(&(node as usize)));
                let is_wanted = self.state.borrow().dragged_to.is_some() && !is_back_home;
                drop_slot(&self.forest, scene, &self.selected(), pointer.at)
                    .filter(|_| is_wanted)
                    .into_iter()
                    .for_each(|(slot, _)| self.move_to(slot));
                None
            }
            Drag::Start(_) | Drag::Abort => None,
        };
        self.state.borrow_mut().dragged_to = dragged_to;
        self.redraw.force_update();
        dragged_to.is_some()
    }

    fn key(&self, event: KeyboardEvent) {
        let (key, current) = (event.key(), self.current());
        match (key.as_str(), arrow(&event), current) {
            _ if host::has_command_key(&event) && shortcut_key(&event) == "a" => {
                self.select(0..self.forest.len().min(crate::base::budget::MAX_PICTURE_NODES))
            }
            _ if host::has_command_key(&event) => return,
            (_, Some(direction), Some(node)) if event.alt_key() => {
                shifted(&self.forest, node, direction).into_iter().for_each(|slot| self.move_to(slot))
            }
            (_, Some(_), _) if event.shift_key() => return,
            (_, Some(direction), _) => {
                self.select([current.map_or(0, |node| towards(&self.forest, node, direction).unwrap_or(node))])
            }
            ("Enter", ..) => self.add(current.map(if event.shift_key() { Slot::LastChild } else { Slot::After })),
            ("Delete" | "Backspace", _, Some(_)) => self.delete(),
            ("Escape", ..) => {
                self.state.borrow_mut().dragged_to = None;
                self.select([]);
            }
            (letter, _, Some(_)) if letter.chars().count() == 1 && letter.chars().all(char::is_alphabetic) => {
                self.relabel(key, None)
            }
            _ => return,
        }
        event.prevent_default();
    }

    fn copy(&self, event: &ClipboardEvent) -> bool {
        let trees =
            self.forest.extract(&self.selected()).ok().filter(|trees| !trees.is_empty() && !host::is_typing(event));
        let Some((trees, clipboard)) = trees.zip(event.clipboard_data()) else { return false };
        event.prevent_default();
        clipboard.set_data("text/plain", &trees.text_among(&self.lab.document.known_labels)).is_ok()
    }

    fn paste(&self, event: &ClipboardEvent) {
        let text = event.clipboard_data().and_then(|clipboard| clipboard.get_data("text/plain").ok());
        let Some(text) = text.filter(|text| !host::is_typing(event) && content(text) == Content::Forest) else {
            return;
        };
        match syntax::parse(&text, &self.lab.document.known_labels) {
            Ok(trees) => self.insert(self.current().map_or(Slot::LastRoot, Slot::After), &trees),
            Err(error) => self.lab.send(Action::problem(error.in_file("The pasted text", &text))),
        }
    }

    /// The picture with the selection, and the handles or the mark of a drop.
    fn decorated(&self, plain: &Scene) -> Scene {
        let (mut scene, selected) = (plain.clone(), self.selected());
        let chosen: rustc_hash::FxHashSet<Key> = selected.iter().map(|&node| Key::Node(node as u32)).collect();
        scene.emphasize(Emphasis::Selected, |key| chosen.contains(&key));
        let handle = |key: Key, at: Point, sign: &str| {
            Item::new(
                key,
                Shape::Tag { frame: Rect::around(at, point(24.0, 24.0)), text: sign.into(), role: Role::Horizontal },
            )
        };
        match (self.state.borrow().dragged_to, self.current().and_then(|node| plain.frame(Key::Node(node as u32)))) {
            (Some(at), Some(frame)) => {
                let is_moving =
                    |node: u32| selected.iter().any(|&root| self.forest.subtree(root).contains(&(node as usize)));
                scene.emphasize(
                    Emphasis::Faded,
                    |key| matches!(key, Key::Node(node) | Key::Edge(_, node) if is_moving(node)),
                );
                if let Some((_, mark)) = drop_slot(&self.forest, plain, &selected, at) {
                    scene
                        .items
                        .push(Item::new(Key::Handle(2), Shape::arrow(frame.center(), mark)).with(Emphasis::Active));
                }
            }
            (None, Some(frame)) if selected.len() == 1 => {
                scene.items.push(handle(ADD_CHILD, point(frame.center().x, frame.max.y + 17.0), "+"));
                scene.items.push(handle(ADD_SIBLING, point(frame.max.x + 17.0, frame.center().y), "+"));
            }
            _ => {}
        }
        scene
    }
}

#[component]
pub fn ForestEditor(props: &NameProps) -> Html {
    let lab = use_lab();
    let forest = lab.document.forest(&props.name).cloned().unwrap_or_default();
    let arities = use_arities(&lab).map(Rc::new);
    let editor = Editor {
        lab,
        name: props.name.clone(),
        forest,
        arities,
        state: use_mut_ref(State::default),
        redraw: use_force_update(),
    };
    use_memo(editor.lab.document.fingerprint_of(&props.name), |_| editor.follow_change());
    use_document_event("copy", with!(editor => move |event: &ClipboardEvent| _ = editor.copy(event)));
    use_document_event("cut", with!(editor => move |event: &ClipboardEvent| if editor.copy(event) { editor.delete() }));
    use_document_event("paste", with!(editor => move |event: &ClipboardEvent| editor.paste(event)));
    use_selection_keys(editor.current().is_some(), editor.on(Editor::key));

    let (forest, current) = (&editor.forest, editor.current());
    let shown = window(forest, current.unwrap_or(0));
    let plain =
        use_memo((Same(Some(forest.clone())), shown.clone()), |_| scene(&props.name, forest, shown.clone(), SPACING));
    let on_drag = Callback::from(with!(editor, plain => move |drag| editor.drag(&plain, drag)));
    let on_double_click = editor.on(|editor, pointer: Pointer| {
        if pointer.hit.is_none() && editor.current().is_none() {
            editor.add(None)
        }
    });
    let (misfits, fit) =
        editor.arities.as_ref().map(|arities| arities.misfits(forest, shown.clone())).unwrap_or_default();
    let mut decorated = editor.decorated(&plain);
    decorated.emphasize(
        Emphasis::Problem,
        |key| matches!(key, Key::Node(node) if misfits.contains(&(node as usize)) && current != Some(node as usize)),
    );
    let announcement = current.map_or(String::new(), |node| {
        format!(
            "Node {} of {}: {}, at depth {}",
            node + 1,
            forest.len(),
            forest.name(node),
            forest.ancestors(node).count()
        )
    });
    html! {
        <>
            { editor.toolbar() }
            <Canvas scene={Rc::new(decorated)} name={format!("Drawing of {}", props.name)} bounds={plain.bounds().grown(36.0)}
                focus={current.and_then(|node| plain.frame(Key::Node(node as u32)))} {on_drag} {on_double_click}
                on_click={editor.on(Editor::click)} on_key={editor.on(Editor::key)}>
                <p class="caption"><span class={if misfits.is_empty() { "hint" } else { "problem" }}>{ fit }</span>{ extent_note(forest, &shown) }</p>
                <p class="tip">{ "Click a node, then a + for a child or a sibling. Drag a node to move its subtree." }</p>
            </Canvas>
            <p class="offscreen" role="status">{ announcement }</p>
        </>
    }
}

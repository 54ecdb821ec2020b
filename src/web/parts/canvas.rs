//! A scene as live SVG, with pan, zoom, pinch and export. Only the items that change are redrawn.

use super::camera::Camera;
use super::export::picture_items;
use super::icon::Icon;
use super::keys::shortcut_key;
use super::menu::Menu;
use super::minimap::minimap;
use super::motion::Motions;
use super::shapes::{mount, shape, view_box};
use super::styled::Styled;
use super::text;
use super::touch::{self, FINGER, Tap};
use crate::base::rich::Rich;
use crate::draw::geometry::point;
use crate::draw::{Emphasis, Item, Key, Point, Rect, Scene, svg};
use crate::story::Viewing;
use crate::story::frame::{Map, Motion};
use crate::web::host;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// In a scene with more nodes, the items out of sight are not mounted, and from afar it is a silhouette.
const ALWAYS_MOUNTED: usize = 80;
/// A dense picture gets its arrows over several frames, so that no one task holds the page up.
const NEW_ARROWS_A_FRAME: usize = 80;
/// In a larger scene, fading all but one state's arrows would hold the pointer up.
const MAX_FADED_ITEMS: usize = 600;
/// In a narrower window the panes are one under another, and small.
const NARROW_PIXELS: f64 = 720.0;
/// A pointer that moves fewer pixels has clicked.
const CLICK_SLOP: f64 = 5.0;
const TAP_SLOP: f64 = 9.0;
/// A mouse hits an arrow from this many pixels away.
const MOUSE_REACH: f64 = 9.0;

#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    pub at: Point,
    pub hit: Option<Key>,
    /// How far from `at` a thing may be and still be meant.
    pub reach: f64,
    /// Shift, Ctrl or Command: add to the selection.
    pub extends: bool,
    pub alt: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Drag {
    /// With the place where the pointer went down. Answer true to take the drag; else it pans.
    Start(Pointer),
    Move(Pointer),
    End(Pointer),
    Abort,
}

#[derive(Properties, PartialEq)]
pub struct CanvasProps {
    pub scene: Rc<Scene>,
    pub name: AttrValue,
    /// What to fit on screen, if the scene's own bounds change from step to step.
    #[prop_or_default]
    pub bounds: Option<Rect>,
    /// Kept in sight whenever it changes.
    #[prop_or_default]
    pub focus: Option<Rect>,
    /// Fits the picture again whenever it changes.
    #[prop_or_default]
    pub fits: usize,
    /// Opens on all of the picture, even if that makes it too small to read.
    #[prop_or_default]
    pub is_fitted: bool,
    /// The whole of which the scene is a part, and what a press on that does.
    #[prop_or_default]
    pub map: Option<(Map, Callback<Point>)>,
    /// What to say of a thing that is pointed at.
    #[prop_or_default]
    pub hints: Vec<(Key, Rich)>,
    /// A story's step, and what moves on the way to it.
    #[prop_or_default]
    pub motions: Option<(usize, Rc<[Motion]>)>,
    /// Once touched, the picture no longer refits itself as it grows.
    #[prop_or_default]
    pub holds_still: bool,
    #[prop_or_default]
    pub on_click: Callback<Pointer>,
    /// Hears of a pointer that moves with no button down.
    #[prop_or_default]
    pub on_point: Option<Callback<Pointer>>,
    #[prop_or_default]
    pub on_double_click: Callback<Pointer>,
    #[prop_or_default]
    pub on_drag: Option<Callback<Drag, bool>>,
    /// Makes this an editor, which screen readers pass keys to.
    #[prop_or_default]
    pub on_key: Option<Callback<KeyboardEvent>>,
    /// Shown beside a point of the scene.
    #[prop_or_default]
    pub popover: Option<(Point, Html)>,
    /// More items for the export menu.
    #[prop_or_default]
    pub exports: Html,
    #[prop_or_default]
    pub children: Html,
}

pub enum Message {
    Resized,
    MoreArrows,
    Camera(Camera),
    Zoom(f64),
    Fit,
    Leave,
    Down(PointerEvent),
    Move(PointerEvent),
    Up(PointerEvent, bool),
    DoubleClick(MouseEvent),
}

enum Grip {
    Undecided(Pointer),
    Panning,
    Taken,
}

#[derive(Default)]
pub struct Canvas {
    svg: NodeRef,
    size: Point,
    /// `None` while the picture fits itself.
    chosen: Option<Camera>,
    /// Whether `chosen` only holds a part of the picture still, and is no choice of the user's.
    is_held: bool,
    /// Whether the user has asked for all of the picture.
    wants_whole: bool,
    /// The node under the pointer.
    pointed: Option<u32>,
    reading_scale: f64,
    /// Each pointer that is down, with its offset from the middle.
    pointers: Vec<(i32, Point)>,
    grip: Option<Grip>,
    last_tap: Option<(Tap, Pointer)>,
    is_presenting: bool,
    is_for_fingers: bool,
    mounted_arrows: Cell<usize>,
    next_arrows: Cell<Option<Timeout>>,
    observer: Option<(ResizeObserver, Closure<dyn FnMut()>)>,
    on_touch: Option<EventListener>,
}

impl Canvas {
    fn bounds(props: &CanvasProps) -> Rect {
        let drawn =
            props.scene.items.iter().filter(|item| !matches!(item.key, Key::Handle(_))).map(|item| item.shape.bounds());
        props.bounds.or_else(|| drawn.reduce(Rect::union)).unwrap_or_default()
    }

    /// Below this scale a picture is not worth drawing in detail. A small one stays recognizable for longer.
    fn least_scale(props: &CanvasProps) -> f64 {
        if props.scene.nodes().count() > ALWAYS_MOUNTED { 0.35 } else { 0.13 }
    }

    /// Whether all of the picture would be too small to read, so that it opens on a part.
    fn is_partial(&self, props: &CanvasProps) -> bool {
        let whole = Camera::fitting(Canvas::bounds(props), self.size, self.is_presenting);
        whole.scale < self.reading_scale && !self.wants_whole && !props.is_fitted
    }

    fn camera(&self, props: &CanvasProps) -> Camera {
        self.chosen.unwrap_or_else(|| {
            let start = props.focus.or_else(|| Some(props.scene.nodes().next()?.1)).unwrap_or_default();
            let opening = match self.is_partial(props) {
                true => Camera::around(start.center(), Canvas::bounds(props), self.size, self.reading_scale),
                false => Camera::fitting(Canvas::bounds(props), self.size, self.is_presenting),
            };
            // An editor leaves room to draw in.
            Camera {
                scale: if props.holds_still && !self.is_presenting { opening.scale.min(1.1) } else { opening.scale },
                ..opening
            }
        })
    }

    /// A picture that shows only a part of itself must not slide with every change.
    fn hold_if_partial(&mut self, props: &CanvasProps) {
        if self.is_held && !self.is_partial(props) {
            self.chosen = None;
        }
        if self.chosen.is_none() && self.size.x > 0.0 && self.is_partial(props) {
            self.chosen = Some(self.camera(props));
            self.is_held = true;
        }
    }

    fn choose(&mut self, camera: Camera) {
        self.chosen = Some(camera);
        self.is_held = false;
    }

    /// Notes the node under the pointer, and says whether that is another than before.
    fn point_at(&mut self, props: &CanvasProps, hit: Option<Key>) -> bool {
        let node = if let Some(Key::Node(node)) = hit { Some(node) } else { None };
        let matters = !props.scene.flows_down && props.scene.items.len() <= MAX_FADED_ITEMS;
        std::mem::replace(&mut self.pointed, node.filter(|_| matters)) != self.pointed
    }

    /// While a state is pointed at, the arrows of the others fade.
    fn shape(&self, item: &Item) -> Html {
        match (item.key, self.pointed) {
            (Key::Edge(from, to), Some(node)) if item.emphasis == Emphasis::Normal && from != node && to != node => {
                shape(&item.clone().with(Emphasis::Faded))
            }
            _ => shape(item),
        }
    }

    /// The given map; or else one of the scene, while some of its nodes are out of sight.
    fn minimap(&self, context: &Context<Self>, camera: Camera) -> Html {
        let props = context.props();
        if let Some((map, on_press)) = &props.map {
            return minimap(map, None, on_press.clone());
        }
        let sight = camera.visible(self.size);
        if self.size.x == 0.0 || props.scene.nodes().all(|(_, frame)| sight.contains(frame.center())) {
            return Html::default();
        }
        let mut map = Map::of(&props.scene, |_| false);
        map.marks.extend(props.focus.map(Rect::center));
        minimap(&map, Some(sight), context.link().callback(move |center| Message::Camera(Camera { center, ..camera })))
    }

    /// The scene as it is drawn and hit.
    fn scene(&self, props: &CanvasProps, camera: Camera) -> Rc<Scene> {
        if self.is_for_fingers && props.holds_still {
            touch::with_tags_spread(&props.scene, FINGER / camera.scale)
        } else {
            props.scene.clone()
        }
    }

    fn shapes(&self, context: &Context<Self>, camera: Camera) -> Vec<Html> {
        let (props, link) = (context.props(), context.link().clone());
        let (is_small, visible) =
            (props.scene.nodes().count() <= ALWAYS_MOUNTED, camera.visible(self.size).grown(20.0));
        let (room, mut arrows) = (self.mounted_arrows.take() + NEW_ARROWS_A_FRAME, 0);
        if self.size.x == 0.0 {
            return Vec::new();
        } else if !is_small && camera.scale < Canvas::least_scale(props) {
            return svg::silhouette(&props.scene).map(mount).into();
        }
        let has_room = |item: &&Item| {
            let is_arrow = matches!(item.key, Key::Edge(..));
            arrows += usize::from(is_arrow);
            !is_arrow || arrows <= room
        };
        let scene = self.scene(props, camera);
        let in_sight = scene.items.iter().filter(|item| is_small || item.shape.meets(visible));
        let shapes = in_sight.filter(has_room).map(|item| self.shape(item)).collect();
        self.mounted_arrows.set(arrows.min(room));
        self.next_arrows.set((arrows > room).then(|| Timeout::new(16, move || link.send_message(Message::MoreArrows))));
        shapes
    }

    fn pointer(&self, props: &CanvasProps, event: &MouseEvent, with_hit: bool) -> Pointer {
        let camera = self.camera(props);
        let scene = self.scene(props, camera);
        let at = camera.to_scene(offset(&self.svg, event));
        let reach = if is_touch(event) { FINGER / 2.0 } else { MOUSE_REACH } / camera.scale;
        let hit = match with_hit {
            true if is_touch(event) => touch::touched(&scene, at, 2.0 * reach),
            true => scene.hit(at, reach),
            false => None,
        };
        let extends = event.shift_key() || event.ctrl_key() || event.meta_key();
        Pointer { at, hit, reach, extends, alt: event.alt_key() }
    }

    /// A finger's double tap is found here, since the browser tells only of a mouse's.
    fn clicked(&mut self, props: &CanvasProps, pointer: Pointer, event: &PointerEvent) {
        let tap = Tap { place: offset(&self.svg, event), time: event.time_stamp() };
        let first = self.last_tap.take().filter(|&(earlier, _)| is_touch(event) && tap.doubles(earlier));
        match first {
            // The handle is one that the first tap has just brought up.
            Some((_, first)) if first.hit != pointer.hit && matches!(pointer.hit, Some(Key::Handle(_))) => {
                props.on_double_click.emit(first)
            }
            Some((_, first)) if first.hit == pointer.hit => {
                props.on_click.emit(pointer);
                props.on_double_click.emit(first);
            }
            _ => {
                self.last_tap = is_touch(event).then_some((tap, pointer));
                props.on_click.emit(pointer);
            }
        }
    }

    /// Below or above the point, whichever has more room, and clear of the sides and of a finger on the point.
    fn popover_place(&self, offset: Point) -> String {
        let size = self.size;
        let left = svg::number((size.x / 2.0 + offset.x).min(size.x - 150.0).max(150.0));
        let (side, gap) =
            if offset.y < 0.0 { ("top", size.y / 2.0 + offset.y) } else { ("bottom", size.y / 2.0 - offset.y) };
        let clearance = if self.is_for_fingers { FINGER } else { 22.0 };
        format!("left: {left}px; {side}: {}px", svg::number(gap.max(0.0) + clearance))
    }

    fn moved(&mut self, props: &CanvasProps, event: &PointerEvent) -> bool {
        let Some(index) = self.pointers.iter().position(|&(id, _)| id == event.pointer_id()) else {
            if props.on_point.is_none() && props.scene.items.len() > MAX_FADED_ITEMS {
                return false;
            }
            let pointer = self.pointer(props, event, true);
            props.on_point.iter().for_each(|on_point| on_point.emit(pointer));
            return self.point_at(props, pointer.hit);
        };
        let (before, now, camera) = (self.pointers[index].1, offset(&self.svg, event), self.camera(props));
        if let Some(Grip::Undecided(start)) = self.grip {
            if before.distance(now) < if is_touch(event) { TAP_SLOP } else { CLICK_SLOP } {
                return false;
            }
            self.chosen = Some(camera).filter(|_| props.holds_still).or(self.chosen);
            self.pointed = None;
            let is_taken = props.on_drag.as_ref().is_some_and(|on_drag| on_drag.emit(Drag::Start(start)));
            self.grip = Some(if is_taken { Grip::Taken } else { Grip::Panning });
        }
        self.pointers[index].1 = now;
        match (&self.grip, self.pointers.iter().find(|&&(id, _)| id != event.pointer_id())) {
            (_, Some(&(_, other))) => {
                let factor = now.distance(other) / before.distance(other).max(1.0);
                self.choose(camera.zoomed(factor, before.towards(other, 0.5)).panned((now - before) * 0.5));
            }
            (Some(Grip::Taken), _) => return drag(props, Drag::Move(self.pointer(props, event, false))),
            _ => self.choose(camera.panned(now - before)),
        }
        true
    }
}

fn is_touch(event: &MouseEvent) -> bool {
    event.dyn_ref::<PointerEvent>().is_some_and(|event| event.pointer_type() == "touch")
}

fn offset(svg: &NodeRef, event: &MouseEvent) -> Point {
    let Some(frame) = svg.cast::<Element>().map(|svg| svg.get_bounding_client_rect()) else { return Point::default() };
    point(
        f64::from(event.client_x()) - frame.x() - frame.width() / 2.0,
        f64::from(event.client_y()) - frame.y() - frame.height() / 2.0,
    )
}

/// The owner redraws, so the canvas itself need not.
fn drag(props: &CanvasProps, drag: Drag) -> bool {
    props.on_drag.as_ref().map(|on_drag| on_drag.emit(drag));
    false
}

impl Component for Canvas {
    type Message = Message;
    type Properties = CanvasProps;

    fn create(context: &Context<Self>) -> Canvas {
        // The views start afresh when presenting starts or stops.
        let lab = context.link().context::<crate::web::lab::Lab>(Callback::noop());
        let is_presenting = lab.is_some_and(|(lab, _)| lab.is_presenting);
        let is_narrow =
            host::document().document_element().is_some_and(|page| f64::from(page.client_width()) <= NARROW_PIXELS);
        let reading_scale = Viewing::reading_scale(is_narrow, is_presenting);
        Canvas { reading_scale, is_presenting, is_for_fingers: host::is_for_fingers(), ..Canvas::default() }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        match message {
            Message::Resized => {
                let Some(frame) = self.svg.cast::<Element>().map(|svg| svg.get_bounding_client_rect()) else {
                    return false;
                };
                self.size = point(frame.width(), frame.height());
                self.chosen.take_if(|_| self.is_held);
                self.hold_if_partial(props);
            }
            Message::MoreArrows => {}
            Message::Leave => return self.point_at(props, None),
            Message::Camera(camera) => self.choose(camera),
            Message::Zoom(factor) => self.choose(self.camera(props).zoomed(factor, Point::default())),
            Message::Fit => {
                self.choose(Camera::fitting(Canvas::bounds(props), self.size, self.is_presenting));
                self.chosen.take_if(|_| !props.holds_still);
                self.wants_whole = true;
            }
            Message::Down(event) => {
                self.pointers.retain(|_| !event.is_primary());
                self.pointers.push((event.pointer_id(), offset(&self.svg, &event)));
                if props.holds_still {
                    self.choose(self.camera(props));
                }
                let grip = if self.pointers.len() == 1 && event.button() == 0 {
                    Grip::Undecided(self.pointer(props, &event, true))
                } else {
                    Grip::Panning
                };
                return matches!(self.grip.replace(grip), Some(Grip::Taken)) && drag(props, Drag::Abort);
            }
            Message::Move(event) => return self.moved(props, &event),
            Message::Up(event, is_released) => {
                self.pointers.retain(|&(id, _)| id != event.pointer_id());
                return match self.grip.take_if(|_| self.pointers.is_empty()) {
                    Some(Grip::Undecided(start)) if is_released => {
                        self.clicked(props, start, &event);
                        // A finger cannot hover, so its tap shows the hint.
                        is_touch(&event) && !props.hints.is_empty() && self.point_at(props, start.hit)
                    }
                    Some(Grip::Taken) => drag(
                        props,
                        if is_released { Drag::End(self.pointer(props, &event, true)) } else { Drag::Abort },
                    ),
                    _ => false,
                };
            }
            Message::DoubleClick(event) => props.on_double_click.emit(self.pointer(props, &event, true)),
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &CanvasProps) -> bool {
        let props = context.props();
        if props.fits != old.fits || props.is_fitted != old.is_fitted {
            self.chosen = None;
            self.pointed = None;
            self.wants_whole = false;
        }
        if let Some((camera, focus)) =
            self.chosen.zip(props.focus).filter(|_| props.focus != old.focus && self.grip.is_none())
        {
            self.chosen = Some(camera.following(focus, Canvas::bounds(props), self.size));
        }
        self.pointed.take_if(|&mut node| props.scene.find(Key::Node(node)).is_none());
        self.hold_if_partial(props);
        true
    }

    fn rendered(&mut self, context: &Context<Self>, is_first: bool) {
        let Some(svg) = self.svg.cast::<Element>().filter(|_| is_first) else { return };
        let link = context.link().clone();
        let on_resize = Closure::<dyn FnMut()>::new(move || link.send_message(Message::Resized));
        if let (Ok(observer), Some(frame)) =
            (ResizeObserver::new(on_resize.as_ref().unchecked_ref()), svg.parent_element())
        {
            observer.observe(&frame);
            self.observer = Some((observer, on_resize));
        }
        // After a tap the browser would send a mouse's events too, to whatever the tap has put in that place.
        let options = EventListenerOptions::enable_prevent_default();
        self.on_touch = Some(EventListener::new_with_options(&svg, "touchstart", options, Event::prevent_default));
        context.link().send_message(Message::Resized);
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.observer.iter().for_each(|(observer, _)| observer.disconnect());
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let camera = self.camera(props);
        let visible = camera.visible(self.size);
        let items = self.shapes(context, camera);

        let node = self.svg.clone();
        let onpointerdown = link.batch_callback(move |event: PointerEvent| {
            let svg = node.cast::<Element>().filter(|_| event.button() < 2)?;
            // Taking the focus first lets a field commit its text before the selection changes.
            host::focus(&svg);
            let _ = svg.set_pointer_capture(event.pointer_id());
            Some(Message::Down(event))
        });
        let node = self.svg.clone();
        let onwheel = link.callback(move |event: WheelEvent| {
            event.prevent_default();
            let pixels = event.delta_y()
                * if event.delta_mode() == 0 { 1.0 } else { 30.0 }
                * if event.ctrl_key() { 5.0 } else { 1.0 };
            Message::Camera(
                camera
                    .zoomed((-pixels.clamp(-200.0, 200.0) / 600.0).exp(), offset(&node, &event))
                    .panned(point(-event.delta_x(), 0.0)),
            )
        });
        let on_key = props.on_key.clone();
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            on_key.iter().for_each(|on_key| on_key.emit(event.clone()));
            let message = match (shortcut_key(&event).as_str(), arrow(&event)) {
                _ if event.default_prevented() || host::has_command_key(&event) => return None,
                ("+" | "=", _) => Message::Zoom(1.25),
                ("-", _) => Message::Zoom(0.8),
                ("0", _) => Message::Fit,
                (_, Some(direction)) if event.shift_key() => Message::Camera(camera.panned(direction * -80.0)),
                _ => return None,
            };
            event.prevent_default();
            Some(message)
        });
        let hint = props.hints.iter().find(|(key, _)| self.pointed.is_some_and(|node| *key == Key::Node(node)));
        html! {
            <div class="canvas">
                <svg class="picture" ref={&self.svg} viewBox={view_box(visible)} tabindex="0" aria-label={&props.name}
                    role={if props.on_key.is_some() { "application" } else { "img" }} {onpointerdown} {onwheel} {onkeydown}
                    onpointermove={link.callback(Message::Move)} ondblclick={link.callback(Message::DoubleClick)}
                    onpointerup={link.callback(|event| Message::Up(event, true))}
                    onpointerleave={link.batch_callback(|event: PointerEvent| (!is_touch(&event)).then_some(Message::Leave))}
                    onpointercancel={link.callback(|event| Message::Up(event, false))}>
                    <g>{ for items }</g>
                    if let Some((step, motions)) = props.motions.clone() { <Motions {step} {motions} /> }
                </svg>
                <div class="over">{ props.children.clone() }</div>
                { self.minimap(context, camera) }
                if let Some((_, hint)) = hint { <p class="pointed" role="tooltip">{ text::rich(hint) }</p> }
                <div class="zoom">
                    { Icon::MINUS.button("Zoom out", true, link.callback(|_| Message::Zoom(0.8))) }
                    { Icon::PLUS.button("Zoom in", true, link.callback(|_| Message::Zoom(1.25))) }
                    { Icon::FIT.button("Fit", true, link.callback(|_| Message::Fit)) }
                    <Menu name="Export" face={Icon::DOWNLOAD.html()} class="leftward">
                        { picture_items(&props.scene) }{ props.exports.clone() }
                    </Menu>
                </div>
                if let Some((at, content)) = &props.popover {
                    <Styled tag="div" class="popover" css={self.popover_place(camera.to_offset(*at))}>{ content.clone() }</Styled>
                }
            </div>
        }
    }
}

/// The direction of an arrow key.
pub fn arrow(event: &KeyboardEvent) -> Option<Point> {
    match event.key().as_str() {
        "ArrowLeft" => Some(point(-1.0, 0.0)),
        "ArrowRight" => Some(point(1.0, 0.0)),
        "ArrowUp" => Some(point(0.0, -1.0)),
        "ArrowDown" => Some(point(0.0, 1.0)),
        _ => None,
    }
}

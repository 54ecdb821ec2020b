//! A scene as live SVG, with pan, zoom, pinch and export. Only the items that change are redrawn.

mod framing;
mod pointing;
mod props;

pub use props::{CanvasProps, Drag, Pointer};

use crate::draw::geometry::point;
use crate::draw::{Emphasis, Item, Key, Point, Scene, svg};
use crate::story::Viewing;
use crate::web::host;
use crate::web::parts::camera::Camera;
use crate::web::parts::export::picture_items;
use crate::web::parts::icon::Icon;
use crate::web::parts::keys::shortcut_key;
use crate::web::parts::menu::Menu;
use crate::web::parts::motion::Motions;
use crate::web::parts::shapes::{mount, shape, view_box};
use crate::web::parts::styled::Styled;
use crate::web::parts::text;
use crate::web::parts::touch::{self, FINGER, Tap};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use pointing::{Grip, is_touch, offset};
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
    /// While a state is pointed at, the arrows of the others fade.
    fn shape(&self, item: &Item) -> Html {
        match (item.key, self.pointed) {
            (Key::Edge(from, to), Some(node)) if item.emphasis == Emphasis::Normal && from != node && to != node => {
                shape(&item.clone().with(Emphasis::Faded))
            }
            _ => shape(item),
        }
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

    /// Below or above the point, whichever has more room, and clear of the sides and of a finger on the point.
    fn popover_place(&self, offset: Point) -> String {
        let size = self.size;
        let left = svg::number((size.x / 2.0 + offset.x).min(size.x - 150.0).max(150.0));
        let (side, gap) =
            if offset.y < 0.0 { ("top", size.y / 2.0 + offset.y) } else { ("bottom", size.y / 2.0 - offset.y) };
        let clearance = if self.is_for_fingers { FINGER } else { 22.0 };
        format!("left: {left}px; {side}: {}px", svg::number(gap.max(0.0) + clearance))
    }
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
            Message::Down(event) => return self.pressed(props, &event),
            Message::Move(event) => return self.moved(props, &event),
            Message::Up(event, is_released) => return self.lifted(props, &event, is_released),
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
            host::focus_in_place(&svg);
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
        let motions = props.motions.clone().filter(|_| camera.scale >= Canvas::least_scale(props));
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
                </svg>
                if let Some((step, motions)) = motions { <Motions {step} {motions} {camera} /> }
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

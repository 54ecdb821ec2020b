//! Turns the events of a mouse or of fingers into pointing, clicks, drags, pans and pinches.

use super::{Canvas, CanvasProps, Drag, MAX_FADED_ITEMS, Pointer};
use crate::draw::geometry::point;
use crate::draw::{Key, Point};
use crate::web::parts::touch::{self, FINGER, Tap};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

/// A pointer that moves fewer pixels has clicked.
const CLICK_SLOP: f64 = 5.0;
const TAP_SLOP: f64 = 9.0;
/// A mouse hits an arrow from this many pixels away.
const MOUSE_REACH: f64 = 9.0;

pub enum Grip {
    Undecided(Pointer),
    Panning,
    Taken,
}

impl Canvas {
    /// Notes the node under the pointer, and says whether that is another than before.
    pub(super) fn point_at(&mut self, props: &CanvasProps, hit: Option<Key>) -> bool {
        let node = if let Some(Key::Node(node)) = hit { Some(node) } else { None };
        let matters = !props.scene.flows_down && props.scene.items.len() <= MAX_FADED_ITEMS;
        std::mem::replace(&mut self.pointed, node.filter(|_| matters)) != self.pointed
    }

    pub(super) fn pointer(&self, props: &CanvasProps, event: &MouseEvent, with_hit: bool) -> Pointer {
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

    pub(super) fn moved(&mut self, props: &CanvasProps, event: &PointerEvent) -> bool {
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

    /// Like `moved` and `lifted`, it says whether the canvas must be redrawn.
    pub(super) fn pressed(&mut self, props: &CanvasProps, event: &PointerEvent) -> bool {
        self.pointers.retain(|_| !event.is_primary());
        self.pointers.push((event.pointer_id(), offset(&self.svg, event)));
        if props.holds_still {
            self.choose(self.camera(props));
        }
        let grip = if self.pointers.len() == 1 && event.button() == 0 {
            Grip::Undecided(self.pointer(props, event, true))
        } else {
            Grip::Panning
        };
        matches!(self.grip.replace(grip), Some(Grip::Taken)) && drag(props, Drag::Abort)
    }

    pub(super) fn lifted(&mut self, props: &CanvasProps, event: &PointerEvent, is_released: bool) -> bool {
        self.pointers.retain(|&(id, _)| id != event.pointer_id());
        match self.grip.take_if(|_| self.pointers.is_empty()) {
            Some(Grip::Undecided(start)) if is_released => {
                self.clicked(props, start, event);
                // A finger cannot hover, so its tap shows the hint.
                is_touch(event) && !props.hints.is_empty() && self.point_at(props, start.hit)
            }
            Some(Grip::Taken) => {
                drag(props, if is_released { Drag::End(self.pointer(props, event, true)) } else { Drag::Abort })
            }
            _ => false,
        }
    }
}

pub(super) fn is_touch(event: &MouseEvent) -> bool {
    event.dyn_ref::<PointerEvent>().is_some_and(|event| event.pointer_type() == "touch")
}

pub(super) fn offset(svg: &NodeRef, event: &MouseEvent) -> Point {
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

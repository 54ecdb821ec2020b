//! Two languages as overlapping discs, with a word in each of the four regions.

use super::geometry::{Rect, point};
use super::scene::{Item, Key, Scene, Shape, pill_size};
use crate::base::rich::{Rich, Role};

/// For each region, whether it is inside the left and inside the right language.
pub const REGIONS: [[bool; 2]; 4] = [[true, false], [true, true], [false, true], [false, false]];

/// `samples` follows `REGIONS`; an empty region has `None`.
pub fn scene(names: [&str; 2], samples: [Option<Rich>; 4]) -> Scene {
    let mut scene = Scene { title: format!("{} and {}", names[0], names[1]), ..Scene::default() };
    let all = Rect::between(point(-350.0, -165.0), point(350.0, 205.0));
    scene.add(Key::Tag(3, 0), Shape::Tag { frame: all, text: Rich::default(), role: Role::Plain });
    for (side, (name, x)) in (0..).zip(names.into_iter().zip([-105.0, 105.0])) {
        let disc = Item::new(Key::Band(side), Shape::Band { frame: Rect::around(point(x, 0.0), point(440.0, 250.0)) });
        scene.items.push(Item { class: Some(side), ..disc });
        let text = Rich::from(name);
        let frame = Rect::around(point(2.0 * x, -125.0), pill_size(&text, 30.0));
        scene.add(Key::Tag(2 * side, 0), Shape::Tag { frame, text, role: Role::Plain });
    }
    let centers = [point(-220.0, 0.0), point(0.0, 0.0), point(220.0, 0.0), point(0.0, 165.0)];
    for (region, (sample, center)) in (0..).zip(samples.into_iter().zip(centers)) {
        let (role, text) = sample.map_or((Role::Plain, "no forest".into()), |sample| (Role::Label, sample));
        let frame = Rect::around(center, pill_size(&text, 42.0));
        scene.add(Key::Node(region), Shape::Node { frame, text, role, is_accepting: false });
    }
    scene
}

//! Components that several views share.

mod camera;
pub mod canvas;
pub mod controls;
pub mod divider;
pub mod export;
pub mod field;
pub mod files;
pub mod frame;
pub mod icon;
pub mod kept;
pub mod keys;
pub mod link;
pub mod menu;
mod minimap;
mod motion;
pub mod player;
pub mod shapes;
pub mod starters;
pub mod status;
pub mod styled;
pub mod terms;
pub mod text;
pub mod touch;

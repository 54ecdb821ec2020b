//! The stories of substitutions.

pub mod image;
pub mod saturation;
pub mod solving;

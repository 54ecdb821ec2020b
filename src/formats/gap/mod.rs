//! The calls of Delignat-Lavaud's GAP package `forestalg`.

pub mod objects;
pub mod syntax;

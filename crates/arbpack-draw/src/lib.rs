#![doc = include_str!("../README.md")]

pub mod dot;
pub mod svg;

mod layout;
mod picture;

pub use picture::{Colour, Line, Node, Picture, colour};

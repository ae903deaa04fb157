//! Pictures of a packing.

mod bins;
mod dot;
mod forest;
mod outline;
mod scene;
mod svg;

use std::io::{self, Write};

use splitpack_core::{BinSpec, Names, Packing};

use self::scene::Scene;

/// What to draw, and in which format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Picture {
    /// A memory map: a bar for each run of bins, and a colour for each item.
    BinsSvg,
    /// The forest with its loops.
    GraphSvg,
    /// The same for Graphviz.
    GraphDot,
}

/// Draws a packing. A very large one is cut short, and the picture says by how much.
///
/// # Errors
/// Those of `out`.
pub fn draw(mut out: impl Write, picture: Picture, packing: &Packing, spec: &BinSpec, names: &Names) -> io::Result<()> {
    let scene = Scene::new(packing, spec, names);
    let text = match picture {
        Picture::BinsSvg => bins::draw(&scene),
        Picture::GraphSvg => forest::draw(&scene),
        Picture::GraphDot => dot::draw(&scene),
    };
    out.write_all(text.as_bytes())?;
    out.flush()
}

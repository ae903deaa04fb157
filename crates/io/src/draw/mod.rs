//! Pictures of a packing.

mod bins;
mod dot;
mod forest;
mod scale;
mod scene;
mod selection;
mod svg;
mod trees;

use std::io::{self, Write};

use splitpack_core::{BinSpec, BinType, Move, Names, Packing, Rules};

use self::scene::Scene;
use crate::{Report, Unit};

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

/// How to label a picture. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The unit in which sizes are shown.
    pub unit: Option<Unit>,
    /// Gives the addresses of a memory map in hexadecimal.
    pub hex: bool,
    /// The types of bin, if the packing has any. Each bar is then as long as its own bin.
    pub stock: Vec<BinType>,
    /// The rules of the packing. A memory map shows the room that an overhead or a kerf takes.
    pub rules: Rules,
    /// The moves of a repacking. A memory map marks what they bring to each bin.
    pub moves: Vec<Move>,
    /// It follows the number of bins in the title, and may give the cost and its bound.
    pub result: Option<String>,
    /// For each run, a few words that follow the number of its bin.
    #[doc(hidden)]
    pub notes: Vec<String>,
    /// The items that are in no bin.
    #[doc(hidden)]
    pub left_out: Vec<String>,
}

/// Draws a packing. A very large one is cut short, and the picture says by how much.
///
/// # Errors
/// Those of `out`.
pub fn draw(out: impl Write, picture: Picture, packing: &Packing, spec: &BinSpec, names: &Names) -> io::Result<()> {
    draw_with(out, picture, packing, spec, names, &DrawOptions::default())
}

/// [`draw`] for the packing of a report, with its unit and stock. `hex` gives addresses in hexadecimal.
///
/// # Errors
/// Those of `out`.
pub fn draw_report(mut out: impl Write, picture: Picture, report: &Report<'_>, hex: bool) -> io::Result<()> {
    report.printout().draw(&mut out, picture, hex)
}

/// [`draw`], with options.
///
/// # Errors
/// Those of `out`.
pub fn draw_with(
    mut out: impl Write,
    picture: Picture,
    packing: &Packing,
    spec: &BinSpec,
    names: &Names,
    options: &DrawOptions,
) -> io::Result<()> {
    let scene = Scene::new(picture, packing, spec, names, options);
    let text = match picture {
        Picture::BinsSvg => bins::draw(&scene),
        Picture::GraphSvg => forest::draw(&scene),
        Picture::GraphDot => dot::draw(&scene),
    };
    out.write_all(text.as_bytes())?;
    out.flush()
}

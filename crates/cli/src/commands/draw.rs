//! `splitpack draw`.

use anyhow::{Result, bail};
use splitpack_io::Picture;

use super::has_ending;
use crate::args::{DrawArgs, View};
use crate::input::{is_standard_stream, read_packing};
use crate::output::Destination;
use crate::status::Status;

pub(crate) fn draw(args: &DrawArgs) -> Result<Status> {
    let is_dot = has_ending(&args.output, "dot") || has_ending(&args.output, "gv");
    if !is_dot && !has_ending(&args.output, "svg") && !is_standard_stream(&args.output) {
        bail!("cannot tell the format of {}; end its name in .svg or .dot", args.output.display());
    }
    let picture = match (is_dot, args.view) {
        (true, Some(View::Bins)) => bail!("DOT can only show the graph; pass --view graph, or write an .svg file"),
        (true, _) => Picture::GraphDot,
        (false, Some(View::Graph)) => Picture::GraphSvg,
        (false, _) => Picture::BinsSvg,
    };
    let destination = Destination::prepare(Some(&args.output), &args.packing)?;
    let file = read_packing(&args.packing)?;
    crate::signals::catch(&destination);
    destination.write(|out| splitpack_io::draw(out, picture, &file.solution.packing, &file.spec, &file.names))?;
    Ok(Status::Done)
}

//! `splitpack draw`.

use anyhow::{Result, bail};
use splitpack::Remark;
use splitpack_io::internal::{read_record, result_in_a_title, unit_of_value};
use splitpack_io::{DrawOptions, PackingFile, Picture, draw_with};

use crate::args::{DrawArgs, View};
use crate::format::Form;
use crate::input::{is_standard_stream, read_packing};
use crate::output::Destination;
use crate::status::Status;
use crate::terminal::remark;

pub(crate) fn run(args: &DrawArgs) -> Result<Status> {
    let by_ending = Form::by_ending(&args.output).filter(|form| matches!(form, Form::Drawn(_)));
    if by_ending.is_none() && !is_standard_stream(&args.output) {
        bail!("cannot tell the format of {}; end its name in .svg or .dot", args.output.display());
    }
    let picture = match (by_ending == Some(Form::Drawn(Picture::GraphDot)), args.view) {
        (true, Some(View::Bins)) => bail!("DOT can only show the graph; pass --view graph, or write an .svg file"),
        (true, _) => Picture::GraphDot,
        (false, Some(View::Graph)) => Picture::GraphSvg,
        (false, _) => Picture::BinsSvg,
    };
    if args.hex && picture != Picture::BinsSvg {
        remark(Remark::NoEffect { option: "hex", reason: "the output is a graph" });
    }
    let destination = Destination::prepare(&args.output, &[&args.packing])?;
    let record = read_packing(&args.packing, read_record)?;
    crate::signals::catch(vec![destination.clone()]);
    let mut options = DrawOptions::default();
    let unpacked = record.answer.packed().map(|packed| packed.unpacked()).unwrap_or_default();
    options.result = record.answer.packed().map(|packed| {
        // A packing does not say whether its items had values of their own.
        result_in_a_title(packed, unit_of_value(&packed.objective, record.unit.as_ref(), || true))
    });
    options.left_out = unpacked.iter().map(|item| format!("item {item}")).collect();
    let file = PackingFile::from(record);
    options.unit = file.unit;
    options.hex = args.hex;
    options.stock = file.stock.unwrap_or_default();
    options.rules = file.rules;
    options.moves = file.moves;
    destination.write(|out| draw_with(out, picture, &file.solution.packing, &file.spec, &file.names, &options))?;
    Ok(Status::Done)
}

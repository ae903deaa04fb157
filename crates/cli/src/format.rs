//! What `pack` writes, by its flags and the ending of its output file.

use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Result, bail};
use splitpack::Remark;
use splitpack_io::{OutputFormat, Picture, WriteOptions};

use crate::args::PackArgs;
use crate::output::Destination;

const MAX_LINES_ON_A_TERMINAL: usize = 60;
const WIDTH_OFF_A_TERMINAL: usize = 100;
/// No text is a file of these kinds, whatever `--format` says.
const BINARY_ENDINGS: &str =
    "xlsx xls xlsm xlsb ods docx doc odt pdf png jpg jpeg gif webp bmp zip gz bz2 xz zst parquet sqlite npy pkl";
const OTHER_TEXT_ENDINGS: &str = "html htm xml yaml yml toml tsv tex eps ps";

pub(crate) fn ending_of(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The picture that a file's ending asks for.
pub(crate) fn picture_for(path: &Path) -> Option<Picture> {
    match &*ending_of(path) {
        "svg" => Some(Picture::BinsSvg),
        "dot" | "gv" => Some(Picture::GraphDot),
        _ => None,
    }
}

pub(crate) fn picture(args: &PackArgs) -> Result<Option<Picture>> {
    let picture = args.output.as_deref().filter(|_| args.format.is_none()).and_then(picture_for);
    if picture.is_some() && args.flags.options.each_row {
        bail!("a picture shows one packing; write a .json file, and pass one of its lines to `splitpack draw`");
    }
    Ok(picture)
}

pub(crate) fn output_format(args: &PackArgs) -> Result<OutputFormat> {
    let ending = args.output.as_deref().map(ending_of).unwrap_or_default();
    let is_among = |endings: &str| endings.split(' ').any(|known| known == ending);
    if is_among(BINARY_ENDINGS) || (is_among(OTHER_TEXT_ENDINGS) && args.format.is_none()) {
        bail!("splitpack does not write .{ending} files; end the name in .txt, .json, .csv, .svg or .dot");
    }
    Ok(args.format.unwrap_or(match &*ending {
        "json" | "jsonl" => OutputFormat::Json,
        "csv" => OutputFormat::Csv,
        _ => OutputFormat::Text,
    }))
}

/// A remark for each flag that this kind of output has no use for.
pub(crate) fn idle_flags(args: &PackArgs, format: OutputFormat, picture: Option<Picture>) -> Vec<Remark> {
    let listing = [("by_item", args.by_item), ("by_pattern", args.by_pattern)];
    let (summary, hex) = (("summary", args.summary), ("hex", args.hex));
    let (others, reason) = match (picture, format) {
        (Some(Picture::BinsSvg), _) => (vec![summary], "the output is a picture"),
        (Some(_), _) => (vec![summary, hex], "the output is a graph"),
        (None, OutputFormat::Json) => (vec![hex], "the output is JSON"),
        (None, _) if args.summary => (vec![hex], "a summary lists no bins"),
        (None, OutputFormat::Text) if args.flags.options.each_row => {
            (vec![hex], "the text for several rows lists no bins")
        }
        (None, _) => return Vec::new(),
    };
    let idle = listing.into_iter().chain(others).filter(|(_, is_given)| *is_given);
    idle.map(|(option, _)| Remark::NoEffect { option, reason }).collect()
}

pub(crate) fn write_options(args: &PackArgs, format: OutputFormat, destination: &Destination) -> WriteOptions {
    let mut options = WriteOptions::from(format);
    options.summary = args.summary;
    options.by_item = args.by_item;
    options.by_pattern = args.by_pattern;
    options.hex = args.hex;
    options.max_width = Some(WIDTH_OFF_A_TERMINAL);
    if destination.is_terminal() {
        (options.max_lines, options.summary_last) = (Some(MAX_LINES_ON_A_TERMINAL), true);
        options.max_width = terminal_size::terminal_size().map(|(width, _)| width.0.into()).or(options.max_width);
    }
    options
}

/// The options for a summary on the terminal, if the result itself goes elsewhere.
pub(crate) fn terminal_summary(destination: &Destination) -> Option<WriteOptions> {
    let mut options = WriteOptions::default();
    options.summary = true;
    (destination.is_regular_file() && io::stdout().is_terminal()).then_some(options)
}

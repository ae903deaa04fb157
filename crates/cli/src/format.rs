//! What is written to each output, by the flags and the ending of its file.

use std::path::Path;

use anyhow::{Result, bail};
use splitpack::Remark;
use splitpack::internal::values::Choices;
use splitpack_io::{OutputFormat, Picture, WriteOptions};

use crate::args::WritingArgs;
use crate::output::Destination;

const MAX_LINES_ON_A_TERMINAL: usize = 60;
const WIDTH_OFF_A_TERMINAL: usize = 100;
/// No text is a file of these kinds, whatever `--format` says.
const BINARY_ENDINGS: &str =
    "xlsx xls xlsm xlsb ods docx doc odt pdf png jpg jpeg gif webp bmp zip gz bz2 xz zst parquet sqlite npy pkl";
const OTHER_TEXT_ENDINGS: &str = "xml yaml yml toml tsv tex eps ps";

/// The format of one output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Written(OutputFormat),
    Drawn(Picture),
}

impl Form {
    pub(crate) const TEXT: Self = Self::Written(OutputFormat::Text);
    pub(crate) const JSON: Self = Self::Written(OutputFormat::Json);
    pub(crate) const CSV: Self = Self::Written(OutputFormat::Csv);

    /// The values of `--format`.
    pub(crate) const NAMES: Choices<Self> = &[
        ("text", Self::TEXT),
        ("json", Self::JSON),
        ("csv", Self::CSV),
        ("names", Self::Written(OutputFormat::Names)),
        ("html", Self::Written(OutputFormat::Html)),
        ("c", Self::Written(OutputFormat::C)),
        ("svg", Self::Drawn(Picture::BinsSvg)),
        ("dot", Self::Drawn(Picture::GraphDot)),
    ];

    /// The one that a file's ending asks for, if it asks for any.
    pub(crate) fn by_ending(path: &Path) -> Option<Self> {
        Some(match &*ending_of(path) {
            "json" | "jsonl" => Self::JSON,
            "csv" => Self::CSV,
            "html" | "htm" => Self::Written(OutputFormat::Html),
            "h" => Self::Written(OutputFormat::C),
            "svg" => Self::Drawn(Picture::BinsSvg),
            "dot" | "gv" => Self::Drawn(Picture::GraphDot),
            _ => return None,
        })
    }

    /// `--format` wins over the ending of a single file. Among several, it is for those whose ending says nothing.
    pub(crate) fn of(path: &Path, args: &WritingArgs) -> Result<Self> {
        let ending = ending_of(path);
        let is_among = |endings: &str| endings.split(' ').any(|known| known == ending);
        if is_among(BINARY_ENDINGS) || (is_among(OTHER_TEXT_ENDINGS) && args.format.is_none()) {
            bail!(
                "splitpack does not write .{ending} files; end the name in .txt, .json, .csv, .html, .h, .svg or .dot"
            );
        }
        let for_single_file = args.format.filter(|_| args.output.len() <= 1);
        Ok(for_single_file.or(Self::by_ending(path)).or(args.format).unwrap_or(Self::TEXT))
    }

    /// Whether it has a way to say that there is no packing, and to hold the results of several rows.
    pub(crate) fn is_a_report(self) -> bool {
        [Self::TEXT, Self::JSON, Self::CSV].contains(&self)
    }

    /// The flags that it has no use for, and why.
    fn idle_flags(self, args: &WritingArgs, has_rows: bool) -> (&'static [&'static str], &'static str) {
        const LISTING: &[&str] = &["by_item", "by_pattern", "bin", "hex"];
        const ALL: &[&str] = &["by_item", "by_pattern", "bin", "summary", "hex"];
        match self {
            Self::Drawn(Picture::BinsSvg) => (&["by_item", "by_pattern", "bin", "summary"], "the output is a picture"),
            Self::Drawn(_) => (ALL, "the output is a graph"),
            Self::Written(OutputFormat::Html) => (ALL, "the output is a page"),
            Self::Written(OutputFormat::C) => (ALL, "the output is a header"),
            Self::Written(OutputFormat::Names) => (&["by_item", "by_pattern", "summary", "hex"], "the output is names"),
            Self::JSON => (LISTING, "the output is JSON"),
            _ if args.summary => (LISTING, "a summary lists no bins"),
            Self::TEXT if has_rows => (LISTING, "the text for several rows lists no bins"),
            _ => (&[], ""),
        }
    }
}

fn ending_of(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// A remark for each flag that none of the outputs has a use for.
pub(crate) fn idle_flags(args: &WritingArgs, forms: &[Form], has_rows: bool) -> Vec<Remark> {
    let flags = [
        ("by_item", args.by_item),
        ("by_pattern", args.by_pattern),
        ("bin", args.bin.is_some()),
        ("summary", args.summary),
        ("hex", args.hex),
    ];
    let idle: Vec<_> = forms.iter().map(|form| form.idle_flags(args, has_rows)).collect();
    let is_idle =
        |&(option, is_given): &(&str, bool)| is_given && idle.iter().all(|(flags, _)| flags.contains(&option));
    flags.into_iter().filter(is_idle).map(|(option, _)| Remark::NoEffect { option, reason: idle[0].1 }).collect()
}

pub(crate) fn write_options(args: &WritingArgs, form: Form, path: &Path, destination: &Destination) -> WriteOptions {
    let mut options = match form {
        Form::Written(format) => WriteOptions::from(format),
        Form::Drawn(_) => WriteOptions::default(),
    };
    options.summary = args.summary;
    options.by_item = args.by_item;
    options.by_pattern = args.by_pattern;
    options.bin = args.bin.filter(|_| matches!(form, Form::Written(_)));
    options.hex = args.hex;
    options.prefix =
        path.file_stem().filter(|_| destination.is_regular_file()).map(|stem| stem.to_string_lossy().into());
    options.max_width = Some(WIDTH_OFF_A_TERMINAL);
    if destination.is_terminal() {
        (options.max_lines, options.summary_last) = (Some(MAX_LINES_ON_A_TERMINAL), true);
        options.is_for_a_terminal = true;
        options.max_width = terminal_size::terminal_size().map(|(width, _)| width.0.into()).or(options.max_width);
    }
    options
}

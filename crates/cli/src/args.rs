//! The command line.

use std::path::PathBuf;

use clap::{ArgAction, ArgGroup, Args, Parser, Subcommand, ValueEnum};
use splitpack::internal::OnlineAlgorithm;
use splitpack::internal::values::parse_threads;

use crate::flags::{PackFlags, StreamFlags, VerifyFlags};
use crate::format::Form;
use crate::values::{choice, online_algorithm};

const EXAMPLES: &str = "\
Examples:
  splitpack pack memories.csv --capacity 64KiB           the fewest two-port banks
  splitpack pack cuts.csv --capacity 8ft --whole -o plan.html
  splitpack pack experts.csv --bins 8 -k 4               the least load on 8 GPUs of 4 slots
  splitpack pack memories.csv --capacity 64KiB --bins 6  do they fit six banks?
  echo 0.6 0.6 0.6 | splitpack pack                      sizes as shares of a bin
  splitpack pack memories.csv --capacity 64KiB -o map.json
  splitpack pack grown.csv --from map.json               move as little as possible
  splitpack verify memories.csv map.json                 recheck the packing and its bound
  splitpack draw map.json -o map.svg                     a picture of the banks";

/// Packs items of any size into as few bins as possible. Items may be split, but a bin holds at most k parts.
#[derive(Parser)]
#[command(name = "splitpack", version, propagate_version = true, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Log to standard error; repeat for more
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub(crate) verbose: u8,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = parse_threads)]
    pub(crate) threads: Option<u16>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Pack the items of a file
    #[command(after_help = EXAMPLES)]
    Pack(Box<PackArgs>),
    /// Check a packing and its lower bound against the instance
    #[command(after_help = "Example:\n  splitpack verify memories.csv map.json")]
    Verify(Box<VerifyArgs>),
    /// Pack sizes as they arrive on standard input, answering each with a JSON line
    #[command(after_help = "Example:\n  printf '6\\n7\\n' | splitpack stream --capacity 10")]
    Stream(Box<StreamArgs>),
    /// Write a stored packing in any format
    #[command(after_help = "Example:\n  splitpack export map.json -o map.h -o map.html")]
    Export(ExportArgs),
    /// Draw a packing as a memory map or as a forest
    #[command(
        after_help = "Examples:\n  splitpack draw map.json -o map.svg\n  splitpack draw map.json --view graph -o forest.dot"
    )]
    Draw(DrawArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(splitpack completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(
    group(ArgGroup::new("old_map").args(["from", "from_column"]).multiple(true)),
    mut_arg("moves", |flag| flag.requires("old_map"))
)]
pub(crate) struct PackArgs {
    /// A list, table, workbook, JUnit report, JSON or BPPLIB file; - is standard input
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) flags: PackFlags,
    #[command(flatten)]
    pub(crate) writing: WritingArgs,
    /// With --keep-addresses, also write the steps from the old map to the new one to this file, as CSV
    #[arg(long, value_name = "FILE", help_heading = "Writing", requires = "keep_addresses")]
    pub(crate) script: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct ExportArgs {
    /// A packing, as JSON; - is standard input
    pub(crate) packing: PathBuf,
    #[command(flatten)]
    pub(crate) writing: WritingArgs,
}

#[derive(Args)]
pub(crate) struct WritingArgs {
    /// The output's format [default: that of the -o file's ending, else text]
    #[arg(long, help_heading = "Writing", value_parser = choice(Form::NAMES))]
    pub(crate) format: Option<Form>,
    /// Leave out the bins and the moves
    #[arg(long, help_heading = "Writing")]
    pub(crate) summary: bool,
    /// List each item with where its parts lie, instead of each bin
    #[arg(long, help_heading = "Writing")]
    pub(crate) by_item: bool,
    /// List once, with a count, the bins that are filled alike
    #[arg(long, conflicts_with = "by_item", help_heading = "Writing")]
    pub(crate) by_pattern: bool,
    /// List only this bin, counted from 0
    #[arg(long, value_name = "N", conflicts_with_all = ["by_item", "by_pattern"], help_heading = "Writing")]
    pub(crate) bin: Option<u64>,
    /// Give offsets in hexadecimal
    #[arg(long, help_heading = "Writing")]
    pub(crate) hex: bool,
    /// Write to this file instead of standard output; repeat it for several, such as .json, .csv, .html, .h and .svg
    #[arg(short, long, value_name = "FILE", help_heading = "Writing")]
    pub(crate) output: Vec<PathBuf>,
    /// For a repacking, also write the moves to this file, as CSV
    #[arg(long, value_name = "FILE", help_heading = "Writing")]
    pub(crate) moves: Option<PathBuf>,
}

#[derive(Args)]
#[command(
    mut_arg("k", |flag| flag.help("The most parts in a bin, or unlimited [default: the instance's, else the packing's]")),
    mut_arg("capacity", |flag| flag.help("What a bin holds [default: the instance's, else the packing's]")),
    mut_arg("stock", |flag| flag.help("The types of bin [default: the instance's, else the packing's]")),
    mut_arg("bins", |flag| flag.help("The packing must answer what pack is asked by this flag")),
    mut_arg("even", |flag| flag.help("The packing must give the least fill of its stock")),
    mut_arg("from", |flag| flag.help("The old map of a repacking, from which the moves are recounted"))
)]
pub(crate) struct VerifyArgs {
    /// The file that was packed
    pub(crate) instance: PathBuf,
    /// Its packing, as JSON
    pub(crate) packing: PathBuf,
    /// Take nothing from the packing on trust: not its bins or rules, and no bound without a certificate
    #[arg(long)]
    pub(crate) strict: bool,
    #[command(flatten)]
    pub(crate) flags: VerifyFlags,
}

#[derive(Args)]
pub(crate) struct StreamArgs {
    #[command(flatten)]
    pub(crate) flags: StreamFlags,
    /// How to pack
    #[arg(long, value_name = "NAME", default_value = "next-fit", value_parser = online_algorithm())]
    pub(crate) algorithm: OnlineAlgorithm,
}

#[derive(Args)]
pub(crate) struct DrawArgs {
    /// A packing, as JSON; - is standard input
    pub(crate) packing: PathBuf,
    /// What to draw [default: bins for SVG, graph for DOT]
    #[arg(long)]
    pub(crate) view: Option<View>,
    /// Give the addresses in hexadecimal
    #[arg(long)]
    pub(crate) hex: bool,
    /// The picture, ending in .svg or .dot; - is SVG on standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum View {
    Bins,
    Graph,
}

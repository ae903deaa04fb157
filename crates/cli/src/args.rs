//! The command line.

use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};
use splitpack_core::Rational;
use splitpack_io::{DecimalMark, InputFormat, Kilo, OutputFormat, Separator, TotalRow};
use splitpack_solver::Algorithm;

use crate::values::{
    algorithm, choice, parse_bins, parse_k, parse_positive_size, parse_seconds, parse_separator, parse_share,
};

const EXAMPLES: &str = "\
Examples:
  splitpack pack memories.csv --capacity 64KiB           the fewest two-port banks
  splitpack pack experts.csv --bins 8 -k 4               the least load on 8 GPUs of 4 slots
  splitpack pack memories.csv --capacity 64KiB --bins 6  do they fit six banks?
  echo 0.6 0.6 0.6 | splitpack pack                      sizes as shares of a bin
  splitpack pack memories.csv --capacity 64KiB -o map.json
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
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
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
    Stream(StreamArgs),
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
pub(crate) struct BinArgs {
    /// The most parts in a bin, or unlimited [default: 2]
    #[arg(short, long = "parts", value_name = "K", value_parser = parse_k, allow_negative_numbers = true)]
    pub(crate) k: Option<usize>,
    /// What a bin holds, such as 1024, 64KiB, 0x4000, 24t, 8:00 or 100% [default: 1]
    #[arg(long, value_name = "C", value_parser = parse_positive_size, allow_negative_numbers = true)]
    pub(crate) capacity: Option<String>,
    /// What K, M, KB, MB and so on count in, in files and flags [default: KB is 1000, and K is refused]
    #[arg(long, value_name = "N", value_parser = choice(&[("1000", Kilo::Decimal), ("1024", Kilo::Binary)]))]
    pub(crate) kilo: Option<Kilo>,
    /// Cut only at multiples of this, such as a word or a page; sizes are rounded up to one
    #[arg(long, value_name = "G", help_heading = "Rules", value_parser = parse_positive_size, allow_negative_numbers = true)]
    pub(crate) grain: Option<String>,
    /// Give each item of size 0 a slot
    #[arg(long, help_heading = "Rules")]
    pub(crate) keep_empty: bool,
}

#[derive(Args, Default)]
pub(crate) struct PieceArgs {
    /// Find the cheapest bins from this table of name, capacity and perhaps k, count and cost
    #[arg(long, value_name = "FILE", help_heading = "Rules", conflicts_with = "capacity")]
    pub(crate) stock: Option<PathBuf>,
    /// Put each item into at most this many parts; 1 keeps it whole
    #[arg(long, value_name = "P", help_heading = "Rules")]
    pub(crate) max_pieces: Option<NonZeroU64>,
    /// Make no part smaller than this, unless it is the whole item
    #[arg(long, value_name = "S", help_heading = "Rules", value_parser = parse_positive_size, allow_negative_numbers = true)]
    pub(crate) min_piece: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadArgs {
    /// The shape of the input
    #[arg(long, value_name = "FORMAT", default_value = "auto", value_parser = choice(&[
        ("auto", InputFormat::Auto),
        ("list", InputFormat::List),
        ("csv", InputFormat::Csv),
        ("json", InputFormat::Json),
        ("bpp", InputFormat::Bpp),
        ("csp", InputFormat::Csp),
    ]))]
    pub(crate) input_format: InputFormat,
    /// The column that holds the sizes: its heading or JSON key, or its number from 1
    #[arg(long, value_name = "NAME")]
    pub(crate) column: Option<String>,
    /// The column that holds the names, or none
    #[arg(long, value_name = "NAME")]
    pub(crate) name_column: Option<String>,
    /// The column that says how often each row counts, or none
    #[arg(long, value_name = "NAME")]
    pub(crate) count_column: Option<String>,
    /// Whether the first row is a header
    #[arg(long, value_name = "ANSWER", value_parser = choice(&[("yes", true), ("no", false)]))]
    pub(crate) header: Option<bool>,
    /// What separates cells: one character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = parse_separator)]
    pub(crate) separator: Option<Separator>,
    /// The file's encoding, such as windows-1251 or shift_jis
    #[arg(long, value_name = "LABEL")]
    pub(crate) encoding: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub(crate) sheet: Option<String>,
    /// Take each row of a table, or of a JSON array of arrays, as an instance of its own
    #[arg(long)]
    pub(crate) each_row: bool,
    /// The decimal mark, where a file leaves it open: 1,024.5 or 1.024,5
    #[arg(long, value_name = "MARK", value_parser = choice(&[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    pub(crate) decimal: Option<DecimalMark>,
    /// What to do with rows that sum up others: totals, averages, or folders listed with their contents
    #[arg(long, value_name = "ACTION", value_parser = choice(&[("skip", TotalRow::Skip), ("keep", TotalRow::Keep)]))]
    pub(crate) total_row: Option<TotalRow>,
}

#[derive(Args)]
pub(crate) struct PackArgs {
    /// A list, table, workbook, JSON or BPPLIB file; - is standard input
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) bin: BinArgs,
    #[command(flatten)]
    pub(crate) pieces: PieceArgs,
    /// Find the least capacity for this many bins; with --capacity, say whether the items fit
    #[arg(long, value_name = "M", conflicts_with = "stock", value_parser = parse_bins, allow_negative_numbers = true)]
    pub(crate) bins: Option<NonZeroU64>,
    /// With --bins, allow a fractional capacity and parts for whole sizes
    #[arg(long, requires = "bins", conflicts_with_all = ["capacity", "grain"])]
    pub(crate) fractional: bool,

    /// How to pack
    #[arg(long, value_name = "NAME", default_value = "auto", help_heading = "Solving", value_parser = algorithm())]
    pub(crate) algorithm: Algorithm,
    /// What absolute may add to its ratio of 7/5 [default: 1/35]
    #[arg(long, value_name = "E", help_heading = "Solving", value_parser = parse_share, allow_negative_numbers = true)]
    pub(crate) epsilon: Option<Rational>,
    /// Stop with the best packing so far, after such as 30, 500ms or 2m [default: 10 for auto, none otherwise]
    #[arg(long, value_name = "TIME", help_heading = "Solving", value_parser = parse_seconds, allow_negative_numbers = true)]
    pub(crate) time_limit: Option<Duration>,
    /// Stop within this share of the lower bound, such as 0.001
    #[arg(long, value_name = "G", default_value = "0", help_heading = "Solving", value_parser = parse_share, allow_negative_numbers = true)]
    pub(crate) gap: Rational,
    /// Once the bins are settled, use the rest of the time limit on the cuts
    #[arg(long, help_heading = "Solving")]
    pub(crate) fewest_cuts: bool,
    /// Seeds the local search
    #[arg(long, value_name = "N", default_value = "0", help_heading = "Solving")]
    pub(crate) seed: u64,

    /// The output's format [default: that of the -o file's ending, else text]
    #[arg(long, help_heading = "Writing", value_parser = choice(&[
        ("text", OutputFormat::Text),
        ("json", OutputFormat::Json),
        ("csv", OutputFormat::Csv),
    ]))]
    pub(crate) format: Option<OutputFormat>,
    /// Leave out the bins
    #[arg(long, help_heading = "Writing")]
    pub(crate) summary: bool,
    /// List each item with where its parts lie, instead of each bin
    #[arg(long, help_heading = "Writing")]
    pub(crate) by_item: bool,
    /// Give offsets in hexadecimal
    #[arg(long, help_heading = "Writing")]
    pub(crate) hex: bool,
    /// Write to this file instead of standard output; .svg and .dot are pictures
    #[arg(short, long, value_name = "FILE", help_heading = "Writing")]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
}

#[derive(Args)]
pub(crate) struct VerifyArgs {
    /// The file that was packed
    pub(crate) instance: PathBuf,
    /// Its packing, as JSON
    pub(crate) packing: PathBuf,
    #[command(flatten)]
    pub(crate) bin: BinArgs,
    #[command(flatten)]
    pub(crate) pieces: PieceArgs,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
}

#[derive(Args)]
pub(crate) struct StreamArgs {
    #[command(flatten)]
    pub(crate) bin: BinArgs,
    /// How to pack
    #[arg(long, value_name = "NAME", default_value = "next-fit")]
    pub(crate) algorithm: OnlineAlgorithm,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum OnlineAlgorithm {
    /// Keeps one bin open, in constant memory
    NextFit,
    /// Keeps several bins open, and needs fewer
    BestFit,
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

//! The flags that say what to read and what to ask. The comments on their fields are the program's help.
#![allow(missing_docs, reason = "clap would show a comment on a group as the help of its command")]

use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use splitpack_core::Rational;
use splitpack_io::{DecimalMark, InputFormat, Kilo, Separator, TotalRow};
use splitpack_solver::Algorithm;

use crate::values::{
    algorithm, choice, parse_bins, parse_k, parse_positive_size, parse_seconds, parse_separator, parse_share,
};

#[derive(Args)]
pub struct BinArgs {
    /// The most parts in a bin, or unlimited [default: 2]
    #[arg(short, long = "parts", value_name = "K", value_parser = parse_k, allow_negative_numbers = true)]
    pub k: Option<usize>,
    /// What a bin holds, such as 1024, 64KiB, 0x4000, 24t, 8:00 or 100% [default: 1]
    #[arg(long, value_name = "C", value_parser = parse_positive_size, allow_negative_numbers = true)]
    pub capacity: Option<String>,
    /// What K, M, KB, MB and so on count in, in files and flags [default: KB is 1000, and K is refused]
    #[arg(long, value_name = "N", value_parser = choice(&[("1000", Kilo::Decimal), ("1024", Kilo::Binary)]))]
    pub kilo: Option<Kilo>,
    /// Cut only at multiples of this, such as a word or a page; sizes are rounded up to one
    #[arg(long, value_name = "G", help_heading = "Rules", value_parser = parse_positive_size, allow_negative_numbers = true)]
    pub grain: Option<String>,
    /// Give each item of size 0 a slot
    #[arg(long, help_heading = "Rules")]
    pub keep_empty: bool,
}

#[derive(Args, Default)]
pub struct PieceArgs {
    /// Find the cheapest bins from this table of name, capacity and perhaps k, count and cost
    #[arg(long, value_name = "FILE", help_heading = "Rules", conflicts_with = "capacity")]
    pub stock: Option<PathBuf>,
    /// Put each item into at most this many parts; 1 keeps it whole
    #[arg(long, value_name = "P", help_heading = "Rules")]
    pub max_pieces: Option<NonZeroU64>,
    /// Make no part smaller than this, unless it is the whole item
    #[arg(long, value_name = "S", help_heading = "Rules", value_parser = parse_positive_size, allow_negative_numbers = true)]
    pub min_piece: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// The shape of the input
    #[arg(long, value_name = "FORMAT", default_value = "auto", value_parser = choice(&[
        ("auto", InputFormat::Auto),
        ("list", InputFormat::List),
        ("csv", InputFormat::Csv),
        ("json", InputFormat::Json),
        ("bpp", InputFormat::Bpp),
        ("csp", InputFormat::Csp),
    ]))]
    pub input_format: InputFormat,
    /// The column that holds the sizes: its heading or JSON key, or its number from 1
    #[arg(long, value_name = "NAME")]
    pub column: Option<String>,
    /// The column that holds the names, or none
    #[arg(long, value_name = "NAME")]
    pub name_column: Option<String>,
    /// The column that says how often each row counts, or none
    #[arg(long, value_name = "NAME")]
    pub count_column: Option<String>,
    /// Whether the first row is a header
    #[arg(long, value_name = "ANSWER", value_parser = choice(&[("yes", true), ("no", false)]))]
    pub header: Option<bool>,
    /// What separates cells: one character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = parse_separator)]
    pub separator: Option<Separator>,
    /// The file's encoding, such as windows-1251 or shift_jis
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Take each row of a table, or of a JSON array of arrays, as an instance of its own
    #[arg(long)]
    pub each_row: bool,
    /// The decimal mark, where a file leaves it open: 1,024.5 or 1.024,5
    #[arg(long, value_name = "MARK", value_parser = choice(&[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    pub decimal: Option<DecimalMark>,
    /// What to do with rows that sum up others: totals, averages, or folders listed with their contents
    #[arg(long, value_name = "ACTION", value_parser = choice(&[("skip", TotalRow::Skip), ("keep", TotalRow::Keep)]))]
    pub total_row: Option<TotalRow>,
}

#[derive(Args)]
pub struct QuestionArgs {
    #[command(flatten)]
    pub bin: BinArgs,
    #[command(flatten)]
    pub pieces: PieceArgs,
    /// Find the least capacity for this many bins; with --capacity, say whether the items fit
    #[arg(long, value_name = "M", conflicts_with = "stock", value_parser = parse_bins, allow_negative_numbers = true)]
    pub bins: Option<NonZeroU64>,
    /// With --bins, allow a fractional capacity and parts for whole sizes
    #[arg(long, requires = "bins", conflicts_with_all = ["capacity", "grain"])]
    pub fractional: bool,

    /// How to pack
    #[arg(long, value_name = "NAME", default_value = "auto", help_heading = "Solving", value_parser = algorithm())]
    pub algorithm: Algorithm,
    /// What absolute may add to its ratio of 7/5 [default: 1/35]
    #[arg(long, value_name = "E", help_heading = "Solving", value_parser = parse_share, allow_negative_numbers = true)]
    pub epsilon: Option<Rational>,
    /// Stop with the best packing so far, after such as 30, 500ms or 2m [default: 10 for auto, none otherwise]
    #[arg(long, value_name = "TIME", help_heading = "Solving", value_parser = parse_seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop within this share of the lower bound, such as 0.001
    #[arg(long, value_name = "G", default_value = "0", help_heading = "Solving", value_parser = parse_share, allow_negative_numbers = true)]
    pub gap: Rational,
    /// Once the bins are settled, use the rest of the time limit on the cuts
    #[arg(long, help_heading = "Solving")]
    pub fewest_cuts: bool,
    /// Seeds the local search
    #[arg(long, value_name = "N", default_value = "0", help_heading = "Solving")]
    pub seed: u64,
}

#[derive(Args)]
pub struct StreamArgs {
    #[command(flatten)]
    pub bin: BinArgs,
    /// How to pack
    #[arg(long, value_name = "NAME", default_value = "next-fit")]
    pub algorithm: OnlineAlgorithm,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OnlineAlgorithm {
    /// Keeps one bin open, in constant memory
    NextFit,
    /// Keeps several bins open, and needs fewer
    BestFit,
}

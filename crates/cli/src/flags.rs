//! The flags that say what to read and what to ask. The comments on their fields are the program's help.
//! A comment on a whole group would be shown as the help of its command, so groups have none.

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use splitpack::internal::values::{
    DECIMAL_MARKS, HIDDEN_ROWS, INPUT_FORMATS, KILOS, RADIXES, TOTAL_ROWS, parse_bins, parse_k, parse_max_pieces,
    parse_seconds, parse_separator, parse_share,
};
use splitpack::internal::{OnlineAlgorithm, Query, Solving};
use splitpack::{
    Algorithm, Amount, DecimalMark, HiddenRows, InputFormat, Kilo, Radix, Rational, Separator, Settings, TotalRow,
};

use crate::input::read_old_map;
use crate::values::{algorithm, choice, online_algorithm};

#[derive(Args)]
pub(crate) struct BinArgs {
    /// The most parts in a bin, or unlimited [default: 2]
    #[arg(short, long = "parts", value_name = "K", value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<usize>,
    /// What a bin holds, such as 1024, 64KiB, 0x4000, 24t, 8:00 or 100% [default: 1]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    capacity: Option<Amount>,
    /// What K, M, KB, MB and so on count in, in files and flags [default: KB is 1000, and K is refused]
    #[arg(long, value_name = "N", value_parser = choice(KILOS))]
    kilo: Option<Kilo>,
    /// Cut only at multiples of this, such as a word or a page; sizes are rounded up to one
    #[arg(long, value_name = "G", help_heading = "Rules", allow_negative_numbers = true)]
    grain: Option<Amount>,
    /// Give each item of size 0 a slot
    #[arg(long, help_heading = "Rules")]
    keep_empty: bool,
}

#[derive(Args)]
pub(crate) struct PieceArgs {
    /// Find the cheapest bins from this list of capacities, or table of capacity and perhaps name, k, count and cost
    #[arg(long, value_name = "FILE", help_heading = "Rules")]
    stock: Option<PathBuf>,
    /// Put each item into at most this many parts, or unlimited; 1 keeps it whole
    #[arg(long, value_name = "P", help_heading = "Rules", value_parser = parse_max_pieces, allow_negative_numbers = true)]
    max_pieces: Option<NonZeroU64>,
    /// Make no part smaller than this, unless it is the whole item
    #[arg(long, value_name = "S", help_heading = "Rules", allow_negative_numbers = true)]
    min_piece: Option<Amount>,
    /// Each part takes this much more of its bin, such as a header or a set-up time
    #[arg(long, value_name = "S", help_heading = "Rules", value_parser = Amount::parse_loss, allow_negative_numbers = true)]
    overhead: Option<Amount>,
    /// This much is lost between neighbouring parts, such as the width of a saw
    #[arg(long, value_name = "S", help_heading = "Rules", value_parser = Amount::parse_loss, allow_negative_numbers = true)]
    kerf: Option<Amount>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct ReadArgs {
    /// The shape of the input
    #[arg(long, value_name = "FORMAT", default_value = "auto", value_parser = choice(INPUT_FORMATS))]
    input_format: InputFormat,
    /// The column that holds the sizes: its heading or JSON key, or its number from 1
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// The column that holds the names, or none
    #[arg(long, value_name = "NAME")]
    name_column: Option<String>,
    /// The column that says how often each row counts, or none
    #[arg(long, value_name = "NAME")]
    count_column: Option<String>,
    /// The column that names the stock's rows that each item may use, or none [default: allowed]
    #[arg(long, value_name = "NAME")]
    allowed_column: Option<String>,
    /// Whether the first row is a header
    #[arg(long, value_name = "ANSWER", value_parser = choice(&[("yes", true), ("no", false)]))]
    header: Option<bool>,
    /// What separates cells: one character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = parse_separator)]
    separator: Option<Separator>,
    /// The file's encoding, such as windows-1251 or shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The column of the stock that holds the capacities
    #[arg(long, value_name = "NAME")]
    stock_column: Option<String>,
    /// The sheet of the stock's workbook
    #[arg(long, value_name = "NAME")]
    stock_sheet: Option<String>,
    /// What to do with a sheet's hidden or filtered rows [default: skip, with a note]
    #[arg(long, value_name = "ACTION", value_parser = choice(HIDDEN_ROWS))]
    hidden_rows: Option<HiddenRows>,
    /// Take each row of a table, or of a JSON array of arrays, as an instance of its own
    #[arg(long)]
    pub(crate) each_row: bool,
    /// The decimal mark, where a file leaves it open: 1,024.5 or 1.024,5
    #[arg(long, value_name = "MARK", value_parser = choice(DECIMAL_MARKS))]
    decimal: Option<DecimalMark>,
    /// With 16, the sizes in the file are hexadecimal, with or without 0x
    #[arg(long, value_name = "BASE", value_parser = choice(RADIXES))]
    radix: Option<Radix>,
    /// What to do with rows that sum up others: totals, averages, or folders listed with their contents
    #[arg(long, value_name = "ACTION", value_parser = choice(TOTAL_ROWS))]
    total_row: Option<TotalRow>,
}

#[derive(Args)]
pub(crate) struct QuestionArgs {
    #[command(flatten)]
    bin: BinArgs,
    #[command(flatten)]
    pieces: PieceArgs,
    /// Find the least capacity for this many bins; with --capacity, say whether the items fit; with --from, use only
    /// the bins 0 to M - 1
    #[arg(long, value_name = "M", value_parser = parse_bins, allow_negative_numbers = true)]
    bins: Option<NonZeroU64>,
    /// With --bins, allow a fractional capacity and parts for whole sizes
    #[arg(long)]
    fractional: bool,
    /// With a stock, use any of its bins and make the fullest as empty as it can be, whatever they cost
    #[arg(long)]
    even: bool,
    /// Start from this packing, and move as little as possible; its bins, rules and stock are the defaults
    #[arg(long, value_name = "OLD.json", conflicts_with = "each_row")]
    pub(crate) from: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub(crate) struct SolveArgs {
    /// How to pack
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = algorithm())]
    algorithm: Algorithm,
    /// What absolute may add to its ratio of 7/5 [default: 1/35]
    #[arg(long, value_name = "E", value_parser = parse_share, allow_negative_numbers = true)]
    epsilon: Option<Rational>,
    /// Stop with the best packing so far, after such as 30, 500ms or 2m [default: 10 for auto, none otherwise]
    #[arg(long, value_name = "TIME", value_parser = parse_seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Stop within this share of the lower bound, such as 0.001
    #[arg(long, value_name = "G", default_value = "0", value_parser = parse_share, allow_negative_numbers = true)]
    gap: Rational,
    /// Once the bins are settled, use the rest of the time limit on the cuts
    #[arg(long)]
    fewest_cuts: bool,
    /// Use the rest of the time limit on certificates, and claim no bound that `verify` cannot recheck
    #[arg(long)]
    certify: bool,
    /// Seeds the local search
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
}

#[derive(Args)]
pub(crate) struct StreamArgs {
    #[command(flatten)]
    pub(crate) bin: BinArgs,
    /// How to pack
    #[arg(long, value_name = "NAME", default_value = "next-fit", value_parser = online_algorithm())]
    pub(crate) algorithm: OnlineAlgorithm,
}

impl BinArgs {
    pub(crate) fn settings(&self) -> Settings {
        let Self { k, capacity, kilo, grain, keep_empty } = self;
        let mut settings = Settings::default();
        settings.k = *k;
        settings.capacity.clone_from(capacity);
        settings.grain.clone_from(grain);
        settings.keep_empty = *keep_empty;
        settings.reading.kilo = *kilo;
        settings
    }
}

impl QuestionArgs {
    /// The files that the flags name.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.pieces.stock.iter().chain(&self.from).map(PathBuf::as_path)
    }

    /// Reads the old map, if there is one, and refuses flags that do not go together.
    pub(crate) fn query(&self, read: &ReadArgs) -> anyhow::Result<Query> {
        let PieceArgs { stock, max_pieces, min_piece, overhead, kerf } = &self.pieces;
        let mut settings = self.bin.settings();
        settings.stock.clone_from(stock);
        settings.max_pieces = *max_pieces;
        settings.min_piece.clone_from(min_piece);
        settings.overhead.clone_from(overhead);
        settings.kerf.clone_from(kerf);
        settings.from = self.from.as_deref().map(read_old_map).transpose()?;

        let options = &mut settings.reading;
        options.format = read.input_format;
        options.column.clone_from(&read.column);
        options.name_column.clone_from(&read.name_column);
        options.count_column.clone_from(&read.count_column);
        options.allowed_column.clone_from(&read.allowed_column);
        options.header = read.header;
        options.separator = read.separator;
        options.encoding.clone_from(&read.encoding);
        options.sheet.clone_from(&read.sheet);
        options.stock_column.clone_from(&read.stock_column);
        options.stock_sheet.clone_from(&read.stock_sheet);
        options.hidden_rows = read.hidden_rows;
        options.decimal_mark = read.decimal;
        options.radix = read.radix;
        options.total_row = read.total_row;

        let query = Query { settings, bins: self.bins, fractional: self.fractional, even: self.even };
        Ok(query.check().map(|()| query)?)
    }
}

impl SolveArgs {
    pub(crate) fn solving(&self) -> Solving {
        let Self { algorithm, ref epsilon, time_limit, ref gap, fewest_cuts, certify, seed } = *self;
        Solving { algorithm, epsilon: epsilon.clone(), time_limit, gap: gap.clone(), fewest_cuts, certify, seed }
    }
}

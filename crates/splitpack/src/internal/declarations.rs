//! The table of the options of `pack`, `verify` and `stream`. The flags, their help and Python's keywords all come from it.

use std::str::FromStr;
use std::sync::LazyLock;

use splitpack_solver::Algorithm;

use super::declaration::{Declaration, Takes, choice, file, parsed, repeated, switch, text};
use super::values::{
    ANSWERS, DECIMAL_MARKS, HIDDEN_ROWS, INPUT_FORMATS, KILOS, RADIXES, TOTAL_ROWS, parse_bins, parse_choice, parse_k,
    parse_max_fill, parse_max_pieces, parse_resource, parse_seconds, parse_separator, parse_share, parse_stock_count,
};
use crate::Amount;

/// The commands, each of which takes all options of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each is named after its command")]
pub enum Command {
    Stream,
    Verify,
    Pack,
}

/// Options that belong together.
pub struct Group {
    /// What the help lists them under.
    pub heading: Option<&'static str>,
    /// The first command that takes them.
    pub command: Command,
    /// In the order of the help.
    pub options: Vec<Declaration>,
}

/// All options.
pub static GROUPS: LazyLock<[Group; 6]> = LazyLock::new(|| {
    [
        Group { heading: None, command: Command::Stream, options: bins() },
        Group { heading: None, command: Command::Verify, options: questions() },
        Group { heading: Some("Rules"), command: Command::Stream, options: online_rules() },
        Group { heading: Some("Rules"), command: Command::Verify, options: rules() },
        Group { heading: Some("Solving"), command: Command::Pack, options: solving() },
        Group { heading: Some("Reading"), command: Command::Verify, options: reading() },
    ]
});

/// What a bin is.
#[rustfmt::skip]
fn bins() -> Vec<Declaration> {
    vec![
        parsed("k", "K", parse_k, |to| &mut to.settings.k,
            "The most parts in a bin, or unlimited [default: 2]"),
        parsed("capacity", "C", Amount::from_str, |to| &mut to.settings.capacity,
            "What a bin holds, such as 1024, 64KiB, 0x4000, 24t, 8:00 or 100% [default: 1]"),
        choice("kilo", "N", KILOS, |to| &mut to.settings.reading.kilo,
            "What K, M, KB, MB and so on count in, in files and flags [default: KB is 1000, and K is refused]"),
    ]
}

/// What is asked, if not the fewest bins or the cheapest.
#[rustfmt::skip]
fn questions() -> Vec<Declaration> {
    vec![
        parsed("bins", "M", parse_bins, |to| &mut to.bins,
            "Find the least capacity for this many bins; with --capacity, say whether the items fit; with --from, use only the bins 0 to M - 1"),
        switch("fractional", |to| &mut to.fractional,
            "With --bins, allow a fractional capacity and parts for whole sizes"),
        switch("even", |to| &mut to.even,
            "With a stock, use any of its bins and make the fullest as empty as it can be, whatever they cost"),
        switch("leave_out", |to| &mut to.leave_out,
            "With --bins and a capacity, or with a stock, pack what fits and leave out the least value"),
        text("value_column", |to| &mut to.settings.reading.value_column,
            "With --leave-out, the column that holds the items' values [default: their sizes]"),
        file("from", "OLD.json", |to| &mut to.old_map_file,
            "Start from this packing, and move as little as possible; its bins, rules and stock are the defaults"),
        switch("keep_addresses", |to| &mut to.settings.keep_addresses,
            "With --from, count data as moved if its offset in its bin changes too"),
        text("from_column", |to| &mut to.settings.reading.from_column,
            "Move as little as possible from the bins in this column: names of the stock's rows, or numbers; empty is new"),
    ]
}

/// The rules that every algorithm keeps.
#[rustfmt::skip]
fn online_rules() -> Vec<Declaration> {
    vec![
        parsed("grain", "G", Amount::from_str, |to| &mut to.settings.grain,
            "Cut only at multiples of this, such as a word or a page; sizes are rounded up to one"),
        switch("keep_empty", |to| &mut to.settings.keep_empty,
            "Give each item of size 0 a slot"),
    ]
}

/// The rules that need a search.
#[rustfmt::skip]
fn rules() -> Vec<Declaration> {
    vec![
        switch("whole", |to| &mut to.settings.whole,
            "Cut no item and drop none: --max-pieces 1 --keep-empty, and k is unlimited by default"),
        file("stock", "FILE", |to| &mut to.settings.stock,
            "Find the cheapest bins from this list of capacities, or table of capacity and perhaps name, k, count and cost"),
        parsed("stock_count", "N", parse_stock_count, |to| &mut to.settings.reading.stock_count,
            "The count for rows of the stock that give none; unlimited makes it a price list [default: 1]"),
        text("match_column", |to| &mut to.settings.reading.match_column,
            "A column of both the items and the stock, such as a material; an item may use only rows with its own cell"),
        switch("least_material", |to| &mut to.settings.least_material,
            "Take each bin's capacity as its cost"),
        parsed("max_pieces", "P", parse_max_pieces, |to| &mut to.settings.max_pieces,
            "Put each item into at most this many parts, or unlimited; 1 keeps it whole"),
        parsed("min_piece", "S", Amount::from_str, |to| &mut to.settings.min_piece,
            "Make no part smaller than this, unless it is the whole item"),
        parsed("overhead", "S", Amount::parse_loss, |to| &mut to.settings.overhead,
            "Each part takes this much more of its bin, such as a header or a set-up time"),
        parsed("kerf", "S", Amount::parse_loss, |to| &mut to.settings.kerf,
            "This much is lost between neighbouring parts, such as the width of a saw"),
        parsed("trim", "S", Amount::parse_loss, |to| &mut to.settings.trim,
            "This much is lost once in each bin, before its first part, such as the rough end of a board"),
        parsed("max_fill", "F", parse_max_fill, |to| &mut to.settings.max_fill,
            "Fill no bin above this share of its capacity, such as 0.8 or 80%"),
        parsed("align", "A", Amount::from_str, |to| &mut to.settings.align,
            "Start each part at an address that is a multiple of this; sizes are not rounded up"),
        switch("offsets", |to| &mut to.settings.offsets,
            "Store where each part lies in its bin and in its item; an alignment implies it"),
        text("apart_column", |to| &mut to.settings.reading.apart_column,
            "The column of labels, or none; items with a label in common share no bin [default: apart]"),
        repeated("resource", "NAME=LIMIT", parse_resource, |to| &mut to.settings.resources,
            "Each whole item also uses what its column NAME says, and a bin has LIMIT, or else what the stock's column says"),
    ]
}

/// How to solve.
#[rustfmt::skip]
fn solving() -> Vec<Declaration> {
    vec![
        algorithm(),
        parsed("epsilon", "E", parse_share, |to| &mut to.epsilon,
            "What absolute may add to its ratio of 7/5 [default: 1/35]"),
        parsed("time_limit", "TIME", parse_seconds, |to| &mut to.solver.time_limit,
            "Stop with the best packing so far, after such as 30, 500ms or 2m [default: 10 for auto, none otherwise]"),
        parsed("gap", "G", parse_share, |to| &mut to.solver.options.gap,
            "Stop within this share of the lower bound, such as 0.001 [default: 0]"),
        switch("fewest_cuts", |to| &mut to.solver.options.fewest_cuts,
            "Once the bins are settled, use the rest of the time limit on the cuts"),
        switch("certify", |to| &mut to.solver.options.certify,
            "Use the rest of the time limit on certificates, and claim no bound that `verify` cannot recheck"),
        switch("repeatable", |to| &mut to.solver.is_repeatable,
            "Give the same packing on any machine and for any order of the rows; the time limit then counts work"),
        parsed("seed", "N", u64::from_str, |to| &mut to.solver.options.seed,
            "Seeds the local search [default: 0]"),
    ]
}

/// What settles a file that could mean two things.
#[rustfmt::skip]
fn reading() -> Vec<Declaration> {
    vec![
        choice("input_format", "FORMAT", INPUT_FORMATS, |to| &mut to.settings.reading.format,
            "The shape of the input [default: auto]"),
        text("column", |to| &mut to.settings.reading.column,
            "The column that holds the sizes: its heading or JSON key, or its number from 1"),
        text("name_column", |to| &mut to.settings.reading.name_column,
            "The column that holds the names, or none"),
        text("group_by", |to| &mut to.settings.reading.group_by,
            "Make one item of the rows with the same cell in this column"),
        text("count_column", |to| &mut to.settings.reading.count_column,
            "The column that says how often each row counts, or none"),
        text("allowed_column", |to| &mut to.settings.reading.allowed_column,
            "The column that names the stock's rows that each item may use, or none [default: allowed]"),
        choice("header", "ANSWER", ANSWERS, |to| &mut to.settings.reading.header,
            "Whether the first row is a header"),
        parsed("separator", "CHAR", parse_separator, |to| &mut to.settings.reading.separator,
            "What separates cells: one character, tab or space"),
        parsed("encoding", "LABEL", String::from_str, |to| &mut to.settings.reading.encoding,
            "The file's encoding, such as windows-1251 or shift_jis"),
        text("sheet", |to| &mut to.settings.reading.sheet,
            "The sheet of a workbook"),
        text("stock_column", |to| &mut to.settings.reading.stock_column,
            "The column of the stock that holds the capacities"),
        text("stock_sheet", |to| &mut to.settings.reading.stock_sheet,
            "The sheet of the stock's workbook"),
        choice("hidden_rows", "ACTION", HIDDEN_ROWS, |to| &mut to.settings.reading.hidden_rows,
            "What to do with a sheet's hidden or filtered rows [default: skip, with a note]"),
        switch("each_row", |to| &mut to.each_row,
            "Take each row of a table, or of a JSON array of arrays, as an instance of its own"),
        choice("decimal", "MARK", DECIMAL_MARKS, |to| &mut to.settings.reading.decimal_mark,
            "The decimal mark, where a file leaves it open: 1,024.5 or 1.024,5"),
        choice("radix", "BASE", RADIXES, |to| &mut to.settings.reading.radix,
            "With 16, the sizes in the file are hexadecimal, with or without 0x"),
        choice("total_row", "ACTION", TOTAL_ROWS, |to| &mut to.settings.reading.total_row,
            "What to do with rows that sum up others: totals, averages, or folders listed with their contents"),
    ]
}

fn algorithm() -> Declaration {
    let help_of = |algorithm: Algorithm| match algorithm {
        Algorithm::Auto => "The best packing within the time limit, usually proven optimal",
        Algorithm::Exact => "A proven optimum, however long it takes",
        Algorithm::NextFit => "The quickest; keeps the items in their order",
        Algorithm::BestFit => "Places items in their order for good, with several bins open",
        Algorithm::SevenSixths => "Our best quick algorithm for k = 2, within 7/6 of the optimum, rounded up",
        Algorithm::TightFit => {
            "Our best quick algorithm for any k, within 1 + 1/max(4, k + 1) of the optimum, rounded up"
        }
        Algorithm::FiveFourths => "Quick for k = 2, and within 5/4 of the optimum, rounded up",
        Algorithm::SevenFifths => "The paper's quick algorithm for k = 2, within about 7/5 of the optimum",
        Algorithm::Absolute => "The same, within 10/7 of the optimum on every list",
        Algorithm::Window => "Quick for any k, and optimal when slots are plenty",
        _ => "",
    };
    let names: Vec<_> = Algorithm::ALL.iter().map(|&algorithm| (algorithm.name(), algorithm)).collect();
    let takes = Takes::OneOf(names.iter().map(|&(name, algorithm)| (name, Some(help_of(algorithm)))).collect());
    let parse = move |text: &str| parse_choice(&names, text);
    parsed("algorithm", "NAME", parse, |to| &mut to.solver.options.algorithm, "How to pack [default: auto]")
        .taking(takes)
}

//! Results as text, JSON, CSV, names, a page and a C header.

mod blocks;
mod by_pattern;
mod c_header;
mod columns;
mod contents;
mod csv;
mod instance;
mod json;
mod layout;
mod map;
mod moves;
mod names;
mod options;
mod page;
mod printout;
mod report;
mod rows;
mod sink;
mod span;
mod stream;
mod summary;
mod text;

use std::io::{self, Write};

use splitpack_core::answer::{Objective, Omission, Packed};

pub use self::columns::{Amounts, MapColumns};
pub use self::instance::write_instance;
pub use self::map::MapRow;
pub use self::options::{OutputFormat, WriteOptions};
pub use self::printout::{Printout, result_in_a_title, unit_of_value};
pub use self::report::Report;
pub use self::rows::{RowsPrintout, RowsReport, write_rows};
pub(crate) use self::span::Span;
pub use self::stream::{write_placement, write_refusal};
pub use self::summary::show_k;
use crate::wording::{Flags, Value, Wording};

/// Writes a report. The output needs no buffering.
///
/// # Errors
/// Those of `out`, and [`InvalidInput`](io::ErrorKind::InvalidInput) if the options do not suit the packing.
pub fn write_report(mut out: impl Write, report: &Report<'_>, options: &WriteOptions) -> io::Result<()> {
    report.printout().write(&mut out, options)
}

impl Printout<'_> {
    /// Why it cannot be written so, if it cannot.
    pub fn obstacle_to(&self, options: &WriteOptions, words: &dyn Wording) -> Option<String> {
        let packed = self.answer.packed()?;
        let no_such_bin = || self.no_such_bin(packed, options.bin?, words);
        match options.format {
            OutputFormat::Text | OutputFormat::Csv => no_such_bin(),
            OutputFormat::Names => no_such_bin().or_else(|| names::obstacle(self)),
            OutputFormat::C => c_header::obstacle(self, words),
            OutputFormat::Json | OutputFormat::Html => None,
        }
    }

    /// A runner that counts from 1 must not get an empty list for its last bin.
    fn no_such_bin(&self, packed: &Packed, bin: u64, words: &dyn Wording) -> Option<String> {
        let allowed = match &packed.objective {
            Objective::Capacity { budget, .. } => budget.bins.get(),
            Objective::Fit { max_bins: most } | Objective::LeftOut(Omission { max_bins: Some(most), .. }) => most.get(),
            Objective::Moved(repacking) => repacking.max_bins.map_or(0, Into::into),
            Objective::Fill { .. } | Objective::LeftOut(_) => {
                self.stock()?.iter().filter_map(|kind| kind.count).fold(0, u64::saturating_add)
            }
            Objective::Bins | Objective::Cost { .. } => 0,
        };
        let num_bins = allowed.max(packed.packing.num_numbers());
        let option = words.option("bin", Value::Is(&bin.to_string()));
        (bin >= num_bins).then(|| format!("{option} is beyond the last bin; there are {num_bins}, counted from 0"))
    }

    /// Writes it. The output needs no buffering. A no is written only as text, JSON and CSV.
    pub fn write(&self, out: &mut dyn Write, options: &WriteOptions) -> io::Result<()> {
        if let Some(obstacle) = self.obstacle_to(options, &Flags) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, obstacle));
        }
        let out = &mut io::BufWriter::new(out);
        match (options.format, self.answer.packed()) {
            (OutputFormat::Text, _) => text::write(out, self, options)?,
            (OutputFormat::Json, _) => json::write(out, self, options.summary)?,
            (OutputFormat::Csv, _) => {
                writeln!(out, "{}", csv::header(options, Some(self)))?;
                csv::write_rows(out, self, options, csv::Frame::default())?;
            }
            (OutputFormat::Names, Some(packed)) => names::write(out, self, &packed.packing, options)?,
            (OutputFormat::Html, Some(packed)) => page::write(out, self, packed)?,
            (OutputFormat::C, Some(packed)) => c_header::write(out, self, &packed.packing, options)?,
            (_, None) => {}
        }
        out.flush()
    }
}

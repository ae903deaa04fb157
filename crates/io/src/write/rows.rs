//! The results for a file with an instance in each row.

use std::io::{self, Write};

use splitpack_core::Names;
use splitpack_core::answer::{Objective, Packed};

use super::json::Object;
use super::summary::{Summary, gap_of, label_of, percent_up, show_k};
use super::{OutputFormat, Printout, Report, WriteOptions, csv, json};
use crate::escape::{csv_cell, plural, printable};

/// A result for each row, or why it has none.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RowsReport<'a> {
    /// In row order.
    pub rows: &'a [Result<Report<'a>, &'a str>],
    /// The names of the rows.
    pub labels: &'a Names,
    /// How the file was read, for the text summary.
    pub reading: Option<&'a str>,
}

impl<'a> RowsReport<'a> {
    /// Rows without a name go by their number, from 0.
    pub fn new(rows: &'a [Result<Report<'a>, &'a str>], labels: &'a Names) -> Self {
        Self { rows, labels, reading: None }
    }
}

/// Writes text with a line a row and a summary, JSON with a packing a line, or CSV with a first column `row`. If
/// the rows have names, CSV has a last column `label`.
///
/// # Errors
/// Those of `out`.
pub fn write_rows(mut out: impl Write, report: &RowsReport<'_>, options: &WriteOptions) -> io::Result<()> {
    let rows = report.rows.iter().map(|row| row.map(|row| row.printout()).map_err(str::to_owned)).collect();
    RowsPrintout { rows, labels: report.labels, reading: report.reading }.write(&mut out, options)
}

/// An answer for each row, or why it has none.
#[derive(Clone, Debug)]
pub struct RowsPrintout<'a> {
    /// In row order.
    pub rows: Vec<Result<Printout<'a>, String>>,
    /// The names of the rows.
    pub labels: &'a Names,
    /// How the file was read, for the text summary.
    pub reading: Option<&'a str>,
}

impl RowsPrintout<'_> {
    /// As [`write_rows`].
    pub fn write(&self, out: &mut dyn Write, options: &WriteOptions) -> io::Result<()> {
        let out = &mut io::BufWriter::new(out);
        let unsuitable =
            || io::Error::new(io::ErrorKind::InvalidInput, "several rows are written whole, as text, JSON or CSV");
        match options.format {
            _ if options.bin.is_some() => return Err(unsuitable()),
            OutputFormat::Names | OutputFormat::Html | OutputFormat::C => return Err(unsuitable()),
            OutputFormat::Text => self.write_text(out, options.summary)?,
            OutputFormat::Json => self.write_json(out, options.summary)?,
            OutputFormat::Csv => self.write_csv(out, options)?,
        }
        out.flush()
    }

    fn write_csv(&self, out: &mut dyn Write, options: &WriteOptions) -> io::Result<()> {
        let with_most_columns = self.rows.iter().flatten().max_by_key(|row| (row.stock().is_some(), row.is_even()));
        let has_labels = (0..self.rows.len()).any(|index| self.labels.get(index).is_some());
        writeln!(out, "row,{}{}", csv::header(options, with_most_columns), if has_labels { ",label" } else { "" })?;
        for (index, row) in self.rows.iter().enumerate() {
            let Ok(row) = row else { continue };
            let label = csv_cell(self.labels.get(index).unwrap_or_default());
            let suffix = &if has_labels { format!(",{label}") } else { String::new() };
            csv::write_rows(out, row, options, csv::Frame { prefix: &format!("{index},"), suffix })?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut dyn Write, is_summary: bool) -> io::Result<()> {
        for (index, row) in self.rows.iter().enumerate() {
            let with_error = |mut object: Object, message| object.string("error", message).bare("row", index).end();
            let mut line = Vec::new();
            match row {
                Ok(row @ Printout { error: Some(why), .. }) => line = with_error(Object::head_of(row), why).into(),
                Ok(row) => json::write(&mut line, row, is_summary)?,
                Err(why) => line = with_error(Object::default(), why).into(),
            }
            // Those in names are escaped, so these are only layout.
            line.retain(|&byte| byte != b'\n');
            out.write_all(&line).and_then(|()| writeln!(out))?;
        }
        Ok(())
    }

    fn write_text(&self, out: &mut dyn Write, is_summary: bool) -> io::Result<()> {
        if !is_summary && !self.rows.is_empty() {
            for (index, row) in self.rows.iter().enumerate() {
                let label = self.labels.get(index).map(|label| format!(" ({})", printable(label))).unwrap_or_default();
                let text = row.as_ref().map_or_else(|message| printable(message).into_owned(), describe);
                writeln!(out, "row {index}{label}: {text}")?;
            }
            writeln!(out)?;
        }
        out.write_all(self.summary().0.as_bytes())
    }

    fn summary(&self) -> Summary {
        let packed_rows: Vec<_> =
            self.rows.iter().flatten().filter_map(|row| Some((row, row.answer.packed()?))).collect();
        let packings = || packed_rows.iter().map(|(_, packed)| *packed);
        let num_optimal = packings().filter(|packed| packed.is_optimal()).count();
        let mut tally = format!("{}, of which {num_optimal} proven optimal", self.rows.len());
        if packed_rows.len() < self.rows.len() {
            tally += &format!(" and {} without a packing", self.rows.len() - packed_rows.len());
        }
        let mut summary = Summary::default();
        summary.line("Rows:", &tally);
        if let Some((first, Packed { objective, .. })) = packed_rows.first() {
            let extremes = [packings().map(Packed::value).min(), packings().map(Packed::value).max()];
            let [least, most] = extremes.map(|value| first.show_value(objective, &value.unwrap_or_default()));
            summary.line(label_of(objective), &format!("{least} to {most}"));
            summary.line("Widest gap:", &percent_up(packings().map(gap_of).fold(0.0, f64::max)));
            summary.line("Packed:", &format!("k = {}, algorithm {}", show_k(first.instance.spec()), first.algorithm));
        }
        summary.add_readings(self.reading, self.rows.iter().flatten().find_map(|row| row.stock_reading));
        summary
    }
}

fn describe(row: &Printout<'_>) -> String {
    let Some(packed) = row.answer.packed() else { return row.refusal().unwrap_or_default() };
    let value = row.show_value(&packed.objective, &packed.value());
    let value = match packed.objective {
        Objective::Bins | Objective::Fit { .. } => plural(value, "bin"),
        Objective::Cost { .. } => format!("cost {value}"),
        Objective::Capacity { .. } => format!("capacity {value}"),
        Objective::Fill { .. } => format!("peak fill {value}"),
        Objective::Moved(_) => format!("{value} moved"),
        Objective::LeftOut(_) => format!("{value} left out"),
    };
    let quality = if packed.is_optimal() {
        "optimal".to_owned()
    } else {
        let bound = row.show_value(&packed.objective, packed.bound().value());
        format!("lower bound {bound}, gap {}", percent_up(gap_of(packed)))
    };
    let (cuts, least) = row.cuts(packed);
    format!("{value}, {quality}, {} (at least {})", plural(cuts, "cut"), least.value())
}

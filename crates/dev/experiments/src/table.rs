//! Results in rows and columns.

use std::fmt;

/// A titled table of text cells.
#[derive(Clone, Debug)]
pub struct Table {
    /// The name of its CSV file, without the ending.
    pub name: &'static str,
    title: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(
        name: &'static str,
        title: impl Into<String>,
        headings: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        let mut table = Self { name, title: title.into(), rows: Vec::new() };
        table.push(headings);
        table
    }

    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        self.rows.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }

    /// Writes the table as CSV.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_csv(&self, out: impl std::io::Write) -> std::io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        self.rows.iter().try_for_each(|row| writer.write_record(row))?;
        writer.flush()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        writeln!(formatter, "{}", self.title)?;
        for row in &self.rows {
            let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:<width$}")).collect();
            writeln!(formatter, "  {}", splitpack_io::printable(cells.join("  ").trim_end()))?;
        }
        Ok(())
    }
}

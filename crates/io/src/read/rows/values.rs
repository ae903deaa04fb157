//! Values that another program holds in memory, as a table.

use std::borrow::Cow;

use super::records::{Record, table_of_records};
use super::table::{Dialect, Row, Table};
use crate::read::ReadError;

/// Cells that need no splitting. Numbers are spelt with a decimal point. The line of an error counts entries from 1.
#[derive(Clone, Debug)]
pub enum Values {
    /// A size for each item.
    Sizes(Vec<String>),
    /// Keys and values for each item.
    Records(Vec<Vec<(String, String)>>),
    /// The cells of each row.
    Rows {
        /// The first holds the headings.
        rows: Vec<Vec<String>>,
        /// Whether the last cell of each row is its label.
        has_index: bool,
    },
}

impl Values {
    pub(in crate::read) fn table(&self) -> Result<Table<'_>, ReadError> {
        fn row(index: usize, cells: &[String]) -> Row<'_> {
            Row::new(index + 1, "", cells.iter().map(Cow::from).collect())
        }
        match self {
            Self::Sizes(sizes) => {
                Ok(Table::of_sizes("", move || sizes.chunks(1).enumerate().map(|(index, size)| row(index, size))))
            }
            Self::Rows { rows, has_index } => {
                let each_row = move || rows.iter().enumerate().map(|(index, cells)| row(index, cells));
                let mut table = Table::new(Dialect::Arrays, "", each_row);
                table.index_column = rows.first().filter(|_| *has_index).and_then(|row| row.len().checked_sub(1));
                Ok(table)
            }
            Self::Records(records) => table_of_records("", records.len(), move |index| {
                let fields = records[index].iter().map(|(key, value)| (key.into(), value.into())).collect();
                Record { place: index + 1, raw: "", fields }
            }),
        }
    }
}

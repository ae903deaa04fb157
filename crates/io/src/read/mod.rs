//! From the bytes of a file to sizes and names, in four steps:
//!
//! 1. [`bytes`] unpacks and decodes the file.
//! 2. [`rows`] splits it into rows of cells, whatever the format. [`detect`] picks the splitter.
//! 3. [`roles`] says which columns and rows hold what.
//! 4. [`sizes`] reads the numbers and their units. A plain list goes straight here.

mod allowance;
mod applicability;
mod bytes;
mod detect;
mod error;
mod file;
mod grouping;
mod hint;
mod inches;
mod items;
mod json_syntax;
mod matching;
mod mixed_numbers;
mod note;
mod number;
mod options;
mod packing;
mod problem;
mod quantity;
mod radix;
mod roles;
mod rows;
mod shared_unit;
mod sizes;
mod whole_numbers;

use self::applicability::{check_for_each_row, check_for_shape, notes_for_contents};
use self::bytes::Contents;
use self::detect::Shape;
pub use self::error::ReadError;
pub use self::file::{InstanceFile, RowsFile, StockFile};
pub use self::note::Note;
pub use self::options::{DecimalMark, HiddenRows, InputFormat, Radix, ReadOptions, Separator, TotalRow};
pub use self::packing::{
    PackingFile, Record, Row, Stored, read_each_packing, read_each_record, read_packing, read_record, read_stored,
};
pub use self::problem::Problem;
pub use self::quantity::{check_comparable, read_quantity};
pub use self::rows::Values;
pub use self::sizes::{NumberLayout, read_line_for_capacity, read_line_of_sizes, read_numbers};
pub use self::whole_numbers::read_whole_numbers;

/// Reads a list, a table, JSON, a workbook or a BPPLIB file, in any common encoding.
///
/// # Errors
/// If the file is wrong, beyond a limit, or could mean two things. The error names the line and the remedy.
pub fn read_instance(bytes: &[u8], options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    Source::File(bytes).instance(options)
}

/// Reads each row of a table, or of a JSON array of arrays, as an instance.
///
/// # Errors
/// As for [`read_instance`].
pub fn read_each_row(bytes: &[u8], options: &ReadOptions) -> Result<RowsFile, ReadError> {
    Source::File(bytes).each_row(options)
}

/// Reads a stock: a `capacity` for each type of bin, and perhaps a `name`, `k`, `count` and `cost`. It may have any
/// form that items have.
///
/// # Errors
/// As for [`read_instance`].
pub fn read_stock(bytes: &[u8], options: &ReadOptions) -> Result<StockFile, ReadError> {
    Source::File(bytes).stock(options)
}

/// What is to be read.
#[derive(Clone, Copy, Debug)]
pub enum Source<'a> {
    /// A file of any format.
    File(&'a [u8]),
    /// Values from another program.
    Values(&'a Values),
}

impl Source<'_> {
    /// As [`read_instance`].
    pub fn instance(self, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
        let contents = Contents::of(self, options)?;
        let mut file = items_in(&contents, options).map_err(|error| hint::with_hint(error, &contents, options))?;
        file.notes.extend(notes_for_contents(&contents, options, !file.names.is_empty()));
        Ok(file)
    }

    /// As [`read_each_row`].
    pub fn each_row(self, options: &ReadOptions) -> Result<RowsFile, ReadError> {
        check_for_each_row(options)?;
        let contents = Contents::of(self, options)?;
        let mut file = sizes::read_each_row(&detect::rows_of_instances(&contents, options)?, options)?;
        file.notes.extend(notes_for_contents(&contents, options, true));
        Ok(file)
    }

    /// As [`read_stock`].
    pub fn stock(self, options: &ReadOptions) -> Result<StockFile, ReadError> {
        let options = &options.for_stock();
        let read = || {
            let contents = Contents::of(self, options)?;
            let mut file = match detect::shape_of(&contents, options)? {
                Shape::List(text) | Shape::Bpplib(text, _) => sizes::stock_of_list(text, options)?,
                Shape::Table(table) => sizes::stock_of_table(&table, options)?,
            };
            file.notes.extend(notes_for_contents(&contents, options, true));
            Ok(file)
        };
        read().map_err(ReadError::for_stock)
    }
}

fn items_in(contents: &Contents<'_>, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let shape = detect::shape_of(contents, options)?;
    let notes = check_for_shape(&shape, options)?;
    let mut file = match shape {
        Shape::List(text) => sizes::read_list(text, options)?,
        Shape::Bpplib(text, rows) => sizes::read_bpplib(text, rows)?,
        Shape::Table(mut table) => {
            table.has_only_items &= !options.is_from_table;
            sizes::read_table(&table, options)?
        }
    };
    file.notes.extend(notes);
    Ok(file)
}

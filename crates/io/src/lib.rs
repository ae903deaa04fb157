//! Reads instances as people save them, and writes packings as text, JSON, CSV, SVG and DOT.
//!
//! ```
//! use splitpack_core::{BinSpec, LowerBound, PackingBuilder, Part, Solution};
//! use splitpack_io::{OutputFormat, ReadOptions, Report, WriteOptions, read_instance, write_report};
//!
//! let file = read_instance(b"Name;Size\nacl;2,5\nfib;7\n", &ReadOptions::default())?;
//! let instance = file.into_instance(BinSpec::new(10, 2)?)?;
//!
//! let mut builder = PackingBuilder::new();
//! builder.add_bin(instance.sizes().enumerate().map(|(item, size)| Part::new(item, size)));
//! let solution = Solution::new(builder.finish(), LowerBound::simple(&instance));
//!
//! let mut map = Vec::new();
//! write_report(&mut map, &Report::new("by hand", &instance, &solution), &WriteOptions::from(OutputFormat::Csv))?;
//! assert!(String::from_utf8(map)?.ends_with("0,1,0,acl,2.5,0,0\n0,1,1,fib,7,2.5,0\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The features `gzip` and `workbooks` add compressed files, and `.xlsx` and `.ods` workbooks.

mod draw;
mod escape;
mod notation;
mod output_file;
mod read;
mod schema;
mod unit;
mod wording;
mod write;

/// What the crate `splitpack` needs beside the public interface. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::output_file::Staged;
    pub use crate::read::{Record, Row, Source, Stored, Values, read_each_record, read_record, read_stored};
    pub use crate::unit::show;
    pub use crate::wording::{Flags, Value, Wording};
    pub use crate::write::{Amounts, MapColumns, Printout, RowsPrintout, result_in_a_title, show_k, unit_of_value};
}

pub use draw::{DrawOptions, Picture, draw, draw_report, draw_with};
pub use escape::printable;
pub use output_file::{OutputError, OutputFile};
pub use read::{
    DecimalMark, HiddenRows, InputFormat, InstanceFile, Note, NumberLayout, PackingFile, Problem, Radix, ReadError,
    ReadOptions, RowsFile, Separator, StockFile, TotalRow, check_comparable, read_each_packing, read_each_row,
    read_instance, read_line_for_capacity, read_line_of_sizes, read_numbers, read_packing, read_quantity, read_stock,
    read_whole_numbers,
};
pub use unit::{Kilo, Quantity, Unit};
pub use write::{
    MapRow, OutputFormat, Report, RowsReport, WriteOptions, write_instance, write_placement, write_refusal,
    write_report, write_rows,
};

//! From the bytes of a file to sizes and names.

mod allowance;
mod bpplib;
mod decode;
mod detect;
mod error;
mod items;
mod json;
mod json_syntax;
mod list;
mod number;
mod options;
mod packing;
mod proof;
mod table;
mod whole_numbers;

use splitpack_core::internal::Column;
use splitpack_core::{BinSpec, Instance, InstanceError, Names, Size};

pub use self::error::{Note, Problem, ReadError};
pub use self::list::read_line_of_sizes;
pub use self::options::{DecimalMark, InputFormat, ReadOptions, TotalRow};
pub use self::packing::{PackingFile, read_packing};
pub use self::whole_numbers::read_whole_numbers;

/// What an instance file holds. The bins may still have to be chosen.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InstanceFile {
    /// The file's own `k`, if it has one.
    pub k: Option<usize>,
    /// The file's own capacity, if it has one.
    pub capacity: Option<Size>,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
    sizes: Column,
    names: Names,
}

impl InstanceFile {
    /// The items, to be packed into these bins.
    ///
    /// # Errors
    /// If there are too many items, or too many for so long a capacity.
    pub fn into_instance(self, spec: BinSpec) -> Result<Instance, InstanceError> {
        let room_in_bins =
            allowance::DigitAllowance::default().take(spec.capacity().as_rational(), self.sizes.len() as u64);
        room_in_bins.map_err(|_| InstanceError::CapacityTooLong)?;
        Ok(Instance::from_column(self.sizes, spec)?.with_names(self.names))
    }
}

/// Reads a list, a table, JSON or a BPPLIB file, in any common encoding.
///
/// # Errors
/// If the file is wrong, beyond a limit, or could mean two things. The error names the line and the remedy.
pub fn read_instance(bytes: &[u8], options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let decoded = decode::decode(bytes)?;
    let text = &*decoded.text;
    let format = match options.format {
        InputFormat::Auto => detect::format_of(text, options)?,
        format => format,
    };
    let mut file = match format {
        InputFormat::Json => json::read(text)?,
        InputFormat::Csv => table::read(text, options)?,
        InputFormat::Bpp => bpplib::read(text, bpplib::Rows::Sizes)?,
        InputFormat::Csp => bpplib::read(text, bpplib::Rows::SizesAndCounts)?,
        InputFormat::List | InputFormat::Auto => list_or_bpplib(text, options)?,
    };
    if decoded.is_guessed && !file.names.is_empty() {
        file.notes.push(Note::Windows1252);
    }
    Ok(file)
}

fn list_or_bpplib(text: &str, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let sizes = list::read(text, options.decimal_mark)?;
    let shape = (options.format == InputFormat::Auto).then(|| bpplib::shape_of(text, sizes.len())).flatten();
    let Some(rows) = shape else { return Ok(InstanceFile { sizes, ..InstanceFile::default() }) };
    let format = rows.format_name();
    if options.has_capacity {
        return Err(ReadError::on_line(1, Problem::ListOrBpplib { format }));
    }
    let mut file = bpplib::read(text, rows)?;
    file.notes.push(Note::ReadAsBpplib { format });
    Ok(file)
}

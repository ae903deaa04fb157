//! From the bytes of a file to sizes and names.

mod allowance;
mod bpplib;
mod decode;
mod detect;
mod error;
mod file;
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

pub use self::error::{Note, Problem, ReadError};
pub use self::file::InstanceFile;
pub use self::list::read_line_of_sizes;
pub use self::options::{DecimalMark, InputFormat, ReadOptions, TotalRow};
pub use self::packing::{PackingFile, read_packing};
pub use self::whole_numbers::read_whole_numbers;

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

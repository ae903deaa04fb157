//! A sheet of an `.xlsx` or `.ods` workbook, with each cell as the text that it shows, but never rounded.

mod grid;
mod number_format;
mod ods;
mod ods_styles;
mod package;
mod xlsx;

use self::package::Package;
use crate::read::error::quoted;
use crate::read::rows::Sheet;
use crate::read::{Problem, ReadOptions};

const MAX_SHEETS_LISTED: usize = 12;

/// The sheet that the options name, or else the only visible one with anything in it.
pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Sheet, Problem> {
    let mut package = Package::open(bytes)?;
    let is_wanted = |name: &str, is_visible: bool| match &options.sheet {
        Some(wanted) => wanted.to_lowercase() == name.to_lowercase(),
        None => is_visible,
    };
    let sheets = if package.has(ods::CONTENT) {
        ods::read(&mut package, &is_wanted)?
    } else {
        xlsx::read(bytes, &mut package, &is_wanted)?
    };
    let names = quoted(sheets.iter().take(MAX_SHEETS_LISTED).map(|(name, _)| name));
    let wanted = sheets.into_iter().filter_map(|(name, grid)| Some((name, grid?)));
    let mut candidates = wanted.filter(|(_, grid)| options.sheet.is_some() || !grid.is_empty());
    match (candidates.next(), candidates.next()) {
        (Some((name, grid)), None) => grid.into_sheet(name, options.hidden_rows),
        _ => Err(Problem::WhichSheet { sheets: names }),
    }
}

/// Whether to read a sheet, given its name and whether it is visible.
type IsWanted<'a> = &'a dyn Fn(&str, bool) -> bool;
/// The name of each sheet, with its cells if it was wanted.
type Sheets = Vec<(String, Option<grid::Grid>)>;

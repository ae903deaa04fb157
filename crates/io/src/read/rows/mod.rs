//! Step 2: every kind of table as rows of cells.

mod delimited;
mod json;
mod json_lists;
mod json_value;
mod junit;
mod records;
mod ruled;
mod sheet;
mod spaced;
mod table;
mod values;

pub(super) use self::delimited::{NO_DELIMITER, delimited, likely_delimiter};
pub(super) use self::json::{json, json_of_instances, json_of_stock};
pub(super) use self::junit::{is_xml, junit};
pub(super) use self::ruled::{is_ruled, ruled};
pub(super) use self::sheet::Sheet;
#[cfg(feature = "workbooks")]
pub(super) use self::sheet::SheetRow;
pub(super) use self::spaced::{spaced, tokens, word_by_word, words_are_names};
pub(super) use self::table::{Cell, CellKind, Dialect, Row, SAMPLE_ROWS, Table};
pub use self::values::Values;

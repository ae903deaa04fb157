//! Step 3: which column of a table holds what, and which rows are no items. Every format shares these rules.

mod body;
mod columns;
mod headings;
mod labels;
mod layout;
mod rules;
mod sample;
mod stock;
mod summaries;

pub(super) use self::body::RowTally;
pub(super) use self::columns::find_column;
pub(super) use self::headings::{is_called, is_row_label_heading, is_size_heading, mentions_capacity, mentions_size};
pub(super) use self::labels::Label;
pub(super) use self::layout::Layout;
pub(super) use self::rules::{names_in, unit_under};
pub(super) use self::sample::Sample;
pub(super) use self::summaries::{Summaries, Suspect};

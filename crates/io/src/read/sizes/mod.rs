//! Step 4: the numbers, exactly, and the unit that they share.

mod array;
mod bpplib;
mod cells;
mod currency;
mod each_row;
mod list;
mod measures;
mod plain;
mod rules;
mod stock;
mod table;
mod words;

pub use self::array::{NumberLayout, read_numbers};
pub(super) use self::bpplib::{BpplibRows, read_bpplib};
pub(super) use self::each_row::read_each_row;
pub(super) use self::list::read_list;
pub use self::list::{read_line_for_capacity, read_line_of_sizes};
pub(super) use self::stock::{stock_of_list, stock_of_table};
pub(super) use self::table::read_table;

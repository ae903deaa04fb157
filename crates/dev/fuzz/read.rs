//! Any file is read, or refused in one clean line. The last two bytes choose the options.
#![no_main]

use splitpack_io::{
    DecimalMark, InputFormat, Kilo, Radix, ReadOptions, Separator, TotalRow, read_each_row, read_instance,
    read_line_of_sizes, read_stock, read_whole_numbers,
};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((bytes, &choices)) = data.split_last_chunk() else { return };
    let mut choices = usize::from(u16::from_le_bytes(choices));
    let mut choose = |count: usize| (choices % count, choices /= count).0;
    let mut options = ReadOptions::default();
    options.format =
        [InputFormat::Auto, InputFormat::List, InputFormat::Csv, InputFormat::Json, InputFormat::Csp][choose(5)];
    options.column = [None, Some("2"), Some("load")][choose(3)].map(String::from);
    options.stock_column.clone_from(&options.column);
    options.name_column = [None, Some("1"), Some("none")][choose(3)].map(String::from);
    options.count_column = [None, Some("3")][choose(2)].map(String::from);
    options.header = [None, Some(true), Some(false)][choose(3)];
    options.separator =
        [None, Some(Separator::Space), Some(Separator::Char(',')), Some(Separator::Char('│'))][choose(4)];
    options.decimal_mark = [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)][choose(3)];
    options.total_row = [None, Some(TotalRow::Skip), Some(TotalRow::Keep)][choose(3)];
    options.kilo = [None, Some(Kilo::Binary)][choose(2)];
    options.radix = [None, Some(Radix::Hexadecimal)][choose(2)];

    let errors = [ReadOptions::default(), options].into_iter().flat_map(|options| {
        [read_instance(bytes, &options).err(), read_each_row(bytes, &options).err(), read_stock(bytes, &options).err()]
    });
    for error in
        errors.chain([read_whole_numbers(bytes).err(), read_line_of_sizes(bytes).err().map(Into::into)]).flatten()
    {
        assert!(!error.to_string().contains(char::is_control), "{error:?}");
    }
});

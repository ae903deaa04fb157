//! The released interface of `splitpack-io`.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{
    BinSpec, BinType, CapacityBound, CutsBound, Instance, InstanceError, Integer, ItemRules, Names, Packing, Placement,
    Proof, RuledInstance, Rules, Size, SizeError, Solution,
};
use splitpack_io::{
    DecimalMark, DrawOptions, InputFormat, InstanceFile, Kilo, MapRow, Note, NumberLayout, OutputError, OutputFile,
    OutputFormat, PackingFile, Picture, Problem, Quantity, ReadError, ReadOptions, Report, RowsFile, RowsReport,
    Separator, StockFile, TotalRow, Unit, WriteOptions,
};

fn variants_of_decimal_mark(it: DecimalMark) {
    use DecimalMark as Enum;
    match it {
        Enum::Point => {}
        Enum::Comma => {}
    }
}
implements!(DecimalMark: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_draw_options(it: DrawOptions) {
    let DrawOptions { unit, hex, stock, .. } = it;
    let _: Option<Unit> = unit;
    let _: bool = hex;
    let _: Vec<BinType> = stock;
}
implements!(DrawOptions: Clone, Default, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_input_format(it: InputFormat) {
    use InputFormat as Enum;
    match it {
        Enum::Auto => {}
        Enum::List => {}
        Enum::Csv => {}
        Enum::Json => {}
        Enum::Bpp => {}
        Enum::Csp => {}
        _ => {}
    }
}
implements!(InputFormat: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_instance_file(it: InstanceFile) {
    let InstanceFile { k, capacity, notes, reading, stock, item_rules, .. } = it;
    let _: Option<usize> = k;
    let _: Option<Size> = capacity;
    let _: Vec<Note> = notes;
    let _: String = reading;
    let _: Option<StockFile> = stock;
    let _: Vec<ItemRules> = item_rules;
}
fn instance_file_sizes(it: &InstanceFile) -> impl Iterator<Item = Size> {
    InstanceFile::sizes(it)
}
fn instance_file_names(it: &InstanceFile) -> &Names {
    InstanceFile::names(it)
}
fn instance_file_into_instance(it: InstanceFile, spec: BinSpec) -> Result<Instance, InstanceError> {
    InstanceFile::into_instance(it, spec)
}
fn instance_file_convert(it: &InstanceFile, quantity: &Quantity) -> Result<(Size, Option<Note>), Problem> {
    InstanceFile::convert(it, quantity)
}
fn instance_file_bin_types(
    it: &InstanceFile,
    stock: &StockFile,
    k: usize,
) -> Result<(Vec<BinType>, Option<Note>), Problem> {
    InstanceFile::bin_types(it, stock, k)
}
fn instance_file_unit_for_results(it: &InstanceFile, of_capacity: Option<&Unit>) -> Option<Unit> {
    InstanceFile::unit_for_results(it, of_capacity)
}
implements!(InstanceFile: Clone, Default, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_kilo(it: Kilo) {
    use Kilo as Enum;
    match it {
        Enum::Decimal => {}
        Enum::Binary => {}
    }
}
implements!(Kilo: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_map_row(it: MapRow) {
    let MapRow { run, bin, count, item, size, offset_in_bin, offset_in_item, .. } = it;
    let _: usize = run;
    let _: Integer = bin;
    let _: Integer = count;
    let _: usize = item;
    let _: Size = size;
    let _: Size = offset_in_bin;
    let _: Size = offset_in_item;
}
implements!(MapRow: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_note(it: Note) {
    use Note as Enum;
    match it {
        Enum::ReadAsBpplib { format } => {
            let _: &'static str = format;
        }
        Enum::MayBeCutOffBpplib { announced } => {
            let _: usize = announced;
        }
        Enum::Windows1252 => {}
        Enum::NoHeader => {}
        Enum::MayBeHeader { value } => {
            let _: String = value;
        }
        Enum::SizeColumn { heading } => {
            let _: String = heading;
        }
        Enum::Multiplied { heading } => {
            let _: String = heading;
        }
        Enum::IgnoredColumn { heading } => {
            let _: String = heading;
        }
        Enum::SkippedTitle { value } => {
            let _: String = value;
        }
        Enum::LeftOut { line, value, num_more } => {
            let _: usize = line;
            let _: String = value;
            let _: usize = num_more;
        }
        Enum::MayBeTotal { line, value } => {
            let _: usize = line;
            let _: String = value;
        }
        Enum::RowsAsOneList { num_rows } => {
            let _: usize = num_rows;
        }
        Enum::ThousandsSeparator { value } => {
            let _: String = value;
        }
        Enum::UnitInHeading { heading } => {
            let _: String = heading;
        }
        Enum::SizesInBytes => {}
        Enum::KiloIs1000 { unit } => {
            let _: String = unit;
        }
        Enum::PlainNumberInUnit { value, unit } => {
            let _: String = value;
            let _: String = unit;
        }
        Enum::SizesWithoutUnit { value } => {
            let _: String = value;
        }
        Enum::UnknownField { name } => {
            let _: String = name;
        }
        Enum::SettingOrItem { name } => {
            let _: String = name;
        }
        _ => {}
    }
}
fn note_on_kilo(unit: Option<&Unit>, kilo: Option<Kilo>) -> Option<Note> {
    Note::on_kilo(unit, kilo)
}
fn note_is_in_reading(it: &Note) -> bool {
    Note::is_in_reading(it)
}
implements!(Note: Clone, Eq, PartialEq, Send, Sync, Debug, Display, RefUnwindSafe, UnwindSafe);
fn variants_of_number_layout(it: NumberLayout) {
    use NumberLayout as Enum;
    match it {
        Enum::I64 => {}
        Enum::F32 => {}
        Enum::F64 => {}
        _ => {}
    }
}
implements!(NumberLayout: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
implements!(OutputError: Send, Sync, std::error::Error, Debug, Display);
fn output_file_prepare(path: &std::path::Path, input: &std::path::Path) -> Result<OutputFile, OutputError> {
    OutputFile::prepare(path, input)
}
fn output_file_write(
    it: &OutputFile,
    fill: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>,
) -> Result<(), OutputError> {
    OutputFile::write(it, fill)
}
fn output_file_is_regular(it: &OutputFile) -> bool {
    OutputFile::is_regular(it)
}
fn output_file_abandon(it: &OutputFile) {
    OutputFile::abandon(it)
}
implements!(OutputFile: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_output_format(it: OutputFormat) {
    use OutputFormat as Enum;
    match it {
        Enum::Text => {}
        Enum::Json => {}
        Enum::Csv => {}
        _ => {}
    }
}
implements!(WriteOptions: From<OutputFormat>);
implements!(OutputFormat: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_packing_file(it: PackingFile) {
    let PackingFile {
        algorithm,
        spec,
        solution,
        capacity_bound,
        names,
        stated_num_bins,
        stated_optimal,
        rules,
        stock,
        stated_cuts,
        max_bins,
        stated_fits,
        unit,
        ..
    } = it;
    let _: String = algorithm;
    let _: BinSpec = spec;
    let _: Solution = solution;
    let _: Option<CapacityBound> = capacity_bound;
    let _: Names = names;
    let _: Option<Integer> = stated_num_bins;
    let _: Option<bool> = stated_optimal;
    let _: Rules = rules;
    let _: Option<Vec<BinType>> = stock;
    let _: Option<Integer> = stated_cuts;
    let _: Option<std::num::NonZeroU64> = max_bins;
    let _: Option<bool> = stated_fits;
    let _: Option<Unit> = unit;
}
implements!(PackingFile: Clone, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_picture(it: Picture) {
    use Picture as Enum;
    match it {
        Enum::BinsSvg => {}
        Enum::GraphSvg => {}
        Enum::GraphDot => {}
        _ => {}
    }
}
implements!(Picture: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_problem(it: Problem) {
    use Problem as Enum;
    match it {
        Enum::NotText => {}
        Enum::BadEncoding { encoding } => {
            let _: &'static str = encoding;
        }
        Enum::BadContainer { container, cause } => {
            let _: &'static str = container;
            let _: String = cause;
        }
        Enum::TooLargeUnpacked => {}
        Enum::WhichSheet { sheets } => {
            let _: String = sheets;
        }
        Enum::BadSize { value, cause } => {
            let _: String = value;
            let _: SizeError = cause;
        }
        Enum::EmptySizeCell => {}
        Enum::BadValue { what, value, expected } => {
            let _: &'static str = what;
            let _: String = value;
            let _: &'static str = expected;
        }
        Enum::TooManyItems => {}
        Enum::TooManyDigits => {}
        Enum::TooManyWithRules => {}
        Enum::DecimalsOrThousands { value } => {
            let _: String = value;
        }
        Enum::MixedDecimalMarks { value } => {
            let _: String = value;
        }
        Enum::MixedUnits { value, heading } => {
            let _: String = value;
            let _: String = heading;
        }
        Enum::DifferentUnits { value, other, remedy } => {
            let _: String = value;
            let _: String = other;
            let _: &'static str = remedy;
        }
        Enum::WhichKilo { value } => {
            let _: String = value;
        }
        Enum::PercentOrShare { value } => {
            let _: String = value;
        }
        Enum::OneSizeOrSeveral { value } => {
            let _: String = value;
        }
        Enum::OneSizeOrCells { value } => {
            let _: String = value;
        }
        Enum::OneSizeOrList { value } => {
            let _: String = value;
        }
        Enum::WhichColumn { columns } => {
            let _: String = columns;
        }
        Enum::EachOrAll { size, count } => {
            let _: String = size;
            let _: String = count;
        }
        Enum::MayBeHexadecimal { value } => {
            let _: String = value;
        }
        Enum::TwoRoles { name } => {
            let _: String = name;
        }
        Enum::HeaderOrItem { value } => {
            let _: String = value;
        }
        Enum::LabelsOrSizes => {}
        Enum::UnevenRow { value } => {
            let _: String = value;
        }
        Enum::NotForEachRow { flag } => {
            let _: &'static str = flag;
        }
        Enum::ColumnsOrNumber { value, remedy } => {
            let _: String = value;
            let _: &'static str = remedy;
        }
        Enum::NoSuchColumn { name, columns } => {
            let _: String = name;
            let _: String = columns;
        }
        Enum::WordOrHeading { value } => {
            let _: String = value;
        }
        Enum::ExtraCells { value } => {
            let _: String = value;
        }
        Enum::UnclosedQuote => {}
        Enum::TotalOrItem { value } => {
            let _: String = value;
        }
        Enum::ListOrBpplib { format } => {
            let _: &'static str = format;
        }
        Enum::WrongRowCount { announced, found } => {
            let _: usize = announced;
            let _: usize = found;
        }
        Enum::Unexpected { expected, value } => {
            let _: &'static str = expected;
            let _: String = value;
        }
        Enum::TruncatedJson => {}
        Enum::BadJson { cause } => {
            let _: String = cause;
        }
        Enum::JsonTooDeep => {}
        Enum::NotAnInstance => {}
        Enum::NotAPacking => {}
        Enum::LaterVersion { version } => {
            let _: u64 = version;
        }
        Enum::OnlySummary => {}
        Enum::SeveralPackings => {}
        _ => {}
    }
}
implements!(ReadError: From<Problem>);
implements!(Problem: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn fields_of_quantity(it: Quantity) {
    let Quantity { size, unit, .. } = it;
    let _: Size = size;
    let _: Option<Unit> = unit;
}
implements!(Quantity: Clone, Eq, PartialEq, Send, Sync, Debug, Display, RefUnwindSafe, UnwindSafe);
fn fields_of_read_error(it: ReadError) {
    let ReadError { line, problem, .. } = it;
    let _: Option<usize> = line;
    let _: Problem = problem;
}
implements!(ReadError: Clone, Eq, From<Problem>, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn fields_of_read_options(it: ReadOptions) {
    let ReadOptions {
        format,
        is_from_table,
        column,
        name_column,
        count_column,
        header,
        separator,
        encoding,
        sheet,
        kilo,
        decimal_mark,
        total_row,
        has_capacity,
        ..
    } = it;
    let _: InputFormat = format;
    let _: bool = is_from_table;
    let _: Option<String> = column;
    let _: Option<String> = name_column;
    let _: Option<String> = count_column;
    let _: Option<bool> = header;
    let _: Option<Separator> = separator;
    let _: Option<String> = encoding;
    let _: Option<String> = sheet;
    let _: Option<Kilo> = kilo;
    let _: Option<DecimalMark> = decimal_mark;
    let _: Option<TotalRow> = total_row;
    let _: bool = has_capacity;
}
implements!(ReadOptions: Clone, Default, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_report<'a>(it: Report<'a>) {
    let Report { algorithm, instance, solution, capacity_bound, reading, unit, max_bins, .. } = it;
    let _: &'a str = algorithm;
    let _: &'a Instance = instance;
    let _: &'a Solution = solution;
    let _: Option<&'a CapacityBound> = capacity_bound;
    let _: Option<&'a str> = reading;
    let _: Option<&'a Unit> = unit;
    let _: Option<std::num::NonZeroU64> = max_bins;
}
fn report_new<'a>(algorithm: &'a str, instance: &'a Instance, solution: &'a Solution) -> Report<'a> {
    Report::new(algorithm, instance, solution)
}
fn report_with_rules<'a>(algorithm: &'a str, instance: &'a RuledInstance, solution: &'a Solution) -> Report<'a> {
    Report::with_rules(algorithm, instance, solution)
}
fn report_refusal<'a>(it: &Report<'a>) -> Option<String> {
    Report::refusal(it)
}
fn report_stock<'a>(it: &Report<'a>) -> Option<&'a [BinType]> {
    Report::stock(it)
}
fn report_proof<'a>(it: &Report<'a>) -> &'a Proof {
    Report::proof(it)
}
fn report_map<'a>(it: &Report<'a>) -> Vec<MapRow> {
    Report::map(it)
}
fn report_cuts<'a>(it: &Report<'a>) -> (Integer, CutsBound) {
    Report::cuts(it)
}
fn report_is_optimal<'a>(it: &Report<'a>) -> bool {
    Report::is_optimal(it)
}
implements!(Report<'static>: Clone, Copy, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_rows_file(it: RowsFile) {
    let RowsFile { rows, labels, notes, reading, .. } = it;
    let _: Vec<InstanceFile> = rows;
    let _: Names = labels;
    let _: Vec<Note> = notes;
    let _: String = reading;
}
implements!(RowsFile: Clone, Default, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_rows_report<'a>(it: RowsReport<'a>) {
    let RowsReport { rows, labels, reading, .. } = it;
    let _: &'a [Result<Report<'a>, &'a str>] = rows;
    let _: &'a Names = labels;
    let _: Option<&'a str> = reading;
}
fn rows_report_new<'a>(rows: &'a [Result<Report<'a>, &'a str>], labels: &'a Names) -> RowsReport<'a> {
    RowsReport::new(rows, labels)
}
implements!(RowsReport<'static>: Clone, Copy, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_separator(it: Separator) {
    use Separator as Enum;
    match it {
        Enum::Char(field0) => {
            let _: char = field0;
        }
        Enum::Space => {}
        _ => {}
    }
}
implements!(Separator: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_stock_file(it: StockFile) {
    let StockFile { notes, .. } = it;
    let _: Vec<Note> = notes;
}
implements!(StockFile: Clone, Default, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn variants_of_total_row(it: TotalRow) {
    use TotalRow as Enum;
    match it {
        Enum::Skip => {}
        Enum::Keep => {}
    }
}
implements!(TotalRow: Clone, Copy, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
implements!(Unit: Clone, Eq, PartialEq, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn fields_of_write_options(it: WriteOptions) {
    let WriteOptions { format, summary, max_lines, max_width, summary_last, by_item, hex, .. } = it;
    let _: OutputFormat = format;
    let _: bool = summary;
    let _: Option<usize> = max_lines;
    let _: Option<usize> = max_width;
    let _: bool = summary_last;
    let _: bool = by_item;
    let _: bool = hex;
}
implements!(WriteOptions: Clone, Default, From<OutputFormat>, Send, Sync, Debug, RefUnwindSafe, UnwindSafe);
fn check_comparable(one: &Quantity, other: &Quantity) -> Result<(), Problem> {
    splitpack_io::check_comparable(one, other)
}
fn draw(
    out: impl std::io::Write,
    picture: Picture,
    packing: &Packing,
    spec: &BinSpec,
    names: &Names,
) -> std::io::Result<()> {
    splitpack_io::draw(out, picture, packing, spec, names)
}
fn draw_report(out: impl std::io::Write, picture: Picture, report: &Report<'_>, hex: bool) -> std::io::Result<()> {
    splitpack_io::draw_report(out, picture, report, hex)
}
fn draw_with(
    out: impl std::io::Write,
    picture: Picture,
    packing: &Packing,
    spec: &BinSpec,
    names: &Names,
    options: &DrawOptions,
) -> std::io::Result<()> {
    splitpack_io::draw_with(out, picture, packing, spec, names, options)
}
fn printable(text: &str) -> std::borrow::Cow<'_, str> {
    splitpack_io::printable(text)
}
fn read_each_packing(bytes: &[u8]) -> Result<Vec<Result<PackingFile, String>>, ReadError> {
    splitpack_io::read_each_packing(bytes)
}
fn read_each_row(bytes: &[u8], options: &ReadOptions) -> Result<RowsFile, ReadError> {
    splitpack_io::read_each_row(bytes, options)
}
fn read_instance(bytes: &[u8], options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    splitpack_io::read_instance(bytes, options)
}
fn read_line_for_capacity(
    line: &[u8],
    capacity: Option<&Quantity>,
    grain: Option<&Quantity>,
    kilo: Option<Kilo>,
) -> Result<Vec<Size>, Problem> {
    splitpack_io::read_line_for_capacity(line, capacity, grain, kilo)
}
fn read_line_of_sizes(line: &[u8]) -> Result<Vec<Size>, Problem> {
    splitpack_io::read_line_of_sizes(line)
}
fn read_numbers(bytes: &[u8], layout: NumberLayout) -> Result<InstanceFile, ReadError> {
    splitpack_io::read_numbers(bytes, layout)
}
fn read_packing(bytes: &[u8]) -> Result<PackingFile, ReadError> {
    splitpack_io::read_packing(bytes)
}
fn read_quantity(text: &str, kilo: Option<Kilo>) -> Result<Quantity, Problem> {
    splitpack_io::read_quantity(text, kilo)
}
fn read_stock(bytes: &[u8], options: &ReadOptions) -> Result<StockFile, ReadError> {
    splitpack_io::read_stock(bytes, options)
}
fn read_whole_numbers(bytes: &[u8]) -> Result<Vec<u64>, ReadError> {
    splitpack_io::read_whole_numbers(bytes)
}
fn write_instance(out: impl std::io::Write, instance: &Instance) -> std::io::Result<()> {
    splitpack_io::write_instance(out, instance)
}
fn write_placement(
    out: impl std::io::Write,
    item: u64,
    size: &Size,
    placements: &[Placement],
    num_bins: &Integer,
) -> std::io::Result<()> {
    splitpack_io::write_placement(out, item, size, placements, num_bins)
}
fn write_refusal(out: impl std::io::Write, line: u64, message: &str) -> std::io::Result<()> {
    splitpack_io::write_refusal(out, line, message)
}
fn write_report(out: impl std::io::Write, report: &Report<'_>, options: &WriteOptions) -> std::io::Result<()> {
    splitpack_io::write_report(out, report, options)
}
fn write_rows(out: impl std::io::Write, report: &RowsReport<'_>, options: &WriteOptions) -> std::io::Result<()> {
    splitpack_io::write_rows(out, report, options)
}

//! What is worth saying about a file that was read.

use crate::unit::{Kilo, Quantity, Unit};
use crate::wording::{Value, with_messages};

with_messages! {
    /// A choice that the reader made, and that the user may want to overrule.
    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    #[allow(missing_docs, reason = "each variant is explained by its message")]
    pub enum Note in words {
        #[says("read as a BPPLIB file ({format}), with the capacity on line 2")]
        #[advice("pass {input_format=list} if every line is a size")]
        ReadAsBpplib { format: &'static str },
        #[says("every number was read as a size, but this may be a BPPLIB file of {announced} rows that is cut off")]
        MayBeCutOffBpplib { announced: usize },
        #[says("not UTF-8, so it was read as Windows-1252")]
        #[advice("{encoding} names another")]
        Windows1252,
        #[says("no header was found, so the first row is an item")]
        #[advice("pass {header=yes} if it is not")]
        NoHeader,
        #[says("`{value}` was read as an item")]
        #[advice("pass {header=yes} if it is a header")]
        MayBeHeader { value: String },
        #[says("sizes are taken from the column `{heading}`")]
        #[advice("{column} picks another")]
        SizeColumn { heading: String },
        #[says("capacities are taken from the column `{heading}`")]
        #[advice("{stock_column} picks another")]
        CapacityColumn { heading: String },
        #[says("each row counts as often as `{heading}` says")]
        #[advice("pass {count_column=none} to take it once")]
        Multiplied { heading: String },
        #[says("the column `{heading}` is ignored")]
        #[advice("name it with {count_column} if it gives copies")]
        IgnoredColumn { heading: String },
        #[says("columns that were not used: {columns}")]
        UnusedColumns { columns: String },
        #[says("the column `{heading}` was not used; if it means `{meant}`, give it that heading")]
        MayBeMisspelt { heading: String, meant: &'static str },
        #[says("`{value}` was skipped as a title")]
        SkippedTitle { value: String },
        #[says("{}, `{value}`, {} left out", words.place(*line), match num_more {
            0 => "is no item and was".to_owned(),
            _ => format!("and {num_more} more are no items and were"),
        })]
        LeftOut { line: usize, value: String, num_more: usize },
        #[says(
            "{}{} {} hidden or filtered, and left out",
            words.place(*line),
            and_more(*num_more),
            if *num_more == 0 { "is" } else { "are" }
        )]
        #[advice("pass {hidden_rows=keep} to read such rows")]
        HiddenRows { line: usize, num_more: usize },
        #[says("`{heading}` is missing in {}{}, and was taken to be 1", words.place(*line), and_more(*num_more))]
        EmptyCells { heading: String, line: usize, num_more: usize },
        #[says("{}, `{value}`, was read as an item; delete it if it sums up others", words.place(*line))]
        MayBeTotal { line: usize, value: String },
        #[says("the {num_rows} rows of numbers were read as one list")]
        #[advice("{each_row!} packs each by itself, and {column} takes one column")]
        RowsAsOneList { num_rows: usize },
        #[says("the comma in `{value}` was read as a thousands separator")]
        #[advice("pass {decimal=comma} if it is not")]
        ThousandsSeparator { value: String },
        #[says("sizes and the capacity count in the unit of `{heading}`")]
        UnitInHeading { heading: String },
        #[says("the sizes have units, so a plain number in an option counts in bytes")]
        SizesInBytes,
        #[says("`{unit}` was read as a power of 1000")]
        #[advice("pass {kilo=1024} if it is one of 1024")]
        KiloIs1000 { unit: String },
        #[says(
            "with {}, `{value}` is {bytes} bytes; if it counts in 1000s, write it as a plain number of bytes",
            words.option("kilo", Value::Is("1024"))
        )]
        KiloIs1024 { value: String, bytes: String },
        #[says("`{value}` has no unit, and was taken to count in {unit}")]
        PlainNumberInUnit { value: String, unit: String },
        #[says("the sizes have no unit, and were taken to count like `{value}`")]
        SizesWithoutUnit { value: String },
        #[says("the field `{name}` is not known, and was ignored")]
        UnknownField { name: String },
        #[says("the field `{name}` was read as an item; to set it, put the items under `items`")]
        SettingOrItem { name: String },
        #[says("{} has no effect, since {reason}", words.option(option, Value::Any))]
        NoEffect { option: &'static str, reason: &'static str },
        #[says("column {column} is hidden in the workbook, and was used")]
        HiddenColumn { column: String },
        #[says("`{value}` has leading zeros, and was read as a decimal number")]
        #[advice("pass {radix=16} if the sizes are hexadecimal")]
        PaddedDigits { value: String },
        #[says("`{value}` was read as one size, a mixed number")]
        #[advice("pass {separator=space} if it is two")]
        MixedNumber { value: String },
        #[says("`{value}` was read as two sizes; if it is one mixed number, write a hyphen for the space")]
        MixedNumberAsTwo { value: String },
        #[says("no item matches the stock's `{value}`; if it means `{meant}`, write it so")]
        NearlyMatched { value: String, meant: String },
        #[says("the report has the test `{name}` more than once")]
        #[advice("{group_by=name} keeps equal names in one bin")]
        RepeatedTest { name: String },
    }
}

impl Note {
    /// The note that is due if a unit such as `KB` is read without a word on what it means.
    pub fn on_kilo(unit: Option<&Unit>, kilo: Option<Kilo>) -> Option<Self> {
        unit.filter(|unit| kilo.is_none() && unit.depends_on_kilo())
            .map(|unit| Self::KiloIs1000 { unit: unit.label.clone() })
    }

    /// The note that is due for a capacity or a rule in such a unit. The 4.7GB of a DVD counts in 1000s even where the
    /// sizes count in 1024s.
    #[doc(hidden)]
    pub fn on_kilo_in(quantity: &Quantity, kilo: Option<Kilo>) -> Option<Self> {
        let unit = quantity.unit.as_ref()?;
        if kilo == Some(Kilo::Binary) && unit.depends_on_kilo() && unit.label.len() > 1 {
            let bytes = quantity.size.to_decimal_or_fraction();
            return Some(Self::KiloIs1024 { value: quantity.to_string(), bytes });
        }
        Self::on_kilo(Some(unit), kilo)
    }

    /// Whether [`InstanceFile::reading`](super::InstanceFile::reading), or that of a stock, says the same.
    pub fn is_in_reading(&self) -> bool {
        matches!(
            self,
            Self::NoHeader
                | Self::SizeColumn { .. }
                | Self::CapacityColumn { .. }
                | Self::Multiplied { .. }
                | Self::UnusedColumns { .. }
        )
    }

    /// Whether the file likely has a mistake.
    pub fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::MayBeMisspelt { .. } | Self::NoEffect { .. } | Self::HiddenColumn { .. } | Self::NearlyMatched { .. }
        )
    }
}

fn and_more(num_more: usize) -> String {
    if num_more == 0 { String::new() } else { format!(" and {num_more} more") }
}

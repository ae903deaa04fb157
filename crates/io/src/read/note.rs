//! What is worth saying about a file that was read.

use std::fmt;

use crate::unit::{Kilo, Quantity, Unit};
use crate::wording::{Flags, Value, Wording};

/// A choice that the reader made, and that the user may want to overrule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant is explained by its message")]
pub enum Note {
    ReadAsBpplib { format: &'static str },
    MayBeCutOffBpplib { announced: usize },
    Windows1252,
    NoHeader,
    MayBeHeader { value: String },
    SizeColumn { heading: String },
    CapacityColumn { heading: String },
    Multiplied { heading: String },
    IgnoredColumn { heading: String },
    UnusedColumns { columns: String },
    MayBeMisspelt { heading: String, meant: &'static str },
    SkippedTitle { value: String },
    LeftOut { line: usize, value: String, num_more: usize },
    HiddenRows { line: usize, num_more: usize },
    EmptyCells { heading: String, line: usize, num_more: usize },
    MayBeTotal { line: usize, value: String },
    RowsAsOneList { num_rows: usize },
    ThousandsSeparator { value: String },
    UnitInHeading { heading: String },
    SizesInBytes,
    KiloIs1000 { unit: String },
    KiloIs1024 { value: String, bytes: String },
    PlainNumberInUnit { value: String, unit: String },
    SizesWithoutUnit { value: String },
    UnknownField { name: String },
    SettingOrItem { name: String },
    NoEffect { option: &'static str, reason: &'static str },
    HiddenColumn { column: String },
    PaddedDigits { value: String },
    MixedNumber { value: String },
    MixedNumberAsTwo { value: String },
    NearlyMatched { value: String, meant: String },
    RepeatedTest { name: String },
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
            return Some(Self::KiloIs1024 {
                value: quantity.to_string(),
                bytes: quantity.size.to_decimal_or_fraction(),
            });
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

    /// What was chosen, and how to overrule it.
    #[doc(hidden)]
    pub fn in_words(&self, words: &dyn Wording) -> String {
        let advise = |choice: String, advice| format!("{choice}; {}", words.advice(advice));
        match self {
            Self::ReadAsBpplib { format } => advise(
                format!("read as a BPPLIB file ({format}), with the capacity on line 2"),
                "pass {input_format=list} if every line is a size",
            ),
            Self::MayBeCutOffBpplib { announced } => format!(
                "every number was read as a size, but this may be a BPPLIB file of {announced} rows that is cut off"
            ),
            Self::Windows1252 => words.advice("not UTF-8, so it was read as Windows-1252; {encoding} names another"),
            Self::NoHeader => {
                words.advice("no header was found, so the first row is an item; pass {header=yes} if it is not")
            }
            Self::MayBeHeader { value } => {
                advise(format!("`{value}` was read as an item"), "pass {header=yes} if it is a header")
            }
            Self::SizeColumn { heading } => {
                advise(format!("sizes are taken from the column `{heading}`"), "{column} picks another")
            }
            Self::CapacityColumn { heading } => {
                advise(format!("capacities are taken from the column `{heading}`"), "{stock_column} picks another")
            }
            Self::Multiplied { heading } => advise(
                format!("each row counts as often as `{heading}` says"),
                "pass {count_column=none} to take it once",
            ),
            Self::IgnoredColumn { heading } => {
                advise(format!("the column `{heading}` is ignored"), "name it with {count_column} if it gives copies")
            }
            Self::UnusedColumns { columns } => format!("columns that were not used: {columns}"),
            Self::MayBeMisspelt { heading, meant } => {
                format!("the column `{heading}` was not used; if it means `{meant}`, give it that heading")
            }
            Self::SkippedTitle { value } => format!("`{value}` was skipped as a title"),
            Self::LeftOut { line, value, num_more: 0 } => {
                format!("{}, `{value}`, is no item and was left out", words.place(*line))
            }
            Self::LeftOut { line, value, num_more } => {
                format!("{}, `{value}`, and {num_more} more are no items and were left out", words.place(*line))
            }
            Self::HiddenRows { line, num_more } => {
                let rest = if *num_more == 0 { "is".to_owned() } else { format!("and {num_more} more are") };
                advise(
                    format!("{} {rest} hidden or filtered, and left out", words.place(*line)),
                    "pass {hidden_rows=keep} to read such rows",
                )
            }
            Self::EmptyCells { heading, line, num_more } => {
                let others = if *num_more == 0 { String::new() } else { format!(" and {num_more} more") };
                format!("`{heading}` is missing in {}{others}, and was taken to be 1", words.place(*line))
            }
            Self::MayBeTotal { line, value } => {
                format!("{}, `{value}`, was read as an item; delete it if it sums up others", words.place(*line))
            }
            Self::RowsAsOneList { num_rows } => advise(
                format!("the {num_rows} rows of numbers were read as one list"),
                "{each_row!} packs each by itself, and {column} takes one column",
            ),
            Self::ThousandsSeparator { value } => advise(
                format!("the comma in `{value}` was read as a thousands separator"),
                "pass {decimal=comma} if it is not",
            ),
            Self::UnitInHeading { heading } => format!("sizes and the capacity count in the unit of `{heading}`"),
            Self::SizesInBytes => "the sizes have units, so a plain number in an option counts in bytes".to_owned(),
            Self::KiloIs1000 { unit } => {
                advise(format!("`{unit}` was read as a power of 1000"), "pass {kilo=1024} if it is one of 1024")
            }
            Self::KiloIs1024 { value, bytes } => {
                let option = words.option("kilo", Value::Is("1024"));
                format!(
                    "with {option}, `{value}` is {bytes} bytes; if it counts in 1000s, write it as a plain number of bytes"
                )
            }
            Self::PlainNumberInUnit { value, unit } => {
                format!("`{value}` has no unit, and was taken to count in {unit}")
            }
            Self::SizesWithoutUnit { value } => {
                format!("the sizes have no unit, and were taken to count like `{value}`")
            }
            Self::NoEffect { option, reason } => {
                format!("{} has no effect, since {reason}", words.option(option, Value::Any))
            }
            Self::HiddenColumn { column } => format!("column {column} is hidden in the workbook, and was used"),
            Self::PaddedDigits { value } => advise(
                format!("`{value}` has leading zeros, and was read as a decimal number"),
                "pass {radix=16} if the sizes are hexadecimal",
            ),
            Self::MixedNumber { value } => {
                advise(format!("`{value}` was read as one size, a mixed number"), "pass {separator=space} if it is two")
            }
            Self::MixedNumberAsTwo { value } => {
                format!("`{value}` was read as two sizes; if it is one mixed number, write a hyphen for the space")
            }
            Self::NearlyMatched { value, meant } => {
                format!("no item matches the stock's `{value}`; if it means `{meant}`, write it so")
            }
            Self::RepeatedTest { name } => advise(
                format!("the report has the test `{name}` more than once"),
                "{group_by=name} keeps equal names in one bin",
            ),
            Self::UnknownField { name } => format!("the field `{name}` is not known, and was ignored"),
            Self::SettingOrItem { name } => {
                format!("the field `{name}` was read as an item; to set it, put the items under `items`")
            }
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.in_words(&Flags))
    }
}

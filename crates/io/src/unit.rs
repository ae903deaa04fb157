//! The units that sizes are written in.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use splitpack_core::numbers::Number;
use splitpack_core::size_syntax::unit_factor;
use splitpack_core::{Integer, Rational, Size};

use crate::escape::printable;
use crate::notation::{INCHES_IN_A_FOOT, SizeNotation, feet_and_inches, mixed_number};

const PREFIXES: &str = "KMGTPE";
const HOURS: [&str; 5] = ["h", "hr", "hrs", "hour", "hours"];
/// Any word can be a unit. These are taken for one even where a name could stand.
const FAMILIAR_WORDS: &str = "lb lbs oz ton tons l ml hl gal m2 m3 m² m³ day days pc pcs pieces pallet pallets \
    bit bits kbit kbits mbit gbit words";

/// In micrometres.
const INCH: u64 = 25_400;

/// What a unit measures, if it converts to others.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dimension {
    Length,
    Mass,
    Time,
}

/// The names of each such unit in the singular, and its worth in micrometres, milligrams or nanoseconds. A ton and a
/// day are missing, since they mean different amounts to different people.
const MEASURES: [(&str, Dimension, u64); 19] = [
    ("µm μm um", Dimension::Length, 1),
    ("mm millimetre millimeter", Dimension::Length, 1000),
    ("cm centimetre centimeter", Dimension::Length, 10_000),
    ("dm", Dimension::Length, 100_000),
    ("m metre meter", Dimension::Length, 1_000_000),
    ("km kilometre kilometer", Dimension::Length, 1_000_000_000),
    ("in inch \"", Dimension::Length, INCH),
    ("ft foot feet '", Dimension::Length, 12 * INCH),
    ("yd", Dimension::Length, 36 * INCH),
    ("mg milligram", Dimension::Mass, 1),
    ("g gram", Dimension::Mass, 1000),
    ("kg kilogram", Dimension::Mass, 1_000_000),
    ("t tonne", Dimension::Mass, 1_000_000_000),
    ("ns nanosecond", Dimension::Time, 1),
    ("µs μs us microsecond", Dimension::Time, 1000),
    ("ms msec millisecond", Dimension::Time, 1_000_000),
    ("s sec second", Dimension::Time, 1_000_000_000),
    ("min minute", Dimension::Time, 60_000_000_000),
    ("h", Dimension::Time, 3_600_000_000_000),
];

/// What `K`, `M`, `KB`, `MB` and so on stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kilo {
    /// Powers of 1000.
    Decimal,
    /// Powers of 1024.
    Binary,
}

/// A unit as it was written, and what it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    pub(crate) label: String,
    pub(crate) kind: Kind,
    /// What one of it is as a size.
    pub(crate) factor: Rational,
    pub(crate) notation: SizeNotation,
    /// Lengths as their file spells them, if this is the unit of its results.
    pub(crate) spellings: Option<Arc<Spellings>>,
}

/// The text of the first cell with each size.
pub(crate) type Spellings = BTreeMap<Size, String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Bytes,
    Percent,
    Hours,
    /// Any other word. Sizes keep the numbers that were written with it.
    Word,
}

/// A size, and the unit that it was written with. The size is in bytes, hours or shares of 1, or else as written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quantity {
    /// The value.
    pub size: Size,
    /// The unit, unless it was a plain number.
    pub unit: Option<Unit>,
}

impl Quantity {
    /// Counts a plain number in this unit.
    pub(crate) fn or_in(self, unit: Option<&Unit>) -> Self {
        let Some(unit) = unit.filter(|_| self.unit.is_none()) else { return self };
        Self { size: (Rational::from(self.size) * &unit.factor).to_size(1), unit: Some(unit.clone()) }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&show(&self.size, self.unit.as_ref()))
    }
}

/// A size in the user's unit, if there is one.
pub fn show(size: &Size, unit: Option<&Unit>) -> String {
    unit.map_or_else(|| size.to_decimal_or_fraction(), |unit| unit.show(size))
}

impl Unit {
    /// `None` for a bare prefix such as `K`, unless `kilo` says what it means.
    pub(crate) fn named(label: &str, kilo: Option<Kilo>) -> Option<Self> {
        let unit = |kind, factor: Rational| Some(Self { kind, factor, ..Self::label_only(label) });
        let base = |kilo| if kilo == Kilo::Binary { 1024_u64 } else { 1000 };
        match (power_of_prefix(label), unit_factor(label), kilo) {
            (Some(power), _, Some(kilo)) => unit(Kind::Bytes, base(kilo).pow(power).into()),
            (_, Some(factor), _) => unit(Kind::Bytes, factor.into()),
            // In lower case, the others are metres, grams and tonnes.
            (Some(_), ..) if label == "k" || label.starts_with(char::is_uppercase) => None,
            _ if label == "%" => unit(Kind::Percent, (1, 100).into()),
            _ if HOURS.iter().any(|hours| label.eq_ignore_ascii_case(hours)) => unit(Kind::Hours, 1.into()),
            _ => unit(Kind::Word, 1.into()),
        }
    }

    /// Hours written as `h:mm`.
    pub(crate) fn clock() -> Self {
        Self { kind: Kind::Hours, ..Self::label_only("h:mm") }
    }

    /// Whether the word is surely a unit.
    pub(crate) fn is_familiar(word: &str) -> bool {
        Self::named(word, None).is_none_or(|unit| unit.kind != Kind::Word || unit.measure().is_some())
            || ["Kb", "Mb", "Gb"].contains(&word)
            || FAMILIAR_WORDS.split(' ').any(|familiar| word.eq_ignore_ascii_case(familiar))
    }

    /// What a plain number counts beside sizes that are written in this unit.
    #[doc(hidden)]
    pub fn of_plain_numbers(&self) -> String {
        match self.kind {
            Kind::Bytes => "bytes".to_owned(),
            Kind::Percent => "shares, where 1 is 100%".to_owned(),
            Kind::Hours => "hours".to_owned(),
            Kind::Word => format!("`{}`", self.label),
        }
    }

    /// Whether its value hangs on [`Kilo`], as that of `KB` does.
    pub(crate) fn depends_on_kilo(&self) -> bool {
        self.kind == Kind::Bytes && power_of_prefix(&self.label).is_some()
    }

    /// What it was read with, if its value hangs on that.
    #[doc(hidden)]
    pub fn kilo(&self) -> Option<Kilo> {
        let kilo = if self.factor.numer().is_power_of_two() { Kilo::Binary } else { Kilo::Decimal };
        self.depends_on_kilo().then_some(kilo)
    }

    /// A unit that is only a label, since the numbers already count in it. With an empty one, it only carries a notation.
    pub(crate) fn label_only(label: &str) -> Self {
        let notation = SizeNotation::Decimal;
        Self { label: label.to_owned(), kind: Kind::Word, factor: 1.into(), notation, spellings: None }
    }

    /// Whether it is more than a notation for plain numbers.
    #[doc(hidden)]
    pub fn has_label(&self) -> bool {
        !self.label.is_empty()
    }

    pub(crate) fn is_length(&self) -> bool {
        self.measure().is_some_and(|(dimension, _)| dimension == Dimension::Length)
    }

    /// 1 for an inch and 12 for a foot.
    pub(crate) fn in_inches(&self) -> Option<u32> {
        let measure = self.measure()?;
        [1, INCHES_IN_A_FOOT].into_iter().find(|&inches| measure == (Dimension::Length, u64::from(inches) * INCH))
    }

    /// The unit that a packing file records, if it is one.
    pub(crate) fn recorded(label: &str, factor: &Rational) -> Option<Self> {
        let named = [Kilo::Decimal, Kilo::Binary].map(|kilo| Self::named(label, Some(kilo)));
        let mut known = [Self::clock()].into_iter().chain(named.into_iter().flatten()).chain([Self::label_only(label)]);
        known.find(|unit| unit.label == label && unit.factor == *factor)
    }

    /// A size in this unit, exactly. Bytes go down to a smaller prefix where this one would need many decimals.
    pub(crate) fn show(&self, size: &Size) -> String {
        let over = |factor: &Rational| (size.as_rational().clone() / factor).to_size(1).to_decimal_or_fraction();
        let label = printable(&self.label);
        let (minutes, power) = (size.as_rational().clone() * 60_u32, label.get(..1).and_then(power_of_prefix));
        match (self.kind, power.filter(|_| self.factor > 1)) {
            (Kind::Bytes, Some(power)) => {
                let base = self.factor.numer().clone().root(power);
                let in_prefix = |power: u32| {
                    let number = size.as_rational().clone() / (0..power).map(|_| &base).product::<Integer>();
                    let is_small_k = power == 1 && label.starts_with('k');
                    let prefix = if is_small_k { "k" } else { &PREFIXES[power as usize - 1..power as usize] };
                    (number >= 1 && (number.clone() * 1000_u32).is_integer())
                        .then(|| format!("{} {prefix}{}", number.to_size(1).to_decimal_or_fraction(), &label[1..]))
                };
                let in_bytes =
                    || over(&1.into()) + if label.ends_with(['B', 'b']) && !size.is_zero() { " B" } else { "" };
                (1..=power).rev().find_map(in_prefix).unwrap_or_else(in_bytes)
            }
            (Kind::Hours, _) if *self == Self::clock() && minutes.is_integer() => {
                format!("{}:{:02}", minutes.numer().clone() / 60_u32, minutes.numer().mod_u(60))
            }
            (Kind::Hours, _) => format!("{} h", over(&self.factor)),
            (Kind::Word, _) => self.show_with_word(size),
            _ => format!("{}{}{label}", over(&self.factor), if label == "%" { "" } else { " " }),
        }
    }

    fn show_with_word(&self, size: &Size) -> String {
        let has_marks = ["'", "\""].contains(&&*self.label);
        let number = match self.notation {
            SizeNotation::Decimal => size.to_decimal_or_fraction(),
            _ => mixed_number(size.as_rational()),
        };
        // An eighth of an inch is 1/96 of a foot, which nobody can measure.
        let in_inches =
            (self.notation == SizeNotation::FeetAndInches || number.contains('/')).then(|| self.in_inches());
        match in_inches.flatten() {
            Some(inches) if inches == INCHES_IN_A_FOOT || self.notation == SizeNotation::FeetAndInches => {
                feet_and_inches(&(size.as_rational().clone() * inches).to_size(1), has_marks)
            }
            _ if has_marks || !self.has_label() => number + &self.label,
            _ => format!("{number} {}", printable(&self.label)),
        }
    }

    /// What a size that was written in this unit must be multiplied by, to count like one written in the `other`.
    /// `None` if the two cannot be compared.
    pub(crate) fn ratio_to(&self, other: &Self) -> Option<Rational> {
        if self.kind == other.kind && (self.kind != Kind::Word || stem(&self.label) == stem(&other.label)) {
            return Some(1.into());
        }
        let ((dimension, worth), (other_dimension, other_worth)) = (self.measure()?, other.measure()?);
        (dimension == other_dimension).then(|| (worth, other_worth).into())
    }

    fn measure(&self) -> Option<(Dimension, u64)> {
        let name = match self.kind {
            Kind::Hours => "h".to_owned(),
            Kind::Word => stem(&self.label),
            Kind::Bytes | Kind::Percent => return None,
        };
        let (_, dimension, worth) = MEASURES.iter().find(|(names, ..)| names.split(' ').any(|known| known == name))?;
        Some((*dimension, *worth))
    }
}

/// 1 for `K` and `KB`, 2 for `M` and `MB`, and so on.
pub(crate) fn power_of_prefix(label: &str) -> Option<u32> {
    let power = PREFIXES.find(label.chars().next()?.to_ascii_uppercase())? as u32 + 1;
    let is_bytes = label[1..].eq_ignore_ascii_case("b") && unit_factor(label).is_some();
    (label.len() == 1 || is_bytes).then_some(power)
}

/// Alike for `Pallet` and `pallets`, and not for `mW` and `MW`, or `m` and `ms`.
fn stem(word: &str) -> String {
    let lower = word.to_lowercase();
    let ending = if lower.ends_with("ches") { "es" } else { "s" };
    let singular = lower.strip_suffix(ending).filter(|rest| rest.chars().count() > 1).unwrap_or(&lower);
    let is_mega = word.len() <= 3 && word.starts_with('M') && word != "MM" && lower != "min";
    if is_mega { word } else { singular }.to_owned()
}

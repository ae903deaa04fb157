//! What was read.

use std::sync::Arc;

use splitpack_core::numbers::{Column, Number};
use splitpack_core::{BinSpec, BinType, Instance, InstanceError, ItemRules, Names, Rules, Size};

use super::allowance::DigitAllowance;
use super::number::bad_value;
use super::{Note, Problem};
use crate::notation::SizeNotation;
use crate::unit::{Kilo, Kind, Quantity, Spellings, Unit};

/// Among percentages, a plain number in this range was probably meant as one too.
const LIKELY_PERCENTAGES: std::ops::RangeInclusive<u32> = 10..=10_000;

/// What an instance file holds. The bins may still have to be chosen.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InstanceFile {
    /// The file's own `k`, if it has one.
    pub k: Option<usize>,
    /// The file's own capacity, if it has one.
    pub capacity: Option<Size>,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
    /// How it was read, in one line: `3 rows; size from "Weight", name from "SKU"`.
    pub reading: String,
    /// The file's own stock, if it has one.
    pub stock: Option<StockFile>,
    /// The rules that the first items have of their own, for [`RuledInstance`](splitpack_core::RuledInstance).
    pub item_rules: Vec<ItemRules>,
    /// How many items each row of a table stands for. It may be empty if each stands for one.
    #[doc(hidden)]
    pub counts: Vec<u32>,
    /// Whether it has a column of allowed types, even an empty one.
    #[doc(hidden)]
    pub has_allowed_column: bool,
    /// The same for labels.
    #[doc(hidden)]
    pub has_apart_column: bool,
    /// For each resource, a file without items that has the unit of its column.
    #[doc(hidden)]
    pub resources: Vec<InstanceFile>,
    pub(super) sizes: Column,
    pub(super) names: Names,
    /// Each item's cell in the column by which it is matched to types of bin.
    pub(super) matched: Names,
    /// Each item's cell in the column of the old map.
    #[doc(hidden)]
    pub homes: Names,
    /// The unit that the sizes were written with.
    pub(super) cell_unit: Option<Unit>,
    /// Whether some were written with another, and converted.
    pub(super) has_mixed_units: bool,
    /// The unit that plain sizes count in. It is not applied to them.
    pub(super) heading_unit: Option<Unit>,
    pub(super) notation: SizeNotation,
    pub(super) spellings: Option<Arc<Spellings>>,
}

/// A file with an instance in each row.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RowsFile {
    /// The instances. They have no notes of their own.
    pub rows: Vec<InstanceFile>,
    /// The name of each row, if a column gives them.
    pub labels: Names,
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
    /// How it was read, in one line.
    pub reading: String,
}

/// The types of bin as a file gives them. [`InstanceFile::bin_types`] puts them in the terms of the items.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StockFile {
    /// What the user should know about how the file was read.
    pub notes: Vec<Note>,
    /// How it was read, in one line: `2 rows; capacity from "Length", cost from "Price"`.
    pub reading: String,
    /// Whether the file gives no count for some type, so that there is only one bin of it.
    pub has_default_count: bool,
    pub(super) rows: Vec<StockRow>,
}

#[derive(Clone, Debug)]
pub(super) struct StockRow {
    pub(super) name: String,
    pub(super) capacity: Quantity,
    pub(super) k: Option<usize>,
    pub(super) count: Option<u64>,
    pub(super) cost: Size,
    /// For each resource, what it has. That is 0 where the stock has no column.
    pub(super) limits: Vec<Quantity>,
    pub(super) origin: Option<Quantity>,
    /// Its cell in the column by which items are matched to types.
    pub(super) matched: String,
}

impl StockRow {
    /// What it is called if its row has no name, such as `oak 8 ft`.
    pub(super) fn default_name(&self) -> String {
        format!("{} {}", self.matched, self.capacity).trim_start().to_owned()
    }
}

impl InstanceFile {
    /// The size of each item.
    pub fn sizes(&self) -> impl Iterator<Item = Size> {
        (0..self.sizes.len()).filter_map(|item| self.sizes.get(item))
    }

    /// The names of those that have one.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The items, to be packed into these bins. Their rules and the stock are not part of it.
    ///
    /// # Errors
    /// If there are too many items, or too many for so long a capacity.
    pub fn into_instance(self, spec: BinSpec) -> Result<Instance, InstanceError> {
        let room_in_bins = DigitAllowance::default().take(spec.capacity().as_rational(), self.sizes.len() as u64);
        room_in_bins.map_err(|_| InstanceError::CapacityTooLong)?;
        Ok(Instance::from_column(self.sizes, spec)?.with_names(self.names))
    }

    /// Checks that the rules of a packing are not too long for so many items. A flag has a limit on its digits, and a
    /// packing file has none.
    #[doc(hidden)]
    pub fn check_inherited(&self, rules: &Rules) -> Result<(), Problem> {
        let allowance = DigitAllowance::default();
        let mut sizes = [&rules.grain, &rules.min_piece, &rules.overhead, &rules.kerf, &rules.trim, &rules.max_fill]
            .into_iter()
            .flatten();
        sizes.try_for_each(|size| allowance.take(size.as_rational(), self.sizes.len() as u64))
    }

    /// A quantity from elsewhere, such as a capacity, in the terms of this file's sizes. The note says what had to be
    /// assumed.
    ///
    /// # Errors
    /// If its unit does not convert to theirs.
    pub fn convert(&self, quantity: &Quantity) -> Result<(Size, Option<Note>), Problem> {
        let size = quantity.size.clone();
        let value = || quantity.to_string();
        let Some(unit) = &quantity.unit else { return self.note_for_plain(&size).map(|note| (size, note)) };
        let Some(ours) = self.unit() else {
            return Ok((size, (unit.kind != Kind::Bytes).then(|| Note::SizesWithoutUnit { value: value() })));
        };
        let ratio = unit.ratio_to(ours).ok_or_else(|| Problem::DifferentUnits {
            value: value(),
            other: ours.label.clone(),
            remedy: "give it in the unit of the sizes, as a plain number",
        })?;
        let size = ratio * size.as_rational();
        if self.cell_unit.is_some() {
            return Ok((size.to_size(1), None));
        }
        let is_kilo_guessed = ours.kilo() == Some(Kilo::Decimal) && !unit.depends_on_kilo();
        Ok(((size / &ours.factor).to_size(1), Note::on_kilo(Some(ours).filter(|_| is_kilo_guessed), None)))
    }

    /// A stock in the terms of this file's sizes. Rows without a `k` get this one. The note says what had to be
    /// assumed.
    ///
    /// # Errors
    /// If a capacity's unit does not convert to that of the sizes, or of another capacity.
    pub fn bin_types(&self, stock: &StockFile, k: usize) -> Result<(Vec<BinType>, Option<Note>), Problem> {
        self.bin_types_with(stock, |_| k)
    }

    /// The same, where the `k` for a row without one depends on its name.
    #[doc(hidden)]
    pub fn bin_types_with(
        &self,
        stock: &StockFile,
        k_for: impl Fn(&str) -> usize,
    ) -> Result<(Vec<BinType>, Option<Note>), Problem> {
        let mut note = self.check_units(stock.rows.iter().map(|row| &row.capacity))?;
        for (place, resource) in self.resources.iter().enumerate() {
            let limits = stock.rows.iter().filter_map(|row| row.limits.get(place)).filter(|it| !it.size.is_zero());
            note = note.or(resource.check_units(limits)?);
        }
        let bin_type = |row: &StockRow| {
            let spec = BinSpec::new(self.convert(&row.capacity)?.0, row.k.unwrap_or_else(|| k_for(&row.name)));
            let mut kind = BinType::new(&row.name, spec.map_err(|_| bad_value("k", "0", "1 or more"))?);
            (kind.count, kind.cost) = (row.count, row.cost.clone());
            if let Some(origin) = &row.origin {
                kind.origin = self.convert(origin)?.0;
            }
            for (limit, resource) in row.limits.iter().zip(&self.resources) {
                kind.limits.push(if limit.size.is_zero() { Size::default() } else { resource.convert(limit)?.0 });
            }
            Ok(kind)
        };
        Ok((stock.rows.iter().map(bin_type).collect::<Result<_, Problem>>()?, note))
    }

    /// Checks that quantities from elsewhere agree with each other, if the sizes have no unit to convert them to.
    #[doc(hidden)]
    pub fn check_comparable<'a>(&self, quantities: impl Iterator<Item = &'a Quantity>) -> Result<(), Problem> {
        let mut with_unit = quantities.filter(|quantity| quantity.unit.is_some());
        match (self.unit(), with_unit.next()) {
            (None, Some(first)) => with_unit.try_for_each(|other| super::check_comparable(other, first)),
            _ => Ok(()),
        }
    }

    fn unit(&self) -> Option<&Unit> {
        self.cell_unit.as_ref().or(self.heading_unit.as_ref())
    }

    /// Checks that the quantities suit the sizes and each other. Returns the first note on converting them.
    pub(super) fn check_units<'a>(
        &self,
        quantities: impl Iterator<Item = &'a Quantity> + Clone,
    ) -> Result<Option<Note>, Problem> {
        self.check_comparable(quantities.clone())?;
        let note_on = |quantity: &Quantity| match self.convert(quantity)?.1 {
            Some(Note::SizesInBytes) => {
                Ok(Some(Note::PlainNumberInUnit { value: quantity.to_string(), unit: "bytes".to_owned() }))
            }
            note => Ok(note),
        };
        quantities.map(note_on).find_map(Result::transpose).transpose()
    }

    /// The unit in which to show results, given that of the capacity.
    pub fn unit_for_results(&self, of_capacity: Option<&Unit>) -> Option<Unit> {
        let written = || of_capacity.into_iter().chain(&self.cell_unit).max_by_key(|unit| &unit.factor).cloned();
        self.heading_unit.as_ref().map(|unit| Unit::label_only(&unit.label)).or_else(written)
    }

    /// The unit for the results, with the notation of the sizes. Mixed numbers get one even if they have no label.
    #[doc(hidden)]
    pub fn as_written(&self, unit: Option<Unit>) -> Option<Unit> {
        let unit = unit.or_else(|| (self.notation != SizeNotation::Decimal).then(|| Unit::label_only("")))?;
        Some(Unit { notation: self.notation.max(unit.notation), spellings: self.spellings.clone(), ..unit })
    }

    /// The unit in which to show a repacking, given that for its results and that of the old map.
    ///
    /// # Errors
    /// If a number in the old map does not mean what the same number means among these sizes.
    #[doc(hidden)]
    pub fn unit_beside_old_map(&self, own: Option<Unit>, old: Option<&Unit>) -> Result<Option<Unit>, String> {
        let refuse =
            |old: &str, new: &str| Err(format!("its sizes are {old}, and the new ones are {new}; write both alike"));
        let spell = |unit: &Unit| format!("in `{}`", crate::escape::excerpt(&unit.label));
        let counts_in_ones = |unit: &Unit| unit.factor == 1;
        match (self.unit().and(own.as_ref()), old) {
            (Some(new), Some(old)) if new.ratio_to(old).is_some_and(|ratio| ratio == 1) => {}
            // A unit in a heading is only a label, so it matches the same label wherever one of it counts as 1.
            (Some(new), Some(old)) if new.label == old.label && counts_in_ones(new) && counts_in_ones(old) => {}
            (Some(new), Some(old)) if new.label == old.label => {
                let place = |unit: &Unit| if counts_in_ones(unit) { "by their heading" } else { "in each cell" };
                return refuse(&format!("{} {}", spell(old), place(old)), &format!("{} {}", spell(new), place(new)));
            }
            (Some(new), Some(old)) if self.has_mixed_units => {
                return refuse(&spell(old), &format!("{}, as the first of them is", spell(new)));
            }
            (Some(new), Some(old)) => return refuse(&spell(old), &spell(new)),
            (Some(new), None) => return refuse("plain numbers", &spell(new)),
            // Plain sizes beside a capacity such as 64KiB count in bytes, so the old map may have come from such a file.
            (None, Some(old)) if own.as_ref().is_some_and(|new| new.ratio_to(old).is_none_or(|ratio| ratio != 1)) => {
                return refuse(&spell(old), &own.as_ref().map(spell).unwrap_or_default());
            }
            (None, _) => {}
        }
        Ok(own.into_iter().chain(old.cloned()).max_by_key(|unit| unit.factor.clone()))
    }

    fn note_for_plain(&self, size: &Size) -> Result<Option<Note>, Problem> {
        let Some(unit) = &self.cell_unit else { return Ok(None) };
        let value = crate::escape::excerpt(&size.to_decimal_or_fraction());
        let is_likely_percentage =
            || size.as_rational().numer().to_u32().is_some_and(|whole| LIKELY_PERCENTAGES.contains(&whole));
        Ok(match unit.kind {
            _ if self.has_mixed_units => return Err(Problem::WhichUnit { value, unit: unit.label.clone() }),
            Kind::Bytes => (unit.factor > 1).then_some(Note::SizesInBytes),
            Kind::Percent if size.is_whole() && is_likely_percentage() => {
                return Err(Problem::PercentOrShare { value });
            }
            Kind::Percent | Kind::Hours | Kind::Word => {
                Some(Note::PlainNumberInUnit { value, unit: unit.of_plain_numbers() })
            }
        })
    }
}

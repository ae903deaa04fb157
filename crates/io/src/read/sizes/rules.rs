//! The rules in an item's row. An empty cell sets none.

use std::num::NonZeroU64;
use std::sync::Arc;

use splitpack_core::{ItemRules, Size};

use super::cells::CellReader;
use crate::read::number::bad_value;
use crate::read::roles::{Layout, names_in, unit_under};
use crate::read::rows::{Cell, Row};
use crate::read::{InstanceFile, Problem};
use crate::unit::{Kilo, Quantity, Unit};

/// The units that the headings name.
pub(super) struct RuleUnits {
    grain: Option<Unit>,
    min_piece: Option<Unit>,
    align: Option<Unit>,
}

impl RuleUnits {
    pub(super) fn of(layout: &Layout<'_>, kilo: Option<Kilo>) -> Self {
        let unit = |column: Option<usize>| unit_under(layout.heading(column?), kilo);
        Self {
            grain: unit(layout.roles.rules.grain),
            min_piece: unit(layout.roles.rules.min_piece),
            align: unit(layout.roles.rules.align),
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct RowRules {
    grain: Option<Quantity>,
    max_pieces: Option<NonZeroU64>,
    min_piece: Option<Quantity>,
    align: Option<Quantity>,
    allowed: Option<Arc<[String]>>,
    apart: Option<Arc<[String]>>,
    pub(super) uses: Vec<Size>,
    pub(super) value: Option<Size>,
    /// Its cell in the column by which it is matched to types of bin.
    pub(super) matched: String,
    /// Its cell in the column of the old map.
    pub(super) home: String,
}

impl RowRules {
    pub(super) fn of(
        row: &Row<'_>,
        layout: &Layout<'_>,
        cells: &mut CellReader<'_>,
        units: &RuleUnits,
    ) -> Result<Self, Problem> {
        let columns = layout.roles.rules;
        let mut rules = Self::default();
        let mut quantity = |what, column: Option<usize>, unit: &Option<Unit>| {
            let read = |cell: Cell<'_>| match cells.size(cell) {
                Err(Problem::BadSize { .. }) => Err(bad_value(what, cell.text, "a size, or empty")),
                value => value.map(|value| value.or_in(unit.as_ref())),
            };
            row.optional(column)?.map(read).transpose()
        };
        rules.grain = quantity("grain", columns.grain, &units.grain)?;
        rules.min_piece = quantity("min_piece", columns.min_piece, &units.min_piece)?;
        // Object files give an alignment of 0 to a section that needs none.
        rules.align = quantity("align", columns.align, &units.align)?.filter(|align| !align.size.is_zero());
        if rules.grain.as_ref().is_some_and(|grain| grain.size.is_zero()) {
            return Err(bad_value("grain", "0", "a size above 0"));
        }
        if let Some(cell) = row.optional(columns.max_pieces)? {
            let most =
                if cell.text.eq_ignore_ascii_case("unlimited") { Some(u64::MAX) } else { cells.count(cell).ok() };
            rules.max_pieces = Some(
                most.and_then(NonZeroU64::new)
                    .ok_or_else(|| bad_value("max_pieces", cell.text, "a whole number, 1 or more, or unlimited"))?,
            );
        }
        match row.optional(columns.splittable)?.map(|cell| (cell.text, cell.text.to_ascii_lowercase())) {
            Some((_, answer)) if ["no", "n", "false", "0", "0.0"].contains(&&*answer) => {
                rules.max_pieces = Some(NonZeroU64::MIN)
            }
            Some((cell, answer)) if !["yes", "y", "true", "1", "1.0"].contains(&&*answer) => {
                return Err(bad_value("splittable", cell, "yes or no"));
            }
            _ => {}
        }
        let names = |what, column: Option<usize>, expected| {
            let read = |cell: Cell<'_>| names_in(cell.text).ok_or_else(|| bad_value(what, cell.text, expected));
            Ok::<_, Problem>(
                row.optional(column)?.map(read).transpose()?.filter(|names| !names.is_empty()).map(Arc::from),
            )
        };
        rules.allowed = names("allowed", columns.allowed, "names such as b0|b1, or a JSON list of names")?;
        rules.apart = names("apart", columns.apart, "labels such as a|b, or a JSON list of labels")?;
        rules.matched.extend(row.optional(layout.roles.matched)?.map(|cell| cell.text));
        rules.home.extend(row.optional(layout.roles.home)?.map(|cell| cell.text));
        Ok(rules)
    }

    pub(super) fn quantities(&self) -> impl Iterator<Item = &Quantity> + Clone {
        self.grain.iter().chain(&self.min_piece).chain(&self.align)
    }

    pub(super) fn in_terms_of(self, file: &InstanceFile) -> Result<ItemRules, Problem> {
        let size = |quantity: Option<Quantity>| {
            quantity.map(|quantity| file.convert(&quantity).map(|(size, _)| size)).transpose()
        };
        let mut rules = ItemRules::default();
        rules.grain = size(self.grain)?;
        rules.max_pieces = self.max_pieces;
        rules.min_piece = size(self.min_piece)?;
        rules.align = size(self.align)?;
        rules.allowed = self.allowed;
        rules.apart = self.apart;
        rules.value = self.value;
        rules.uses = (!self.uses.is_empty()).then(|| self.uses.into());
        Ok(rules)
    }
}

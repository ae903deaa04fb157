//! The rules in the items' rows. An empty cell sets none.

use std::num::NonZeroU64;
use std::sync::Arc;

use splitpack_core::{ItemRules, Size};

use super::cells::CellReader;
use super::measures::Measure;
use crate::read::number::bad_value;
use crate::read::roles::{Layout, names_in, unit_under};
use crate::read::rows::{Cell, Row};
use crate::read::{InstanceFile, Problem};
use crate::unit::{Quantity, Unit};

pub(super) struct RuleReader<'a> {
    layout: &'a Layout<'a>,
    /// The units that the headings of the grain, the least piece and the alignment name.
    units: [Option<Unit>; 3],
    resources: Vec<Measure<'a>>,
    values: Option<Measure<'a>>,
    /// For each row, up to the last that has any.
    rows: Vec<RowRules>,
}

#[derive(Clone, Default)]
struct RowRules {
    grain: Option<Quantity>,
    min_piece: Option<Quantity>,
    align: Option<Quantity>,
    max_pieces: Option<NonZeroU64>,
    allowed: Option<Arc<[String]>>,
    apart: Option<Arc<[String]>>,
    /// Its cell in the column by which it is matched to types of bin.
    matched: String,
    /// Its cell in the column of the old map.
    home: String,
    uses: Vec<Size>,
    value: Option<Size>,
}

impl<'a> RuleReader<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        let (roles, measure) = (&layout.roles, |column| Measure::new(layout, column));
        let unit = |column: Option<usize>| unit_under(layout.heading(column?), layout.options.kilo);
        let units = [roles.rules.grain, roles.rules.min_piece, roles.rules.align].map(unit);
        let resources = roles.resources.iter().flatten().copied().map(measure).collect();
        Self { layout, units, resources, values: roles.value.map(measure), rows: Vec::new() }
    }

    /// The number of rows up to the last that has any rules.
    pub(super) fn num_rows(&self) -> usize {
        self.rows.len()
    }

    /// Reads the rules of the row with this index. `cells` is the reader of the sizes.
    pub(super) fn read(&mut self, index: usize, row: &Row<'_>, cells: &mut CellReader<'_>) -> Result<(), Problem> {
        let (roles, columns) = (&self.layout.roles, self.layout.roles.rules);
        if roles.value.is_none() && roles.of_rules().all(|column| row.cell(column).is_empty()) {
            return Ok(());
        }
        let mut quantity = |what, column: Option<usize>, unit: &Option<Unit>| {
            let read = |cell: Cell<'_>| match cells.size(cell) {
                Err(Problem::BadSize { .. }) => Err(bad_value(what, cell.text, "a size, or empty")),
                value => value.map(|value| value.or_in(unit.as_ref())),
            };
            row.optional(column)?.map(read).transpose()
        };
        let [grain_unit, min_piece_unit, align_unit] = &self.units;
        let grain = quantity("grain", columns.grain, grain_unit)?;
        let min_piece = quantity("min_piece", columns.min_piece, min_piece_unit)?;
        // Object files give an alignment of 0 to a section that needs none.
        let align = quantity("align", columns.align, align_unit)?.filter(|align| !align.size.is_zero());
        if grain.as_ref().is_some_and(|grain| grain.size.is_zero()) {
            return Err(bad_value("grain", "0", "a size above 0"));
        }
        let max_pieces = row.optional(columns.max_pieces)?.map(|cell| most_pieces(cell, cells)).transpose()?;
        let rules = RowRules {
            grain,
            min_piece,
            align,
            max_pieces: if is_splittable(row.text(columns.splittable)?)? { max_pieces } else { Some(NonZeroU64::MIN) },
            allowed: names("allowed", row.text(columns.allowed)?, "names such as b0|b1, or a JSON list of names")?,
            apart: names("apart", row.text(columns.apart)?, "labels such as a|b, or a JSON list of labels")?,
            matched: row.text(roles.matched)?.to_owned(),
            home: row.text(roles.home)?.to_owned(),
            uses: self.resources.iter_mut().map(|column| column.amount(row)).collect::<Result<_, _>>()?,
            value: self.values.as_mut().map(|column| column.value(row)).transpose()?,
        };
        self.rows.resize(index, RowRules::default());
        self.rows.push(rules);
        Ok(())
    }

    /// Gives the rules to the items of the file, in its terms. Each row stands for so many items.
    pub(super) fn add_to(self, file: &mut InstanceFile, counts: Vec<usize>) -> Result<(), Problem> {
        let roles = &self.layout.roles;
        (file.has_allowed_column, file.has_apart_column) = (roles.rules.allowed.is_some(), roles.rules.apart.is_some());
        file.notes.extend(self.resources.iter().chain(&self.values).flat_map(Measure::notes));
        file.resources = self.resources.into_iter().map(Measure::into_unit).collect();
        let quantities = self.rows.iter().flat_map(|row| [&row.grain, &row.min_piece, &row.align]).flatten();
        file.notes.extend(file.check_units(quantities)?);
        for (row, count) in self.rows.into_iter().zip(counts) {
            if roles.matched.is_some() {
                file.matched.push(&row.matched, count);
            }
            if roles.home.is_some() {
                file.homes.push(&row.home, count);
            }
            let size =
                |quantity: Option<Quantity>| quantity.map(|it| file.convert(&it).map(|(size, _)| size)).transpose();
            let mut rules = ItemRules::default();
            (rules.grain, rules.min_piece, rules.align) = (size(row.grain)?, size(row.min_piece)?, size(row.align)?);
            rules.max_pieces = row.max_pieces;
            rules.allowed = row.allowed;
            rules.apart = row.apart;
            rules.value = row.value;
            rules.uses = (!row.uses.is_empty()).then(|| row.uses.into());
            file.item_rules.extend(std::iter::repeat_n(rules, count));
        }
        Ok(())
    }
}

fn most_pieces(cell: Cell<'_>, cells: &mut CellReader<'_>) -> Result<NonZeroU64, Problem> {
    let most = if cell.text.eq_ignore_ascii_case("unlimited") { Some(u64::MAX) } else { cells.count(cell).ok() };
    let refusal = || bad_value("max_pieces", cell.text, "a whole number, 1 or more, or unlimited");
    most.and_then(NonZeroU64::new).ok_or_else(refusal)
}

fn is_splittable(cell: &str) -> Result<bool, Problem> {
    match &*cell.to_ascii_lowercase() {
        "no" | "n" | "false" | "0" | "0.0" => Ok(false),
        "" | "yes" | "y" | "true" | "1" | "1.0" => Ok(true),
        _ => Err(bad_value("splittable", cell, "yes or no")),
    }
}

fn names(what: &'static str, cell: &str, expected: &'static str) -> Result<Option<Arc<[String]>>, Problem> {
    let names =
        if cell.is_empty() { Vec::new() } else { names_in(cell).ok_or_else(|| bad_value(what, cell, expected))? };
    Ok((!names.is_empty()).then(|| names.into()))
}

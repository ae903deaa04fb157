//! The part of a packing that a picture shows, and the words and colours that all pictures share.

use std::collections::BTreeMap;

use splitpack_core::{BinSpec, Integer, Names, Packing, Size, each_width};

use super::bins::FEW_BARS;
use super::selection::{NumberedRun, select};
use super::{DrawOptions, Picture};
use crate::escape::{clipped, name_or_number, plural, printable, shortened};
use crate::unit::show;
use crate::write::show_k;

/// A longer size is shown rounded, and marked so.
const MAX_SIZE_LEN: usize = 14;
const MAX_TYPE_WIDTH: usize = 16;
const MAX_NOTE_WIDTH: usize = 400;

pub(super) struct Scene<'a> {
    pub(super) spec: &'a BinSpec,
    pub(super) names: &'a Names,
    pub(super) options: &'a DrawOptions,
    pub(super) runs: Vec<NumberedRun>,
    /// Of the items that are shown.
    pub(super) item_sizes: BTreeMap<usize, Size>,
    packing: &'a Packing,
}

impl<'a> Scene<'a> {
    pub(super) fn new(
        picture: Picture,
        packing: &'a Packing,
        spec: &'a BinSpec,
        names: &'a Names,
        options: &'a DrawOptions,
    ) -> Self {
        let has_own_bars = !options.moves.is_empty() || !options.notes.is_empty() || packing.offsets().is_some();
        let merges_shapes = picture == Picture::BinsSvg && packing.num_runs() > FEW_BARS && !has_own_bars;
        let (runs, item_sizes) = each_width!(packing.bins(), bins => select(packing, bins, names, merges_shapes));
        Self { spec, names, options, runs, item_sizes, packing }
    }

    pub(super) fn title(&self) -> String {
        let bins = plural(short_count(self.packing.num_bins()), "bin");
        let result = self.options.result.as_ref().map(|result| format!("; {}", printable(result))).unwrap_or_default();
        match self.options.stock.len() {
            0 => format!("{bins} of capacity {}, k = {}{result}", self.size(self.spec.capacity()), show_k(self.spec)),
            num_types => format!("{bins} from a stock of {}{result}", plural(num_types, "type")),
        }
    }

    /// What the picture leaves out.
    pub(super) fn omission(&self) -> Option<String> {
        let shown: Integer = self.runs.iter().map(|numbered| &numbered.run.count).sum();
        let left_out = Some(self.packing.num_bins().clone() - &shown).filter(|left_out| *left_out > 0)?;
        let which = if self.has_merged_runs() { "" } else { "the first " };
        let (left_out, shown) = (short_count(&left_out), short_count(&shown));
        Some(format!("Showing {which}{shown} bins; {left_out} more are left out. The CSV output lists all."))
    }

    pub(super) fn has_merged_runs(&self) -> bool {
        self.runs.iter().any(|numbered| numbered.is_merged)
    }

    pub(super) fn label(&self, NumberedRun { index, first_bin, run, .. }: &NumberedRun) -> String {
        let mut label = short_count(first_bin);
        label.extend((run.count != 1).then(|| format!(" ×{}", short_count(&run.count))));
        label.extend(self.packing.type_of(*index).map(|name| format!(" {}", shortened(name, MAX_TYPE_WIDTH))));
        label.extend(self.options.notes.get(*index).map(|note| format!(" ({})", clipped(note, MAX_NOTE_WIDTH))));
        label
    }

    pub(super) fn capacity_of(&self, numbered: &NumberedRun) -> &'a Size {
        let kind = self.options.stock.iter().find(|kind| self.packing.type_of(numbered.index) == Some(&kind.name));
        kind.map_or(self.spec, |kind| &kind.spec).capacity()
    }

    /// Safe to print, but not yet escaped for any format.
    pub(super) fn name(&self, item: usize, max_width: usize) -> String {
        shortened(&name_or_number(self.names.get(item), item), max_width)
    }

    pub(super) fn size(&self, size: &Size) -> String {
        let (number, near) = (size.to_decimal_or_fraction(), size.as_rational().to_f64());
        match show(size, self.options.unit.as_ref()) {
            exact if exact.len() <= MAX_SIZE_LEN || number.len() <= MAX_SIZE_LEN => clipped(&exact, 3 * MAX_SIZE_LEN),
            _ if near.is_normal() => format!("≈{near:.3e}"),
            _ => clipped(&number, MAX_SIZE_LEN),
        }
    }
}

fn short_count(count: &Integer) -> String {
    let digits = count.to_string();
    if digits.len() <= 9 { digits } else { format!("≈{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1) }
}

/// A pale colour that dark text reads on. Hues a golden angle apart keep neighbouring items distinct.
pub(super) fn colour(item: usize) -> String {
    let hue = (item as f64 * 137.508 + 210.0) % 360.0;
    let lightness = [0.79, 0.86, 0.73][item % 3];
    let channel = |offset: f64| {
        let position = (offset + hue / 30.0) % 12.0;
        let value = lightness - 0.68 * (1.0 - lightness) * f64::min(position - 3.0, 9.0 - position).clamp(-1.0, 1.0);
        (value * 255.0).round() as u8
    };
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(8.0), channel(4.0))
}

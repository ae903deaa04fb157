//! The part of a packing that a picture shows, and the words and colours that all pictures share.

use std::collections::HashMap;

use splitpack_core::{BinSpec, BinType, Integer, Names, Packing, Size};

use super::selection::{NumberedRun, Selection, select};
use crate::escape::{clipped, plural, shortened};
use crate::unit::{Unit, show};
use crate::write::show_k;

/// A longer size is shown rounded, and marked so.
const MAX_SIZE_LEN: usize = 14;
const MAX_TYPE_WIDTH: usize = 16;

pub(super) struct Scene<'a> {
    pub(super) spec: &'a BinSpec,
    pub(super) runs: Vec<NumberedRun>,
    pub(super) title: String,
    /// What the picture leaves out.
    pub(super) omission: Option<String>,
    item_sizes: HashMap<usize, Size>,
    names: &'a Names,
    unit: Option<&'a Unit>,
    stock: &'a [BinType],
}

impl<'a> Scene<'a> {
    pub(super) fn new(
        packing: &Packing,
        spec: &'a BinSpec,
        names: &'a Names,
        unit: Option<&'a Unit>,
        stock: &'a [BinType],
        merges_shapes: bool,
    ) -> Self {
        let Selection { runs, item_sizes } = select(packing, names, merges_shapes);
        let (total, shown) = (packing.num_bins(), runs.iter().map(|numbered| &numbered.run.count).sum::<Integer>());
        let omission = (shown < *total).then(|| {
            let which = if runs.iter().any(|numbered| numbered.is_merged) { "" } else { "the first " };
            let (left_out, shown) = (short_count(&(total.clone() - &shown)), short_count(&shown));
            format!("Showing {which}{shown} bins; {left_out} more are left out. The CSV output lists all.")
        });
        let mut scene = Self { spec, runs, title: String::new(), omission, item_sizes, names, unit, stock };
        scene.title = format!(
            "{} of capacity {}, k = {}",
            plural(short_count(total), "bin"),
            scene.size(spec.capacity()),
            show_k(spec)
        );
        if !stock.is_empty() {
            scene.title =
                format!("{} from a stock of {}", plural(short_count(total), "bin"), plural(stock.len(), "type"));
        }
        scene
    }

    pub(super) fn capacity_of(&self, numbered: &NumberedRun) -> &'a Size {
        self.stock
            .iter()
            .find(|kind| numbered.bin_type.as_ref() == Some(&kind.name))
            .map_or(self.spec, |kind| &kind.spec)
            .capacity()
    }

    /// Safe to print, but not yet escaped for any format.
    pub(super) fn name(&self, item: usize, max_width: usize) -> String {
        shortened(&self.names.get(item).map_or_else(|| format!("item {item}"), str::to_owned), max_width)
    }

    pub(super) fn has_name(&self, item: usize) -> bool {
        self.names.get(item).is_some()
    }

    /// Of an item that is shown.
    pub(super) fn item_size(&self, item: usize) -> &Size {
        &self.item_sizes[&item]
    }

    pub(super) fn size(&self, size: &Size) -> String {
        let (number, near) = (size.to_decimal_or_fraction(), size.as_rational().to_f64());
        match show(size, self.unit) {
            exact if exact.len() <= MAX_SIZE_LEN || number.len() <= MAX_SIZE_LEN => clipped(&exact, 3 * MAX_SIZE_LEN),
            _ if near.is_normal() => format!("≈{near:.3e}"),
            _ => clipped(&number, MAX_SIZE_LEN),
        }
    }
}

impl NumberedRun {
    pub(super) fn label(&self) -> String {
        let first = short_count(&self.first_bin);
        let count = if self.run.count == 1 { String::new() } else { format!(" ×{}", short_count(&self.run.count)) };
        first
            + &count
            + &self.bin_type.as_ref().map(|name| format!(" {}", shortened(name, MAX_TYPE_WIDTH))).unwrap_or_default()
            + &self.note
    }
}

pub(super) fn short_count(count: &Integer) -> String {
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

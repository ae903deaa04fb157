//! The part of a packing that a picture shows, and the words and colours that all pictures share.

use splitpack_core::{BinSpec, Integer, Names, Packing, Run, Size};

use crate::escape::clipped;

const MAX_RUNS: usize = 1500;
const MAX_PARTS: usize = 12_000;

pub(super) struct Scene<'a> {
    pub(super) spec: &'a BinSpec,
    pub(super) runs: Vec<NumberedRun>,
    pub(super) title: String,
    /// What the picture leaves out.
    pub(super) omission: Option<String>,
    names: &'a Names,
}

pub(super) struct NumberedRun {
    pub(super) first_bin: Integer,
    pub(super) run: Run,
}

impl<'a> Scene<'a> {
    pub(super) fn new(packing: &Packing, spec: &'a BinSpec, names: &'a Names) -> Self {
        let (mut runs, mut next_bin, mut parts_left) = (Vec::new(), Integer::new(), MAX_PARTS);
        for run in packing.runs().take(MAX_RUNS) {
            let Some(left) = parts_left.checked_sub(run.parts.len()) else { break };
            let first_bin = next_bin.clone();
            (parts_left, next_bin) = (left, next_bin + &run.count);
            runs.push(NumberedRun { first_bin, run });
        }
        let total = packing.num_bins();
        let omission = (runs.len() < packing.num_runs()).then(|| {
            let left_out = short_count(&(total.clone() - &next_bin));
            format!(
                "Showing the first {} bins; {left_out} more are left out. The CSV output lists all.",
                short_count(&next_bin)
            )
        });
        let plural = if *total == 1 { "" } else { "s" };
        let title =
            format!("{} bin{plural} of capacity {}, k = {}", short_count(total), short_size(spec.capacity()), spec.k());
        Self { spec, runs, title, omission, names }
    }

    /// Safe to print, but not yet escaped for any format.
    pub(super) fn name(&self, item: usize, max_width: usize) -> String {
        self.names.get(item).map_or_else(|| format!("item {item}"), |name| clipped(name, max_width))
    }
}

impl NumberedRun {
    pub(super) fn label(&self) -> String {
        let first = short_count(&self.first_bin);
        if self.run.count == 1 { first } else { format!("{first} ×{}", short_count(&self.run.count)) }
    }
}

pub(super) fn short_count(count: &Integer) -> String {
    let digits = count.to_string();
    if digits.len() <= 9 { digits } else { format!("≈{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1) }
}

pub(super) fn short_size(size: &Size) -> String {
    let exact = size.to_decimal_or_fraction();
    let near = size.as_rational().to_f64();
    match exact.len() {
        0..=14 => exact,
        _ if near.is_normal() => format!("≈{near:.3e}"),
        _ => clipped(&exact, 14),
    }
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

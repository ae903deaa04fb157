//! The memory map as the columns of a data frame, with a row for each part in each bin.

use splitpack_core::numbers::Number;
use splitpack_core::{Rational, each_width};

use super::Printout;
use super::layout::{Layout, layout_of};
use super::span::Span;

/// Integers up to this are exact as floats.
const MAX_EXACT_FLOAT: i128 = 1 << f64::MANTISSA_DIGITS;

/// The columns `bin`, `item`, and the run that the bin belongs to; and `size`, `offset_in_bin` and `offset_in_item`.
pub struct MapColumns {
    /// The first three.
    pub numbers: [Vec<i64>; 3],
    /// The last three.
    pub amounts: Amounts,
}

/// Sizes and offsets. They are integers if all are whole and fit, and else all are floats.
#[allow(missing_docs, reason = "the variants are explained above")]
pub enum Amounts {
    Whole([Vec<i64>; 3]),
    Float([Vec<f64>; 3]),
}

impl Printout<'_> {
    /// `None` if there is no packing, or it has more than `max_rows` parts in all its bins.
    pub fn map_columns(&self, max_rows: usize) -> Option<MapColumns> {
        let packing = &self.answer.packed()?.packing;
        each_width!(layout_of(self.instance, packing, self.rules()), layout => columns_of(&layout, max_rows))
    }
}

fn columns_of<N: Number>(layout: &Layout<'_, N>, max_rows: usize) -> Option<MapColumns> {
    let Layout { packing, bins, scaled, .. } = layout;
    let as_usize = |count: &N| count.to_integer().to_usize();
    let counts: Vec<usize> = bins.runs().map(|run| run.repeat.map_or(Some(1), as_usize)).collect::<Option<_>>()?;
    let rows_in_runs = bins.runs().zip(&counts).map(|(run, count)| count.saturating_mul(run.items.len()));
    if rows_in_runs.fold(0, usize::saturating_add) > max_rows {
        return None;
    }
    let (mut numbers, mut amounts): ([Vec<i64>; 3], [Vec<N>; 3]) = Default::default();
    let (in_item, mut bin) = (layout.in_item(), 0);
    for (span, count) in Span::all(packing, bins).zip(counts) {
        bin = packing.number_of(span.run).unwrap_or(bin);
        for num_before in (0..count).map(N::of) {
            for part in layout.located(span.one_bin(num_before), &in_item) {
                let cells = [bin, part.item as usize, part.run];
                numbers.iter_mut().zip(cells).for_each(|(column, cell)| column.push(cell as i64));
                let cells = [part.size, part.offset_in_bin, part.offset_in_item];
                amounts.iter_mut().zip(cells).for_each(|(column, cell)| column.push(cell));
            }
            bin += 1;
        }
    }
    Some(MapColumns { numbers, amounts: in_plain_numbers(&amounts, scaled.scale) })
}

fn in_plain_numbers<N: Number>(amounts: &[Vec<N>; 3], scale: i128) -> Amounts {
    let whole = |units: &N| match units.to_machine() {
        Some(units) => (units % scale == 0).then(|| i64::try_from(units / scale).ok())?,
        None => Some(units.to_size(scale)).filter(|size| size.is_whole())?.as_rational().numer().to_i64(),
    };
    let float = |units: &N| match units.to_machine().filter(|&units| units.max(scale) <= MAX_EXACT_FLOAT) {
        Some(units) => units as f64 / scale as f64,
        None => nearest_float(units.to_size(scale).as_rational()),
    };
    match amounts.each_ref().map(|column| column.iter().map(whole).collect::<Option<Vec<_>>>()) {
        [Some(sizes), Some(in_bin), Some(in_item)] => Amounts::Whole([sizes, in_bin, in_item]),
        _ => Amounts::Float(amounts.each_ref().map(|column| column.iter().map(float).collect())),
    }
}

/// `rug` rounds down, which would turn 0.1 into 0.09999999999999999.
fn nearest_float(value: &Rational) -> f64 {
    let (below, above) = (value.to_f64(), value.to_f64().next_up());
    let middle = Rational::from_f64(below).zip(Rational::from_f64(above)).map(|(below, above)| (below + above) / 2_u32);
    if middle.is_some_and(|middle| *value > middle) { above } else { below }
}

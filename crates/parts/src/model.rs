//! The problem in whole units, on machine integers.
//!
//! Whole amounts lose nothing: once the parts with a grain are fixed, the others are a flow between whole limits.

use splitpack_core::internal::{Number, common_divisor};
use splitpack_core::limits::{MAX_BIN_TYPES, MAX_RULED_PIECES};
use splitpack_core::{Integer, Rational, RuledInstance, Size};

use crate::Refusal;
use crate::rules::{Item, Kind, sizes_in};

const MAX_BITS: u32 = 60;

#[derive(Debug)]
pub(crate) struct Model {
    /// Those that need a slot.
    pub(crate) items: Vec<Item>,
    /// The number of each in the instance.
    pub(crate) numbers: Vec<usize>,
    /// The cheapest room first.
    pub(crate) kinds: Vec<Kind>,
    pub(crate) total: i64,
    /// The parts that the items need even in the largest bins.
    pub(crate) least_parts: usize,
    pub(crate) unit: Rational,
    pub(crate) cost_unit: Rational,
}

/// The fewest parts that the item needs even if it has the whole stock to itself, or `None` if no number will do.
fn fewest_pieces(item: &Item, largest_first: &[&Kind]) -> Option<usize> {
    let mut left = item.size;
    let mut pieces = 0;
    for kind in largest_first.iter().filter(|kind| item.may_join(kind)) {
        if left == 0 {
            break;
        }
        let each = item.within(kind.capacity);
        let count = kind.count.min((left as u64).div_ceil(each as u64) as usize);
        left = (left - count as i64 * each).max(0);
        pieces += count;
    }
    (left == 0 && pieces <= item.max_pieces()).then_some(pieces.max(1))
}

fn common_unit<'a>(values: impl Iterator<Item = &'a Size>) -> Rational {
    let divisor = common_divisor(values.cloned());
    if divisor.is_zero() { 1.into() } else { divisor }
}

impl Model {
    pub(crate) fn new(ruled: &RuledInstance) -> Result<Self, Refusal> {
        let stock = &*ruled.bin_types();
        if stock.len() > MAX_BIN_TYPES || ruled.instance().num_items() > MAX_RULED_PIECES {
            return Err(Refusal::TooLarge);
        }
        let needs_slot = |(_, size): &(usize, Size)| ruled.rules().keep_empty || !size.is_zero();
        let (numbers, sizes): (Vec<usize>, Vec<Size>) = ruled.padded().sizes().enumerate().filter(needs_slot).unzip();
        let limits = numbers.iter().flat_map(|&item| sizes_in(ruled.rules_of(item)));
        let unit = common_unit(sizes.iter().chain(limits).chain(stock.iter().map(|kind| kind.spec.capacity())));
        let cost_unit = common_unit(stock.iter().map(|kind| &kind.cost));
        let whole = |value: Rational| {
            Some(value.to_integer())
                .filter(|value| value.significant_bits() <= MAX_BITS)
                .and_then(|value| value.to_i64())
                .ok_or(Refusal::TooFine)
        };
        let total = whole(ruled.padded().total_size().as_rational().clone() / &unit)?;
        // Nothing can use more room than all items together.
        let units =
            |size: &Size| (size.as_rational().clone() / &unit).to_integer().min(total.max(1).into()).to_i64_wrapping();

        let item = |(&number, size): (&usize, &Size)| Item::new(size, ruled.rules_of(number), units);
        let items: Vec<Item> = numbers.iter().zip(&sizes).map(item).collect();

        let mut kinds = Vec::new();
        let mut num_to_fill = items.len() as u64;
        let mut cost_of_all = Integer::new();
        for (place, kind) in stock.iter().enumerate().filter(|(_, kind)| kind.count != Some(0)) {
            let capacity = units(kind.spec.capacity());
            let cost = whole(kind.cost.as_rational().clone() / &cost_unit)?;
            // Two bins that are at most half full need not share an item, so there are no more of those than items.
            let in_stock = kind.count.unwrap_or(u64::MAX);
            let filled = (total / capacity) as u64;
            let count = in_stock.min(items.len() as u64 + 2 * filled + 2) as usize;
            num_to_fill = num_to_fill.saturating_add(in_stock.min(filled));
            cost_of_all += Integer::from(cost) * count;
            kinds.push(Kind { capacity, k: kind.spec.k().min(items.len().max(1)), count, cost, place });
        }
        if num_to_fill > MAX_RULED_PIECES as u64 {
            return Err(Refusal::TooLarge);
        }
        whole(cost_of_all.into())?;
        kinds.sort_by(|a, b| {
            let by_price =
                (i128::from(a.cost) * i128::from(b.capacity)).cmp(&(i128::from(b.cost) * i128::from(a.capacity)));
            by_price.then(b.capacity.cmp(&a.capacity)).then(b.k.cmp(&a.k))
        });
        let mut model = Self { items, numbers, kinds, total, least_parts: 0, unit, cost_unit };
        model.least_parts = model.count_least_parts().ok_or(Refusal::NoPacking)?;
        Ok(model)
    }

    /// The parts that the items need, or `None` if the stock plainly cannot hold them.
    fn count_least_parts(&self) -> Option<usize> {
        let offered = |of: fn(&Kind) -> i128| self.kinds.iter().map(|kind| of(kind) * kind.count as i128).sum::<i128>();
        let mut largest_first: Vec<&Kind> = self.kinds.iter().collect();
        largest_first.sort_by_key(|kind| -kind.capacity);
        let needed: usize = self.items.iter().map(|item| fewest_pieces(item, &largest_first)).sum::<Option<_>>()?;
        let has_room = i128::from(self.total) <= offered(|kind| kind.capacity.into());
        (has_room && needed as i128 <= offered(|kind| kind.k as i128)).then_some(needed)
    }

    /// The cost of the whole stock.
    pub(crate) fn cost_of_stock(&self) -> i64 {
        self.kinds.iter().map(|kind| kind.cost * kind.count as i64).sum()
    }

    /// The cost of so many bins of each kind.
    pub(crate) fn cost_of(&self, counts: &[usize]) -> i64 {
        self.kinds.iter().zip(counts).map(|(kind, &count)| kind.cost * count as i64).sum()
    }
}

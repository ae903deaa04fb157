//! Whole items in a stock, by trying every subset of them in every bin.

use crate::StockBin;

/// The least cost of bins that hold the items whole, or `None` if all together do not. It is for up to about 12 items.
/// `may_hold` gets the place of a bin and a bit for each item in it, and knows any rules beside room and slots.
pub fn least_cost_of_whole_items(
    sizes: &[u64],
    bins: &[StockBin],
    may_hold: impl Fn(usize, usize) -> bool,
) -> Option<u64> {
    let all = (1_usize << sizes.len()) - 1;
    let load = |set: usize| (0..sizes.len()).filter(|item| set >> item & 1 == 1).map(|item| sizes[item]).sum::<u64>();
    let loads: Vec<u64> = (0..=all).map(load).collect();
    // For each set of items, what it costs in the bins so far.
    let mut costs: Vec<Option<u64>> = (0..=all).map(|set| (set == 0).then_some(0)).collect();
    for (place, bin) in bins.iter().enumerate() {
        for set in (1..=all).rev() {
            let mut inside = set;
            while inside > 0 {
                if loads[inside] <= bin.room && inside.count_ones() as usize <= bin.slots && may_hold(place, inside) {
                    let with_bin = costs[set ^ inside].map(|cost| cost + bin.cost);
                    costs[set] = costs[set].into_iter().chain(with_bin).min();
                }
                inside = (inside - 1) & set;
            }
        }
    }
    costs[all]
}

//! The worst cases in Epstein and van Stee, "Improved results for a memory allocation problem", scaled to whole
//! numbers, and that of our own 5/4 algorithm.

use std::iter::repeat_n;

use splitpack_core::Instance;

use crate::whole_instance;

/// An instance, with the bins that the paper gives for it.
#[derive(Clone, Debug)]
pub struct Example {
    /// The items.
    pub instance: Instance,
    /// The bins of the algorithm that it is meant for.
    pub algorithm_bins: usize,
    /// The optimum.
    pub optimal_bins: usize,
}

/// Theorem 2, for `k >= 2`: one item of size `Mk - 1`, then `Mk(k - 1)` items that together fill one bin.
pub fn next_fit_worst_case(k: usize, m: usize) -> Example {
    let num_tiny = m * k * (k - 1);
    let sizes: Vec<u64> = [((m * k - 1) * num_tiny) as u64].into_iter().chain(repeat_n(1, num_tiny)).collect();
    Example {
        instance: whole_instance(&sizes, num_tiny as u64, k),
        algorithm_bins: m * (2 * k - 1) - 1,
        optimal_bins: m * k,
    }
}

/// The first example of section 5, which shows that the ratio 7/5 is not absolute.
pub fn first_example(n: usize) -> Example {
    let capacity = 12 * n as u64 + 8;
    let others = [capacity / 2 + 1, (3 * n as u64 + 1) * capacity + 1];
    let sizes: Vec<u64> = repeat_n(2, 4 * n + 1).chain(repeat_n(capacity - 1, 2 * n)).chain(others).collect();
    Example { instance: whole_instance(&sizes, capacity, 2), algorithm_bins: 7 * n + 3, optimal_bins: 5 * n + 2 }
}

/// The second example of section 5, for `N >= 4`. The paper's `7N - 6` holds for even `N`; for odd `N`, NEXT FIT
/// cannot fill its bins and takes one more.
pub fn second_example(n: usize) -> Example {
    let capacity = n as u64;
    let sizes: Vec<u64> =
        repeat_n(2, 4 * n).chain(repeat_n(capacity - 1, 2 * n)).chain(repeat_n(capacity - 2, 3 * n)).collect();
    Example { instance: whole_instance(&sizes, capacity, 2), algorithm_bins: 7 * n - 6 + n % 2, optimal_bins: 5 * n }
}

/// The worst case of `five_fourths`, which is not in the paper: `2N` items of size `2ε`, and `4N` of size `1 - ε`, for
/// an `ε` below `1/(4N)`. The algorithm pairs the tiny items, each of which could have saved a bin by itself.
pub fn five_fourths_worst_case(n: usize) -> Example {
    let capacity = 4 * n as u64 + 1;
    let sizes: Vec<u64> = repeat_n(2, 2 * n).chain(repeat_n(capacity - 1, 4 * n)).collect();
    Example { instance: whole_instance(&sizes, capacity, 2), algorithm_bins: 5 * n, optimal_bins: 4 * n }
}

/// The further passes take at most so many bins off each of the [`tight_group_worst_cases`], however large it is.
pub const SAVED_BY_FURTHER_PASSES: usize = 4;

/// The worst cases that we know of `seven_sixths`, and then of `tight_fit` for `k` from 2 to 4. In each, the algorithm gives
/// several tiny items to one group, though each of them could have completed a group by itself.
pub fn tight_group_worst_cases(n: usize) -> [Example; 4] {
    // The unit is δ, and a bin has a multiple of 6 of those.
    let bin = 600 * n as u64;
    let example = |k: usize, items: &[(usize, u64)], optimal_bins: usize, algorithm_bins: usize| {
        let sizes = Vec::from_iter(items.iter().flat_map(|&(count, size)| repeat_n(size, count * n)));
        Example {
            instance: whole_instance(&sizes, bin, k),
            algorithm_bins: algorithm_bins * n,
            optimal_bins: optimal_bins * n,
        }
    };
    [
        example(2, &[(2, 3), (6, bin - 1)], 6, 7),
        example(2, &[(2, 2), (4, bin - 1)], 4, 5),
        example(3, &[(8, 4), (14, bin / 2 - 2), (4, bin / 2 - 1)], 9, 11),
        example(4, &[(6, 5), (12, bin / 3 - 2), (6, bin / 3 - 1)], 6, 7),
    ]
}

//! The rows of the LP: items merged into a limited number of size classes.

use crate::Problem;

/// Breakpoints lie on a lattice with this many points in a bin, for each slot and each hundred breakpoints. Sums of them coincide,
/// which keeps exact pricing small.
const LATTICE_DENSITY: usize = 60;
/// Items so deep that pricing would need a larger table are giants, however many they are.
const MAX_LATTICE_CELLS: usize = 1 << 20;
/// The steps between two lattice points, so that the lowest breakpoint can be just above 0.
pub(crate) const STEPS_PER_POINT: i64 = 1 << 16;
/// A giant has at least this many bins of negative surplus. Each costs the bound or the packing up to a bin, so for
/// packing, at most one item in this many is one.
const GIANT_DEPTH: i64 = 6;
const ITEMS_PER_GIANT: usize = 5000;

/// Size classes, largest first. Items that round down to 0 are in no class, and neither are the *giants*: a few
/// items so large that their groups would take too long to price.
#[derive(Clone, Debug)]
pub(crate) struct SizeClasses {
    pub(crate) k: usize,
    pub(crate) capacity: i64,
    pub(crate) sizes: Vec<i64>,
    /// How many items each class has.
    pub(crate) masses: Vec<f64>,
    /// The sizes of the giants, which always go to the pool.
    pub(crate) giants: Vec<i64>,
    /// The first rank of each class, and the end of the last. Empty if the sizes are breakpoints.
    pub(crate) starts: Vec<u32>,
    /// Whether every item keeps its true size.
    pub(crate) is_lossless: bool,
}

impl SizeClasses {
    /// For a bound: a class for each size if there are at most `max_classes`, and else breakpoints. `None` if
    /// `k` or all the items are too large for the lattice.
    pub(crate) fn for_bound(
        problem: &Problem,
        max_classes: usize,
        num_breakpoints: usize,
        items_per_giant: usize,
    ) -> Option<Self> {
        let sizes = problem.lower_sizes();
        let sizes = &sizes[..sizes.partition_point(|&size| size > 0)];
        match class_starts(sizes, 0, 0.0, max_classes) {
            Some(starts) => Some(Self::of_ranges(problem, sizes, starts, true)),
            None => Self::interpolated(problem, sizes, num_breakpoints, items_per_giant),
        }
    }

    /// For packing items of these sizes: at most `max_classes` ranges of ranks, each of about its mean size.
    pub(crate) fn for_packing(problem: &Problem, sizes: &[i64], max_classes: usize) -> Self {
        if let Some(starts) = class_starts(sizes, 0, 0.0, max_classes) {
            return Self::of_ranges(problem, sizes, starts, true);
        }
        let starts = balanced_starts(sizes, num_giants(problem, sizes, ITEMS_PER_GIANT), max_classes);
        Self::of_ranges(problem, sizes, starts, false)
    }

    /// The same for some of the items. The ranges also span the ranks of others, which do not count.
    pub(crate) fn for_packing_some(problem: &Problem, ranks: &[u32], max_classes: usize) -> Self {
        let sizes: Vec<i64> = ranks.iter().map(|&rank| problem.sizes[rank as usize]).collect();
        let mut classes = Self::for_packing(problem, &sizes, max_classes);
        let rank_at = |place: u32| ranks.get(place as usize).map_or(problem.len() as u32, |&rank| rank);
        classes.starts.iter_mut().for_each(|start| *start = rank_at(*start));
        classes
    }

    /// About `num_breakpoints` sizes between which prices are interpolated. An item counts towards the two
    /// breakpoints round it, so no volume is lost, as it would be by rounding down.
    fn interpolated(problem: &Problem, sizes: &[i64], num_breakpoints: usize, items_per_giant: usize) -> Option<Self> {
        let period = problem.k - 1;
        let wanted = LATTICE_DENSITY * problem.k.min(64) * num_breakpoints.div_ceil(100).max(2);
        let points = wanted.next_multiple_of(if period < 64 { LATTICE_DENSITY * period } else { period });
        let max_depth = (MAX_LATTICE_CELLS / points).checked_sub(3).filter(|&depth| depth > 0)? / 2;
        let capacity = points as i64 * STEPS_PER_POINT;
        let rescaled = |&size: &i64| (i128::from(size) * i128::from(capacity) / i128::from(problem.capacity)) as i64;
        let num_giants = num_giants(problem, sizes, items_per_giant)
            .max(sizes.partition_point(|&size| depth(problem, size) > max_depth as i64 + 1));
        let starts = (num_giants < sizes.len()).then(|| balanced_starts(sizes, num_giants, num_breakpoints))?;
        let breakpoints = breakpoints(&starts, |rank| rescaled(&sizes[rank as usize]));

        // Every breakpoint is priced, so none may be without demand.
        let mut masses = vec![1e-5; breakpoints.len()];
        let mut giants = Vec::new();
        let mut below = 1;
        for size in sizes.iter().map(rescaled).take_while(|&size| size > 0) {
            if size > breakpoints[0] {
                giants.push(size);
                continue;
            }
            below += breakpoints[below..].iter().take_while(|&&breakpoint| breakpoint > size).count();
            let share = (size - breakpoints[below]) as f64 / (breakpoints[below - 1] - breakpoints[below]) as f64;
            masses[below - 1] += share;
            masses[below] += 1.0 - share;
        }
        let (k, starts) = (problem.k, Vec::new());
        Some(Self { k, capacity, sizes: breakpoints, masses, giants, starts, is_lossless: false })
    }

    fn of_ranges(problem: &Problem, sizes: &[i64], starts: Vec<u32>, has_each_size: bool) -> Self {
        Self {
            k: problem.k,
            capacity: problem.capacity,
            sizes: starts.windows(2).map(|ends| mean(&sizes[ends[0] as usize..ends[1] as usize])).collect(),
            masses: starts.windows(2).map(|ends| f64::from(ends[1] - ends[0])).collect(),
            giants: sizes[..starts[0] as usize].to_vec(),
            starts,
            is_lossless: has_each_size && problem.is_exact(),
        }
    }

    /// Whether the sizes are breakpoints, and a group may have one item of any size between them.
    pub(crate) fn is_interpolated(&self) -> bool {
        self.starts.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.sizes.len()
    }

    /// The class of a rank, if it has one.
    pub(crate) fn class_of(&self, rank: u32) -> Option<usize> {
        self.starts.partition_point(|&start| start <= rank).checked_sub(1).filter(|&class| class < self.len())
    }

    /// A group gets one slot more than its bins bring. For a bound, each giant may have a group of its own. In a
    /// packing they all share one.
    pub(crate) fn slots_of_giants(&self) -> usize {
        if self.is_interpolated() { 0 } else { self.giants.len().saturating_sub(1) }
    }

    /// A size of `other`, in the steps of these classes.
    pub(crate) fn rescaled(&self, size: i64, other: &Self) -> i64 {
        (i128::from(size) * i128::from(self.capacity) / i128::from(other.capacity)) as i64
    }

    pub(crate) fn surplus(&self, class: usize) -> i64 {
        self.surplus_of(self.sizes[class])
    }

    pub(crate) fn surplus_of(&self, size: i64) -> i64 {
        self.capacity - (self.k as i64 - 1) * size
    }
}

/// Rounded up. A dive fits each group by its true sizes, and what one item is above the mean, another is below it.
fn mean(sizes: &[i64]) -> i64 {
    (sizes.iter().sum::<i64>() - 1) / sizes.len() as i64 + 1
}

/// The lattice point below each range, largest first. A gap between two ranges gets breakpoints just inside both its ends,
/// so that the sizes in it, which no item has, tie down no price.
fn breakpoints(starts: &[u32], size_at: impl Fn(u32) -> i64) -> Vec<i64> {
    let mut points: Vec<i64> = Vec::new();
    for ends in starts.windows(2) {
        let (top, bottom) = (size_at(ends[0]) / STEPS_PER_POINT + 1, size_at(ends[1] - 1) / STEPS_PER_POINT);
        match points.last() {
            None => points.push(top),
            Some(&above) if above - top > (top - bottom).max(2) => points.extend([above - 1, top + 1, top]),
            Some(_) => {}
        }
        points.push(bottom);
    }
    points.dedup();
    points.iter().map(|point| (point * STEPS_PER_POINT).max(1)).collect()
}

/// One more than its bins of negative surplus, rounded down.
fn depth(problem: &Problem, size: i64) -> i64 {
    (problem.k as i64 - 1) * size / problem.capacity
}

fn num_giants(problem: &Problem, sizes: &[i64], items_per_giant: usize) -> usize {
    sizes.partition_point(|&size| depth(problem, size) > GIANT_DEPTH).min(sizes.len() / items_per_giant)
}

/// Ranges from `first` on that each lose the same total size by rounding. That makes the sum of the losses least.
fn balanced_starts(sizes: &[i64], first: usize, max_classes: usize) -> Vec<u32> {
    let (mut too_fine, mut enough) = (0.5, sizes[first] as f64 * sizes.len() as f64);
    let mut starts = vec![first as u32, sizes.len() as u32];
    while enough > too_fine * 1.005 {
        let loss = f64::sqrt(too_fine * enough);
        match class_starts(sizes, first, loss, max_classes) {
            Some(found) => (enough, starts) = (loss, found),
            None => too_fine = loss,
        }
    }
    starts
}

/// Makes each class as long as its items times its width stay within `max_loss`.
fn class_starts(sizes: &[i64], mut start: usize, max_loss: f64, max_classes: usize) -> Option<Vec<u32>> {
    let mut starts = vec![start as u32];
    while start < sizes.len() {
        if starts.len() > max_classes {
            return None;
        }
        let (mut last, mut beyond) = (start, sizes.len());
        while beyond - last > 1 {
            let middle = last.midpoint(beyond);
            let loss = (middle + 1 - start) as f64 * (sizes[start] - sizes[middle]) as f64;
            if loss <= max_loss { last = middle } else { beyond = middle }
        }
        // Equal sizes stay together, in the next class.
        let is_split = sizes.get(last + 1) == Some(&sizes[last]);
        start = if is_split { sizes.partition_point(|&size| size > sizes[last]) } else { last + 1 };
        starts.push(start as u32);
    }
    Some(starts)
}

//! A column of the LP.

use splitpack_columns::Entry;

use super::classes::SizeClasses;

/// A group that uses every slot of its bins.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pattern {
    /// The classes of its items, largest first.
    pub(crate) classes: Vec<u32>,
    /// One more item, if the classes are breakpoints.
    pub(crate) between: Option<Between>,
}

/// A size that is `offset / width` of the way from one breakpoint to the next smaller one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Between {
    pub(crate) class: u32,
    pub(crate) offset: i64,
    pub(crate) width: i64,
}

/// What pricing has found.
pub(crate) struct Priced {
    /// Light groups, lightest first, chosen to cover many classes.
    pub(crate) patterns: Vec<Pattern>,
    /// No group weighs less. Known only after a complete search without tolerance.
    pub(crate) least_weight: Option<i64>,
}

impl Pattern {
    /// The classes may be in any order.
    pub(crate) fn new(mut classes: Vec<u32>) -> Self {
        classes.sort_unstable();
        Self { classes, between: None }
    }

    pub(crate) fn bins(&self, k: usize) -> usize {
        (self.classes.len() - usize::from(self.between.is_none())) / (k - 1)
    }

    /// The like of it on other classes. Largest first, each item takes the largest class that fits the room so far.
    pub(crate) fn carried_over(&self, from: &SizeClasses, to: &SizeClasses) -> Option<Self> {
        let sizes = self.classes.iter().map(|&class| from.sizes[class as usize]);
        let mut sizes: Vec<i64> = sizes.map(|size| to.rescaled(size, from)).collect();
        let total = sizes.iter().try_fold(0_i64, |total, &size| total.checked_add(size))?;
        let mut room = to.capacity.checked_mul(self.bins(to.k) as i64).filter(|&space| space < 1 << 62)? - total;
        if self.between.is_some() {
            sizes.push(std::mem::take(&mut room));
            sizes.sort_unstable_by(|a, b| b.cmp(a));
        }
        let fit = |size: i64| {
            let class = to.sizes.partition_point(|&other| other > size + room);
            room += size - to.sizes.get(class)?;
            Some(class as u32)
        };
        sizes.into_iter().map(fit).collect::<Option<_>>().map(Self::new)
    }

    /// How many items of each class it covers, in the order of the classes.
    pub(crate) fn entries(&self) -> Vec<Entry> {
        let mut entries: Vec<Entry> = self.classes.iter().map(|&class| Entry::new(class as usize, 1.0)).collect();
        if let Some(Between { class, offset, width }) = self.between {
            let (class, share) = (class as usize, offset as f64 / width as f64);
            entries.extend([Entry::new(class, 1.0 - share), Entry::new(class + 1, share)]);
            entries.sort_by_key(|entry| entry.row);
        }
        entries.dedup_by(|next, kept| {
            kept.value += if next.row == kept.row { next.value } else { 0.0 };
            next.row == kept.row
        });
        entries
    }
}

//! Patterns, and what is left to put into them.

/// A size or a capacity. It is wide enough for floats with 17 digits, so nothing is rounded.
pub type Length = i128;

/// The items that are still to be packed, and the bins that are left for them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rest {
    /// For each class.
    pub counts: Vec<u64>,
    /// For each kind. Kinds beyond the list never run out.
    pub supply: Vec<u64>,
}

/// So many items of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Copies {
    /// The class.
    pub class: u32,
    /// The number of items.
    pub count: u32,
}

/// What one bin or group holds.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pattern {
    /// The kind of bin.
    pub kind: usize,
    /// Each class once, in order.
    pub contents: Vec<Copies>,
}

impl Copies {
    /// Both must fit 32 bits.
    pub fn new(class: usize, count: u64) -> Self {
        Self { class: class as u32, count: count as u32 }
    }

    /// The items of a class in a list that may have it more than once.
    #[inline]
    pub fn count_in(list: &[Self], class: usize) -> u64 {
        list.iter().filter(|copies| copies.class as usize == class).map(|copies| u64::from(copies.count)).sum()
    }
}

impl Pattern {
    /// The contents may be in any order, and may have a class more than once.
    pub fn new(kind: usize, mut contents: Vec<Copies>) -> Self {
        contents.sort_unstable();
        contents.dedup_by(|next, kept| {
            kept.count += if next.class == kept.class { next.count } else { 0 };
            next.class == kept.class
        });
        Self { kind, contents }
    }

    /// Each class, with the number of its items.
    pub fn copies(&self) -> impl Iterator<Item = (usize, u64)> + Clone {
        self.contents.iter().map(|copies| (copies.class as usize, copies.count.into()))
    }

    /// The total size of its items.
    pub fn load(&self, sizes: &[Length]) -> Length {
        self.copies().map(|(class, count)| sizes[class] * Length::from(count)).sum()
    }

    /// The number of its items.
    pub fn num_items(&self) -> u64 {
        self.copies().map(|(_, count)| count).sum()
    }

    /// How many bins can have this pattern, by the items and the bins that are left.
    pub fn times_in(&self, rest: &Rest) -> u64 {
        let num_bins = rest.supply.get(self.kind).copied().unwrap_or(u64::MAX);
        self.copies().map(|(class, count)| rest.counts[class] / count).fold(num_bins, u64::min)
    }
}

impl Rest {
    /// Takes out the items and the bins for so many bins of a pattern.
    pub fn take(&mut self, pattern: &Pattern, times: u64) {
        self.supply.get_mut(pattern.kind).into_iter().for_each(|count| *count -= times);
        for (class, count) in pattern.copies() {
            self.counts[class] -= count * times;
        }
    }

    /// Undoes [`Self::take`].
    pub fn put_back(&mut self, pattern: &Pattern, times: u64) {
        self.supply.get_mut(pattern.kind).into_iter().for_each(|count| *count += times);
        for (class, count) in pattern.copies() {
            self.counts[class] += count * times;
        }
    }
}

/// How many items of a size fit a room, if there are `most` of them. It avoids the slow division where it can.
#[inline]
pub fn copies_within(room: Length, size: Length, most: u64) -> u64 {
    if size > room {
        0
    } else if most <= 1 || size == 0 {
        most
    } else if size > room - size {
        1
    } else if let (Ok(room), Ok(size)) = (u64::try_from(room), u64::try_from(size)) {
        most.min(room / size)
    } else {
        (room / size).min(most.into()) as u64
    }
}

/// Lots of 1, 2, 4 and so on items, of which some add up to any number from 0 to `count`.
pub fn lots(count: u64) -> impl Iterator<Item = u64> {
    (0..u64::BITS)
        .map(|bit| 1 << bit)
        .take_while(move |&lot| lot <= count)
        .map(move |lot: u64| lot.min(count - lot + 1))
}

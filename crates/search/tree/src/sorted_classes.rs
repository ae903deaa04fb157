//! The classes that have items, side by side for the searches over one bin.

use crate::{Copies, Length, Pattern};

/// Largest first. A *position* is a place in these lists.
#[derive(Debug, Default)]
pub struct SortedClasses {
    /// The class at each position.
    pub classes: Vec<usize>,
    /// Its size.
    pub sizes: Vec<Length>,
    /// Its items.
    pub counts: Vec<u64>,
    /// The total size of the items from each position on, and 0 at the end.
    pub totals: Vec<Length>,
}

impl SortedClasses {
    /// For the size and the count of each class.
    pub fn new(sizes: &[Length], counts: &[u64]) -> Self {
        Self::of_some(sizes, counts, |_| true)
    }

    /// The same, with only the classes that are wanted.
    pub fn of_some(sizes: &[Length], counts: &[u64], is_wanted: impl Fn(usize) -> bool) -> Self {
        let classes: Vec<usize> = (0..sizes.len()).filter(|&class| counts[class] > 0 && is_wanted(class)).collect();
        let mut totals = vec![0; classes.len() + 1];
        for (position, &class) in classes.iter().enumerate().rev() {
            totals[position] = totals[position + 1] + sizes[class] * Length::from(counts[class]);
        }
        let (sizes, counts) = classes.iter().map(|&class| (sizes[class], counts[class])).unzip();
        Self { classes, sizes, counts, totals }
    }

    /// The number of positions.
    #[expect(clippy::len_without_is_empty, reason = "no search asks")]
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// The pattern for contents that are given by their positions.
    pub fn pattern(&self, kind: usize, contents: &[Copies]) -> Pattern {
        let of_class = |copies: &Copies| Copies { class: self.classes[copies.class as usize] as u32, ..*copies };
        Pattern::new(kind, contents.iter().map(of_class).collect())
    }
}

/// Lots of 1, 2, 4 and so on items, of which some add up to any number from 0 to `count`.
pub fn lots(count: u64) -> impl Iterator<Item = u64> {
    (0..u64::BITS)
        .map(|bit| 1 << bit)
        .take_while(move |&lot| lot <= count)
        .map(move |lot: u64| lot.min(count - lot + 1))
}

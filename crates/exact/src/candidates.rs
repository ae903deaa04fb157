//! The groups of a given number of items round a given largest item.

use splitpack_core::numbers::Number;

/// The items that a group may use, largest first, with no more copies of a size than one group can hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Eligible<N> {
    pub(crate) classes: Vec<usize>,
    sizes: Vec<N>,
    /// The sum of the sizes before each position.
    sums: Vec<N>,
}

/// One item of a group in the making.
#[derive(Clone, Debug)]
pub(crate) struct Pick<N> {
    pub(crate) position: usize,
    /// What the group's bins have left after this item.
    pub(crate) room: N,
    /// A group that wastes this much could swap one of its items for a larger one, which is never worse.
    pub(crate) swap_gap: N,
}

pub(crate) enum Advance {
    Group,
    Exhausted,
    Paused,
}

/// Walks through the groups in lexicographic order, larger items first.
#[derive(Clone, Debug)]
pub(crate) struct Candidates<N> {
    pub(crate) picks: Vec<Pick<N>>,
    num_items: usize,
    /// Where to look for the next item.
    resume_at: usize,
}

impl<N: Number> Eligible<N> {
    pub(crate) fn refill(&mut self, sizes: &[N], counts: &[u32], first_class: usize, max_copies: usize) {
        self.classes.clear();
        self.sizes.clear();
        self.sums.clear();
        let mut sum = N::default();
        for class in first_class..sizes.len() {
            for _ in 0..max_copies.min(counts[class] as usize) {
                self.classes.push(class);
                self.sizes.push(sizes[class].clone());
                self.sums.push(sum.clone());
                sum += &sizes[class];
            }
        }
        self.sums.push(sum);
    }

    #[inline]
    fn sum(&self, from: usize, count: usize) -> N {
        self.sums[from + count].minus(&self.sums[from])
    }

    #[inline]
    fn after_copies_of(&self, position: usize) -> usize {
        position + self.classes[position..].iter().take_while(|&&class| class == self.classes[position]).count()
    }
}

impl<N: Number> Candidates<N> {
    /// `pivot` is the first eligible item.
    pub(crate) fn new(pivot: Pick<N>, num_items: usize) -> Self {
        Self { picks: vec![pivot], num_items, resume_at: 1 }
    }

    /// Moves to the next group that wastes at most `slack` and has no better swap, in at most `steps` steps.
    pub(crate) fn advance(&mut self, eligible: &Eligible<N>, slack: &N, steps: &mut usize) -> Advance {
        if self.picks.len() == self.num_items {
            // A smaller last item could be swapped for this one.
            self.picks.pop();
            self.resume_at = eligible.sizes.len();
        }
        while *steps > 0 {
            *steps -= 1;
            if let Some(pick) = self.next_pick(eligible, slack) {
                self.resume_at = pick.position + 1;
                self.picks.push(pick);
                if self.picks.len() == self.num_items {
                    return Advance::Group;
                }
            } else if self.picks.len() > 1
                && let Some(dropped) = self.picks.pop()
            {
                self.resume_at = eligible.after_copies_of(dropped.position);
            } else {
                return Advance::Exhausted;
            }
        }
        Advance::Paused
    }

    #[inline]
    fn next_pick(&self, eligible: &Eligible<N>, slack: &N) -> Option<Pick<N>> {
        let last = self.picks.last()?;
        let missing = self.num_items - self.picks.len();
        let end = (eligible.sizes.len() + 1).checked_sub(missing)?;
        let largest_allowed = last.room.minus(&eligible.sum(end, missing - 1));
        let choices = eligible.sizes.get(self.resume_at..end)?;
        let mut position = self.resume_at;
        if *choices.first()? > largest_allowed {
            position += choices.partition_point(|size| *size > largest_allowed);
        }
        while position < end {
            let least_waste = last.room.minus(&eligible.sum(position, missing));
            if least_waste > *slack || least_waste >= last.swap_gap {
                return None;
            }
            let mut swap_gap = last.swap_gap.clone();
            if position > last.position + 1 {
                swap_gap = swap_gap.min(eligible.sizes[position - 1].minus(&eligible.sizes[position]));
            }
            if least_waste < swap_gap {
                return Some(Pick { position, room: last.room.minus(&eligible.sizes[position]), swap_gap });
            }
            position = eligible.after_copies_of(position);
        }
        None
    }

    /// Whether `k - 1` neighbours in the group would fit a bin of their own and leave the others one bin fewer.
    /// They could then join any other group, so the smaller group is never worse.
    pub(crate) fn can_shed_a_bin(&self, eligible: &Eligible<N>, capacity: &N, k: usize) -> bool {
        let Some(last) = self.picks.last().filter(|_| self.picks.len() > k) else { return false };
        self.picks.windows(k - 1).any(|window| {
            let size = N::total(window.iter().map(|pick| &eligible.sizes[pick.position]));
            size <= *capacity && size.plus(&last.room) >= *capacity
        })
    }
}

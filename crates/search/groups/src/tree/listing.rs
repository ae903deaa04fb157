//! The groups that one item can be in. A group is left out if it wastes too much for the other groups to make
//! up, or if it is dominated.

use std::ops::ControlFlow;

use splitpack_engine::Effort;
use splitpack_tree::{
    Copies, Exchanges, FillTable, Length, Limits, Listed, Lister, MAX_ITEMS_FOR_SUBSETS, Outside, Pattern, Rest,
    copies_within,
};

use super::space::GroupSpace;

const NANOS_PER_STEP: u64 = 10;
/// Looking for exchanges takes so many steps for each item.
const STEPS_PER_ITEM_EXCHANGED: i64 = 6;
/// The walk recurses once for each class in a group. A listing that would go deeper is incomplete.
const MAX_DEPTH: usize = 1000;

/// Lists groups for one rest.
pub(super) struct GroupLister<'a> {
    space: &'a GroupSpace,
    /// For each class.
    counts: Vec<u64>,
    /// The classes that have items, smallest first. A small item has much surplus, and leaves little to choose.
    smallest_first: Vec<usize>,
    /// The same in the order of the walk: those without a surplus, largest first, and then the others, smallest first. A
    /// *position* is a place in this list.
    in_order: Vec<usize>,
    first_gaining: usize,
    /// For each position.
    surpluses: Vec<Length>,
    /// For each position and the end, the most surplus that the items from there on have.
    most_surplus: Vec<Length>,
    most_waste: Length,
    most_items: u64,
    /// Rounded down.
    average_items: u64,
    /// For the surpluses above 0.
    fills: Option<FillTable>,
}

/// A group as far as it is filled.
#[derive(Clone, Copy)]
struct Filling {
    /// It is below 0 while the group lacks surplus.
    waste: Length,
    /// With more waste than this, the group would be too wasteful or dominated.
    most_waste: Length,
    num_items: u64,
    /// How many more it may have.
    slots: u64,
}

impl<'a> GroupLister<'a> {
    pub(super) fn new(space: &'a GroupSpace, rest: &Rest, spent: &mut Effort) -> Self {
        let mut classes: Vec<usize> = (0..rest.counts.len()).filter(|&class| rest.counts[class] > 0).collect();
        let smallest_first = classes.iter().rev().copied().collect();
        let first_gaining = classes.partition_point(|&class| space.loads[class] >= 0);
        classes[first_gaining..].reverse();
        let (surpluses, counts): (Vec<Length>, Vec<u64>) =
            classes.iter().map(|&class| (-space.loads[class], rest.counts[class])).unzip();
        let mut most_surplus = vec![0; classes.len() + 1];
        for position in (0..classes.len()).rev() {
            most_surplus[position] =
                most_surplus[position + 1] + surpluses[position].max(0) * Length::from(counts[position]);
        }
        let most_waste = space.slack(rest);
        // The table also covers the groups that have one item which lacks surplus, if that lacks at most a bin.
        let most_lacking = space.capacity - surpluses[0].clamp(-space.capacity, 0);
        let fills = space
            .is_tight(rest)
            .then(|| FillTable::new(&surpluses, &counts, most_lacking + most_waste, most_waste, spent));
        *spent += Effort::of(space.loads.len() + 10, 25);
        Self {
            space,
            counts: rest.counts.clone(),
            smallest_first,
            in_order: classes,
            first_gaining,
            surpluses,
            most_surplus,
            most_waste,
            most_items: space.spare_items(rest) as u64 + space.period + 1,
            average_items: rest.counts.iter().sum::<u64>() / rest.supply[0],
            fills: fills.flatten(),
        }
    }

    #[inline]
    fn with(&self, group: Filling, class: usize, count: u64) -> Filling {
        Filling {
            waste: group.waste - self.space.loads[class] * Length::from(count),
            num_items: group.num_items + count,
            slots: group.slots - count,
            ..group
        }
    }

    /// The groups that have an item of the `named` class, or all groups.
    fn list_around(&self, named: Option<usize>, limits: Limits<'_>, spent: &mut Effort) -> Listed {
        let empty = Filling {
            waste: -self.space.capacity,
            most_waste: self.most_waste,
            num_items: 0,
            slots: self.most_items.min(limits.most_items.max(1)),
        };
        let contents = Vec::from_iter(named.map(|class| Copies::new(class, 1)));
        let mut walk = Walk { lister: self, named, contents, others: Vec::new(), found: Vec::new(), limits };
        let flow = walk.extend(0, named.map_or(empty, |class| self.with(empty, class, 1)));
        *spent += Effort::of((limits.steps.left - walk.limits.steps.left) as usize + 10, NANOS_PER_STEP);
        Listed { patterns: walk.found, is_complete: flow.is_continue() }
    }

    fn exchanges(&self) -> Exchanges {
        Exchanges::InGroups(self.space.period as usize)
    }

    /// How many more items the group needs to use every slot.
    #[inline]
    fn num_missing(&self, group: &Filling) -> u64 {
        let period = self.space.period;
        if period == 1 { 0 } else { period - 1 - (group.num_items + 2 * period - 2) % period }
    }

    /// False only if no items from this position on complete the group.
    #[inline]
    fn may_complete(&self, position: usize, group: &Filling) -> bool {
        let is_in_reach = |slots: u64| {
            let most = self.surpluses.get(position.max(self.first_gaining)).copied().unwrap_or(0);
            group.waste + self.most_surplus[position].min(most.saturating_mul(slots.into())) >= 0
        };
        if group.most_waste < 0 || !is_in_reach(group.slots) {
            return false;
        }
        let least = self.surpluses[self.surpluses.len() - 1];
        position < self.first_gaining
            || (least.saturating_mul(self.num_missing(group).into()) <= group.most_waste - group.waste
                && self.fills.as_ref().is_none_or(|table| table.can_fill(position, self.most_waste - group.waste)))
    }
}

impl Lister for GroupLister<'_> {
    fn classes(&self) -> &[usize] {
        &self.smallest_first
    }

    fn list(&self, position: usize, limits: Limits<'_>, spent: &mut Effort) -> Listed {
        self.list_around(Some(self.smallest_first[position]), limits, spent)
    }

    fn list_shortest(&self, limits: Limits<'_>, spent: &mut Effort) -> Option<Listed> {
        Some(self.list_around(None, Limits { most_items: self.average_items, ..limits }, spent))
    }

    fn margins(&self, pattern: &Pattern) -> [i128; 2] {
        let waste = -pattern.load(&self.space.loads) - self.space.capacity;
        [0, self.most_waste - waste]
    }
}

/// The depth-first walk over the other items of a group.
struct Walk<'a> {
    lister: &'a GroupLister<'a>,
    named: Option<usize>,
    /// With the named item.
    contents: Vec<Copies>,
    /// The load of each other item.
    others: Vec<Length>,
    found: Vec<Pattern>,
    limits: Limits<'a>,
}

impl Walk<'_> {
    fn extend(&mut self, from: usize, mut group: Filling) -> ControlFlow<()> {
        let lister = self.lister;
        let GroupLister { surpluses, first_gaining, .. } = lister;
        // Any further items could go to another group.
        if group.waste >= 0 && lister.num_missing(&group) == 0 {
            return self.visit(&group);
        } else if self.contents.len() == MAX_DEPTH {
            return ControlFlow::Break(());
        } else if (1..=MAX_ITEMS_FOR_SUBSETS).contains(&self.others.len()) {
            // The walk has passed all classes but these.
            let to_come = lister.in_order.get(from).map_or(0..0, |&next| {
                if from < *first_gaining {
                    next..usize::MAX
                } else {
                    lister.in_order[lister.in_order.len() - 1]..next + 1
                }
            });
            let outside =
                Outside::new(&lister.space.loads, |class| !to_come.contains(&class) && self.is_left_over(class));
            let num_missing = lister.num_missing(&group) as usize;
            group.most_waste = lister.exchanges().most_waste_in_the_end(
                &self.others,
                group.waste,
                num_missing,
                group.most_waste,
                &outside,
            );
            self.limits.steps.left -= STEPS_PER_ITEM_EXCHANGED * self.others.len() as i64 + outside.steps_spent();
        }
        self.limits.steps.left -= 4;
        let too_much = surpluses[*first_gaining..].partition_point(|&surplus| surplus > group.most_waste - group.waste);
        self.try_each(from.max(first_gaining + too_much)..surpluses.len(), group)?;
        self.try_each(from..*first_gaining, group)
    }

    /// Tries each of these positions for the next items.
    fn try_each(&mut self, positions: std::ops::Range<usize>, group: Filling) -> ControlFlow<()> {
        let lister = self.lister;
        for position in positions.take_while(|&position| lister.may_complete(position, &group)) {
            let (class, surplus) = (lister.in_order[position], lister.surpluses[position]);
            let available = lister.counts[class] - u64::from(Some(class) == self.named);
            let most = available.min(group.slots);
            let most = if surplus > 0 { copies_within(group.most_waste - group.waste, surplus, most) } else { most };
            for count in (1..=most).rev() {
                if self.limits.steps.must_end_after(1) {
                    return ControlFlow::Break(());
                }
                let fuller = lister.with(group, class, count);
                if lister.may_complete(position + 1, &fuller) {
                    self.contents.push(Copies::new(class, count));
                    self.others.extend(std::iter::repeat_n(-surplus, count as usize));
                    self.extend(position + 1, fuller)?;
                    self.others.truncate(self.others.len() - count as usize);
                    self.contents.pop();
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn is_left_over(&self, class: usize) -> bool {
        Copies::count_in(&self.contents, class) < self.lister.counts[class]
    }

    fn visit(&mut self, group: &Filling) -> ControlFlow<()> {
        let outside = Outside::new(&self.lister.space.loads, |class| self.is_left_over(class));
        let most_waste = self.lister.exchanges().most_waste(&self.others, group.most_waste.min(group.waste), &outside);
        self.limits.steps.left -= STEPS_PER_ITEM_EXCHANGED * self.others.len() as i64 + outside.steps_spent();
        if group.waste <= most_waste {
            self.found.push(Pattern::new(0, self.contents.clone()));
        }
        if self.found.len() > self.limits.most_patterns { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

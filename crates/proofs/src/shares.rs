//! Whether any bin is worth more than a certificate of the kind `shares` says. A part is *worth* its share of its item's
//! price.

use std::collections::BTreeSet;

use crate::choice::Type;
use crate::int::{Int, ONE, PLENTY, ZERO, compare_products, index, int, quotient, share_rounded_up};
use crate::{Flaw, Work};

/// The search recurses once for each part in a bin.
const MAX_PARTS: usize = 1000;

/// The items that have one price, each replaced by one that is worth at least as much in any bin.
#[derive(Clone)]
#[allow(missing_docs, reason = "some fields explain themselves")]
pub struct Class<N> {
    /// The place of that price.
    pub place: usize,
    pub size: N,
    pub least_part: N,
    pub count: Int,
    pub price: Int,
    /// The places of the sets of types that its items are allowed in.
    pub sets: BTreeSet<usize>,
}

impl Class<Int> {
    /// The forms in which its items can be in a bin: whole with the bonus, or in any allowed part without it.
    pub fn whole_and_cut(self, bonus: Int) -> impl Iterator<Item = Self> {
        let whole = (bonus > ZERO).then(|| Self { price: self.price + bonus, least_part: self.size, ..self.clone() });
        let is_cut_of_use = self.price > ZERO && (bonus == ZERO || self.least_part < self.size);
        whole.into_iter().chain(is_cut_of_use.then_some(self))
    }

    /// The worth of so much of its items, rounded up.
    fn worth(&self, price: Int, amount: Int) -> Int {
        if self.size == ZERO { price } else { share_rounded_up(price, amount, self.size) }
    }
}

/// The classes that a type of bin admits.
pub struct Offers<'a> {
    /// Those that are worth the most for their size come first.
    classes: Vec<&'a Class<Int>>,
    /// The highest price from each of them on.
    highest: Vec<Int>,
    /// From each of them on, the place of the one that is worth the most for its size and its gap.
    densest: Vec<usize>,
    /// The room that each part takes beyond its size.
    gap: Int,
}

impl<'a> Offers<'a> {
    /// For these classes, if each part takes a `gap` more.
    pub fn new(mut classes: Vec<&'a Class<Int>>, gap: Int) -> Self {
        classes.sort_by(|a, b| compare_products([b.price, a.size], [a.price, b.size]));
        let mut highest: Vec<Int> = classes.iter().map(|class| class.price).collect();
        let mut densest: Vec<usize> = (0..classes.len()).collect();
        for (place, next) in (0..classes.len()).zip(1..classes.len()).rev() {
            highest[place] = highest[place].max(highest[next]);
            let (own, later) = (&classes[place], &classes[densest[next]]);
            if compare_products([later.price, own.size + gap], [own.price, later.size + gap]).is_gt() {
                densest[place] = densest[next];
            }
        }
        Self { classes, highest, densest, gap }
    }

    /// The most that items of this size and price are worth in so much room, with a gap for each.
    fn worth_in(&self, room: Int, size: Int, price: Int) -> Int {
        if size + self.gap == ZERO { PLENTY } else { share_rounded_up(price, room, size + self.gap) }
    }

    /// Checks that no bin of the type is worth more than `worth`.
    pub fn check_bin(&self, kind: &Type, worth: Int, work: &Work) -> Result<(), Flaw> {
        work.spend(self.classes.len(), 5000)?;
        if self.most_by_charging_for_slots(kind) <= worth {
            return Ok(());
        }
        Filling { offers: self, worth, chosen: Vec::new(), work }.extend(0, kind.capacity, kind.capacity, kind.slots)
    }

    /// A part is worth at most any charge for its slot, and its share of what the price has beyond that charge.
    fn most_by_charging_for_slots(&self, kind: &Type) -> Int {
        let most = |charge: Int| {
            let above_charge = self.classes.iter().filter(|class| class.price > charge);
            let beyond = above_charge.map(|class| self.worth_in(kind.capacity, class.size, class.price - charge));
            charge * kind.slots + beyond.fold(ZERO, Ord::max)
        };
        // The charge must cover the items that take no room.
        let without_room = self.classes.iter().filter(|class| class.size + self.gap == ZERO);
        let mut low = without_room.map(|class| class.price).fold(ZERO, Ord::max);
        let mut high = self.highest.first().copied().unwrap_or(ZERO);
        while high - low > int(2) {
            let third = quotient(high - low, int(3));
            if most(low + third) <= most(high - third) { high -= third } else { low += third }
        }
        most(low)
    }
}

/// The search through the items of one bin. Each gets its least part, and the rest of the room goes to the first ones.
struct Filling<'a> {
    offers: &'a Offers<'a>,
    worth: Int,
    chosen: Vec<usize>,
    work: &'a Work,
}

impl Filling<'_> {
    /// `spare` is the room beyond the least parts of the chosen items with their gaps, and `free` that beyond all of them.
    fn extend(&mut self, first: usize, spare: Int, free: Int, slots: Int) -> Result<(), Flaw> {
        let Offers { classes, highest, densest, gap } = self.offers;
        self.work.spend(self.chosen.len(), 30)?;
        let (mut worth, mut left) = (ZERO, spare);
        for class in self.chosen.iter().map(|&position| &classes[position]) {
            let more = left.min(class.size - class.least_part);
            worth += class.worth(class.price, class.least_part + more);
            left -= more;
        }
        if worth > self.worth {
            return Err(Flaw::BinOverpriced);
        } else if self.chosen.len() == MAX_PARTS {
            return Err(Flaw::ProofTooCostly);
        }
        // Later items are worth less for their room, so they gain only where it is free.
        for (position, class) in classes.iter().enumerate().skip(first).take_while(|_| free >= ZERO) {
            self.work.spend(1, 30)?;
            let best = &classes[densest[position]];
            let by_room = self.offers.worth_in(free, best.size, best.price);
            if worth + by_room.min(highest[position] * slots) <= self.worth {
                break;
            }
            let copies = self.chosen.iter().filter(|&&other| classes[other].place == class.place).count();
            if class.least_part + *gap <= spare && copies < index(class.count) {
                self.chosen.push(position);
                self.extend(position, spare - class.least_part - *gap, free - class.size - *gap, slots - ONE)?;
                self.chosen.pop();
            }
        }
        Ok(())
    }
}

//! Which items are allowed in which types of bin, and what follows from that alone. Types are numbered in the order of
//! their names.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rug::{Integer, Rational};

use crate::{BinType, RuledInstance};

/// With more sets of types than this, none of them is a [`Confinement`].
const MAX_CONFINEMENTS: usize = 256;

/// The different sets of types that the items are allowed in.
#[derive(Clone, Debug)]
pub struct Access {
    /// Each is in increasing order. The first has all types, and the others have fewer and are in lexicographic order.
    pub sets: Vec<Vec<usize>>,
    /// For each item, the place of its set. Items beyond the list have the first.
    set_of: Vec<usize>,
}

/// The items that are allowed nowhere but in some types of bin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Confinement {
    /// In increasing order.
    pub types: Vec<usize>,
    /// The sum of the items' padded sizes, each with one gap.
    pub size: Rational,
    /// How many of them need a slot.
    pub num_items: Integer,
}

/// Items and types of bin that have nothing to do with the others.
#[derive(Clone, Debug)]
pub struct Section {
    /// The numbers that its items have in the whole instance.
    pub items: Vec<usize>,
    /// Those items and types by themselves.
    pub instance: RuledInstance,
}

impl Access {
    /// Items that need no slot count as allowed everywhere.
    pub fn of(instance: &RuledInstance) -> &Self {
        instance.access.get_or_init(|| Self::new(instance))
    }

    fn new(instance: &RuledInstance) -> Self {
        let stock = instance.bin_types();
        let numbers: HashMap<&str, usize> =
            BinType::by_name(&stock).into_iter().map(|kind| &*kind.name).zip(0..).collect();
        // In this order, the places do not depend on the order of the items.
        let mut holders: BTreeMap<Vec<usize>, Vec<usize>> = BTreeMap::new();
        for (item, names) in instance.allowed_lists().enumerate() {
            let set: BTreeSet<usize> = names.iter().filter_map(|name| numbers.get(name.as_str()).copied()).collect();
            if (1..stock.len()).contains(&set.len()) && instance.needs_slot(item) {
                holders.entry(Vec::from_iter(set)).or_default().push(item);
            }
        }
        let mut set_of = vec![0; instance.allowed_lists().count()];
        for (items, place) in holders.values().zip(1..) {
            items.iter().for_each(|&item| set_of[item] = place);
        }
        Self { sets: [Vec::from_iter(0..stock.len())].into_iter().chain(holders.into_keys()).collect(), set_of }
    }

    /// Whether some item is kept out of some type.
    pub fn binds(&self) -> bool {
        self.sets.len() > 1
    }

    /// The place of an item's set.
    pub fn set_of(&self, item: usize) -> usize {
        self.set_of.get(item).copied().unwrap_or(0)
    }

    /// For each type, the places of the sets that have it, in increasing order.
    pub fn sets_by_type(&self) -> Vec<Vec<usize>> {
        let mut by_type = vec![Vec::new(); self.sets[0].len()];
        for (place, set) in self.sets.iter().enumerate() {
            for &kind in set {
                by_type[kind].push(place);
            }
        }
        by_type
    }

    /// For each type, a number that it shares with just those types that admit the same items.
    pub fn admission_numbers(&self) -> Vec<usize> {
        let mut firsts = HashMap::new();
        self.sets_by_type().into_iter().enumerate().map(|(kind, sets)| *firsts.entry(sets).or_insert(kind)).collect()
    }

    /// For each set but the first, the items whose own sets lie within it.
    pub fn confinements(&self, instance: &RuledInstance) -> Vec<Confinement> {
        if !self.binds() || self.sets.len() > MAX_CONFINEMENTS {
            return Vec::new();
        }
        let mut own = vec![(Rational::new(), Integer::new()); self.sets.len()];
        for (&place, size) in self.set_of.iter().zip(instance.padded().sizes()) {
            own[place].0 += size.0;
            own[place].1 += 1_u32;
        }
        let confined_to = |types: &Vec<usize>| {
            let is_within = |(set, _): &(&Vec<usize>, _)| set.iter().all(|kind| types.binary_search(kind).is_ok());
            let within = || self.sets.iter().zip(&own).filter(is_within).map(|(_, own)| own);
            let num_items: Integer = within().map(|(_, count)| count).sum();
            let size = within().map(|(size, _)| size).sum::<Rational>() + instance.rules().gap().0 * &num_items;
            Confinement { types: types.clone(), size, num_items }
        };
        self.sets[1..].iter().map(confined_to).collect()
    }

    /// The smallest sections, in the order of their first items. Items that need no slot are in none, and neither are
    /// types in which no item is allowed. It is empty if the whole instance is one section.
    pub fn sections(&self, instance: &RuledInstance) -> Vec<Section> {
        let items = || (0..instance.padded().num_items()).filter(|&item| instance.needs_slot(item));
        if !self.binds() || items().any(|item| self.set_of(item) == 0) {
            return Vec::new();
        }
        let leaders = self.linked_types();
        let mut members: BTreeMap<usize, (Vec<usize>, Vec<BinType>)> = BTreeMap::new();
        for item in items() {
            members.entry(leaders[self.sets[self.set_of(item)][0]]).or_default().0.push(item);
        }
        for (kind, leader) in BinType::by_name(&instance.bin_types()).into_iter().zip(&leaders) {
            members.entry(*leader).and_modify(|(_, stock)| stock.push(kind.clone()));
        }
        let mut members: Vec<_> = members.into_values().filter(|(_, stock)| stock.len() < leaders.len()).collect();
        members.sort_by_key(|(items, _)| items[0]);
        let section = |(items, stock): (Vec<usize>, _)| {
            Some(Section { instance: instance.only(&items, Some(stock)).ok()?, items })
        };
        members.into_iter().map(section).collect::<Option<_>>().unwrap_or_default()
    }

    /// For each type, the first one that a chain of sets links it to. The set of all types does not count.
    fn linked_types(&self) -> Vec<usize> {
        let sets_by_type = self.sets_by_type();
        let mut leaders: Vec<usize> = self.sets[0].clone();
        let mut is_followed = vec![false; self.sets.len()];
        is_followed[0] = true;
        for (leader, own_sets) in sets_by_type.iter().enumerate() {
            let mut to_follow = own_sets.clone();
            while let Some(place) = to_follow.pop() {
                if std::mem::replace(&mut is_followed[place], true) {
                    continue;
                }
                for &kind in &self.sets[place] {
                    if std::mem::replace(&mut leaders[kind], leader) != leader {
                        to_follow.extend(&sets_by_type[kind]);
                    }
                }
            }
        }
        leaders
    }
}

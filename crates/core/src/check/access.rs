//! Which items are allowed in which types of bin, and what follows from that alone. Types are numbered in the order of
//! their names.

use std::collections::{BTreeMap, HashMap};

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
        let mut sets = vec![Vec::from_iter(0..stock.len())];
        let mut places = HashMap::from([(sets[0].clone(), 0)]);
        let mut set_of = Vec::new();
        for (item, names) in instance.allowed_lists().enumerate() {
            let mut set: Vec<usize> = names.iter().filter_map(|name| numbers.get(name.as_str()).copied()).collect();
            set.sort_unstable();
            set.dedup();
            if set.is_empty() || !instance.needs_slot(item) {
                set_of.push(0);
                continue;
            }
            set_of.push(*places.entry(set).or_insert_with_key(|set| {
                let place = sets.len();
                sets.push(set.clone());
                place
            }));
        }
        // In this order, the places do not depend on the order of the items.
        let first_seen = sets.clone();
        sets[1..].sort_unstable();
        let places: HashMap<&Vec<usize>, usize> = sets.iter().zip(0..).collect();
        let new_places: Vec<usize> = first_seen.iter().map(|set| places[set]).collect();
        set_of.iter_mut().for_each(|place| *place = new_places[*place]);
        Self { sets, set_of }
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

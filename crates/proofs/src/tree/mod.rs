//! Whether a tree shows that there is no packing. The checker lists the patterns of each node itself, and takes from the
//! tree only the item to name, some prices, and the node that answers for each pattern.

mod dominance;
mod model;
mod patterns;
mod prices;
mod rules;
mod sorted_classes;
mod tables;
mod vector_patterns;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub use self::model::{Form, Model, State, weighted_sum};
use self::patterns::{Bin, Wanted, for_each_pattern};
use self::prices::Prices;
pub use self::rules::{BinRules, Profile};
use self::sorted_classes::SortedClasses;
use self::vector_patterns::for_each_vector_pattern;
use crate::certificates::{Child, ClassPrices, Node, Split};
use crate::choice::{Demand, Supply, can_be_met};
use crate::int::{Int, ONE, ZERO, int, place, quotient, sum, tally};
use crate::{Flaw, Work};

/// The most numbers that are kept for the nodes that wait, which is half a gibibyte.
const MAX_NUMBERS_WAITING: usize = 1 << 25;
/// The most that are kept of the states for which price lists were checked. Forgetting those only costs time.
const MAX_NUMBERS_CHECKED: usize = 1 << 22;

/// Checks that the first of the nodes refutes the root.
pub fn check_tree(
    model: &Model,
    root: State,
    nodes: &[Node],
    price_lists: &[ClassPrices],
    work: &Work,
) -> Result<(), Flaw> {
    let (room, slots, resources) = (Prices::of_room(model), Prices::of_slots(model), Prices::of_resources(model));
    let (waiting, checked) = Default::default();
    Walker { model, nodes, price_lists, room, slots, resources, waiting, checked, work }.walk(root)
}

/// Each class in a pattern, in order, with its number of items.
type Contents = Vec<(usize, Int)>;

impl State {
    fn has_bins(&self, kind: usize) -> bool {
        self.supply.bought[kind] + self.supply.on_sale[kind] > ZERO
    }

    /// Whether it has no item and no type of bin that the other lacks.
    fn is_part_of(&self, other: &Self) -> bool {
        self.counts.iter().zip(&other.counts).all(|(count, other)| count <= other)
            && (0..self.supply.bought.len()).all(|kind| !self.has_bins(kind) || other.has_bins(kind))
    }

    /// Only the items that are left keep their own bins.
    fn without(&self, contents: &Contents, supply: &Supply, model: &Model) -> Self {
        let (mut counts, mut supply) = (self.counts.clone(), supply.clone());
        for &(class, count) in contents {
            counts[class] -= count;
        }
        supply.on_sale[model.num_real_types()..].iter_mut().zip(&counts).for_each(|(on_sale, &count)| *on_sale = count);
        Self { counts, supply }
    }
}

struct Walker<'a> {
    model: &'a Model,
    nodes: &'a [Node],
    price_lists: &'a [ClassPrices],
    room: Prices,
    slots: Prices,
    resources: Vec<Prices>,
    /// What each node that is still to come must refute.
    waiting: BTreeMap<usize, State>,
    /// The price lists that were checked, each with the state that it was checked for.
    checked: BTreeMap<usize, (Rc<Prices>, State)>,
    work: &'a Work,
}

impl Walker<'_> {
    /// Parents come before their children, so a node is reached from all sides before its turn.
    fn walk(mut self, root: State) -> Result<(), Flaw> {
        self.waiting.insert(0, root);
        while let Some((number, state)) = self.waiting.pop_first() {
            let node = self.nodes.get(number).ok_or(Flaw::NodeNotRefuted { node: number })?;
            let prices = node.prices.map(|list| self.prices(place(list), &state, number)).transpose()?;
            let prices = prices.as_deref();
            match (node.class, node.shortest, node.split) {
                _ if self.is_refuted(&state, prices)? => {}
                (Some(class), false, None) => self.branch_on_patterns(number, Some(place(class)), &state, prices)?,
                (None, true, None) => self.branch_on_patterns(number, None, &state, prices)?,
                (None, false, Some(split)) => self.branch_on_bins(number, split, &state)?,
                _ => return Err(Flaw::NodeNotRefuted { node: number }),
            }
        }
        Ok(())
    }

    fn prices(&mut self, list: usize, state: &State, node: usize) -> Result<Rc<Prices>, Flaw> {
        if let Some((prices, _)) = self.checked.get(&list).filter(|(_, checked)| state.is_part_of(checked)) {
            return Ok(Rc::clone(prices));
        }
        if self.numbers_in(self.checked.len()) > MAX_NUMBERS_CHECKED {
            self.checked.clear();
        }
        let listed = self.price_lists.get(list).ok_or(Flaw::BadReference { node })?;
        let prices = Rc::new(Prices::checked(listed, self.model, state, self.work)?);
        self.checked.insert(list, (Rc::clone(&prices), state.clone()));
        Ok(prices)
    }

    fn state_len(&self) -> usize {
        self.model.loads.len().saturating_add(self.model.types.len().saturating_mul(2))
    }

    fn numbers_in(&self, num_states: usize) -> usize {
        num_states.saturating_mul(self.state_len())
    }

    /// Whether the bins that are left lack room, slots, a resource or worth by these prices, or are too few for a label.
    fn is_refuted(&self, state: &State, prices: Option<&Prices>) -> Result<bool, Flaw> {
        self.work.spend(self.state_len().saturating_mul(self.resources.len().saturating_add(1)), 20)?;
        let all = prices.into_iter().chain([&self.room, &self.slots]).chain(&self.resources);
        let mut demands: Vec<Demand> = all.map(|prices| prices.demand(&state.counts)).collect();
        let mut with_label: BTreeMap<u32, Int> = BTreeMap::new();
        for (class, &count) in state.counts.iter().enumerate() {
            for &label in &self.model.profile(class).labels {
                self.work.spend(1, 50)?;
                *with_label.entry(label).or_default() += count;
            }
        }
        let one_each = |needed| Demand { offers: vec![ONE; self.model.types.len()], needed };
        demands.extend(with_label.into_values().max().map(one_each));
        Ok(!can_be_met(&demands, &self.model.types, &state.supply, self.work)?)
    }

    /// Leaves a state to a later node. A node that is shared must refute the same items and bins for each parent.
    fn hand_over(&mut self, parent: usize, child: u32, mut state: State) -> Result<(), Flaw> {
        let child = place(child);
        let known = self.waiting.get(&child);
        let budget = known.map_or(state.supply.budget, |known| known.supply.budget.max(state.supply.budget));
        state.supply.budget = budget;
        let differs =
            |known: &State| known.counts != state.counts || Supply { budget, ..known.supply.clone() } != state.supply;
        if known.is_some_and(differs) || child <= parent || child >= self.nodes.len() {
            return Err(Flaw::BadReference { node: parent });
        }
        self.work.spend(self.state_len(), 10)?;
        self.waiting.insert(child, state);
        if self.numbers_in(self.waiting.len()) > MAX_NUMBERS_WAITING { Err(Flaw::ProofTooCostly) } else { Ok(()) }
    }

    fn branch_on_bins(&mut self, number: usize, split: Split, state: &State) -> Result<(), Flaw> {
        let kind = place(split.kind);
        let cost = self.model.types.get(kind).ok_or(Flaw::BadReference { node: number })?.cost;
        let (further, on_sale) = (int(split.at_most) - state.supply.bought[kind], state.supply.on_sale[kind]);
        if further >= ZERO {
            let mut fewer = state.clone();
            fewer.supply.on_sale[kind] = on_sale.min(further);
            self.hand_over(number, split.nodes[0], fewer)?;
        }
        if further < on_sale {
            let (mut more, count) = (state.clone(), (further + ONE).max(ZERO));
            more.supply.bought[kind] += count;
            more.supply.on_sale[kind] -= count;
            more.supply.budget -= cost * count;
            self.hand_over(number, split.nodes[1], more)?;
        }
        Ok(())
    }

    /// Goes through the patterns of an item of the `named` class, or without one, through the short groups.
    fn branch_on_patterns(
        &mut self,
        number: usize,
        named: Option<usize>,
        state: &State,
        prices: Option<&Prices>,
    ) -> Result<(), Flaw> {
        let is_group = self.model.period().is_some();
        let has_such_a_pattern =
            named.map_or(is_group, |class| state.counts.get(class).is_some_and(|&count| count > ZERO));
        // The rules of dominance need another group to exchange with.
        if !has_such_a_pattern || (is_group && state.supply.bought[0] <= ONE) {
            return Err(Flaw::NodeNotRefuted { node: number });
        }
        let node = &self.nodes[number];
        let children: BTreeMap<(usize, Contents), u32> =
            node.children.iter().map(|child| ((place(child.kind), contents_of(child)), child.node)).collect();
        self.work.spend(children.len(), 200)?;

        let wanted = if self.model.rules.bind() { Wanted::Any } else { Wanted::Undominated };
        let admits = |&kind: &usize| named.is_none_or(|class| self.model.admits(class, kind));
        for kind in (0..self.model.types.len()).filter(admits) {
            let Some(others) = self.after_one_bin(&state.supply, kind) else { continue };
            let (sorted, start) = self.start_of(named, kind, state, &others, prices)?;
            let mut needed = BTreeSet::new();
            let visit = &mut |chosen: &[(usize, Int)]| {
                let chosen = chosen.iter().map(|&(position, count)| (sorted.classes[position], count));
                let key = (kind, tally(chosen.chain(named.map(|class| (class, ONE))).collect()));
                if let Some(&child) = children.get(&key) {
                    needed.insert((child, key.1));
                } else if !self.is_refuted(&state.without(&key.1, &others, self.model), prices)? {
                    return Err(Flaw::ChildLeftOut { node: number });
                }
                Ok(())
            };
            if self.resources.is_empty() {
                for_each_pattern(self.model, &sorted, start, wanted, self.work, visit)?;
            } else {
                let most_spare = |(prices, limits): (&Prices, &Vec<Int>)| {
                    limits[kind] - prices.demand(&state.counts).shortfall(&self.model.types, &others)
                };
                let most_spare: Vec<Int> =
                    self.resources.iter().zip(&self.model.rules.limits).map(most_spare).collect();
                for_each_vector_pattern(self.model, &sorted, (start, kind), &most_spare, self.work, visit)?;
            }
            for (child, contents) in needed {
                self.hand_over(number, child, state.without(&contents, &others, self.model))?;
            }
        }
        Ok(())
    }

    /// What is left once a bin of this type is used, if there is one to be had.
    fn after_one_bin(&self, supply: &Supply, kind: usize) -> Option<Supply> {
        let mut left = supply.clone();
        if left.bought[kind] > ZERO {
            left.bought[kind] -= ONE;
        } else {
            left.on_sale[kind] -= ONE;
            left.budget -= self.model.types[kind].cost;
        }
        (left.on_sale[kind] >= ZERO && left.budget >= ZERO).then_some(left)
    }

    /// The other items, and the named one in a bin that must take what the `others` cannot.
    fn start_of(
        &self,
        named: Option<usize>,
        kind: usize,
        state: &State,
        others: &Supply,
        prices: Option<&Prices>,
    ) -> Result<(SortedClasses, Bin), Flaw> {
        self.work.spend(self.state_len(), 50)?;
        let Model { loads, types, .. } = self.model;
        let least = |prices: &Prices| prices.demand(&state.counts).shortfall(types, others);
        let is_group = self.model.period().is_some();
        let (of_classes, least_worth) = match prices {
            Some(prices) if is_group => prices.reduced(self.model, least(prices)),
            Some(prices) => (prices.of_classes.clone(), least(prices)),
            None => (vec![ZERO; loads.len()], ZERO),
        };
        let mut sorted = SortedClasses::default();
        let first_negative = loads.partition_point(|&load| load >= ZERO);
        let in_order = (0..first_negative).chain((first_negative..loads.len()).rev());
        for other in in_order.filter(|&other| self.model.admits(other, kind)) {
            sorted.push(other, loads[other], state.counts[other] - int(Some(other) == named), of_classes[other]);
        }
        let capacity = types[kind].capacity;
        let slots = if is_group { -least(&self.slots) } else { types[kind].slots };
        let empty = |slots| Bin::new(capacity, capacity - least(&self.room), slots, least_worth);
        let mut start = match named {
            Some(class) => empty(slots).with(loads[class], of_classes[class], ONE),
            None => empty(quotient(sum(state.counts.iter().copied()), state.supply.bought[kind])),
        };
        start.named = named;
        Ok((sorted, start))
    }
}

/// The items of a child, which a tree may list in any order, and a class more than once.
fn contents_of(child: &Child) -> Contents {
    let listed = child.items.iter().filter(|&&(_, count)| count > 0);
    tally(listed.map(|&(class, count)| (place(class), int(count))).collect())
}

//! An instance in the terms of the checker of trees: classes of equal items, on whole numbers.

#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::HashMap;

use rayon::prelude::*;
use rug::{Integer, Rational};
use splitpack_proofs::choice::{Supply, Type};
use splitpack_proofs::int::{Int, ONE, PLENTY, ZERO, int, quotient, short, sum, tally};
use splitpack_proofs::tree::{BinRules, Form, Model, State, check_tree, weighted_sum};

use super::supply::Choices;
use super::{Access, Fault, Profiles, Verdict, Work};
use crate::numbers::{Number, Scaled};
use crate::rules::RulesInForce;
use crate::{BinSpec, BinType, Instance, RuledInstance, Size, Tree, each_width};

/// Checks that no packing of whole items fits any of these choices of bins.
pub(super) fn check_bin_tree(instance: &RuledInstance, choices: Choices<'_>, tree: &Tree, work: &Work) -> Verdict {
    // Ignoring the rules only adds packings to those that the tree rules out.
    let profiles = tree.with_rules.then(|| Profiles::of(instance, None)).transpose()?;
    refutes(tree, instance.model_of_bins(choices, profiles)?, work)
}

/// Checks that the items do not split into the groups that so many bins would need.
pub(super) fn check_group_tree(instance: &Instance, bins: &Integer, tree: &Tree, work: &Work) -> Verdict {
    refutes(tree, model_of_groups(instance, bins)?, work)
}

/// It is never false, since a tree that falls short has a node that is at fault.
fn refutes(tree: &Tree, (model, root): (Model, State), work: &Work) -> Verdict {
    check_tree(&model, root, &tree.nodes, &tree.price_lists, work)?;
    Ok(true)
}

/// The different sizes, largest first, in units of `1 / scale`. A size comes once for each of its profiles, in order.
struct Classes {
    sizes: Vec<Int>,
    profiles: Vec<usize>,
    counts: Vec<Int>,
    scale: i128,
}

impl Classes {
    fn of(instance: &Instance, keeps_empty: bool, profiles: Option<&Profiles>) -> Result<Self, Fault> {
        each_width!(instance.scaled(), scaled => Self::of_scaled(scaled, keeps_empty, profiles))
            .ok_or(Fault::ProofTooCostly)
    }

    fn of_scaled<N: Number>(scaled: &Scaled<N>, keeps_empty: bool, profiles: Option<&Profiles>) -> Option<Self> {
        // Equal neighbours are counted at once, so that many copies take no memory.
        let mut runs: Vec<((Reverse<Int>, usize), Int)> = Vec::new();
        for (item, size) in scaled.sizes.iter().enumerate().filter(|(_, size)| keeps_empty || !size.is_nil()) {
            let class = (Reverse(int(size.to_machine()?)), profiles.map_or(0, |profiles| profiles.place_of(item)));
            match runs.last_mut() {
                Some((last, count)) if *last == class => *count += ONE,
                _ => runs.push((class, ONE)),
            }
        }
        // The tally would sort them on one thread.
        runs.par_sort_unstable();
        let (sizes, profiles, counts) =
            tally(runs).into_iter().map(|((Reverse(size), profile), count)| (size, profile, count)).collect();
        Some(Self { sizes, profiles, counts, scale: scaled.scale })
    }

    /// How many of the smallest items fit this room.
    fn most_within(&self, mut room: Int) -> Int {
        let mut fitting = ZERO;
        for (&size, &count) in self.sizes.iter().zip(&self.counts).rev() {
            if size * count > room {
                return fitting + quotient(room, size);
            }
            room -= size * count;
            fitting += count;
        }
        fitting
    }
}

impl RuledInstance {
    /// Whether its rules leave an item only one piece.
    pub(crate) fn stays_whole(&self, item: usize) -> bool {
        let RulesInForce { grain, max_pieces, min_piece, allowed: _, contents: _ } = self.rules_of(item);
        if max_pieces.is_some_and(|most| most.get() == 1) {
            return true;
        }
        let Size(size) = self.padded().size(item).unwrap_or_default();
        size.is_zero() || grain.into_iter().chain(min_piece).any(|least| size < least.0.clone() * 2_u32)
    }

    /// Checks that every packing of whole items into bins of the `stock`, which cost nothing, leaves out so much value.
    pub(super) fn check_tree_of_omission(&self, stock: &[BinType], value: &Size, tree: &Tree, work: &Work) -> Verdict {
        let unit = self.step_of_values();
        let profiles = Profiles::of(self, Some(&unit))?;
        let choices = Choices { stock, below: Some(&(value.0.clone() / unit)) };
        let (mut model, mut root) = self.model_of_bins(choices, Some(profiles))?;
        model.add_own_bins(&mut root)?;
        refutes(tree, (model, root), work)
    }

    /// Whole items, in any of these choices of bins.
    fn model_of_bins(&self, choices: Choices<'_>, profiles: Option<Profiles>) -> Result<(Model, State), Fault> {
        if let Some(item) = (0..self.padded().num_items()).find(|&item| !self.stays_whole(item)) {
            return Err(Fault::ItemMayBeCut { item });
        }
        let mut classes = Classes::of(self.gross(), self.rules().keep_empty, profiles.as_ref())?;
        let total = Rational::from(short(weighted_sum(&classes.sizes, &classes.counts).0.into())?.0);
        // Room that is less than the greatest common divisor of the sizes is of no use.
        let divisor = classes.sizes.iter().fold(Integer::new(), |divisor, size| divisor.gcd(&size.0.into()));
        let divisor = short(divisor.into())?.max(ONE);
        classes.sizes = classes.sizes.iter().map(|&size| quotient(size, divisor)).collect();
        let gross_capacity = |spec: &BinSpec| self.rules().gross_capacity(spec) * classes.scale;
        let in_units = |spec: &BinSpec| short(gross_capacity(spec).min(total.clone()) / divisor.0);
        let (mut types, supply) = choices.supply(sum(classes.counts.iter().copied()), in_units)?;
        let rules = profiles
            .map(|profiles| self.rules_for(profiles, choices.stock, &mut types))
            .transpose()?
            .unwrap_or_default();

        let (mut has_scarce_slots, mut most_items) = (false, Vec::new());
        for (kind, &count) in types.iter().zip(&supply.on_sale) {
            let fitting = classes.most_within(kind.capacity);
            has_scarce_slots |= count > ZERO && kind.slots < fitting;
            most_items.push(fitting.min(kind.slots));
        }
        let form = Form::Bins { has_scarce_slots, most_items };
        let model = Model { loads: classes.sizes, profiles: classes.profiles, rules, types, form };
        Ok((model, State { counts: classes.counts, supply }))
    }

    /// The rules on what a bin may hold. It marks the `types` that are alike in those.
    fn rules_for(&self, profiles: Profiles, stock: &[BinType], types: &mut [Type]) -> Result<BinRules, Fault> {
        let access = Access::of(self);
        let of_types: Vec<Vec<Int>> =
            BinType::by_name(stock).into_iter().map(|kind| profiles.limits_in(self, kind)).collect::<Result<_, _>>()?;
        let mut firsts = HashMap::new();
        let rules_of_types = access.admission_numbers().into_iter().zip(&of_types);
        for (number, (kind, key)) in types.iter_mut().zip(rules_of_types).enumerate() {
            kind.admission = *firsts.entry(key).or_insert(number);
        }
        let of_resource = |resource: usize| of_types.iter().map(|limits| limits[resource]).collect();
        let limits = (0..profiles.list[0].uses.len()).map(of_resource).collect();
        Ok(BinRules { profiles: profiles.list, sets: access.sets.clone(), limits, first_own_type: None })
    }
}

/// The groups that use every slot of exactly so many bins. A tree shows nothing unless there is at least one.
fn model_of_groups(instance: &Instance, bins: &Integer) -> Result<(Model, State), Fault> {
    let Classes { sizes, profiles, counts, scale } = Classes::of(instance, false, None)?;
    let (spec, num_items) = (instance.spec().clone(), sum(counts.iter().copied()));
    let period = Integer::from(spec.k()) - 1_u32;
    let num_groups = num_items.0 - period.clone() * bins;
    if period.is_zero() || num_groups < 1 || bins.is_negative() {
        return Err(Fault::NodeNotRefuted { node: 0 });
    }
    let (period, num_groups) = (short(period.into())?, short(num_groups.into())?);
    let capacity = spec.capacity().0.clone() * scale;
    if !capacity.is_integer() {
        return Err(Fault::ProofTooCostly);
    }
    let capacity = short(capacity)?;
    short((period * weighted_sum(&sizes, &counts) + capacity * num_items).0.into())?;

    let loads = sizes.iter().map(|&size| period * size - capacity).collect();
    let sizes = sizes.iter().map(|size| Rational::from((size.0, capacity.0))).collect();
    let types = vec![Type { capacity: -capacity, slots: PLENTY, cost: ZERO, admission: 0 }];
    let supply = Supply { bought: vec![num_groups], on_sale: vec![ZERO], budget: ZERO };
    let form = Form::Groups { period, sizes };
    Ok((Model { loads, profiles, rules: BinRules::default(), types, form }, State { counts, supply }))
}

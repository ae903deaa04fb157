//! Every kind of bound, and every no, against every kind of proof. Each comes down to this: no packing stays below some
//! number of bins or some cost.

use std::num::NonZeroU64;

use rug::{Integer, Rational};

use super::bound::total_size;
use super::largest::largest_item_fits_no_group;
use super::obstacle::{Obstacle, fewest_parts};
use super::supply::{Choices, num_bins_in};
use super::tree::{check_bin_tree, check_group_tree};
use super::{Access, Fault, Recheck, Verdict, Work, shares};
use crate::certificates::SectionBound;
use crate::moves::Allowance;
use crate::numbers::Number;
use crate::{BinBudget, BinType, Proof, RuledInstance, Sections, Size};

/// What a proof is to show.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Assertion<'a> {
    /// No packing has fewer bins.
    Bins(&'a Integer),
    /// No packing costs less.
    Cost(&'a Size),
    /// No smaller capacity holds the items within the budget.
    Capacity(BinBudget, &'a Size),
    /// No packing into the stock has a lower fill in its fullest bin.
    Fill(&'a Size),
    /// No packing in so many bins has fewer cuts.
    Cuts { bins: &'a Integer, cuts: &'a Integer },
    /// No packing within the allowance moves less from the old map.
    Moved(&'a Allowance, &'a Size),
    /// No packing into so many bins, or else into the stock, leaves out less.
    LeftOut(Option<NonZeroU64>, &'a Size),
    /// There is no packing at all.
    NoPacking,
    /// No capacity is enough for so many bins.
    NoCapacity(NonZeroU64),
}

#[doc(hidden)]
impl RuledInstance {
    /// Rechecks an assertion by its proof.
    pub fn recheck(&self, assertion: Assertion<'_>, proof: &Proof, work: &Work) -> Result<Recheck, Fault> {
        match assertion {
            _ if self.is_shown(assertion, proof, work)? => Ok(Recheck::Confirmed),
            _ if *proof == Proof::Search => Ok(Recheck::NotCheckable),
            Assertion::Cost(cost) => Err(Fault::CostBoundTooHigh { claimed: cost.clone() }),
            Assertion::Capacity(_, capacity) => Err(Fault::CapacityBoundTooHigh { claimed: capacity.clone() }),
            Assertion::Fill(fill) => Err(Fault::FillBoundTooHigh { claimed: fill.clone() }),
            _ => Err(Fault::ProofFallsShort { kind: proof.kind() }),
        }
    }

    fn is_shown(&self, assertion: Assertion<'_>, proof: &Proof, work: &Work) -> Verdict {
        match assertion {
            Assertion::Cost(cost) => Ok(self.needs_cost(&cost.0, proof, work)? || cost <= self.cost_of_room().value()),
            Assertion::Capacity(budget, capacity) => self.needs_capacity(budget, capacity, proof, work),
            Assertion::Fill(fill) => self.needs_fill(fill, proof, work),
            Assertion::LeftOut(bins, value) => self.must_leave_out(&self.bins_on_hand(bins)?, value, proof, work),
            Assertion::Cuts { bins, cuts } => self.needs_cuts(bins, cuts, proof, work),
            _ if *proof == Proof::Search => Ok(false),
            Assertion::Moved(allowance, moved) => match proof {
                _ if moved.is_zero() => Ok(true),
                Proof::MoveTree(tree) => self.must_move(allowance, moved, tree, work),
                _ => Ok(false),
            },
            Assertion::Bins(claimed) => match self.bins_by_a_sum(proof, work)? {
                Some(proven) if proven < *claimed => Err(Fault::BoundTooHigh { claimed: claimed.clone(), proven }),
                Some(_) => Ok(true),
                None => self.needs_bins(claimed, proof, work),
            },
            Assertion::NoPacking => self.has_no_packing(proof, work),
            Assertion::NoCapacity(bins) => {
                let slots = Integer::from(self.instance().spec().k()) * bins.get();
                Ok((*proof == Proof::Parts && self.num_items_with_a_part() > slots)
                    || self.with_room_for_all().needs_bins(&(Integer::from(bins.get()) + 1_u32), proof, work)?)
            }
        }
    }

    /// The bins that one resource needs by its volume, or one label by its parts, with its name.
    pub fn bins_by_contents(&self, proof: &Proof) -> Option<(Integer, &str)> {
        match proof {
            Proof::Volume => self.scarcest_resource(),
            Proof::Parts => self.commonest_label(),
            _ => None,
        }
    }

    /// The same items in equal bins, each of which has room for all of them.
    #[must_use]
    pub fn with_room_for_all(&self) -> Self {
        let (items, spec) = (self.padded(), self.instance().spec());
        let room = self.rules().load(total_size(items), items.num_items());
        let room = room + self.alignments_of_items().map(Size::as_rational).sum::<Rational>();
        self.with_spec(spec.resized(room).unwrap_or_else(|| spec.clone()))
    }

    /// Whether the proof shows that no packing has fewer bins.
    pub(super) fn needs_bins(&self, bins: &Integer, proof: &Proof, work: &Work) -> Verdict {
        let too_few = bins.clone() - 1_u32;
        match proof {
            _ if too_few.is_negative() => Ok(true),
            Proof::LargestItem => {
                Ok(largest_item_fits_no_group(&self.reduced(), &too_few) || self.has_no_packing(proof, work)?)
            }
            Proof::GroupTree(tree) => check_group_tree(&self.reduced(), &too_few, tree, work),
            Proof::BinTree(_) | Proof::Shares(_) => {
                let at_one_each = |kind: &BinType| BinType { cost: 1.into(), ..kind.clone() };
                let stock: Vec<BinType> = self.bin_types().iter().map(at_one_each).collect();
                self.rules_out(Choices { stock: &stock, below: Some(&bins.into()) }, proof, work)
            }
            _ => Ok(self.bins_by_a_sum(proof, work)?.is_some_and(|proven| proven >= *bins)),
        }
    }

    /// Whether the proof shows that no packing costs less.
    fn needs_cost(&self, cost: &Rational, proof: &Proof, work: &Work) -> Verdict {
        let stock = &*self.bin_types();
        let cheapest = stock.iter().filter(|kind| kind.count != Some(0)).map(|kind| &kind.cost.0).min();
        match (proof, cheapest.filter(|cheapest| cheapest.is_positive())) {
            (Proof::Sections(sections), _) => Ok(self.cost_of_sections(sections, work)?.is_none_or(|sum| sum >= *cost)),
            (Proof::BinTree(_) | Proof::Shares(_), _) => {
                self.rules_out(Choices { stock, below: Some(cost) }, proof, work)
            }
            // Each bin costs at least what the cheapest type does.
            (_, Some(cheapest)) => self.needs_bins(&cost.ceil_div(cheapest).to_integer(), proof, work),
            (_, None) => Ok(false),
        }
    }

    pub(super) fn has_no_packing(&self, proof: &Proof, work: &Work) -> Verdict {
        let stock = &*self.bin_types();
        match proof {
            Proof::Volume => Ok(Obstacle::of_room(self, stock).is_some()),
            Proof::LargestItem => Ok(fewest_parts(self, stock).is_err()),
            Proof::Sections(sections) => Ok(self.cost_of_sections(sections, work)?.is_none()),
            Proof::Parts => Ok(Obstacle::of_parts(self, stock).is_some()),
            Proof::BinTree(_) | Proof::Shares(_) => self.rules_out(Choices { stock, below: None }, proof, work),
            _ => match num_bins_in(stock) {
                Some(all_bins) => self.needs_bins(&(all_bins + 1_u32), proof, work),
                None => Ok(false),
            },
        }
    }

    /// The sum of the sections' bounds, or `None` if one of them has no packing.
    fn cost_of_sections(&self, proof: &Sections, work: &Work) -> Result<Option<Rational>, Fault> {
        let mut sections = Access::of(self).sections(self).into_iter().enumerate();
        let mut sum = Some(Rational::new());
        for SectionBound { section: number, cost, proof } in &*proof.bounds {
            // The search goes on from the last section, so none can count twice.
            let (_, section) =
                sections.find(|(place, _)| place == number).ok_or(Fault::NoSuchSection { section: *number })?;
            let assertion = cost.as_ref().map_or(Assertion::NoPacking, Assertion::Cost);
            if section.instance.recheck(assertion, proof, work)? == Recheck::NotCheckable {
                return Err(Fault::ProofFallsShort { kind: proof.kind() });
            }
            sum = sum.zip(cost.as_ref()).map(|(sum, cost)| sum + &cost.0);
        }
        Ok(sum)
    }

    /// Whether a proof that knows the stock shows that no packing fits any of these choices.
    fn rules_out(&self, choices: Choices<'_>, proof: &Proof, work: &Work) -> Verdict {
        match proof {
            Proof::BinTree(tree) => check_bin_tree(self, choices, tree, work),
            Proof::Shares(shares) => shares::rules_out(self, choices, shares, work),
            _ => Ok(false),
        }
    }
}

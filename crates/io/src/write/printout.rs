//! An answer, with what is needed to describe it. Every writer works on this.

use std::borrow::Cow;
use std::io::{self, Write};

use splitpack_core::answer::{Answer, Objective, Omission, Packed};
use splitpack_core::moves::Repacking;
use splitpack_core::numbers::Number;
use splitpack_core::rules::Resource;
use splitpack_core::{
    BinType, Bound, CutsBound, Instance, Integer, LowerBound, Method, Move, Proof, RuledInstance, Rules, Size,
};

use super::contents::Usage;
use super::map::{MapRow, map_of};
use crate::escape::{clipped, excerpt, plural};
use crate::unit::{Unit, show};
use crate::{DrawOptions, Picture, draw_with};

const MAX_VALUE_IN_A_TITLE: usize = 32;

/// An answer, with what is needed to describe it.
#[derive(Clone, Debug)]
pub struct Printout<'a> {
    /// The name of the algorithm.
    pub algorithm: &'a str,
    /// How the items were read, for the text summary.
    pub reading: Option<&'a str>,
    /// The same for the stock.
    pub stock_reading: Option<&'a str>,
    /// The unit in which text shows sizes.
    pub unit: Option<&'a Unit>,
    /// The same for each resource.
    pub resource_units: &'a [Option<Unit>],
    /// Why there is no packing, for one of many rows.
    pub error: Option<String>,
    /// Whether the instance was made from the packing, and so has the padded sizes alone.
    pub(crate) is_stored: bool,
    pub(super) answer: Cow<'a, Answer>,
    /// The items at their padded sizes, with the bins that the answer is for.
    pub(super) instance: &'a Instance,
    pub(super) ruled: Option<&'a RuledInstance>,
}

impl<'a> Printout<'a> {
    /// For the least capacity, the instance must have the capacity that was found.
    pub fn new(algorithm: &'a str, instance: &'a RuledInstance, answer: &'a Answer) -> Self {
        let answer = Cow::Borrowed(answer);
        Self {
            algorithm,
            reading: None,
            stock_reading: None,
            unit: None,
            resource_units: &[],
            error: None,
            is_stored: false,
            answer,
            instance: instance.padded(),
            ruled: Some(instance),
        }
    }

    /// Draws the packing. A no has none, and nothing is written for it.
    pub fn draw(&self, out: &mut dyn Write, picture: Picture, hex: bool) -> io::Result<()> {
        let Some(packed) = self.answer.packed() else { return Ok(()) };
        let usage = Usage::of(self, &packed.packing);
        let options = DrawOptions {
            notes: usage
                .iter()
                .flat_map(|usage| (0..packed.packing.num_runs()).map(|run| usage.in_words(run).join(", ")))
                .collect(),
            left_out: self.left_out_in_words().collect(),
            unit: self.unit.cloned(),
            hex,
            stock: self.stock().unwrap_or_default().to_vec(),
            rules: self.rules().cloned().unwrap_or_default(),
            moves: self.moves().unwrap_or_default().to_vec(),
            result: Some(result_in_a_title(packed, self.unit_of(&packed.objective))),
        };
        draw_with(out, picture, &packed.packing, self.instance.spec(), self.instance.names(), &options)
    }

    /// Whether the answer is more than a no.
    pub fn has_packing(&self) -> bool {
        self.answer.packed().is_some()
    }

    /// What is to be done, if the answer is a repacking.
    pub fn moves(&self) -> Option<&[Move]> {
        Some(&self.repacking()?.moves)
    }

    pub(super) fn repacking(&self) -> Option<&Repacking> {
        self.answer.packed()?.repacking()
    }

    /// The memory map: a row for each part, bin by bin.
    pub fn map(&self) -> Vec<MapRow> {
        self.answer.packed().map(|packed| map_of(self.instance, &packed.packing, self.rules())).unwrap_or_default()
    }

    /// Why the items do not fit, if that is the answer.
    pub fn refusal(&self) -> Option<String> {
        let Answer::DoesNotFit { max_bins, bins } = &*self.answer else { return None };
        let why = match (bins.proof(), self.cause_of(bins)) {
            (Proof::Volume, Some(resource)) => format!("for {resource}, they need"),
            (_, Some(label)) => format!("to keep those with {label} apart, they need"),
            (Proof::Volume, _) => "their total size needs".to_owned(),
            (Proof::Parts, _) => "to give each part a slot, they need".to_owned(),
            _ => format!("{} shows that they need", source_of(bins)),
        };
        Some(format!("the items do not fit {}: {why} at least {}", plural(max_bins, "bin"), bins.bins()))
    }

    /// The resource or the label that a bound on the bins comes from, if it does.
    pub(super) fn cause_of(&self, bins: &LowerBound) -> Option<String> {
        let ruled = self.ruled?.within_margins().ok()?;
        let (_, name) = ruled.bins_by_contents(bins.proof()).filter(|(needed, _)| needed >= bins.bins())?;
        Some(format!("the {} `{}`", if *bins.proof() == Proof::Volume { "resource" } else { "label" }, excerpt(name)))
    }

    /// The cuts of its packing, and the best bound on them.
    pub fn cuts(&self, packed: &Packed) -> (Integer, Bound<Integer>) {
        let packing = &packed.packing;
        let simple = || match self.ruled {
            Some(ruled) => CutsBound::simple(&ruled.in_whole_grains(), packing.num_bins()).into(),
            None => CutsBound::simple(self.instance, packing.num_bins()).into(),
        };
        (packed.num_cuts(self.instance), packed.cuts.clone().unwrap_or_else(simple))
    }

    /// The rules for all items, if there is any rule or a stock.
    pub(super) fn rules(&self) -> Option<&'a Rules> {
        self.ruled.filter(|ruled| ruled.has_rules()).map(RuledInstance::rules)
    }

    pub(super) fn resources(&self) -> &'a [Resource] {
        self.rules().map_or(&[], |rules| &rules.resources)
    }

    pub(super) fn stock(&self) -> Option<&'a [BinType]> {
        self.ruled?.stock()
    }

    pub(super) fn show(&self, size: &Size) -> String {
        show(size, self.unit)
    }

    pub(super) fn show_value(&self, objective: &Objective, value: &Size) -> String {
        show_value(objective, value, self.unit_of(objective))
    }

    /// A stored packing does not say whether its items had values of their own.
    fn unit_of(&self, objective: &Objective) -> Option<&'a Unit> {
        let has_own_value = |item| self.ruled.is_some_and(|ruled| ruled.rules_of(item).contents.value.is_some());
        unit_of_value(objective, self.unit, || self.is_stored || (0..self.instance.num_items()).any(has_own_value))
    }

    /// What is left out, if that is the question.
    pub(super) fn omission(&self) -> Option<&Omission> {
        match &self.answer.packed()?.objective {
            Objective::LeftOut(omission) => Some(omission),
            _ => None,
        }
    }

    /// Whether its packing says where the parts lie.
    pub(super) fn has_offsets(&self) -> bool {
        self.answer.packed().is_some_and(|packed| packed.packing.offsets().is_some())
    }

    /// Whether it answers the question for the least fill.
    pub(super) fn is_even(&self) -> bool {
        matches!(self.answer.packed(), Some(Packed { objective: Objective::Fill { .. }, .. }))
    }
}

/// A value of the objective. Only a capacity and an amount that is moved or left out have the unit of the sizes.
fn show_value(objective: &Objective, value: &Size, unit: Option<&Unit>) -> String {
    match objective {
        Objective::Capacity { .. } | Objective::Moved(_) | Objective::LeftOut(_) => show(value, unit),
        Objective::Fill { .. } => as_percentage(value),
        Objective::Bins | Objective::Fit { .. } | Objective::Cost { .. } => show(value, None),
    }
}

/// The unit of the sizes, unless the objective is the value of items that may have values of their own.
pub fn unit_of_value<'a>(
    objective: &Objective,
    unit: Option<&'a Unit>,
    may_have_values: impl FnOnce() -> bool,
) -> Option<&'a Unit> {
    unit.filter(|_| !(matches!(objective, Objective::LeftOut(_)) && may_have_values()))
}

/// The value and its bound, for the title of a picture. That gives the bins and their capacity already.
pub fn result_in_a_title(packed: &Packed, unit: Option<&Unit>) -> String {
    let shown = |value: &Size| clipped(&show_value(&packed.objective, value, unit), MAX_VALUE_IN_A_TITLE);
    let (value, bound) = (shown(&packed.value()), shown(packed.bound().value()));
    match packed.objective {
        Objective::Bins | Objective::Fit { .. } => format!("lower bound {bound}"),
        Objective::Capacity { .. } => format!("lower bound on the capacity {bound}"),
        Objective::Cost { .. } => format!("cost {value}, lower bound {bound}"),
        Objective::Fill { .. } => format!("peak fill {value}, lower bound {bound}"),
        Objective::Moved(_) => format!("{value} moved, lower bound {bound}"),
        Objective::LeftOut(_) => format!("{value} left out, lower bound {bound}"),
    }
}

/// A share as an exact percentage if that is short, and else as a fraction with the percentage that it is near.
pub(super) fn as_percentage(share: &Size) -> String {
    let percent = share.as_rational().clone() * 100_u32;
    if (percent.clone() * 100_u32).is_integer() {
        format!("{}%", percent.to_size(1).to_decimal_or_fraction())
    } else {
        format!("{share}, about {:.2}%", percent.to_f64())
    }
}

/// What a bound comes from, in a few words.
pub(super) fn source_of<V>(bound: &Bound<V>) -> &'static str {
    match (bound.proof(), bound.method()) {
        (Proof::Volume, _) => "the total size",
        (Proof::Parts, _) => "the number of parts",
        (Proof::Prices(_), _) => "a price certificate",
        (Proof::GroupTree(tree) | Proof::BinTree(tree), _)
            if tree.nodes.len() > 1 || tree.nodes.iter().any(|root| root.class.is_some() || root.shortest) =>
        {
            "a search tree"
        }
        (Proof::GroupTree(tree) | Proof::BinTree(tree), _) if !tree.price_lists.is_empty() => "a price certificate",
        (Proof::Shares(shares), _) if !shares.prices.is_empty() => "a price certificate",
        (Proof::GroupTree(_) | Proof::BinTree(_) | Proof::Shares(_), _) => "a count of room and slots",
        (Proof::MoveTree(tree), _) if tree.nodes.len() > 1 => "a search tree",
        (Proof::MoveTree(tree), _) if tree.price_lists.iter().all(|list| list.items.is_empty()) => {
            "what each bin can keep"
        }
        (Proof::MoveTree(_), _) => "prices on what each bin can keep",
        (Proof::Collisions, _) => "the items that collide",
        (Proof::Sections(_), _) => "the bounds of separate sections",
        (Proof::LargestItem, _) => "the largest item",
        (_, Some(Method::Lp)) => "a linear programme",
        (_, Some(Method::Counting)) => "a count of room and slots",
        (_, Some(Method::LargestItem)) => "the largest item",
        (_, Some(Method::Rounding)) => "rounding up a proven bound",
        _ => "an exhaustive search",
    }
}

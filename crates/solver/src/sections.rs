//! The one search that every question is made of. Allowed types may divide its instance into sections, each of which is
//! then routed by itself.

use splitpack_core::answer::{Objective, Packed};
use splitpack_core::certificates::SectionBound;
use splitpack_core::check::{Access, Section};
use splitpack_core::numbers::Number;
use splitpack_core::{
    Bound, Integer, LowerBound, Method, Names, Packing, PackingBuilder, Proof, Rational, RuledInstance, Sections, Size,
};
use splitpack_engine::{Best, Effort, Found, Refusal};

use crate::Progress;
use crate::context::Context;
use crate::error::Failure;
use crate::known::simple_bound;
use crate::routing::Search;

/// What each section gets in the first round.
const FIRST_BUDGET: Effort = Effort::from_millis(50);

/// A lower bound on the bins, and the best packing if any was found.
pub(crate) type Searched = (LowerBound, Option<Packed>);

/// The best that is known of one section.
struct Standing<'a> {
    section: &'a Section,
    /// With its cost.
    best: Option<(Size, Best)>,
    bound: Bound<Size>,
}

impl Search<'_> {
    /// Searches until the goal is reached, the budget is spent, or the stop rule is due.
    pub(crate) fn run(&self, listener: &mut dyn FnMut(&Progress)) -> Result<Searched, Failure> {
        let instance = self.instance;
        let report = &mut |best, lower_bound| listener(&Progress::new(best, lower_bound));
        let sections = Access::of(instance).sections(instance);
        let found = if sections.is_empty() { self.by_table(report)? } else { self.by_sections(&sections, report)? };
        let bins = found.bins.unwrap_or(LowerBound::new(0, Proof::Volume));
        let packed = found.best.map(|Best { packing, cuts, .. }| {
            let objective = match instance.stock() {
                Some(_) => Objective::Cost { total: instance.cost_of(&packing), bound: found.bound },
                None => Objective::Bins,
            };
            Packed { packing, objective, bins: bins.clone(), cuts: Some(cuts) }
        });
        Ok((bins, packed))
    }

    /// Searches the sections in rounds, and joins their answers.
    fn by_sections(&self, sections: &[Section], listener: &mut dyn FnMut(Size, Size)) -> Result<Found, Failure> {
        let bins = Some(simple_bound(self.instance)?);
        let start = |section| Standing { section, best: None, bound: Bound::new(0, Proof::Volume) };
        let mut standings: Vec<Standing<'_>> = sections.iter().map(start).collect();
        let mut open: Vec<usize> = (0..sections.len()).collect();
        let (mut budget, full_budget) = (FIRST_BUDGET, self.context.budget);
        loop {
            budget = if open.len() == 1 { full_budget } else { budget.min(full_budget) };
            for &number in &open {
                standings[number]
                    .improve(self, budget)
                    .map_err(|failure| of_section(failure, number, self.instance))?;
            }
            if let Some(cost) = total(standings.iter().map(|it| it.cost().cloned())) {
                listener(cost, joined_bound(&standings).value().clone());
            }
            open.retain(|&number| !self.goal.is_reached(standings[number].cost(), standings[number].bound.value()));
            if open.is_empty() || budget == full_budget || self.context.stop.is_due() {
                let cuts = Bound::uncertified(joined_cuts(&standings), Method::Enumeration);
                let best = joined(&standings, self.instance.is_aligned())
                    .map(|packing| Best::at_cost(packing, cuts, self.instance, &self.goal));
                return Ok(Found { bound: joined_bound(&standings), bins, best });
            }
            budget = budget.next_round();
        }
    }
}

impl Standing<'_> {
    fn cost(&self) -> Option<&Size> {
        self.best.as_ref().map(|(cost, _)| cost)
    }

    fn improve(&mut self, of_all: &Search<'_>, budget: Effort) -> Result<(), Failure> {
        if self.best.is_some() && of_all.context.stop.is_due() {
            return Ok(());
        }
        let instance = &self.section.instance;
        let start = self.best.as_ref().map(|(_, best)| &best.packing);
        let search = Search { instance, start, context: Context { budget, ..of_all.context }, ..of_all.clone() };
        let found = search.by_table(&mut |_, _| {})?;
        self.bound.raise(found.bound);
        let with_cost = found.best.map(|best| (instance.cost_of(&best.packing), best));
        if let Some(better) = with_cost.filter(|(cost, _)| self.cost().is_none_or(|best| cost <= best)) {
            self.best = Some(better);
        }
        Ok(())
    }
}

fn total(values: impl Iterator<Item = Option<Size>>) -> Option<Size> {
    Some(values.map(|value| value.map(Rational::from)).sum::<Option<Rational>>()?.to_size(1))
}

/// If one section has no packing, then neither has the whole instance.
fn of_section(failure: Failure, section: usize, instance: &RuledInstance) -> Failure {
    let Failure::NoPacking(evidence) = failure else { return failure };
    let proof =
        Proof::Sections(Sections::new(vec![SectionBound { section, cost: None, proof: evidence.proof().clone() }]));
    let evidence = if evidence.method().is_some() { evidence } else { Bound::new((), proof) };
    Failure::of(Refusal::NoPacking(evidence), instance)
}

/// The sum of the bounds. It has a certificate as far as they have.
fn joined_bound(standings: &[Standing<'_>]) -> Bound<Size> {
    let certified = |(section, standing): (usize, &Standing<'_>)| {
        let bound = standing.bound.checkable()?;
        Some(SectionBound { section, cost: Some(bound.value().clone()), proof: bound.proof().clone() })
    };
    let bounds: Vec<SectionBound> = standings.iter().enumerate().filter_map(certified).collect();
    let sum = total(bounds.iter().map(|bound| bound.cost.clone())).unwrap_or_default();
    let mut bound = Bound::new(sum, Proof::Sections(Sections::new(bounds)));
    if let Some(method) = standings.iter().find_map(|it| it.bound.method()) {
        let sum = total(standings.iter().map(|it| Some(it.bound.value().clone()))).unwrap_or_default();
        bound.raise(Bound::uncertified(sum, method));
    }
    bound
}

/// `None` unless each section has a packing.
fn joined(standings: &[Standing<'_>], needs_offsets: bool) -> Option<Packing> {
    let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
    for Standing { section, best, .. } in standings {
        let packing = best.as_ref()?.1.packing.clone();
        let packing = if needs_offsets { section.instance.laid_out(packing) } else { packing };
        for (index, run) in packing.clone().renumbered(&section.items).runs().enumerate() {
            builder.add_run(run.count, run.parts);
            types.push(packing.type_of(index)?, 1);
        }
    }
    Some(builder.finish().with_types(types))
}

/// The sections' bounds on the cuts add up only if none of them can be cheaper, since another could spend what it saves.
fn joined_cuts(standings: &[Standing<'_>]) -> Integer {
    let cuts_if_cheapest = |it: &Standing<'_>| {
        it.best.as_ref().filter(|(cost, _)| cost == it.bound.value()).map(|(_, best)| best.cuts_at_cost.clone())
    };
    standings.iter().map(cuts_if_cheapest).sum::<Option<Integer>>().unwrap_or_default()
}

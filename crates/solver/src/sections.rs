//! Instances that their allowed types divide into sections. Each is solved by itself, and the answers are joined.

use splitpack_core::internal::{Number, Objective, Packed, Section, SectionBound};
use splitpack_core::{
    Bound, CutsBound, Integer, LowerBound, Method, Names, PackingBuilder, Part, Proof, Rational, RuledInstance,
    Sections, Size,
};
use splitpack_engine::Effort;

use crate::Progress;
use crate::error::Failure;
use crate::ruled::{Found, Ruled};

/// What each section gets at first. Those that are still open get several times more in each further round, so that a
/// hard one cannot take the time that an easy one needs.
const FIRST_BUDGET: Effort = Effort::from_millis(50);
const BUDGET_GROWTH: u64 = 4;

/// The best that is known of one section.
struct Standing<'a> {
    section: &'a Section,
    best: Option<Packed>,
    bound: Bound<Size>,
    cuts_at_cost: Integer,
}

/// Searches the sections of the instance, in rounds.
pub(crate) fn by_sections(
    search: &Ruled<'_>,
    sections: &[Section],
    listener: &mut dyn FnMut(&Progress),
) -> Result<Found, Failure> {
    let start =
        |section| Standing { section, best: None, bound: Bound::new(0, Proof::Volume), cuts_at_cost: Integer::new() };
    let mut standings: Vec<Standing<'_>> = sections.iter().map(start).collect();
    let mut open: Vec<usize> = (0..sections.len()).collect();
    let mut budget = FIRST_BUDGET;
    loop {
        budget = if open.len() == 1 { search.budget } else { budget.min(search.budget) };
        for &number in &open {
            standings[number]
                .improve(search, budget)
                .map_err(|failure| of_section(failure, number, search.instance))?;
        }
        if let Some(cost) = total(standings.iter().map(|it| it.best.as_ref().map(Packed::value))) {
            listener(&Progress::new(cost, joined_bound(&standings).value().clone()));
        }
        open.retain(|&number| !standings[number].is_settled(search));
        if open.is_empty() || budget == search.budget || search.context.stop.is_due() {
            let bins = LowerBound::simple(&search.instance.reduced());
            return Ok(Found { best: joined(search, &standings, &bins), bins, cuts_at_cost: joined_cuts(&standings) });
        }
        budget = budget.times(BUDGET_GROWTH);
    }
}

impl Standing<'_> {
    fn improve(&mut self, of_all: &Ruled<'_>, budget: Effort) -> Result<(), Failure> {
        if self.best.is_some() && of_all.context.stop.is_due() {
            return Ok(());
        }
        let mut search = Ruled::new(&self.section.instance, of_all.goal.clone(), of_all.context);
        search.budget = budget;
        search.cuts_budget = of_all.cuts_budget;
        search.start = self.best.as_ref().map(|best| &best.packing);
        if let Found { best: Some(found), cuts_at_cost, .. } = search.solve(&mut |_| {})? {
            self.bound.raise(found.bound());
            if self.best.as_ref().is_none_or(|best| found.value() <= best.value()) {
                self.best = Some(found);
                self.cuts_at_cost = cuts_at_cost;
            }
        }
        Ok(())
    }

    fn is_settled(&self, search: &Ruled<'_>) -> bool {
        search.goal.is_reached(self.best.as_ref().map(Packed::value).as_ref(), self.bound.value())
    }
}

fn total(values: impl Iterator<Item = Option<Size>>) -> Option<Size> {
    Some(values.map(|value| value.map(Rational::from)).sum::<Option<Rational>>()?.to_size(1))
}

/// If one section has no packing, then neither has the whole instance.
fn of_section(failure: Failure, section: usize, instance: &RuledInstance) -> Failure {
    let Some(evidence) = &failure.evidence else { return failure };
    let proof =
        Proof::Sections(Sections::new(vec![SectionBound { section, cost: None, proof: evidence.proof().clone() }]));
    let evidence = if evidence.method().is_some() { evidence.clone() } else { Bound::new((), proof) };
    Failure::of(splitpack_parts::Refusal::NoPacking(evidence), instance)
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
fn joined(search: &Ruled<'_>, standings: &[Standing<'_>], bins: &LowerBound) -> Option<Packed> {
    let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
    for Standing { section, best, .. } in standings {
        let packing = &best.as_ref()?.packing;
        for (index, run) in packing.runs().enumerate() {
            builder
                .add_run(run.count, run.parts.into_iter().map(|part| Part::new(section.items[part.item], part.size)));
            types.push(packing.type_of(index)?, 1);
        }
    }
    let packing = builder.finish().with_types(types);
    let objective = Objective::Cost { total: search.instance.cost_of(&packing), bound: joined_bound(standings) };
    let max_bins = packing.num_bins().clone().max(search.bins_to_decide().unwrap_or(0).into());
    let mut cuts: Bound<Integer> = CutsBound::simple(&search.instance.in_whole_grains(), &max_bins).into();
    cuts.raise(Bound::uncertified(joined_cuts(standings), Method::Enumeration));
    Some(Packed { cuts: Some(cuts), packing, objective, bins: bins.clone() })
}

/// The sections' bounds on the cuts add up only if none of them can be cheaper, since another could spend what it saves.
fn joined_cuts(standings: &[Standing<'_>]) -> Integer {
    let is_cheapest = |it: &Standing<'_>| it.best.as_ref().is_some_and(|best| best.value() == *it.bound.value());
    if standings.iter().all(is_cheapest) { standings.iter().map(|it| &it.cuts_at_cost).sum() } else { Integer::new() }
}

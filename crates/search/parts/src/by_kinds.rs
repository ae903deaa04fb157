//! Free items in a stock. The LP says which kinds to buy and which items suit each, and the search over groups then
//! packs each kind's items by themselves. A group that is poured into bins of one kind is always valid.

use rand::{RngExt, SeedableRng};
use splitpack_columns::Round;
use splitpack_core::numbers::{Column, Width};
use splitpack_core::{BinSpec, Instance};
use splitpack_engine::annealing::Rng;
use splitpack_engine::{BoxedWorker, Effort, Findings, Goal, Incumbent, Outlook, ProofSize, Worker};
use splitpack_graph::internal::pour_tidily;

use crate::kinds_lp::{Class, KindsLp};
use crate::layout::{Bin, Layout};
use crate::model::Model;
use crate::rules::Item;
use crate::task::{Objective, Rated, Task};

/// Each class of the LP has about one in so many of the items, or of their total size if that is less.
const CLASSES_BY_COUNT: usize = 50;
const CLASSES_BY_SIZE: i64 = 90;
const MAX_ROUNDS: usize = 60;
const MAX_KINDS: usize = 100;
/// What the search for one kind gets at first. It doubles with each try, so many times.
const FIRST_BUDGET: Effort = Effort::from_millis(4);
const MAX_DOUBLINGS: u32 = 5;
/// After so many tries, the next is no likelier to pay than annealing is.
const HOPEFUL_TRIES: u32 = 4;
/// With fewer items, the last bin of each kind wastes too much.
const MIN_ITEMS: usize = 50;

/// The worker, if there are several kinds and many items, all of them free.
pub(crate) fn by_kinds<'a>(task: &'a Task<'a>) -> Option<BoxedWorker<'a, Rated>> {
    let (model, items) = (task.model, &task.model.items);
    let suits = (2..=MAX_KINDS).contains(&model.kinds.len()) && items.len() >= MIN_ITEMS && !model.has_labels();
    if task.objective != Objective::Cost || !suits || model.gap > 0 || !items.iter().all(Item::is_free) {
        return None;
    }
    let mut smallest_first: Vec<u32> = (0..items.len() as u32).collect();
    smallest_first.sort_by_cached_key(|&item| items[item as usize].size);
    let classes = Vec::from_iter(classes_in(model, &smallest_first).map(<[u32]>::to_vec));
    let class_of = |class: &Vec<u32>| {
        let total: f64 = class.iter().map(|&item| items[item as usize].size as f64).sum();
        Class { size: total / class.len() as f64, count: class.len() }
    };
    let lp = KindsLp::new(model, classes.iter().map(class_of).collect());
    let (rng, [spent, granted]) = (Rng::seed_from_u64(task.seed), [Effort::default(); 2]);
    Some(Box::new(ByKinds { task, classes, lp, rounds_left: MAX_ROUNDS, num_tries: 0, rng, spent, granted }))
}

fn classes_in<'a>(model: &Model, mut smallest_first: &'a [u32]) -> impl Iterator<Item = &'a [u32]> {
    let most_items = smallest_first.len().div_ceil(CLASSES_BY_COUNT);
    std::iter::from_fn(move || {
        let mut room = model.total / CLASSES_BY_SIZE;
        let has_room = |&&item: &&u32| {
            let had_room = room >= 0;
            room -= model.items[item as usize].size;
            had_room
        };
        let len = smallest_first.iter().take(most_items).take_while(has_room).count();
        smallest_first.split_off(..len).filter(|class| !class.is_empty())
    })
}

struct ByKinds<'a> {
    task: &'a Task<'a>,
    /// The items of each class of the LP, smallest first.
    classes: Vec<Vec<u32>>,
    lp: KindsLp<'a>,
    rounds_left: usize,
    num_tries: u32,
    rng: Rng,
    /// A try cannot be cut short, so what it takes beyond one turn comes off the next.
    spent: Effort,
    granted: Effort,
}

impl ByKinds<'_> {
    /// The items of each kind. Largest first, they take the LP's places, and each goes to the kind that is furthest
    /// behind its share of those.
    fn deal(&mut self) -> Vec<Vec<u32>> {
        let num_kinds = self.task.model.kinds.len();
        let mut dealt = vec![Vec::new(); num_kinds];
        let mut places = self.lp.places();
        let is_used = |kind| places.iter().any(|&(_, other, _)| other == kind);
        let start = |kind| if is_used(kind) { self.rng.random::<f64>() / 2.0 } else { f64::NEG_INFINITY };
        let mut due: Vec<f64> = (0..num_kinds).map(start).collect();
        for (index, class) in self.classes.iter().enumerate().rev() {
            while let Some((_, kind, number)) = places.pop_if(|(class, ..)| *class >= index) {
                due[kind] += number;
            }
            // The kinds take turns, so that each gets the whole range of sizes in the class.
            let shares: Vec<f64> = due.iter().map(|due| due.max(0.0) / class.len() as f64).collect();
            for (num_later, &item) in class.iter().enumerate().rev() {
                let behind = |kind: usize| due[kind] - shares[kind] * num_later as f64;
                let kind = (0..num_kinds).max_by(|&a, &b| behind(a).total_cmp(&behind(b))).unwrap_or(0);
                due[kind] -= 1.0;
                dealt[kind].push(item);
            }
        }
        dealt
    }

    /// The bins for some items in one kind, however many that takes.
    fn pack(&mut self, items: &[u32], kind: usize) -> Option<Vec<Bin>> {
        let (model, of_kind) = (self.task.model, &self.task.model.kinds[kind]);
        let sizes = Column::from_units(items.iter().map(|&item| model.items[item as usize].size).collect(), 1);
        let instance = Instance::from_column(sizes, BinSpec::new(of_kind.capacity as u64, of_kind.k).ok()?).ok()?;
        let budget = FIRST_BUDGET.times(1 << self.num_tries.min(MAX_DOUBLINGS));
        let seed = self.rng.random();
        let request = splitpack_groups::GroupsRequest {
            goal: Goal::optimum(),
            hint: None,
            budget,
            wants_certificate: false,
            proof_size: ProofSize::Small,
            seed,
        };
        let found = splitpack_groups::fewest_bins(&instance, request, &self.task.stop, &mut |_, _| {});
        self.spent += budget + Effort::of(items.len(), 1000);

        let Width::Narrow(scaled) = instance.scaled() else { return None };
        let packing = pour_tidily(scaled, &found.groups);
        let Width::Narrow(bins) = packing.bins() else { return None };
        let bins = bins.runs().flat_map(|run| {
            let parts = run.parts().map(|part| (items[part.item as usize], *part.size)).collect();
            std::iter::repeat_n(Bin { kind, parts }, run.count() as usize)
        });
        Some(bins.collect())
    }

    /// Kinds that may run out come first, and pass on the items that they have no bins for.
    fn try_once(&mut self) -> Option<Layout> {
        let kinds = &self.task.model.kinds;
        let mut dealt: Vec<(usize, Vec<u32>)> =
            self.deal().into_iter().enumerate().filter(|it| !it.1.is_empty()).collect();
        let bins_for_all = |kind: usize| (self.task.model.total / kinds[kind].capacity.max(1)) as usize;
        dealt.sort_by_key(|(kind, items)| kinds[*kind].count >= items.len() + bins_for_all(*kind));
        let (mut bins, mut passed_on) = (Vec::new(), Vec::new());
        for (kind, mut items) in dealt {
            items.append(&mut passed_on);
            let mut own = self.pack(&items, kind)?;
            passed_on
                .extend(own.drain(kinds[kind].count.min(own.len())..).flat_map(|bin| bin.parts).map(|(item, _)| item));
            passed_on.sort_unstable();
            passed_on.dedup();
            own.retain_mut(|bin| {
                bin.parts.retain(|(item, _)| passed_on.binary_search(item).is_err());
                !bin.parts.is_empty()
            });
            bins.append(&mut own);
        }
        passed_on.is_empty().then_some(Layout { bins })
    }
}

impl Worker<Rated> for ByKinds<'_> {
    fn work(&mut self, _incumbent: &Incumbent<Rated>, turn: Effort) -> Findings<Rated> {
        self.granted += turn;
        while self.spent < self.granted && !self.task.stop.is_due() {
            if self.rounds_left == 0 {
                let plan = self.try_once().map(|layout| self.task.rated(layout));
                self.num_tries += 1;
                return Findings { plan, bound: None };
            }
            let is_improving = self.lp.round(&self.task.stop, &mut self.spent) == Ok(Round::Improving);
            self.rounds_left = if is_improving { self.rounds_left - 1 } else { 0 };
        }
        Findings::default()
    }

    fn outlook(&self) -> Outlook {
        if self.num_tries < HOPEFUL_TRIES { Outlook::ClosingIn } else { Outlook::Unknown }
    }
}

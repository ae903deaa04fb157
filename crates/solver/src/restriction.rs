//! A search without cuts. Its packings are valid where cuts are allowed, and it is much the stronger search, so it takes
//! turns with the one that may cut for as long as it could still do better.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use splitpack_core::{Bound, Method, Packing, Proof, Rational, Size};
use splitpack_engine::{Best, Effort, Request, Route};

use crate::context::Context;
use crate::known::Known;
use crate::oversize::Pieces;

pub(crate) struct Restriction<'a> {
    route: &'a Route,
    pieces: Pieces<'a>,
    /// Its own best packing of the pieces, and its own bound, which says nothing of packings with more cuts.
    best: Option<Packing>,
    bound: Bound<Size>,
    /// Whether it has found all that it can.
    is_over: bool,
}

impl<'a> Restriction<'a> {
    /// `None` if the items cannot be packed without many cuts.
    pub(crate) fn new(route: &'a Route, known: &Known<'a>) -> Option<Self> {
        let pieces = Pieces::of(known.instance)?;
        Some(Self { route, pieces, best: None, bound: known.cost.clone(), is_over: false })
    }

    /// Whether it may yet find a cheaper packing, or, if `cuts_count`, one as cheap with fewer cuts.
    pub(crate) fn may_win(&self, known: &Known<'_>, cuts_count: bool) -> bool {
        let Some(best) = &known.best else { return !self.is_over };
        let (cost, cuts) = known.rating_of(&best.packing);
        let own_cuts = if cuts_count { self.pieces.num_cuts().into() } else { cuts.clone() };
        !self.is_over && (known.rated_cost(self.bound.value().clone()), own_cuts) < (cost, cuts)
    }

    /// Whether the best packing is within a hundredth or one bin of its own bound.
    pub(crate) fn is_near_its_bound(&self, known: &Known<'_>) -> bool {
        known.best.as_ref().is_none_or(|Best { packing, .. }| {
            let share = Rational::from((1, packing.num_bins().clone().max(1.into()))).max((1, 100).into());
            Rational::from(known.instance.cost_of(packing)) * (1_u32 - share) <= *self.bound.value().as_rational()
        })
    }

    /// Goes on from its own best packing. It ends early once its bound is above the best cost that is known.
    pub(crate) fn search(&mut self, known: &mut Known<'_>, context: Context<'_>, budget: Effort) {
        self.bound.raise(known.cost.clone());
        let request = Request {
            bound: self.bound.clone(),
            starts: &Vec::from_iter(&self.best),
            budget,
            ..known.request(context)
        };
        let to_beat = known.best.as_ref().map(|best| known.rating_of(&best.packing).0);
        let is_beaten = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&is_beaten);
        let stop = context.stop.clone().or_when(move || flag.load(Ordering::Relaxed));
        let listener = &mut |_, bound| is_beaten.store(to_beat.iter().any(|cost| bound > *cost), Ordering::Relaxed);
        let Ok(found) = (self.route.search)(&self.pieces.instance, &request, &stop, listener) else {
            self.is_over = true;
            return;
        };
        self.bound = found.bound;
        self.best = found.best.map(|best| best.packing);
        let packing = self.best.as_ref().map(|packing| self.pieces.as_items(packing));
        let cost = packing.as_ref().map(|packing| known.instance.cost_of(packing));
        self.is_over = known.goal.is_reached(cost.as_ref(), self.bound.value());
        match packing {
            Some(packing) if known.instance.check_packing(&packing).is_ok() => {
                let mut cuts = Bound::new(0, Proof::Parts);
                cuts.raise(Bound::uncertified(self.pieces.num_cuts(), Method::Counting));
                known.offer(Best::at_cost(packing, cuts, known.instance, known.goal));
            }
            Some(_) => self.is_over = true,
            None => {}
        }
    }
}

//! Lower bounds on the number of bins, and their proofs.

use rayon::prelude::*;
use rug::ops::DivRounding;
use rug::{Integer, Rational};
use serde::{Deserialize, Serialize};

use crate::internal::{Number, PARALLEL_CHUNK, Scaled};
use crate::{Instance, Size, each_width, serde_numbers};

/// A number of bins that every packing of an instance needs. [`check_bound`](crate::check_bound) rechecks it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LowerBound {
    #[serde(with = "serde_numbers::count")]
    bins: Integer,
    proof: Proof,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    certified: Option<Box<Self>>,
}

/// Why a lower bound holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Proof {
    /// The total size needs this many bins.
    Volume,
    /// The parts need this many bins: inequality (1) of the paper.
    Parts,
    /// No group of items is priced above the bins it needs, so the sum of all prices is a bound.
    Prices(PriceList),
    /// An exhaustive search found nothing better. It leaves no certificate.
    Search,
}

/// A price for every size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PriceList {
    /// In increasing order of size. An item has the price of the largest listed size that is not above its own, or 0
    /// if there is none.
    pub prices: Vec<Price>,
    /// If set, an item between two listed sizes has the price on the straight line between theirs instead.
    #[serde(default)]
    pub interpolated: bool,
}

impl PriceList {
    /// Prices that rise in steps.
    pub fn new(prices: Vec<Price>) -> Self {
        Self { prices, interpolated: false }
    }
}

/// The price, in bins, of one size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Price {
    /// The size.
    pub size: Size,
    /// What each such item adds to the bound.
    #[serde(with = "serde_numbers::rational")]
    pub price: Rational,
}

impl Price {
    /// An entry of a [`PriceList`].
    pub fn new(size: impl Into<Size>, price: impl Into<Rational>) -> Self {
        Self { size: size.into(), price: price.into() }
    }
}

impl Proof {
    /// The name that packing files use.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Volume => "volume",
            Self::Parts => "parts",
            Self::Prices(_) => "prices",
            Self::Search => "search",
        }
    }
}

impl LowerBound {
    /// A claimed bound. Nothing is checked here.
    pub fn new(bins: impl Into<Integer>, proof: Proof) -> Self {
        Self { bins: bins.into(), proof, certified: None }
    }

    /// The total size over the capacity, rounded up.
    pub fn volume(instance: &Instance) -> Self {
        let bins = each_width!(instance.scaled(), scaled => scaled.total.ceil_div(&scaled.capacity).to_integer());
        Self::new(bins, Proof::Volume)
    }

    /// The sum of the basic weights, rounded up: inequality (1) of the paper.
    pub fn parts(instance: &Instance) -> Self {
        let parts = each_width!(instance.scaled(), scaled => least_parts(scaled));
        Self::new(parts.div_ceil(Integer::from(instance.spec().k())), Proof::Parts)
    }

    /// The better of [`volume`](Self::volume) and [`parts`](Self::parts).
    pub fn simple(instance: &Instance) -> Self {
        let (volume, parts) = (Self::volume(instance), Self::parts(instance));
        if parts.bins > volume.bins { parts } else { volume }
    }

    /// The number of bins.
    pub fn bins(&self) -> &Integer {
        &self.bins
    }

    /// Why that many are needed.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// If this bound rests on a search, the best one below it that can be rechecked.
    pub fn certified(&self) -> Option<&Self> {
        self.certified.as_deref()
    }

    /// Keeps another bound as the [`certified`](Self::certified) one. Nothing is checked here.
    #[must_use]
    pub fn with_certified(self, certified: Option<Self>) -> Self {
        Self { certified: certified.map(Box::new), ..self }
    }

    /// Takes in another bound for the same instance. The higher one stands, and no better certificate is lost.
    pub fn raise(&mut self, other: Self) {
        let bins = self.bins.clone().max(other.bins.clone());
        let checkable =
            |bound: Self| if bound.proof == Proof::Search { bound.certified.map(|kept| *kept) } else { Some(bound) };
        let own = std::mem::replace(self, Self::new(bins, Proof::Search));
        match [other, own].into_iter().filter_map(checkable).max_by(|a, b| a.bins.cmp(&b.bins)) {
            Some(best) if best.bins == self.bins => *self = best,
            best => self.certified = best.map(Box::new),
        }
    }
}

fn least_parts<N: Number>(scaled: &Scaled<N>) -> Integer {
    let of_chunk = |sizes: &[N]| {
        let mut parts = N::default();
        for size in sizes {
            if *size > scaled.capacity {
                parts += &size.ceil_div(&scaled.capacity);
            } else if !size.is_nil() {
                parts += &N::of(1);
            }
        }
        parts.to_integer()
    };
    if scaled.sizes.len() <= PARALLEL_CHUNK {
        return of_chunk(&scaled.sizes);
    }
    scaled.sizes.par_chunks(PARALLEL_CHUNK).map(of_chunk).sum()
}

//! What the caller chooses.

use std::fmt;
use std::str::FromStr;

use splitpack_core::Rational;
use splitpack_engine::{CutsEffort, Effort, ProofSize};

/// A way to pack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The best packing found before the stop rule, ending once it is proven optimal. It is never worse than
    /// `NextFit`, `Window`, `SevenFifths` or `FiveFourths`.
    #[default]
    Auto,
    /// The same search, meant to be run without a time limit.
    Exact,
    /// Online; at most `(2 - 1/k) OPT`.
    NextFit,
    /// Online; keeps several bins open.
    BestFit,
    /// For `k = 2`; at most `7/5 OPT + 4/5`.
    SevenFifths,
    /// For `k = 2`; at most `(7/5 + epsilon) OPT`, unless it is stopped.
    Absolute,
    /// All items poured as one group.
    Window,
    /// For `k = 2`; at most `5/4 OPT`, rounded up.
    FiveFourths,
    /// At most `(1 + 1/max(4, k + 1)) OPT`, rounded up.
    TightFit,
    /// For `k = 2`; at most `7/6 OPT`, rounded up.
    SevenSixths,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Exact,
        Self::NextFit,
        Self::BestFit,
        Self::SevenFifths,
        Self::Absolute,
        Self::Window,
        Self::FiveFourths,
        Self::TightFit,
        Self::SevenSixths,
    ];

    /// The name on the command line and in packing files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Exact => "exact",
            Self::NextFit => "next-fit",
            Self::BestFit => "best-fit",
            Self::SevenFifths => "seven-fifths",
            Self::Absolute => "absolute",
            Self::Window => "window",
            Self::FiveFourths => "five-fourths",
            Self::TightFit => "tight-fit",
            Self::SevenSixths => "seven-sixths",
        }
    }

    /// Whether it searches for the optimum.
    pub fn searches(self) -> bool {
        matches!(self, Self::Auto | Self::Exact)
    }

    /// Whether it can pack bins of `k` parts.
    pub fn supports(self, k: usize) -> bool {
        k == 2 || !matches!(self, Self::SevenFifths | Self::Absolute | Self::FiveFourths | Self::SevenSixths)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// No algorithm has this name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no algorithm of this name")]
#[non_exhaustive]
pub struct UnknownAlgorithm;

impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Self, UnknownAlgorithm> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name).ok_or(UnknownAlgorithm)
    }
}

/// How to solve. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// `Auto` by default.
    pub algorithm: Algorithm,
    /// A search may end once it is within this share of its lower bound. 0 by default.
    pub gap: Rational,
    /// What `Absolute` may add to 7/5. It must be above 0, and is 1/35 by default, for a ratio of 10/7.
    pub epsilon: Rational,
    /// Seeds the local search. 0 by default.
    pub seed: u64,
    /// Once the bins are settled, `Auto` and `Exact` search for the fewest cuts until they meet their bound or the stop
    /// rule is due. By default they spend only a little effort on that.
    pub fewest_cuts: bool,
    /// Once the answer is found, the search goes on until each bound has a certificate or the stop rule is due. A bound
    /// that still has none is lowered to one that has. By default only small certificates are kept.
    pub certify: bool,
}

impl Options {
    pub(crate) fn cuts_effort(&self) -> CutsEffort {
        if self.fewest_cuts { CutsEffort::UpTo(Effort::UNLIMITED) } else { CutsEffort::Little }
    }

    pub(crate) fn proof_size(&self) -> ProofSize {
        if self.certify { ProofSize::Large } else { ProofSize::Small }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            gap: Rational::new(),
            epsilon: Rational::from((1, 35)),
            seed: 0,
            fewest_cuts: false,
            certify: false,
        }
    }
}

impl From<Algorithm> for Options {
    fn from(algorithm: Algorithm) -> Self {
        Self { algorithm, ..Self::default() }
    }
}

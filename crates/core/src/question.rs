//! What can be asked of an instance.

use std::fmt;

/// What is to be found out. A packing file answers exactly one question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// How few bins hold the items? The bins are all alike.
    FewestBins,
    /// Which bins of the stock hold the items at the least cost?
    LeastCost,
    /// How small can so many bins be? With whole sizes the capacity is whole, and with a grain for all items it is a
    /// whole number of grains.
    LeastCapacity {
        /// The most bins to use.
        bins: u64,
    },
    /// The same, where the capacity and the parts may be fractions although all sizes are whole.
    LeastFractionalCapacity {
        /// The most bins to use.
        bins: u64,
    },
    /// Using any bins of the stock, whatever they cost, how low can the fill of the fullest be, as a share of its
    /// capacity? Every type must have a count. Items are cut anywhere that their rules allow.
    LeastFill,
    /// Do the items fit so many bins?
    Fits {
        /// The most bins to use.
        bins: u64,
    },
    /// Starting from an old map, how little must move? Bins keep their numbers, and with a stock their types. A stock
    /// may cost as much as before, or the least that the items need if that is more.
    LeastMoved {
        /// Only the bins with lower numbers may be used. The default is one more than the old map's highest number, or
        /// the fewest bins that the items need if that is more. With a stock it must be `None`.
        bins: Option<u64>,
    },
    /// If not all items fit, what is the least value that must be left out? An item is packed in full or not at all, and
    /// its value is its size unless it has another. Costs are ignored.
    LeastLeftOut {
        /// The most bins to use. With a stock it must be `None`, and every type must have a count.
        bins: Option<u64>,
    },
}

impl fmt::Display for Question {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FewestBins => write!(formatter, "the fewest bins"),
            Self::LeastCost => write!(formatter, "the least cost"),
            Self::LeastCapacity { bins } => write!(formatter, "the least capacity of {bins} bins"),
            Self::LeastFractionalCapacity { bins } => write!(formatter, "the least fractional capacity of {bins} bins"),
            Self::LeastFill => write!(formatter, "the least fill"),
            Self::Fits { bins } => write!(formatter, "whether the items fit {bins} bins"),
            Self::LeastMoved { bins: None } => write!(formatter, "the least to move"),
            Self::LeastMoved { bins: Some(bins) } => write!(formatter, "the least to move within {bins} bins"),
            Self::LeastLeftOut { bins: None } => write!(formatter, "the least to leave out"),
            Self::LeastLeftOut { bins: Some(bins) } => write!(formatter, "the least to leave out of {bins} bins"),
        }
    }
}

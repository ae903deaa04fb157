//! The three number types that every algorithm is generic over.

use std::fmt::Debug;
use std::ops::{AddAssign, SubAssign};

use rug::{Integer, Rational};

use crate::Size;

/// One value for each number type.
#[derive(Clone, Debug)]
pub enum Width<A, B, C> {
    /// On `i64`.
    Narrow(A),
    /// On `i128`.
    Wide(B),
    /// On `rug` rationals.
    Exact(C),
}

/// A type that is generic over the number type.
pub trait Container {
    /// That type.
    type Of<N>;
}

impl Container for Vec<()> {
    type Of<N> = Vec<N>;
}

/// Runs the same generic code on whichever number type a [`Width`] holds.
#[doc(hidden)]
#[macro_export]
macro_rules! each_width {
    ($value:expr, $inner:pat => $body:expr) => {
        match $value {
            $crate::numbers::Width::Narrow($inner) => $body,
            $crate::numbers::Width::Wide($inner) => $body,
            $crate::numbers::Width::Exact($inner) => $body,
        }
    };
}

/// Whether a packer may move a cut by a hair to keep its denominator short.
///
/// A chain of cut items inherits the denominators of all of them, so exact cuts can take quadratic space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cuts {
    /// Every cut fills its bin.
    Exact,
    /// A cut may leave a hair of its bin empty. The packer must confirm that this cost no bin.
    Short,
}

impl Cuts {
    /// What to try first on this many pieces. Machine integers and short chains cannot grow long denominators.
    pub fn first_choice<N: Number>(capacity: &N, num_pieces: usize) -> Self {
        if capacity.to_machine().is_none() && num_pieces > 100 { Self::Short } else { Self::Exact }
    }
}

/// Denominators longer than this are shortened.
const LONG_DENOMINATOR_BITS: u32 = 1024;
/// A shortened cut is a multiple of the capacity over 10 to this power.
const SHORT_CUT_PLACES: u32 = 40;

/// An exact signed number. The owner of the values sees to it that machine integers cannot overflow.
pub trait Number:
    Clone + Ord + Debug + Default + Send + Sync + 'static + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
    /// A count as a number.
    fn of(count: usize) -> Self;
    /// Whether this is 0.
    fn is_nil(&self) -> bool;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The quotient of positive numbers, rounded down.
    fn floor_div(&self, divisor: &Self) -> Self;
    /// The quotient of positive numbers, rounded up.
    fn ceil_div(&self, divisor: &Self) -> Self;
    /// The same value on `rug`.
    fn to_rational(&self) -> Rational;
    /// The other way round. `None` if the value does not fit this type.
    fn from_rational(value: Rational) -> Option<Self>;
    /// The value as a machine integer, if this is one of the machine types.
    fn to_machine(&self) -> Option<i128>;
    /// The sum of many values.
    fn total<'a>(values: impl Iterator<Item = &'a Self>) -> Self;
    /// Erases the number type of a container.
    fn wrap<C: Container>(value: C::Of<Self>) -> Width<C::Of<i64>, C::Of<i128>, C::Of<Rational>>;

    /// The most that [`shortened`](Self::shortened) takes off.
    fn hair(_capacity: &Self) -> Self {
        Self::default()
    }

    /// A positive value a hair below this one, if this one has a long denominator.
    fn shortened(&self, _capacity: &Self) -> Option<Self> {
        None
    }

    /// A whole value on `rug`.
    fn to_integer(&self) -> Integer {
        self.to_rational().into_numer_denom().0
    }

    /// The size of this many units of `1 / scale`.
    fn to_size(&self, scale: i128) -> Size {
        Size(if scale == 1 { self.to_rational() } else { self.to_rational() / scale })
    }

    /// `self / whole * steps`, rounded down, and the same for every type. It saturates.
    #[inline]
    fn steps_of(&self, whole: &Self, steps: i64) -> i64 {
        let product = self.to_machine().and_then(|value| value.checked_mul(steps.into()));
        match (product, whole.to_machine()) {
            (Some(product), Some(whole)) => i64::try_from(product / whole).ok(),
            _ => (self.to_rational() * steps).floor_div(&whole.to_rational()).numer().to_i64(),
        }
        .unwrap_or(i64::MAX)
    }

    /// Whether `self / whole * steps` is exactly `step`.
    fn is_at_step(&self, whole: &Self, steps: i64, step: i64) -> bool {
        let product = |value: &Self, factor: i64| value.to_machine()?.checked_mul(factor.into());
        match (product(self, steps), product(whole, step)) {
            (Some(left), Some(right)) => left == right,
            _ => self.to_rational() * steps == whole.to_rational() * step,
        }
    }
}

macro_rules! machine_number {
    ($type:ty, $width:ident) => {
        impl Number for $type {
            #[inline]
            fn of(count: usize) -> Self {
                count as Self
            }
            #[inline]
            fn is_nil(&self) -> bool {
                *self == 0
            }
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }
            #[inline]
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
            #[inline]
            fn times(&self, other: &Self) -> Self {
                self * other
            }
            #[inline]
            fn floor_div(&self, divisor: &Self) -> Self {
                self / divisor
            }
            #[inline]
            fn ceil_div(&self, divisor: &Self) -> Self {
                self / divisor + Self::from(self % divisor > 0)
            }
            fn to_rational(&self) -> Rational {
                Rational::from(*self)
            }
            fn from_rational(value: Rational) -> Option<Self> {
                value.numer().to_i128().filter(|_| value.is_integer())?.try_into().ok()
            }
            #[inline]
            fn to_machine(&self) -> Option<i128> {
                Some((*self).into())
            }
            #[inline]
            fn total<'a>(values: impl Iterator<Item = &'a Self>) -> Self {
                values.sum()
            }
            fn wrap<C: Container>(value: C::Of<Self>) -> Width<C::Of<i64>, C::Of<i128>, C::Of<Rational>> {
                Width::$width(value)
            }
        }
    };
}

machine_number!(i64, Narrow);
machine_number!(i128, Wide);

impl Number for Rational {
    fn of(count: usize) -> Self {
        Self::from(count)
    }
    fn is_nil(&self) -> bool {
        self.is_zero()
    }
    fn plus(&self, other: &Self) -> Self {
        Self::from(self + other)
    }
    fn minus(&self, other: &Self) -> Self {
        Self::from(self - other)
    }
    fn times(&self, other: &Self) -> Self {
        Self::from(self * other)
    }
    fn floor_div(&self, divisor: &Self) -> Self {
        Self::from(self / divisor).floor()
    }
    fn ceil_div(&self, divisor: &Self) -> Self {
        Self::from(self / divisor).ceil()
    }
    fn to_rational(&self) -> Rational {
        self.clone()
    }
    fn from_rational(value: Rational) -> Option<Self> {
        Some(value)
    }
    fn to_machine(&self) -> Option<i128> {
        None
    }
    fn total<'a>(values: impl Iterator<Item = &'a Self>) -> Self {
        balanced_sum(&values.collect::<Vec<_>>())
    }
    fn wrap<C: Container>(value: C::Of<Self>) -> Width<C::Of<i64>, C::Of<i128>, C::Of<Rational>> {
        Width::Exact(value)
    }
    fn hair(capacity: &Self) -> Self {
        capacity.clone() / Integer::from(Integer::u_pow_u(10, SHORT_CUT_PLACES))
    }
    fn shortened(&self, capacity: &Self) -> Option<Self> {
        if self.denom().significant_bits() <= LONG_DENOMINATOR_BITS {
            return None;
        }
        let step = Self::hair(capacity);
        Some(self.floor_div(&step) * step).filter(|short| !short.is_zero())
    }
}

/// Adds by halves: a running sum would drag the common denominator through every addition.
fn balanced_sum(values: &[&Rational]) -> Rational {
    if values.len() <= 8 {
        return values.iter().copied().sum();
    }
    let (left, right) = values.split_at(values.len() / 2);
    if values.len() < 4096 {
        return balanced_sum(left) + balanced_sum(right);
    }
    let (left, right) = rayon::join(|| balanced_sum(left), || balanced_sum(right));
    left + right
}

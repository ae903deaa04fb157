//! Arithmetic that is exact or says that it is not.

use rug::Rational;

/// A result did not fit a machine integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overflow;

/// A number whose operations never wrap. On `rug` they never fail either.
#[allow(missing_docs, reason = "each method is named after its result")]
pub trait Exact: Clone + Default + Ord + Into<Rational> {
    fn sum(&self, other: &Self) -> Result<Self, Overflow>;
    fn difference(&self, other: &Self) -> Result<Self, Overflow>;
    fn product(&self, other: &Self) -> Result<Self, Overflow>;
}

macro_rules! exact_machine_integer {
    ($type:ty) => {
        impl Exact for $type {
            #[inline]
            fn sum(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_add(*other).ok_or(Overflow)
            }
            #[inline]
            fn difference(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_sub(*other).ok_or(Overflow)
            }
            #[inline]
            fn product(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_mul(*other).ok_or(Overflow)
            }
        }
    };
}

exact_machine_integer!(i64);
exact_machine_integer!(i128);

impl Exact for Rational {
    fn sum(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self::from(self + other))
    }
    fn difference(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self::from(self - other))
    }
    fn product(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(Self::from(self * other))
    }
}

/// Unwraps a result that was computed on `rug`.
pub fn on_rug<T>(result: Result<T, Overflow>) -> T {
    result.expect("rug does not overflow")
}

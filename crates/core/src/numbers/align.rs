//! Brings an instance and a packing to the same unit and number type.

use std::borrow::Cow;
use std::convert::Infallible;

use rug::Rational;

use super::{Bins, Number, Scaled, Width, gcd};
use crate::{Instance, Packing, each_width};

/// An instance and a packing in the same units.
pub struct Aligned<'a, N: Number> {
    /// The instance.
    pub scaled: Cow<'a, Scaled<N>>,
    /// The packing.
    pub bins: Cow<'a, Bins<N>>,
}

/// Copies nothing if the packing was made from this instance.
pub fn align<'a>(
    instance: &'a Instance,
    packing: &'a Packing,
) -> Width<Aligned<'a, i64>, Aligned<'a, i128>, Aligned<'a, Rational>> {
    fn borrowed<'a, N: Number>(scaled: &'a Scaled<N>, bins: &'a Bins<N>) -> Aligned<'a, N> {
        Aligned { scaled: Cow::Borrowed(scaled), bins: Cow::Borrowed(bins) }
    }
    let scale = packing.scale();
    match (instance.scaled(), packing.bins()) {
        (Width::Narrow(scaled), Width::Narrow(bins)) if scaled.scale == scale => Width::Narrow(borrowed(scaled, bins)),
        (Width::Wide(scaled), Width::Wide(bins)) if scaled.scale == scale => Width::Wide(borrowed(scaled, bins)),
        (Width::Exact(scaled), Width::Exact(bins)) => Width::Exact(borrowed(scaled, bins)),
        _ => on_wide(instance, packing).map_or_else(|| Width::Exact(align_on_rug(instance, packing)), Width::Wide),
    }
}

/// The same on `rug`, where no sum can overflow.
pub fn align_on_rug(instance: &Instance, packing: &Packing) -> Aligned<'static, Rational> {
    let bins = each_width!(packing.bins(), bins => {
        let Ok(bins) = bins.convert::<_, Infallible>(|units| Ok(units.to_size(packing.scale()).0), |count| Ok(count.to_rational()));
        bins
    });
    Aligned { scaled: Cow::Owned(each_width!(instance.scaled(), scaled => scaled.to_exact())), bins: Cow::Owned(bins) }
}

/// `None` unless every value fits `i128`, with the room for sums that the two types promise.
fn on_wide(instance: &Instance, packing: &Packing) -> Option<Aligned<'static, i128>> {
    fn times<N: Number>(factor: i128) -> impl Fn(&N) -> Result<i128, ()> {
        move |units| units.to_machine().and_then(|units| units.checked_mul(factor)).ok_or(())
    }
    let (instance_scale, instance_reach) = each_width!(instance.scaled(), scaled => {
        let room = scaled.capacity.to_machine()?.checked_mul(scaled.sizes.len() as i128 + 1)?;
        (scaled.scale, room.checked_add(scaled.total.to_machine()?)?)
    });
    let scale =
        instance_scale.checked_mul(packing.scale() / gcd(instance_scale as u128, packing.scale() as u128) as i128)?;
    let (instance_factor, packing_factor) = (scale / instance_scale, scale / packing.scale());
    instance_reach.checked_mul(instance_factor)?.checked_mul(2)?;
    packing.bins().machine_reach()?.checked_mul(packing_factor)?.checked_mul(2)?;
    let scaled = each_width!(instance.scaled(), scaled => scaled.convert(scale, times(instance_factor))).ok()?;
    let bins = each_width!(packing.bins(), bins => bins.convert(times(packing_factor), times(1))).ok()?;
    Some(Aligned { scaled: Cow::Owned(scaled), bins: Cow::Owned(bins) })
}

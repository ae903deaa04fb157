//! Whether a bound on the cuts follows from its proof. `docs/proofs.md` derives it.

use rug::{Integer, Rational};

use super::checked::{Checked, Overflow, exact_sum, on_rug};
use super::{Fault, Recheck, Verdict, Work};
use crate::numbers::{Number, Scaled};
use crate::{CutsBound, Instance, Proof, RuledInstance, each_width};

/// Recomputes a bound on the cuts of all packings in at most `bins` bins.
///
/// # Errors
/// If more is claimed than the proof gives.
pub fn check_cuts_bound(instance: &Instance, bins: &Integer, bound: &CutsBound) -> Result<Recheck, Fault> {
    RuledInstance::from(instance.clone()).check_cuts_bound(bins, bound)
}

impl RuledInstance {
    /// Whether the proof shows that no packing in so many `bins` has fewer cuts.
    pub(super) fn needs_cuts(&self, bins: &Integer, claimed: &Integer, proof: &Proof, work: &Work) -> Verdict {
        let proven = each_width!(self.in_whole_grains().scaled(), scaled => {
            least_cuts(scaled, bins).unwrap_or_else(|Overflow| on_rug(least_cuts(&scaled.to_exact(), bins)))
        });
        let crowded = || self.without_slots_for_cuts(bins, claimed).ok_or(Fault::ProofTooCostly);
        let lacks_bins = || RuledInstance::from(crowded()?).needs_bins(&(bins.clone() + 1_u32), proof, work);
        match proof {
            Proof::Volume | Proof::BinTree(_) | Proof::Shares(_) | Proof::Sections(_) => {
                Err(Fault::WrongKindOfProof { kind: proof.kind() })
            }
            _ if *claimed <= proven => Ok(true),
            Proof::Search => Ok(false),
            _ if *proof != Proof::Parts && lacks_bins()? => Ok(true),
            _ => Err(Fault::CutsBoundTooHigh { claimed: claimed.clone(), proven: proven.to_integer() }),
        }
    }
}

fn least_cuts<N: Checked>(scaled: &Scaled<N>, bins: &Integer) -> Result<Rational, Overflow> {
    let capacity = &scaled.capacity;
    let (mut parts, mut above_half) = (Vec::new(), Integer::new());
    for size in scaled.sizes.iter().filter(|size| !size.is_nil()) {
        let own_bins = size.ceil_div(capacity);
        let free = own_bins.product(capacity)?.difference(size)?;
        above_half += u32::from(free.sum(&free)? < *capacity);
        parts.push(own_bins);
    }
    let forced = exact_sum(parts.iter()) - Integer::from(parts.len());
    Ok((forced.clone() + above_half - bins).max(Rational::new()) + forced)
}

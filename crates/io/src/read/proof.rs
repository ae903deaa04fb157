//! The proofs in a packing file.

use serde::Deserialize;
use serde_json::value::RawValue;
use splitpack_core::internal::parse_long_size;
use splitpack_core::{Price, PriceList, Proof, Size};

use super::allowance::DigitAllowance;
use super::json_syntax::scalar;
use super::number::{bad_size, bad_value};
use super::{Problem, ReadError};

#[derive(Deserialize)]
pub(super) struct ProofForm<'a> {
    #[serde(borrow)]
    kind: &'a RawValue,
    #[serde(default)]
    interpolated: bool,
    prices: Option<Vec<PriceForm<'a>>>,
}

#[derive(Deserialize)]
struct PriceForm<'a> {
    #[serde(borrow)]
    size: &'a RawValue,
    price: &'a RawValue,
}

impl ProofForm<'_> {
    /// `text` is the whole file.
    pub(super) fn into_proof(self, text: &str) -> Result<Proof, ReadError> {
        let at = |value: &RawValue, problem| ReadError::at(text, value.get(), problem);
        let entries = match (&*scalar(self.kind), self.prices) {
            ("volume", _) => return Ok(Proof::Volume),
            ("parts", _) => return Ok(Proof::Parts),
            ("search", _) => return Ok(Proof::Search),
            ("prices", Some(entries)) => entries,
            ("prices", None) => return Err(at(self.kind, Problem::BadJson { cause: "missing field `prices`".into() })),
            (kind, _) => {
                return Err(at(self.kind, bad_value("kind of proof", kind, "volume, parts, prices or search")));
            }
        };
        let allowance = DigitAllowance::default();
        let entry = |PriceForm { size, price }| {
            let size = long_size(&scalar(size), &allowance).map_err(|problem| at(size, problem))?;
            let signed = scalar(price);
            let magnitude =
                long_size(signed.strip_prefix('-').unwrap_or(&signed), &allowance).map_err(
                    |problem| match problem {
                        Problem::BadSize { .. } => at(price, bad_value("price", &signed, "a number")),
                        problem => at(price, problem),
                    },
                )?;
            let sign = if signed.starts_with('-') { -1 } else { 1 };
            Ok(Price::new(size, magnitude.as_rational().clone() * sign))
        };
        let mut list = PriceList::new(entries.into_iter().map(entry).collect::<Result<_, ReadError>>()?);
        list.interpolated = self.interpolated;
        Ok(Proof::Prices(list))
    }
}

/// A number of a packing file. It may have any length, but an exponent counts against the allowance.
pub(super) fn long_size(text: &str, allowance: &DigitAllowance) -> Result<Size, Problem> {
    let size = parse_long_size(text).map_err(|cause| bad_size(text, cause))?;
    if text.contains(['e', 'E']) {
        allowance.take(size.as_rational(), 1)?;
    }
    Ok(size)
}

//! The proofs in a packing file.

use splitpack_core::internal::SectionBound;
use splitpack_core::{Bound, Method, MoveTree, Price, PriceList, Proof, Rational, Sections, Shares, Tree};

use super::fields::{Field, Fields, long_size};
use crate::read::allowance::DigitAllowance;
use crate::read::number::bad_value;
use crate::read::{Problem, ReadError};

const KINDS: &str = "volume, parts, prices, largest-item, group-tree, bin-tree, shares, sections, move-tree or search";

/// A bound of this value, with the evidence in `proof`. Adds the fields that its kind does not have to `strays`.
pub(super) fn bound_with_proof<V>(value: V, proof: Field<'_>, strays: &mut Vec<String>) -> Result<Bound<V>, ReadError> {
    let mut fields = proof.object()?;
    let kind = fields.required("kind", Ok)?;
    let bound = match &*kind.plain::<String>()? {
        "volume" => Bound::new(value, Proof::Volume),
        "parts" => Bound::new(value, Proof::Parts),
        "search" => Bound::uncertified(value, fields.optional("method", Field::plain::<Method>)?.unwrap_or_default()),
        "prices" => {
            let allowance = DigitAllowance::default();
            let entries = fields.required("prices", Field::elements)?;
            let mut list =
                PriceList::new(entries.map(|entry| price(entry, &allowance, strays)).collect::<Result<_, _>>()?);
            list.interpolated = fields.optional("interpolated", Field::plain)?.unwrap_or_default();
            Bound::new(value, Proof::Prices(list))
        }
        "largest-item" => Bound::new(value, Proof::LargestItem),
        "group-tree" => Bound::new(value, Proof::GroupTree(tree(&mut fields)?)),
        "bin-tree" => Bound::new(value, Proof::BinTree(tree(&mut fields)?)),
        "move-tree" => {
            let unit = fields.required("unit", Field::capacity)?;
            let price_lists = fields.required("price_lists", Field::plain)?;
            let nodes = fields.required("nodes", Field::plain)?;
            Bound::new(value, Proof::MoveTree(MoveTree::new(unit, price_lists, nodes)))
        }
        "shares" => {
            let mut shares = Shares::default();
            shares.items = fields.required("items", Field::plain)?;
            shares.prices = fields.required("prices", Field::plain)?;
            shares.worths = fields.required("worths", Field::plain)?;
            shares.bonus = fields.optional("bonus", Field::plain)?.unwrap_or_default();
            Bound::new(value, Proof::Shares(shares))
        }
        "sections" => {
            let bounds = fields.required("bounds", Field::elements)?.map(|entry| section_bound(entry, strays));
            Bound::new(value, Proof::Sections(Sections::new(bounds.collect::<Result<_, _>>()?)))
        }
        other => return Err(kind.error(bad_value("kind of proof", other, KINDS))),
    };
    strays.extend(fields.strays());
    Ok(bound)
}

fn section_bound(entry: Field<'_>, strays: &mut Vec<String>) -> Result<SectionBound, ReadError> {
    let mut fields = entry.object()?;
    let section = fields.required("section", Field::plain)?;
    let cost = fields.optional("cost", Field::size)?;
    let proof = fields.required("proof", Ok)?;
    // A section has no sections of its own, and refusing those here keeps the recursion shallow.
    if proof.object()?.has("bounds") {
        return Err(proof.error(bad_value("proof of a section", "sections", "of another kind")));
    }
    let proof = bound_with_proof((), proof, strays)?.proof().clone();
    strays.extend(fields.strays());
    Ok(SectionBound { section, cost, proof })
}

fn tree(fields: &mut Fields<'_>) -> Result<Tree, ReadError> {
    Ok(Tree::new(fields.required("price_lists", Field::plain)?, fields.required("nodes", Field::plain)?))
}

fn price(entry: Field<'_>, allowance: &DigitAllowance, strays: &mut Vec<String>) -> Result<Price, ReadError> {
    let signed = |text: &str| -> Result<Rational, Problem> {
        let (sign, magnitude) = text.strip_prefix('-').map_or((1, text), |magnitude| (-1, magnitude));
        match long_size(magnitude, allowance) {
            Ok(magnitude) => Ok(magnitude.as_rational().clone() * sign),
            Err(Problem::BadSize { .. }) => Err(bad_value("price", text, "a number")),
            Err(problem) => Err(problem),
        }
    };
    let mut fields = entry.object()?;
    let size = fields.required("size", |size| size.number(|text| long_size(text, allowance)))?;
    let price = fields.required("price", |price| price.number(signed))?;
    strays.extend(fields.strays());
    Ok(Price::new(size, price))
}

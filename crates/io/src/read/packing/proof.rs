//! The proofs in a packing file.

use serde::Deserialize;
use splitpack_core::certificates::SectionBound;
use splitpack_core::limits::MAX_BIN_TYPES;
use splitpack_core::{Bound, MoveTree, Price, PriceList, Proof, Sections, Shares, Tree};

use super::fields::{Field, Fields};
use crate::read::ReadError;
use crate::read::number::bad_value;

/// The most nodes or price lists in a tree, and the most prices in a list. No search writes as many.
const MAX_ENTRIES: usize = 5_000_000;
const KINDS: &str =
    "volume, parts, prices, largest-item, group-tree, bin-tree, shares, sections, move-tree, collisions or search";

/// A bound of this value, with the evidence in `proof`.
pub(super) fn bound_with_proof<V>(value: V, proof: Field<'_>) -> Result<Bound<V>, ReadError> {
    let mut fields = proof.object()?;
    let kind = fields.required("kind", Ok)?;
    let bound = match &*kind.plain::<String>()? {
        "volume" => Bound::new(value, Proof::Volume),
        "parts" => Bound::new(value, Proof::Parts),
        "search" => Bound::uncertified(value, fields.or_default("method")?),
        "prices" => {
            let mut list = PriceList::new(fields.required("prices", |list| list.at_most(MAX_ENTRIES)?.objects(price))?);
            list.interpolated = fields.or_default("interpolated")?;
            Bound::new(value, Proof::Prices(list))
        }
        "largest-item" => Bound::new(value, Proof::LargestItem),
        "group-tree" => Bound::new(value, Proof::GroupTree(tree(&mut fields)?)),
        "bin-tree" => {
            let mut tree = tree(&mut fields)?;
            tree.with_rules = fields.or_default("with_rules")?;
            Bound::new(value, Proof::BinTree(tree))
        }
        "collisions" => Bound::new(value, Proof::Collisions),
        "move-tree" => {
            let unit = fields.required("unit", Field::capacity)?;
            let price_lists = fields.required("price_lists", entries)?;
            let nodes = fields.required("nodes", entries)?;
            Bound::new(value, Proof::MoveTree(MoveTree::new(unit, price_lists, nodes)))
        }
        "shares" => {
            let mut shares = Shares::default();
            shares.items = fields.required("items", Field::plain)?;
            shares.prices = fields.required("prices", Field::plain)?;
            shares.worths = fields.required("worths", Field::plain)?;
            shares.bonus = fields.or_default("bonus")?;
            Bound::new(value, Proof::Shares(shares))
        }
        "sections" => {
            let bounds = fields.required("bounds", |list| list.at_most(MAX_BIN_TYPES)?.objects(section_bound))?;
            Bound::new(value, Proof::Sections(Sections::new(bounds)))
        }
        other => return Err(kind.error(bad_value("kind of proof", other, KINDS))),
    };
    fields.close();
    Ok(bound)
}

fn section_bound(fields: &mut Fields<'_>) -> Result<SectionBound, ReadError> {
    let section = fields.required("section", Field::plain)?;
    let cost = fields.optional("cost", Field::size)?;
    let proof = fields.required("proof", Ok)?;
    // A section has no sections of its own, and refusing those here keeps the recursion shallow.
    if proof.object()?.has("bounds") {
        return Err(proof.error(bad_value("proof of a section", "sections", "of another kind")));
    }
    Ok(SectionBound { section, cost, proof: bound_with_proof((), proof)?.proof().clone() })
}

fn tree(fields: &mut Fields<'_>) -> Result<Tree, ReadError> {
    Ok(Tree::new(fields.required("price_lists", entries)?, fields.required("nodes", entries)?))
}

fn entries<'a, T: Deserialize<'a>>(list: Field<'a>) -> Result<Vec<T>, ReadError> {
    list.at_most(MAX_ENTRIES)?.plain()
}

fn price(fields: &mut Fields<'_>) -> Result<Price, ReadError> {
    Ok(Price::new(fields.required("size", Field::size)?, fields.required("price", Field::price)?))
}

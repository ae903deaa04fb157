//! The proofs in a packing file.

use serde::Deserialize;
use splitpack_core::certificates::SectionBound;
use splitpack_core::limits::MAX_BIN_TYPES;
use splitpack_core::{Bound, Method, MoveTree, Price, PriceList, Proof, Sections, Shares, Tree};

use super::fields::{Field, Fields};
use crate::read::ReadError;
use crate::read::number::bad_value;

/// The most nodes or price lists in a tree, and the most prices in a list. No search writes as many.
const MAX_ENTRIES: usize = 5_000_000;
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
            let prices = fields.required("prices", |list| list.at_most(MAX_ENTRIES)?.elements())?;
            let mut list = PriceList::new(prices.map(|entry| price(entry, strays)).collect::<Result<_, _>>()?);
            list.interpolated = fields.optional("interpolated", Field::plain)?.unwrap_or_default();
            Bound::new(value, Proof::Prices(list))
        }
        "largest-item" => Bound::new(value, Proof::LargestItem),
        "group-tree" => Bound::new(value, Proof::GroupTree(tree(&mut fields)?)),
        "bin-tree" => {
            let mut tree = tree(&mut fields)?;
            tree.with_rules = fields.optional("with_rules", Field::plain)?.unwrap_or_default();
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
            shares.bonus = fields.optional("bonus", Field::plain)?.unwrap_or_default();
            Bound::new(value, Proof::Shares(shares))
        }
        "sections" => {
            let bounds = fields
                .required("bounds", |list| list.at_most(MAX_BIN_TYPES)?.elements())?
                .map(|entry| section_bound(entry, strays));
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
    Ok(Tree::new(fields.required("price_lists", entries)?, fields.required("nodes", entries)?))
}

fn entries<'a, T: Deserialize<'a>>(list: Field<'a>) -> Result<Vec<T>, ReadError> {
    list.at_most(MAX_ENTRIES)?.plain()
}

fn price(entry: Field<'_>, strays: &mut Vec<String>) -> Result<Price, ReadError> {
    let mut fields = entry.object()?;
    let price = Price::new(fields.required("size", Field::size)?, fields.required("price", Field::price)?);
    strays.extend(fields.strays());
    Ok(price)
}

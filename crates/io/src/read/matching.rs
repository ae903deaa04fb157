//! Items and types of bin that are matched by a column of both, such as a material.

use std::collections::BTreeMap;
use std::sync::Arc;

use splitpack_core::ItemRules;

use super::error::quoted;
use super::{InstanceFile, Note, Problem, StockFile};
use crate::escape::excerpt;

const MAX_CELLS_LISTED: usize = 8;

impl InstanceFile {
    /// Allows each item only the types with its own cell, among those that it is allowed already. The note names a type
    /// that misses its items only by the case of its letters.
    ///
    /// # Errors
    /// If that leaves an item no type.
    #[doc(hidden)]
    pub fn match_to(&mut self, stock: &StockFile) -> Result<Option<Note>, Problem> {
        let mut names_by_cell: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        for row in stock.rows.iter().filter(|row| !row.matched.is_empty()) {
            names_by_cell.entry(&row.matched).or_default().push(row.name.clone());
        }
        let types: BTreeMap<&str, Arc<[String]>> =
            names_by_cell.into_iter().map(|(cell, names)| (cell, names.into())).collect();
        let mut unused = types.clone();
        for (item, ItemRules { allowed, .. }) in self.item_rules.iter_mut().enumerate() {
            let Some(cell) = self.matched.get(item) else { continue };
            let known = || quoted(types.keys().take(MAX_CELLS_LISTED));
            let no_match = || Problem::NoMatchingType { value: excerpt(cell), known: known() };
            let mut names = types.get(cell).cloned().ok_or_else(no_match)?;
            if let Some(own) = allowed {
                names = names.iter().filter(|name| own.contains(name)).cloned().collect();
            }
            if names.is_empty() {
                return Err(Problem::NoMatchAllowed { value: excerpt(cell) });
            }
            unused.remove(cell);
            *allowed = Some(names);
        }
        let used: BTreeMap<String, &str> =
            types.keys().filter(|cell| !unused.contains_key(*cell)).map(|cell| (cell.to_lowercase(), *cell)).collect();
        let near_miss = |cell: &&str| {
            Some(Note::NearlyMatched { value: excerpt(cell), meant: excerpt(used.get(&cell.to_lowercase())?) })
        };
        Ok(unused.keys().find_map(near_miss))
    }
}

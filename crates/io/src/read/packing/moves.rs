//! The moves in a packing file.

use splitpack_core::Move;

use super::fields::Field;
use crate::read::ReadError;
use crate::read::number::bad_value;

/// Adds the fields that a move does not have to `strays`.
pub(super) fn read_moves(list: Field<'_>, strays: &mut Vec<String>) -> Result<Vec<Move>, ReadError> {
    let bin =
        |field: Field<'_>| field.number(|text| text.parse().map_err(|_| bad_value("bin", text, "a whole number")));
    let read = |entry: Field<'_>| {
        let mut fields = entry.object()?;
        let step = Move::new(
            fields.required("item", Field::plain)?,
            fields.optional("name", Field::plain)?,
            fields.required("size", Field::size)?,
            fields.optional("from", bin)?,
            fields.optional("to", bin)?,
        );
        strays.extend(fields.strays());
        Ok(step)
    };
    list.elements()?.map(read).collect()
}

//! Items or a stock, as Python hands them over.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyString;
use splitpack::Error;
use splitpack::internal::Reader;
use splitpack_io::internal::{Source, Values};
use splitpack_io::{InstanceFile, NumberLayout, read_numbers};

/// A file, an array or Python values, and what messages call them.
#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Data {
    pub(crate) name: String,
    payload: Payload,
    /// What messages call each element, unless this is a file.
    entry: String,
    is_from_table: bool,
}

enum Payload {
    File(PyBackedBytes),
    Numbers(PyBackedBytes, NumberLayout),
    Values(Values),
}

/// A Python string. One that is not valid Unicode, as a file's name may be, gets replacement characters.
struct Text(String);

impl FromPyObject<'_, '_> for Text {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self(value.cast::<PyString>()?.to_string_lossy().into_owned()))
    }
}

#[pymethods]
impl Data {
    /// `kind` says what `payload` holds: the bytes of a `file`, those of an array with this type code, or a sequence of
    /// `sizes`, `records`, `rows` or `indexed rows`.
    #[new]
    fn new(name: String, kind: &str, payload: &Bound<'_, PyAny>, entry: String, is_from_table: bool) -> PyResult<Self> {
        let cells = |cells: Vec<Text>| cells.into_iter().map(|cell| cell.0).collect();
        let fields = |fields: Vec<(Text, Text)>| fields.into_iter().map(|(key, value)| (key.0, value.0)).collect();
        let payload = match kind {
            "file" => Payload::File(payload.extract()?),
            "q" => Payload::Numbers(payload.extract()?, NumberLayout::I64),
            "f" => Payload::Numbers(payload.extract()?, NumberLayout::F32),
            "d" => Payload::Numbers(payload.extract()?, NumberLayout::F64),
            "sizes" => Payload::Values(Values::Sizes(cells(payload.extract()?))),
            "records" => {
                Payload::Values(Values::Records(payload.extract::<Vec<_>>()?.into_iter().map(fields).collect()))
            }
            "rows" | "indexed rows" => {
                let rows = payload.extract::<Vec<_>>()?.into_iter().map(cells).collect();
                Payload::Values(Values::Rows { rows, has_index: kind != "rows" })
            }
            _ => return Err(PyValueError::new_err(format!("no data are of the kind {kind}"))),
        };
        Ok(Self { name, payload, entry, is_from_table })
    }
}

impl Data {
    pub(crate) fn read_instance(&self, reader: &mut Reader<'_>) -> Result<InstanceFile, Error> {
        reader.name.clone_from(&self.name);
        reader.is_from_table = self.is_from_table;
        match &self.payload {
            Payload::Numbers(bytes, layout) => read_numbers(bytes, *layout).map_err(Error::reading(&self.name)),
            _ => reader.read_instance(self.source()),
        }
    }

    /// An array is only ever a list of items, so as anything else it counts as empty.
    pub(crate) fn source(&self) -> Source<'_> {
        match &self.payload {
            Payload::File(bytes) => Source::File(bytes),
            Payload::Numbers(..) => Source::File(&[]),
            Payload::Values(values) => Source::Values(values),
        }
    }

    /// What the reader calls a line, as the user knows it.
    pub(crate) fn place(&self, line: usize) -> String {
        let (entry, index) = (&self.entry, line.saturating_sub(1));
        match &self.payload {
            Payload::File(_) => format!("line {line}"),
            Payload::Values(Values::Rows { .. }) if index == 0 => "the columns".to_owned(),
            Payload::Values(Values::Rows { .. }) => format!("{entry} {}", index - 1),
            Payload::Values(Values::Records(records)) => {
                match records.get(index).into_iter().flatten().find(|(key, _)| key == "name") {
                    Some((_, name)) => format!("{entry} {index} ('{name}')"),
                    None => format!("{entry} {index}"),
                }
            }
            Payload::Numbers(..) | Payload::Values(Values::Sizes(_)) => format!("{entry} {index}"),
        }
    }
}

//! serde support. Numbers are written as strings, so that no reader rounds them.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::size_syntax::parse_long_size;
use crate::{BinSpec, Instance, Packing, PackingBuilder, Run, Size};

impl Serialize for Size {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        size_from(&String::deserialize(deserializer)?)
    }
}

fn size_from<E: Error>(text: &str) -> Result<Size, E> {
    parse_long_size(text).map_err(|cause| E::custom(format_args!("bad number: {cause}")))
}

pub(crate) mod count {
    use rug::Integer;

    use super::{Deserialize, Deserializer, Error, Serializer, Size};

    pub(crate) fn serialize<S: Serializer>(count: &Integer, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(count)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Integer, D::Error> {
        let size = Size::deserialize(deserializer)?;
        if size.is_whole() { Ok(size.0.into_numer_denom().0) } else { Err(D::Error::custom("a count must be whole")) }
    }
}

pub(crate) mod rational {
    use rug::Rational;

    use super::{Deserialize, Deserializer, Serializer, size_from};

    pub(crate) fn serialize<S: Serializer>(value: &Rational, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(value)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rational, D::Error> {
        let text = String::deserialize(deserializer)?;
        match text.strip_prefix('-') {
            Some(magnitude) => size_from(magnitude).map(|size| -size.0),
            None => size_from(&text).map(|size| size.0),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct InstanceForm {
    k: usize,
    capacity: Size,
    items: Vec<ItemForm>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum ItemForm {
    Plain(Size),
    Named { name: String, size: Size },
}

impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let items = self.sizes().enumerate().map(|(item, size)| match self.names().get(item) {
            Some(name) => ItemForm::Named { name: name.to_owned(), size },
            None => ItemForm::Plain(size),
        });
        let form =
            InstanceForm { k: self.spec().k(), capacity: self.spec().capacity().clone(), items: items.collect() };
        form.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Instance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = InstanceForm::deserialize(deserializer)?;
        let spec = BinSpec::new(form.capacity, form.k).map_err(D::Error::custom)?;
        let names = form.items.iter().map(|item| match item {
            ItemForm::Named { name, .. } => name.as_str(),
            ItemForm::Plain(_) => "",
        });
        let names = names.collect();
        let sizes = form.items.into_iter().map(|(ItemForm::Plain(size) | ItemForm::Named { size, .. })| size);
        Ok(Instance::new(sizes, spec).map_err(D::Error::custom)?.with_names(names))
    }
}

impl Serialize for Packing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.runs())
    }
}

impl<'de> Deserialize<'de> for Packing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut builder = PackingBuilder::new();
        Vec::<Run>::deserialize(deserializer)?.into_iter().for_each(|run| builder.add_run(run.count, run.parts));
        Ok(builder.finish())
    }
}

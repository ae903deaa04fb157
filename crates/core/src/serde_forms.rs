//! Instances, packings and bounds for serde.

use rug::Integer;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{
    BinSpec, Instance, LowerBound, Method, Names, Packing, PackingBuilder, Part, Proof, Run, Size, serde_numbers,
};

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

#[derive(Serialize, Deserialize)]
struct RunForm {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    index: Option<u32>,
    #[serde(serialize_with = "serde_numbers::write_number", deserialize_with = "serde_numbers::read_count")]
    count: Integer,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    r#type: Option<String>,
    parts: Vec<Part>,
}

#[derive(Serialize, Deserialize)]
struct LowerBoundForm {
    #[serde(serialize_with = "serde_numbers::write_number", deserialize_with = "serde_numbers::read_count")]
    bins: Integer,
    proof: Proof,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    method: Option<Method>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    certified: Option<Box<LowerBound>>,
}

impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let items = self.sizes().enumerate().map(|(item, size)| match self.names().get(item) {
            Some(name) => ItemForm::Named { name: name.to_owned(), size },
            None => ItemForm::Plain(size),
        });
        let (k, capacity) = (self.spec().k(), self.spec().capacity().clone());
        InstanceForm { k, capacity, items: items.collect() }.serialize(serializer)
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
        let form = |(run, Run { count, parts })| RunForm {
            index: self.number_of(run).map(|number| number as u32),
            count,
            r#type: self.type_of(run).map(Into::into),
            parts,
        };
        serializer.collect_seq(self.runs().enumerate().map(form))
    }
}

impl<'de> Deserialize<'de> for Packing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut builder = PackingBuilder::new();
        let mut types = Names::new();
        let runs = Vec::<RunForm>::deserialize(deserializer)?;
        let numbers = runs.iter().map_while(|run| run.index).collect();
        for run in runs {
            builder.add_run(run.count, run.parts);
            types.push(&run.r#type.unwrap_or_default(), 1);
        }
        Ok(builder.finish().with_types(types).with_numbers(numbers))
    }
}

impl Serialize for LowerBound {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let method = self.method().filter(|&method| method != Method::default());
        let certified = self.certified().cloned().map(Box::new);
        LowerBoundForm { bins: self.bins().clone(), proof: self.proof().clone(), method, certified }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for LowerBound {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = LowerBoundForm::deserialize(deserializer)?;
        let bound = match form.proof {
            Proof::Search => Self::uncertified(form.bins, form.method.unwrap_or_default()),
            proof => Self::new(form.bins, proof),
        };
        Ok(bound.with_certified(form.certified.map(|weaker| *weaker)))
    }
}

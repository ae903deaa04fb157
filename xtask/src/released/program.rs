//! A program that uses each documented item of a crate: every function with its signature, and every field, variant and
//! trait of each type.

use rustdoc_types::{Attribute, Crate, Function, Generics, Id, Impl, Item, ItemEnum, StructKind, Type, VariantKind};

use super::syntax::{Printer, PublicPaths, joined};

/// The compiler implements these by itself, and stable Rust cannot name them.
const UNSTABLE_TRAITS: [&str; 4] = ["Freeze", "UnsafeUnpin", "StructuralPartialEq", "TrivialClone"];

/// The source. The crate's items are added to `paths`.
pub(super) fn using(name: &str, docs: &Crate, paths: &mut PublicPaths) -> String {
    let mut items = Vec::new();
    list_items(docs, docs.root, name.to_owned(), &mut items);
    for (id, path) in &items {
        if let Some(summary) = docs.paths.get(id) {
            paths.entry(summary.path.clone()).or_insert_with(|| path.clone());
        }
    }
    let mut source = String::new();
    for (id, path) in items {
        source += &format!("use {path} as _;\n");
        let printer = Printer { docs, paths, self_type: &path, elided: "'_" };
        for check in docs.index.get(&id).map(|item| printer.checks_of(item, &path)).unwrap_or_default() {
            source += &check.map(|check| format!("const _: () = {{ {check} }};\n")).unwrap_or_default();
        }
    }
    source
}

/// Each item below a module, with its public path. One from another crate is not in this crate's index.
fn list_items(docs: &Crate, id: Id, path: String, items: &mut Vec<(Id, String)>) {
    let Some(ItemEnum::Module(module)) = docs.index.get(&id).map(|item| &item.inner) else {
        return items.push((id, path));
    };
    for item in module.items.iter().map(|id| &docs.index[id]) {
        match (&item.inner, &item.name) {
            (ItemEnum::Use(import), _) => {
                import.id.into_iter().for_each(|id| list_items(docs, id, format!("{path}::{}", import.name), items))
            }
            (_, Some(name)) => list_items(docs, item.id, format!("{path}::{name}"), items),
            _ => {}
        }
    }
}

fn may_grow(item: &Item) -> bool {
    item.attrs.contains(&Attribute::NonExhaustive)
}

impl Printer<'_> {
    /// Items that compile only as long as this one is as it was.
    fn checks_of(self, item: &Item, path: &str) -> Vec<Option<String>> {
        let (generics, impls, arms) = match &item.inner {
            ItemEnum::Function(function) => return vec![self.call(path, function, None)],
            ItemEnum::Constant { type_, .. } => return vec![self.constant(path, type_)],
            ItemEnum::TypeAlias(alias) => {
                return vec![self.of_type(&alias.type_).map(|kind| format!("fn check(it: {path}) -> {kind} {{ it }}"))];
            }
            ItemEnum::Trait(definition) => {
                let object = format!("dyn {path}");
                return Printer { self_type: &object, ..self }.members(&definition.items, None);
            }
            ItemEnum::Struct(definition) => {
                let (fields, has_hidden_fields) = match &definition.kind {
                    StructKind::Plain { fields, has_stripped_fields } => (fields.clone(), *has_stripped_fields),
                    StructKind::Tuple(fields) => (fields.iter().flatten().copied().collect(), fields.contains(&None)),
                    StructKind::Unit => (Vec::new(), false),
                };
                (&definition.generics, &definition.impls, self.arm(path, &fields, has_hidden_fields || may_grow(item)))
            }
            ItemEnum::Enum(definition) => {
                let arms = definition.variants.iter().map(|id| self.arm_of_variant(path, &self.docs.index[id]));
                let others = (definition.has_stripped_variants || may_grow(item)).then(|| Some("_ => {}".to_owned()));
                (&definition.generics, &definition.impls, joined(arms.chain(others), "\n"))
            }
            _ => return Vec::new(),
        };
        let names: Vec<&str> = generics.params.iter().map(|parameter| parameter.name.as_str()).collect();
        let taking_apart = arms.zip(self.generics(&[generics])).map(|(arms, (parameters, clause))| {
            format!(
                "fn check<{}>(it: {path}<{}>) {clause} {{ match it {{ {arms} }} }}",
                parameters.join(", "),
                names.join(", ")
            )
        });
        let impls = impls.iter().filter_map(|id| match &self.docs.index[id].inner {
            ItemEnum::Impl(block) if block.blanket_impl.is_none() && !block.is_negative => self.checks_of_impl(block),
            _ => None,
        });
        [taking_apart].into_iter().chain(impls.flatten()).collect()
    }

    fn arm_of_variant(self, path: &str, variant: &Item) -> Option<String> {
        let path = format!("{path}::{}", variant.name.as_ref()?);
        let ItemEnum::Variant(definition) = &variant.inner else { return None };
        match &definition.kind {
            VariantKind::Plain => Some(format!("{path} => {{}}")),
            VariantKind::Tuple(fields) => {
                self.arm(&path, &Vec::from_iter(fields.iter().flatten().copied()), may_grow(variant))
            }
            VariantKind::Struct { fields, has_stripped_fields } => {
                self.arm(&path, fields, *has_stripped_fields || may_grow(variant))
            }
        }
    }

    /// An arm of a `match` that binds each field, and states its type.
    fn arm(self, path: &str, fields: &[Id], has_more_fields: bool) -> Option<String> {
        let (mut pattern, mut body) = (String::new(), String::new());
        for field in fields.iter().map(|id| &self.docs.index[id]) {
            let (name, ItemEnum::StructField(kind)) = (field.name.as_ref()?, &field.inner) else { return None };
            pattern += &format!("{name}: field_{name}, ");
            body += &format!("let _: {} = field_{name};", self.of_type(kind).unwrap_or("_".to_owned()));
        }
        Some(format!("{path} {{ {pattern}{} }} => {{ {body} }}", if has_more_fields { ".." } else { "" }))
    }

    fn checks_of_impl(self, block: &Impl) -> Option<Vec<Option<String>>> {
        let self_type = &self.of_type(&block.for_)?;
        let Some(implemented) = &block.trait_ else {
            return Some(Printer { self_type, ..self }.members(&block.items, Some(&block.generics)));
        };
        let name = Printer { self_type, ..self }
            .path(implemented)
            .filter(|name| !UNSTABLE_TRAITS.iter().any(|it| name.ends_with(it)))?;
        let (parameters, clause) = self.generics(&[&block.generics])?;
        Some(vec![Some(format!(
            "fn check<{}>(it: {self_type}) -> impl {name} {clause} {{ it }}",
            parameters.join(", ")
        ))])
    }

    /// The functions and constants of `Self`.
    fn members(self, members: &[Id], generics: Option<&Generics>) -> Vec<Option<String>> {
        let of_member = |member: &Item| {
            let path = format!("<{}>::{}", self.self_type, member.name.as_ref()?);
            match &member.inner {
                ItemEnum::Function(function) => self.call(&path, function, generics),
                ItemEnum::AssocConst { type_, .. } => self.constant(&path, type_),
                _ => None,
            }
        };
        members.iter().filter_map(|id| self.docs.index.get(id)).map(of_member).collect()
    }

    fn constant(self, path: &str, kind: &Type) -> Option<String> {
        Some(format!("const _: {} = {path};", self.of_type(kind)?))
    }

    /// A function with the same signature, which calls this one.
    fn call(self, path: &str, function: &Function, of_impl: Option<&Generics>) -> Option<String> {
        let (mut parameters, clause) =
            self.generics(&Vec::from_iter(of_impl.into_iter().chain([&function.generics])))?;
        // What a method returns borrows from `self`, which a free function must say.
        let inputs = &function.sig.inputs;
        let borrows_self = matches!(inputs.first(), Some((name, Type::BorrowedRef { .. })) if name == "self");
        let with_self = Printer { elided: if borrows_self { "'this" } else { "'_" }, ..self };
        parameters.splice(..0, borrows_self.then(|| "'this".to_owned()));
        let of_input = |(number, (name, kind)): (usize, &(String, Type))| {
            Some(format!("input{number}: {}", if name == "self" { with_self } else { self }.of_type(kind)?))
        };
        let arguments = joined((0..inputs.len()).map(|number| Some(format!("input{number}"))), ", ")?;
        let inputs = joined(inputs.iter().enumerate().map(of_input), ", ")?;
        let output = function.sig.output.as_ref().map_or(Some("()".to_owned()), |output| with_self.of_type(output))?;
        let constness = if function.header.is_const { "const " } else { "" };
        Some(format!(
            "{constness}fn check<{}>({inputs}) -> {output} {clause} {{ {path}({arguments}) }}",
            parameters.join(", ")
        ))
    }
}

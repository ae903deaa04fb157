//! Types and bounds as Rust source, from rustdoc's description of them.

use std::collections::HashMap;

use rustdoc_types::{
    AssocItemConstraint, AssocItemConstraintKind, Crate, GenericArg, GenericArgs, GenericBound, GenericParamDef,
    GenericParamDefKind, Generics, Id, Path, Term, TraitBoundModifier, Type, WherePredicate,
};

/// The path by which users reach each item, by the path at which it is defined.
pub(super) type PublicPaths = HashMap<Vec<String>, String>;

/// Each method gives `None` for what mentions an item that is not documented, and so not promised.
#[derive(Clone, Copy)]
pub(super) struct Printer<'a> {
    pub(super) docs: &'a Crate,
    pub(super) paths: &'a PublicPaths,
    /// What stands for `Self`.
    pub(super) self_type: &'a str,
    /// What stands for a lifetime that is left out.
    pub(super) elided: &'a str,
}

pub(super) fn joined(parts: impl IntoIterator<Item = Option<String>>, separator: &str) -> Option<String> {
    Some(parts.into_iter().collect::<Option<Vec<_>>>()?.join(separator))
}

impl Printer<'_> {
    pub(super) fn name(self, id: Id) -> Option<String> {
        let defined_at = &self.docs.paths.get(&id)?.path;
        match (defined_at[0].as_str(), &defined_at[1..]) {
            ("core" | "alloc" | "std", [module, .., name]) => Some(format!("std::{module}::{name}")),
            ("serde" | "serde_core", [.., name]) => Some(format!("serde::{name}")),
            _ => self.paths.get(defined_at).cloned(),
        }
    }

    pub(super) fn path(self, path: &Path) -> Option<String> {
        Some(self.name(path.id)? + &path.args.as_deref().map_or(Some(String::new()), |args| self.arguments(args))?)
    }

    pub(super) fn of_type(self, kind: &Type) -> Option<String> {
        Some(match kind {
            Type::ResolvedPath(path) => self.path(path)?,
            Type::Generic(name) if name == "Self" => self.self_type.to_owned(),
            Type::Generic(name) | Type::Primitive(name) => name.clone(),
            Type::Tuple(kinds) => {
                format!("({})", joined(kinds.iter().map(|kind| Some(self.of_type(kind)? + ",")), "")?)
            }
            Type::Slice(element) => format!("[{}]", self.of_type(element)?),
            Type::Array { type_, len } => format!("[{}; {len}]", self.of_type(type_)?),
            Type::ImplTrait(bounds) => format!("impl {}", self.bounds(bounds)?),
            Type::DynTrait(object) => {
                format!("dyn {}", joined(object.traits.iter().map(|it| self.path(&it.trait_)), " + ")?)
            }
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                let lifetime = self.lifetime(lifetime.as_deref().unwrap_or("'_"));
                format!("&{lifetime} {}({})", if *is_mutable { "mut " } else { "" }, self.of_type(type_)?)
            }
            other => unimplemented!("no released signature has had a type such as {other:?}"),
        })
    }

    /// The parameters of an impl and of its function, and their `where` clause.
    pub(super) fn generics(self, all: &[&Generics]) -> Option<(Vec<String>, String)> {
        let (mut parameters, mut clauses) = (Vec::new(), Vec::new());
        for GenericParamDef { name, kind } in all.iter().flat_map(|generics| &generics.params) {
            match kind {
                GenericParamDefKind::Lifetime { .. } => parameters.insert(0, name.clone()),
                GenericParamDefKind::Type { is_synthetic: true, .. } => {}
                GenericParamDefKind::Type { bounds, .. } => {
                    parameters.push(format!("{name}: {}", self.bounds(bounds)?))
                }
                GenericParamDefKind::Const { type_, .. } => {
                    parameters.push(format!("const {name}: {}", self.of_type(type_)?))
                }
            }
        }
        for predicate in all.iter().flat_map(|generics| &generics.where_predicates) {
            if let WherePredicate::BoundPredicate { type_, bounds, .. } = predicate {
                clauses.push(format!("{}: {}", self.of_type(type_)?, self.bounds(bounds)?));
            }
        }
        Some((parameters, if clauses.is_empty() { String::new() } else { format!("where {}", clauses.join(", ")) }))
    }

    fn lifetime(self, name: &str) -> String {
        if name == "'_" { self.elided } else { name }.to_owned()
    }

    fn bounds(self, bounds: &[GenericBound]) -> Option<String> {
        let of_bound = |bound: &GenericBound| match bound {
            GenericBound::TraitBound { modifier: TraitBoundModifier::Maybe, .. } => Some(Some("?Sized".to_owned())),
            GenericBound::TraitBound { trait_, .. } => Some(self.path(trait_)),
            GenericBound::Outlives(lifetime) => Some(Some(self.lifetime(lifetime))),
            GenericBound::Use(_) => None,
        };
        joined(bounds.iter().filter_map(of_bound), " + ")
    }

    fn arguments(self, arguments: &GenericArgs) -> Option<String> {
        let of_argument = |argument: &GenericArg| match argument {
            GenericArg::Lifetime(lifetime) => Some(self.lifetime(lifetime)),
            GenericArg::Type(kind) => self.of_type(kind),
            GenericArg::Const(constant) => Some(constant.expr.clone()),
            GenericArg::Infer => Some("_".to_owned()),
        };
        let of_constraint = |AssocItemConstraint { name, binding, .. }: &AssocItemConstraint| match binding {
            AssocItemConstraintKind::Equality(Term::Type(kind)) => Some(format!("{name} = {}", self.of_type(kind)?)),
            AssocItemConstraintKind::Equality(Term::Constant(constant)) => Some(format!("{name} = {}", constant.expr)),
            AssocItemConstraintKind::Constraint(bounds) => Some(format!("{name}: {}", self.bounds(bounds)?)),
        };
        Some(match arguments {
            GenericArgs::AngleBracketed { args, constraints } if !args.is_empty() || !constraints.is_empty() => {
                format!(
                    "<{}>",
                    joined(args.iter().map(of_argument).chain(constraints.iter().map(of_constraint)), ", ")?
                )
            }
            GenericArgs::Parenthesized { inputs, output } => {
                let own = Self { elided: "'_", ..self };
                let output = output.as_ref().map_or(Some("()".to_owned()), |output| own.of_type(output))?;
                format!("({}) -> {output}", joined(inputs.iter().map(|input| own.of_type(input)), ", ")?)
            }
            _ => String::new(),
        })
    }
}

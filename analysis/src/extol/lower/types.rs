//! Types, with the places of their leaves and their sizes on each processor.

use std::sync::Arc;

use clextol_syntax::extol::table::{Slot, Verb};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::extol::{
    code::{Array, Number, Pointee, Processor, Structure, Type, Variable},
    model::{self, Program, Structures, Variables, key},
};

/// How deep structures may lie in each other. What walks a type recurses that far.
const MOST_DEPTH: usize = 32;

#[derive(Default)]
pub(super) struct Types {
    structures: FxHashMap<SmolStr, Arc<Structure>>,
}

impl Types {
    /// A structure holds only those that are defined above it.
    pub(super) fn of(structures: &Structures) -> Self {
        let mut types = Self::default();
        for structure in structures.all.values() {
            let members = types.variables(&structure.members);
            let depth = 1 + members.iter().map(|member| depth(&member.type_)).max().unwrap_or(0);
            let layouts = [Processor::Motorola, Processor::Intel].map(|processor| layout(&members, processor));
            if depth <= MOST_DEPTH && members.iter().all(|member| *member.type_.item() != Type::Unknown) {
                let (name, leaves) = (structure.name.clone(), Variable::leaves(&members));
                let lowered = Arc::new(Structure { name, members, leaves, depth, layouts });
                types.structures.entry(key(&structure.name).into()).or_insert(lowered);
            }
        }
        types
    }

    pub(super) fn variables(&self, variables: &Variables) -> Vec<Variable> {
        let mut next = 0_u64;
        let lowered = |variable: &model::Variable| {
            let (type_, first) = (self.lowered(&variable.ty), next);
            next = next.saturating_add(type_.leaves());
            Variable { name: variable.name.clone(), type_, first, span: variable.span }
        };
        variables.all.values().map(lowered).collect()
    }

    pub(super) fn unit_variables(&self, program: &Program<'_>) -> Vec<Variable> {
        let lacking = program.statements_of(&[Verb::Array]).filter(|it| program.argument(it, Slot::Columns).is_none());
        let lacking: FxHashSet<_> = lacking.filter_map(|it| Some(program.name(it, Slot::Name)?.text)).collect();
        let mut variables = self.variables(&program.variables);
        for variable in variables.iter_mut().filter(|variable| lacking.contains(variable.name.as_str())) {
            if let Type::Array(array) = &mut variable.type_ {
                *array = Arc::new(Array { element: array.element.clone(), lacks_columns: true, ..**array });
            }
        }
        variables
    }

    pub(super) fn lowered(&self, type_: &model::Type) -> Type {
        let known = || match type_ {
            model::Type::Number(declared) => Some(Type::Number(number(*declared))),
            model::Type::Text(length) => length.map(Type::Text),
            model::Type::Structure(name) => self.structures.get(key(name)).cloned().map(Type::Structure),
            model::Type::Array(array) => {
                let (rows, columns, element) = (array.dimensions[0]?, array.columns()?, self.lowered(&array.element));
                Some(Type::Array(Arc::new(Array { rows, columns, element, lacks_columns: false })))
            }
            model::Type::Pointer(target) => Some(Type::Pointer(pointee(target))),
            model::Type::Unknown | model::Type::Prototype(_) => None,
        };
        known().unwrap_or(Type::Unknown)
    }
}

fn depth(type_: &Type) -> usize {
    if let Type::Structure(structure) = type_.item() { structure.depth } else { 0 }
}

fn layout(members: &[Variable], processor: Processor) -> (u64, u64) {
    let rounded = |size: u64, alignment| size.checked_next_multiple_of(alignment).unwrap_or(size);
    let (size, alignment) = members.iter().fold((0, 1), |(end, widest): (u64, u64), member| {
        let (size, alignment) = member.type_.layout(processor);
        (rounded(end, alignment).saturating_add(size), widest.max(alignment))
    });
    (rounded(size, alignment), alignment)
}

fn number(declared: model::Number) -> Number {
    match declared {
        model::Number::Flag => Number::Flag,
        model::Number::Byte => Number::Byte,
        model::Number::Integer => Number::Integer,
        model::Number::Long => Number::Long,
        model::Number::Float => Number::Float,
        _ => Number::Double,
    }
}

fn pointee(target: &model::Type) -> Pointee {
    match target {
        model::Type::Number(declared) => Pointee::Number(number(*declared)),
        model::Type::Text(_) => Pointee::Text,
        model::Type::Structure(name) => Pointee::Structure(name.clone()),
        model::Type::Prototype(name) => Pointee::Prototype(name.clone()),
        _ => Pointee::Any,
    }
}

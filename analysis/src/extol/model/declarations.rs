//! Variables and structures, and what one file knows of another's subroutine.

use std::ops::Index;

use la_arena::{Arena, Idx};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{Type, next_id};
use crate::Span;

/// Of the name of a variable, a member or a structure, only this many characters count.
pub(crate) const SIGNIFICANT_LENGTH: usize = 13;

const POINTER_SIZE: u64 = 4;

pub(crate) fn key(name: &str) -> &str {
    name.get(..SIGNIFICANT_LENGTH).unwrap_or(name)
}

pub(crate) type VariableId = Idx<Variable>;
pub(crate) type StructureId = Idx<Structure>;

/// A step variable, a unit variable or a member.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub name: SmolStr,
    pub ty: Type,
    /// The name in the declaration, and the whole declaration.
    pub span: Span,
    pub extent: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Structure {
    pub name: SmolStr,
    pub span: Span,
    pub members: Variables,
    /// The sum of the members' sizes. Alignment can add to it.
    pub least_size: u64,
}

pub(crate) type Variables = Scope<Variable>;
pub(crate) type Structures = Scope<Structure>;

/// Declarations in their order, and by the part of their names that counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scope<T> {
    pub all: Arena<T>,
    by_key: FxHashMap<SmolStr, Idx<T>>,
}

impl<T> Default for Scope<T> {
    fn default() -> Self {
        Self { all: Arena::new(), by_key: FxHashMap::default() }
    }
}

impl<T> Scope<T> {
    pub(crate) fn find(&self, name: &str) -> Option<Idx<T>> {
        self.by_key.get(key(name)).copied()
    }

    pub(crate) fn get(&self, name: &str) -> Option<&T> {
        self.find(name).map(|id| &self.all[id])
    }

    /// Those that a name leads to, in no order.
    pub(crate) fn named(&self) -> impl Iterator<Item = &T> {
        self.by_key.values().map(|&id| &self.all[id])
    }

    /// From here on, `name` means `id`.
    pub(crate) fn bind(&mut self, name: &str, id: Idx<T>) {
        self.by_key.insert(key(name).into(), id);
    }
}

impl<T> Index<Idx<T>> for Scope<T> {
    type Output = T;

    fn index(&self, id: Idx<T>) -> &T {
        &self.all[id]
    }
}

impl Variables {
    pub(crate) fn add(&mut self, variable: Variable) -> VariableId {
        self.bind(&variable.name, next_id(&self.all));
        self.all.alloc(variable)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.all.values().map(|variable| variable.name.as_str())
    }
}

impl Structures {
    /// The structure that a value of this type is, if we have its definition.
    pub(crate) fn of_type(&self, ty: &Type) -> Option<StructureId> {
        if let Type::Structure(name) = ty { self.find(name) } else { None }
    }

    /// How many bytes a variable takes at least.
    pub(crate) fn least_size(&self, ty: &Type) -> u64 {
        match ty {
            Type::Unknown | Type::Prototype(_) => 0,
            Type::Number(_) | Type::Text(_) => ty.exact_size().unwrap_or(1),
            Type::Pointer(_) => POINTER_SIZE,
            Type::Structure(name) => self.get(name).map_or(0, |structure| structure.least_size),
            Type::Array(array) => array.length().unwrap_or(1).saturating_mul(self.least_size(&array.element)),
        }
    }
}

pub(crate) type Parameter = (SmolStr, Type);

/// A subroutine of the tree, as its callers see it. The mention of its name has its file.
#[derive(Clone, Copy)]
pub(crate) struct Subroutine<'a> {
    /// `None` if it has no sound `begin subroutine`.
    pub parameters: Option<&'a [Parameter]>,
    /// The places of the parameters through which it stores a string.
    pub filled: &'a [usize],
    /// False if it is sure that no `return` has a value.
    pub may_return_value: bool,
    pub effects: Effects,
}

/// What running a subroutine may do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Effects {
    pub pauses: bool,
    pub restarts: bool,
    /// Whether it can end the step or the operation that has called it.
    pub exits: bool,
    pub minds_watchdog: bool,
    /// Whether it does more than compute with its own variables and what its arguments point to.
    pub reaches_out: bool,
}

//! What a program sees beyond its own scopes: named types, the library, the dictionary and the exports.

mod answers;
mod parameters;
mod slips;
mod states;
mod stores;

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;

use self::answers::Answers;
pub(super) use self::stores::Stores;
pub(crate) use self::{slips::ParameterFault, states::StateFault};
use crate::{
    Db, File,
    cl::{
        model::{Base, Dimension, IncludedSet, Shape, Type},
        source::{
            Source,
            definitions::{Definition, Member, WrittenIndex, WrittenType},
            dictionary::Dictionary,
            index, key,
            library::{self, Library},
            routine::Routine,
            usage::{self, Mention},
        },
    },
    plant::Plant,
};

pub(crate) struct World<'a> {
    pub(crate) db: &'a dyn Db,
    pub(crate) source: &'a Source<'a>,
    pub(crate) library: Library<'a>,
    pub(crate) plant: Plant<'a>,
    pub(crate) dictionary: &'a Dictionary,
    pub(super) stores: &'a Stores,
    has_used_hearsay: Cell<bool>,
    /// What each name of a type means in each file, as far as that has been asked.
    named_bases: RefCell<FxHashMap<(File, &'a str), Base<'a>>>,
    /// The same for each type that a list or a routine has written.
    written_types: RefCell<FxHashMap<*const WrittenType, Type<'a>>>,
    parameters: Answers<(Option<parameters::Listed<'a>>, Type<'a>)>,
    slips: Answers<Option<ParameterFault<'a>>>,
}

impl<'a> World<'a> {
    pub(super) fn new(source: &'a Source<'a>, plant: Plant<'a>, stores: &'a Stores) -> Self {
        Self {
            db: source.db,
            source,
            library: Library::new(source.db, source.dialect),
            plant,
            dictionary: Dictionary::of(source.db, source.main),
            stores,
            has_used_hearsay: Cell::new(!plant.is_empty()),
            named_bases: <_>::default(),
            written_types: <_>::default(),
            parameters: <_>::default(),
            slips: <_>::default(),
        }
    }

    /// Whether some answer may have come from an export or from the dictionary.
    pub(crate) fn has_used_hearsay(&self) -> bool {
        self.has_used_hearsay.get()
    }

    /// The parameters and states that the draft uses.
    pub(crate) fn own_mentions(&self) -> &'a [Mention] {
        self.source.draft.map_or(&[], |draft| self.stores.own_mentions.get_or_init(|| usage::mentions(draft.parse)))
    }

    fn is_sequence(&self) -> bool {
        self.source.dialect.is_sequence()
    }

    /// The built-in routines, and those of these include sets.
    pub(crate) fn routines<'s>(
        &self,
        sets: impl Iterator<Item = &'s IncludedSet>,
    ) -> impl Iterator<Item = &'a Routine> {
        let of_sets = sets.filter_map(|&(_, file)| file).flat_map(|file| &library::routines(self.db, file).all);
        self.library.routines().chain(of_sets)
    }

    /// The definition that a type's name means in the text of `from`.
    pub(super) fn definition(&self, name: &str, from: File) -> Option<Definition<'a>> {
        let source = self.source;
        if from.is_built_in(self.db) {
            return self.library.definition(name);
        }
        let is_own_text = from == source.main || source.includes.iter().any(|&(_, included)| included == from);
        let own = if is_own_text { source.own.get(name) } else { None };
        // The lists of CL/AM do not exist for a sequence.
        let is_usable = |found: &Definition<'_>| !self.is_sequence() || matches!(found, Definition::Enumeration(_));
        own.or_else(|| self.library.definition(name))
            .or_else(|| index::definition(self.db, from, &key(name)))
            .filter(is_usable)
    }

    pub(super) fn named_base(&self, name: &'a str, from: File) -> Base<'a> {
        *self.named_bases.borrow_mut().entry((from, name)).or_insert_with(|| {
            // A predefined name may be redeclared.
            let is_redeclared = self.source.own.get(name).is_some() && !from.is_built_in(self.db);
            Base::predefined(name).filter(|_| !is_redeclared).unwrap_or_else(|| match self.definition(name, from) {
                Some(Definition::Enumeration(enumeration)) => Base::Enumeration(enumeration),
                Some(Definition::List(list)) => Base::Point(Some(list)),
                None => Base::Unknown,
            })
        })
    }

    /// A type that was written elsewhere, in the text of `from`. Its faults are reported there.
    pub(crate) fn type_of(&self, written: &'a WrittenType, from: File) -> Type<'a> {
        *self.written_types.borrow_mut().entry(written).or_insert_with(|| self.resolved(written, from))
    }

    pub(super) fn array(&self, first: Dimension<'a>, second: Option<Dimension<'a>>) -> &'a Shape<'a> {
        self.keep(Shape::Array(self.list([first].into_iter().chain(second))))
    }

    fn resolved(&self, written: &'a WrittenType, from: File) -> Type<'a> {
        let base = match (&written.name, &written.states) {
            _ if written.is_unknown() && written.indexes.is_empty() => return Type::UNKNOWN,
            (Some(name), _) => self.named_base(name, from),
            (_, Some(states)) => Base::Enumeration(states),
            _ => Base::Number,
        };
        let dimension = |index: &'a WrittenIndex| match index {
            WrittenIndex::Numbers(bounds) => Dimension::Numbers(*bounds),
            WrittenIndex::Named(name) => Dimension::over(self.named_base(name, from)).unwrap_or(Dimension::Unknown),
        };
        let shape = match &written.indexes[..] {
            [] => &Shape::Scalar,
            [first] => self.array(dimension(first), None),
            [first, second] => self.array(dimension(first), Some(dimension(second))),
            _ => &Shape::Unknown,
        };
        Type { base, shape }
    }

    pub(crate) fn type_of_member(&self, member: &'a Member) -> Type<'a> {
        let resolved = self.type_of(&member.written, member.span.file);
        match resolved.base.states().filter(|states| !states.is_self_defining) {
            likely if member.traits.varies => {
                Type { base: likely.map_or(Base::Unknown, Base::Probably), ..Type::UNKNOWN }
            }
            _ if member.traits.may_be_array => Type { shape: &Shape::Unknown, ..resolved },
            _ => resolved,
        }
    }

    /// The type of a standard parameter, if a program can write its name.
    pub(crate) fn nameable_type(&self, member: &'a Member) -> Option<&'a str> {
        let is_plain = !member.traits.varies && !member.written.is_unknown() && member.written.indexes.is_empty();
        let is_writable = |name: &&str| !name.starts_with('$') && !self.source.dialect.reserves(name);
        member.written.name.as_deref().filter(|_| is_plain).filter(is_writable)
    }
}

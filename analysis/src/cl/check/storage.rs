//! The AT clause, which maps a sequence's LOCAL on the controller's numerics, flags, times and strings.

use std::{collections::BTreeMap, fmt, ops::Range};

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Item, Name, Reference, Segment},
};
use rustc_hash::FxHashMap;

use super::{
    Checker, Request,
    naming::is_box,
    scope::{EntityId, EntityKind},
    subject::Subject,
};
use crate::{
    Level,
    cl::{
        Key,
        dialect::Dialect,
        key,
        occupancy::Occupancy,
        types::{Base, Type},
    },
    rules,
    table::Role,
};

/// One of the arrays that a LOCAL can be mapped on.
#[derive(PartialEq, Eq)]
pub(super) struct Bank {
    pub(super) name: &'static str,
    /// The type that it stores.
    pub(super) holds: &'static str,
    pub(super) in_module: i64,
    in_box: i64,
    /// The characters of one element. The banks of strings are the same memory, divided differently.
    pub(super) characters: Option<u8>,
}

pub(super) static BANKS: [Bank; 7] = [
    Bank { name: "NN", holds: "NUMBER", in_module: 80, in_box: 16384, characters: None },
    Bank { name: "FL", holds: "LOGICAL", in_module: 127, in_box: 16384, characters: None },
    Bank { name: "TIME", holds: "TIME", in_module: 4, in_box: 4096, characters: None },
    Bank { name: "STR8", holds: "STRING", in_module: 16, in_box: 16384, characters: Some(8) },
    Bank { name: "STR16", holds: "STRING", in_module: 8, in_box: 0, characters: Some(16) },
    Bank { name: "STR32", holds: "STRING", in_module: 4, in_box: 0, characters: Some(32) },
    Bank { name: "STR64", holds: "STRING", in_module: 2, in_box: 0, characters: Some(64) },
];

impl Bank {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        BANKS.iter().find(|bank| bank.name.eq_ignore_ascii_case(name))
    }

    /// Whether one word of code addresses an element of the bound module.
    pub(super) fn is_near(&self) -> bool {
        matches!(self.name, "NN" | "FL")
    }

    pub(super) fn fits(&self, base: Base<'_>) -> bool {
        match base {
            Base::Unknown => true,
            Base::Enumeration(_) => self.name == "FL",
            other => other.to_string() == self.holds,
        }
    }

    /// The memory that some of its elements take, in units that all banks on that memory share.
    fn cells(&self, first: i64, count: i64) -> Range<i64> {
        let width = i64::from(self.characters.unwrap_or(1));
        (first - 1).saturating_mul(width)..(first - 1).saturating_add(count).saturating_mul(width)
    }

    /// How many elements `point` has; the bound module is no point. Another point may be an array point of any size.
    pub(super) fn size(&self, point: Option<Name<'_>>) -> Option<i64> {
        point.map_or(Some(self.in_module), |point| is_box(point).then_some(self.in_box))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Storage<'a> {
    /// None for the bound module.
    pub(super) point: Option<Name<'a>>,
    pub(super) bank: &'static Bank,
    pub(super) first: i64,
}

impl fmt::Display for Storage<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.point.iter().try_for_each(|point| write!(f, "{}.", point.text()))?;
        write!(f, "{}({})", self.bank.name, self.first)
    }
}

/// The LOCALs on each point and kind of memory.
#[derive(Default)]
pub(super) struct Mappings(FxHashMap<(Key, &'static str), Pieces>);

/// Where each LOCAL starts, where it ends, and which it is.
type Pieces = BTreeMap<i64, (i64, EntityId)>;

fn count(type_: Type<'_>) -> i64 {
    type_.length().map_or(1, |length| length.min(1 << 32) as i64)
}

impl<'a> Checker<'a> {
    pub(super) fn storage(&mut self, local: ast::Local<'a>, type_: Type<'a>) -> Option<Storage<'a>> {
        let Some(clause) = local.storage() else {
            if let Some(name) = local.names().next().filter(|_| self.dialect.is_sequence()) {
                self.unmapped(local, name, type_);
            }
            return None;
        };
        if !self.dialect.is_sequence() {
            self.wrong_dialect(ast::keyword_range(clause), "AT on a LOCAL");
            return None;
        }
        let location = clause.location()?;
        let segments: Vec<_> = location.segments().collect();
        let (point, element) = match segments[..] {
            [element] => (None, element),
            [Segment { name, arguments: None }, element] => (Some(name), element),
            _ => return self.invalid_storage(location, "AT takes an element such as `NN(5)` or `!BOX.FL(12)`"),
        };
        self.offer_storage(point, element.name, type_);
        if point.is_some_and(|point| !self.storage_point(point)) {
            return None;
        }
        let storage = self.element(location, point, element)?;
        let suits = self.storage_suits(location, storage, type_);
        if suits {
            self.storage_reached(location.range(), storage, count(type_));
        }
        suits.then_some(storage)
    }

    fn unmapped(&mut self, local: ast::Local<'a>, name: Name<'a>, type_: Type<'a>) {
        self.advise_storage(local, name, type_);
        self.report(&rules::INVALID_STORAGE, name.range(), "a LOCAL of a sequence needs AT and its storage");
    }

    fn invalid_storage<T>(&mut self, location: Reference<'a>, message: impl Into<String>) -> Option<T> {
        self.report(&rules::INVALID_STORAGE, location.range(), message);
        None
    }

    fn storage_point(&mut self, point: Name<'a>) -> bool {
        if self.external_point(point).is_some() && point.text().starts_with('!') && !is_box(point) {
            self.report(&rules::INVALID_STORAGE, point.range(), "a LOCAL cannot be mapped on an input or output");
            return false;
        }
        true
    }

    fn element(
        &mut self,
        location: Reference<'a>,
        point: Option<Name<'a>>,
        element: Segment<'a>,
    ) -> Option<Storage<'a>> {
        let Some(bank) = Bank::named(element.name.text()) else {
            let banks = crate::base::spelling::alternatives(BANKS.iter().map(|bank| bank.name));
            return self.invalid_storage(location, format!("a LOCAL is mapped on {banks}"));
        };
        let mut indexes = element.arguments.into_iter().flat_map(ast::Arguments::items);
        let Some(first) = indexes.next().and_then(ast::Expression::integer).filter(|_| indexes.next().is_none()) else {
            return self
                .invalid_storage(location, format!("{} needs one plain whole number as its index here", bank.name));
        };
        self.record(element.name.range(), Subject::Parameter(point, bank.name), Role::Mention);
        self.locate(point, bank.name, Some(first));
        Some(Storage { point, bank, first })
    }

    fn storage_suits(&mut self, location: Reference<'a>, storage: Storage<'a>, type_: Type<'a>) -> bool {
        let Storage { point, bank, first } = storage;
        let last = first.saturating_add(count(type_) - 1);
        let owner = if point.is_some() { "the box" } else { "a process module" };
        let message = match bank.size(point) {
            _ if self.dialect == Dialect::Pm && !matches!(bank.name, "NN" | "FL") => {
                "a Process Manager has no times or strings: it maps LOCALs on NN and FL only".to_owned()
            }
            _ if !bank.fits(type_.base) => {
                let right = crate::base::spelling::alternatives(
                    BANKS.iter().filter(|bank| bank.fits(type_.base)).map(|bank| bank.name),
                );
                format!("a LOCAL of type {} is mapped on {right}, not on {}", type_.base, bank.name)
            }
            Some(0) => "the box has STR8 strings only".to_owned(),
            Some(size) if first < 1 || first > size => format!("{owner} has {0}(1) to {0}({size})", bank.name),
            Some(size) if last > size => {
                format!("the array would end at {0}({last}), and {owner} ends at {0}({size})", bank.name)
            }
            None if first < 1 => format!("the first element is {}(1)", bank.name),
            _ => return true,
        };
        self.invalid_storage::<()>(location, message).is_some()
    }

    /// Notes where a new LOCAL lives, and reports if another lives there already.
    pub(super) fn map(&mut self, id: EntityId) {
        let EntityKind::Variable(Some(storage)) = self.names[id].kind else { return };
        self.locate_variable(id, None, None);
        let cells = storage.bank.cells(storage.first, count(self.names[id].type_));
        let point = storage.point.map(|point| key(point.text())).unwrap_or_default();
        let taken = self.mappings.0.entry((point, storage.bank.holds)).or_default();
        // Only the first LOCAL on a piece of memory is noted, so the pieces are disjoint and one look is enough.
        let Some((&start, &(end, other))) =
            taken.range(..cells.end).next_back().filter(|(_, (end, _))| *end > cells.start)
        else {
            taken.insert(cells.start, (cells.end, id));
            return;
        };
        let (ours, theirs) = (&self.names[id], &self.names[other]);
        let same_bank = matches!(theirs.kind, EntityKind::Variable(Some(their)) if their.bank == storage.bank);
        let is_alias = same_bank && ours.type_.is_array() != theirs.type_.is_array();
        let (name, first) = (ours.name, theirs.span);
        let message = format!(
            "`{}` shares storage with `{}`, so storing into one changes the other",
            name.text(),
            theirs.name.text()
        );
        if cells.start < start && cells.end >= end && taken.range(cells.start..start).next().is_none() {
            taken.remove(&start);
            taken.insert(cells.start, (cells.end, id));
        }
        let found =
            self.report(&rules::OVERLAPPING_STORAGE, name.range(), message).related(first, "mapped there first");
        // Giving an element of an array a name of its own is a common and deliberate thing.
        found.at_most(if is_alias { Level::Hint } else { Level::Warning });
    }

    pub(super) fn banks_for(&self, type_: Type<'a>) -> impl Iterator<Item = &'static Bank> {
        let exists = |bank: &&Bank| self.dialect != Dialect::Pm || matches!(bank.name, "NN" | "FL");
        BANKS.iter().filter(move |bank| bank.fits(type_.base)).filter(exists)
    }

    /// For each bank that suits the type, the first place on `point` that nothing in the plant uses. For the editor only.
    pub(super) fn free_storage(&self, point: Option<Name<'a>>, type_: Type<'a>) -> impl Iterator<Item = Storage<'a>> {
        self.banks_for(type_).filter_map(move |bank| {
            let (Request::Offers(db, _) | Request::Fixes(db, _)) = self.request?;
            // The text at hand may be a draft, or have lines that give the cross-reference nothing.
            let taken = self.taken_cells(point, bank);
            let is_free = |first: &i64| {
                let wanted = bank.cells(*first, count(type_));
                taken.iter().all(|cells| cells.end <= wanted.start || wanted.end <= cells.start)
            };
            let built = || self.plant.point(point?.text())?.array.as_ref()?.size(bank.name);
            let last = bank.size(point).or_else(built).unwrap_or(bank.in_module) - count(type_) + 1;
            let owner = point.or(self.names.bound.point).map(|owner| self.point_name(owner)).unwrap_or_default();
            let first =
                Occupancy::of(db, self.main, owner, bank.name).first_free((1..=last).filter(is_free), count(type_))?;
            Some(Storage { point, bank, first })
        })
    }

    fn taken_cells(&self, point: Option<Name<'a>>, bank: &Bank) -> Vec<Range<i64>> {
        let mut taken = Vec::new();
        for line in self.source.lines.iter().take(MOST_LINES_SEARCHED) {
            let length = match line.item {
                Some(Item::Local(local)) => literal_length(local).unwrap_or(1),
                _ => 1,
            };
            let nodes = line.node.node().descendants().filter_map(|element| element.into_node());
            for reference in nodes.filter_map(Reference::cast) {
                let Some(element) = reference.segments().last() else { continue };
                let owner = reference.segments().next().filter(|first| first.range() != element.range());
                let same_point = owner.map(|owner| key(owner.name.text())) == point.map(|point| key(point.text()));
                let other = Bank::named(element.name.text()).filter(|other| same_point && other.holds == bank.holds);
                let first = element.arguments.and_then(|arguments| arguments.items().next()?.integer());
                taken.extend(other.zip(first).map(|(other, first)| other.cells(first, length)));
            }
        }
        taken
    }
}

/// More than the longest program that a controller can hold.
const MOST_LINES_SEARCHED: usize = 10_000;

fn literal_length(local: ast::Local<'_>) -> Option<i64> {
    let ast::Index::Range(range) = local.type_definition()?.array()?.indexes().next()? else { return None };
    let (low, high) = range.ends();
    high?.integer()?.checked_sub(low?.integer()?)?.checked_add(1)
}

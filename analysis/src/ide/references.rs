//! Finds the uses of a symbol, and of the plant storage behind it, in every program.

use smol_str::SmolStr;

use super::{Cursor, map_programs, reading_order, tables};
use crate::{
    Database, File, Language, Root, Span,
    base::{
        program::{all_programs, programs_holding, with_names},
        workspace::files_in,
    },
    plant::{Direction, place::Place},
    programs_of,
    table::{Identity, Owner, Role, SymbolId, SymbolKind, Table, Use},
    xref::{
        Gap,
        index::{Subject, programs_about, summary},
        named,
    },
};

/// In the order of paths and places.
pub fn references(db: &Database, cursor: Cursor) -> Vec<(Span, Role)> {
    let target = Target::at(db, cursor);
    let found = map_programs(db, &target.programs(db, cursor.file), |db, program| -> Vec<_> {
        with_names(db, program, |table, _| target.uses(table).map(|name| (name.span, name.role)).collect())
    });
    let declarations = target.definitions.iter().filter(|span| !span.file.is_built_in(db));
    let declarations = declarations.map(|&span| (span, Role::Declaration));
    let mut found: Vec<_> =
        found.into_iter().flatten().chain(declarations).chain(target.wiring(db, cursor.file)).collect();
    found.sort_by_key(|(span, _)| reading_order(db, *span));
    found.dedup_by_key(|(span, _)| *span);
    found
}

/// The text that could not be read, in the programs that could use the name under the cursor.
pub fn gaps_in_references(db: &Database, cursor: Cursor) -> Vec<Gap> {
    let (target, root) = (Target::at(db, cursor), Root::of(db, cursor.file));
    let is_near = |file: File| file.language(db) == cursor.file.language(db) && root.holds(db, file);
    let holds_near_text =
        |program: File| is_near(program) || program.frontend(db).included_files(db, program).into_iter().any(is_near);
    // Few programs have gaps, so that is asked first.
    let programs = if target.is_shared { all_programs(db) } else { target.programs(db, cursor.file) };
    let with_gaps =
        map_programs(db, &programs, |db, program| (!summary(db, program).gaps.is_empty()).then_some(program));
    let programs = with_gaps.into_iter().flatten().filter(|&program| !target.is_shared || holds_near_text(program));
    let mut gaps: Vec<_> = programs.flat_map(|program| summary(db, program).gaps.to_vec()).collect();
    gaps.sort_by_key(|gap| reading_order(db, gap.span));
    gaps.dedup();
    gaps
}

/// Whether a file that we have not read could use the name under the cursor.
pub fn is_in_reach_of_others(db: &Database, cursor: Cursor) -> bool {
    let target = Target::at(db, cursor);
    target.is_shared || target.definitions.iter().any(|span| programs_of(db, span.file) != [span.file])
}

/// What is looked for. A name in included text can be a symbol of each includer.
#[derive(Default)]
pub(super) struct Target {
    identities: Vec<Identity>,
    places: Vec<SmolStr>,
    /// The tags among the identities.
    points: Vec<SmolStr>,
    definitions: Vec<Span>,
    /// Whether a program can use it without holding the text that declares it.
    is_shared: bool,
}

impl Target {
    fn at(db: &Database, cursor: Cursor) -> Self {
        let mut target = Self::default();
        for table in tables(db, cursor.file) {
            if let Some(name) = table.use_at(cursor) {
                target.add_use(table, name);
            }
        }
        target
    }

    /// Gives whether the symbol is new.
    pub(super) fn add_symbol(&mut self, table: &Table, id: SymbolId) -> bool {
        let symbol = table.symbol(id);
        if self.identities.contains(&symbol.identity) {
            return false;
        }
        let declaration = table.uses.iter().find(|name| name.symbol == id && name.role == Role::Declaration);
        let is_local = matches!(symbol.kind, SymbolKind::Variable | SymbolKind::Constant | SymbolKind::Argument)
            && symbol.definition.is_some()
            && declaration.is_some_and(|declaration| table.routine_around(declaration.within).is_some());
        self.is_shared |= !is_local;
        if let (SymbolKind::Point, Identity::Named(tag)) = (symbol.kind, &symbol.identity) {
            self.points.push(tag.clone());
        }
        self.identities.push(symbol.identity.clone());
        self.definitions.extend(symbol.definition);
        true
    }

    /// Adds all that `name` means. `FIC101.SP` means one point's parameter, and not the SP of every point.
    pub(super) fn add_use(&mut self, table: &Table, name: &Use) {
        let symbol = table.symbol(name.symbol);
        if name.place.is_none() || symbol.kind != SymbolKind::Member || symbol.owner == Owner::User {
            self.add_symbol(table, name.symbol);
        }
        self.places.extend(table.places_of(name).cloned());
        self.places.sort();
        self.places.dedup();
        self.is_shared |= !self.places.is_empty();
    }

    pub(super) fn is_shared(&self) -> bool {
        self.is_shared
    }

    pub(super) fn definitions(&self) -> &[Span] {
        &self.definitions
    }

    pub(super) fn uses<'a>(&'a self, table: &'a Table) -> impl Iterator<Item = &'a Use> {
        let symbols: Vec<_> = self.identities.iter().filter_map(|identity| table.find(identity)).collect();
        let places: Vec<_> = self.places.iter().map(|place| Place::of(place)).collect();
        let is_at_place = move |name: &Use| {
            let own = name.place.as_deref().map(Place::of);
            own.is_some_and(|own| places.iter().any(|place| place.is_shared_with(&own)))
        };
        table.uses.iter().filter(move |name| symbols.contains(&name.symbol) || is_at_place(name))
    }

    /// The settings that wire a point to it.
    fn wiring(&self, db: &Database, origin: File) -> Vec<(Span, Role)> {
        let root = Root::of(db, origin);
        let exports = files_in(db, Language::Export).filter(|&export| root.holds(db, export));
        let exports: Vec<_> = exports.filter(|_| origin.language(db) == Language::Cl).collect();
        let accesses = self.places.iter().chain(&self.points).flat_map(|name| named(db, &exports, name));
        let role = |direction| if direction == Direction::Write { Role::Write } else { Role::Read };
        accesses.map(|access| (access.span, role(access.direction))).collect()
    }

    /// The programs that may use it, as seen from `origin`: another control system has its own FIC101.
    pub(super) fn programs(&self, db: &Database, origin: File) -> Vec<File> {
        if !self.is_shared {
            // A scenario can name a sequence's LOCAL.
            let holders = self.definitions.iter().map(|span| span.file).chain(files_in(db, Language::Scenario));
            return programs_holding(db, &holders.collect::<Vec<_>>());
        }
        let symbols = self.identities.iter().map(Subject::Symbol);
        let subjects: Vec<_> = symbols.chain(self.places.iter().map(|place| Subject::place(place))).collect();
        let mut programs = programs_about(db, &subjects);
        let root = Root::of(db, origin);
        programs.retain(|&program| {
            let sees = |file| Root::of(db, program).holds(db, file);
            let sees_definition = self.definitions.iter().any(|span| !span.file.is_built_in(db) && sees(span.file));
            origin.is_built_in(db) || root.holds(db, program) || sees_definition
        });
        programs
    }
}

//! The outline: the parts of a program, with their declarations, phases and steps.

use rustc_hash::FxHashMap;

use super::symbol;
use crate::{
    cl::{
        editor::View,
        model::{Body, Statement, StatementKind, Subject},
        source::{Location, Part, PartKind},
    },
    table::{Item, ItemId, Role, SymbolKind, Table},
};

/// Says which item a mention is in.
pub(super) struct Holders {
    /// For each line, the innermost item other than a declaration's own.
    of_line: Vec<Option<ItemId>>,
    /// The items whose names have not come yet, by the lines of their headings.
    unopened: FxHashMap<usize, ItemId>,
}

impl Holders {
    /// To be asked of each mention in turn. An item starts after its name.
    pub(super) fn of(&mut self, mention: Location, table: &Table) -> Option<ItemId> {
        let Some(item) = self.unopened.get(&mention.line).map(|&id| table.item(id)) else {
            return self.of_line[mention.line];
        };
        if item.name_span == mention.span {
            self.unopened.remove(&mention.line);
        }
        item.parent
    }
}

struct Outline<'v, 'a> {
    view: View<'v, 'a>,
    table: &'v mut Table,
    open: Vec<ItemId>,
    holders: Holders,
}

pub(super) fn add(view: View<'_, '_>, table: &mut Table) -> Holders {
    let (program, source) = (view.program, view.source);
    let holders = Holders { of_line: vec![None; source.lines.len()], unopened: FxHashMap::default() };
    let mut outline = Outline { view, table, open: Vec::new(), holders };
    if let Some(package) = source.package() {
        // A package has no name but that of its file.
        outline.open(source.main.stem(source.db), SymbolKind::Module, source.title(package.start), None);
        outline.holders.of_line.fill(outline.open.last().copied());
    }
    let declared =
        program.mentions.iter().filter(|it| it.role == Role::Declaration && program.unit_at(it.at.line).is_none());
    let mut by_line = FxHashMap::<_, Vec<_>>::default();
    declared.for_each(|mention| by_line.entry(mention.at.line).or_default().push((mention.at, mention.subject)));
    for part in
        source.parts.iter().filter(|it| matches!(it.kind, PartKind::Enumeration | PartKind::List | PartKind::Custom))
    {
        outline.definition(part, &by_line);
    }
    program.bodies.iter().for_each(|body| outline.body(body));
    source.package().and_then(|package| package.end).into_iter().for_each(|end| outline.cover(end));
    outline.holders
}

impl<'a> Outline<'_, 'a> {
    fn definition(&mut self, part: &Part<'a>, declared: &FxHashMap<usize, Vec<(Location, Subject<'a>)>>) {
        let depth = self.open.len();
        if part.kind == PartKind::Custom {
            self.open("CUSTOM", SymbolKind::Type, self.view.source.title(part.start), None);
        }
        for line in part.lines() {
            for &(at, subject) in declared.get(&line).into_iter().flatten() {
                match subject {
                    Subject::Definition(_) => self.open_named(at, subject),
                    // The states of a list in a parameter's declaration are no items.
                    Subject::State(..) if part.kind != PartKind::Enumeration => {}
                    _ => self.leaf(at, subject),
                }
            }
            self.cover(line);
        }
        self.open.truncate(depth);
    }

    fn body(&mut self, body: &Body<'a>) {
        let (program, outside) = (self.view.program, self.open.len());
        if let Some(target) = body.target.filter(|_| body.part.name.is_some()) {
            self.open_named(program[target].at, Subject::Target(target));
        }
        body.declared.ids().for_each(|id| self.leaf(program[id].at, Subject::Entity(id)));
        let depth = self.open.len();
        let mut headings = body.statements.iter().map(|&id| &program[id]).filter(|it| it.is_inner_heading()).peekable();
        for &line in &body.part.body {
            headings
                .next_if(|heading| heading.at.line == line)
                .into_iter()
                .for_each(|it| self.inner_heading(it, depth));
            self.cover(line);
        }
        self.open.truncate(depth);
        // A declaration belongs to the whole body, wherever it stands.
        program[body.declared].iter().for_each(|it| self.holders.of_line[it.at.line] = self.open.last().copied());
        body.part.end.into_iter().for_each(|end| self.cover(end));
        self.open.truncate(outside);
    }

    /// `depth` is that of the body's own item.
    fn inner_heading(&mut self, heading: &Statement<'a>, depth: usize) {
        let is_in_section = heading.position.is_in_phase || heading.position.is_restart;
        self.open.truncate(depth + usize::from(matches!(heading.kind, StatementKind::Step(_)) && is_in_section));
        let target = match &heading.kind {
            StatementKind::Phase(phase) => phase.target,
            StatementKind::Step(target) => *target,
            _ => return self.open("RESTART", SymbolKind::Step, heading.at, None),
        };
        target.into_iter().for_each(|id| self.open_named(heading.at, Subject::Target(id)));
    }

    fn open_named(&mut self, at: Location, subject: Subject<'a>) {
        self.open(&self.view.name_of(subject), self.view.kind_of(subject), at, Some(subject));
        self.holders.unopened.extend(self.open.last().map(|&item| (at.line, item)));
    }

    fn leaf(&mut self, at: Location, subject: Subject<'a>) {
        self.item(&self.view.name_of(subject), self.view.kind_of(subject), at, Some(subject));
    }

    /// What follows is in it, until it is taken off `open`.
    fn open(&mut self, name: &str, kind: SymbolKind, at: Location, subject: Option<Subject<'a>>) {
        let item = self.item(name, kind, at, subject);
        self.open.push(item);
        self.cover(at.line);
    }

    fn item(&mut self, name: &str, kind: SymbolKind, at: Location, subject: Option<Subject<'a>>) -> ItemId {
        let (view, code) = (self.view.at(at.line), self.view.source.code(at.line));
        let item = Item {
            name: name.to_owned(),
            kind,
            detail: subject.map(|subject| view.detail(subject)).unwrap_or_default(),
            name_span: at.span,
            extent: at.with(code.span.range.cover(at.span.range)).span,
            parent: self.open.last().copied(),
            symbol: subject.map(|subject| symbol(view, subject, self.table)),
        };
        self.table.add_item(item)
    }

    /// Makes the open items reach over a line.
    fn cover(&mut self, line: usize) {
        let code = self.view.source.code(line).span;
        for item in &self.open {
            let extent = &mut self.table.items[item.0].extent;
            if extent.file == code.file {
                extent.range = extent.range.cover(code.range);
            }
        }
        self.holders.of_line[line] = self.open.last().copied();
    }
}

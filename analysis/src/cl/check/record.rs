//! Fills the table that the editor features read. When only findings are wanted, none of this runs.

use std::ops::RangeInclusive;

use clextol_syntax::{
    TextRange, TextSize, TypedNode,
    cl::{
        Node, SyntaxKind,
        ast::{GotoKind, Name, Segment, Statement},
    },
};

use super::{
    Checker,
    calls::items,
    scope::{EntityId, EntityKind},
    storage::Storage,
    subject::Subject,
};
use crate::{
    Span,
    cl::phrases,
    table::{CallSite, Doubt, DoubtKind, Hint, Item, Role, SymbolId, SymbolKind, Use, words_in},
};

impl<'a> Checker<'a> {
    fn symbol(&mut self, subject: Subject<'a>) -> Option<SymbolId> {
        let table = self.table.take()?;
        let id = table.intern(self.identity(subject), |identity| self.describe(subject, identity));
        self.table = Some(table);
        Some(id)
    }

    #[inline]
    pub(super) fn record(&mut self, range: TextRange, subject: Subject<'a>, role: Role) {
        if self.table.is_some() {
            self.add_use(range, subject, role, false);
        }
    }

    /// A use of something that the text at `range` does not spell.
    pub(super) fn record_implicit(&mut self, range: TextRange, subject: Subject<'a>, role: Role) {
        self.add_use(range, subject, role, true);
    }

    fn add_use(&mut self, range: TextRange, subject: Subject<'a>, role: Role, is_implicit: bool) {
        let (span, within) = (self.span(range), self.open_items.last().copied());
        if let (Some(symbol), Some(table)) = (self.symbol(subject), &mut self.table) {
            table.uses.push(Use { span, symbol, role, is_implicit, place: None, within });
        }
    }

    /// Says which storage of the plant the last use means. `point` is none for the bound point.
    pub(super) fn locate(&mut self, point: Option<Name<'a>>, parameter: &str, index: Option<i64>) {
        self.locate_elements(point, parameter, index.map(|index| index..=index));
    }

    fn locate_elements(&mut self, point: Option<Name<'a>>, parameter: &str, elements: Option<RangeInclusive<i64>>) {
        let places = self.table.as_ref().map(|_| self.places(point, parameter, elements));
        let Some((uses, mut places)) = self.table.as_mut().map(|table| &mut table.uses).zip(places) else { return };
        let Some(last) = uses.last_mut() else { return };
        if places.len() <= 1 {
            last.place = places.pop();
        } else {
            let written = last.clone();
            uses.extend(places.into_iter().map(|place| Use {
                place: Some(place),
                is_implicit: true,
                ..written.clone()
            }));
        }
    }

    /// The same for a mapped LOCAL. `written` is the reference to it, and none in its declaration.
    pub(super) fn locate_variable(&mut self, id: EntityId, index: Option<i64>, written: Option<TextRange>) {
        let (EntityKind::Variable(Some(storage)), Some(_)) = (self.names[id].kind, &self.table) else { return };
        let type_ = self.names[id].type_;
        let low = type_.dimensions().next().and_then(|dimension| dimension.bounds()).map(|(low, _)| i64::from(low));
        let offset =
            if type_.is_array() { index.zip(low).map(|(index, low)| index.saturating_sub(low)) } else { Some(0) };
        if let Some(element) = offset.map(|offset| Storage { first: storage.first.saturating_add(offset), ..storage }) {
            self.locate(element.point, element.bank.name, Some(element.first));
            written.into_iter().for_each(|written| self.hint(written, element.to_string()));
        } else {
            let last = type_.length().map(|length| storage.first.saturating_add(length as i64 - 1));
            self.locate_elements(storage.point, storage.bank.name, last.map(|last| storage.first..=last));
        }
    }

    /// Where a name may be used although the walk has met none.
    pub(super) fn record_unread_text(&mut self) {
        let Some(table) = &mut self.table else { return };
        table.doubts.extend(self.source.gap.map(Doubt::unread_text));
        for line in self.source.lines.iter().filter(|line| line.is_spoiled || !line.errors.is_empty()) {
            for token in line.node.node().leaves().filter(|token| token.kind() != SyntaxKind::Comment) {
                let is_name = token.kind() == SyntaxKind::Name;
                let words = words_in(line.file.text(self.db), token.range(), &['$']).map(|(range, name)| Doubt {
                    // The apostrophe before a name is renamed with it.
                    span: line.file.span(if is_name { token.range() } else { range }),
                    name: name.into(),
                    kind: DoubtKind::UnreadStatement,
                });
                table.doubts.extend(words);
            }
        }
    }

    pub(super) fn hint(&mut self, after: TextRange, label: String) {
        let after = self.span(after);
        if let Some(table) = &mut self.table {
            table.hints.push(Hint { after, label });
        }
    }

    pub(super) fn record_call(&mut self, routine: Subject<'a>, call: Segment<'a>) {
        let (Some(routine), Some(list)) = (self.symbol(routine), call.arguments) else { return };
        let tokens =
            |kind| list.node().tokens().filter(move |token| token.kind() == kind).map(|token| token.range().start());
        // An unfinished list goes on to the end of its line.
        let line = &self.text_of(self.line.file)[list.range().end().into()..];
        let open_end = list.range().end() + TextSize::of(&line[..line.find(['\r', '\n']).unwrap_or(line.len())]);
        let end = tokens(SyntaxKind::CloseParenthesis).last().unwrap_or(open_end);
        let site = CallSite {
            routine,
            list: self.span(TextRange::new((list.range().start() + TextSize::new(1)).min(end), end)),
            separators: tokens(SyntaxKind::Comma).collect(),
            arguments: items(call).map(|item| self.span(item.range())).collect(),
        };
        if let Some(table) = &mut self.table {
            table.calls.push(site);
        }
    }

    /// Adds an item to the outline. What follows is in it, until it is taken off `open_items`.
    pub(super) fn open_item(&mut self, name: &str, kind: SymbolKind, range: TextRange, subject: Option<Subject<'a>>) {
        if self.table.is_none() {
            return;
        }
        let item = Item {
            name: name.to_owned(),
            kind,
            detail: subject.map(|subject| self.detail(subject)).unwrap_or_default(),
            name_span: self.span(range),
            extent: self.span(self.line.node.code_range().cover(range)),
            parent: self.open_items.last().copied(),
            symbol: subject.and_then(|subject| self.symbol(subject)),
        };
        self.cover_line();
        self.open_items.extend(self.table.as_mut().map(|table| table.add_item(item)));
    }

    pub(super) fn leaf_item(&mut self, name: &str, range: TextRange, subject: Subject<'a>) {
        if self.table.is_some() {
            self.open_item(name, self.kind_of(subject), range, Some(subject));
            self.open_items.pop();
        }
    }

    /// Makes the open items reach over the current line, and lets the line be folded if it is continued.
    pub(super) fn cover_line(&mut self) {
        let Some(table) = &mut self.table else { return };
        let line = self.line.file.span(self.line.node.code_range());
        for item in &self.open_items {
            let extent = &mut table.items[item.0].extent;
            if extent.file == line.file {
                extent.range = extent.range.cover(line.range);
            }
        }
        if self.line.node.node().leaves().any(|token| token.kind() == SyntaxKind::Continuation) {
            table.folds.push(line);
        }
    }

    /// Lets the text from `start` to the current line be folded.
    pub(super) fn fold_from(&mut self, start: Span) {
        if let Some(table) = self.table.as_mut().filter(|_| start.file == self.line.file) {
            table.folds.push(start.file.span(start.range.cover(self.line.node.code_range())));
        }
    }

    /// Gives the keyword of a heading, declaration or directive its hover.
    pub(super) fn note_keyword(&mut self, node: Node<'a>) {
        self.note(node, None);
    }

    pub(super) fn note_statement(&mut self, statement: Statement<'a>) {
        if self.table.is_some() {
            self.note(statement.node(), Some(self.preemption(statement)));
        }
    }

    fn note(&mut self, node: Node<'a>, preemption: Option<&str>) {
        let (Some(table), Some(first)) = (&mut self.table, node.tokens().next()) else { return };
        let word = match node.kind() {
            SyntaxKind::StateChange => phrases::STATE_CHANGE,
            SyntaxKind::HandlerHeading => "HANDLER",
            _ => first.text(),
        };
        let Some(mut description) = phrases::description(word, self.dialect) else { return };
        let is_heading =
            matches!(node.kind(), SyntaxKind::PhaseHeading | SyntaxKind::StepHeading | SyntaxKind::RestartHeading);
        if let Some(preemption) = preemption.or(is_heading.then_some("yes")).filter(|_| self.dialect.is_sequence()) {
            description.fact("Preemption point", preemption);
        }
        table.notes.push((self.line.file.span(first.range()), description));
    }

    /// Whether other sequences can run, and handlers' events are tested, at this statement of a sequence.
    fn preemption(&self, statement: Statement<'a>) -> &'static str {
        let has_clause = statement.error_clause().is_some();
        match statement {
            Statement::Transfer(_) | Statement::Enable(_) | Statement::Resume(_) => "yes",
            Statement::Wait(_) => "yes, unless its time is zero",
            Statement::Repeat(_) => "yes, when it goes round again",
            Statement::Goto(goto) if goto.kind() != GotoKind::Label => "yes, at the heading that it goes to",
            Statement::Goto(goto) => {
                let label =
                    goto.name().and_then(|name| self.targets.find(SymbolKind::Label, name.text(), self.place.position));
                if label.is_some_and(|label| self.targets[label].line <= self.index) {
                    "yes, since it goes backwards"
                } else {
                    "no, since it goes forwards"
                }
            }
            Statement::Send(send) if send.confirmation().is_some() => "yes, since it waits for the operator",
            Statement::StateChange(_) | Statement::Initiate(_) if has_clause => "yes, since it has an error clause",
            Statement::Initiate(initiate) if initiate.name().is_some() => "only if the module is in another node",
            Statement::Call(call) if call.name().is_some_and(|name| self.subroutine_named(name).is_some()) => {
                "only if the step that it enters or returns to prefetches I/O"
            }
            _ if statement.keyword() == SyntaxKind::FailWord => "yes",
            _ if statement.keyword() == SyntaxKind::PauseWord => "only in semiautomatic mode",
            _ => "no",
        }
    }
}

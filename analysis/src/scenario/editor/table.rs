//! The names in a story, with the declarations in the programs that they mean.

use clextol_syntax::{
    TextRange,
    scenario::{Argument, Line, Phrase, Slot, Written},
    text_range,
};
use smol_str::{SmolStr, format_smolstr};

use crate::{
    Span,
    scenario::{self, Verb, stage::Stage},
    table::{Description, Identity, Item, ItemId, Owner, Role, Symbol, SymbolKind, Table, Use, words_in},
};

struct Filling<'f> {
    stage: &'f Stage<'f>,
    table: &'f mut Table,
    within: Option<ItemId>,
}

/// `lines` are those of one scenario, or those before the first.
pub(in crate::scenario) fn fill(stage: &Stage<'_>, lines: &[Line<'_>], table: &mut Table) {
    let heading = lines.first().and_then(|line| line.command.as_ref().ok()).filter(|it| it.form.verb == Verb::Scenario);
    let within = heading.zip(lines.last()).map(|(heading, last)| {
        let (name, span) = (&heading.arguments[0], |range| stage.file.span(range));
        table.add_item(Item {
            name: Some(name.text()).filter(|name| !name.trim().is_empty()).unwrap_or("scenario").to_owned(),
            kind: SymbolKind::Program,
            detail: "scenario".to_owned(),
            name_span: span(name.range),
            extent: span(heading.range.cover(last.range)),
            parent: None,
            symbol: None,
        })
    });
    let mut filling = Filling { stage, table, within };
    lines.iter().flat_map(|line| &line.command).for_each(|command| filling.phrase(command));
}

impl Filling<'_> {
    fn phrase(&mut self, phrase: &Phrase<'_>) {
        let (stage, form) = (self.stage, phrase.form);
        let keyword = form.pieces().flat_map(|piece| piece.words()).next().unwrap_or_default();
        if let Some(range) = self.word_in(phrase.range, keyword).filter(|_| !self.table.is_brief) {
            self.table.notes.push((stage.file.span(range), Description::new(form.pattern, form.summary)));
        }
        for argument in &phrase.arguments {
            let (text, range) = (argument.text(), argument.range);
            match (argument.slot, &argument.written) {
                (_, Written::Phrase(inner)) => self.phrase(inner),
                (Slot::Path, _) if let Some(Ok(scenario::Argument::Cl(code))) = stage.loads.outcome(phrase) => {
                    self.table.links.push((stage.file.span(range), code.file));
                }
                (Slot::Point, _) => self.point(range),
                (Slot::Name, _) => self.storage(argument),
                (Slot::Program, _) if let [actor] = stage.actors_called(text)[..] => {
                    self.declared(range, SymbolKind::Program, actor.span, Description::new(&*actor.name, ""));
                }
                (Slot::Part, _) if let Some((name, span)) = stage.part(phrase, text) => {
                    self.declared(range, SymbolKind::Step, span, Description::new(&*name, ""));
                }
                (Slot::Routine, _)
                    if let Some((name, span)) =
                        stage.routines().into_iter().find(|it| it.0.eq_ignore_ascii_case(text)) =>
                {
                    self.declared(range, SymbolKind::Subroutine, span, Description::new(&*name, ""));
                }
                _ => {}
            }
        }
    }

    fn point(&mut self, range: TextRange) {
        let (stage, written) = (self.stage, self.stage.file.span(range).text(self.stage.db));
        let name = stage.unnamed_point(written).unwrap_or(written.into());
        let definition = stage.points().into_iter().find(|(point, _)| *point == name).map(|(_, span)| span);
        let description = Description::new(&*name, "");
        self.add(range, (Identity::Named(name), Owner::Plant), SymbolKind::Point, definition, description);
    }

    fn storage(&mut self, argument: &Argument<'_>) {
        let Some(Ok(named)) = self.stage.find(argument.text()) else { return };
        let mut description = Description::new(&*named.storage.name, "");
        description.fact("Holds", named.storage.kind.to_string());
        let owner = argument
            .text()
            .split_once(['.', ':'])
            .map(|(owner, _)| owner)
            .filter(|it| self.stage.unnamed_point(it).is_some());
        let mut range = argument.range;
        if let Some(owner) = owner {
            let start = usize::from(range.start());
            self.point(text_range(start, start + owner.len()));
            range = text_range(start + owner.len() + 1, range.end().into());
        }
        let kind = if owner.is_some() { SymbolKind::Member } else { SymbolKind::Variable };
        match named.span {
            Some(span) => self.declared(range, kind, span, description),
            None => self.add(range, Self::of_plant(&description), kind, None, description),
        }
    }

    /// If `range` spells the name that is declared at `definition`, a rename changes that word with it.
    fn declared(&mut self, range: TextRange, kind: SymbolKind, definition: Span, description: Description) {
        let db = self.stage.db;
        let word = self.word_in(range, definition.text(db)).filter(|_| definition.file.language(db).is_source());
        let standing =
            word.map_or_else(|| Self::of_plant(&description), |_| (Identity::Declared(definition), Owner::User));
        self.add(word.unwrap_or(range), standing, kind, Some(definition), description);
    }

    fn of_plant(description: &Description) -> (Identity, Owner) {
        (Identity::Named(format_smolstr!("scenario {}", description.code)), Owner::Plant)
    }

    fn add(
        &mut self,
        range: TextRange,
        (identity, owner): (Identity, Owner),
        kind: SymbolKind,
        definition: Option<Span>,
        description: Description,
    ) {
        let span = self.stage.file.span(range);
        let name = SmolStr::from(span.text(self.stage.db));
        let make = |identity| Symbol { name, kind, identity, definition, owner, description, arguments: Vec::new() };
        let symbol = self.table.intern(identity, make);
        self.table.uses.push(Use {
            span,
            symbol,
            role: Role::Mention,
            is_implicit: false,
            place: None,
            within: self.within,
        });
    }

    /// The last such word, since an owner may have the name of what it owns.
    fn word_in(&self, range: TextRange, wanted: &str) -> Option<TextRange> {
        let further: &[char] = if wanted.contains('$') { &['$'] } else { &[] };
        let words = words_in(self.stage.file.text(self.stage.db), range, further);
        words.filter(|(_, word)| word.eq_ignore_ascii_case(wanted)).map(|(range, _)| range).last()
    }
}

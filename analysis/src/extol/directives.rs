//! The rules about `#define`, and what editors are told of it.

use std::sync::Arc;

use clextol_syntax::text_range;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    checker::Checker,
    descriptions::comment_on,
    expressions::constant_type,
    layout::FileKind,
    substitutions::{Definition, Failure, MOST_FOR_ONE_FILE, MOST_FOR_ONE_USE, SIGNIFICANT_LENGTH, key},
    symbols::declared_symbol,
};
use crate::{
    Db, Span, TextEdit,
    base::file_names::name_of,
    rules::*,
    table::{Description, Hint, Role, SymbolId, SymbolKind, Use},
};

const GUARANTEED_ROUNDS: usize = 16;
const LONGEST_HINT: usize = 32;
const LONGEST_HOVER: usize = 2000;

impl Checker<'_> {
    pub(super) fn directives(&mut self) {
        self.repeated_definitions();
        let mut reported = FxHashSet::default();
        for expansion in &self.source.expansions {
            let (span, definition) = (self.source.file.span(expansion.typed), &expansion.definition);
            let name = &definition.name;
            let found = match &expansion.outcome {
                Ok(..=GUARANTEED_ROUNDS) => continue,
                Ok(rounds) => {
                    let message =
                        format!("`{name}` takes {rounds} rounds of substitution, and only 16 are sure to work");
                    self.report.add(&DEEP_SUBSTITUTION, span, message)
                }
                Err(Failure::Cycle(cycle)) => {
                    reported.extend(cycle.iter().map(|member| member.name_span));
                    self.report.add(&SUBSTITUTION_CYCLE, span, describe_cycle(cycle))
                }
                Err(Failure::TooLarge) if !reported.insert(definition.name_span) => continue,
                Err(Failure::TooLarge) => {
                    let (one, all) = (MOST_FOR_ONE_USE >> 10, MOST_FOR_ONE_FILE >> 20);
                    let message = format!(
                        "`{name}` expands too far: the limits are 100 rounds, {one} KB, and {all} MB for a file"
                    );
                    self.report.add(&TOO_COMPLEX, span, message)
                }
            };
            found.related(definition.name_span, format!("`{name}` is defined here"));
        }
        self.unused_cycles(&reported);
        self.record_substitutions();
    }

    fn repeated_definitions(&mut self) {
        let mut seen = FxHashMap::default();
        for definition in &self.source.defined {
            let Some(earlier) = seen.insert(key(&definition.name), definition) else { continue };
            let message = if earlier.name == definition.name {
                format!("`{}` is already defined in this file", definition.name)
            } else {
                format!("this is the same as `{}`: only {SIGNIFICANT_LENGTH} characters count", earlier.name)
            };
            let found = self.report.add(&DUPLICATE_NAME, definition.name_span, message);
            found.at_most(crate::Level::Warning).related(earlier.name_span, "first defined here");
        }
    }

    /// A definition in a step serves only that file. A lone file may be a `strings` file, so it is left alone.
    pub(super) fn unused_definitions(&mut self) {
        let source = self.source;
        if source.defined.is_empty() || self.context.kind == FileKind::Lone {
            return;
        }
        let direct = source.expansions.iter().map(|expansion| expansion.definition.name.as_str());
        let inner = source.substitutions.all().flat_map(|outer| outer.words.iter().map(|&word| &outer.text[word]));
        let used: FxHashSet<_> = direct.chain(inner).map(key).collect();
        for definition in source.defined.iter().filter(|definition| !used.contains(key(&definition.name))) {
            let (name, text) = (&definition.name, source.file.text(self.db));
            let start = text[..definition.name_span.range.start().into()].rfind('#').unwrap_or_default();
            let line = self.with_its_lines(text_range(start, definition.text_span.range.end().into()));
            let removal = TextEdit::delete(source.file.span(line));
            crate::base::unused::report_name(name, definition.name_span, Some(removal), self.report);
        }
    }

    /// A cycle that no use in this file has shown is shown at the definition that closes it.
    fn unused_cycles(&mut self, reported: &FxHashSet<Span>) {
        let mut budget = MOST_FOR_ONE_FILE;
        for definition in self.source.defined.iter().filter(|definition| !definition.words.is_empty()) {
            let Err(Failure::Cycle(cycle)) = self.source.substitutions.value(definition, &mut budget) else { continue };
            let own = cycle.iter().map(|member| member.name_span).filter(|span| span.file == self.source.file);
            let last = own.max_by_key(|span| span.range.start());
            if last == Some(definition.name_span) && !reported.contains(&definition.name_span) {
                self.report.add(&SUBSTITUTION_CYCLE, definition.name_span, describe_cycle(&cycle));
            }
        }
    }

    fn record_substitutions(&mut self) {
        if self.table.is_none() {
            return;
        }
        let (source, mut budget) = (self.source, MOST_FOR_ONE_FILE);
        for expansion in &source.expansions {
            let (span, text) = (source.file.span(expansion.typed), &source.text[expansion.expanded]);
            let value = expansion.outcome.is_ok().then_some(text);
            self.record_substitution(span, &expansion.definition, Role::Read, value);
            if let Some((table, value)) = self.table.as_deref_mut().zip(value.filter(|value| !value.is_empty())) {
                table.hints.push(Hint { after: span, label: format!("= {}", shortened(value, LONGEST_HINT)) });
            }
        }
        for definition in &source.defined {
            let value = source.substitutions.value(definition, &mut budget).ok();
            let symbol =
                self.record_substitution(definition.name_span, definition, Role::Declaration, value.as_deref());
            let extent = source.file.span(definition.name_span.range.cover(definition.text_span.range));
            let detail = shortened(&definition.text, LONGEST_HINT);
            self.add_item(symbol, definition.name_span, extent, detail);
        }
        self.record_inner_substitutions(&mut budget);
    }

    /// What the words of a definition mean depends on who uses it: a unit can define one of them anew.
    fn record_inner_substitutions(&mut self, budget: &mut usize) {
        let (source, mut seen) = (self.source, FxHashSet::default());
        let mut pending: Vec<_> = source.expansions.iter().map(|it| &it.definition).chain(&source.defined).collect();
        while let Some(definition) = pending.pop() {
            if !seen.insert(definition.name_span) {
                continue;
            }
            for &word in &definition.words {
                let Some(inner) = source.substitutions.find(&definition.text[word]) else { continue };
                let value = source.substitutions.value(inner, budget).ok();
                self.record_substitution(definition.span_of(word), inner, Role::Read, value.as_deref());
                pending.push(inner);
            }
        }
    }

    fn record_substitution(
        &mut self,
        span: Span,
        definition: &Definition,
        role: Role,
        value: Option<&str>,
    ) -> Option<SymbolId> {
        let (db, table) = (self.db, self.table.as_deref_mut()?);
        let symbol = table.intern(crate::table::Identity::Declared(definition.name_span), |_| {
            let description = describe_definition(db, definition, value);
            declared_symbol(&definition.name, SymbolKind::Substitution, definition.name_span, description)
        });
        let within = self.item.filter(|_| span.file == self.source.file);
        table.uses.push(Use { span, symbol, role, is_implicit: false, place: None, within });
        Some(symbol)
    }
}

pub(super) fn describe_definition(db: &dyn Db, definition: &Definition, value: Option<&str>) -> Description {
    let Definition { name, name_span, text, text_span, .. } = definition;
    let extent = name_span.file.span(name_span.range.cover(text_span.range));
    let mut description = Description::new(format!("#define {name} {text}"), comment_on(db, extent));
    if let Some(value) = value.filter(|value| *value != &**text) {
        description.fact("Expands to", shortened(value, LONGEST_HOVER));
    }
    let context = super::tree::Context::of(db, name_span.file);
    if let Some(ty) = value.and_then(|value| constant_type(db, context, value)) {
        description.fact("Type", ty.to_string());
    }
    match (context.kind, context.unit) {
        (FileKind::Strings, Some(unit)) => description.fact("Unit", name_of(&unit.folder)),
        (FileKind::Strings, None) => description.fact("Unit", "all"),
        _ => {}
    }
    description
}

fn describe_cycle(cycle: &[Arc<Definition>]) -> String {
    let names: Vec<_> = cycle.iter().chain(cycle.first()).map(|member| member.name.as_str()).collect();
    format!("this substitution never ends: {}", shortened(&names.join(" -> "), 200))
}

/// `text` on one line, cut after `length` characters.
pub(super) fn shortened(text: &str, length: usize) -> String {
    let mut characters = text.chars().map(|character| if character.is_control() { ' ' } else { character });
    let start: String = characters.by_ref().take(length).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

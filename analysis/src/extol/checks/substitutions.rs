//! The rules about `#define`.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Level, Span,
    base::diagnostic::Report,
    extol::{
        model::Program,
        source::{Source, substitutions::*},
    },
    rules::*,
};

const GUARANTEED_ROUNDS: usize = 16;

pub(super) fn check(program: &Program<'_>, report: &mut Report) {
    repeated_definitions(program.source, report);
    let reported = failed_expansions(program.source, report);
    unused_cycles(program.source, &reported, report);
}

fn repeated_definitions(source: &Source<'_>, report: &mut Report) {
    let mut seen = FxHashMap::default();
    for definition in &source.defined {
        let Some(earlier) = seen.insert(key(&definition.name), definition) else { continue };
        let message = if earlier.name == definition.name {
            format!("`{}` is already defined in this file", definition.name)
        } else {
            format!("this is the same as `{}`: only {SIGNIFICANT_LENGTH} characters count", earlier.name)
        };
        let found = report.add(&DUPLICATE_NAME, definition.name_span, message);
        found.at_most(Level::Warning).related(earlier.name_span, "first defined here");
    }
}

/// Gives the definitions that it has blamed.
fn failed_expansions(source: &Source<'_>, report: &mut Report) -> FxHashSet<Span> {
    let mut reported = FxHashSet::default();
    for expansion in &source.expansions {
        let (span, definition) = (source.context.file.span(expansion.typed), &expansion.definition);
        let name = &definition.name;
        let found = match &expansion.outcome {
            Ok(..=GUARANTEED_ROUNDS) => continue,
            Ok(rounds) => {
                let message = format!("`{name}` takes {rounds} rounds of substitution, and only 16 are sure to work");
                report.add(&DEEP_SUBSTITUTION, span, message)
            }
            Err(Failure::Cycle(cycle)) => {
                reported.extend(cycle.iter().map(|member| member.name_span));
                report.add(&SUBSTITUTION_CYCLE, span, describe_cycle(cycle))
            }
            Err(Failure::TooLarge) if !reported.insert(definition.name_span) => continue,
            Err(Failure::TooLarge) => {
                let (one, all) = (MOST_FOR_ONE_USE >> 10, MOST_FOR_ONE_FILE >> 20);
                let message =
                    format!("`{name}` expands too far: the limits are 100 rounds, {one} KB, and {all} MB for a file");
                report.add(&TOO_COMPLEX, span, message)
            }
        };
        found.related(definition.name_span, format!("`{name}` is defined here"));
    }
    reported
}

/// A cycle that no use in this file has shown is shown at the definition that closes it.
fn unused_cycles(source: &Source<'_>, reported: &FxHashSet<Span>, report: &mut Report) {
    let mut budget = MOST_FOR_ONE_FILE;
    for definition in source.defined.iter().filter(|definition| !definition.words.is_empty()) {
        let Err(Failure::Cycle(cycle)) = source.substitutions.value(definition, &mut budget) else { continue };
        let own = cycle.iter().map(|member| member.name_span).filter(|span| span.file == source.context.file);
        let last = own.max_by_key(|span| span.range.start());
        if last == Some(definition.name_span) && !reported.contains(&definition.name_span) {
            report.add(&SUBSTITUTION_CYCLE, definition.name_span, describe_cycle(&cycle));
        }
    }
}

fn describe_cycle(cycle: &[Arc<Definition>]) -> String {
    let names: Vec<_> = cycle.iter().chain(cycle.first()).map(|member| member.name.as_str()).collect();
    format!("this substitution never ends: {}", shortened(&names.join(" -> "), 200))
}

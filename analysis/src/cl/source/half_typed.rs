//! A half-typed or misspelt word among declarations.
//!
//! The grammar takes any word for a state change, and a statement would end the declarations. So such a line is found
//! before the walk, and is from then on one that could not be read.

use std::cell::OnceCell;

use clextol_syntax::{
    Kind, TypedNode,
    cl::ast::{DirectiveKind, Item, Name, Statement},
};
use rustc_hash::FxHashSet;

use super::{Key, SourceLine, dialect::Dialect, index, key};
use crate::{
    Level,
    base::{diagnostic::Report, spelling},
    rules,
};

/// The kind of place that a line stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Zone {
    /// Between the parts of a program.
    Outside,
    /// Under a heading that could not be read.
    Unread,
    /// In a parameter list or custom data segment.
    Definition,
    /// After a routine's heading, before its first statement.
    Top {
        is_sequence: bool,
    },
    Statements,
}

impl Zone {
    /// The keywords that can open a line here, the commonest first.
    fn keywords(self, dialect: Dialect) -> &'static [&'static str] {
        match (self, dialect.is_sequence()) {
            (Self::Outside, true) => &["SUBROUTINE", "SEQUENCE", "HOLD", "SHUTDOWN", "EMERGENCY"],
            (Self::Outside, false) => &["BLOCK", "SUBROUTINE", "ENUMERATION", "PARAM_LIST", "CUSTOM", "PACKAGE"],
            (Self::Definition, _) => &["PARAMETER", "VALUE", "EU", "ACCESS", "CLASS", "BLD_VISIBLE", "NOT", "END"],
            (Self::Top { .. }, true) => &["LOCAL", "EXTERNAL", "PHASE"],
            (Self::Top { .. }, false) => &["LOCAL", "EXTERNAL", "PARAMETER", "DEFINE"],
            (Self::Unread | Self::Statements, _) => &[],
        }
    }
}

/// The first word of a line that is neither a declaration nor a statement.
pub(super) struct StrayWord<'a> {
    pub(super) line: usize,
    word: Name<'a>,
    meant: Option<&'static str>,
}

impl<'a> StrayWord<'a> {
    /// Whether it says more than the errors that the parser has found in the line.
    pub(super) fn explains(&self, line: SourceLine<'a>) -> bool {
        self.meant.is_some() || !line.is_spoiled
    }

    pub(super) fn report(&self, line: SourceLine<'a>, report: &mut Report) {
        let message = match self.meant {
            Some(_) => format!("`{}` is not a keyword", self.word.text()),
            None => format!("`{}` is not a keyword, and no statement can stand here", self.word.text()),
        };
        let found = report.add(&rules::SYNTAX, line.file.span(self.word.range()), message).suggest(self.meant);
        found.at_most(if line.is_debug { Level::Warning } else { Level::Error });
    }
}

/// The stray words, in the order of their lines. What a heading with such a word may declare goes into `doubtful`.
pub(super) fn find<'a>(
    lines: &[SourceLine<'a>],
    dialect: Dialect,
    is_incomplete: bool,
    doubtful: &mut FxHashSet<Key>,
) -> Vec<StrayWord<'a>> {
    // Text that is meant for inclusion may start anywhere in a routine.
    let is_program = lines.iter().any(|line| line.item.is_some_and(index::starts_program));
    let between = if is_program && !is_incomplete { Zone::Outside } else { Zone::Statements };
    let (mut zone, mut found, declared) = (between, Vec::new(), OnceCell::new());
    let is_declared = |name: Name<'a>| declared.get_or_init(|| declared_points(lines)).contains(&key(name.text()));
    // The next line that starts with a keyword.
    let mut next = 0;
    for (index, &line) in lines.iter().enumerate() {
        let Some(word) = (zone != Zone::Statements).then(|| opening_name(line)).flatten() else {
            if let (Zone::Unread, Some(Item::Parameter(parameter))) = (zone, line.item) {
                doubtful.extend(parameter.names().map(|name| key(name.text())));
            }
            zone = zone_after(line, zone, between, !is_incomplete);
            continue;
        };
        if next <= index {
            next = index + lines[index..].iter().take_while(|&&line| opening_name(line).is_some()).count();
        }
        let meant = spelling::completed(word.text(), zone.keywords(dialect));
        let point = line.node.node().leaves().filter_map(Name::cast).nth(1);
        let is_before_declaration = lines.get(next).and_then(|line| line.item).is_some_and(is_declaration);
        let is_stray = match zone {
            Zone::Unread => false,
            _ if is_before_declaration => meant.is_some() || line.is_spoiled || !point.is_some_and(is_declared),
            // Here it can be the first statement, which only the walk can tell.
            Zone::Top { is_sequence: false } => line.is_spoiled,
            _ => meant.is_some() || line.is_spoiled || point.is_none(),
        };
        if is_stray {
            found.push(StrayWord { line: index, word, meant });
        }
        zone = match zone {
            Zone::Outside if next == index + 1 => Zone::Unread,
            Zone::Top { .. } if !is_stray || meant == Some("PHASE") && !is_before_declaration => Zone::Statements,
            same => same,
        };
    }
    found
}

/// Whether a line that is no LOOP may be meant as one.
pub(crate) fn may_be_loop(line: SourceLine<'_>) -> bool {
    let word = match line.statement {
        Some(Statement::StateChange(change)) if change.points().next().is_none() => change.name(),
        _ => None,
    };
    line.is_spoiled || word.is_some_and(|word| spelling::completed(word.text(), &["LOOP"]).is_some())
}

/// The first word of a line that starts with no keyword, and is no assignment either.
fn opening_name(line: SourceLine<'_>) -> Option<Name<'_>> {
    if line.item.is_some() || line.label.is_some() || !matches!(line.statement, None | Some(Statement::StateChange(_)))
    {
        return None;
    }
    line.node.node().leaves().find(|token| !token.kind().is_trivia()).and_then(Name::cast)
}

fn zone_after(line: SourceLine<'_>, zone: Zone, between: Zone, is_complete: bool) -> Zone {
    match (line.item, zone) {
        (Some(Item::Package(_) | Item::End(_)), _) | (Some(Item::Enumeration(_)), Zone::Unread) => between,
        (Some(Item::List(_) | Item::Custom(_)), _) => Zone::Definition,
        // A missing include may hold the first PHASE.
        (Some(Item::Sequence(_)), _) => Zone::Top { is_sequence: is_complete },
        (Some(Item::Block(_) | Item::Subroutine(_) | Item::Handler(_)), _) => Zone::Top { is_sequence: false },
        (Some(Item::Phase(_) | Item::Step(_) | Item::Restart(_)), _) => Zone::Statements,
        (None, Zone::Top { .. } | Zone::Outside) if !line.is_spoiled => Zone::Statements,
        _ => zone,
    }
}

fn is_declaration(item: Item<'_>) -> bool {
    match item {
        Item::Directive(directive) => {
            matches!(directive.kind(), Some(DirectiveKind::IncludeSet | DirectiveKind::Relax))
        }
        _ => matches!(item, Item::Local(_) | Item::External(_) | Item::Parameter(_) | Item::Define(_)),
    }
}

/// The names that a state change could be for.
fn declared_points(lines: &[SourceLine<'_>]) -> FxHashSet<Key> {
    let items = lines.iter().filter_map(|line| line.item);
    let declarations = items.filter(|item| matches!(item, Item::External(_) | Item::Parameter(_)));
    declarations.flat_map(|item| item.node().tokens()).filter_map(Name::cast).map(|name| key(name.text())).collect()
}

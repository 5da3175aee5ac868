//! What the checker makes of one program, in terms that a workspace and its copy share.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::Moves;
use crate::{
    Db, Diagnostic, File, Level, Root, Span,
    base::program::findings,
    rules::Rule,
    table::{Doubt, Owner, SymbolId, Table},
};

pub(in crate::ide) struct Reading {
    /// Errors and warnings. No ignore comment or setting hides an error here: the compiler would still refuse it.
    pub faults: Vec<Fault>,
    pub meanings: Vec<Meaning>,
    pub doubts: Vec<Doubt>,
}

pub(in crate::ide) struct Fault {
    pub rule: &'static Rule,
    pub level: Level,
    pub span: Span,
    pub message: String,
}

/// What one use of a name means.
pub(in crate::ide) struct Meaning {
    pub span: Span,
    pub symbol: SymbolId,
    pub name: SmolStr,
    pub owner: Owner,
    pub definition: Option<Span>,
    pub place: Option<SmolStr>,
}

impl Reading {
    /// `original` gives the file of the real workspace for one of `db`.
    pub(super) fn of(db: &dyn Db, program: File, original: impl Fn(File) -> File) -> Self {
        let shared = |span: Span| original(span.file).span(span.range);
        let levels = &Root::of(db, program).levels;
        let is_serious = |found: &&Diagnostic| {
            let chosen = levels.get(found.rule.code).copied().unwrap_or(Some(found.level));
            found.level == Level::Error || chosen.is_some_and(|level| level <= Level::Warning)
        };
        let faults = findings(db, program).iter().filter(is_serious).map(|found| Fault {
            rule: found.rule,
            level: found.level,
            span: shared(found.span),
            message: found.message.clone(),
        });
        let table = Table::of_names(db, program);
        let meanings = table.uses.iter().map(|name| {
            let symbol = table.symbol(name.symbol);
            Meaning {
                span: shared(name.span),
                symbol: name.symbol,
                name: symbol.name.clone(),
                owner: symbol.owner,
                definition: symbol.definition.map(shared),
                place: name.place.clone(),
            }
        });
        let doubts = table.doubts.iter().map(|doubt| Doubt { span: shared(doubt.span), ..doubt.clone() });
        Self { faults: faults.collect(), meanings: meanings.collect(), doubts: doubts.collect() }
    }

    /// The faults that are not among `old`. One that has only moved, as the last column does in a line, is not new.
    pub(in crate::ide) fn faults_beyond<'a>(&self, old: impl Iterator<Item = &'a Fault>, moves: &Moves) -> Vec<&Fault> {
        let identity = |fault: &Fault, span: Span| (fault.rule.code, fault.level, span.file, span.range.start());
        let (mut growth, mut known) = (FxHashMap::<_, isize>::default(), FxHashSet::default());
        for fault in old {
            *growth.entry((fault.rule.code, fault.level)).or_default() -= 1;
            known.insert(identity(fault, moves.moved(fault.span)));
        }
        self.faults.iter().for_each(|fault| *growth.entry((fault.rule.code, fault.level)).or_default() += 1);
        let fresh = self.faults.iter().filter(|fault| !known.contains(&identity(fault, fault.span)));
        fresh.filter(|fault| growth[&(fault.rule.code, fault.level)] > 0).collect()
    }
}

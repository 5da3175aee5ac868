//! `clextol/xref`: who writes, and who reads, what is at a place.

use clextol_analysis::{ide, plant};
use serde::Serialize;
use tower_lsp::lsp_types::{Location, Range, TextDocumentPositionParams};

use crate::lsp::{snapshot::Snapshot, uri::uri_of};

#[derive(Serialize)]
pub(crate) struct Answer {
    name: String,
    accesses: Vec<Access>,
    /// Why there may be more.
    gaps: Vec<Gap>,
}

#[derive(Serialize)]
struct Gap {
    reason: String,
    location: Location,
}

/// A plant that is half copied has thousands.
pub(super) const MOST_GAPS: usize = 100;

#[derive(Serialize)]
pub(super) struct Access {
    access: &'static str,
    program: String,
    place: String,
    text: String,
    location: Location,
}

pub(crate) fn xref(snapshot: &Snapshot, params: &TextDocumentPositionParams) -> Option<Answer> {
    let cursor = snapshot.cursor(params)?;
    let found = ide::writers(&snapshot.db, cursor)?;
    let gap = |gap: &plant::Gap| Some(Gap { reason: gap.reason.clone(), location: snapshot.location(gap.span)? });
    let unread = snapshot.unread_users(cursor).into_iter().filter_map(|(path, reason)| {
        let location = Location::new(uri_of(path, &snapshot.setup.folders)?, Range::default());
        Some(Gap { reason: reason.clone(), location })
    });
    let gaps = unread.chain(found.gaps.iter().filter_map(gap)).take(MOST_GAPS).collect();
    Some(Answer { name: found.title(), accesses: accesses(snapshot, &found.accesses), gaps })
}

pub(super) fn accesses(snapshot: &Snapshot, found: &[plant::Access]) -> Vec<Access> {
    let by_file = found.chunk_by(|first, second| first.span.file == second.span.file);
    let accesses = by_file.flat_map(|accesses| {
        let spans: Vec<_> = accesses.iter().map(|access| access.span).collect();
        accesses.iter().zip(snapshot.locations(&spans))
    });
    let converted = |(access, location): (&plant::Access, _)| Access {
        access: access.direction.name(),
        program: access.program.to_string(),
        place: access.place.to_string(),
        text: access.text(&snapshot.db),
        location,
    };
    accesses.map(converted).collect()
}

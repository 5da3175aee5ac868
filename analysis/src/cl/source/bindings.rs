//! The points that the text of a file ties it to. These hold no offsets, so typing in a body changes nothing here.

use clextol_syntax::cl::{
    self as syntax, SyntaxKind,
    ast::{self, Item},
};
use smol_str::SmolStr;

use super::key;
use crate::{Db, File, base::frontend::Binding};

/// The name of each block or sequence in the text of `file`, with the tag in its heading.
#[salsa::tracked(returns(deref))]
pub(crate) fn bindings(db: &dyn Db, file: File) -> Vec<Binding> {
    let headings = syntax::skim(file.text(db), |word| matches!(word, b"BLOCK" | b"SEQUENCE"));
    let binding = |line: ast::Line<'_>| {
        let (name, point, sequence_type) = match line.item()? {
            Item::Block(heading) => (heading.name()?, heading.clause(SyntaxKind::PointWord)?.name()?, None),
            Item::Sequence(heading) => {
                let sequence_type = heading.program_type().map(|name| key(name.text())).unwrap_or_default();
                (heading.name()?, heading.point()?, Some(sequence_type))
            }
            _ => return None,
        };
        Some(Binding { program: name.text().into(), tag: key(point.text()), sequence_type })
    };
    ast::lines(&headings).filter_map(binding).collect()
}

/// The points on which the text of `file` maps LOCALs.
#[salsa::tracked(returns(deref))]
pub(crate) fn mapped_points(db: &dyn Db, file: File) -> Vec<SmolStr> {
    let locals = syntax::skim(file.text(db), |word| word == b"LOCAL");
    let point = |line: ast::Line<'_>| {
        let Item::Local(local) = line.item()? else { return None };
        let mut names = local.storage()?.location()?.segments().map(|segment| segment.name.text());
        names.next().filter(|point| names.next().is_some() && !point.starts_with('!')).map(key)
    };
    let mut points: Vec<_> = ast::lines(&locals).filter_map(point).collect();
    points.sort();
    points.dedup();
    points
}

//! Folding ranges and selection ranges.

use clextol_analysis::ide::{self, Cursor};
use tower_lsp::lsp_types::*;

use crate::lsp::snapshot::Snapshot;

pub(crate) fn folding_ranges(snapshot: &Snapshot, params: &FoldingRangeParams) -> Option<Vec<FoldingRange>> {
    let file = snapshot.file(&params.text_document.uri)?;
    let positions = snapshot.positions(file);
    let folds = ide::folds(&snapshot.db, file).into_iter().map(|fold| {
        let Range { start, end } = positions.range(fold.range);
        let kind = (fold.is_comment && snapshot.editor.comment_folds).then_some(FoldingRangeKind::Comment);
        FoldingRange { start_line: start.line, end_line: end.line, kind, ..FoldingRange::default() }
    });
    let mut folds: Vec<_> = folds.collect();
    // A line has room for one folding mark, and the outer fold comes first.
    folds.dedup_by_key(|fold| fold.start_line);
    if folds.len() > snapshot.editor.most_folds {
        folds.sort_by_key(|fold| std::cmp::Reverse(fold.end_line - fold.start_line));
        folds.truncate(snapshot.editor.most_folds);
        folds.sort_by_key(|fold| fold.start_line);
    }
    Some(folds)
}

pub(crate) fn selection_ranges(snapshot: &Snapshot, params: &SelectionRangeParams) -> Option<Vec<SelectionRange>> {
    let file = snapshot.file(&params.text_document.uri)?;
    let positions = snapshot.positions(file);
    let chains = params.positions.iter().map(|&position| {
        let ranges = ide::selection_ranges(&snapshot.db, Cursor { file, offset: positions.offset(position) });
        ranges.into_iter().rev().fold(None, |parent: Option<SelectionRange>, range| {
            Some(SelectionRange { range: positions.range(range), parent: parent.map(Box::new) })
        })
    });
    chains.collect()
}

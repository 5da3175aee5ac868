//! The session at one moment, for another thread, and the conversions between its terms and the protocol's.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use clextol_analysis::{
    Database, File, Root, Span, TextEdit, TextRange, TextSize,
    ide::{Cursor, is_in_reach_of_others},
};
use salsa::{CancellationToken, Database as _};
use tower_lsp::lsp_types::{self as lsp, Location, Position, Range, TextDocumentPositionParams, Url};

use super::{
    Session,
    capabilities::Editor,
    library,
    session::Setup,
    uri::{path_of, uri_of},
};
use crate::{
    threads::{Interruption, contained},
    workspace::{ColumnUnit, Lines, language_of},
};

pub(super) struct Snapshot {
    pub(super) db: Database,
    pub(super) editor: Editor,
    pub(super) setup: Arc<Setup>,
    pub(super) session: Arc<Session>,
}

impl Session {
    /// Runs `work` on another thread. It is cancelled by a write, and when this future is dropped.
    pub(super) async fn compute<T: Send + 'static>(
        self: &Arc<Self>,
        work: impl FnOnce(&Snapshot) -> T + Send + 'static,
    ) -> Result<T, Interruption> {
        let (event, snapshot) = ({ self.read().event }, self.snapshot());
        let _cancel_on_drop = CancelOnDrop(snapshot.db.cancellation_token());
        let outcome = self.workers.start(move || contained(|| work(&snapshot))).await;
        // To a query that waits for another, that one's cancellation looks like a panic.
        let is_outdated = self.read().event != event;
        outcome
            .unwrap_or(Err(Interruption::Cancelled))
            .map_err(|cause| if is_outdated { Interruption::Cancelled } else { cause })
    }
}

struct CancelOnDrop(CancellationToken);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Snapshot {
    pub(super) fn new(db: Database, setup: Arc<Setup>, session: Arc<Session>) -> Self {
        Self { db, editor: setup.editor, setup, session }
    }

    /// Gives nothing for a file that is not ours, or whose places are not those of the text that we have.
    pub(super) fn file(&self, uri: &Url) -> Option<File> {
        let path = path_of(uri);
        if library::is_copy(&path) {
            return library::original_of(&self.db, &path);
        }
        self.db.file(&path).filter(|_| self.overtaken_by(&path).is_none())
    }

    /// The other name by which the document `name` is open, if it has a different and newer text there.
    pub(super) fn overtaken_by(&self, name: &Path) -> Option<PathBuf> {
        let file = self.db.file(name)?;
        let newer = self.session.open_name(&self.db, file.path(&self.db)).filter(|newer| newer != name)?;
        (self.session.documents.get(name)?.rope != file.text(&self.db)).then_some(newer)
    }

    /// The editor's name for a file: the one that it is open by, or else one in a workspace folder.
    pub(super) fn name(&self, file: File) -> PathBuf {
        let is_in_folder = |name: &&Path| self.setup.folders.iter().any(|(folder, _)| name.starts_with(folder));
        let closed = || file.paths(&self.db).find(is_in_folder).unwrap_or(file.path(&self.db)).to_owned();
        self.session.open_name(&self.db, file.path(&self.db)).unwrap_or_else(closed)
    }

    pub(super) fn uri(&self, file: File) -> Option<Url> {
        if file.is_built_in(&self.db) {
            return uri_of(&library::copy_of(&self.db, file)?, &[]);
        }
        let path = &self.name(file);
        let open = self.session.documents.get(path).map(|document| document.uri.clone());
        open.or_else(|| uri_of(path, &self.setup.folders))
    }

    /// The sources that could not be read, and could use the name under the cursor.
    pub(super) fn unread_users(&self, cursor: Cursor) -> Vec<&(PathBuf, String)> {
        let (db, file) = (&self.db, cursor.file);
        let could_use = |path: &Path| {
            db.file(path).is_none()
                && path.starts_with(&Root::of(db, file).folder)
                && language_of(path) == Some(file.language(db))
                && is_in_reach_of_others(db, cursor)
        };
        self.setup.unread.iter().filter(|(path, _)| could_use(path)).collect()
    }

    pub(super) fn has_unsaved_edits(&self, uri: &Url) -> bool {
        self.session.documents.get(&path_of(uri)).is_some_and(|document| document.has_unsaved_edits)
    }

    pub(super) fn positions(&self, file: File) -> Positions<'_> {
        Positions { lines: Lines::new(file.text(&self.db)), unit: self.editor.unit }
    }

    pub(super) fn cursor(&self, at: &TextDocumentPositionParams) -> Option<Cursor> {
        let file = self.file(&at.text_document.uri)?;
        Some(Cursor { file, offset: self.positions(file).offset(at.position) })
    }

    pub(super) fn span(&self, uri: &Url, range: Range) -> Option<Span> {
        let file = self.file(uri)?;
        let positions = self.positions(file);
        let [start, end] = [range.start, range.end].map(|position| positions.offset(position));
        Some(Span { file, range: TextRange::new(start.min(end), start.max(end)) })
    }

    pub(super) fn range(&self, span: Span) -> Range {
        self.positions(span.file).range(span.range)
    }

    pub(super) fn location(&self, span: Span) -> Option<Location> {
        Some(Location { uri: self.uri(span.file)?, range: self.range(span) })
    }

    /// Quick where the spans of a file stand together.
    pub(super) fn locations(&self, spans: &[Span]) -> Vec<Location> {
        let by_file = spans.chunk_by(|first, second| first.file == second.file);
        let located = by_file.filter_map(|spans| Some((spans, self.uri(spans[0].file)?))).flat_map(|(spans, uri)| {
            let positions = self.positions(spans[0].file);
            spans.iter().map(move |span| Location { uri: uri.clone(), range: positions.range(span.range) })
        });
        located.collect()
    }
}

/// Converts places in one file.
pub(super) struct Positions<'a> {
    lines: Lines<'a>,
    unit: ColumnUnit,
}

impl Positions<'_> {
    pub(super) fn offset(&self, position: Position) -> TextSize {
        self.lines.offset(position.line as usize, position.character as usize, self.unit)
    }

    pub(super) fn position(&self, offset: TextSize) -> Position {
        let (line, column) = self.lines.line_and_column(offset, self.unit);
        Position::new(line as u32, column as u32)
    }

    pub(super) fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    pub(super) fn edit(&self, edit: &TextEdit) -> lsp::TextEdit {
        lsp::TextEdit::new(self.range(edit.span.range), edit.text.replace('\n', self.lines.line_end()))
    }
}

//! Edits as the editor takes them. A file gets its edits once, whatever names it has.

use std::path::{Path, PathBuf};

use clextol_analysis::{self as analysis, File, why_unsafe_by_name};
use tower_lsp::lsp_types::*;

use super::{snapshot::Snapshot, uri::path_of};
use crate::workspace::unread_place;

type FileEdits = (File, Vec<TextEdit>);

impl Snapshot {
    /// The edits for a request about the document `asked`. An error is the reason for a refusal.
    pub(super) fn workspace_edit(&self, edits: &[analysis::TextEdit], asked: &Url) -> Result<WorkspaceEdit, String> {
        let mut by_file = self.by_file(edits);
        let files: Vec<_> = by_file.iter().map(|(file, _)| *file).collect();
        if let Some(reason) = why_unsafe_by_name(&self.db, &files) {
            return Err(reason);
        }
        files.iter().try_for_each(|&file| self.has_one_text(file))?;
        self.setup.twins.iter().try_for_each(|twins| self.keep_one_twin(twins, &mut by_file))?;
        // What must change in step here would have to in the places that we do not see.
        if by_file.len() > 1 {
            by_file.iter().try_for_each(|(file, _)| self.is_seen_everywhere(*file))?;
        }

        let addressed = by_file.into_iter().filter_map(|(file, edits)| {
            let is_asked = self.file(asked) == Some(file);
            Some((if is_asked { asked.clone() } else { self.uri(file)? }, edits))
        });
        if !self.editor.versioned_edits {
            return Ok(WorkspaceEdit::new(addressed.collect()));
        }
        let versioned = addressed.map(|(uri, edits)| {
            let version = self.session.documents.get(&path_of(&uri)).map(|document| document.version);
            let text_document = OptionalVersionedTextDocumentIdentifier { uri, version };
            TextDocumentEdit { text_document, edits: edits.into_iter().map(OneOf::Left).collect() }
        });
        Ok(WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(versioned.collect())), ..Default::default() })
    }

    fn by_file(&self, edits: &[analysis::TextEdit]) -> Vec<FileEdits> {
        let mut edits: Vec<_> = edits.iter().collect();
        edits.sort_by_key(|edit| edit.span.file.path(&self.db).as_os_str());
        let by_file = edits.chunk_by(|first, second| first.span.file == second.span.file).map(|edits| {
            let positions = self.positions(edits[0].span.file);
            (edits[0].span.file, edits.iter().map(|edit| positions.edit(edit)).collect())
        });
        by_file.collect()
    }

    /// Saving a second document with other changes would undo the edit.
    fn has_one_text(&self, file: File) -> Result<(), String> {
        let has_changes = |name: &&Path| self.session.documents.get(*name).is_some_and(|open| open.has_unsaved_edits);
        let differing =
            file.paths(&self.db).filter(has_changes).find_map(|name| Some((name, self.overtaken_by(name)?)));
        differing.map_or(Ok(()), |(name, newer)| {
            Err(format!("{} is also open as {}, with other changes; close one", newer.display(), name.display()))
        })
    }

    fn is_seen_everywhere(&self, file: File) -> Result<(), String> {
        let db = &self.db;
        let twins = self.setup.twins.iter().filter(|twins| twins.iter().any(|twin| twin == file.path(db)));
        let all = [file].into_iter().chain(twins.flatten().filter_map(|twin| db.file(twin)));
        unread_place(&all.flat_map(|file| file.paths(db)).collect::<Vec<_>>()).map_or(Ok(()), |place| {
            let name = file.name(db);
            Err(format!("{name} is linked to {place}, whose programs clextol has not read; add that to the workspace"))
        })
    }

    fn keep_one_twin(&self, twins: &[PathBuf], by_file: &mut Vec<FileEdits>) -> Result<(), String> {
        let db = &self.db;
        let twins: Vec<_> = twins.iter().filter_map(|path| db.file(path)).collect();
        let edits_of = |twin: File| by_file.iter().find(|(file, _)| *file == twin).map(|(_, edits)| edits);
        let edited = twins.iter().copied().filter(|&twin| edits_of(twin).is_some());
        let Some(kept) = edited.max_by_key(|twin| self.session.open_name(db, twin.path(db)).is_some()) else {
            return Ok(());
        };
        if let Some(other) = twins.iter().find(|&&it| edits_of(it) != edits_of(kept) || it.text(db) != kept.text(db)) {
            let [kept, other] = [kept, *other].map(|file| file.path(db).display());
            return Err(format!(
                "{kept} and {other} are one file, and this edit suits only the first; make it by hand"
            ));
        }
        by_file.retain(|(file, _)| *file == kept || !twins.contains(file));
        Ok(())
    }
}

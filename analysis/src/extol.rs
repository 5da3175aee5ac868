//! SyCOS EXTOL: steps, subroutines, and the files that declare what they share.

pub(crate) mod cast;
mod checks;
pub mod code;
mod editor;
mod lower;
mod model;
mod resolve;
mod source;

use std::path::Path;

use clextol_syntax::{
    Edit, Parse, TextRange, TextSize,
    extol::{self as syntax, Node, Shape},
};

use self::{
    checks::flow::Flow,
    source::{Source, tree::Context},
};
pub(crate) use self::{
    lower::code_at,
    source::{LIBRARY, layout},
};
use crate::{
    Completions, Database, Db, Diagnostic, File, Fix,
    base::{
        diagnostic::Report,
        frontend::{Frontend, StepKind},
        style::Reader,
    },
    table::Table,
};

pub(crate) struct Extol;

/// The folders of the tree and of the operation that a file belongs to, as far as it does.
pub(crate) fn folders_around(db: &dyn Db, file: File) -> Vec<&Path> {
    let Context { tree, operation, .. } = Context::of(db, file);
    let root = tree.units.values().find_map(|unit| unit.folder.parent());
    root.into_iter().chain(operation.map(|operation| operation.folder.as_path())).collect()
}

impl Frontend for Extol {
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>) {
        let source = Source::of(db, Context::of(db, program));
        if program.is_built_in(db) {
            let model = resolve::declarations(db, &source);
            return table.into_iter().for_each(|table| editor::table::fill_for_library(db, &model, table));
        }
        let (model, unresolved) = resolve::program(db, &source);
        let is_brief = table.as_ref().is_some_and(|table| table.is_brief);
        let flow = if is_brief { None } else { Flow::of(&model) };
        checks::run(&model, flow.as_ref(), unresolved, report);
        editor::fixes::attach(&model, report);
        if let Some(table) = table {
            editor::table::fill(db, &model, flow, table);
        }
    }

    fn readers_of(&self, db: &dyn Db, file: File) -> Vec<File> {
        let context = Context::of(db, file);
        let others = context.files().take_while(|_| context.kind == layout::FileKind::Strings);
        let served = others.filter(|&other| Context::of(db, other).strings().any(|strings| strings == file));
        std::iter::once(file).chain(served).collect()
    }

    fn interface(&self, db: &dyn Db, file: File) -> String {
        match Context::of(db, file) {
            context if context.kind == layout::FileKind::Lone => String::new(),
            context if context.holds_code() => format!("{:?}", resolve::outline::outline(db, file)),
            _ => file.text(db).to_owned(),
        }
    }

    fn top_of_tree<'a>(&self, path: &'a Path) -> Option<&'a Path> {
        let kind = Some(layout::FileKind::of(path)).filter(|&kind| kind != layout::FileKind::Lone)?;
        path.ancestors().nth(kind.depth())
    }

    fn step_kind(&self, path: &Path) -> Option<StepKind> {
        use layout::FileKind::*;
        match layout::FileKind::of(path) {
            MainStep => Some(StepKind::Main),
            HoldStep => Some(StepKind::Hold),
            Subroutine | Lone => Some(StepKind::Loose),
            Strings | Structures | UnitVariables => None,
        }
    }

    fn further_fixes(&self, db: &Database, found: &Diagnostic) -> Vec<Fix> {
        editor::fixes::further(db, found)
    }

    fn complete(&self, db: &Database, file: File, offset: TextSize) -> Completions {
        editor::completion::complete(db, file, offset)
    }

    fn parse(&self, text: &str) -> Option<Parse> {
        Some(syntax::parse(text))
    }

    fn reparse(&self, old: &Parse, edit: Edit, text: &str) -> Option<Parse> {
        Some(syntax::reparse(old, edit, text))
    }

    fn statement_at(&self, parse: &Parse, offset: TextSize) -> Option<TextRange> {
        let root: Node<'_> = parse.root();
        let ranges = root.elements().filter_map(|element| match element.as_token() {
            Some(token) => (token.kind() == Shape::Define).then(|| token.range()),
            None => element.as_node().map(|node| node.range()),
        });
        ranges.take_while(|range| range.start() <= offset).last().filter(|range| range.contains(offset))
    }

    fn style<'db>(&self, db: &'db dyn Db, file: File) -> Option<Reader<'db>> {
        Some(Box::new(editor::style::reader(db, file)))
    }

    fn trivia(&self, parse: &Parse) -> Vec<TextRange> {
        parse.trivia::<syntax::SyntaxKind>()
    }

    fn comment(&self, text: &str) -> Option<String> {
        Some(format!("/* {text} */"))
    }
}

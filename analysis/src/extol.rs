//! SyCOS EXTOL: steps, subroutines, and the files that declare what they share.

mod arguments;
mod assignment;
mod branches;
mod checker;
mod completion;
mod constants;
mod conversions;
mod cures;
mod declarations;
mod descriptions;
mod directives;
mod doubts;
mod expanded;
mod expressions;
mod files;
mod flow;
mod formats;
mod functions;
pub(crate) mod layout;
mod names;
mod nesting;
mod operations;
mod paths;
mod placement;
mod predefined;
mod shared;
mod statements;
mod subroutines;
mod substitutions;
mod symbols;
mod syntax_errors;
mod tree;
mod types;
mod value;
mod vocabulary;

use std::path::Path;

use clextol_syntax::{
    Edit, Parse, TextRange, TextSize,
    extol::{self as syntax, Node, Shape},
};

pub(crate) use self::predefined::LIBRARY;
use crate::{
    Completions, Database, Db, Diagnostic, File, Fix,
    base::{
        diagnostic::Report,
        frontend::{Frontend, StepKind},
    },
    rules,
    table::Table,
};

pub(crate) use expanded::Expanded;

pub(crate) struct Extol;

impl Frontend for Extol {
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>) {
        let context = tree::Context::of(db, program);
        let source = substitutions::Source::of(db, context);
        let checker = checker::Checker::new(db, context, &source, report, table);
        if program.is_built_in(db) { checker.record_library() } else { checker.check() }
    }

    fn readers_of(&self, db: &dyn Db, file: File) -> Vec<File> {
        let context = tree::Context::of(db, file);
        let others = context.files().take_while(|_| context.kind == layout::FileKind::Strings);
        let served = others.filter(|&other| tree::Context::of(db, other).strings().any(|strings| strings == file));
        std::iter::once(file).chain(served).collect()
    }

    fn interface(&self, db: &dyn Db, file: File) -> String {
        match tree::Context::of(db, file) {
            context if context.kind == layout::FileKind::Lone => String::new(),
            context if context.holds_code() => format!("{:?}", shared::outline(db, file)),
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

    /// Each use of an undeclared name proposes the type that suits itself, and any of them may suit all.
    fn further_fixes(&self, db: &Database, found: &Diagnostic) -> Vec<Fix> {
        let is_alike = |other: &&Diagnostic| {
            found.rule == &rules::UNDEFINED_NAME && other.rule == found.rule && other.message == found.message
        };
        let alike = crate::base::program::findings(db, found.span.file).iter().filter(is_alike);
        let mut fixes = Vec::new();
        for fix in
            alike.flat_map(|other| &other.fixes).filter(|fix| fix.edits.iter().all(|it| it.span.range.is_empty()))
        {
            if !found.fixes.contains(fix) && !fixes.contains(fix) {
                fixes.push(fix.clone());
            }
        }
        fixes
    }

    fn complete(&self, db: &Database, file: File, offset: TextSize) -> Completions {
        completion::complete(db, file, offset)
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

    fn trivia(&self, parse: &Parse) -> Vec<TextRange> {
        parse.trivia::<syntax::SyntaxKind>()
    }

    fn comment(&self, text: &str) -> Option<String> {
        Some(format!("/* {text} */"))
    }
}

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

use clextol_syntax::{
    Edit, Parse, TextRange, TextSize,
    extol::{self as syntax, Node, Shape},
};

pub(crate) use self::predefined::LIBRARY;
use crate::{Completions, Db, File, diagnostic::Report, language::Frontend, table::Table};

pub(crate) use expanded::Expanded;

pub(crate) struct Extol;

impl Frontend for Extol {
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, table: Option<&mut Table>) {
        let context = tree::Context::of(db, program);
        let source = substitutions::Source::of(db, context);
        let checker = checker::Checker::new(db, context, &source, report, table);
        if program.is_built_in(db) { checker.record_library() } else { checker.check() }
    }

    fn complete(&self, db: &dyn Db, file: File, offset: TextSize) -> Completions {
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

    fn comment(&self, text: &str) -> Option<String> {
        Some(format!("/* {text} */"))
    }
}

//! Honeywell CL: CL/AM and the sequence dialects, through one checker.

mod foreign;

use clextol_syntax::{
    Edit, Parse, TextRange, TextSize, TypedNode,
    cl::{self as syntax, SyntaxKind, ast},
};

use crate::{Db, File, diagnostic::Report, language::Frontend, table::Table};

macro_rules! embedded {
    ($($path:literal),*) => { &[$(($path, include_str!(concat!("../library/", $path)))),*] };
}

/// The built-in library: each file's path and text.
pub(crate) const LIBRARY: &[(&str, &str)] = embedded![
    "common.cl",
    "block.cl",
    "sequence.cl",
    "enumerations.cl",
    "reg_ctl.cl",
    "points.cl",
    "words.cl",
    "sets/File.cl",
    "sets/AMCL01.cl",
    "sets/AMCL02.cl",
    "sets/AMCL03.cl",
    "sets/AMCL04.cl",
    "sets/AMCL05.cl",
    "sets/AMCL06.cl",
    "sets/CONV.cl"
];

pub(crate) struct Cl;

impl Frontend for Cl {
    fn analyse(&self, db: &dyn Db, program: File, report: &mut Report, _table: Option<&mut Table>) {
        for error in program.passing_syntax(db).iter().flat_map(Parse::errors) {
            report.syntax_error(program, error);
        }
    }

    fn claims(&self, text: &str) -> bool {
        !foreign::is_foreign(text)
    }

    fn parse(&self, text: &str) -> Option<Parse> {
        Some(syntax::parse(text))
    }

    fn reparse(&self, old: &Parse, edit: Edit, text: &str) -> Option<Parse> {
        Some(syntax::reparse(old, edit, text))
    }

    fn commented_statement(&self, parse: &Parse, offset: TextSize) -> Option<TextRange> {
        let holder = parse.root::<SyntaxKind>().path_to(offset).last()?;
        let mut tokens = holder.elements().filter_map(|element| element.into_token());
        tokens.find(|token| token.kind() == SyntaxKind::Comment && token.range().contains(offset))?;
        ast::lines(parse).map(TypedNode::range).find(|line| line.end() > offset)
    }

    fn statement_at(&self, parse: &Parse, offset: TextSize) -> Option<TextRange> {
        ast::lines(parse).map(TypedNode::range).find(|line| line.contains(offset))
    }

    fn comment(&self, text: &str) -> Option<String> {
        Some(format!("-- {text}"))
    }
}
